"""How many roots of a real polynomial lie inside, on and outside a half-plane or a disc."""

from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import inf
from typing import NamedTuple, TypeVar

from .. import limits
from ..axis import to_half_plane
from ..balls import Ball, working_bits
from ..parsing import Json, enclosure, items, need, rational, table, word
from ..polynomials import divide, homogeneous, horner, polynomial, scale, shift, sign, trim
from .real_roots import Ends, multiplicities

F = TypeVar("F", Ball, Fraction)


class Counts(NamedTuple):
    inside: int
    boundary: int
    outside: int


class Region(NamedTuple):
    """|z| < edge if discrete, else Re s < -edge."""

    discrete: bool
    edge: Fraction

    def unit(self, p: list[int]) -> list[int]:
        """p in the variable that makes the region the unit disc, or the left half-plane."""
        return scale(p, self.edge) if self.discrete else shift(p, -self.edge)


def count_roots(p: list[int], region: Region, proof: Json) -> tuple[Counts, list[Ends] | None]:
    """The counts, and enclosures of the reflection coefficients if the proof computes them."""
    need(isinstance(proof, dict), "a proof of root counts must be an object")
    rule = word(proof.get("rule"), "interlacing", "reflection", "routh")
    p = region.unit(p)
    if rule == "reflection":
        return _reflection(p if region.discrete else _half_plane_to_disc(p), proof)
    q = to_half_plane(p, len(p) - 1) if region.discrete else p
    inside, boundary, outside = _interlacing(q, proof) if rule == "interlacing" else _routh(q, proof)
    return Counts(inside, boundary + len(p) - len(q), outside), None  # roots at z = -1 lower the degree


def _half_plane_to_disc(p: list[int]) -> list[int]:
    """(z + 1)^n p((z - 1) / (z + 1)), where (z - 1) / (z + 1) = 1 - 2 / (z + 1)."""
    return shift(scale(shift(p, Fraction(1)), Fraction(-2))[::-1], Fraction(1))


def _interlacing(p: list[int], proof: Json) -> Counts:
    """Hermite-Biehler: if p(jw) lies in quadrant k at the k-th of n increasing frequencies, p is Hurwitz.

    With p(jw) = E(w^2) + jw O(w^2), the n - 1 sign changes place every root of E and O, and they alternate.
    The first frequency is 0, and is left out of the proof.
    """
    table(proof, "an interlacing proof", "rule frequencies")
    frequencies = [Fraction(0), *items(proof["frequencies"], rational, 2 * limits.DEGREE)]
    need(len(frequencies) == max(len(p) - 1, 1), "the number of frequencies does not fit the degree")
    need(all(a < b for a, b in pairwise(frequencies)), "the frequencies do not increase")
    if len(p) == 1:
        return Counts(0, 0, 0)
    rising = p[::-1] if p[0] > 0 else [-c for c in reversed(p)]
    even, odd = rising[0::2][::-1], rising[1::2][::-1]
    over = cache(lambda denominator: (homogeneous(even, denominator), homogeneous(odd, denominator)))
    for k, w in enumerate(frequencies):
        signs = [sign(horner(part, -(w.numerator**2))) for part in over(w.denominator**2)]
        need(signs == [[1, 1], [-1, 1], [-1, -1], [1, -1]][k % 4], "the frequencies do not separate the roots")
    return Counts(len(p) - 1, 0, 0)


def _routh(p: list[int], proof: Json) -> Counts:
    """p = s^k G(s^2) q. The roots of G(s^2) mirror each other, and q has none within `strip` of the axis."""
    table(proof, "a Routh proof", "rule bits", "strip mirror")
    n = len(p) - 1
    rest = trim(p[::-1])[::-1]
    boundary, outside = len(p) - len(rest), 0
    if "mirror" in proof:
        mirror = table(proof["mirror"], "the mirrored factor", "polynomial roots proof")
        g = polynomial(mirror["polynomial"])
        rest = divide(rest, [c for coefficient in g for c in (coefficient, 0)][:-1])
        pairs = sum(multiplicities(g, -inf, Fraction(0), items(mirror["roots"], enclosure), mirror["proof"]))
        boundary, outside = boundary + 2 * pairs, len(g) - 1 - pairs
    strip, bits = rational(proof.get("strip", "0")), working_bits(proof, n, p)
    beyond = {_right_half_plane(shift(rest, line), bits) for line in {strip, -strip}}
    need(len(beyond) == 1, "the strip around the axis holds roots")
    outside += beyond.pop()
    return Counts(n - boundary - outside, boundary, outside)


def _right_half_plane(p: list[int], bits: int) -> int:
    """Routh: if the first column has no zero, no root is on the axis, and its sign changes count those beyond."""
    upper, lower = ([Ball(bits, c) for c in p[start::2]] for start in (0, 1))
    changes = 0
    while lower:
        ratio = -upper[0] / lower[0]
        changes += ratio.sign() > 0
        upper, lower = lower, [a + ratio * b for a, b in zip(upper[1:], lower[1:])] + upper[len(lower) :]
    return changes


def _reflection(p: list[int], proof: Json) -> tuple[Counts, list[Ends]]:
    """Schur-Cohn: by Rouche's theorem a = z b - k b* has the roots inside of z b if |k| < 1, and of b* if |k| > 1."""
    table(proof, "a reflection proof", "rule", "bits")
    need(p[0], "the bilinear map lowers the degree")
    if "bits" in proof:
        bits = working_bits(proof, len(p), p)
        coefficients = [k.ends() for k in _step_down([Ball(bits, c) for c in p])]
    else:
        coefficients = [(k, k) for k in _step_down([Fraction(c) for c in p])]
    inside = 0
    for degree, (lo, hi) in enumerate(coefficients):
        need(-1 < lo <= hi < 1 or lo > 1 or hi < -1, "a reflection coefficient may have modulus 1")
        inside = inside + 1 if abs(lo) < 1 else degree - inside
    return Counts(inside, 0, len(p) - 1 - inside), coefficients


def _step_down(a: list[F]) -> list[F]:
    coefficients = []
    while len(a) > 1:
        k = -a[-1] / a[0]
        a = [x + k * y for x, y in zip(a[:-1], a[::-1])]
        coefficients.append(k)
    return coefficients[::-1]
