from fractions import Fraction
from itertools import pairwise

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import checked, counts, fractions, multiply, planted

import exactctl
from exactctl import stable

TIMES = ["continuous", "discrete"]
METHODS = [None, "hermite-biehler", "reflection"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("time", TIMES)
@given(data=st.data())
def test_counts_are_the_planted_ones(time, method, data):
    p, expected = data.draw(planted(time))
    result = stable(p, time=time, method=method)
    assert counts(result) == expected
    assert bool(result) == (expected[1:] == (0, 0))


@pytest.mark.parametrize("time", TIMES)
@given(p=st.lists(st.integers(-1, 2), min_size=1, max_size=9).filter(any))
def test_small_integer_coefficients_which_make_pivots_vanish_agree_with_sympy(time, p):
    import sympy

    expected = [0, 0, 0]
    for factor, times in sympy.Poly(p, sympy.Symbol("x")).factor_list()[1]:
        for root in factor.nroots(40, maxsteps=500):
            excess = sympy.re(root) if time == "continuous" else abs(root) - 1
            expected[1 if abs(excess) < 1e-30 else 2 if excess > 0 else 0] += times
    assert counts(stable(p, time=time)) == tuple(expected)


@given(st.lists(st.tuples(fractions(-1, 1, 2), fractions(-2, 2, 2)), min_size=1, max_size=5))
def test_complex_roots(roots):
    text = "".join(f"(s - ({re}) - ({im})*j)" for re, im in roots)
    assert counts(stable(text)) == tuple(sum((re > 0) - (re < 0) == side for re, _ in roots) for side in (-1, 0, 1))
    sizes = [re**2 + im**2 - 1 for re, im in roots]
    assert counts(stable(text.replace("s", "z"))) == tuple(
        sum((x > 0) - (x < 0) == s for x in sizes) for s in (-1, 0, 1)
    )


@pytest.mark.parametrize(("edge", "expected"), [("1.999", (3, 0, 0)), (2, (1, 2, 0)), (3, (0, 1, 2)), (-1, (3, 0, 0))])
def test_decay(edge, expected):
    assert counts(stable("(s + 3)(s^2 + 4s + 5)", decay=edge)) == expected


@pytest.mark.parametrize(("edge", "expected"), [("0.5001", (3, 0, 0)), ("0.5", (1, 2, 0)), ("0.1", (0, 1, 2))])
def test_radius(edge, expected):
    assert counts(stable("(z + 0.1)(z^2 + 0.25)", radius=edge)) == expected


def test_separating_frequencies_interlace_with_the_crossings():
    frequencies = [Fraction(w) for w in stable("(s+1)^7", method="hermite-biehler").notes["frequencies"]]
    quadrants = [int(7 * mpmath.atan(float(w)) / (mpmath.pi / 2)) for w in frequencies]
    assert quadrants == [1, 2, 3, 4, 5, 6]


def test_hermite_biehler_separates_roots_that_floats_cannot():
    tiny = Fraction(1, 10**40)
    result = checked(stable(multiply([1, tiny, 1], [1, tiny, 1 + tiny], [1, 1]), method="hermite-biehler"))
    assert result.to_dict()["proof"]["rule"] == "interlacing"
    assert all(Fraction(a) < Fraction(b) for a, b in pairwise(result.notes["frequencies"]))


@given(st.lists(fractions(-2, 2).filter(lambda k: abs(k) != 1), max_size=7))
def test_reflection_coefficients_round_trip_and_decide(ks):
    p = exactctl.from_reflection_coefficients(ks)
    assert exactctl.reflection_coefficients(p) == ks
    result = checked(stable(p, time="discrete", method="reflection"))
    assert bool(result) == all(abs(k) < 1 for k in ks)
    assert result.values.get("reflection", ks) == ks


def test_reflection_coefficients_of_a_long_float_polynomial_are_enclosed():
    ks = [Fraction((-1) ** k, k + 3) for k in range(150)]
    rounded = [float(c) for c in exactctl.from_reflection_coefficients(ks)]
    found = checked(stable(rounded, time="discrete", method="reflection")).values["reflection"]
    assert isinstance(found[0], exactctl.Enclosure)
    assert [float(k) for k in found] == pytest.approx([float(k) for k in ks])


def test_the_recursion_as_nurges_prints_it_would_accept_this():
    assert counts(stable("z^2 + z - 1/2", method="reflection")) == (1, 0, 1)


def test_a_coefficient_of_modulus_one_ends_the_recursion():
    with pytest.raises(exactctl.InputError, match="k_2 has modulus 1"):
        exactctl.reflection_coefficients("z^2 + 3z + 1")


@pytest.mark.parametrize(("text", "expected"), [("z^1000 - 1/2", (1000, 0, 0)), ("s^1000 + 1", (500, 0, 500))])
def test_degree_one_thousand(text, expected):
    assert counts(stable(text)) == expected
