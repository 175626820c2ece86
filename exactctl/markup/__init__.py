"""Results as HTML, for a notebook and for the report. All text enters through `text`, so none of it is markup."""

from collections.abc import Iterable, Sequence
from html import escape

from ..checker.command import printable
from ..kinds import COMMON, KINDS
from ..reporting.encoding import Json
from .formulas import Formulas

_COLOURS = {"proved": "#00704f", "refuted": "#b92b18", "unknown": "#8a5a00"}
_CELL = "text-align:left;vertical-align:top;padding:.2em 1em .2em 0;"
_LONGEST = 2000


def text(words: str) -> str:
    return escape(printable(words))


def name(words: str) -> str:
    """A notebook typesets no mathematics in code, and a name in another script does not reorder its neighbours."""
    return f'<code dir="auto" style="font:inherit;color:inherit;background:none;padding:0">{text(words)}</code>'


def badge(verdict: str) -> str:
    style = f"background:{_COLOURS.get(verdict, '#444')};color:#fff;border-radius:.3em;padding:.1em .5em"
    return f'<b class="verdict" style="{style};white-space:nowrap;print-color-adjust:exact">{text(verdict)}</b>'


def table(rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML, and the first heads its row."""
    lines = (
        f'<tr><th scope="row" style="{_CELL}">{head}</th>'
        + "".join(f'<td style="{_CELL}overflow-wrap:anywhere">{cell}</td>' for cell in cells)
        + "</tr>"
        for head, *cells in rows
    )
    return f'<table style="margin-left:0">{"".join(lines)}</table>'


def listing(lines: Iterable[str]) -> str:
    items = "".join(f"<li>{text(line)}</li>" for line in lines)
    return f"<ul>{items}</ul>" if items else ""


def claim_table(claim: Json) -> str:
    """With the meaning of each key as its tooltip."""
    meanings, formulas = COMMON | KINDS[claim["claim"]].keys, Formulas(claim)
    return table(
        (f'<span title="{text(meanings.get(key, ""))}">{text(key)}</span>', _cell(formulas, key, node))
        for key, node in claim.items()
    )


def values_table(result: Json) -> str:
    formulas = Formulas(result["claim"])
    return table((text(key), _cell(formulas, key, node)) for key, node in result["values"].items())


def _cell(formulas: Formulas, key: str, node: Json) -> str:
    if key in ("crossovers", "require", "plants") and 0 < len(node) <= 24:
        return "<br>".join(_clipped(formulas.of("", item)) for item in node)
    return _clipped(formulas.of(key, node))


def _clipped(words: str) -> str:
    return text(words if len(words) <= _LONGEST else f"{words[:_LONGEST]} ...")


def in_a_notebook(body: str) -> str:
    return f'<div class="exactctl tex2jax_ignore mathjax_ignore">{body}</div>'


def card(result: Json, lines: Sequence[str]) -> str:
    """The verdict and its reasons. The figures and the claim unfold."""
    label = f"<b>{name(result['name'])}</b> " if result.get("name") else ""
    body = f"<p>{label}{badge(result['verdict'])} {text(lines[0])}</p>{listing(lines[1:])}"
    if result.get("values"):
        body += f"<details><summary>Figures</summary>{values_table(result)}</details>"
    if "claim" in result:
        body += f"<details><summary>The claim as understood</summary>{claim_table(result['claim'])}</details>"
    return in_a_notebook(body)
