"""Homing in on a root or a local maximum. It only proposes a point: no verdict rests on it."""

from collections.abc import Callable

from flint import arb, arb_poly, ctx, fmpq

from .numbers import ONE, TWO, log2


def newton(p: arb_poly, x: arb, enough: arb) -> fmpq | None:
    """A root near x, once a step is smaller than `enough`; None if a few steps do not get there."""
    slope = p.derivative()
    for _ in range(6 + ctx.prec.bit_length()):
        step = p(x).mid() / slope(x).mid()
        x = (x - step).mid()
        if abs(step) < enough:
            return x.fmpq()
    return None


def summit(f: Callable[[fmpq], arb], a: fmpq, x: fmpq, b: fmpq, whole: bool = False) -> fmpq:
    """From a < x < b with f(x) the highest, go on until the balls cannot tell the three apart.

    Each round probes the vertex of their parabola and a point beyond it, which brings both ends in. With
    `whole`, only integers are probed.
    """
    known = {point: f(point) for point in (a, x, b)}
    for _ in range(2 * ctx.prec):
        fall_a, fall_b, width = known[x] - known[a], known[x] - known[b], b - a
        if not (fall_a > 0 or fall_b > 0) or (whole and width <= 2):
            break
        left, right = abs(fall_a.mid()) * (b - x), abs(fall_b.mid()) * (x - a)
        step = ((left * (b - x) - right * (x - a)) / (2 * (left + right))).mid().fmpq()
        step = step or (a + b - 2 * x + width / 2) / 8192
        unit = ONE if whole else TWO ** (max(min(log2(step), 2 * log2(step) - log2(width)), log2(step) - 40) - 6)
        wider = a if x - a > b - x else b
        probes = [x + step, x + 2 * step]
        if abs(wider - x) > 8 * abs(step) or (wider - x) * step < 0 or whole:
            probes.append(x + (wider - x) / 2 if whole or abs(step) > width / 4096 else x - step)
        for probe in (round(point / unit) * unit for point in probes):
            if a < probe < b and probe not in known:
                known[probe] = f(probe)
        points = sorted(point for point in known if a <= point <= b)
        best = max(range(1, len(points) - 1), key=lambda i: known[points[i]].mid())
        if (a, x, b) == tuple(points[best - 1 : best + 2]):
            break
        a, x, b = points[best - 1 : best + 2]
    return x
