"""Chapter III: static and low-order controllers for six plants. Examples 1 and 3 feed back u = +Ky."""

from sympy import I, Matrix, Poly, Rational, expand, eye, integrate, symbols

import exactctl

from .. import facts, false_as_printed, refuted, statement, symbolically
from ..decimals import rounds_to
from .ch3_1_inner_sets import program
from .tools import QUADRANTS, at, exact, has_parts, parts, printed, s, signs, text, within, x

k1, k2, k3, k4, k5 = symbols("k1:6")
kd, kp, ki = symbols("kd kp ki")


def under_static_gains(a, c):
    """det(sI - A - BKC), where the input drives the last state."""
    return (a + eye(a.rows)[:, -1] * Matrix([[k1, k2]]) * c).charpoly(s).as_expr()


@statement("Example 1")
def third_order_plant():
    """Two static gains give s^3 + K1 s^2 + (K2 - 5 K1 - 13) s + K2, with the printed parts. It is stable exactly when
    K1 > 1 and K2 (K1 - 1) > K1 (5 K1 + 13), and the programs find such gains.

    Routh asks K1, K2 and the determinant to be positive. With the first two, the determinant forces K1 > 1.
    """
    p = under_static_gains(exact("0 1 0; 0 0 1; 0 13 0"), exact("0 5 -1; -1 -1 0"))
    _, a2, a1, a0 = Poly(p, s).all_coeffs()
    [cell] = exactctl.interlacing_polyhedra(text(p), "k1 k2", ["14.5", 16], squared=True)
    return facts(
        expand(p - printed("0 0 1; -13 -5 1; 0 1 0; 1 0 0", k1, k2)) == 0,
        has_parts(p, "0 0 1; 0 -1 0", "-13 -5 1; -1 0 0", k1, k2),
        [a2 == k1, a0 == k2, expand(a2 * a1 - a0 - (k2 * (k1 - 1) - k1 * (5 * k1 + 13))) == 0],
        [within(cell, [3, 43]), exactctl.stable(at(p, k1=3, k2=43)), refuted(exactctl.stable(at(p, k1=3, k2=42)))],
        about="the polynomial, its parts, Routh's conditions, and a point on either side",
    )


LOOP_2 = expand(s * (s**3 + 1) * (s**2 + k4 * s + k5) + k1 * s**2 + k2 * s + k3)
POINT_2 = {"k1": "-0.2235", "k2": "-1.6020", "k3": "0.0339", "k4": "0.8879", "k5": "1.7594"}


def has_root(p, re, im):
    """Whether a root is within 0.0002 of both. Floats propose z, and a root lies within n |p(z)/p'(z)| of it."""
    guess = min(p.nroots(), key=lambda z: abs(complex(z) - complex(float(re), float(im))))
    a, b = (Rational(str(part)) for part in guess.as_real_imag())
    z, radius = a + b * I, Rational(1, 10**9)
    value, slope = (sum(part**2 for part in expand(q.as_expr(z)).as_real_imag()) for q in (p, p.diff()))
    near = max(abs(a - Rational(re)), abs(b - Rational(im))) + radius < Rational(2, 10**4)
    return near and p.degree() ** 2 * value < radius**2 * slope


