"""Claims decided in a second process. FLINT's calls cannot be interrupted, but a process can be ended at any time."""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from .errors import InputError

if TYPE_CHECKING:
    from .solve import Understood

Json = Any
ENDED_READING = "the process that read this claim ended early, perhaps for lack of memory"


class Job(NamedTuple):
    """`notes` come with a claim that was read elsewhere and restated. `read_only` asks for the result's head alone."""

    claim: Any
    defaults: dict[str, Any]
    notes: Json = None
    check: bool = False
    read_only: bool = False

    @classmethod
    def restating(cls, understood: "Understood", check: bool = False) -> "Job":
        """In exact numbers, so that it needs neither the caller's objects nor the caller's files."""
        head = understood.head
        return cls(head["claim"] | {"name": head.get("name"), "timeout": understood.timeout}, {}, head["notes"], check)


class Worker:
    """Starts its process when first needed, and again after a time-out."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._owner = os.getpid()
        self._stopped = False

    def start(self) -> "subprocess.Popen[bytes]":
        if self._process is None or self._owner != os.getpid() or self._process.poll() is not None:
            self.close()
            self._owner = os.getpid()
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import serve; serve({self._owner})"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={
                    "OPENBLAS_NUM_THREADS": "1",
                    **os.environ,
                    "PYTHONPATH": os.pathsep.join(filter(None, [_HOME, *sys.path])),
                },
                start_new_session=True,  # Ctrl-C is for the parent, which then ends this process
            )
        if self._stopped:
            self._process.kill()
        return self._process

    def stop(self) -> None:
        """From any thread: end the claim in hand, and take no other."""
        self._stopped = True
        if (process := self._process) is not None and self._owner == os.getpid():
            process.kill()

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None and self._owner == os.getpid():
            process.kill()
            with suppress(OSError), process:
                pass

    __del__ = close

    def run(self, job: Job, retry: bool = True) -> Json:
        """The result. The clock starts once the claim is read; bad input raises InputError."""
        process, head, timer, late = self.start(), None, None, threading.Event()

        def give_up() -> None:
            late.set()
            process.kill()

        try:
            _send(process.stdin, job)
            head, timeout = _receive(process.stdout)
            if job.read_only:
                return head
            if timeout is not None:
                timer = threading.Timer(timeout, give_up)
                timer.start()
            return _receive(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.close()
            if head is None and retry and not self._stopped:  # it may have died before it saw this claim
                return self.run(job, retry=False)
            if head is None or self._stopped:
                raise InputError(ENDED_READING) from None
            from .solve import unknown

            if late.is_set():
                return unknown(head, f"no answer within the timeout of {timeout:g} s: allow more time, or fewer digits")
            return unknown(head, "the process that worked on this claim ended early, perhaps for lack of memory")
        except InputError:
            raise
        except BaseException:
            self.close()
            raise
        finally:
            if timer is not None:
                timer.cancel()
                timer.join()
            if late.is_set():
                self.close()


def of_this_thread() -> Worker:
    """It lives as long as the thread."""
    worker: Worker = vars(_THREAD).get("worker") or vars(_THREAD).setdefault("worker", Worker())
    return worker


_THREAD = threading.local()
_HOME = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def _send(pipe: Any, message: object) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _receive(pipe: Any) -> Any:
    message = pickle.load(pipe)
    if isinstance(message, InputError):
        raise message
    return message


def serve(parent: int) -> None:
    """The second process: two messages per job, or an InputError in place of either."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not enter the pipe
    if os.name == "posix":
        threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    from . import solve  # noqa: F401 - loaded while the parent reads its first claim

    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt, pickle.UnpicklingError):
        while True:
            for message in _answers(pickle.load(sys.stdin.buffer)):
                _send(replies, message)
    os._exit(0)


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def _answers(job: Job) -> Iterator[object]:
    from .checker import check
    from .solve import asserted, understand, unknown, with_defaults

    understood = None
    try:
        understood = understand(with_defaults(job.claim, job.defaults), job.notes is not None)
        understood.head["notes"] |= job.notes or {}
        yield understood.head, understood.patience
        if job.read_only:
            return
        result = understood.decide()
        if job.check and (stated := asserted(result)) and not (report := check(stated)):
            result = unknown(understood.head, f"the checker does not accept the proof that was found: {report.message}")
        yield result
    except InputError as error:
        yield error
    except Exception as error:  # a fault of ours costs this claim its answer, and no other
        cause = (
            "there is not enough memory" if isinstance(error, MemoryError) else f"exactctl has a bug ({error!r:.200})"
        )
        yield unknown(understood.head, cause) if understood else InputError(f"the claim cannot be read: {cause}")
