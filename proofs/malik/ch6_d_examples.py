"""Section VI.D: the two examples of order reduction."""

from functools import cache
from math import inf

import sympy
from sympy import I, Matrix, Rational

import exactctl

from .. import facts, false_as_printed, refuted, statement
from ..decimals import ends, rounds_to
from .ch6_c_reduction import stable_half_angles, youla
from .loops import closed, complex_stable_range, poly, proved_values, root_near, s, stable_range, system


def pair(text):
    return tuple(poly(part) for part in text.split("/"))


PLANT = pair("1 3 2 / 1 -10 35 -50 24")
START = pair("1000 13000 54000 72000 / 1 42 395 1050")
SECOND_ORDER = pair("1450 10290 18160 / 1 49.74 263.5")
FIRST_ORDER = pair("618.3 1525 / 1 22.66")
BOUNDED_SECOND_ORDER = pair("3013 19500 33750 / 1 94.03 485.2")
BOUNDED_FIRST_ORDER = pair("3054 3013 / 1 89.23")

DISKS = pair("0.0064432 0.0023196 0.071252 1.0002 0.10455 0.99551 / 1 0.161 6.004 0.5822 9.983 0.4073 3.982 0 0")
DISK_CONTROLLERS = {
    8: "0.191 0.039 1.1475 0.1603 1.913 0.1596 0.768 0.0327 / 1 1.298 6.824 7.235 13.91 10.29 9.59 3.351 1.382",
    7: "0.002304 0.000527 0.01372 0.002331 0.02274 0.002317 0.009068 0.00000857"
    " / 1 1.233 3.056 2.493 2.486 0.9420 0.3795 0.05178",
    6: "0.2943 0.2047 0.7812 0.4902 0.3791 0.2104 0.008968 / 1 1.241 3.104 2.529 2.451 0.9070 0.2938",
    5: "0.3030 2.829 0.3622 1.658 0.05818 0.002284 / 1 1.615 1.687 0.9683 0.3614 -0.2888",
    4: "-0.09514 0.2188 -0.03941 0.1309 0.005588 / 1 1.177 1.399 0.5578 0.2499",
    3: "0.02110 0.001600 0.01338 0.0002998 / 1 0.4461 0.2646 0.04818",
    2: "0.01580 0.1426 0.006308 / 1 0.4597 0.2365",
    1: "0.03304 0.000003404 / 1 0.1764",
}


def peak(plant, controller, **bound):
    return exactctl.hinf_norm(system(*plant), system(*controller), map="T", **bound)


def peak_is(plant, controller, printed):
    return rounds_to(proved_values(peak(plant, controller))["norm"], printed)


def rounded(x):
    return Rational(str(sympy.N(x, 20)))


def reduced_line(controller, near):
    """The controllers one order lower, as start + lambda direction, from cancelling the poles near those given.

    Lambda multiplies a unit null vector, which is added to the solution of least norm. The cancelled factor and that
    vector are irrational, and are rounded to 20 digits. What follows is exact for the rounded line."""
    roots = closed(PLANT, controller).nroots(n=25)
    chosen = [root for root in roots if any(abs(root - z) < 0.1 or abs(root - z.conjugate()) < 0.1 for z in near)]
    factor = poly([rounded(sympy.re(c)) for c in sympy.Poly(sympy.prod(s - root for root in chosen), s).all_coeffs()])
    size = factor.degree() - 1

    def remainder(p):
        return Matrix([p.rem(factor).nth(k) for k in range(size + 1)])

    def member(x, lead):
        k, q = poly(x[size:][::-1]), poly([lead, *x[:size][::-1]])
        return [poly([rounded(c) for c in p.quo(factor).all_coeffs()]) for p in youla(PLANT, controller, k, q)]

    columns = [controller[0] * s**k for k in range(size)] + [PLANT[1], PLANT[1] * s]
    rows = Matrix.hstack(*map(remainder, columns))
    least = rows.T * (rows * rows.T).LUsolve(-remainder(controller[0] * s**size))
    (null,) = rows.nullspace()
    return member(least, 1), member(null / rounded(sympy.sqrt(rounded(null.dot(null)))), 0)


