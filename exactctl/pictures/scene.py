"""What the pictures share: the result's claim read again, its numbers as floats, and the colours."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ..errors import InputError
from ..model.region import Region
from ..model.transfer import LoopMap, Transfer
from ..reading.claim import Claim
from ..reporting.encoding import Json, interval

Array = NDArray[Any]
BLUE, RED, ORANGE, GREEN, PURPLE, GREY = "#0072b2", "#c8321e", "#d98e00", "#00845f", "#9b4f96", "#555555"
PALE_BLUE, PALE_RED, PALE_GREEN = "#bcdcf0", "#f9dcd6", "#e3f2e9"
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
"""For every text that may hold a user's words."""
MOST_STATES = 200
"""The order up to which the roots and the responses of a system are found for a picture."""
_LARGEST = 1e150


@dataclass(frozen=True)
class Scene:
    result: Json
    fixed: Any = None

    @property
    def stated(self) -> Json:
        return self.result["claim"]

    @property
    def values(self) -> Json:
        return self.result["values"]

    @cached_property
    def claim(self) -> Claim:
        return Claim(dict(self.stated), restated=True)

    @cached_property
    def region(self) -> Region:
        return self.claim.region()[0]

    @property
    def discrete(self) -> bool:
        return self.region.discrete

    def transfer(self) -> Transfer:
        """Of the claim's system or map. A loop with no map stands for its loop gain."""
        parts = [self.stated[key] for key in ("system", "plant", "controller", "weight") if key in self.stated]
        need_few(sum(len(part["den"]) - 1 if "den" in part else len(part.get("A", [])) for part in parts))
        subject = self.claim.system_or_map("L")[0]
        if not isinstance(found := subject.transfer() if isinstance(subject, LoopMap) else Transfer.of(subject), tuple):
            return found
        raise InputError("the loop is ill posed")


def need_few(states: int) -> None:
    if states > MOST_STATES:
        raise InputError(f"the order, {states:,}, is past the limit of {MOST_STATES} for pictures")


def middle(node: Json) -> fmpq:
    lo, hi = interval(node)
    return (lo + hi) / 2


def to_float(x: fmpq) -> float:
    if abs(found := int(x.p) / int(x.q)) > _LARGEST:
        raise OverflowError
    return found


def number(node: Json) -> float:
    """A count, a number or an enclosure of a result."""
    if isinstance(node, int) or node in ("inf", "-inf"):
        return float(node)
    return to_float(middle(node))


def numbers(nodes: Json) -> Array:
    return np.array([numbers(node) if isinstance(node, list) else number(node) for node in nodes])


def complex_number(node: Json) -> complex:
    return complex(number(node["re"]), number(node["im"])) if isinstance(node, dict) else number(node)


def padded(values: Any, share: float = 0.08) -> tuple[float, float]:
    """Limits for an axis that shows all of these."""
    lo, hi = float(np.nanmin(values)), float(np.nanmax(values))
    if not math.isfinite(hi - lo):
        raise OverflowError
    room = share * (hi - lo) if hi - lo > 1e-12 * max(abs(lo), abs(hi)) else abs(hi) / 2 or 1
    return lo - room, hi + room


def outline(points: Array) -> Array:
    """The corners of the convex hull of points in the plane, in order; two if they lie on a line."""
    from scipy.spatial import ConvexHull, QhullError

    spread = np.ptp(points, axis=0)
    try:
        order = ConvexHull((points - points[0]) / np.where(spread, spread, 1)).vertices
    except QhullError:
        order = np.argsort(points[:, spread.argmax()])[[0, -1]]
    corners: Array = points[order]
    return corners


def tag(axes: Any, text: str, place: Any, colour: str = GREY, offset: tuple[float, float] = (5, 5)) -> None:
    """A short label beside a point."""
    sides = {"ha": "left" if offset[0] >= 0 else "right", "va": "bottom" if offset[1] >= 0 else "top"}
    backing = {"facecolor": "white", "alpha": 0.75, "edgecolor": "none", "pad": 0.6}
    style = {"color": colour, "fontsize": 8, "bbox": backing, "in_layout": False}
    axes.annotate(text, place, offset, textcoords="offset points", **style, **sides)


def arrows(axes: Any, curve: Array, colour: str, count: int = 3) -> None:
    """Heads that show the way along the part of a complex curve that is in view."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    seen = (left < curve.real) & (curve.real < right) & (bottom < curve.imag) & (curve.imag < top)
    run = np.cumsum(np.where(seen[1:] & seen[:-1], np.abs(np.diff(curve)), 0))
    if run[-1] > 0.05 * (right - left):
        head = {"arrowstyle": "-|>", "color": colour, "mutation_scale": 19, "shrinkA": 0, "shrinkB": 0, "lw": 0}
        for i in np.searchsorted(run, run[-1] * (np.arange(count) + 0.5) / count):
            start, end = ((z.real, z.imag) for z in curve[i : i + 2])
            axes.annotate("", end, start, arrowprops=head, in_layout=False)


def cross_hairs(axes: Any) -> None:
    axes.axhline(0, color="0.6", lw=0.7, zorder=1)
    axes.axvline(0, color="0.6", lw=0.7, zorder=1)
