"""The facts about a measured plant. Whatever rounding the samples needed goes into their bounds."""

from itertools import pairwise
from typing import Any

from flint import fmpq, fmpq_poly

from ..algebra.numbers import TEN, ZERO, log2, square_root
from ..checker import limits
from ..errors import InputError, at
from ..model.measurements import Facts, Stretch, between_samples, chebyshev_series
from ..model.outcome import Table
from . import arrays
from .claim import Claim
from .numbers import integer
from .sweeps import Sweep, sweep
from .words import table, word

_SAFETY = 2
"""An estimated slope is this many times the steepest chord of its gap and the two beside it."""


def facts(claim: Claim) -> tuple[Facts, Table, str]:
    """With the keys that state them, and how the samples were read."""
    claim.clock.imply("continuous", "a measured frequency response")
    counts = {
        key: claim.required(key, lambda x: integer(x, 0, limits.DEGREE))
        for key in ("unstable_poles", "unstable_zeros", "relative_degree", "rolloff")
        if key in claim
    }
    statement: Table = {}
    if "unstable_poles" in counts:
        if "unstable_zeros" in counts:
            raise InputError("give 'unstable_poles' or 'unstable_zeros', not both")
        counts.pop("relative_degree", None)
    elif "unstable_zeros" in counts and counts.get("relative_degree"):
        statement["tail_phase"] = claim.optional("tail_phase", lambda x: word(x, ["settled"])) or "settled"
    else:
        raise InputError("give 'unstable_poles', or else 'unstable_zeros' and a 'relative_degree' of 1 or more")
    tail, rolloff = claim.required("tail", claim.nonnegative), counts.get("rolloff", 0)
    if claim.subject("data", "fit", loop_keys=()) == "fit":
        stretches, read = [_fitted(claim, statement)], "a Chebyshev fit"
    else:
        found = claim.required("data", lambda x: sweep(x, claim.numbers))
        (stretches, tail), read = _sampled(claim, found, tail, rolloff, statement), found.read
    for end, w, limit, place in ((stretches[0], ZERO, None, "error"), (stretches[-1], stretches[-1].hi, tail, "tail")):
        size = end.im(w) ** 2 + (0 if limit is None else end.re(w) ** 2)
        if square_root(size, 30).lo > square_root(end.spread(w), 30).hi + (limit or 0):
            cause = "the response at w = 0 must be real" if limit is None else "the last sample lies beyond it"
            raise InputError(f"no plant fits: {cause}", "head" if limit is None and "head" in claim else place)
    known = counts.get("unstable_poles"), counts.get("unstable_zeros", 0), counts.get("relative_degree", 0)
    return Facts(stretches, tail, rolloff, *known), statement | counts | {"tail": tail}, read


def _up(x: fmpq, digits: int = 6) -> fmpq:
    unit = TEN ** (log2(x) * 30103 // 100000 - digits) if x else TEN
    return (x / unit).ceil() * unit


def _bounds(claim: Claim, x: Any, count: int, each: str) -> list[fmpq]:
    given = x.tolist() if hasattr(x, "tolist") else x
    given = given if isinstance(given, list | tuple) else arrays.as_list(given)
    if given is None:
        return [claim.nonnegative(x)] * count
    if len(given) != count:
        raise InputError(f"expected one number, or one per {each} ({count:,}), but there are {len(given):,}")
    return [claim.nonnegative(entry) for entry in given]


def _slopes(claim: Claim, found: Sweep, statement: Table) -> list[fmpq]:
    given = claim.entries.get("slope")
    if given is None:
        raise InputError("the key 'slope' is missing: bound |dH/dw|, or say 'estimate' to assume one from the samples")
    if claim.entries.get("estimated") not in (None, False, "false"):
        statement["estimated"] = True
    if not isinstance(given, str) or not given.strip().lower().startswith("estimate"):
        slopes = claim.required("slope", lambda x: _bounds(claim, x, len(found.samples) - 1, "gap"))
        return _widest_near(slopes) if any(found.shifted) else slopes  # a rounded frequency moves the ends of gaps
    statement["estimated"] = True
    chords = [
        square_root((b.re - a.re) ** 2 + (b.im - a.im) ** 2, 6).hi / (b.w - a.w) for a, b in pairwise(found.samples)
    ]
    return [_up(_SAFETY * slope, 2) for slope in _widest_near(chords)]


def _widest_near(bounds: list[fmpq]) -> list[fmpq]:
    return [max(bounds[max(k - 1, 0) : k + 2]) for k in range(len(bounds))]


def _sampled(claim: Claim, found: Sweep, tail: fmpq, rolloff: int, statement: Table) -> tuple[list[Stretch], fmpq]:
    samples = found.samples
    if any(a.w >= b.w for a, b in pairwise(samples)):
        raise InputError("two frequencies agree to 15 digits", "data")
    share = claim.optional("relative_error", claim.nonnegative)
    errors = [ZERO] * len(samples)
    if share is None or "error" in claim:
        errors = claim.required("error", lambda x: _bounds(claim, x, len(samples), "sample"))
    slopes = _slopes(claim, found, statement)
    beside = [max(pair) for pair in pairwise([slopes[0], *slopes, slopes[-1]])]
    drift = [lost + slope * shift for lost, shift, slope in zip(found.lost, found.shifted, beside)]
    extra = [
        _up(d + (share * (square_root(s.re**2 + s.im**2, 8).hi + lost) if share else 0))
        for d, s, lost in zip(drift, samples, found.lost)
    ]
    errors = [e + more for e, more in zip(errors, extra)]
    head = ZERO
    if samples[0].w > 0:
        if "head" not in claim:
            raise InputError(
                f"the sweep starts at {float(samples[0].w):.6g} rad/s, and not at 0: "
                "give 'head', a bound on |H - first sample| below that"
            )
        statement["head"] = head = claim.required("head", claim.nonnegative) + _up(drift[0])
    if shift := found.shifted[-1]:
        tail = _up((tail + slopes[-1] * shift) * (1 + shift / samples[-1].w) ** rolloff, 12)
    statement["data"] = [list(sample) for sample in samples]
    statement |= {key: x[0] if x.count(x[0]) == len(x) else x for key, x in (("error", errors), ("slope", slopes))}
    return between_samples(samples, errors, slopes, head), tail


def _fitted(claim: Claim, statement: Table) -> Stretch:
    if unused := [key for key in ("slope", "head", "relative_error") if key in claim]:
        raise InputError("this belongs to 'data': a fit's 'error' holds on the whole band", unused[0])
    with at("fit"):
        fit = Claim(table(claim.entries["fit"], ("band", "real", "imaginary", "imaginary_over_w")))
        key, band = fit.subject("imaginary", "imaginary_over_w"), fit.required("band", claim.positive)
        series = {
            part: fit.required(part, lambda x: arrays.vector(x, claim.numbers.real, limits.ORDER))
            for part in ("real", key)
        }
    errors = claim.required("error", lambda x: arrays.vector(x, claim.nonnegative, 2))
    if not errors:
        raise InputError("give one bound on the modulus, or one for each part", "error")
    statement |= {"fit": {"band": band, **series}, "error": errors}
    w = fmpq_poly([0, 1] if key == "imaginary_over_w" else [1])
    re, im = (chebyshev_series(coefficients, band) for coefficients in series.values())
    return Stretch(ZERO, band, re, im * w, errors[0] ** 2 + w**2 * sum(e**2 for e in errors[1:]))
