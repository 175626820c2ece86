"""The value of an expression's tree: a ratio of polynomials in which nothing is cancelled."""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import chain
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ONE, ZERO, Complex, need_room
from ..algebra.polynomials import ComplexPoly, X
from ..checker import limits
from ..errors import InputError
from .syntax import Power, Product, Sum, Tree, is_numeric
from .words import shown

_UNIT = ComplexPoly(fmpq_poly([1]))


class Ratio(NamedTuple):
    num: ComplexPoly
    den: ComplexPoly = _UNIT

    def __matmul__(self, other: "Ratio") -> "Ratio":
        return Ratio(times(self.num, other.num), times(self.den, other.den))

    def plus(self, other: "Ratio") -> "Ratio":
        top = times(self.num, other.den), times(other.num, self.den)
        _need_size(max(p.degree() for p in top), max(p.height() for p in top) + min(p.height() for p in top))
        return Ratio(top[0] + top[1], times(self.den, other.den))

    def inverse(self) -> "Ratio":
        """A constant divisor moves into the numerator, so that a polynomial keeps the denominator 1."""
        if self.num.degree() < 0:
            raise InputError("the expression divides by zero")
        if self.num.degree() > 0:
            return Ratio(self.den, self.num)
        return Ratio(times(self.den, ComplexPoly.constant(self.num[0].reciprocal())))

    def power(self, exponent: int) -> "Ratio":
        if exponent < 0:
            return self.inverse().power(-exponent)
        for p in self:
            _need_size(p.degree() * exponent, (p.height() - 1) * exponent)
        result = Ratio(_UNIT)
        for bit in bin(exponent)[2:]:
            result = result @ result @ self if bit == "1" else result @ result
        return result


def times(p: ComplexPoly, q: ComplexPoly) -> ComplexPoly:
    if p is _UNIT or q is _UNIT:
        return q if p is _UNIT else p
    _need_size(p.degree() + q.degree(), p.height() + q.height())
    return p * q


def _need_size(degree: int, bits: int) -> None:
    if degree > limits.DEGREE:
        raise InputError(f"the degree is past the limit of {limits.DEGREE:,}")
    if bits > 3 * limits.RESULT_DIGITS:
        raise InputError(f"a number would grow past the limit of {limits.RESULT_DIGITS:,} digits")
    need_room(degree + 1, bits)


def _folded(join: Callable[[Ratio, Ratio], Ratio], parts: Iterable[Ratio]) -> Ratio:
    """Joined in pairs as they come, so that a long sum or product takes little time and meets a limit early."""
    pending: list[Ratio] = []
    for count, part in enumerate(parts, 1):
        while count % 2 == 0:
            part, count = join(pending.pop(), part), count // 2
        pending.append(part)
    return reduce(join, reversed(pending)) if pending else Ratio(_UNIT)


class Evaluator:
    """`letters` may name the variable, and `variable` tells which one did. Each number passes through `rounded`."""

    def __init__(self, letters: str = "", rounded: Callable[[Complex], Complex] | None = None) -> None:
        self.letters, self.rounded, self.variable = letters, rounded, ""

    def __call__(self, tree: Tree) -> Ratio:
        if self.rounded and is_numeric(tree):
            return Ratio(ComplexPoly.constant(self.rounded(constant(tree))))
        if isinstance(tree, fmpq):
            return Ratio(ComplexPoly(fmpq_poly([tree])))
        if isinstance(tree, str):
            return Ratio(self._name(tree))
        if isinstance(tree, Sum):
            return _folded(Ratio.plus, map(self, tree.terms))
        if isinstance(tree, Power):
            return self(tree.base).power(exponent(tree.exponent))
        over, under = tree.over, tree.under
        if self.rounded:  # the numeric factors make one coefficient, which is rounded once
            coefficient = Product(*([factor for factor in side if is_numeric(factor)] for side in (over, under)))
            over, under = ([factor for factor in side if not is_numeric(factor)] for side in (over, under))
            over.append(coefficient)
        return _folded(Ratio.__matmul__, chain(map(self, over), (self(factor).inverse() for factor in under)))

    def _name(self, name: str) -> ComplexPoly:
        letter = name.lower()
        if letter in ("i", "j"):
            return ComplexPoly.constant(Complex(ZERO, ONE))
        if len(letter) > 1 or letter not in self.letters:
            wanted = f"the variable is one of {', '.join(self.letters)}" if self.letters else "a number is needed here"
            raise InputError(f"unknown name {shown(name)} in the expression: {wanted}")
        if self.variable not in ("", letter):
            raise InputError(f"the expression mixes the variables {self.variable} and {letter}")
        self.variable = letter
        return ComplexPoly(X)


def constant(tree: Tree) -> Complex:
    return Evaluator()(tree).num[0]


def exponent(tree: Tree) -> int:
    value = constant(tree)
    if value.im or value.re.q != 1:
        raise InputError("an exponent must be a whole number")
    if abs(value.re) > 4 * limits.EXPONENT:
        raise InputError(f"an exponent is too large: the limit is {4 * limits.EXPONENT:,}")
    return int(value.re.p)
