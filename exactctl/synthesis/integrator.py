"""An integrating controller with the largest margin against the plant's numerator.

Section 4.1 of Bottema, Halpern and Moran, "Interpolation by polynomials with nonnegative coefficients". For the plant
B / A in the delay, x is the impulse response of B(1) G / V, where G is the controller's numerator and V the
characteristic polynomial. Scaling by B(1) makes x sum to 1, and covers a negative B(1).
"""

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ONE, ZERO
from ..algebra.polynomials import X
from ..algebra.simplex import Feasible, Variable, feasibility
from ..errors import InputError
from ..interpolation.congruence import DISC, Congruence, factored, inverse
from ..model.outcome import Outcome, Table
from ..model.systems import TransferFunction
from ..stability.polynomials import count_roots
from .tracking import Delayed, in_shift, loop_proof


def conditions(plant: Delayed) -> Congruence:
    """x = B(1) / B at t = 1 and at the unstable poles."""
    if plant.num[0]:
        raise InputError("the method assumes a strictly proper plant, but this one has direct feedthrough", "plant")
    if not plant.num(1):
        cause = "the method assumes that the plant has no zero at z = 1, but it has one"
        raise InputError(f"{cause}, so no integrating controller stabilizes it", "plant")
    plant.need_stabilizable()
    modulus = (X - 1) * plant.poles.unstable
    return Congruence(factored(modulus), plant.num(1) * inverse(plant.num, modulus))


def design(plant: Delayed, x: list[fmpq]) -> tuple[Table, Table]:
    """The values and the proof. V is the stable part of A."""
    g = fmpq_poly(x) / plant.num(1)
    [controller] = in_shift((1 - plant.num * g) // plant.poles.unstable, g * plant.poles.stable)
    return _stated(plant, controller, x)


def near(plant: Delayed, candidate: TransferFunction, within: fmpq, degree: int | None) -> Outcome:
    """A controller G / F of the candidate's order with A F + B G = V, B(1) G = V x, x >= 0 and F(1) = 0."""
    order, stable = candidate.den.degree(), plant.poles.stable / plant.poles.stable[0]
    rows, zero = order + 1 + max(plant.num.degree(), plant.den.degree()), fmpq_poly()

    def column(closed: fmpq_poly, response: fmpq_poly, at_one: fmpq = ZERO) -> list[fmpq]:
        return [*(p[i] for p in (closed, response) for i in range(rows)), at_one]

    def entry(column: list[fmpq], guess: fmpq, reach: fmpq) -> Variable:
        return Variable(column, guess, guess - reach, guess + reach)

    delays = [(X**k, order - k) for k in range(order + 1)]
    g = [entry(column(plant.num * t, plant.num(1) * t), candidate.num[i], within) for t, i in delays]
    f = [entry(column(plant.den * t, zero, ONE), candidate.den[i], within * (i < order)) for t, i in delays]
    x = [Variable(column(zero, -stable * t)) for t, _ in delays[: None if degree is None else degree + 1]]
    answer = feasibility(g + f + x, column(stable, zero))
    if isinstance(answer, Feasible):
        num, den = (fmpq_poly(answer.point[start : start + order + 1][::-1]) for start in (0, order + 1))
        return Outcome(True, *_stated(plant, TransferFunction(num, den), answer.point[2 * order + 2 :]))
    counts = count_roots(plant.den.numer(), DISC)
    if counts.outside:
        cause = "no controller near the candidate cancels the plant's stable poles, and others are not searched"
        return Outcome(None, message=f"{cause}: raise 'within', or give the interpolant as the candidate")
    return Outcome(
        False, {}, {"roots": counts.proof, "multipliers": answer.multipliers[:rows] + answer.multipliers[-1:]}
    )


def _stated(plant: Delayed, controller: TransferFunction, x: list[fmpq]) -> tuple[Table, Table]:
    return {"controller": controller, "margin": abs(plant.num(1)), "sequence": x}, loop_proof(plant, controller)
