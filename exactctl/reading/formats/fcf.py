"""The coefficient files of MATLAB's filter designer: direct forms and second-order sections, in decimal."""

import re
from typing import Any

from ...errors import InputError
from ..words import shown
from .tables import number

_BLOCKS = {"numerator": "b", "denominator": "a", "sos matrix": "sos", "scale values": "gain"}
_COUNTS = {"numerator length": "b", "filter length": "b", "denominator length": "a", "number of sections": "sos"}
_OTHER = "only single-rate direct forms and second-order sections can be read: convert the filter's structure"


def has_header(text: str) -> bool:
    return bool(re.search(r"(?im)^% *coefficient format *:", text[:2000]))


def parts(text: str) -> dict[str, Any]:
    """{b, a} or {sos, gain}."""
    header = {key.strip().lower(): value.strip() for key, value in re.findall(r"(?m)^[ \t]*%([^:\n]*):(.*)", text)}
    if (written := header.get("coefficient format", "decimal")).lower() != "decimal":
        raise InputError(f"the coefficient format is {shown(written)}: export the filter with the format Decimal")
    structure = header.get("filter structure", "direct")
    if not structure.lower().startswith("direct") or re.search("(?i)polyphase|decimat|interpolat", structure):
        raise InputError(f"the structure is {shown(structure)}, but {_OTHER}")
    blocks = _blocks(text)
    for key, part in _COUNTS.items():
        if key in header and header[key] != str(count := len(blocks.get(part, []))):
            raise InputError(f"the header gives {shown(header[key])} as the {key}, but the file has {count}")
    if blocks.keys() not in ({"b"}, {"b", "a"}, {"sos", "gain"}) or not all(blocks.values()):
        raise InputError("expected numbers under 'Numerator:' and 'Denominator:', or 'SOS Matrix:' and 'Scale Values:'")
    return blocks if "sos" in blocks else {"a": [["1"]]} | blocks


def _blocks(text: str) -> dict[str, list[list[str]]]:
    blocks: dict[str, list[list[str]]] = {}
    rows = None
    for place, line in enumerate(map(str.strip, text.removesuffix("\x1a").split("\n")), 1):
        if not line or line.startswith("%"):
            continue
        part = _BLOCKS.get(" ".join(line.removesuffix(":").lower().split()))
        if part and part not in blocks:
            rows = blocks[part] = []
        elif rows is None or line[0].isalpha():
            raise InputError(f"line {place}: {shown(line)} is unexpected: {_OTHER}")
        else:
            rows.append([number(cell, place) for cell in line.split()])
    return blocks
