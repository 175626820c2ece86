"""Claims as Python calls. Each kind is a function whose keywords are the keys of its claim."""

import os
import threading
from collections.abc import Iterator, Mapping
from typing import Any, TypedDict, Unpack

from . import checker
from .errors import InputError
from .kinds import KINDS
from .reading import files, subjects
from .result import Result
from .solve import understand, with_defaults
from .worker import Job, Worker

_workers = threading.local()


class Common(TypedDict, total=False):
    """The keys of any claim."""

    name: str
    time: str
    dt: Any
    numbers: str
    digits: int
    timeout: float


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


def _ask(kind: str, arguments: dict[str, Any]) -> Result:
    entries = {key: value for key, value in arguments.items() if key != "common"} | arguments["common"]
    return certify(subjects.named(entries, KINDS[kind].keys) | {"claim": kind})


def stable(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    polynomial: Any = None,
    matrix: Any = None,
    system: Any = None,
    plant: Any = None,
    feedback: str | None = None,
    decay: Any = None,
    radius: Any = None,
    method: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """Every root has Re s < -decay, or |z| < radius. The values count the roots `inside`, on the `boundary`, `outside`.

    The subject is a polynomial, a square matrix or a system; beside a controller it is the plant of a loop.

    >>> stable("s^3 + 2s^2 + 3s + 6")
    <Result refuted: not stable: 2 roots on the imaginary axis, at ±1.73205j>
    """
    return _ask("stable", locals())


def real_roots(polynomial: Any, *, interval: Any = None, count: int | None = None, **common: Unpack[Common]) -> Result:
    """The polynomial has `count` real roots on the closed interval. Without `count`, they are found and proved.

    >>> real_roots("(x - 1)^2 (x^2 - 2)").values["roots"]
    [<Enclosure of -1.41421356237>, Fraction(1, 1), <Enclosure of 1.41421356237>]
    """
    return _ask("real-roots", locals())


def nonnegative_interpolant(
    nodes: Any,
    values: Any,
    *,
    degree: int | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """Some `sequence` x >= 0 has sum x_k t^k = value at each node t. Without `degree`, the least one is found.

    >>> nonnegative_interpolant([1, "1/2", "1/4"], [1, "1/3", "1/4"]).values
    {'sequence': [Fraction(5, 21), Fraction(0, 1), Fraction(0, 1), Fraction(16, 21)], 'degree': 3}
    """
    return _ask("nonnegative-interpolant", locals())
