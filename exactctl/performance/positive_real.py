"""Positive realness of H = N / D: Re H keeps its sign on the boundary, and 1 / (1 + H) is stable."""

from dataclasses import replace
from typing import Literal

from flint import arb, fmpq

from ..algebra import axis, signs
from ..algebra.real_root import RealRoot
from ..model.outcome import Outcome, Table
from ..model.region import Region
from ..model.transfer import Transfer, closed
from ..stability.polynomials import count_roots
from .footing import if_stable, unstable

Sense = Literal["strict", "weak", "nonstrict"]


def positive_real(h: Transfer, region: Region, sense: Sense) -> Outcome:
    real = axis.against(*axis.in_plane([h.top, h.den], region.discrete))[0]
    found = signs.nonnegative(real) if sense == "nonstrict" else signs.positive(real)
    if not isinstance(found, dict):
        x = RealRoot(real, found, found) if isinstance(found, fmpq) else found
        w = arb(x.to_digits(8).hi).sqrt()
        where = (2 * w.atan() if region.discrete else w).str(6, radius=False)
        return Outcome(False, {}, {"witness": signs.witness(x)}, {"frequency": where} | _poles(h, region, sense))
    full = h.den.degree() if region.discrete else min(h.top.degree(), h.den.degree())
    holds = sense == "nonstrict" or (sense == "weak" and not region.discrete) or real.degree() >= full
    outcome = if_stable(closed(h), region, {}, lambda _: Outcome(holds, {}, {"sign": found}))
    if "unstable" in outcome.notes:
        return replace(outcome, notes=_poles(h, region, sense))
    return outcome if holds else replace(outcome, notes={"fades": True})


def _poles(h: Transfer, region: Region, sense: Sense) -> Table:
    """Poles that rule it out are the plainest reason to give."""
    counts = count_roots(h.den, region)
    return unstable(counts, region) if counts.outside or (counts.boundary and sense != "nonstrict") else {}
