"""Section 4: telling whether a candidate is optimal."""

from fractions import Fraction

import exactctl

from .. import effort, facts, false_as_printed, sampled, statement
from ..decimals import numbers, rounds_to
from .tools import EXAMPLE_72, EXAMPLE_74, EXAMPLE_411, Problem, Sequence, dot, draw_real, kernel

CANDIDATES = "candidates from P1, for two or three real nodes"


def draw_candidate(rng):
    return draw_real(rng), rng.randint(2, 5), rng.choice([1, -1])


@statement("Section 4, choice of m")
def a_steady_value_is_no_optimum():
    """Only a dual sequence shows that the search can stop. In Example 7.2, P1 with λ = 1 keeps one value for m = 3 to
    18 and then falls, and with λ = -1 it repeats a value too. In Example 4.1.1 the largest node is not active."""
    peaks = [EXAMPLE_72.solve(degree=m, pole=1).peak for m in range(3, 20)]
    fifth, sixth = (EXAMPLE_72.solve(degree=m, pole=-1).peak for m in (5, 6))
    return facts(
        set(peaks[:-1]) == {Fraction(386, 39)},
        peaks[-1] < peaks[0],
        fifth == sixth > EXAMPLE_72.solve().peak,
        EXAMPLE_411.optimal(EXAMPLE_411.solve(), numbers("1/2 0")),
        about="the two examples",
    )


@statement("Theorem 4")
def optimal_means_aligned():
    """A sequence that interpolates is optimal exactly when some nonzero dual sequence is aligned with it."""

    def test(case):
        problem, m, pole = case
        phi = problem.solve(degree=m, pole=pole)
        if len(duals := problem.duals(phi)) > 1:
            return None
        return any(problem.aligned(phi, alpha) for alpha in duals) == (phi.peak == problem.solve().peak)

    return sampled(test, draw_candidate, effort(25, 400), CANDIDATES)


@statement("Example 4.1.1")
def an_alternating_optimum():
    """For the plant (z + 1/2)(z - 9/10) and the command (28 - 20z)/57, P1 with λ = 1 and m = 1 gives 0.649123 and
    -0.0526316, which no dual aligns with. With λ = -1 it gives the optimum 1/(3(1 + z))."""
    first, second = (EXAMPLE_411.solve(degree=1, pole=pole) for pole in (1, -1))
    library = exactctl.minimum_peak("(2 + z)(10 - 9z)/z^2", command="(28z - 20)/(57z)")
    return facts(
        EXAMPLE_411.transform(Sequence(numbers("28/57 -20/57"), [0])) == EXAMPLE_411.b,
        [rounds_to(first[0], "0.649123"), rounds_to(first[1], "-0.0526316"), EXAMPLE_411.duals(first) == []],
        [second[k] for k in range(3)] == numbers("1/3 -1/3 1/3"),
        EXAMPLE_411.optimal(second, numbers("1/2 0")),
        library,
        library.values["peak"] == Fraction(1, 3),
        about="both candidates and the dual",
    )


@statement("Equation (18)")
def the_finite_dual_needs_its_last_entry():
    """The dual of P1 bounds the l1 norm of the entries 0 to m - 1 of a finite dual sequence."""
    alpha, columns = [1, -1], EXAMPLE_411.columns(1)

    def test(case):
        problem, m, pole = case
        return problem.finite_dual(problem.columns(m, 1, pole))[0] == problem.solve(degree=m, pole=pole).peak

    return false_as_printed(
        "In Example 4.1.1 with m = 1 it is then unbounded along α = (1, -1)",
        [dot(alpha, columns[0]) == 0, dot(alpha, EXAMPLE_411.b) > 0],
        corrected="with the entry m as well, which sums the tail, its value is that of P1",
        finding=sampled(test, draw_candidate, effort(20, 300), CANDIDATES),
        copy=True,
    )


@statement("Equation (19)")
def the_whole_dual_bounds_the_gap():
    """If the optimum of the finite dual has the l1 norm 1 + δ as a whole sequence, ν lies between the candidate's peak
    over 1 + δ and that peak. The norm can exceed 1, as the finite dual sees only the sum of the tail: in Example 7.2
    with m = 3 it is 1.00066, and the lower end is ν itself."""

    def bounds(problem, m, pole):
        value, (alpha, *_) = problem.finite_dual(problem.columns(m, 1, pole))
        return value / problem.norm(alpha), value

    def test(case):
        low, high = bounds(*case)
        return low <= case[0].solve().peak <= high

    low, high = bounds(EXAMPLE_72, 3, 1)
    facts(rounds_to(high / low, "1.00066"), low == EXAMPLE_72.solve().peak, about="Example 7.2")
    return sampled(test, draw_candidate, effort(20, 300), f"{CANDIDATES}, and Example 7.2")


@statement("Condition C1")
def slack_entries_fix_the_dual():
    """The finite dual has one optimum if n - 1 entries of the candidate are below its peak, and their columns are
    independent of each other and of b."""

    def test(case):
        problem, m, pole = case
        phi, columns = problem.solve(degree=m, pole=pole), problem.columns(m, 1, pole)
        slack = [column for k, column in enumerate(columns) if abs(phi[k]) < phi.peak]
        if len(kernel(slack, len(problem.b))) != 1 or kernel([*slack, problem.b], len(problem.b)):
            return None
        return len(problem.finite_dual(columns)[1]) == 1

    return sampled(test, draw_candidate, effort(20, 250), CANDIDATES)


@statement("Section 4.2.2")
def a_parallel_face_may_be_a_point():
    """If the normal γ of the dual's active face is a multiple of b, the dual has more than one optimum."""
    single, step = Problem([Fraction(1, 2)], [2]), Sequence([], [1])
    value, optima = EXAMPLE_74.finite_dual(EXAMPLE_74.columns(1))
    # For a step all signs are +, so γ is the step's transform.
    return false_as_printed(
        "For the value 2 at the one node 1/2, γ = b, and α = 1/2 is the only optimum",
        [single.transform(step) == single.b, single.finite_dual(single.columns(1)) == (1, [(Fraction(1, 2),)])],
        corrected="it may have more, and then one that is not aligned does not refute the candidate",
        finding=facts(
            EXAMPLE_74.transform(step) == EXAMPLE_74.b,
            value == 1 == EXAMPLE_74.solve().peak,
            len(optima) > 1,
            not all(EXAMPLE_74.aligned(step, alpha) for alpha in optima),
            about="Example 7.4 with m = 1",
        ),
    )
