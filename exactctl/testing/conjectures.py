"""The search for a counterexample to a user's own statement."""

import random
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, product
from math import ceil, floor
from typing import Any

import numpy

from ..algebra.numbers import to_fraction
from ..errors import InputError, UndecidedError
from ..reading.numbers import Numbers, integer
from ..reading.words import shown
from ..result import Result
from .comparison import trusted

Point = dict[str, Any]


@dataclass(frozen=True)
class _Side:
    """The values of one parameter: the members of a range, or the fractions from `lo` to `hi`."""

    lo: Fraction
    hi: Fraction
    members: range | None = None

    def draw(self, rng: random.Random) -> Fraction | int:
        """Coincidences hide among simple numbers, and narrow gaps among the others and beside the ends."""
        if self.members:
            return rng.choice(self.members)
        way = rng.random()
        share = Fraction(rng.randint(0, 10**9), 10**9)
        if way < 0.2:
            share = abs(rng.randint(0, 1) - share / 10 ** rng.randint(1, 9))
        x = self.lo + share * (self.hi - self.lo)
        return self.clip(x.limit_denominator(rng.choice((1, 2, 3, 4, 6, 10, 20)))) if way > 0.6 else x

    def clip(self, x: Fraction) -> Fraction:
        return min(max(x, self.lo), self.hi)

    def ends(self) -> tuple[Any, Any]:
        return (self.members[0], self.members[-1]) if self.members else (self.lo, self.hi)

    def simpler(self, x: Fraction | int) -> list[Any]:
        """Values that are simpler than x, the simplest first: by denominator, then by size."""
        home = floor(self.clip(Fraction(0)))
        found: set[Any] = {int(x) - (int(x) - home) // 2**k for k in range(int(x - home).bit_length() + 1)}
        if self.members:
            found = {
                y for y in (*found, *self.ends(), x - self.members.step, x + self.members.step) if y in self.members
            }
        else:
            found |= {Fraction(way(x * q), q) for q in range(1, 13) for way in (floor, ceil)}
            found |= {Fraction(x).limit_denominator(2**k) for k in range(x.denominator.bit_length())}
            found = {Fraction(y) for y in found if self.lo <= y <= self.hi}
        return sorted((y for y in found if _size(y) < _size(x)), key=_size)


def _size(x: Fraction | int) -> tuple[int, int, bool]:
    return x.denominator, abs(x.numerator), x < 0


def _side(name: str, given: Any) -> _Side:
    if isinstance(given, range) and given:
        ends = sorted((given[0], given[-1]))
        return _Side(Fraction(ends[0]), Fraction(ends[1]), given)
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise InputError(f"box, {shown(name)}: give (low, high), or a range of integers that is not empty")
    try:
        lo, hi = (to_fraction(Numbers().real(end)) for end in given)
    except InputError as error:
        raise InputError(f"box, {shown(name)}: {error}") from None
    if lo > hi:
        raise InputError(f"box, {shown(name)}: the low end is above the high one")
    return _Side(lo, hi)


def _points(sides: dict[str, _Side], rng: random.Random) -> Iterator[Point]:
    for corner in islice(product(*(side.ends() for side in sides.values())), 32):
        yield dict(zip(sides, corner))
    while True:
        yield {name: side.draw(rng) for name, side in sides.items()}


def _fails(conjecture: Callable[..., Any], point: Point) -> bool:
    try:
        answer = conjecture(**point)
    except UndecidedError:
        return False
    if isinstance(answer, Result):
        return answer.verdict != "unknown" and not answer and trusted(answer)["verdict"] == "refuted"
    if answer is None or isinstance(answer, bool | numpy.bool_):
        return answer is not None and not answer
    if type(answer).__name__ in ("BooleanTrue", "BooleanFalse"):
        return not answer
    raise InputError(f"conjecture: it must return True, False, None or a Result, and it returned {shown(answer)}")


def counterexample(
    conjecture: Callable[..., Any], box: Mapping[str, Any], *, tries: int = 1000, seed: int = 0
) -> dict[str, Any] | None:
    """A simple point of the box where the conjecture fails, or None. None is no proof.

    `box` gives each parameter a pair (low, high), for Fractions, or a `range`, for integers. `conjecture` takes them
    by name. It returns a truth value or a Result, or None where its hypotheses do not hold.

    >>> import exactctl
    >>> counterexample(lambda a, b: exactctl.stable([1, a, b, 1]), {"a": (1, 9), "b": (1, 9)})
    {'a': Fraction(1, 1), 'b': Fraction(1, 1)}
    """
    if not isinstance(box, Mapping) or not box:
        raise InputError("box: give each parameter's name and its (low, high)")
    sides = {name: _side(name, given) for name, given in box.items()}
    try:
        points = islice(_points(sides, random.Random(seed)), integer(tries, 1, 10**9))
    except InputError as error:
        raise InputError(f"tries: {error}") from None
    found = next((point for point in points if _fails(conjecture, point)), None)
    while found:
        moves = (found | {name: y} for name, side in sides.items() for y in side.simpler(found[name]))
        if not (simpler := next((point for point in moves if _fails(conjecture, point)), None)):
            break
        found = simpler
    return found
