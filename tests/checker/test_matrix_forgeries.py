"""False statements about polynomial matrices and pole placement, each with the proof of a true one."""

from functools import cache

import pytest
from polynomial_support import D, N, Q
from support import altered, checked

import exactctl
from exactctl import diophantine, matrix_interpolant, pole_placement

POINTS = [[0, [1, 0], [1, 0]], [1, [1, 0], [3, 1]], [2, [1, 1], [8, 6]]]
STATE = {"A": [[0, 1, 0], [0, 0, 0], [1, 0, 1]], "B": [[0, 0], [1, 0], [0, -1]]}
NEARLY = [["2.001", 3, 0], [-1, 0, -4]]
RESULTS = {
    "interpolant": lambda: matrix_interpolant(POINTS, [1, 1], family=True),
    "least": lambda: matrix_interpolant([[k, 1, k * k] for k in range(4)]),
    "too low": lambda: matrix_interpolant([[k, 1, k * k] for k in range(4)], [1]),
    "complex": lambda: matrix_interpolant([["1j", 1, 1], ["-1j", 1, 2]], denominator="s + 1"),
    "solution": lambda: diophantine(D, N, Q, proper=True, family=True),
    "improper": lambda: diophantine("s^2", 1, "s"),
    "no degree": lambda: diophantine("s(s + 1)", "s", "s + 2"),
    "low degree": lambda: diophantine("s^2", "s + 1", "s^3", degree=0),
    "outgrown": lambda: diophantine("s^2", 1, "s^2 + s", proper=True),
    "unique": lambda: diophantine("s^2", "s^2 + 1", "s^3 + s", degree=1, proper=True),
    "scalar": lambda: diophantine("s^2", "[s^2 + 1; 0]", "s^3 + s", degree=1, proper=True),
    "multiple": lambda: diophantine(D, N, R="[(s+1)^3, 0; 0, (s+2)^2]"),
    "far": lambda: diophantine("s", 1, "s + 2", candidate={"X": 1, "Y": "2.1"}, within="0.05"),
    "near": lambda: diophantine("s", 1, "s + 2", candidate={"X": 1, "Y": "2.1"}, within="0.1"),
    "placed": lambda: pole_placement("1/s^2", [-1, -2, -3], order=1),
    "common factor": lambda: pole_placement("(s-1)/((s-1)(s+2))", [-1, -2, -3]),
    "ill posed": lambda: pole_placement("2(s+1)/(s+1)", [-2]),
    "fixed": lambda: pole_placement({"A": [[1, 0], [0, 2]], "B": [[1, 2], [0, 0]]}, [-1, -2]),
    "gain near": lambda: pole_placement(STATE, [-1, -2, -3], candidate=NEARLY, within="0.01"),
    "gain far": lambda: pole_placement(STATE, [-1, -2, -3], candidate=NEARLY, within="1e-6"),
    "scalar far": lambda: pole_placement("1/s", [-1], candidate="1.1", within="0.05"),
    "distance": lambda: pole_placement(STATE, [-1, -2, -3], gain=NEARLY, below=1),
    "paired": lambda: pole_placement({"num": 0, "den": "s(s - 3)"}, [1, 3], gain=0),
}


