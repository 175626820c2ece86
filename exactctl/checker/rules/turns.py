"""How far a curve turns about 0: piece by piece it keeps to one of four half-planes, numbered anticlockwise."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from itertools import pairwise

from ..parsing import Extended, need
from ..polynomials import primitive
from .signs import piece_sign


def between(cuts: list[Fraction], lo: Fraction, hi: Extended) -> list[tuple[Fraction, Extended]]:
    """The pieces that increasing cuts make of an interval."""
    inner = cuts[bisect_right(cuts, lo) : bisect_left(cuts, hi)]
    return list(zip([lo, *inner], [*inner, hi]))


def half_planes(re: list[Fraction], im: list[Fraction], pieces: list[tuple[Fraction, Extended]]) -> list[int]:
    real, imaginary, found = primitive(re), primitive(im), []
    for a, b in pieces:
        if side := piece_sign(real, a, b):
            found.append(1 - side)
        else:
            need(side := piece_sign(imaginary, a, b), "a curve is not shown to keep to a half-plane")
            found.append(2 - side)
    return found


def quarter_turns(planes: list[int]) -> int:
    """From the middle of the first half-plane to that of the last. Successive ones overlap."""
    steps = [(b - a + 1) % 4 - 1 for a, b in pairwise(planes)]
    need(2 not in steps, "a curve jumps")
    return sum(steps)
