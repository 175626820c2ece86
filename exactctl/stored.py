"""Results read back from JSON. No verdict is taken on trust, and no note is relied on to be well formed."""

import re
from typing import Any

from . import checker, solve
from .checker.parsing import Invalid
from .errors import InputError, at
from .kinds import KINDS, reported
from .reading.files import is_result
from .reporting.encoding import Json

_HUGE_EXPONENT = re.compile(r"[0-9._][eE][-+]?[0-9_]{7}")


def parsed(given: Any) -> Json:
    try:
        return checker.parse(given) if isinstance(given, str | bytes) else given
    except Invalid as reason:
        raise InputError(str(reason)) from None


def accepted(document: Any) -> Json:
    """One that is proved or refuted must pass the checker. An unknown one keeps its values only if they do."""
    if not is_result(document):
        raise InputError("this is not a result: it has no verdict")
    name = {"name": document["name"]} if isinstance(document.get("name"), str) else {}
    notes = document["notes"] if isinstance(document.get("notes"), dict) else {}
    numbers = {"numbers": notes["numbers"] if isinstance(notes.get("numbers"), str) else "as the claim states them"}
    message = document["message"] if isinstance(document.get("message"), str) else "no reason is given"
    if document["verdict"] == "error":
        return {"name": name.get("name"), "verdict": "error", "message": message}
    if document["verdict"] == "unknown":
        with at("claim"):
            head = solve.understand(document.get("claim"), restated=True).head
        head |= name | {"notes": numbers}
        whole = solve.finished(head, "unknown", document.get("values") or {}, {}, notes) | {"message": message}
        if (stated := solve.asserted(whole)) is None:
            return whole
        proof = {"proof": document.get("proof")}
        return whole | proof if checker.check(stated | proof) else solve.unknown(head, message)
    if not (report := checker.check(document)):
        raise InputError(f"the checker does not accept this result: {report.message}")
    result = {"format": document["format"]} | name | {key: node for key, node in document.items() if key != "name"}
    result["notes"] = notes | numbers
    return result if _explicable(result) else result | {"notes": numbers | {"unexplained": True}}


def _explicable(result: Json) -> bool:
    """A result is valid whatever its notes are, but its reason is put in words from them."""
    if _HUGE_EXPONENT.search(str(result["notes"])):
        return False
    try:
        reported.explain(result, KINDS[result["claim"]["claim"]].module.explain(result))
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        return False
    return True
