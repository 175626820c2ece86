import control
import numpy as np
import pytest
from support import checked

from exactctl import hinf_norm, minimal_order, reducible, stable

DISKS = {
    "num": "0.0064432s^5 + 0.0023196s^4 + 0.071252s^3 + 1.0002s^2 + 0.10455s + 0.99551",
    "den": "s^8 + 0.161s^7 + 6.004s^6 + 0.5822s^5 + 9.983s^4 + 0.4073s^3 + 3.982s^2",
}
EIGHTH = {
    "num": "0.191s^7 + 0.039s^6 + 1.1475s^5 + 0.1603s^4 + 1.913s^3 + 0.1596s^2 + 0.768s + 0.0327",
    "den": "s^8 + 1.298s^7 + 6.824s^6 + 7.235s^5 + 13.91s^4 + 10.29s^3 + 9.59s^2 + 3.351s + 1.382",
}
PEAK = [{"claim": "hinf-norm", "map": "T", "below": "1.5"}]


@pytest.mark.parametrize(
    ("plant", "order"),
    [
        ("1/(s+1)", 0),
        ("1/(s^2+1)", 1),
        ("1/s^3", 2),
        ("1/s^4", 3),
        ("(s-1)/(s(s-2))", 1),
        ("1/(z-3)^2", 1),
        ("1/(z-9)^3", 2),
    ],
)
def test_the_least_order(plant, order):
    values = checked(minimal_order(plant)).values
    assert (values["order"], len(values["controller"]["den"])) == (order, order + 1)
    assert stable(plant, values["controller"])


def test_a_requirement_raises_the_order():
    assert checked(minimal_order("1/(s^2 + s + 1)", require=[{"claim": "stable", "decay": 1}])).values["order"] == 1


def test_a_hidden_mode_defeats_every_order():
    assert "hides" in checked(minimal_order({"A": [[1, 0], [0, -1]], "B": [0, 1], "C": [1, 1]})).message
    assert not checked(minimal_order("(s+1)/((s+1)(s-1))", require=[{"claim": "stable", "decay": 2}]))


@pytest.mark.parametrize("order", [5, 1])
def test_the_four_disks(order):
    controller = checked(reducible(DISKS, EIGHTH, order=order, require=PEAK)).values["controller"]
    assert len(controller["den"]) == order + 1
    assert hinf_norm(DISKS, controller, map="T", below="1.5")


def test_the_four_disks_need_order_one_for_some_decay():
    require = [*PEAK, {"claim": "stable", "decay": "0.001"}]
    assert not checked(reducible(DISKS, EIGHTH, order=0, require=require))
    assert checked(minimal_order(DISKS, require=require)).values["order"] == 1


def test_a_reduced_controller_works_in_floats():
    plant = control.tf([1, 3, 2], [1, -10, 35, -50, 24])
    result = checked(reducible(plant, control.tf([1000, 13000, 54000, 72000], [1, 42, 395, 1050]), order=1))
    assert np.all(control.feedback(plant * result.to_control()).poles().real < 0)
    assert checked(result.rounded("float32"))


@pytest.mark.parametrize(
    ("candidate", "within", "holds"),
    [
        ("(3s + 1)/(s + 3)", 0, True),
        ("(s + 3.1)/(s + 3)", "0.1", True),
        ("(s + 4)/(s + 3)", "0.1", False),
        ("(10s^2 + 5s + 1)/(s^2 + 5s + 10)", 0, False),
    ],
)
def test_a_candidate_of_least_order(candidate, within, holds):
    assert bool(checked(minimal_order("1/s^2", candidate=candidate, within=within))) == holds
