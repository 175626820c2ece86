"""Any solver against the families of hard problems, with each disagreement made as simple as it can be."""

import copy
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from textwrap import indent
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, UndecidedError, at
from ..reading.words import shown, table
from .comparison import Tolerance, mismatch, reproduction
from .generators import Problem, Source, problems
from .recipes import RECIPES

_OUTCOMES = ("right", "wrong", "raised", "declined", "undecided")
_SHRINKS = 300
"""The most further problems that are tried for one disagreement."""


@dataclass(frozen=True)
class Disagreement:
    """A problem, the solver's `answer` or the exception it raised, and why that is wrong.

    `original` is the problem as it was found, before shrinking.
    """

    problem: Problem
    answer: Any
    message: str
    original: Problem

    def __str__(self) -> str:
        call = f"solver({', '.join(map(repr, self.problem.arguments))})"
        return f"{self.problem.family}: {call}\n{indent(self.message, '  ')}"


@dataclass(frozen=True, repr=False)
class Audit:
    """`counts[family][outcome]`, and the disagreements. It is true if some answer was right and none disagrees."""

    kind: str
    counts: dict[str, dict[str, int]]
    disagreements: list[Disagreement]

    def __bool__(self) -> bool:
        return not self.disagreements and any(row["right"] for row in self.counts.values())

    def __repr__(self) -> str:
        rows = [[self.kind, *_OUTCOMES], *([family, *map(str, row.values())] for family, row in self.counts.items())]
        width = max(len(row[0]) for row in rows)
        lines = [name.ljust(width) + "".join(cell.rjust(11) for cell in cells) for name, *cells in rows]
        simplest: dict[str, Disagreement] = {}
        for found in sorted(self.disagreements, key=lambda found: len(repr(found.problem.arguments))):
            simplest.setdefault(found.problem.family, found)
        return "\n".join([*lines, *(str(simplest[family]) for family in self.counts if family in simplest)])


class _Trial(NamedTuple):
    problem: Problem
    outcome: str
    answer: Any = None
    message: str = ""


def audit(
    solver: Callable[..., Any],
    kind: str,
    family: str | None = None,
    *,
    count: int = 20,
    seed: int = 0,
    time: str = "continuous",
    rtol: Any = 1e-6,
    atol: Any = 0,
    shrink: bool = True,
) -> Audit:
    """Call `solver(*problem.arguments)` on each of `problems(...)`, and compare its answers with the truth.

    An answer is a verdict (a boolean), the kind's main figure, a dictionary of figures, or None to decline.

    >>> audit(lambda p: len(p) - 1, "real-roots", "ordinary").disagreements[0].problem.arguments
    ([1.0, -0.5, 0.5, -1.0],)
    """
    if not callable(solver):
        raise InputError(f"expected a function, but found {shown(solver)}", "solver")
    source, tolerance = Source.read(kind, family, time), Tolerance.read(rtol, atol)
    tried: dict[str, _Trial] = {}

    def trial(problem: Problem) -> _Trial:
        if (key := repr(problem)) not in tried:
            tried[key] = _trial(solver, problem, tolerance)
        return tried[key]._replace(problem=problem)

    trials = [trial(problem) for problem in problems(kind, family, count=count, seed=seed, time=time)]
    tally = Counter((done.problem.family, done.outcome) for done in trials)
    found = []
    for done in trials:
        if done.outcome in ("wrong", "raised"):
            least = _shrunk(done, source, trial) if shrink else done
            found.append(Disagreement(least.problem, least.answer, least.message, done.problem))
    return Audit(source.kind, {name: {key: tally[name, key] for key in _OUTCOMES} for name in source.families}, found)


def _trial(solver: Callable[..., Any], problem: Problem, tolerance: Tolerance) -> _Trial:
    try:
        answer = solver(*copy.deepcopy(problem.arguments))
    except Exception as error:
        return _Trial(problem, "raised", error, f"the solver raised {error!r:.300}\n{reproduction(problem.claim)}")
    if answer is None:
        return _Trial(problem, "declined")
    try:
        with at("the solver's answer"):
            fault = _fault(problem, answer, tolerance)
    except UndecidedError:
        return _Trial(problem, "undecided")
    return _Trial(problem, "wrong" if fault else "right", answer, fault or "")


def _fault(problem: Problem, answer: Any, tolerance: Tolerance) -> str | None:
    figure = RECIPES[problem.kind].figure
    if isinstance(answer, Mapping):
        return mismatch(problem.truth.to_dict(), table(answer), tolerance)
    if isinstance(answer, bool | np.bool_) == bool(figure):
        wanted = f"its '{figure}' or a dictionary of figures" if figure else "True or False"
        raise InputError(f"for {problem.kind}, give {wanted}, not {shown(answer)}")
    if figure:
        return mismatch(problem.truth.to_dict(), {figure: answer}, tolerance)
    if answer == bool(problem.truth):
        return None
    return f"the solver says {answer}, but it is {problem.truth.verdict}: {problem.truth.message}\n" + reproduction(
        problem.claim
    )


def _shrunk(done: _Trial, source: Source, trial: Callable[[Problem], _Trial]) -> _Trial:
    """Lower one choice at a time, while the solver still fails in the same way."""
    budget = _SHRINKS
    while True:
        before = done
        for i in range(len(done.problem._choices)):
            for choices in _lowered(done.problem._choices, i):
                if (budget := budget - 1) < 0:
                    return done
                problem = source.replay(done.problem.family, choices)
                if problem is not None and problem._choices < done.problem._choices:
                    again = trial(problem)
                    if again.outcome == done.outcome and (
                        done.outcome == "wrong" or type(again.answer) is type(done.answer)
                    ):
                        done = again
                        break
        if done is before:
            return done


def _lowered(choices: tuple[int, ...], i: int) -> Iterator[tuple[int, ...]]:
    """The boldest step first, then half of it, down to 1."""
    step = choices[i] if i < len(choices) else 0
    while step:
        yield (*choices[:i], choices[i] - step, *choices[i + 1 :])
        step //= 2
