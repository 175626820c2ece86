from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactctl import InputError, stable


def read(x, **keys):
    return stable(polynomial=[1, x], **keys).to_dict()["claim"]["polynomial"][1]


@pytest.mark.parametrize(
    "x",
    [
        *(0.375, Fraction(3, 8), Decimal("0.375"), np.float32(0.375), np.float16(0.375), np.longdouble(0.375)),
        *("3/8", " .375 ", "+37.5E-2", "0x1.8p-2", "3_75/1_000", "3*2^-3", "3.75×10⁻¹", "⅜", "3.75d-1", "0.75/2"),
        *(np.array(0.375), 0.375 + 0j, np.complex64(0.375), sympy.Rational(3, 8), sympy.Float(0.375)),
        *(mpmath.mpf(0.375), mpmath.mpc(0.375), flint.fmpq(3, 8), flint.arb(0.375), flint.acb(0.375)),
    ],
)
def test_every_type_is_read_exactly(x):
    assert read(x) == "3/8"


@pytest.mark.parametrize(
    "x", ["1-2j", "1 − 2i", "(1-2J)", 1 - 2j, np.complex128(1 - 2j), 1 - 2 * sympy.I, mpmath.mpc(1, -2)]
)
def test_complex_numbers(x):
    assert read(x) == {"re": "1", "im": "-2"}


def test_a_float_is_its_binary_value_and_the_result_says_so():
    assert read(0.1, numbers="decimal") == str(Fraction(0.1))
    assert read(np.float32(0.1)) == "13421773/134217728"
    assert read(np.int64(2**62 + 1)) == str(2**62 + 1)
    assert "binary" in stable([1, 0.1]).notes["numbers"]
    assert "as written" in stable([1, "0.1"]).notes["numbers"]


@given(st.fractions() | st.floats(allow_nan=False, allow_infinity=False).map(lambda x: Fraction(x) * Fraction(2, 3)))
def test_rounding_to_float64_agrees_with_python(x):
    assert Fraction(read(x, numbers="float64")) == Fraction(float(x))


@given(st.floats(-1e38, 1e38) | st.floats(-1e-40, 1e-40))
def test_rounding_to_float32_agrees_with_numpy(x):
    assert Fraction(read(x, numbers="float32")) == Fraction(float(np.float32(x)))


def test_float32_is_rounded_once():
    assert Fraction(read(1 + Fraction(1, 2**24) + Fraction(1, 2**80), numbers="float32")) == 1 + Fraction(1, 2**23)


def test_bounds_are_not_rounded():
    claim = stable("s + 0.1", decay="0.1", numbers="float64").to_dict()["claim"]
    assert (claim["polynomial"][1], claim["decay"]) == (str(Fraction(0.1)), "1/10")


@pytest.mark.parametrize(
    ("x", "words"),
    [
        *((x, "finite") for x in (np.nan, "-inf", Decimal("NaN"), np.float32("inf"), mpmath.inf, sympy.oo, sympy.nan)),
        *((x, "rational") for x in (sympy.sqrt(2), sympy.pi, mpmath.pi)),
        *((x, "limit") for x in ("1e999999999", "0x1p9999999", "1" * 100_001, "9^9^9", mpmath.mpf("1e9999999"))),
        *((x, "expected a number") for x in (True, np.True_, None, [1, 2], object())),
        ("1/0", "zero"),
        ("0,5", "decimals with a point"),
        (flint.arb(1, 1), "radius"),
    ],
    ids=lambda x: str(x)[:12] if isinstance(x, str) else type(x).__name__,
)
def test_bad_numbers_are_refused_with_their_place(x, words):
    with pytest.raises(InputError, match=rf"^polynomial\[1\]: .*{words}"):
        read(x)
