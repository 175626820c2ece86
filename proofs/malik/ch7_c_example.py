"""Section VII.C: the worked example."""

from math import inf, prod

import numpy
import sympy
from sympy import I, Matrix, Rational

import exactctl

from .. import facts, false_as_printed, refuted, statement, symbolically
from .ch7_a_phase import passes, quarter_turns
from .loops import chebyshev_fit, closed, mirrored, never_negative, on_axis, poly, sign, w

PLANT = poly([1, 4, 23, 46, -12]), poly([1, 1, 20, 36, 99, 100])
CONTROLLER = poly("67.2638 19.9411"), poly("1 108.4066")
# Hundredths of a rad/s at which the best fit of w |H|^2 errs most.
WORST = (0, 3, 11, 26, 45, 69, 98, 129, 162, 194, 224, 256, 295, 339, 384, 430)
WORST += (481, 534, 587, 640, 690, 739, 785, 827, 866, 900, 930, 955, 974, 989, 997, 1000)


def squared(p):
    return on_axis(p * mirrored(p))[0]


def response():
    """The numerators of Re H, Im H and |H|^2, and their denominator."""
    return *on_axis(PLANT[0] * mirrored(PLANT[1])), squared(PLANT[0]), squared(PLANT[1])


@statement("Section VII.C")
def a_first_order_controller_from_data():
    """(67.2638s + 19.9411)/(s + 108.4066) stabilizes the plant of order 5, which has two unstable poles and one
    unstable zero, so that delta makes four quarter turns."""
    loop = closed(PLANT, CONTROLLER)
    return facts(
        exactctl.stable(loop, decay="0.04834727"),
        refuted(exactctl.stable(loop, decay="0.04834728")),
        [exactctl.stable(p).values["outside"] for p in PLANT] == [1, 2],
        quarter_turns(PLANT, CONTROLLER) == 4,
        passes(PLANT, CONTROLLER),
        about="the loop, its decay and its signature",
    )


@statement("Section VII.C, band")
def beyond_ten():
    """Beyond 10 rad/s the plant meets the chapter's third assumption, with |H| <= 0.1042 and |Hi/Hr| <= 1/3. The tail
    is not negligible, though: about 20 degrees of phase remain, and |HC| reaches 0.6439."""
    real, imaginary, square, size = response()
    gain = [square * squared(CONTROLLER[0]), size * squared(CONTROLLER[1])]
    return facts(
        never_negative(size * Rational("0.1042") ** 2 - square, 10, inf),
        [never_negative(side * 3 * imaginary - real * w, 10, inf) for side in (1, -1)],
        sympy.tan(19 * sympy.pi / 180) < real(10) / imaginary(10) < sympy.tan(21 * sympy.pi / 180),
        [sign(gain[1] * Rational(level) ** 2 - gain[0], 10, inf) for level in ("0.6439", "0.6440")] == [0, 1],
        about="bounds at all those frequencies",
    )


@statement("Section VII.C, rows")
def the_rows_of_a_first_order_controller():
    """For (k1 s + k2)/(s + k3), delta_r and delta_i are two printed rows times (k1, k2, k3, 1)."""
    k1, k2, k3, square, real, imaginary = sympy.symbols("k1 k2 k3 M Hr Hi", real=True)
    printed = Matrix([[w * imaginary, 0, square, real], [w * real, w * square, 0, -imaginary]])
    own = Matrix([[0, square, real, w**2 * imaginary], [square, 0, -imaginary, real]])

    def miss(rows, gains, unit):
        value = square * (k1 * I * w + k2) + (real - unit * imaginary) * (I * w + k3)
        return sympy.expand(value - (rows * Matrix(gains)).dot([1, unit]))

    return false_as_printed(
        "They give another function, whether the imaginary parts carry a factor w or not",
        [miss(printed, [k1, k2, k3, 1], unit) != 0 for unit in (I, I * w)],
        corrected="they multiply (1, k1, k2, k3), for H = Hr + j Hi and delta = delta_r + j delta_i. In the chapter's "
        "convention the rows are (0, |H|^2, Hr, w^2 Hi) and (|H|^2, 0, -Hi, Hr)",
        finding=symbolically(
            lambda: [miss(printed, [1, k1, k2, k3], I), miss(own, [k1, k2, k3, 1], I * w)], "any response and gains"
        ),
    )


@statement("Section VII.C, fit")
def thirty_nodes():
    """Chebyshev fits from 30 nodes on [0, 10] match Re H, Im H, |H|^2 and their products with w to within 0.02.

    A divided difference on 32 points is zero for a polynomial of degree 30. So that of a function, over the sum of the
    weights' sizes, bounds the error of every such polynomial from below."""
    *nums, size = response()
    points = [Rational(k, 100) for k in WORST]
    weights = [1 / prod(x - y for y in points if y != x) for x in points]
    difference = sum(weight * x * nums[2](x) / size(x) for weight, x in zip(weights, points))

    def fits(num, bound):
        floats = [[float(c) for c in p.all_coeffs()] for p in (num, size)]
        fit = chebyshev_fit(lambda x: numpy.polyval(floats[0], x) / numpy.polyval(floats[1], x), 29, 0, 10)
        return [sign(size * Rational(bound) + side * (num - fit * size), 0, 10) == 1 for side in (1, -1)]

    return false_as_printed(
        "No polynomial of degree 30 or less comes within 0.05 of w |H|^2",
        [len(points) == 32, abs(difference) > sum(map(abs, weights)) / 20],
        corrected="such fits are within 0.054 of the three functions, and within 0.125 of the products",
        finding=facts([[fits(num, "0.054"), fits(num * w, "0.125")] for num in nums], about="bounds on the whole band"),
    )
