"""The signs of f(k) = Re sum_j y_j t_j^k for k = 0, 1, 2, ...: a checked head, then an argument for the tail."""

from collections import defaultdict
from fractions import Fraction
from math import isqrt

from ..parsing import Gaussian, need_room
from ..polynomials import cleared, height, variations

Pair = tuple[int, int]


def whole_pairs(numbers: list[Gaussian]) -> tuple[list[Pair], int]:
    """Gaussian integers and their common positive denominator."""
    parts, denominator = cleared([part for number in numbers for part in number])
    return list(zip(parts[0::2], parts[1::2])), denominator


def unreduced_value(p: list[int], node: Gaussian) -> tuple[int, int, int]:
    """The real and imaginary parts of p(node), over a positive denominator."""
    [(a, b)], bottom = whole_pairs([node])
    need_room(1, len(p) * height([a, b, bottom]))
    re, im, power = 0, 0, 1
    for c in p:
        power *= bottom
        re, im = re * a - im * b + c * power, re * b + im * a
    return re, im, power


def evaluate(p: list[int], denominator: int, node: Gaussian) -> Gaussian:
    """p(node) / denominator."""
    re, im, under = unreduced_value(p, node)
    return Fraction(re, under * denominator), Fraction(im, under * denominator)


class PowerSum:
    """f up to k = `last`, with equal and conjugate nodes merged.

    `head[k]` is the integer f(k) d^k, where d is the nodes' `denominator`; `terms` are those of the next one.
    """

    def __init__(self, nodes: list[Gaussian], weights: list[Pair], last: int) -> None:
        merged: dict[Pair, Pair] = defaultdict(lambda: (0, 0))
        whole_nodes, self.denominator = whole_pairs(nodes)
        for (a, b), (c, d) in zip(whole_nodes, weights, strict=True):
            re, im = merged[a, abs(b)]
            merged[a, abs(b)] = re + c, im + (d if b > 0 else -d if b < 0 else 0)
        self.nodes = sorted(t for t, y in merged.items() if any(y))
        self.terms = [merged[t] for t in self.nodes]
        growth = (last + 1) * height([self.denominator, *(part for t in self.nodes for part in t)])
        need_room(max(len(self.nodes), last + 1), growth + height(part for y in self.terms for part in y))
        self.head: list[int] = []
        for _ in range(last + 1):
            self.head.append(sum(re for re, _ in self.terms))
            self.terms = [(c * a - d * b, c * b + d * a) for (a, b), (c, d) in zip(self.nodes, self.terms)]

    def tail_sign(self) -> int:
        """1 if f is shown positive past the head, 0 if shown nonnegative, else -1."""
        live = [(t, y) for t, y in zip(self.nodes, self.terms) if any(t)]
        return max(self._descartes(live), self._dominance(live))

    def _descartes(self, live: list[tuple[Pair, Pair]]) -> int:
        """With positive nodes, f has no more real zeros than its weights change sign; the head may hold them all."""
        if any(b or a < 0 for (a, b), _ in live):
            return -1
        zeros = self.head[1 if (0, 0) in self.nodes else 0 :].count(0)
        weights = [re for _, (re, _) in live]
        return 1 if zeros >= variations(weights) and sum(weights) > 0 else -1

    @staticmethod
    def _dominance(live: list[tuple[Pair, Pair]]) -> int:
        """A positive node of the largest modulus, whose term outweighs all others, keeps doing so."""
        if not live:
            return 0
        (lead, imaginary), (weight, _) = live[-1]
        if imaginary or lead < 0 or any(a * a + b * b > lead * lead for (a, b), _ in live):
            return -1
        lead_by = weight - sum(isqrt(re * re + im * im - 1) + 1 if im else abs(re) for _, (re, im) in live[:-1])
        return (lead_by > 0) - (lead_by < 0)
