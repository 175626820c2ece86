"""What the commands share: their common options, the printing of results, and the exit status."""

import json
import sys
from collections.abc import Container
from typing import Any

import click

from ..batch import MOST_JOBS
from ..checker.command import printable

_STATUS = {"error": 2, "refuted": 1, "unknown": 3, "proved": 0}
"""The first of these that occurs sets the exit status."""

VERDICTS = ("proved", "refuted", "unknown", "error")
JSON = click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object per result, and nothing else.")
NO_CHECK = click.Option(["--no-check"], is_flag=True, help="Do not pass results through the independent checker.")
JOBS = click.Option(
    ["-j", "--jobs"],
    type=click.IntRange(0, MOST_JOBS),
    metavar="N",
    help="Decide this many claims at a time (default 1; 0 is one per core).",
)
TIMEOUT = click.Option(
    ["--timeout"],
    type=click.FloatRange(0, min_open=True),
    metavar="SECONDS",
    help="The timeout of each claim that has none of its own.",
)
FILES = click.Argument(["paths"], nargs=-1, required=True, metavar="FILE...")


def status(seen: Container[str]) -> int:
    return next((status for verdict, status in _STATUS.items() if verdict in seen), 0)


def show(place: str, result: Any, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result) + "\n", end="", flush=True)
    elif result["verdict"] == "error":
        complain(result["message"] + (f" (in {result['name']})" if result["name"] else ""))
    else:
        from ..result import in_words

        print(in_words(result, place), flush=True)


def complain(message: str) -> None:
    print(f"error: {printable(message)}", file=sys.stderr, flush=True)
