"""A question for the search, and what it hands back, still in exact objects."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from flint import fmpq

from ..algebra.numbers import Interval

Table = dict[str, object]


@dataclass(frozen=True)
class Outcome:
    """`holds` is None when the question stays open; `message` then says what stopped the search and what to try."""

    holds: bool | None
    values: Table = field(default_factory=dict)
    proof: Table = field(default_factory=dict)
    notes: Table = field(default_factory=dict)
    message: str = ""


class Bound(NamedTuple):
    """The claim says that relation(value, number) holds."""

    value: str
    relation: Callable[[fmpq, fmpq], bool]
    number: fmpq

    def answer(self, values: Table) -> bool | None:
        """None if the value's enclosure does not settle it."""
        value = values[self.value]
        ends = value if isinstance(value, Interval) else [value if isinstance(value, fmpq) else self.number + 1]
        answers = {self.relation(end, self.number) for end in ends}  # infinity acts as any larger number does
        return answers.pop() if len(answers) == 1 else None


@dataclass(frozen=True)
class Question:
    """The claim's keys as they were understood, and the search that decides it, but for `bounds`, to so many digits.

    An `anytime` search watches the claim's timeout itself, and hands back what it has.
    """

    statement: Table
    decide: Callable[[int], Outcome]
    bounds: Sequence[Bound] = ()
    anytime: bool = False
