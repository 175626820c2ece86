"""A proper stable X / d with (I - XN / d) D^-1 stable (Antsaklis and Lopez, application D).

The paper's condition (16) misses a defective repeated pole. A congruence modulo the unstable part of det D does not.
"""

from math import prod

from flint import fmpq_poly

from ..algebra.identities import Equations, Identity
from ..algebra.polynomial_matrices import UNIT, PolyMatrix, diagonal, left_quotient, product, transposed
from ..errors import InputError
from ..model.region import Region
from ..stability.polynomials import count_roots


def stable_parameter(
    d: PolyMatrix, n: PolyMatrix, region: Region, denominator: fmpq_poly | None
) -> tuple[PolyMatrix, fmpq_poly] | None:
    """By default the denominator is the least power of s + 1, or of z, that serves.

    A rational X that cancels one root of an irreducible factor cancels them all, so such a factor counts whole.
    """
    if (inverse := left_quotient(d, diagonal(UNIT, len(d)))) is None:
        raise InputError("the determinant is 0, and the method assumes that D is nonsingular")
    if denominator is not None and not count_roots(denominator.numer(), region).stable:
        raise InputError("this is not stable, and the method assumes that it is", "denominator")
    factors = inverse.den.numer().factor()[1]
    unstable = prod((fmpq_poly(f) ** power for f, power in factors if not count_roots(f, region).stable), start=UNIT)
    columns = list(zip(transposed(product(n, inverse.num)), transposed(inverse.num)))

    def over(den: fmpq_poly) -> PolyMatrix | None:
        identities = [Identity(left, [den * p for p in right], unstable) for left, right in columns]
        return Equations(identities, [den.degree()] * len(n)).solution

    if denominator is not None:
        return None if (x := over(denominator)) is None else (x, denominator)
    base = fmpq_poly([int(not region.discrete), 1])
    for power in range(unstable.degree() + 1):  # any X may be reduced modulo the unstable part
        if x := over(base**power):
            return x, base**power
    return None
