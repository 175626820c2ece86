"""Count the poles of a system or a closed loop against a region."""

from dataclasses import replace

from ..algebra.characteristic import characteristic
from ..model.loops import Loop
from ..model.outcome import Table
from ..model.region import Region
from ..model.systems import StateSpace, System
from .counts import Method, RootCounts
from .matrices import count_eigenvalues
from .polynomials import count_roots


def count_poles(system: System, region: Region, method: Method | None = None, digits: int = 12) -> RootCounts:
    if isinstance(system, StateSpace):
        return count_eigenvalues(system.a, region, method, digits)
    return count_roots(system.den.numer(), region, method, digits)


def count_closed_loop(
    loop: Loop, region: Region, method: Method | None = None, digits: int = 12
) -> tuple[RootCounts | None, Table]:
    """The counts, or None if the loop is ill posed; and the proof of either."""
    if loop.in_state_space:
        a = loop.matrix()
        counts = None if a is None else count_eigenvalues(a, region, method, digits)
        return counts, counts.proof if counts else {}
    p = loop.polynomial()
    counts = None if p is None else count_roots(p.numer(), region, method, digits)
    proof = counts.proof if counts else {}
    for part in (loop.plant, loop.controller):
        if isinstance(part, StateSpace):  # beside an improper part, so the checker too needs its transfer function
            proof = {"characteristic": characteristic(part.a)[1], "roots": proof}
    return counts and replace(counts, proof=proof), proof
