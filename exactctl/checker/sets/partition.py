"""A box, cut again and again by hyperplanes. Its cells do not overlap, so their volumes add."""

from collections.abc import Iterator
from fractions import Fraction

from .. import limits
from ..families import in_plane
from ..kinds.stable import region
from ..parsing import Extended, Json, integer, items, need, rational, table
from ..polynomials import cleared, divide, polynomial, trim
from ..rules.cells import Cell, Row, box_cells, opposite, reduced
from ..rules.root_counts import count_roots
from .conditions import Condition, conditions, has_a_denominator
from .problem import Problem

Box = list[tuple[Extended, Extended]]


def row(node: Json, size: int) -> Row:
    found = items(node, rational)
    need(len(found) == size + 1, "a row has the wrong length")
    return reduced(cleared(found)[0])


def is_inside(cell: Cell, problem: Problem, known: list[Condition], proof: Json) -> None:
    need(has_a_denominator(cell, problem), "the controller's denominator may lose its degree")
    for condition, shown in zip(known, proof, strict=True):
        condition.inside(cell, shown)


def leaves(
    problem: Problem, known: list[Condition], box: Box, equations: list[Row], tree: Json
) -> Iterator[tuple[Cell, bool]]:
    """The cells that are not shown to be outside, and whether each is shown to be inside.

    `tree` lists the nodes in order: a cut, then its positive side, then its negative one.
    """
    need(len(box) <= limits.CELL_PARAMETERS, "there are too many parameters for a partition")
    work = list(box_cells(box))[::-1]
    for equation in equations:
        work = [cell.clipped(equation).clipped(opposite(equation)) for cell in work]
    work = [cell for cell in work if any(v[0] for v in cell.vertices)]
    for node in items(tree, lambda node: node, 10 * limits.CELLS):
        need(work, "the partition has too many nodes")
        cell = work.pop()
        if "cut" in node:
            cut = row(table(node, "a cut", "cut")["cut"], len(box))
            need(min(values := cell.values(cut)) < 0 < max(values), "a cut misses its cell")
            work += [cell.clipped(opposite(cut)), cell.clipped(cut)]
        elif "outside" in node:
            table(node, "an outer cell", "outside condition")
            known[integer(node["condition"], 0, len(known) - 1)].outside(cell, node["outside"])
        else:
            if table(node, "a cell", "", "inside"):
                is_inside(cell, problem, known, node["inside"])
            yield cell, bool(node)
    need(not work, "the partition leaves cells out")


def is_empty(problem: Problem, box: Box, proof: Json, equations: tuple[Row, ...] = ()) -> None:
    """No controller in the box does the job: a bad mode is fixed, its one point fails, or every cell is outside."""
    if "fixed" in proof:
        has_fixed_mode(problem, table(proof, "the proof", "fixed")["fixed"])
    elif "point" in proof:
        need(all(lo == hi for lo, hi in box), "the box is not a single point")
        problem.is_missed([Fraction(lo) for lo, _ in box], table(proof, "the proof", "point")["point"])
    elif all(lo <= hi for lo, hi in box):
        table(proof, "the proof", "tree lower")
        left = leaves(problem, list(conditions(problem)), box, list(equations), proof["tree"])
        need(not list(left), "a cell is not shown to be outside")
        for (rows, lower), shown in zip(problem.lower(), proof["lower"], strict=True):
            is_empty(lower, box, shown, (*equations, *rows))


def has_fixed_mode(problem: Problem, proof: Json, of_plant: bool = False) -> None:
    """A factor of every closed loop of one plant has a root that a requirement of stability forbids."""
    table(proof, "a fixed mode", "plant requirement factor roots")
    loop = problem.loops[integer(proof["plant"], 0, len(problem.loops) - 1)]
    requirement = problem.require[integer(proof["requirement"], 0, len(problem.require) - 1)]
    factor, plane, plant = polynomial(proof["factor"]), region({"time": "continuous"}), loop.family.centre()
    parts = plant[: loop.family.split], plant[loop.family.split :]
    for p in [in_plane([part], plane)[0] for part in parts] if of_plant else loop.closed(plant, plane):
        divide(trim(p), factor)
    need(requirement["claim"] == "stable", "the requirement is not about roots")
    counts = count_roots(factor, region(requirement | {"time": problem.time}), proof["roots"])[0]
    need(counts.inside < len(factor) - 1, "the fixed modes are stable")


def total(volumes: list[Fraction], way: int) -> Fraction:
    """A lower bound on the sum or, with way = -1, an upper one: an exact sum would grow without need."""
    unit = Fraction(2) ** (
        max((v.numerator.bit_length() - v.denominator.bit_length() for v in volumes if v), default=0) - 128
    )
    return way * sum(way * v // unit for v in volumes) * unit
