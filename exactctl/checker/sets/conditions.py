"""Each requirement on a cell: `inside` shows that its interior meets it, and `outside` that none of its points does.

Inside, no root or crossover passes its limit anywhere in the cell, so the cell's centre stands for all of it. Both
take each loop at its full degree.
"""

from collections.abc import Iterator
from typing import Protocol

from ..kinds.stable import region
from ..parsing import Json, rational
from ..rules.cells import Cell, keeps_sign
from . import maps, roots
from .measured import Measured
from .problem import Loop, Problem, leading


class Condition(Protocol):
    def inside(self, cell: Cell, proof: Json) -> None: ...

    def outside(self, cell: Cell, proof: Json) -> None: ...


def _on_loop(loop: Loop, requirement: Json, time: str) -> Condition:
    kind, standard = requirement["claim"], region({"time": time})
    if kind == "stable":
        return roots.of_family(loop, region(requirement | {"time": time}))
    if kind in ("gain-margin", "phase-margin"):
        parts, bound = loop.parts(loop.family.vertices[0], standard), rational(requirement["at_least"])
        return roots.of_gains(*parts, bound) if kind == "gain-margin" else roots.Phase(*parts, bound)
    if kind == "nonnegative-impulse":
        h = maps.weighted(loop, requirement, region({"time": "continuous"}))  # in its own variable, in either time
        return maps.Impulse(h.den, h.num, standard.discrete)
    h = maps.weighted(loop, requirement, standard)
    if kind == "absolutely-stable":
        return maps.Sector(h.den, h.num, requirement["sector"], h.m < h.n and not standard.discrete)
    if kind == "hinf-norm":
        return maps.peak(h, rational(requirement["below"]))
    return maps.real_part(h, requirement["sense"] != "nonstrict", standard.discrete)


def conditions(problem: Problem) -> Iterator[Condition]:
    """By requirement, and then by plant."""
    for requirement in problem.require:
        if requirement["claim"] == "stable-from-data":
            yield Measured(*problem.controller, requirement)
        else:
            yield from (_on_loop(loop, requirement, problem.time) for loop in problem.loops)


def has_a_denominator(cell: Cell, problem: Problem) -> bool:
    """Whether the controller's denominator keeps its degree inside the cell."""
    return keeps_sign(cell.values(leading(problem.controller[1])))
