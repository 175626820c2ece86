from functools import cache

import pytest
from support import altered, checked

import exactctl as e

FIRST = {"nodes": [0, "1/2", "1/10"], "values": [1, 2, 0]}
PLANT = "(2 - z)/((10 - z)(2z - 1))"
W1 = "(31z^2 - 70z + 40)/(z (z - 2)(z - 4))"
W3 = "(z - 2)(z - 4)/(z^2 (z - 3))"
ROUNDED = {"num": [0.238095, 0, 0, 0.761905, 0], "den": [1, -1.380952, 0.380952, 3.809524, -3.809524]}
RESULTS = {
    "exact": lambda: e.minimum_peak(**FIRST, below=14),
    "tie": lambda: e.minimum_peak(nodes=["1/2", "9/20", "0.3+0.4j"], values=["1/4", "729/4400", "-199/1300-8/325j"]),
    "enclosed": lambda: e.minimum_peak(nodes=["0.3+0.4j"], values=["1+0.5j"]),
    "root": lambda: e.minimum_peak("(z^2 - z - 1)/z^2"),
    "finite": lambda: e.minimum_peak(PLANT, degree=4),
    "short": lambda: e.minimum_peak(**FIRST, degree=1),
    "decaying": lambda: e.minimum_peak(PLANT, pole="0.9", configuration="two-parameter"),
    "near": lambda: e.minimum_peak(**FIRST, candidate=[1, -13, 31], within=2),
    "far": lambda: e.minimum_peak(**FIRST, candidate=[1, -13, 30], within=1, below=30),
    "fading": lambda: e.minimum_peak(nodes=["1/2"], values=[4], candidate={"cycle": [3]}, pole="1/2", within=0),
    "fading far": lambda: e.minimum_peak(nodes=["1/2"], values=[4], candidate={"cycle": [3]}, pole=-1, within=1),
    "clash": lambda: e.minimum_peak(nodes=[0, 0], values=[1, 2]),
    "mixed": lambda: e.minimum_peak("(z^2 - z - 1)/z^2", 1, degree=5, below="0.4"),
    "integrator": lambda: e.robust_integrator(W1, degree=3),
    "low": lambda: e.robust_integrator(W1, degree=2),
    "never": lambda: e.robust_integrator("1/(z^2 - z - 1)"),
    "double": lambda: e.robust_integrator("1/(z - 1)"),
    "close": lambda: e.robust_integrator(W1, candidate=ROUNDED, within=1e-5),
    "distant": lambda: e.robust_integrator(W1, candidate=ROUNDED, within=1e-8),
    "error": lambda: e.nonovershooting(W3),
    "repeated": lambda: e.nonovershooting("(z - 2)^2/z^3", degree=1),
    "negative": lambda: e.nonovershooting("1/z", "(z^2 - 5)/(z (z - 1))"),
}