@cache
def first_line():
    return reduced_line(START, [-6.123 + 24.195j, -5.187])


def at(line, value):
    return [a + b * Rational(value) for a, b in zip(*line)]


def prints_as(controller, printed):
    """The coefficients agree to four digits."""
    found, given = ([c for p in parts for c in p.all_coeffs()] for parts in (controller, printed))
    return len(found) == len(given) and all(abs(a - b) <= abs(b) / 2000 for a, b in zip(found, given))


def lower_end(intervals, printed):
    """The set is one interval, from the printed number upwards."""
    return len(intervals) == 1 and intervals[0][1] == inf and rounds_to(intervals[0][0], printed)


@cache
def stable_lambdas(degrees):
    """Where 2 D + exp(j theta) N is Hurwitz, for T = N/D on the first line."""
    angle = sympy.pi * degrees / 180
    turn = rounded(sympy.cos(angle)) + I * rounded(sympy.sin(angle))
    return complex_stable_range(*(closed(PLANT, part) * 2 + PLANT[0] * part[0] * turn for part in first_line()))


@statement("Example 12")
def reducing_a_third_order_controller():
    """For a plant of order 4, cancelling closed-loop poles takes a controller of order 3 to orders 2 and 1, which is
    the least. The poles and controllers are as printed, and the second pair of controllers keeps the peak of T below
    2."""
    loop, line = closed(PLANT, START), first_line()
    poles = [("-6.123", "24.195"), ("-6.691", "2.834"), ("-0.592", "0.800481"), ("-5.187", 0)]
    later = [("-12.588", "25.613"), ("-6.691", "2.833"), ("-0.592", "0.801")]
    return facts(
        loop.is_irreducible,
        [root_near(loop, *pole, "0.001") for pole in poles],
        [root_near(closed(PLANT, at(line, 2000)), *pole, "0.002") for pole in later],
        prints_as(at(line, 2000), SECOND_ORDER),
        prints_as(at(line, 10000), BOUNDED_SECOND_ORDER),
        [exactctl.stable(closed(PLANT, controller)) for controller in (SECOND_ORDER, FIRST_ORDER)],
        [peak(PLANT, controller, below=2) for controller in (BOUNDED_SECOND_ORDER, BOUNDED_FIRST_ORDER)],
        proved_values(exactctl.minimal_order(system(*PLANT)))["order"] == 1,
        about="poles, controllers and the least order",
    )


@statement("Example 12, norms")
def the_five_peaks():
    """The five controllers give T the peaks 3.2704, 2.1536, 12.9481, 1.6365 and 1.6049."""
    controllers = START, SECOND_ORDER, FIRST_ORDER, BOUNDED_SECOND_ORDER, BOUNDED_FIRST_ORDER
    peaks = "3.270846", "2.156450", "12.946388", "1.636489", "1.604982"
    return false_as_printed(
        "The first controller, which is given exactly, has a peak above 3.2708",
        refuted(peak(PLANT, START, below="3.2708")),
        corrected=f"the printed controllers give {', '.join(peaks)}",
        finding=facts([peak_is(PLANT, *case) for case in zip(controllers, peaks)], about="the peaks"),
    )


@statement("Example 12, ranges")
def the_ranges_of_lambda():
    """The first line of controllers stabilizes for lambda > -2365.9523. At 0, 45, 90, 135 and 180 degrees, the family
    for the bound 2 is Hurwitz from -7340.372, -954.659, 1432.454, 2842.117 and -7368.890 on."""
    stable = stable_range(*(closed(PLANT, part) for part in first_line()))
    found = {0: "-2716.462", 45: "-954.659", 90: "1432.454", 135: "2842.117", 180: "-1339.214"}
    return false_as_printed(
        "lambda = -2500 stabilizes, and -5000 fails at both 0 and 180 degrees",
        [
            exactctl.stable(closed(PLANT, at(first_line(), -2500))),
            [ends(lo)[0] > -5000 for degrees in (0, 180) for lo, _ in stable_lambdas(degrees)],
        ],
        corrected="stability starts at -2547.782, 0 degrees at -2716.462, and 180 degrees at -1339.214",
        finding=facts(
            lower_end(stable, "-2547.782"),
            [lower_end(stable_lambdas(degrees), end) for degrees, end in found.items()],
            about="the ranges, with the line and the angles rounded to 20 digits",
        ),
    )


