"""The statements of the five sources, checked by machine. `python -m proofs` prints the ledger."""

from .evidence import (
    Failed,
    Finding,
    effort,
    exhaustively,
    facts,
    false_as_printed,
    holds,
    not_checked,
    refuted,
    sampled,
    symbolically,
)
from .ledger import statement

__all__ = [
    "Failed",
    "Finding",
    "effort",
    "exhaustively",
    "facts",
    "false_as_printed",
    "holds",
    "not_checked",
    "refuted",
    "sampled",
    "statement",
    "symbolically",
]
