"""Polynomials and ratios of them: lists, expressions, and the objects of NumPy, SymPy and FLINT."""

from typing import Any

from flint import fmpq, fmpq_poly, fmpz_poly

from ..algebra.numbers import ONE, Complex, common_denominator
from ..algebra.polynomials import ComplexPoly
from ..checker import limits
from ..errors import InputError
from . import arrays
from .clock import Clock
from .expressions import Evaluator, Ratio
from .numbers import Numbers, library
from .syntax import Power, Product, Sum, Tree

LETTERS = "szxtwpqλω"


def is_expression(x: Any) -> bool:
    return arrays.as_list(x) is None if isinstance(x, str) else library(x) == "sympy" and hasattr(x, "is_Add")


def tree(x: Any, numbers: Numbers, rational: bool) -> Tree:
    return numbers.tree(x, rational) if isinstance(x, str) else _from_sympy(x, numbers, 0)


def ratio(x: Any, numbers: Numbers, clock: Clock, letters: str = "sz", rational: bool = True) -> Ratio:
    """The value of an expression, in text or in SymPy."""
    evaluate = Evaluator(letters, numbers.rounded if numbers.rounding else None)
    value = evaluate(tree(x, numbers, rational))
    clock.variable(evaluate.variable)
    return value


def _from_sympy(x: Any, numbers: Numbers, depth: int) -> Tree:
    if depth > limits.NESTING:
        raise InputError(f"the expression is nested deeper than the limit of {limits.NESTING}")
    if getattr(x, "is_Poly", False):
        return _from_sympy(x.as_expr(), numbers, depth + 1)
    if x.is_Symbol:
        return str(x.name)
    if not (x.is_Add or x.is_Mul or x.is_Pow):
        value = numbers.exact(x)
        return Sum([value.re, Product([value.im, "j"], [])]) if value.im else value.re
    parts = [_from_sympy(part, numbers, depth + 1) for part in x.args]
    return Sum(parts) if x.is_Add else Product(parts, []) if x.is_Mul else Power(*parts)


def polynomial(x: Any, numbers: Numbers, clock: Clock) -> ComplexPoly:
    """Any polynomial, the zero one included."""
    if is_expression(x) and not getattr(x, "is_Matrix", False):
        value = ratio(x, numbers, clock, LETTERS, rational=False)
        if value.den.degree() > 0:
            raise InputError("this is not a polynomial: the variable is a divisor, or has a negative power")
        return value.num
    given = arrays.vector(_descending(x), numbers.model if numbers.rounding else numbers.read)
    if not given:
        raise InputError("the list of coefficients is empty")
    if len(plain := [c for c in reversed(given) if isinstance(c, fmpq)]) == len(given):
        return ComplexPoly(from_rising(plain))
    return from_descending([c if isinstance(c, Complex) else Complex(c) for c in given])


def from_descending(coefficients: list[Complex]) -> ComplexPoly:
    rising = coefficients[::-1]
    imaginary = [c.im for c in rising]
    return ComplexPoly(from_rising([c.re for c in rising]), from_rising(imaginary if any(imaginary) else []))


def from_rising(coefficients: list[fmpq]) -> fmpq_poly:
    common = common_denominator(coefficients)
    return fmpq_poly([c.p * (common // c.q) if c else 0 for c in coefficients], common)


def _descending(x: Any) -> Any:
    if isinstance(x, fmpz_poly | fmpq_poly):
        return x.coeffs()[::-1] or [0]
    if library(x) == "numpy" and type(x).__name__ == "poly1d":
        return x.coeffs
    if library(x) == "numpy" and hasattr(x, "mapparms"):
        if type(x).__name__ != "Polynomial" or tuple(x.mapparms()) != (0, 1):
            raise InputError("this NumPy series is not in plain powers: use convert(kind=Polynomial) first")
        return x.coef[::-1]
    return x


def nonzero(p: ComplexPoly) -> ComplexPoly:
    if p.degree() < 0:
        raise InputError("the polynomial is zero, so every number is a root")
    return p


def real(p: ComplexPoly) -> fmpq_poly:
    if not p.im.is_zero():
        raise InputError("the coefficients must be real")
    return p.re


def with_roots(roots: list[Complex]) -> list[ComplexPoly]:
    """The linear factors."""
    return [from_descending([Complex(ONE), -root]) for root in roots]
