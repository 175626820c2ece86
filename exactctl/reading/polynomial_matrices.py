"""Matrices of polynomials: rows of entries, or text such as [s^2, 0; 1, 1 - s]."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from ..algebra.polynomial_matrices import PolyMatrix
from ..errors import InputError
from . import arrays, polynomials, syntax
from .clock import Clock
from .numbers import Numbers
from .words import shown

T = TypeVar("T")
_GAP = re.compile(r"(?<=[^\s+*/^-])\s+(?![\s*/^]|[+-]\s)")


def _parted(text: str, joint: str | re.Pattern[str]) -> list[str]:
    """The pieces between the joints that lie outside all brackets."""
    depth, outer = 0, []
    for letter in text:
        depth += (letter in "([") - (letter in ")]")
        outer.append("_" if depth else letter)
    cuts = [0, *(end for match in re.finditer(joint, "".join(outer)) for end in match.span()), len(text)]
    return [text[start:end].strip() for start, end in zip(cuts[::2], cuts[1::2])]


def _entries(row: str, depth: int) -> list[Any]:
    """Commas part the entries where there are any. Else spaces do, as in MATLAB: `s + 1` is one, `s +1` two."""
    pieces = _parted(row.removesuffix(","), ",")
    pieces = pieces if len(pieces) > 1 else _parted(pieces[0], _GAP)
    return [nested(piece.strip("\"'"), depth + 1) for piece in pieces]


def nested(x: Any, depth: int = 0) -> Any:
    """Text in square brackets as lists, a few levels deep, whose entries stay text. Anything else stays as it is."""
    if not isinstance(x, str) or not (text := syntax.plain(x)).startswith("[") or not text.endswith("]"):
        return x
    if depth > 3:
        raise InputError("the brackets are nested too deep")
    rows = [_entries(row, depth) for row in _parted(text[1:-1], ";") if row]
    return rows[0] if len(rows) == 1 else rows


def matrix_of(x: Any, read: Callable[[Any], T]) -> list[list[T]]:
    """A flat list of numbers is the coefficients of one polynomial; with an expression in it, it is one row."""
    rows = arrays.as_list(x := nested(x))
    if rows is None or (rows and all(map(_is_number, rows))):
        return [[read(x)]]
    found = arrays.matrix(rows, read)
    if not found or not found[0]:
        raise InputError("the matrix is empty")
    return found


def _is_number(x: Any) -> bool:
    try:
        return arrays.as_list(x) is None and Numbers().read(x) is not None
    except InputError:
        return False


def polynomial_matrix(x: Any, numbers: Numbers, clock: Clock) -> PolyMatrix:
    return matrix_of(x, lambda p: polynomials.real(polynomials.polynomial(p, numbers, clock)))


def need_shape(m: list[list[T]], rows: int | None, columns: int, why: str) -> list[list[T]]:
    if (rows or len(m), columns) != (len(m), len(m[0])):
        wanted = f"{rows} x {columns}" if rows else f"{columns} column{'s' * (columns != 1)}"
        hint = " (a flat list of numbers is one polynomial: write a row as [[1, 2]])" * (len(m) == len(m[0]) == 1)
        raise InputError(f"the shape is {len(m)} x {len(m[0])}, but {why} {wanted}{hint}")
    return m


def unrounded(numbers: Numbers) -> Numbers:
    """For a candidate or a target, which is no part of the model."""
    return Numbers(None, numbers.restated) if numbers.rounding else numbers


def switch(x: object) -> bool:
    text = str(x).strip().lower() if isinstance(x, str | bool) or type(x).__name__ in ("bool", "bool_") else ""
    if text not in ("true", "false"):
        raise InputError(f"expected true or false, but found {shown(x)}")
    return text == "true"
