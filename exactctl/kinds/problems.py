"""What the claims about sets and orders share: their plants and requirements, and the exact test of one controller."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from time import monotonic
from typing import Any

from flint import fmpq, fmpq_poly

from ..errors import InputError, at
from ..model.families import Family, Vector
from ..model.outcome import Outcome, Table
from ..model.problems import AffineLoop, Problem, Requirement, Terms, degree
from ..model.problems import at as terms_at
from ..model.systems import StateSpace, TransferFunction
from ..model.transfer import Transfer
from ..reading import arrays, families, measurements
from ..reading.claim import Claim
from ..reading.systems import is_system_object
from ..reading.words import table, word
from ..reporting.encoding import Json, encode
from ..stability.systems import count_poles
from ..synthesis.sets.judge import Finding, Judge
from . import KINDS

_NEEDS = {
    "stable": None,
    "gain-margin": "at_least",
    "phase-margin": "at_least",
    "hinf-norm": "below",
    "strictly-positive-real": None,
    "absolutely-stable": "sector",
    "nonnegative-impulse": None,
    "stable-from-data": None,
}
"""The kinds that can be required, each with the key that it cannot do without."""
_OF_THE_LOOP = {
    "plant",
    "controller",
    "feedback",
    "controller_numbers",
    "system",
    "polynomial",
    "matrix",
    "method",
    "time",
    "dt",
}
_ONE = fmpq_poly([1])


@dataclass(frozen=True)
class Plants:
    """Each is a family, or in state space. `shown` proves the characteristic polynomials of the latter."""

    given: list[Family | Transfer]
    statement: Table
    shown: Table

    def problem(
        self, claim: Claim, require: list[Requirement], controller: tuple[Terms, Terms] | list[list[list[fmpq]]]
    ) -> Problem:
        side, loops = -1 if claim.feedback() == "positive" else 1, []
        if isinstance(controller, tuple):
            num, den = [side * p for p in controller[0]], controller[1]
        else:
            num, den = [], [_ONE, *(0 * _ONE for _ in controller[1:])]
        if degree(den) < 0:
            if "polynomial" in claim:
                raise InputError("the polynomial is zero", "polynomial")
            raise InputError("the denominator is zero", "controller")
        for plant in self.given:
            if isinstance(controller, tuple):
                if isinstance(plant, Transfer):
                    claim.need_scalar((len(plant.num), len(plant.num[0])), "plant")
                    plant = Family.hull([(fmpq_poly(plant.top), fmpq_poly(plant.den))])
                loops.append(AffineLoop(plant, num, den))
            else:
                loops.append(_static(plant, controller, side, den))
        for requirement in require:
            if requirement.facts and (not num or "polynomial" in claim):
                raise InputError("measured data need a controller with one input and one output", "require")
            if not num and requirement.keys.get("map") in ("CS", "PS"):
                raise InputError(
                    "a static gain's loop is broken at its one channel, so its maps are S, T and L", "require"
                )
            if not loops and not requirement.facts:
                raise InputError(
                    f"{requirement.kind} needs a 'plant': measured data do not stand in for one", "require"
                )
            known = "polynomial" not in claim and all(loop.certain for loop in loops)
            if requirement.kind not in ("stable", "stable-from-data") and not known:
                raise InputError(f"{requirement.kind} needs plants that are known exactly", "require")
        return Problem(loops, [Requirement("stable"), *require], claim.clock.time, (num, den))


def _static(plant: Family | Transfer, gains: list[list[list[fmpq]]], side: int, den: Terms) -> AffineLoop:
    """With one input or one output, det(I + KG) is 1 + the sum of their entries' products."""
    if isinstance(plant, Family):
        raise InputError("a static gain matrix needs a plant in state space", "controller")
    shape = len(plant.num), len(plant.num[0])
    if min(shape) > 1:
        raise InputError("with several inputs and several outputs, the closed loop is not affine in the gains", "plant")
    if any(not k or (len(k[0]), len(k)) != shape for k in gains):
        raise InputError(f"the gain must have shape {shape[1]} x {shape[0]} to fit the plant", "controller")
    entries = [0 * _ONE, *(side * fmpq_poly(p) for row in plant.num for p in row)]
    num = [terms_at(entries, [x for row in k for x in row]) for k in gains]
    return AffineLoop(Family.hull([(_ONE, fmpq_poly(plant.den))]), num, den)


