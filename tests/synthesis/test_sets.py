import math
from fractions import Fraction
from random import Random

import control
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import checked

import exactctl
from exactctl import ControllerSet, InputError, stabilizable
from exactctl.checker.sets.line import hurwitz_determinant
from exactctl.synthesis.sets.guesses import least_pivot

LAG, PI_BOX = "1/(s+1)^3", {"kp": [-1, 8], "ki": [0, 3]}


def covers(cells, point, strictly):
    slacks = ((row[0] + sum(a * x for a, x in zip(row[1:], point)) for row in rows) for rows in cells)
    return any(all(s > 0 if strictly else s >= 0 for s in rows) for rows in slacks)


def agrees(values, box, truth, count=60):
    """Random points of the box against an oracle, which may abstain."""
    random, seen = Random(0), set()
    for _ in range(count):
        point = [Fraction(lo) + (Fraction(hi) - Fraction(lo)) * Fraction(random.random()) for lo, hi in box.values()]
        seen.add(good := truth(*map(float, point)))
        assert good is not False or not covers(values["inner"], point, True)
        assert not good or covers(values["outer"], point, False)
    assert {True, False} <= seen


def is_hurwitz(p, decay=0):
    return bool(np.roots(p).real.max() < -decay)


def pi_loop(kp, ki):
    return control.tf([kp, ki], [1, 3, 3, 1, 0])


def closes(kp, ki, gain=1, decay=0):
    return is_hurwitz([1, 3, 3, 1 + gain * kp, gain * ki], decay)


def peak(system):
    return abs(system(1j * np.geomspace(1e-3, 1e2, 3000))).max()


@pytest.mark.parametrize(
    ("claim", "volume"),
    [
        ({"plant": LAG, "controller": "PI", "box": PI_BOX}, Fraction(27, 2)),
        ({"polynomial": "z^2 + a z + b", "parameters": "a b", "box": [[-3, 3], [-2, 2]]}, 4),
        (
            {"polynomial": "z^3 + a z^2 + b z + c", "parameters": "a b c", "box": [[-3, 3], [-1, 3], [-1, 1]]},
            Fraction(16, 3),
        ),
        ({"polynomial": "a s^2 + b s + c", "parameters": "a b c", "box": [[-1, 1]] * 3}, 2),
        (
            {"plant": "1/(s^2 - 0.1s + 1)", "controller": "a/(s + b)", "parameters": "a b", "box": [[-11, 1], [0, 11]]},
            Fraction("16.17165"),
        ),
        ({"plant": LAG, "controller": "P", "box": {"kp": [-5, 5]}}, 6),
    ],
)
def test_known_volumes(claim, volume):
    values = checked(stabilizable(**claim, coverage="0.9")).values
    assert Fraction("0.9") * values["outer_volume"] <= values["inner_volume"] <= volume <= values["outer_volume"]


@pytest.mark.parametrize(
    ("requirement", "truth"),
    [
        ({"claim": "stable", "decay": "0.1"}, lambda kp, ki: closes(kp, ki, decay=0.1)),
        ({"claim": "gain-margin", "at_least": 2}, lambda kp, ki: all(closes(kp, ki, k) for k in np.linspace(1, 2, 9))),
        (
            {"claim": "phase-margin", "at_least": 20},
            lambda kp, ki: all(closes(kp, ki, np.exp(1j * a)) for a in np.radians(np.linspace(0, 20, 9))),
        ),
        (
            {"claim": "hinf-norm", "map": "S", "weight": "(s+1)/(s+2)", "below": 2},
            lambda kp, ki: closes(kp, ki) and bool(peak(control.tf([1, 1], [1, 2]) / (1 + pi_loop(kp, ki))) < 2),
        ),
        (
            {"claim": "absolutely-stable", "sector": ["0.8", "1.5"]},
            lambda kp, ki: (
                exactctl.absolutely_stable(pi_loop(kp, ki), ["0.8", "1.5"]).verdict == "proved"
                or (closes(kp, ki, 1.5) and closes(kp, ki, 0.8) and None)
            ),
        ),
    ],
    ids=lambda x: x["claim"] if isinstance(x, dict) else "",
)
def test_requirements(requirement, truth):
    result = checked(stabilizable(LAG, "PI", box=PI_BOX, coverage="0.7", require=[requirement]))
    agrees(result.values, PI_BOX, truth)


