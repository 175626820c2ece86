"""Many claims, one after the other: a bad one costs only itself."""

from collections.abc import Generator, Iterable
from typing import Any

from .errors import InputError
from .reading.files import Entry
from .worker import Job, Worker


def results(entries: Iterable[Entry], check: bool) -> Generator[tuple[str, Any], None, None]:
    """The place and the result of each claim, in order."""
    worker = Worker()
    try:
        worker.start()
        for place, claim, defaults in entries:
            try:
                if isinstance(claim, InputError):
                    raise claim
                yield place, worker.run(Job(claim, defaults, check=check))
            except InputError as error:
                from .solve import name_of

                message = f"{place}: {error}" if place else str(error)
                yield place, {"name": name_of(claim), "verdict": "error", "message": message}
    finally:
        worker.close()
