"""Section 7. The library takes plants in the forward shift, so each is written here with 1/z for z."""

from fractions import Fraction

import exactctl

from .. import facts, false_as_printed, holds, statement
from ..decimals import numbers, rounds_to
from .tools import EXAMPLE_72, EXAMPLE_73, EXAMPLE_74, Problem, Sequence, kernel


def peak_of(plant):
    result = exactctl.minimum_peak(plant)
    return holds(result) and result.values["peak"]


@statement("Example 7.1")
def an_optimum_with_a_constant_tail():
    """For z(z - 0.5)/((z - 0.1)(1 - 0.5z)) and a step, the optimum is 1, -11.5 and then 13.5 for ever. With the pole
    0.999 it becomes 1, -11.5015, 13.515, ..., a peak that a finite sequence first reaches at degree 11."""
    problem = Problem(numbers("0 1/2 1/10"), [1, 2, 0])
    moved = problem.solve(degree=2, pole=Fraction("0.999"))
    return facts(
        problem.optimal(Sequence(numbers("1 -11.5"), numbers("13.5")), numbers("9 9/4 -45/4")),
        peak_of("(2 - z)/((10 - z)(2z - 1))") == Fraction("13.5"),
        [moved.head == numbers("1 -11.5015"), moved.cycle == numbers("13.5150015")],
        problem.solve(degree=11).peak < moved.peak < problem.solve(degree=10).peak,
        about="the optimum, its dual and the decaying designs",
    )


@statement("Example 7.2")
def an_optimum_with_an_alternating_tail():
    """For z(z + 0.7)(z - 0.5)/(z - 0.6) and a step, ν = 9.89088. The optimum is 1, 5.52196, 2.84656, then -ν up to
    index 17, and alternates from there."""
    phi = EXAMPLE_72.solve(degree=17, pole=-1)
    return facts(
        EXAMPLE_72.optimal(phi, [a * phi.peak / 8106 for a in (-1326, 255, 4641, -3570)]),
        peak_of("(10 + 7z)(2 - z)/(z^2 (10 - 6z))") == phi.peak < EXAMPLE_72.solve(degree=16, pole=-1).peak,
        [rounds_to(phi[k], printed) for k, printed in enumerate(["1.00000", "5.52196", "2.84656", "-9.89088"])],
        [phi[k] for k in range(3, 19)] == [-phi.peak] * 15 + [phi.peak],
        about="the optimum and its dual",
    )


@statement("Example 7.2, third order")
def the_short_design_has_other_digits():
    """The sequence 1, 5.50557, 2.88428 and then -9.89574 for ever also interpolates."""
    printed = ["1.00000", "5.50557", "2.88428", "-9.89574"]
    *head, tail = map(Fraction, printed)
    short, long = (EXAMPLE_72.solve(degree=m, pole=1) for m in (3, 19))
    return false_as_printed(
        "It misses the constraint at -0.7 by 0.032; its digits are those of the design with m = 19",
        [
            rounds_to(abs(EXAMPLE_72.transform(Sequence(head, [tail]))[1] - EXAMPLE_72.b[1]), "0.032"),
            [rounds_to(long[k], digits) for k, digits in enumerate(printed)],
            long[18] == long.peak,
        ],
        corrected="the design with m = 3 is 1, 214/39, 38/13 and then -386/39, with the peak 9.89744",
        finding=facts(
            short == Sequence(numbers("1 214/39 38/13"), numbers("-386/39")),
            EXAMPLE_72.transform(short) == EXAMPLE_72.b,
            rounds_to(short.peak, "9.89744"),
            about="that design",
        ),
    )


@statement("Example 7.3")
def a_segment_of_periodic_optima():
    """For the value 1 + j/2 at (1 + j)/2, ν = 9/20. The cycle ν, ν, ν, γ, -ν, -ν, -ν, 4γ + 3/2 is optimal exactly for γ
    from -9/20 to -21/80, and the finite dual has one optimum.

    The constraints are affine in γ and the peak is convex, so the ends of the interval decide.
    """
    nu, ends, step = Fraction(9, 20), numbers("-9/20 -21/80"), Fraction(1, 10**9)

    def cycle(gamma):
        return Sequence([], [nu, nu, nu, gamma, -nu, -nu, -nu, 4 * gamma + Fraction(3, 2)])

    return facts(
        [EXAMPLE_73.optimal(cycle(gamma), numbers("3/10 3/10")) for gamma in ends],
        [cycle(ends[0] - step).peak > nu, cycle(ends[1] + step).peak > nu],
        EXAMPLE_73.solve().peak == nu,
        len(kernel([EXAMPLE_73.column(3), EXAMPLE_73.column(7)], 2)) == 1,
        EXAMPLE_73.finite_dual(EXAMPLE_73.columns(0, 8)) == (nu, [tuple(numbers("3/10 3/10"))]),
        about="the optima and their dual",
    )


@statement("Example 7.4")
def a_finite_dual_that_misleads():
    """For (z + 0.9)(z - 0.5), the step itself is the optimal error, with a dual that uses the node 0.5 alone. No
    optimal vertex of the finite dual is aligned with it, until the constraint at -0.9 is dropped."""
    step, reduced = Sequence([], [1]), Problem([Fraction(1, 2)], [2])
    duals = [EXAMPLE_74.finite_dual(EXAMPLE_74.columns(m)) for m in range(1, 7)]
    return facts(
        EXAMPLE_74.optimal(step, numbers("0 1/2")),
        peak_of("(10 + 9z)(2 - z)/z^2") == 1,
        [value == 1 and not any(EXAMPLE_74.aligned(step, alpha) for alpha in optima) for value, optima in duals],
        tuple(numbers("-19/28 19/28")) in duals[0][1],
        [reduced.aligned(step, alpha) for alpha in reduced.finite_dual(reduced.columns(1))[1]],
        about="the optimum, and the finite duals with m = 1 to 6",
    )
