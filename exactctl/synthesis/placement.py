"""Pole placement: which method serves a plant, and how close a given gain comes."""

from flint import fmpq, fmpq_poly

from ..algebra.characteristic import characteristic
from ..algebra.numbers import ZERO
from ..algebra.root_matching import approximate_roots, root_distance
from ..model.loops import Loop
from ..model.outcome import Outcome, Table
from ..model.systems import StateSpace, System
from ..model.transfer import Transfer
from .placement_channel import Channel
from .placement_modes import decomposed
from .placement_nearby import controller_near, out_of_reach
from .placement_stages import controllers
from .placement_vectors import state_feedback

_MOST_SHOWN = 24


def order_of(system: System) -> int:
    return system.a.nrows() if isinstance(system, StateSpace) else system.den.degree()


def place(plant: System, target: fmpq_poly, near: tuple[System, fmpq] | None) -> Outcome:
    """The target is monic, and has at least the plant's order as its degree."""
    if 1 in plant.shape:
        whole = Transfer.of(plant, "characteristic")
        channel = Channel(whole, target)
        if (row := channel.solution()) is None:
            notes = _unmet(channel.fixed, target) or {"cause": "ill posed" if channel.equations.solution else "order"}
            return Outcome(False, {}, {"multipliers": channel.refutation()} | whole.shown, notes)
        if near is None or plant.shape == (1, 1) or channel.order == 0:
            if near:
                row, multipliers = channel.near(*near)
                if multipliers:
                    return Outcome(False, {}, {"multipliers": multipliers} | whole.shown, {"cause": "far"})
                if row is None:
                    return Outcome(None, message="only ill-posed loops are found near the candidate: widen 'within'")
            scalar = plant.shape == (1, 1)
            return _proved(plant, channel.transfer_functions(row)[0] if scalar else channel.state_space(row), target)
    return _multivariable(plant.state_space(), target, near)


def _multivariable(plant: StateSpace, target: fmpq_poly, near: tuple[System, fmpq] | None) -> Outcome:
    parts = decomposed(plant)
    if notes := _unmet(parts.fixed, target):
        return Outcome(False, {}, parts.proof(), notes)
    movable = target // parts.fixed
    if near is None:
        if found := state_feedback(parts.minimal, movable) or next(controllers(parts.minimal, movable), None):
            return _proved(plant, found, target)
        order, (outputs, inputs) = target.degree() - order_of(plant), plant.shape
        message = (
            f"the method finds no {f'controller of order {order}' if order else 'constant gain'} for {inputs} inputs, "
            f"{outputs} outputs and {order_of(parts.minimal)} movable modes, though one may exist: ask for more poles"
        )
        return Outcome(None, message=message)
    candidate, within = near[0].state_space(), near[1]
    if proof := out_of_reach(plant, target, candidate, within):
        return Outcome(False, {}, proof, {"cause": "far"})
    if found := controller_near(parts.minimal, movable, candidate, within):
        return _proved(plant, found, target)
    message = (
        "no exact controller is found near the candidate, and none is excluded: "
        "widen or narrow 'within', or give the candidate as 'gain' to learn how far its poles are"
    )
    return Outcome(None, message=message)


def _unmet(fixed: fmpq_poly, target: fmpq_poly) -> Table:
    """The fixed modes that the target lacks, for people to read."""
    if (missing := fixed // fixed.gcd(target)).degree() == 0:
        return {}
    factors = missing.numer().factor()[1] if missing.degree() <= _MOST_SHOWN else []
    return {"cause": "fixed modes", "modes": [z for f, _ in factors for z in approximate_roots(f, 32)]}


def _closed(loop: Loop) -> tuple[fmpq_poly | None, Table]:
    if not loop.in_state_space:
        return loop.polynomial(), {}
    if (a := loop.matrix()) is None:
        return None, {}
    whole, proof = characteristic(a)
    return fmpq_poly(whole), {"characteristic": proof}


def _proved(plant: System, controller: System, target: fmpq_poly) -> Outcome:
    closed, proof = _closed(Loop(plant, controller))
    if closed is None or closed / closed.leading_coefficient() != target:
        raise ArithmeticError("a controller misses the poles that it was solved for")
    return Outcome(True, {"controller": controller}, proof)


def measure(loop: Loop, target: fmpq_poly, digits: int) -> Outcome:
    closed, proof = _closed(loop)
    if closed is None:
        return Outcome(False, notes={"cause": "ill posed"})
    if closed / closed.leading_coefficient() == target:
        return Outcome(True, {"distance": ZERO}, proof)
    distance, matching = root_distance(closed.numer(), target.numer(), digits)
    return Outcome(True, {"distance": distance}, proof | {"matching": matching})
