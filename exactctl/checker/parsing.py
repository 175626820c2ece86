"""Strict readers for the parts of a result. Whatever they do not understand is invalid."""

import re
from collections.abc import Callable
from fractions import Fraction
from math import inf
from typing import Any, TypeVar

from . import limits

T = TypeVar("T")
Json = Any
Gaussian = tuple[Fraction, Fraction]
Extended = Fraction | float  # the only floats are the two infinities

_RATIONAL = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")


class Invalid(Exception):
    """The result does not prove its verdict."""


def need(holds: object, otherwise: str) -> None:
    if not holds:
        raise Invalid(otherwise)


def need_room(entries: int, bits: int) -> None:
    """Refuse to build `entries` integers of `bits` bits each, if that is past the limit."""
    need(entries * bits <= limits.TOTAL_BITS, f"the numbers grow past the limit of {limits.TOTAL_DIGITS:,} digits")


def table(node: Json, what: str, required: str, optional: str = "") -> dict[str, Json]:
    """An object with all the `required` keys, and no others but the `optional` ones."""
    need(isinstance(node, dict), f"{what} must be an object")
    for key in required.split():
        need(key in node, f"{what} lacks '{key}'")
    for key in node:
        need(key in f"{required} {optional}".split(), f"{what} has the unexpected key {str(key)[:40]!r}")
    return dict(node)


def items(node: Json, read: Callable[[Json], T], most: int = limits.DEGREE + 1) -> list[T]:
    need(isinstance(node, list), "a list was expected")
    need(len(node) <= most, f"a list is longer than its limit of {most:,}")
    return [read(item) for item in node]


def word(node: Json, *choices: str) -> str:
    need(isinstance(node, str) and node in choices, f"one of {', '.join(choices)} was expected")
    return str(node)


def integer(node: Json, least: int, most: int) -> int:
    need(type(node) is int, "an integer was expected")
    need(least <= node <= most, f"an integer lies outside its limits of {least:,} to {most:,}")
    return int(node)


def _natural(digits: str) -> int:
    """`int(digits)`, in halves: Python refuses long strings."""
    if len(digits) <= 640:
        return int(digits)
    half = len(digits) // 2
    return int(_natural(digits[:-half]) * 10**half + _natural(digits[-half:]))


def rational(node: Json) -> Fraction:
    match = _RATIONAL.fullmatch(node) if isinstance(node, str) else None
    if match is None:
        raise Invalid('an exact number such as "-3/4" was expected')
    minus, top, bottom = match.groups("1")
    need(max(len(top), len(bottom)) <= limits.RESULT_DIGITS, "a number has more digits than the limit")
    need(bottom.strip("0"), "a number has the denominator 0")
    return Fraction(-_natural(top) if minus else _natural(top), _natural(bottom))


def not_negative(node: Json) -> Fraction:
    need((x := rational(node)) >= 0, "a bound is negative")
    return x


def extended(node: Json) -> Extended:
    return inf if node == "inf" else -inf if node == "-inf" else rational(node)


def interval(node: Json) -> tuple[Extended, Extended]:
    """Closed, and with some finite number in it."""
    ends = items(node, extended, 2)
    need(len(ends) == 2 and ends[0] <= ends[1] and ends[0] < inf and ends[1] > -inf, "an interval is malformed")
    return ends[0], ends[1]


def gaussian(node: Json) -> Gaussian:
    if isinstance(node, dict):
        table(node, "a complex number", "re im")
        return rational(node["re"]), rational(node["im"])
    return rational(node), Fraction(0)


def enclosure(node: Json, digits: int | None = None) -> tuple[Fraction, Fraction]:
    """The ends of an exact number or an enclosure, which must be good to `digits` if that is given."""
    if not isinstance(node, dict):
        return (rational(node),) * 2
    table(node, "an enclosure", "lo hi")
    lo, hi = rational(node["lo"]), rational(node["hi"])
    need(lo <= hi, "an enclosure's ends are out of order")
    if digits is not None:
        scale = 1 if lo <= 0 <= hi else max(-lo, hi)
        need((hi - lo) * 10**digits <= scale, f"an enclosure is not good to {digits} digits")
    return lo, hi


def precision(claim: dict[str, Json]) -> int:
    return integer(claim.get("digits", 12), 1, limits.PRECISION)


def matrix(node: Json, read: Callable[[Json], T]) -> list[list[T]]:
    rows = items(node, lambda row: items(row, read, limits.ORDER), limits.ORDER)
    need(len({len(row) for row in rows}) <= 1, "a matrix has rows of different lengths")
    return rows