def read_plants(claim: Claim) -> Plants:
    def one(x: Any) -> Family | StateSpace:
        if is_system_object(x) or (isinstance(x, Mapping) and table(x).keys() & {"c", "d", "file"}):
            system = claim.system(x)
            return system if isinstance(system, StateSpace) else Family.hull([(system.num, system.den)])
        return families.plant(x, claim)

    if "plant" not in claim and "plants" not in claim:
        return Plants([Family.hull([(0 * _ONE, _ONE)])] * ("polynomial" in claim), {}, {})
    key, found = claim.subject("plant", "plants"), []
    for i, x in enumerate(
        [claim.entries[key]] if key == "plant" else claim.required(key, lambda x: families.listed(x, "plants"))
    ):
        with at(key + f"[{i}]" * (key == "plants")):
            found.append(one(x))
    stated = [plant if isinstance(plant, StateSpace) else plant.statement() for plant in found]
    given = [Transfer.of(plant) if isinstance(plant, StateSpace) else plant for plant in found]
    proofs = [plant.shown["system"] if isinstance(plant, Transfer) else {} for plant in given]
    return Plants(
        given, {key: stated[0] if key == "plant" else stated}, {"characteristic": proofs} if any(proofs) else {}
    )


def read_requirements(claim: Claim) -> tuple[list[Requirement], Table]:
    given = claim.entries.get("require", [])
    found: list[Requirement] = []
    for i, x in enumerate([given] if isinstance(given, Mapping) else arrays.as_list(given) or [given][: bool(given)]):
        with at(f"require[{i}]"):
            found += _requirement(x, claim)
    return found, {"require": [{"claim": r.kind} | r.keys for r in found]} if found else {}


def _requirement(x: Any, outer: Claim) -> Iterator[Requirement]:
    """It is read as a claim of its kind about a stand-in loop. One that only asks for stability adds nothing."""
    kind = Claim({"claim": table(x).get("claim")}).required(
        "claim", lambda name: word(name, _NEEDS, "kinds that can be required")
    )
    entries = table(x, [*(KINDS[kind].keys.keys() - _OF_THE_LOOP), "claim", "name"]) | {"claim": kind}
    claim = outer.within(entries | ({} if kind == "stable-from-data" else {"plant": 0}))
    if kind == "stable-from-data":
        facts, keys, _ = measurements.facts(claim)
        yield Requirement(kind, keys, facts)
        return
    if (key := _NEEDS[kind]) and key not in claim:
        raise InputError(f"the key '{key}' is missing")
    keys = {key: x for key, x in KINDS[kind].module.ask(claim).statement.items() if key not in _OF_THE_LOOP}
    if isinstance(weight := keys.get("weight"), StateSpace | TransferFunction):
        keys["weight"] = weight = weight.transfer_function()
        if kind != "absolutely-stable" and not count_poles(weight, claim.region()[0]).stable:
            raise InputError("its poles count too, so they must be stable: move them off the boundary", "weight")
    if keys.get("map") == "L" and kind != "absolutely-stable":
        raise InputError("only absolutely-stable can be required of the open loop", "map")
    if keys.get("at_least") != int(kind == "gain-margin"):
        yield Requirement(kind, keys)


def judge(problem: Problem) -> Judge:
    """Each requirement on each plant is a claim of its own kind."""

    def claims(point: Vector) -> Iterator[Table]:
        for requirement in problem.require:
            for loop in [None] if requirement.facts else problem.loops:
                num, den = (terms_at(terms, point) for terms in ((loop.num, loop.den) if loop else problem.controller))
                own: Table = {
                    "claim": requirement.kind,
                    "controller": TransferFunction.of(num, den),
                    **requirement.keys,
                }
                if loop:
                    own |= {"time": problem.time, "plant": loop.family.statement()}
                yield own | ({"claim": "robustly-stable"} if loop and not loop.certain else {})

    def findings(point: Vector) -> Iterator[Finding]:
        if terms_at(problem.controller[1], point).is_zero():
            yield False, {}
        else:
            yield from (_decided(encode(entries)) for entries in claims(point))

    return Judge(findings)


def _decided(entries: Json) -> Finding:
    try:
        question = KINDS[entries["claim"]].module.ask(Claim(entries, restated=True))
        for digits in (12, 100):
            outcome = question.decide(digits)
            answers = [bound.answer(outcome.values) for bound in question.bounds] if outcome.holds else []
            if None not in answers:
                return outcome.holds and all(answers), {"values": outcome.values, "proof": outcome.proof}
    except InputError:  # a map is improper
        return False, None
    return None, None


def within_floats(decide: Callable[[int], Outcome]) -> Callable[[int], Outcome]:
    """Floats steer these searches, so a number past their range ends them."""

    def guarded(digits: int) -> Outcome:
        try:
            return decide(digits)
        except OverflowError:
            return Outcome(None, message="a number is too large for the floats that steer the search: rescale")

    return guarded


def deadline(claim: Claim) -> float | None:
    return None if claim.timeout is None else monotonic() + claim.timeout
