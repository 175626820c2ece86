"""A nonnegative interpolant of a given degree, or a hyperplane that shows there is none."""

from collections.abc import Sequence

from flint import fmpq

from ..algebra.numbers import ONE, ZERO, Complex
from ..algebra.simplex import Feasible, Variable, feasibility
from . import ascent
from .data import Data, Multipliers

ORIGIN = Complex(ZERO)


def of_degree(data: Data, degree: int) -> Feasible | Multipliers:
    """Positive nodes, with or without the node 0, go through the clam. All others go to the general linear program."""
    nodes, values = data.positive()
    if ORIGIN in data.values and degree > 0:
        first = data.values[ORIGIN].re
        if first < 0:
            return {ORIGIN: Complex(ONE)}
        rest = of_degree(delayed(data), degree - 1)
        return Feasible([first, *rest.point]) if isinstance(rest, Feasible) else undelayed(rest)
    if not data.values:
        return Feasible([ZERO] * (degree + 1))
    if len(data.values) == len(nodes) <= degree + 1:
        answer = ascent.decide(nodes, values, degree)
        return answer if isinstance(answer, Feasible) else at_real_nodes(nodes, answer.multipliers)
    return _general(data, [Variable(data.flat(row)) for row in data.powers(degree + 1)])


def near(data: Data, degree: int, candidate: list[fmpq], within: fmpq) -> Feasible | Multipliers:
    """A solution within that distance of the candidate, entry by entry. No multipliers are needed for an empty box."""
    box = around(candidate, within, degree)
    if box is None:
        return {}
    variables = [Variable(data.flat(row), *ends) for row, ends in zip(data.powers(degree + 1), box)]
    return _general(data, variables) if data.values else Feasible([v.start for v in variables])


def around(candidate: list[fmpq], within: fmpq, degree: int) -> list[tuple[fmpq, fmpq, fmpq]] | None:
    """For each entry a start and its two bounds; None if no nonnegative sequence of that degree is near enough."""
    padded = candidate + [ZERO] * (degree + 1 - len(candidate))
    if any(c + within < 0 or (k > degree and c > within) for k, c in enumerate(padded)):
        return None
    return [(max(c, ZERO), max(c - within, ZERO), c + within) for c in padded[: degree + 1]]


def _general(data: Data, variables: list[Variable]) -> Feasible | Multipliers:
    answer = feasibility(variables, data.wanted())
    return answer if isinstance(answer, Feasible) else data.multipliers(answer.multipliers)


def at_real_nodes(nodes: Sequence[fmpq], weights: Sequence[fmpq]) -> Multipliers:
    return {Complex(t): Complex(y) for t, y in zip(nodes, weights, strict=True)}


def delayed(data: Data) -> Data:
    """The node 0 fixes x_0. These are the data for x_1, x_2, ... at the other nodes."""
    first = data.values[ORIGIN]
    return Data({t: (v + -first) * t.reciprocal() for t, v in data.values.items() if t != ORIGIN})


def undelayed(multipliers: Multipliers) -> Multipliers:
    """Multipliers for `delayed` data, carried back: their sequence moves one place on, and starts with 0."""
    moved = {t: y * t.reciprocal() for t, y in multipliers.items()}
    return moved | {ORIGIN: Complex(-sum((y.re for y in moved.values()), ZERO))}
