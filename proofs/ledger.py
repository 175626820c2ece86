"""The statements of each source, in its order, and the ledger that running them gives."""

import inspect
import pkgutil
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from .evidence import DEEP, LABELS, UNCHECKED, Finding

Check = Callable[[], Finding]
SOURCES = ("bottema", "malik", "nurges", "halpern", "antsaklis")


@dataclass(frozen=True)
class Statement:
    source: str
    name: str
    check: Check

    @property
    def words(self) -> str:
        """The first paragraph of the check's docstring states the result."""
        return " ".join((inspect.getdoc(self.check) or "").split("\n\n")[0].split())

    def run(self, deep: bool = False) -> Finding:
        token = DEEP.set(deep)
        try:
            return self.check()
        finally:
            DEEP.reset(token)


def statement(name: str) -> Callable[[Check], Statement]:
    """Makes a check a row of the ledger, under the name that its source gives the result."""
    return lambda check: Statement(check.__module__.split(".")[1], name, check)


def statements(source: str) -> list[Statement]:
    """Modules come in the order of their names, and checks in the order of their module."""
    package = import_module(f"{__package__}.{source}")
    modules = [import_module(f"{package.__name__}.{found.name}") for found in pkgutil.iter_modules(package.__path__)]
    return [
        found
        for module in modules
        for found in vars(module).values()
        if isinstance(found, Statement) and found.check.__module__ == module.__name__
    ]


def citation(source: str) -> str:
    return " ".join((import_module(f"{__package__}.{source}").__doc__ or "").split("\n\n")[0].split())


def summary(findings: list[Finding]) -> str:
    counts = Counter(finding.label for finding in findings)
    parts = ", ".join(f"{counts[label]} {label}" for label in LABELS)
    return f"{len(findings) - counts[UNCHECKED]} of {len(findings)} rows are checked: {parts}."


def page(rows: list[tuple[Statement, Finding]]) -> str:
    """docs/ledger.md."""
    lines = [
        "# Ledger of the sources' statements",
        "",
        "`python -m proofs --page` writes this page from the quick tier. [Checking theorems](theorems.md) explains it.",
        "",
        summary([finding for _, finding in rows]),
    ]
    for source in dict.fromkeys(found.source for found, _ in rows):
        lines += ["", f"## {citation(source)}", "", "| Where | Statement | Label | Extent |", "|---|---|---|---|"]
        for found, finding in rows:
            if found.source == source:
                link = f"[{found.name}](../proofs/{source}/{Path(inspect.getfile(found.check)).name})"
                cells = (link, _cell(found.words), f"*{finding.label}*", _cell(finding.extent))
                lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def _cell(text: str) -> str:
    return re.sub(r"([|*_<\[])", r"\\\1", text)
