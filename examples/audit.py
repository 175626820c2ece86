"""Audit NumPy, python-control and HiGHS on hard problems, and print the table of docs/testing.md.

pip install control slycot highspy
python examples/audit.py [--count N] [--only WORD] [--show]
"""

import argparse
import warnings
from functools import partial, wraps
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec

import numpy as np

from exactctl.testing import FAMILIES, audit


def heeding(solver):
    """A tool that warns has not claimed an answer."""

    @wraps(solver)
    def careful(*arguments, **options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            answer = solver(*arguments, **options)
        return None if any(warning.category is UserWarning for warning in caught) else answer

    return careful


def hurwitz(polynomial):
    return np.all(np.roots(polynomial).real < 0)


def schur(polynomial):
    return np.all(abs(np.roots(polynomial)) < 1)


def real_roots(polynomial):
    return np.isreal(np.roots(polynomial)).sum()


@heeding
def gain_margin(num, den):
    """The default is the margin nearest to 1 on either side, so ask for all, and take the first above 1."""
    import control

    gains = control.stability_margins(control.tf(num, den), returnall=True)[0]
    return min(gains[gains > 1], default=np.inf)


@heeding
def phase_margin(num, den):
    import control

    return min(abs(control.stability_margins(control.tf(num, den), returnall=True)[1]), default=np.inf)


@heeding
def peak_gain(num, den):
    import control

    return control.linfnorm(control.tf(num, den))[0]


@heeding
def norm(num, den, p):
    import control

    return control.norm(control.tf(num, den), p)


@heeding
def step(num, den, figure, points=None):
    """With `points`, on a grid of our own that spans 15 of the slowest time constants."""
    import control

    system = control.tf(num, den)
    times = np.linspace(0, 15 / min(-system.poles().real), points) if points else None
    return {figure: control.step_info(system, times)[figure.title().replace("_", "")]}


def feasible(nodes, values, degree, **options):
    """Whether HiGHS finds x >= 0 with V x = values. Each entry of V is a float exactly."""
    import highspy

    highs, columns = highspy.Highs(), np.arange(degree + 1)
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        highs.setOptionValue(name, value)
    highs.addVars(degree + 1, np.zeros(degree + 1), np.full(degree + 1, highspy.kHighsInf))
    for node, value in zip(nodes, values):
        highs.addRow(value, value, degree + 1, columns, np.cumprod([1] + [node] * degree))
    highs.run()
    status = highspy.HighsModelStatus
    return {status.kOptimal: True, status.kInfeasible: False}.get(highs.getModelStatus())


TIGHTEST = {"primal_feasibility_tolerance": 1e-10, "small_matrix_value": 1e-12}
PERCENT, SECONDS = {"rtol": 0.05, "atol": 0.1}, {"rtol": 0.05}
AUDITS = [
    ("`roots`: stable", "numpy", hurwitz, "stable", {}),
    ("`roots`: stable, discrete", "numpy", schur, "stable", {"time": "discrete"}),
    ("`roots`: how many are real", "numpy", real_roots, "real-roots", {}),
    ("`stability_margins`: gain", "control", gain_margin, "gain-margin", {}),
    ("`stability_margins`: phase", "control", phase_margin, "phase-margin", {"atol": 1e-6}),
    ("`linfnorm`", "slycot", peak_gain, "hinf-norm", {}),
    ("`norm`: H-infinity", "control", partial(norm, p="inf"), "hinf-norm", {}),
    ("`norm`: H2", "control", partial(norm, p=2), "h2-norm", {}),
    ("`step_info`: overshoot", "control", partial(step, figure="overshoot"), "step-response", PERCENT),
    ("the same, 5,000 points", "control", partial(step, figure="overshoot", points=5000), "step-response", PERCENT),
    ("`step_info`: settling time", "control", partial(step, figure="settling_time"), "step-response", SECONDS),
    ("the same, 5,000 points", "control", partial(step, figure="settling_time", points=5000), "step-response", SECONDS),
    ("HiGHS: feasible", "highspy", feasible, "nonnegative-interpolant", {}),
    ("HiGHS, tightest tolerances", "highspy", partial(feasible, **TIGHTEST), "nonnegative-interpolant", {}),
]


def cell(counts):
    others = [f"{number} {outcome}" for outcome, number in counts.items() if number and outcome != "right"]
    return f"{counts['right']}" + f" ({', '.join(others)})" * bool(others)


def installed(name):
    try:
        return f"{name} {version(name)}"
    except PackageNotFoundError:
        return f"no {name}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=50, help="problems per family")
    parser.add_argument("--only", default="", metavar="WORD", help="the rows whose title or kind has this word")
    parser.add_argument("--show", action="store_true", help="shrink the disagreements, and show one per family")
    given = parser.parse_args()
    print(", ".join(map(installed, ("numpy", "scipy", "control", "slycot", "highspy"))))
    print(f"\n| Right, of {given.count} | {' | '.join(FAMILIES)} |\n|---|{'---|' * len(FAMILIES)}")
    for title, package, solver, kind, options in AUDITS:
        if given.only not in f"{title} {kind}":
            continue
        if not find_spec(package) or (package == "slycot" and not find_spec("control")):
            print(f"| {title} | needs {package} |")
            continue
        found = audit(solver, kind, count=given.count, shrink=given.show, **{"rtol": 1e-3} | options)
        print(f"| {title} | {' | '.join(map(cell, found.counts.values()))} |", flush=True)
        if given.show and found.disagreements:
            print(f"\n{found}\n")


if __name__ == "__main__":
    main()
