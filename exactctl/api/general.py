"""What serves claims of every kind."""

import os
import threading
from collections.abc import Iterator, Mapping
from typing import Any, TypedDict

from .. import checker
from ..errors import InputError
from ..kinds import KINDS
from ..reading import files, subjects
from ..result import Result
from ..solve import understand, with_defaults
from ..worker import Job, Worker

_workers = threading.local()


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
    if not hasattr(_workers, "one"):
        _workers.one = Worker()
    head = understood.head
    document = _workers.one.run(
        Job(head["claim"] | {"name": head.get("name"), "timeout": understood.timeout}, {}, True)
    )
    return Result(document | {"notes": document["notes"] | head["notes"]})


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
