import math
from fractions import Fraction

import control
import mpmath
import numpy as np
import pytest
from support import checked
from systems import stable_system

from exactctl import InputError, nonnegative_impulse, step_response


@pytest.mark.parametrize("discrete", [False, True])
@pytest.mark.parametrize("seed", range(7))
def test_step_figures_agree_with_a_fine_simulation(seed, discrete):
    system = stable_system(seed, discrete)
    values = checked(step_response(system)).values
    end = 4 * float(values["settling_time"]) + 60
    times = np.arange(int(end)) if discrete else np.linspace(0, end, 12000)
    y, final = np.asarray(control.step_response(system, times).outputs), float(values["final"])
    assert (float(values["peak"]), float(values["trough"])) == pytest.approx(
        (y.max(), y.min()), abs=2e-3 * abs(y).max()
    )
    outside = times[abs(y - final) > 0.02 * abs(final)]
    assert float(values["settling_time"]) == pytest.approx(
        max(outside, default=-discrete) + discrete, abs=0.99 * times[1]
    )


@pytest.mark.parametrize("zeta", ["0.5", "1e-5", "0.99"])
def test_overshoot_agrees_with_the_formula(zeta):
    values = checked(step_response(f"-3/(s^2 + 2*{zeta}*s + 1)", digits=25)).values
    with mpmath.workdps(80):
        z = mpmath.mpf(zeta)
        truth = Fraction(mpmath.nstr(100 * mpmath.exp(-mpmath.pi * z / mpmath.sqrt(1 - z * z)), 60))
    assert truth in values["overshoot"]
    assert (values["peak"], values["undershoot"], values["final"]) == (0, 0, -3)


@pytest.mark.parametrize(
    "system",
    [
        "1/(s+1)^25",
        "1/((s+1)^3 (s+2)^4)",
        "1/((s+1e-6)(s+1e6))",
        "1/((s+1)(s+1+1e-12)(s+1+2e-12))",
        "(s^2+2s+2)/((s^2+2s+2)(s+3))",
        "(s+2)/(s+1)",
        "1/(s+1) + 0.99s/((s+1.001)^2 + 400)",
        "(s^2 - s + 1)/(s + 1/4)^3",
        "3",
        "0",
        "1/z^3",
        "(z^2 + 1)/z^4",
        "1/(z - 0.999999)^3",
        "1/((z - 0.6)(z + 0.5))",
        "z/(z - 0.9999) + 0.9z/(z + 0.99)",
        "1/z^40 * z/(z - 1/2)",
    ],
)
def test_nonnegative_for_all_time(system):
    assert checked(nonnegative_impulse(system))
    values = checked(step_response(system)).values
    assert values["peak"] == values["final"]


@pytest.mark.parametrize(
    ("system", "earliest"),
    [
        ("1/(s^2 + 2s + 1 + 1e-20)", math.pi * 1e10),
        ("1/(s+1) - 1e-30/(s + 0.999999)", 6.9e7),
        ("1/(s+1) + 1e-30/((s + 0.999)^2 + 1)", 6.9e4),
        ("(1e-9s - 1)/(s+1)^2 * -1", 0),
        ("-s/(s+1)", 0),
        ("(1-s)/(s+1)^20", 0),
        ("z/(z - 0.5) - 1e-30z/(z - 0.500001)", 3.4e7),
        ("z/(z - 0.5) + 1e-9z/(z + 0.5001)", 1e5),
        ("(z - 1)/z^2", 2),
    ],
)
def test_a_violation_however_late(system, earliest):
    assert earliest <= checked(nonnegative_impulse(system)).values["time"] <= 2 * earliest + 20


def test_a_response_that_touches_zero_is_unknown():
    assert "touches" in nonnegative_impulse("1/((s+1)(s^2+2s+2))").message
    assert checked(step_response("1/((s+1)(s^2+2s+2))", at_most="1/2")).values["peak"] == Fraction(1, 2)


