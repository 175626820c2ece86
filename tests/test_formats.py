"""Claim files and results of every released format keep opening."""

import json
from pathlib import Path

import pytest

import exactctl
from exactctl.kinds import KINDS

STORED = sorted((Path(__file__).parent / "formats").glob("*/*.toml"))


def stored_results(path):
    return [json.loads(line) for line in path.with_suffix(".jsonl").read_text().splitlines()]


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_stored_results_are_valid_and_stored_claims_mean_the_same(path):
    for claim, stored in zip(exactctl.read_claims(path), stored_results(path), strict=True):
        assert exactctl.check(stored), stored["name"]
        fresh = exactctl.certify(claim).to_dict()
        assert (fresh["claim"], fresh["verdict"]) == (stored["claim"], stored["verdict"])
        assert exactctl.certify(stored["claim"]).verdict == stored["verdict"]


def test_every_kind_has_a_sample():
    assert {result["claim"]["claim"] for path in STORED for result in stored_results(path)} == KINDS.keys()
