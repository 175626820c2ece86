"""Polynomials and controllers with parameters, which must enter affinely."""

import re
from collections.abc import Mapping
from functools import reduce
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from ..algebra.numbers import need_room
from ..checker import limits
from ..errors import InputError, at
from ..model.problems import Terms, of_order
from . import arrays, expressions, polynomials
from .claim import Claim
from .numbers import integer, library
from .syntax import Power, Product, Sum, Tree, is_numeric
from .words import shown, suggestion, table

Quotient = tuple[fmpq_mpoly, fmpq_mpoly]
_PRESETS = {"p": "kp", "pi": "kp + ki {}", "pd": "kp + kd {1}", "pid": "kp + ki {} + kd {}"}
_MOST_TERMS = 200_000


def parameter_names(x: Any) -> list[str]:
    given = re.findall(r"[^\s,;\[\]'\"]+", x) if isinstance(x, str) else arrays.as_list(x) or []
    names = [str(name) if library(name) == "sympy" else name for name in given]
    if not 0 < len(names) <= limits.PARAMETERS:
        raise InputError(f"expected a list of 1 to {limits.PARAMETERS} names")
    for name in names:
        if not isinstance(name, str) or not re.fullmatch(r"[^\W\d_]\w*", name) or name.lower() in ("s", "z", "i", "j"):
            raise InputError(f"{shown(name)} cannot name a parameter: start with a letter, and avoid s, z, i and j")
        if names.count(name) > 1:
            raise InputError(f"{shown(name)} is named twice")
    return names


