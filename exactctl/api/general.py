"""What serves claims of every kind."""

import os
from collections.abc import Generator, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from typing import Any, TypedDict

from .. import batch, checker, worker
from ..errors import InputError, at
from ..kinds import KINDS
from ..reading import files, subjects
from ..reading.numbers import integer
from ..result import Result
from ..solve import understand, with_defaults


class Options(TypedDict, total=False):
    time: str
    dt: Any
    numbers: str
    digits: int
    timeout: float


class Common(Options, total=False):
    """The keys of any claim."""

    name: str
    reported: Mapping[str, Any]
    rtol: Any


def certify(claim: Mapping[str, Any]) -> Result:
    """Decide a claim given as a mapping, with the keys of a claim file. Bad input raises InputError."""
    understood = understand(claim)
    if understood.timeout is None:
        return Result(understood.decide())
    return Result(worker.of_this_thread().run(worker.Job.restating(understood)))


def certify_many(
    claims: Iterable[Mapping[str, Any]],
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
    check: bool = False,
) -> Generator[Result, None, None]:
    """Decide claims in `jobs` processes (by default one per core), or on an executor, and yield the results in order.

    Claims are taken as they are needed. A bad one gives a result whose verdict is "error", and the rest still run.
    With `check`, a result that the independent checker does not accept becomes unknown.
    """
    if isinstance(claims, Mapping | str | bytes | os.PathLike):
        raise InputError("expected several claims: use certify for one claim, and read_claims for a file")
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError("expected a concurrent.futures.Executor", "executor")
    with at("jobs"):
        count = batch.cores() if jobs is None else integer(jobs, 1, batch.MOST_JOBS)
    entries = (files.Entry(f"claims[{i}]", claim, {}) for i, claim in enumerate(claims))

    def results() -> Generator[Result, None, None]:
        with closing(batch.Batch(count, executor, check, portable=True)) as running:
            yield from (Result(document) for _, document in running.results(entries))

    return results()


def check(result: Result | Mapping[str, Any] | str | bytes) -> checker.Report:
    """Re-check a result, its dictionary or its JSON text with the independent checker."""
    return checker.check(result._document if isinstance(result, Result) else result)


def read_claims(path: str | os.PathLike[str]) -> Iterator[dict[str, Any]]:
    """The claims of a TOML, JSON or JSON Lines file, defaults filled in, each ready for `certify`."""
    for place, claim, defaults in files.entries(os.fspath(path)):
        try:
            if isinstance(claim, InputError):
                raise claim
            yield with_defaults(claim, defaults)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None


def ask(kind: str, arguments: dict[str, Any]) -> Result:
    """For the function of a kind, given its `locals()`."""
    entries = {key: value for key, value in arguments.items() if key != "common"} | arguments["common"]
    return certify(subjects.named(entries, KINDS[kind].keys) | {"claim": kind})
