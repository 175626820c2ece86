"""`nonovershooting` and `robust-integrator`: a controller that is multiplied out, or a dual sequence."""

from fractions import Fraction
from itertools import pairwise
from math import comb

from .. import limits, systems, tracking
from ..parsing import Json, gaussian, integer, items, need, rational, table
from ..polynomials import combine, multiply, polynomial
from ..rules.congruences import Box, Congruence, Shape, common_factor, need_multiple
from ..rules.power_sums import evaluate
from . import near_integrator, nonnegative_interpolant


def nonovershooting(claim: Json, values: Json, proof: Json) -> bool:
    degree, box = _asked(claim, proof, "command")
    plant, command = (tracking.scalar(claim, key, proof) for key in ("plant", "command"))
    if values == {}:
        _refuted(tracking.conditions(plant, command, False, proof["conditions"], True), degree, box, proof)
        return False
    error = _sequence(table(values, "values", "error controller feedforward")["error"], degree, box)
    tracking.realizes(plant, command, values, error, proof["loop"])
    return True


def robust_integrator(claim: Json, values: Json, proof: Json) -> bool:
    """With V = A F + B G stable and F(1) = 0, let x = B(1) G / V be nonnegative. Then the l1 norm of G / V is
    1 / |B(1)|, and the small gain theorem gives the margin |B(1)|. No more is possible: B(1) = 0 makes V(1) = 0.
    """
    degree, box = _asked(claim, proof, "")
    plant = tracking.scalar(claim, "plant", proof)
    gain = sum(plant.num)
    need(gain and not plant.num[-1], "the plant has a zero at 1, or is not strictly proper")
    near_controller = "candidate" in claim and box is None
    if values == {} and near_controller:
        near_integrator.none_is_near(claim, plant, degree, proof)
        return False
    if values == {}:
        shown = table(proof["conditions"], "the conditions", "modulus remainder")
        found = Congruence.given(polynomial(shown["modulus"]), shown["remainder"], True)
        need_multiple(multiply(plant.den, [1, -1]), found.modulus)
        need(len(common_factor(plant.num, found.modulus)) == 1, "a pole of the plant is one of its zeros")
        need_multiple(combine(1, multiply(plant.num, found.top), -found.under, [gain]), found.modulus)
        _refuted(found, degree, box, proof)
        return False
    table(values, "values", "controller margin sequence")
    num, den = _sequence(values["sequence"], degree, box)
    controller = tracking.in_delay(systems.ratio(values["controller"]))
    closed = tracking.closed_loop(plant, controller, proof["loop"])
    need_multiple(plant.den, closed)  # the loop has no poles but 0 and the plant's
    need(sum(controller.den) == 0, "the controller does not integrate")
    need(multiply(num, closed) == [c * gain * den[0] for c in controller.num], "the sequence is not the loop's")
    if near_controller:
        near_integrator.is_near(claim, values["controller"])
    need(rational(values["margin"]) == abs(Fraction(gain, plant.den[-1])), "'margin' is not as stated")
    return True


def _asked(claim: Json, proof: Json, own: str) -> tuple[int | None, Box | None]:
    """The degree, and the range of each entry if the candidate is a sequence."""
    listed = "candidate" in claim and (bool(own) or isinstance(claim["candidate"], list))
    own += " candidate within" * ("candidate" in claim) + " degree" * listed
    table(claim, "the claim", f"claim plant time {own}", "degree digits")
    hints = "characteristic loop conditions apart length negative nodes interpolant roots multipliers"
    table(proof, "the proof", "", hints)
    degree = integer(claim["degree"], 0, limits.DEGREE) if "degree" in claim else None
    if not listed:
        return degree, None
    candidate = items(claim["candidate"], rational)
    return degree, nonnegative_interpolant.around(candidate, rational(claim["within"]), degree or 0)


def _sequence(node: Json, degree: int | None, box: Box | None) -> tuple[list[int], list[int]]:
    x = items(node, rational)
    need(all(c >= 0 for c in x), "the sequence has a negative entry")
    need(degree is None or len(x) <= degree + 1, "the sequence is longer than the degree allows")
    padded = x + [Fraction(0)] * len(box or [])
    need(all(lo <= c <= hi for (lo, hi), c in zip(box or [], padded)), "the sequence is too far away")
    return Shape(len(x)).transform(x)


def _refuted(conditions: Congruence, degree: int | None, box: Box | None, proof: Json) -> None:
    if box is not None and degree is not None:
        if all(lo <= hi for lo, hi in box):
            conditions.weighed(proof["apart"], Shape(degree + 1)).excludes(box[: degree + 1])
    elif "apart" not in proof:
        _after_the_delays(conditions, degree, proof)
    elif degree is not None:
        conditions.weighed(proof["apart"], Shape(degree + 1)).excludes_nonnegative()
    else:
        _of_any_length(conditions, integer(proof["length"], 1, 100 * limits.DEGREE), proof["apart"])


def _of_any_length(conditions: Congruence, length: int, proof: Json) -> None:
    """Past its rounded samples the dual sequence is a polynomial in k. With no negative difference it never falls."""
    factor = polynomial(proof["exact"]["factor"])
    order, rounded = len(factor) - 1, len(proof["rounded"]["samples"]) if "rounded" in proof else 0
    binomial = all(c == (-1) ** k * comb(order, k) for k, c in enumerate(factor))
    need(binomial and length >= rounded + order, "the tail is no polynomial")
    found = conditions.weighed(proof, Shape(length))
    found.excludes_nonnegative()
    tail = found.weights[-order:]
    while tail := [later - now for now, later in pairwise(tail)]:
        need(tail[0] >= 0, "the dual sequence falls in the end")


def _after_the_delays(conditions: Congruence, degree: int | None, proof: Json) -> None:
    """Delays fix the first samples. If none is negative, the rest of the sequence fails at the proof's nodes."""
    fixed = conditions.fixed()
    if any(c < 0 for c in fixed):
        return
    later = conditions.top[: max(len(conditions.top) - len(fixed), 0)]
    if "negative" in proof:
        lo, hi = conditions.real_node(table(proof["negative"], "a negative value", "factor root"))
        up, down = (evaluate([max(way * c, 0) for c in later], 1, (t, 0 * t))[0] for way, t in ((1, hi), (-1, lo)))
        need(lo >= 0 and up < down, "the value at a positive node is not shown to be negative")
        return
    nodes = items(proof["nodes"], gaussian, limits.ORDER)
    for re, im in nodes:
        need(0 < re**2 + im**2 <= 1 and not any(evaluate(conditions.modulus, 1, (re, im))), "a point is no node")
    need(degree is None or degree >= len(fixed), "the delays fix the whole sequence")
    data = nonnegative_interpolant.Data(nodes, [evaluate(later, conditions.under, t) for t in nodes])
    nonnegative_interpolant.refuted(data, None if degree is None else degree - len(fixed), proof["interpolant"])
