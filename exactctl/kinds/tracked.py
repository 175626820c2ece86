"""What the kinds that design for a discrete plant share: the plant and the command, and a controller in words."""

from collections.abc import Callable

from flint import fmpq_poly

from ..model.outcome import Table
from ..model.systems import System, TransferFunction
from ..reading.claim import Claim
from ..reporting import decimals
from ..reporting.encoding import Json
from ..synthesis.tracking import Delayed, Tracking

_STEP = TransferFunction(fmpq_poly([0, 1]), fmpq_poly([-1, 1]))


def plant(claim: Claim) -> tuple[Delayed, Table]:
    """The plant, and the keys that state it."""
    system = claim.required("plant", claim.system)
    return _in_delay(claim, system, "plant"), {"plant": system, "time": "discrete"}


def tracking(claim: Claim, one_parameter: bool) -> tuple[Tracking, Table]:
    delayed, statement = plant(claim)
    command = claim.optional("command", _command(claim)) or _STEP
    return Tracking(delayed, _in_delay(claim, command, "command"), one_parameter), statement | {"command": command}


def _command(claim: Claim) -> Callable[[object], System]:
    return lambda x: _STEP if isinstance(x, str) and x.strip().lower() == "step" else claim.bounding_system(x)


def _in_delay(claim: Claim, system: System, key: str) -> Delayed:
    claim.clock.imply("discrete", f"the method of {claim.kind}")
    claim.need_scalar(system.shape, key)
    return Delayed.of(system, key)


def controllers(values: Json) -> list[str]:
    """A line for each part, with its coefficients in z."""
    parts = [(key, values[key]) for key in ("controller", "feedforward") if key in values]
    return [
        f"{key}: num [{decimals.numbers(part['num'])}], den [{decimals.numbers(part['den'])}]" for key, part in parts
    ]