@statement("Example 2")
def second_order_controller():
    """No first-order controller stabilizes 1/(s(s^3 + 1)). The printed second-order one does, with the poles
    -0.088 ± 1.027j, -0.2091 ± 0.5626j and -0.147 ± 0.2888j, and with the printed roots u of its parts.

    The gains are printed to four decimals, so the poles are compared to within 0.0002, and the roots u to 0.0001.
    """
    p = at(LOOP_2, **POINT_2)
    roots = [root for part in parts(p) for root in exactctl.real_roots(part).values["roots"]]
    listed = exact("0.056884 0.31025 0.55542 0.15912 0.48373")
    poles = [("-0.088", "1.027"), ("-0.2091", "0.5626"), ("-0.147", "0.2589")]
    located = [has_root(p, *pole) for pole in poles]
    return false_as_printed(
        "all six poles are located, and none is at -0.147 ± 0.2888j",
        located,
        corrected="the last pair is -0.147 ± 0.2589j",
        finding=facts(
            refuted(exactctl.stabilizable("1/(s(s^3 + 1))", {"order": 1})),
            expand(s**6 + k4 * s**5 + k5 * s**4 + s**3 + (k1 + k4) * s**2 + (k5 + k2) * s + k3) == LOOP_2,
            [exactctl.stable(p), located, len(roots) == 5],
            [abs(end / (1 + end) - u) < Rational(1, 10**4) for r, u in zip(roots, listed) for end in (r.lo, r.hi)],
            about="the first order, the polynomial, the poles to 0.0002, and the roots u to 0.0001",
        ),
        copy=True,
    )


LOOP_3 = printed(
    "6.3 2.2856 0; -448.7218 49.5229 2.2856; 1.2196 .072 49.5229; 2249.5 -2.6 .072; 458.4251 0 -2.6;"
    "96.5153 0 0; 10.171 0 0; 1 0 0",
    k1,
    k2,
)
STABLE_3 = [(152, 42), (20, 20), (23, 7), (179, 43)]


@statement("Example 3")
def saturn_booster():
    """The booster's seventh-order model gives the printed polynomial and parts, up to rounding, and two static gains
    stabilize it."""
    a = exact(
        "0 1 0 0 0 0 0; 0 0 0.2 -0.65 -0.002 2.6 0; -0.014 1 -0.041 0.0002 -0.015 -0.033 0; 0 0 0 0 1 0 0;"
        "0 0 0 -45 -0.13 255 0; 0 0 0 0 0 0 1; 0 0 0 0 0 -50 -10"
    )
    p = under_static_gains(a, eye(7)[:2, :])
    errors = Poly(p - LOOP_3, s, k1, k2).terms()
    even = "6.3 2.2856 0; -1.2196 -0.072 -49.5229; 458.4251 0 -2.6; -10.171 0 0"
    return facts(
        [abs(error) <= Rational("0.05" if term == (3, 0, 0) else "0.00005") for term, error in errors],
        has_parts(LOOP_3, even, "-448.7218 49.5229 2.2856; -2249.5 2.6 -0.072; 96.5153 0 0; -1 0 0", k1, k2),
        [exactctl.stable(at(loop, k1=first, k2=second)) for loop in (p, LOOP_3) for first, second in STABLE_3],
        about="the coefficients, the parts, and four pairs of gains on both polynomials",
    )


@statement("Example 3, signs")
def saturn_signs():
    """Gains are stabilizing if, at 0 and six rising frequencies, both parts have the signs +, -, -, +, +, -, -."""
    p, squares = at(LOOP_3, k1=180, k2=52), exact("0 8 10 16 16.2 80 90")
    good, separating = at(LOOP_3, k1=152, k2=42), [1, 6, 10, 20, 30, 80]
    [cell] = exactctl.interlacing_polyhedra(text(LOOP_3), "k1 k2", separating, squared=True)
    return false_as_printed(
        "K = (180, 52) has these signs at w^2 = 0, 8, 10, 16, 16.2, 80, 90, and is unstable",
        [
            [signs(parts(p), w2) == (side, side) for w2, side in zip(squares, (1, -1, -1, 1, 1, -1, -1))],
            refuted(exactctl.stable(p)),
        ],
        corrected="Po takes the signs +, +, -, -, +, +, -, as in Theorem 5",
        finding=facts(
            [signs(parts(good), w2) == QUADRANTS[i % 4] for i, w2 in enumerate([0, *separating])],
            [within(cell, [152, 42]), not within(cell, [180, 52]), program(p, squares[1:]) is None],
            about="these signs accept the stable (152, 42) and reject (180, 52)",
        ),
        copy=True,
    )


