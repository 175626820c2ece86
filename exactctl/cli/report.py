"""`exactctl report`: claims or stored results as one HTML page."""

import os
import sys
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import click

from .. import __version__, pictures
from ..batch import Batch, cores
from ..checker.command import printable
from ..errors import InputError
from ..reading.files import Entry, is_result
from .batches import entries_of
from .output import FILES, JOBS, TIMEOUT, complain, show, status
from .progress import let_searches_draw
from .saving import need_writable, save


@click.command(params=[FILES, JOBS, TIMEOUT])
@click.option("-o", "--out", metavar="FILE", required=True, help="The page to write; - is standard output.")
@click.option("--no-pictures", is_flag=True, help="Leave the pictures out, which is much quicker.")
def report(paths: tuple[str, ...], jobs: int | None, timeout: float | None, out: str, no_pictures: bool) -> int:
    """Write claims or stored results as one HTML page.

    Claims are decided, and every verdict passes the checker. If any input is bad, no earlier page is replaced.
    """
    from ..page import Item, page, summary
    from ..result import reasons

    if out != "-":
        need_writable(out, (".html", ".htm"), paths)
    let_searches_draw(jobs in (None, 1))
    items = []
    with closing(Batch(cores() if jobs == 0 else jobs or 1, check=True)) as batch:
        for item in map(Item._make, _results(list(entries_of(paths, timeout)), batch)):
            items.append(item)
            if item.result["verdict"] == "error":
                show(item.place, item.result, as_json=False)
            elif out != "-":
                print(printable(f"{item.label}: {item.result['verdict']}: {reasons(item.result)[0]}"), flush=True)
    verdicts = {item.result["verdict"] for item in items}
    if verdicts == {"error"} or ("error" in verdicts and out != "-" and os.path.exists(out)):
        complain(f"{out} is left as it was, since some input is bad" if os.path.exists(out) else "no page is written")
        return 2
    reason = "--no-pictures was given" if no_pictures else _without_matplotlib()
    content = page(items, None if out == "-" else os.path.basename(out), reason, __version__).encode()
    if out == "-":
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    else:
        save(out, content)
        print(printable(f"{out}: {summary(items)}"))
    return status(verdicts)


def _results(entries: list[Entry], batch: Batch) -> Iterator[tuple[str, Any]]:
    from .. import solve, stored

    decided = batch.results(entry for entry in entries if not is_result(entry.claim))
    for place, given, _ in entries:
        try:
            yield (place, stored.accepted(given)) if is_result(given) else next(decided)
        except InputError as error:
            yield place, {"name": solve.name_of(given), "verdict": "error", "message": f"{place}: {error}"}


def _without_matplotlib() -> str | None:
    try:
        pictures.need_matplotlib()
    except ImportError as error:
        print(f"note: {error}", file=sys.stderr)
        return str(error).replace("pictures need", "they need")
    return None
