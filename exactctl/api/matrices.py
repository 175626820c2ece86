"""Polynomial matrix equations and pole placement as Python calls."""

from typing import Any, Unpack

from ..result import Result
from .general import Common, ask


def matrix_interpolant(
    points: Any,
    column_degrees: Any = None,
    *,
    denominator: Any = None,
    family: bool | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """Some polynomial matrix `Q` has Q(s)a = b at each point [s, a, b]. Without degrees, the least one is found.

    >>> matrix_interpolant([[0, [1, 0], 1], [1, [1, 0], 3], [2, [1, 1], 8]], [1, 0]).values
    {'Q': [[[Fraction(2, 1), Fraction(1, 1)], [Fraction(3, 1)]]]}
    """
    return ask("matrix-interpolant", locals())


def diophantine(
    D: Any,
    N: Any = None,
    Q: Any = None,
    *,
    R: Any = None,
    degree: int | None = None,
    proper: bool | None = None,
    family: bool | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """Some `X` and `Y` have XD + YN = Q; or, with X monic, XD + YN = WR. Without `degree`, the least one is found.

    >>> diophantine("s^2 - 1", "s + 2", "(s + 3)^3", proper=True)
    <Result proved: XD + YN = Q has a proper solution of degree 1, the least>
    """
    return ask("diophantine", locals())


def pole_placement(
    plant: Any,
    poles: Any = None,
    *,
    polynomial: Any = None,
    order: int | None = None,
    candidate: Any = None,
    within: Any = None,
    gain: Any = None,
    below: Any = None,
    **common: Unpack[Common],
) -> Result:
    """A proper `controller` gives exactly these poles. With `gain`, the value is the `distance` of its poles from them.

    >>> pole_placement({"A": [[0, 1], [0, 0]], "B": [0, 1]}, [-1, -2]).values
    {'controller': {'D': [[Fraction(2, 1), Fraction(3, 1)]]}}
    """
    return ask("pole-placement", locals())
