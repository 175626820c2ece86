"""Exact least squares under linear inequalities. A row (b, a1, ...) stands for b + a.x."""

from flint import fmpq, fmpq_mat

from .matrices import assemble, column
from .numbers import ONE, ZERO
from .simplex import Feasible, Infeasible, Variable, feasibility


def strictly_feasible(strict: list[list[fmpq]], closed: list[list[fmpq]]) -> Feasible | Infeasible:
    """A point with strict rows > 0 and closed ones >= 0; or Motzkin's multipliers, whose sum is at most 0."""
    size = len(strict[0])
    variables = [Variable([*row, ONE * (i < len(strict))]) for i, row in enumerate(strict + closed)]
    found = feasibility([*variables, Variable([ONE, *[ZERO] * size])], [*[ZERO] * size, ONE])
    if isinstance(found, Feasible):
        return Infeasible(found.point[:-1])
    scale, *direction = found.multipliers[:-1]
    if scale == 0:  # all the rows grow along this direction, so a point far enough out serves
        rates = (fmpq_mat(strict) * column([ZERO, *direction])).entries()
        scale = min([ONE, *(rate / (-2 * row[0]) for rate, row in zip(rates, strict) if row[0] < 0)])
    return Feasible([x / scale for x in direction])


def least_squares(squares: fmpq_mat, rows: fmpq_mat) -> tuple[list[fmpq], dict[int, fmpq]]:
    """The x that makes (1, x)' squares (1, x) least with all rows >= 0, and its multipliers, by Goldfarb and Idnani.

    The rows must be feasible, and constant wherever the form is.
    """
    table, n = squares.tolist(), squares.nrows() - 1
    echelon, rank = fmpq_mat([row[1:] for row in table[1:]]).rref()
    free = [1 + next(j for j, x in enumerate(row) if x) for row in echelon.tolist()[:rank]]
    hessian = fmpq_mat(rank, rank, [2 * table[i][j] for i in free for j in free])
    normals = [[row[j] for j in free] for row in rows.tolist()]
    x = hessian.solve(column([-2 * table[i][0] for i in free])) if rank else column([])
    active: dict[int, fmpq] = {}

    def point() -> list[fmpq]:
        known = dict(zip(free, x.entries()))
        return [known.get(j, ZERO) for j in range(1, n + 1)]

    while (slack := min(slacks := (rows * column([ONE, *point()])).entries())) < 0:
        entering, grown = slacks.index(slack), ZERO
        while slack < 0:
            held = fmpq_mat(len(active), rank, [a for i in active for a in normals[i]])
            system = assemble([[hessian, held.transpose()], [held, fmpq_mat(len(active), len(active))]])
            moves = system.solve(column([*normals[entering], *[ZERO] * len(active)])).entries()
            rate, falls = sum((a * z for a, z in zip(normals[entering], moves)), ZERO), dict(zip(active, moves[rank:]))
            step, leaving = min(
                [(active[i] / r, i) for i, r in falls.items() if r > 0] + [(-slack / (rate or 1), -1)] * (rate > 0)
            )
            x, slack, grown = x + column(moves[:rank]) * step, slack + step * rate, grown + step
            active = {i: u - step * falls[i] for i, u in active.items() if i != leaving}
        active[entering] = grown
    return point(), active
