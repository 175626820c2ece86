import numpy as np
import pytest
from support import checked
from systems import stable_system

from exactctl import absolutely_stable, stable, strictly_positive_real


@pytest.mark.parametrize(
    ("system", "senses"),
    [
        ("1/(s+1)", 3),
        ("(s+2)/(s+1)", 3),
        ("s + 1", 3),
        ("2", 3),
        ("(s+3)/(s^2+3s+2)", 2),
        ("s + 1/(s+1)", 2),
        ("1/s", 1),
        ("s/(s^2+2) + 1", 1),
        ("s/(s+1)", 1),
        ("(s^2+2)/(s^2+s+2)", 1),
        ("s", 1),
        ("0", 1),
        ("-1/s", 0),
        ("1 - s", 0),
        ("1 + s^3", 0),
        ("1 - 1/s^2", 0),
        ("1/(1-s)", 0),
        ("(s-1)/(s-1)", 0),
        ("1/(s+1)^2", 0),
        ("z/(z - 1/2)", 3),
        ("(z+1)/z", 1),
        ("(z+1)/(z-1)", 1),
        ("1/z", 0),
    ],
)
def test_the_three_senses(system, senses):
    found = [bool(checked(strictly_positive_real(system, sense=sense))) for sense in ("nonstrict", "weak", "strict")]
    assert found == [True] * senses + [False] * (3 - senses)
    assert "positive real" in strictly_positive_real(system).message


@pytest.mark.parametrize("discrete", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_just_enough_feedthrough(seed, discrete):
    system, angles = stable_system(seed, discrete), np.linspace(0, np.pi, 20000)
    response = system(np.exp(1j * angles) if discrete else 1j * np.tan(angles / 2))
    least, gap = response.real.min(), 0.01 * abs(response).max()
    assert checked(strictly_positive_real(system - least + gap))
    assert not checked(strictly_positive_real(system - least - gap))


@pytest.mark.parametrize(
    ("system", "sector", "multiplier"),
    [
        ("1/(s+1)^3", [0, "3.99"], "zero"),
        ("1/(s+1)^3", [0, "7.999999999999"], "positive"),
        ("1/(s-1)", ["1.01", 100], "zero"),
        ("1/(s^2+s+1)", [0, "inf"], "positive"),
        ("-1/(s^2+s+1)", ["-inf", "1/2"], "positive"),
        ("s/(s^2+s+1)", [0, "inf"], "zero"),
        ("1/(z - 1/2)", ["-0.49", "1.49"], "zero"),
        ("(s+2)/(s+1)", ["-0.49", 9], "zero"),
        ("0/(s+1)", ["-inf", "inf"], "zero"),
        ("1/(s+1)", [3, 3], "zero"),
    ],
)
def test_proved_sectors(system, sector, multiplier):
    assert (checked(absolutely_stable(system, sector)).values["multiplier"] > 0) == (multiplier == "positive")


@pytest.mark.parametrize(
    ("system", "sector"),
    [
        ("1/(s+1)^3", [0, 8]),
        ("1/(s+1)^3", [0, "inf"]),
        ("1/(s+1)", ["-inf", "inf"]),
        ("1/s", [0, 1]),
        ("(s+2)/(s+1)", [-1, -1]),
        ("(s^2+s+4)/(s^3+s^2+s)", ["1/3", 7]),
    ],
)
def test_a_linear_gain_refutes(system, sector):
    assert not stable(system, checked(absolutely_stable(system, sector)).values["gain"])


def test_an_irrational_gain_that_only_touches_the_boundary():
    system = "(8s^5 + 33s^3 - 3s^2 + 8s - 4)/(s^5 + 5s^4 + 11s^3 + 19s^2 + 16s + 12)"
    result = checked(absolutely_stable(system, ["1.14", "1.16"]))
    assert (result.verdict, result.values) == ("refuted", {})
    assert "1.15301" in result.message


def test_between_the_criteria_and_the_linear_gains_it_is_unknown():
    result = absolutely_stable("s^2/(((s+0.01)^2 + 0.81)((s+0.01)^2 + 1.21))", [0, 100])
    assert result.verdict == "unknown"
    assert "narrower sector" in result.message


def test_the_search_for_a_multiplier_ends_when_it_runs_off_to_infinity():
    assert absolutely_stable("(s^2 + 2)/((2s + 1)(s + 1)^2)", [1, "inf"]).verdict == "unknown"
