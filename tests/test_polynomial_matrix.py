import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from polynomial_support import D, N, listed, matrices, oracle, s

import exactctl
from exactctl import InputError
from exactctl import PolynomialMatrix as Matrix

UNIT = Matrix("[1 0; 0 1]")


@pytest.mark.parametrize(
    "form",
    [
        "[s^2 0; 1 1 - s]",
        "[s² 0; +1 -s + 1]",
        "[[[1, 0, 0], [0]], [[1], [-1, 1]]]",
        '[["s^2", 0], [1, "(1 - s)"]]',
        [["s^2", 0], [1.0, [-1, 1]]],
        sympy.Matrix([[s**2, 0], [1, 1 - s]]),
    ],
)
def test_every_form_is_read(form):
    assert Matrix(form) == Matrix(D)


def test_a_flat_list_of_numbers_is_one_polynomial():
    assert [Matrix(x).shape for x in ([1, 2], "[1 2]", ["s", 2], [[1, 2]], "[1; 2]")] == [
        (1, 1), (1, 1), (1, 2), (1, 2), (2, 1)
    ]  # fmt: skip


@given(st.data(), st.integers(1, 3), st.integers(1, 3))
def test_the_arithmetic_agrees_with_sympy_and_text_reads_back(data, rows, size):
    a, b = data.draw(matrices(rows, size, 2)), data.draw(matrices(size, size, 2))
    product = Matrix(a) @ b
    assert product == Matrix(listed(oracle(a) * oracle(b)))
    assert oracle([[Matrix(b).determinant()]]).det() == oracle(b).det()
    assert 3 * Matrix(a) - a == Matrix(a) + a == (Matrix(a).transpose() * 2).transpose()
    if oracle(b).det():
        assert product.right_quotient(b) == Matrix(a)
    scaled = product * Fraction(-2, 7)
    assert {Matrix(str(scaled)), pickle.loads(pickle.dumps(scaled))} == {scaled}


def test_a_common_root_is_not_enough_to_divide():
    assert Matrix("s").right_quotient("s^2") is None


def test_the_completion_of_the_example():
    both, wanted = Matrix(D).stack(N), Matrix("[1 0; 0 1; 0 0; 0 0]")
    printed = Matrix("[1, 0, 1-s, 0; -1, 0, s-1, 1; 1, 1, -s, s-1; -s-1, 0, s^2, 0]")
    assert (printed @ both, printed.determinant()) == (wanted, [1])
    own = both.unimodular_completion()
    assert (own @ both, len(own.determinant())) == (wanted, 1)
    assert sorted(own.transpose().column_degrees[2:]) == [1, 2]


@given(st.data(), st.integers(1, 4), st.integers(1, 3))
def test_a_completion_is_unimodular_and_leaves_rows_of_full_rank(data, rows, columns):
    m = data.draw(matrices(rows, columns, 2))
    u = oracle(Matrix(m).unimodular_completion().tolist())
    assert u.det().degree() == 0
    rank = oracle(m).to_field().rank()
    assert [any(row) for row in (u * oracle(m)).to_list()] == [True] * rank + [False] * (rows - rank)


def remainder(x, d):
    """d (I - XN / d) D^-1, if that is polynomial."""
    return (UNIT * [d] - Matrix(x) @ N).right_quotient(D)


def test_application_d_needs_a_derivative_condition():
    assert remainder("[1, 0; -1, 2]", "s + 1") is None
    assert remainder("[1, 0; s - 1, 2]", "s + 1") == Matrix("[0 0; -1 -1]")
    x, d = Matrix(D).stable_parameter(N)
    assert d == [1, 1]
    assert remainder(x, "s + 1") is not None
    assert remainder(Matrix(D).stable_parameter(N, "(s + 2)^2")[0], "(s + 2)^2") is not None


def test_stable_poles_are_left_alone_in_either_time():
    assert Matrix("(s + 3)^2 (s - 1)").stable_parameter("s + 3") == (Matrix("1/4"), [1])
    assert Matrix("(z + 3)(z - 1/2)").stable_parameter(1) == (Matrix(1), [1])
    assert Matrix([1, 3, 0], "discrete").stable_parameter([1, 0]) == (Matrix("-1/3"), [1])
    assert Matrix("s(s - 1)").stable_parameter("s - 1") is None


def test_an_irrational_unstable_pole_is_cancelled():
    x, d = Matrix("s^2 - 2").stable_parameter("s")
    assert (Matrix(d) - x @ "s").right_quotient("s^2 - 2") is not None
    assert exactctl.stable(d)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Matrix(D) @ "[s, 1]", "needs 2 x 2"),
        (lambda: Matrix("z") + "s", "time bases are mixed"),
        (lambda: Matrix("[s, 1]").determinant(), "needs 1 x 1"),
        (lambda: Matrix(D).right_quotient("[s s; 1 1]"), "singular"),
        (lambda: Matrix(D).stable_parameter(N, "s"), "denominator: this is not stable"),
        (lambda: Matrix(0).stable_parameter(1), "assumes that D is nonsingular"),
        (lambda: Matrix("[" * 50 + "1" + "]" * 50), "nested too deep"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
