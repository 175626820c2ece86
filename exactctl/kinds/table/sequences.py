"""Designs that shape a discrete sequence: the least peak, and nonnegative errors and responses."""

from .row import NEAR, Kind

_COMMAND = "the z-transform of the command (default: a step, z/(z - 1))"

ROWS = [
    Kind(
        "minimum-peak",
        "The least peak of a tracking error, or of any interpolating sequence.",
        ("plant", "command"),
        {
            "plant": "a discrete plant, whose tracking error is the sequence",
            "command": _COMMAND,
            "configuration": "one-parameter (the default) or two-parameter",
            "nodes": "in place of a plant: points t = 1/z inside the unit disc",
            "values": "the value at each node",
            "derivatives": "for each node, a list of the first derivatives there",
            "below": "a bound on the peak, which is strict",
            "degree": "the degree of a finite sequence; with a pole, the length of the head",
            "pole": "ask for a sequence whose cycle is multiplied by this at each repeat",
            "period": "with a degree and a pole, the length of the cycle (default 1)",
            **NEAR,
            "candidate": "a float solver's sequence: a list, or {head, cycle}",
        },
        ("peak",),
        example={"nodes": [0, "1/2", "1/10"], "values": [1, 2, 0], "below": 14},
    ),
    Kind(
        "robust-integrator",
        "An integrating controller reaches the largest margin there can be.",
        ("plant",),
        {
            "plant": "a discrete, strictly proper plant",
            "degree": "the highest degree of the interpolant (default: find the least)",
            **NEAR,
            "candidate": "a float solver's controller, or its interpolant as a list",
        },
        ("margin",),
        "nonnegative_designs",
        example={"plant": "(31z^2 - 70z + 40)/(z (z - 2)(z - 4))"},
    ),
    Kind(
        "nonovershooting",
        "A controller leaves a finite tracking error that is never negative.",
        ("plant", "command"),
        {
            "plant": "a discrete plant",
            "command": _COMMAND,
            "degree": "the highest degree of the error (default: find the least)",
            **NEAR,
            "candidate": "a float solver's error sequence",
        },
        home="nonnegative_designs",
        example={"plant": "(z - 2)(z - 4)/(z^2 (z - 3))"},
    ),
]
