"""`exactctl kinds`: the table of kinds, for people and as a JSON Schema."""

import json
import re
import shlex
from typing import Any

import click

from ..kinds import KINDS, Kind
from ..kinds.schema import claim_file_schema
from ..reading.words import word
from .single import keys_of, option_for


@click.command()
@click.argument("name", required=False, metavar="[KIND]")
@click.option("--example", is_flag=True, help="Print only the kind's example, as a claim file.")
@click.option("--schema", is_flag=True, help="Print the JSON Schema of claim files.")
def kinds(name: str | None, example: bool, schema: bool) -> int:
    """List the kinds of claim, or show the keys and an example of one."""
    if schema and (name or example):
        raise click.UsageError("--schema covers every kind, and takes nothing else")
    chosen = list(KINDS.values()) if name is None else [KINDS[word(name, KINDS, "kinds")]]
    if schema:
        print(json.dumps(claim_file_schema(), indent=2))
    elif example:
        print("\n\n".join("[[claims]]\n" * (name is None) + as_file(kind) for kind in chosen))
    elif name is None:
        print(_columns({kind.name: kind.summary for kind in chosen}))
    else:
        print(_described(chosen[0]))
    return 0


def _described(kind: Kind) -> str:
    sections = {
        "Keys": _columns(kind.keys),
        "Keys of any claim": ", ".join(key for key in keys_of(kind) if key not in kind.keys),
        "Example": as_command(kind),
        "The same in a claim file": as_file(kind),
    }
    parts = [f"{title}:\n" + re.sub(r"(?m)^", "  ", text) for title, text in sections.items()]
    return "\n\n".join([f"{kind.name}: {kind.summary}", *parts])


def _columns(rows: dict[str, str]) -> str:
    width = max(map(len, rows)) + 2
    return "\n".join(f"{key:{width}}{text}" for key, text in rows.items())


def as_file(kind: Kind) -> str:
    return "\n".join(f"{key} = {_toml(value)}" for key, value in ({"claim": kind.name} | kind.example).items())


def as_command(kind: Kind) -> str:
    options = [(option_for(key), x if isinstance(x, str) else _toml(x)) for key, x in kind.example.items()]
    return shlex.join(["exactctl", kind.name, *(part for option in options for part in option)])


def _toml(x: Any) -> str:
    if isinstance(x, dict):
        return "{" + ", ".join(f"{key} = {_toml(value)}" for key, value in x.items()) + "}"
    return f"[{', '.join(map(_toml, x))}]" if isinstance(x, list | tuple) else json.dumps(x, ensure_ascii=False)