@statement("Example 12, second range")
def the_range_of_the_second_step():
    """The second line of controllers, which has the printed first-order one at lambda = -9000, stabilizes for
    lambda < -8765.0404."""
    start, direction = reduced_line(at(first_line(), 2000), [-12.588 + 25.613j, -6.691 + 2.833j])
    line = start, [-p for p in direction]
    ((lo, hi),) = stable_range(*(closed(PLANT, part) for part in line))
    return false_as_printed(
        "lambda = -8500 stabilizes too",
        [prints_as(at(line, -9000), FIRST_ORDER), exactctl.stable(closed(PLANT, at(line, -8500)))],
        corrected="the range ends at -8362.466",
        finding=facts(lo == -inf, rounds_to(hi, "-8362.466"), about="the ends, with the line rounded to 20 digits"),
    )


@statement("Example 12, grid")
def the_grid_of_angles_misses():
    """A controller that passes at the multiples of 45 degrees, as those with lambda > 2842.117 do, has a peak below
    2."""
    controller = pair("1615.9 11268 19820 / 1 54.449 287.07")
    num, den = PLANT[0] * controller[0], closed(PLANT, controller)
    gaps = [(sympy.S(ends(lo)[1]), sympy.S(ends(hi)[0])) for lo, hi in stable_half_angles(num, den, 2)]
    return false_as_printed(
        "(1615.9s^2 + 11268s + 19820)/(s^2 + 54.449s + 287.07) passes at all eight, with a peak above 2.0006",
        [
            [any(lo < sympy.tan(sympy.pi * k / 8) < hi for lo, hi in gaps) for k in range(-3, 4)],
            exactctl.stable(den * 2 - num),
            refuted(peak(PLANT, controller, below="2.0006")),
        ],
        corrected="the peak passes 2 between lambda = 2854.13 and 2854.14",
        finding=facts(
            refuted(peak(PLANT, at(first_line(), "2854.13"), below=2)),
            peak(PLANT, at(first_line(), "2854.14"), below=2),
            about="those two points of the line, rounded to 20 digits",
        ),
    )


@statement("Example 13")
def the_four_disks():
    """Eight controllers, of orders 8 down to 1, stabilize the four disks with a peak of T below 1.5. The first has the
    peak 1.2683 and the last 1.004."""
    peaks = {8: "1.2683", 7: "1.0196", 6: "1.2074", 5: "10.0414", 4: "1.2858", 3: "1.3100", 2: "1.2426", 1: "1.0021"}
    return false_as_printed(
        "The controller of order 5 has a peak above 10",
        refuted(peak(DISKS, pair(DISK_CONTROLLERS[5]), below=10)),
        corrected=f"all are stable, with the peaks {', '.join(peaks.values())}",
        finding=facts(
            [peak_is(DISKS, pair(DISK_CONTROLLERS[order]), peaks[order]) for order in peaks], about="the peaks"
        ),
        copy=True,
    )


@statement("Example 13, plant")
def the_two_forms_of_the_disks():
    """The printed transfer function is that of the printed matrices, rounded to four digits, and both forms give the
    same verdict on each controller."""
    top = ["-0.161", "-6.004", "-0.58215", "-9.9835", "-0.40727", "-3.982", 0, 0]
    unit = sympy.eye(8).tolist()
    found = exactctl.transfer_function({"A": [top, *unit[:7]], "B": unit[0], "C": [0, 0, *DISKS[0].all_coeffs()]})
    plant = poly(found["num"]), poly(found["den"])
    return facts(
        prints_as(plant, DISKS),
        [
            bool(proved_values(peak(plant, pair(text), below="1.5", digits=3))) == (order != 5)
            for order, text in DISK_CONTROLLERS.items()
        ],
        about="the coefficients and the eight loops",
    )
