"""A table of numbers in text, as programs and spreadsheets save it. What has two readings is refused."""

import csv
import re
from itertools import pairwise

from ...errors import InputError
from ..words import shown

_REAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"[+-]?{_REAL}(?:/[0-9]+|[ij]| ?[+-] ?{_REAL}[ij])?|\([+-]?{_REAL}[+-]{_REAL}j\)")
_FAULT = r"#[A-Z][A-Z/0]+[!?]|#N/?[AV]\b|###+(?:[,;\t]|$)"  # what a spreadsheet puts in place of a number
_MEANT_AS_NUMBER = re.compile(rf"[-+(\[$€£'=\s]*(?:[.,]?[0-9]|(?i:nan|na|n/a|inf|infinity|null|none|∞)$)|{_FAULT}")
_COMMENT = re.compile(rf"\s*(?!{_FAULT})(?:#|%|//)|\s*#+\s*$")
_SIGNS = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u200b": None, "\ufeff": None, "\x1a": None})
Row = tuple[int, list[str]]


def number(cell: str, line: int) -> str:
    if not _NUMBER.fullmatch(cell):
        raise InputError(f"line {line}: {shown(cell)} is not a number" if cell else f"line {line}: an entry is empty")
    return cell


def rows(text: str) -> list[list[str]]:
    """Comments, titles, the names of rows and columns, and empty margins are left out."""
    lines = [(i, line) for i, line in enumerate(text.translate(_SIGNS).split("\n"), 1) if not _COMMENT.match(line)]
    lines = [(i, line) for i, line in lines if line.strip(' \t,;"')]
    separator = _separator([line for _, line in lines])
    table = _without_names(_without_margins([(i, _cells(line, separator, i)) for i, line in lines]))
    if not table:
        raise InputError("the file holds no numbers")
    for i, cells in table:
        if len(cells) != len(table[0][1]):
            raise InputError(f"line {i} has {len(cells)} entries, but line {table[0][0]} has {len(table[0][1])}")
    gaps = {after - before: before for (before, _), (after, _) in pairwise(table)}
    if len(table[0][1]) == 1 and len(gaps) > 1:
        raise InputError(f"line {gaps[max(gaps)] + 1}: this gap in the column may be a missing entry")
    if _has_decimal_commas(table, separator):
        table = [(i, [cell.replace(",", ".") for cell in cells]) for i, cells in table]
    return [[number(cell, i) for cell in cells] for i, cells in table]


def _separator(lines: list[str]) -> str:
    """Titles have no say: only the last line has, and those that start with a number."""
    sample = [line for line in lines if _MEANT_AS_NUMBER.match(line.lstrip('"'))] + lines[-1:]
    text = "\n".join(re.sub(r'"[^"]*"', "0", line).strip() for line in sample)
    if re.search(r", *\t", text):  # these tabs only align the columns
        text = text.replace("\t", "")
    if not {*text} & {*";\t|"} and re.search(r"[0-9],[0-9]+ +[+-]?[0-9]", text):
        return " "
    return next((separator for separator in ";\t|," if separator in text), " ")


def _cells(line: str, separator: str, place: int) -> list[str]:
    try:
        (cells,) = csv.reader([line.strip() if separator == " " else line], delimiter=separator, skipinitialspace=True)
    except csv.Error as error:
        raise InputError(f"line {place}: {error}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _without_margins(table: list[Row]) -> list[Row]:
    table = [(i, cells) for i, cells in table if cells]
    margin = min((next(k for k, cell in enumerate(cells) if cell) for _, cells in table), default=0)
    return [(i, cells[margin:]) for i, cells in table]


def _without_names(table: list[Row]) -> list[Row]:
    """A line is a heading only if nothing in it looks like a number, so a mistyped entry never costs its row."""
    start = next((k for k, (_, cells) in enumerate(table) if any(map(_MEANT_AS_NUMBER.match, cells))), len(table))
    heading, body = table[start - 1][1] if start else ["none"], table[start:]
    if len(body) > 1 and not body[0][1][0] and _counts(body[0][1][1:]):  # as pandas numbers its columns
        heading, body = body[0][1], body[1:]
        if not _counts([cells[0] for _, cells in body]):
            heading, body = ["none"], table[start:]
    first = [cells[0] for _, cells in body]
    named = len(body) > 1 and not any(map(_MEANT_AS_NUMBER.match, first))  # in a lone row, K may be a coefficient
    if named or (not heading[0] and _counts(first)):
        return [(i, cells[1:]) for i, cells in body]
    return body


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def _has_decimal_commas(table: list[Row], separator: str) -> bool:
    """Semicolons between the entries say so, and so does a comma that cannot be parting thousands."""
    commas = [(i, cell) for i, cells in table for cell in cells if "," in cell]
    if not commas:
        return False
    grouped = all(re.fullmatch(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+", cell) for _, cell in commas)
    if (grouped and separator != ";") or any("." in cell for _, cells in table for cell in cells):
        line, cell = commas[0]
        raise InputError(
            f"line {line}: the comma in {shown(cell)} may mark decimals or thousands: "
            "save the numbers with a decimal point and no grouping"
        )
    return True
