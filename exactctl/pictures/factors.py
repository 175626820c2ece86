"""Rational functions by their roots, which keeps a curve true where the coefficients would fail in floats."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import acb, arb, fmpq_poly, fmpz_poly

from ..algebra.balls import precision
from ..model.region import Region
from .scene import Array

BITS = 200
_SNAP = 2.0 ** (20 - BITS)


def ball_roots(p: fmpz_poly) -> list[tuple[acb, int]]:
    """With their multiplicities. Call it at the precision BITS."""
    found: list[Any] = p.complex_roots() if p.degree() > 0 else []
    return found


def point(z: acb) -> complex:
    size = abs(z).mid()
    if size != 0 and not 1e-150 < float(size) < 1e150:
        raise OverflowError
    return complex(*(0 if abs(part.mid()) < size * _SNAP else float(part) for part in (z.real, z.imag)))


def excess(z: acb, region: Region) -> float:
    """How far a root lies beyond the boundary; 0 if the precision cannot tell it from one on the boundary."""
    gap = (abs(z) - region.edge if region.discrete else z.real + region.edge).mid()
    return 0.0 if abs(gap) <= abs(z).mid() * _SNAP else float(gap)


@dataclass(frozen=True)
class Factored:
    """exp(log_gain) times each (x - root)^power, for x on the imaginary axis or the unit circle.

    `beyond` is each root's excess over that boundary. `hides` says that a factor that is not stable has cancelled.
    """

    log_gain: complex
    roots: Array
    powers: Array
    beyond: Array
    discrete: bool
    hides: bool

    @classmethod
    def of(cls, num: fmpq_poly | fmpz_poly, den: fmpq_poly | fmpz_poly, discrete: bool) -> "Factored":
        top, bottom = fmpq_poly(num), fmpq_poly(den)
        common, region = top.gcd(bottom), Region.standard("discrete" if discrete else "continuous")
        with precision(BITS):
            found = [
                (z, side * m) for p, side in ((top, 1), (bottom, -1)) for z, m in ball_roots((p // common).numer())
            ]
            gain = top.leading_coefficient() / bottom.leading_coefficient()
            log_gain = complex(float(arb(abs(gain)).log()) if gain else -np.inf, np.pi * (gain < 0))
            roots, beyond = [point(z) for z, _ in found], [excess(z, region) for z, _ in found]
            hides = any(excess(z, region) >= 0 for z, _ in ball_roots(common.numer()))
        powers = np.array([m for _, m in found], int)
        return cls(log_gain, np.array(roots, complex), powers, np.array(beyond), discrete, hides)

    def log(self, w: Array) -> Array:
        """The logarithm at these frequencies. Its phase is continuous, and passes a root on the boundary outside."""
        size, phase = np.full(len(w), self.log_gain.real), np.full(len(w), self.log_gain.imag)
        for root, power, beyond in zip(self.roots, self.powers, self.beyond):
            if self.discrete and abs(root) < 0.5:
                factor, base = 1 - root * np.exp(-1j * w), w
            elif self.discrete:  # written so that a root near the circle loses nothing to cancellation
                turn = 1j * (np.angle(root) - w)
                if beyond > 0:
                    factor, base = beyond - np.expm1(-turn), np.angle(-root)
                else:
                    factor, base = -np.expm1(turn) - beyond * np.exp(turn), w
            else:
                way = -1 if beyond > 0 else 1
                factor, base = abs(beyond) + 1j * way * (w - root.imag), np.pi * (beyond > 0)
            size, phase = size + power * np.log(np.abs(factor)), phase + power * (base + np.angle(factor))
        found: Array = size + 1j * phase
        return found

    @property
    def places(self) -> Array:
        """The frequency at which the boundary passes nearest to each root."""
        found: Array = np.abs(np.angle(self.roots) if self.discrete else self.roots.imag)
        return found

    @property
    def corners(self) -> Array:
        found: Array = np.hypot(self.places, self.beyond)
        return found

    def grid(self, marked: Any = (), reach: float = 10) -> Array:
        """Positive frequencies around the corners and the marked ones, dense at each resonance."""
        known = np.array([w for w in (*self.corners, *marked) if 0 < w < np.inf] or [1.0])
        lo, hi = (min(known.min(), 1) / reach, np.pi) if self.discrete else (known.min() / reach, known.max() * reach)
        parts, spread = [np.geomspace(lo, hi, 700), np.linspace(lo, hi, 300), known], np.geomspace(0.03, 1e3, 60)
        for place, width in zip(self.places, np.abs(self.beyond)):
            if width < place / 5:
                offsets = width * spread if width else place * np.geomspace(1e-4, 0.2, 40)
                parts += [place - offsets, place + offsets, np.array([place])]
        w = np.unique(np.concatenate(parts))
        clear = np.abs(w[:, None] / self.places[(self.beyond == 0) & (self.places > 0)] - 1) > 1e-13
        found: Array = w[(lo <= w) & (w <= hi) & clear.all(axis=1)]
        return found
