"""`--plot`: pictures in files."""

from pathlib import Path
from typing import Any

import click

from .. import pictures
from ..errors import InputError, at
from ..reading.words import word
from .saving import need_writable, save

_SUFFIXES = (".png", ".svg", ".pdf")


def options(kind: str | None) -> list[click.Parameter]:
    """For the command of a kind, or for claims of any kind."""
    names = list(
        pictures.PICTURES
        if kind is None
        else pictures.OF_REVIEW
        if kind == "review"
        else pictures.OF_KIND.get(kind, ())
    )
    later = "" if kind else " Later claims get -2, -3, ... in the name."
    return [
        click.Option(["--plot"], metavar="FILE", hidden=not names, help=f"Draw to this PNG, SVG or PDF file.{later}"),
        click.Option(["--picture"], metavar="NAME", hidden=len(names) < 2, help=f"Draw only one: {', '.join(names)}."),
        click.Option(
            ["--slice", "fixed"],
            metavar="TABLE",
            hidden="controllers" not in names,
            help="Draw the slice with these parameters fixed, as in {kd = 1}.",
        ),
    ]


class Plot:
    """What can be seen to be wrong with the options is refused before any claim is decided."""

    def __init__(self, path: str, picture: str | None, fixed: Any) -> None:
        need_writable(path, _SUFFIXES)
        try:
            pictures.need_matplotlib()
        except ImportError as error:
            raise InputError(str(error)) from None
        self._path, self._picture, self._fixed = Path(path), picture, fixed

    @classmethod
    def asked(cls, path: str | None, picture: str | None, fixed: Any, kind: str | None) -> "Plot | None":
        if path is None:
            if picture is not None or fixed is not None:
                raise click.UsageError("--picture and --slice need --plot FILE")
            return None
        if kind is not None:
            if "controllers" not in pictures.names_for(kind, picture) and fixed is not None:
                raise InputError("only a set of controllers has slices", "slice")
        elif picture is not None:
            with at("picture"):
                word(picture, pictures.PICTURES, "pictures")
        return cls(path, picture, fixed)

    def write(self, subject: Any, number: int = 1) -> None:
        """Of a Result or a Review."""
        from ..pictures.canvas import rendered

        path = self._path if number == 1 else self._path.with_stem(f"{self._path.stem}-{number}")
        need_writable(str(path), _SUFFIXES)
        figure = subject.plot(self._picture, **({} if self._fixed is None else {"slice": self._fixed}))
        save(str(path), rendered(figure, path.suffix.lower()[1:]))
