"""Claim files as pytest tests. pytest loads this in every project, so it imports nothing until a file matches."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

_SUFFIXES = (".toml", ".json", ".jsonl")


def pytest_addoption(parser: pytest.Parser) -> None:
    default = [f"test_*.claims{suffix}" for suffix in _SUFFIXES]
    parser.addini("exactctl_files", "patterns of the claim files to collect as tests", type="args", default=default)


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    """A file that matches a pattern, or one on the command line whose name says that it holds claims."""
    named = file_path.suffix in _SUFFIXES and "claim" in file_path.stem and parent.session.isinitpath(file_path)
    if named or any(map(file_path.match, parent.config.getini("exactctl_files"))):
        return ClaimFile.from_parent(parent, path=file_path)
    return None


class ClaimFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        """One test per claim, under its name or its number. A bad claim fails its own test, and no other."""
        from .checker.command import printable
        from .reading.files import entries
        from .solve import name_of

        taken: set[str] = set()
        for number, entry in enumerate(entries(str(self.path)), 1):
            name = printable(name_of(entry.claim) or f"claim {number}").replace("::", ":").replace("[", "(")
            name = name.replace("]", ")")  # pytest reads these signs in a test's id
            while name in taken:
                name += f" (claim {number})"
            taken.add(name)
            yield ClaimTest.from_parent(self, name=name, entry=entry)


class ClaimTest(pytest.Item):
    def __init__(self, *, entry: Any, **options: Any) -> None:
        super().__init__(**options)
        self.entry = entry

    def runtest(self) -> None:
        from .errors import InputError
        from .solve import with_defaults
        from .testing import assert_proved

        place, claim, defaults = self.entry
        try:
            if isinstance(claim, InputError):
                raise claim
            assert_proved(with_defaults(claim, defaults))
        except InputError as error:
            raise AssertionError(f"{place}: {error}") from None

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        return str(excinfo.value) if excinfo.errisinstance(AssertionError) else super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
