from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from polynomial_support import D, N, Q, is_proper, listed, matrices, oracle
from support import checked, run

import exactctl
from exactctl import InputError, PolynomialMatrix, diophantine

PRINTED = {"X": "[s + 5, 5; 2, s + 4]", "Y": "[-3s, -10; -4s - 2, -6]"}


def solved(*arguments, **keys):
    return checked(diophantine(*arguments, **keys))


def matrix(result, key):
    return PolynomialMatrix(result.values[key])


def test_example_a_is_proper_of_least_degree_1_and_has_one_free_direction():
    result = solved(D, N, Q, proper=True, family=True)
    assert result.values["degree"] == 1
    assert matrix(result, "family") == PolynomialMatrix("[1, 1, -s, s - 1]")
    assert solved(D, N, Q, proper=True, candidate=PRINTED, within=0)
    assert PolynomialMatrix(Q).determinant() == PolynomialMatrix("-(s+1)(s^2+2s+2)(s^2+2s+5)").determinant()


def test_the_degree_condition_is_enforced():
    assert not solved(D, N, PolynomialMatrix(D) + "[s(s-1)(s-2), 0; 0, 0]", degree=0)


def test_the_observability_index_neither_bounds_nor_gives_the_least_degree():
    assert solved(D, N, D).values["degree"] == 0
    d, n = (PolynomialMatrix(m) @ "[1, s^2; 0, 1]" for m in (D, N))
    assert solved(d, n, "[s^3, 0; 0, 1]").values["degree"] == 4


@pytest.mark.parametrize(
    "parts", [{"X": "[1 0; 0 1]", "Y": "[1-s, 0; -1, s]"}, {"X": "[1 0; -1 0]", "Y": "[1-s, 0; s-1, 1]"}]
)
def test_properness_is_not_automatic(parts):
    unit = [[1, 0], [0, 1]]
    assert solved(D, N, unit, candidate=parts, within=0)
    assert not solved(D, N, unit, candidate=parts, within=0, proper=True)
    assert not solved(D, N, unit, proper=True)


def test_example_b():
    result = solved(D, N, R="[(s+1)(s+2)(s+3), 0; 0, (s+4)(s+5)]", proper=True)
    assert result.values["degree"] == 1
    parts = {"X": "[s+1, 0; 21, s+10]", "Y": "[5s+6, 0; 20-21s, -30]"}
    result = solved(D, N, R="[(s+1)(s+2)(s+3), 0; 0, (s+4)(s+5)]", proper=True, candidate=parts, within=0)
    assert matrix(result, "W") == PolynomialMatrix("[1 0; 0 -1]")
    assert not solved(D, N, R="[(s+1)(s+2)(s+3)(s+4)(s+5), 0; 0, 1]", degree=1)
    assert solved(D, N, R="[(s+1)(s+2)(s+3), 0; 0, s+4]", degree=1, family=True).values["family"]


def test_example_c_is_proper_but_does_not_stabilize():
    parts = {"X": "[s+3/2, 1/2; s+1/2, s+1/2]", "Y": "[s+1, s; s, 1]"}
    total = PolynomialMatrix(parts["X"]) @ D + PolynomialMatrix(parts["Y"]) @ N
    w = total.right_quotient("[s+1, 0; 0, s+1]")
    assert w == PolynomialMatrix("[s^2 + 3s/2 + 3/2, 1/2; s^2 + s/2 + 3/2, 3/2 - s]")
    assert solved(D, N, total, proper=True, candidate=parts, within=0)
    assert w.determinant() == [-1, Fraction(-1, 2), Fraction(1, 2), Fraction(3, 2)]
    assert round(float(exactctl.real_roots(w.determinant()).values["roots"][0]), 4) == 1.1263


def test_example_e_has_a_state_gain_for_vectors_that_admit_no_output_gain():
    r = "[(s+1)(s+2), 0; 0, s+3]"
    assert matrix(solved(D, "[1 0; s 0; 0 1]", R=r, degree=0), "Y") == PolynomialMatrix("[2 3 0; -1 0 -4]")
    assert not solved(D, N, R=r, degree=0)
    closed = PolynomialMatrix("[6 -1; -6 -1]") @ N + D
    for pole, vector in ((-1, "[1; 0]"), (-2, "[-1; 3]"), (-3, "[-1; 4]")):
        assert (closed @ vector)(pole) == [[0], [0]]


def test_divisibility_needs_the_derivative_at_a_repeated_root():
    assert not solved("s^2", Q="s")
    assert solved("s^2", Q="s^3 + s^2").values == {"X": [[[1, 1]]], "degree": 1}


@pytest.mark.parametrize(
    ("d", "n", "q", "degree", "verdict"),
    [
        ("s", "s + 1", 1, None, "proved"),  # an ill-posed loop, but a proper ratio
        ("s^2", "s^2 + s + 1", 1, 1, "proved"),
        ("s^2", "s^2 + 1", "s^3 + s", 1, "refuted"),  # the only solution has X = 0
        ("s^2", "s^2 + 1", "s^3 + s", None, "proved"),
        ("s^2", "[s^2 + 1; 0]", "s^3 + s", 1, "refuted"),
        ("s^2", 1, "s", None, "refuted"),
        ("s^2", 1, 0, None, "refuted"),
        ("s^2", 1, "s^2 + s", 5, "refuted"),
    ],
)
def test_proper_solutions_for_a_scalar_x(d, n, q, degree, verdict):
    assert solved(d, n, q, degree=degree, proper=True).verdict == verdict


