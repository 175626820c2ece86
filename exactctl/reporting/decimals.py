"""The numbers of a result, short enough to read."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from flint import fmpq

from ..algebra.numbers import TEN, log2, to_fraction
from .encoding import Json, interval, rational

_SHOWN = 8


def decimal(x: fmpq, digits: int = 6) -> str:
    """Rounded to that many significant digits, at any magnitude."""
    if x == 0:
        return "0"
    exponent = (log2(x) - 1) * 30103 // 100000 - digits
    while abs(mantissa := round(x / TEN**exponent)) >= 10**digits:
        exponent += 1
    figures = str(abs(mantissa)).rstrip("0")
    size = exponent + len(str(abs(mantissa)))
    rounded = Decimal((mantissa < 0, tuple(map(int, figures)), size - len(figures)))
    return format(rounded, "f" if -4 < size <= max(digits, 7) else "e").replace("e+", "e")


def short(node: Json, digits: int = 6) -> str:
    """A count, a number or an enclosure of a result. A simple fraction stays one."""
    if isinstance(node, int) or node in ("inf", "-inf"):
        return str(node)
    lo, hi = interval(node)
    if lo == hi and lo.q < 100 and abs(lo.p) < 1000 and 1000 % lo.q:
        return str(lo)
    return "0" if lo <= 0 <= hi else decimal((lo + hi) / 2, digits)


def in_full(number: str) -> str:
    """A design that is rounded may not do its job, so a number too long to show exactly is marked with ≈."""
    texts = (short(number, digits) for digits in (17, 50))
    return next((text for text in texts if Fraction(text) == to_fraction(rational(number))), f"≈{short(number, 17)}")


def listed(items: Sequence[str], total: int | None = None) -> str:
    total = len(items) if total is None else total
    return ", ".join(items[:_SHOWN]) + (f", ... ({total} in all)" if total > _SHOWN else "")


def numbers(nodes: Sequence[Json], digits: int = 6) -> str:
    return listed([short(node, digits) for node in nodes[:_SHOWN]], len(nodes))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def places(points: list[list[str]]) -> str:
    """Points given as decimal real and imaginary parts, a conjugate pair as one entry."""
    parts = [(rough(re), rough(im)) for re, im in points]
    words = []
    for re, im in parts:
        size = im.lstrip("-")
        paired = (re, size) in parts and (re, f"-{size}") in parts
        sign = "±" if paired else "-" if im != size else "+"
        words.append(re if im == "0" else f"{sign.strip('+')}{size}j" if re == "0" else f"{re} {sign} {size}j")
    return listed(list(dict.fromkeys(words)))


def rough(text: str) -> str:
    """A decimal of the notes, tidied."""
    return text if text == "inf" else decimal(fmpq(*Decimal(text).as_integer_ratio()))
