"""`exactctl certify`: the claims of files."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing
from itertools import chain
from typing import Any

import click

from ..batch import Batch, cores
from ..checker.command import printable
from ..errors import InputError
from ..reading import files
from . import plots
from .journal import Journal
from .output import FILES, JOBS, JSON, NO_CHECK, TIMEOUT, complain, show, status
from .progress import Progress, let_searches_draw, on_terminal
from .single import slice_of


@click.command(params=[FILES, JSON, NO_CHECK, JOBS, TIMEOUT, *plots.options(None)])
@click.option("--out", metavar="FILE", help="Write the results to this new file, as JSON Lines.")
@click.option("--resume", is_flag=True, help="Continue the file of --out where an earlier run stopped.")
@click.option(
    "--progress/--no-progress", default=None, help="Show progress on standard error (default: on a terminal)."
)
@click.option("--scheduler", metavar="ADDRESS", help="Decide the claims on this dask.distributed cluster.")
def certify(
    paths: tuple[str, ...],
    as_json: bool,
    no_check: bool,
    jobs: int | None,
    timeout: float | None,
    out: str | None,
    resume: bool,
    progress: bool | None,
    scheduler: str | None,
    plot: str | None,
    picture: str | None,
    fixed: str | None,
) -> int:
    """Decide the claims in TOML, JSON or JSON Lines files. - is standard input."""
    if resume and out in (None, "-"):
        raise click.UsageError("--resume needs --out FILE, the file to continue")
    if out == "-":
        out, as_json = None, True
    drawing, drawn = plots.Plot.asked(plot, picture, slice_of(fixed), None), []
    entries = entries_of(paths, timeout)
    with ExitStack() as stack:
        journal = None if out is None else stack.enter_context(closing(Journal(out, resume)))
        batch = _batch(stack, jobs, scheduler, not no_check)
        bar = stack.enter_context(closing(_progress(paths, progress, alone=jobs in (None, 1) and not scheduler)))
        for verdict in journal.replay(entries, batch) if journal else ():
            bar.counts[verdict] += 1
            bar.draw()
        kept, shares_screen = bar.counts.total(), sys.stdout.isatty() and not journal
        bar.restart_clock()
        bar.draw()
        for place, result in batch.results(entries):
            bad = result["verdict"] == "error"
            if bad or shares_screen:
                bar.erase()
            if journal:
                journal.write(result)
            if bad or not journal:
                show(place, result, as_json and not journal)
            bar.counts[result["verdict"]] += 1
            if drawing and not bad:
                bar.erase()
                drawn.append(_draw(drawing, place, result, bar.counts.total()))
            bar.draw()
    if journal and not as_json:
        print(printable(f"{out}: {bar.summary()}" + f" ({kept:,} from before)" * bool(kept)))
    if drawn and not any(drawn):
        complain("no picture is written")
        return 2
    return status(bar.counts)


def _draw(drawing: plots.Plot, place: str, result: Any, number: int) -> bool:
    """A claim that gets no picture does not stop the others."""
    from ..result import Result

    try:
        drawing.write(Result(result), number)
    except InputError as error:
        print(printable(f"note: {result.get('name', place)}: {error}"), file=sys.stderr)
        return False
    return True


def entries_of(paths: tuple[str, ...], timeout: float | None) -> Iterator[files.Entry]:
    for entry in chain.from_iterable(map(files.entries, paths)):
        yield entry if timeout is None else entry._replace(defaults={"timeout": repr(timeout)} | entry.defaults)


def _batch(stack: ExitStack, jobs: int | None, scheduler: str | None, check: bool) -> Batch:
    if scheduler is None:
        return stack.enter_context(closing(Batch(cores() if jobs == 0 else jobs or 1, check=check)))
    from .cluster import connected

    executor, threads = stack.enter_context(connected(scheduler))
    return stack.enter_context(closing(Batch(jobs or threads, executor, check, portable=True)))


def _progress(paths: tuple[str, ...], asked: bool | None, alone: bool) -> Progress:
    """Unasked, a terminal gets the bar for several claims, and the search's own line for one."""
    typed = "-" in paths and sys.stdin.isatty()
    wanted = on_terminal() and not typed if asked is None else asked
    counts = [files.estimated_count(path) for path in paths] if wanted else [None]
    total = None if None in counts else sum(filter(None, counts))
    shown = wanted and (total != 1 or not on_terminal())
    let_searches_draw((alone or total == 1) and not shown and asked is not False)
    return Progress(shown, total)