@st.composite
def equations(draw, square=False):
    m, p = draw(st.integers(1, 2)), draw(st.integers(1, 2))
    columns, rows = (m, m) if square else (draw(st.integers(1, 3)), draw(st.integers(1, 2)))
    d, n = draw(matrices(m, columns, 2)), draw(matrices(p, columns, draw(st.integers(0, 2))))
    x, y = draw(matrices(rows, m, 2)), draw(matrices(rows, p, 1))
    return d, n, listed(oracle(x) * oracle(d) + oracle(y) * oracle(n)), x, y


@given(equations())
def test_a_planted_solution_is_found_and_lies_in_the_family(planted):
    d, n, q, x, y = planted
    values = solved(d, n, q).values
    assert listed(oracle(values["X"]) * oracle(d) + oracle(values["Y"]) * oracle(n)) == q
    assert values["degree"] <= 2
    values = solved(d, n, q, degree=2, family=True).values
    gap = PolynomialMatrix([a + b for a, b in zip(x, y)]) - [a + b for a, b in zip(values["X"], values["Y"])]
    assert solved(values["family"] or gap * 0, Q=gap, degree=0)


@given(equations(), st.data())
def test_any_right_side_is_decided(planted, data):
    d, n, *_ = planted
    q = data.draw(matrices(1, len(d[0]), 3))
    assert bool(solved(d, n, q)) == bool(solved(d, n, q, degree=9))
    if oracle(r := data.draw(matrices(len(d[0]), len(d[0]), 1))).det():
        values = solved(d, n, R=r, family=True).values
        assert oracle(values["X"]) * oracle(d) + oracle(values["Y"]) * oracle(n) == oracle(values["W"]) * oracle(r)


@given(equations(square=True), st.sampled_from([None, 2]))
def test_a_planted_proper_solution_is_never_refuted(planted, degree):
    d, n, q, x, y = planted
    result = diophantine(d, n, q, proper=True, degree=degree)
    if result.verdict == "unknown":
        assert len(d) > 1
    elif checked(result):
        assert is_proper(result.values["X"], result.values["Y"])
    else:
        assert not is_proper(x, y)


@given(equations(), st.sampled_from(["1e-3", "1/3", "1/2", "2/3", 1]))
def test_a_candidate_is_decided_at_any_distance(planted, within):
    d, n, q, x, y = planted
    moved = [[[c + Fraction((-1) ** (j + k), 2) for k, c in enumerate(p)] for j, p in enumerate(row)] for row in x]
    result = solved(d, n, q, degree=2, candidate={"X": moved, "Y": y}, within=within)
    assert result or Fraction(within) < Fraction(1, 2)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"D": D, "N": N}, "one of the keys 'Q', 'R'"),
        ({"D": D, "N": [1, 1], "Q": Q}, r"N: the shape is 1 x 1, but D asks for 2 columns \(a flat list"),
        ({"D": D, "N": N, "R": "[s, s; 1, 1]"}, "R: .* assumes that R is nonsingular"),
        ({"D": D, "N": N, "Q": "[s, 1]", "proper": True}, "proper: .* square X"),
        ({"D": D, "N": N, "Q": Q, "proper": 1}, "proper: expected true or false"),
        ({"D": "[s, 1/s]", "Q": Q}, r"D\[1\]: this is not a polynomial"),
        ({"D": "[s, 1; 2]", "Q": Q}, r"D\[1\]: this row has length 1"),
        ({"D": [], "Q": Q}, "D: the matrix is empty"),
        ({"D": D, "N": N, "Q": Q, "degree": 5000}, "past the limit"),
        ({"D": D, "N": N, "Q": Q, "candidate": {"X": D}, "within": 1}, "candidate: 'Y' is missing"),
        ({"D": D, "N": N, "Q": Q, "candidate": PRINTED, "within": 1, "degree": 0}, "'degree' allows 0"),
    ],
)
def test_bad_input_names_its_cause(keys, cause):
    with pytest.raises(InputError, match=cause):
        diophantine(**keys)


def test_the_matrices_have_any_letter_case_and_may_be_defaults(tmp_path):
    path = tmp_path / "claims.toml"
    path.write_text('claim = "diophantine"\nD = "s"\nn = "s^2"\nQ = 1\nclaims = [{}, {q = "s"}, {N = 2}]')
    assert [exactctl.certify(claim).verdict for claim in exactctl.read_claims(path)] == ["refuted", "proved", "proved"]


def test_the_command_takes_the_matrices_by_name():
    done = run("diophantine", D, "--N", N, "--Q", Q, "--proper", "true")
    assert (done.returncode, done.stderr) == (0, "")
