"""The designs that shape a discrete sequence, as Python calls."""

from typing import Any, Unpack

from ..result import Result
from .general import Common, ask


def minimum_peak(
    plant: Any = None,
    command: Any = None,
    *,
    configuration: str | None = None,
    nodes: Any = None,
    values: Any = None,
    derivatives: Any = None,
    below: Any = None,
    degree: int | None = None,
    pole: Any = None,
    period: int | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """The least `peak` of a plant's tracking error, or of a sequence with these values at these nodes t = 1/z.

    The sequence is `head`, then `cycle` for ever. With `degree` or `pole` it decays, and a plant gets its `controller`.

    >>> minimum_peak(nodes=[0, "1/2", "1/10"], values=[1, 2, 0]).values
    {'peak': Fraction(27, 2), 'head': [Fraction(1, 1), Fraction(-23, 2)], 'cycle': [Fraction(27, 2)]}
    """
    return ask("minimum-peak", locals())


def robust_integrator(
    plant: Any, *, degree: int | None = None, candidate: Any = None, within: Any = None, **common: Unpack[Common]
) -> Result:
    """A nonnegative interpolant exists, so an integrating `controller` has the largest `margin` there can be.

    The condition is only sufficient: if it is refuted, another controller may still reach that margin.

    >>> robust_integrator("(31z^2 - 70z + 40)/(z (z - 2)(z - 4))")
    <Result proved: an integrating controller has the margin 1, the largest there can be>
    """
    return ask("robust-integrator", locals())


def nonovershooting(
    plant: Any,
    command: Any = None,
    *,
    degree: int | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """u = `feedforward` w - `controller` y is stabilizing, and leaves a finite `error` w - y that is never negative.

    >>> nonovershooting("(z - 2)(z - 4)/(z^2 (z - 3))").values["error"]
    [Fraction(1, 1), Fraction(2, 3), Fraction(8, 3)]
    """
    return ask("nonovershooting", locals())
