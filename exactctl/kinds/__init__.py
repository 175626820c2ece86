"""The table of kinds. Each has a module here, with `ask(claim)` to read it and `explain(result)` to put it in words."""

from .table import controllers, families, matrices, performance, roots, sequences
from .table.row import COMMON, LOOP, SUBJECTS, Kind

__all__ = ["COMMON", "KINDS", "REVIEW", "SUBJECTS", "Kind"]

KINDS = {
    kind.name: kind
    for kind in (*roots.ROWS, *performance.ROWS, *families.ROWS, *controllers.ROWS, *sequences.ROWS, *matrices.ROWS)
}
REVIEW = Kind(
    "review",
    "Stability, margins, peaks and step figures of a loop.",
    ("plant", "controller"),
    LOOP | {"band": KINDS["step-response"].keys["band"]},
    example={"plant": "1/(s+1)^3", "controller": 2},
)
"""No kind of claim, but asked for like one."""
