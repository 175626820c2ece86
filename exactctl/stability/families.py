"""Whether a whole family is stable: one member is, and at no frequency does the set of values hold zero.

That set is a polygon whose sides come from edges of the family (the edge theorem). At each frequency only the side
that faces zero matters, so the axis is cut into pieces on each of which one edge, or the centre, keeps zero out.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from flint import fmpq, fmpz_mat, fmpz_poly

from ..algebra import axis, polygons
from ..algebra.bernstein import on_piece, stacked
from ..algebra.isolation import End
from ..algebra.numbers import ONE, ZERO, common_denominator
from ..algebra.polygons import Corner, Point, Weights
from ..algebra.real_root import RealRoot, split_point
from ..model.families import UncertainLoop, Vector, mix
from ..model.outcome import Table
from ..model.region import PLANE, Region
from . import segments
from .many import is_stable
from .pencil import Pencil
from .polynomials import count_roots

_PATIENCE = 8
"""At every so many halvings of a piece, the edges that matter there get the exact segment test."""


@dataclass(frozen=True)
class Failure:
    """A member that fails; or two, between which an irrational one does."""

    members: list[Vector]
    proof: Table


class Sweep:
    def __init__(self, loop: UncertainLoop, region: Region, digits: int = 12) -> None:
        self.loop, self.digits, self.n = loop, digits, loop.degree
        self.count = len(loop.family.vertices)
        self.elements = loop.family.vertices + loop.family.generators(region == PLANE)
        self.closed = [loop.closed(element) for element in self.elements]
        self.mapped = region.in_plane(self.closed, self.n)
        self.kharitonov = region == PLANE and self.count == 1 and loop.family.split == 0
        self.parts = [axis.parts(p) for p in self.mapped]
        self.directions: dict[tuple[str, str], tuple[fmpz_poly, fmpz_mat]] = {}
        self.tested: dict[str, Failure | None] = {}

    def run(self) -> Table | Failure:
        """The proof that every member is stable and of full degree, or a member that is not."""
        centre = polygons.blend([(ONE, {i: ONE}) for i in range(self.count)])
        if failure := self._unstable([centre, *({i: ONE} for i in range(self.count))]) or self._at_ends():
            return failure
        if self.kharitonov:
            ways = product((ONE, -ONE), repeat=len(self.elements) - 1)
            corners = [dict(enumerate([ONE, *way])) for way in ways]
            return self._unstable(corners) or {"kharitonov": [self._roots(corner) for corner in corners]}
        found = self._exclusion(self._polynomial(centre))
        return found if isinstance(found, Failure) else {"roots": self._roots({0: ONE}), "exclusion": found}

    def degree_drop(self) -> Failure | None:
        weights = polygons.weights_of_zero(self._polygon([(p[self.n], ZERO) for p in self.closed]))
        return None if weights is None else self._failure(weights)

    def _polynomial(self, weights: Weights) -> fmpz_poly:
        whole = common_denominator(list(weights.values()))
        return sum((self.mapped[i] * (weight * whole).p for i, weight in weights.items()), fmpz_poly())

    def _roots(self, weights: Weights) -> Table:
        return count_roots(self._polynomial(weights), PLANE).proof

    def _polygon(self, points: list[Point]) -> list[Corner]:
        return polygons.hull(points) if self.count > 1 else polygons.zonotope(points)

    def _failure(self, *ends: Weights, **proof: object) -> Failure:
        shares = [[weights.get(i, ZERO) for i in range(len(self.elements))] for weights in ends]
        members = [mix(row, self.elements) for row in shares]
        stated = [{"weights": row[: self.count], "coefficients": member} for row, member in zip(shares, members)]
        if len(ends) == 1 and self._polynomial(ends[0]).degree() == self.n:
            proof["roots"] = self._roots(ends[0])
        return Failure(members, {"members": stated} | proof)

    def _unstable(self, members: list[Weights]) -> Failure | None:
        for weights in members:
            if (p := self._polynomial(weights)).degree() < self.n or not is_stable(p, False):
                return self._failure(weights)
        return None

    def _holds_zero(self, polygon: list[Corner]) -> Failure | None:
        """A corner is the plainest member to name, if one fails."""
        if (weights := polygons.weights_of_zero(polygon)) is None:
            return None
        return self._unstable([corner.weights for corner in polygon]) or self._failure(weights)

    def _at_ends(self) -> Failure | None:
        lowest, highest = (self._polygon([(fmpq(p[k]), ZERO) for p in self.mapped]) for k in (0, self.n))
        return self._holds_zero(lowest) or self._holds_zero(highest)

    def _exclusion(self, centre: fmpz_poly) -> Table | Failure:
        work: list[tuple[fmpq, End, int]] = [(ZERO, None, 0)]
        cuts, chosen, irrational = [], [], None
        while work:
            a, b, depth = work.pop()
            if (key := self._clears(centre, "re", a, b)) is None:
                x = split_point(a, b)
                polygon = self._polygon([(fmpq(re(x)), fmpq(im(x))) for re, im in self.parts])
                if failure := self._holds_zero(polygon):
                    return failure
                key = next(filter(None, (self._clears(m, "im", a, b) for m in self._facing(polygon, x))), None)
            if key is not None:
                cuts.append(a)
                chosen.append(key)
                continue
            if depth % _PATIENCE == _PATIENCE - 1:
                for failure in filter(None, (self._segment(*edge) for edge in polygons.edges(polygon))):
                    if len(failure.members) == 1:
                        return failure
                    irrational = failure
            if irrational is None or depth < 5 * _PATIENCE:  # elsewhere a rational member may yet fail
                work += [(x, b, depth + 1), (a, x, depth + 1)]
        used = {key: i for i, key in enumerate(dict.fromkeys(chosen))}
        directions = [{"polynomial": self.directions[key][0], "part": key[1]} for key in used]
        return irrational or {"directions": directions, "cuts": cuts[1:], "pieces": [used[key] for key in chosen]}

    def _facing(self, polygon: list[Corner], x: fmpq) -> Iterator[fmpz_poly]:
        """The direction of the side whose line is farthest from zero, with zero outside; if there is one."""

        def distance(edge: tuple[Corner, Corner]) -> fmpq:
            a, b = edge[0].at, edge[1].at
            return polygons.cross(a, b) ** 2 / ((a[0] - b[0]) ** 2 + x * (a[1] - b[1]) ** 2)

        if facing := [(a, b) for a, b in polygons.edges(polygon) if polygons.cross(a.at, b.at) < 0]:
            a, b = max(facing, key=distance)
            yield self._polynomial(b.weights) - self._polynomial(a.weights)

    def _clears(self, m: fmpz_poly, part: str, a: fmpq, b: End) -> tuple[str, str] | None:
        """Whether that part of p conj(m) has, on the piece, positive coefficients for every member p."""
        if (key := (str(m), part)) not in self.directions:
            self.directions[key] = m // m.content(), stacked([axis.against(p, m)[part == "im"] for p in self.mapped])
        columns = on_piece(self.directions[key][1], a, b).transpose().tolist()
        least = [min(column[: self.count]) - sum(map(abs, column[self.count :])) for column in columns]
        return key if min(least) >= 0 and least[0] and least[-1] else None

    def _segment(self, a: Corner, b: Corner) -> Failure | None:
        if (key := str(sorted([sorted(a.weights.items()), sorted(b.weights.items())]))) not in self.tested:
            self.tested[key] = self._unstable([a.weights, b.weights]) or self._touching(a.weights, b.weights)
        return self.tested[key]

    def _touching(self, a: Weights, b: Weights) -> Failure | None:
        def at(t: fmpq) -> Weights:
            return polygons.blend([(1 - t, a), (t, b)])

        p, q = self._polynomial(a), self._polynomial(b)
        found = Pencil(p, q - p, False).failure(ZERO, ONE) if segments.meet(p, q) else None
        if not isinstance(found, RealRoot):
            return None if found is None else self._failure(at(found))
        reach = max(abs(c) for element in [*self.elements, *(r.coeffs() for r in self.closed)] for c in element)
        for bits in range(8, 1 << 20, 64):
            root = found.narrowed(fmpq(1, 2**bits) / reach)
            ends = [at(t) for t in root.interval]
            failure = self._failure(*ends, witness=segments.meeting(*map(self._polynomial, ends)))
            if self._tight(*failure.members):
                break
        return failure

    def _tight(self, first: Vector, second: Vector) -> bool:
        p, q = self.loop.closed(first), self.loop.closed(second)
        pairs = [*zip(first, second), *((p[k], q[k]) for k in range(self.n + 1))]
        return all(abs(x - y) * 10**self.digits <= (1 if x * y <= 0 else abs(x)) for x, y in pairs)
