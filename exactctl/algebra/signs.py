"""The sign of a polynomial on a closed interval, with a proof or with a point where it fails."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import prod

from flint import fmpq, fmpz_poly

from .isolation import End, cut_point, isolate
from .numbers import ZERO
from .polynomials import onto_positive_axis
from .real_root import RealRoot

Proof = dict[str, object]


def nonnegative(p: fmpz_poly, lo: fmpq = ZERO, hi: End = None, hints: Sequence[fmpq] = ()) -> Proof | fmpq:
    """A proof that p >= 0, or a point where p < 0. `hints` are increasing points inside where p may come near 0."""
    if p.is_zero():
        return {"cuts": []}
    proof: Proof = {}
    rest = p
    if p.gcd(p.derivative()).degree() > 0:
        proof["square"] = square = prod((f ** (power // 2) for f, power in p.factor_squarefree()[1]), start=p**0)
        rest = p // square**2
    found = _cuts(rest, lo, hi, hints, lambda x: rest(x) < 0 and p(x) != 0)
    return found if isinstance(found, fmpq) else proof | {"cuts": found}


def positive(p: fmpz_poly, lo: fmpq = ZERO, hi: End = None) -> Proof | RealRoot:
    """A proof that p > 0, or a number where p <= 0."""
    if p(lo) > 0 and (touching := isolate(p.gcd(p.derivative()), lo, hi).roots):
        return touching[0]
    found = _cuts(p, lo, hi, (), lambda x: p(x) <= 0)
    return RealRoot(p, found, found) if isinstance(found, fmpq) else {"cuts": found}


def witness(x: RealRoot) -> Proof:
    return {"at": x.lo} if x.lo == x.hi else {"factor": x.factor, "between": x.interval}


def _cuts(p: fmpz_poly, lo: fmpq, hi: End, hints: Sequence[fmpq], fails: Callable[[fmpq], bool]) -> list[fmpq] | fmpq:
    """Split until no piece has a negative coefficient. That ends unless p touches zero without crossing it."""
    for x in (lo, *hints, hi):
        if x is not None and fails(x):
            return x
    work = [(a, b, 0, 0) for a, b in zip([lo, *hints], [*hints, hi])][::-1]
    cuts = []
    while work:
        a, b, before, stuck = work.pop()
        signs = [c > 0 for c in onto_positive_axis(p, a, b).coeffs() if c]
        if all(signs):
            cuts.append(a)
            continue
        bound = sum(s != t for s, t in pairwise(signs))
        stuck = stuck + 1 if bound == before > 1 else 0
        if fails(x := cut_point(p, a, b, bound, stuck)):
            return x
        work += [(x, b, bound, stuck), (a, x, bound, stuck)]
    return cuts[1:]
