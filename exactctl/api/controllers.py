"""Claims about controllers of a fixed structure as Python calls."""

from collections.abc import Mapping, Sequence
from typing import Any, Unpack

from ..result import Result
from .general import Common, ask

Require = Sequence[Mapping[str, Any]] | None


def stabilizable(
    plant: Any = None,
    controller: Any = None,
    *,
    plants: Any = None,
    polynomial: Any = None,
    parameters: Any = None,
    box: Any = None,
    require: Require = None,
    coverage: Any = None,
    feedback: str | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """Some `point` of the parameters stabilizes and meets `require`. `ControllerSet` takes the sets of a `coverage`.

    >>> stabilizable("1/(s+1)^3", "P").values["intervals"]
    [[Fraction(-1, 1), Fraction(8, 1)]]
    """
    return ask("stabilizable", locals())


def minimal_order(
    plant: Any = None,
    *,
    plants: Any = None,
    require: Require = None,
    feedback: str | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """Some proper `controller` does the job, and none of a lower `order` does.

    >>> minimal_order("1/s^3")
    <Result proved: the least order that stabilizes is 2>
    """
    return ask("minimal-order", locals())


def reducible(
    plant: Any,
    controller: Any = None,
    *,
    order: int,
    require: Require = None,
    feedback: str | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """A `controller` of that order does the job. The search starts from the one given.

    >>> reducible("1/s^2", "(3s + 1)/(s + 3)", order=0)
    <Result refuted: no controller of order 0 stabilizes>
    """
    return ask("reducible", locals())


def pole_assignment(
    plant: Any,
    *,
    order: int,
    generator: Any = None,
    simplex: Any = None,
    region: str | None = None,
    alpha: Any = None,
    target: Any = None,
    feedback: str | None = None,
    candidate: Any = None,
    within: Any = None,
    **common: Unpack[Common],
) -> Result:
    """The target is stable inside, and the optimal `controller` puts every plant's loop there at the least `cost`.

    >>> pole_assignment("(z + 0.6)/(z^2 - 0.8z - 0.4)", order=0, generator=["0.2", 0]).values["cost"]
    Fraction(747, 2041)
    """
    return ask("pole-assignment", locals())
