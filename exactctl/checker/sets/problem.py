"""Loops that are affine in some parameters, what is required of them, and whether one controller does the job."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from .. import limits, systems, transfer
from ..families import Family, Vector, closed, in_plane, loop_degree, plant_family
from ..parsing import Json, integer, items, matrix, need, rational, table, word
from ..polynomials import cleared, multiply, padded, trim
from ..rules.cells import Row, reduced
from ..rules.quadratic_forms import Basis
from ..rules.root_counts import Region
from . import requirements

Terms = list[Vector]
"""The constant part of a polynomial, then the part that each parameter multiplies."""


def degree(terms: Terms) -> int:
    return max(map(len, terms)) - 1


def leading(terms: Terms) -> Row:
    return reduced(cleared([Fraction(padded(p, degree(terms) + 1)[0]) for p in terms])[0])


def at(terms: Terms, point: Vector) -> Vector:
    columns = zip(*(padded(p, degree(terms) + 1) for p in terms))
    return trim(sum(map(mul, column, [Fraction(1), *point]), Fraction(0)) for column in columns)


def stated(p: Vector) -> list[str]:
    return [f"{_digits(c.numerator)}/{_digits(c.denominator)}" for c in p] or ["0"]


def _digits(n: int) -> str:
    """`str(n)`, in halves: Python refuses long numbers."""
    if n < 0 or n.bit_length() < 2000:
        return str(n) if n >= 0 else "-" + _digits(-n)
    half = n.bit_length() * 3 // 20
    return _digits(n // 10**half) + _digits(n % 10**half).zfill(half)


class Loop(NamedTuple):
    """The controller acts in negative feedback. `plant` is the family as a claim states it."""

    family: Family
    plant: Json
    num: Terms
    den: Terms

    @property
    def degree(self) -> int:
        return loop_degree(self.family, degree(self.num), degree(self.den))

    @property
    def certain(self) -> bool:
        return len(self.family.vertices) == 1 and not any(self.family.radius)

    def parts(self, plant: Vector, region: Region) -> tuple[Basis, Basis]:
        """DpDc and NpNc, in the left half-plane."""
        split, size = self.family.split, self.degree + 1
        terms = [multiply(plant[split:], p) for p in self.den] + [multiply(plant[:split], p) for p in self.num]
        both = in_plane([padded(p, size) for p in terms], region)
        return both[: len(self.den)], both[len(self.den) :]

    def terms(self, plant: Vector) -> Terms:
        return [closed(plant, self.family.split, *pair, self.degree) for pair in zip(self.num, self.den)]

    def closed(self, plant: Vector, region: Region) -> Basis:
        return in_plane(self.terms(plant), region)


@dataclass(frozen=True)
class Problem:
    """The first requirement is plain stability. `controller` serves measured data, which need no plant."""

    loops: list[Loop]
    require: list[Json]
    time: str
    controller: tuple[Terms, Terms]

    def _tops(self) -> Iterator[list[Terms]]:
        """Parts of the controller that lower a degree if all their leading terms vanish, and may still do the job."""
        for loop in self.loops:
            sides = zip((loop.num, loop.den), loop.family.degrees())
            yield [terms for terms, own in sides if min(own, degree(terms)) >= 0 and own + degree(terms) == loop.degree]
            if any(r.get("map") == "L" and "weight" in r for r in self.require):  # the weight may keep L proper
                yield [loop.den]

    def lower(self) -> Iterator[tuple[list[Row], "Problem"]]:
        """The equations of each face on which a degree drops, and what is required there even of an improper map."""
        kinds = ["stable", "gain-margin", "phase-margin"]
        kinds += ["hinf-norm", "strictly-positive-real"] * (self.time == "continuous")
        seen = []
        for top in self._tops():
            rows = [leading(terms) for terms in top]
            if all(any(row[1:]) for row in rows) and rows not in seen and any(_cut(self.loops[0].den, top)):
                seen.append(rows)
                loops = [loop._replace(num=_cut(loop.num, top), den=_cut(loop.den, top)) for loop in self.loops]
                yield rows, replace(self, loops=loops, require=[r for r in self.require if r["claim"] in kinds])

    def _claims(self, point: Vector) -> list[Json]:
        """Each requirement on each plant is a claim of its own kind."""
        claims = []
        for requirement in self.require:
            if requirement["claim"] == "stable-from-data":
                claims.append(requirement | _controller(*self.controller, point))
                continue
            for loop in self.loops:
                own = {"time": self.time, "plant": loop.plant} | ({} if loop.certain else {"claim": "robustly-stable"})
                claims.append(requirement | own | _controller(loop.num, loop.den, point))
        return claims

    def is_met(self, point: Vector, proof: Json) -> None:
        for claim, shown in zip(self._claims(point), proof, strict=True):
            table(shown, "the proof of a requirement", "values proof")
            need(_holds(claim, shown), "the controller fails a requirement")

    def is_missed(self, point: Vector, proof: Json) -> None:
        """One of those claims is false; or the denominator is zero, so that there is no controller."""
        if at(self.controller[1], point):
            table(proof, "the proof against a point", "condition values proof")
            claims = self._claims(point)
            need(not _holds(claims[integer(proof["condition"], 0, len(claims) - 1)], proof), "that requirement is met")


def _holds(claim: Json, shown: Json) -> bool:
    from ..kinds import KINDS

    need(isinstance(shown["values"], dict) and isinstance(shown["proof"], dict), "a part is not an object")
    return KINDS[claim["claim"]][0](claim, shown["values"], shown["proof"])


def _cut(terms: Terms, top: list[Terms]) -> Terms:
    return [trim(padded(p, degree(terms) + 1)[1:]) for p in terms] if terms in top else terms


def _controller(num: Terms, den: Terms, point: Vector) -> Json:
    top, bottom = at(num, point), at(den, point)
    need(bottom, "the controller's denominator is zero")
    monic = {key: stated([c / bottom[0] for c in p]) for key, p in (("num", top), ("den", bottom))}
    return {"controller": monic, "feedback": "negative"}


def _terms(nodes: list[Json]) -> Terms:
    return [trim(items(node, rational)) for node in nodes]


def _certain(num: list[int], den: list[int], *controller: Terms) -> Loop:
    plant = {key: stated([Fraction(c) for c in p or [0]]) for key, p in (("num", num), ("den", den))}
    return Loop(plant_family(plant), plant, *controller)


def _objects(node: Json) -> list[Json]:
    need(all(items(node, lambda entry: isinstance(entry, dict), limits.ORDER)), "a list of objects was expected")
    return list(node)


def _static(whole: transfer.Transfer, terms: list[Json], side: int) -> Terms:
    """With one input or one output, det(I + KG) is 1 + the sum of their entries' products: that sum's numerator."""
    shape = len(whole.num), len(whole.num[0])
    need(1 in shape, "a static gain needs a plant with one input or one output")
    gains = [matrix(table(term, "a term", "D")["D"], rational) for term in terms]
    need(all((len(k[0]), len(k)) == shape for k in gains), "the gain does not fit")
    entries = [[], *([side * Fraction(c) for c in p] for row in whole.num for p in row)]
    return [at(entries, [x for row in k for x in row]) for k in gains]


def problem(claim: Json, terms: list[Json], proof: Json) -> Problem:
    """`terms` are those of the polynomial or the controller. `proof` has the characteristic proofs of the plants."""
    side = -1 if word(claim.get("feedback", "negative"), "negative", "positive") == "positive" else 1
    time, static = word(claim["time"], "continuous", "discrete"), isinstance(terms[0], dict) and "D" in terms[0]
    num: Terms
    if "polynomial" in claim:
        num, den = [[] for _ in terms], _terms(terms)
    elif static:
        num, den = [], [[Fraction(1)], *([] for _ in terms[1:])]
    else:
        num, den = (_terms([table(term, "a term", "num den")[key] for term in terms]) for key in ("num", "den"))
    need(any(den), "the controller's denominator is zero")
    num, loops = [[side * c for c in p] for p in num], []
    for i, node in enumerate(_objects(claim.get("plants", [claim[key] for key in claim.keys() & {"plant"}]))):
        if "D" not in node:
            need(not static, "a static gain needs a plant in state space")
            loops.append(Loop(plant_family(node), node, num, den))
            continue
        whole = transfer.transfer(systems.system(node), proof["characteristic"][i])
        parts = ([1], whole.den, _static(whole, terms, side)) if static else (*whole.scalar(), num)
        loops.append(_certain(*parts, den))
    known = loops and all(loop.certain for loop in loops)
    loops += [_certain([], [1], num, den)] if "polynomial" in claim else []
    require = [requirements.read(node, time) for node in _objects(claim.get("require", []))]
    need(loops or (require and "plants" not in claim), "there is no plant")
    for requirement in require:
        if requirement["claim"] == "stable-from-data":
            need(not static and "polynomial" not in claim, "data need a controller")
        else:
            need(loops if requirement["claim"] == "stable" else known, "a requirement lacks the plants that it needs")
        need(not static or requirement.get("map", "S") in ("S", "T", "L"), "a static gain has no such map")
    return Problem(loops, [{"claim": "stable"}, *require], time, (num, den))
