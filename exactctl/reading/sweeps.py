"""Samples of a frequency response, in rad/s and real and imaginary parts, with a bound on what conversion lost."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from flint import arb, fmpq

from ..algebra.balls import ends, precision
from ..algebra.numbers import ONE, TEN, ZERO, log2
from ..checker import limits
from ..errors import InputError, at
from ..model.measurements import Sample
from . import arrays
from .numbers import Numbers, integer, library
from .sweep_files import Sheet, sheet
from .words import shown, table, word

_UNITS = {"rad/s": ONE, "Hz": ONE, "kHz": TEN**3, "MHz": TEN**6, "GHz": TEN**9}
_ROLES = {
    "frequency": r"freq|omega|ω|rad/s|hz\b|^[fw]\b",
    "real": r"(?<![a-z])re(al)?(?![a-z])",
    "imaginary": r"(?<![a-z])im(ag|aginary)?(?![a-z])",
    "phase": r"phase|angle|(?<![a-z])(arg|phi|deg(rees?)?|rad)(?![a-z])|°|φ",
    "magnitude": r"db(?![a-z])|mag|gain|ampl|abs|\|",
}
_KEYS = ("file", "rows", "columns", "trace", "frequency", "magnitude", "phase")


class Sweep(NamedTuple):
    """Each sample is within `lost` of the file's, and its frequency within `shifted`. `read` says how, in words."""

    samples: list[Sample]
    lost: list[fmpq]
    shifted: list[fmpq]
    read: str


def sweep(x: Any, numbers: Numbers) -> Sweep:
    """Rows [w, re, im] or [w, response], python-control's frequency-response data, or a table with `file` or `rows`."""
    if library(x) == "control" and hasattr(x, "omega"):
        if (x.noutputs, x.ninputs) != (1, 1) or x.isdtime(strict=True):
            raise InputError("the response must be in continuous time, with one input and one output")
        x = list(zip(x.omega.tolist(), x.frdata[0, 0].tolist()))
    keys = (
        table(x, _KEYS)
        if isinstance(x, Mapping)
        else {"file": x}
        if isinstance(x, str) and "[" not in x
        else {"rows": x}
    )
    if ("file" in keys) == ("rows" in keys):
        raise InputError("give one of 'file' and 'rows'")
    if "rows" in keys:
        polar = "magnitude" in keys or "phase" in keys
        given = keys["rows"].tolist() if hasattr(keys["rows"], "tolist") else keys["rows"]
        rows = given if isinstance(given, list | tuple) else arrays.as_list(given) or []
        found = Sheet(["rad/s", *(("magnitude", "phase") if polar else ("real", "imag"))], list(rows), [])
        return _converted(found, keys, numbers)
    with at(f"file {shown(str(keys['file'])[-57:])}"):
        return _converted(sheet(str(keys["file"])), keys, numbers)


def _role(heading: str) -> str | None:
    return next((role for role, pattern in _ROLES.items() if re.search(pattern, heading.lower())), None)


def _columns(headings: list[str], keys: dict[str, Any]) -> dict[str, int]:
    """The frequency's column, and those of the real and imaginary parts or of the magnitude and phase."""
    if "columns" in keys:
        with at("columns"):
            chosen = {role: _column(x, headings) for role, x in table(keys["columns"], _ROLES).items()}
            if chosen.keys() - {"frequency"} not in ({"real", "imaginary"}, {"magnitude", "phase"}):
                raise InputError("name 'real' and 'imaginary', or 'magnitude' and 'phase'")
        return {"frequency": 0} | chosen
    trace = str(keys.get("trace", "")).lower()
    roles = {role: [i for i, h in enumerate(headings) if _role(h) == role] for role in _ROLES}
    roles = {r: [i for i in found if r == "frequency" or trace in headings[i].lower()] for r, found in roles.items()}
    if len(roles["phase"]) == 1 and len(roles["magnitude"]) > 1:  # the one of the same channel as the phase
        channel = re.findall(r"\d+", headings[roles["phase"][0]])
        roles["magnitude"] = [i for i in roles["magnitude"] if channel and re.findall(r"\d+", headings[i]) == channel]
    for pair in (("real", "imaginary"), ("magnitude", "phase")):
        if all(len(roles[role]) == 1 for role in ("frequency", *pair)):
            return {role: roles[role][0] for role in ("frequency", *pair)}
    names = f" (they are {', '.join(map(shown, headings[:9]))})" if any(headings) else ""
    raise InputError(
        f"it is not clear which columns hold the response{names}: pick a 'trace' by a part of its heading, "
        "or give 'columns', as in {frequency = 1, magnitude = 2, phase = 3} or {real = 2, imaginary = 3}"
    )


