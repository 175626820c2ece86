"""Exact feasibility of Ax = b within bounds on x: a point, or Farkas multipliers.

The simplex method runs first in high-precision floating point, which only proposes a basis. It then runs
exactly from that basis, and usually has nothing left to do.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

from flint import arb, arb_mat, fmpq, fmpq_mat

from .balls import precision
from .numbers import ONE, TWO, ZERO, log2


class Feasible(NamedTuple):
    point: list[fmpq]


class Infeasible(NamedTuple):
    """y'Ax > y'b for every x within the bounds."""

    multipliers: list[fmpq]


class Variable(NamedTuple):
    column: list[fmpq]
    start: fmpq = ZERO
    lower: fmpq = ZERO
    upper: fmpq | None = None


@dataclass
class _Vertex:
    """The basic variables; every other one rests at its entry of `resting`."""

    basis: list[int]
    resting: list[fmpq]
    stalled: int = 0  # steps of length zero in a row


def feasibility(variables: list[Variable], wanted: list[fmpq]) -> Feasible | Infeasible:
    """Minimize the sum of one artificial variable per row. Each start must lie within its variable's bounds."""
    m, n = len(wanted), len(variables)
    columns = fmpq_mat(n, m, [x for variable in variables for x in variable.column])
    missing = (fmpq_mat(1, m, wanted) - fmpq_mat(1, n, [v.start for v in variables]) * columns).entries()
    # Each artificial column carries its row's whole residual, so that all rows weigh the same.
    extra = [Variable([(r or ONE) if i == j else ZERO for j in range(m)]) for i, r in enumerate(missing)]
    everything = variables + extra
    start = _Vertex(list(range(n, n + m)), [v.start for v in everything])
    exact = _Simplex(everything, wanted, n, None)
    for bits in (128 + 16 * m, 512 + 64 * m, 4096 + 256 * m):
        with precision(bits):
            guess = _Vertex(list(start.basis), list(start.resting))
            _Simplex(everything, wanted, n, bits).run(guess, 50 * m + 2 * n)
        if exact.is_feasible(guess):
            start = guess
            if answer := exact.run(start, 2):
                return answer
    while not (answer := exact.run(start, 1000)):
        continue
    return answer


class _Simplex:
    """The bounded-variable primal simplex method, on rationals or, given `bits`, on floating-point numbers."""

    def __init__(self, variables: list[Variable], wanted: list[fmpq], real: int, bits: int | None) -> None:
        self.variables, self.real, self.exact = variables, real, bits is None
        self.matrix: Any = fmpq_mat if bits is None else arb_mat
        self.number: Any = fmpq if bits is None else arb
        self.noise: Any = ZERO if bits is None else arb(TWO ** (-bits * 3 // 4))
        self.columns = self.matrix([v.column for v in variables])
        self.rows = self.columns.tolist()
        self.wanted = self.matrix([wanted])
        self.scales = [self.number(TWO ** -max((log2(x) for x in v.column if x), default=0)) for v in variables]

    def settled(self, value: Any) -> Any:
        return value if self.exact else value.mid()

    def solve(self, a: Any, right: list[Any]) -> list[Any]:
        b = self.matrix(len(right), 1, right)
        return list((a.solve(b) if self.exact else a.solve(b, algorithm="approx")).entries())

    def basic_values(self, vertex: _Vertex, basic: Any) -> list[Any]:
        resting = list(vertex.resting)
        for k in vertex.basis:
            resting[k] = ZERO
        return self.solve(basic.transpose(), (self.wanted - self.matrix([resting]) * self.columns).entries())

    def is_feasible(self, vertex: _Vertex) -> bool:
        try:
            x = self.basic_values(vertex, self.matrix([self.rows[k] for k in vertex.basis]))
        except ZeroDivisionError:
            return False
        basic = (self.variables[k] for k in vertex.basis)
        return all(v.lower <= value and (v.upper is None or value <= v.upper) for v, value in zip(basic, x))

    def run(self, vertex: _Vertex, most: int) -> Feasible | Infeasible | None:
        """Move `vertex` toward the optimum, by at most `most` pivots; an exact run that gets there has the answer."""
        for _ in range(most):
            basic = self.matrix([self.rows[k] for k in vertex.basis])
            try:
                x = self.basic_values(vertex, basic)
                y = self.solve(basic, [-int(k >= self.real) for k in vertex.basis])
            except ZeroDivisionError:
                return None
            if all(value <= self.noise for k, value in zip(vertex.basis, x) if k >= self.real):
                point = dict(zip(vertex.basis, x))
                return Feasible([point.get(k, vertex.resting[k]) for k in range(self.real)])
            # Bland's rule, which cannot cycle, takes over while the steps have length zero.
            for k, direction in self.improving(vertex, y, by_index=vertex.stalled > 2 * len(x)):
                step, pivoted = self.move(vertex, basic, x, k, direction)
                vertex.stalled = vertex.stalled + 1 if step <= self.noise else 0
                if pivoted:
                    break
            else:
                if not self.improving(vertex, y, by_index=True):
                    return Infeasible(y)
        return None

    def improving(self, vertex: _Vertex, y: list[Any], by_index: bool) -> list[tuple[int, int]]:
        """The variables whose move lowers the cost, each with its direction; the steepest first."""
        prices = (self.columns * self.matrix(len(y), 1, y)).entries()
        basic, found = set(vertex.basis), []
        for k, (v, price, value) in enumerate(zip(self.variables[: self.real], prices, vertex.resting)):
            direction = 1 if price < 0 and value != v.upper else -1 if price > 0 and value != v.lower else 0
            if direction and k not in basic:
                found.append((ZERO if by_index else self.settled(-abs(price) * self.scales[k]), k, direction))
        return [(k, direction) for _, k, direction in sorted(found)]

    def move(self, vertex: _Vertex, basic: Any, x: list[Any], k: int, direction: int) -> tuple[Any, bool]:
        """Move variable k until it or a basic variable meets a bound. Gives the step, and whether the basis changed."""
        rates = [-direction * rate for rate in self.solve(basic.transpose(), self.rows[k])]
        floor = self.noise * max(abs(rate) / self.scales[j] for rate, j in zip(rates, vertex.basis))
        stops = []
        moving = [*zip(vertex.basis, x, rates), (k, self.number(vertex.resting[k]), self.number(direction))]
        for j, value, rate in moving:
            bound = self.variables[j].upper if rate > 0 else self.variables[j].lower
            if bound is not None and (j == k or abs(rate) / self.scales[j] > floor):
                stops.append((max(self.settled((bound - value) / rate), self.number(0)), j, bound))
        if not stops:  # only rounding makes a bounded cost look unbounded
            return self.number(0), True
        step, j, bound = min(stops)
        vertex.resting[j] = bound
        if j == k:
            x[:] = [value + step * rate for value, rate in zip(x, rates)]
        else:
            vertex.basis[vertex.basis.index(j)] = k
        return step, j != k
