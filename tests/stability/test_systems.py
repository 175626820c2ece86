import control
import numpy as np
import pytest
from support import checked, counts

from exactctl import InputError, stable

LAG = {"A": [[-1]], "B": [[1]], "C": [[1]]}


@pytest.mark.parametrize(
    ("plant", "controller", "feedback", "expected"),
    [
        ("1/(s+1)^3", 8, "negative", (1, 2, 0)),
        ("1/(s-1)", "(s-1)/(s+2)", "negative", (1, 0, 1)),
        ("1/(s+1)", 1, "positive", (0, 1, 0)),
        ("1/s^2", "2 + 1/s + 3s", "negative", (3, 0, 0)),
        (LAG, "2 + 1/s + 3s", "negative", (2, 0, 0)),
        (LAG, "1/s", "positive", (1, 0, 1)),
        ("1/(z-2)", 2, "negative", (1, 0, 0)),
        (2, 3, "negative", (0, 0, 0)),
    ],
)
def test_loops(plant, controller, feedback, expected):
    assert counts(stable(plant, controller, feedback=feedback)) == expected


@pytest.mark.parametrize(("plant", "controller"), [("(s+8)/(s+1)", -1), (LAG | {"D": 2}, "-1/2"), (LAG, "-s"), (1, -1)])
def test_an_ill_posed_loop_is_refuted(plant, controller):
    result = checked(stable(plant, controller))
    assert (result.verdict, result.values) == ("refuted", {})
    assert "ill posed" in result.message


def test_a_sum_of_fractions_keeps_every_denominator():
    assert counts(stable("1/(s-1) - 1/(s-1)")) == (0, 0, 2)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("sign", [-1, 1])
def test_mimo_loops_agree_with_python_control(seed, sign):
    random = np.random.default_rng(seed)
    plant, controller = (
        control.ss(*(random.standard_normal(shape) for shape in ((n, n), (n, m), (p, n), (p, m))))
        for n, m, p in ((4, 2, 3), (2, 3, 2))
    )
    poles = control.feedback(plant, controller, sign).poles().real
    result = stable(plant, controller, feedback="positive" if sign > 0 else "negative")
    assert counts(result) == ((poles < 0).sum(), 0, (poles > 0).sum())


def test_a_number_or_a_matrix_is_a_static_controller():
    plant = {"A": [[1, 0], [0, 2]], "B": np.eye(2), "C": np.eye(2)}
    assert counts(stable(plant, 2)) == (1, 1, 0)
    assert counts(stable(plant, [[2, 0], [0, 3]])) == (2, 0, 0)
    with pytest.raises(InputError, match="must have shape 2 x 2, not 1 x 1"):
        stable(plant, "1/s")
