"""Sections 2 and 3: duality, and the form of the optimum."""

from fractions import Fraction

import sympy

import exactctl

from .. import effort, facts, holds, sampled, statement, symbolically
from ..decimals import numbers
from .tools import Problem, Sequence, dot, draw_problem, power

PROBLEMS = "problems with two or three constraints, at real or complex nodes"


@statement("Theorem 1")
def the_peak_has_a_dual():
    """For distinct nodes inside the circle, the least peak equals the largest α.b over the dual sequences of l1 norm at
    most 1. Wherever an optimal dual is not zero, an optimal sequence is at its peak, with the same sign.

    The sequence is the library's. The dual is found from it, and its whole tail is summed.
    """

    def test(problem):
        phi = problem.solve()
        if len(duals := problem.duals(phi)) > 1:
            return None
        alpha = [a / problem.norm(duals[0]) for a in duals[0]]
        others = [[a + (i == j) * Fraction(sign, 9) for i, a in enumerate(alpha)] for j in (0, 1) for sign in (1, -1)]
        bounded = [dot(other, problem.b) <= phi.peak * problem.norm(other) for other in others]
        return problem.optimal(phi, alpha), problem.aligned(phi, alpha), bounded

    return sampled(test, draw_problem, effort(20, 250), PROBLEMS)


@statement("Definition D1")
def the_node_zero_can_set_the_peak():
    """Assuming that the largest active node is not 0 excludes more than trivial plants: for z(z + 1/2) and a step, the
    node 0 alone sets ν = 1."""
    problem = Problem(numbers("0 -1/2"), numbers("1 2/3"))
    phi = Sequence(numbers("1 2/3"), [0])
    library = exactctl.minimum_peak("(2 + z)/(2z^2)", configuration="two-parameter")
    return facts(
        problem.optimal(phi, [1, 0]),
        [alpha[1] for alpha in problem.duals(phi)] == [0],
        library,
        library.values["peak"] == 1,
        about="the optimum 1 + 2z/3 and its only dual",
    )


@statement("Assumption A1")
def outside_the_assumption():
    """The assumption is narrow. A node with rational parts meets it only at multiples of 45°, so (3 + 4j)/10 does not;
    with the value 1 + j/2, ν is enclosed instead. Rational quadratic factors add the multiples of 30°. Inside it, ν can
    be irrational: (3 - √5)/2 for the value 1 at the node (√5 - 1)/2.

    A root of unity of order q has degree φ(q), so a/ā, which has degree 2 at most, is one only if its 12th power is 1.
    """
    skew = exactctl.minimum_peak(nodes=["0.3+0.4j"], values=["1+0.5j"], digits=15)
    golden = exactctl.minimum_peak("(z^2 - z - 1)/z^2", command=1, configuration="two-parameter")
    sixths = [exactctl.minimum_peak(f"({zeros})/z^3") for zeros in ("z^2 - 3z + 3", "z^2 - 2z + 4")]
    low, high = golden.values["peak"].lo, golden.values["peak"].hi
    grid = [(x, y) for x in range(-12, 13) for y in range(1, 13)]
    return facts(
        all((power((x, y), 12)[1] == 0) == (abs(x) in (0, y)) for x, y in grid),
        [holds(found) and isinstance(found.values["peak"], Fraction) for found in sixths],
        skew,
        Fraction("0.7270474157856") < skew.values["peak"].lo <= skew.values["peak"].hi < Fraction("0.7270474157862"),
        golden,
        3 - 2 * high > 0 and (3 - 2 * high) ** 2 < 5 < (3 - 2 * low) ** 2,
        about="the angles of x + jy for integers up to 12, these two peaks, and those for zeros at 30° and 60°",
    )


@statement("Theorem 2")
def some_optimum_is_eventually_periodic():
    """Under assumption A1 some optimum is rational. Its tail is constant if the largest active node is positive,
    alternates if that is negative, and else has a period that is common to the nodes' angles."""

    def test(problem):
        phi = problem.solve()
        if len(duals := problem.duals(phi)) > 1:
            return None
        owners = problem.flat([(node, node) for node in problem.nodes])
        x, y = max((node for node, a in zip(owners, duals[0]) if a), key=lambda node: dot(node, node))
        form = {"pole": 1, "period": problem.period} if y else {"pole": 1 if x > 0 else -1}
        rational = problem.solve(degree=max(len(phi.head), problem.settles(duals[0])), **form)
        return problem.transform(rational) == problem.b, problem.aligned(rational, duals[0])

    return sampled(test, draw_problem, effort(20, 250), PROBLEMS)


@statement("Programs P1 and P2")
def the_constraints_sum_the_tails():
    """The constraints of P1 and P2 are the real and imaginary parts of the transforms (12) and (13) at the nodes.

    With w = exp(jθ), conjugation is w -> 1/w.
    """
    r, w, pole = sympy.symbols("r w lambda")

    def cos(k):
        return (w**k + w**-k) / 2

    def j_sin(k):
        return (w**k - w**-k) / 2

    def identities(m):
        tail = (r * w) ** m / (1 - pole * r * w)
        for part, sign in ((cos, 1), (j_sin, -1)):
            printed = r**m * (part(m) - pole * r * part(m - 1)) / (1 - 2 * pole * r * cos(1) + pole**2 * r**2)
            yield sympy.together((tail + sign * tail.subs(w, 1 / w)) / 2 - printed).as_numer_denom()[0]
            for q in (3, 4, 8):  # P2 needs w^q = 1
                cycle = (r * w) ** m / (1 - pole * (r * w) ** q)
                gap = (cycle + sign * cycle.subs(w, 1 / w)) / 2 - r**m * part(m) / (1 - pole * r**q)
                yield sympy.rem(sympy.together(gap).as_numer_denom()[0], w**q - 1, w)

    return symbolically(
        identities, "any node and λ, for P2 the periods 3, 4 and 8, the term of index", range(effort(3, 9))
    )


@statement("Theorem 3")
def finite_programs_find_the_best_of_each_form():
    """P1 with λ = 1 or -1, and P2 with λ = 1, give the least peak among the sequences of the three forms.

    The program's value comes from the vertices of its dual, and the least peak of the form from the library.
    """

    def draw(rng):
        problem = draw_problem(rng)
        form = (problem.period, 1) if any(y for _, y in problem.nodes) else (1, rng.choice([1, -1]))
        return problem, rng.randint(2, 4), *form

    def test(case):
        problem, m, q, pole = case
        phi = problem.solve(degree=m, period=q, pole=pole)
        return problem.transform(phi) == problem.b, phi.peak == problem.finite_dual(problem.columns(m, q, pole))[0]

    return sampled(test, draw, effort(20, 200), PROBLEMS)