@pytest.mark.parametrize(
    "system",
    [
        "z^8/(z^8 - 0.7)",
        "1/((2z^2 - 1)^2 (2z - 1))",
        "1/((z^3 - 0.5)(z^2 - 0.9))",
        "1/((2z - 1 - 1e-15)(4z^2 + 1))",
        "1/((s+1)^2 (s^2+2s+2))",
        "(s^2 + 2s + 3)/((s+1)(s^2+2s+2))",
    ],
)
def test_modes_that_tie_for_the_slowest_decay(system):
    assert checked(nonnegative_impulse(system))


def test_a_late_violation_in_one_phase():
    """Sample 2k is 2 (1/4)^k - 1e-40 0.26^k, which turns negative at k = 2367. The odd samples are 0."""
    time = checked(nonnegative_impulse("2z^2/(z^2 - 1/4) - 1e-40z^2/(z^2 - 0.26)")).values["time"]
    assert time >= 2 * 2367
    assert time % 2 == 0


def test_the_step_response_of_an_echo():
    """The step response is 1 - 2^-(k + 1) from sample 3k on."""
    echo = {"system": "z^3/(2z^3 - 1)", "at_most": 1, "band": "1/5"}
    assert checked(step_response(**echo, settling_time=6))
    assert not checked(step_response(**echo, settling_time=5))


@pytest.mark.parametrize(
    ("system", "holds", "fails"),
    [
        (
            "1/(s+1)",
            {"at_most": 1, "at_least": 0, "overshoot": 0, "undershoot": 0},
            {"at_most": "0.99999999999999999999"},
        ),
        ("1/(s^2 + 2s + 1 + 1e-12)", {"overshoot": "1e-40"}, {"overshoot": 0}),
        ("(1-s)/(s+1)", {"at_least": -1, "undershoot": 100}, {"undershoot": "99.9"}),
        ("1/(s+1)", {"settling_time": "2.9957323", "band": "0.05"}, {"settling_time": "2.9957322", "band": "0.05"}),
        (
            "1/(s+1)",
            {"lower_envelope": "1/s - 1/(s+0.9)", "upper_envelope": "1/s^2"},
            {"lower_envelope": "1/s - 1/(s+1.1)"},
        ),
        ("1/(s+1)", {"upper_envelope": "1/(s(s+1))"}, {"upper_envelope": "1/(s+1e-9)"}),
        ("1.5/(z+0.5)", {"at_most": "1.5", "settling_time": 2, "band": "0.25"}, {"settling_time": 1, "band": "0.25"}),
        ("0.5/(z-0.5)", {"upper_envelope": "z/(z-1)"}, {"lower_envelope": "0.9/(z-1)"}),
    ],
)
def test_bounds(system, holds, fails):
    assert checked(step_response(system, **holds))
    broken = checked(step_response(system, **fails))
    assert not broken
    assert "time" in broken.values
    assert next(iter(fails)) in broken.message


def test_a_slow_sampled_loop_peaks_far_beyond_the_exact_samples():
    values = checked(step_response("1e-10/(z^2 - 1.99999z + 0.9999900001)")).values
    assert float(values["overshoot"]) == pytest.approx(16.3, abs=0.01)
    assert values["settling_time"] == pytest.approx(807_600, rel=1e-3)


def test_a_loop_means_its_map_t():
    assert checked(step_response("1/s", 2)).values["final"] == 1
    assert checked(step_response("1/s", 2, map="S")).values == {"peak": 1, "trough": 0, "final": 0}
    assert checked(nonnegative_impulse("1/(s-1)", "1/2")).values == {}


@pytest.mark.parametrize(
    ("system", "keys", "words"),
    [
        ("s", {}, "improper"),
        ("s/(s+1)", {"overshoot": 5}, "final value"),
        ("1/(s+1)", {"upper_envelope": 2}, "transform"),
    ],
)
def test_bad_questions(system, keys, words):
    with pytest.raises(InputError, match=words):
        step_response(system, **keys)
