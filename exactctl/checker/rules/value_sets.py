"""Zero exclusion: no member of a polytope of polynomials has a root on the imaginary axis."""

from fractions import Fraction
from functools import cache
from math import inf

from .. import limits
from ..axis import against
from ..parsing import Json, integer, items, need, table, word
from ..polynomials import divide, onto_positive_axis, padded, polynomial, remainder, sign_at, trim
from .real_roots import descartes
from .signs import ZERO, piece_sign, pieces


def _ahead(vertices: list[list[int]], generators: list[list[int]], k: int) -> int:
    """The least coefficient k of any member."""
    return min(v[k] for v in vertices) - sum(abs(g[k]) for g in generators)


def excludes_zero(vertices: list[list[int]], generators: list[list[int]], proof: Json) -> None:
    """A member is a mean of the vertices plus each generator times a number from -1 to 1. All have one length.

    On each piece of the axis, some polynomial m makes Re or Im of p(jw) conj(m(jw)) positive for every member p.
    """
    table(proof, "a proof of zero exclusion", "directions cuts pieces")
    side = 1 if vertices[0][0] > 0 else -1
    upright = [[side * c for c in v] for v in vertices]
    need(min(_ahead(upright, generators, k) for k in (0, -1)) > 0, "an end coefficient may vanish")
    directions = items(proof["directions"], lambda node: table(node, "a direction", "polynomial part"))

    @cache
    def projected(index: int) -> list[list[int]]:
        m, part = polynomial(directions[index]["polynomial"]), word(directions[index]["part"], "re", "im") == "im"
        found = [against(p, m)[part] for p in vertices + generators]
        return [padded(p, max(1, *map(len, found))) for p in found]

    chosen = items(proof["pieces"], lambda i: integer(i, 0, len(directions) - 1), 100 * limits.DEGREE)
    for index, (a, b) in zip(chosen, pieces(ZERO, inf, proof["cuts"]), strict=True):
        images = [onto_positive_axis(p, a, b) for p in projected(index)]
        least = [_ahead(images[: len(vertices)], images[len(vertices) :], k) for k in range(len(images[0]))]
        need(min(least) >= 0 and least[0] and least[-1], "a value set is not shown to exclude zero")


def interior_excludes_zero(vertices: list[list[int]], proof: Json) -> None:
    """For a polytope of full dimension, whose value set holds 0 inside on an open set of frequencies, or on none.

    It does not, if all vertices lie on one side of the line through one of them. On a piece, such signs change only
    at the one root of a given factor, so one vertex at each end serves.
    """
    need(all(v[0] >= 0 and v[-1] >= 0 for v in vertices), "an end coefficient changes sign")
    table(proof, "a proof about an interior", "cuts pieces")
    crosses = cache(lambda i: [trim(c[::-1])[::-1] for v in vertices if (c := against(v, vertices[i])[1])])
    shown = items(proof["pieces"], lambda node: table(node, "a piece", "factor sides"), 100 * limits.DEGREE)
    for piece, (a, b) in zip(shown, pieces(ZERO, inf, proof["cuts"]), strict=True) if len(vertices[0]) > 2 else ():
        f, sides = polynomial(piece["factor"]), items(piece["sides"], lambda i: integer(i, 0, len(vertices) - 1), 2)
        need(descartes(f, a, b) <= 1 and sign_at(f, a) and sign_at(f, b), "a piece has more than one change")
        for i, end in zip(sides, (a, b), strict=True):
            need({sign_at(c, end) for c in crosses(i)} == {1}, "the vertices are not on one side")
            need(all(piece_sign(_without(c, f), a, b) for c in crosses(i)), "a sign may change elsewhere")


def _without(p: list[int], factor: list[int]) -> list[int]:
    while len(factor) > 1 and not remainder(p, factor):
        p = divide(p, factor)
    return p


def is_hurwitz(p: list[int]) -> bool:
    """Routh's test, exactly. A leading zero fails it."""
    upper, lower = ([Fraction(c) for c in p[start::2]] for start in (0, 1))
    while lower and upper[0] * lower[0] > 0:
        ratio = upper[0] / lower[0]
        upper, lower = lower, [a - ratio * b for a, b in zip(upper[1:], lower[1:])] + upper[len(lower) :]
    return not lower and upper[0] != 0