def test_strict_positive_realness():
    """T = (a s + b)/(s^2 + (1 + a) s + b) has a positive real part for b < a (1 + a)."""
    box = {"kp": [0, 2], "ki": [0, 4]}
    result = checked(
        stabilizable("1/(s+1)", "PI", box=box, coverage="0.9", require={"claim": "strictly-positive-real"})
    )
    agrees(result.values, box, lambda a, b: b < a * (1 + a))


def test_uncertain_and_several_plants():
    uncertain = checked(stabilizable({"num": [[1, 2]], "den": "(s+1)^3"}, "PI", box=PI_BOX, coverage="0.8"))
    agrees(uncertain.values, PI_BOX, lambda kp, ki: all(closes(kp, ki, k) for k in np.linspace(1, 2, 9)))
    several = checked(stabilizable(plants=[LAG, "2/(s+1)^3"], controller="PI", box=PI_BOX, coverage="0.8"))
    agrees(several.values, PI_BOX, lambda kp, ki: closes(kp, ki) and closes(kp, ki, 2))


def test_a_discrete_interval_plant():
    box = {"kp": [-1, 2], "ki": [0, 2]}
    result = checked(
        stabilizable(
            {"num": [[1, "1.2"]], "den": ["1", ["-0.6", "-0.5"]]}, "PI", box=box, coverage="0.8", time="discrete"
        )
    )

    def truth(kp, ki):
        return all(
            abs(np.roots([1, a - 1 + b * (kp + ki), -a - b * kp])).max() < 1 for a in (-0.6, -0.5) for b in (1, 1.2)
        )

    agrees(result.values, box, truth)


def test_measured_data_need_no_plant():
    rows = [(w, 1 / (1j * w - 1)) for w in np.append(np.linspace(0, 3, 16), np.geomspace(3.5, 60, 12))]
    slopes = [1.01 / (1 + w * w) for w, _ in rows[:-1]]
    facts = {
        "claim": "stable-from-data",
        "data": rows,
        "error": 0.001,
        "slope": slopes,
        "tail": 0.02,
        "unstable_poles": 1,
    }
    box = {"kp": [0, 4], "ki": ["0.5", 2]}
    result = checked(stabilizable(controller="PI", box=box, coverage="0.6", require=[facts]))
    agrees(result.values, box, lambda kp, ki: kp > 1)
    decay = {"claim": "stable", "decay": "1000"}
    with pytest.raises(InputError, match="stable needs a 'plant'"):
        stabilizable(controller="PI", box=box, require=[facts, decay])
    document = result.to_dict()
    document["claim"]["require"].append(decay)
    assert "lacks the plants" in exactctl.check(document).message


def test_a_nonnegative_impulse_has_an_outer_set_and_a_point():
    box, plant = {"kp": [0, 1], "ki": [0, 1]}, "1/((s+1)(s+2))"
    claim = {"plant": plant, "controller": "PI", "box": box, "require": [{"claim": "nonnegative-impulse"}]}
    values = checked(stabilizable(**claim, coverage=0)).values
    assert values["inner"] == []
    assert not covers(values["outer"], [Fraction("0.05"), Fraction("0.9")], False)
    agrees(values, box, lambda kp, ki: bool(exactctl.nonnegative_impulse(plant, {"num": [kp, ki], "den": [1, 0]})), 25)
    with pytest.raises(InputError, match="only an outer set"):
        stabilizable(**claim, coverage=0.5)


@pytest.mark.parametrize(
    ("claim", "intervals"),
    [
        ({"plant": LAG, "controller": "k"}, [[-1, 8]]),
        ({"plant": LAG, "controller": "k", "feedback": "positive", "box": [[0, 9]]}, [[0, 1]]),
        ({"plant": "(s+2)/(s+1)", "controller": "k"}, [[-math.inf, -1], [Fraction(-1, 2), math.inf]]),
        ({"plant": "1/(z - 2)", "controller": "k", "require": [{"claim": "stable", "radius": "1/2"}]}, [[1.5, 2.5]]),
        ({"polynomial": "k s^4 + s + 1"}, [[0, 0]]),
        ({"polynomial": "k z^2 + z + 1/2"}, [[-math.inf, -1.5], [0, 0], [0.5, math.inf]]),
        ({"polynomial": "s^3 + s^2 + k s + k^0"}, [[1, math.inf]]),
        ({"polynomial": "s^2 + k"}, []),
        ({"polynomial": "s + k", "box": [[1, 1]]}, [[1, 1]]),
        ({"plants": ["1/(s-1)", "-1/(s+3)"], "controller": "k"}, [[1, 3]]),
    ],
)
def test_exact_intervals(claim, intervals):
    result = checked(stabilizable(**claim, parameters=["k"]))
    assert result.values["intervals"] == intervals
    assert bool(result) == (intervals != [])


