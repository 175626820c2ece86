"""Many claims, several at a time, with results in order and flat memory: a bad one costs only itself.

Each claim is decided in a worker process. A thread, here or on any executor, does no more than watch over one such
process, so a crash or a time-out never reaches the executor.
"""

import os
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import closing
from queue import SimpleQueue
from typing import Any

from .errors import InputError
from .reading.files import Entry
from .worker import Job, Json, Worker, of_this_thread

MOST_JOBS = 10_000
_AHEAD = 64
"""Claims in hand per job: so many can finish behind a slow one before the other jobs wait for it."""

Answer = Json | InputError


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Batch:
    """`portable` is for claims that may hold objects, or name files, which a worker could not reach."""

    def __init__(self, jobs: int = 1, executor: Executor | None = None, check: bool = False, portable: bool = False):
        self._executor, self._check, self._portable = executor, check, portable
        self._pool, self._alone = _Pool(jobs), Worker()
        self._window = 1 if jobs == 1 and executor is None else _AHEAD * jobs
        self._pending: deque[tuple[Entry, Future[Answer]]] = deque()

    def results(self, entries: Iterable[Entry], read_only: bool = False) -> Iterator[tuple[str, Json]]:
        """The place and the result of each claim. A single job answers each claim before the next is read."""
        pending = self._pending
        for entry in entries:
            pending.append((entry, self._submit(entry, read_only)))
            while pending and (len(pending) >= self._window or pending[0][1].done()):
                yield self._oldest()
        while pending:
            yield self._oldest()

    def close(self) -> None:
        for _, future in self._pending:
            future.cancel()
        self._pool.close()
        self._alone.close()

    def _submit(self, entry: Entry, read_only: bool) -> "Future[Answer]":
        try:
            job = self._job(entry)._replace(check=self._check, read_only=read_only)
        except InputError as error:
            return _finished(error)
        if self._executor is not None:
            return self._executor.submit(answer, job)
        return _finished(answer(job, self._alone)) if self._window == 1 else self._pool.submit(job)

    def _job(self, entry: Entry) -> Job:
        if isinstance(entry.claim, InputError):
            raise entry.claim
        if not self._portable or _is_plain([entry.claim, entry.defaults]):
            return Job(entry.claim, entry.defaults)
        from .solve import understand, with_defaults

        return Job.restating(understand(with_defaults(entry.claim, entry.defaults)))

    def _oldest(self) -> tuple[str, Json]:
        (place, claim, _), future = self._pending[0]
        found = future.result()
        self._pending.popleft()
        if isinstance(found, InputError):
            from .solve import name_of

            found = {"name": name_of(claim), "verdict": "error", "message": f"{place}: " * bool(place) + str(found)}
        return place, found


def answer(job: Job, worker: Worker | None = None) -> Answer:
    """What an executor runs."""
    try:
        return (worker or of_this_thread()).run(job)
    except InputError as error:
        return error


def _finished(found: Answer) -> "Future[Answer]":
    future: Future[Answer] = Future()
    future.set_result(found)
    return future


def _is_plain(x: Any, depth: int = 8) -> bool:
    """Whether it is JSON that names no file."""
    if type(x) is dict:
        names_file = any(type(key) is not str or key.strip().lower() == "file" for key in x)
        return not names_file and _is_plain(list(x.values()), depth)
    if type(x) in (list, tuple):
        return depth > 0 and all(_is_plain(item, depth - 1) for item in x)
    return x is None or type(x) in (str, int, float, bool)


class _Pool:
    """Unlike those of a ThreadPoolExecutor, these threads can be stopped in mid-claim, and never delay an exit."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._workers: list[Worker] = []
        self._queue: SimpleQueue[tuple[Job, Future[Answer]] | None] = SimpleQueue()

    def submit(self, job: Job) -> "Future[Answer]":
        if len(self._workers) < self._size:
            self._workers.append(Worker())
            threading.Thread(target=self._serve, args=[self._workers[-1]], daemon=True).start()
        future: Future[Answer] = Future()
        self._queue.put((job, future))
        return future

    def close(self) -> None:
        for worker in self._workers:
            self._queue.put(None)
            worker.stop()

    def _serve(self, worker: Worker) -> None:
        with closing(worker):
            for job, future in iter(self._queue.get, None):
                if future.set_running_or_notify_cancel():
                    try:
                        future.set_result(answer(job, worker))
                    except Exception as error:
                        future.set_exception(error)
