"""`stabilizable`, `minimal-order` and `reducible`."""

from fractions import Fraction
from math import inf

from .. import limits
from ..families import Vector
from ..parsing import Json, enclosure, extended, integer, items, need, precision, rational, table
from ..polynomials import padded, trim
from ..rules.cells import Row, bound, opposite
from ..sets import line, partition
from ..sets.conditions import conditions
from ..sets.partition import Box
from ..sets.problem import Problem, problem

_CONTEXT = "require candidate within digits"


def _near(box: Box, candidate: Vector, claim: Json) -> Box:
    within = rational(claim["within"])
    return [(max(lo, c - within), min(hi, c + within)) for (lo, hi), c in zip(box, candidate, strict=True)]


def _holds_point(box: Box, point: Vector) -> None:
    need(all(lo <= x <= hi for (lo, hi), x in zip(box, point, strict=True)), "the controller is outside its bounds")


def stabilizable(claim: Json, values: Json, proof: Json) -> bool:
    plants = "plants" if "plants" in claim else "plant" if "plant" in claim else ""
    key, more = ("polynomial", "") if "polynomial" in claim else ("controller", f"feedback {plants}")
    table(claim, "the claim", f"claim time parameters {key} {more}", f"box coverage {_CONTEXT}")
    table(proof, "the proof", "", "characteristic point empty line tree joints")
    names, digits = items(claim["parameters"], str, limits.PARAMETERS), precision(claim)
    terms = table(claim[key], "an affine structure", "terms")["terms"]
    need(len(terms) == len({*names}) + 1 == len(names) + 1 > 1, "there must be one term more than parameters")
    asked, ranges = problem(claim, terms, proof), claim.get("box", {})
    need(ranges.keys() <= {*names}, "the box names an unknown parameter")
    box = [(lo, hi) for lo, hi in (items(ranges.get(name, ["-inf", "inf"]), extended, 2) for name in names)]
    need(all(lo < inf and hi > -inf for lo, hi in box), "the box is malformed")
    if "candidate" in claim:
        box = _near(box, [rational(claim["candidate"][name]) for name in names], claim)
    cover = " inner outer inner_volume outer_volume" * ("coverage" in claim)
    table(values, "values", f"point{cover}" if "point" in values else "", "intervals")
    intervals, inner, outer = None, [], []
    if "line" in proof:
        [(lo, hi)] = box
        need(lo <= hi, "the box is empty")
        intervals = line.exact_intervals(asked, lo, hi, proof["line"])
        for (a, b), (c, d) in intervals if cover else ():
            inner += [(_segment(b, c), Fraction(c - b))] * (b < c)
            outer.append((_segment(a, d), Fraction(d - a)))
    elif "tree" in proof:
        need(all(lo < hi for lo, hi in box), "the box is flat")
        known = list(conditions(asked))
        cells = list(partition.leaves(asked, known, box, [], proof["tree"]))
        intervals = line.enclosed_intervals(asked, known, cells, proof["joints"]) if "joints" in proof else None
        for cell, is_inner in cells if cover else ():
            outer.append((cell.facets(), cell.volume()))
            inner += outer[-1:] * is_inner
        outer += [({side for row in rows for side in (row, opposite(row))}, Fraction(0)) for rows, _ in asked.lower()]
    if "intervals" in values:
        intervals = intervals if "point" in values else []
        need(intervals is not None and len(values["intervals"]) == len(intervals), "the intervals are not as stated")
        for nodes, ends in zip(values["intervals"], intervals or []):
            for node, (a, b) in zip(nodes, ends, strict=True):
                lo, hi = (extended(node),) * 2 if node in ("inf", "-inf") else enclosure(node, digits)
                need(lo <= a and b <= hi, "an interval's end is not as stated")
    if "point" not in values:
        if "line" not in proof or intervals:
            _is_empty(asked, box, proof["empty"])
        return False
    need(values["point"].keys() == {*names}, "the point does not name the parameters")
    _holds_point(box, point := [rational(values["point"][name]) for name in names])
    asked.is_met(point, proof["point"])
    if cover:
        need(proof.keys() & {"line", "tree"}, "the sets are not shown")
        for side, found in (("inner", inner), ("outer", outer)):
            stated = [{partition.row(node, len(names)) for node in cell} for cell in values[side]]
            need(stated == [rows for rows, _ in found], f"'{side}' is not as stated")
        least, most = rational(values["inner_volume"]), rational(values["outer_volume"])
        need(least <= partition.total([v for _, v in inner], 1), "'inner_volume' is not as stated")
        need(most >= partition.total([v for _, v in outer], -1), "'outer_volume' is not as stated")
        need(least >= rational(claim["coverage"]) * most, "the coverage is not reached")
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
    table(claim, "the claim", "claim time plant controller feedback order", _CONTEXT)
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
    table(claim, "the claim", "claim time feedback " + ("plants" if "plants" in claim else "plant"), _CONTEXT)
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
