"""Robust pole assignment after Nurges: every vertex plant's closed loop inside a stable simplex or polytope."""

from dataclasses import dataclass
from itertools import product

from flint import fmpq, fmpq_mat, fmpq_poly

from ..algebra.matrices import assemble, column
from ..algebra.numbers import ONE, TEN, ZERO
from ..algebra.quadratic import least_squares, strictly_feasible
from ..algebra.simplex import Feasible
from ..model.families import Family, Vector, mix
from ..model.outcome import Outcome, Table
from ..model.problems import AffineLoop, of_order
from ..stability.polytopes import ReflectionPolytope, interior
from .order import controller_at


@dataclass(frozen=True)
class Target:
    """The simplex gives J1, and `nominal` J2. The loops must lie in the `polytope` if given, else in the simplex."""

    simplex: list[fmpq_poly]
    polytope: ReflectionPolytope | None
    nominal: fmpq_poly
    alpha: fmpq


def _columns(polynomials: list[fmpq_poly], n: int) -> fmpq_mat:
    return fmpq_mat([[p[k] for p in polynomials] for k in range(n + 1)])


def _facets(polytope: ReflectionPolytope) -> fmpq_mat:
    """As rows on a monic polynomial: one for each choice of a side along every axis."""
    n = len(polytope.ks)
    steps = assemble([[polytope.axes.transpose().inv(), fmpq_mat(n, 1)]])
    slopes = (
        fmpq_mat(
            [[-side / (1 - side * k) for side, k in zip(sides, polytope.ks)] for sides in product((1, -1), repeat=n)]
        )
        * steps
    )
    offsets = (slopes * _columns([polytope.centre], n)).entries()
    return fmpq_mat([[*row[:-1], 1 - offset] for row, offset in zip(slopes.tolist(), offsets)])


def assign(
    family: Family, order: int, side: int, target: Target, near: tuple[Vector, fmpq] | None, digits: int
) -> Outcome:
    """The plants are strictly proper, and their denominators share one leading coefficient."""
    vertices, n = target.polytope.vectors if target.polytope else target.simplex, len(target.simplex) - 1
    if isinstance(weights := (shown := interior(vertices)).get("weights"), list):
        return Outcome(
            False, {"member": sum((v * w for v, w in zip(vertices, weights)), fmpq_poly())}, {"interior": shown}
        )
    num, den = of_order(order)
    loop, steps = AffineLoop(family, [side * p for p in num], den), family.generators(False)
    plants = [mix([ONE, *way], [v, *steps]) for v in family.vertices for way in product((ONE, -ONE), repeat=len(steps))]
    loops = [_columns(terms := loop.terms(plant), n) / terms[0][n] for plant in plants]
    inverse, nominal = (
        _columns(target.simplex, n).inv(),
        _columns([target.nominal, *[fmpq_poly()] * (2 * order + 1)], n),
    )
    squares = fmpq_mat(2 * order + 2, 2 * order + 2)
    for a in loops:
        for share, miss in ((1 - target.alpha, inverse * a), (target.alpha, a - nominal)):
            squares += miss.transpose() * miss * share
    facets = _facets(target.polytope) if target.polytope else inverse
    rows = assemble([[facets * a] for a in loops])
    return _solve(squares, rows, near, digits, {"interior": shown})


def _solve(squares: fmpq_mat, rows: fmpq_mat, near: tuple[Vector, fmpq] | None, digits: int, proof: Table) -> Outcome:
    def cost(x: Vector) -> fmpq:
        return fmpq((column([ONE, *x]).transpose() * squares * column([ONE, *x]))[0, 0])

    def is_inside(x: Vector) -> bool:
        return bool(min((rows * column([ONE, *x])).entries()) > 0)

    given, within = near or ([], ZERO)
    box = [
        [within - way * c, *(way * ONE * (i == j) for j in range(len(given)))]
        for i, c in enumerate(given)
        for way in (1, -1)
    ]
    found = Feasible(given) if near and is_inside(given) else strictly_feasible(rows.tolist(), box)
    if not isinstance(found, Feasible):
        return Outcome(False, {}, proof | {"multipliers": {str(i): y for i, y in enumerate(found.multipliers) if y}})
    if near:
        return Outcome(True, {"controller": controller_at(found.point), "cost": cost(found.point)}, proof)
    best, multipliers = least_squares(squares, rows)
    chosen, share = best, TEN**-digits
    while not is_inside(chosen) or (cost(chosen) - cost(best)) * TEN**digits > cost(best) + 1:
        chosen, share = mix([1 - share, share], [best, found.point]), share / 10
    proof |= {"optimum": best, "multipliers": {str(i): y for i, y in multipliers.items()}}
    return Outcome(True, {"controller": controller_at(chosen), "cost": cost(best)}, proof, {"attained": chosen is best})
