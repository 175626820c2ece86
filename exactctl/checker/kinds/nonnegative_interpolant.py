"""`nonnegative-interpolant`: some x >= 0 has sum x_k t^k = value at each node. A solution, or Farkas multipliers."""

from fractions import Fraction
from typing import NamedTuple

from .. import limits
from ..parsing import Gaussian, Json, gaussian, integer, items, need, rational, table
from ..polynomials import cleared
from ..rules.power_sums import PowerSum, unreduced_value, whole_pairs


class Data(NamedTuple):
    nodes: list[Gaussian]
    values: list[Gaussian]

    def weighed(self, multipliers: Json, last: int) -> tuple[PowerSum, Fraction]:
        """f(k) = Re sum y_j t_j^k, and Re sum y_j value_j: for any solution x that equals sum x_k f(k)."""
        y = whole_pairs(items(multipliers, gaussian))[0]
        need(len(y) == len(self.nodes), "there must be one multiplier per node")
        values, denominator = whole_pairs(self.values)
        total = sum(a * c - b * d for (a, b), (c, d) in zip(y, values))
        return PowerSum(self.nodes, y, last), Fraction(total, denominator)


def holds(claim: Json, values: Json, proof: Json) -> bool:
    near = "candidate" in claim
    table(claim, "the claim", "claim nodes values" + (" degree candidate within" if near else ""), "degree digits")
    data = Data(items(claim["nodes"], gaussian, limits.ORDER), items(claim["values"], gaussian))
    need(len(data.nodes) == len(data.values), "there must be one value per node")
    degree = _degree(claim["degree"]) if "degree" in claim else None
    box = around(items(claim["candidate"], rational), rational(claim["within"]), degree or 0) if near else None

    if values == {}:
        if box is None:
            refuted(data, degree, proof)
        elif all(lo <= hi for lo, hi in box):
            _none_in_box(data, box, table(proof, "the proof", "multipliers")["multipliers"])
        return False

    table(values, "values", "sequence degree" if degree is None else "sequence")
    x = items(values["sequence"], rational)
    if degree is None:
        degree = _degree(values["degree"])
        if degree > 0:
            _too_low(data, degree - 1, table(proof, "the proof", "multipliers")["multipliers"])
    need(all(c >= 0 for c in x), "the sequence has a negative entry")
    need(len(x) <= degree + 1, "the sequence is longer than the degree allows")
    if box is not None:
        padded = x + [Fraction(0)] * len(box)
        need(all(lo <= c <= hi for (lo, hi), c in zip(box, padded)), "the sequence is too far away")
    _interpolates(data, x)
    return True


def refuted(data: Data, degree: int | None, proof: Json) -> None:
    """No nonnegative interpolant has at most this degree; None is any."""
    if degree is None:
        _no_degree_serves(data, table(proof, "the proof", "multipliers degree", "finite"))
    else:
        _too_low(data, degree, table(proof, "the proof", "multipliers")["multipliers"])


def _degree(node: Json) -> int:
    return integer(node, 0, limits.DEGREE)


def around(candidate: list[Fraction], within: Fraction, degree: int) -> list[tuple[Fraction, Fraction]]:
    """The range of each x_k. The candidate goes on with zeros, and x is zero past its degree."""
    need(within >= 0, "'within' is negative")
    zero = Fraction(0)
    padded = candidate + [zero] * (degree + 1 - len(candidate))
    return [(max(c - within, zero), c + within if k <= degree else min(c + within, zero)) for k, c in enumerate(padded)]


def _interpolates(data: Data, x: list[Fraction]) -> None:
    whole, denominator = cleared(x[::-1])
    for node, wanted in zip(data.nodes, data.values):
        *parts, under = unreduced_value(whole, node)
        for got, part in zip(parts, wanted):
            need(got * part.denominator == part.numerator * denominator * under, "the sequence misses a node")


def _too_low(data: Data, degree: int, multipliers: Json) -> None:
    f, total = data.weighed(multipliers, degree)
    need(min(f.head) >= 0 > total, "the hyperplane does not separate the data from the interpolants")


def _none_in_box(data: Data, box: list[tuple[Fraction, Fraction]], multipliers: Json) -> None:
    f, total = data.weighed(multipliers, len(box) - 1)
    corner, denominator = cleared([lo if value > 0 else hi for value, (lo, hi) in zip(f.head, box)])
    least = 0
    for value, c in zip(f.head, corner):
        least = least * f.denominator + value * c
    need(least > total * denominator * f.denominator ** (len(box) - 1), "the hyperplane does not exclude the box")


def _no_degree_serves(data: Data, proof: dict[str, Json]) -> None:
    """f >= 0 everywhere refutes data with a negative total. With total 0, x must vanish wherever f > 0."""
    degree = _degree(proof["degree"])
    f, total = data.weighed(proof["multipliers"], degree)
    need(min(f.head) >= 0 and f.tail_sign() >= 0, "the hyperplane is not shown to hold for every degree")
    if total >= 0:
        need(total == 0 and f.tail_sign() > 0 and "finite" in proof, "the hyperplane does not bound the degree")
        _too_low(data, degree, proof["finite"])
