"""The polytope of reflection vectors against the stable region, among the monic polynomials z^n + a1 z^(n-1) + ..."""

from itertools import combinations, product
from typing import Any

import numpy as np
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from ..reporting.encoding import encode, rational
from ..stability.polytopes import ReflectionPolytope
from .roots import family_loop
from .scene import BLUE, GREEN, PALE_GREEN, PURPLE, RED, Array, Scene, numbers, outline, padded, tag, to_float

_BODY = {"facecolor": (0, 0.45, 0.7, 0.22), "edgecolor": BLUE, "lw": 1.2}
_STABLE = {"facecolor": PALE_GREEN, "edgecolor": GREEN, "lw": 1, "label": "the stable polynomials"}
_MARKS: dict[str, dict[str, Any]] = {
    "polynomial": {"marker": "+", "color": "k", "label": "the generating polynomial"},
    "target": {"marker": "+", "color": "k", "label": "the target polynomial"},
    "member": {"marker": "X", "color": RED, "label": "an unstable member"},
    "contains": {"marker": "*", "color": PURPLE, "label": "the polynomial that it should hold"},
}


def polytope(scene: Scene, part: Any) -> list[str]:
    known = scene.stated | scene.values
    if "generator" in known and "vectors" not in known:
        whole = ReflectionPolytope(list(map(rational, known["generator"])))
        known |= encode({"vectors": whole.vectors, "simplex": whole.simplex()})
    marks = {key: numbers(known[key])[1:] for key in _MARKS if key in known}
    vectors = numbers(known["vectors"])[:, 1:] if "vectors" in known else np.zeros((0, 2))
    if vectors.shape[1] <= 2:
        return _whole(scene, part.subplots(), vectors, numbers(known["simplex"])[:, 1:], marks)
    return _section(part.subplots(), vectors, marks)


def _name(i: int) -> str:
    return f"v{i // 2 + 1}{'+−'[i % 2]}"


def _mark(axes: Any, marks: dict[str, Array]) -> None:
    for key, place in marks.items():
        axes.plot(*place, ls="", ms=9, zorder=5, **_MARKS[key])


def _whole(scene: Scene, axes: Any, vectors: Array, simplex: Array, marks: dict[str, Array]) -> list[str]:
    if line := vectors.shape[1] == 1:
        vectors, marks = np.pad(vectors, ((0, 0), (0, 1))), {key: np.append(x, 0) for key, x in marks.items()}
        axes.axvspan(-1, 1, **_STABLE)
        axes.set(title="Polynomials z + a1", yticks=[], ylim=(-1, 1), box_aspect=0.15)
    else:
        axes.fill([-2, 2, 0], [1, 1, -1], **_STABLE)
        axes.set(title="Polynomials z² + a1 z + a2", ylabel="a2")
    if len(vectors):
        axes.fill(*outline(vectors).T, label="the reflection polytope", **_BODY)
        axes.plot(*vectors.T, "o", color=BLUE, ms=4)
    if not line and scene.stated.get("region") != "polytope":
        axes.fill(*simplex.T, fill=False, edgecolor="k", ls="--", lw=1, label="the target simplex")
    for i, vector in enumerate(vectors):
        tag(axes, _name(i), vector, BLUE, (4 if vector[0] >= 0 else -4, 4 if vector[1] >= 0 else -4))
    if "controller" in scene.values:
        loops = _closed_loops(scene)
        axes.fill(*loops.T, facecolor=PURPLE, edgecolor=PURPLE, alpha=0.6, label="the closed loops")
        axes.plot(*loops.T, ".", color=PURPLE)
    _mark(axes, marks)
    axes.set_xlabel("a1")
    axes.margins(0.1)
    return []


def _closed_loops(scene: Scene) -> Array:
    loop = family_loop(scene)
    lead = loop.closed(loop.family.vertices[0])[2]

    def placed(members: Any) -> Array:
        return np.array([[to_float(loop.closed(member)[k] / lead) for k in (1, 0)] for member in members])

    corners = outline(placed(loop.family.vertices))
    for step in placed(loop.family.generators(False)):
        corners = outline(np.concatenate([corners - step, corners + step]))
    return corners


