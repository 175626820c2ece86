"""A result's values against what a rule has shown, against a claim's bounds, and against reported figures."""

from collections.abc import Callable
from fractions import Fraction
from math import inf

from .parsing import Extended, Json, enclosure, items, need, rational, table

Span = tuple[Extended, Extended]
Figure = Extended | list[Extended]
Relation = Callable[[Extended, Extended], bool]

_LISTS = ("reflection", "roots", "multiplicities")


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


def reported(claim: dict[str, Json], names: str) -> tuple[dict[str, Figure], Fraction]:
    def number(node: Json) -> Extended:
        return inf if node == "inf" else rational(node)

    figures, rtol = table(claim["reported"], "'reported'", "", names), rational(claim["rtol"])
    need(0 <= rtol < 1, "'rtol' is out of range")
    return {name: items(x, number) if name in _LISTS else number(x) for name, x in figures.items()}, rtol


def as_reported(figures: dict[str, Figure], rtol: Fraction, values: dict[str, Json]) -> bool:
    """Whether |figure - truth| <= rtol |truth| for each figure, or each entry of a list of them."""
    answers = [_within(figure, values[name], rtol) for name, figure in figures.items()]
    need(False in answers or None not in answers, "an enclosure is too wide to be compared with a reported figure")
    return all(answers)


def _within(figure: Figure, truth: Json, rtol: Fraction) -> bool | None:
    if isinstance(figure, list):
        answers = [_within(f, t, rtol) for f, t in zip(figure, truth)]
        return False if len(figure) != len(truth) or False in answers else None if None in answers else True
    lo, hi = span(str(truth) if type(truth) is int else truth)
    if inf in (figure, lo):
        return figure == lo
    least, most = sorted([figure / (1 + rtol), figure / (1 - rtol)])
    return True if least <= lo and hi <= most else False if hi < least or most < lo else None
