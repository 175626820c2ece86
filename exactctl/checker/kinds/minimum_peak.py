"""`minimum-peak`: an admissible sequence bounds the least peak from above, and a dual sequence from below."""

from fractions import Fraction
from math import inf
from operator import mul

from .. import limits, tracking
from ..figures import span
from ..parsing import (
    Extended,
    Gaussian,
    Invalid,
    Json,
    gaussian,
    integer,
    items,
    need,
    not_negative,
    precision,
    rational,
    table,
    word,
)
from ..polynomial_matrices import with_roots
from ..polynomials import derivative, polynomial, primitive, trim
from ..rules import exponential_sums
from ..rules.congruences import Box, Congruence, Shape, tailed
from ..rules.modes import Signal
from ..rules.power_sums import PowerSum, evaluate, whole_pairs

ONE = Fraction(1)


def holds(claim: Json, values: Json, proof: Json) -> bool:
    _need_keys(claim)
    table(values, "values", "", "peak" + " head cycle norm controller feedforward" * ("head" in values))
    table(proof, "the proof", "", "characteristic conditions remainder optimum lower apart loop")
    digits, below = precision(claim), not_negative(claim["below"]) if "below" in claim else inf
    pole = rational(claim.get("pole", "1"))
    need(abs(pole) <= 1, "the pole is outside the circle")
    shape, near = _shape(claim, pole), _around(claim, pole) if "candidate" in claim else None
    conditions = _of_plant(claim, proof) if "plant" in claim else _of_nodes(claim, proof)
    if conditions is None:
        need(values == {"peak": "inf"}, "the data contradict each other")
        return False
    norm = _design(claim, values, proof, conditions, shape, pole) if "head" in values else inf
    lo: Extended = 0
    if "peak" in values:
        lo, hi = span(values["peak"], digits)
        loose = shape is None and ("pole" in claim or "candidate" in claim)
        best = _norm(conditions, table(proof["optimum"], "the optimum", "head cycle"), ONE) if loose else norm
        need(hi == best, "no sequence attains the upper end")
        need(hi == norm or "norm" in values or "head" not in values, "the sequence misses 'peak', and has no 'norm'")
        need(lo <= 0 or lo <= _lower(conditions, shape, proof["lower"]), "the lower end is not shown")
    if norm < below:
        return True
    if lo < below:
        bound = below if isinstance(below, Fraction) else None
        _none_in_box(conditions, *(near or _cube(shape, bound)), bound, proof)
    return False


def _need_keys(claim: Json) -> None:
    own, more = ("plant command configuration time", "") if "plant" in claim else ("nodes values", "derivatives")
    if "candidate" in claim:
        own, more = f"{own} candidate within", more + " pole" * isinstance(claim["candidate"], dict)
    else:
        own, more = own + " period" * ("pole" in claim and "degree" in claim), f"{more} degree pole"
    table(claim, "the claim", f"claim {own}", f"below digits {more}")


def _of_plant(claim: Json, proof: Json) -> Congruence:
    one = word(claim["configuration"], "one-parameter", "two-parameter") == "one-parameter"
    plant, command = (tracking.scalar(claim, key, proof) for key in ("plant", "command"))
    return tracking.conditions(plant, command, one, proof["conditions"], False)


def _of_nodes(claim: Json, proof: Json) -> Congruence | None:
    """None if no real sequence can have these values."""
    nodes, values = items(claim["nodes"], gaussian, limits.ORDER), items(claim["values"], gaussian)
    slopes = items(claim.get("derivatives", [[]] * len(nodes)), lambda row: items(row, gaussian, limits.ORDER))
    need(all(re**2 + im**2 < 1 for re, im in nodes), "a node is not inside the unit disc")
    need(len(nodes) == len(values) == len(slopes), "the nodes, values and derivatives differ in number")
    wanted: dict[tuple[Gaussian, int], Gaussian] = {}
    for (re, im), value, rest in zip(nodes, values, slopes):
        for order, (a, b) in enumerate([value, *rest]):
            upper = a, -b if im < 0 else b
            if wanted.setdefault(((re, abs(im)), order), upper) != upper or (b and not im):
                return None
    need(len(wanted) <= limits.ORDER, "there are more conditions than the limit")
    found = Congruence.given(with_roots([node for node, _ in wanted]), proof["remainder"])
    derivatives = [found.top]
    for (node, order), value in wanted.items():
        derivatives += [derivative(derivatives[-1])] * (order == len(derivatives))
        need(evaluate(derivatives[order], found.under, node) == value, "the remainder misses a node")
    return found


def _shape(claim: Json, pole: Fraction) -> Shape | None:
    if "degree" not in claim:
        return None
    degree = integer(claim["degree"], 0, limits.DEGREE)
    return Shape(degree, integer(claim["period"], 1, limits.DEGREE), pole) if "pole" in claim else Shape(degree + 1)


def _norm(conditions: Congruence, node: Json, pole: Fraction) -> Fraction:
    shape, entries = tailed(node, pole)
    conditions.admits(shape, entries)
    return max(map(abs, set(entries)))


