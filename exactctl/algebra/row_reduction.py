"""Unimodular row operations: greatest common right divisors, left kernels, and why ML = Q has no solution."""

from flint import fmpq_poly

from .polynomial_matrices import (
    UNIT,
    PolyMatrix,
    Row,
    degree,
    diagonal,
    left_quotient,
    product,
    transposed,
)


def _leader(row: Row, width: int) -> int | None:
    """The last of the first `width` entries that has their highest degree; None if they are all zero."""
    top, j = max((p.degree(), j) for j, p in enumerate(row[:width]))
    return j if top >= 0 else None


def _minus(row: Row, pivot: Row, j: int) -> Row:
    factor = row[j] // pivot[j]
    return [p - factor * q for p, q in zip(row, pivot)]


def _weak_popov(rows: PolyMatrix, width: int) -> tuple[dict[int, Row], PolyMatrix]:
    """Rows with distinct leaders, by their leader, and rows that are zero in the first `width` columns.

    This is the reduction of Mulders and Storjohann, "On lattice reduction for polynomial matrices".
    """
    led: dict[int, Row] = {}
    rest, zero = list(rows), []
    while rest:
        row = rest.pop(max(range(len(rest)), key=lambda i: degree([rest[i][:width]])))
        if (j := _leader(row, width)) is None:
            zero.append(row)
            continue
        lead = row[j].leading_coefficient()
        row = [p / lead for p in row]
        if j in led:
            led[j], other = sorted((led[j], row), key=lambda each: each[j].degree())
            rest.append(_minus(other, led[j], j))
        else:
            led[j] = row
    return dict(sorted(led.items())), zero


def completion(m: PolyMatrix) -> PolyMatrix:
    """A unimodular U with U m = [G; 0] and G of full row rank. G is the identity if m is right prime."""
    width = len(m[0])
    led, zero = _weak_popov([row + unit for row, unit in zip(m, diagonal(UNIT, len(m)))], width)
    divisor, upper = [row[:width] for row in led.values()], [row[width:] for row in led.values()]
    if len(led) == width and degree(divisor) == 0 and (undone := left_quotient(divisor, upper)):
        upper = undone.whole_part()
    kernel = _weak_popov([row[width:] for row in zero], len(m))[0]
    return [_shortened(row, kernel) for row in upper] + list(kernel.values())


def _shortened(row: Row, led: dict[int, Row]) -> Row:
    while (j := next((j for j, pivot in led.items() if row[j].degree() >= pivot[j].degree()), None)) is not None:
        row = _minus(row, led[j], j)
    return row


def obstruction(m: PolyMatrix, q: PolyMatrix) -> tuple[Row, fmpq_poly] | None:
    """A column v and a polynomial that divides m v but not q v. None exactly if q is a left multiple of m.

    Unit rows complete the divisor G of m to a nonsingular matrix. Times its inverse, a multiple of G is polynomial
    in the columns of G's rows, and zero in the others.
    """
    width = len(m[0])
    led, units = _weak_popov(m, width)[0], diagonal(UNIT, width)
    inverse = left_quotient([led.get(j, unit) for j, unit in enumerate(units)], units)
    if inverse is None:
        raise ArithmeticError("rows with distinct leaders are independent")
    for j, (v, image) in enumerate(zip(transposed(inverse.num), transposed(product(q, inverse.num)))):
        if j not in led and any(image):
            return v, UNIT.left_shift(degree([image]) + 1)
        if any(p % inverse.den for p in image):
            common = inverse.den
            for p in v:
                common = common.gcd(p)
            modulus = inverse.den // common
            return [p // common % modulus for p in v], modulus / modulus.leading_coefficient()
    return None
