"""The quick way through a clam: meet the nodes one by one in floating point, then confirm rigorously.

With the i smallest nodes met on i exponents, a simplex step moves the value at the next node. The reduced
cost is a sum of i + 1 exponentials that vanishes at those exponents, so its signs are known with no
arithmetic, and entering the middle of a stretch homes in like a bisection.
"""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from flint import arb, arb_mat, fmpq

from ..algebra.balls import ends, precision
from ..algebra.numbers import ONE, TWO, ZERO, dot
from ..algebra.simplex import Feasible
from . import clam, gale
from .clam import Separated
from .gale import Facet


def decide(nodes: Sequence[fmpq], values: Sequence[fmpq], degree: int) -> Feasible | Separated:
    """For decreasing positive nodes, no more of them than the degree plus one. The walk settles what floats cannot."""
    enough = 8 * max(x.height_bits() for x in values) + 4 * degree * max(t.height_bits() for t in nodes)
    bits, tried = 96 + 12 * len(nodes), set()
    while True:
        with precision(bits):
            support = _Ascent(nodes[::-1], degree, bits).run(values[::-1])
            if support is not None and len(support) < len(nodes):
                if y := _separator(nodes, values, support):
                    return Separated(support, y)
            elif support is not None and support not in tried and not _surely_negative(nodes, values, support):
                tried.add(support)
                if min(x := clam.weights(nodes, values, support)) >= 0:
                    return Feasible(clam.spread(support, x, degree))
        if bits > enough:
            return clam.walk(nodes, values, degree).answer
        bits *= 2


def _separator(nodes: Sequence[fmpq], values: Sequence[fmpq], facet: Facet) -> list[fmpq] | None:
    """The facet's normal, rounded up: as the nodes are positive, that keeps every power on its side."""
    used = [arb(t) for t in nodes[-len(facet) - 1 :]]
    last = 1 if gale.side(facet) == "bottom" else -1
    rest = _enclose([[t**k for t in used[:-1]] for k in facet], [-last * used[-1] ** k for k in facet])
    if rest is None:
        return None
    y = [ZERO] * (len(nodes) - len(used)) + [ends(c).hi for c in rest] + [last * ONE]
    return y if dot(y, values) < 0 else None


def _surely_negative(nodes: Sequence[fmpq], values: Sequence[fmpq], support: Facet) -> bool:
    """Spares an exact solve that would be in vain."""
    x = _enclose([[arb(t) ** k for k in support] for t in nodes], [arb(value) for value in values])
    return x is not None and any(c < 0 for c in x)


def _enclose(rows: list[list[arb]], right: list[arb]) -> list[arb] | None:
    try:
        return list(arb_mat(rows).solve(arb_mat(len(right), 1, right), algorithm="lu").entries()) if rows else []
    except ZeroDivisionError:
        return None


class _Ascent:
    """The primal simplex method in floating point, on increasing nodes."""

    def __init__(self, nodes: Sequence[fmpq], degree: int, bits: int) -> None:
        balls = [arb(t) for t in nodes]
        self.column = cache(lambda k: [t**k for t in balls])
        self.degree, self.noise = degree, arb(TWO ** (-bits * 3 // 4))
        self.x: dict[int, arb] = {}

    def run(self, values: Sequence[fmpq]) -> Facet | None:
        """The exponents of a solution; or fewer, which span the facet that stops the next node; None if lost."""
        for i, value in enumerate(values):
            for _ in range(8 * (i + 1) * (self.degree.bit_length() + 1)):
                if not self._step(i, arb(value)):
                    return tuple(sorted(self.x))
                if len(self.x) > i:
                    break
            else:
                return None
        return tuple(sorted(self.x))

    def _step(self, i: int, target: arb) -> bool:
        """Move the value at node i toward the target, which adds an exponent once it is met. False if it is stuck."""
        basis = sorted(self.x)
        last = arb_mat(1, i, [self.column(k)[i] for k in basis])
        gap = (target - (last * arb_mat(i, 1, [self.x[k] for k in basis]))[0, 0]).mid()
        if abs(gap) <= (self.noise * target).abs_upper():
            self.x[next(k for k in range(i + 1) if k not in self.x)] = arb(0)
            return True
        entering = self._entering(basis, gap > 0)
        if entering is None:
            return False
        rates = self._rates(basis, entering)
        wanted = (gap / (self.column(entering)[i] - (last * rates)[0, 0]).mid()).mid()
        pairs = list(zip(basis, rates.entries()))
        room, leaving = min((((self.x[k] / rate).mid(), k) for k, rate in pairs if rate > 0), default=(wanted, None))
        step = min(wanted, room)
        self.x = {k: max((self.x[k] - step * rate).mid(), arb(0)) for k, rate in pairs} | {entering: step}
        if room < wanted and leaving is not None:
            del self.x[leaving]
        return True

    def _entering(self, basis: list[int], upward: bool) -> int | None:
        """The reduced cost is positive past the last exponent, and changes sign at each."""
        stretches = list(pairwise([-1, *basis, self.degree + 1]))[::-1][0 if upward else 1 :: 2]
        width, start = max(((b - a, a) for a, b in stretches), default=(1, 0))
        return start + width // 2 if width > 1 else None

    def _rates(self, basis: list[int], entering: int) -> arb_mat:
        i = len(basis)
        if i == 0:
            return arb_mat(0, 1)
        square = arb_mat([self.column(k)[:i] for k in basis]).transpose()
        return square.solve(arb_mat(i, 1, self.column(entering)[:i]), nonstop=True, algorithm="approx").mid()
