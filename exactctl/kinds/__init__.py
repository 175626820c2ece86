"""The table of kinds. Each has a module here, with `ask(claim)` to read it and `explain(result)` to put it in words.

The table itself imports no arithmetic, so that the command line starts quickly.
"""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

COMMON = {
    "claim": "the kind of claim",
    "name": "a label, echoed in the result",
    "time": "continuous (the default) or discrete",
    "dt": "the sampling period, which implies discrete time",
    "numbers": "decimal (exact as written), or float64 or float32 to round the model's numbers first",
    "digits": "significant digits of enclosures (default 12)",
    "timeout": "seconds until the answer is unknown",
}
_LOOP = {
    "plant": "the plant of a loop",
    "controller": "the controller of a loop (default 1)",
    "feedback": "negative (the default) or positive",
}
SUBJECTS = ("polynomial", "matrix", "system", "plant")


@dataclass(frozen=True)
class Kind:
    """`positional` are the keys that may be given without their names, in order."""

    name: str
    summary: str
    positional: tuple[str, ...]
    keys: dict[str, str]

    @property
    def module(self) -> Any:
        return import_module(f"{__name__}.{self.name.replace('-', '_')}")


_ROWS = [
    Kind(
        "stable",
        "Every root, eigenvalue or pole lies in the stable region.",
        ("subject", "controller"),
        {
            "polynomial": "coefficients, highest power first, or an expression",
            "matrix": "a square state matrix",
            "system": "a system, whose poles are meant",
            **_LOOP,
            "decay": "ask for Re s < -decay",
            "radius": "ask for |z| < radius",
            "method": "hermite-biehler or reflection",
        },
    ),
    Kind(
        "real-roots",
        "A polynomial has so many real roots.",
        ("polynomial",),
        {
            "polynomial": "coefficients, highest power first, or an expression",
            "interval": "[from, to], closed (default: the whole line)",
            "count": "the number claimed, with multiplicity",
        },
    ),
    Kind(
        "nonnegative-interpolant",
        "A polynomial with nonnegative coefficients takes these values.",
        ("nodes", "values"),
        {
            "nodes": "the points t",
            "values": "the value at each node",
            "degree": "the highest degree allowed (default: find the least)",
            "candidate": "a float solver's coefficients, lowest power first",
            "within": "how far each coefficient may be from the candidate's",
        },
    ),
]
KINDS = {kind.name: kind for kind in _ROWS}
