"""Numbers of any type, read exactly."""

import numbers
import re
from decimal import Decimal
from typing import Any

from flint import acb, arb, fmpq, fmpz

from ..algebra.numbers import TWO, Complex
from ..checker import limits
from ..errors import InputError
from . import expressions, literals, syntax
from .rounding import Format
from .words import shown

_SIMPLE = re.compile(rf"([+-]?)({literals.PATTERN})(?:/([0-9]*[1-9]0*))?")
_FRACTION = re.compile(r"-?[0-9]+(?:/[1-9][0-9]*)?")
_BITS = (limits.DIGITS + limits.EXPONENT) * 10 // 3


class Numbers:
    """Reads the numbers of one claim, and remembers which sorts it met.

    `restated` is for a claim as a result states it, whose numbers may have grown past the limits on written ones.
    """

    def __init__(self, rounding: Format | None = None, restated: bool = False) -> None:
        self.rounding, self.restated = rounding, restated
        self.forget()

    def forget(self) -> None:
        self.saw_float = self.saw_decimal = False

    def exact(self, x: object) -> Complex:
        value = self.read(x)
        return value if isinstance(value, Complex) else Complex(value)

    def model(self, x: object) -> Complex:
        """A number of a model, which is rounded if the claim asks for that."""
        return self.rounded(self.exact(x))

    def rounded(self, value: Complex) -> Complex:
        return Complex(self.rounding(value.re), self.rounding(value.im)) if self.rounding else value

    def real(self, x: object) -> fmpq:
        value = self.read(x)
        if not isinstance(value, Complex):
            return value
        if value.im:
            raise InputError("this number must be real")
        return value.re

    def real_model(self, x: object) -> fmpq:
        return self.rounding(self.real(x)) if self.rounding else self.real(x)

    def tree(self, text: str, rational: bool = False) -> syntax.Tree:
        self.saw_decimal |= bool(re.search(r"\.[0-9]|[0-9][eE]", text))
        return syntax.parse(text, rational=rational)

    def read(self, x: Any) -> fmpq | Complex:
        if isinstance(x, float):
            return self._binary(x)
        if isinstance(x, str):
            return self._text(x)
        if isinstance(x, int | fmpz | fmpq) and not isinstance(x, bool):
            return _sized(fmpq(x))
        if isinstance(x, Decimal):
            return self._text(str(x))
        if isinstance(x, dict) and x.keys() == {"re", "im"}:
            return Complex(self.real(x["re"]), self.real(x["im"]))
        return self._foreign(x)

    def _binary(self, x: Any) -> fmpq:
        try:
            top, bottom = x.as_integer_ratio()
        except (OverflowError, ValueError):
            raise InputError(f"{x} is not a finite number") from None
        if bottom > 1 or abs(top) > 1 << 53:
            self.saw_float = True
        return fmpq(top, bottom)

    def _text(self, text: str) -> fmpq | Complex:
        if (self.restated or len(text) <= limits.DIGITS) and _FRACTION.fullmatch(text):
            return fmpq(*map(fmpz, text.split("/")))
        if not (match := _SIMPLE.fullmatch(text)):
            return expressions.constant(self.tree(text))
        value = literals.value(match[2]) / (literals.value(match[3]) if match[3] else 1)
        self.saw_decimal |= value.q > 1
        return -value if match[1] == "-" else value

    def _foreign(self, x: Any) -> fmpq | Complex:
        """NumPy, mpmath, SymPy and FLINT numbers, each by what it offers, so that none of them is imported."""
        if isinstance(x, numbers.Rational) and not isinstance(x, bool):
            return _sized(fmpq(int(x.numerator), int(x.denominator)))
        if isinstance(x, arb):
            if not x.is_exact() or not x.is_finite():
                raise InputError("a ball with a radius is not one finite number: give its midpoint")
            return self._scaled(*x.man_exp())
        if library(x) in ("mpmath", "sympy") and type(x).__name__ in ("mpf", "Float", "RealNumber"):
            negative, mantissa, exponent, _ = x._mpf_
            if exponent and not mantissa:
                raise InputError(f"{x} is not a finite number")
            return self._scaled(-int(mantissa) if negative else int(mantissa), exponent)
        if library(x) == "sympy" and getattr(x, "is_Atom", True) is False and getattr(x, "is_number", False):
            real, imaginary = x.as_real_imag()
            if real.is_Atom and imaginary.is_Atom:
                return Complex(self.real(real), self.real(imaginary))
        if library(x) == "sympy" and type(x).__name__ == "ImaginaryUnit":
            return self._text("j")
        if library(x) == "numpy" and hasattr(x, "as_integer_ratio"):
            return self._binary(x)
        if library(x) == "numpy" and getattr(x, "shape", None) == () and x.dtype.kind != "b" and x[()] is not x:
            return self.read(x[()]) if not isinstance(x, numbers.Complex) else self._parts(x)
        if isinstance(x, complex | acb) or (library(x) == "mpmath" and hasattr(x, "_mpc_")):
            return self._parts(x)
        if library(x) in ("mpmath", "sympy") and (hasattr(x, "_mpf_") or getattr(x, "is_number", False)):
            raise InputError(f"{shown(str(x))} is not a finite rational number")
        raise InputError(f"expected a number, but found {shown(x)}")

    def _parts(self, x: Any) -> Complex:
        return Complex(self.real(x.real), self.real(x.imag))

    def _scaled(self, mantissa: int | fmpz, exponent: int | fmpz) -> fmpq:
        self.saw_float = True
        literals.checked_exponent(exponent + mantissa.bit_length(), binary=True)
        return _sized(fmpq(mantissa)) * TWO ** int(exponent)


def library(x: object) -> str:
    return type(x).__module__.partition(".")[0]


def _sized(x: fmpq) -> fmpq:
    if x.height_bits() > _BITS:
        raise InputError(f"a number is longer than the limit of {limits.DIGITS:,} digits")
    return x


def integer(x: object, least: int, most: int) -> int:
    value = Numbers().real(x)
    if value.q != 1 or value < least:
        raise InputError(f"expected a whole number, at least {least}")
    if value > most:
        raise InputError(f"this is past the limit of {most:,}")
    return int(value.p)


def infinite(x: object) -> int:
    """1 for any spelling of infinity, -1 for its negative, else 0."""
    if not isinstance(x, str | float | Decimal) and library(x) not in ("numpy", "mpmath", "sympy"):
        return 0
    match = re.fullmatch(r"([+-]?)\s*(?:inf|infinity|oo|∞)", syntax.plain(str(x)).lower())
    return 0 if not match else -1 if match[1] == "-" else 1
