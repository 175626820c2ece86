import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import ConvexHull
from support import checked, fractions

from exactctl import InputError, reflection_polytope, stable

INSIDE = fractions(-0.875, 0.875)


def test_nurges_example_1():
    values = checked(reflection_polytope(polynomial="z^2 - 0.75z + 0.5")).values
    assert values["vectors"] == [[1, -1.5, 0.5], [1, 1.5, 0.5], [1, 0, -1], [1, -1, 1]]
    assert values["cosines"] == [[1], [-1], [-1, 1], [0.5]]
    assert values["simplex"] == [[1, -1.5, 0.5], [1, -1, 1], [1, 0.75, -0.25]]


@given(INSIDE, INSIDE, st.integers(0, 4))
@settings(max_examples=15)
def test_theorem_2_and_the_volume(first, last, zeros):
    values = checked(result := reflection_polytope([first, *[0] * zeros, last])).values
    assert result
    assert values["volume"] == pytest.approx(ConvexHull(np.array(values["vectors"], float)[:, 1:]).volume)
    assert last or values["volume"] == Fraction(2 ** (zeros + 2), math.factorial(zeros + 2))


@given(st.lists(INSIDE, min_size=1, max_size=4))
@settings(max_examples=30)
def test_any_other_polytope_is_decided(ks):
    result = checked(reflection_polytope(ks))
    vectors = np.array(result.values["vectors"], float)
    members = (t * p + (1 - t) * q for p in vectors for q in vectors for t in (0.02, 0.25, 0.5))
    if result:
        assert max(abs(np.roots(p)).max() for p in members) < 1 + 1e-4
    else:
        assert not stable(result.values["member"], time="discrete")


def test_outside_the_hypothesis_it_may_be_unstable():
    assert not checked(reflection_polytope(["1/2", "-1/2", 0]))


@pytest.mark.parametrize(("p", "gauge"), [("z^2", 0), ("z^2 + z/2 - 1/4", 0.75), ("2z^2 + z + 1", 1), ("z^2 + 2", 2)])
def test_membership(p, gauge):
    result = checked(reflection_polytope([0, 0], contains=p))
    assert (result.values["gauge"], bool(result), "does not hold" in result.message) == (gauge, gauge < 1, gauge >= 1)


@pytest.mark.parametrize(
    "claim", [{"generator": [1, 0]}, {"polynomial": "z^2 - 1"}, {"generator": [0], "contains": "z^2"}]
)
def test_bad_polytopes(claim):
    with pytest.raises(InputError):
        reflection_polytope(**claim)
