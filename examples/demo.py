"""Float designs, each with the float tool's answer beside the exact one. Every proof is then re-checked."""

import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import numpy as np
from scipy import optimize, signal

import exactctl

results = []


def show(title: str, float_answer: str, result: exactctl.Result) -> None:
    results.append(result)
    print(f"\n{title}\n  floats:   {float_answer}")
    print("  exactctl:", textwrap.indent(str(result), " " * 10).lstrip())


def loop_on_the_boundary() -> None:
    for gain in (7, 8):
        rightmost = np.roots(np.polyadd(np.poly([-1, -1, -1]), gain)).real.max()
        said = f"numpy.roots says {'stable' if rightmost < 0 else 'unstable'} (rightmost real part {rightmost:.2g})"
        show(f"The loop 1/(s+1)^3 with gain {gain}", said, exactctl.stable("1/(s+1)^3", gain, name=f"gain {gain}"))


def butterworth() -> None:
    design = {"N": 10, "Wn": 0.01}
    radius = abs(signal.butter(**design, output="zpk")[1]).max()
    said = f"scipy.signal.butter puts the poles within radius {radius:.4f}"
    b, a = signal.butter(**design)
    show("A Butterworth filter of order 10, rounded to (b, a)", said, exactctl.stable({"b": b, "a": a}, name="(b, a)"))
    sections = {"sos": signal.butter(**design, output="sos")}
    show("The same filter as second-order sections", said, exactctl.stable(sections, name="sections"))


def interpolation() -> None:
    nodes, values = [1, 0.5, 0.25], [2.0**40, 1, 2.0**-40]
    found = optimize.linprog(np.zeros(31), A_eq=np.vander(nodes, 31, increasing=True), b_eq=values, method="highs")
    said = f"HiGHS says {'a solution exists' if found.success else 'it finds no solution'}"
    result = exactctl.nonnegative_interpolant(nodes, values, degree=30, name="interpolant")
    show("Matching (2t)^40 at t = 1, 1/2, 1/4 with degree 30 and nonnegative coefficients", said, result)


def recheck() -> None:
    print("\nThe checker, in a Python that can import nothing but its standard library", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "results.jsonl")
        path.write_text("".join(result.to_json() + "\n" for result in results))
        home = Path(exactctl.__file__).parents[1]
        subprocess.run([sys.executable, "-S", "-m", "exactctl.checker", path], cwd=home, check=True)
    forged = results[1].to_dict() | {"verdict": "proved"}
    print(f"A forgery that calls gain 8 stable is rejected: {exactctl.check(forged).message}")


if __name__ == "__main__":
    loop_on_the_boundary()
    butterworth()
    interpolation()
    recheck()
