"""Families of plants or polynomials, and the closed loops that a controller makes of them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ONE, ZERO
from .outcome import Table
from .systems import TransferFunction

Vector = list[fmpq]


def mix(weights: Iterable[fmpq], vectors: list[Vector]) -> Vector:
    total = [ZERO] * len(vectors[0])
    for weight, vector in zip(weights, vectors, strict=True):
        if weight:
            total = [a + weight * b if b else a for a, b in zip(total, vector)]
    return total


@dataclass(frozen=True)
class Family:
    """The hull of `vertices`, or one vertex widened by `radius` in each entry.

    A member lists its numerator's `split` coefficients and then its denominator's, highest power first. A family of
    polynomials is one of denominators.
    """

    vertices: list[Vector]
    radius: Vector
    split: int

    @classmethod
    def hull(cls, plants: list[tuple[fmpq_poly, fmpq_poly]], least_split: int = 1) -> "Family":
        split, rest = max(least_split, *(num.length() for num, _ in plants)), max(den.length() for _, den in plants)
        rows = [[p[k] for p, n in zip(plant, (split, rest)) for k in reversed(range(n))] for plant in plants]
        return cls(rows, [ZERO] * (split + rest), split)

    def parts(self, member: Vector) -> tuple[fmpq_poly, fmpq_poly]:
        return fmpq_poly(member[: self.split][::-1]), fmpq_poly(member[self.split :][::-1])

    def degrees(self) -> tuple[int, int]:
        """The highest of the numerators and of the denominators; -1 for zero."""
        num, den = self.parts([fmpq(int(any(column))) for column in zip(self.radius, *self.vertices)])
        return num.degree(), den.degree()

    def loop_degree(self, num: int, den: int) -> int:
        """Of a closed loop that is well posed, given the degrees of the controller's parts."""
        own_num, own_den = self.degrees()
        return max(own_den + den, own_num + num if min(own_num, num) >= 0 else 0)

    def centre(self) -> Vector:
        return mix([ONE / len(self.vertices)] * len(self.vertices), self.vertices)

    def grown(self, factor: fmpq) -> "Family":
        middle = self.centre()
        vertices = [mix([factor, 1 - factor], [v, middle]) for v in self.vertices]
        return replace(self, vertices=vertices, radius=[factor * r for r in self.radius])

    def generators(self, on_axis: bool) -> list[Vector]:
        """A member is a vertex plus each of these times a number from -1 to 1.

        On the imaginary axis every second power points the same way. Merged, they leave the same value sets: the
        rectangle of Kharitonov's polynomials or, under a controller, the 32 generalized Kharitonov segments.
        """
        merged: dict[tuple[bool, int], Vector] = {}
        for i, r in enumerate(self.radius):
            power = (self.split if i < self.split else len(self.radius)) - 1 - i
            if r:
                key = i < self.split, power % 2 if on_axis else power
                merged.setdefault(key, [ZERO] * len(self.radius))[i] = r * (-1) ** (power // 2)
        return list(merged.values())

    def statement(self) -> Table:
        """As a plant."""
        if len(self.vertices) > 1:
            return {"vertices": [{"num": v[: self.split], "den": v[self.split :]} for v in self.vertices]}
        entries = [[c - r, c + r] if r else c for c, r in zip(self.vertices[0], self.radius)]
        return {"num": entries[: self.split], "den": entries[self.split :]}


@dataclass(frozen=True)
class UncertainLoop:
    """The controller is as it acts in negative feedback. Each closed loop should have the degree `degree`."""

    family: Family
    controller: TransferFunction
    degree: int

    @classmethod
    def of(cls, family: Family, controller: TransferFunction) -> "UncertainLoop":
        return cls(family, controller, family.loop_degree(controller.num.degree(), controller.den.degree()))

    def closed(self, member: Vector) -> fmpq_poly:
        num, den = self.family.parts(member)
        return den * self.controller.den + num * self.controller.num
