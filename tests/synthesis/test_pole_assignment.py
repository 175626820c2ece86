from fractions import Fraction as F
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize
from support import checked

import exactctl
from exactctl import InputError, pole_assignment

NOMINAL = "(z + 0.6)/(z^2 - 0.8z - 0.4)"
BOX = {"num": [1, "0.6 ± 0.1"], "den": [1, "-0.8 ± 0.2", "-0.4"]}


@pytest.mark.parametrize(
    ("plant", "k1", "gain", "cost"),
    [
        (NOMINAL, "0.2", F(2633, 4082), F(747, 2041)),
        (BOX, "0.2", F(21064, 32827), F(109969268, 66474675)),
        (NOMINAL, "-0.8", F(279, 266), F(327, 931)),
        (BOX, "-0.8", F(72, 71), F(2719, 1775)),
    ],
)
def test_example_2(plant, k1, gain, cost):
    values = checked(pole_assignment(plant, order=0, generator=[k1, 0])).values
    assert values == {"controller": {"num": [gain], "den": [1]}, "cost": cost}


@pytest.mark.parametrize(("k1", "lo", "hi"), [("0.2", F(12, 25), F(52, 71)), ("-0.8", F(12, 25), F(52, 41))])
def test_the_feasible_gains_are_an_open_interval(k1, lo, hi):
    def near(gain, within):
        return bool(checked(pole_assignment(BOX, order=0, generator=[k1, 0], candidate=gain, within=within)))

    assert [near(lo, 0), near(hi + 1, 1), near(lo, F(1, 10**20)), near(hi - F(1, 10**20), 0)] == [
        False,
        False,
        True,
        True,
    ]


@pytest.mark.parametrize("region", ["simplex", "polytope"])
def test_the_robot_arm(region):
    [claim] = exactctl.read_claims(Path(__file__).parents[2] / "examples" / "robot-arm.toml")
    controller = checked(exactctl.certify(claim | {"region": region})).values["controller"]
    assert exactctl.robustly_stable(claim["plant"], controller, time="discrete")


def test_the_corrected_controller_of_the_robot_arm():
    [claim] = exactctl.read_claims(Path(__file__).parents[2] / "examples" / "robot-arm.toml")
    controller = "(-0.0866z^3 - 0.0638z^2 - 0.729z + 0.4168)/(z^3 + 1.4162z^2 + 0.9267z + 0.2805)"
    assert checked(exactctl.certify(claim | {"candidate": controller, "within": 0}))
    radius = exactctl.robust_decay(claim["plant"], controller, digits=5).values["radius"]
    assert F("0.5998") < radius.lo < radius.hi < F("0.5999")


@pytest.mark.parametrize("seed", range(6))
def test_the_optimum_agrees_with_scipy(seed):
    random = np.random.default_rng(seed)
    centre, target = random.uniform(0.2, 0.6, 3) * [1, -1, 0.3], [1, *random.uniform(-2, 2, 3)]
    plant = {
        "num": [1, [centre[0] - 0.02, centre[0] + 0.02]],
        "den": [1, [centre[1] - 0.02, centre[1] + 0.02], centre[2]],
    }
    result = checked(pole_assignment(plant, order=1, generator=[0.25, 0, 0], alpha=0.9, target=target))
    corners = np.array(exactctl.reflection_polytope([0.25, 0, 0]).values["simplex"], float).T

    def loops(x):
        ends = product(plant["num"][1], plant["den"][1])
        return np.array(
            [np.polyadd(np.polymul([1, f, centre[2]], [1, x[2]]), np.convolve([1, g], x[:2])) for g, f in ends]
        ).T

    def cost(x):
        return 0.1 * (np.linalg.solve(corners, loops(x)) ** 2).sum() + 0.9 * ((loops(x).T - target) ** 2).sum()

    inside = {"type": "ineq", "fun": lambda x: np.linalg.solve(corners, loops(x)).ravel()}
    assert result.values["cost"] == pytest.approx(
        optimize.minimize(cost, np.zeros(3), constraints=inside, tol=1e-12).fun, rel=1e-6
    )


def test_the_polytope_reaches_further_than_the_simplex():
    wide = {"num": [1, "0.6"], "den": [1, "-0.8 ± 0.6", "-0.4"]}
    found = [checked(pole_assignment(wide, order=0, generator=["0.2", 0], region=r)) for r in ("simplex", "polytope")]
    assert list(map(bool, found)) == [False, True]


def test_a_simplex_of_ones_own_must_be_stable():
    triangle = [[1, 2, 1], [1, -2, 1], [1, 0, -1]]
    assert checked(pole_assignment(BOX, order=0, simplex=triangle))
    result = checked(pole_assignment(BOX, order=0, simplex=[[1, 2, "1.001"], *triangle[1:]]))
    assert not result
    assert not exactctl.stable(result.values["member"], time="discrete")


def test_spare_freedom_and_positive_feedback():
    assert checked(pole_assignment("1/(2z - 4)", order=2, generator=[0, 0, 0], feedback="positive")).values[
        "cost"
    ] == F(1, 4)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"plant": "z/(z - 2)"}, "strictly proper"),
        ({"plant": "1/(s^2 + 1)"}, "time bases"),
        ({"generator": [0]}, "2 coefficients"),
        ({"generator": None, "simplex": [[1, 0, 0]] * 3}, "hyperplane"),
        ({"alpha": 2}, "from 0 to 1"),
    ],
)
def test_broken_assumptions(change, words):
    with pytest.raises(InputError, match=words):
        pole_assignment(**{"plant": BOX, "order": 0, "generator": [0, 0]} | change)
