"""A plant and a controller in feedback."""

from dataclasses import dataclass
from typing import Literal

from flint import fmpq_mat, fmpq_poly

from ..errors import InputError
from .outcome import Table
from .systems import StateSpace, System

Feedback = Literal["negative", "positive"]


@dataclass(frozen=True)
class Loop:
    plant: System
    controller: System
    feedback: Feedback = "negative"

    def __post_init__(self) -> None:
        (outputs, inputs), (gives, takes) = self.plant.shape, self.controller.shape
        if (gives, takes) != (inputs, outputs):
            raise InputError(
                f"the plant has shape {outputs} x {inputs} (outputs x inputs), "
                f"so the controller must have shape {inputs} x {outputs}, not {gives} x {takes}"
            )

    def statement(self) -> Table:
        return {"plant": self.plant, "controller": self.controller, "feedback": self.feedback}

    @property
    def acting(self) -> System:
        """The controller as it acts in negative feedback."""
        return self.controller if self.feedback == "negative" else -self.controller

    @property
    def in_state_space(self) -> bool:
        """Whether the loop is closed on matrices: a part is given so, and neither is improper."""
        parts = (self.plant, self.controller)
        return any(isinstance(part, StateSpace) for part in parts) and all(part.proper for part in parts)

    def polynomial(self) -> fmpq_poly | None:
        """DpDc + NpNc; None if their leading terms cancel, which makes the loop ill posed."""
        plant, controller = self.plant.transfer_function(), self.acting.transfer_function()
        direct, through = plant.den * controller.den, plant.num * controller.num
        total = direct + through
        return total if total.degree() == max(direct.degree(), through.degree()) else None

    def matrix(self) -> fmpq_mat | None:
        """The closed-loop state matrix, the plant's states first; None if I + DcDp is singular."""
        whole = self.plant.state_space().with_feedback(self.acting.state_space())
        return None if whole is None else whole.a
