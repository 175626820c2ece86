"""The independent checker: standard library only, and no search. docs/proofs.md specifies what it accepts."""

import json
from dataclasses import dataclass

from .figures import as_reported, reported
from .kinds import KINDS
from .parsing import Invalid, Json, integer, need, precision, table, word

FORMAT = 1


@dataclass(frozen=True)
class Report:
    """What the checker found. It is true when the result is valid."""

    name: str | None
    valid: bool
    message: str

    def __bool__(self) -> bool:
        return self.valid


def check(result: Json) -> Report:
    """Whether a result, as parsed JSON or as JSON text, proves its verdict and its values."""
    name = None
    try:
        if isinstance(result, str | bytes):
            result = parse(result)
        need(isinstance(result, dict), "a result must be an object")
        name = result["name"] if isinstance(result.get("name"), str) else None
        return Report(name, True, _verify(result))
    except Invalid as reason:
        return Report(name, False, str(reason))
    except (ArithmeticError, AttributeError, LookupError, MemoryError, RecursionError, TypeError, ValueError) as error:
        return Report(name, False, f"the result is malformed ({type(error).__name__})")


def _verify(result: dict[str, Json]) -> str:
    need(result.get("verdict") in ("proved", "refuted"), "only a proved or refuted result proves anything")
    need(integer(result.get("format"), 1, 1 << 30) == FORMAT, "the result has a newer format than this checker knows")
    table(result, "the result", "format claim verdict values proof", "name notes")
    claim, verdict = result["claim"], result["verdict"]
    need(all(isinstance(result[key], dict) for key in ("claim", "values", "proof")), "a part is not an object")
    kind = word(claim.get("claim"), *KINDS)
    precision(claim)  # these two are read here too, as a claim may be false before its kind needs them
    word(claim.get("time", "continuous"), "continuous", "discrete")
    restatement, figures = KINDS[kind]
    own = {key: value for key, value in claim.items() if "reported" not in claim or key not in ("reported", "rtol")}
    holds = restatement(own, result["values"], result["proof"])
    if "reported" in claim:  # a claim that is false anyway may lack the values
        stated, rtol = reported(claim, figures)
        holds = holds and as_reported(stated, rtol, result["values"])
    need(holds == (verdict == "proved"), f"the proof shows that the claim is {'true' if holds else 'false'}")
    return f"{kind} is {verdict}"


def parse(text: str | bytes) -> Json:
    """JSON in which no key is repeated: readers disagree on which of the two counts."""
    try:
        return json.loads(text, object_pairs_hook=_unique)
    except (ValueError, RecursionError) as error:
        raise Invalid(f"this is not JSON: {error}") from None


def _unique(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
    need(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)
