"""From a claim in any form to the JSON of its result."""

import json
from dataclasses import dataclass, replace
from typing import Any

from .checker import FORMAT
from .errors import InputError, at
from .kinds import COMMON, KINDS, SUBJECTS, Kind, reported
from .kinds.reported import Reported
from .model.outcome import Outcome, Question
from .reading.claim import Claim
from .reading.words import shown, table, word
from .reporting.encoding import Json, encode

_EVERY_KEY = [*COMMON, *dict.fromkeys(key for kind in KINDS.values() for key in kind.keys)]
_COMPARED = ("at_least", "below", "reported", "rtol")


@dataclass(frozen=True)
class Understood:
    """`head` is the part of the result that is known before the search."""

    head: Json
    question: Question
    digits: int
    timeout: float | None
    reported: Reported | None

    @property
    def patience(self) -> float | None:
        """Seconds until the process is ended. What a search has found in time still has to be written and checked."""
        return 5 * self.timeout + 10 if self.timeout is not None and self.question.anytime else self.timeout

    def outcome(self) -> Outcome:
        """Digits are added until each value is told apart from the numbers it is compared with, or found equal."""
        bounds, digits = self.question.bounds, self.digits
        most = 500 + 4 * len(json.dumps([self.head["claim"].get(key) for key in _COMPARED]))
        while (outcome := self.question.decide(digits)).holds:
            own = [bound.answer(outcome.values) for bound in bounds]
            figures = self.reported.answers(outcome.values) if self.reported else {}
            if False in own:
                return replace(outcome, holds=False)
            if missing := figures.keys() - outcome.values.keys():
                if "undecided" in outcome.notes:
                    return Outcome(None, message=str(outcome.notes["undecided"]))
                raise InputError(f"this claim yields no '{min(missing)}' to compare with", "reported")
            if None not in own and (wrong := [key for key, answer in figures.items() if answer is False]):
                return replace(outcome, holds=False, notes=outcome.notes | {"misreported": wrong})
            if None not in [*own, *figures.values()]:
                break
            if digits > most:
                return Outcome(
                    None, message=f"a value agrees with its bound to {digits} digits: move the bound a little"
                )
            digits = 2 * digits + 8
        return outcome

    def decide(self) -> Json:
        outcome = self.outcome()
        verdict = {True: "proved", False: "refuted", None: "unknown"}[outcome.holds]
        result = finished(self.head, verdict, encode(outcome.values), encode(outcome.proof), encode(outcome.notes))
        return result | {"message": outcome.message} if outcome.holds is None else result


def finished(head: Json, verdict: str, values: Json, proof: Json, notes: Json) -> Json:
    start = {key: head[key] for key in ("format", "name", "claim") if key in head}
    return start | {"verdict": verdict, "values": values, "proof": proof, "notes": notes | head["notes"]}


def unknown(head: Json, message: str) -> Json:
    return finished(head, "unknown", {}, {}, {}) | {"message": message}


def asserted(result: Json) -> Json | None:
    """What the checker must accept before a result is relied on, if it asserts anything.

    An unknown one with values has sets that fall short of the coverage asked for. It asserts the coverage reached.
    """
    if result["verdict"] != "unknown":
        return result
    if not result["values"]:
        return None
    claim = result["claim"] | {"coverage": result["notes"].get("coverage", "0")}
    return {key: node for key, node in result.items() if key != "message"} | {"claim": claim, "verdict": "proved"}


def understand(given: Any, restated: bool = False) -> Understood:
    """Read a claim, or raise InputError. `restated` is for the claim of a result."""
    kind = _kind(table(given))
    claim = Claim(table(given, kind.all_keys) | {"claim": kind.name}, restated)
    claim.numbers.forget()
    question = kind.module.ask(claim)
    figures = reported.read(claim, kind.figures)
    statement = {"claim": kind.name, **encode(question.statement | (figures.statement() if figures else {}))}
    if "digits" in claim:
        statement["digits"] = claim.digits
    head = {"format": FORMAT, "claim": statement, "notes": {"numbers": claim.account()}}
    if (name := claim.optional("name", _name)) is not None:
        head["name"] = name
    return Understood(head, question, claim.digits, claim.timeout, figures)


def _kind(entries: dict[str, Any]) -> Kind:
    if "claim" not in entries:
        table(entries, [*_EVERY_KEY, "claims"])
        raise InputError(f"the key 'claim' is missing: it is one of {', '.join(KINDS)}")
    with at("claim"):
        return KINDS[word(entries["claim"], KINDS, "kinds")]


def _name(x: object) -> str:
    if not isinstance(x, str | int) or isinstance(x, bool):
        raise InputError(f"expected text, but found {shown(x)}")
    return str(x)


def name_of(given: Any) -> str | None:
    """The name of a claim that may be bad in any other way."""
    try:
        return _name(next(value for key, value in given.items() if key.strip().lower() == "name"))
    except (AttributeError, StopIteration, ValueError):
        return None


def with_defaults(given: Any, defaults: dict[str, Any]) -> Any:
    """A file's defaults fill in the keys that this kind has. A claim's own subject replaces theirs."""
    if not defaults:
        return given
    own, shared = table(given), table(defaults, _EVERY_KEY)
    usable = {*_kind(shared | own).all_keys}
    if subjects := own.keys() & SUBJECTS:
        usable -= (
            {*SUBJECTS}
            if "plant" in subjects
            else {*SUBJECTS, "controller", "controller_numbers", "feedback", "map", "weight"}
        )
    return {key: value for key, value in shared.items() if key in usable and key.lower() not in own} | own
