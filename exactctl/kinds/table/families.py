"""Uncertain plants, reflection polytopes and measured data."""

from .row import LOOP, Kind

_FAMILY = {
    "polynomial": "coefficients, each a number, [lo, hi] or as in '0.6 ± 0.1'",
    "vertices": "polynomials, whose convex hull is meant",
    **LOOP,
    "plant": "{num, den} with uncertain coefficients, or {vertices} of plants",
}
_REGION = {"decay": "ask for Re s < -decay", "radius": "ask for |z| < radius"}
_PLANT = {"num": ["1 ± 0.2"], "den": [1, [2, 3], [1, 2], 0]}

ROWS = [
    Kind(
        "robustly-stable",
        "Every member of a family is stable, and of the same degree.",
        ("subject", "controller"),
        _FAMILY | _REGION,
        home="families",
        example={"plant": _PLANT, "controller": "(s + 1)/(s + 2)"},
    ),
    Kind(
        "robustness-margin",
        "A family stays stable when its uncertainty grows by a factor.",
        ("subject", "controller"),
        _FAMILY | _REGION | {"at_least": "the factor"},
        ("factor",),
        "families",
        example={"plant": _PLANT, "at_least": 1.5, "digits": 4},
    ),
    Kind(
        "robust-decay",
        "A family is stable; gives its worst decay rate or root modulus.",
        ("subject", "controller"),
        _FAMILY,
        ("decay", "radius"),
        "families",
        example={"plant": _PLANT, "digits": 4},
    ),
    Kind(
        "reflection-polytope",
        "The polytope of a polynomial's reflection vectors is stable inside.",
        ("generator",),
        {
            "generator": "the reflection coefficients k1..kn",
            "polynomial": "a stable polynomial, in place of its generator",
            "contains": "a polynomial that is claimed to lie strictly inside",
        },
        ("volume", "gauge"),
        example={"generator": ["1/2", "-1/2"]},
    ),
    Kind(
        "stable-from-data",
        "A controller stabilizes every plant that fits measured data.",
        ("data", "controller"),
        {
            "data": "rows [w, re, im] in rad/s, or {file}",
            "fit": "in place of data: Chebyshev series {band, real, imaginary}",
            **{key: text for key, text in LOOP.items() if key != "plant"},
            "error": "a bound on |H - sample|: one number, or one per sample",
            "relative_error": "a further bound, as a share of |sample|",
            "slope": "a bound on |dH/dw|: one number, one per gap, or 'estimate'",
            "estimated": "true if the slope is only an estimate",
            "head": "a bound on |H - first sample| below the first frequency",
            "tail": "a bound on |H| beyond the last frequency",
            "rolloff": "the power of 1/w by which that bound falls (default 0)",
            "unstable_poles": "the plant's poles in the right half-plane",
            "unstable_zeros": "its zeros there, in place of its poles",
            "relative_degree": "its poles less its zeros, with unstable_zeros",
            "tail_phase": "settled, as unstable_zeros must assume",
        },
        ("outside",),
        example={
            "data": [[0, 1, 0], [0.5, 0.8, -0.4], [1, 0.5, -0.5], [2, 0.2, -0.4], [3, 0.1, -0.3]],
            "controller": "(s + 1)/(2s)",
            "error": 0.01,
            "slope": 1,
            "tail": 0.32,
            "unstable_poles": 0,
        },
    ),
]
