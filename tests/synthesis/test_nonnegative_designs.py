"""The designs of Bottema, Halpern and Moran, section 4, and plants outside its assumptions."""

from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from support import checked, multiply, value_at

import exactctl
from exactctl import InputError, nonovershooting, robust_integrator

W1 = "(31z^2 - 70z + 40)/(z (z - 2)(z - 4))"
W3 = "(z - 2)(z - 4)/(z^2 (z - 3))"
ROUNDED = {"num": [0.238095, 0, 0, 0.761905, 0], "den": [1, -1.380952, 0.380952, 3.809524, -3.809524]}


def test_the_integrator_of_least_degree():
    found = checked(robust_integrator(W1)).values
    assert found["sequence"] == [F(5, 21), 0, 0, F(16, 21)]
    assert found["controller"] == {
        "num": [*found["sequence"], 0],
        "den": multiply([1, -1], [1, F(-8, 21), 0, F(80, 21)]),
    }
    assert found["margin"] == 1


@pytest.mark.parametrize(("size", "stable"), [("0.999", True), ("1", False)])
@pytest.mark.parametrize("where", ["z^2", "z", "1"])
def test_the_margin_is_reached_and_no_more(size, stable, where):
    plant = f"(31z^2 - 70z + 40 - {size} * {where})/(z (z - 2)(z - 4))"
    assert bool(exactctl.stable(plant, robust_integrator(W1).values["controller"])) == stable


def test_a_refutation_leaves_the_margin_open():
    """Here an all-pass design reaches it."""
    result = checked(robust_integrator("(10 - 9z)/(z (z - 2))"))
    assert not result
    assert "only sufficient" in str(result)
    assert exactctl.stable("(10 - 9z)/(z (z - 2))", "z (1 - 0.8z)/((z - 1)(z - 5))")


def test_the_shortest_error():
    found = checked(nonovershooting(W3)).values
    assert found["error"] == [1, F(2, 3), F(8, 3)]
    assert found["controller"] == {"num": [-27, 0, 0], "den": [1, 30, -72]}
    assert found["feedforward"] == {"num": [F(1, 3), 0, 0], "den": [1, 30, -72]}


@pytest.mark.parametrize(
    ("plant", "keys", "verdict"),
    [
        (W1, {"degree": 2}, "refuted"),
        (W1, {"degree": 40}, "proved"),
        (f"-{W1}", {}, "proved"),
        ("1/(z - 0.5)", {}, "proved"),
        ("1/(z^2 + z + 1)", {}, "proved"),
        ("(z - 0.9)/((z - 1)(z - 0.2))", {}, "proved"),
        ("1/(z - 1)", {}, "refuted"),
        ("(z - 0.5)/(z - 2)^2", {}, "refuted"),
        ("(z - 0.9)/(z^2 - 2z + 3)", {}, "refuted"),
        ("1/(z^2 - z - 1)", {}, "refuted"),
        ("1/(z^2 - z - 1)", {"degree": 6}, "refuted"),
        ({"A": [[0.5]], "B": 1, "C": -2}, {}, "proved"),
        (W1, {"candidate": [0.238095, 0, 0, 0.761905], "within": 1e-5}, "proved"),
        (W1, {"candidate": [0.238095, 0, 0, 0.761905], "within": 1e-8}, "refuted"),
        (W1, {"candidate": ROUNDED, "within": 1e-5}, "proved"),
        (W1, {"candidate": ROUNDED, "within": 1e-8}, "refuted"),
        (W1, {"candidate": ROUNDED, "within": 1e-5, "degree": 2}, "refuted"),
        ("1/(z - 0.5)", {"candidate": "(z - 0.5001)/(z - 1)", "within": 1e-3}, "proved"),
    ],
)
def test_integrators(plant, keys, verdict):
    result = checked(robust_integrator(plant, **keys))
    assert result.verdict == exactctl.certify(result.to_dict()["claim"]).verdict == verdict