def _design(
    claim: Json, values: Json, proof: Json, conditions: Congruence, shape: Shape | None, pole: Fraction
) -> Fraction:
    """The norm of the sequence among the values, which must be what the claim asks for."""
    norm, (own, entries) = _norm(conditions, values, pole), tailed(values, pole)
    need(rational(values["norm"]) == norm if "norm" in values else "peak" in values, "'norm' is not as stated")
    if shape is not None:
        need(own == shape if shape.period else not any(entries[shape.head :] + entries[own.head :]), "wrong shape")
    if "candidate" in claim:
        guessed, box = _around(claim, pole)
        need(own[:2] == (guessed.head, guessed.period or 1), "the sequence is not shaped like the candidate")
        need(all(lo <= c <= hi for c, (lo, hi) in zip(entries, box)), "the sequence is too far away")
        need(not any(entries[len(box) :]), "the sequence does not end where the candidate does")
    if values.keys() & {"controller", "feedforward"}:
        need(("feedforward" in values) == (claim["configuration"] == "two-parameter"), "wrong configuration")
        plant, command = (tracking.scalar(claim, key, proof) for key in ("plant", "command"))
        tracking.realizes(plant, command, values, own.transform(entries), proof["loop"])
    return norm


def _around(claim: Json, pole: Fraction) -> tuple[Shape, Box]:
    given, within = claim["candidate"], rational(claim["within"])
    if isinstance(given, list):
        shape, entries = Shape(len(given)), items(given, rational)
    else:
        shape, entries = tailed(table(given, "the candidate", "head cycle"), pole)
    need(entries and within >= 0, "the candidate is empty, or 'within' is negative")
    return shape, [(c - within, c + within) for c in entries]


def _cube(shape: Shape | None, bound: Fraction | None) -> tuple[Shape, Box]:
    if shape is None or bound is None:
        raise Invalid("the claim is not shown to be false")
    return shape, [(-bound, bound)] * (shape.head + shape.period)


def _none_in_box(conditions: Congruence, shape: Shape, box: Box, bound: Fraction | None, proof: Json) -> None:
    if bound is not None:
        if any(lo >= bound or hi <= -bound for lo, hi in box):
            return
        box = [(max(lo, -bound), min(hi, bound)) for lo, hi in box]
    conditions.weighed(proof["apart"], shape).excludes(box, bound)


def _lower(conditions: Congruence, shape: Shape | None, proof: Json) -> Extended:
    """Weak duality: the sum of y_k x_k is at most max|x| times the sum of |y_k|."""
    if shape is not None:
        found = conditions.weighed(proof, shape)
    elif "root" in proof:
        return _by_real_root(conditions, table(proof, "the lower bound", "factor root level"))
    elif "classes" not in proof:
        found = conditions.weighed(proof, Shape(len(table(proof, "the lower bound", "rounded")["rounded"]["samples"])))
    else:
        table(proof, "the lower bound", "exact head classes")
        m, q, n = integer(proof["head"], 0, limits.DEGREE), len(proof["classes"]), len(conditions.modulus) - 1
        need(0 < q <= limits.DEGREE, "the number of classes is out of range")
        found = conditions.weighed({"exact": proof["exact"]}, Shape(m, q, ONE), 2 * n * q)
        for r, shown in enumerate(proof["classes"]):
            _keeps_sign([-c if found.weights[m + r] < 0 else c for c in found.dual[m + r :: q]], n, shown)
    size, reach = sum(map(abs, found.weights)) + found.error, abs(found.total) - found.slack
    return reach / size if size else inf if reach else Fraction(0)


def _keeps_sign(first: list[int], order: int, proof: Json) -> None:
    """A sequence that follows some recurrence of this order, given by twice as many samples, is never negative."""
    if not any(first):
        return
    table(proof, "the sign of a class", "recurrence sign")
    den = polynomial(proof["recurrence"])
    n, rising = len(den) - 1, den[::-1]
    need(0 < n <= order and not any(sum(map(mul, rising, first[k:])) for k in range(order)), "wrong recurrence")
    if "nodes" not in proof["sign"]:
        num = primitive([Fraction(sum(map(mul, den[k::-1], first))) for k in range(n)] + [Fraction(0)])
        exponential_sums.nonnegative(Signal(trim(num), den, True), Fraction(0), proof["sign"])
        return
    shown = table(proof["sign"], "a power sum", "nodes multipliers degree")
    nodes, weights = (items(shown[key], gaussian, order) for key in ("nodes", "multipliers"))
    need(not any(any(evaluate(den, 1, t)) for t in nodes), "a node is no root of the recurrence")
    f = PowerSum(nodes, whole_pairs(weights)[0], integer(shown["degree"], n, limits.DEGREE))
    scaled = [Fraction(c, f.denominator**k) for k, c in enumerate(f.head[:n])]
    need(primitive(scaled) == primitive([Fraction(c) for c in first[:n]]), "the power sum is another sequence")
    need(min(f.head) >= 0 and f.tail_sign() >= 0, "the power sum is not shown to keep its sign")


def _by_real_root(conditions: Congruence, proof: Json) -> Fraction:
    """Let a be a real node, and let d samples be fixed by delays. If level sign(a)^k from there on is admissible,
    no admissible sequence stays below |level|: its terms a^k x_k could not add up to as much.
    """
    (_, hi), level, fixed = conditions.real_node(proof), rational(proof["level"]), conditions.fixed()
    conditions.admits(Shape(len(fixed), 1, ONE if hi > 0 else -ONE), [*fixed, level])
    return abs(level)
