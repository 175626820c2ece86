"""Exact reference values for the tests of other solvers. docs/testing.md is the manual."""

from .assertions import assert_close, assert_proved, assert_refuted
from .auditing import Audit, Disagreement, audit
from .conjectures import counterexample
from .generators import Problem, problems, strategy
from .planting import FAMILIES

__all__ = [
    "FAMILIES",
    "Audit",
    "Disagreement",
    "Problem",
    "assert_close",
    "assert_proved",
    "assert_refuted",
    "audit",
    "counterexample",
    "problems",
    "strategy",
]
