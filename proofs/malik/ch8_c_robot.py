"""Section VIII.C: a one-link robot with a flexible joint, under PID control."""

from math import factorial, inf

import sympy
from sympy import I, Matrix, Rational

import exactctl

from .. import facts, false_as_printed, holds, refuted, statement, symbolically
from .ch8_b_inner import separating_frequencies
from .loops import complex_stable_range, mirrored, never_negative, on_axis, poly, s, sign, system, w

NUM = poly([1, 2, 100, 0])
PRINTED = Rational("-0.042621"), Rational("0.1962")
TRUE = Rational("-0.4263"), Rational("1.962")


def denominator(kp, ki, kd):
    return s**5 + 2 * s**4 + 102 * s**3 + (4 + 2 * kd) * s**2 + 2 * kp * s + 2 * ki


def transformed(gains, sector, q):
    """(1 + qs)(1 + beta G)/(1 + alpha G)."""
    den = poly(denominator(*gains))
    return (den + NUM * sector[1]) * poly([q, 1]), den + NUM * sector[0]


def popov(gains, sector, q):
    num, den = transformed(gains, sector, q)
    return holds(exactctl.stable(den)) and sign(on_axis(num * mirrored(den))[0], 0, inf) == 1


def sinc_series(terms):
    """Below sin(w)/w for an even number of terms, and above it for an odd one."""
    return poly(sum((-(w**2)) ** k / factorial(2 * k + 1) for k in range(terms)), w)


@statement("Equation (8.21)")
def the_robots_transfer_function():
    """From the nonlinearity to the link's angle, the robot under PID control has the printed transfer function."""

    def identities():
        kp, ki, kd = sympy.symbols("kp ki kd")
        link, motor, spring, friction = 25, Rational(1, 2), Rational(50), 1
        a = Matrix(
            [
                [0, 1, 0, 0, 0],
                [-spring / link, 0, spring / link, 0, 0],
                [0, 0, 0, 1, 0],
                [spring / motor - kp, -kd, -spring / motor, -friction / motor, ki],
                [-1, 0, 0, 0, 0],
            ]
        )
        pencil = s * sympy.eye(5) - a
        yield pencil.det("laplace") - denominator(kp, ki, kd)
        yield pencil.cofactor(1, 0, "laplace") - NUM.as_expr()

    return symbolically(identities, "any gains")


@statement("Section VIII.C, sector")
def the_sector_of_gravity():
    """Gravity's term (mgL/I) sin y lies in the sector from -0.042621 to 0.1962, which the printed polynomials use, so
    the gains that pass Popov's test for it stabilize the robot."""
    slope, gains = 1 * Rational("9.81") * 5 / 25, (105, 1, 96)
    return false_as_printed(
        "With g = 9.81, mgL/I is 1.962. (kp, ki, kd) = (105, 1, 96) passes with q = 1, and the robot's linearisation "
        "has two unstable poles",
        [
            slope == TRUE[1],
            popov(gains, PRINTED, 1),
            exactctl.stable(poly(denominator(*gains)) + NUM * slope).values["outside"] == 2,
        ],
        corrected="the sector is from -0.4263 to 1.962",
        finding=facts(
            never_negative(sinc_series(12) * slope - TRUE[0], 0, 5),
            -slope / 5 > TRUE[0],
            sinc_series(13)(Rational("4.4934")) * slope < Rational("-0.4262"),
            about="the lower end, by Taylor's bounds up to y = 5 and 1/y beyond",
        ),
    )


@statement("Section VIII.C, loop transformation")
def the_improper_test_is_popovs():
    """The transformed plant is (1 + beta G)/(1 + alpha G). Its product with 1 + qs is improper, but has the real part
    of Popov's usual test, 1 + (beta - alpha) Re((1 + jqw) G/(1 + alpha G))."""

    def identities():
        x, y, alpha, beta, q = sympy.symbols("x y alpha beta q", real=True)
        g, multiplier = x + I * y, 1 + I * q * w
        den = 1 + alpha * g
        yield 1 + (beta - alpha) * g / den - (1 + beta * g) / den
        usual = den + (beta - alpha) * multiplier * g
        yield sympy.re(sympy.expand((multiplier * (1 + beta * g) - usual) * sympy.conjugate(den)))

    return symbolically(identities, "any response, sector and multiplier")


@statement("Section VIII.C, gains")
def some_gains_stabilize_absolutely():
    """Absolutely stabilizing gains exist: (kp, ki, kd) = (100, 10, 50) meets the circle criterion for the printed and
    the true sector, and (50, 5, 50) needs Popov's multiplier for the true one."""

    def verdict(gains):
        return exactctl.absolutely_stable(system(NUM, poly(denominator(*gains))), TRUE)

    return facts(
        [popov((100, 10, 50), sector, 0) for sector in (PRINTED, TRUE)],
        popov((50, 5, 50), TRUE, 1),
        not popov((50, 5, 50), TRUE, 0),
        [verdict((100, 10, 50)), verdict((50, 5, 50)), refuted(verdict((105, 1, 96)))],
        about="three sets of gains",
    )


@statement("Section VIII.C, condition 3")
def the_programs_of_the_third_condition():
    """With q = 1, the family D + j alpha N is tested by two printed matrices with six columns, on 11 and 9
    frequencies."""
    num, den = transformed((100, 10, 50), PRINTED, 1)
    real, imaginary = on_axis(den + num * I)
    return false_as_printed(
        "The imaginary part has seven coefficients, and the real part has no term of degree 6",
        (real.degree(), imaginary.degree()) == (5, 6),
        corrected="rotate the polynomial, and use seven columns and 11 frequencies for both parts",
        finding=facts(
            complex_stable_range(den, num * I) == [(-inf, 0), (0, inf)],
            [len(separating_frequencies(den + num * I * alpha)) == 11 for alpha in (1, -3)],
            about="the gains (100, 10, 50), with frequencies at alpha = 1 and -3",
        ),
    )
