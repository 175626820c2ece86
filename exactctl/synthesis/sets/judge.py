"""The exact test of one controller."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...model.families import Vector
from ...model.outcome import Table

Finding = tuple[bool | None, Table | None]
"""Whether a condition holds, or None if that cannot be told; and its values and proof, if it has a claim."""


@dataclass(frozen=True)
class Judge:
    """`findings` decides a point's conditions in turn: by requirement, and then by plant."""

    findings: Callable[[Vector], Iterator[Finding]]

    def __call__(self, point: Vector) -> object:
        """The proof that the point meets every requirement; False if it does not, and None if that cannot be told."""
        found = []
        for holds, shown in self.findings(point):
            if holds is False:
                return False
            found.append(holds and shown)
        return found if all(found) else None

    def against(self, point: Vector) -> Table | None:
        """The proof that the point fails a requirement."""
        failures = ((i, shown) for i, (holds, shown) in enumerate(self.findings(point)) if holds is False)
        return next(({"condition": i} | shown if shown else {} for i, shown in failures if shown is not None), None)
