"""Frequency responses: Bode's and Nyquist's diagrams with the margins, and the gain with its peak."""

import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib.patches import Annulus, Circle
from matplotlib.ticker import MultipleLocator

from ..errors import InputError
from ..reporting.decimals import counted
from .factors import Factored
from .scene import BLUE, GREY, PALE_RED, PURPLE, RED, Array, Scene, arrows, cross_hairs, number, padded
from .scene import GREEN as GAIN

_DB = 20 / np.log(10)
_VIEW = 5
"""Nyquist's diagram is to scale no farther than this from the origin, so that -1 can be told from it."""


class _Margin(NamedTuple):
    """A crossover of the result. `w` is per sample in discrete time, and only one that sets a margin has a label."""

    w: float
    gain: float | None
    label: str | None


def _period(scene: Scene) -> float:
    return number(scene.stated["dt"]) if "dt" in scene.stated else 1


def _unit(scene: Scene) -> str:
    return "rad/sample" if scene.discrete and "dt" not in scene.stated else "rad/s"


def _margins(scene: Scene) -> list[_Margin]:
    found, values = [], scene.values
    for entry in values.get("crossovers", []):
        key = next(key for key in ("gain", "degrees", "seconds") if key in entry)
        w, size = number(entry["frequency"]), number(entry[key])
        if key == "gain":
            name = "gain margin" if size > 1 else "downward gain margin"
            label = f"{name} {size:.4g} ({_DB * np.log(size):.3g} dB)"
            sets = entry[key] in (values["lower"], values["upper"])
        else:
            label = f"phase margin {size:.4g}°" if key == "degrees" else f"delay margin {size:.4g} s"
            sets = entry[key] == values[key] or math.isclose(size, number(values[key]))
        label += f" at {w:.4g} {_unit(scene)}"
        found.append(_Margin(w * _period(scene), size if key == "gain" else None, label if sets else None))
    return found


def _loop_gain(scene: Scene) -> tuple[Factored, list[_Margin], Array]:
    transfer, margins = scene.transfer(), _margins(scene)
    if transfer.top.is_zero():
        raise InputError("the loop gain is zero")
    loop = Factored.of(transfer.top, transfer.den, scene.discrete)
    wide = loop.grid(reach=1e8)
    unity = wide[1:][np.diff(loop.log(wide).real > 1e-9)]
    return loop, margins, loop.grid([*unity, *(margin.w for margin in margins)])


def _remarks(scene: Scene) -> list[str]:
    values = scene.values
    if not values:
        return ["The closed loop is not stable, so it has no margins."]
    names = {"upper": "upward gain", "degrees": "phase", "seconds": "delay"}
    endless = [f"The {name} margin is infinite." for key, name in names.items() if values.get(key) == "inf"]
    return endless + ["The delay margin is 0: the gain does not end below 1."] * (values.get("seconds") == "0")


def _frequency_axis(axes: Any, scene: Scene, w: Array) -> None:
    axes.set(xscale="log", xlabel=f"frequency ({_unit(scene)})", xlim=(w[0], w[-1] * (1.1 if scene.discrete else 1)))
    if scene.discrete:
        axes.axvline(np.pi / _period(scene), color="k", lw=0.8, label="the Nyquist frequency")


