"""Which sets of exponents span a facet of a clam: Gale's evenness condition.

Theorems 3 and 6 of Bottema, Halpern and Moran, "Interpolation by polynomials with nonnegative coefficients".
With m + 1 nodes and degree n, a facet has m of the exponents 0..n.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, count
from typing import Literal

Facet = tuple[int, ...]
Side = Literal["top", "bottom"]


def runs(exponents: Sequence[int]) -> list[range]:
    """The stretches of consecutive numbers in an increasing sequence."""
    found: list[range] = []
    for k in exponents:
        start = found.pop().start if found and found[-1].stop == k else k
        found.append(range(start, k + 1))
    return found


def is_facet(exponents: Facet, degree: int) -> bool:
    """Every run has even length, but for those that hold 0 or the degree."""
    return all(len(run) % 2 == 0 or 0 in run or degree in run for run in runs(exponents))


def side(facet: Facet) -> Side:
    """Along the coordinate of the smallest node."""
    return "top" if next(k for k in count() if k not in facet) % 2 else "bottom"


def first_facet(size: int, degree: int, wanted: Side) -> Facet:
    """Where a walk starts. The paper's bottom start for an odd size has one exponent too many."""
    lowest = tuple(range(size))
    return lowest if side(lowest) == wanted else (*lowest[:-1], degree)


def across(facet: Facet, leaving: int, degree: int) -> Facet:
    """The one other facet that holds all the exponents but `leaving`."""
    ridge = [k for k in facet if k != leaving]
    near = {0, degree, *(k for run in runs(ridge) for k in (run.start - 1, run.stop))}
    candidates = (tuple(sorted([*ridge, k])) for k in near if 0 <= k <= degree and k not in facet)
    return next(other for other in candidates if is_facet(other, degree))


def facets(size: int, degree: int) -> Iterator[Facet]:
    """Each facet once: pairs of neighbours, with or without a lone 0 and a lone last exponent."""
    for first, last in ((0, 0), (1, 0), (0, 1), (1, 1)):
        pairs, odd = divmod(size - first - last, 2)
        if pairs >= 0 and not odd:
            for starts in combinations(range(first, degree + 1 - last - pairs), pairs):
                paired = [k + i + step for i, k in enumerate(starts) for step in (0, 1)]
                yield (*[0] * first, *paired, *[degree] * last)


def cover(support: Sequence[int]) -> Facet:
    """A least superset that is a facet at every higher degree: each odd run but the one at 0 grows by one."""
    covered: list[int] = []
    for k in support:
        if k not in covered:
            covered += [k] if k == len(covered) else [k, k + 1]
    return tuple(covered)
