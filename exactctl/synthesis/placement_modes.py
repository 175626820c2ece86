"""Kalman's decomposition: the modes that no controller moves, and the plant without them."""

from typing import NamedTuple

from flint import fmpq_mat, fmpq_poly, nmod_mat

from ..algebra.balls import primes
from ..algebra.characteristic import characteristic
from ..algebra.elimination import Echelon
from ..algebra.matrices import assemble, identity
from ..model.outcome import Table
from ..model.systems import StateSpace


class Decomposition(NamedTuple):
    basis: fmpq_mat
    unobservable: fmpq_mat
    minimal: StateSpace
    uncontrollable: fmpq_mat

    @property
    def fixed(self) -> fmpq_poly:
        return self.unobservable.charpoly() * self.uncontrollable.charpoly()

    def proof(self) -> Table:
        blocks = {"unobservable": self.unobservable, "uncontrollable": self.uncontrollable}
        shown = {key: {"size": a.nrows(), "characteristic": characteristic(a)[1]} for key, a in blocks.items()}
        return {"basis": self.basis, **shown}


def decomposed(plant: StateSpace) -> Decomposition:
    n, (outputs, inputs) = plant.a.nrows(), plant.shape
    if n == 0 or (_spans(plant.a, plant.b) and _spans(plant.a.transpose(), plant.c.transpose())):
        return Decomposition(identity(n), fmpq_mat(0, 0), plant, fmpq_mat(0, 0))
    reached, seen = _invariant(plant.a, plant.b), _invariant(plant.a.transpose(), plant.c.transpose())
    mixes = _echelon(seen.transpose() * reached).kernel()
    hidden = reached * fmpq_mat(len(mixes), reached.ncols(), [x for mix in mixes for x in mix]).transpose()
    basis = _independent(assemble([[hidden, reached, identity(n)]]))
    a, b, c = basis.solve(plant.a * basis), basis.solve(plant.b), plant.c * basis
    first, middle, last = range(len(mixes)), range(len(mixes), reached.ncols()), range(reached.ncols(), n)
    minimal = StateSpace(
        block(a, middle, middle), block(b, middle, range(inputs)), block(c, range(outputs), middle), plant.d
    )
    return Decomposition(basis, block(a, first, first), minimal, block(a, last, last))


def block(m: fmpq_mat, rows: range, columns: range | list[int]) -> fmpq_mat:
    return fmpq_mat(len(rows), len(columns), [m[i, j] for i in rows for j in columns])


def _spans(a: fmpq_mat, b: fmpq_mat) -> bool:
    """True only if the pair is controllable: modulo a prime that is quick to see."""
    prime, rows = next(primes()), []
    step, power = (nmod_mat(m.transpose().numer_denom()[0], prime) for m in (a, b))
    for _ in range(a.nrows()):
        rows += power.tolist()
        power *= step
    return bool(nmod_mat(rows, prime).rank() == a.nrows())


def _echelon(m: fmpq_mat) -> Echelon:
    return Echelon(m.transpose().tolist(), [], m.nrows())


def _independent(m: fmpq_mat) -> fmpq_mat:
    return block(m, range(m.nrows()), _echelon(m).pivots)


def _invariant(a: fmpq_mat, b: fmpq_mat) -> fmpq_mat:
    """A basis of the least subspace that holds the columns of b and that a maps into itself."""
    span, size = b, -1
    while True:
        reduced, rank = assemble([[span, a * span]]).transpose().rref()
        span = block(reduced, range(rank), range(a.nrows())).transpose()
        if rank == size:
            return span
        size = rank
