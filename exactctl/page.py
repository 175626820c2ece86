"""The report: one HTML page that needs no network and no script. It shows no verdict but the checker's."""

import base64
import json
import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from . import markup, pictures
from .errors import InputError
from .kinds import KINDS
from .kinds.stable_from_data import assumptions
from .markup import badge, text
from .reporting.encoding import Json
from .result import reasons

_FOLDED = 20_000
"""A command longer than this is folded away, since a browser is slow to lay it out."""
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_STYLE = """
body { font: 16px/1.45 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 68rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: anywhere }
section { border-top: 1px solid #bbb; margin-top: 2.2rem }
h2 { font-size: 1.3rem } h3 { font-size: 1rem; color: #555; margin: 1.1rem 0 .3rem }
p, ul { margin: .4rem 0 } a { color: #005a8f } small { color: #555; font-size: .85rem }
table { border-collapse: collapse } tr + tr { border-top: 1px solid #e6e6e6 }
th { font-weight: 600; overflow-wrap: normal } th code { overflow-wrap: anywhere }
.columns { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(28rem, 100%), 1fr)); gap: 0 2rem }
figure { margin: .4rem 0; break-inside: avoid } img { width: 100%; height: auto }
pre { background: #f4f4f4; padding: .6rem; margin: .3rem 0; overflow-x: auto; font-size: .85rem; user-select: all }
@media print { pre { white-space: pre-wrap } }
"""


class Item(NamedTuple):
    """A result that is proved or refuted has passed the checker. `place` is where it came from."""

    place: str
    result: Json

    @property
    def label(self) -> str:
        return str(self.result.get("name") or self.place)

    @property
    def decided(self) -> bool:
        return self.result["verdict"] in ("proved", "refuted")


def summary(items: Sequence[Item]) -> str:
    counts = Counter(item.result["verdict"] for item in items)
    return ", ".join(f"{counts[key]:,} {key}" for key in ("proved", "refuted", "unknown", "error") if counts[key])


def page(items: Sequence[Item], file_name: str | None, no_pictures: str | None, version: str) -> str:
    """`no_pictures` is the reason why there are none."""
    rows = (
        (f'<a href="#claim-{i}">{i}. {markup.name(item.label)}</a>', badge(item.result["verdict"]), _reason(item))
        for i, item in enumerate(items, 1)
    )
    top = [f"<h1>exactctl report</h1>\n<p>{summary(items)}.</p>", markup.table(rows)]
    top.append(
        "<p><small>Each verdict of proved or refuted has passed the independent checker, with its claim and its "
        "figures. The sentences also draw on notes, which are not checked. Pictures are drawn in floats and decide "
        "nothing. In a claim and its figures a number is exact unless it follows ≈, and only the commands hold long "
        "lists in full.</small></p>"
    )
    if no_pictures:
        top.append(f'<p id="no-pictures">This page has no pictures: {text(no_pictures)}.</p>')
    if file_name and file_name.isprintable() and any(item.decided for item in items):
        command = f"""grep '^{{"format"' < {shlex.quote(file_name)} | exactctl check -"""
        top.append(f"<p>To re-check all of them, in the folder of this page:</p>\n<pre>{text(command)}</pre>")
    sections = ("\n".join(_section(i, item, no_pictures is None)) for i, item in enumerate(items, 1))
    head = (
        f'<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta name="generator" content="exactctl {version}">\n'
        f"<title>exactctl report: {summary(items)}</title>\n<style>{_STYLE}</style>"
    )
    body = "\n".join([*top, *sections, f"<footer><p><small>Written by exactctl {version}.</small></p></footer>"])
    return f'<!DOCTYPE html>\n<html lang="en">\n<head>\n{head}\n</head>\n<body>\n{body}\n</body>\n</html>\n'


def _reason(item: Item) -> str:
    return text(reasons(item.result)[0])


def _section(number: int, item: Item, draw: bool) -> Iterator[str]:
    result = item.result
    yield f'<section id="claim-{number}">\n<h2>{number}. {markup.name(item.label)}</h2>'
    yield f"<p>{badge(result['verdict'])} {_reason(item)}</p>"
    if "claim" in result:
        claim = result["claim"]
        yield markup.listing(line for line in reasons(result)[1:] if not line.startswith("assuming "))
        yield f'<div class="columns"><div><h3>The claim as understood</h3><p>{text(KINDS[claim["claim"]].summary)}</p>'
        yield f"{markup.claim_table(claim)}</div><div>"
        if item.decided and result["values"]:
            yield f"<h3>Figures</h3>{markup.values_table(result)}"
        yield f"<h3>Assumptions</h3>{markup.listing(_assumptions(result))}</div></div>"
        if item.decided and draw:
            yield from _pictures(result)
        yield _command(item)
    yield "</section>"


def _assumptions(result: Json) -> Iterator[str]:
    claim = result["claim"]
    for part in (claim, *claim.get("require", [])):
        if part["claim"] == "stable-from-data":
            yield from assumptions(part)
    if claim.keys() & {"plant", "plants", "system"}:
        yield "the model is linear, time-invariant and just as stated, with no common factor cancelled"
    yield f"numbers: {result['notes']['numbers']}"


def _pictures(result: Json) -> Iterator[str]:
    from .pictures.canvas import rendered

    figures, missing = [], []
    try:
        panels = pictures.panels_of(result) if result["claim"]["claim"] in pictures.OF_KIND else []
    except InputError as error:
        panels, missing = [], [str(error)]
    for panel in panels:
        shows = text(pictures.PICTURES[panel[0]].shows)
        try:
            data = base64.b64encode(rendered(pictures.draw([panel], ""), "png", 130)).decode()
        except InputError as error:
            missing.append(f"there is no picture '{panel[0]}': {error}")
        except Exception as error:  # a fault of ours costs this picture, and not the page
            missing.append(f"there is no picture '{panel[0]}': exactctl has a bug ({error!r:.200})")
        else:
            figures.append(f'<figure><img alt="{shows}" src="data:image/png;base64,{data}"></figure>')
    if figures or missing:
        yield f'<h3>Pictures</h3><div class="columns">{"".join(figures)}</div>{markup.listing(missing)}'


def _command(item: Item) -> str:
    """It holds all that it needs. The JSON is one line that reads the same in the page's source and on the screen."""
    result = item.result
    if item.decided:
        heading, verb, given = "Re-check it", "check", {"format": result["format"]} | result
    else:
        heading, verb = "There is no proof to re-check. Decide it again, with no timeout", "certify"
        given = {"claim": None} | result["claim"] | ({"name": result["name"]} if "name" in result else {})
    line = json.dumps(given).translate({ord(c): f"\\u{ord(c):04x}" for c in "<>&"})
    block = f"<pre>exactctl {verb} - &lt;&lt;'END'\n{line}\nEND</pre>"
    if len(line) > _FOLDED:
        block = f"<details><summary>The command, of {len(line) // 1000:,} kB</summary>{block}</details>"
    return f"<h3>{heading}</h3>\n{block}"
