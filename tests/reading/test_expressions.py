import flint
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactctl import InputError, stable, transfer_function

s = sympy.Symbol("s")


@pytest.mark.parametrize(
    "p",
    [
        *(
            "s^2 - 3s + 2",
            "s**2-3*s+2",
            "S² − 3·S + 2",
            "(s-1)(s-2)",
            "(s – 1) × (s – 2)",
            "s.^2 - 3.*s + 2",
            "x^{2} - 3x + 2",
        ),
        *("[(s-1)(s-2)]", "[s-1][s-2]", "2 + s(s - 3)", "--s^2 + -3s + 4/2", "s^2 - 6/2 s + 2", r"s^2 - 3\cdot s + 2"),
        *("[1 -3 2]", "[1, −3, 2]", "[1; -3; 2]", "[0 1 -3. 2e0]", (1, -3, 2), np.array([[1, -3, 2]])),
        *(np.poly1d([1, -3, 2]), np.polynomial.Polynomial([2, -3, 1]), flint.fmpz_poly([2, -3, 1])),
        *((s - 1) * (s - 2), sympy.Poly([1, -3, 2], s), sympy.Matrix([1, -3, 2])),
    ],
    ids=str,
)
def test_ways_to_write_a_polynomial(p):
    assert stable(p).to_dict()["claim"]["polynomial"] == ["1", "-3", "2"]


@pytest.mark.parametrize(
    ("text", "num", "den"),
    [
        ("-s^2", [-1, 0, 0], [1]),
        ("2^3^2", [512], [1]),
        ("1/s/s*2", [2], [1, 0, 0]),
        ("1/(s+1) + 1/(s+1)", [2, 2], [1, 2, 1]),
        ("(s+1)/(s+1)", [1, 1], [1, 1]),
        ("1 - 2z^-1", [1, -2], [1, 0]),
        ("4/2 s", [2, 0], [1]),
    ],
)
def test_precedence_and_no_cancellation(text, num, den):
    assert transfer_function(text) == {"num": num, "den": den}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1/(s+1)(s+2)", "how far the divisor reaches at character 8"),
        ("1/2s", "how far the divisor reaches"),
        ("(s+1", "closing '\\)' is missing"),
        ("s + ", "ends too early"),
        ("", "empty"),
        ("s + z", "mixes the variables"),
        ("exp(-s)", "unknown name 'exp'"),
        ("__import__('os')", "unexpected"),
        ("s^0.5", "whole number"),
        ("1/(s-s)", "divides by zero"),
        ("(s+1)^20000", "limit"),
        ("(s+1e9999)^9999", "limit"),
        ("(" * 5000 + "s" + ")" * 5000, "nested deeper"),
        ("s^" * 5000 + "2", "nested deeper"),
        ("1/(s+j)", "real"),
    ],
    ids=lambda text: text[:16],
)
def test_bad_expressions(text, words):
    with pytest.raises(InputError, match=f"^system: .*{words}"):
        transfer_function(text)


@pytest.mark.parametrize("text", ["[1, 2 -3]", "[1,5 2,5]", "[1 - 3]", "1 3 2"])
def test_ambiguous_lists_are_refused(text):
    with pytest.raises(InputError):
        stable(polynomial=text)


def test_each_number_of_an_expression_is_rounded_like_one_in_a_list():
    listed, written = (
        stable(p, numbers="float32").to_dict()["claim"]
        for p in (["1/3", "0.0025", "-0.1"], "1/3 s^2 + 2.5*10^-3 s - 0.1")
    )
    assert listed == written


TREES = st.recursive(
    st.sampled_from([("s", s), ("2", sympy.Integer(2)), ("0.3", sympy.Rational(3, 10))]),
    lambda inner: st.one_of(
        st.builds(lambda a, b: (f"{a[0]} - ({b[0]})", a[1] - b[1]), inner, inner),
        st.builds(lambda a, b: (f"({a[0]})({b[0]})", a[1] * b[1]), inner, inner),
        st.builds(lambda a: (f"-({a[0]})^2", -(a[1] ** 2)), inner),
    ),
    max_leaves=8,
)


@given(TREES)
def test_values_agree_with_sympy(tree):
    assert transfer_function(tree[0])["num"] == sympy.Poly(tree[1], s).all_coeffs()
