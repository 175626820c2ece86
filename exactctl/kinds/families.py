"""`robustly-stable`, `robustness-margin` and `robust-decay`."""

from functools import partial

from flint import fmpq_poly

from ..algebra.numbers import ZERO, Interval
from ..errors import InputError
from ..model.families import UncertainLoop
from ..model.outcome import Outcome, Question, Table
from ..model.region import Region
from ..model.systems import TransferFunction
from ..performance.footing import unstable
from ..reading import families
from ..reading.claim import Claim
from ..reporting import roots
from ..reporting.decimals import numbers, short
from ..reporting.encoding import Json
from ..stability import worst_case
from ..stability.families import Failure, Sweep
from ..stability.polynomials import count_roots


def read_loop(claim: Claim) -> tuple[UncertainLoop, Table]:
    key = claim.subject("polynomial", "vertices", "plant")
    if key == "plant":
        family = claim.required(key, lambda x: families.plant(x, claim))
        controller, statement = claim.scalar_controller()
        return UncertainLoop.of(family, controller), {key: family.statement()} | statement
    read = families.interval_polynomial if key == "polynomial" else families.polytope
    family = claim.required(key, lambda x: read(x, claim))
    stated = family.statement()["den"] if key == "polynomial" else family.vertices
    return UncertainLoop.of(family, TransferFunction(fmpq_poly(), fmpq_poly([1]))), {key: stated}


def ask(claim: Claim) -> Question:
    loop, statement = read_loop(claim)
    region, where = claim.region()
    if claim.kind == "robustly-stable":
        return Question(statement | where, partial(_robustly_stable, loop, region))
    if claim.kind == "robust-decay":
        if loop.degree == 0:
            raise InputError("the members are constants, which have no roots")
        return Question(statement | where, partial(_decay, loop, region))
    bound = claim.optional("at_least", claim.nonnegative)

    def decide(digits: int) -> Outcome:
        found = worst_case.growth(loop, region, bound or ZERO, digits)
        elements = [loop.closed(v) for v in loop.family.vertices + loop.family.generators(False)]
        varies = any(p != elements[0] for p in elements[: len(loop.family.vertices)]) or any(
            elements[len(loop.family.vertices) :]
        )
        factor = ZERO if found.lo is None else found.narrowed(digits) if varies else "inf"
        holds = found.hi is None or (bound or ZERO) < found.hi
        return _between(holds, {"factor": factor}, found, loop, region)

    return Question(statement | where | ({} if bound is None else {"at_least": bound}), decide)


def _robustly_stable(loop: UncertainLoop, region: Region, digits: int) -> Outcome:
    found = Sweep(loop, region, digits).run()
    if not isinstance(found, Failure):
        return Outcome(True, {}, found)
    return Outcome(False, _named(found, loop), found.proof, _why(found, loop, region))


def _decay(loop: UncertainLoop, region: Region, digits: int) -> Outcome:
    if drop := Sweep(loop, region).degree_drop():
        return Outcome(False, _named(drop, loop), drop.proof, _why(drop, loop, region))
    found = worst_case.decay(loop, region, digits)
    stable = found.holds is not None
    lo, hi = found.narrowed(digits)
    values: Table = {"radius": Interval(-hi, -lo)} if region.discrete else {"decay": Interval(lo, hi)}
    return _between(stable, values, found, loop, None)


def _between(
    holds: bool, values: Table, found: worst_case.Threshold, loop: UncertainLoop, region: Region | None
) -> Outcome:
    proof: Table = {} if found.holds is None else {"holds": found.holds}
    if found.fails is None:
        return Outcome(holds, values, proof)
    notes = _why(found.fails, loop, region) if region else {}
    return Outcome(holds, values | _named(found.fails, loop), proof | {"fails": found.fails.proof}, notes)


def _named(failure: Failure, loop: UncertainLoop) -> Table:
    loops = [loop.closed(member) for member in failure.members]
    columns = [[p[k] for p in loops] for k in range(max(0, *(p.degree() for p in loops)), -1, -1)]
    member, plant = ([Interval(min(c), max(c)) for c in table] for table in (columns, zip(*failure.members)))
    split = loop.family.split
    return {"member": member} | ({"plant": {"num": plant[:split], "den": plant[split:]}} if split else {})


def _why(failure: Failure, loop: UncertainLoop, region: Region) -> Table:
    p = loop.closed(failure.members[0])
    if len(failure.members) > 1:
        return {"why": "touches"}
    return {"why": "drops"} if p.degree() < loop.degree else unstable(count_roots(p.numer(), region), region)


def explain(result: Json) -> list[str]:
    claim, values, notes = result["claim"], result["values"], result["notes"]
    digits, lines = claim.get("digits", 6), []
    if "member" in values:
        lines = [f"member: [{numbers(values['member'])}]"]
    if "plant" in values:
        lines.insert(0, f"plant: [{numbers(values['plant']['num'])}] / [{numbers(values['plant']['den'])}]")
    why = {"touches": "touches the boundary, and is irrational", "drops": "has a lower degree"}.get(notes.get("why"))
    if "unstable" in notes:
        why = "has " + roots.where(claim | {"polynomial": None}, notes["unstable"], notes["unstable"])[0]
    if values.get("factor", "0") != "0":
        headline = f"the uncertainty can grow by a factor of {short(values['factor'], digits)}"
        if "at_least" in claim and not notes.get("misreported"):
            verb = "covers" if result["verdict"] == "proved" else "does not cover"
            headline += f", which {verb} {short(claim['at_least'], digits)}"
        return [headline, *(f"worst {line}" for line in lines)]
    for key, name in (("decay", "decay rate"), ("radius", "root modulus")):
        if key in values:
            return [f"the worst {name} is {short(values[key], digits)}", *(f"worst {line}" for line in lines)]
    if not values:
        return [f"robustly stable: the roots of every member are {roots.region_words(claim)[0]}"]
    return [f"not robustly stable: {'the centre' if 'factor' in values else 'a member'} {why}", *lines]
