"""The least degree of a nonnegative interpolant, or a proof that no degree serves.

The clam of infinite degree is the union of the finite ones, so doubling the degree finds any interpolant.
It is not closed, so a refutation may need two steps: a hyperplane that holds the data and so bounds the
degree, and a second one that refutes that degree.
"""

from typing import NamedTuple

from flint import fmpq

from ..algebra.numbers import ONE, ZERO, Complex
from ..algebra.simplex import Feasible, Variable, feasibility
from ..checker import limits
from ..errors import InputError
from ..model.outcome import Table
from . import ascent, clam, gale
from .clam import Separated
from .data import Data, Multipliers, per_node
from .nonnegative import ORIGIN, at_real_nodes, delayed, of_degree, undelayed

GENERAL_DEGREE = 512
"""How far the search goes when a node is negative or complex: for those no complete method is known."""


class Least(NamedTuple):
    sequence: list[fmpq]
    too_low: Multipliers  # refutes one degree less


class Never(NamedTuple):
    """The multipliers' sequence is nonnegative for every k. If they only bound the degree, `finite` refutes that."""

    multipliers: Multipliers
    degree: int
    finite: Multipliers | None = None

    def proof(self, nodes: list[Complex]) -> Table:
        proof: Table = {"multipliers": per_node(self.multipliers, nodes), "degree": self.degree}
        return proof | ({} if self.finite is None else {"finite": per_node(self.finite, nodes)})


class Beyond(NamedTuple):
    """No degree up to this one serves, and the search stops here."""

    degree: int


def least_degree(data: Data) -> Least | Never | Beyond:
    general = any(t.im or t.re < 0 for t in data.values)
    most = max(GENERAL_DEGREE, 2 * len(data.values)) if general else limits.DEGREE
    low, too_low = -1, dict[Complex, Complex]()
    degree = len(data.values)
    while not isinstance(answer := of_degree(data, degree), Feasible):
        if never := _never(data, degree, answer):
            return never
        low, too_low, degree = degree, answer, min(2 * degree, most)
        if low == degree or not _fits(data, degree):
            return Beyond(low)
    best = answer.point
    while (high := max((k for k, c in enumerate(best) if c), default=0)) > low + 1:
        middle = high - 1 if high <= len(data.values) else (low + high) // 2
        if isinstance(answer := of_degree(data, middle), Feasible):
            best = answer.point
        else:
            low, too_low = middle, answer
    return Least(best[: high + 1], too_low)


def _fits(data: Data, degree: int) -> bool:
    try:
        data.need_room(degree)
    except InputError:
        return False
    return True


def _never(data: Data, degree: int, finite: Multipliers) -> Never | None:
    """Given the multipliers that refute this degree, try for a refutation of every degree."""
    if ORIGIN in data.values:
        if data.values[ORIGIN].re < 0:
            return Never({ORIGIN: Complex(ONE)}, 0)
        later = _never(delayed(data), degree - 1, {})
        return later and Never(undelayed(later.multipliers), degree, None if later.finite is None else finite)
    nodes, values = data.positive()
    if not nodes:  # then a positive combination of the powers vanishes, and all data can be reached
        return None
    never = _by_facets(nodes, values, degree, finite)
    return never or (_by_dominance(data, nodes[0], degree) if len(nodes) < len(data.values) else None)


def _by_facets(nodes: list[fmpq], values: list[fmpq], degree: int, finite: Multipliers) -> Never | None:
    """Complete for positive nodes, once the degree is high enough.

    Take the fewest smallest nodes whose data fail. If the last value is too low, a facet that does not
    involve the degree says so for good. If it is too high, a higher degree reaches it unless the other data
    lie on the boundary of their clam, where the interpolant is unique.
    """
    while isinstance(answer := ascent.decide(nodes, values, degree), Separated):
        used = [t for t, y in zip(nodes, answer.multipliers) if y]
        if gale.is_facet(answer.facet, degree + 1):
            return Never(at_real_nodes(used, clam.inward_normal(used, answer.facet)), degree)
        smaller = nodes.index(used[0]) + 1
        nodes, values = nodes[smaller:], values[smaller:]
    facet = gale.cover([k for k, c in enumerate(answer.point) if c])
    if len(facet) >= len(nodes) or degree + 1 in facet:
        return None
    used = nodes[: len(facet) + 1]
    return Never(at_real_nodes(used, clam.inward_normal(used, facet)), degree, finite)


def _by_dominance(data: Data, lead: fmpq, degree: int) -> Never | None:
    """Look for multipliers whose term at the largest positive node outweighs the others past this degree."""
    kept = Data({t: v for t, v in data.values.items() if t.norm() <= lead**2})
    *head, tail = kept.powers(degree + 2)
    turns = [(t, unit) for t in kept.values for unit in (Complex(ONE), Complex(ZERO, ONE))[: 2 if t.im else 1]]
    turns.remove((Complex(lead), Complex(ONE)))
    for t, unit in turns:
        for size in (Complex(fmpq(len(turns))), Complex(fmpq(-len(turns)))):
            factors = {Complex(lead): Complex(ONE), t: unit * size}
            head.append([power * factors.get(node, ORIGIN) for node, power in zip(kept.values, tail)])
    answer = feasibility([Variable(kept.flat(row)) for row in [*head, tail]], kept.wanted())
    return None if isinstance(answer, Feasible) else Never(kept.multipliers(answer.multipliers), degree)
