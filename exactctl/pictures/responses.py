"""Step and impulse responses against their bounds, as sums of modes."""

from math import comb, factorial
from typing import Any

import numpy as np
from flint import acb, acb_poly, arb, fmpq_poly

from ..algebra.balls import precision
from ..algebra.polynomials import X
from ..reporting.decimals import short
from .factors import BITS, ball_roots, point
from .scene import BLUE, GREEN, GREY, ORANGE, PALE_GREEN, PALE_RED, PURPLE, RED, Array, Scene, need_few, number, padded

_MOST_POINTS = 3000
_FEW_SAMPLES = 150


class _Signal:
    """The signal with the transform num / den. Its modes are summed in long floats, since they may cancel."""

    def __init__(self, num: fmpq_poly, den: fmpq_poly, discrete: bool) -> None:
        need_few(den.degree() - 1)
        self.discrete, den = discrete, den * X if discrete else den
        common = num.gcd(den)
        num, den = num // common, den // common
        with precision(BITS):
            self.modes = [(z.mid(), _residues(num, den, z.mid(), count)) for z, count in ball_roots(den.numer())]
            poles = [z for z, _ in self.modes if not (discrete and z == 0)]
            self.rates = np.array([point(z.log() if discrete else z) for z in poles if z != int(discrete)], complex)
        self.modes = [(z, weights) for z, weights in self.modes if z.imag >= 0]
        self.order = den.degree()

    def at(self, t: float) -> arb:
        total = acb(0)
        with precision(BITS):
            for z, weights in self.modes:
                if self.discrete:
                    k = int(t)
                    terms = (c * comb(k, j) * z ** (k - j) for j, c in enumerate(weights[: k + 1]))
                else:
                    terms = (c * (z * t).exp() * arb(t) ** j / factorial(j) for j, c in enumerate(weights))
                total += sum(terms, acb(0)) * (1 if z.imag == 0 else 2)
            return total.real.mid()

    def over(self, times: Array) -> Array:
        return np.clip([float(self.at(t)) for t in times.tolist()], -1e200, 1e200)

    def times(self, settled: float | None, marked: list[float]) -> tuple[Array, list[str]]:
        """Until it has settled and the marked times are past; dense at the start, where the fast modes live."""
        end = 1.5 * settled if settled else (5 + self.order / 2) / np.abs(self.rates.real).min(initial=np.inf)
        end = max(end, *(1.15 * t for t in marked), (self.order + 3) * self.discrete) or 1
        lasting = self.rates[self.rates.real * end > -100]
        wanted = 2 * end * np.abs(lasting.imag).max(initial=0)
        count, start = (
            int(np.clip(wanted, 400, _MOST_POINTS)),
            min(end / 50, 0.1 / np.abs(self.rates).max(initial=1e-99)),
        )
        times = np.concatenate([np.linspace(0, end, count), np.geomspace(start, end, 300), marked])
        coarse = wanted > 3 * _MOST_POINTS and not (self.discrete and end < _MOST_POINTS)
        remarks = ["It oscillates faster than this picture can follow."] * bool(coarse)
        return np.unique(np.round(times) if self.discrete else times), remarks


def _residues(num: fmpq_poly, den: fmpq_poly, z: acb, count: int) -> list[acb]:
    """The coefficients of 1/(x - z), 1/(x - z)^2, ..., from the Taylor series at z."""

    def taylor(p: fmpq_poly, terms: int) -> list[acb]:
        ball, found = acb_poly([acb(arb(c)) for c in p.coeffs()]), []
        for k in range(terms):
            found.append(ball(z).mid() / factorial(k))
            ball = ball.derivative()
        return found

    top, bottom = taylor(num, count), taylor(den, 2 * count)[count:]
    series: list[acb] = []
    for k in range(count):
        series.append(((top[k] - sum((series[j] * bottom[k - j] for j in range(k)), acb(0))) / bottom[0]).mid())
    return series[::-1]


def _curve(axes: Any, scene: Scene, times: Array, values: Array, **style: Any) -> None:
    if scene.discrete and times[-1] <= _FEW_SAMPLES:
        style |= {"drawstyle": "steps-post", "marker": "o", "ms": 3, "lw": 1}
    axes.plot(times, values, **style)


def _time_axis(axes: Any, scene: Scene, times: Array, signal: _Signal, failure: str) -> None:
    axes.set(xlabel="sample" if scene.discrete else "time (s)", xlim=(-times[-1] / 60, times[-1]))
    if scene.discrete:
        axes.xaxis.get_major_locator().set_params(integer=True)
    if "time" in scene.values:
        t = number(scene.values["time"])
        label = f"{failure} at {short(scene.values['time'])}, where it is {signal.at(t).str(4, radius=False)}"
        axes.plot(t, float(signal.at(t)), "X", color=RED, ms=9, mec="white", mew=0.6, zorder=5, label=label)


