"""An exact multivariable controller near a candidate, or a point in the plane at which none can fit."""

from collections.abc import Iterator
from itertools import islice

from flint import fmpq, fmpq_mat, fmpq_poly

from ..algebra.identities import Equations, Identity
from ..algebra.matrices import assemble, identity
from ..algebra.numbers import ONE, TWO, Complex, log2, simplest_between
from ..algebra.polynomial_matrices import value
from ..algebra.root_matching import approximate_roots
from ..model.outcome import Table
from ..model.systems import StateSpace
from ..model.transfer import Transfer
from .placement_modes import block
from .placement_stages import controllers

_NEWTON_STEPS = 6


def _static(plant: StateSpace, controller: StateSpace) -> tuple[StateSpace, fmpq_mat]:
    """The same loop, with the controller's states as integrators beside the plant, and the gain [D C; -B -A]."""
    r = controller.a.nrows()

    def beside(m: fmpq_mat, corner: int) -> fmpq_mat:
        return assemble([[m, fmpq_mat(m.nrows(), r)], [fmpq_mat(r, m.ncols()), identity(r) * corner]])

    wide = StateSpace(beside(plant.a, 0), beside(plant.b, 1), beside(plant.c, 1), beside(plant.d, 0))
    return wide, assemble([[controller.d, controller.c], [-controller.b, -controller.a]])


def _dynamic(gain: fmpq_mat, order: int) -> StateSpace:
    (u, x), (y, z) = ((range(size - order), range(size - order, size)) for size in (gain.nrows(), gain.ncols()))
    return StateSpace(-block(gain, x, z), -block(gain, x, y), block(gain, u, z), block(gain, u, y))


def controller_near(plant: StateSpace, target: fmpq_poly, candidate: StateSpace, within: fmpq) -> StateSpace | None:
    """For a minimal plant."""
    wide, centre = _static(plant, candidate)
    for gain in _gains(wide, target, centre, within):
        if all(abs(x) <= within for x in (gain - centre).entries()):
            return _dynamic(gain, candidate.a.nrows())
    return None


def _gains(plant: StateSpace, target: fmpq_poly, gain: fmpq_mat, within: fmpq) -> Iterator[fmpq_mat]:
    """Exact solutions: simple roundings, then the two stages from ever better starts by Newton's method."""
    shape = gain.nrows(), gain.ncols()
    for slack in (0 * within, within, within / 1000, within / 10**6):
        simple = fmpq_mat(*shape, [simplest_between(x - slack, x + slack) for x in gain.entries()])
        if (loop := plant.with_feedback(StateSpace.static(simple))) and loop.a.charpoly() == target:
            yield simple
    for step in range(_NEWTON_STEPS if within else 0):
        exact = [found.d for found in islice(controllers(plant, target, gain), 3)]
        yield from exact
        if not exact or (change := _newton(plant, target, gain)) is None:
            return
        unit = TWO ** (log2(within) - 16 * (step + 1))
        gain = gain + fmpq_mat(*shape, [round(x / unit) * unit for x in change])


def _newton(plant: StateSpace, target: fmpq_poly, gain: fmpq_mat) -> list[fmpq] | None:
    """The least change that is right to first order. The derivatives are the closed loop's numerators."""
    if (loop := plant.with_feedback(StateSpace.static(gain))) is None:
        return None
    g, (outputs, inputs) = Transfer.of(loop), plant.shape
    wanted = target * g.den.leading_coefficient()
    slopes = [fmpq_poly(g.num[j][i]) - loop.d[j, i] * wanted for i in range(inputs) for j in range(outputs)]
    equations = Equations([Identity(slopes, [wanted - g.den])], [0] * len(slopes))
    return None if equations.solution is None else [p[0] for p in equations.smallest()[0]]


def out_of_reach(plant: StateSpace, target: fmpq_poly, candidate: StateSpace, within: fmpq) -> Table | None:
    """A point at which the closed-loop polynomial cannot move as far as the target. It is tried at the poles."""
    wide, centre = _static(plant, candidate)
    if (loop := wide.with_feedback(StateSpace.static(centre))) is None:
        return None
    g = Transfer.of(loop, "characteristic")
    far = within * sum(map(abs, loop.d.entries()))
    poles = [z for f, _ in target.numer().factor()[1] for z in approximate_roots(f, 128) if z.im >= 0]
    beside = [z + Complex(TWO**-k) for k in (0, 20) for z in poles]
    for s in [*poles, *beside, *(Complex(fmpq(k)) for k in range(target.degree() + 1))]:
        if (den := value(fmpq_poly(g.den), s)).norm():
            scale = den.reciprocal()
            entries = (value(fmpq_poly(p), s) * scale for row in g.num for p in row)
            here = within * sum(abs(z.re) + abs(z.im) for z in entries)
            ratio = (value(target, s) * scale).re * g.den.leading_coefficient()
            if max(here, far) < 1 and abs(ratio - 1) > here / (ONE - here) + abs(ratio) * far / (ONE - far):
                return {"at": s, **g.shown}
    return None
