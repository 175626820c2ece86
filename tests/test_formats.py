"""Claim files and results of every released format keep opening."""

import json
from pathlib import Path

import pytest
from support import altered

import exactctl
from exactctl.kinds import KINDS

FORMATS = Path(__file__).parent / "formats"
STORED = sorted(FORMATS.glob("*/*.toml"))


def stored_results(path):
    return [json.loads(line) for line in path.with_suffix(".jsonl").read_text().splitlines()]


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_stored_results_are_valid_and_stored_claims_mean_the_same(path):
    for claim, stored in zip(exactctl.read_claims(path), stored_results(path), strict=True):
        assert exactctl.check(stored), stored["name"]
        assert exactctl.Result.from_json(stored).to_dict() == stored
        fresh = exactctl.certify(claim).to_dict()
        assert (fresh["claim"], fresh["verdict"]) == (stored["claim"], stored["verdict"])
        assert exactctl.certify(stored["claim"]).verdict == stored["verdict"]


def test_results_with_no_verdict_open_whole():
    records = [
        json.loads(line) for path in FORMATS.glob("*/undecided.ndjson") for line in path.read_text().splitlines()
    ]
    assert [exactctl.Result.from_json(record).to_dict() for record in records] == records != []


def test_the_sets_of_an_unknown_result_are_checked():
    result = exactctl.Result.from_json((FORMATS / "1" / "undecided.ndjson").read_text().splitlines()[0])
    assert result.verdict == "unknown" and 13.5 in exactctl.ControllerSet(result).volume
    for path, value in [("values.outer", []), ("notes.coverage", "999/1000"), ("notes.coverage", []), ("proof", 1)]:
        forged = exactctl.Result.from_json(altered(result, path, value))
        assert (forged.verdict, forged.values) == ("unknown", {})


def test_every_kind_has_a_sample():
    assert {result["claim"]["claim"] for path in STORED for result in stored_results(path)} == KINDS.keys()
