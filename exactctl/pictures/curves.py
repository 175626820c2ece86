"""A polynomial along the boundary of its region: the Mikhailov curve, and the interlacing of its two parts."""

from typing import Any

import numpy as np
from flint import fmpq_poly

from ..algebra.balls import precision
from ..algebra.polynomials import ComplexPoly, even_odd
from ..errors import InputError
from ..reporting.decimals import counted, decimal
from .factors import BITS, Factored, ball_roots, point
from .roots import subject_of
from .scene import BLUE, GREY, ORANGE, RED, Array, Scene, arrows, cross_hairs, padded, tag


class _Trace:
    """p on the upper half of the boundary, from frequency 0 to a little past the last zero of either part.

    In discrete time the parts are those of exp(-j n w / 2) p, whose zeros interlace as they do in continuous time.
    """

    def __init__(self, scene: Scene) -> None:
        subject, region = subject_of(scene), scene.region
        if not isinstance(subject, ComplexPoly):
            raise InputError("the characteristic polynomial is not at hand")
        self.degree, self.discrete = subject.degree(), region.discrete
        unit = subject.re(fmpq_poly([0, region.edge] if region.discrete else [-region.edge, 1]))
        self.factored = Factored.of(unit, fmpq_poly([1]), region.discrete)
        (mapped,) = region.in_plane([subject.re], self.degree)
        with precision(BITS):
            squares = [[point(z) for z, _ in ball_roots(p)] for p in even_odd(mapped)]
        even, odd = ([np.sqrt(abs(z.real)) for z in found if z.imag == 0 and z.real <= 0] for found in squares)
        self.zeros = [np.unique(even), np.unique([0, *odd])]
        if self.discrete:  # the part whose degree falls short has a zero at z = -1
            short = 1 - self.degree % 2
            self.zeros[short] = np.append(self.zeros[short], np.inf)
            self.zeros = [2 * np.arctan(found) for found in self.zeros]
        self.common = np.unique(self.factored.places[self.factored.beyond == 0])
        every = np.unique(np.concatenate([*self.zeros, self.common]))
        self.end = np.pi if self.discrete else 1.3 * every[-1] or 2 * self.factored.corners.max() or 1.0
        knots = np.unique(np.append(every, self.end))
        between = np.interp(np.arange(0, len(knots) - 1, 1 / 60), np.arange(len(knots)), knots)
        w = np.unique(np.concatenate([self.factored.grid(every), between, knots]))
        self.w = w[w <= self.end]
        edge = decimal(region.edge if self.discrete else -region.edge)
        if self.discrete:
            self.name = f"p({f'{edge} ' * (region.edge != 1)}exp jω)"
        else:
            self.name = f"p({f'{edge} + ' * (region.edge != 0)}jω)"


def mikhailov(scene: Scene, part: Any) -> list[str]:
    trace, axes = _Trace(scene), part.subplots()
    logs = trace.factored.log(trace.w)
    crossings = np.unique(np.concatenate(trace.zeros)) if not trace.discrete else np.array([0, np.pi])
    sizes = trace.factored.log(np.setdiff1d(np.append(crossings, trace.end), trace.common)).real
    low, high = np.min(sizes[sizes > logs.real.max() - 300], initial=np.inf), logs.real.max()
    low = min(low, high)
    squeezed = high - low > np.log(25) or abs(high) > 300

    def curve_at(found: Array) -> Array:
        radius = np.sqrt(np.logaddexp(0, found.real - low + 1)) if squeezed else np.exp(found.real)
        placed: Array = radius * np.exp(1j * found.imag).round(12)  # a part that is zero must not show as noise
        return placed

    curve, marks = curve_at(logs), curve_at(trace.factored.log(crossings))
    end = "π" if trace.discrete else f"{trace.end:.3g}"
    axes.plot(curve.real, curve.imag, color=BLUE, label=f"{trace.name}, ω from 0 to {end}")
    axes.plot(marks.real, marks.imag, "o", color=BLUE, ms=3.5)
    for w, z in zip(crossings, marks) if len(crossings) <= 8 else [(0, marks[0])]:
        tag(axes, "ω = π" if w == np.pi else f"ω = {w:.3g}", (z.real, z.imag), offset=(4, -4 if w else 4))
    label = "the origin" + ", which it meets" * bool(len(trace.common))
    axes.plot(0, 0, "+", color=RED, ms=10, mew=1.6, label=label)
    cross_hairs(axes)
    shown = np.append(curve, 0)
    axes.set(title="Mikhailov curve", xlabel="Re p", ylabel="Im p")
    axes.set(xlim=padded(shown.real, 0.17), ylim=padded(shown.imag, 0.12))
    if squeezed:
        axes.set(xticks=[], yticks=[], aspect="equal")
    arrows(axes, curve, BLUE)
    turns = counted(trace.degree, "half turn" if trace.discrete else "quadrant")
    return [
        f"If stable, it goes counterclockwise round the origin through {turns}.",
        "Angles are true. The distance from the origin is compressed." * bool(squeezed),
    ]


def interlacing(scene: Scene, part: Any) -> list[str]:
    trace, axes = _Trace(scene), part.subplots()
    w, height = trace.w, np.ones(len(trace.w))
    for place in trace.common:  # both parts vanish there, which their phase alone would not show
        height *= np.tanh(np.abs(w - place) / (0.1 * (place or trace.end)))
    curve = height * np.exp(1j * (trace.factored.log(w).imag - trace.discrete * trace.degree * w / 2))
    name = "exp(-jnω/2) " * trace.discrete + trace.name
    for values, zeros, word, colour, marker in zip(
        (curve.real, curve.imag), trace.zeros, ("Re", "Im"), (BLUE, ORANGE), "os"
    ):
        axes.plot(w, values, color=colour, lw=1.2)
        axes.plot(zeros, 0 * zeros, marker + "-", color=colour, lw=0, ms=6 if trace.degree < 20 else 3, zorder=4)
        axes.plot([], [], marker + "-", color=colour, label=f"{word} {name}, and its zeros")
    if len(trace.common):
        axes.plot(trace.common, 0 * trace.common, "o", color=RED, mfc="none", ms=13, label="a zero of both")
    axes.axhline(0, color=GREY, lw=0.7)
    axes.set(title="Interlacing", ylabel="scaled by a positive function", ylim=(-1.15, 1.15))
    axes.set_xlabel(f"ω ({'rad/sample' if trace.discrete else 'rad/s'})")
    first = min((x for zeros in trace.zeros for x in zeros if x > 0), default=trace.end)
    if trace.end > 60 * first:
        axes.set_xscale("symlog", linthresh=10 ** np.floor(np.log10(first)), linscale=0.5)
        axes.set_xlim(-first / 10, trace.end)
    count = counted(trace.degree + trace.discrete, "zero")
    return [f"If stable, it has {count} here, which alternate, and its phase only rises."]
