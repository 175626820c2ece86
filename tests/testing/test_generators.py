import json
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings

import exactctl
from exactctl import testing
from exactctl.testing import FAMILIES, problems, strategy
from exactctl.testing.recipes import RECIPES

PAGE = (Path(__file__).parents[2] / "docs" / "testing.md").read_text(encoding="utf-8")


def confirm(problem):
    found = problem.truth.values | {"holds": bool(problem.truth)}
    for key, x in problem.planted.items():
        assert x in found[key] if isinstance(found[key], exactctl.Enclosure) else x == found[key], problem


@pytest.mark.parametrize(("kind", "time"), [(kind, time) for kind in RECIPES for time in RECIPES[kind].times])
def test_planted_answers_are_the_certified_ones(kind, time):
    count = settings().max_examples // (60 if kind == "step-response" else 20)
    found = problems(kind, count=count, time=time)
    assert [problem.family for problem in found] == [family for family in FAMILIES for _ in range(count)]
    for problem in found:
        confirm(problem)
    assert any(problem.planted for problem in found) or kind == "delay-margin" or time == "discrete"


@given(strategy("stable") | strategy("nonnegative-interpolant") | strategy("phase-margin", "lightly-damped"))
def test_strategies(problem):
    confirm(problem)


def test_a_seed_fixes_the_problems():
    first = problems("stable", "clustered", count=5, seed=3)
    assert first == [p for p in problems("stable", count=9, seed=3) if p.family == "clustered"][:5]
    assert first != problems("stable", "clustered", count=5, seed=4)


def test_the_truth_is_about_the_floats_and_survives_a_file(tmp_path):
    rounded = [problem for problem in problems("stable", "near-boundary", count=30) if not problem.planted]
    assert rounded
    for problem in rounded:
        stated = problem.truth.to_dict()["claim"]["polynomial"]
        assert list(map(Fraction, stated)) == list(map(Fraction, problem.arguments[0]))
        (tmp_path / "claim.json").write_text(json.dumps(problem.claim))
        (again,) = exactctl.read_claims(tmp_path / "claim.json")
        assert exactctl.certify(again).to_dict()["claim"]["polynomial"] == stated


def test_the_powers_of_the_nodes_are_floats():
    for problem in problems("nonnegative-interpolant"):
        nodes, _, degree = problem.arguments
        assert all(float(Fraction(t) ** degree) == Fraction(t) ** degree for t in nodes)


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (["hinf"], {}, "kind: .*unknown"),
        (["stable", "clusterd"], {}, "did you mean 'clustered'"),
        (["delay-margin"], {"time": "discrete"}, "time: "),
        (["stable"], {"count": 0}, "count: "),
    ],
)
def test_bad_requests(arguments, options, cause):
    with pytest.raises(exactctl.InputError, match=cause):
        problems(*arguments, **options)


def test_hypothesis_and_pytest_are_optional():
    code = (
        "import sys; sys.modules['hypothesis'] = sys.modules['pytest'] = None; from exactctl.testing import *;"
        "print(len(problems('stable'))); strategy('stable')"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout == "120\n"
    assert "pip install hypothesis" in done.stderr


def test_the_docs_list_every_name():
    assert [name for name in (*testing.__all__, *FAMILIES, *RECIPES) if not re.search(rf"`{name}\b", PAGE)] == []
