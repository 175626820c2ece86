"""`pole-assignment`: the target is stable inside, and it holds each vertex plant's loop. The cost is convex."""

from fractions import Fraction
from itertools import product

from .. import limits, reflection
from ..families import Family, Vector, plant_family
from ..matrices import Matrix, inverse, plus, times
from ..parsing import Json, integer, items, matrix, need, precision, rational, table, word
from .controllers import of_order, parameters

_ZERO, _ONE = Fraction(0), Fraction(1)


def _across(rows: Matrix) -> Matrix:
    return [list(column) for column in zip(*rows)]


def _applied(rows: Matrix, x: Vector) -> Vector:
    return [value for [value] in times(rows, [[c] for c in (_ONE, *x)])]


def _facets(ks: Vector) -> Matrix:
    """Of the reflection polytope, as rows on a monic polynomial: one for each choice of a side along every axis."""
    sides = [[-side / (1 - side * k) for side, k in zip(choice, ks)] for choice in product((1, -1), repeat=len(ks))]
    slopes = times(sides, inverse(_across(reflection.axes(ks))) or [])
    return [[1 - offset, *row] for row, [offset] in zip(slopes, times(slopes, _across([reflection.step_up(ks)[1:]])))]


def _loops(claim: Json, family: Family, order: int) -> list[Matrix]:
    """For each vertex plant, the monic closed loop's coefficients as rows on the controller's."""
    [loop], steps = of_order(claim, order, {}).loops, family.generators(False)
    ways = product(family.vertices, product((1, -1), repeat=len(steps)))
    plants = ([c + sum(s * x for s, x in zip(way, rest)) for c, *rest in zip(v, *steps)] for v, way in ways)
    loops = [_across(loop.terms(plant)) for plant in plants]
    need(len({a[0][0] for a in loops}) == 1, "the plants' leading coefficients differ")
    return [[[x / a[0][0] for x in row] for row in a] for a in loops]


def _box(claim: Json, order: int) -> Matrix:
    """The rows that keep a controller near the candidate."""
    if "candidate" not in claim:
        return []
    (own_order, given), within = parameters(claim["candidate"]), rational(claim["within"])
    need(own_order == order and within >= 0, "the candidate does not fit")
    return [
        [within - way * c, *(way * _ONE * (i == j) for j in range(len(given)))]
        for i, c in enumerate(given)
        for way in (1, -1)
    ]


def _multipliers(node: Json, rows: Matrix) -> tuple[dict[int, Fraction], Vector]:
    """By the index of their rows, and the sum of those rows so weighted."""
    indices = {str(i): i for i in range(len(rows))}
    need(node.keys() <= indices.keys(), "a multiplier has no row")
    used = {indices[i]: rational(y) for i, y in node.items()}
    need(all(y >= 0 for y in used.values()), "a multiplier is negative")
    return used, times([[_ONE, *used.values()]], [[_ZERO] * len(rows[0]), *(rows[i] for i in used)])[0]


def _squares(loops: list[Matrix], weights: Matrix, target: Vector, alpha: Fraction) -> Matrix:
    """The cost, as a symmetric matrix on 1 and the controller's coefficients."""
    size = len(loops[0][0])
    squares, nominal = [[_ZERO] * size] * size, [[c, *[_ZERO] * (size - 1)] for c in target]
    for a in loops:
        for share, miss in ((1 - alpha, times(weights, a)), (alpha, plus(a, nominal, -1))):
            squares = plus(squares, times(_across(miss), miss), share)
    return squares


def _cost(squares: Matrix, x: Vector) -> Fraction:
    return _applied([_applied(squares, x)], x)[0]


def _least_cost(squares: Matrix, rows: Matrix, proof: Json) -> tuple[Fraction, bool]:
    """By the conditions of Karush, Kuhn and Tucker; and whether it is attained strictly inside."""
    best, (used, total) = items(proof["optimum"], rational), _multipliers(proof.get("multipliers", {}), rows)
    need(len(best) == len(squares) - 1, "the optimum does not fit the order")
    slacks = _applied(rows, best)
    need(min(slacks) >= 0 and not any(slacks[i] for i in used), "the optimum is not feasible")
    need([2 * x for x in _applied(squares, best)[1:]] == total[1:], "the optimum is not stationary")
    return _cost(squares, best), min(slacks) > 0


def holds(claim: Json, values: Json, proof: Json) -> bool:
    own, near = "generator" if "generator" in claim else "simplex", " candidate within" * ("candidate" in claim)
    table(claim, "the claim", f"claim time plant feedback order region alpha target {own}{near}", "digits")
    table(proof, "the proof", "interior", "optimum multipliers")
    word(claim["time"], "discrete")
    whole, alpha = word(claim["region"], "simplex", "polytope") == "polytope", rational(claim["alpha"])
    ks = reflection.generator(claim["generator"]) if whole or own == "generator" else []
    simplex = reflection.simplex(ks) if ks else matrix(claim["simplex"], rational)
    order, family = integer(claim["order"], 0, limits.POLYTOPE_DEGREE), plant_family(claim["plant"])
    n, target = integer(family.degrees()[1] + order, 1, limits.POLYTOPE_DEGREE), items(claim["target"], rational)
    need(all(len(p) == len(simplex) == n + 1 and p[0] == 1 for p in [*simplex, target]), "the target does not fit")
    corners = len(family.vertices) << sum(map(bool, family.radius))
    need(corners * (1 << n if whole else n + 1) <= limits.INEQUALITIES, "there are too many rows")
    weights = inverse(_across(simplex)) or []
    need(weights and 0 <= alpha <= 1 and family.degrees()[0] < n - order, "the method's assumptions do not hold")
    loops, box, digits = _loops(claim, family, order), _box(claim, order), precision(claim)
    if member := reflection.unstable_inside(reflection.vectors(ks) if whole else simplex, proof["interior"]):
        need(items(table(values, "values", "member")["member"], rational) == member, "'member' is not as stated")
        return False
    facets = _facets(ks) if whole else weights
    rows = [row for a in loops for row in times(facets, a)]
    if values == {}:
        used, total = _multipliers(proof["multipliers"], rows + box)
        is_strict = any(y for i, y in used.items() if i < len(rows))
        need(is_strict and total[0] <= 0 and not any(total[1:]), "no contradiction is shown")
        return False
    own_order, chosen = parameters(table(values, "values", "controller cost")["controller"])
    need(own_order == order and min(_applied(rows, chosen)) > 0, "the controller leaves a plant outside the target")
    need(not box or min(_applied(box, chosen)) >= 0, "the controller is too far from the candidate")
    squares = _squares(loops, weights, target, alpha)
    cost = _cost(squares, chosen)
    least, attained = (cost, True) if near else _least_cost(squares, rows, proof)
    need(cost <= least + (0 if attained else (least + 1) / 10**digits), "the controller is not the optimum, or near it")
    need(rational(values["cost"]) == least, "'cost' is not as stated")
    return True
