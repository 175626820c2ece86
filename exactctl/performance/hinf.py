"""The H-infinity norm: climb to a peak in balls, then prove that no frequency is higher."""

from collections.abc import Iterator
from functools import cache

from flint import acb, acb_mat, acb_poly, arb, arb_poly, ctx, fmpq, fmpz_poly

from ..algebra import axis, signs
from ..algebra.balls import doubling, ends, precision, simple_guess, to_digits
from ..algebra.numbers import ONE, TWO, ZERO, Interval, bits_for, exact_square_root, log2, point
from ..algebra.summit import newton, summit
from ..model.outcome import Outcome, Table
from ..model.transfer import Transfer


class _Gain:
    """The square of the largest singular value, as a function of x = w^2; None is infinity."""

    def __init__(self, system: Transfer, discrete: bool) -> None:
        *flat, self.den = axis.in_plane([*(p for row in system.num for p in row), system.den], discrete)
        width, self.n = len(system.num[0]), self.den.degree()
        rows = [flat[i : i + width] for i in range(0, len(flat), width)]
        self.vectors = [list(column) for column in zip(*rows)] if width <= len(rows) else rows
        self.bottom = axis.squared(self.den)
        self.top = sum(map(axis.squared, flat), fmpz_poly())
        self.scalar = len(self.vectors) == 1
        self.minors = cache(lambda level: list(self._minors(level)))

    def prepare(self) -> None:
        """Round the polynomials to the current precision."""
        self._top, self._bottom = arb_poly(self.top), arb_poly(self.bottom)
        self._entries = [] if self.scalar else [[acb_poly(p) for p in v] for v in self.vectors]

    def __call__(self, x: fmpq | None) -> arb:
        if x is None:
            total = arb(self.top[self.n]) / self.bottom[self.n]
        else:
            total = self._top(at := arb(x)) / self._bottom(at)
        if self.scalar or not total > 0:
            return total
        g = acb_mat([[p[self.n] if x is None else p(acb(0, at.sqrt())) for p in v] for v in self._entries])
        gram = (g * g.conjugate().transpose()).mid()
        shares = (gram / gram.trace()).mid().eig(algorithm="approx")
        share: arb = max(share.real.mid() for share in shares)
        return total * share * arb(1, TWO ** (8 - min(total.rel_accuracy_bits(), ctx.prec)))

    def turning_point(self, a: fmpq, x: fmpq, b: fmpq) -> fmpq | None:
        """The quick way up a scalar gain, which may fail."""
        if not self.scalar:
            return None
        slope = self._top.derivative() * self._bottom - self._top * self._bottom.derivative()
        lo, middle, hi = arb(a), arb(x), arb(b)
        for _ in range(10):
            lo, hi = (middle, hi) if slope(middle) > 0 else (lo, middle)
            middle = (lo + hi) / 2
        found = newton(slope, middle, middle * TWO ** (-ctx.prec // 3))
        if found is None or not a < found < b or self(found) < self(x):
            return None
        unit = TWO ** (log2(found) - ctx.prec // 2)
        return round(found / unit) * unit

    def _minors(self, level: fmpq) -> Iterator[fmpz_poly]:
        """|d|^2 times the leading minors of level^2 I - G*G, by Bareiss's elimination. A zero row is passed over."""
        top, under = level.p**2, level.q**2
        if self.scalar:
            yield self.bottom * top - self.top * under
            return
        divisor = self.den * axis.mirrored(self.den)
        rows = [
            [
                divisor * top * int(u is v) - sum(axis.mirrored(p) * q for p, q in zip(u, v)) * under
                for v in self.vectors
            ]
            for u in self.vectors
        ]
        while rows:
            (pivot, *first), *rest = rows
            yield axis.parts(pivot)[0]
            if pivot.is_zero():
                rows = [] if any(first) else [row[1:] for row in rest]
                continue
            divisor, primitive = pivot, divisor // divisor.content()
            rows = [[(pivot * p - row[0] * q) // primitive for p, q in zip(row[1:], first)] for row in rest]
            if content := fmpz_poly([p.content() for row in rows for p in row]).content():
                rows = [[p // content for p in row] for row in rows]

    def above(self, level: fmpq, near: fmpq | None) -> list[Table] | fmpq | None:
        """Proofs that the gain never exceeds the level; else a point where it does, if the minors show one."""
        proofs = []
        for minor in self.minors(level):
            if isinstance(found := signs.nonnegative(minor, hints=[near] if near else []), fmpq):
                return found
            proofs.append(found)
        return proofs if len(proofs) == len(self.vectors) else None

    def reached(self, level: fmpq, x: fmpq | None, anywhere: bool) -> Table | None:
        """A proof that the gain is at least the level: at x, or if `anywhere`, at some root."""
        for i, minor in enumerate(self.minors(level)):
            if (minor[self.n] if x is None else minor(x)) <= 0:
                return {"minor": i, "reached": {"at": "inf" if x is None else x}}
        for i, minor in enumerate(self.minors(level) if anywhere else []):
            if minor[self.n] == 0:
                return {"minor": i, "reached": {"at": "inf"}}
            if not isinstance(found := signs.positive(minor), dict):
                return {"minor": i, "reached": signs.witness(found)}
        return None


def hinf_norm(system: Transfer, discrete: bool, frequencies: list[fmpq], digits: int, period: fmpq | None) -> Outcome:
    """For a stable, proper system. The `frequencies` of its Hermite-Biehler proof crowd around its resonances."""
    gain = _Gain(system, discrete)
    samples = [ZERO, *(w * w for w in frequencies)]
    for bits in doubling(64 + 2 * bits_for(digits) + gain.n):
        with precision(bits):
            gain.prepare()
            if found := _search(gain, samples, digits):
                level, proof, peak = found
                notes: Table = {"frequency": _where(peak, discrete, period or ONE)}
                break
    return Outcome(True, {"norm": level}, proof, notes | {"unit": "rad/sample" if discrete and not period else "rad/s"})


def _search(gain: _Gain, samples: list[fmpq], digits: int) -> tuple[Interval, Table, fmpq | None] | None:
    """The norm, its proof and its place; None if the precision is too low. Each round ends, or finds a higher peak."""
    best = max([*samples, None], key=lambda x: gain(x).mid())
    while True:
        peak = _climb(gain, best, samples)
        height = gain(peak).sqrt()
        if not height.is_zero() and height.rel_accuracy_bits() < 2 * bits_for(digits) + 16:
            return None
        for level in _levels(gain, peak, height, digits):
            lower = gain.reached(level.lo, peak, anywhere=level.lo == level.hi)
            if isinstance(above := gain.above(level.hi, peak) if lower else None, list) and lower:
                return level, lower | {"above": above}, peak
        if not isinstance(above, fmpq) or not (height.is_zero() or gain(above) > gain(peak)):
            return None
        best = above


def _climb(gain: _Gain, x: fmpq | None, samples: list[fmpq]) -> fmpq | None:
    """The samples, and infinity, are no higher than x."""
    if not x:
        return x
    a, b = max(s for s in samples if s < x), min((s for s in samples if s > x), default=4 * x)
    while gain(b) > gain(x):
        a, x, b = x, b, 4 * b
    return gain.turning_point(a, x, b) or summit(gain, a, x, b)


def _levels(gain: _Gain, x: fmpq | None, height: arb, digits: int) -> Iterator[Interval]:
    """An exact value, if there is a likely one; then an enclosure."""
    exact = ZERO if height.is_zero() else simple_guess(ends(height * arb(1, TWO ** -bits_for(2 * digits))))
    if exact is None and gain.scalar and not x:
        end = gain.n if x is None else 0
        exact = exact_square_root(fmpq(gain.top[end], gain.bottom[end]))
    if exact is not None:
        yield point(exact)
    if exact != 0 and (level := to_digits(ends(height), digits)):
        yield level


def _where(x: fmpq | None, discrete: bool, period: fmpq) -> str:
    if x is None:
        return (arb.pi() / period).str(6, radius=False) if discrete else "inf"
    return (2 * arb(x).sqrt().atan() / period if discrete else arb(x).sqrt()).str(6, radius=False) if x else "0"
