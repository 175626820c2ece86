"""Polynomials, and matrices of them, in a line that can be read."""

from collections.abc import Callable

from .decimals import short
from .encoding import Json

_LONGEST = 240


def number(node: Json, show: Callable[[Json], str] = short) -> str:
    if not isinstance(node, dict):
        return show(node)
    imaginary = f"{show(node['im'])}j" if "/" not in show(node["im"]) else f"{show(node['im'])} j"
    return imaginary if node["re"] == "0" else f"{show(node['re'])} + {imaginary}".replace("+ -", "- ")


def formula(p: Json, letter: str = "s", show: Callable[[Json], str] = short) -> str:
    terms = []
    for power, c in zip(range(len(p) - 1, -1, -1), p):
        text, variable = number(c, show), letter * (power > 0) + f"^{power}" * (power > 1)
        if isinstance(c, dict):
            terms.append(f"({text}){variable}")
        elif c != "0":
            joined = text + "*" * (bool(variable) and ("/" in text or "e" in text))
            terms.append((text[:-1] if variable and c in ("1", "-1") else joined) + variable)
    return " + ".join(terms).replace("+ -", "- ") or "0"


def bracketed(rows: list[list[str]]) -> str:
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else f"[{'; '.join(map(', '.join, rows))}]"


def named(name: str, m: Json, show: Callable[[Json], str]) -> str:
    """A matrix that is too long for a line or two is left to the values."""
    text = bracketed([[show(entry) for entry in row] for row in m])
    return f"{name} = {text}" if len(text) <= _LONGEST else f"{name} is too long to show: see --json or .values"


def solutions(result: Json, names: str) -> list[str]:
    """The matrices among the values, and how far from unique they are."""
    values, notes = result["values"], result["notes"]
    lines = [named(name, values[name], lambda p: formula(p, notes["variable"])) for name in names if name in values]
    free = notes["free"]
    return [*lines, f"each row has {free} free parameter{'s' * (free > 1)}" if free else "it is unique at that degree"]
