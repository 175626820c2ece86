"""Frequency-response files as instruments save them: named columns of numbers below a preamble, or Touchstone."""

import csv
import re
from pathlib import Path
from typing import NamedTuple

from ..checker import limits
from ..errors import InputError
from . import literals, syntax
from .files import text_of
from .words import shown

_NUMBER = re.compile(rf"[+-]?(?:{literals.PATTERN})")
_PAIR = re.compile(r"\(\s*([^\s,()]+?)dB\s*,\s*([^\s,()]+?)\D?\s*\)")


class Sheet(NamedTuple):
    """Columns with their headings, which may be empty, and the line of each row."""

    headings: list[str]
    rows: list[list[str]]
    lines: list[int]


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
    tables = (_table(lines, separator) for separator in ("\t", ";", "|", ",", " "))
    return _whole(max(tables, key=lambda found: len(found[1]) - sum(map(_is_gap, found[1]))))


def _is_gap(row: tuple[int, list[str]]) -> bool:
    return not all(map(_NUMBER.fullmatch, row[1]))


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


def _table(lines: list[str], separator: str) -> tuple[list[list[str]], list[tuple[int, list[str]]]]:
    """The lines of words before the first row of three or more numbers, and the lines from there on."""
    before, rows = list[list[str]](), list[tuple[int, list[str]]]()
    for number, line in enumerate(lines, 1):
        cells = _cells(line, separator)
        row = number, [_number(cell) for cell in cells]
        if (rows and cells and not line.lstrip().startswith(("#", "%", "!"))) or (len(cells) > 2 and not _is_gap(row)):
            rows.append(row)
        elif cells and not rows:
            words = line.lstrip("#%! ")
            before.append(
                re.findall(r"[^\s(\[]+(?:\s*[(\[].*?[)\]])?", words) if separator == " " else _cells(words, separator)
            )
    return before, rows


def _whole(table: tuple[list[list[str]], list[tuple[int, list[str]]]]) -> Sheet:
    before, rows = table
    while rows and not _NUMBER.match(rows[-1][1][0]):  # a footer
        rows.pop()
    if not rows:
        raise InputError("the file has no rows of three or more numbers")
    width = len(rows[0][1])
    for number, cells in rows:
        if _is_gap((number, cells)):
            wrong = next(cell for cell in cells if not _NUMBER.fullmatch(cell))
            raise InputError(f"line {number}: {shown(wrong)} is not a number; the file must hold one sweep")
        if len(cells) != width:
            raise InputError(f"line {number} has {len(cells)} numbers, but line {rows[0][0]} has {width}")
    named = [cells for cells in before[-3:] if len(cells) == width]
    units = len(named) > 1 and all(len(cell) < 8 for cell in named[-1])  # a line of units below the names
    headings = [" ".join(parts) for parts in zip(*named[-2 if units else -1 :])] or [""] * width
    return Sheet(headings, [cells for _, cells in rows], [number for number, _ in rows])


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
