import math
from fractions import Fraction

import pytest
from support import checked

import exactctl
from exactctl.checker.kinds import KINDS as CHECKED
from exactctl.kinds import KINDS


@pytest.mark.parametrize(
    ("call", "subject", "right", "wrong"),
    [
        (exactctl.gain_margin, "1/(s+1)^3", {"lower": 0, "upper": 8.0000001}, {"upper": math.inf}),
        (exactctl.gain_margin, "1/(s+1)", {"upper": "inf"}, {"lower": 1e-300}),
        (exactctl.hinf_norm, "1/(s^2+s+1)", {"norm": 1.1547005}, {"norm": 1.15469}),
        (exactctl.stable, "s+1", {"inside": 1, "outside": 0}, {"boundary": 1}),
        (exactctl.real_roots, "x^2-2", {"roots": [-(2**0.5), 2**0.5]}, {"roots": [2**0.5]}),
        (exactctl.step_response, "1/(s^2+s+1)", {"overshoot": 16.303353}, {"overshoot": 16.3}),
    ],
)
def test_figures_become_claims(call, subject, right, wrong):
    assert "within 1e-6 of the truth" in str(checked(call(subject, reported=right)))
    refuted = checked(call(subject, reported=wrong))
    assert not refuted
    assert f"the reported {next(iter(wrong))}" in refuted.message


def test_the_tolerance_is_exact():
    assert checked(exactctl.gain_margin("1/(s+1)^3", reported={"upper": "8.8"}, rtol="0.1"))
    assert not checked(
        exactctl.gain_margin("1/(s+1)^3", reported={"upper": Fraction("8.8") + Fraction(1, 10**60)}, rtol="0.1")
    )
    assert not checked(exactctl.delay_margin("1/s", reported={"seconds": math.pi / 2}, rtol=1e-17))


def test_a_right_figure_does_not_save_a_false_claim():
    assert not checked(exactctl.hinf_norm("1/(s-1)", reported={"norm": "inf"}))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"reported": {"nrom": 1}}, "did you mean 'norm'"),
        ({"rtol": 1e-3}, "missing"),
        ({"reported": {}, "rtol": 1}, "below 1"),
    ],
)
def test_bad_figures(keys, words):
    with pytest.raises(exactctl.InputError, match=words):
        exactctl.hinf_norm("1", **keys)


def test_a_figure_that_the_claim_does_not_yield():
    with pytest.raises(exactctl.InputError, match="reported: this claim yields no 'overshoot'"):
        exactctl.step_response("s/(s+1)", reported={"overshoot": 0})


def test_the_checker_knows_the_same_figures():
    assert {name: tuple(row[1].split()) for name, row in CHECKED.items()} == {k.name: k.figures for k in KINDS.values()}
