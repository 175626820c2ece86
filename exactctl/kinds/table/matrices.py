"""Polynomial matrices and pole placement."""

from .row import NEAR, Kind

_FAMILY = {"family": "true asks for a basis of all the solutions"}

ROWS = [
    Kind(
        "matrix-interpolant",
        "A polynomial matrix Q has Q(s)a = b at each point.",
        ("points", "column_degrees"),
        {
            "points": "triples [s, a, b] of a number and two vectors",
            "column_degrees": "the highest degree allowed in each column (default: find the least for all)",
            "denominator": "a polynomial matrix D, to interpolate by the rational matrix Q D^-1",
            **_FAMILY,
            **NEAR,
        },
        ("degree",),
        example={"points": [[0, [1, 0], [1]], [1, [1, 0], [3]], [2, [1, 1], [8]]], "column_degrees": [1, 0]},
    ),
    Kind(
        "diophantine",
        "XD + YN = Q has a solution in polynomial matrices.",
        ("D", "N", "Q"),
        {
            "D": "a polynomial matrix, such as [s^2, 0; 1, 1 - s]",
            "N": "another, with as many columns (without it, the equation is XD = Q)",
            "Q": "the right side",
            "R": "in place of Q: the right side is WR for some W, and X is monic",
            "degree": "the highest degree allowed (default: find the least)",
            "proper": "true asks for a proper X^-1 Y",
            **_FAMILY,
            **NEAR,
        },
        ("degree",),
        example={"D": "s^2 - 1", "N": "s + 2", "Q": "(s + 3)^3", "proper": True},
    ),
    Kind(
        "pole-placement",
        "A proper controller gives exactly these closed-loop poles.",
        ("plant", "poles"),
        {
            "plant": "a proper system; {A, B} alone asks for state feedback",
            "poles": "all the closed-loop poles, complex ones in conjugate pairs",
            "polynomial": "in place of the poles, the polynomial that has them",
            "order": "the highest order allowed for the controller",
            **NEAR,
            "gain": "a given gain or controller, to find the distance of its poles from those asked for",
            "below": "a strict bound on that distance",
        },
        ("distance",),
        example={"plant": "1/(s(s - 1))", "poles": [-1, "-2+1j", "-2-1j"]},
    ),
]
