"""`real-roots`: a polynomial has so many real roots on a closed interval."""

from math import inf

from .. import limits
from ..parsing import Json, enclosure, extended, integer, items, need, precision, table
from ..polynomials import polynomial
from ..rules.real_roots import multiplicities


def holds(claim: Json, values: Json, proof: Json) -> bool:
    table(claim, "the claim", "claim polynomial interval", "count digits")
    table(values, "values", "count distinct roots multiplicities")
    ends, digits = items(claim["interval"], extended), precision(claim)
    need(len(ends) == 2 and ends[0] <= ends[1] and ends[0] < inf and ends[1] > -inf, "the interval is malformed")
    roots = items(values["roots"], lambda root: enclosure(root, digits))
    found = multiplicities(polynomial(claim["polynomial"]), ends[0], ends[1], roots, proof)
    need(items(values["multiplicities"], _count) == found, "the multiplicities are not as stated")
    need(_count(values["distinct"]) == len(found), f"'distinct' is {len(found)}, not as stated")
    need(_count(values["count"]) == sum(found), f"'count' is {sum(found)}, not as stated")
    return "count" not in claim or _count(claim["count"]) == sum(found)


def _count(node: Json) -> int:
    return integer(node, 0, limits.DEGREE)
