"""`pole-assignment`: the target is stable inside, and it holds each vertex plant's loop. The cost is convex."""

from fractions import Fraction
from itertools import product

from .. import limits, reflection
from ..families import Vector, plant_family
from ..matrices import Matrix, inverse, plus, times
from ..parsing import Json, integer, items, matrix, need, precision, rational, table, word
from ..polynomials import padded
from .controllers import of_order, parameters

_ONE = Fraction(1)


def _across(rows: Matrix) -> Matrix:
    return [list(column) for column in zip(*rows)]


def _applied(rows: Matrix, x: Vector) -> Vector:
    return [value for [value] in times(rows, [[c] for c in (_ONE, *x)])]


def _facets(ks: Vector) -> Matrix:
    """Of the reflection polytope, as rows on a monic polynomial: one for each choice of a side along every axis."""
    sides = [[-side / (1 - side * k) for side, k in zip(choice, ks)] for choice in product((1, -1), repeat=len(ks))]
    slopes = times(sides, inverse(_across(reflection.axes(ks))) or [])
    return [[1 - offset, *row] for row, [offset] in zip(slopes, times(slopes, _across([reflection.step_up(ks)[1:]])))]


def holds(claim: Json, values: Json, proof: Json) -> bool:
    own, near = "generator" if "generator" in claim else "simplex", " candidate within" * ("candidate" in claim)
    table(claim, "the claim", f"claim time plant feedback order region alpha target {own}{near}", "digits")
    table(proof, "the proof", "interior", "optimum multipliers")
    word(claim["time"], "discrete")
    whole, alpha = word(claim["region"], "simplex", "polytope") == "polytope", rational(claim["alpha"])
    ks = reflection.generator(claim["generator"]) if whole or own == "generator" else []
    simplex, target = (
        reflection.simplex(ks) if ks else matrix(claim["simplex"], rational),
        items(claim["target"], rational),
    )
    order, family = integer(claim["order"], 0, limits.POLYTOPE_DEGREE), plant_family(claim["plant"])
    [loop], n = of_order(claim, order, {}).loops, family.degrees()[1] + order
    need(
        all(len(p) == len(simplex) == n + 1 and p[0] == 1 for p in [*simplex, target]),
        "the target does not fit the loop",
    )
    weights = inverse(_across(simplex)) or []
    need(weights and 0 <= alpha <= 1 and family.degrees()[0] < n - order, "the method's assumptions do not hold")
    if member := reflection.unstable_inside(reflection.vectors(ks) if whole else simplex, proof["interior"]):
        need(items(table(values, "values", "member")["member"], rational) == member, "'member' is not as stated")
        return False
    steps = family.generators(False)
    need(
        (len(family.vertices) << len(steps)) * (1 << n if whole else n + 1) <= limits.INEQUALITIES,
        "there are too many rows",
    )
    ways = product(family.vertices, product((1, -1), repeat=len(steps)))
    loops = [
        _across(loop.terms([c + sum(s * x for s, x in zip(way, rest)) for c, *rest in zip(v, *steps)]))
        for v, way in ways
    ]
    need(len({a[0][0] for a in loops}) == 1, "the plants' leading coefficients differ")
    loops = [[[x / a[0][0] for x in row] for row in a] for a in loops]
    facets = _facets(ks) if whole else weights
    rows, size = [row for a in loops for row in times(facets, a)], 2 * order + 2
    box = []
    if near:
        (own_order, given), within = parameters(claim["candidate"]), rational(claim["within"])
        need(own_order == order and within >= 0, "the candidate does not fit")
        box = [
            [within - way * c, *(way * _ONE * (i == j) for j in range(size - 1))]
            for i, c in enumerate(given)
            for way in (1, -1)
        ]
    used = {integer(int(i), 0, len(rows + box) - 1): rational(y) for i, y in proof.get("multipliers", {}).items()}
    need(all(y >= 0 for y in used.values()), "a multiplier is negative")
    [total] = times([[_ONE, *used.values()]], [padded([], size), *((rows + box)[i] for i in used)])
    if values == {}:
        need(
            total[0] <= 0 and not any(total[1:]) and any(y for i, y in used.items() if i < len(rows)),
            "no contradiction is shown",
        )
        return False
    squares: Matrix = [padded([], size)] * size
    for a in loops:
        for share, miss in (
            (1 - alpha, times(weights, a)),
            (alpha, plus(a, [[c, *padded([], size - 1)] for c in target], -1)),
        ):
            squares = plus(squares, times(_across(miss), miss), share)

    def cost(x: Vector) -> Fraction:
        return _applied([_applied(squares, x)], x)[0]

    own_order, chosen = parameters(table(values, "values", "controller cost")["controller"])
    need(own_order == order and min(_applied(rows, chosen)) > 0, "the controller leaves a plant outside the target")
    need(not box or min(_applied(box, chosen)) >= 0, "the controller is too far from the candidate")
    best = chosen if near else items(proof["optimum"], rational)
    if not near:  # Karush, Kuhn and Tucker
        slacks = _applied(rows, best)
        need(
            len(best) == size - 1 and min(slacks) >= 0 and not any(slacks[i] for i in used),
            "the optimum is not feasible",
        )
        need([2 * x for x in _applied(squares, best)[1:]] == total[1:], "the optimum is not stationary")
        room = 0 if min(slacks) else (cost(best) + 1) / 10 ** precision(claim)
        need(cost(chosen) <= cost(best) + room, "the controller is not the optimum, or near it")
    need(rational(values["cost"]) == cost(best), "'cost' is not as stated")
    return True
