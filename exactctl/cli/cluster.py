"""`--scheduler`: a running dask.distributed cluster as the executor of a batch."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from typing import Any

from .. import __version__
from ..errors import InputError
from ..worker import ENDED_READING

_PLACE = "--scheduler"
_PATIENCE = 5
"""Seconds between looks at the connection, while a claim runs."""


@contextmanager
def connected(address: str) -> Iterator[tuple[Executor, int]]:
    """The executor, and how many claims the cluster decides at a time."""
    try:
        import distributed
    except ImportError:
        raise InputError("this needs dask.distributed: pip install 'exactctl[cluster]'", _PLACE) from None
    logging.disable()  # what matters comes back as an exception
    try:
        client = distributed.Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no scheduler answers at {address}: {error}", _PLACE) from None
    with client:
        with _failing():
            threads, versions = sum(client.nthreads().values()), client.run(_version_there())
        if not threads:
            raise InputError("the cluster has no workers yet", _PLACE)
        for worker, version in versions.items():
            if version != __version__:
                raise InputError(f"the worker {worker} needs exactctl {__version__}, but has {version}", _PLACE)
        yield _Cluster(client), threads


def _version_there() -> Callable[[], str]:
    def version() -> str:  # nested, so that it travels by value and runs where exactctl is missing
        try:
            return str(__import__("exactctl").__version__)
        except ImportError:
            return "none"

    return version


class _Cluster(Executor):
    def __init__(self, client: Any) -> None:
        self._client = client

    def submit(self, function: Callable[..., Any], /, *args: Any, **options: Any) -> "Future[Any]":
        with _failing():
            return _Task(self._client.submit(function, *args, pure=False, **options))


class _Task(Future[Any]):
    """The futures of Dask's own executor can wait for ever once the scheduler is lost."""

    def __init__(self, task: Any) -> None:
        super().__init__()
        self._task = task

    def done(self) -> bool:
        return bool(self._task.done())

    def result(self, timeout: float | None = None) -> Any:
        """Dask moves a claim off a worker that dies. One that it gives up on costs itself; any other fault, the run."""
        from distributed import KilledWorker

        with _failing():
            while self._task.client.status == "running":
                try:
                    return self._task.result(_PATIENCE)
                except KilledWorker:
                    return InputError(ENDED_READING)
                except TimeoutError:
                    if self._task.status == "error":
                        raise
            raise ConnectionError("the scheduler is lost")


@contextmanager
def _failing() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        cause = (str(error).splitlines() or [repr(error)])[0].rstrip(".")
        raise InputError(f"the cluster failed: {cause:.200}; with --out, --resume continues", _PLACE) from None
