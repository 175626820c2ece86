"""Sections 5 and 6: properties of the optimum, and designs that decay."""

from fractions import Fraction
from itertools import combinations, count
from math import prod

import sympy
from sympy.polys.matrices import DomainMatrix

import exactctl

from .. import effort, exhaustively, facts, false_as_printed, holds, refuted, sampled, statement, symbolically
from ..decimals import numbers
from .tools import EXAMPLE_73, EXAMPLE_411, Problem, Sequence, dot, draw_real, kernel, power

HALF = Fraction(1, 2)


@statement("Section 5, order")
def the_head_grows_with_the_pole():
    """For the plant (z - β)/(z - γ) with 0 < β < γ < 1 and a step, P1 reaches the optimum when m - 1 is the largest k
    with γ^k ≥ 1/2. No smaller m does, except that one less serves if γ^k is 1/2."""
    parts = effort(10, 24)

    def test(case):
        zero, pole = case
        problem, m = Problem([zero, pole], [1 / (1 - zero), 0]), next(k for k in count() if pole**k < HALF)
        least, best = m - (pole ** (m - 1) == HALF), problem.solve().peak
        shorter = problem.solve(degree=least - 1, pole=1)
        return [problem.solve(degree=k, pole=1).peak == best for k in {least, m}], not shorter or shorter.peak > best

    cases = combinations([Fraction(k, parts) for k in range(1, parts)], 2)
    return exhaustively(test, cases, f"β and γ among the multiples of 1/{parts}")


@statement("Section 5, one plant")
def seven_samples_before_the_tail():
    """For β = 1/2 and γ = 9/10 the formula gives m = 7, and ν is 4251528/4157969."""
    problem = Problem(numbers("1/2 9/10"), [2, 0])
    nu, last, *alpha = (Fraction(k, 4157969) for k in (4251528, 779032, 2125764, -62500))
    return facts(
        problem.optimal(Sequence([nu] * 6 + [last], [-nu]), alpha),
        problem.solve().peak == nu,
        about="the optimum and its dual",
    )


@statement("Section 5, uniqueness")
def other_optima_need_not_be_rational():
    """Optima need not be unique, or even rational. In Example 7.3, z³(1 + 4z⁴)g(z⁴)/40 may be added to one, for any
    sequence g of zeros and ones."""
    phi = Sequence([], numbers("9/20 9/20 9/20 -3/10 -9/20 -9/20 -9/20 3/10"))
    return facts(
        EXAMPLE_73.optimal(phi, numbers("3/10 3/10")),
        power(EXAMPLE_73.nodes[0], 4) == (Fraction(-1, 4), 0),
        [abs(phi[k]) + Fraction(1 + 4, 40) <= phi.peak for k in (3, 7)],
        about="the optimum, the factor's root at the node, and the room in every fourth entry",
    )


@statement("Corollary 5")
def doing_nothing_is_feasible():
    """With two parameters, ν is at most the peak of the command w. It equals it, and w is optimal, exactly when a
    nonzero dual sequence is aligned with w.

    Half of the commands follow the signs of a dual sequence, and half of those are then spoilt in one entry.
    """

    def draw(rng):
        problem = draw_real(rng)
        if rng.randrange(2):
            return problem.nodes, Sequence([rng.randint(-3, 3) for _ in range(4)], [rng.choice([-3, 1, 3])])
        [alpha] = kernel([problem.column(k) for k in rng.sample(range(4), len(problem.b) - 1)], len(problem.b))
        end = problem.settles(alpha)
        signs = [(y > 0) - (y < 0) for y in (dot(alpha, problem.column(k)) for k in range(end + 2))]
        signs[rng.randrange(end)] *= rng.choice([1, -1])
        return problem.nodes, Sequence(signs[:end], signs[end:])

    def test(case):
        nodes, w = case
        problem = Problem(nodes, Problem(nodes, nodes).transform(w))
        if len(duals := problem.duals(w)) > 1:
            return None
        best = problem.solve().peak
        return best <= w.peak, (best == w.peak) == any(problem.aligned(w, alpha) for alpha in duals)

    return sampled(test, draw, effort(20, 300), "commands, for plants with two or three real zeros")


@statement("Corollary 5, instances")
def steps_and_finite_commands():
    """With two parameters, a plant with a zero in (0, 1) cannot lower the peak of a step. A plant with unstable zeros
    and no delay always lowers that of a finite command."""
    sizes = effort(numbers("-3/4 -1/3 1/5 2/3"), numbers("-9/10 -3/4 -1/2 -1/3 1/5 1/2 2/3 9/10"))
    finite = {"1": 1, "(z - 2)/z": 2, "(3z^2 + z - 3)/z^2": 3}

    def test(zeros):
        plant = {"zeros": [1 / zero for zero in zeros], "poles": [0] * len(zeros), "gain": 1}
        for command, peak in finite.items():
            yield exactctl.minimum_peak(plant, command=command, configuration="two-parameter", below=peak)
        if max(zeros) > 0:
            step = exactctl.minimum_peak(plant, configuration="two-parameter")
            yield holds(step) and step.values["peak"] == 1

    cases = [*combinations(sizes, 1), *combinations(sizes, 2)]
    return exhaustively(test, cases, f"one or two zeros among {', '.join(map(str, sizes))}, three finite commands")


@statement("Section 6")
def moving_the_pole_needs_enough_unknowns():
    """Moving the pole of any candidate slightly off the circle, and solving its program again, gives a decaying
    sequence with nearly the same peak."""
    pole = sympy.Symbol("lambda")

    def identities(n):
        field, pole, *nodes = sympy.field(f"lambda a:{n}", sympy.QQ)
        for m in range(n - 1, n + 2):
            # The tail's column and the m before it make every power up to m, over 1 - λa.
            for a in nodes:
                tail = a**m / (1 - pole * a)
                for k in range(m + 1):
                    yield sum(pole ** (j - k) * a**j for j in range(k, m)) + pole ** (m - k) * tail == a**k / (
                        1 - pole * a
                    )
        powers = DomainMatrix([[a**k for k in range(n)] for a in nodes], (n, n), field.to_domain())
        yield powers.det() == prod(b - a for a, b in combinations(nodes, 2))

    (first, _), (second, _) = EXAMPLE_411.nodes
    return false_as_printed(
        "The optimum of Example 4.1.1 has m = 0, and with that m no λ other than -1 is feasible",
        [
            sympy.solve(EXAMPLE_411.b[0] * (1 - pole * first) - EXAMPLE_411.b[1] * (1 - pole * second)) == [-1],
            EXAMPLE_411.ask(degree=0, pole=-1),
            refuted(EXAMPLE_411.ask(degree=0, pole="-0.999")),
        ],
        corrected="with m ≥ n - 1 the constraints of P1 keep full rank for every λ, which makes its value continuous",
        finding=symbolically(
            identities, "the rank, for any λ and distinct nodes, m up to n + 1, n =", range(2, effort(4, 5))
        ),
    )
