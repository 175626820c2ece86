"""A discrete plant that tracks a command: the conditions on its error, and the controller that leaves a given one.

Here systems are ratios of polynomials in the delay t = 1/z, so that an unstable root lies in the closed unit disc.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from flint import fmpq_poly, fmpz_poly

from ..algebra.polynomials import X, reverse
from ..errors import InputError
from ..interpolation.congruence import DISC, Congruence, Factor, factored, inverse, product
from ..model.outcome import Table
from ..model.systems import System, TransferFunction
from ..model.transfer import Transfer
from ..stability.polynomials import count_roots


class Split(NamedTuple):
    """A polynomial as the product of two. An irreducible factor with one unstable root counts as unstable."""

    stable: fmpq_poly
    unstable: fmpq_poly
    factors: list[Factor]

    @classmethod
    def of(cls, p: fmpq_poly) -> "Split":
        factors = [f for f in factored(p) if not f.stable]
        return cls(p // product(factors), fmpq_poly(product(factors)), factors)


@dataclass(frozen=True)
class Delayed:
    """num / den in the delay, uncancelled, with den(0) = 1. `shown` proves the denominator of a state-space form."""

    num: fmpq_poly
    den: fmpq_poly
    shown: Table

    @classmethod
    def of(cls, system: System, key: str) -> "Delayed":
        h = Transfer.of(system, key)
        if not h.proper:
            raise InputError(
                f"the {key} must be causal, but its numerator has the higher degree in z, the forward shift", key
            )
        if not h.top:
            raise InputError(f"the {key} must not be zero", key)
        n = h.den.degree()
        return cls(fmpq_poly(reverse(h.top, n)) / h.den[n], fmpq_poly(reverse(h.den, n)) / h.den[n], h.shown)

    @cached_property
    def zeros(self) -> Split:
        return Split.of(self.num)

    @cached_property
    def poles(self) -> Split:
        return Split.of(self.den)

    def need_stabilizable(self) -> None:
        if self.poles.unstable.gcd(self.num).degree() > 0:
            cause = "the method assumes that no unstable pole cancels against a zero, but one does"
            raise InputError(f"{cause}, so no controller stabilizes this plant", "plant")


def stability(p: fmpq_poly) -> Table:
    """The proof that p has no root in the closed disc."""
    return {"roots": count_roots(reverse(p.numer(), p.degree()), DISC).proof}


def in_shift(den: fmpq_poly, *nums: fmpq_poly) -> list[TransferFunction]:
    """Ratios in the delay as transfer functions in z, on their least common denominator."""
    common = den
    for num in nums:
        common = common.gcd(num)
    parts = [p // common for p in (den, *nums)]
    order = max(p.degree() for p in parts)
    bottom, *tops = (fmpq_poly([p[k] for k in range(order, -1, -1)]) for p in parts)
    return [TransferFunction.of(top, bottom) for top in tops]


def loop_proof(plant: Delayed, controller: TransferFunction) -> Table:
    order = controller.den.degree()
    g, f = (fmpq_poly([p[k] for k in range(order, -1, -1)]) for p in (controller.num, controller.den))
    return {"loop": stability(plant.den * f + plant.num * g)}


@dataclass(frozen=True)
class Tracking:
    plant: Delayed
    command: Delayed
    one_parameter: bool

    @property
    def shown(self) -> Table:
        return self.plant.shown | self.command.shown

    def conditions(self) -> Congruence:
        """error / command is 1 at the plant's unstable zeros, and with one parameter 0 at its unstable poles."""
        plant, command = self.plant, self.command
        plant.need_stabilizable()
        zeros, poles = plant.zeros.unstable, plant.poles.unstable if self.one_parameter else X**0
        modulus, wanted = zeros * poles * command.zeros.unstable, command.num * poles * inverse(poles, zeros)
        common = modulus.gcd(command.den)
        if wanted % common:
            cause = "the method assumes that no zero of the plant is a persistent pole of the command, but one is"
            raise InputError(f"{cause}, so the output cannot follow that part of it", "plant")
        modulus //= common
        return Congruence(factored(modulus), wanted // common * inverse(command.den // common, modulus) % modulus)

    def proof(self, conditions: Congruence) -> Table:
        plant = self.plant
        poles = plant.poles.stable if self.one_parameter else plant.den.gcd(plant.num)
        stable = plant.zeros.stable * poles * self.command.zeros.stable
        return {"conditions": {"stable": stable.numer(), "remainder": conditions.remainder} | stability(stable)}

    def need_off_circle(self, conditions: Congruence) -> None:
        for f in (f for f in conditions.factors if f.boundary):
            key, what = self._owner(f.polynomial)
            advice = ", or ask for the two-parameter configuration" * (what == "pole")
            raise InputError(
                f"the method assumes that the {key} has no {what} on the unit circle, but it has one: "
                f"move it a little{advice}",
                key,
            )

    def _owner(self, f: fmpz_poly) -> tuple[str, str]:
        if not self.plant.num % f:
            return "plant", "zero"
        return ("plant", "pole") if self.command.num % f else ("command", "zero")

    def controller(self, num: fmpq_poly, den: fmpq_poly) -> tuple[Table, Table] | None:
        """The values and the proof for the stable error num / den. None if the loop would need an infinite gain."""
        if not self.one_parameter:
            return self.two_parameter_controller(num, den)
        plant, missed, whole = self.plant, num * self.command.den, den * self.command.num  # S is missed / whole
        if not (missed // missed.gcd(whole))[0]:
            return None
        [controller] = in_shift(plant.num * missed, plant.den * (whole - missed))
        return {"controller": controller}, loop_proof(plant, controller)

    def two_parameter_controller(self, num: fmpq_poly, den: fmpq_poly) -> tuple[Table, Table]:
        """Any stabilizing feedback serves. The feedforward's own poles, which are stable, join its denominator."""
        plant, missed, whole = self.plant, num * self.command.den, den * self.command.num
        f, g = self._stabilizing()
        ahead, under = (whole - missed) * plant.poles.stable, plant.num * whole
        common = ahead.gcd(under)
        ahead, under = ahead // common, under // common
        controller, feedforward = in_shift(f * under, g * under, ahead)
        return {"controller": controller, "feedforward": feedforward}, loop_proof(plant, controller)

    def _stabilizing(self) -> tuple[fmpq_poly, fmpq_poly]:
        """F and G with F(0) not 0, for which A F + B G is the stable part of A."""
        b, (stable, unstable, _) = self.plant.num, self.plant.poles
        g = inverse(b, unstable)
        if (b * g)[0] == 1:
            g += unstable
        return (1 - b * g) // unstable, g * stable