@pytest.mark.parametrize(
    ("plant", "keys", "verdict"),
    [
        (W3, {"degree": 1}, "refuted"),
        (W3, {"degree": 0}, "refuted"),
        ("(z + 1)/(z - 1)^2", {}, "proved"),
        ("(z - 2)^2/(z^5 (z - 3))", {}, "proved"),
        ("(z - 2)^2/(z^5 (z - 3))", {"degree": 4}, "refuted"),
        ("(z^2 - 2z + 2)(z + 3)/(z^3 (z - 3))", {}, "proved"),
        ("(z^2 - z - 1)/z^3", {}, "proved"),
        ("(z^2 - 5)/z^3", {}, "proved"),
        ("(z - 3)/(z - 2)", {}, "proved"),
        ("(z - 0.3)/(z - 2)", {}, "proved"),
        ("(z - 0.5)/((z - 0.5)(z - 2))", {}, "proved"),
        ("(z - 2)/z^2", {"command": "z/(z - 1)^2"}, "proved"),
        ("1/z", {"command": "(z - 2)/(z - 1)"}, "refuted"),  # a zero of the command forces the error to vanish
        ("1/z", {"command": "(z^2 - 5)/(z (z - 1))"}, "refuted"),
        ("1/z^2", {"command": "(2z - 1)/(2z)"}, "refuted"),
        (W3, {"candidate": [1, 0.66667, 2.66667], "within": 1e-4}, "proved"),
        (W3, {"candidate": [1, 0.66667, 2.66667], "within": 1e-6}, "refuted"),
        (W3, {"candidate": [1, -1, 3], "within": 0.5}, "refuted"),
        ("(z^2 - z - 1)/z^3", {"candidate": [1, 2.1, 3], "within": 1e-3}, "refuted"),
    ],
)
def test_errors(plant, keys, verdict):
    result = checked(nonovershooting(plant, **keys))
    assert result.verdict == exactctl.certify(result.to_dict()["claim"]).verdict == verdict


def test_a_design_with_no_rational_instance_is_unknown():
    result = nonovershooting("(z^2 - z - 1)/z^3", degree=1)
    assert result.verdict == "unknown"
    assert "irrational" in result.message


factors = st.sampled_from([[1, -2], [1, -3], [1, 2], [2, -1], [1, -2, 2], [1, 1, 3], [1, 0, -5], [1, -6, 7]])


@settings(max_examples=25)
@given(st.lists(factors, max_size=3), st.integers(0, 2), st.sampled_from([0, 0.5, 4]))
def test_a_step_is_tracked_without_overshoot(zeros, delay, pole):
    num = multiply(*zeros)
    assume(value_at(num, pole) and len(num) + delay > 1)
    plant = {"num": num, "den": multiply([1, -F(pole)], *[[1, 0]] * (len(num) + delay - 2))}
    found = checked(nonovershooting(plant, time="discrete")).values
    closed = np.polyadd(*(multiply(plant[key], found["controller"][key]) for key in ("num", "den")))
    through = multiply(num, found["feedforward"]["num"])
    assert (
        exactctl.step_response({"num": through, "den": list(closed)}, time="discrete", at_most=1).values["final"] == 1
    )
    if len(found["error"]) > 1:
        assert not checked(nonovershooting(plant, time="discrete", degree=len(found["error"]) - 2))


@settings(max_examples=25)
@given(st.lists(factors, min_size=1, max_size=2, unique_by=str), st.lists(st.integers(-9, 9), min_size=3, max_size=3))
def test_the_integrator_agrees_with_a_float_program(poles, num):
    den = multiply(*poles, [1, 0, 0])
    nodes = np.array([1, *(1 / z for z in np.roots(np.array(den, float)) if abs(z) > 1)])
    gains = np.polyval(num, 1 / nodes) * nodes ** (len(den) - 1)
    assume(min(abs(gains)) > 1e-9)
    powers, wanted = nodes[:, None] ** np.arange(9), gains[0] / gains
    program = linprog(np.zeros(9), A_eq=np.vstack([powers.real, powers.imag]), b_eq=[*wanted.real, *wanted.imag])
    assert bool(checked(robust_integrator({"num": num, "den": den}, degree=8))) == program.success


@pytest.mark.parametrize(
    ("design", "plant", "words"),
    [
        (robust_integrator, "z/(z - 2)", "strictly proper"),
        (robust_integrator, "(z - 1)/z^2", "no zero at z = 1"),
        (robust_integrator, "(z - 2)/(z (z - 2))", "no unstable pole cancels"),
        (nonovershooting, "(z - 1)/z^2", "pole of the command"),
        (nonovershooting, "1/s", "discrete"),
        (nonovershooting, 0, "zero"),
    ],
)
def test_a_broken_assumption_is_named(design, plant, words):
    with pytest.raises(InputError, match=words):
        design(plant)
