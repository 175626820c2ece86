"""Stability, real roots and clams."""

from .row import LOOP, Kind

ROWS = [
    Kind(
        "stable",
        "Every root, eigenvalue or pole lies in the stable region.",
        ("subject", "controller"),
        {
            "polynomial": "coefficients, highest power first, or an expression",
            "matrix": "a square state matrix",
            "system": "a system, whose poles are meant",
            **LOOP,
            "decay": "ask for Re s < -decay",
            "radius": "ask for |z| < radius",
            "method": "hermite-biehler or reflection",
        },
        ("inside", "boundary", "outside", "reflection"),
        example={"polynomial": "s^3 + 2s^2 + 3s + 4"},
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
        example={"polynomial": "x^3 - 2x", "interval": [0, 2], "count": 2},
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
        example={"nodes": [1, "1/2", "1/4"], "values": [1, "1/3", "1/4"]},
    ),
]
