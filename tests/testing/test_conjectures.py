from fractions import Fraction as F

import pytest
import sympy

import exactctl
from exactctl.testing import counterexample


def test_a_false_conjecture_gives_a_simple_point():
    found = counterexample(lambda a, b: exactctl.stable([1, a, b, 1]), {"a": ("1/2", 9), "b": (1, 9)})
    assert found == {"a": 1, "b": 1}


def test_a_true_conjecture_gives_none():
    def routh(a, b):
        return exactctl.stable([1, a, b, 1]) if a * b > 1 else None

    assert counterexample(routh, {"a": (0, 3), "b": (0, 3)}, tries=100) is None


@pytest.mark.parametrize(
    ("conjecture", "side", "simplest"),
    [
        (lambda x: not 0.61 < x < 0.62, (0, 1), F(8, 13)),
        (lambda x: x != F(1, 3), (-1, 1), F(1, 3)),
        (lambda x: x < 700, (0, 10**6), 700),
        (lambda x: x > -700, (-(10**6), -3), -700),
        (lambda x: x < 17, range(1, 1000, 3), 19),
        (lambda x: sympy.Integer(x) < 5, range(9), 5),
        (lambda x: False, ("1/7", "1/7"), F(1, 7)),
    ],
)
def test_shrinking_stays_in_the_box(conjecture, side, simplest):
    assert counterexample(conjecture, {"x": side}) == {"x": simplest}


def test_a_forged_refutation_is_no_counterexample():
    forged = exactctl.Result(exactctl.stable([1, 1]).to_dict() | {"verdict": "refuted"})
    with pytest.raises(exactctl.UndecidedError):
        counterexample(lambda x: forged, {"x": (0, 1)})


@pytest.mark.parametrize("box", [{}, [(0, 1)], {"x": (1, 0)}, {"x": range(0)}, {"x": 3}, {"x": (0, "inf")}])
def test_a_bad_box_is_refused(box):
    with pytest.raises(exactctl.InputError, match="box"):
        counterexample(lambda x: True, box)


def test_an_answer_that_is_no_truth_value_is_refused():
    with pytest.raises(exactctl.InputError, match="must return"):
        counterexample(lambda x: x, {"x": (0, 1)})
