"""Each contender runs in a process of its own, which caps its time and shows its peak memory."""

import multiprocessing
import resource
import time
from collections.abc import Callable
from dataclasses import dataclass

CAP = 20.0
Prepare = Callable[[], Callable[[], object]]
"""Builds the input, untimed, and returns the call to time."""


@dataclass(frozen=True)
class Job:
    """`target` is the least speed-up over the fastest peer; below 1 it allows us to be slower."""

    name: str
    ours: Prepare
    peers: dict[str, Prepare]
    target: float | None
    megabytes: int = 500
    cap: float = CAP


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float = 0.0
    capped: bool = False


def contest(job: Job) -> list[Timing | str]:
    """Ours, then each peer. A shared machine's speed drifts, so they take turns: up to five, begun within a minute."""
    sides = [(job.ours, 30 * job.cap), *((prepare, job.cap) for prepare in job.peers.values())]
    turns, start = [], time.perf_counter()
    while len(turns) < 5 and time.perf_counter() - start < 60:
        turns.append([measure(*side) for side in sides])
    return [min(side, key=lambda found: getattr(found, "seconds", -1)) for side in zip(*turns)]


def measure(prepare: Prepare, cap: float) -> Timing | str:
    """The best of the first run and a second's worth more, within 15 runs and 15 s; or why there is no figure."""
    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=_run, args=(prepare, theirs))
    child.start()
    theirs.close()
    try:
        best = ours.recv()
        if best is None:
            best = Timing(cap, capped=True)
            while ours.poll(cap) and (message := ours.recv()) is not None:
                best = message
        return best
    except EOFError:
        return "crashed"
    finally:
        child.kill()
        child.join()


def _run(prepare: Prepare, pipe) -> None:
    try:
        call = prepare()
    except ImportError as error:
        pipe.send(f"{error.name} is not installed")
        return
    pipe.send(None)
    times: list[float] = []
    while len(times) < 15 and sum(times[1:]) < 1 and sum(times) < 15:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
        pipe.send(Timing(min(times), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024))
    pipe.send(None)


def expect(holds: object) -> None:
    """A wrong answer has no time worth reporting."""
    if not holds:
        raise RuntimeError("the answer is not the planted one")
