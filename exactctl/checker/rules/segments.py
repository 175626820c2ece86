"""Whether a segment between two polynomials has a member with a root on the imaginary axis.

It has one at jw exactly when p(jw) conj(q(jw)) = R + jwI is real and not positive there.
"""

from math import inf

from ..axis import against
from ..parsing import Json, need
from ..polynomials import sign_at
from .signs import ZERO, piece_sign, pieces, root_between


def stays_off_axis(p: list[int], q: list[int], cuts: Json) -> None:
    """On each piece, R is positive or I keeps one sign; and R(0) > 0."""
    real, imaginary = against(p, q)
    clear = (piece_sign(real, a, b) > 0 or piece_sign(imaginary, a, b) for a, b in pieces(ZERO, inf, cuts))
    need(sign_at(real, ZERO) > 0 and all(clear), "a segment is not shown to keep off the boundary")


def meets_axis(p: list[int], q: list[int], witness: Json) -> None:
    real, imaginary = against(p, q)
    a, b = root_between(imaginary, witness)
    need((sign_at(real, a) if a == b else piece_sign(real, a, b)) < 0, "a segment is not shown to meet the boundary")