@cache
def genuine(name):
    return checked(RESULTS[name]())


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("interpolant", {"values.Q.0.0.0": "7"}),
        ("interpolant", {"values.Q.1": ...}),
        ("interpolant", {"claim.column_degrees": [0, 1]}),
        ("interpolant", {"values.family": []}),
        ("interpolant", {"values.family.0": [["0"], ["0"]]}),
        ("interpolant", {"values.family.0.0": ["1"]}),
        ("interpolant", {"values.family": [], "proof.rank.equations": [[0], [0], [0], [], [0]]}),
        ("interpolant", {"values.Q.0.1": [{"re": "3", "im": "1"}]}),
        ("interpolant", {"claim.family": False}),
        ("least", {"values.degree": 1}),
        ("least", {"values.Q": [[["1", "-6", "12", "-6", "0"]]], "values.degree": 4}),
        ("too low", {"claim.column_degrees": [2]}),
        ("too low", {"claim.column_degrees": ...}),
        ("too low", {"proof.multipliers": []}),
        ("complex", {"claim.denominator": [[["1", "2"]]]}),
        ("complex", {"claim.denominator": [[["1", "0", "1"]]]}),
        ("solution", {"values.X.0.0.0": "9"}),
        ("solution", {"values.degree": 0}),
        ("solution", {"values.family": []}),
        ("solution", {"proof.lower": {"multipliers": []}}),
        ("solution", {"values.W": [[["1"]]]}),
        ("improper", {"claim.proper": True}),
        ("no degree", {"claim.Q": [[["1", "0"]]]}),
        ("no degree", {"claim.N": [[["1"]]]}),
        ("no degree", {"proof.modulus": ["0"]}),
        ("no degree", {"claim.R": [[["1", "2"]]], "claim.Q": ...}),
        ("low degree", {"claim.degree": 1}),
        ("low degree", {"claim.degree": ...}),
        ("outgrown", {"claim.proper": ...}),
        ("outgrown", {"claim.Q": [[["1", "0", "1"]]]}),
        ("outgrown", {"claim.N": [[["1", "1", "0"]]]}),
        ("outgrown", {"proof.growth": []}),
        ("unique", {"claim.degree": 2}),
        ("unique", {"claim.degree": ...}),
        ("unique", {"claim.proper": ...}),
        ("scalar", {"claim.degree": 2}),
        ("scalar", {"proof.leading.1": []}),
        ("multiple", {"values.W.0.0": ["5"]}),
        ("multiple", {"values.X": [[["0"]] * 2] * 2, "values.Y": [[["0"]] * 2] * 2, "values.W": [[["0"]] * 2] * 2}),
        ("far", {"claim.within": "1/10"}),
        ("far", {"claim.candidate": ..., "claim.within": ...}),
        ("near", {"claim.within": "1/11"}),
        ("placed", {"values.controller.num.0": "12"}),
        ("placed", {"claim.order": 0}),
        ("placed", {"claim.poles.0": {"re": "-1", "im": "-1"}}),
        ("placed", {"claim.poles": ["-1", "-2"], "values.controller": {"num": ["3", "2"], "den": ["1"]}}),
        ("placed", {"verdict": "refuted", "values": {}}),
        ("common factor", {"claim.poles.0": "1"}),
        ("ill posed", {"claim.poles.0": "-1"}),
        ("fixed", {"claim.poles.0": "2"}),
        ("fixed", {"claim.plant.B.1.0": "1"}),
        ("fixed", {"claim.plant.A.1.0": "1"}),
        ("fixed", {"proof.basis": [["1", "0"], ["0", "0"]]}),
        ("gain near", {"claim.within": "1/1000000"}),
        ("gain near", {"values.controller.D.0.0": "2001/1000"}),
        ("gain far", {"claim.within": "1/1000"}),
        ("gain far", {"claim.candidate": ..., "claim.within": ...}),
        ("scalar far", {"claim.within": "1/10"}),
        ("distance", {"values.distance": "0"}),
        ("distance", {"values.distance": "1/2"}),
        ("distance", {"claim.below": "1/1000000"}),
        ("distance", {"proof.matching.crowd": []}),
        ("paired", {"values.distance": "3"}),
        ("paired", {"values.distance": "1/2", "proof.matching.pairing": [0, 0]}),
        ("paired", {"values.distance": "3", "proof.matching.crowd": [0, 0, 0, 1]}),
    ],
)
def test_a_forgery_is_rejected(name, changes):
    forged = genuine(name)
    for path, value in changes.items():
        forged = altered(forged, path, value)
    assert not exactctl.check(forged)


def test_a_disc_must_hold_a_root_of_its_own():
    document = genuine("distance").to_dict()
    groups = document["proof"]["matching"]["true"]["discs"]
    pair = next(i for i, group in enumerate(groups) if len(group) == 2)
    place = f"proof.matching.true.discs.{pair}.0"
    assert "no root" in exactctl.check(altered(document, f"{place}.radius", "0")).message
    assert "meet" in exactctl.check(altered(document, place, groups[pair][1])).message


def test_the_product_of_long_poles_is_refused_before_it_is_built():
    assert "limit" in exactctl.check(altered(genuine("placed"), "claim.poles", ["1" + "0" * 100] * 2000)).message
