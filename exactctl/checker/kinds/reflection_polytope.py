"""`reflection-polytope`: the interior of the hull of a polynomial's reflection vectors is stable."""

from fractions import Fraction
from math import factorial
from operator import mul

from .. import reflection
from ..families import Vector
from ..matrices import determinant, inverse, whole
from ..parsing import Json, enclosure, items, need, precision, rational, table
from ..polynomials import cleared, combine
from ..rules.real_roots import isolated


def holds(claim: Json, values: Json, proof: Json) -> bool:
    table(claim, "the claim", "claim generator", "contains digits")
    table(proof, "the proof", "interior cosines")
    ks, digits = reflection.generator(claim["generator"]), precision(claim)
    vectors, axes, centre = reflection.vectors(ks), reflection.axes(ks), reflection.step_up(ks)
    member = reflection.unstable_inside(vectors, proof["interior"])
    own = " member" * (member is not None) + " gauge" * ("contains" in claim)
    table(values, "values", f"polynomial vectors simplex volume cosines{own}")
    stated = [values["polynomial"], *values["vectors"], *values["simplex"], values.get("member", [])]
    need(len(values["vectors"]) == len(vectors), "the vectors are not as stated")
    true = [centre, *vectors, *reflection.simplex(ks), member or []]
    need([items(p, rational) for p in stated] == true, "a polynomial is not as stated")
    top, bottom = whole(axes)  # the n segments between opposite vectors cross at the centre
    volume = Fraction(abs(determinant(top)) * 2 ** len(ks), bottom ** len(ks) * factorial(len(ks)))
    need(rational(values["volume"]) == volume > 0, "'volume' is not as stated")
    for v, node, shown in zip(vectors, values["cosines"], proof["cosines"], strict=True):
        isolated(_on_circle(v), Fraction(-1), Fraction(1), items(node, lambda c: enclosure(c, digits)), shown)
    if "contains" not in claim:
        return member is None
    p = items(claim["contains"], rational)
    need(len(p) == len(centre) and p[0] == 1, "the polynomial is not monic of that degree")
    shift = [a - b for a, b in zip(p[1:], centre[1:])]
    steps = [sum(map(mul, shift, column), Fraction(0)) for column in zip(*inverse(axes) or [])]
    gauge = sum(max(t / (1 - k), -t / (1 + k)) for t, k in zip(steps, ks, strict=True))
    need(rational(values["gauge"]) == gauge, "'gauge' is not as stated")
    return member is None and gauge < 1


def _on_circle(v: Vector) -> list[int]:
    """|v|^2 at the angle whose cosine is x: its autocorrelation against Chebyshev's polynomials."""
    a, total, now, after = cleared(v)[0], list[int](), [1], [1, 0]
    for k in range(len(a)):
        total = combine(1, total, (2 if k else 1) * sum(map(mul, a, a[k:])), now)
        now, after = after, combine(2, [*after, 0], -1, now)
    return total
