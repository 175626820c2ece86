import os
import re
import sys
from importlib import import_module

from . import batches, sets
from .harness import Job, Timing, contest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
AREAS = ["stability", "clams", "performance", "families", "sets", "peaks", "polynomial_matrices"]


def milliseconds(timing: Timing) -> str:
    ms = timing.seconds * 1000
    return ">" * timing.capped + (f"{ms:,.0f}" if ms >= 100 else f"{ms:.3g}")


def row(job: Job) -> list[str]:
    ours, *theirs = contest(job)
    peers = dict(zip(job.peers, theirs))
    shown = ", ".join(f"{name} {milliseconds(t) if isinstance(t, Timing) else f'({t})'}" for name, t in peers.items())
    timed = [timing for timing in peers.values() if isinstance(timing, Timing)]
    if not isinstance(ours, Timing) or not timed:
        return [job.name, milliseconds(ours) if isinstance(ours, Timing) else ours, shown, "", "not measured", ""]
    best = min(timed, key=lambda timing: timing.seconds)
    ratio = best.seconds / ours.seconds
    met = "met" if ratio >= (job.target or 0) and ours.megabytes < job.megabytes else "MISSED"
    target = "none" if job.target is None else f"{job.target:.2g}: {met}"
    speedup = f"{'>' * best.capped}{ratio:,.0f}" if ratio >= 10 else f"{'>' * best.capped}{ratio:.2g}"
    return [job.name, milliseconds(ours), shown, speedup, target, f"{ours.megabytes:.0f}"]


print("| Job | exactctl, ms | Peers, ms | Speed-up | Target | MB |\n|---|--:|---|--:|---|--:|")
for area in AREAS:
    for job in import_module(f"{__package__}.{area}").jobs():
        if re.search(" ".join(sys.argv[1:]), f"{area} {job.name}", re.IGNORECASE):
            print(f"| {' | '.join(row(job))} |", flush=True)
if re.search(" ".join(sys.argv[1:]), "growth", re.IGNORECASE):
    sets.growth()
if re.search(" ".join(sys.argv[1:]), "batches", re.IGNORECASE):
    batches.report()