def bode(scene: Scene, part: Any) -> list[str]:
    loop, margins, w = _loop_gain(scene)
    above, below = part.subplots(2, sharex=True)
    logs, period = loop.log(w), _period(scene)
    # The usual branch: -90° for each integrator, and -180° more for a negative gain.
    start = np.degrees(logs.imag[0]) - 90 * loop.powers[loop.corners == 0].sum()
    shift = -360 * np.round((start + 90) / 360)
    decibels, degrees = _DB * logs.real, np.degrees(logs.imag) + shift
    above.plot(w / period, decibels, color=BLUE)
    below.plot(w / period, degrees, color=BLUE)
    above.axhline(0, color=GREY, lw=0.8)
    levels = {360 * np.floor(np.median(degrees) / 360) + 180 if np.median(degrees) > 0 else -180.0}
    for margin in margins:
        at = w[np.abs(w - min(margin.w, w[-1])).argmin()]  # a crossover at 0 or infinity is drawn at the edge
        found = loop.log(np.array([at]))[0]
        phase, x = np.degrees(found.imag) + shift, [at / period] * 2
        levels.add(level := 360 * np.floor(phase / 360) + 180)
        colour = PURPLE if margin.gain is None else GAIN
        axes, ends = (below, [level, phase]) if margin.gain is None else (above, [0, -_DB * np.log(margin.gain)])
        if margin.label and margin.label.startswith("delay"):  # a delay only ever lags
            levels.add(ends[0] - 360 * (phase < level))
            ends[0] -= 360 * (phase < level)
        style = {"lw": 2.6, "label": margin.label} if margin.label else {"lw": 1, "label": "another crossover"}
        axes.plot(x, ends, color=colour, marker="_", ms=7, solid_capstyle="butt", clip_on=False, **style)
        for each in (above, below):
            each.axvline(x[0], color=colour, lw=0.8, ls=":")
    for level in levels | {x for x in np.arange(-180 - 3600, 3600, 360.0) if degrees.min() <= x <= degrees.max()}:
        below.axhline(level, color=GREY, lw=0.8)
    below.set(ylabel="phase (degrees)", ylim=padded([*degrees, *levels]))
    below.yaxis.set_major_locator(_degrees(np.ptp(below.get_ylim())))
    above.set(title="Bode diagram of the loop gain L", ylabel="gain (dB)", ylim=padded([*decibels, 0]))
    _frequency_axis(below, scene, w / period)
    return _remarks(scene)


def _degrees(span: float) -> Any:
    return MultipleLocator(next((step for step in (15, 30, 45, 90) if span < 6 * step), 180 * np.ceil(span / 1080)))


def _contour(loop: Factored, w: Array) -> Array:
    """log L on the upper half of Nyquist's contour, with the clockwise arcs round the poles on the boundary."""
    logs = loop.log(w)
    infinite = (loop.beyond == 0) & (loop.powers < 0)
    places, orders = loop.places[infinite], -loop.powers[infinite]
    last = orders[places == np.pi].sum() if loop.discrete else max(loop.powers.sum(), 0)
    arcs = {0: (logs[0].imag + orders[places == 0].sum() * np.pi / 2, logs[0].imag)}
    arcs[len(w)] = logs[-1].imag, logs[-1].imag - last * np.pi / 2
    arcs |= {i: (logs[i - 1].imag, logs[i].imag) for i in np.searchsorted(w, places) if 0 < i < len(w)}
    for i, (start, end) in sorted(arcs.items(), reverse=True):
        if start != end:
            logs = np.insert(logs, i, 1e3 + 1j * np.linspace(start, end, int(abs(end - start) * 30) + 2))
    return logs


def nyquist(scene: Scene, part: Any) -> list[str]:
    (loop, margins, w), axes = _loop_gain(scene), part.subplots()
    w = np.union1d(w, loop.grid(w[[0, -1]], reach=1e3))
    logs = _contour(loop, w)
    reach = max([2, *(1.2 / margin.gain for margin in margins if margin.label and margin.gain)])
    rim = _VIEW if logs.real.max() <= np.log(_VIEW) else min(reach, 2 * _VIEW)

    def placed(found: Array) -> Array:
        """What lies beyond the rim is squeezed into a ring, which keeps the turns round -1."""
        over = np.maximum(found.real - np.log(rim), 0)
        near: Array = np.exp(found.real - over + 1j * found.imag) * (1 + 0.3 * over / (over + 1))
        return near

    curve, far = placed(logs), logs.real > np.log(rim)
    axes.plot(curve.real, curve.imag, color=BLUE, label="L for ω > 0")
    axes.plot(curve.real, -curve.imag, color=BLUE, lw=0.9, ls="--", alpha=0.7, label="L for ω < 0")
    axes.add_patch(Circle((0, 0), 1, fill=False, color="0.55", ls=":"))
    if far.any():
        label = f"|L| from {rim:.3g} to ∞, not to scale"
        axes.add_patch(Annulus((0, 0), 1.3 * rim, 0.3 * rim, color="0.91", lw=0, zorder=0.6, label=label))
    axes.plot(-1, 0, "+", color=RED, ms=11, mew=1.8, zorder=5, label="the critical point, -1")
    for margin in margins:
        if margin.gain is not None:
            path, colour = -placed(np.array([0, -np.log(margin.gain)], complex)), GAIN
        else:
            angle = np.angle(-np.exp(1j * loop.log(np.array([np.clip(margin.w, w[0], w[-1])]))[0].imag))
            lagging = margin.label and margin.label.startswith("delay")
            path, colour = -np.exp(1j * np.linspace(0, angle % (2 * np.pi) if lagging else angle, 60)), PURPLE
        axes.plot(path[-1].real, path[-1].imag, "o", color=colour, ms=4.5, zorder=4)
        if margin.label:
            axes.plot(path.real, path.imag, color=colour, lw=2.6, solid_capstyle="butt", label=margin.label)
    view = np.concatenate(
        [curve, curve.conj(), 1.3 * rim * np.array([1 + 1j, -1 - 1j]) * far.any(), [1 + 1j, -1.2 - 1j]]
    )
    xlim, ylim = padded(view.real, 0.04), padded(view.imag, 0.04)
    axes.set(title="Nyquist diagram of the loop gain L", xlabel="Re L", ylabel="Im L", aspect="equal")
    axes.set(xlim=xlim, ylim=ylim)
    cross_hairs(axes)
    arrows(axes, curve, BLUE)
    unstable = int(-loop.powers[(loop.beyond > 0) & (loop.powers < 0)].sum())
    remarks = [
        f"L has {counted(unstable, 'unstable pole')}: a stable loop has as many net turns counterclockwise round -1."
    ]
    if not unstable:
        remarks = ["L has no unstable pole: a stable loop makes no net turn round -1."]
    if loop.hides:
        remarks.append("A mode that is not stable cancels in L, so this curve cannot show it.")
    if scene.stated.keys() & {"decay", "radius"}:
        remarks.append("This shows plain stability, and not the region asked for.")
    return remarks + _remarks(scene)


