"""A result's design on its way out: as an object of another library, and rounded, as a claim to decide again."""

from collections.abc import Callable, Iterator
from typing import Any

from flint import fmpq

from .algebra.numbers import to_fraction
from .errors import InputError, at
from .kinds import KINDS
from .reading.claim import Claim
from .reading.clock import Clock
from .reading.rounding import Format, format_named
from .reading.words import shown
from .reporting.encoding import Json, rational

_DESIGNS = ("point", "controller", "sequence", "Q", "X", "Y", "head", "cycle")
_ONLY_STABLE = ("pole-placement", "robust-integrator", "nonovershooting", "minimum-peak")
"""These ask a loop to meet equations, which rounding breaks. What can survive is the loop's stability."""

_GIVEN = ("controller", "gain", "system")
"""What a result is about, in order of preference."""

_FLOAT = Format("float64", 53, -1074, 1024)


def to_control(document: Json, name: str | None, dt: Any) -> Any:
    import control

    parts, period = _floats(_system(document, name)), _period(document, dt)
    return (control.tf if len(parts) == 2 else control.ss)(*parts, period)


def to_scipy(document: Json, name: str | None, dt: Any) -> Any:
    from scipy import signal

    parts, period = _floats(_system(document, name)), _period(document, dt)
    timing = {"dt": period} if period else {}
    if len(parts) == 4:
        return signal.StateSpace(*parts, **timing)
    system = signal.TransferFunction(1, 1, **timing)
    system.num, system.den = parts  # the constructor would drop leading coefficients below 1e-14
    return system


def to_sympy(document: Json, name: str | None) -> Any:
    import sympy

    node = _system(document, name)
    exact = _mapped(node, lambda x: sympy.Rational(int(x.p), int(x.q)))
    if "num" not in node:
        return tuple(
            sympy.Matrix(*shape, [x for row in exact.get(key, []) for x in row]) for key, shape in _shapes(node)
        )
    variable = sympy.Symbol("z" if _period(document, None) else "s")
    num, den = (sympy.Poly(exact[key], variable) for key in ("num", "den"))
    return sympy.Mul(num.as_expr(), 1 / den.as_expr(), evaluate=num.gcd(den).degree() < 1)  # never cancel a factor


def _system(document: Json, name: str | None) -> Json:
    """The values come before the keys of the claim."""
    entries = document["claim"] | document["values"]
    systems = {key: node for key, node in entries.items() if _is_system(node)}
    chosen = name or _subject(entries)
    if chosen not in systems:
        others = f"it has {', '.join(map(repr, systems))}" if systems else "it has none at all"
        raise InputError(f"this {document['verdict']} result has no system {shown(chosen)} in plain numbers: {others}")
    return systems[chosen]


def _subject(entries: Json) -> str:
    return next((key for key in _GIVEN if key in entries), _GIVEN[0])


def _is_system(node: Json) -> bool:
    if not isinstance(node, dict) or node.keys() not in ({"num", "den"}, {*"ABCD"}, {"D"}):
        return False
    rows = list(node.values()) if "num" in node else [row for matrix in node.values() for row in matrix]
    return all(isinstance(row, list) and all(map(_is_rational, row)) for row in rows)


def _is_rational(x: Json) -> bool:
    return isinstance(x, str) and x.lstrip("-").replace("/", "", 1).isdecimal()


def _shapes(node: Json) -> list[tuple[str, tuple[int, int]]]:
    n, outputs, inputs = len(node.get("A", [])), len(node["D"]), len(node["D"][0])
    return [("A", (n, n)), ("B", (n, inputs)), ("C", (outputs, n)), ("D", (outputs, inputs))]


def _floats(node: Json) -> list[Any]:
    import numpy as np

    near = _mapped(node, lambda x: float(to_fraction(_FLOAT(x))))
    if "num" in node:
        return [np.array(near[key]) for key in ("num", "den")]
    return [np.array(near.get(key, [])).reshape(shape) for key, shape in _shapes(node)]


def _period(document: Json, dt: Any) -> float | bool:
    """As python-control has it: 0 is continuous time, and True is discrete time with no stated period."""
    clock = Clock()
    clock.imply(_time(document["claim"]), "the claim")
    if dt is not None:
        with at("dt"):
            clock.sampled(dt)
    return 0 if clock.time == "continuous" else float(to_fraction(clock.period)) if clock.period else True


def _time(statement: Json) -> Any:
    """A kind that has only one time base need not state it."""
    if "time" in statement:
        return statement["time"]
    claim = Claim(dict(statement), restated=True)
    KINDS[statement["claim"]].module.ask(claim)
    return claim.clock.time


def rounded_claim(document: Json, numbers: str) -> Json:
    """The claim to decide about the result's design, once each of its numbers is rounded to that format."""
    with at("numbers"):
        if (rounding := format_named(numbers)) is None:
            raise InputError("this rounds nothing: give float64, float32, or fixed point such as Q15")
    claim = {key: node for key, node in document["claim"].items() if key != "coverage"}
    design = {key: document["values"][key] for key in _DESIGNS if key in document["values"]}
    label = f"{document['name']}, " if document.get("name") else ""
    claim["name"] = f"{label}rounded to {rounding.name}"

    def near(node: Json) -> Json:
        return _mapped(node, lambda x: str(rounding(x)))

    if not design:
        key = _subject(claim)
        if not _is_system(claim.get(key)):
            raise InputError(f"this {document['verdict']} result has no design, controller or system to round")
        return claim | {key: near(claim[key])}
    if claim["claim"] in _ONLY_STABLE and "controller" in design:
        loop = {key: claim[key] for key in ("name", "plant", "feedback") if key in claim}
        return {"claim": "stable", "time": _time(document["claim"]), "controller": near(design["controller"])} | loop
    for key in ("point", "controller"):
        if key in design:
            return claim | {"candidate": near(design[key]), "within": "0"}
    error = max((abs(rounding(x) - x) for x in _numbers(design)), default=fmpq(0))
    claim = {key: node for key, node in claim.items() if key not in ("reported", "rtol")}
    claim, candidate = _with_shape(claim, design)
    return claim | {"candidate": near(candidate), "within": str(error)}


def _with_shape(claim: Json, design: Json) -> tuple[Json, Json]:
    """The claim that takes this solution as its candidate, and that candidate.

    A polynomial matrix has its degree stated, since rounding may take away its leading coefficients.
    """
    if "cycle" in design:
        finite = bool(design["head"]) and set(design["cycle"]) == {"0"}
        unwanted = ("degree", "period", "pole") if finite else ("degree", "period")
        return {key: node for key, node in claim.items() if key not in unwanted}, design["head"] if finite else design
    if "sequence" in design:
        return claim, design["sequence"]
    degree = max(1, *(len(p) for matrix in design.values() for row in matrix for p in row)) - 1
    if "Q" in design:
        return {"column_degrees": [degree] * len(design["Q"][0])} | claim, design["Q"]
    return {"degree": degree} | claim, design


def _mapped(node: Json, change: Callable[[fmpq], Any]) -> Any:
    if isinstance(node, dict):
        return {key: _mapped(item, change) for key, item in node.items()}
    return [_mapped(item, change) for item in node] if isinstance(node, list) else change(rational(node))


def _numbers(node: Json) -> Iterator[fmpq]:
    if isinstance(node, str):
        yield rational(node)
    else:
        for item in node.values() if isinstance(node, dict) else node:
            yield from _numbers(item)
