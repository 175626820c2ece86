import math
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support import checked, fractions, multiply

from exactctl import InputError, robust_decay, robustly_stable, robustness_margin, stable

ARM = {
    "num": ["0.0257 ± 20%", "-0.0764 ± 20%", "-0.1619 +/- 20%", "-0.1688 ± 20%"],
    "den": [1, "-1.914", "1.779", "-1.0265", "0.2508"],
}
ARM_CONTROLLER = "(0.4168z^3 - 0.721z^2 - 0.0638z - 0.0866)/(z^3 + 1.4162z^2 + 0.9267z + 0.2805)"


def cubic_segment_is_stable(p, q):
    """An oracle: all coefficients positive, and a1 a2 > a0 a3, by SymPy's count of roots."""
    t = sympy.Symbol("t")
    a = [sympy.Rational(x) * (1 - t) + sympy.Rational(y) * t for x, y in zip(p, q)]
    gap = sympy.Poly(a[1] * a[2] - a[0] * a[3], t)
    return min(p + q) > 0 and gap.eval(0) > 0 and gap.count_roots(0, 1) == 0


def worst_on_edges(corners, edges, discrete):
    points = (corners[i] + t * (corners[j] - corners[i]) for i, j in edges for t in np.linspace(0, 1, 21))
    return max((abs(r) - 1 if discrete else r.real).max() for r in map(np.roots, points))


@given(st.lists(st.lists(fractions(0.25, 4, 4), min_size=3, max_size=3), min_size=2, max_size=4))
@settings(max_examples=30)
def test_polytopes_of_cubics_agree_with_hurwitz(rows):
    vertices = [[Fraction(1), a, b, a * b * c / 4] for a, b, c in rows]
    result = checked(robustly_stable(vertices=vertices))
    assert bool(result) == all(cubic_segment_is_stable(p, q) for p, q in combinations(vertices, 2))
    assert result or not stable(result.values["member"])


@pytest.mark.parametrize("region", [{}, {"decay": "1/8"}, {"time": "discrete"}, {"radius": "0.9"}], ids=str)
@pytest.mark.parametrize("seed", range(4))
def test_the_margin_of_an_interval_plant_agrees_with_all_its_edges(seed, region):
    random, discrete = np.random.default_rng(seed), "time" in region or "radius" in region
    controller = np.array([1, 0.25]), np.array([1, 0.5])
    centre = np.array([0.05, 0.125, *np.poly(random.uniform(-0.3, 0.3, 3) - (not discrete))])
    radius = np.array([*random.uniform(0.01, 0.1, 2), 0, *random.uniform(0.01, 0.1, 2), 0])
    ranges = [[c - r, c + r] for c, r in zip(centre, radius)]
    plant = {"num": ranges[:2], "den": ranges[2:]}
    result = checked(robustness_margin(plant, dict(zip(("num", "den"), controller)), digits=4, **region))
    ways = list(product((-1, 1), repeat=4))
    edges = [(i, j) for i, j in combinations(range(16), 2) if (i ^ j).bit_count() == 1]
    variable = np.poly1d([float(Fraction(region.get("radius", 1))), -float(Fraction(region.get("decay", 0)))])
    for scale, side in ((0.97, -1), (1.03, 1)):
        plants = [centre + scale * float(result.values["factor"]) * radius * [*w[:2], 0, *w[2:], 0] for w in ways]
        loops = [np.polyadd(np.polymul(p[:2], controller[0]), np.polymul(p[2:], controller[1])) for p in plants]
        assert side * worst_on_edges([np.poly1d(p)(variable).c for p in loops], edges, discrete) > 0


@pytest.mark.parametrize(("shift", "holds"), [(-1, True), (0, False), (1, False)])
def test_a_segment_that_only_touches_is_refuted(shift, holds):
    """(1 + t)^2 - c(t) is (t - 1/3)^2, less the shift."""
    tiny = Fraction(shift, 10**40)
    result = checked(robustly_stable(vertices=[[1, 1, 1, Fraction(8, 9) + tiny], [1, 2, 2, Fraction(32, 9) + tiny]]))
    assert bool(result) == holds
    assert shift or result.values["member"] == [1, Fraction(4, 3), Fraction(4, 3), Fraction(16, 9)]


