"""`stabilizable`, `minimal-order` and `reducible`."""

import re
from fractions import Fraction
from math import inf
from typing import NamedTuple

from .. import limits, systems
from ..families import Vector
from ..figures import Span
from ..parsing import Json, enclosure, extended, integer, items, need, not_negative, precision, rational, table
from ..polynomials import padded, trim
from ..rules.cells import Row, bound, opposite
from ..sets import line, partition
from ..sets.conditions import conditions
from ..sets.partition import Box
from ..sets.problem import Problem, problem

Polyhedra = list[tuple[set[Row], Fraction]]
"""Each with its volume."""


class _Sets(NamedTuple):
    """What a line or a partition shows. `intervals` is None if it does not settle them."""

    intervals: list[line.Interval] | None
    inner: Polyhedra
    outer: Polyhedra


def _keys(claim: Json, required: str, optional: str = "") -> None:
    near = "candidate within" * ("candidate" in claim)
    table(claim, "the claim", f"claim time {required} {near}", f"require digits {optional}")
    not_negative(claim.get("within", "0"))


def _is_name(node: Json) -> bool:
    return bool(re.fullmatch(r"[^\W\d_]\w*", node)) and node.lower() not in ("s", "z", "i", "j")


def _by_name(node: Json, names: list[str]) -> Vector:
    need(node.keys() == {*names}, "a point does not name the parameters")
    return [rational(node[name]) for name in names]


def _near(box: Box, candidate: Vector, claim: Json) -> Box:
    within = rational(claim["within"])
    return [(max(lo, c - within), min(hi, c + within)) for (lo, hi), c in zip(box, candidate, strict=True)]


def _holds_point(box: Box, point: Vector) -> None:
    need(all(lo <= x <= hi for (lo, hi), x in zip(box, point, strict=True)), "the controller is outside its bounds")


def _box(claim: Json, names: list[str]) -> Box:
    ranges = claim.get("box", {})
    need(ranges.keys() <= {*names}, "the box names an unknown parameter")
    box = [(lo, hi) for lo, hi in (items(ranges.get(name, ["-inf", "inf"]), extended, 2) for name in names)]
    need(all(lo <= hi and lo < inf and hi > -inf for lo, hi in box), "the box is malformed")
    box = _near(box, _by_name(claim["candidate"], names), claim) if "candidate" in claim else box
    if "coverage" in claim:
        need(0 <= rational(claim["coverage"]) < 1, "'coverage' is out of range")
        need(all(-inf < lo < hi < inf for lo, hi in box), "'coverage' needs a finite box that is not flat")
    return box


def _sets(asked: Problem, box: Box, proof: Json, cover: bool) -> _Sets:
    if "line" in proof:
        [(lo, hi)] = box
        need(lo <= hi, "the box is empty")
        intervals = line.exact_intervals(asked, lo, hi, proof["line"])
        inner = [(_segment(b, c), Fraction(c - b)) for (_, b), (c, _) in intervals if cover and b < c]
        return _Sets(intervals, inner, [(_segment(a, d), Fraction(d - a)) for (a, _), (_, d) in intervals if cover])
    need(all(lo < hi for lo, hi in box), "the box is flat")
    known = list(conditions(asked))
    cells = list(partition.leaves(asked, known, box, [], proof["tree"]))
    outer = [(cell.facets(), cell.volume()) for cell, _ in cells if cover]
    faces = [({side for row in rows for side in (row, opposite(row))}, Fraction(0)) for rows, _ in asked.lower()]
    return _Sets(
        line.enclosed_intervals(asked, known, cells, proof["joints"]) if "joints" in proof else None,
        [polyhedron for polyhedron, (_, is_inner) in zip(outer, cells) if is_inner],
        outer + faces,
    )


def _states_intervals(node: Json, intervals: list[line.Interval] | None, digits: int) -> None:
    def end(x: Json) -> Span:
        return (extended(x),) * 2 if x in ("inf", "-inf") else enclosure(x, digits)

    stated = items(node, lambda pair: items(pair, end, 2), limits.CELLS)
    need(intervals is not None and len(stated) == len(intervals), "the intervals are not as stated")
    for pair, ends in zip(stated, intervals or []):
        fits = all(lo <= a and b <= hi for (lo, hi), (a, b) in zip(pair, ends, strict=True))
        need(fits, "an interval's end is not as stated")


def _states_sets(values: Json, sets: _Sets, size: int, coverage: Fraction) -> None:
    for side, found in (("inner", sets.inner), ("outer", sets.outer)):
        stated = items(values[side], lambda rows: {*items(rows, lambda row: partition.row(row, size))}, len(found))
        need(stated == [rows for rows, _ in found], f"'{side}' is not as stated")
    least, most = rational(values["inner_volume"]), rational(values["outer_volume"])
    need(0 <= least <= partition.total([v for _, v in sets.inner], 1), "'inner_volume' is not as stated")
    need(most >= partition.total([v for _, v in sets.outer], -1), "'outer_volume' is not as stated")
    need(least >= coverage * most, "the coverage is not reached")