def _levels(scene: Scene, final: float) -> list[tuple[float, bool, str]]:
    """Each constant bound, whether it is an upper one, and its words."""
    stated, found = scene.stated, []
    for key, upper in (("at_most", True), ("at_least", False)):
        if key in stated:
            found.append((number(stated[key]), upper, f"{key.replace('_', ' ')} {short(stated[key])}"))
    for key, base, way in (("overshoot", final, 1), ("undershoot", 0, -1)):
        if key in stated:
            level = base + way * final * number(stated[key]) / 100
            found.append((level, way * final > 0, f"{key} at most {short(stated[key])}%"))
    return found


def step(scene: Scene, part: Any) -> list[str]:
    transfer, stated, values, axes = scene.transfer(), scene.stated, scene.values, part.subplots()
    top, bottom = fmpq_poly(transfer.top), fmpq_poly(transfer.den)
    signal = _Signal(*((top * X, bottom * (X - 1)) if scene.discrete else (top, bottom * X)), scene.discrete)
    final, settled = number(values["final"]), number(values.get("settling_time", 0))
    marked = [number(table[key]) for table, key in ((values, "time"), (stated, "settling_time")) if key in table]
    times, remarks = signal.times(settled, marked)
    response, levels = signal.over(times), _levels(scene, final)
    _curve(axes, scene, times, response, color=BLUE, label="the response", zorder=3)
    axes.axhline(final, color=GREY, lw=0.8, ls="--", label=f"final value {short(values['final'], 4)}")
    band, extremes = abs(final) * number(stated["band"]), [number(values[key]) for key in ("peak", "trough")]
    shown = [*response, *extremes, final - band, final + band, *(level for level, _, _ in levels)]
    envelopes = {}
    for key in ("upper_envelope", "lower_envelope"):
        if key in stated:
            given = scene.claim.bounding_system(stated[key]).transfer_function()
            envelopes[key] = _Signal(given.num, given.den, scene.discrete).over(times)
            shown += list(np.clip(envelopes[key], *padded(extremes, 1.5)))
    lo, hi = padded(shown)
    shade = {"color": PALE_RED, "lw": 0, "zorder": 0.2}
    for (level, upper, label), dashes in zip(levels, ("-", "--", "-.", ":")):
        axes.axhspan(level, hi if upper else lo, **shade)
        axes.axhline(level, color=RED, lw=1.1, ls=dashes, label=label)
    for key, bound in envelopes.items():
        upper, stairs = key.startswith("upper"), "post" if scene.discrete else None
        bound = np.clip(bound, 2 * lo - hi, 2 * hi - lo)
        axes.fill_between(times, bound, np.maximum(bound, hi) if upper else np.minimum(bound, lo), step=stairs, **shade)
        _curve(axes, scene, times, bound, color=ORANGE if upper else PURPLE, lw=1.1, label=key.replace("_", " "))
    if "settling_time" in stated:
        due = number(stated["settling_time"])
        axes.fill_between([due, times[-1]], final + band, hi, **shade)
        axes.fill_between([due, times[-1]], lo, final - band, **shade)
        walls = [hi, final + band, np.nan, final - band, lo]
        axes.plot([due] * 5, walls, color=RED, lw=1.1, label=f"must settle by {short(stated['settling_time'])}")
    if "settling_time" in values:
        axes.axhspan(final - band, final + band, color=PALE_GREEN, lw=0, zorder=0.3)
        label = f"within {100 * number(stated['band']):.3g}% from {short(values['settling_time'], 4)} on"
        axes.axvline(settled, color=GREEN, lw=1.1, ls=":", label=label)
    if values.get("overshoot", "0") != "0":
        label = f"overshoot {short(values['overshoot'], 4)}%"
        axes.axhline(extremes[final < 0], color=BLUE, lw=0.8, ls=":", label=label)
    axes.set(title="Step response" + f" of {stated.get('map')}" * ("map" in stated), ylabel="output", ylim=(lo, hi))
    _time_axis(axes, scene, times, signal, "breaks a bound")
    return remarks + ["The claim forbids what is shaded red."] * bool(levels or envelopes or "settling_time" in stated)


def impulse(scene: Scene, part: Any) -> list[str]:
    transfer, axes = scene.transfer(), part.subplots()
    signal = _Signal(fmpq_poly(transfer.top), fmpq_poly(transfer.den), scene.discrete)
    times, remarks = signal.times(None, [number(scene.values.get("time", 0))])
    response = signal.over(times)
    _curve(axes, scene, times, response, color=BLUE, label="the response", zorder=3)
    lo, hi = padded([*response, 0])
    axes.axhspan(lo, 0, color=PALE_RED, lw=0, zorder=0.2, label="forbidden")
    axes.axhline(0, color=RED, lw=1.1)
    axes.set(title="Impulse response", ylabel="output", ylim=(lo, hi))
    _time_axis(axes, scene, times, signal, "fails")
    if not scene.discrete and (direct := transfer.top[transfer.den.degree()]):
        weight = short(str(fmpq_poly([direct])[0] / transfer.den.leading_coefficient()))
        remarks.append(f"An impulse of weight {weight} at time 0 is not drawn.")
    return remarks
