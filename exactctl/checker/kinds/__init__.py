"""Each kind of claim, restated as obligations for the rules."""

from collections.abc import Callable

from ..parsing import Json
from . import nonnegative_interpolant, real_roots, stable

Restatement = Callable[[Json, Json, Json], bool]
"""From a claim, values and a proof: verifies the values, and tells whether the claim is true. Raises Invalid."""

KINDS: dict[str, Restatement] = {
    "stable": stable.holds,
    "real-roots": real_roots.holds,
    "nonnegative-interpolant": nonnegative_interpolant.holds,
}
