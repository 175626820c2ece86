"""Hard problems in floats, from a seed or from Hypothesis."""

import copy
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count as forever
from itertools import islice
from random import Random
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpq_poly

from ..algebra.numbers import to_fraction
from ..algebra.polynomials import X
from ..api.general import certify
from ..errors import InputError, at
from ..reading.numbers import integer
from ..reading.words import word
from ..reporting.encoding import Json
from ..result import Result
from .comparison import trusted
from .planting import FAMILIES, Pick
from .recipes import RECIPES, Plan

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True)
class Problem:
    """A problem whose numbers are floats. `arguments` are for a solver, and `truth` is about exactly those.

    `planted` is the part of the answer that is known by construction. It is empty if rounding changed a number.
    """

    kind: str
    family: str
    time: str
    arguments: tuple[Any, ...]
    planted: dict[str, Any] = field(repr=False)
    _choices: tuple[int, ...] = field(repr=False, compare=False)

    @property
    def claim(self) -> dict[str, Any]:
        """For `certify`. It says `float64`, so that it means the same after a round trip through a file."""
        keys, given = RECIPES[self.kind].keys, copy.deepcopy(self.arguments)
        entries = dict(zip(keys, given)) if len(keys) == len(given) else {keys[0]: dict(zip(("num", "den"), given))}
        return {"claim": self.kind, **entries, "numbers": "float64"} | (
            {"time": self.time} if self.time == "discrete" else {}
        )

    @property
    def truth(self) -> Result:
        """The result, accepted by the checker. If there is none, this raises UndecidedError."""
        return Result(_truth(json.dumps(self.claim)))


@lru_cache(maxsize=1024)
def _truth(claim: str) -> Json:
    """Kept, since several solvers are often run on the same problems."""
    return trusted(certify(json.loads(claim)))


@dataclass(frozen=True)
class Source:
    """The problems of one kind, in some families."""

    kind: str
    families: tuple[str, ...]
    time: str

    @staticmethod
    def read(kind: object, family: object, time: object) -> "Source":
        with at("kind"):
            name = word(kind, RECIPES, "kinds with problems")
        with at("family"):
            families = FAMILIES if family is None else (word(family, FAMILIES, "families"),)
        with at("time"):
            if (base := word(time, ("continuous", "discrete"))) not in RECIPES[name].times:
                raise InputError(f"{name} has no problems in discrete time")
        return Source(name, families, base)

    def build(self, family: str, choose: Pick) -> Problem | None:
        """None if the choices give no fair problem: the figures of a system or a loop need it to be stable."""
        choices, recipe = [], RECIPES[self.kind]

        def pick(least: int, most: int) -> int:
            choices.append(choose(least, most))
            return choices[-1]

        parts, planted = recipe.build(pick, family, pick(2, recipe.depth))
        if self.time == "discrete":
            if parts[-1](1) == 0:  # this root would go to infinity
                return None
            parts, planted = _sampled(Plan(parts, planted))
        exact = [part.coeffs()[::-1] if isinstance(part, fmpq_poly) else part for part in parts]
        floats = [[float(to_fraction(x)) for x in part] if isinstance(part, list) else part for part in exact]
        kept = all(to_fraction(x) == y for a, b in zip(exact, floats) if isinstance(a, list) for x, y in zip(a, b))
        known = {key: to_fraction(x) if isinstance(x, fmpq) else x for key, x in planted.items() if kept}
        problem = Problem(self.kind, family, self.time, tuple(floats), known, tuple(choices))
        is_system = recipe.keys[0] in ("system", "plant")
        return None if is_system and not certify(problem.claim | {"claim": "stable"}) else problem

    def stream(self, family: str, seed: int) -> Iterator[Problem]:
        """Only `random()` is promised to stay the same from one Python to the next."""
        random = Random(f"{self.kind} {family} {seed}")
        built = (self.build(family, lambda a, b: a + int(random.random() * (b - a + 1))) for _ in forever())
        return filter(None, built)

    def replay(self, family: str, choices: tuple[int, ...]) -> Problem | None:
        rest = iter(choices)
        return self.build(family, lambda least, most: min(max(next(rest, least), least), most))


def _sampled(plan: Plan) -> Plan:
    """s = (z - 1)/(z + 1), which keeps root counts, margins, the peak gain and the DC gain, but not the H2 norm."""
    n = plan.parts[-1].degree()
    mapped = (
        sum((c * (X - 1) ** k * (X + 1) ** (n - k) for k, c in enumerate(p.coeffs())), fmpq_poly()) for p in plan.parts
    )
    return Plan(tuple(mapped), {key: x for key, x in plan.planted.items() if key != "squared"})


def problems(
    kind: str, family: str | None = None, *, count: int = 20, seed: int = 0, time: str = "continuous"
) -> list[Problem]:
    """`count` problems of the family, or of each family. A larger count extends each family's list.

    >>> problems("stable", "near-boundary", count=1)[0].planted.keys()
    dict_keys(['holds', 'inside', 'boundary', 'outside'])
    """
    source = Source.read(kind, family, time)
    with at("count"):
        count = integer(count, 1, 10**6)
    return [problem for name in source.families for problem in islice(source.stream(name, seed), count)]


def strategy(kind: str, family: str | None = None, *, time: str = "continuous") -> "SearchStrategy[Problem]":
    """The same problems as a Hypothesis strategy."""
    source = Source.read(kind, family, time)
    try:
        from hypothesis import strategies as st
    except ImportError:
        raise ImportError("strategy() needs Hypothesis: pip install hypothesis, or use problems()") from None

    @st.composite
    def problem(draw: st.DrawFn) -> Problem:
        from hypothesis import reject

        name = draw(st.sampled_from(source.families))
        return source.build(name, lambda least, most: draw(st.integers(least, most))) or reject()

    return problem()