def gain(scene: Scene, part: Any) -> list[str]:
    transfer, axes, stated = scene.transfer(), part.subplots(), scene.stated
    entries = [[Factored.of(p, transfer.den, scene.discrete) for p in row] for row in transfer.num]
    every = [entry for row in entries for entry in row]
    w = max(every, key=lambda entry: len(entry.roots)).grid([x for entry in every for x in entry.corners], 30)
    w = np.union1d(w, np.concatenate([entry.grid(reach=1)[::3] for entry in every[: 16 * (len(every) > 1)]] or [w]))
    logs = np.array([[entry.log(w) for entry in row] for row in entries]).transpose(2, 0, 1)
    if not np.isfinite(scale := logs.real.max(axis=(1, 2))).all():
        raise InputError("the system is zero")
    singular = np.linalg.svd(np.exp(logs - scale[:, None, None]), compute_uv=False)
    decibels, w = _DB * (np.log(singular) + scale[:, None]), w / _period(scene)
    name = f"{'the weighted ' * ('weight' in stated)}{stated['map']}" if "map" in stated else "the system"
    several = singular.shape[1] > 1
    axes.plot(w, decibels[:, 0], color=BLUE, label="the largest singular value" if several else "the gain")
    if several:
        axes.plot(w, decibels[:, 1:], color=BLUE, lw=0.8, alpha=0.5, label=["the others"] * (singular.shape[1] - 1))
    levels, peak = [], stated["claim"] == "hinf-norm"
    if peak:
        norm = number(scene.values["norm"])
        levels.append(_DB * np.log(norm))
        axes.axhline(levels[0], color=GAIN, ls="--", lw=1.1, label=f"the peak, {norm:.6g} ({levels[0]:.3g} dB)")
    if peak and (below := number(stated.get("below", "0"))):
        levels.append(_DB * np.log(below))
        axes.axhline(levels[1], color=RED, lw=1.1, label=f"the bound, {below:.6g}")
    top = decibels[:, 0].max()
    floor = min(top - 60, np.median(decibels[:, 0]) - 20)
    ylim = padded([*np.maximum(decibels[:, 0], floor), *np.maximum(decibels[:, -1], floor), *levels, top - 3])
    if len(levels) == 2:
        axes.axhspan(levels[1], ylim[1], color=PALE_RED, lw=0, zorder=0.2)
    axes.set(title=f"Gain of {name}", ylabel="gain (dB)", ylim=ylim)
    _frequency_axis(axes, scene, w)
    return ["The peak is too narrow for floats to draw."] * bool(peak and top < levels[0] - 0.5)
