import json
import math
import re
from fractions import Fraction

import numpy as np
import pytest
from support import altered

import exactctl
from exactctl.testing import assert_close, assert_proved, assert_refuted, problems

NORM = {"claim": "h2-norm", "system": "1/(z - 1/2)"}  # the norm is 2 / sqrt(3)


def failure(assertion, *arguments, **options):
    with pytest.raises(AssertionError) as caught:
        assertion(*arguments, **options)
    return str(caught.value)


def reproduced(message):
    return exactctl.certify(json.loads(message.splitlines()[-1].partition(": ")[2]))


def test_verdicts():
    unstable = {"claim": "stable", "polynomial": "s^2 + 1"}
    assert assert_refuted(unstable).values["boundary"] == 2
    assert assert_proved(exactctl.certify(NORM))
    assert assert_proved(problems("hinf-norm", count=1)[0])
    message = failure(assert_proved, unstable)
    assert "imaginary axis" in message
    assert reproduced(message).verdict == "refuted"
    assert reproduced(failure(assert_refuted, NORM)).verdict == "proved"


def test_neither_an_unknown_nor_a_forged_result_passes():
    unknown = exactctl.Result(altered(exactctl.certify(NORM), "verdict", "unknown") | {"message": "out of time"})
    forged = exactctl.Result(altered(exactctl.certify(NORM), "values.norm", "1"))
    for result, reason in ((unknown, "out of time"), (forged, "checker does not accept")):
        assert reason in failure(assert_proved, result)
        assert reason in failure(assert_refuted, result)
        assert reason in failure(assert_close, result, norm=1)


def test_a_failure_shows_the_enclosure_the_error_and_a_claim():
    message = failure(assert_close, NORM, norm=1.1)
    lo, hi = map(Fraction, re.search(r"in \[(.*), (.*)\]", message).groups())
    assert lo**2 < Fraction(4, 3) < hi**2
    assert "error -0.0547, relative 0.0474" in message
    again = reproduced(message)
    assert again.verdict == "refuted"
    assert Fraction(again.to_dict()["claim"]["reported"]["norm"]) == Fraction(1.1)


def test_digits_are_added_until_the_comparison_is_settled():
    nearest = Fraction(math.isqrt(4 * 10**80 // 3), 10**40)
    assert_close(NORM, norm=nearest, rtol=1e-39)
    assert "relative" in failure(assert_close, NORM, norm=nearest, rtol=1e-43)


def test_the_tolerances_are_exact_and_closed():
    margin = {"claim": "gain-margin", "plant": "1/(s+1)^3"}
    assert_close(margin, upper="8.8", rtol=0.1)
    assert_close(margin, upper=np.float32(8), lower=0.25, rtol=0, atol=0.25)
    failure(assert_close, margin, upper="8.8 + 1e-30", rtol=0.1)
    failure(assert_close, margin, lower=1e-300)


@pytest.mark.parametrize("figure", [math.nan, np.float32("nan"), math.inf, -math.inf])
def test_figures_that_are_not_finite(figure):
    assert reproduced(failure(assert_close, NORM, norm=figure)).values


def test_figures_of_a_refuted_claim():
    assert_close({"claim": "hinf-norm", "system": "1/(s-1)"}, norm=math.inf)
    assert "truth is inf" in failure(assert_close, {"claim": "hinf-norm", "system": "1/(s-1)"}, norm=1)
    assert "no true upper" in failure(assert_close, {"claim": "gain-margin", "plant": "9/(s+1)^3"}, upper=8 / 9)


def test_lists_and_counts():
    roots = exactctl.real_roots("x^3 - 2x")
    assert_close(roots, roots=np.array([-(2**0.5), 0, 2**0.5]), count=3)
    assert "roots[2] = 1.5" in failure(assert_close, roots, roots=[-(2**0.5), 0, 1.5])
    assert "has 2 entries" in failure(assert_close, roots, roots=[0, 1])
    assert "count = 4" in failure(assert_close, roots, count=4, rtol=0.5, atol=2)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "give a figure"),
        ({"nrom": 1}, "did you mean 'norm'"),
        ({"norm": [1, 2]}, "norm: expected one number"),
        ({"norm": None}, "give a figure"),
        ({"norm": 1, "rtol": 1}, "rtol: "),
        ({"norm": 1, "atol": -1}, "atol: "),
    ],
)
def test_misuse_is_an_error_and_never_a_pass(options, cause):
    with pytest.raises(exactctl.InputError, match=cause):
        assert_close(NORM, **options)
