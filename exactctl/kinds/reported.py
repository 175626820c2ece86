"""`reported` and `rtol`: another solver's figures, as bounds on the values of any kind."""

from dataclasses import dataclass
from typing import Any

from flint import fmpq

from ..algebra.numbers import Interval, point
from ..errors import InputError, at
from ..model.outcome import Table
from ..reading import arrays
from ..reading.claim import Claim
from ..reading.numbers import infinite
from ..reading.words import table
from ..reporting.decimals import numbers, short
from ..reporting.encoding import Json

_LISTS = ("reflection", "roots", "multiplicities")


@dataclass(frozen=True)
class Reported:
    figures: dict[str, Any]
    rtol: fmpq

    def statement(self) -> Table:
        return {"reported": self.figures, "rtol": self.rtol}

    def answers(self, values: Table) -> dict[str, bool | None]:
        """For each figure, whether |figure - truth| <= rtol |truth|; None if the value does not settle that."""
        return {key: self._within(x, values[key]) if key in values else None for key, x in self.figures.items()}

    def _within(self, figure: Any, truth: Any) -> bool | None:
        if isinstance(figure, list):
            answers = list(map(self._within, figure, truth))
            return False if len(figure) != len(truth) or False in answers else None if None in answers else True
        if isinstance(figure, str) or isinstance(truth, str):
            return isinstance(figure, str) and isinstance(truth, str)
        lo, hi = truth if isinstance(truth, Interval) else point(fmpq(truth))
        least, most = sorted([figure / (1 + self.rtol), figure / (1 - self.rtol)])
        return True if least <= lo and hi <= most else False if hi < least or most < lo else None


def read(claim: Claim, names: tuple[str, ...]) -> Reported | None:
    if "reported" not in claim:
        if "rtol" in claim:
            raise InputError("this is the tolerance of 'reported', which is missing", "rtol")
        return None

    def number(x: object) -> fmpq | str:
        return "inf" if infinite(x) > 0 else claim.numbers.real(x)

    def figures(given: object) -> dict[str, Any]:
        if not names and table(given):
            raise InputError(f"{claim.kind} has no figures to compare")
        found = table(given, names)
        for key, x in found.items():
            with at(key):
                found[key] = arrays.vector(x, number) if key in _LISTS else number(x)
        return found

    rtol = claim.optional("rtol", claim.nonnegative)
    if rtol is not None and rtol >= 1:
        raise InputError("this must be below 1", "rtol")
    return Reported(claim.required("reported", figures), fmpq(1, 10**6) if rtol is None else rtol)


def explain(result: Json, lines: list[str]) -> list[str]:
    """The kind's own lines, with what the comparison found."""
    claim, wrong = result["claim"], result["notes"].get("misreported", [])
    if "reported" not in claim or not (wrong or result["verdict"] == "proved"):
        return lines
    if not wrong:
        return [*lines, f"the reported figures are within {short(claim['rtol'])} of the truth"]

    def words(node: Json) -> str:
        return f"[{numbers(node)}]" if isinstance(node, list) else short(node, 12)

    return [
        f"the reported {key}, {words(claim['reported'][key])}, is not within {short(claim['rtol'])} "
        f"of the true {words(result['values'][key])}"
        for key in wrong
    ] + lines