@cache
def result(name):
    return checked(RESULTS[name]())


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("exact", "values.peak", "13"),
        ("exact", "values.peak", "27000000001/2000000000"),
        ("exact", "values.head.1", "-11"),
        ("exact", "values.cycle", []),
        ("exact", "claim.below", "27/2"),
        ("exact", "claim.values.2", "1"),
        ("exact", "claim.nodes.1", "2"),
        ("exact", "claim.derivatives", [["0"], [], []]),
        ("exact", "claim.degree", 5),
        ("exact", "proof.lower.exact.start.0", "0"),
        ("exact", "proof.lower.exact.factor", ["1", "-1"]),
        ("exact", "proof.lower.classes.0.recurrence", ["2", "-1"]),
        ("exact", "proof.lower.classes", []),
        ("exact", "proof.lower.classes", ...),
        ("tie", "proof.lower.classes.0.sign.multipliers.0", "0"),
        ("tie", "proof.lower.classes.0.sign.nodes.1", "3/5"),
        ("enclosed", "values.peak.lo", "72704741578589/100000000000000"),
        ("enclosed", "claim.digits", 30),
        ("enclosed", "proof.lower.rounded.inverse", ["0"]),
        ("enclosed", "proof.lower.rounded.samples", ["1", "1"]),
        ("root", "proof.lower.root", {"lo": "0", "hi": "1/2"}),
        ("root", "proof.lower.root", {"lo": "-2", "hi": "-1"}),
        ("root", "proof.lower.level", "2"),
        ("root", "proof.conditions.stable", ["1", "1", "-1"]),
        ("finite", "claim.degree", 3),
        ("finite", "claim.degree", 5),
        ("finite", "claim.configuration", "two-parameter"),
        ("finite", "claim.time", "continuous"),
        ("finite", "values.controller.num.0", "25"),
        ("finite", "proof.conditions.remainder.0", "1"),
        ("short", "claim.degree", 2),
        ("decaying", "claim.pole", "1"),
        ("decaying", "values.norm", "1"),
        ("decaying", "values.feedforward.num.0", "1"),
        ("decaying", "values.feedforward", ...),
        ("decaying", "proof.optimum.cycle", ["1/2"]),
        ("decaying", "values.norm", ...),
        ("near", "values.norm", ...),
        ("near", "claim.pole", "1/2"),
        ("fading", "claim.pole", "1/3"),
        ("fading", "claim.pole", ...),
        ("fading far", "claim.pole", "1/2"),
        ("clash", "claim.values", ["1", "2", "3"]),
        ("clash", "claim.degree", True),
        ("clash", "claim.pole", "2"),
        ("near", "claim.within", "1/2"),
        ("near", "claim.candidate", ["1", "-13"]),
        ("far", "claim.below", "30001/1000"),
        ("mixed", "claim.below", "41/100"),
        ("mixed", "claim.degree", 20),
        ("integrator", "values.margin", "2"),
        ("integrator", "values.sequence.0", "1/4"),
        ("integrator", "claim.degree", 2),
        ("integrator", "claim.plant.num.0", "32"),
        ("low", "claim.degree", 3),
        ("low", "claim.degree", ...),
        ("low", "proof.conditions.remainder.0", "1"),
        ("low", "proof.nodes.0", "1/3"),
        ("never", "proof.length", 3),
        ("never", "proof.apart.exact", ...),
        ("never", "claim.plant.den", ["1", "0", "0"]),
        ("double", "proof.apart.exact.start", ["1", "1"]),
        ("double", "proof.apart.exact.start", ["1", "1/2"]),
        ("close", "claim.within", "1/100000000"),
        ("distant", "claim.within", "1/100000"),
        ("error", "values.error.1", "1"),
        ("error", "values.controller.num", ["0"]),
        ("error", "values.feedforward.den", ["1", "0", "0"]),
        ("error", "claim.command.num", ["2", "0"]),
        ("repeated", "claim.degree", 3),
        ("repeated", "claim.degree", ...),
        ("negative", "proof.negative.root", {"lo": "-1", "hi": "0"}),
        ("negative", "claim.command.num", ["1", "0", "0"]),
    ],
)
def test_a_forgery_is_rejected(name, path, value):
    assert not e.check(altered(result(name), path, value))


def test_the_optimum_of_a_finite_program_is_not_the_least_peak():
    """Its dual is aligned with the sum of the tail, and turns negative only at sample 18."""
    data = {"nodes": [0, "-7/10", "1/2", "3/5"], "values": [1, "10/17", 2, 0]}
    forged, true = e.minimum_peak(**data, degree=3, pole=1).to_dict(), e.minimum_peak(**data).to_dict()
    shown = true["proof"]["lower"]["classes"][0] | {"recurrence": forged["proof"]["lower"]["exact"]["factor"]}
    forged["proof"]["lower"] |= {"head": 3, "classes": [shown]}
    assert not e.check(forged | {"claim": true["claim"]})


def test_a_finite_error_must_meet_a_condition_on_the_circle():
    """The zero at z = 1 makes the error of an impulse sum to 1. A cycle's denominator 1 - t must not hide that."""
    forged = e.minimum_peak("1/2", 1, configuration="two-parameter", degree=0).to_dict()
    forged["claim"]["plant"] = {"num": ["1", "-1"], "den": ["1", "0"]}
    forged["values"] = {"peak": "0", "head": ["0"], "cycle": ["0"]}
    forged["proof"]["conditions"]["remainder"] = ["1"]
    assert "does not divide" in e.check(forged).message


def test_an_integrating_loop_has_no_poles_of_its_own():
    """The controller z/(z - 1), with the hidden mode 1/2."""
    forged = checked(e.robust_integrator("1/z")).to_dict()
    forged["values"]["controller"] = {"num": ["1", "-1/2", "0"], "den": ["1", "-3/2", "1/2"]}
    forged["proof"]["loop"] = {"roots": {"rule": "reflection"}}
    assert "does not divide" in e.check(forged).message


def test_the_powers_of_a_long_node_are_refused_before_they_are_built():
    node = {"nodes": ["1/1" + "0" * 5000], "values": ["0"], "derivatives": [["0"] * 1999]}
    assert "limit" in e.check(altered(result("exact"), "claim", {"claim": "minimum-peak"} | node)).message
