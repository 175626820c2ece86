"""What a performance claim is about, as polynomials over one denominator, and whether that is stable."""

from fractions import Fraction
from itertools import pairwise
from operator import mul
from typing import NamedTuple

from . import systems
from .matrices import identity, sparse, transpose, whole
from .parsing import Json, need, need_room, word
from .polynomials import cleared, height, multiply, trim
from .rules.eigenvalues import characteristic
from .rules.root_counts import Region, count_roots
from .systems import Ratio, StateSpace, System

LOOP = "plant controller feedback"


class Transfer(NamedTuple):
    """The denominator is the characteristic polynomial, uncancelled."""

    num: list[list[list[int]]]
    den: list[int]

    def scalar(self) -> Ratio:
        need(len(self.num) == len(self.num[0]) == 1, "the system must have one input and one output")
        return Ratio(self.num[0][0], self.den)

    @property
    def proper(self) -> bool:
        return all(len(p) <= len(self.den) for row in self.num for p in row)


def transfer(part: System, proof: Json) -> Transfer:
    """With V_0 = 0 and V_(k+1) = A V_k + d_k B, coefficient k of the numerator is C V_k + d_k D."""
    if isinstance(part, Ratio):
        return Transfer([[part.num]], part.den)
    den = characteristic(part.a, proof)
    (a, under_a), (b, under_b), (c, under_c) = whole(part.a), whole(part.b), whole(part.c)
    outputs, inputs, times_a = len(part.d), len(part.d[0]), sparse(a)
    need_room(len(den) * outputs * inputs, height(den) + len(den) * under_a.bit_length())
    entries = [[[x * den[0]] for x in row] for row in part.d]
    for j, column in enumerate(transpose(b) or [[]] * inputs):
        v, power = [0] * len(a), 1
        for before, d in pairwise(den):
            v = [x + before * power * y for x, y in zip(times_a(v), column)]
            for i, row in enumerate(c):
                entries[i][j].append(Fraction(sum(map(mul, row, v)), under_c * under_b * power) + part.d[i][j] * d)
            power *= under_a
    flat, scale = cleared([x for row in entries for p in row for x in p])
    numbers = iter(flat)
    num = [[trim([next(numbers) for _ in den]) for _ in range(inputs)] for _ in range(outputs)]
    return Transfer(num, [x * scale for x in den])


def is_discrete(claim: dict[str, Json]) -> bool:
    return word(claim["time"], "continuous", "discrete") == "discrete"


def is_stable(p: list[int], discrete: bool, proof: Json) -> bool:
    return count_roots(p, Region(discrete, Fraction(discrete)), proof["roots"])[0][1:] == (0, 0)


def ratio(part: System, key: str, proof: Json) -> Ratio:
    return transfer(part, proof["characteristic"][key] if isinstance(part, StateSpace) else None).scalar()


def loop_gain(claim: dict[str, Json], proof: Json) -> Ratio:
    plant, controller = (ratio(part, key, proof) for part, key in zip(systems.loop(claim), LOOP.split()))
    return Ratio(multiply(plant.num, controller.num), multiply(plant.den, controller.den))


def keys(claim: dict[str, Json]) -> str:
    """The keys that state a system, or a map of a loop."""
    return "claim time " + ("system" if "system" in claim else f"{LOOP} map" + " weight" * ("weight" in claim))


def subject(claim: dict[str, Json], proof: Json) -> Transfer | None:
    """The system, or the weight times the loop's map; None for an ill-posed loop."""
    found = _system(claim, proof) if "system" in claim else _map(claim, proof)
    need(found is None or found.proper or not is_discrete(claim), "the system is not causal")
    return found


def _system(claim: dict[str, Json], proof: Json) -> Transfer:
    part = systems.system(claim["system"])
    return transfer(part, proof["characteristic"]["system"] if isinstance(part, StateSpace) else None)


def _map(claim: dict[str, Json], proof: Json) -> Transfer | None:
    name, (plant, controller) = word(claim["map"], "S", "T", "CS", "PS", "L"), systems.loop(claim)
    weight = systems.system(claim["weight"]) if "weight" in claim else None
    if all(isinstance(part, Ratio) or len(part.d) == len(part.d[0]) == 1 for part in (plant, weight) if part):
        p, c = ratio(plant, "plant", proof), ratio(controller, "controller", proof)
        w = ratio(weight, "weight", proof) if weight else Ratio([1], [1])
        closed = multiply(p.den, c.den) if name == "L" else systems.closed_polynomial(p, c)
        num = multiply(p.num if name in ("T", "PS", "L") else p.den, c.num if name in ("T", "CS", "L") else c.den)
        return None if closed is None else Transfer([[multiply(w.num, num)]], multiply(w.den, closed))
    plant, controller = systems.realized(plant), systems.realized(controller)
    gain, unit = systems.series(plant, controller), StateSpace([], [], [], identity(len(plant.d)))
    pairs = {"S": (unit, gain), "T": (gain, unit), "CS": (controller, plant), "PS": (plant, controller)}
    if (whole_loop := gain if name == "L" else systems.feedback(*pairs[name])) is None:
        return None
    weighted = systems.series(systems.realized(weight), whole_loop) if weight else whole_loop
    return transfer(weighted, proof["characteristic"]["loop"])
