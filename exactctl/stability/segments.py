"""Whether a segment between two polynomials has a member with a root on the imaginary axis.

It has one at jw exactly when p(jw) conj(q(jw)) = R + jwI is real and not positive there.
"""

from flint import fmpq, fmpz_poly

from ..algebra import axis
from ..algebra.descartes import piece_sign
from ..algebra.isolation import End, isolate
from ..algebra.numbers import ZERO
from ..algebra.real_root import RealRoot, split_point
from ..model.outcome import Table

_PATIENCE = 64


def off_axis(p: fmpz_poly, q: fmpz_poly) -> list[fmpq] | None:
    """Cuts between which R is positive or I keeps one sign; None if a member has a root on the axis."""
    real, imaginary = axis.against(p, q)
    if real[0] <= 0:
        return None
    cuts: list[fmpq] = []
    work: list[tuple[fmpq, End]] = [(ZERO, None)]
    splits = 0
    while work:
        a, b = work.pop()
        if piece_sign(real, a, b) > 0 or piece_sign(imaginary, a, b):
            cuts.append(a)
            continue
        splits += 1
        if splits == _PATIENCE and _meeting(real, imaginary):  # otherwise the splitting ends
            return None
        x = split_point(a, b)
        work += [(x, b), (a, x)]
    return cuts[1:]


def meeting(p: fmpz_poly, q: fmpz_poly) -> Table:
    """The witness, for stable p and q whose segment meets the axis."""
    real, imaginary = axis.against(p, q)
    root = _meeting(real, imaginary)
    if root is None:
        raise ArithmeticError("the segment keeps off the axis")
    while root.lo != root.hi and not piece_sign(real, root.lo, root.hi):
        root = root.narrowed((root.hi - root.lo) / 16)
    return {"factor": root.factor, "between": root.interval}


def _meeting(real: fmpz_poly, imaginary: fmpz_poly) -> RealRoot | None:
    roots = isolate(real if imaginary.is_zero() else imaginary, ZERO, None).roots
    return next((root for root in roots if root.sign_of(real) <= 0), None)
