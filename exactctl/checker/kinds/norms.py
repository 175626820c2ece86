"""`hinf-norm` and `h2-norm`. A system that is not stable has the norm infinity."""

import operator
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from math import gcd

from .. import axis, transfer
from ..figures import meets
from ..parsing import Json, enclosure, integer, items, need, not_negative, precision, rational, table
from ..polynomials import add, combine, divide, multiply, trim
from ..rules import signs
from ..transfer import Transfer


def _stable_subject(claim: Json, proof: Json, own_keys: str) -> Transfer | None:
    """The subject if it is stable, carried to continuous time."""
    table(claim, "the claim", transfer.keys(claim), "below digits")
    not_negative(claim.get("below", "0"))
    table(proof, "the proof", "", f"characteristic roots {own_keys}")
    system, discrete = transfer.subject(claim, proof), transfer.is_discrete(claim)
    if system is None or not transfer.is_stable(system.den, discrete, proof):
        return None
    if not discrete:
        return system
    n = len(system.den) - 1
    return Transfer([[axis.to_half_plane(p, n) for p in row] for row in system.num], axis.to_half_plane(system.den, n))


def hinf(claim: Json, values: Json, proof: Json) -> bool:
    system = _stable_subject(claim, proof, "above minor reached")
    norm = table(values, "values", "norm")["norm"]
    if system is None or not system.proper:
        need(norm == "inf", "the norm is infinite")
        return system is not None and "below" not in claim
    lo, hi = enclosure(norm, precision(claim))
    need(lo >= 0, "a norm cannot be negative")
    columns = [list(column) for column in zip(*system.num)]
    vectors = columns if len(columns) <= len(system.num) else system.num
    gram = [[reduce(add, map(multiply, map(axis.mirrored, u), v)) for v in vectors] for u in vectors]
    bottom = multiply(system.den, axis.mirrored(system.den))

    minors = list(_leading_minors(gram, bottom, hi))
    need(len(minors) == len(gram) == len(proof["above"]), "the upper end is not shown")
    for minor, shown in zip(minors, proof["above"]):
        signs.nonnegative(minor, shown)
    index = integer(proof["minor"], 0, len(gram) - 1)
    lower = minors if lo == hi else [minor for _, minor in zip(range(index + 1), _leading_minors(gram, bottom, lo))]
    signs.not_positive(lower[index], len(system.den) - 1, proof["reached"])
    return "below" not in claim or meets(norm, operator.lt, claim["below"])


def _leading_minors(gram: list[list[list[int]]], bottom: list[int], level: Fraction) -> Iterator[list[int]]:
    """Positive multiples of |d|^2 times the leading minors of level^2 I - G*G, by Bareiss's elimination.

    If none is negative, the matrix is positive semidefinite at every frequency. A zero row is passed over; a zero
    pivot in any other row ends the list early.
    """
    top, under = level.numerator**2, level.denominator**2
    rows = [[combine(top * (i == j), bottom, -under, p) for j, p in enumerate(row)] for i, row in enumerate(gram)]
    while rows:
        (pivot, *first), *rest = rows
        yield axis.parts(pivot)[0]
        if not pivot:
            rows = [] if any(first) else [row[1:] for row in rest]
            continue
        content = gcd(*bottom)
        divisor, bottom = [c // content for c in bottom], pivot
        rows = [
            [divide(combine(1, multiply(pivot, p), -1, multiply(row[0], q)), divisor) for p, q in zip(row[1:], first)]
            for row in rest
        ]
        content = gcd(*(c for row in rows for p in row for c in p)) or 1
        rows = [[[c // content for c in p] for p in row] for row in rows]


def h2(claim: Json, values: Json, proof: Json) -> bool:
    """If sum |N|^2 = 2 Re X conj(D) with X / D strictly proper, the squared norm is the impulse response of X / D at 0.

    X is for the monic D. On the circle, the bilinear map brings the weight 2 / |1 + s|^2.
    """
    system, discrete = _stable_subject(claim, proof, "half denominator"), transfer.is_discrete(claim)
    table(values, "values", "norm squared")
    den = system and multiply(system.den, [1, 1] if discrete else [1])
    if system is None or den is None or any(len(p) >= len(den) for row in system.num for p in row):
        need(values["norm"] == values["squared"] == "inf", "the norm is infinite")
        return system is not None and "below" not in claim
    *half, under = items([*proof["half"], proof["denominator"]], _whole, len(den) + 1)
    half, total = trim(half), reduce(add, (axis.squared(p) for row in system.num for p in row))
    need(under and len(half) < len(den), "the proof's function is not strictly proper")
    need(not combine(2 * den[0], axis.against(half, den)[0], -under, total), "the proof has the wrong real part")
    squared = Fraction((1 + discrete) * half[0], under) if len(half) == len(den) - 1 > 0 else Fraction(0)
    lo, hi = enclosure(values["norm"], precision(claim))
    need(rational(values["squared"]) == squared, "'squared' is not as stated")
    need(lo * abs(lo) <= squared <= hi * abs(hi), "'norm' is not as stated")
    return "below" not in claim or squared < rational(claim["below"]) ** 2


def _whole(node: Json) -> int:
    x = rational(node)
    need(x.denominator == 1, "a whole number was expected")
    return x.numerator
