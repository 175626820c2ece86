"""The file of `--out`: one line per result, in order, so that its own length says where a run stopped."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ..batch import Batch
from ..errors import InputError
from ..reading.files import Entry
from ..worker import ENDED_READING, Json
from .output import VERDICTS

_STARTS = (b'{"format": ', b'{"name": ')


class Journal:
    def __init__(self, path: str, resume: bool) -> None:
        self._path = path
        try:
            self._file = open(path, "ab")  # noqa: SIM115 - it stays open, and locked, until close
        except OSError as error:
            raise InputError(f"the file cannot be written: {error.strerror or error}", path) from None
        self._size = os.fstat(self._file.fileno()).st_size
        busy = not self._lock()
        if busy or (self._size and not resume):
            self.close()
            cause = "the file exists: add --resume to continue it, or remove it"
            raise InputError("another run is writing this file" if busy else cause, path)

    def _lock(self) -> bool:
        if sys.platform != "win32" and os.path.isfile(self._path):
            import fcntl

            try:
                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return False
            except OSError:  # some network file systems have no locks
                pass
        return True

    def write(self, result: Json) -> None:
        self._file.write(json.dumps(result).encode() + b"\n")
        self._file.flush()

    def close(self) -> None:
        self._file.close()

    def replay(self, entries: Iterator[Entry], batch: Batch) -> Iterator[str]:
        """The verdicts so far. Their claims are taken from `entries`, read again, and must be the ones recorded.

        Only then is a torn last line cut off: a file that does not belong to this input is left as it is.
        """
        if not self._size:
            return
        with open(self._path, "rb") as lines:
            count = sum(line.endswith(b"\n") for line in lines)
            lines.seek(0)
            number = 0
            for number, (place, head) in enumerate(batch.results(islice(entries, count), read_only=True), 1):
                stored = self._result(lines.readline(), number)
                if not _answers(stored, head):
                    now = head["message"] if "verdict" in head else place
                    raise self._refusal(f"the input has changed: line {number} is not the result of {now}")
                yield stored["verdict"]
            if number < count:
                raise self._refusal(f"the input has changed: it has {number:,} claims, but there are {count:,} results")
            end, torn = lines.tell(), lines.read(len(_STARTS[0])).rstrip(b"\0")
        if not any(start.startswith(torn[: len(start)]) for start in _STARTS):
            raise self._refusal(f"line {count + 1} is not a result")
        self._file.truncate(end)

    def _result(self, line: bytes, number: int) -> Json:
        with suppress(ValueError, RecursionError):
            if isinstance(stored := json.loads(line), dict) and stored.get("verdict") in VERDICTS:
                return stored
        raise self._refusal(f"line {number} is not a result")

    def _refusal(self, cause: str) -> InputError:
        return InputError(f"{cause}; to start afresh, give --out another file", self._path)


def _answers(stored: Json, head: Json) -> bool:
    """A result states its claim as understood, so a change to a model's file shows, and one of layout does not."""
    unread = stored["verdict"] == "error" and str(stored.get("message")).endswith(ENDED_READING)
    return bool(stored.get("name") == head.get("name") and (unread or stored.get("claim") == head.get("claim")))
