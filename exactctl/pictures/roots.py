"""Roots against the region: those of one subject, and those of members of a family."""

import random
from typing import Any

import numpy as np
from flint import acb, acb_poly, arb, fmpq, fmpq_mat, fmpq_poly
from matplotlib.patches import Circle

from ..algebra.balls import precision
from ..algebra.polynomials import ComplexPoly
from ..errors import InputError
from ..kinds.families import read_loop
from ..model.families import UncertainLoop, Vector, mix
from ..model.region import Region
from ..model.systems import StateSpace
from ..reading import families
from ..reporting.encoding import rational
from ..reporting.roots import region_words
from .factors import BITS, ball_roots, excess, point
from .scene import (
    BLUE,
    GREEN,
    ORANGE,
    PALE_GREEN,
    RED,
    Array,
    Scene,
    complex_number,
    cross_hairs,
    need_few,
    number,
    numbers,
    padded,
    tag,
    to_float,
)

_EXACT_STATES = 60
"""The eigenvalues of a larger matrix come from floats, and not from its characteristic polynomial."""
_CLASSES = (("inside", "x", BLUE), ("boundary", "D", ORANGE), ("outside", "X", RED))
_NOUNS = {"polynomial": "Roots", "matrix": "Eigenvalues", "plant": "Closed-loop poles", "system": "Poles"}


def subject_of(scene: Scene) -> ComplexPoly | Array:
    """The polynomial whose roots are meant, or a matrix in floats."""
    claim, stated = scene.claim, scene.stated
    if "polynomial" in stated:
        return claim.required("polynomial", claim.polynomial)
    if "map" in stated:
        return ComplexPoly(fmpq_poly(scene.transfer().den))
    if "matrix" in stated:
        if any(isinstance(x, dict) for row in stated["matrix"] for x in row):
            return np.array([list(map(complex_number, row)) for row in stated["matrix"]])
        poles: Any = fmpq_mat([list(map(rational, row)) for row in stated["matrix"]])
    elif "system" in stated:
        system = claim.required("system", claim.system)
        poles = system.a if isinstance(system, StateSpace) else system.den
    elif (poles := loop.matrix() if (loop := claim.loop()).in_state_space else loop.polynomial()) is None:
        raise InputError("the loop is ill posed")
    if isinstance(poles, fmpq_poly):
        return ComplexPoly(poles)
    if poles.nrows() <= _EXACT_STATES:
        return ComplexPoly(poles.charpoly())
    return np.array([list(map(to_float, row)) for row in poles.tolist()])


def _located(subject: ComplexPoly | Array, region: Region) -> tuple[Array, Array]:
    """The roots, each as often as it counts, and how far each lies beyond the boundary."""
    need_few(subject.degree() if isinstance(subject, ComplexPoly) else 0)
    with precision(BITS):
        if not isinstance(subject, ComplexPoly):
            found = [acb(z.real, z.imag) for z in np.linalg.eigvals(subject).astype(complex).tolist()]
        elif subject.im.is_zero():
            found = [z for z, count in ball_roots(subject.re.numer()) for _ in range(count)]
        else:
            both = ball_roots(subject.with_conjugate_roots().numer())
            found = [z for z, most in both for _ in range(_multiplicity(subject, z, most))]
        return np.array([point(z) for z in found], complex), np.array([excess(z, region) for z in found])


def _multiplicity(p: ComplexPoly, z: acb, most: int) -> int:
    ball = acb_poly([acb(arb(p.re[k]), arb(p.im[k])) for k in range(p.degree() + 1)])
    for count in range(most):
        if not ball(z).contains(acb(0)):
            return count
        ball = ball.derivative()
    return most


def roots(scene: Scene, part: Any) -> list[str]:
    found, beyond = _located(subject_of(scene), scene.region)
    order = np.argsort(beyond)
    found, seen = found[order], np.sign(beyond[order]) + 1
    counts = [scene.values[key] for key, _, _ in _CLASSES if key in scene.values]
    classes = np.repeat([0, 1, 2], counts) if sum(counts) == len(found) > 0 else seen
    axes = part.subplots()
    noun = next(noun for key, noun in _NOUNS.items() if key in scene.stated)
    axes.set_title("Poles of the loop gain" if scene.stated.get("map") == "L" else noun)
    for i, ((_, marker, colour), words) in enumerate(zip(_CLASSES, region_words(scene.stated))):
        if len(own := found[classes == i]):
            size = 7 if len(found) < 40 else 4
            axes.plot(own.real, own.imag, marker, color=colour, ms=size, mew=1.6 - 1.2 * bool(i), zorder=4)
            axes.lines[-1].set_label(f"{len(own)} {words}")
    for z, count in zip(*np.unique(found, return_counts=True)):
        if count > 1:
            tag(axes, f"×{count}", (z.real, z.imag))
    remarks = _frame(axes, scene.region, found, found)
    near = np.abs(beyond[beyond != 0]).min(initial=np.inf)
    if (classes != seen).any():
        remarks.append("Rounding moves some across the boundary. The colours and counts are the proved ones.")
    elif near < (axes.xaxis.get_transform().linthresh * 5 if remarks else np.ptp(axes.get_xlim())) / 100:
        remarks.append(f"The nearest that is off the boundary is {near:.3g} from it.")
    return remarks


