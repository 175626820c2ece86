"""Another solver's figures against the checked truth. The comparison itself is exact."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from ..algebra.numbers import ZERO
from ..api.general import check
from ..errors import InputError, UndecidedError, at
from ..kinds import KINDS
from ..reading import arrays
from ..reading.numbers import Numbers, infinite
from ..reading.words import table
from ..reporting.decimals import decimal, listed
from ..reporting.encoding import Json, interval
from ..result import Result
from ..solve import understand

_MOST_DIGITS = 1000
Figure = fmpq | str
"""A finite number, or one of "inf", "-inf" and "nan"."""


@dataclass(frozen=True)
class Tolerance:
    """A figure is right when |figure - truth| <= max(atol, rtol |truth|)."""

    rtol: fmpq
    atol: fmpq

    @staticmethod
    def read(rtol: object, atol: object) -> "Tolerance":
        """A tolerance of 1e-6 is meant as the decimal that was typed."""
        rtol, atol = (str(x) if isinstance(x, float) else x for x in (rtol, atol))
        with at("rtol"):
            if not 0 <= (relative := Numbers().real(rtol)) < 1:
                raise InputError("this must be at least 0 and below 1")
        with at("atol"):
            if (absolute := Numbers().real(atol)) < 0:
                raise InputError("this number cannot be negative")
        return Tolerance(relative, absolute)

    def allows(self, figure: Figure, truth: Json) -> bool | None:
        """None if the enclosure does not settle it. The truths that a figure suits form an interval around it."""
        if isinstance(figure, str) or truth in ("inf", "-inf"):
            return isinstance(figure, str) and figure == truth
        ends = [figure - self.atol, figure + self.atol, figure / (1 + self.rtol), figure / (1 - self.rtol)]
        least, most = min(ends), max(ends)
        lo, hi = interval(truth)
        return True if least <= lo and hi <= most else False if hi < least or most < lo else None

    def __str__(self) -> str:
        return f"rtol {decimal(self.rtol)}" + f", atol {decimal(self.atol)}" * bool(self.atol)


def trusted(result: Result) -> Json:
    """The result's JSON, once the checker has accepted it."""
    if result.verdict == "unknown":
        raise UndecidedError(f"the truth is unknown: {result.message}")
    if not (report := check(result)):
        raise UndecidedError(f"the checker does not accept the proof: {report.message}")
    return result.to_dict()


def reproduction(claim: Json) -> str:
    return f"claim, for `exactctl certify`: {json.dumps(claim)}"


def mismatch(document: Json, given: Mapping[str, Any], tolerance: Tolerance) -> str | None:
    """What is wrong with the figures by a trusted result, or None. Digits are added until that is settled."""
    claim = {key: value for key, value in document["claim"].items() if key not in ("reported", "rtol")}
    if not (names := KINDS[claim["claim"]].figures):
        raise InputError(f"{claim['claim']} has no figures to compare: its verdict is the answer")
    figures = {key: _read(key, x) for key, x in table(given, names).items()}
    if not figures:
        raise InputError(f"give a figure to compare: {', '.join(names)}")
    if missing := figures.keys() - document["values"].keys():
        return f"there is no true {min(missing)}: {Result(document).message}\n{reproduction(claim)}"
    while True:
        faults = {key: _faults(key, x, document["values"][key], tolerance) for key, x in figures.items()}
        if wrong := [key for key, lines in faults.items() if any(lines)]:
            lines = [line for key in wrong for line in faults[key] if line][:8]
            return "\n".join([*lines, reproduction(claim | _reported({key: figures[key] for key in wrong}, tolerance))])
        if not any(faults.values()):
            return None
        if (digits := claim.get("digits", 12)) >= _MOST_DIGITS:
            raise UndecidedError(f"a figure's error equals the tolerance to {digits} digits: change the tolerance")
        claim["digits"] = min(4 * digits + 8, _MOST_DIGITS)
        document = trusted(Result(understand(claim, restated=True).decide()))


def _read(key: str, x: object) -> Figure | list[Figure]:
    def one(x: Any) -> Figure:
        if x != x:
            return "nan"
        return {1: "inf", -1: "-inf"}.get(infinite(x)) or Numbers().real(x)

    with at(key):
        return one(x) if arrays.as_list(x) is None else arrays.vector(x, one)


def _faults(key: str, figure: Figure | list[Figure], truth: Json, tolerance: Tolerance) -> list[str | None]:
    """A line for each entry that is wrong, and None for each that is not settled. Counts must be equal."""
    if isinstance(truth, list):
        figure = figure if isinstance(figure, list) else [figure]
        if len(figure) != len(truth):
            return [f"{key} has {len(figure)} entries, but the truth has {len(truth)}: {listed([*map(_true, truth)])}"]
        return [line for i, (x, t) in enumerate(zip(figure, truth)) for line in _faults(f"{key}[{i}]", x, t, tolerance)]
    if isinstance(figure, list):
        raise InputError("expected one number, but found a list", key)
    count = isinstance(truth, int)
    right = (Tolerance(ZERO, ZERO) if count else tolerance).allows(figure, str(truth) if count else truth)
    if right is not False:
        return [] if right else [None]
    line = f"{key} = {figure if isinstance(figure, str) else decimal(figure, 17)}, but the truth is {_true(truth)}"
    if count or isinstance(figure, str) or truth in ("inf", "-inf"):
        return [line]
    middle = sum(interval(truth), ZERO) / 2
    relative = f", relative {decimal(abs(figure / middle - 1), 3)}" if middle else ""
    return [f"{line}: error {decimal(figure - middle, 3)}{relative} (allowed: {tolerance})"]


def _true(node: Json) -> str:
    """A value as decimals. An enclosure's ends are rounded outward, so that what is shown still holds the truth."""
    if isinstance(node, int) or node in ("inf", "-inf"):
        return str(node)
    lo, hi = interval(node)
    if lo == hi:
        text = decimal(lo, 17)
        return text if Numbers().real(text) == lo else str(lo) if len(str(lo)) < 20 else f"about {text}"
    return f"in [{decimal(lo - abs(lo) / 10**16, 17)}, {decimal(hi + abs(hi) / 10**16, 17)}]"


def _reported(figures: dict[str, Figure | list[Figure]], tolerance: Tolerance) -> Json:
    """The keys that make a claim say that these figures are right. No claim can report nan or -inf."""
    texts = {key: [*map(_exactly, x)] if isinstance(x, list) else _exactly(x) for key, x in figures.items()}
    sayable = {key: x for key, x in texts.items() if "nan" not in x and "-inf" not in x}
    return {"reported": sayable, "rtol": _exactly(tolerance.rtol)} if sayable else {}


def _exactly(x: Figure) -> str:
    """Text that a claim reads as exactly this number. A float is shortest in hexadecimal."""
    if isinstance(x, str) or not 20 < len(str(x)) < 300 or Numbers().real(float(x)) != x:
        return str(x)
    return float(x).hex()
