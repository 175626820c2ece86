"""The five labels. A check earns one by running the function that gives it, which raises Failed on a false fact.

A fact is a truth value, or a Result that is proved and that the checker accepts. Wherever one fact may stand, so may
an iterable of them.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar

import sympy

import exactctl

PROVED, EXHAUSTED, SAMPLED = "proved symbolically", "checked exhaustively", "sampled"
FALSE, UNCHECKED = "false as printed", "not checked"
LABELS = (PROVED, EXHAUSTED, SAMPLED, FALSE, UNCHECKED)
DEEP = ContextVar("deep", default=False)
T = TypeVar("T")


class Failed(Exception):
    """A check met a fact that does not hold."""


@dataclass(frozen=True)
class Finding:
    label: str
    extent: str


def effort(quick: T, deep: T) -> T:
    """The size, count or range for the tier that is running."""
    return deep if DEEP.get() else quick


def holds(result: exactctl.Result) -> bool:
    """Whether the result is proved. One that is unknown, or that the checker rejects, fails the check."""
    if not exactctl.check(result):
        raise Failed(f"no checked verdict: {result.message}")
    return result.verdict == "proved"


def refuted(result: exactctl.Result) -> bool:
    return not holds(result)


def _each(found: Any) -> Iterator[Any]:
    if isinstance(found, Iterable) and not isinstance(found, str):
        for item in found:
            yield from _each(item)
    else:
        yield found


def _true(fact: Any) -> bool:
    if isinstance(fact, exactctl.Result):
        return holds(fact)
    if isinstance(fact, bool | sympy.logic.boolalg.BooleanAtom):
        return bool(fact)
    raise Failed(f"{fact!r} is no truth value")


def _vanishes(expression: Any) -> bool:
    if not isinstance(expression, sympy.Expr) or expression.has(sympy.Float):
        return _true(expression)
    return bool(sympy.expand(expression) == 0 or sympy.cancel(sympy.together(expression)) == 0)


def _count(found: Any, where: str, test: Callable[[Any], bool] = _true) -> int:
    count = 0
    for count, fact in enumerate(_each(found), 1):
        if not test(fact):
            raise Failed(f"fact {count} fails {where}")
    if not count:
        raise Failed(f"nothing was checked {where}")
    return count


def _cases(test: Callable[[Any], Any], cases: Iterable[Any]) -> int:
    """A test returns None for a case outside the hypotheses, and that case does not count."""
    count = 0
    for case in cases:
        if (found := test(case)) is not None:
            count += bool(_count(found, f"for {case!r}"))
    if not count:
        raise Failed("no case meets the hypotheses")
    return count


def symbolically(identities: Callable[..., Any], scope: str, sizes: Iterable[int] | None = None) -> Finding:
    """`identities(size)` gives SymPy expressions that vanish identically, and facts about all values of the symbols.

    `scope` says what the symbols range over, and ends in the name of the size if there are `sizes`.
    """
    if sizes is None:
        _count(identities(), "symbolically", _vanishes)
        return Finding(PROVED, scope)
    done = [size for size in sizes if _count(identities(size), f"at size {size}", _vanishes)]
    if not done:
        raise Failed("there is no size")
    run = len(done) > 2 and done == list(range(done[0], done[-1] + 1))
    return Finding(PROVED, f"{scope} {f'{done[0]} to {done[-1]}' if run else ', '.join(map(str, done))}")


def exhaustively(test: Callable[[Any], Any], cases: Iterable[Any], over: str) -> Finding:
    """`test` holds for every member of a finite set, which `over` describes."""
    return Finding(EXHAUSTED, f"{over}: {_cases(test, cases):,} cases")


def facts(*found: Any, about: str) -> Finding:
    """A worked example or a table asserts finitely many things. Each is decided exactly."""
    count = _count(found, f"about {about}")
    return Finding(EXHAUSTED, f"{about}: {count:,} fact{'s' * (count > 1)}")


def sampled(test: Callable[[Any], Any], draw: Callable[[random.Random], Any], count: int, of: str) -> Finding:
    """`test` holds for seeded random cases. This is evidence, and no proof."""
    rng = random.Random(0)
    return Finding(SAMPLED, f"{_cases(test, (draw(rng) for _ in range(count))):,} {of}")


def false_as_printed(
    counterexample: str, certified: Any, *, corrected: str, finding: Finding, copy: bool = False
) -> Finding:
    """`certified` are the facts that make the counterexample one, and `finding` checks the `corrected` statement.

    `copy` marks a fault that may lie in our transcription of the source.
    """
    _count(certified, "for the counterexample")
    if finding.label in (FALSE, UNCHECKED):
        raise Failed("the corrected statement is not checked")
    doubt = " The fault may lie in our transcription." * copy
    return Finding(FALSE, f"{counterexample}.{doubt} Corrected: {corrected} ({finding.label}; {finding.extent})")


def not_checked(why: str) -> Finding:
    return Finding(UNCHECKED, why)
