import control
import numpy as np
import pytest
import sympy
from scipy import signal, sparse
from sympy.physics.control import TransferFunction

from exactctl import InputError, stable, transfer_function

s = sympy.Symbol("s")
A, B, C = [[0, 1], [-2, -2]], [[0], [1]], [[3, 0]]


@pytest.mark.parametrize(
    ("system", "time"),
    [
        ({"NUM": 6, "Den": "2s^2 + 4s + 4"}, "continuous"),
        ({"a": "[0 1; -2 -2]", "b": [0, 1], "c": [3, 0], "d": 0}, "continuous"),
        ({"A": sparse.csr_matrix(A), "B": B, "C": C, "dt": 0.1}, "discrete"),
        ({"poles": ["-1+j", "-1-j"], "gain": 3}, "continuous"),
        ({"b": [0, 0, 3], "a": [1, 2, 2]}, "discrete"),
        ({"sos": [[0, 0, 6, 2, 4, 4]]}, "discrete"),
        ("3/(z^2 + 2z + 2)", "discrete"),
        (3 / (s**2 + 2 * s + 2), "continuous"),
        (TransferFunction(3, s**2 + 2 * s + 2, s), "continuous"),
        (control.tf(3, [1, 2, 2]), "continuous"),
        (control.tf(3, [1, 2, 2], True), "discrete"),
        (control.ss(A, B, C, 0, 0.5), "discrete"),
        (signal.lti(3, [1, 2, 2]), "continuous"),
        (signal.lti(A, B, C, 0), "continuous"),
        (signal.dlti([], [-1 + 1j, -1 - 1j], 3, dt=2), "discrete"),
    ],
)
def test_forms_of_a_system(system, time):
    assert transfer_function(system) == {"num": [3], "den": [1, 2, 2]}
    assert stable(system).to_dict()["claim"]["time"] == time


def test_a_static_python_control_system_fits_either_time():
    assert stable("1/(z - 2)", control.ss([], [], [], 2))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"system": {"A": A, "B": B}}, "system: 'C' is missing"),
        ({"system": {"A": A, "B": [1, 2, 3], "C": C}}, "system.B: the shape is 3 x 1"),
        ({"system": {"A": A, "B": B, "C": np.eye(2), "D": 1}}, "system.D: the shape is 1 x 1"),
        ({"system": {"num": [1], "dem": [1]}}, "did you mean 'den'"),
        ({"system": {"num": [1], "den": [0]}}, "denominator is zero"),
        ({"system": {"num": [1], "poles": [0]}}, "make no system"),
        ({"system": {"poles": ["1+j"]}}, "conjugate pairs"),
        ({"system": {"b": [1], "a": [0, 1]}}, "first of a"),
        ({"system": ([1], [1, 2])}, "does not say which system"),
        ({"system": control.tf([[[1], [1]]], [[[1, 1], [1, 2]]])}, "state-space"),
        ({"system": "1/(s+1)", "controller": 2}, "needs 'plant'"),
        ({"system": "1/(s+1)", "polynomial": "s"}, "only one of"),
        ({"system": "1/(s+1)", "time": "discrete"}, "time bases are mixed"),
        ({"plant": "1/(s+1)", "controller": "1/z"}, "controller: the time bases are mixed"),
        ({"plant": control.tf(1, [1, 0], 0.1), "controller": control.tf(1, [1, 0], 0.2)}, "periods differ"),
        ({"polynomial": "z", "decay": 1}, "discrete time has 'radius'"),
        ({"polynomial": "1 - z^-1"}, "not a polynomial"),
        ({"polynomial": "z", "radius": 0}, "radius: .*positive"),
        ({"matrix": [[1, 2], [3]]}, r"matrix\[1\]: this row has length 1"),
        ({"matrix": [[1, 2]]}, "square"),
        ({"matrix": np.zeros((2001, 2001))}, "limit"),
    ],
)
def test_errors_name_the_place_and_the_cause(keys, words):
    with pytest.raises(InputError, match=words):
        stable(**keys)
