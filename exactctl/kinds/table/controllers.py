"""Sets of controllers, their order, and robust pole assignment."""

from .row import LOOP, NEAR, Kind

_PLANTS = {
    "plant": "a plant, which may be uncertain",
    "plants": "several plants, for one controller",
    "feedback": LOOP["feedback"],
}
_REQUIRE = {"require": "claims on the loop, without its plant and controller"}

ROWS = [
    Kind(
        "stabilizable",
        "Some controller of a structure stabilizes and meets requirements.",
        ("plant", "controller"),
        {
            **_PLANTS,
            "controller": "an expression with parameters, or P, PI, PD, PID, static or {order}",
            "polynomial": "a closed-loop polynomial with parameters, in place of a loop",
            "parameters": "their names",
            "box": "{name = [lo, hi]}: where to look",
            **_REQUIRE,
            "coverage": "ask for inner and outer sets whose volumes have at least this ratio",
            **NEAR,
        },
        example={"plant": "1/(s+1)^3", "controller": "PI", "box": {"kp": [0, 8], "ki": [0, 3]}, "coverage": 0.7},
    ),
    Kind(
        "minimal-order",
        "Some proper controller does the job; gives the least order.",
        ("plant",),
        _PLANTS | _REQUIRE | NEAR,
        ("order",),
        "orders",
        example={"plant": "1/(s^2 - 0.1s + 1)"},
    ),
    Kind(
        "reducible",
        "A controller of a lower order does the job.",
        ("plant", "controller"),
        {
            "plant": _PLANTS["plant"],
            "controller": "the controller to start from",
            "feedback": LOOP["feedback"],
            "order": "the order wanted",
            **_REQUIRE,
            **NEAR,
        },
        home="orders",
        example={"plant": "1/s^2", "controller": "(10s^2 + 5s + 1)/(s^2 + 5s + 10)", "order": 1},
    ),
    Kind(
        "pole-assignment",
        "A controller keeps every closed loop inside a stable simplex.",
        ("plant",),
        {
            "plant": "a discrete plant, which may be uncertain",
            "feedback": LOOP["feedback"],
            "order": "the controller's order",
            "generator": "the reflection coefficients k1..kn that pick the target",
            "simplex": "n + 1 polynomials, in place of a generator",
            "region": "simplex (the default), or the whole reflection polytope",
            "alpha": "the weight of the distance to the target polynomial, from 0 to 1",
            "target": "the polynomial to keep near (default: the generating one)",
            **NEAR,
        },
        ("cost",),
        example={
            "plant": {"num": [1, "0.6 ± 0.1"], "den": [1, "-0.8 ± 0.2", "-0.4"]},
            "order": 0,
            "generator": ["0.2", 0],
        },
    ),
]
