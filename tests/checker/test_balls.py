import operator
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactctl.checker.balls import Ball
from exactctl.checker.matrices import product

BALLS = st.builds(Ball, st.just(16), st.integers(-(10**9), 10**9), st.integers(0, 999), st.integers(-40, 40))


@pytest.mark.parametrize("operation", [operator.add, operator.mul, operator.truediv])
@given(BALLS, BALLS.filter(lambda ball: abs(ball.mid) > ball.radius))
def test_a_ball_holds_every_exact_result(operation, a, b):
    lo, hi = operation(a, b).ends()
    assert all(lo <= operation(Fraction(x), y) <= hi for x in a.ends() for y in b.ends())


@given(st.lists(st.lists(st.integers(-(2**70), 2**70), min_size=3, max_size=3), min_size=3, max_size=3))
def test_the_packed_product_is_the_plain_one(a):
    assert product(a, a) == [[sum(map(operator.mul, row, column)) for column in zip(*a)] for row in a]
