"""Assertions for any test framework. Each passes only on a result that the checker has accepted."""

from collections.abc import Mapping
from typing import Any

from ..api.general import certify
from ..errors import UndecidedError
from ..result import Result
from .comparison import Tolerance, mismatch, reproduction, trusted
from .generators import Problem

Subject = Mapping[str, Any] | Result | Problem


def assert_proved(claim: Subject) -> Result:
    """The claim, result or problem is proved. A refuted or unknown one fails."""
    __tracebackhide__ = True
    return _expect("proved", _result(claim))


def assert_refuted(claim: Subject) -> Result:
    """The claim, result or problem is refuted. A proved or unknown one fails."""
    __tracebackhide__ = True
    return _expect("refuted", _result(claim))


def assert_close(claim: Subject, /, *, rtol: Any = 1e-6, atol: Any = 0, **figures: Any) -> Result:
    """Each figure is within max(atol, rtol |truth|) of the value of that name, whatever the verdict.

    >>> assert_close({"claim": "gain-margin", "plant": "1/(s+1)^3"}, upper=8.000001)
    <Result proved: stable for gains between 0 and 8>
    """
    __tracebackhide__ = True
    result = _result(claim)
    try:
        fault = mismatch(trusted(result), figures, Tolerance.read(rtol, atol))
    except UndecidedError as reason:
        fault = f"{reason}\n{reproduction(result.to_dict()['claim'])}"
    if fault:
        raise AssertionError(fault)
    return result


def _result(claim: Subject) -> Result:
    return claim if isinstance(claim, Result) else claim.truth if isinstance(claim, Problem) else certify(claim)


def _expect(verdict: str, result: Result) -> Result:
    __tracebackhide__ = True
    try:
        if trusted(result)["verdict"] == verdict:
            return result
        fault = f"expected {verdict}, but it is {result.verdict}: {result.message}"
    except UndecidedError as reason:
        fault = f"expected {verdict}, but {reason}"
    raise AssertionError(f"{fault}\n{reproduction(result.to_dict()['claim'])}")
