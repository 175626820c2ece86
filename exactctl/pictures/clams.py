"""The clam: all the values that nonnegative coefficients can give, scaled to 1 at the largest positive node."""

from typing import Any

import numpy as np
from flint import acb, arb

from ..algebra.balls import precision
from ..errors import InputError
from ..interpolation.data import Data, merged
from ..reporting.decimals import short
from ..reporting.encoding import Json, rational
from .scene import BLUE, GREY, PALE_BLUE, RED, Array, Scene, complex_number, outline, padded, tag

_ANY_DEGREE, _IF_GROWING = 400, 8
"""Vertices up to this degree stand for all. They grow without bound unless the largest node is positive."""


def _ball(node: Json) -> acb:
    return acb(*(arb(rational(part)) for part in ((node["re"], node["im"]) if isinstance(node, dict) else (node, "0"))))


def _words(node: Json) -> str:
    return f"{complex_number(node):.4g}" if isinstance(node, dict) else short(node, 4)


def _coordinates(scene: Scene, degree: int) -> tuple[Array, list[str], list[str]]:
    """The vertices and then the data point in the plane, the names of the axes, and remarks."""
    nodes, values = scene.stated["nodes"], scene.stated["values"]
    positive = [i for i, t in enumerate(nodes) if isinstance(t, str) and rational(t) > 0]
    if not positive:
        raise InputError("a clam needs a positive node")
    top = max(positive, key=lambda i: rational(nodes[i]))
    if not isinstance(values[top], str) or rational(values[top]) <= 0:
        raise InputError(f"a clam is scaled by the value at the node {short(nodes[top])}, which is not positive")
    found = list(map(complex_number, nodes))
    others = [i for i, t in enumerate(nodes) if t != nodes[top] and t not in nodes[:i]]
    others = [i for i in others if not (found[i].imag and found[i].conjugate() in found[:i])]
    parts = [(i, side) for i in sorted(others, key=lambda i: -abs(found[i])) for side in ("Re", "Im")]
    parts = [(i, side) for i, side in parts if side == "Re" or found[i].imag]
    if not parts:
        raise InputError("a clam needs two distinct nodes")
    scale, multipliers = f" / p({_words(nodes[top])})", scene.result["proof"].get("multipliers")
    with precision(400):
        ratios = [_ball(t) / _ball(nodes[top]) for t in nodes]
        data = [_ball(v) / _ball(values[top]) for v in values]

        def column(i: int) -> list[acb]:
            return [*(ratios[i] ** k for k in range(degree + 1)), data[i]]

        columns = [[float(z.real if side == "Re" else z.imag) for z in column(i)] for i, side in parts[:2]]
        names = [f"{f'{side} ' * bool(found[i].imag)}p({_words(nodes[i])}){scale}" for i, side in parts[:2]]
        remarks = [f"This is a shadow of a clam of {len(parts)} dimensions."] * (len(parts) > 2)
        if len(parts) > 2 and multipliers and scene.result["verdict"] == "refuted" and "candidate" not in scene.stated:
            terms = zip(*([_ball(y) * z for z in column(i)] for i, y in enumerate(multipliers)))
            heights = [sum(row, acb(0)).real.mid() for row in terms]
            size = max(abs(height) for height in heights) or arb(1)
            columns[1], names[1] = [float(height / size) for height in heights], "height over the separating hyperplane"
            remarks = [f"The clam has {len(parts)} dimensions. It is seen along the hyperplane of the proof."]
    points = np.array([*columns, [0.0] * (degree + 2)][:2]).T
    if not (np.abs(points) < 1e150).all():
        raise OverflowError
    return points, names, remarks


def _gap(corners: Array, data: Array) -> float:
    """From the data point to the outline, with both in units of the axes."""
    start, edge = corners - data, np.roll(corners, -1, axis=0) - corners
    share = np.clip(np.nan_to_num(-(start * edge).sum(axis=1) / (edge**2).sum(axis=1)), 0, 1)
    return float(np.hypot(*(start + share[:, None] * edge).T).min())


def clam(scene: Scene, part: Any) -> list[str]:
    stated = scene.stated.get("degree", scene.values.get("degree"))
    nodes, values = (list(map(scene.claim.numbers.model, scene.stated[key])) for key in ("nodes", "values"))
    if not isinstance(merged(nodes, values), Data):
        raise InputError("no real polynomial takes these values, so they have no place beside the clam")
    largest = max(nodes, key=lambda t: (t.norm(), t.re))
    degree = stated if stated is not None else _ANY_DEGREE if largest.re > 0 == largest.im else _IF_GROWING
    points, names, remarks = _coordinates(scene, degree)
    vertices, data, corners = points[:-1], points[-1], outline(points[:-1])
    limits = np.array([padded(points[:, side]) for side in (0, 1)])
    span = limits[:, 1] - limits[:, 0]
    gap = _gap(corners / span, data / span)
    close = gap < 0.02 and len(names) == 2
    views = part.subplots(1, 1 + close, squeeze=False, width_ratios=[5, 3][: 1 + close])[0]
    for axes in views:
        label = "the clam of " + ("any degree" if stated is None else f"degree {degree}")
        axes.fill(*corners.T, facecolor=PALE_BLUE, edgecolor=BLUE, lw=1.2 if len(corners) > 2 else 3, label=label)
        if scene.values.get("degree"):
            axes.fill(*outline(vertices[:-1]).T, fill=False, edgecolor=GREY, ls="--", label=f"of degree {degree - 1}")
        axes.plot(*vertices.T, "o", color=BLUE, ms=3, label="p(t) = t^k, marked with k")
        axes.plot(*data, "*", color=RED, ms=12, mec="white", mew=0.5, zorder=5, label="the data")
    last = None
    for k, vertex in enumerate(vertices[:30]):
        if last is None or np.hypot(*(vertex - last) / span) > 0.05:
            tag(views[0], str(k), last := vertex, BLUE, (4, -3))
    views[0].set(title="Clam", xlabel=names[0], xlim=limits[0], ylim=limits[1])
    views[0].set(**({"ylabel": names[1]} if len(names) == 2 else {"yticks": [], "box_aspect": 0.15}))
    if close:
        reach = span * (5 * gap if gap > 1e-12 else 0.03)
        xlim, ylim = np.array([data - reach, data + reach]).T
        views[1].set(title="Near the data", xlim=xlim, ylim=ylim, box_aspect=1)
        views[1].locator_params(nbins=3)
    if gap <= 1e-12 and len(corners) > 2:
        remarks.append("The data lie on the outline, as far as floats can tell.")
    if stated is None:
        remarks.append(f"The vertices are drawn up to k = {degree}.")
    return remarks + ["The claim also asks for nearness to a candidate, which is not drawn."] * (
        "within" in scene.stated
    )
