"""Interpolation data at any nodes, as real linear equations."""

from dataclasses import dataclass

from flint import fmpq

from ..algebra.numbers import ONE, ZERO, Complex, common_denominator, need_room

Multipliers = dict[Complex, Complex]
"""A weight y for some of the nodes t, standing for the sequence Re sum y t^k."""


@dataclass(frozen=True)
class Data:
    """The value at each node. Nodes are distinct and in the closed upper half-plane; real ones have real values."""

    values: dict[Complex, Complex]

    def positive(self) -> tuple[list[fmpq], list[fmpq]]:
        """The positive nodes in decreasing order, and their values."""
        pairs = sorted(((t.re, v.re) for t, v in self.values.items() if t.re > 0 and not t.im), reverse=True)
        return [t for t, _ in pairs], [v for _, v in pairs]

    def flat(self, numbers: list[Complex]) -> list[fmpq]:
        """One number per node, as one entry per real equation."""
        return [part for t, x in zip(self.values, numbers) for part in ((x.re, x.im) if t.im else (x.re,))]

    def wanted(self) -> list[fmpq]:
        return self.flat(list(self.values.values()))

    def powers(self, count: int) -> list[list[Complex]]:
        """For each k below `count`, the nodes to that power."""
        rows = [[Complex(ONE)] * len(self.values)]
        while len(rows) < count:
            rows.append([power * t for power, t in zip(rows[-1], self.values)])
        return rows

    def multipliers(self, flat: list[fmpq]) -> Multipliers:
        """From one weight per real equation: p Re x + q Im x is Re (p - jq) x."""
        parts = iter(flat)
        return {t: Complex(next(parts), -next(parts) if t.im else ZERO) for t in self.values}

    def need_room(self, degree: int) -> None:
        parts = [part for t in self.values for part in (t.re, t.im)]
        denominator = common_denominator(parts)
        bits = max([denominator.bit_length(), *((part * denominator).height_bits() for part in parts)])
        need_room(max(len(self.values), degree + 1), (degree + 1) * bits + len(self.values) * degree * bits // 64)


def merged(nodes: list[Complex], values: list[Complex]) -> Data | list[Complex]:
    """The data with equal and conjugate nodes merged; or multipliers, if no real sequence can have these values."""
    first: dict[Complex, int] = {}
    upper = [(t.conjugate(), v.conjugate()) if t.im < 0 else (t, v) for t, v in zip(nodes, values, strict=True)]
    for j, (t, v) in enumerate(upper):
        i = first.setdefault(t, j)
        if v != upper[i][1]:
            miss = (v + -upper[i][1]).conjugate()
            weights = {i: miss, j: -miss}
        elif v.im and not t.im:
            weights = {j: Complex(ZERO, v.im)}
        else:
            continue
        return [_as_given(weights.get(k, Complex(ZERO)), node) for k, node in enumerate(nodes)]
    return Data(dict(upper))


def per_node(multipliers: Multipliers, nodes: list[Complex]) -> list[Complex]:
    """The weights in the order of the nodes as they were given, as Gaussian integers."""
    left = dict(multipliers)
    scale = Complex(fmpq(common_denominator([part for y in left.values() for part in (y.re, y.im)])))
    return [_as_given(left.pop(_as_given(t, t), Complex(ZERO)) * scale, t) for t in nodes]


def _as_given(x: Complex, node: Complex) -> Complex:
    return x.conjugate() if node.im < 0 else x