@statement("Example 3, root ranges")
def saturn_root_ranges():
    """For all stabilizing gains, the roots of Pe lie in (0.0042604, 0.2394), (0.683, 6.0015) and (26.2933, 44.4891),
    and those of Po in (0, 7.6114), (29.4393, 32.9093) and (57.5571, 97.5243)."""
    ranges = exact("0.0042604 0.2394; 0.683 6.0015; 26.2933 44.4891; 0 7.6114; 29.4393 32.9093; 57.5571 97.5243")
    loops = [at(LOOP_3, k1=first, k2=second) for first, second in STABLE_3]
    roots = [[root for part in parts(p) for root in exactctl.real_roots(part).values["roots"]] for p in loops]
    broken = {i for six in roots for i, r in enumerate(six) if r.hi < ranges[i, 0] or r.lo > ranges[i, 1]}
    positive = [[c.subs({k1: 0, k2: 0}), c.diff(k1), c.diff(k2)] for c in Poly(LOOP_3, s).all_coeffs()]
    sound = [
        r for part in parts(Poly(-LOOP_3, s)) for r in exactctl.root_ranges(text(part.as_expr(s)), "k1 k2", positive)
    ]
    return false_as_printed(
        "the stabilizing gains (23, 7) and (179, 43) between them break the first five ranges",
        [map(exactctl.stable, loops), broken == {0, 1, 2, 3, 4}],
        corrected="Lemmas 6 and 7 alone give sound ranges, which are far wider",
        finding=facts(
            [lo < r.lo and r.hi < hi for six in roots for r, (lo, hi) in zip(six, sound)],
            about="the six roots for four stabilizing gains, against the ranges for positive coefficients",
        ),
    )


PLANT_4 = "(s^3 + 3s^2 + 9)/(s^4 + 2s^3 + 3s^2 + 7s + 14)"
LOOP_4 = expand(s * (s**4 + 2 * s**3 + 3 * s**2 + 7 * s + 14) + (s**3 + 3 * s**2 + 9) * (kd * s**2 + kp * s + ki))


@statement("Example 4")
def disconnected_pid_set():
    """The PID loop has the printed polynomial and parts. Its stabilizing gains form a disconnected set, with a piece
    for each sign of the coefficients.

    Stabilizing gains lie in each of two separate windows of Kp, and none elsewhere. That there is no third piece is not
    claimed.
    """
    (a, b), (c, d) = exactctl.pid_kp_range(PLANT_4)
    loops = at(LOOP_4, kd="-1/2", kp="1/2", ki=2), at(LOOP_4, kd="-3/2", kp="-1.7", ki="-1/4")
    return facts(
        expand(LOOP_4 - printed("0 0 0 9; 14 0 9 0; 7 9 0 3; 3 0 3 1; 2 3 1 0; 1 1 0 0", kd, kp, ki)) == 0,
        has_parts(LOOP_4, "0 0 0 9; -7 -9 0 -3; 2 3 1 0", "14 0 9 0; -3 0 -3 -1; 1 1 0 0", kd, kp, ki),
        [rounds_to(a, "-1.870783554"), 9 * b == -14, rounds_to(c, "0.3156866066"), rounds_to(d, "0.5332629595")],
        [map(exactctl.stable, loops), loops[0].LC() > 0 > loops[1].LC()],
        refuted(exactctl.stabilizable(PLANT_4, "PID", box={"kp": [0, 0]})),
        about="the polynomial, its parts, the two windows of Kp, a point in each, and a proof that none has Kp = 0",
    )


