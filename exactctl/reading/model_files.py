"""`{file = ...}`: which variables of a file make the system or the array that a claim asks for."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..checker import limits
from ..errors import InputError
from . import files
from .formats import arrays, fcf, tables
from .words import shown, suggestion, table

Variables = dict[str, Any]
_FORMS: tuple[tuple[dict[str, str], int], ...] = (
    ({"A": "A a", "B": "B b", "C": "C c", "D": "D d"}, 3),
    ({"num": "num Num NUM", "den": "den Den DEN"}, 2),
    ({"b": "b", "a": "a"}, 2),
    ({"sos": "sos SOS", "gain": "gain g G"}, 1),
    ({"zeros": "zeros z Z", "poles": "poles p P", "gain": "gain k K"}, 3),
)
"""For each form, the usual names of its parts' variables, and how many of the parts it must have."""

_PERIODS = ("dt", "Ts")
_KEYS = ["file", "variable", "dt", *dict.fromkeys(part.lower() for form, _ in _FORMS for part in form)]


def is_reference(x: object) -> bool:
    if isinstance(x, Mapping):
        return any(isinstance(key, str) and key.strip().lower() == "file" for key in x)
    return isinstance(x, os.PathLike)


def array(reference: Any, usual: str = "") -> Any:
    """The variable that is named, or the only one, or the one of the usual name."""
    with _reading(reference, ["file", "variable"]) as (given, variables):
        if "variable" in given:
            return _numeric(variables, given["variable"])
        if len(variables) == 1 or usual in variables:
            return _numeric(variables, usual if usual in variables else next(iter(variables)))
        raise InputError(f'say which variable is meant, as in {{file = ..., variable = "x"}}; {_contents(variables)}')


def is_one_array(reference: Any) -> bool:
    """Whether a matrix or a polynomial is meant, and no system."""
    with _reading(reference, _KEYS) as (given, variables):
        if given.keys() - {"file", "variable"}:
            return False
        if "variable" in given:
            return not _fields(variables, given["variable"])
        return len(variables) == 1 and not _found(variables, {})


def system(reference: Any) -> Variables:
    """The table of a system. Parts that the reference does not name are looked for under their usual names."""
    with _reading(reference, _KEYS) as (given, variables):
        variables = _scope(variables, given)
        named = {key: given[key] for key in given.keys() - _KEYS[:3]}
        found = _found(variables, named)
        if named and named.keys() <= {"a", "b"}:  # only their letter case tells a filter from state space
            found = [names for names in found if ("A" in names) == ("A" in reference or "B" in reference)]
        elif any("A" in names for names in found) and "A" not in variables:  # a and b are its matrices
            found = [names for names in found if "b" not in names]
        names = _only(found, variables)
        parts = {part: _value(variables, name) for part, name in names.items()}
        if "zeros" in parts:
            parts["gain"] = _scalar(parts["gain"])
        period = given["dt"] if "dt" in given else _period(variables, names)
        period = _scalar(_value(variables, period)) if isinstance(period, str) else period
        return parts | {"dt": True if period in (-1, "-1") else period}  # MATLAB's mark for an unstated period


@contextmanager
def _reading(reference: Any, keys: list[str]) -> Iterator[tuple[dict[str, Any], Variables]]:
    given = table(reference if isinstance(reference, Mapping) else {"file": reference}, keys)
    path = given.get("file")
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"expected the path of a file, but found {shown(path)}", "file")
    try:
        yield given, _variables(Path(path))
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read: {error.strerror or error}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _variables(path: Path) -> Variables:
    if path.stat().st_size > limits.CLAIM_BYTES:
        raise InputError(f"the file is larger than the limit of {limits.CLAIM_BYTES:,} bytes")
    if not path.is_file():
        raise InputError("this is not a regular file")
    suffix = path.suffix.lower()
    if suffix in (".mat", ".npz", ".npy"):
        return arrays.from_matlab(path) if suffix == ".mat" else arrays.from_numpy(path)
    text = files.text_of(str(path))
    if "\0" in text:
        raise InputError("this is not text: a model's file is .mat, .npz, .npy, .fcf, or a table such as .csv")
    return fcf.parts(text) if suffix == ".fcf" or fcf.has_header(text) else {"table": tables.rows(text)}


