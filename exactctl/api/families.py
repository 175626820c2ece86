"""Claims about whole families as Python calls. A subject is an uncertain polynomial, or an uncertain plant."""

from collections.abc import Mapping
from typing import Any, Unpack

from ..result import Result
from .general import Common, ask


def robustly_stable(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    polynomial: Any = None,
    vertices: Any = None,
    plant: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    decay: Any = None,
    radius: Any = None,
    **common: Unpack[Common],
) -> Result:
    """Every member is stable and of the same degree. A refutation names a `member`, and the `plant` behind it.

    >>> robustly_stable([1, [1, 2], [1, 2], "1 ± 0.5"])
    <Result refuted: not robustly stable: a member has 2 roots in the right half-plane, at 0.102047 ± 1.11146j>
    """
    return ask("robustly-stable", locals())


def robustness_margin(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    at_least: Any = None,
    polynomial: Any = None,
    vertices: Any = None,
    plant: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    decay: Any = None,
    radius: Any = None,
    **common: Unpack[Common],
) -> Result:
    """The family, grown about its centre by `at_least`, is stable. `factor` encloses where that ends.

    >>> robustness_margin([1, 2, 2, "3 ± 0.4"])
    <Result proved: the uncertainty can grow by a factor of 2.5>
    """
    return ask("robustness-margin", locals())


def robust_decay(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    polynomial: Any = None,
    vertices: Any = None,
    plant: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The family is stable. `decay` encloses its least decay rate, or `radius` its largest root modulus.

    >>> robust_decay([1, [3, 4], 9])
    <Result proved: the worst decay rate is 1.5>
    """
    return ask("robust-decay", locals())


def reflection_polytope(
    generator: Any = None, *, polynomial: Any = None, contains: Any = None, **common: Unpack[Common]
) -> Result:
    """The interior of the hull of the reflection `vectors` is stable, and holds the polynomial `contains`.

    >>> reflection_polytope(["1/2", 0, 0]).values["volume"]
    Fraction(4, 3)
    """
    return ask("reflection-polytope", locals())


def stable_from_data(
    data: Any = None,
    controller: Any = None,
    *,
    fit: Mapping[str, Any] | None = None,
    error: Any = None,
    relative_error: Any = None,
    slope: Any = None,
    estimated: bool | None = None,
    head: Any = None,
    tail: Any = None,
    rolloff: int | None = None,
    unstable_poles: int | None = None,
    unstable_zeros: int | None = None,
    relative_degree: int | None = None,
    tail_phase: str | None = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The controller stabilizes every strictly proper plant that fits the facts; if refuted, it stabilizes none.

    >>> samples = [(w / 4, 1 / (1j * w / 4 - 1)) for w in range(40)]
    >>> stable_from_data(samples, 3, error=0.01, slope=1, tail=0.11, unstable_poles=1)
    <Result proved: the controller stabilizes every plant that fits>
    """
    return ask("stable-from-data", locals())
