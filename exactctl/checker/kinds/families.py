"""`robustly-stable`, `robustness-margin` and `robust-decay`: a family against a region."""

from fractions import Fraction
from itertools import product
from math import inf

from .. import limits
from ..families import Family, Vector, closed, hull, in_plane, loop_degree, plant_family
from ..figures import span
from ..parsing import Json, enclosure, items, need, precision, rational, table, word
from ..polynomials import padded, trim
from ..rules import segments, value_sets
from ..rules.root_counts import Region, count_roots
from .stable import region

_PLANE = Region(False, Fraction(0))


class _Loop:
    """A family of polynomials is one of denominators, with nothing fed back."""

    def __init__(self, claim: Json, optional: str) -> None:
        subject = next((key for key in ("polynomial", "vertices") if key in claim), "plant controller feedback")
        table(claim, "the claim", f"claim time {subject}", f"digits {optional}")
        self.digits, self.region, self.names = precision(claim), region(claim), "member" + " plant" * ("plant" in claim)
        self.num, self.den = list[Fraction](), [Fraction(1)]
        if subject == "polynomial":
            self.family = plant_family({"num": [], "den": claim["polynomial"]})
        elif subject == "vertices":
            corners = items(claim["vertices"], lambda p: items(p, rational), limits.ORDER)
            self.family = hull([[] for _ in corners], corners)
        else:
            self.family, controller = plant_family(claim["plant"]), table(claim["controller"], "a system", "num den")
            side = 1 if word(claim["feedback"], "negative", "positive") == "negative" else -1
            self.num, self.den = (trim(items(controller[key], rational)) for key in ("num", "den"))
            self.num = [side * c for c in self.num]
        self.n = loop_degree(self.family, len(self.num) - 1, len(self.den) - 1)

    def closed(self, plant: Vector) -> Vector:
        return closed(plant, self.family.split, self.num, self.den, self.n)

    def is_robust(self, family: Family, where: Region, proof: Json) -> None:
        """One member is stable and none meets the boundary; or, for an interval polynomial, Kharitonov's four are."""
        generators = family.generators(where == _PLANE)
        both = in_plane([self.closed(v) for v in family.vertices + generators], where)
        vertices, steps = both[: len(family.vertices)], both[len(family.vertices) :]
        if "kharitonov" in proof:
            need(
                where == _PLANE and self.names == "member" and len(vertices) == 1, "Kharitonov's theorem does not apply"
            )
            mixes = (zip(signs, steps) for signs in product((1, -1), repeat=len(steps)))
            corners = [
                [c + sum(s * g[k] for s, g in mix) for k, c in enumerate(vertices[0])] for mix in map(list, mixes)
            ]
            for p, shown in zip(corners, table(proof, "the proof", "kharitonov")["kharitonov"], strict=True):
                need(p[0] * corners[0][0] > 0 and _is_stable(p, shown), "a Kharitonov polynomial is not stable")
            return
        value_sets.excludes_zero(vertices, steps, table(proof, "the proof", "roots exclusion")["exclusion"])
        need(_is_stable(vertices[0], proof["roots"]), "a member is not stable")

    def fails(self, family: Family, where: Region, values: Json, proof: Json) -> None:
        """A member is unstable or of lower degree; or one between two members has a root on the boundary."""
        members = items(table(proof, "the proof", "members", "roots witness")["members"], family.member, 2)
        loops = [self.closed(member) for member in members]
        mapped = in_plane(loops, where)
        if len(members) == 2:
            segments.meets_axis(trim(mapped[0]), trim(mapped[1]), proof["witness"])
        else:
            need(not (loops[0][0] and mapped[0][0] and _is_stable(mapped[0], proof["roots"])), "the member is stable")
        self._states(values["member"], loops)
        if "plant" in self.names:
            plant = table(values["plant"], "the plant", "num den")
            self._states(plant["num"], [member[: family.split] for member in members])
            self._states(plant["den"], [member[family.split :] for member in members])

    def _states(self, node: Json, ends: list[Vector]) -> None:
        stated = items(node, lambda c: enclosure(c, self.digits), 2 * len(ends[0]) + 2)
        size = max(len(stated), len(ends[0]))
        stated = [(Fraction(0), Fraction(0))] * (size - len(stated)) + stated
        fits = (lo <= c <= hi for p in ends for c, (lo, hi) in zip(padded(p, size), stated))
        need(all(fits), "the member is not as stated")


def _is_stable(p: list[int], proof: Json) -> bool:
    return count_roots(p, _PLANE, proof)[0].inside == len(p) - 1


def robustly_stable(claim: Json, values: Json, proof: Json) -> bool:
    loop = _Loop(claim, "decay radius")
    if values == {}:
        loop.is_robust(loop.family, loop.region, proof)
    else:
        loop.fails(loop.family, loop.region, table(values, "values", loop.names), proof)
    return not values


def robustness_margin(claim: Json, values: Json, proof: Json) -> bool:
    """The family, grown about its centre, is stable at the lower end of `factor` and not at the upper one."""
    loop = _Loop(claim, "decay radius at_least")
    (lo, hi), bound = span(values["factor"], loop.digits), rational(claim.get("at_least", "0"))
    table(values, "values", "factor" if hi == inf else f"factor {loop.names}")
    table(proof, "the proof", "", "holds fails")
    need(lo >= 0 and bound >= 0, "a factor cannot be negative")
    if hi == inf:
        members = {tuple(loop.closed(v)) for v in loop.family.vertices}
        need(len(members) == 1 and not any(any(loop.closed(g)) for g in loop.family.generators(False)), "it varies")
    else:
        loop.fails(loop.family.grown(Fraction(hi)), loop.region, values, proof["fails"])
    if hi > 0:
        loop.is_robust(loop.family.grown(Fraction(lo if lo < inf else 0)), loop.region, proof["holds"])
    need(bound <= lo or bound >= hi, "the enclosure is too wide to be compared with its bound")
    return bound < hi


def robust_decay(claim: Json, values: Json, proof: Json) -> bool:
    """The family lies within the region of one end, and a member does not lie within that of the other."""
    loop = _Loop(claim, "")
    need(loop.n, "the members are constants, which have no roots")
    discrete, standard = loop.region
    key = "radius" if discrete else "decay"
    if key not in values:
        loop.fails(loop.family, loop.region, table(values, "values", loop.names), proof)
        return False
    loose, tight = enclosure(values[key], loop.digits)[:: -1 if discrete else 1]
    table(proof, "the proof", "holds", "fails")
    need(not discrete or 0 <= tight < loose, "a radius cannot be negative")
    loop.is_robust(loop.family, Region(discrete, loose), proof["holds"])
    if discrete and tight == 0:
        table(values, "values", key)
    else:
        loop.fails(loop.family, Region(discrete, tight), table(values, "values", f"{key} {loop.names}"), proof["fails"])
    need((loose - standard) * (tight - standard) >= 0, "the enclosure is too wide to tell whether the family is stable")
    return loose <= standard if discrete else loose >= standard