def _fields(variables: Variables, struct: object) -> Variables:
    return {name.removeprefix(f"{struct}."): x for name, x in variables.items() if name.startswith(f"{struct}.")}


def _scope(variables: Variables, given: dict[str, Any]) -> Variables:
    """The fields of the struct that is named, or that is all the file holds; else the file's variables."""
    if "variable" in given:
        if fields := _fields(variables, given["variable"]):
            return fields
        _numeric(variables, given["variable"])
        raise InputError(f"{shown(given['variable'])} is one array, and no struct with the parts of a system")
    if len(structs := {name.partition(".")[0] for name in variables}) == 1 and given.keys() <= {"file", "dt"}:
        return _fields(variables, structs.pop()) or variables
    return variables


def _found(variables: Variables, named: dict[str, Any]) -> list[dict[str, Any]]:
    """For each form that fits, its parts and their variables."""
    found = []
    for form, needed in _FORMS:
        usual = {part: name for part in form for name in reversed(form[part].split()) if name in variables}
        names = usual | {part: named[part.lower()] for part in form if part.lower() in named}
        if named.keys() <= {part.lower() for part in form} and names.keys() >= {*list(form)[:needed]}:
            found.append(names)
    return found


def _only(found: list[dict[str, Any]], variables: Variables) -> dict[str, Any]:
    if len(found) == 1:
        return found[0]
    if variables.keys() == {"table"}:
        raise InputError("one table does not say which system it stands for: give it as a part, as in A = {file = ...}")
    forms = " and ".join(f"{{{', '.join(map(str, names.values()))}}}" for names in found)
    cause = f"both {forms} could be the system" if found else "the parts of a system are not all found"
    raise InputError(f'{cause}: name its variables, as in {{file = ..., A = "A1", B = ...}}; {_contents(variables)}')


def _period(variables: Variables, names: dict[str, Any]) -> str | None:
    """A period beside nothing but the model is the model's. In a saved workspace it may be anything's."""
    period = next((name for name in _PERIODS if name in variables), None)
    if period is None or variables.keys() <= {period, *(name for name in names.values() if isinstance(name, str))}:
        return period
    if names.keys() & {"sos", "b"} or _scalar(variables[period]) == 0:
        return None
    raise InputError(f'the file also holds {period}: add dt = "{period}" if this model is sampled, or else dt = 0')


def _value(variables: Variables, x: Any) -> Any:
    """Text that starts with a letter names a variable; anything else is the value itself, as in D = 0."""
    return _numeric(variables, x) if isinstance(x, str) and (x in variables or x[:1].isalpha()) else x


def _numeric(variables: Variables, name: object) -> Any:
    if not isinstance(name, str):
        raise InputError(f"expected the name of a variable, but found {shown(name)}")
    if name not in variables:
        hint = suggestion(name, variables, "")
        raise InputError(f"there is no variable {shown(name)}: {f'{hint} ' * hint.endswith('?')}{_contents(variables)}")
    if isinstance(variables[name], arrays.Unreadable):
        raise InputError(f"{shown(name)} is {variables[name].what}{variables[name].advice}")
    return variables[name]


def _scalar(x: Any) -> Any:
    return x.item() if getattr(x, "size", 0) == 1 and hasattr(x, "item") else x


def _contents(variables: Variables, most: int = 40) -> str:
    def sort(x: Any) -> str:
        if isinstance(x, arrays.Unreadable):
            return x.what
        return " x ".join(map(str, getattr(x, "shape", None) or [len(x) if isinstance(x, list) else 1]))

    listed = [f"{name:.40} ({sort(variables[name])})" for name in sorted(variables)[:most]]
    advice = {x.advice for x in variables.values() if isinstance(x, arrays.Unreadable)}
    more = f" and {len(variables) - most:,} more" * (len(variables) > most)
    return f"the file holds {', '.join(listed) or 'no variable'}{more}{''.join(sorted(advice))}"
