"""Which key an argument given without one stands for."""

from collections.abc import Mapping
from typing import Any

from ..errors import InputError
from . import arrays, model_files, polynomials, systems
from .clock import Clock
from .numbers import Numbers


def named(entries: dict[str, Any], keys: Mapping[str, object]) -> dict[str, Any]:
    """The entries with `subject` under its proper key: a plant beside a controller, else whatever its form shows."""
    rest = {key: value for key, value in entries.items() if value is not None}
    if "subject" not in rest:
        return rest
    subject = rest.pop("subject")
    if rest.keys() & {"controller", "feedback", "map", "weight"}:
        key = "plant"
    elif "vertices" in keys:
        key = "plant" if isinstance(subject, Mapping) or systems.is_system_object(subject) else "polynomial"
    else:
        key = _by_form(subject) if "polynomial" in keys else "system"
    if key in rest:
        raise InputError(f"'{key}' is given twice, with its name and without")
    return {key: subject} | rest


def _by_form(x: Any) -> str:
    if model_files.is_reference(x):
        if not model_files.is_one_array(x):
            return "system"
        x = model_files.array(x)
    if isinstance(x, Mapping) or systems.is_system_object(x):
        return "system"
    if (rows := arrays.as_list(x)) is not None:
        if not rows or (first := arrays.as_list(rows[0])) is None:
            return "polynomial"
        if isinstance(x, tuple) and len(x) == 2:
            raise InputError("a pair may be a matrix or (num, den): say matrix=..., or give {'num': ..., 'den': ...}")
        return "polynomial" if (len(rows) == 1) != (len(first) == 1) else "matrix"
    if polynomials.is_expression(x):
        value = polynomials.ratio(x, Numbers(), Clock(), polynomials.LETTERS, rational=False)
        return "system" if value.den.degree() > 0 else "polynomial"
    return "polynomial"
