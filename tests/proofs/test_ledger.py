"""The quick tier holds, and the docs show what it finds."""

from functools import cache
from pathlib import Path

import pytest

from proofs import evidence, ledger

ROWS = [row for source in ledger.SOURCES for row in ledger.statements(source)]


@cache
def finding(row):
    return row.run()


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row.source}: {row.name}")
def test_a_row_states_its_result_and_earns_a_label(row):
    assert row.words
    assert finding(row).label in evidence.LABELS


@pytest.mark.parametrize("source", ledger.SOURCES)
def test_nine_rows_in_ten_are_checked(source):
    rows = ledger.statements(source)
    assert len({row.name for row in rows}) == len(rows) > 0
    assert 10 * sum(finding(row).label != evidence.UNCHECKED for row in rows) >= 9 * len(rows)


def test_the_page_is_current():
    page = Path(__file__).parents[2] / "docs" / "ledger.md"
    assert page.read_text(encoding="utf-8") == ledger.page([(row, finding(row)) for row in ROWS])
