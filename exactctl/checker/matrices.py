"""Matrices as lists of rows."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from operator import mul

from .parsing import need_room
from .polynomials import cleared, height

Matrix = list[list[Fraction]]
Whole = list[list[int]]


def identity(n: int) -> Matrix:
    return [[Fraction(i == j) for j in range(n)] for i in range(n)]


def transpose(a: Whole) -> Whole:
    return [list(column) for column in zip(*a)]


def whole(a: Matrix) -> tuple[Whole, int]:
    """An integer matrix and a positive denominator whose quotient is a."""
    entries, denominator = cleared([x for row in a for x in row])
    width = len(a[0]) if a else 0
    return [entries[i * width : (i + 1) * width] for i in range(len(a))], denominator


def product(a: Whole, b: Whole) -> Whole:
    """a b. Each row of b is packed into one long integer, with a slot wide enough for any entry of the product."""
    columns = len(b[0]) if b else 0
    size = (height(map(_largest, a)) + height(map(_largest, b)) + len(b).bit_length()) // 8 + 1
    need_room(max(len(a), len(b)) * columns, 8 * size)
    middle = 1 << (8 * size - 1)

    def packed(row: Sequence[int]) -> int:
        return int.from_bytes(b"".join((x + middle).to_bytes(size) for x in row))

    zero = packed([0] * columns)
    rows = [packed(row) - zero for row in b]
    sums = (sum(map(mul, row, rows), zero).to_bytes(size * columns) for row in a)
    return [[int.from_bytes(data[j : j + size]) - middle for j in range(0, len(data), size)] for data in sums]


def sparse(a: Whole) -> Callable[[list[int]], list[int]]:
    """Multiplication of a vector by a, passing over its zeros."""
    rows = [([j for j, x in enumerate(row) if x], [x for x in row if x]) for row in a]
    return lambda v: [sum(map(mul, row, map(v.__getitem__, columns))) for columns, row in rows]


def _largest(row: list[int]) -> int:
    return max(map(abs, row), default=0)


def times(a: Matrix, b: Matrix) -> Matrix:
    (top_a, bottom_a), (top_b, bottom_b) = whole(a), whole(b)
    return [[Fraction(x, bottom_a * bottom_b) for x in row] for row in product(top_a, top_b)]


def plus(a: Matrix, b: Matrix, factor: Fraction | int = 1) -> Matrix:
    return [[x + factor * y if y else x for x, y in zip(p, q, strict=True)] for p, q in zip(a, b, strict=True)]


def inverse(a: Matrix) -> Matrix | None:
    """Gauss-Jordan elimination; None if a is singular."""
    n = len(a)
    rows = [row + unit for row, unit in zip(a, identity(n))]
    for j in range(n):
        i = next((i for i in range(j, n) if rows[i][j]), None)
        if i is None:
            return None
        pivot = [x / rows[i][j] for x in rows[i]]
        rows[i] = rows[j]
        rows = [[x - row[j] * y for x, y in zip(row, pivot)] if row[j] else row for row in rows]
        rows[j] = pivot
    return [row[n:] for row in rows]


def is_invertible_modulo(a: Whole, modulus: int) -> bool:
    """Whether elimination finds invertible pivots. The determinant is then a unit modulo `modulus`, so not 0."""
    rows = [[x % modulus for x in row] for row in a]
    while rows:
        pivot = next((row for row in rows if row[0]), None)
        if pivot is None:
            return False
        rows.remove(pivot)
        try:
            unit = pow(pivot[0], -1, modulus)
        except ValueError:
            return False
        tail = [x * unit % modulus for x in pivot[1:]]
        rows = [[(x - row[0] * y) % modulus for x, y in zip(row[1:], tail)] if row[0] else row[1:] for row in rows]
    return True


def determinant(a: Whole) -> int:
    """Bareiss's elimination."""
    before, side = 1, 1
    while a:
        i = next((i for i, row in enumerate(a) if row[0]), None)
        if i is None:
            return 0
        pivot, *tail = a[i]
        a = [[(pivot * x - row[0] * y) // before for x, y in zip(row[1:], tail)] for row in a[:i] + a[i + 1 :]]
        before, side = pivot, side * (-1) ** i
    return before * side
