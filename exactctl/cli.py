"""The `exactctl` command."""

import io
import json
import os
import re
import sys
from collections.abc import Iterable
from contextlib import closing
from itertools import chain
from typing import Any

import click

from . import __version__, batch
from .checker import command
from .errors import InputError, at
from .kinds import COMMON, KINDS, REVIEW, Kind
from .reading import files, words

_STATUS = {"error": 2, "refuted": 1, "unknown": 3, "proved": 0}
"""The first of these that occurs sets the exit status."""

_JSON = click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object per result, and nothing else.")
_NO_CHECK = click.Option(["--no-check"], is_flag=True, help="Do not pass results through the independent checker.")
_FILES = click.Argument(["paths"], nargs=-1, required=True, metavar="FILE...")


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="exactctl")
def _commands() -> None:
    """Prove or refute claims about control designs in exact arithmetic.

    \b
    Try:  exactctl stable "s^3 + 2s^2 + 3s + 4"

    The exit status is 2 if any input is bad, else 1 if any claim is refuted, else 3 if any is unknown, else 0.
    """


@_commands.command(params=[_FILES, _JSON, _NO_CHECK])
def certify(paths: tuple[str, ...], as_json: bool, no_check: bool) -> int:
    """Decide the claims in TOML, JSON or JSON Lines files. - is standard input."""
    return _report(chain.from_iterable(map(files.entries, paths)), as_json, no_check)


@_commands.command(params=[_FILES, _JSON])
def check(paths: tuple[str, ...], as_json: bool) -> int:
    """Re-check results, with no search.

    The exit status is 2 if a file is unreadable or empty, else 1 if any result is not valid, else 0.
    """
    return command.run(paths, as_json)


def _report(entries: Iterable[files.Entry], as_json: bool, no_check: bool) -> int:
    seen = set()
    with closing(batch.results(entries, not no_check)) as results:
        for place, result in results:
            seen.add(result["verdict"])
            _show(place, result, as_json)
    return _status(seen)


def _status(seen: set[str]) -> int:
    return next((status for verdict, status in _STATUS.items() if verdict in seen), 0)


def _show(place: str, result: Any, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result), flush=True)
    elif result["verdict"] == "error":
        _complain(result["message"] + (f" (in {result['name']})" if result["name"] else ""))
    else:
        from .result import in_words

        print(in_words(result, place), flush=True)


def _complain(message: str) -> None:
    print(f"error: {command.printable(message)}", file=sys.stderr, flush=True)


class _KindCommand(click.Command):
    """One claim of a kind, with its keys as options."""

    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        unused = {"claim"} | (set() if kind.figures else {"reported", "rtol"}) | ({"name"} if kind is REVIEW else set())
        keys = {key: text for key, text in (kind.keys | COMMON).items() if key not in unused}
        options = [
            click.Option([f"--{key.replace('_', '-')}"], help=f"{text[0].upper()}{text[1:]}.")
            for key, text in keys.items()
        ]
        given = click.Argument(["given"], nargs=-1, metavar=" ".join(f"[{key.upper()}]" for key in kind.positional))
        super().__init__(kind.name, help=kind.summary, params=[given, *options, _JSON, _NO_CHECK], callback=self.decide)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """An expression may start with a minus sign; a leading space keeps it from being taken for an option."""
        named = [
            False,
            *(arg.startswith("--") and "=" not in arg and arg not in ("--json", "--no-check") for arg in args),
        ]
        spaced = [
            " " + arg if re.match(r"-(?!-|h$).", arg) and not is_value else arg for arg, is_value in zip(args, named)
        ]
        return super().parse_args(ctx, spaced)

    def decide(self, given: tuple[str, ...], as_json: bool, no_check: bool, **options: str | None) -> int:
        try:
            claim: Any = {"claim": self.kind.name} | self.claim(given, options)
        except InputError as error:
            claim = error
        return _report([files.Entry("", claim, {})], as_json, no_check)

    def claim(self, given: tuple[str, ...], options: dict[str, str | None]) -> dict[str, Any]:
        from .reading import subjects

        if len(given) > len(self.kind.positional):
            raise InputError(f"{words.shown(given[-1].strip())} is one argument too many: put an expression in quotes")
        entries: dict[str, Any] = {key: text for key, text in options.items() if text is not None}
        for key, text in zip(self.kind.positional, given):
            if entries.setdefault(key, text) is not text:
                raise InputError(f"'{key}' is given twice, with its name and without")
        for key, text in entries.items():
            if key != "name" and re.match(r"\s*\{.*[=:]", text, re.DOTALL):
                with at(key):
                    entries[key] = files.from_toml(f"x = {text}")["x"] if "=" in text else files.from_json(text)
        return subjects.named(entries, self.kind.keys)


class _ReviewCommand(_KindCommand):
    def decide(self, given: tuple[str, ...], as_json: bool, no_check: bool, **options: str | None) -> int:
        from . import reviews

        try:
            claims = list(reviews.claims(self.claim(given, options)).values())
        except InputError as error:
            return _report([files.Entry("", error, {})], as_json, no_check)
        found = []
        with closing(batch.results((files.Entry("", claim, {}) for claim in claims), not no_check)) as results:
            for place, result in results:
                found.append(result)
                if as_json or result["verdict"] == "error":
                    _show(place, result, as_json)
                if found[0]["verdict"] != "proved":
                    break
        if not as_json and (rows := [result for result in found if result["verdict"] != "error"]):
            print(reviews.in_a_table(rows))
        return _status({result["verdict"] for result in found})


for _kind in KINDS.values():
    _commands.add_command(_KindCommand(_kind))
_commands.add_command(_ReviewCommand(REVIEW))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        sys.exit(_commands.main(prog_name="exactctl", standalone_mode=False))
    except click.ClickException as error:
        error.show()
        sys.exit(2)
    except (click.Abort, KeyboardInterrupt):
        print("interrupted", file=sys.stderr)
        sys.exit(130)
    except SystemExit as end:  # on a closed pipe click exits with 1, which would read as a refutation
        sys.exit(141 if isinstance(end.__context__, BrokenPipeError) else end.code)
    except OSError as error:  # the output cannot be written
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        _complain(f"{error.strerror or error}")
        sys.exit(2)