def _frame(axes: Any, region: Region, found: Array, typical: Array) -> list[str]:
    """The region, and limits that show it with these roots. The typical ones choose the scale."""
    edge, letter = to_float(region.edge), "z" if region.discrete else "s"
    axes.set(xlabel=f"Re {letter}", ylabel=f"Im {letter}")
    cross_hairs(axes)
    style = {"facecolor": PALE_GREEN, "edgecolor": GREEN, "zorder": 0.2, "label": "the region asked for"}
    if region.discrete:
        axes.add_patch(Circle((0, 0), edge, **style))
        if edge != 1:
            axes.add_patch(Circle((0, 0), 1, fill=False, color="0.5", ls=":", label="the unit circle"))
        shown = np.append(found, max(edge, 1) * np.array([1 + 1j, -1 - 1j]))
        axes.set(xlim=padded(shown.real), ylim=padded(shown.imag), aspect="equal" if abs(shown).max() < 5 else "auto")
        return []
    sizes = np.abs(typical[typical != 0]) if typical.any() else np.ones(1)
    reach = sizes.max() / 5
    if wide := sizes.max() > 300 * sizes.min():
        reach = 10 ** np.floor(np.log10(sizes.min()))
        for name in "xy":
            getattr(axes, f"set_{name}scale")("symlog", linthresh=reach)
            getattr(axes, f"{name}axis").get_major_locator().set_params(numticks=8)
    across = np.append(found.real, [-edge - reach, -edge + reach, 0])
    upward = np.append(found.imag, [-reach, reach])
    limits = [(3 * x.min(), 3 * x.max()) if wide else padded(x) for x in (across, upward)]
    axes.axvspan(limits[0][0], -edge, lw=0, **style)
    axes.axvline(-edge, color=GREEN, lw=1.2)
    axes.set(xlim=limits[0], ylim=limits[1])
    return [f"The axes are logarithmic beyond ±{reach:g}."] * bool(wide)


def family_loop(scene: Scene) -> UncertainLoop:
    if "order" not in scene.stated:
        return read_loop(scene.claim)[0]
    if "controller" not in scene.values:
        raise InputError("there is no controller, so there are no closed loops to draw")
    controller = scene.claim.system(scene.values["controller"]).transfer_function()
    family = families.plant(scene.stated["plant"], scene.claim)
    return UncertainLoop.of(family, controller if scene.claim.feedback() == "negative" else -controller)


def _some_members(loop: UncertainLoop, count: int) -> list[Vector]:
    """Points of the edges, whose roots bound those of all."""
    family, draw = loop.family, random.Random(0)
    found, steps = [], family.generators(False)
    for _ in range(count):
        share = fmpq(draw.randint(0, 1000), 1000)
        signs = [fmpq(draw.choice((-1, 1))) for _ in steps]
        if steps:
            signs[draw.randrange(len(steps))] = 2 * share - 1
        ends = draw.sample(family.vertices, 2) if len(family.vertices) > 1 else family.vertices * 2
        found.append(mix([share, 1 - share, *signs], [*ends, *steps]))
    return found + family.vertices


def members(scene: Scene, part: Any) -> list[str]:
    loop, axes = family_loop(scene), part.subplots()
    need_few(loop.degree)

    def roots_of(member: Vector) -> Array:
        return np.roots([to_float(c) for c in reversed(loop.closed(member).coeffs())])

    some = _some_members(loop, min(400, 4000 // max(loop.degree, 1)))
    cloud, centre = np.concatenate([roots_of(member) for member in some]), roots_of(loop.family.centre())
    axes.set_title(f"{'Closed-loop poles' if 'plant' in scene.stated else 'Roots'} of the family")
    axes.plot(cloud.real, cloud.imag, ".", color=BLUE, ms=2.5, alpha=0.5, label=f"{len(some)} members on its edges")
    axes.plot(centre.real, centre.imag, "k+", ms=8, label="its centre")
    worst, grown = np.roots(numbers(scene.values.get("member", []))), scene.values.get("factor", "0") != "0"
    if len(worst):
        label = f"the worst, once grown by {number(scene.values['factor']):.4g}" if grown else "the worst member"
        label = "a member that fails" if scene.stated["claim"] == "robustly-stable" else label
        axes.plot(worst.real, worst.imag, "X", color=RED, ms=7, mew=0.4, label=label)
    remarks = _frame(axes, scene.region, np.concatenate([cloud, centre, worst]), centre)
    return [*remarks, "These are samples. The verdict is about every member."]
