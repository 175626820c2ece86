"""A dual sequence that is aligned with a given periodic one for all time, from one finite linear program.

Let the nodes' q-th powers be l_1 >= ... >= l_n >= 0, and let E shift a residue class u by one step. If the first
sample of (E - l_i)...(E - l_n) u is nonnegative for each i, and so is that of u, then u >= 0 for good: undo the factors
one by one. A class that keeps its sign passes this test once the head is long enough.
"""

from flint import fmpq, fmpq_poly

from ..algebra.numbers import dot
from ..algebra.polynomials import X
from ..algebra.simplex import Feasible, Variable, feasibility
from .congruence import Congruence, Shape, inverse
from .duals import Exact


def periodic_part(conditions: Congruence, period: int) -> Congruence:
    """The conditions at the nodes whose power `period` is rational and not negative."""
    powers = ((f, X**period % f.polynomial) for f in conditions.factors if not f.outside)
    return conditions.only(f for f, power in powers if power.degree() <= 0 and power[0] >= 0)


def aligned(conditions: Congruence, shape: Shape, entries: list[fmpq]) -> Exact | None:
    """For the periodic part of the conditions, and a sequence that meets them."""
    (m, q, _), modulus, peak = shape, fmpq_poly(conditions.modulus), max(map(abs, entries))
    powers = [((X**q % f.polynomial)[0], j) for f in conditions.factors for j in range(f.power)]
    peeled = [X**0]
    for value, _ in sorted(set(powers))[:-1]:
        peeled.append(peeled[-1] * (X**q - value) % modulus)
    variables, delay = list[Variable](), X**0
    for k, x in enumerate(entries):
        for test in peeled if k >= m else peeled[:1]:
            column = conditions.reduced(delay * test)
            variables += [Variable([way * c for c in column]) for way in (1, -1) if way * x > -peak]
        delay = delay.left_shift(1) % modulus
    answer = feasibility(variables, conditions.reduced(-conditions.remainder))
    if isinstance(answer, Feasible):
        return None
    undo = inverse(shape.den, modulus)  # carry the sequence over to the numerator
    start = [dot(answer.multipliers, conditions.reduced(undo.left_shift(k))) for k in range(conditions.order)]
    return Exact(conditions.modulus, start).least()
