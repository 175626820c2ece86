"""`real-roots`: a polynomial has so many real roots on a closed interval."""

from .. import limits
from ..parsing import Json, enclosure, integer, interval, items, need, precision, table
from ..polynomials import polynomial
from ..rules.real_roots import multiplicities


def holds(claim: Json, values: Json, proof: Json) -> bool:
    table(claim, "the claim", "claim polynomial interval", "count digits")
    table(values, "values", "count distinct roots multiplicities")
    (lo, hi), digits = interval(claim["interval"]), precision(claim)
    roots = items(values["roots"], lambda root: enclosure(root, digits))
    found = multiplicities(polynomial(claim["polynomial"]), lo, hi, roots, proof)
    need(items(values["multiplicities"], _count) == found, "the multiplicities are not as stated")
    need(_count(values["distinct"]) == len(found), f"'distinct' is {len(found)}, not as stated")
    need(_count(values["count"]) == sum(found), f"'count' is {sum(found)}, not as stated")
    return "count" not in claim or _count(claim["count"]) == sum(found)


def _count(node: Json) -> int:
    return integer(node, 0, limits.DEGREE)
