"""Keys and words as people write them, and the user's own text as an error message quotes it."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from ..errors import InputError

W = TypeVar("W", bound=str)


def shown(x: object) -> str:
    if isinstance(x, str):
        return repr(x if len(x) <= 60 else f"{x[:57]}...")
    names = {list: "a list", tuple: "a tuple", dict: "a table", bool: "true or false", type(None): "nothing"}
    return names.get(type(x), "a number" if isinstance(x, int | float) else f"an object of type {type(x).__name__}")


def suggestion(wrong: str, choices: Collection[str], plural: str) -> str:
    close = difflib.get_close_matches(wrong[:60], choices, 1)
    return f"did you mean '{close[0]}'?" if close else f"the {plural} are {', '.join(choices)}"


def _joined(text: str, joint: str) -> str:
    return re.sub(r"[\s_‐-―−-]+", joint, unicodedata.normalize("NFKC", text).strip().lower())


def word(x: object, choices: Collection[W], plural: str = "choices") -> W:
    """One of the choices, in any letter case, with any of hyphen, underscore and space between its parts."""
    if not isinstance(x, str):
        raise InputError(f"expected one of {', '.join(choices)}, but found {shown(x)}")
    plain = _joined(x, "-")
    for choice in choices:
        if choice.lower() == plain:
            return choice
    raise InputError(f"{shown(x)} is unknown: {suggestion(plain, choices, plural)}")


def table(x: object, keys: Collection[str] | None = None) -> dict[str, Any]:
    """The entries under lower-case keys, all of them among `keys`. An entry that is None counts as absent."""
    if not isinstance(x, Mapping):
        raise InputError(f"expected a table of keys and values, but found {shown(x)}")
    entries: dict[str, Any] = {}
    for given, value in x.items():
        if not isinstance(given, str):
            raise InputError(f"a key must be text, but one is {shown(given)}")
        key = given if keys is not None and given in keys else _joined(given, "_")
        if keys is not None and key not in keys and key.upper() in keys:  # a matrix, such as D
            key = key.upper()
        if keys is not None and key not in keys:
            raise InputError(f"unknown key {shown(given)}: {suggestion(key, keys, 'keys here')}")
        if key in entries:
            raise InputError(f"the key {shown(key)} is given twice")
        if value is not None:
            entries[key] = value
    return entries
