"""`exactctl KIND` and `exactctl review`: one claim, with its keys as options."""

import re
from contextlib import closing
from typing import Any

import click

from ..batch import Batch
from ..errors import InputError, at
from ..kinds import COMMON, REVIEW, Kind
from ..reading import files, words
from . import plots
from .output import JSON, NO_CHECK, show, status
from .progress import let_searches_draw

_FILE_NAME = re.compile(r".*\.(mat|np[yz]|fcf|[ct]sv|txt|dat)", re.IGNORECASE)


def keys_of(kind: Kind) -> dict[str, str]:
    """Its own keys, and the common ones that are of use to it."""
    unused = {"claim"} | (set() if kind.figures else {"reported", "rtol"}) | ({"name"} if kind is REVIEW else set())
    return {key: text for key, text in (kind.keys | COMMON).items() if key not in unused}


def option_for(key: str) -> str:
    return f"--{key.replace('_', '-')}"


def value_of(text: str) -> Any:
    """A table or a list as in TOML or JSON, true or false, or a file by its name. Other text is left to the readers."""
    plain = text.strip()
    if re.match(r"(?s)(\[.*)?\{.*[=:]", plain):
        return files.from_toml(f"x = {plain}")["x"] if "=" in plain else files.from_json(plain)
    if plain.startswith("[") or plain in ("true", "false"):
        try:
            return files.from_toml(f"x = {plain}")["x"]
        except InputError:
            return text
    return {"file": plain} if _FILE_NAME.fullmatch(plain) else text


def slice_of(text: str | None) -> Any:
    """The braces of the table may be left out."""
    with at("slice"):
        return None if text is None else value_of(f"{{{text}}}" if "=" in text and "{" not in text else text)


class KindCommand(click.Command):
    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        options = [
            click.Option([option_for(key), key], help=f"{text[0].upper()}{text[1:]}.")
            for key, text in keys_of(kind).items()
        ]
        given = click.Argument(["given"], nargs=-1, metavar=" ".join(f"[{key.upper()}]" for key in kind.positional))
        params = [given, *options, JSON, NO_CHECK, *plots.options(kind.name)]
        super().__init__(kind.name, help=kind.summary, params=params, callback=self.decide)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """An expression may start with a minus sign; a leading space keeps it from being taken for an option."""
        flags = {name for option in self.params if getattr(option, "is_flag", False) for name in option.opts}
        named = [False, *(arg.startswith("--") and "=" not in arg and arg not in flags for arg in args)]
        spaced = [
            " " + arg if re.match(r"-(?!-|h$).", arg) and not is_value else arg for arg, is_value in zip(args, named)
        ]
        return super().parse_args(ctx, spaced)

    def decide(self, given: tuple[str, ...], as_json: bool, no_check: bool, **options: str | None) -> int:
        plot, picture, fixed = (options.pop(key) for key in ("plot", "picture", "fixed"))
        drawing = plots.Plot.asked(plot, picture, slice_of(fixed), self.kind.name)
        claims: list[Any]
        try:
            claims = self.claims(self.entries(given, options))
        except InputError as error:
            claims = [error]
        let_searches_draw(True)
        found = []
        with closing(Batch(check=not no_check)) as batch:
            for place, result in batch.results(files.Entry("", claim, {}) for claim in claims):
                found.append(result)
                if as_json or result["verdict"] == "error":
                    show(place, result, as_json)
                if found[0]["verdict"] != "proved":
                    break
        decided = [result for result in found if result["verdict"] != "error"]
        if decided and not as_json:
            self.tell(decided)
        if decided and drawing:
            drawing.write(self.subject(decided))
        return status({result["verdict"] for result in found})

    def entries(self, given: tuple[str, ...], options: dict[str, str | None]) -> dict[str, Any]:
        from ..reading import subjects

        if len(given) > len(self.kind.positional):
            raise InputError(f"{words.shown(given[-1].strip())} is one argument too many: put an expression in quotes")
        entries: dict[str, Any] = {key: text for key, text in options.items() if text is not None}
        for key, text in zip(self.kind.positional, given):
            if key in entries:
                raise InputError(f"'{key}' is given twice, with its name and without")
            entries[key] = text
        for key in [key for key in entries if key != "name"]:
            with at(key):
                entries[key] = value_of(entries[key])
        return subjects.named(entries, self.kind.keys)

    def claims(self, entries: dict[str, Any]) -> list[dict[str, Any]]:
        """The later ones are asked only if the first is proved."""
        return [{"claim": self.kind.name} | entries]

    def tell(self, results: list[Any]) -> None:
        show("", results[0], as_json=False)

    def subject(self, results: list[Any]) -> Any:
        """What has the picture."""
        from ..result import Result

        return Result(results[0])


class ReviewCommand(KindCommand):
    def claims(self, entries: dict[str, Any]) -> list[dict[str, Any]]:
        from .. import reviews

        return list(reviews.claims(entries).values())

    def tell(self, results: list[Any]) -> None:
        from .. import reviews

        print(reviews.in_a_table(results), flush=True)

    def subject(self, results: list[Any]) -> Any:
        from ..result import Result
        from ..reviews import Review

        return Review({result["name"]: Result(result) for result in results})
