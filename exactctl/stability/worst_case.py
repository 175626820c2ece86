"""How far a family's uncertainty can grow, and how far in its roots lie: bisection between two exact verdicts."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from flint import fmpq

from ..algebra.isolation import End
from ..algebra.numbers import ONE, ZERO, Interval, simplest_between
from ..algebra.real_root import split_point
from ..model.families import UncertainLoop
from ..model.outcome import Table
from ..model.region import Region
from .families import Failure, Sweep


@dataclass
class Threshold:
    """`test` holds up to some number and fails from there on. The ends are those of the nearest tests so far."""

    test: Callable[[fmpq], Table | Failure]
    lo: End = None
    hi: End = None
    holds: Table | None = None
    fails: Failure | None = None

    def probe(self, x: fmpq) -> None:
        if (self.lo is None or x > self.lo) and (self.hi is None or x < self.hi):
            if isinstance(found := self.test(x), Failure):
                self.hi, self.fails = x, found
            else:
                self.lo, self.holds = x, found

    def narrowed(self, digits: int) -> Interval:
        """To significant digits; beside 0, to four times as many decimal places. Simple fractions are tried first."""
        while True:
            lo, hi = self.lo, self.hi
            if lo is None or hi is None or lo * hi <= 0 or max(hi / lo, lo / hi) > 4:
                if lo is not None and hi is not None and lo * hi == 0 and (hi - lo) * 10 ** (4 * digits) < 1:
                    return Interval(lo, hi)
                self.probe(split_point(lo, hi))
            elif (hi - lo) * 10**digits > max(-lo, hi):
                self.probe(simplest_between((3 * lo + 2 * hi) / 5, (2 * lo + 3 * hi) / 5))
            else:
                return Interval(lo, hi)


def growth(loop: UncertainLoop, region: Region, bound: fmpq, digits: int) -> Threshold:
    """In the factor on the uncertainty, tested at 0 and at the bound. Any uncertainty at all can grow too large."""
    found = Threshold(lambda k: Sweep(replace(loop, family=loop.family.grown(k)), region, digits).run())
    for k in (ZERO, bound):
        found.probe(k)
    return found


def decay(loop: UncertainLoop, region: Region, digits: int) -> Threshold:
    """In the decay rate, or in minus the radius, for a family of constant degree; tested at the usual boundary."""
    side = -ONE if region.discrete else ONE
    found = Threshold(lambda x: Sweep(loop, Region(region.time, side * x), digits).run())
    found.hi = ZERO if region.discrete else None
    found.probe(side * region.edge)
    return found
