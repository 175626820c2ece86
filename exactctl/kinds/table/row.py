"""What a row of the table holds, and the keys that several kinds share."""

from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

COMMON = {
    "claim": "the kind of claim",
    "name": "a label, echoed in the result",
    "time": "continuous (the default) or discrete",
    "dt": "the sampling period, which implies discrete time",
    "numbers": "decimal (exact as written), or float64, float32 or fixed point such as Q15, to round first",
    "digits": "significant digits of enclosures (default 12)",
    "timeout": "seconds until the answer is unknown",
    "reported": "another solver's figures, such as {norm = 1.25}, which the claim then says are right",
    "rtol": "the relative error allowed in the reported figures (default 1e-6)",
}
LOOP = {
    "plant": "the plant of a loop",
    "controller": "the controller of a loop (default 1)",
    "feedback": "negative (the default) or positive",
    "controller_numbers": "as numbers, for the controller alone",
}
SYSTEM = {
    "system": "a system",
    **LOOP,
    "map": "which map of the loop: S, T, CS, PS or L",
    "weight": "a system that multiplies the map",
}
NEAR = {
    "candidate": "a float solver's answer, shaped like the value",
    "within": "how far each entry of an exact solution may be from the candidate's",
}
SUBJECTS = ("polynomial", "matrix", "system", "plant", "plants", "vertices")


@dataclass(frozen=True)
class Kind:
    """`positional` are the keys that may be given without their names, in order.

    `figures` are the values that `reported` may name, and `home` is the module, if it serves several kinds.
    `example` holds the keys of a claim that is quickly proved.
    """

    name: str
    summary: str
    positional: tuple[str, ...]
    keys: dict[str, str]
    figures: tuple[str, ...] = ()
    home: str = ""
    example: dict[str, Any] = field(kw_only=True)

    @property
    def all_keys(self) -> list[str]:
        return [*self.keys, *COMMON]

    @property
    def module(self) -> Any:
        return import_module(f"exactctl.kinds.{self.home or self.name.replace('-', '_')}")