class Reader:
    """Evaluates expressions over the variable and the parameters. Nothing is cancelled."""

    def __init__(self, claim: Claim, names: list[str]) -> None:
        self.claim, self.names, self.ring = claim, names, fmpq_mpoly_ctx.get(("x", len(names) + 1))
        self.one = self.ring.constant(1)

    def quotient(self, x: Any, rational: bool) -> Quotient:
        if polynomials.is_expression(x):
            return self._value(polynomials.tree(x, self.claim.numbers, rational))
        return self.one * self.claim.numbers.real_model(x), self.one

    def polynomial(self, x: Any) -> fmpq_mpoly:
        """An expression, or a list of them with the highest power first."""
        listed = (
            re.findall(r"[^,]+", x.strip()[1:-1]) if isinstance(x, str) and re.fullmatch(r"\s*\[.*,.*\]\s*", x) else x
        )
        total = 0 * self.one
        for entry in [listed] if isinstance(listed, str) else arrays.vector(listed, lambda entry: entry):
            num, den = self.quotient(entry, False)
            if not den.is_constant():
                raise InputError("this is not a polynomial: the variable or a parameter is a divisor")
            total = total * self.ring.gen(0) + num / den.leading_coefficient()
        return total

    def terms(self, p: fmpq_mpoly) -> Terms:
        found: list[dict[int, fmpq]] = [{} for _ in range(len(self.names) + 1)]
        for (power, *powers), c in p.to_dict().items():
            if sum(powers) > 1:
                product = " ".join(name + f"^{k}" * (k > 1) for name, k in zip(self.names, powers) if k)
                raise InputError(
                    f"the closed-loop polynomial would hold {product}, so it is not affine in the parameters: "
                    "make such a product a parameter of its own, as ki is for kp/Ti"
                )
            found[1 + powers.index(1) if any(powers) else 0][int(power)] = c
        return [fmpq_poly([row.get(k, 0) for k in range(max(row, default=0) + 1)]) for row in found]

    def _times(self, a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
        if a.total_degree() + b.total_degree() > limits.DEGREE or len(a) * len(b) > _MOST_TERMS:
            raise InputError("the expression is too large for a structure with parameters")
        need_room(len(a) + len(b) + 64, sum(max((c.height_bits() for c in p.coeffs()), default=0) for p in (a, b)))
        return a * b

    def _product(self, a: Quotient, b: Quotient) -> Quotient:
        return self._times(a[0], b[0]), self._times(a[1], b[1])

    def _inverse(self, a: Quotient) -> Quotient:
        if a[0].is_zero():
            raise InputError("the expression divides by zero")
        return (a[1] / a[0].leading_coefficient(), self.one) if a[0].is_constant() else (a[1], a[0])

    def _sum(self, a: Quotient, b: Quotient) -> Quotient:
        return self._times(a[0], b[1]) + self._times(b[0], a[1]), self._times(a[1], b[1])

    def _value(self, tree: Tree) -> Quotient:
        if is_numeric(tree):
            return self.quotient(
                self.claim.numbers.real({"re": (z := expressions.constant(tree)).re, "im": z.im}), False
            )
        if isinstance(tree, Sum):
            return reduce(self._sum, map(self._value, tree.terms))
        if isinstance(tree, Product):
            return reduce(
                self._product, [*map(self._value, tree.over), *map(self._inverse, map(self._value, tree.under))]
            )
        if isinstance(tree, Power):
            power, base, result = expressions.exponent(tree.exponent), self._value(tree.base), (self.one, self.one)
            for bit in bin(abs(power))[2:]:
                result = self._product(self._product(result, result), base if bit == "1" else (self.one, self.one))
            return self._inverse(result) if power < 0 else result
        return self.ring.gen(self._index(str(tree))), self.one

    def _index(self, name: str) -> int:
        same = [
            i
            for i, own in enumerate(self.names)
            if own == name or (name not in self.names and own.lower() == name.lower())
        ]
        if len(same) == 1:
            return 1 + same[0]
        if name.lower() not in ("s", "z"):
            hint = suggestion(name, self.names, "parameters")
            raise InputError(f"unknown name {shown(name)} in the expression: {hint} (a product needs * or a space)")
        self.claim.clock.variable(name.lower())
        return 0


def _stated_terms(x: Any, count: int) -> list[Any] | None:
    if not isinstance(x, Mapping) or "terms" not in table(x):
        return None
    terms = arrays.as_list(table(x, ["terms"])["terms"]) or []
    if len(terms) != count + 1:
        raise InputError(f"there must be {count + 1}: the constant part, and one for each parameter", "terms")
    return terms


def _plain(x: Any, claim: Claim) -> fmpq_poly:
    return polynomials.real(polynomials.polynomial(x, claim.numbers, claim.clock))


def polynomial_terms(x: Any, claim: Claim, names: list[str]) -> Terms:
    if terms := _stated_terms(x, len(names)):
        return [_plain(term, claim) for term in terms]
    reader = Reader(claim, names)
    return reader.terms(reader.polynomial(x))


def preset(x: Any, claim: Claim, shape: tuple[int, int]) -> tuple[Any, list[str]] | None:
    """The structure that a name stands for, and its parameters. Read it after the plants, which set the time base."""
    name = x.strip().lower() if isinstance(x, str) else ""
    if name in _PRESETS:
        text = _PRESETS[name].format(*(("z/(z - 1)", "(z - 1)/z") if claim.clock.time == "discrete" else ("/s", "s")))
        return text, re.findall("k.", text)
    if name == "static":
        names = [f"k{i + 1}" for i in range(shape[0] * shape[1])]
        return {"D": [names] if shape[1] == 1 else [[k] for k in names]}, names
    given = (
        table(x).get("order")
        if isinstance(x, Mapping)
        else (match := re.fullmatch(r"order[ -]?([0-9]+)", name)) and match[1]
    )
    if given is None:
        return None
    order = integer(given, 0, limits.CONTROLLER_ORDER)
    terms = [{"num": num, "den": den} for num, den in zip(*of_order(order))]
    return {"terms": terms}, [f"b{k}" for k in range(order, -1, -1)] + [f"a{k}" for k in range(order - 1, -1, -1)]


def controller_terms(x: Any, claim: Claim, names: list[str]) -> tuple[Terms, Terms] | list[list[list[fmpq]]]:
    """Those of the numerator and the denominator; or of a static gain, each a matrix."""
    reader = Reader(claim, names)
    if terms := _stated_terms(x, len(names)):
        parts = [table(term, ["num", "den", "d"]) for term in terms]
        if all(part.keys() == {"d"} for part in parts):
            return [arrays.matrix(part["d"], claim.numbers.real) for part in parts]
        num, den = ([_plain(part.get(key, 0), claim) for part in parts] for key in ("num", "den"))
        return num, den
    given = table(x, ["num", "den", "d"]) if isinstance(x, Mapping) else {"d": x} if isinstance(x, list) else {}
    if "d" in given:
        with at("D"):
            entries = arrays.matrix(given["d"], lambda entry: reader.terms(reader.polynomial(entry)))
            if any(p.degree() > 0 for row in entries for entry in row for p in entry):
                raise InputError("a static gain cannot hold the variable")
        return [[[entry[k][0] for entry in row] for row in entries] for k in range(len(names) + 1)]
    top, bottom = (
        (reader.polynomial(given.get(key, 1)) for key in ("num", "den")) if given else reader.quotient(x, True)
    )
    return reader.terms(top), reader.terms(bottom)
