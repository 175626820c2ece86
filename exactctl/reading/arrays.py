"""Lists and matrices: sequences, arrays of other libraries, MATLAB's text form, and files."""

import re
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from ..checker import limits
from ..errors import InputError, inside
from . import model_files, syntax
from .words import shown

T = TypeVar("T")


def as_list(x: Any) -> list[Any] | None:
    """The entries, or the rows, of anything that is a list or a matrix; else None."""
    if isinstance(x, list):
        return x
    if isinstance(x, str):
        return _from_text(syntax.plain(x)) if "[" in x else None
    if hasattr(x, "toarray") or hasattr(x, "tolist"):
        shape = getattr(x, "shape", ())
        if max(shape, default=0) > limits.DEGREE + 1 or sum(size > limits.ORDER for size in shape) > 1:
            raise InputError(f"the array is past the limits of {limits.DEGREE + 1:,} entries or order {limits.ORDER:,}")
        listed = (x.toarray() if hasattr(x, "toarray") else x).tolist()
        return listed if isinstance(listed, list) else None
    return list(x[: limits.DEGREE + 2]) if isinstance(x, Sequence) and not isinstance(x, bytes | bytearray) else None


def _from_text(text: str) -> list[Any] | None:
    """[1 2 3], [1, 2; 3, 4] or [[1, 2], [3, 4]]. Brackets around an expression in a variable make no list."""
    if (
        not text.startswith("[")
        or not text.endswith("]")
        or re.search(r"(?i)(?<![a-z])[sztwqλω](?![a-z])|(?<!0)x", text)
    ):
        return None
    body = re.sub(r"\.\.\.[ \t]*\r?\n", " ", text[1:-1]).strip()
    if re.fullmatch(r"(\[[^\[\]]*\][\s,;]*)+", body):
        return [_entries(row) for row in re.findall(r"\[([^\[\]]*)\]", body)]
    if "[" in body or "]" in body:
        return None
    rows = [_entries(row) for row in re.split(";" if ";" in body or "," in body else "\n", body) if row.strip()]
    return rows[0] if len(rows) == 1 else rows


def _entries(row: str) -> list[str]:
    """Commas part the entries where there are any, else spaces do."""
    if "," not in row:
        return row.split()
    if re.search(r"\d,\d+\s+[+-]?\d|\d\s+[+-]?\d+,\d", row):
        raise InputError(f"{shown(row)} seems to have decimal commas: write decimals with a point")
    if re.search(r"[^\s,]\s+[+-][^\s]", row):
        raise InputError(f"{shown(row)} parts its entries both by commas and by spaces: use one of the two")
    return [entry.strip().strip("\"'") for entry in row.strip().removesuffix(",").split(",")]


def _each(entries: list[Any], read: Callable[[Any], T], most: int) -> list[T]:
    if len(entries) > most:
        raise InputError(f"there are more entries than the limit of {most:,}")
    done: list[T] = []
    try:
        done.extend(map(read, entries))
    except InputError as error:
        raise inside(f"[{len(done)}]", error) from None
    return done


def vector(x: object, read: Callable[[Any], T], most: int = limits.DEGREE + 1) -> list[T]:
    """A list, a single row or column, or a lone entry."""
    x = model_files.array(x) if model_files.is_reference(x) else x
    entries = as_list(x)
    if entries is None:
        return [read(x)]
    if entries and as_list(entries[0]) is not None:
        rows = [as_list(row) or [] for row in entries]
        if len(rows) > 1 and any(len(row) != 1 for row in rows):
            raise InputError("expected one list of numbers, but found several rows")
        entries = [entry for row in rows for entry in row]
    return _each(entries, read, most)


def matrix(x: object, read: Callable[[Any], T], flat_is_column: bool = False) -> list[list[T]]:
    """Rows of equal length. A lone entry is 1 x 1, and a flat list is one row or one column."""
    x = model_files.array(x, "A") if model_files.is_reference(x) else x
    entries = as_list(x)
    if entries is None or (entries and as_list(entries[0]) is None):
        flat = vector(x, read, limits.ORDER)
        return [[entry] for entry in flat] if flat_is_column else [flat]
    rows = _each(entries, _row, limits.ORDER)
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(f"this row has length {len(row)}, but the first row has length {len(rows[0])}", f"[{i}]")
    return _each(rows, lambda row: _each(row, read, limits.ORDER), limits.ORDER)


def _row(x: object) -> list[Any]:
    row = as_list(x)
    if row is None:
        raise InputError(f"expected a row of the matrix, but found {shown(x)}")
    return row
