"""Whether a segment between two polynomials has a member with a root on the imaginary axis.

It has one at jw exactly when p(jw) conj(q(jw)) = R + jwI is real and not positive there.
"""

from flint import fmpz_poly

from ..algebra import axis
from ..algebra.descartes import piece_sign
from ..algebra.isolation import isolate
from ..algebra.numbers import ZERO
from ..algebra.real_root import RealRoot
from ..model.outcome import Table


def meet(p: fmpz_poly, q: fmpz_poly) -> bool:
    """For stable p and q with leading coefficients of one sign."""
    return _meeting(*axis.against(p, q)) is not None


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
