"""A design review: the usual figures of one loop, each from a claim of its own."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import markup, pictures
from .checker.command import printable
from .errors import InputError
from .kinds import REVIEW
from .reading.claim import Claim
from .reading.words import table
from .reporting.decimals import rough, short
from .reporting.encoding import Json
from .result import Result, reasons

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def claims(given: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """Those that fit the loop, by name. Stability comes first, and the rest are worth asking only if it holds."""
    entries = table(given, REVIEW.all_keys)
    claim = Claim(entries)
    loop = claim.loop()
    scalar, band = loop.plant.shape == (1, 1), {"band": entries.pop("band", None)}
    rows: dict[str, tuple[bool, dict[str, Any]]] = {
        "stability": (True, {"claim": "stable"}),
        "gain margin": (scalar, {"claim": "gain-margin"}),
        "phase margin": (scalar, {"claim": "phase-margin"}),
        "delay margin": (scalar and claim.clock.time == "continuous", {"claim": "delay-margin"}),
        "peak of S": (True, {"claim": "hinf-norm", "map": "S"}),
        "peak of T": (True, {"claim": "hinf-norm", "map": "T"}),
        "step response": (scalar, {"claim": "step-response"} | band),
    }
    return {name: entries | own | {"name": name} for name, (fits, own) in rows.items() if fits}


class Review(Mapping[str, Result]):
    """The results of a design review, by name. It prints as a table, and is true when the loop is stable."""

    def __init__(self, results: Mapping[str, Result]) -> None:
        self._results = dict(results)

    def __getitem__(self, name: str) -> Result:
        return self._results[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __bool__(self) -> bool:
        return bool(self["stability"])

    def __repr__(self) -> str:
        return in_a_table([result._document for result in self.values()])

    def _repr_html_(self) -> str:
        rows = _table([result._document for result in self.values()])
        cells = (
            (markup.text(name), verdict and markup.badge(verdict), markup.text(text)) for name, verdict, text in rows
        )
        return markup.in_a_notebook(markup.table(cells))

    def plot(self, picture: str | None = None, *, figure: Any = None) -> "Figure":
        """The poles, Bode's and Nyquist's diagrams with both margins, the step response, and the gains of S and T."""
        names = pictures.names_for("review", picture)
        found = {name: result._document for name, result in self.items() if result.verdict != "unknown"}
        loop = found.get("stability")
        if margins := [found[name] for name in ("gain margin", "phase margin") if name in found]:
            values = {key: node for margin in margins for key, node in margin["values"].items()}
            values["crossovers"] = [entry for margin in margins for entry in margin["values"]["crossovers"]]
            loop = margins[0] | {"values": values}
        period = {key: node for key, node in (loop["claim"] if loop else {}).items() if key == "dt"}
        peaks = [found[name] | {"claim": found[name]["claim"] | period} for name in found if name.startswith("peak")]
        sources = {"roots": [found.get("stability")], "step": [found.get("step response")], "gain": peaks}
        offered = ((name, result) for name in names for result in sources.get(name, [loop]) if result)
        if not (panels := [(name, result) for name, result in offered if pictures.PICTURES[name].fits(result)]):
            raise InputError(f"this review has no picture '{names[0]}'")
        return pictures.draw(panels, f"{self['stability'].verdict}: {self['stability'].message}", None, figure)


def in_a_table(documents: list[Json]) -> str:
    return "\n".join(printable(f"{name:15}{verdict:9}{text}") for name, verdict, text in _table(documents))


def _table(documents: list[Json]) -> list[tuple[str, str, str]]:
    rows = [(name, document["verdict"], text) for document in documents for name, text in _rows(document)]
    if (numbers := documents[0]["notes"]["numbers"]) != "all are exact as given":
        rows.append(("numbers", "", numbers))
    return rows


def _rows(document: Json) -> Iterator[tuple[str, str]]:
    name, values, claim = document["name"], document["values"], document["claim"]
    digits = claim.get("digits", 6)
    if document["verdict"] != "proved" or name == "stability":
        yield name, reasons(document)[0]
    elif "crossovers" in values:
        keys = [key for key in values if key != "crossovers"]
        unit = {"degrees": "°", "seconds": " s"}.get(keys[0], "")
        per = "rad/sample" if claim["time"] == "discrete" and "dt" not in claim else "rad/s"
        parts = []
        for key in keys:
            where = [c["frequency"] for c in values["crossovers"] if values[key] in (c.get("gain"), c.get(key))]
            figure = short(values[key], digits) + unit * (values[key] != "inf")
            parts.append(figure + (f" at {short(where[0])} {per}" if where else ""))
        yield name, parts[0] if len(parts) == 1 else f"from {parts[0]} to {parts[1]}"
    elif "norm" in values:
        notes = document["notes"]
        yield (
            name,
            short(values["norm"], digits)
            + (f" at {rough(notes['frequency'])} {notes['unit']}" if "unit" in notes else ""),
        )
    else:
        yield "final value", short(values["final"], digits)
        for key in ("overshoot", "undershoot") if "overshoot" in values else ("peak", "trough"):
            yield key, short(values[key], digits) + "%" * key.endswith("shoot")
        if "settling_time" in values:
            unit = "samples" if claim["time"] == "discrete" else "s"
            yield "settling time", f"{short(values['settling_time'], digits)} {unit} (band {short(claim['band'])})"