def solid(scene: Scene, part: Any) -> list[str]:
    known, axes = scene.stated | scene.values, part.add_subplot(projection="3d")
    vectors, marks = numbers(known["vectors"])[:, 1:], {key: numbers(known[key])[1:] for key in _MARKS if key in known}
    faces = [vectors[list(choice)] for choice in product((0, 1), (2, 3), (4, 5))]
    axes.add_collection3d(Poly3DCollection(faces, facecolors=(0, 0.45, 0.7, 0.08), edgecolors=BLUE, linewidths=0.8))
    axes.plot(*vectors.T, "o", color=BLUE, ms=3, label="the reflection vectors")
    for i, vector in enumerate(vectors):
        axes.text(*vector, f" {_name(i)}", color="k", fontsize=8)
    _mark(axes, marks)
    axes.set(title="Polynomials z³ + a1 z² + a2 z + a3", xlabel="a1", ylabel="a2", zlabel="a3")
    axes.locator_params(nbins=4)
    axes.view_init(*max(product((15, 25, 35), range(-160, 0, 15)), key=lambda view: _apart(vectors, *view)))
    axes.set_box_aspect(None, zoom=0.95)
    return []


def _apart(points: Array, elevation: float, azimuth: float) -> float:
    """How far apart the nearest two points are seen from this direction."""
    up, around = np.radians([elevation, azimuth])
    x, y, z = (points / np.ptp(points, axis=0)).T
    turned = (x + 1j * y) * np.exp(-1j * around)
    seen = turned.imag + 1j * (z * np.cos(up) - turned.real * np.sin(up))
    return float(min(abs(p - q) for p, q in combinations(seen, 2)))


def _section(axes: Any, vectors: Array, marks: dict[str, Array]) -> list[str]:
    """The plane through the generating polynomial and the marked ones. Unlike a shadow, it shows what is inside."""
    centre, last = marks["polynomial"], len(vectors) - 2
    toward = [(_MARKS[key]["label"], marks[key]) for key in ("member", "contains") if key in marks]
    chosen: dict[str, Array] = {}
    for name, place in [*toward, *((_name(i), vectors[i]) for i in (0, last))]:
        if len(chosen) < 2 and np.linalg.matrix_rank(np.array([*chosen.values(), place - centre])) > len(chosen):
            chosen[name] = place - centre
    if len(chosen) < 2:
        raise OverflowError
    basis, plus, minus = np.array([*chosen.values()]), vectors[0::2] - centre, vectors[1::2] - centre
    # The centre lies between each pair of vectors, so the outline bends only where a weight on a pair is 0.
    weights = np.linalg.solve(plus.T, basis.T)
    rays = np.concatenate([np.eye(2), weights[:, ::-1] * [1, -1]])
    rays = rays[np.abs(rays).max(axis=1) > 1e-12]
    rays = np.concatenate([rays, -rays])
    along, ratio = rays @ weights.T, np.linalg.norm(plus, axis=1) / np.linalg.norm(minus, axis=1)
    corners = outline(rays / np.maximum(along, -along * ratio).sum(axis=1, keepdims=True))
    placed = {key: np.linalg.lstsq(basis.T, x - centre, rcond=None)[0] for key, x in marks.items()}
    xlim, ylim = (padded(column, 0.3) for column in np.array([*corners, *placed.values()]).T)
    x, y = np.meshgrid(np.linspace(*xlim, 240), np.linspace(*ylim, 240))
    worst = _largest_reflection(centre + x[..., None] * basis[0] + y[..., None] * basis[1])
    axes.contourf(x, y, worst, [-1, 1], colors=[PALE_GREEN])
    axes.contour(x, y, worst, [1], colors=[GREEN], linewidths=1)
    axes.fill([], [], **_STABLE)
    axes.fill(*corners.T, label="the reflection polytope", zorder=3, **_BODY)
    _mark(axes, placed)
    xlabel, ylabel = (f"toward {name}" for name in chosen)
    axes.set(title="A plane section", xlabel=xlabel, ylabel=ylabel, xlim=xlim, ylim=ylim)
    return [f"This is one plane among {len(centre)} dimensions, and its stable region is sampled."]


def _largest_reflection(a: Array) -> Array:
    """The largest modulus among the reflection coefficients of monic polynomials; it is below 1 for stable ones."""
    worst = np.zeros(a.shape[:-1])
    while a.shape[-1]:
        k = a[..., -1:]
        worst = np.where(worst < 1, np.fmax(worst, np.abs(k[..., 0])), worst)
        a = (a[..., :-1] - k * a[..., -2::-1][..., : a.shape[-1] - 1]) / (1 - k**2)
    return np.minimum(worst, 2)
