"""The parts of a claim or of its values as plain text. A number is exact unless it starts with ≈."""

import re
from collections.abc import Sequence

from ..reporting.decimals import counted, decimal
from ..reporting.encoding import Json, interval, rational

_NUMBER = re.compile(r"-?[0-9]+(/[0-9]*[1-9][0-9]*)?")
_POLYNOMIALS = ("polynomial", "num", "den", "member", "contains", "target")
_LISTS_OF_POLYNOMIALS = ("vertices", "vectors", "simplex")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SHOWN = 24


class Formulas:
    def __init__(self, claim: Json) -> None:
        discrete = claim.get("time") == "discrete" or claim["claim"] == "reflection-polytope"
        self._matrices = claim["claim"] in ("diophantine", "matrix-interpolant")
        self._variable = "z" if discrete else "x" if self._matrices or claim["claim"] == "real-roots" else "s"
        self._parameters = claim.get("parameters", [])
        self._digits = min(claim.get("digits", 12), 40)

    def of(self, key: str, node: Json) -> str:
        if key in ("inner", "outer") and isinstance(node, list):
            return counted(len(node), "cell")
        if isinstance(node, list):
            if key in _POLYNOMIALS:
                return self._polynomial(node)
            matrix = self._matrices and key in ("D", "N", "Q", "R", "W", "X", "Y", "denominator")
            inner = "polynomial" if key in _LISTS_OF_POLYNOMIALS else "vectors" * matrix
            return f"[{_joined([self.of(inner, item) for item in node[:_SHOWN]], len(node), ', ')}]"
        if isinstance(node, dict):
            return self._table(node)
        if isinstance(node, str) and _NUMBER.fullmatch(node):
            return _number(node)
        return str(node).lower() if isinstance(node, bool) else str(node)

    def _table(self, node: Json) -> str:
        if node.keys() == {"lo", "hi"} and self._parameters not in (["lo", "hi"], ["hi", "lo"]):
            lo, hi = interval(node)
            return "≈0" if lo <= 0 <= hi else f"≈{decimal((lo + hi) / 2, self._digits)}"
        if all(isinstance(part, str) for part in node.values()):
            if node.keys() == {"re", "im"} != {*self._parameters}:
                return f"({self.of('', node['re'])} + {self.of('', node['im'])}j)".replace("+ -", "- ")
        elif node.keys() == {"num", "den"} != {*self._parameters}:
            return _ratio(*(self._polynomial(node[key]) for key in ("num", "den")))
        elif node.keys() == {"terms"} != {*self._parameters}:
            return self._structure(node["terms"])
        return "{" + ", ".join(f"{key} = {self.of(key * (key == 'vertices'), x)}" for key, x in node.items()) + "}"

    def _polynomial(self, coefficients: Json) -> str:
        powers = [(k, c) for k, c in zip(range(len(coefficients) - 1, -1, -1), coefficients) if c != "0"]
        terms = []
        for k, c in powers[:_SHOWN]:
            power = self._variable * (k > 0) + str(k).translate(_RAISED) * (k > 1)
            terms.append(_product(self.of("", c), power))
        return _joined(terms, len(powers), " + ").replace("+ -", "- ") or "0"

    def _structure(self, terms: Json) -> str:
        """The constant part, and each parameter times its own."""

        def total(parts: Sequence[str]) -> str:
            named = zip(["", *self._parameters], parts)
            found = [
                name if part == "1" and name else f"{name} {_grouped(part)}" if name else part
                for name, part in named
                if part != "0"
            ]
            return " + ".join(found) or "0"

        if isinstance(terms[0], list):
            return total([self._polynomial(term) for term in terms])
        if "D" in terms[0]:
            return total([self.of("", term["D"]) for term in terms])
        return _ratio(*(total([self._polynomial(term[key]) for term in terms]) for key in ("num", "den")))


def _number(node: str) -> str:
    """A decimal if a short one is exact; a long fraction comes with its size."""
    x = rational(node)
    if (x * 10**30).q == 1 and len(str((x * 10**30).p).strip("-0")) <= 24:
        return decimal(x, 24)
    if len(node) <= 9:
        return node
    return f"({node} ≈ {decimal(x, 12)})" if len(node) <= 60 else f"≈{decimal(x, 17)}"


def _product(coefficient: str, power: str) -> str:
    if not power or coefficient in ("1", "-1"):
        return coefficient.removesuffix("1") + power if power else coefficient
    return re.sub(r"^(-?)([0-9]+/[0-9]+)$", r"\1(\2)", coefficient) + f" {power}"


def _grouped(words: str) -> str:
    return f"({words})" if re.search("[ /]|^-", words) and not words.startswith("[[") else words


def _ratio(num: str, den: str) -> str:
    return num if den == "1" else f"{_grouped(num)} / {_grouped(den)}"


def _joined(items: list[str], total: int, joint: str) -> str:
    return joint.join(items + [f"... ({total:,} in all)"] * (total > len(items)))
