import operator
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactctl.checker.balls import Ball
from exactctl.checker.elementary import Box, atan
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


@given(
    st.fractions(-50, 50, max_denominator=1000), st.fractions(-50, 50, max_denominator=1000), st.sampled_from([40, 200])
)
def test_elementary_functions_hold_mpmaths_values(a, b, bits):
    x, y = (Ball(bits, 0).of(part) for part in (a, b))
    power = Box(x, y).exp()
    with mpmath.workprec(600):
        p, q = (mpmath.mpf(part.numerator) / part.denominator for part in (a, b))
        truths = [mpmath.atan(p), mpmath.sqrt(abs(p)), mpmath.exp(p) * mpmath.cos(q), mpmath.exp(p) * mpmath.sin(q)]
        for ball, truth in zip([atan(x), abs(x).sqrt(), power.re, power.im], truths):
            lo, hi = ball.ends()
            assert lo <= Fraction(mpmath.nstr(truth, 150)) <= hi


@given(BALLS, st.integers(-3000, 3000))
def test_sums_across_a_wide_gap(a, power):
    lo, hi = (a + a.scaled(power)).ends()
    assert all(lo <= x * (1 + Fraction(2) ** power) <= hi for x in a.ends())


@given(BALLS.filter(lambda ball: abs(ball.mid) > 4 * ball.radius))
def test_the_arctangent_holds_both_ends_of_a_wide_ball(x):
    lo, hi = atan(x).ends()
    with mpmath.workprec(300):
        truths = [mpmath.atan(mpmath.mpf(end.numerator) / end.denominator) for end in x.ends()]
        assert all(lo <= Fraction(mpmath.nstr(truth, 80)) <= hi for truth in truths)
