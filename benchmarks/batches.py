"""The command on long files of cheap, mixed claims: `python -m benchmarks.batches [CLAIMS]`."""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from .harness import Timing, expect


def claims(count: int) -> Iterator[dict]:
    """Seeded, and all true by construction."""
    draw = random.Random(7)
    for i in range(count):
        a, b, c = (draw.randint(1, 999) for _ in range(3))
        cubic = f"(s + {a})(s^2 + {b}s + {c})"
        mix = [
            {"claim": "stable", "polynomial": f"{cubic}(s + {b})^3"},
            {"claim": "stable", "matrix": [[-a, b, c], [-b, -c, a], [-c, -a, -b]]},
            {"claim": "real-roots", "polynomial": f"(x - {a})(x^2 - {b})(x^2 + {c})", "count": 3},
            {"claim": "gain-margin", "plant": f"{a**3}/(s + {a})^3", "at_least": 7},
            {"claim": "h2-norm", "system": f"1/({cubic})", "below": 1},
            {"claim": "nonnegative-interpolant", "nodes": [1, "1/2"], "values": [a + 4 * b, a + b], "degree": 6},
        ]
        yield mix[i % len(mix)] | {"name": f"claim {i}"}


def run(folder: Path, count: int, jobs: int) -> Timing:
    """Start-up, reading, checking and writing count. Memory is the sum of the peaks of all the command's processes."""
    source, out = folder / "claims.jsonl", folder / f"{count}-{jobs}.jsonl"
    out.unlink(missing_ok=True)
    with source.open("w") as file:
        file.writelines(json.dumps(claim) + "\n" for claim in claims(count))
    command = [sys.executable, "-m", "exactctl", "certify", source, "--jobs", str(jobs), "--out", out, "--no-progress"]
    peaks: dict[int, float] = {}
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.returncode is None:
            peaks |= _peaks(process.pid)
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.25)
    seconds = time.perf_counter() - start
    with out.open("rb") as results:
        expect(process.returncode == 0 and sum(1 for _ in results) == count)
    return Timing(seconds, sum(peaks.values()))


def _peaks(pid: int) -> dict[int, float]:
    """In megabytes, from Linux's /proc."""
    found = {}
    with suppress(OSError, IndexError):
        found[pid] = int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in children.read_text().split():
                found |= _peaks(int(child))
    return found


def _mean(first: Timing, second: Timing) -> Timing:
    return Timing((first.seconds + second.seconds) / 2, max(first.megabytes, second.megabytes))


def report(count: int = 10_000) -> None:
    """A shared machine's speed drifts, so a short run's time is the mean of one before the long run and one after."""
    with tempfile.TemporaryDirectory() as scratch:
        before = {jobs: run(Path(scratch), count, jobs) for jobs in (1, 2)}
        long = run(Path(scratch), 10 * count, 2)
        after = {jobs: run(Path(scratch), count, jobs) for jobs in (2, 1)}
    one, two = (_mean(before[jobs], after[jobs]) for jobs in (1, 2))
    print("\n| Claims | --jobs | Seconds | MB |\n|--:|--:|--:|--:|")
    for claimed, jobs, timing in ((count, 1, one), (count, 2, two), (10 * count, 2, long)):
        print(f"| {claimed:,} | {jobs} | {timing.seconds:.1f} | {timing.megabytes:.0f} |")
    speedup, slower = one.seconds / two.seconds, long.seconds / two.seconds
    larger = long.megabytes / two.megabytes if two.megabytes else float("nan")
    print("\n| Ratio | Measured | Target |\n|---|--:|---|")
    for name, ratio, target, met in [
        ("speed-up of two jobs", speedup, "at least 1.6", speedup >= 1.6),
        ("time of ten times the claims", slower, "at most 12", slower <= 12),
        ("memory of ten times the claims", larger, "at most 1.2", larger <= 1.2),
    ]:
        print(f"| {name} | {ratio:.2f} | {target}: {'met' if met else 'MISSED'} |")


if __name__ == "__main__":
    report(*map(int, sys.argv[1:]))
