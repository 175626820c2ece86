"""Exact objects as the JSON of a result, and the numbers of a result back as exact objects."""

from collections.abc import Callable
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_poly

from ..algebra.numbers import Complex, Interval
from ..algebra.polynomials import ComplexPoly
from ..model.systems import StateSpace, TransferFunction

Json = Any


def encode(x: Any) -> Json:
    """Python's integers are counts and stay integers; FLINT's numbers become strings."""
    return _ENCODERS[type(x)](x)


def _rational(x: fmpq) -> str:
    """Python is the quicker at writing a short number, and refuses a long one."""
    p, q = int(x.p), int(x.q)
    return str(x) if p.bit_length() + q.bit_length() > 2000 else str(p) if q == 1 else f"{p}/{q}"


def _list(items: list[Any]) -> Json:
    return items if set(map(type, items)) == {int} else [_ENCODERS[type(x)](x) for x in items]


def _polynomial(p: fmpz_poly | fmpq_poly) -> Json:
    return [str(c) for c in reversed(p.coeffs())] or ["0"]


def _complex_polynomial(p: ComplexPoly) -> Json:
    return _polynomial(p.re) if p.im.is_zero() else [encode(p[k]) for k in range(p.degree(), -1, -1)]


def _state_space(s: StateSpace) -> Json:
    return encode({"A": s.a, "B": s.b, "C": s.c, "D": s.d} if s.a.nrows() else {"D": s.d})


_ENCODERS: dict[type, Callable[[Any], Json]] = {
    str: str,
    int: int,
    bool: bool,
    fmpz: str,
    fmpq: _rational,
    list: _list,
    tuple: lambda items: _list(list(items)),
    dict: lambda table: {key: encode(value) for key, value in table.items()},
    Complex: lambda z: {"re": str(z.re), "im": str(z.im)} if z.im else str(z.re),
    Interval: lambda x: {"lo": str(x.lo), "hi": str(x.hi)} if x.lo != x.hi else str(x.lo),
    fmpz_poly: _polynomial,
    fmpq_poly: _polynomial,
    ComplexPoly: _complex_polynomial,
    fmpq_mat: lambda m: [list(map(_rational, row)) for row in m.tolist()],
    TransferFunction: lambda tf: {"num": _polynomial(tf.num), "den": _polynomial(tf.den)},
    StateSpace: _state_space,
}


def rational(text: str) -> fmpq:
    return fmpq(*map(fmpz, text.split("/")))


def interval(node: Json) -> Interval:
    """A finite number or an enclosure."""
    lo, hi = (node["lo"], node["hi"]) if isinstance(node, dict) else (node, node)
    return Interval(rational(lo), rational(hi))