def _column(x: Any, headings: list[str]) -> int:
    if not isinstance(x, str) or x.isdigit():
        return integer(x, 1, len(headings)) - 1
    if len(found := [i for i, heading in enumerate(headings) if x.lower() in heading.lower()]) != 1:
        raise InputError(f"{shown(x)} is part of {len(found)} headings, and not of one")
    return found[0]


def _unit(role: str, heading: str, keys: dict[str, Any]) -> str:
    choices = {
        "frequency": {
            "rad/s": r"(?i:(?<![a-z])rad/s)",
            "Hz": r"(?i:(?<![a-z])hz)",
            "kHz": "(?i:khz)",
            "MHz": "M(?i:hz)",
            "GHz": "(?i:ghz)",
        },
        "magnitude": {"dB": r"(?i:db(?![a-z]))", "linear": r"(?i:lin|abs|v/v|ratio)"},
        "phase": {"degrees": r"(?i:deg|°)", "radians": "(?i:rad)"},
    }[role]
    if role in keys:
        with at(role):
            return word({"deg": "degrees", "rad": "radians"}.get(str(keys[role]).lower(), keys[role]), choices)
    if len(found := [unit for unit, pattern in choices.items() if re.search(pattern, heading)]) != 1:
        raise InputError(f"the unit of the {role} is not stated: give the key '{role}', one of {', '.join(choices)}")
    return found[0]


def _converted(found: Sheet, keys: dict[str, Any], numbers: Numbers) -> Sweep:
    columns = _columns(found.headings, keys)
    units = {role: _unit(role, found.headings[i], keys) for role, i in columns.items() if role in _KEYS}
    if not 2 <= len(found.rows) <= limits.SAMPLES:
        raise InputError(f"there must be from 2 to {limits.SAMPLES:,} samples, each a row [w, re, im]")
    order = [columns[role] for role in ("frequency", "real", "imaginary", "magnitude", "phase") if role in columns]
    rows = []
    for k, row in enumerate(found.rows):
        with at(f"line {found.lines[k]}" if found.lines else f"[{k}]"):
            cells = arrays.as_list(row) or []
            if len(cells) == 2 and "real" in columns:
                cells = [cells[0], (z := numbers.exact(cells[1])).re, z.im]
            if len(cells) != len(found.headings):
                raise InputError("a sample is a row [w, re, im]")
            rows.append([numbers.real(cells[i]) for i in order])
    if rows[0][0] > rows[-1][0]:
        rows.reverse()
    if bad := next((b for a, b in zip([[-ONE], *rows], rows) if b[0] <= a[0] or b[0] < 0), None):
        raise InputError(f"the frequencies must rise, or fall, and not be negative: see {float(bad[0]):.9g}")
    with precision(160):
        frequencies = [_frequency(row[0], units["frequency"], k == 0) for k, row in enumerate(rows)]
        responses = [_response(row[1], row[2], units) for row in rows]
    samples = [Sample(w, re, im) for (w, _), (re, im, _) in zip(frequencies, responses)]
    read = f"{len(rows):,} samples in {', '.join(units.values())}" + ", real and imaginary parts" * ("real" in columns)
    return Sweep(samples, [lost for *_, lost in responses], [shift for _, shift in frequencies], read)


def _grain(size: fmpq) -> fmpq:
    return TEN ** (log2(size) * 30103 // 100000 - 15)


def _frequency(x: fmpq, unit: str, first: bool) -> tuple[fmpq, fmpq]:
    """In rad/s, rounded into the band, and by how much at most."""
    if unit == "rad/s" or x == 0:
        return x, ZERO
    lo, hi = ends(2 * arb.pi() * (x * _UNITS[unit]))
    grain = _grain(lo)
    return ((hi / grain).ceil() if first else (lo / grain).floor()) * grain, 2 * grain


def _response(a: fmpq, b: fmpq, units: dict[str, str]) -> tuple[fmpq, fmpq, fmpq]:
    if "phase" not in units:
        return a, b, ZERO
    if abs(a) > 20 * limits.EXPONENT if units["magnitude"] == "dB" else a < 0:
        raise InputError(f"{float(a):.6g} is no magnitude in {units['magnitude']} terms: see the key 'magnitude'")
    size = arb(10) ** arb(a / 20) if units["magnitude"] == "dB" else arb(a)
    if size.is_zero():
        return ZERO, ZERO, ZERO
    sine, cosine = arb.sin_cos_pi_fmpq(b / 180) if units["phase"] == "degrees" else arb(b).sin_cos()
    grain, parts = _grain(size.mid().fmpq()), (size * cosine, size * sine)
    re, im = ((part.mid().fmpq() / grain + ONE / 2).floor() * grain for part in parts)
    return re, im, (sum(part.rad().fmpq() for part in parts) / grain + 1).ceil() * grain