def test_a_segment_that_touches_at_an_irrational_member():
    p, d = np.array([1, 5, 11, 19, 16, 12]), np.array([8, 0, 33, -3, 8, -4])
    result = checked(robustly_stable(vertices=[p + Fraction(k, 100) * d for k in (114, 116)]))
    assert float(result.values["member"][0]) == pytest.approx(1 + 8 * 1.15301, rel=1e-5)
    assert "irrational" in result.message


@pytest.mark.parametrize("degree", [0, 1, 2, 7, 60])
def test_kharitonov_needs_four_polynomials_at_any_degree(degree):
    p = [[c, c + Fraction(1, 10**6)] for c in multiply(*[[1, 1]] * degree)]
    assert len(checked(robustly_stable(p)).to_dict()["proof"]["kharitonov"]) == min(4, 2 << degree)


def test_stable_corners_prove_nothing_in_discrete_time():
    assert all(stable([1, a, "3/2", 0, "-1/3"], time="discrete") for a in ("-17/8", "17/8"))
    assert not checked(robustly_stable([1, ["-17/8", "17/8"], "3/2", 0, "-1/3"], time="discrete"))


@pytest.mark.parametrize(
    "claim",
    [
        {"polynomial": [[0, 1], 1, 1]},
        {"polynomial": [[0, 1], 0, 0], "time": "discrete"},
        {"vertices": ["s^2 + s + 1", "s + 1"]},
        {"vertices": ["s + 1", "-s - 1"]},
        {"plant": {"num": [[-1, 0], 1], "den": [1, 1]}},
        {"plant": "-s/(s+1)"},
    ],
)
def test_a_drop_in_degree_refutes(claim):
    assert not checked(robustly_stable(**claim))
    assert not checked(robust_decay(**claim))
    assert not checked(robustness_margin(**claim, at_least=1, digits=3))


def test_a_refutation_names_the_plant():
    values = checked(robustly_stable({"num": [[1, 9]], "den": "(s+1)^3"}, feedback="positive", controller=-1)).values
    assert 8 <= values["plant"]["num"][0] == values["member"][-1] - 1 <= 9


def test_the_robot_arm():
    radius = checked(robust_decay(ARM, ARM_CONTROLLER, digits=5)).values["radius"]
    assert Fraction("0.7987") < radius.lo < radius.hi < Fraction("0.7988")


@pytest.mark.parametrize(
    ("claim", "key", "truth", "holds"),
    [
        ({"polynomial": [1, [-1, 2]]}, "decay", -1, False),
        ({"polynomial": [1, [0, 2]]}, "decay", 0, False),
        ({"polynomial": [1, 0, 0], "time": "discrete"}, "radius", 0, True),
        ({"vertices": ["z + 1/2", "z - 1"]}, "radius", 1, False),
        ({"plant": {"vertices": ["1/(s+1)", "3/(s+1)"]}}, "decay", 2, True),
    ],
)
def test_worst_roots(claim, key, truth, holds):
    result = checked(robust_decay(**claim))
    assert (truth in result.values[key], bool(result)) == (True, holds)


def test_a_margin_that_equals_its_bound_is_not_met():
    assert not checked(robustness_margin("[1, 2, 2, 3 ± 0.4]", at_least="2.5"))
    assert checked(robustness_margin("[1 2 2 [2.6 3.4]]", at_least="2.49999999999999999999"))
    assert checked(robustness_margin([1, 2])).values == {"factor": math.inf}
    assert checked(robustness_margin([1, [-3, 1]])).values["factor"] == 0


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ({"polynomial": [1, [2, 1]]}, r"polynomial\[1\].*lo <= hi"),
        ({"polynomial": [1, "2 ± -1"]}, "negative"),
        ({"polynomial": "s + (2 ± 1)"}, "list the coefficients"),
        ({"polynomial": [0, [0, 0]]}, "zero"),
        ({"vertices": []}, "list of"),
        ({"plant": {"D": [[1, 2]]}}, "one input"),
        ({"polynomial": [1], "controller": 2}, "belongs to a loop"),
    ],
)
def test_bad_families(claim, words):
    with pytest.raises(InputError, match=words):
        robustly_stable(**claim)