def stabilizable(claim: Json, values: Json, proof: Json) -> bool:
    plants = "plants" if "plants" in claim else "plant" if "plant" in claim else ""
    key, more = ("polynomial", "") if "polynomial" in claim else ("controller", f"feedback {plants}")
    _keys(claim, f"parameters {key} {more}", "box coverage")
    table(proof, "the proof", "", "characteristic point empty line tree joints")
    names, terms = claim["parameters"], table(claim[key], "an affine structure", "terms")["terms"]
    need(all(items(names, _is_name, limits.PARAMETERS)), "a parameter's name is malformed")
    need(len(terms) == len({*names}) + 1 == len(names) + 1 > 1, "there must be one term more than parameters")
    asked, box = problem(claim, terms, proof), _box(claim, names)
    cover = " inner outer inner_volume outer_volume" * ("coverage" in claim)
    table(values, "values", f"point{cover}" if "point" in values else "", "intervals" * (len(names) == 1))
    sets = _sets(asked, box, proof, bool(cover)) if proof.keys() & {"line", "tree"} else None
    intervals = sets.intervals if sets else None
    if "intervals" in values:
        _states_intervals(values["intervals"], intervals if "point" in values else [], precision(claim))
    if "point" not in values:
        if "line" not in proof or intervals:
            _is_empty(asked, box, proof["empty"])
        return False
    _holds_point(box, point := _by_name(values["point"], names))
    asked.is_met(point, proof["point"])
    need(sets or not cover, "the sets are not shown")
    if sets and cover:
        _states_sets(values, sets, len(names), rational(claim["coverage"]))
    return True


def _is_empty(asked: Problem, box: Box, proof: Json) -> None:
    if "line" in proof and box[0][0] <= box[0][1]:
        [(lo, hi)] = box
        need(not line.exact_intervals(asked, lo, hi, table(proof, "the proof", "line")["line"]), "a gain does the job")
    else:
        partition.is_empty(asked, box, proof)


def _segment(lo: Fraction | float, hi: Fraction | float) -> set[Row]:
    return {bound(1, 0, Fraction(lo), 1), bound(1, 0, Fraction(hi), -1)}


def of_order(claim: Json, order: int, proof: Json) -> Problem:
    """The parameters are the numerator's coefficients, then those of the monic denominator but its first."""
    power = [["1"] + ["0"] * k for k in reversed(range(order + 1))]
    terms = [
        {"num": [], "den": power[0]},
        *({"num": p, "den": []} for p in power),
        *({"num": [], "den": p} for p in power[1:]),
    ]
    return problem(claim, terms, proof)


def parameters(node: Json) -> tuple[int, Vector]:
    num, den = (trim(items(table(node, "a controller", "num den")[key], rational)) for key in ("num", "den"))
    need(
        den[:1] == [1] and len(num) <= len(den) <= limits.CONTROLLER_ORDER + 1, "a controller must be proper, and monic"
    )
    return len(den) - 1, padded(num, len(den)) + den[1:]


def _anywhere(claim: Json, order: int) -> Box:
    box: Box = [(-inf, inf)] * (2 * order + 1)
    return _near(box, parameters(claim["candidate"])[1], claim) if "candidate" in claim else box


def _does_the_job(claim: Json, node: Json, proof: Json) -> int:
    order, point = parameters(node)
    of_order(claim, order, proof).is_met(point, proof["point"])
    return order


def reducible(claim: Json, values: Json, proof: Json) -> bool:
    """The loop's own controller only guides the search."""
    _keys(claim, "plant controller feedback order")
    systems.system(claim["controller"])
    table(proof, "the proof", "", "characteristic point empty")
    order = integer(claim["order"], 0, limits.CONTROLLER_ORDER)
    if values == {}:
        _is_empty(of_order(claim, order, proof), _anywhere(claim, order), proof["empty"])
        return False
    _holds_point(_anywhere(claim, order), parameters(table(values, "values", "controller")["controller"])[1])
    need(_does_the_job(claim, values["controller"], proof) == order, "the order is not as asked")
    return True


def minimal_order(claim: Json, values: Json, proof: Json) -> bool:
    """A stable common factor raises a controller's order and changes no map, so one refuted order refutes all below."""
    _keys(claim, "feedback plants" if "plants" in claim else "feedback plant")
    table(proof, "the proof", "", "characteristic point empty fixed")
    near = parameters(claim["candidate"])[0] if "candidate" in claim else None
    if "fixed" in proof:
        partition.has_fixed_mode(of_order(claim, 0, proof), proof["fixed"], of_plant=True)
    elif near is not None and values == {}:
        _is_empty(of_order(claim, near, proof), _anywhere(claim, near), proof["empty"])
    else:
        table(values, "values", "controller order" if "order" in values else "controller order_at_least order_at_most")
        least, most = (
            integer(values.get(f"order_at_{k}", values.get("order")), 0, limits.CONTROLLER_ORDER)
            for k in ("least", "most")
        )
        need(_does_the_job(claim, values["controller"], proof) == most, "the controller is not of that order")
        if least:
            _is_empty(of_order(claim, least - 1, proof), [(-inf, inf)] * (2 * least - 1), proof["empty"])
        if near is None or near > most:
            return near is None
        need(least == near, "the candidate's order is not shown to be the least")
        _holds_point(_anywhere(claim, near), parameters(values["controller"])[1])
        return True
    table(values, "values", "")
    return False
