"""A family of plants, or of polynomials, and the closed loops that a controller makes of it."""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from . import limits
from .axis import to_half_plane
from .parsing import Json, items, need, rational, table
from .polynomials import cleared, multiply, padded, trim
from .rules.root_counts import Region

Vector = list[Fraction]


class Family(NamedTuple):
    """The hull of `vertices`, widened by `radius` in each entry. The first `split` entries are the numerator's."""

    vertices: list[Vector]
    radius: Vector
    split: int

    def centre(self) -> Vector:
        return [sum(column, Fraction(0)) / len(self.vertices) for column in zip(*self.vertices)]

    def grown(self, factor: Fraction) -> "Family":
        middle = self.centre()
        vertices = [[c + factor * (x - c) for x, c in zip(v, middle)] for v in self.vertices]
        return Family(vertices, [factor * r for r in self.radius], self.split)

    def degrees(self) -> tuple[int, int]:
        """The highest of the numerators and of the denominators; -1 for zero."""
        used = [int(any(column)) for column in zip(self.radius, *self.vertices)]
        return len(trim(used[: self.split])) - 1, len(trim(used[self.split :])) - 1

    def generators(self, on_axis: bool) -> list[Vector]:
        """On the imaginary axis, every second power points the same way: these merge, as in Kharitonov's theorem."""
        merged: dict[tuple[bool, int], Vector] = {}
        for i, r in enumerate(self.radius):
            power = (self.split if i < self.split else len(self.radius)) - 1 - i
            if r:
                key = i < self.split, power % 2 if on_axis else power
                merged.setdefault(key, [Fraction(0)] * len(self.radius))[i] = r * (-1) ** (power // 2)
        return list(merged.values())

    def member(self, node: Json) -> Vector:
        table(node, "a member", "weights coefficients")
        weights, x = items(node["weights"], rational), items(node["coefficients"], rational, len(self.radius))
        need(len(weights) == len(self.vertices) and min(weights) >= 0 and sum(weights) == 1, "the weights are no mean")
        mixed = (sum(map(mul, weights, column)) for column in zip(*self.vertices))
        need(all(abs(a - b) <= r for a, b, r in zip(x, mixed, self.radius, strict=True)), "this is no member")
        return x


def _ranges(node: Json) -> list[tuple[Fraction, Fraction]]:
    ends = items(node, lambda c: items(c if isinstance(c, list) else [c, c], rational, 2))
    need(all(lo <= hi for lo, hi in ends), "an interval's ends are out of order")
    return [((lo + hi) / 2, (hi - lo) / 2) for lo, hi in ends]


def plant_family(node: Json) -> Family:
    if "vertices" not in node:
        num, den = (_ranges(table(node, "a plant", "num den")[key]) for key in ("num", "den"))
        return Family([[c for c, _ in num + den]], [r for _, r in num + den], len(num))
    plants = items(
        table(node, "a plant", "vertices")["vertices"], lambda v: table(v, "a plant", "num den"), limits.ORDER
    )
    nums, dens = ([items(plant[key], rational) for plant in plants] for key in ("num", "den"))
    need(all(trim(den)[:1] == [1] for den in dens), "a vertex's denominator is not monic")
    return hull(nums, dens)


def hull(nums: list[Vector], dens: list[Vector]) -> Family:
    split, rest = max(map(len, nums)), max(map(len, dens))
    vertices = [padded(num, split) + padded(den, rest) for num, den in zip(nums, dens)]
    return Family(vertices, [Fraction(0)] * (split + rest), split)


def loop_degree(family: Family, num: int, den: int) -> int:
    """Of a closed loop that is well posed, given the degrees of the controller's parts."""
    own_num, own_den = family.degrees()
    need(min(own_den, den) >= 0, "a denominator is zero")
    return max(own_den + den, own_num + num if min(own_num, num) >= 0 else 0)


def closed(plant: Vector, split: int, num: Sequence[Fraction], den: Sequence[Fraction], n: int) -> Vector:
    """DpDc + NpNc, with n + 1 coefficients."""
    through, direct = padded(multiply(plant[:split], num), n + 1), padded(multiply(plant[split:], den), n + 1)
    return [a + b for a, b in zip(through, direct, strict=True)]


def in_plane(polynomials: list[Vector], region: Region) -> list[list[int]]:
    """One linear map for all, which are of one length: it takes the region to the left half-plane."""
    size, whole = len(polynomials[0]), cleared([c for p in polynomials for c in p])[0]
    units = [region.unit(whole[i : i + size]) for i in range(0, len(whole), size)]
    return [padded(to_half_plane(p, size - 1), size) for p in units] if region.discrete else units
