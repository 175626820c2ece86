"""Pictures of results. They are drawn from a result alone, and decide nothing. matplotlib loads only to draw."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import InputError, at
from ..reading.words import word

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Json = Any
_MOST_TURNS = 60
"""The degree up to which a Mikhailov curve can still be followed."""


def _has(*keys: str) -> Callable[[Json], bool]:
    return lambda result: any(key in result["values"] for key in keys)


def _has_roots(result: Json) -> bool:
    """A claim about performance shows its poles where they are the reason that it has no figures."""
    if result["claim"]["claim"] == "stable":
        return bool(result["values"])
    return result["verdict"] == "refuted" and (not result["values"] or result["values"].get("norm") == "inf")


def _has_curve(result: Json) -> bool:
    claim, values = result["claim"], result["values"]
    rows = claim.get("matrix", [claim.get("polynomial", [])])
    degree = sum(values.get(key, 0) for key in ("inside", "boundary", "outside"))
    return 0 < degree <= _MOST_TURNS and all(isinstance(x, str) for row in rows for x in row)


def _is_scalar_loop(result: Json) -> bool:
    gain = result["claim"].get("plant", {"D": []}).get("D", [[0]])
    return len(gain) == 1 == len(gain[0])


def _has_set(result: Json) -> bool:
    return "inner" in result["values"] or bool(result["values"].get("intervals"))


def _has_plane(result: Json) -> bool:
    return "vectors" in result["values"] or len(result["claim"].get("target", [])) == 3


class Picture(NamedTuple):
    """`home` is the module with the function of this name. `fits` says whether a result has what it `needs`."""

    home: str
    shows: str
    needs: str = ""
    fits: Callable[[Json], bool] = lambda _: True


_CURVE = f"a real polynomial of degree 1 to {_MOST_TURNS}", _has_curve
_LOOP = "a loop with one input and one output", _is_scalar_loop
PICTURES = {
    "roots": Picture("roots", "The roots against the region", "counted roots, or an unstable subject", _has_roots),
    "members": Picture("roots", "The roots of some members of the family"),
    "mikhailov": Picture("curves", "The Mikhailov curve", *_CURVE),
    "interlacing": Picture("curves", "The interlacing of the real and imaginary parts", *_CURVE),
    "bode": Picture("frequency", "The Bode diagram of the loop gain", *_LOOP),
    "nyquist": Picture("frequency", "The Nyquist diagram of the loop gain", *_LOOP),
    "gain": Picture("frequency", "The gain over frequency", "a finite norm", lambda r: r["values"]["norm"] != "inf"),
    "step": Picture("responses", "The step response and its bounds", "a stable system", _has("final")),
    "impulse": Picture("responses", "The impulse response", "a stable system", lambda r: not _has_roots(r)),
    "controllers": Picture(
        "sets", "The qualifying parameters", "a set that is not empty; several parameters need a coverage", _has_set
    ),
    "clam": Picture("clams", "The clam and the data point"),
    "polytope": Picture("polytopes", "The polytope and the stable region", "closed loops of degree 2", _has_plane),
    "solid": Picture("polytopes", "The polytope in space", "degree 3", lambda r: len(r["claim"]["generator"]) == 3),
}
OF_KIND = {
    "stable": ("roots", "mikhailov", "interlacing", "nyquist"),
    **dict.fromkeys(("gain-margin", "phase-margin", "delay-margin"), ("bode", "nyquist", "roots")),
    **dict.fromkeys(("hinf-norm", "h2-norm"), ("gain", "roots")),
    "step-response": ("step", "roots"),
    "nonnegative-impulse": ("impulse", "roots"),
    **dict.fromkeys(("robustly-stable", "robustness-margin", "robust-decay"), ("members",)),
    "stabilizable": ("controllers",),
    "nonnegative-interpolant": ("clam",),
    "reflection-polytope": ("polytope", "solid"),
    "pole-assignment": ("polytope", "members"),
}
OF_REVIEW = ("roots", "bode", "nyquist", "step", "gain")

Panel = tuple[str, Json]
"""The name of a picture, and the result to draw it from."""


def names_for(kind: str, picture: str | None = None) -> Sequence[str]:
    """The pictures that a kind may have, or the one that is asked for."""
    if not (names := OF_REVIEW if kind == "review" else OF_KIND.get(kind, ())):
        raise InputError(f"{kind} has no picture: the kinds that have one are {', '.join(OF_KIND)}")
    with at("picture"):
        return names if picture is None else [word(picture, names, f"pictures of {kind}")]


def panels_of(result: Json, picture: str | None = None) -> list[Panel]:
    names = names_for(result["claim"]["claim"], picture)
    if result["verdict"] == "unknown" and "inner" not in result["values"]:
        raise InputError("an unknown result has nothing to draw")
    if not (panels := [(name, result) for name in names if PICTURES[name].fits(result)]):
        raise InputError(f"this result has no picture '{names[0]}', which needs {PICTURES[names[0]].needs}")
    return panels


def need_matplotlib() -> None:
    try:
        import_module("matplotlib")
    except ImportError:
        cause = "pictures need matplotlib, which is not installed: run `pip install matplotlib`"
        raise ImportError(f"{cause}, or install exactctl with its extra `plot`", name="matplotlib") from None


def draw(panels: Sequence[Panel], title: str, fixed: Any = None, figure: Any = None) -> "Figure":
    """The panels side by side, on a new figure or on the one given. `fixed` holds the parameters of a slice."""
    need_matplotlib()
    if fixed is not None and all(name != "controllers" for name, _ in panels):
        raise InputError("only a set of controllers has slices", "slice")
    from .canvas import compose

    return compose(panels, title, fixed, figure)
