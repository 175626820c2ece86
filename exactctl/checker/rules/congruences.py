"""Sequences x whose series in the delay t agrees with a polynomial R at those roots of M that lie in the unit disc.

Such an x is *admissible*. A dual sequence y that follows M's recurrence has the same sum of y_k x_k for all of them.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from operator import mul
from typing import NamedTuple

from .. import limits
from ..parsing import Json, enclosure, items, need, need_room, rational, table
from ..polynomials import cleared, combine, divide, height, multiply, polynomial, primitive, remainder, sign_at, trim
from .root_counts import Region, count_roots

DISC = Region(True, Fraction(1))
_SAMPLES = 100 * limits.DEGREE
Box = list[tuple[Fraction, Fraction]]


def common_factor(p: list[int], q: list[int]) -> list[int]:
    """The primitive greatest common divisor, by Euclid."""
    while q:
        p, q = q, primitive(remainder(p, q))
    return primitive([Fraction(c) for c in p])


def need_multiple(p: list[int], factor: list[int]) -> None:
    divide(p, common_factor(factor, []))


class Shape(NamedTuple):
    """So many free samples, then a cycle of `period` samples that is multiplied by `pole` at each repeat."""

    head: int
    period: int = 0
    pole: Fraction = Fraction(0)

    def transform(self, entries: Sequence[Fraction]) -> tuple[list[int], list[int]]:
        """The numerator and denominator in t. A finite sequence gets no factor that would hide a root of M."""
        x, scale = cleared(entries)
        if not any(x[self.head :]):
            return trim(x[::-1]), [scale]
        a, b = self.pole.as_integer_ratio()
        num = combine(b, x[::-1], -a, x[: self.head][::-1] + [0] * self.period)
        return num, trim([-a * scale, *[0] * (self.period - 1), b * scale])


def tailed(node: Json, pole: Fraction) -> tuple[Shape, list[Fraction]]:
    head, cycle = (items(node[key], cache(rational)) for key in ("head", "cycle"))
    need(cycle, "a cycle is empty")
    return Shape(len(head), len(cycle), pole), head + cycle


class Weighed(NamedTuple):
    """Each admissible x of the shape has |sum weights_k x_k - total| <= error max|x| + slack."""

    weights: list[int]
    total: Fraction
    error: Fraction
    slack: Fraction
    dual: list[int]

    def excludes(self, box: Box, open_at: Fraction | None = None) -> None:
        """No admissible x lies in the box, whose ends at ±`open_at` do not belong to it."""
        corner = [lo if w > 0 else hi for w, (lo, hi) in zip(self.weights, box, strict=True)]
        whole, scale = cleared(corner)
        reach = self.total + self.slack + self.error * max(max(-lo, hi) for lo, hi in box)
        gap = Fraction(sum(map(mul, self.weights, whole)), scale) - reach
        strict = any(w and (-c if w > 0 else c) == open_at for w, c in zip(self.weights, corner))
        need(gap > 0 or (gap == 0 and strict), "the dual sequence does not exclude the box")

    def excludes_nonnegative(self) -> None:
        """For x >= 0, max|x| is at most the sum of x."""
        need(min(self.weights) >= self.error and self.total + self.slack < 0, "the dual sequence does not separate")


class Congruence(NamedTuple):
    """M is `modulus`, and R is `top` / `under`. With `closed`, x is finite and the roots on the circle count too."""

    modulus: list[int]
    top: list[int]
    under: int
    closed: bool = False

    @classmethod
    def given(cls, modulus: list[int], node: Json, closed: bool = False) -> "Congruence":
        top, under = cleared(items(node, rational))
        return cls(modulus, trim(top), under, closed)

    def fixed(self) -> list[Fraction]:
        """The first samples, which the node 0 sets."""
        delays = len(self.modulus) - len(trim(self.modulus[::-1]))
        return [Fraction(c, self.under) for c in (self.top[::-1] + [0] * delays)[:delays]]

    def real_node(self, proof: Json) -> tuple[Fraction, Fraction]:
        """An interval on one side of 0 with a node strictly inside: a factor changes sign on it."""
        (lo, hi), factor = enclosure(proof["root"]), polynomial(proof["factor"])
        divide(self.modulus, factor)
        need(0 <= lo <= hi <= 1 or -1 <= lo <= hi <= 0, "the root is not shown to be a node")
        need(sign_at(factor, lo) * sign_at(factor, hi) < 0, "no root is shown there")
        return lo, hi

    def admits(self, shape: Shape, entries: Sequence[Fraction]) -> None:
        num, den = shape.transform(entries)
        need_multiple(combine(self.under, num, -1, multiply(self.top, den)), self.modulus)

    def weighed(self, proof: Json, shape: Shape, beyond: int = 0) -> Weighed:
        """The proof's sequence y acts on (1 - pole t^period) x, which is finite. `dual` is its action on x."""
        table(proof, "a dual sequence", "", "exact rounded")
        m, q = shape.head, shape.period
        a, b = shape.pole.as_integer_ratio() if q else (0, 1)
        count = max(m + beyond, len(self.top)) + q
        y, scale = self._exact(proof["exact"], count) if "exact" in proof else ([0] * count, 1)
        error = Fraction(0)
        if "rounded" in proof:
            samples, error = self._rounded(proof["rounded"])
            y = [exact + scale * rounded for exact, rounded in zip(y, samples + [0] * count)]
        dual = [b * now - a * later for now, later in zip(y, y[q:])]
        total, error = Fraction(sum(map(mul, dual, self.top[::-1])), self.under), error * scale * (b + abs(a))
        slack = error * max(map(abs, self.top), default=0) / self.under
        return Weighed(dual[:m] + [b * c for c in y[m : m + q]], total, error, slack, dual)

    def _exact(self, proof: Json, count: int) -> tuple[list[int], int]:
        """The recurrence of a factor whose roots are all nodes, from its first samples; and the scale of the result."""
        table(proof, "an exact dual sequence", "factor start roots")
        factor, (start, under) = polynomial(proof["factor"]), cleared(items(proof["start"], rational))
        divide(self.modulus, factor)
        _, boundary, outside = count_roots(factor, DISC, proof["roots"])[0]
        need(not outside and (self.closed or not boundary), "a root of the dual sequence is no node")
        need(len(start) == len(factor) - 1 > 0, "the dual sequence has the wrong number of first samples")
        need_room(count, count * height(factor) + height(start))
        scale, rising = abs(factor[0]) ** count, factor[:0:-1]
        y = [c * scale for c in start]
        while len(y) < count:
            y.append(-sum(map(mul, rising, y[-len(start) :])) // factor[0])
        return y[:count], scale * under

    def _rounded(self, proof: Json) -> tuple[list[int], Fraction]:
        """Finitely many samples y, and a bound on |sum y_k g_k| / max|g| for each g that vanishes at the nodes.

        If one term of `inverse` times F outweighs the rest, F has no root on the circle, g = F h with h bounded, and
        max|h| <= max|g| |inverse| / margin. The sum is that of h against what y leaves of F's recurrence.
        """
        table(proof, "a rounded dual sequence", "factor samples inverse")
        factor = polynomial(proof["factor"])
        divide(self.modulus, factor)
        (y, under), (inverse, _) = (cleared(items(proof[key], rational, _SAMPLES)) for key in ("samples", "inverse"))
        need(under == 1, "the rounded samples are not whole numbers")
        need_room(len(y) + len(inverse), height(factor) + height(y) + height(inverse))
        sizes = [abs(c) for c in multiply(factor, inverse)]
        margin = 2 * max(sizes, default=0) - sum(sizes)
        need(margin > 0, "no term of the inverse's product outweighs the rest")
        rising = factor[::-1]
        left = sum(abs(sum(map(mul, rising, y[k : k + len(factor)]))) for k in range(len(y)))
        return y, Fraction(left * sum(map(abs, inverse)), margin)
