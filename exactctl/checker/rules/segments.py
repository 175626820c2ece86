"""Whether a segment between two polynomials has a member with a root on the imaginary axis.

It has one at jw exactly when p(jw) conj(q(jw)) = R + jwI is real and not positive there.
"""

from ..axis import against
from ..parsing import Json, need
from ..polynomials import sign_at
from .signs import piece_sign, root_between


def meets_axis(p: list[int], q: list[int], witness: Json) -> None:
    real, imaginary = against(p, q)
    a, b = root_between(imaginary, witness)
    need((sign_at(real, a) if a == b else piece_sign(real, a, b)) < 0, "a segment is not shown to meet the boundary")
