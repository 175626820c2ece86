"""Uncertain coefficients, and the families of polynomials and plants that they make."""

import re
from collections.abc import Mapping
from typing import Any

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ZERO
from ..checker import limits
from ..errors import InputError, at
from ..model.families import Family
from . import arrays, polynomials
from .claim import Claim
from .words import shown, table

Range = tuple[fmpq, fmpq]
"""A centre and a radius."""

_PLUS_MINUS = re.compile(r"±|\+\s*/\s*[-−]|\+[-−]|\\pm")


def entries(x: Any) -> list[Any] | None:
    """As for any list; in text, an entry may itself be in brackets or hold a ±."""
    if not isinstance(x, str) or not re.fullmatch(r"(?s)\s*\[.*\]\s*", x):
        return arrays.as_list(x)
    body = x.strip()[1:-1]
    if "[" not in body and not _PLUS_MINUS.search(body):
        return arrays.as_list(x)
    body = re.sub(rf"\s*({_PLUS_MINUS.pattern})\s*", "±", body)
    found = re.findall(r"\[[^\[\]]*\]|[^\s,;\[\]]+|[\[\]]", body)
    return None if {"[", "]"} & {*found} else [entry.strip("\"'") for entry in found]


def coefficient(x: Any, claim: Claim) -> Range:
    numbers = claim.numbers
    if isinstance(x, str) and len(parts := _PLUS_MINUS.split(x)) == 2:
        middle, spread = numbers.real(parts[0]), claim.nonnegative(parts[1].strip().removesuffix("%"))
        spread *= abs(middle) / 100 if parts[1].strip().endswith("%") else 1
        x = [middle - spread, middle + spread]
    ends = [numbers.real_model(end) for end in (arrays.as_list(x) or [x, x])]
    if len(ends) != 2 or ends[0] > ends[1]:
        raise InputError("an uncertain coefficient is [lo, hi], with lo <= hi, or as in '0.6 ± 0.1'")
    return (ends[0] + ends[1]) / 2, (ends[1] - ends[0]) / 2


def ranges(x: Any, claim: Claim) -> list[Range]:
    """Highest power first."""
    given = entries(x)
    if given is None and isinstance(x, str) and _PLUS_MINUS.search(x.replace("+-", "")):
        if re.search(r"(?i)(?<![a-z])[sz](?![a-z])", x):
            raise InputError(f"{shown(x)} has ± in an expression: list the coefficients, as in [1, '0.6 ± 0.1']")
        given = [x]
    if given is None:
        p = polynomials.real(polynomials.polynomial(x, claim.numbers, claim.clock))
        return [(c, ZERO) for c in reversed(p.coeffs() or [ZERO])]
    if not given or len(given) > limits.DEGREE + 1:
        raise InputError(f"there must be from 1 to {limits.DEGREE + 1:,} coefficients")
    found = []
    for i, entry in enumerate(given):
        with at(f"[{i}]"):
            found.append(coefficient(entry, claim))
    return found


def _box(num: list[Range], den: list[Range]) -> Family:
    return _nonzero(Family([[c for c, _ in num + den]], [r for _, r in num + den], len(num)))


def _nonzero(family: Family) -> Family:
    if family.degrees()[1] < 0:
        raise InputError("the denominator is zero" if family.split else "the polynomial is zero")
    return family


def interval_polynomial(x: Any, claim: Claim) -> Family:
    return _box([], ranges(x, claim))


def listed(x: Any, what: str) -> list[Any]:
    given = entries(x)
    if not given or len(given) > limits.ORDER:
        raise InputError(f"expected a list of 1 to {limits.ORDER:,} {what}")
    return given


def each_polynomial(x: Any, claim: Claim) -> list[fmpq_poly]:
    found = []
    for i, entry in enumerate(listed(x, "polynomials")):
        with at(f"[{i}]"):
            found.append(polynomials.real(polynomials.polynomial(entry, claim.numbers, claim.clock)))
    return found


def polytope(x: Any, claim: Claim) -> Family:
    return _nonzero(Family.hull([(fmpq_poly(), p) for p in each_polynomial(x, claim)], 0))


def plant(x: Any, claim: Claim) -> Family:
    """{num, den} or {b, a} with uncertain coefficients, {vertices} of plants, or any one system."""
    parts = table(x) if isinstance(x, Mapping) else {}
    if "dt" in parts:
        with at("dt"):
            claim.clock.sampled(parts.pop("dt"))
    if parts.keys() == {"vertices"}:
        corners = []
        for i, entry in enumerate(listed(parts["vertices"], "plants")):
            with at(f"vertices[{i}]"):
                corners.append(claim.system(entry).transfer_function())
        return Family.hull([(corner.num, corner.den) for corner in corners])
    if parts.keys() == {"num", "den"} or (parts.keys() == {"a", "b"} and "A" not in x):
        sides = []
        for key in ("num", "den") if "num" in parts else "ba":
            with at(key):
                sides.append(ranges(parts[key], claim))
        if "a" in parts:
            claim.clock.imply("discrete", "{b, a}")
            sides = [side + [(ZERO, ZERO)] * (max(map(len, sides)) - len(side)) for side in sides]
        return _box(*sides)
    system = claim.system(x).transfer_function()
    return Family.hull([(system.num, system.den)])
