"""What Python callers get back."""

import copy
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from flint import fmpq

from . import designs, markup, pictures, solve, stored
from .algebra.numbers import to_fraction
from .checker.command import printable
from .errors import InputError, UndecidedError
from .kinds import KINDS, reported
from .reporting import decimals
from .reporting.encoding import Json, interval, rational

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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

    @classmethod
    def from_json(cls, given: str | bytes | Mapping[str, Any]) -> "Result":
        """A stored result, as text or as a dictionary. One that the checker does not accept raises InputError."""
        return cls(stored.accepted(copy.deepcopy(dict(given)) if isinstance(given, Mapping) else stored.parsed(given)))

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

    def plot(self, picture: str | None = None, *, slice: Any = None, figure: Any = None) -> "Figure":
        """A matplotlib figure with all the result's pictures, or the one named. They are in floats, and decide nothing.

        `slice` fixes parameters of a set of controllers, and `figure` is one of your own to draw on.
        """
        panels = pictures.panels_of(self._answer, picture)
        return pictures.draw(
            panels, f"{self.name}: " * bool(self.name) + f"{self.verdict}: {self.message}", slice, figure
        )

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
        return f"<Result {self.verdict}: {printable(self.message)}>"

    def _repr_html_(self) -> str:
        return markup.card(self._document, _with_numbers(self._document))


def reasons(document: Json) -> list[str]:
    if document["verdict"] in ("unknown", "error"):
        return [document["message"]]
    if "unexplained" in document["notes"]:
        return [f"{document['claim']['claim']} is {document['verdict']}"]
    return reported.explain(document, KINDS[document["claim"]["claim"]].module.explain(document))


def _with_numbers(document: Json) -> list[str]:
    numbers = "all are exact as given" if document["verdict"] == "error" else document["notes"]["numbers"]
    return reasons(document) + [f"numbers: {numbers}"] * (numbers != "all are exact as given")


def in_words(document: Json, label: str | None = None) -> str:
    """The verdict and its reason, then the details, indented."""
    first, *details = _with_numbers(document)
    label = document.get("name", label)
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
