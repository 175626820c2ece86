"""Frequency-response files as instruments save them: named columns of numbers below a preamble, or Touchstone."""

import csv
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from ..checker import limits
from ..errors import InputError
from . import literals, syntax
from .files import text_of
from .words import shown

_NUMBER = re.compile(rf"[+-]?(?:{literals.PATTERN})")
_COMMENT = re.compile(r"\s*([%!]|#(?!N/A|[A-Z/0]+[!?]))")  # #N/A and #DIV/0! are a spreadsheet's errors
_PAIR = re.compile(r"\(\s*([^\s,()]+?)dB\s*,\s*([^\s,()]+?)\D?\s*\)")


class Sheet(NamedTuple):
    """Columns with their headings, which may be empty, and the line of each row."""

    headings: list[str]
    rows: list[list[str]]
    lines: list[int]


class _Row(NamedTuple):
    line: int
    cells: list[str]
    numeric: tuple[int, ...]


def sheet(path: str) -> Sheet:
    lines = [line.strip("\x1a\ufeff") for line in text_of(path).replace("\r", "\n").split("\n")]
    if len(lines) > 20 * limits.SAMPLES:
        raise InputError(f"the file is past the limit of {limits.SAMPLES:,} samples")
    if ports := re.fullmatch(r"\.s([1-9][0-9]?)p", Path(path).suffix.lower()):
        return _touchstone(lines, int(ports[1]))
    if any(map(_PAIR.search, lines[:200])):  # LTspice packs each trace's dB and degrees into one cell
        traces = next(line for line in lines if line.strip()).split("\t")[1:]
        heading = "\t".join(["Frequency (Hz)", *(f"{t} {part}" for t in traces for part in ("(dB)", "phase (deg)"))])
        lines = [heading, *(_PAIR.sub(r"\1\t\2", line) for line in lines[1:])]
    elif lines[0].startswith("Freq.\t"):
        traces = lines[0].split("\t")[1:]
        heading = "\t".join(["Frequency (Hz)", *(f"{t} {part}" for t in traces for part in ("real", "imag"))])
        lines = [heading, *(line.replace(",", "\t") for line in lines[1:])]
    separator = max(("\t", ";", "|", ",", " "), key=lambda mark: _layout(_rows(lines[:2000], mark))[1])
    return _table(lines, separator)


def _cells(line: str, separator: str) -> list[str]:
    try:
        cells = (
            line.split()
            if separator == " "
            else next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
        )
    except csv.Error:
        return []
    cells = [cell.strip().strip("\"'") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _number(cell: str) -> str:
    """A comma that did not part the cells is a decimal one."""
    cell = cell if cell.isascii() else syntax.plain(cell)
    return cell.replace(",", ".") if "." not in cell else cell


def _rows(lines: list[str], separator: str) -> list[_Row]:
    """The lines that are neither empty nor comments."""
    found = [
        (number, [_number(cell) for cell in _cells(line, separator)])
        for number, line in enumerate(lines, 1)
        if not _COMMENT.match(line)
    ]
    return [
        _Row(number, cells, tuple(i for i, cell in enumerate(cells) if _NUMBER.fullmatch(cell)))
        for number, cells in found
        if cells
    ]


def _layout(rows: list[_Row]) -> tuple[tuple[int, ...], int]:
    """The places of the numbers in most rows that have three or more, and how many rows those are."""
    return (Counter(row.numeric for row in rows if len(row.numeric) > 2).most_common(1) or [((), 0)])[0]


def _table(lines: list[str], separator: str) -> Sheet:
    """A damaged sample is an error, at either end too: only lines unlike a sample count as preamble or footer."""
    rows = _rows(lines, separator)
    numeric, count = _layout(rows)
    if not count:
        raise InputError("the file has no rows of three or more plain numbers")

    def resembles(row: _Row) -> bool:
        return len({*row.numeric} & {*numeric}) > 1 or (numeric[0] in row.numeric and len(row.cells) > 2)

    first = next(k for k, row in enumerate(rows) if row.numeric == numeric)
    while first and resembles(rows[first - 1]):
        first -= 1
    while not resembles(rows[-1]) and numeric[0] not in rows[-1].numeric:
        rows.pop()
    rows, width = rows[first:], numeric[-1] + 1
    for line, cells, found in rows:
        if wrong := [cells[i] for i in numeric if i < len(cells) and i not in found]:
            raise InputError(f"line {line}: {shown(wrong[0])} is not a number; the file must hold one sweep")
        if found != numeric:
            raise InputError(f"line {line} has {len(found)} numbers, but most lines have {len(numeric)}")
    widths = range(width, max(len(row.cells) for row in rows) + 1)
    headings = _headings(lines[: rows[0].line - 1], separator, widths)
    table = [[row.cells[i] if i in numeric else "" for i in range(width)] for row in rows]
    return Sheet(headings[:width] or [""] * width, table, [row.line for row in rows])


def _headings(preamble: list[str], separator: str, widths: range) -> list[str]:
    texts = [line.lstrip("#%! ") for line in preamble if _cells(line, separator)][-3:]
    words = (
        re.findall(r"[^\s(\[]+(?:\s*[(\[].*?[)\]])?", text) if separator == " " else _cells(text, separator)
        for text in texts
    )
    named = [cells for cells in words if len(cells) in widths]
    units = len(named) > 1 and all(len(cell) < 8 for cell in named[-1])  # a line of units below the names
    return [" ".join(parts) for parts in zip(*named[-2 if units else -1 :])]


def _touchstone(lines: list[str], ports: int) -> Sheet:
    """Versions 1 and 2, with a full matrix. Noise data, which follow at a lower frequency, are left out."""
    options, numbers, transposed = None, list[tuple[int, str]](), ports == 2
    in_data = first_version = not any(line.strip().lower().startswith("[version]") for line in lines)
    for number, text in enumerate((line.partition("!")[0].strip().lower() for line in lines), 1):
        if text.startswith("#"):
            options = text[1:].split() if options is None else options
        elif text.startswith("["):
            if text.startswith("[matrix format]") and "full" not in text:
                raise InputError(f"line {number}: only the full matrix format is read")
            transposed &= "12_21" not in text
            in_data = text.startswith("[network data]")
        elif in_data and not (
            first_version and ports == 2 and len(text.split()) == 5 and len(numbers) % 9 == 0 and numbers
        ):
            numbers += [(number, cell) for cell in text.split()]
    words, width = options or [], 1 + 2 * ports**2
    if wrong := next(((n, cell) for n, cell in numbers if not _NUMBER.fullmatch(cell)), None):
        raise InputError(f"line {wrong[0]}: {shown(wrong[1])} is not a number")
    if not numbers or len(numbers) % width:
        raise InputError(f"a file of {ports} ports has {width} numbers for each frequency")
    unit = next((w for w in words if w in ("hz", "khz", "mhz", "ghz")), "ghz").replace("mhz", "MHz")
    letter = next((w for w in words if w in ("s", "y", "z", "h", "g")), "s").upper()
    parts = ("real", "imag") if "ri" in words else ("(dB)" if "db" in words else "magnitude (linear)", "phase (deg)")
    pairs = [(j, i) if transposed else (i, j) for i in range(1, ports + 1) for j in range(1, ports + 1)]
    headings = [f"frequency ({unit})", *(f"{letter}{i}{j} {part}" for i, j in pairs for part in parts)]
    starts = range(0, len(numbers), width)
    return Sheet(headings, [[c for _, c in numbers[i : i + width]] for i in starts], [numbers[i][0] for i in starts])
