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


def ratio(node: Json) -> Ratio:
    table(node, "a transfer function", "num den")
    need(node["num"], "a numerator has no coefficients")
    return Ratio.of(items(node["num"], rational), items(node["den"], rational))


def system(node: Json) -> System:
    if isinstance(node, dict) and "num" in node:
        return ratio(node)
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


def closed_polynomial(plant: Ratio, controller: Ratio) -> list[int] | None:
    """DpDc + NpNc; None if their leading terms cancel."""
    direct, through = multiply(plant.den, controller.den), multiply(plant.num, controller.num)
    total = add(direct, through)
    return total if len(total) == max(len(direct), len(through)) else None


def _side_by_side(first: StateSpace, second: StateSpace) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """The joint A, each C, and the first one's inputs: all as rows over both systems' states and those inputs."""
    n, m = len(first.a), len(second.a)
    zeros = [Fraction(0)] * (n + m + len(first.d[0]))

    def wide(rows: Matrix, count: int, before: int) -> Matrix:
        return [zeros[:before] + row + zeros[before + len(row) :] for row in rows or [[]] * count]

    inputs = wide(identity(len(first.d[0])), 0, n + m)
    drift = wide(first.a, n, 0) + wide(second.a, m, n)
    return drift, wide(first.c, len(first.d), 0), wide(second.c, len(second.d), n), inputs


def _split(motion: Matrix, output: Matrix) -> StateSpace:
    n = len(motion)
    a, b, c = [row[:n] for row in motion], [row[n:] for row in motion], [row[:n] for row in output]
    return StateSpace(a, b, c if n else [], [row[n:] for row in output])


def series(after: StateSpace, before: StateSpace) -> StateSpace:
    """The product of the two; the states of `before` come first."""
    need(len(after.d[0]) == len(before.d), "two systems in series do not fit")
    drift, c_before, c_after, u = _side_by_side(before, after)
    middle = plus(c_before, times(before.d, u))
    return _split(plus(drift, times(before.b, u) + times(after.b, middle)), plus(c_after, times(after.d, middle)))


def feedback(forward: StateSpace, back: StateSpace) -> StateSpace | None:
    """y = forward (input - back y), with the forward states first; None if that is ill posed."""
    outputs, inputs = len(forward.d), len(forward.d[0])
    need((len(back.d), len(back.d[0])) == (inputs, outputs), "the controller does not fit the plant")
    undo = inverse(plus(identity(inputs), times(back.d, forward.d)))
    if undo is None:
        return None
    drift, c_forward, c_back, given = _side_by_side(forward, back)
    u = times(undo, plus(given, plus(c_back, times(back.d, c_forward)), -1))
    y = plus(c_forward, times(forward.d, u))
    return _split(plus(drift, times(forward.b, u) + times(back.b, y)), y)
