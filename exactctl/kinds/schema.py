"""The JSON Schema of claim files, from the table of kinds.

It knows which keys each kind takes, in their usual spelling. What a value may be is mostly left to the readers.
"""

from typing import Any

from ..checker import limits
from . import COMMON, KINDS

Schema = dict[str, Any]
_NUMBER: Schema = {"type": ["number", "string"]}
_SHAPES: dict[str, Schema] = {
    "name": {"type": ["string", "integer"]},
    "time": {"enum": ["continuous", "discrete"]},
    "dt": {"type": ["number", "string", "boolean"], "minimum": 0},
    "numbers": {"type": "string", "pattern": r"^(decimal|float64|float32|Q([0-9]+\.)?[0-9]+)$"},
    "digits": {"type": ["integer", "string"], "minimum": 1, "maximum": limits.PRECISION},
    "timeout": _NUMBER | {"exclusiveMinimum": 0},
    "reported": {"type": "object"},
    "rtol": _NUMBER | {"minimum": 0},
    "within": _NUMBER | {"minimum": 0},
    "feedback": {"enum": ["negative", "positive"]},
    "map": {"enum": ["S", "T", "CS", "PS"]},
}
_SHAPES["controller_numbers"] = _SHAPES["numbers"]


def claim_file_schema() -> Schema:
    """One claim, a list of claims, or `claims` beside their defaults. A line of JSON Lines is the same."""
    every_key = {key: text for kind in reversed(KINDS.values()) for key, text in kind.keys.items()}
    named = {"claim": {"description": COMMON["claim"], "enum": list(KINDS)}}
    any_kind = _table(every_key | COMMON, named)
    whole = _ref("any-claim") | {"required": ["claim"]}
    listed = {"description": "the claims; the keys beside this list are their defaults", "type": "array"}
    with_defaults = _table(every_key | COMMON, named | {"claims": listed | {"items": _ref("any-claim")}})
    inherited = [_when(name, {"properties": {"claims": {"items": _unless_named(_ref(name))}}}) for name in KINDS]
    nameless = _unless_named({"properties": {"claims": {"items": {"required": ["claim"]}}}})
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "exactctl claim file",
        "if": {"type": "array"},
        "then": {"items": whole},
        "else": {"if": {"required": ["claims"]}, "then": _ref("claims-with-defaults"), "else": whole},
        "$defs": {
            "any-claim": any_kind | {"allOf": [_when(name, _ref(name)) for name in KINDS]},
            "claims-with-defaults": with_defaults | {"allOf": [*inherited, nameless]},
            **{
                name: {"description": kind.summary, "examples": [{"claim": name} | kind.example]}
                | _table(kind.keys | COMMON, {"claim": {"const": name}})
                for name, kind in KINDS.items()
            },
        },
    }


def _table(keys: dict[str, str], special: dict[str, Any]) -> Schema:
    properties = {key: {"description": text} | _SHAPES.get(key, {}) for key, text in keys.items()}
    return {"type": "object", "properties": properties | special, "additionalProperties": False}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _when(kind: str, then: Schema) -> Schema:
    return {"if": {"required": ["claim"], "properties": {"claim": {"const": kind}}}, "then": then}


def _unless_named(otherwise: Schema) -> Schema:
    return {"if": {"required": ["claim"]}, "else": otherwise}
