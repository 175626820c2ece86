"""What makes a problem hard: the families, as roots and as nodes.

Every choice goes through `pick(least, most)`, and a smaller choice gives a simpler problem. So one construction
serves the seeded generators, Hypothesis and the audit's shrinking. Numbers are short binary fractions, so that
many problems are floats exactly.
"""

from collections.abc import Callable
from math import prod

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ONE, TWO
from ..algebra.polynomials import X

Pick = Callable[[int, int], int]
FAMILIES = ("ordinary", "near-boundary", "lightly-damped", "badly-scaled", "clustered", "nearly-cancelling")


def product(factors: list[fmpq_poly]) -> fmpq_poly:
    return prod(factors, start=fmpq_poly([1]))


def size(pick: Pick) -> fmpq:
    return fmpq((2, 4, 1, 6, 3, 5, 7, 10)[pick(0, 7)], 2)


def mode(pick: Pick, scale: fmpq = ONE) -> fmpq_poly:
    """A stable real root, or a well damped pair."""
    damping, w = fmpq(pick(0, 3), 4), size(pick) * scale
    return X**2 + 2 * damping * w * X + w**2 if damping else X + w


def modes(pick: Pick, most: int) -> list[fmpq_poly]:
    """Each is drawn whether it is kept or not, so that dropping one changes no other."""
    drawn = [(pick(0, 1), mode(pick)) for _ in range(most)]
    return [factor for kept, factor in drawn if kept]


def stable_factors(pick: Pick, family: str, depth: int) -> list[fmpq_poly]:
    """Hurwitz factors of degree 1 and 2, hard to the degree 2^-depth. The family's own come first."""
    tiny, w, first, second, count = TWO**-depth, size(pick), mode(pick), mode(pick), pick(2, 5)
    scale, gap = TWO ** ((depth + 1) // 2), TWO ** -(1 + depth // (2 * count))
    own = {
        "near-boundary": [X**2 + 2 * tiny * X + w**2 if first.degree() == 2 else X + tiny],
        "lightly-damped": [X**2 + 2 * k * w * X / scale + (k * w) ** 2 for k in range(1, count)],
        "badly-scaled": [stretched(first, scale), stretched(second, 1 / scale)],
        "clustered": [stretched(first, 1 + k * gap) for k in range(count)],
    }
    return own.get(family, [first]) + modes(pick, 3)


def stretched(p: fmpq_poly, ratio: fmpq) -> fmpq_poly:
    """With each root multiplied by the ratio."""
    return p(X / ratio) * ratio ** p.degree()


def nearly_real_factors(pick: Pick, family: str, depth: int) -> list[fmpq_poly]:
    """Factors of degree 1 and 2, with roots that are hard to tell from real ones or from each other."""
    tiny, a, side, count = TWO**-depth, size(pick), pick(0, 2) - 1, pick(2, 5)
    scale, gap = TWO ** ((depth + 1) // 2), TWO ** -(1 + depth // (2 * count))
    own = {
        "near-boundary": [(X - a) ** 2 + side * tiny],
        "lightly-damped": [(X - k * a) ** 2 + 1 / scale for k in range(1, count)],
        "badly-scaled": [X - a * scale, X - a / scale, X + 1 / scale],
        "clustered": [X - a - k * gap for k in range(count)],
        "nearly-cancelling": [X - a, X + a + tiny],
    }
    return own.get(family, [X - a]) + modes(pick, 3)


def nodes(pick: Pick, family: str, depth: int) -> list[fmpq]:
    """Distinct points of (0, 1], the first of them 1."""
    steps, gap = range(1, pick(2, 5)), TWO ** -(3 + depth // 12)
    own = {
        "lightly-damped": [1 - k * gap for k in steps],
        "badly-scaled": [TWO ** -(k * (1 + depth // 12)) for k in steps],
        "clustered": [fmpq(1, 2) + (k - 1) * gap for k in steps],
    }
    return [ONE, *own.get(family, [fmpq((4, 2, 6, 1)[k - 1], 8) for k in steps])]
