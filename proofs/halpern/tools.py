"""Interpolation problems, their dual sequences and their finite programs, in rational arithmetic."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations, count
from math import lcm

import sympy

import exactctl

from .. import holds
from ..decimals import numbers


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def kernel(rows, size):
    basis = sympy.Matrix(len(rows), size, [c for row in rows for c in row]).to_DM().to_field().nullspace()
    return [[Fraction(c) for c in row] for row in basis.to_Matrix().tolist()]


@cache
def power(node, k):
    """A complex number is a pair."""
    if k == 0:
        return Fraction(1), Fraction(0)
    x, y = power(node, k - 1)
    return x * node[0] - y * node[1], x * node[1] + y * node[0]


@dataclass
class Sequence:
    """The head, then the cycle for ever."""

    head: list
    cycle: list

    def __getitem__(self, k):
        return self.head[k] if k < len(self.head) else self.cycle[(k - len(self.head)) % len(self.cycle)]

    @property
    def peak(self):
        return max(map(abs, self.head + self.cycle))


class Problem:
    """The constraints (1) to (3). Nodes and values are real, or pairs; each node's angle is a multiple of 45°."""

    def __init__(self, nodes, values):
        self.nodes, self.values = ([x if isinstance(x, tuple) else (x, 0) for x in given] for given in (nodes, values))
        self.b = self.flat(self.values)
        self.period = next(q for q in (1, 2, 4, 8) if all(power(a, q)[0] >= 0 == power(a, q)[1] for a in self.nodes))

    def __repr__(self):
        return f"Problem({self.nodes}, {self.values})"

    def flat(self, pairs):
        """One number for each real node, and two for each complex one."""
        return [part for node, pair in zip(self.nodes, pairs) for part in pair[: 2 if node[1] else 1]]

    def column(self, k):
        return self.flat([power(a, k) for a in self.nodes])

    def ratios(self, q):
        """What q more steps multiply each entry of a column by, if the q-th power of every node is real."""
        return self.flat([(power(a, q)[0],) * 2 for a in self.nodes])

    def columns(self, m, q=1, pole=1):
        """Those of the programs P1 and P2: m for the head, then q for the cycle."""
        tail = [[c / (1 - pole * r) for c, r in zip(self.column(k), self.ratios(q))] for k in range(m, m + q)]
        return [*map(self.column, range(m)), *tail]

    def transform(self, phi):
        q = lcm(self.period, len(phi.cycle))
        entries = [phi[k] for k in range(len(phi.head) + q)]
        return [dot(row, entries) for row in zip(*self.columns(len(phi.head), q))]

    def ask(self, **keys):
        nodes, values = ([x + sympy.I * y for x, y in given] for given in (self.nodes, self.values))
        return exactctl.minimum_peak(nodes=nodes, values=values, **keys)

    def solve(self, **keys):
        """The library's optimum, checked. With `degree`, `pole` and `period` it is that of P1 or P2."""
        if not holds(result := self.ask(**keys)):
            return None
        pole, cycle = keys.get("pole", 1), result.values["cycle"]
        return Sequence(result.values["head"], cycle + [-c for c in cycle] * (pole == -1))

    def settles(self, alpha):
        """An index from which the dual's signs are periodic: in each residue class one mode outweighs the others."""

        def settled(k):
            modes = {}
            for ratio, a, c in zip(self.ratios(self.period), alpha, self.column(k)):
                modes[ratio] = modes.get(ratio, 0) + a * c
            sizes = [abs(modes[ratio]) for ratio in sorted(modes) if modes[ratio]]
            return not sizes or sizes[-1] > sum(sizes[:-1])

        return next(m for m in count(1, self.period) if all(map(settled, range(m, m + self.period))))

    def norm(self, alpha):
        """The l1 norm of the whole dual sequence (5)."""
        return sum(abs(dot(alpha, column)) for column in self.columns(self.settles(alpha), self.period))

    def aligned(self, phi, alpha):
        """Conditions (6) and (7), at every index."""
        end = max(self.settles(alpha), len(phi.head)) + lcm(self.period, len(phi.cycle))
        dual, peak = [dot(alpha, self.column(k)) for k in range(end)], phi.peak
        return any(dual) and all(y * phi[k] == abs(y) * peak for k, y in enumerate(dual))

    def duals(self, phi):
        """A basis of the duals that vanish wherever phi is below its peak, as (17) asks; each has α.b ≥ 0."""
        end, peak = len(phi.head) + len(self.b) * len(phi.cycle), phi.peak
        basis = kernel([self.column(k) for k in range(end) if abs(phi[k]) < peak], len(self.b))
        return [alpha if dot(alpha, self.b) >= 0 else [-a for a in alpha] for alpha in basis]

    def optimal(self, phi, alpha):
        """The facts that make phi and alpha, with its norm 1, a pair of optima."""
        return self.transform(phi) == self.b, self.norm(alpha) == 1, dot(alpha, self.b) == phi.peak

    def finite_dual(self, columns):
        """The value and the optimal vertices of a finite dual, by trying each: n - 1 of its entries are zero."""
        found = {}
        for zeros in combinations(columns, len(self.b) - 1):
            if len(basis := kernel(zeros, len(self.b))) == 1:
                size = sum(abs(dot(basis[0], column)) for column in columns)
                for sign in (1, -1):
                    alpha = tuple(sign * a / size for a in basis[0])
                    found[alpha] = dot(alpha, self.b)
        best = max(found.values())
        return best, [alpha for alpha in found if found[alpha] == best]


def draw_problem(rng, complex_share=0.4):
    """Two or three constraints, at nodes that meet assumption A1."""
    first, *others = (Fraction(k, 10) for k in rng.sample(range(1, 8), rng.randint(2, 3)))
    nodes = [size * rng.choice([1, -1]) for size in (first, *others)]
    if rng.random() < complex_share:
        part = first * Fraction(2, 3)
        nodes[:2] = [rng.choice([(part, part), (-part, part), (0, first)])]
    values = [(Fraction(rng.randint(-40, 40), 13), Fraction(rng.randint(1, 40), 17)) for _ in nodes]
    return Problem(nodes, [value if isinstance(node, tuple) else value[0] or 1 for node, value in zip(nodes, values)])


def draw_real(rng):
    return draw_problem(rng, 0)


EXAMPLE_411 = Problem(numbers("-1/2 9/10"), numbers("2/3 10/57"))
EXAMPLE_72 = Problem(numbers("0 -7/10 1/2 3/5"), numbers("1 10/17 2 0"))
EXAMPLE_73 = Problem([(Fraction(1, 2), Fraction(1, 2))], [(1, Fraction(1, 2))])
EXAMPLE_74 = Problem(numbers("-9/10 1/2"), numbers("10/19 2"))
