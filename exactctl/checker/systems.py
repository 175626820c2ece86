"""Systems and loops of a claim, and the polynomial or matrix whose roots decide their stability."""

from fractions import Fraction
from typing import NamedTuple

from . import parsing
from .matrices import Matrix, identity, inverse, plus, times
from .parsing import Json, items, need, rational, table
from .polynomials import add, cleared, multiply, trim


class Ratio(NamedTuple):
    """A transfer function, uncancelled."""

    num: list[int]
    den: list[int]

    @classmethod
    def of(cls, num: list[Fraction], den: list[Fraction]) -> "Ratio":
        both = cleared(num + den)[0]
        ratio = cls(trim(both[: len(num)]), trim(both[len(num) :]))
        need(ratio.den, "a denominator is zero")
        return ratio

    @property
    def proper(self) -> bool:
        return len(self.num) <= len(self.den)


class StateSpace(NamedTuple):
    """A static gain has no rows in a, b or c."""

    a: Matrix
    b: Matrix
    c: Matrix
    d: Matrix


System = Ratio | StateSpace


def system(node: Json) -> System:
    if isinstance(node, dict) and "num" in node:
        table(node, "a transfer function", "num den")
        return Ratio.of(items(node["num"], rational), items(node["den"], rational))
    dynamic = isinstance(node, dict) and "A" in node
    table(node, "a state-space system", "A B C D" if dynamic else "D")
    a, b, c, d = (parsing.matrix(node.get(key, []), rational) for key in "ABCD")
    need(d and d[0], "D is empty")
    if dynamic:
        shapes = [(len(m), len(m[0]) if m else 0) for m in (a, b, c)]
        need(a and shapes == [(len(a), len(a)), (len(a), len(d[0])), (len(d), len(a))], "A, B, C and D do not fit")
    return StateSpace(a, b, c, d)


def loop(claim: dict[str, Json]) -> tuple[System, System]:
    """The plant, and the controller as it acts in negative feedback."""
    plant, controller = system(claim["plant"]), system(claim["controller"])
    if parsing.word(claim["feedback"], "negative", "positive") == "negative":
        return plant, controller
    if isinstance(controller, Ratio):
        return plant, Ratio([-x for x in controller.num], controller.den)
    return plant, controller._replace(c=_negated(controller.c), d=_negated(controller.d))


def _negated(m: Matrix) -> Matrix:
    return [[-x for x in row] for row in m]


def realized(part: System) -> StateSpace:
    """A proper transfer function in companion form: as many states as its denominator has roots."""
    if isinstance(part, StateSpace):
        return part
    need(part.proper, "an improper system has no state-space form")
    n = len(part.den) - 1
    parsing.need_room(n * n, 64)
    den = [Fraction(c, part.den[0]) for c in part.den]
    num = [Fraction(c, part.den[0]) for c in [0] * (n + 1 - len(part.num)) + part.num]
    if n == 0:
        return StateSpace([], [], [], [num])
    unit = identity(n)
    c = [x - num[0] * y for x, y in zip(num[1:], den[1:])]
    return StateSpace([[-x for x in den[1:]], *unit[:-1]], [[x] for x in unit[0]], [c], [[num[0]]])


def transfer_function(part: StateSpace, characteristic: list[int]) -> Ratio:
    """The numerator is the polynomial part of det(sI - A) (D + CB / s + CAB / s^2 + ...)."""
    need(len(part.d) == len(part.d[0]) == 1, "the system must have one input and one output")
    markov, column = [part.d[0][0]], part.b
    for _ in part.a:
        markov.append(times(part.c, column)[0][0])
        column = times(part.a, column)
    den = [Fraction(c) for c in characteristic]
    return Ratio.of(multiply(markov, den)[: len(den)], den)


def closed_polynomial(plant: Ratio, controller: Ratio) -> list[int] | None:
    """DpDc + NpNc; None if their leading terms cancel."""
    direct, through = multiply(plant.den, controller.den), multiply(plant.num, controller.num)
    total = add(direct, through)
    return total if len(total) == max(len(direct), len(through)) else None


def closed_matrix(plant: StateSpace, controller: StateSpace) -> Matrix | None:
    """The state matrix of the loop, the plant's states first; None if I + DcDp is singular."""
    outputs, inputs = len(plant.d), len(plant.d[0])
    need((len(controller.d), len(controller.d[0])) == (inputs, outputs), "the controller does not fit the plant")
    undo = inverse(plus(identity(inputs), times(controller.d, plant.d)))
    if undo is None:
        return None
    n, m = len(plant.a), len(controller.a)
    if n + m == 0:
        return []

    def wide(rows: Matrix, count: int, before: int) -> Matrix:
        """`rows`, acting on all the states."""
        zeros = [Fraction(0)] * (n + m)
        return [zeros[:before] + row + zeros[before + len(row) :] for row in rows or [[]] * count]

    measured = wide(plant.c, outputs, 0)
    u = _negated(times(undo, plus(wide(controller.c, inputs, n), times(controller.d, measured))))
    y = plus(measured, times(plant.d, u))
    return plus(wide(plant.a, n, 0) + wide(controller.a, m, n), times(plant.b, u) + times(controller.b, y))
