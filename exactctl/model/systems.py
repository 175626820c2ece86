"""Linear systems, and exact conversion between their two forms. Nothing here cancels a common factor."""

from dataclasses import dataclass

from flint import fmpq, fmpq_mat, fmpq_poly

from ..algebra.matrices import assemble, identity
from ..checker import limits
from ..errors import InputError


@dataclass(frozen=True)
class TransferFunction:
    """num / den, with den monic."""

    num: fmpq_poly
    den: fmpq_poly

    @classmethod
    def of(cls, num: fmpq_poly, den: fmpq_poly) -> "TransferFunction":
        if den.is_zero():
            raise InputError("the denominator is zero")
        return cls(num / den.leading_coefficient(), den / den.leading_coefficient())

    @property
    def proper(self) -> bool:
        return self.num.degree() <= self.den.degree()

    @property
    def shape(self) -> tuple[int, int]:
        return 1, 1

    def __neg__(self) -> "TransferFunction":
        return TransferFunction(-self.num, self.den)

    def transfer_function(self) -> "TransferFunction":
        return self

    def state_space(self) -> "StateSpace":
        """The companion form of a proper system."""
        n = self.den.degree()
        if not self.proper or n > limits.ORDER:
            raise InputError(f"a state-space form needs a proper system of order up to the limit of {limits.ORDER:,}")
        rest = self.num - self.num[n] * self.den
        a, b, c = fmpq_mat(n, n), fmpq_mat(n, 1), fmpq_mat(1, n)
        for j in range(n):
            a[0, j], c[0, j] = -self.den[n - 1 - j], rest[n - 1 - j]
            if j:
                a[j, j - 1] = 1
            else:
                b[0, 0] = 1
        return StateSpace(a, b, c, fmpq_mat([[self.num[n]]]))


@dataclass(frozen=True)
class StateSpace:
    a: fmpq_mat
    b: fmpq_mat
    c: fmpq_mat
    d: fmpq_mat

    @classmethod
    def static(cls, gain: fmpq_mat) -> "StateSpace":
        return cls(fmpq_mat(0, 0), fmpq_mat(0, gain.ncols()), fmpq_mat(gain.nrows(), 0), gain)

    @classmethod
    def scalar(cls, gain: fmpq, size: int) -> "StateSpace":
        return cls.static(identity(size) * gain)

    @property
    def proper(self) -> bool:
        return True

    @property
    def shape(self) -> tuple[int, int]:
        """Outputs and inputs."""
        return self.d.nrows(), self.d.ncols()

    def __neg__(self) -> "StateSpace":
        return StateSpace(self.a, self.b, -self.c, -self.d)

    def state_space(self) -> "StateSpace":
        return self

    def after(self, first: "StateSpace") -> "StateSpace":
        """The product of the two; the states of `first` come first."""
        a = assemble([[first.a, fmpq_mat(first.a.nrows(), self.a.nrows())], [self.b * first.c, self.a]])
        b, c = assemble([[first.b], [self.b * first.d]]), assemble([[self.d * first.c, self.c]])
        return StateSpace(a, b, c, self.d * first.d)

    def with_feedback(self, back: "StateSpace") -> "StateSpace | None":
        """y = self (input - back y), with these states first; None if that is ill posed."""
        try:
            undo = (identity(self.shape[1]) + back.d * self.d).inv()
        except ZeroDivisionError:
            return None
        u_own, u_back = -undo * back.d * self.c, -undo * back.c
        y_own, y_back, y_input = self.c + self.d * u_own, self.d * u_back, self.d * undo
        a = assemble([[self.a + self.b * u_own, self.b * u_back], [back.b * y_own, back.a + back.b * y_back]])
        return StateSpace(a, assemble([[self.b * undo], [back.b * y_input]]), assemble([[y_own, y_back]]), y_input)

    def on_each(self, channels: int) -> "StateSpace":
        """Copies side by side."""

        def diagonal(m: fmpq_mat) -> fmpq_mat:
            return assemble([[m * int(i == j) for j in range(channels)] for i in range(channels)])

        return StateSpace(*map(diagonal, (self.a, self.b, self.c, self.d)))

    def transfer_function(self) -> TransferFunction:
        """By the determinant lemma, C (sI - A)^-1 B = det(sI - A + BC) / det(sI - A) - 1."""
        if self.shape != (1, 1):
            raise InputError("a transfer function needs one input and one output")
        den = self.a.charpoly()
        return TransferFunction((self.a - self.b * self.c).charpoly() + (self.d[0, 0] - 1) * den, den)


System = TransferFunction | StateSpace
