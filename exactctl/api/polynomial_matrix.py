"""`PolynomialMatrix`: exact algebra on the matrices that `diophantine` and `matrix-interpolant` take and give."""

from fractions import Fraction
from typing import Any

from flint import fmpq_poly

from ..algebra import polynomial_matrices as algebra
from ..algebra.numbers import Complex, to_fraction
from ..algebra.polynomial_matrices import PolyMatrix
from ..algebra.row_reduction import completion
from ..errors import InputError, at
from ..interpolation.stable_parameter import stable_parameter
from ..model.region import Region
from ..reading import polynomials
from ..reading.clock import Clock
from ..reading.numbers import Numbers
from ..reading.polynomial_matrices import need_shape, polynomial_matrix
from ..reading.words import word
from ..reporting.encoding import encode
from ..reporting.polynomial_matrices import bracketed, formula


class PolynomialMatrix:
    """An immutable matrix of polynomials with rational coefficients, from rows of polynomials or from text.

    It is in z if an expression says so, or `time` does. Any operand may be given in a form that this takes.

    >>> d = PolynomialMatrix("[s^2, 0; 1, 1 - s]")
    >>> d @ d - d
    PolynomialMatrix('[s^4 - s^2, 0; s^2 - s, s^2 - s]')
    >>> d.column_degrees, d(2)
    ([2, 1], [[Fraction(4, 1), Fraction(0, 1)], [Fraction(1, 1), Fraction(-1, 1)]])
    """

    _rows: PolyMatrix
    _discrete: bool

    def __init__(self, rows: Any, time: str | None = None) -> None:
        clock = Clock()
        if time is not None:
            with at("time"):
                discrete = word(time, ("continuous", "discrete")) == "discrete"
            clock.imply("discrete" if discrete else "continuous", "the key 'time'")
        self._rows, self._discrete = _read(rows, clock), clock.time == "discrete"

    def _with(self, rows: PolyMatrix) -> "PolynomialMatrix":
        made = object.__new__(PolynomialMatrix)
        made._rows, made._discrete = rows, self._discrete
        return made

    def _clock(self) -> Clock:
        """A matrix in z takes no operand in s."""
        clock = Clock()
        clock.variable("z" * self._discrete)
        return clock

    def _operand(self, x: Any, rows: int | None, columns: int | None) -> "tuple[PolynomialMatrix, PolyMatrix]":
        """This matrix, in z if either is, and the other's rows."""
        clock = self._clock()
        other = _read(x, clock)
        need_shape(other, rows, columns or len(other[0]), "this operation needs")
        joint = self._with(self._rows)
        joint._discrete = clock.time == "discrete"
        return joint, other

    @property
    def shape(self) -> tuple[int, int]:
        return len(self._rows), len(self._rows[0])

    @property
    def column_degrees(self) -> list[int]:
        """-1 for a column of zeros."""
        return [algebra.degree([column]) for column in algebra.transposed(self._rows)]

    def tolist(self) -> list[list[list[Fraction]]]:
        """Rows of polynomials, highest power first."""
        return [[_listed(p) for p in row] for row in self._rows]

    def transpose(self) -> "PolynomialMatrix":
        return self._with(algebra.transposed(self._rows))

    def stack(self, below: Any) -> "PolynomialMatrix":
        joint, other = self._operand(below, None, self.shape[1])
        return joint._with(self._rows + other)

    def determinant(self) -> list[Fraction]:
        return _listed(algebra.determinant(self._square()))

    def right_quotient(self, divisor: Any) -> "PolynomialMatrix | None":
        """The W with self = W divisor, for a nonsingular divisor; None if W is not polynomial."""
        joint, other = self._operand(divisor, self.shape[1], self.shape[1])
        if (ratio := algebra.right_quotient(self._rows, other)) is None:
            raise InputError("the divisor is singular: `diophantine` decides XD = Q for any D")
        return None if (whole := ratio.polynomial()) is None else joint._with(whole)

    def unimodular_completion(self) -> "PolynomialMatrix":
        """A unimodular U with U self = [G; 0]. The rows that give 0 are a minimal basis of the left kernel.

        G is a greatest common right divisor of the rows, and is the identity if they are right coprime.
        """
        return self._with(completion(self._rows))

    def stable_parameter(self, N: Any, denominator: Any = None) -> "tuple[PolynomialMatrix, list[Fraction]] | None":
        """X and d, with X / d proper and stable and (I - XN / d) D^-1 stable, for this D. None if no rational X serves.

        By default d is the least power of s + 1, or of z, that serves.
        """
        joint, other = self._operand(N, None, self.shape[1])
        clock, given = joint._clock(), None
        if denominator is not None:
            with at("denominator"):
                given = polynomials.real(polynomials.nonzero(polynomials.polynomial(denominator, Numbers(), clock)))
        joint._discrete = clock.time == "discrete"
        found = stable_parameter(self._square(), other, Region.standard(clock.time), given)
        return found and (joint._with(found[0]), _listed(found[1]))

    def _square(self) -> PolyMatrix:
        return need_shape(self._rows, self.shape[0], self.shape[0], "this operation needs")

    def __call__(self, point: Any) -> list[list[Fraction]]:
        """The value at a real point."""
        z = Complex(Numbers().real(point))
        return [[to_fraction(algebra.value(p, z).re) for p in row] for row in self._rows]

    def __add__(self, other: Any) -> "PolynomialMatrix":
        joint, rows = self._operand(other, *self.shape)
        return joint._with([[p + q for p, q in zip(*pair)] for pair in zip(self._rows, rows)])

    def __neg__(self) -> "PolynomialMatrix":
        return self._with([[-p for p in row] for row in self._rows])

    def __sub__(self, other: Any) -> "PolynomialMatrix":
        joint, rows = self._operand(other, *self.shape)
        return self + -joint._with(rows)

    def __mul__(self, scalar: Any) -> "PolynomialMatrix":
        """Times a number or one polynomial."""
        joint, [[factor]] = self._operand(scalar, 1, 1)
        return joint._with([[factor * p for p in row] for row in self._rows])

    __rmul__ = __mul__
    __array_ufunc__ = None  # so that a NumPy number on the left hands the product over

    def __matmul__(self, other: Any) -> "PolynomialMatrix":
        joint, rows = self._operand(other, self.shape[1], None)
        return joint._with(algebra.product(self._rows, rows))

    def __eq__(self, other: object) -> bool:
        return self._rows == other._rows if isinstance(other, PolynomialMatrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(str(encode(self._rows)))

    def __reduce__(self) -> tuple[type["PolynomialMatrix"], tuple[object, str | None]]:
        return PolynomialMatrix, (self.tolist(), "discrete" if self._discrete else None)

    def __str__(self) -> str:
        """Exact, and in a form that is read back."""
        letter = "z" if self._discrete else "s"
        rows = [[formula(p, letter, str) for p in row] for row in encode(self._rows)]
        if self.shape[0] == 1 < self.shape[1] and algebra.degree(self._rows) <= 0:
            return f"[{bracketed(rows)}]"  # a flat list of numbers would be one polynomial
        return bracketed(rows)

    def __repr__(self) -> str:
        return f"PolynomialMatrix({str(self)!r})"


def _read(x: Any, clock: Clock) -> PolyMatrix:
    if isinstance(x, PolynomialMatrix):
        clock.variable("z" * x._discrete)
        return x._rows
    return polynomial_matrix(x, Numbers(), clock)


def _listed(p: fmpq_poly) -> list[Fraction]:
    return [to_fraction(c) for c in reversed(p.coeffs())] or [Fraction(0)]
