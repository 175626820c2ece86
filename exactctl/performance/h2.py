"""The H2 norm, whose square is rational."""

from flint import fmpq_poly, fmpz_poly

from ..algebra import axis
from ..algebra.numbers import ZERO, square_root
from ..model.outcome import Outcome
from ..model.transfer import Transfer

INFINITE: dict[str, object] = {"norm": "inf", "squared": "inf"}


def h2_norm(system: Transfer, discrete: bool, digits: int) -> Outcome:
    """Split sum |N|^2 / |D|^2 as 2 Re X / D. The squared norm is then the impulse response of X / D at time 0.

    With X = A + jwB and D = E + jwO that is the Bezout equation A E + B xO = sum |N|^2 / 2.
    """
    *entries, den = axis.in_plane([*(p for row in system.num for p in row), system.den], discrete)
    if discrete:  # the bilinear map brings the weight 2 / |1 + s|^2
        den *= fmpz_poly([1, 1])
    n = den.degree()
    if any(p.degree() >= n for p in entries):
        return Outcome(True, INFINITE)
    total = fmpq_poly(sum(map(axis.squared, entries), fmpz_poly())) / 2
    half = fmpq_poly()
    if n:
        even, odd = (fmpq_poly(p) for p in axis.parts(den))
        odd = odd.left_shift(1)
        a = total * even.xgcd(odd)[1] % odd
        square = fmpq_poly([0, 0, -1])
        half = a(square) + ((total - a * even) // odd)(square).left_shift(1)
    half /= den[n]
    squared = (1 + discrete) * half[n - 1] if n else ZERO
    proof = {"half": half.numer(), "denominator": half.denom()}
    return Outcome(True, {"norm": square_root(squared, digits), "squared": squared}, dict(proof))