@pytest.mark.parametrize(("gap", "count"), [("1e-40", 1), ("0", 0)])
def test_a_needle(gap, count):
    assert (
        len(
            checked(stabilizable(polynomial=f"s^3 + (1 + k) s^2 + (3 - k) s + 4 - {gap}", parameters="k")).values[
                "intervals"
            ]
        )
        == count
    )


def test_intervals_with_a_requirement():
    [[lo, hi]] = checked(stabilizable(LAG, "P", require=[{"claim": "gain-margin", "at_least": 3}])).values["intervals"]
    assert (float(lo), float(hi)) == pytest.approx((-1 / 3, 8 / 3), rel=1e-11)


@pytest.mark.parametrize(
    "claim",
    [
        {"plant": "1/(s(s^3 + 1))", "controller": {"order": 1}},
        {"plant": "(s - 1)/((s - 1)(s + 2))", "controller": {"order": 3}},
        {"plant": "1/s^3", "controller": "PID"},
        {"plant": LAG, "controller": "PI", "box": {"kp": ["8.1", 20]}},
        {"plant": LAG, "controller": "PI", "box": {"ki": ["2.3", "inf"]}},
        {"plant": LAG, "controller": "PI", "candidate": [2, "2.1"], "within": "0.05"},
        {"plant": LAG, "controller": "PI", "candidate": [2, 2], "within": 0},
        {"plant": LAG, "controller": "PI", "box": PI_BOX, "require": [{"claim": "hinf-norm", "map": "T", "below": 1}]},
        {"plant": "1/(z-3)^2", "controller": "PD"},
        {"polynomial": "a s^4 + b s^2 + s - 1", "parameters": "a b"},
        {"plant": LAG, "controller": "P", "box": [[4, 4]], "require": {"claim": "gain-margin", "at_least": 2}},
        {"plant": "1/(s+1)", "controller": "b/(a s + a)", "parameters": "a b", "candidate": [0, 1], "within": 0},
        {"plant": "1/(s-1)^3", "controller": "b/(a s)", "parameters": "a b"},
        {"plant": "1/(s+1)", "controller": "P", "require": {"claim": "hinf-norm", "map": "S", "below": 1}},
        {
            "plant": "1/(s+1)",
            "controller": "k/(t s + 1)",
            "parameters": "k t",
            "box": [[2, 3], [0, 1]],
            "require": {"claim": "phase-margin", "at_least": 150},
        },
        {
            "plant": -1,
            "controller": "(k + s)/(k + s)",
            "parameters": "k",
            "require": {"claim": "hinf-norm", "map": "S", "weight": 0, "below": 1},
        },
    ],
)
def test_no_controller(claim):
    assert not checked(stabilizable(**claim))


@pytest.mark.parametrize(
    ("controller", "requirement"),
    [
        ("(s+1)^2/(a s + 1)", {"claim": "absolutely-stable", "sector": [0, 1], "weight": "1/(s+1)^2"}),
        ("(a s + 1)/(s + 1)", {"claim": "hinf-norm", "map": "T", "below": 2, "weight": "s + 1"}),
    ],
)
def test_only_a_map_of_lower_degree_qualifies(controller, requirement):
    result = checked(stabilizable(1, controller, parameters="a", box=[["-1/2", 0]], require=requirement))
    assert result.values["point"] == {"a": 0}


def test_a_point_beside_the_boundary_is_not_shown_on_it():
    for digits, words in ((25, "ki = 1." + "9" * 25), (70, "ki ≈ 2")):
        assert words in checked(stabilizable(LAG, "PI", candidate=[2, "1." + "9" * digits], within=0)).message


def test_numbers_past_the_floats():
    assert "too large" in stabilizable(LAG, "PI", box=[[0, "1e400"], [0, 1]]).message


def test_the_hurwitz_determinant():
    random = Random(0)
    for n in list(range(8)) * 30:
        p = [random.randint(-1, 2) for _ in range(n + 1)]
        entry = dict(enumerate(p))
        rows = [[entry.get(2 * j - i + 1, 0) for j in range(n - 1)] for i in range(n - 1)]
        assert hurwitz_determinant(p) == (round(np.linalg.det(rows)) if rows else 1)


