"""Systems in every form that a claim allows, and those of python-control, SciPy and SymPy."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeVar

from flint import fmpq, fmpq_mat, fmpq_poly

from ..algebra.numbers import ZERO, common_denominator
from ..algebra.polynomials import ComplexPoly
from ..checker import limits
from ..errors import InputError, at
from ..model.systems import StateSpace, System, TransferFunction
from . import arrays, model_files, polynomials
from .clock import Clock
from .expressions import times
from .numbers import Numbers, library
from .words import shown, table

T = TypeVar("T")
Parts = dict[str, Any]
_FORMS = "an expression, {num, den}, {A, B, C, D}, {zeros, poles, gain}, {b, a}, {sos} or {file}"


def is_system_object(x: object) -> bool:
    return type(x).__module__.startswith(("control.", "scipy.signal.", "sympy.physics.control."))


def system(x: Any, numbers: Numbers, clock: Clock) -> System:
    if model_files.is_reference(x):
        x = model_files.system(x)
    elif is_system_object(x):
        x = _unpacked(x, clock)
    if isinstance(x, Mapping):
        return _from_table(x, numbers, clock)
    if arrays.as_list(x) is not None:
        raise InputError(f"{shown(x)} does not say which system it stands for: give {_FORMS}")
    if polynomials.is_expression(x):
        num, den = polynomials.ratio(x, numbers, clock)
        return TransferFunction.of(polynomials.real(num), polynomials.real(den))
    return TransferFunction(fmpq_poly([numbers.real_model(x)]), fmpq_poly([1]))


def _unpacked(x: Any, clock: Clock) -> Parts:
    names = next((form for form in ("A B C D", "num den") if all(hasattr(x, key) for key in form.split())), "")
    if library(x) == "scipy" and type(x).__name__.startswith("ZerosPolesGain"):
        names = "zeros poles gain"
    if not names:
        raise InputError(f"{shown(x)} is not a transfer function or a state-space system")
    parts = {key: getattr(x, key) for key in names.split()}
    if library(x) == "control" and names == "num den":
        if (x.noutputs, x.ninputs) != (1, 1):
            raise InputError("a transfer matrix does not fix the states: give a state-space system")
        parts = {key: value[0][0] for key, value in parts.items()}
    if library(x) == "sympy":
        clock.imply("discrete" if hasattr(x, "sampling_time") else "continuous", "the SymPy system")
    elif library(x) == "scipy" and x.dt is None:
        clock.imply("continuous", "SciPy's lti")
    else:
        parts["dt"] = x.dt
    return parts


def _from_table(x: Mapping[str, Any], numbers: Numbers, clock: Clock) -> System:
    parts = table(x, ["num", "den", "a", "b", "c", "d", "zeros", "poles", "gain", "sos", "dt"])
    if "dt" in parts:
        with at("dt"):
            clock.sampled(parts.pop("dt"))
    if parts.keys() == {"a", "b"} and not {"A", "B"} <= x.keys():
        clock.imply("discrete", "{b, a}")
        return _filter(*(_part(parts, key, lambda v: arrays.vector(v, numbers.real_model)) for key in "ba"))
    if parts.keys() - {"gain"} == {"sos"}:
        clock.imply("discrete", "{sos}")
        whole = _part(parts, "sos", lambda rows: _sections(arrays.matrix(rows, numbers.real_model)))
        scales = _part({"gain": 1} | parts, "gain", lambda v: arrays.vector(v, numbers.real_model, limits.ORDER + 1))
        scaled = reduce(times, (ComplexPoly(fmpq_poly([scale])) for scale in scales), ComplexPoly(whole.num))
        return TransferFunction(scaled.re, whole.den)
    if parts and parts.keys() <= {"num", "den"}:
        num, den = (
            _part(parts, key, lambda p: polynomials.real(polynomials.polynomial(p, numbers, clock)))
            for key in ("num", "den")
        )
        return TransferFunction.of(num, den)
    if parts and parts.keys() <= {"zeros", "poles", "gain"}:
        parts = {"zeros": [], "poles": [], "gain": 1} | parts
        num, den = (_part(parts, key, lambda roots: _with_roots(roots, numbers)) for key in ("zeros", "poles"))
        return TransferFunction(num * _part(parts, "gain", numbers.real_model), den)
    if parts and parts.keys() <= set("abcd"):
        return _state_space({key.upper(): value for key, value in parts.items()}, numbers)
    raise InputError(f"the keys {{{', '.join(parts)}}} make no system: give {_FORMS}")


def _part(parts: Parts, key: str, read: Callable[[Any], T]) -> T:
    if key not in parts:
        raise InputError(f"'{key}' is missing")
    with at(key):
        return read(parts[key])


def _filter(b: list[fmpq], a: list[fmpq]) -> TransferFunction:
    """From ascending powers of 1/z."""
    if not a or not b or a[0] == 0:
        raise InputError("a filter needs coefficients b and a, and the first of a must not be zero")
    length = max(len(a), len(b))
    return TransferFunction.of(*(polynomials.from_rising([ZERO] * (length - len(p)) + p[::-1]) for p in (b, a)))


def _sections(rows: list[list[fmpq]]) -> TransferFunction:
    if not rows or len(rows[0]) != 6:
        raise InputError("each section is a row of six numbers: b0, b1, b2, a0, a1, a2")
    sections = [_filter(row[:3], row[3:]) for row in rows]
    num, den = ([ComplexPoly(getattr(section, part)) for section in sections] for part in ("num", "den"))
    return TransferFunction(reduce(times, num).re, reduce(times, den).re)


def _with_roots(x: object, numbers: Numbers) -> fmpq_poly:
    p = reduce(times, polynomials.with_roots(arrays.vector(x, numbers.model)), ComplexPoly(fmpq_poly([1])))
    if not p.im.is_zero():
        raise InputError("complex entries must come in exactly conjugate pairs")
    return p.re


def real_matrix(rows: list[list[fmpq]]) -> fmpq_mat:
    entries = [x for row in rows for x in row]
    common_denominator(entries)
    return fmpq_mat(len(rows), len(rows[0]) if rows else 0, entries)


def _state_space(parts: Parts, numbers: Numbers) -> StateSpace:
    def read(key: str, column: bool = False) -> fmpq_mat:
        return _part(parts, key, lambda x: real_matrix(arrays.matrix(x, numbers.real_model, column)))

    if parts.keys() == {"D"} or (a := read("A")).nrows() == 0:
        gain = read("D")
        if gain.ncols() == 0:
            raise InputError("the gain is empty", "D")
        return StateSpace.static(gain)
    n = a.nrows()
    b, c = read("B", n > 1), read("C", n == 1)
    if a.ncols() != n:
        raise InputError(f"the matrix must be square, but has shape {n} x {a.ncols()}", "A")
    if b.nrows() != n or b.ncols() == 0:
        raise InputError(f"the shape is {b.nrows()} x {b.ncols()}, but A asks for {n} rows", "B")
    if c.ncols() != n:
        raise InputError(f"the shape is {c.nrows()} x {c.ncols()}, but A asks for {n} columns", "C")
    d = zero = fmpq_mat(c.nrows(), b.ncols())
    if "D" in parts and (given := read("D", b.ncols() == 1)).entries() not in ([], [0]):
        d = given
    if (d.nrows(), d.ncols()) != (zero.nrows(), zero.ncols()):
        raise InputError(f"the shape is {d.nrows()} x {d.ncols()}, but B and C ask for {c.nrows()} x {b.ncols()}", "D")
    return StateSpace(a, b, c, d)
