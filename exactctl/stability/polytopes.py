"""Reflection vectors and their polytope, after Nurges, and whether the interior of a polytope is Schur stable."""

from functools import cache
from math import factorial

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_poly

from ..algebra import axis, polygons
from ..algebra.descartes import piece_sign, roots_at_most
from ..algebra.isolation import End
from ..algebra.numbers import ONE, ZERO, sign
from ..algebra.polynomials import strip_zero_roots
from ..algebra.real_root import split_point
from ..model.outcome import Table
from ..model.region import Region
from .many import is_stable
from .reflection import step_up


class ReflectionPolytope:
    """The polynomial is affine in each k, so the vectors lie at the ends of n axes through it."""

    def __init__(self, ks: list[fmpq]) -> None:
        self.ks, self.centre, n = ks, step_up(ks), len(ks)
        self.vectors = [step_up([*ks[:i], side, *ks[i + 1 :]]) for i in range(n) for side in (ONE, -ONE)]
        pairs = zip(self.vectors[0::2], self.vectors[1::2])
        self.axes = fmpq_mat([[(plus[k] - minus[k]) / 2 for k in range(n)] for plus, minus in pairs])

    def volume(self) -> fmpq:
        return abs(self.axes.det()) * fmpq(2) ** len(self.ks) / factorial(len(self.ks))

    def simplex(self) -> list[fmpq_poly]:
        """The rule of Nurges's section 6: v1+, v2-, v3+, ..., and the mean of the others."""
        n = len(self.ks)
        chosen, others = ([self.vectors[2 * i + (i + other) % 2] for i in range(n)] for other in (0, 1))
        return [*chosen, sum(others, fmpq_poly()) / n]

    def gauge(self, p: fmpq_poly) -> fmpq:
        """The least factor on the polytope, about its centre, with which it holds the monic p."""
        shift = fmpq_mat([[(p - self.centre)[k]] for k in range(len(self.ks))])
        steps = self.axes.transpose().solve(shift).entries()
        return sum((max(t / (1 - k), -t / (1 + k)) for t, k in zip(steps, self.ks)), ZERO)


def on_circle(p: fmpq_poly) -> fmpz_poly:
    """A positive multiple of |p|^2 at the angle whose cosine is x."""
    a = p.numer().coeffs()
    lags = [sum(x * y for x, y in zip(a, a[k:])) * (2 if k else 1) for k in range(len(a))]
    return sum((fmpz_poly.chebyshev_t(k) * lag for k, lag in enumerate(lags)), fmpz_poly())


def interior(vertices: list[fmpq_poly]) -> Table:
    """For monic vertices that span all such polynomials: a proof, or the `weights` of an inner member that fails.

    The vertices and whole edges may be marginal, so the sides of the value set are followed by their signs alone.
    """
    n, count = vertices[0].degree(), len(vertices)
    mapped = Region.standard("discrete").in_plane(vertices, n)
    centre = sum(mapped, fmpz_poly())
    if centre.degree() < n or not is_stable(centre, False):
        return {"weights": [ONE / count] * count}
    for k, i in ((k, i) for k in (0, n) for i in range(count) if mapped[i][k] < 0):
        share = fmpq(2 * centre[k], -mapped[i][k])
        return {"weights": [(1 + share * (i == j)) / (count + share) for j in range(count)]}
    crosses = cache(lambda i: [strip_zero_roots(c)[0] for v in mapped if (c := axis.against(v, mapped[i])[1])])
    factors = cache(lambda i: {str(f): f for c in crosses(i) for f, _ in c.factor()[1]})

    @cache
    def outermost(x: End) -> int | None:
        def signs(i: int) -> set[int]:
            return {sign(c.leading_coefficient() if x is None else c(x)) for c in crosses(i)}

        return next((i for i in range(count) if signs(i) == {1}), None)

    work: list[tuple[fmpq, End]] = [(ZERO, None)] * (n > 1)
    cuts, pieces = [], []
    while work:
        a, b = work.pop()
        if None not in (sides := [outermost(a), outermost(b)]):
            changing = [f for f in (factors(sides[0]) | factors(sides[1])).values() if not piece_sign(f, a, b)]
            if not changing or (len(changing) == 1 and roots_at_most(changing[0], a, b) <= 1):
                cuts.append(a)
                pieces.append({"factor": changing[0] if changing else fmpz_poly([1]), "sides": sides})
                continue
        x = split_point(a, b)
        while any(c(x) == 0 for i in range(count) for c in crosses(i)):
            x = split_point(x, b) if b is None else split_point(a, x)
        if outermost(x) is None:
            return {"weights": _around_zero([(fmpq(re(x)), fmpq(im(x))) for re, im in map(axis.parts, mapped)])}
        work += [(x, b), (a, x)]
    return {"cuts": cuts[1:], "pieces": pieces}


def _around_zero(points: list[polygons.Point]) -> list[fmpq]:
    """Positive weights that give 0, which lies inside the hull: it still does when all move a little to their sum."""
    x, y = (sum(p[k] for p in points) for k in (0, 1))
    share = ONE
    while (
        weights := polygons.weights_of_zero(polygons.hull([(a + share * x, b + share * y) for a, b in points]))
    ) is None:
        share /= 4
    return [(weights.get(i, ZERO) + share) / (1 + share * len(points)) for i in range(len(points))]
