from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import multiply

from exactctl import InputError, stable, stable_many

TIMES = ["continuous", "discrete"]


@pytest.mark.parametrize("time", TIMES)
@pytest.mark.parametrize("degree", [2, 3, 6, 11])
def test_rows_on_the_boundary_and_one_ulp_beside_it(time, degree):
    random, rows = np.random.default_rng(degree), []
    for _ in range(25):
        edge = (
            [1, 0, int(random.integers(1, 9))]
            if time == "continuous"
            else [1, Fraction(int(random.integers(-3, 4)), 2), 1]
        )
        rest = [[1, Fraction(int(random.integers(1, 8)), 8)] for _ in range(degree - 2)]
        row = np.array([float(c) for c in multiply(edge, *rest)])
        rows += [row, *(np.where(np.arange(degree + 1) == 1, np.nextafter(row, way), row) for way in (-1e9, 1e9))]
    found = stable_many(np.array(rows), time=time)
    assert not found[::3].any()
    assert found.tolist() == [bool(stable(row, time=time)) for row in rows]


@pytest.mark.parametrize("time", TIMES)
@given(st.lists(st.floats(allow_nan=False, allow_infinity=False) | st.floats(0, 4), min_size=1, max_size=6).filter(any))
def test_any_floats_agree_with_the_single_claim(time, row):
    assert stable_many([row], time=time).tolist() == [bool(stable(row, time=time))]


def test_rows_that_floats_cannot_hold_stay_exact():
    big = 2**60
    assert stable_many(np.array([[1, 1, big + 1, big], [1, 1, big, big]])).tolist() == [True, False]
    assert stable_many([["1", "0.1", "0.1", "0.01"], [1, "1+2j"], "s + 1"]).tolist() == [False, True, True]
    assert stable_many(np.zeros((0, 3))).shape == (0,)


@pytest.mark.parametrize(
    ("rows", "words"), [([[1, 1], [1, np.nan]], r"\[1\].*finite"), ([[0, 0]], "zero"), ([1, 2], "row")]
)
def test_bad_rows_are_named(rows, words):
    with pytest.raises(InputError, match=words):
        stable_many(rows)
