"""A result's values against what a rule has shown, against a claim's bounds, and against reported figures."""

import operator
from collections.abc import Callable
from fractions import Fraction
from math import inf

from .parsing import Extended, Json, enclosure, need, rational, table

Span = tuple[Extended, Extended]
Relation = Callable[[Extended, Extended], bool]


def span(node: Json, digits: int | None = None) -> Span:
    return (inf, inf) if node == "inf" else enclosure(node, digits)


def states(node: Json, shown: Span, digits: int, what: str) -> None:
    lo, hi = span(node, digits)
    need(lo <= shown[0] and shown[1] <= hi, f"'{what}' is not as stated")


def meets(node: Json, relation: Relation, bound: Json) -> bool:
    """Whether the value is in that relation to the bound. Its enclosure must settle that."""
    lo, hi = (relation(end, rational(bound)) for end in span(node))
    need(lo == hi, "an enclosure is too wide to be compared with its bound")
    return lo


def as_reported(reported: Json, rtol: Json, values: dict[str, Json], names: str) -> bool:
    """Whether |figure - truth| <= rtol |truth| for each figure, or each entry of a list of them."""
    tolerance = rational(rtol)
    need(0 <= tolerance < 1, "'rtol' is out of range")
    answers = [
        _within(figure, values[name], tolerance) for name, figure in table(reported, "'reported'", "", names).items()
    ]
    need(False in answers or None not in answers, "an enclosure is too wide to be compared with a reported figure")
    return all(answers)


def _within(figure: Json, truth: Json, rtol: Fraction) -> bool | None:
    need(isinstance(figure, list) == isinstance(truth, list), "a reported figure has the wrong shape")
    if isinstance(figure, list):
        answers = [_within(f, t, rtol) for f, t in zip(figure, truth)]
        return False if len(figure) != len(truth) or False in answers else None if None in answers else True
    if "inf" in (figure, truth):
        return bool(span(figure) == span(str(truth) if type(truth) is int else truth))
    lo, hi = enclosure(str(truth) if type(truth) is int else truth)
    least, most = sorted(rational(figure) / side(1, rtol) for side in (operator.add, operator.sub))
    return True if least <= lo and hi <= most else False if hi < least or most < lo else None
