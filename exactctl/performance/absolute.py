"""Absolute stability in a sector: refuted by a linear gain, or proved by the circle or Popov criterion."""

from flint import fmpq, fmpz_poly

from ..algebra import axis, signs
from ..algebra.isolation import End
from ..algebra.numbers import ZERO, simplest_between
from ..algebra.real_root import RealRoot, split_point
from ..model.outcome import Outcome
from ..model.region import Region
from ..model.transfer import Transfer
from ..stability import segments
from ..stability.pencil import Pencil
from .footing import if_stable

_TRIES = 300
_OPEN = "every linear gain in the sector is stable, but {} holds, and no test is complete: try a narrower sector"


def absolutely_stable(h: Transfer, region: Region, a: End, b: End) -> Outcome:
    """An infinite end of the sector is None."""
    pencil = Pencil(h.den, h.top, region.discrete)
    start = a if a is not None else b if b is not None else ZERO
    failure = pencil.failure(a, b) if pencil.is_stable_at(start) else start
    if isinstance(failure, RealRoot):
        first, second = axis.in_plane([pencil.at(k) for k in failure.interval], region.discrete)
        proof = {"between": list(failure.interval), "witness": segments.meeting(first, second)}
        return Outcome(False, {}, dict(proof), {"gain": failure.to_digits(8).interval})
    gain = start if failure is None else failure
    closed = pencil.at(gain)
    num = h.top * gain.q * (-1 if a is None else 1)  # a sector that is open to the left is seen in a mirror
    width = None if a is None or b is None else b - a
    return if_stable(
        closed if closed.degree() == h.den.degree() else None,
        region,
        {"gain": gain},
        lambda _: _popov(num, closed, width, region.discrete),
    )


def _popov(num: fmpz_poly, den: fmpz_poly, width: fmpq | None, discrete: bool) -> Outcome:
    """1 / width + Re G + q Re jwG is linear in q, so each frequency at which it fails cuts off a half-line of q."""
    n, circle_only = den.degree(), discrete or num.degree() == den.degree()
    num, den = axis.in_plane([num, den], discrete)
    base, slope = axis.against(num, den)[0], axis.against(num.left_shift(1), den)[0]
    if width is not None:
        base, slope = axis.squared(den) * width.q + base * width.p, slope * width.p
    lo: End = ZERO if width is None else None
    hi: End = None
    q = ZERO
    for _ in range(1 if circle_only else _TRIES):
        total = base * q.q + slope * q.p
        if width is not None and total[n] <= 0:
            offset, rate = fmpq(base[n]), fmpq(slope[n])
        elif isinstance(found := signs.nonnegative(total) if width is None else signs.positive(total), dict):
            return Outcome(True, {"multiplier": q}, {"sign": found})
        else:
            x = found if isinstance(found, fmpq) else found.to_digits(30).lo
            offset, rate = fmpq(base(x)), fmpq(slope(x))
        if rate == 0:
            break
        lo, hi = (max(q, -offset / rate), hi) if rate > 0 else (lo, min(q, -offset / rate))
        if lo is not None and hi is not None and (lo > hi or lo == hi == q):
            break
        q = split_point(lo, hi) if lo is None or hi is None else simplest_between((3 * lo + hi) / 4, (lo + 3 * hi) / 4)
        if q.height_bits() > 256 + 4 * (base.height_bits() + slope.height_bits()):  # the cuts run off to infinity
            break
    return Outcome(None, message=_OPEN.format("no circle criterion" if circle_only else "no circle or Popov criterion"))
