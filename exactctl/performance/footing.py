"""What every performance claim rests on: a subject that is well posed and stable."""

from collections.abc import Callable
from dataclasses import replace

from flint import fmpz_poly

from ..errors import InputError
from ..model.outcome import Outcome, Table
from ..model.region import Region
from ..model.systems import System
from ..model.transfer import LoopMap, Transfer
from ..stability.counts import RootCounts
from ..stability.places import describe_places
from ..stability.polynomials import count_roots

Subject = System | LoopMap


def with_transfer(subject: Subject, region: Region, otherwise: Table, go_on: Callable[[Transfer], Outcome]) -> Outcome:
    """An ill-posed loop is refuted, with the values `otherwise`."""
    found = subject.transfer() if isinstance(subject, LoopMap) else Transfer.of(subject)
    if not isinstance(found, Transfer):
        return showing(found[1], ill_posed(otherwise))
    if region.discrete and not found.proper:
        raise InputError("the system is not causal: its numerator has the higher degree in z, the forward shift")
    return showing(found.shown, go_on(found))


def showing(shown: Table, outcome: Outcome) -> Outcome:
    return replace(outcome, proof={"characteristic": shown} | outcome.proof) if shown else outcome


def ill_posed(values: Table) -> Outcome:
    return Outcome(False, values, notes={"unstable": {}})


def if_stable(p: fmpz_poly | None, region: Region, otherwise: Table, go_on: Callable[[RootCounts], Outcome]) -> Outcome:
    if p is None:
        return ill_posed(otherwise)
    counts = count_roots(p, region)
    outcome = go_on(counts) if counts.stable else Outcome(False, otherwise, notes=unstable(counts, region))
    return replace(outcome, proof={"roots": counts.proof} | outcome.proof)


def unstable(counts: RootCounts, region: Region) -> Table:
    tally: Table = {"inside": counts.inside, "boundary": counts.boundary, "outside": counts.outside}
    return {"unstable": tally | describe_places(counts, region)}
