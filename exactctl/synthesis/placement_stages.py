"""Pole placement with several inputs and several outputs, in two linear stages.

A constant gain places up to m - 1 poles, and leaves an input direction that cannot move them (Davison and Wang).
A controller on that one input places the rest (Brasch and Pearson). The dual swaps inputs and outputs.
"""

from collections.abc import Iterator
from math import prod
from random import Random

from flint import fmpq, fmpq_mat, fmpq_poly

from ..algebra.identities import Equations, Identity
from ..algebra.matrices import column
from ..algebra.polynomial_matrices import UNIT
from ..model.systems import StateSpace
from ..model.transfer import Transfer
from .placement_channel import Channel, dual

_ROUNDS = 24


def controllers(plant: StateSpace, target: fmpq_poly, start: fmpq_mat | None = None) -> Iterator[StateSpace]:
    """Exact solutions for a minimal plant, from directions drawn at random. They stay close to a `start`."""
    random, (outputs, inputs) = Random(0), plant.shape
    factors = [fmpq_poly(f) for f, power in target.numer().factor()[1] for _ in range(power)]
    order = target.degree() - plant.a.nrows()
    for attempt in range(_ROUNDS):
        size = 1 + attempt + (1 << attempt) // 64
        gain = _drawn(inputs, outputs, random, size * (attempt > 1)) if start is None else start
        for view, seed, flip in ((plant, gain, False), (dual(plant), gain.transpose(), True)):
            least, most = plant.a.nrows() - (order + 1) * view.shape[0], view.shape[1] - 1
            share = random.randint(max(least, 0), most) if attempt % 4 == 3 and least < most else least
            first = _first_stage(factors, share, most, random)
            if (first.degree() >= least or attempt < 4) and (
                found := _attempt(view, target, first, seed, random, size, start is not None)
            ):
                yield dual(found) if flip else found


def _drawn(rows: int, columns: int, random: Random, size: int) -> fmpq_mat:
    return fmpq_mat(rows, columns, [random.randint(-size, size) for _ in range(rows * columns)])


def _first_stage(factors: list[fmpq_poly], least: int, most: int, random: Random) -> fmpq_poly:
    """A rational factor whose degree is in that range, or else 1."""
    reached: dict[int, list[fmpq_poly]] = {0: []}
    for f in random.sample(factors, len(factors)):
        reached = {size + f.degree(): [*taken, f] for size, taken in reached.items() if size < most} | reached
    return prod(next((reached[size] for size in range(max(least, 0), most + 1) if size in reached), []), start=UNIT)


def _attempt(
    plant: StateSpace, target: fmpq_poly, first: fmpq_poly, gain: fmpq_mat, random: Random, size: int, gentle: bool
) -> StateSpace | None:
    """If `gentle`, each stage changes the gain as little as it can."""
    outputs, inputs = plant.shape
    direction = _drawn(inputs, 1, random, size)
    if first.degree() > 0:
        if (loop := plant.with_feedback(StateSpace.static(gain))) is None:
            return None
        mix = _drawn(1, outputs, random, size)
        seen = Transfer.of(StateSpace.static(mix).after(loop))
        equations = Equations([Identity([*map(fmpq_poly, seen.num[0])], [-fmpq_poly(seen.den)], first)], [0] * inputs)
        if equations.solution is None:
            return None
        gain = gain + _constants((equations.smallest() if gentle else equations.solution)[0]) * mix
        steps = (_constants(step) * fmpq(random.randint(1, size)) for step in equations.kernel())
        direction = sum(steps, fmpq_mat(inputs, 1))
    if (loop := plant.with_feedback(StateSpace.static(gain))) is None:
        return None
    channel = Channel(Transfer.of(loop.after(StateSpace.static(direction))), target)
    if (row := channel.solution()) is None:
        return None
    if gentle and channel.is_well_posed(smallest := channel.equations.smallest()[0]):
        row = smallest
    rest = channel.state_space(row)
    return StateSpace(rest.a, rest.b, direction * rest.c, gain + direction * rest.d)


def _constants(row: list[fmpq_poly]) -> fmpq_mat:
    return column([p[0] for p in row])
