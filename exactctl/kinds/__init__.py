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
    "numbers": "decimal (exact as written), or float64, float32 or fixed point such as Q15, to round first",
    "digits": "significant digits of enclosures (default 12)",
    "timeout": "seconds until the answer is unknown",
    "reported": "another solver's figures, such as {norm = 1.25}, which the claim then says are right",
    "rtol": "the relative error allowed in the reported figures (default 1e-6)",
}
_LOOP = {
    "plant": "the plant of a loop",
    "controller": "the controller of a loop (default 1)",
    "feedback": "negative (the default) or positive",
    "controller_numbers": "as numbers, for the controller alone",
}
_SYSTEM = {
    "system": "a system",
    **_LOOP,
    "map": "which map of the loop: S, T, CS or PS",
    "weight": "a system that multiplies the map",
}
SUBJECTS = ("polynomial", "matrix", "system", "plant")


@dataclass(frozen=True)
class Kind:
    """`positional` are the keys that may be given without their names, in order.

    `figures` are the values that `reported` may name, and `home` is the module, if it serves several kinds.
    """

    name: str
    summary: str
    positional: tuple[str, ...]
    keys: dict[str, str]
    figures: tuple[str, ...] = ()
    home: str = ""

    @property
    def all_keys(self) -> list[str]:
        return [*self.keys, *COMMON]

    @property
    def module(self) -> Any:
        return import_module(f"{__name__}.{self.home or self.name.replace('-', '_')}")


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
        ("inside", "boundary", "outside", "reflection"),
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
        ("count", "distinct", "roots", "multiplicities"),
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
        ("degree",),
    ),
    Kind(
        "gain-margin",
        "A loop is stable for every gain from 1 to a bound.",
        ("plant", "controller"),
        _LOOP | {"at_least": "the gain, as a factor and not in dB"},
        ("lower", "upper"),
        "margins",
    ),
    Kind(
        "phase-margin",
        "A loop is stable under every smaller phase shift.",
        ("plant", "controller"),
        _LOOP | {"at_least": "the shift in degrees"},
        ("degrees",),
        "margins",
    ),
    Kind(
        "delay-margin",
        "A continuous loop is stable under every smaller delay.",
        ("plant", "controller"),
        _LOOP | {"at_least": "the delay in seconds"},
        ("seconds",),
        "margins",
    ),
    Kind(
        "hinf-norm",
        "A system is stable, with its peak gain below a bound.",
        ("subject", "controller"),
        _SYSTEM | {"below": "the bound, which is strict"},
        ("norm",),
        "norms",
    ),
    Kind(
        "h2-norm",
        "A system is stable, with its H2 norm below a bound.",
        ("subject", "controller"),
        _SYSTEM | {"below": "the bound, which is strict"},
        ("norm", "squared"),
        "norms",
    ),
    Kind(
        "strictly-positive-real",
        "H(s - e) is positive real for some e > 0.",
        ("subject", "controller"),
        _SYSTEM | {"sense": "strict (the default), weak or nonstrict"},
        home="positive_real",
    ),
    Kind(
        "absolutely-stable",
        "u = -f(y) is stable for every f in a sector.",
        ("subject", "sector"),
        _SYSTEM | {"sector": "[a, b], with a y^2 <= y f(y) <= b y^2"},
        home="positive_real",
    ),
    Kind(
        "nonnegative-impulse",
        "The impulse response is never negative.",
        ("subject", "controller"),
        _SYSTEM,
        home="responses",
    ),
    Kind(
        "step-response",
        "The step response keeps within bounds for all time.",
        ("subject", "controller"),
        {
            **_SYSTEM,
            "at_most": "an upper bound on the response",
            "at_least": "a lower bound on the response",
            "overshoot": "the most overshoot, in percent of the final value",
            "undershoot": "the most undershoot, in percent of the final value",
            "settling_time": "from this time on, the response keeps within the band",
            "band": "the settling band, as a share of the final value (default 0.02)",
            "upper_envelope": "the transform of a signal that the response stays below",
            "lower_envelope": "the transform of a signal that the response stays above",
        },
        ("peak", "trough", "final", "overshoot", "undershoot", "settling_time"),
        "responses",
    ),
]
KINDS = {kind.name: kind for kind in _ROWS}
REVIEW = Kind(
    "review",
    "Stability, margins, peaks and step figures of a loop.",
    ("plant", "controller"),
    _LOOP | {"band": KINDS["step-response"].keys["band"]},
)
"""No kind of claim, but asked for like one."""
