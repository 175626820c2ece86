import math
from fractions import Fraction

import control
import mpmath
import numpy as np
import pytest
from support import checked
from systems import stable_loop

from exactctl import InputError, delay_margin, gain_margin, phase_margin, stable

SEEDS = pytest.mark.parametrize("seed", range(25))
TIMES = pytest.mark.parametrize("discrete", [False, True])


def ends(value):
    return (value.lo, value.hi) if hasattr(value, "lo") else (value, value)


@SEEDS
@TIMES
def test_stability_ends_at_the_gain_margins(seed, discrete):
    loop = stable_loop(seed, discrete)
    values = checked(gain_margin(loop)).values
    for key, outward in (("lower", -1), ("upper", 1)):
        if 0 < float(values[key]) < math.inf:
            inner, outer = ends(values[key])[::outward]
            assert stable(loop, inner * (1 - Fraction(outward, 10**13)))
            assert not stable(loop, outer)


@SEEDS
def test_margins_agree_with_python_control(seed):
    loop = stable_loop(seed)
    gains, phases, _, _, frequencies, _ = control.stability_margins(loop, returnall=True)
    crossovers = checked(phase_margin(loop)).values["crossovers"]
    assert [float(c["frequency"]) for c in crossovers] == pytest.approx(frequencies)
    assert [float(c["degrees"]) for c in crossovers] == pytest.approx(abs(phases))
    assert [float(c["gain"]) for c in gain_margin(loop).values["crossovers"]] == pytest.approx(gains[gains < 1e12])
    delays = np.radians(phases % 360) / frequencies
    assert float(checked(delay_margin(loop)).values["seconds"]) == pytest.approx(min(delays, default=math.inf))


@SEEDS
def test_discrete_crossovers_lie_on_the_unit_circle(seed):
    loop = stable_loop(seed, True)
    crossovers = checked(phase_margin(loop)).values["crossovers"]
    signs = np.sign(abs(loop(np.exp(1j * np.linspace(0, np.pi, 20001)))) - 1)
    assert len(crossovers) == np.count_nonzero(np.diff(signs))
    for crossover in crossovers:
        point = loop(np.exp(1j * float(crossover["frequency"])))
        assert (abs(point), abs(np.angle(-point, deg=True))) == pytest.approx((1, float(crossover["degrees"])))


def test_a_badly_scaled_loop_agrees_with_mpmath():
    values = checked(phase_margin("1e30/(s (s + 1e-5))", digits=40)).values
    with mpmath.workdps(120):
        a, k = mpmath.mpf(10) ** -5, mpmath.mpf(10) ** 30
        truth = mpmath.degrees(mpmath.atan(a / mpmath.sqrt((mpmath.sqrt(a**4 + 4 * k**2) - a**2) / 2)))
        assert Fraction(mpmath.nstr(truth, 60)) in values["degrees"]


@pytest.mark.parametrize(
    ("plant", "lower", "upper"),
    [
        ("1/(s+1)^3", 0, 8),
        ("2/(s-1)", Fraction(1, 2), math.inf),
        ("(1-s)/(2s+2)", 0, 2),
        ("(s^2+1)/(s+1)^3", 0, math.inf),
        ("s/(s^2+2)", 0, math.inf),
        ("0.5/(z-0.5)", 0, 3),
        ("1/(z-1)", 0, 2),
        ("-1/4", 0, 4),
        ("0/(s+1)", 0, math.inf),
        ("s+1", 0, math.inf),
        ("(s^2+s+4)/(2(s^3+s^2+s))", 0, 2),
    ],
)
def test_exact_gain_margins(plant, lower, upper):
    values = checked(gain_margin(plant)).values
    assert (values["lower"], values["upper"]) == (lower, upper)


def test_a_rational_gain_at_an_irrational_squared_frequency():
    loop = {"num": "s^3 + 2s", "den": "s^4 + 4s^2 + 2 + (s^3 + 2s)(-1/2)"}
    assert checked(gain_margin(loop)).values["lower"] == Fraction(1, 2)
    assert not checked(gain_margin(loop, at_least="1/2"))
    assert checked(gain_margin(loop, at_least="0.5000000000000000000000000000001"))


@pytest.mark.parametrize(
    ("plant", "degrees"),
    [
        ("1/s", 90),
        ("2/(s+1)", 120),
        ("1/(z-1)", 60),
        ("1/(s+1)", 180),
        ("(s+2)/(s+1)", 180),
        ("1", 180),
        ("s/(s^2+s+1)", 180),
        ("0.5/(s+1)", math.inf),
    ],
)
def test_exact_phase_margins(plant, degrees):
    found = checked(phase_margin(plant)).values["degrees"]
    assert found == degrees
    if degrees < math.inf:
        assert checked(phase_margin(plant, at_least=degrees))
        assert not checked(phase_margin(plant, at_least=degrees + Fraction(1, 10**50)))


@pytest.mark.parametrize(("plant", "seconds"), [("(s+2)/(s+1)", 0), ("s", 0), ("1/(s+1)", math.inf)])
def test_delay_margins_without_a_crossover(plant, seconds):
    assert checked(delay_margin(plant)).values["seconds"] == seconds


def test_frequencies_follow_the_sampling_period():
    [crossover] = checked(gain_margin("1/(z-1)", dt="0.1")).values["crossovers"]
    assert float(crossover["frequency"]) == pytest.approx(10 * math.pi)


@pytest.mark.parametrize("margin", [gain_margin, phase_margin, delay_margin])
def test_no_margin_without_stability(margin):
    assert "right half-plane" in checked(margin("1/(s-2)")).message
    assert "ill posed" in checked(margin({"A": -1, "B": 1, "C": 1, "D": 1}, -1)).message
    assert margin("1/(s-2)").values == {}
    with pytest.raises(InputError, match="one input and one output"):
        margin({"D": np.eye(2)})


def test_a_phase_a_hair_from_a_half_turn():
    assert checked(delay_margin("s(s + 1e-9)/8")).values["seconds"] == 0
