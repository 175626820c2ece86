"""A system, or a map of a loop, as integer polynomials over one denominator."""

from dataclasses import dataclass, field
from typing import Literal

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from ..algebra.characteristic import characteristic
from ..algebra.numbers import ONE
from ..errors import InputError
from .loops import Loop
from .outcome import Table
from .systems import StateSpace, System, TransferFunction

Map = Literal["S", "T", "CS", "PS", "L"]


@dataclass(frozen=True)
class Transfer:
    """The denominator is the characteristic polynomial, uncancelled. `shown` proves those of state-space parts."""

    num: list[list[fmpz_poly]]
    den: fmpz_poly
    shown: Table = field(default_factory=dict)

    @classmethod
    def of(cls, system: System, key: str = "system") -> "Transfer":
        if isinstance(system, TransferFunction):
            return cls._cleared([[system.num]], system.den, {})
        den, proof = characteristic(system.a)
        state, coefficients = fmpq_mat(system.b.nrows(), system.b.ncols()), []
        for c in reversed(den.coeffs()):  # Horner's rule for the adjugate of sI - A, applied to B
            coefficients.append(system.c * state + system.d * c)
            state = system.a * state + system.b * c
        outputs, inputs = system.shape
        num = [[fmpq_poly([m[i, j] for m in reversed(coefficients)]) for j in range(inputs)] for i in range(outputs)]
        return cls._cleared(num, fmpq_poly(den), {key: proof})

    @classmethod
    def _cleared(cls, num: list[list[fmpq_poly]], den: fmpq_poly, shown: Table) -> "Transfer":
        scale = den.denom()
        for p in (p for row in num for p in row):
            scale = scale.lcm(p.denom())
        return cls([[(p * scale).numer() for p in row] for row in num], (den * scale).numer(), shown)

    @property
    def top(self) -> fmpz_poly:
        """The numerator of a system with one input and one output."""
        return self.num[0][0]

    @property
    def proper(self) -> bool:
        return all(p.degree() <= self.den.degree() for row in self.num for p in row)


def loop_gain(loop: Loop) -> Transfer:
    p, c = Transfer.of(loop.plant, "plant"), Transfer.of(loop.acting, "controller")
    return Transfer([[p.top * c.top]], p.den * c.den, p.shown | c.shown)


def closed(gain: Transfer) -> fmpz_poly | None:
    """D + N; None if their leading terms cancel."""
    total = gain.den + gain.top
    return total if total.degree() == max(gain.den.degree(), gain.top.degree()) else None


@dataclass(frozen=True)
class LoopMap:
    """S = (I + PC)^-1, T = I - S, CS, PS = S P or the open loop L = PC, times a weight on the left."""

    loop: Loop
    map: Map
    weight: System | None = None

    def __post_init__(self) -> None:
        if self.weight is not None and self.weight.shape[1] != (size := self._unweighted[0]):
            raise InputError(f"the weight must have {size} inputs to fit the map, not {self.weight.shape[1]}")

    @property
    def _unweighted(self) -> tuple[int, int]:
        outputs, inputs = self.loop.plant.shape
        return inputs if self.map == "CS" else outputs, inputs if self.map == "PS" else outputs

    @property
    def shape(self) -> tuple[int, int]:
        return (self.weight.shape if self.weight else self._unweighted)[0], self._unweighted[1]

    def statement(self) -> Table:
        return self.loop.statement() | {"map": self.map} | ({"weight": self.weight} if self.weight else {})

    def transfer(self) -> Transfer | tuple[None, Table]:
        """For an ill-posed loop: None, and the proofs that show its parts."""
        if self.loop.plant.shape == self.shape == (1, 1):
            return self._scalar()
        plant, controller = self.loop.plant.state_space(), self.loop.acting.state_space()
        gain, unit = plant.after(controller), StateSpace.scalar(ONE, plant.shape[0])
        if self.map == "L":
            return Transfer.of(self.weight.state_space().after(gain) if self.weight else gain, "loop")
        forward, back = {"S": (unit, gain), "T": (gain, unit), "CS": (controller, plant), "PS": (plant, controller)}[
            self.map
        ]
        if (whole := forward.with_feedback(back)) is None:
            return None, {}
        return Transfer.of(self.weight.state_space().after(whole) if self.weight else whole, "loop")

    def _scalar(self) -> Transfer | tuple[None, Table]:
        p, c = Transfer.of(self.loop.plant, "plant"), Transfer.of(self.loop.acting, "controller")
        w = Transfer.of(self.weight, "weight") if self.weight else Transfer([[p.den**0]], p.den**0)
        shown = p.shown | c.shown | w.shown
        if self.map == "L":
            return Transfer([[w.top * p.top * c.top]], w.den * p.den * c.den, shown)
        if (den := closed(Transfer([[p.top * c.top]], p.den * c.den))) is None:
            return None, shown
        num = (p.top if self.map in ("T", "PS") else p.den) * (c.top if self.map in ("T", "CS") else c.den)
        return Transfer([[w.top * num]], w.den * den, shown)