def test_only_a_lower_degree_is_stable():
    result = checked(
        stabilizable(polynomial="a s^5 + s^2 + b s + 1", parameters="a b", box=[[-1, 1], [-1, 1]], coverage="0.5")
    )
    assert result.values["point"]["a"] == 0
    assert covers(result.values["outer"], [0, Fraction(1, 2)], False)


@given(st.integers(0, 10**6), st.booleans())
@settings(max_examples=12)
def test_a_planted_static_gain_is_found(seed, discrete):
    random = np.random.default_rng(seed)
    a, b, c, k = (random.standard_normal(shape) for shape in ((5, 5), (5, 1), (2, 5), (1, 2)))
    poles = np.linalg.eigvals(a)
    a = a * 0.9 / abs(poles).max() if discrete else a - (poles.real.max() + 0.1) * np.eye(5)
    assert checked(stabilizable({"A": a + b @ k @ c, "B": b, "C": c, "dt": discrete}, "static"))


def test_a_timeout_keeps_sound_sets():
    result = stabilizable(LAG, "PI", box=PI_BOX, coverage="0.999999999", timeout=0.5)
    assert (result.verdict, Fraction(27, 2) in ControllerSet(result).volume) == ("unknown", True)
    document = result.to_dict()
    del document["message"]
    document["claim"]["coverage"] = result.notes["coverage"]
    assert exactctl.check(document | {"verdict": "proved"})
    assert exactctl.Result.from_json(result.to_json()).to_dict() == result.to_dict()


@pytest.mark.parametrize("degree", range(1, 9))
def test_the_pivots_that_steer_the_cuts_agree_with_stability(degree):
    rows = np.poly(-np.ones(degree)) * np.random.default_rng(degree).uniform(-0.1, 2, (200, degree + 1))
    assert list(least_pivot(rows[:, ::-1]) > 0) == list(exactctl.stable_many(rows))


def test_a_rounded_controller_is_marked():
    near = {"num": ["1/12345"], "den": [1]}
    assert "[≈8.1004455245038477e-5] / [1]" in str(exactctl.reducible("1/(s+1)", order=0, candidate=near, within=0))


def test_a_set_as_an_object():
    gains = ControllerSet(stabilizable(LAG, "PI", box=PI_BOX, coverage="0.9"))
    assert [point in gains for point in ([2, 2 - Fraction(1, 10**30)], [2, 2], [9, 1])] == [True, False, False]
    assert 2 in gains.slice(kp=2).volume
    assert "1.5" in gains.slice(kp=2)
    point, distance = gains.center()
    corners = [(point["kp"] + a * distance, point["ki"] + b * distance) for a in (1, -1) for b in (1, -1)]
    assert distance >= 1
    assert all(corner in gains for corner in corners)
    both = gains & ControllerSet(stabilizable("2/(s+1)^3", "PI", box=[[0, 9], [0, 9]], coverage="0.9"))
    assert both.volume.lo < Fraction(88, 27) < both.volume.hi < 4
    assert ([1, 1] in both, [4, 1] in both, gains.bounded, both.bounded) == (False, False, True, True)
    assert ControllerSet(stabilizable("1/(s+1)", "PI", box=PI_BOX, coverage="0.9")).bounded is False


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ({"controller": "kp (1 + 1/(Ti s))", "parameters": "kp Ti"}, "kp Ti, so it is not affine"),
        ({"controller": "kp + kj/s", "parameters": "kp ki"}, "unknown name 'kj'"),
        ({"controller": "k"}, "'parameters' is missing"),
        ({"controller": "s", "parameters": "s"}, "cannot name"),
        ({"controller": "PI", "coverage": 0.9}, "finite 'box'"),
        ({"controller": "PI", "box": {"kd": [0, 1]}}, "'kd' is no parameter"),
        ({"controller": "PI", "require": [{"claim": "h2-norm"}]}, r"require\[0\].claim"),
        ({"controller": "PI", "require": [{"claim": "gain-margin"}]}, "'at_least' is missing"),
        (
            {"controller": "PI", "require": [{"claim": "hinf-norm", "map": "S", "weight": "1/s", "below": 1}]},
            "must be stable",
        ),
        ({"plant": {"A": -1, "B": [[1, 1]], "C": [[1], [1]]}, "controller": "static"}, "not affine"),
    ],
)
def test_bad_structures(claim, words):
    with pytest.raises(InputError, match=words):
        stabilizable(**{"plant": LAG} | claim)
