"""A question for the search, and what it hands back, still in exact objects."""

from collections.abc import Callable
from dataclasses import dataclass, field

Table = dict[str, object]


@dataclass(frozen=True)
class Outcome:
    """`holds` is None when the question stays open; `message` then says what stopped the search and what to try."""

    holds: bool | None
    values: Table = field(default_factory=dict)
    proof: Table = field(default_factory=dict)
    notes: Table = field(default_factory=dict)
    message: str = ""


@dataclass(frozen=True)
class Question:
    """The claim's keys as they were understood, and the search that decides it to so many digits."""

    statement: Table
    decide: Callable[[int], Outcome]
