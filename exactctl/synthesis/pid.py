"""The stabilizing PID controllers of a continuous plant at a fixed kp, which form polygons in (ki, kd).

Times the mirrored numerator, the closed loop has an imaginary part that depends on kp alone, and a real part that is
affine in ki and kd. Its signs at the imaginary part's roots fix how far the phase turns, and so the root count.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise

from flint import arb, arb_poly, fmpq, fmpz_mpoly_ctx, fmpz_poly

from ..algebra import axis
from ..algebra.balls import doubling, ends, precision, to_digits
from ..algebra.cells import Cell, box_cells, whole_row
from ..algebra.isolation import gaps, isolate
from ..algebra.numbers import ONE, ZERO, Interval, bits_for, point, sign
from ..algebra.real_root import RealRoot
from ..model.region import PLANE
from ..stability.polynomials import count_roots

Side = list[Interval]
"""b, and the factors of ki and kd."""


class Pid:
    def __init__(self, num: fmpz_poly, den: fmpz_poly) -> None:
        """For a proper plant with no zero at 0."""
        plain = num // num.gcd(axis.mirrored(num))
        mirror, counts = axis.mirrored(plain), count_roots(plain, PLANE)
        self.offset, self.imaginary = axis.parts(den.left_shift(1) * mirror)
        self.gain = axis.parts(num * mirror)[0]
        degree = max(den.degree() + 1, num.degree() + 2)
        self.turns, self.top = degree + counts.outside - counts.inside, degree + plain.degree()

    def _weights(self, kp: fmpq) -> tuple[list[RealRoot], list[int]]:
        """The crossings from 0 up; and for each, then for infinity, the quarter turns of a positive real part."""
        p = self.imaginary * kp.q + self.gain * kp.p
        roots = isolate(p.left_shift(1), ZERO, None).roots if p else []
        sides = [0, *(sign(p(x)) for x in gaps(roots, ZERO, None))] if p else [0]
        return roots, [b - a for a, b in pairwise(sides)] + [-sides[-1] * (self.top % 2 == 0)]

    def is_admissible(self, kp: fmpq) -> bool:
        return sum(map(abs, self._weights(kp)[1])) >= self.turns

    def admissible(self, digits: int) -> list[tuple[Interval | None, Interval | None]]:
        """The open ranges of kp with enough crossings. They change where two meet, or one reaches 0 or infinity."""
        common = self.imaginary.gcd(self.gain)
        first, second = self.imaginary // common, self.gain // common
        n, ring = max(first.degree(), second.degree()), fmpz_mpoly_ctx.get(("x", "k"))
        p = ring.from_dict(
            {(i, j): c for j, part in enumerate((first, second)) for i, c in enumerate(part.coeffs()) if c}
        )
        terms = p.resultant(p.derivative("x"), "x").to_dict() if n > 0 else {(0, 0): 1}
        critical = fmpz_poly([terms.get((0, j), 0) for j in range(2 * n + 1)]) * fmpz_poly([first[0], second[0]])
        roots = [root.to_digits(digits) for root in isolate(critical).roots]
        edges = [None, *(root.interval for root in roots), None]
        runs = groupby(enumerate(gaps(roots, None, None)), lambda pair: self.is_admissible(pair[1]))
        return [(edges[run[0][0]], edges[run[-1][0] + 1]) for good, group in runs if good and (run := list(group))]

    def polygons(self, kp: fmpq, digits: int) -> list[list[Side]]:
        roots, weights = self._weights(kp)
        sides = [self._side(root, digits) for root in roots]
        if roots and self.top % 2 == 0:
            k = self.top // 2
            sides.append([point(fmpq(c)) for c in (self.offset[k], self.gain[k], -self.gain[k - 1])])
        quadrants = list(box_cells([(None, None)] * 2))
        return list(self._patterns(sides, weights[: len(sides)], self.turns, quadrants)) if roots else []

    def _side(self, root: RealRoot, digits: int) -> Side:
        """offset + (ki - kd x) gain, over the size of the gain."""
        way = root.sign_of(self.gain)
        if way == 0:
            return [point(fmpq(root.sign_of(self.offset))), point(ZERO), point(ZERO)]
        for bits in doubling(64 + bits_for(digits)):
            root = root.to_digits(bits // 3)
            if root.lo == root.hi:
                offset = point(way * fmpq(self.offset(root.lo)) / self.gain(root.lo))
                break
            with precision(bits + 64):
                x = arb(root.lo).union(arb(root.hi))
                ball = way * arb_poly(self.offset)(x) / arb_poly(self.gain)(x)
            if ball.is_finite() and (rounded := to_digits(ends(ball), digits)):
                offset = rounded
                break
        return [offset, point(way * ONE), Interval(*sorted(-way * x for x in root.interval))]

    def _patterns(self, sides: list[Side], weights: list[int], turns: int, cells: list[Cell]) -> Iterator[list[Side]]:
        """The choices of signs that give these turns; but for those that leave no room, however the enclosures fall."""
        if not sides:
            yield from [[]] * (turns == 0)
        for way in (1, -1) if sides and sum(map(abs, weights)) >= abs(turns) else ():
            side = [Interval(*sorted(way * x for x in entry)) for entry in sides[0]]
            kept = []
            for cell in cells:
                upward = sum(v[2] for v in cell.vertices) > 0
                kept.append(cell.clipped([whole_row([side[0].hi, side[1].hi, side[2][upward]])], strictly=True))
            if left := [cell for cell in kept if cell]:
                own = [side] * any(any(entry) for entry in side[1:])
                yield from (
                    own + rest for rest in self._patterns(sides[1:], weights[1:], turns - way * weights[0], left)
                )
