"""Claims about roots and interpolation as Python calls."""

from typing import Any, Unpack

from ..result import Result
from .general import Common, ask


def stable(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    polynomial: Any = None,
    matrix: Any = None,
    system: Any = None,
    plant: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    decay: Any = None,
    radius: Any = None,
    method: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """Every root has Re s < -decay, or |z| < radius. The values count the roots `inside`, on the `boundary`, `outside`.

    The subject is a polynomial, a square matrix or a system; beside a controller it is the plant of a loop.

    >>> stable("s^3 + 2s^2 + 3s + 6")
    <Result refuted: not stable: 2 roots on the imaginary axis, at ±1.73205j>
    """
    return ask("stable", locals())


def real_roots(polynomial: Any, *, interval: Any = None, count: int | None = None, **common: Unpack[Common]) -> Result:
    """The polynomial has `count` real roots on the closed interval. Without `count`, they are found and proved.

    >>> real_roots("(x - 1)^2 (x^2 - 2)").values["roots"]
    [<Enclosure of -1.41421356237>, Fraction(1, 1), <Enclosure of 1.41421356237>]
    """
    return ask("real-roots", locals())


def nonnegative_interpolant(
    nodes: Any,
    values: Any,
    *,
    degree: int | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """Some `sequence` x >= 0 has sum x_k t^k = value at each node t. Without `degree`, the least one is found.

    >>> nonnegative_interpolant([1, "1/2", "1/4"], [1, "1/3", "1/4"]).values
    {'sequence': [Fraction(5, 21), Fraction(0, 1), Fraction(0, 1), Fraction(16, 21)], 'degree': 3}
    """
    return ask("nonnegative-interpolant", locals())
