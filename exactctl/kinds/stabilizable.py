"""`stabilizable`: a controller of a given structure that does the job, and sets of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from ..algebra.cells import Box
from ..checker import limits
from ..errors import InputError, at
from ..model.outcome import Outcome, Question, Table
from ..model.problems import Problem
from ..model.problems import at as terms_at
from ..model.transfer import Transfer
from ..reading import arrays, structures
from ..reading.claim import Claim
from ..reading.words import shown, suggestion
from ..reporting.decimals import counted, decimal, in_full, listed, short
from ..reporting.encoding import Json, rational
from ..synthesis.sets.search import Answer, Search
from . import problems


@dataclass(frozen=True)
class Asked:
    problem: Problem
    names: list[str]
    box: Box
    statement: Table
    shown: Table


def read(claim: Claim) -> Asked:
    given = claim.optional("parameters", structures.parameter_names)
    if "polynomial" in claim:
        claim.subject("polynomial", "plant", "plants")
    elif "controller" not in claim:
        raise InputError("give a 'polynomial' with parameters, or a 'controller' with them, such as 'PID'")
    plants = problems.read_plants(claim)
    first = plants.given[0] if plants.given else None
    shape = (len(first.num), len(first.num[0])) if isinstance(first, Transfer) else (1, 1)
    structure, own = claim.entries.get("controller"), None
    if "polynomial" not in claim and not (given and str(structure).strip() in given):
        structure, own = claim.required("controller", lambda x: structures.preset(x, claim, shape)) or (structure, None)
    names = given or own or claim.required("parameters", structures.parameter_names)
    if own and len(own) != len(names):
        raise InputError(f"this controller has the {len(own)} parameters {', '.join(own)}", "parameters")
    controller: Any
    if "polynomial" in claim:
        terms = claim.required("polynomial", lambda x: structures.polynomial_terms(x, claim, names))
        controller, stated = ([0 * p for p in terms], terms), Table(polynomial={"terms": terms})
    else:
        with at("controller"):
            controller = structures.controller_terms(structure, claim, names if not own or {*own} == {*names} else own)
        listing = (
            [{"num": n, "den": d} for n, d in zip(*controller)]
            if isinstance(controller, tuple)
            else [{"D": k} for k in controller]
        )
        stated = {"controller": {"terms": listing}, "feedback": claim.feedback()}
    require, required = problems.read_requirements(claim)
    if not plants.given and not any(r.facts for r in require):
        raise InputError("give a 'plant' or 'plants', or require stable-from-data")
    box, bounds = read_box(claim, names)
    statement = {"time": claim.clock.time, "parameters": names} | plants.statement | stated | required | bounds
    return Asked(plants.problem(claim, require, controller), names, box, statement, plants.shown)


def by_name(x: Any, names: list[str], read_one: Any) -> dict[str, Any]:
    if not isinstance(x, Mapping):
        if len(entries := arrays.as_list(x) or [x]) != len(names):
            raise InputError(f"expected a table by the parameters' names, such as {{{names[0]} = ...}}")
        x = dict(zip(names, entries))
    found = {}
    for key, value in x.items():
        name = next(
            (n for n in [*names, *names] if n == str(key) or (str(key) not in names and n.lower() == str(key).lower())),
            None,
        )
        if name is None:
            raise InputError(f"{shown(str(key))} is no parameter: {suggestion(str(key), names, 'parameters')}")
        with at(name):
            found[name] = read_one(value)
    return {name: found[name] for name in names if name in found}


def read_box(claim: Claim, names: list[str]) -> tuple[Box, Table]:
    ranges = claim.optional("box", lambda x: by_name(x, names, claim.interval)) or {}
    box: Box = [ranges.get(name, (None, None)) for name in names]
    stated: Table = (
        {"box": {k: ["-inf" if a is None else a, "inf" if b is None else b] for k, (a, b) in ranges.items()}}
        if ranges
        else {}
    )
    if "candidate" in claim or "within" in claim:
        candidate = claim.required("candidate", lambda x: by_name(x, names, claim.numbers.real))
        if len(candidate) < len(names):
            raise InputError(f"'{next(name for name in names if name not in candidate)}' is missing", "candidate")
        stated |= {"candidate": candidate, "within": (within := claim.required("within", claim.nonnegative))}
        near = zip(box, candidate.values())
        box = [
            (x - within if a is None else max(a, x - within), x + within if b is None else min(b, x + within))
            for (a, b), x in near
        ]
    return box, stated


def ask(claim: Claim) -> Question:
    asked, coverage = read(claim), claim.optional("coverage", claim.nonnegative)
    problem, box = asked.problem, asked.box
    solid = all(lo is None or hi is None or lo < hi for lo, hi in box)
    if coverage is not None:
        if coverage >= 1 or not solid or any(None in ends for ends in box) or len(box) > limits.CELL_PARAMETERS:
            cause = (
                f"this must be below 1, and needs a finite 'box' for all of up to {limits.CELL_PARAMETERS} parameters"
            )
            raise InputError(cause, "coverage")
        if coverage and any(r.kind == "nonnegative-impulse" for r in problem.require):
            raise InputError(
                "nonnegative-impulse allows only an outer set and a certified point: ask for 0", "coverage"
            )

    def decide(digits: int) -> Outcome:
        search = Search(problem, box, problems.judge(problem), problems.deadline(claim))
        if len(box) == 1 and problem.about_roots and (solid or box[0][0] == box[0][1]):
            answer = search.on_line(digits, coverage)
        else:
            partition = (
                search.enclose_line(digits) if len(box) == 1 and solid and search.conditions.has_inner_cells else None
            )
            answer = search.cover(coverage, partition) if coverage is not None else search.answer
            answer = search.find() if answer.point is None and coverage is None else answer
        return _outcome(asked, answer, coverage, search.late)

    statement = asked.statement | ({} if coverage is None else {"coverage": coverage})
    return Question(statement, problems.within_floats(decide), anytime=True)


def _outcome(asked: Asked, answer: Answer, coverage: fmpq | None, late: bool) -> Outcome:
    proof, stop = asked.shown | answer.proof, "the timeout" if late else "the limit on the search"
    if answer.empty is not None:
        values: Table = {"intervals": []} if len(asked.names) == 1 else {}
        return Outcome(False, values, proof if "line" in proof else asked.shown | {"empty": answer.empty})
    if answer.point is None:
        return Outcome(
            None, message=f"no controller was found within {stop}, and none is ruled out: give a smaller 'box'"
        )
    values, proof = {"point": dict(zip(asked.names, answer.point))} | answer.values, proof | {"point": answer.met}
    notes: Table = {}
    if "controller" in asked.statement and asked.problem.controller[0]:
        num, den = (terms_at(terms, answer.point) for terms in asked.problem.controller)
        side = -1 if asked.statement["feedback"] == "positive" else 1
        notes["controller"] = {"num": side * num / den.leading_coefficient(), "den": den / den.leading_coefficient()}
    if coverage is None or (answer.coverage or 0) >= coverage:
        return Outcome(True, values, proof, notes)
    reached = fmpq(((answer.coverage or 0) * fmpq(10**6)).floor(), 10**6)
    message = f"the coverage reached within {stop} is {decimal(reached)}: ask for that, or allow more time"
    return Outcome(None, values, proof, notes | {"coverage": reached}, message)


def _setting(name: str, x: Json) -> str:
    return f"{name} = {in_full(x)}".replace("= ≈", "≈ ")


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    job = "is stabilizing" + " and meets the requirements" * ("require" in claim)
    if "point" not in values:
        where = " near the candidate" if "candidate" in claim else " in the box" * ("box" in claim)
        return [
            f"no choice of {', '.join(claim['parameters'])}{where} {job}"
            + ": a bad mode is fixed" * ("fixed" in result["proof"].get("empty", {}))
        ]
    lines = [f"{', '.join(_setting(name, x) for name, x in values['point'].items())} {job}"]
    if "intervals" in values:
        apart = (
            d
            for d in range(claim.get("digits", 6), 60)
            if all(short(a, d) != short(b, d) or a == b for a, b in values["intervals"])
        )
        digits = next(apart, 60)
        lines.append(
            "the set: " + listed([f"from {short(a, digits)} to {short(b, digits)}" for a, b in values["intervals"]])
        )
    if "inner" in values:
        least, most = values["inner_volume"], values["outer_volume"]
        lines.append(f"inner set: {counted(len(values['inner']), 'cell')}, volume {short(least, 4)}")
        lines.append(f"outer set: {counted(len(values['outer']), 'cell')}, volume {short(most, 4)}")
        if rational(most) and values["inner"]:
            lines.append(f"coverage {decimal(rational(least) / rational(most), 4)}")
    return lines
