"""The figure that holds the pictures, with their legends and remarks."""

import io
import textwrap
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure, FigureBase

from ..checker.command import printable
from ..errors import InputError
from . import PICTURES, Panel
from .scene import GREY, PLAIN, Scene

_WIDTH, _HEIGHT = 5.6, 5.2
_STYLE: Any = {
    "text.usetex": False,
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "0.9",
    "lines.linewidth": 1.6,
}


class Sheet(Figure):
    """A figure that a notebook shows whether or not pyplot has been loaded."""

    def _repr_png_(self) -> bytes:
        return rendered(self, "png", 110)


def rendered(figure: Figure, form: str, dpi: int = 150) -> bytes:
    with io.BytesIO() as stream, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")  # a script the font lacks
        figure.savefig(stream, format=form, dpi=dpi)
        return stream.getvalue()


def compose(panels: Sequence[Panel], title: str, fixed: Any, figure: Any) -> Figure:
    """A picture that cannot be drawn leaves its reason in its place. If none can, that is an error."""
    if figure is not None and not isinstance(figure, FigureBase):
        raise InputError("expected a Figure or a SubFigure of matplotlib", "figure")
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows, width = -(-len(panels) // columns), max(_WIDTH * columns, 6.6 * bool(title))
    with rc_context(_STYLE), np.errstate(all="ignore"):
        sheet: Any = figure or Sheet((width, _HEIGHT * rows + 0.4 * bool(title)))
        sheet.figure.set_layout_engine("constrained")
        grid, errors = sheet.add_gridspec(rows, columns), []
        for i, (name, result) in enumerate(panels):
            part = sheet.add_subfigure(grid[i])
            try:
                _legend(part, _drawn(name, Scene(result, fixed), part))
            except InputError as error:
                errors.append(error)
                part.clear()
                part.text(0.5, 0.5, _lines(f"No picture '{name}': {error}", 50), ha="center", color=GREY, **PLAIN)
        if len(errors) == len(panels):
            raise errors[0]
        if figure is None and all(axes.name != "3d" and (axes.get_box_aspect() or 1) < 0.5 for axes in sheet.axes):
            sheet.set_figheight(3)  # a line needs no height
        if title:
            sheet.suptitle(_lines(title, int(width * 11)), fontsize=11, **PLAIN)
    whole: Figure = sheet.figure
    return whole


def _drawn(name: str, scene: Scene, part: Any) -> list[str]:
    """Each picture is a function that draws on its part of the figure, and gives its remarks."""
    try:
        remarks: list[str] = getattr(import_module(f"{__package__}.{PICTURES[name].home}"), name)(scene, part)
    except (ArithmeticError, np.linalg.LinAlgError):
        raise InputError("its numbers are too large or too small to be drawn in floats") from None
    return remarks


def _legend(part: Any, remarks: list[str]) -> None:
    """Below the axes, where it hides nothing."""
    entries = {label: handle for axes in part.axes for handle, label in zip(*axes.get_legend_handles_labels())}
    text = "\n".join(_lines(remark, 84) for remark in remarks if remark)
    columns = 1 if max(map(len, entries), default=0) > 42 else 2
    if entries or text:
        style = {"frameon": False, "fontsize": 8.5, "title_fontsize": 8.5, "ncols": columns}
        legend = part.legend(list(entries.values()), list(entries), title=text, loc="outside lower center", **style)
        legend.get_title().set(color=GREY, multialignment="center", **PLAIN)


def _lines(text: str, width: int) -> str:
    return textwrap.fill(printable(text), width, max_lines=4, placeholder=" ...")
