"""Polynomials as lists, highest power first, with no leading zero. The zero polynomial is the empty list."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, dropwhile, pairwise
from math import gcd, inf, lcm
from typing import TypeVar, cast

from .parsing import Extended, Json, items, need, need_room, rational

N = TypeVar("N", int, Fraction)


def sign(x: Extended) -> int:
    return (x > 0) - (x < 0)


def height(numbers: Iterable[int]) -> int:
    return max(map(int.bit_length, numbers), default=0)


def cleared(numbers: Sequence[Fraction]) -> tuple[list[int], int]:
    """Numerators over the least common denominator, and that denominator."""
    common, nonzero = 1, sum(map(bool, numbers))
    for denominator in {x.denominator for x in numbers}:
        common = lcm(common, denominator)
        need_room(nonzero, common.bit_length())
    return [x.numerator * (common // x.denominator) if x else 0 for x in numbers], common


def trim(p: Iterable[N]) -> list[N]:
    return list(dropwhile(lambda c: c == 0, p))


def padded(p: list[N], size: int) -> list[N]:
    """With leading zeros, which the changes of variable keep: they then act as one linear map."""
    return cast("list[N]", [0] * (size - len(p))) + p


def primitive(p: Sequence[Fraction]) -> list[int]:
    """The positive multiple of p with coprime integer coefficients."""
    whole = trim(cleared(p)[0])
    content = gcd(*whole)
    return [c // content for c in whole]


def polynomial(node: Json) -> list[int]:
    """A nonzero polynomial of a result, up to a positive factor."""
    p = primitive(items(node, rational))
    need(p, "a polynomial is zero")
    return p


def add(p: Sequence[N], q: Sequence[N]) -> list[N]:
    longer, shorter = (list(p), q) if len(p) >= len(q) else (list(q), p)
    start = len(longer) - len(shorter)
    return trim(longer[:start] + [a + b for a, b in zip(longer[start:], shorter)])


def combine(a: int, p: Sequence[N], b: int, q: Sequence[N]) -> list[N]:
    """a p + b q."""
    return add([a * c for c in p], [b * c for c in q])


def multiply(p: Sequence[N], q: Sequence[N]) -> list[N]:
    if not p or not q:
        return []
    product = [0 * p[0]] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        if a:
            product[i : i + len(q)] = [c + a * b for c, b in zip(product[i : i + len(q)], q)]
    return trim(product)


def divide(p: list[int], factor: list[int]) -> list[int]:
    """p / factor, for a primitive factor: by Gauss's lemma it divides p in the integers or not at all."""
    rest, quotient = list(p), []
    for i in range(len(p) - len(factor) + 1):
        c, left = divmod(rest[i], factor[0])
        need(left == 0, "a factor does not divide its polynomial")
        rest[i : i + len(factor)] = [a - c * b for a, b in zip(rest[i : i + len(factor)], factor)]
        quotient.append(c)
    need(not any(rest), "a factor does not divide its polynomial")
    return quotient


def remainder(p: Sequence[int] | Sequence[Fraction], divisor: list[int]) -> list[Fraction]:
    rest = [Fraction(c) for c in p]
    while len(rest) >= len(divisor):
        c = rest[0] / divisor[0]
        rest = [a - c * b for a, b in zip(rest[1:], divisor[1:])] + rest[len(divisor) :]
    return trim(rest)


def derivative(p: list[int]) -> list[int]:
    return [c * (len(p) - 1 - i) for i, c in enumerate(p[:-1])]


def homogeneous(p: list[int], denominator: int) -> list[int]:
    """d^n p(x / d): its value at m has the sign of p(m / d)."""
    need_room(len(p), len(p) * denominator.bit_length())
    scaled, power = [], 1
    for c in p:
        scaled.append(c * power)
        power *= denominator
    return scaled


def horner(p: list[int], x: int) -> int:
    need_room(1, len(p) * x.bit_length())
    value = 0
    for c in p:
        value = value * x + c
    return value


def sign_at(p: list[int], x: Extended) -> int:
    if isinstance(x, Fraction):
        return sign(horner(homogeneous(p, x.denominator), x.numerator))
    return sign(p[0]) * (1 if x == inf or len(p) % 2 else -1) if p else 0


def scale(p: list[int], factor: Fraction) -> list[int]:
    """A positive multiple of p(factor x)."""
    return homogeneous(homogeneous(p, factor.denominator)[::-1], factor.numerator)[::-1]


def shift(p: list[int], by: Fraction) -> list[int]:
    """A positive multiple of p(x + by)."""
    if by == 0:
        return p
    top = by.numerator
    need_room(len(p), height(p) + len(p) * (top.bit_length() + by.denominator.bit_length()))
    q = homogeneous(p, by.denominator)
    for end in range(len(q), 1, -1):
        q[:end] = accumulate(q[:end]) if top == 1 else accumulate(q[:end], lambda value, c: value * top + c)
    return scale(q, Fraction(by.denominator))


def onto_positive_axis(p: list[int], lo: Fraction, hi: Extended) -> list[int]:
    """A polynomial that has on (0, inf) the signs that p has on (lo, hi), and at its ends those at lo and hi."""
    moved = shift(p, lo)
    return shift(scale(moved, hi - lo)[::-1], Fraction(1)) if isinstance(hi, Fraction) else moved


def variations(numbers: Iterable[int]) -> int:
    return sum(a != b for a, b in pairwise(c > 0 for c in numbers if c))
