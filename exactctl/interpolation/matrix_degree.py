"""The least degree at which a search for a polynomial matrix succeeds."""

from collections.abc import Callable
from typing import NamedTuple

from ..algebra.identities import Equations, Near
from ..algebra.polynomial_matrices import PolyMatrix, degree
from ..model.outcome import Table


class Answer(NamedTuple):
    """A solution; or else `refute` gives a proof that there is none, or None if the question stays open."""

    solution: PolyMatrix | None
    refute: Callable[[], Table | None] = lambda: None

    @classmethod
    def of(cls, equations: Equations, near: Near | None = None) -> "Answer":
        if near is None:
            return cls(equations.solution, lambda: {"multipliers": equations.refutation()})
        solution, multipliers = equations.near(near)
        return cls(solution, lambda: {"multipliers": multipliers})


Search = Callable[[int], Answer]


def climb(search: Search, start: int, most: int) -> Answer:
    """The first success as the degree grows, or the failure at `most`."""
    level, step = min(start, most), 1
    while (answer := search(level)).solution is None and level < most:
        level, step = min(level + step, most), 2 * step
    return answer


def descend(search: Search, solution: PolyMatrix) -> tuple[PolyMatrix, Table | None]:
    """A solution from which no step down succeeds, and the proof that none is lower, if there is one.

    An elimination often gives the least degree at once, so one less is tried first.
    """
    failed, proof = -1, Answer(None, dict)
    level = degree(solution) - 1
    while failed < degree(solution) - 1:
        if (answer := search(level)).solution is None:
            failed, proof = level, answer
        else:
            solution = answer.solution
        level = (failed + degree(solution)) // 2
    return solution, proof.refute()
