"""Claim files as people save them: TOML, JSON or JSON Lines, in any usual encoding. Decimals stay text."""

import codecs
import io
import json
import os
import re
import sys
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import IO, Any, NamedTuple

from ..checker import limits
from ..errors import InputError
from .words import shown, table

_LINES = (".jsonl", ".ndjson", ".jsonlines")
_ODD_SPACE = re.compile("[\xa0\u2009\u202f\u3000]")  # text copied from a page has these for spaces
_TOO_LARGE = f"the claims are larger than the limit of {limits.CLAIM_BYTES:,} bytes"
_TOO_DEEP = f"brackets are nested deeper than the limit of {limits.NESTING}"


def _as_windows_text(error: UnicodeError) -> tuple[str, int]:
    """Bytes that are not UTF-8 come from a legacy code page, almost always the Western one."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("exactctl-legacy", _as_windows_text)


class Entry(NamedTuple):
    """A claim, or what is wrong with it, and the file's defaults."""

    place: str
    claim: Any
    defaults: dict[str, Any]


def is_result(document: Any) -> bool:
    return isinstance(document, dict) and "verdict" in document


def estimated_count(path: str) -> int | None:
    """How many claims there are, taking each line of JSON Lines for one; None if the file can be read only once."""
    if path == "-" or not os.path.isfile(path):
        return None
    if Path(path).suffix.lower() in _LINES:
        with suppress(OSError), _opened(path) as stream:
            return sum(not line.isspace() for line in iter(lambda: stream.readline(limits.CLAIM_BYTES), ""))
    return sum(1 for _ in entries(path))


def entries(path: str) -> Iterator[Entry]:
    """The claims of a file in order; `-` is standard input. JSON Lines are read as they are needed."""
    place, count = "standard input" if path == "-" else path, 0
    try:
        folder = Path(path).absolute().parent
        with _opened(path) as stream:
            for entry in _read(stream, place, Path(path).suffix.lower()):
                count += 1
                if path != "-" and not is_result(entry.claim):
                    _anchor([entry.claim, entry.defaults], folder)
                yield entry
        if not count:
            raise InputError("the file is empty: it holds no claim")
    except OSError as error:
        yield Entry(place, InputError(f"the file cannot be read: {error.strerror or error}"), {})
    except InputError as error:
        yield Entry(place, error, {})


def text_of(path: str) -> str:
    """A whole file that a claim names, in any usual encoding."""
    try:
        with _opened(str(Path(path).absolute())) as stream:
            text = stream.read(limits.CLAIM_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"the file cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(text) > limits.CLAIM_BYTES:
        raise InputError(f"the file is larger than the limit of {limits.CLAIM_BYTES:,} bytes")
    return text


def _anchor(node: Any, folder: Path) -> None:
    """A file that a claim names lies beside the claim's own, unless its path is absolute."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict) or (isinstance(value, list) and dict in map(type, value)):
            _anchor(value, folder)
        elif isinstance(key, str) and key.strip().lower() == "file" and isinstance(value, str):
            node[key] = str(folder / os.path.expanduser(value))


@contextmanager
def _opened(path: str) -> Iterator[IO[str]]:
    with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as raw:
        encoding = json.detect_encoding(raw.peek(4)[:4])
        yield io.TextIOWrapper(raw, encoding, "exactctl-legacy" if encoding.startswith("utf-8") else "replace")


def _read(stream: IO[str], place: str, suffix: str) -> Iterator[Entry]:
    lines = enumerate(iter(lambda: stream.readline(limits.CLAIM_BYTES + 1), ""), 1)
    number, first = next(((number, line) for number, line in lines if line.strip()), (0, ""))
    if len(first) > limits.CLAIM_BYTES:
        raise InputError(_TOO_LARGE)
    whole_object = (
        first.lstrip().startswith("{") and first.rstrip().endswith("}") and first.count("{") == first.count("}")
    )
    if suffix != ".toml" and (whole_object or (suffix in _LINES and first.strip() not in ("", "{", "["))):
        yield from _lines(chain([(number, first)], lines), place)
    elif first:
        text = "\n" * (number - 1) + first + stream.read(limits.CLAIM_BYTES + 1)
        if len(text) > limits.CLAIM_BYTES:
            raise InputError(_TOO_LARGE)
        is_json = suffix == ".json" or (suffix != ".toml" and re.match(r"\s*(\{|\[\s*[{\]])", text))
        yield from _claims(from_json(text) if is_json else from_toml(text), place)


def _lines(lines: Iterator[tuple[int, str]], place: str) -> Iterator[Entry]:
    for number, line in lines:
        if len(line) > limits.CLAIM_BYTES:
            raise InputError(f"line {number}: {_TOO_LARGE}")
        try:
            if line := line.strip().removeprefix("\ufeff").removesuffix("\x1a"):
                yield from _claims(from_json(line), f"{place}:{number}")
        except InputError as error:
            yield Entry(f"{place}:{number}", error, {})


def _claims(document: Any, place: str) -> Iterator[Entry]:
    defaults = {} if isinstance(document, list) else table(document)
    key = "claim" if isinstance(defaults.get("claim"), list) and "claims" not in defaults else "claims"
    if isinstance(document, list) or key in defaults:
        listed = defaults.pop(key, document)
        if not isinstance(listed, list):
            raise InputError(f"expected a list of claims, but found {shown(listed)}", key)
        yield from (Entry(f"{place}: claims[{i}]", claim, defaults) for i, claim in enumerate(listed))
    elif document:
        yield Entry(place, document, {})


def from_json(text: str) -> Any:
    try:
        document = json.loads(text, parse_float=str, parse_int=_whole, parse_constant=str, object_pairs_hook=_unique)
    except json.JSONDecodeError as error:
        if _ODD_SPACE.search(text):
            return from_json(_ODD_SPACE.sub(" ", text))
        where = f"line {error.lineno}, " * ("\n" in text) + f"column {error.colno}"
        raise InputError(f"this is not JSON: {error.msg} (at {where}){_hint(text)}") from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    return _shallow(document)


def from_toml(text: str) -> Any:
    before = sys.get_int_max_str_digits()
    try:
        sys.set_int_max_str_digits(before and max(before, limits.DIGITS))
        return _shallow(tomllib.loads(text.removesuffix("\x1a"), parse_float=str))
    except tomllib.TOMLDecodeError as error:
        if _ODD_SPACE.search(text):
            return from_toml(_ODD_SPACE.sub(" ", text))
        hint = _hint(text) or "; words, expressions and numbers such as 1/3 or .5 go in quotes" * (
            "value" in str(error)
        )
        raise InputError(f"this is not TOML: {error}{hint}") from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"a number is longer than the limit of {limits.DIGITS:,} digits") from None
    finally:
        sys.set_int_max_str_digits(before)


def _hint(text: str) -> str:
    if re.search("[“”‘’]", text):
        return "; use straight quotes in place of curly ones"
    return "; a number with a typographic minus goes in quotes" if re.search(r"[\[,=:]\s*[−–]", text) else ""


def _whole(digits: str) -> int | str:
    return int(digits) if len(digits) < 600 else digits


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {shown(key)} is given twice")
            seen.add(key)
    return found


def _shallow(document: Any) -> Any:
    level = [document]
    for _ in range(limits.NESTING):
        parts = (node.values() if isinstance(node, dict) else node for node in level if isinstance(node, dict | list))
        if not (level := [item for part in parts for item in part if isinstance(item, dict | list)]):
            return document
    raise InputError(_TOO_DEEP)
