"""What Python callers get back."""

import copy
import json
import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from flint import fmpq

from . import designs, solve
from .algebra.numbers import to_fraction
from .checker.command import printable
from .errors import InputError, UndecidedError
from .kinds import KINDS, reported
from .reporting import decimals
from .reporting.encoding import Json, interval, rational

Verdict = Literal["proved", "refuted", "unknown", "error"]


@dataclass(frozen=True)
class Enclosure:
    """A number that lies in the closed interval from `lo` to `hi`."""

    lo: Fraction
    hi: Fraction

    def __float__(self) -> float:
        return float((self.lo + self.hi) / 2)

    def __contains__(self, x: Fraction | float) -> bool:
        return self.lo <= x <= self.hi

    def __repr__(self) -> str:
        middle = (self.lo + self.hi) / 2
        return f"<Enclosure of {decimals.decimal(fmpq(middle.numerator, middle.denominator), 12)}>"


class Result:
    """A verdict with its values and its proof. It is true when proved, and false when refuted.

    Only `certify_many` gives the verdict "error", for a bad claim. To use that as an answer raises InputError.
    """

    def __init__(self, document: Json) -> None:
        self._document = document

    @property
    def verdict(self) -> Verdict:
        verdict: Verdict = self._document["verdict"]
        return verdict

    @property
    def name(self) -> str | None:
        name: str | None = self._document.get("name")
        return name

    @cached_property
    def values(self) -> dict[str, Any]:
        """The checked outputs: counts as int, exact numbers as Fraction or math.inf, the rest as Enclosure."""
        return {key: _decoded(node) for key, node in self._answer["values"].items()}

    @property
    def notes(self) -> dict[str, Any]:
        """Remarks for people, as JSON. The checker does not vouch for them."""
        return copy.deepcopy(dict(self._document.get("notes", {})))

    @property
    def message(self) -> str:
        """The reason for the verdict, in one line."""
        return reasons(self._document)[0]

    def to_dict(self) -> dict[str, Any]:
        return copy.deepcopy(dict(self._document))

    def to_json(self) -> str:
        """One line, as `exactctl certify --json` prints it."""
        return json.dumps(self._document)

    def to_control(self, name: str | None = None, *, dt: Any = None) -> Any:
        """A system among the values or in the claim, by default the controller, in float64 for python-control."""
        return designs.to_control(self._answer, name, dt)

    def to_scipy(self, name: str | None = None, *, dt: Any = None) -> Any:
        """As `to_control`, for scipy.signal."""
        return designs.to_scipy(self._answer, name, dt)

    def to_sympy(self, name: str | None = None) -> Any:
        """As `to_control`, but exact: an expression in s or z, or the matrices (A, B, C, D)."""
        return designs.to_sympy(self._answer, name)

    def rounded(self, numbers: str = "float64") -> "Result":
        """The claim decided again for the design as a machine holds it. The new result states what was asked."""
        return Result(solve.understand(designs.rounded_claim(self._answer, numbers), restated=True).decide())

    @property
    def _answer(self) -> Json:
        if self.verdict == "error":
            raise InputError(self.message)
        return self._document

    def __bool__(self) -> bool:
        if self._answer["verdict"] == "unknown":
            raise UndecidedError(f"the verdict is unknown, which is neither true nor false: {self.message}")
        return self.verdict == "proved"

    def __str__(self) -> str:
        return in_words(self._document)

    def __repr__(self) -> str:
        return f"<Result {self.verdict}: {self.message}>"


def reasons(document: Json) -> list[str]:
    if document["verdict"] in ("unknown", "error"):
        return [document["message"]]
    return reported.explain(document, KINDS[document["claim"]["claim"]].module.explain(document))


def in_words(document: Json, label: str | None = None) -> str:
    """The verdict and its reason, then the details, indented."""
    first, *details = reasons(document)
    label = document.get("name", label)
    if document["verdict"] != "error" and (numbers := document["notes"]["numbers"]) != "all are exact as given":
        details.append(f"numbers: {numbers}")
    start = f"{label}: " if label else ""
    return "\n  ".join(map(printable, [f"{start}{document['verdict']}: {first}", *details]))


def _decoded(node: Json) -> Any:
    if isinstance(node, str):
        return {"inf": math.inf, "-inf": -math.inf}.get(node) or to_fraction(rational(node))
    if isinstance(node, list):
        return [_decoded(item) for item in node]
    if isinstance(node, dict) and node.keys() == {"lo", "hi"}:
        return Enclosure(*map(to_fraction, interval(node)))
    return {key: _decoded(item) for key, item in node.items()} if isinstance(node, dict) else node
