"""False statements with plausible proofs."""

import numpy as np
import pytest
from support import altered, checked

from exactctl import check, nonnegative_interpolant, real_roots, stable

HALVES = [1, "1/2", "1/4"]
DENSE = np.random.default_rng(0).integers(-3, 4, (22, 22)) - 30 * np.eye(22, dtype=int)
RESULTS = {
    "hurwitz": lambda: stable("s^3 + 2s^2 + 3s + 4"),
    "boundary": lambda: stable("(s^2 + 2)(s + 1)"),
    "strip": lambda: stable("s^4 + s^3 + 2s^2 + 2s + 3"),
    "reflection": lambda: stable("z^2 - 0.75z + 0.5", method="reflection"),
    "matrix": lambda: stable([[0, 1, 1], [-2, -3, 1], [0, 0, -1]]),
    "dense": lambda: stable(DENSE),
    "loop": lambda: stable("1/(s+1)^3", 7),
    "ill-posed": lambda: stable("(s+2)/(s+1)", -1),
    "roots": lambda: real_roots("(x^2 - 2)(x - 3)^2", count=4),
    "least": lambda: nonnegative_interpolant(HALVES, [1, "1/3", "1/4"]),
    "low": lambda: nonnegative_interpolant(HALVES, [1, "1/3", "1/4"], degree=2),
    "never": lambda: nonnegative_interpolant(HALVES, [1, "1/2", "1/2"]),
    "near": lambda: nonnegative_interpolant([1], [1], candidate=["0.5", "0.49"], within="0.01"),
    "far": lambda: nonnegative_interpolant([1], [1], candidate=["0.5", "0.49"], within="0.001"),
}


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("hurwitz", "claim.polynomial.3", "6"),
        ("hurwitz", "claim.polynomial", ["0"]),
        ("hurwitz", "claim.time", "discrete"),
        ("hurwitz", "claim.decay", "1"),
        ("hurwitz", "claim.radius", "1"),
        ("hurwitz", "claim.matrix", [["1"]]),
        ("hurwitz", "claim.unheard_of", 1),
        ("hurwitz", "values.inside", 4),
        ("hurwitz", "values.boundary", False),
        ("hurwitz", "values.outside", ...),
        ("hurwitz", "values.reflection", ["1/2"]),
        ("hurwitz", "proof.frequencies", []),
        ("hurwitz", "proof", None),
        ("hurwitz", "format", 2),
        ("hurwitz", "verdict", "unknown"),
        ("boundary", "claim.polynomial.3", "1"),
        ("boundary", "proof.mirror", ...),
        ("boundary", "proof.mirror.roots", []),
        ("strip", "proof.strip", "0"),
        ("strip", "proof.strip", "1/2"),
        ("strip", "proof.bits", 10**12),
        ("reflection", "values.reflection.0", "-1/2"),
        ("reflection", "values.reflection.0", {"lo": "0", "hi": "1"}),
        ("reflection", "values.reflection.1", ...),
        ("matrix", "claim.matrix.2.0", "9"),
        ("matrix", "claim.matrix.1.1", "3"),
        ("matrix", "proof.blocks.0.characteristic.chains.0.vector", ["0", "0"]),
        ("matrix", "proof.blocks.1", ...),
        ("dense", "claim.matrix.0.0", "30"),
        ("dense", "proof.blocks.0.inertia.factor", [[0]] * 22),
        ("loop", "claim.controller.num", ["8"]),
        ("loop", "claim.feedback", "positive"),
        ("loop", "claim.plant.den", ["0"]),
        ("ill-posed", "claim.controller.num", ["1"]),
        ("ill-posed", "values", {"inside": 1}),
        ("roots", "claim.count", 3),
        ("roots", "claim.interval", ["0", "inf"]),
        ("roots", "values.roots.0", {"lo": "-2", "hi": "-1"}),
        ("roots", "values.roots.1", "1414213562373095/1000000000000000"),
        ("roots", "values.multiplicities", [1, 2, 1]),
        ("roots", "proof.factors.0.power", 2),
        ("least", "values.degree", 4),
        ("least", "values.degree", 2),
        ("least", "values.sequence", ["1/3", "-2/3", "4/3"]),
        ("least", "values.sequence.0", "1/4"),
        ("low", "claim.degree", 3),
        ("low", "proof.multipliers", ["0", "0", "0"]),
        ("never", "claim.values.2", "2/5"),
        ("never", "proof.finite", ...),
        ("near", "claim.within", "1/1000"),
        ("far", "claim.within", "1/100"),
    ],
)
def test_a_forgery_is_rejected(name, path, value):
    assert not check(altered(checked(RESULTS[name]()), path, value))


def test_a_hyperplane_for_one_degree_does_not_refute_all():
    low = altered(altered(RESULTS["low"](), "claim.degree", ...), "proof.degree", 2)
    assert "every degree" in check(low).message


def test_a_missing_real_root_is_noticed():
    result = altered(
        real_roots("x^2 - 1"), "values", {"count": 1, "distinct": 1, "roots": ["1"], "multiplicities": [1]}
    )
    assert "Descartes" in check(result).message


@pytest.mark.parametrize(
    "junk", [None, 3, [], {}, "", "{", '{"verdict": "proved", "verdict": "refuted"}', "[" * 99999], ids=type
)
def test_junk_is_invalid(junk):
    assert not check(junk)


@pytest.mark.parametrize("number", [4, 4.0, "4.0", "4/0", "1e999999999", " 4", "٤", "4\n"])
def test_only_plain_fractions_are_numbers(number):
    assert not check(altered(RESULTS["hurwitz"](), "claim.polynomial.3", number))