@statement("Example 5")
def two_plants():
    """One first-order controller stabilizes both 2(2 - s)/((s + 1)(s + 2)) and (2 - s)/((s - 1)(s + 2)). The loops have
    the printed polynomials and parts, and their polyhedra meet."""
    plants = [(2 * (2 - s), (s + 1) * (s + 2)), (2 - s, (s - 1) * (s + 2))]
    tables = [
        ("0 0 4 2; 2 4 -2 3; 3 -2 0 1; 1 0 0 0", "0 0 4 2; -3 2 0 -1", "2 4 -2 3; -1 0 0 0"),
        ("0 0 2 -2; -2 2 -1 1; 1 -1 0 1; 1 0 0 0", "0 0 2 -2; -1 1 0 -1", "-2 2 -1 1; -1 0 0 0"),
    ]

    def checks(plant, table, squares):
        p = expand(plant[1] * (s + k3) + plant[0] * (k1 * s + k2))
        [cell] = exactctl.interlacing_polyhedra(text(p), "k1 k2 k3", squares, squared=True)
        yield expand(p - printed(table[0], k1, k2, k3)) == 0, has_parts(p, *table[1:], k1, k2, k3)
        yield within(cell, [2, 5, 4]), exactctl.stable(str(plant[0] / plant[1]), "(2s + 5)/(s + 4)")

    return facts(
        map(checks, plants, tables, ([10, 13], ["3/4", 2])),
        about="the polynomials, their parts, and (2s + 5)/(s + 4) in a polyhedron of each",
    )


PLANT_6 = "1/(s^2 - 0.1s + 1)"
LOOP_6 = expand((s**2 - s / 10 + 1) * (s + k2) + k1)


@statement("Example 6")
def bounded_set():
    """K1/(s + K2) stabilizes 1/(s^2 - 0.1s + 1) on a bounded set: 0.1 < K2 < 10 and
    -K2 < K1 < -0.1 K2^2 + 0.01 K2 - 0.1, of area 16.17165. The least stabilizing order is 1."""
    _, a2, a1, a0 = Poly(LOOP_6, s).all_coeffs()
    top, area = -(k2**2) / 10 + k2 / 100 - Rational(1, 10), Rational("16.17165")
    box = {"k1": [-11, 1], "k2": [0, 11]}
    found = exactctl.stabilizable(PLANT_6, "k1/(s + k2)", parameters="k1 k2", box=box, coverage="0.8")
    gains, least = exactctl.ControllerSet(found), exactctl.minimal_order(PLANT_6)
    return facts(
        expand(LOOP_6 - printed("0 1 1; 1 0 -0.1; -0.1 0 1; 1 0 0", k1, k2)) == 0,
        has_parts(LOOP_6, "0 1 1; 0.1 0 -1", "1 0 -0.1; -1 0 0", k1, k2),
        [a2 == k2 - Rational(1, 10), a1 == 1 - k2 / 10, a0 == k1 + k2, expand(a2 * a1 - a0 - (top - k1)) == 0],
        integrate(top + k2, (k2, Rational(1, 10), 10)) == area,
        [found, area in gains.volume, gains.bounded, least, least.values["order"] == 1],
        about="the polynomial, its parts, Routh's conditions, the area and the order",
    )


@statement("Example 6, outer set")
def two_sign_changes():
    """For a stable cubic, x Po - eta Pe has two sign changes, and this helps to bound the set from outside."""

    def identities():
        a0, a1, a2, positive = symbols("a0 a1 a2 e", positive=True)
        even, odd = parts(Poly([1, a2, a1, a0], s))
        top, middle, low = Poly(x * odd.as_expr() - positive * even.as_expr(), x).all_coeffs()
        return top.is_negative, middle.is_positive, low.is_negative

    p = at(LOOP_6, k1="-1/2", k2=1)
    even, odd = parts(p)
    return false_as_printed(
        "the stabilizing K = (-1/2, 1) has one sign change at eta = -1",
        [exactctl.stable(p), exactctl.descartes_bound(odd * x + even) == 1],
        corrected="eta must be positive, and then the test adds nothing to positive coefficients",
        finding=symbolically(identities, "any cubic with positive coefficients, and any eta > 0"),
    )
