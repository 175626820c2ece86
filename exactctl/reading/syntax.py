"""The grammar of expressions. Text becomes a tree here, and is never evaluated as code.

sum     = product (("+" | "-") product)*
product = signed (("*" | "/") signed | power)*        a power on its own is an implied product
signed  = ("+" | "-")* power
power   = atom ("^" signed)?
atom    = number | name | "(" sum ")" | "[" sum "]" | "{" sum "}"
"""

import re
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpq

from ..algebra.numbers import ONE
from ..checker import limits
from ..errors import InputError
from . import literals
from .words import shown


@dataclass(frozen=True)
class Sum:
    terms: list["Tree"]


@dataclass(frozen=True)
class Product:
    over: list["Tree"]
    under: list["Tree"]


@dataclass(frozen=True)
class Power:
    base: "Tree"
    exponent: "Tree"


Tree = fmpq | str | Sum | Product | Power

_SIGNS = {
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys("·×⋅∙•∗✕", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff", ""),
    "ˆ": "^",
}
_SPELLINGS = {"**": "^", ".^": "^", ".*": "*", "./": "/", r"\cdot": "*", r"\times": "*"}
_TOKEN = re.compile(rf"\s*(?:({literals.PATTERN})|([^\W\d_]\w*)|(\*\*|\.[*/^]|\\cdot|\\times|\S))")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_NOT_FINITE = ("nan", "inf", "infinity", "∞")


def plain(text: str) -> str:
    """The text with typographic signs, superscripts and vulgar fractions spelt in ASCII."""
    if text.isascii():
        return text.strip()
    text = re.sub("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda raised: f"^({raised[0]})", text)
    if re.search(r"\d\s*[¼-¾⅐-⅞]", text):
        raise InputError(f"{shown(text)} has a mixed number: write it as one fraction")
    text = re.sub("[¼-¾⅐-⅞]", lambda fraction: f"({fraction[0]})", text)
    return unicodedata.normalize("NFKC", text).translate(str.maketrans(_SIGNS)).strip()


def parse(text: str, *, rational: bool = False) -> Tree:
    """`rational` says that the variable may be a divisor, which makes 1/2s ambiguous."""
    parser = _Parser(plain(text), rational)
    tree = parser.sum(0)
    if parser.next.text:
        raise parser.unexpected()
    return tree


class _Token(NamedTuple):
    kind: int  # 1 for a number, 2 for a name, 3 for a sign, 0 at the end
    text: str
    start: int


class _Parser:
    def __init__(self, text: str, rational: bool) -> None:
        self.text, self.rational = text, rational
        self.tokens = (
            _Token(i := m.lastindex or 0, _SPELLINGS.get(m[i], m[i]), m.start(i)) for m in _TOKEN.finditer(text)
        )
        self.next = _Token(0, "", 0)
        self.take()

    def take(self) -> _Token:
        token, self.next = self.next, next(self.tokens, _Token(0, "", len(self.text)))
        return token

    def error(self, cause: str) -> InputError:
        return InputError(f"{cause} at character {self.next.start + 1} of the expression {shown(self.text)}")

    def unexpected(self) -> InputError:
        if not self.next.text:
            return InputError(f"the expression {shown(self.text)} " + ("ends too early" if self.text else "is empty"))
        error = self.error(f"unexpected {shown(self.next.text)}")
        if self.next.text == "," or self.next.kind == 1:
            return InputError(f"{error}; write decimals with a point, a product with *, and a list in [brackets]")
        return error

    def sum(self, depth: int) -> Tree:
        terms = [self.product(depth)]
        while self.next.text in ("+", "-"):
            terms.append(self.product(depth))
        return Sum(terms) if len(terms) > 1 else terms[0]

    def product(self, depth: int) -> Tree:
        over, under, divided = [self.signed(depth)], list[Tree](), False
        while True:
            if self.next.text in ("*", "/"):
                divided = self.take().text == "/"
                (under if divided else over).append(self.signed(depth))
            elif self.next.kind == 2 or self.next.text in _CLOSING:
                if divided and not self.ends_a_fraction(over[-1], under[-1]):
                    raise self.error("brackets must show how far the divisor reaches")
                over.append(self.power(depth))
                divided = False
            else:
                return Product(over, under) if under or len(over) > 1 else over[0]

    def ends_a_fraction(self, top: Tree, bottom: Tree) -> bool:
        """3/4 z is (3/4) z, but 1/s(s+1) may mean either thing."""
        if not is_numeric(bottom):
            return False
        imaginary = self.next.text.lower() in ("i", "j")
        return imaginary or not self.rational or (is_numeric(top) and self.text[self.next.start - 1].isspace())

    def signed(self, depth: int) -> Tree:
        negative = False
        while self.next.text in ("+", "-"):
            negative ^= self.take().text == "-"
        tree = self.power(depth)
        return Product([-ONE, tree], []) if negative else tree

    def power(self, depth: int) -> Tree:
        if depth > limits.NESTING:
            raise InputError(f"the expression is nested deeper than the limit of {limits.NESTING}")
        base = self.atom(depth)
        if self.next.text != "^":
            return base
        self.take()
        return Power(base, self.signed(depth + 1))

    def atom(self, depth: int) -> Tree:
        if self.next.text.lower() in _NOT_FINITE:
            raise InputError(f"{shown(self.next.text)} is not a finite number")
        if self.next.kind == 1:
            return literals.value(self.take().text)
        if self.next.kind == 2:
            return self.take().text
        if self.next.text not in _CLOSING:
            raise self.unexpected()
        closing = _CLOSING[self.take().text]
        tree = self.sum(depth + 1)
        if self.next.text != closing:
            raise self.unexpected() if self.next.text else self.error(f"a closing '{closing}' is missing")
        self.take()
        return tree


def is_numeric(tree: Tree) -> bool:
    """Whether the tree spells one number, such as 1/3, -2j or 2.5*10^-3."""
    if isinstance(tree, Product):
        return all(map(is_numeric, tree.over + tree.under))
    if isinstance(tree, Power):
        return is_numeric(tree.base)
    return tree.lower() in ("i", "j") if isinstance(tree, str) else isinstance(tree, fmpq)
