import runpy
from pathlib import Path

import numpy as np
import pytest

import exactctl
from exactctl.testing import FAMILIES, audit, problems


def test_an_exact_solver_is_always_right():
    found = audit(lambda p: bool(exactctl.stable(p, time="discrete")), "stable", count=5, time="discrete")
    assert found
    assert {family: counts["right"] for family, counts in found.counts.items()} == dict.fromkeys(FAMILIES, 5)


def test_a_planted_fault_is_found_and_shrunk():
    def solver(num, den):
        return float(exactctl.hinf_norm({"num": num, "den": den}).values["norm"]) * (1.01 if len(den) > 3 else 1)

    found = audit(solver, "hinf-norm", "ordinary", count=6)
    faulty = [p for p in problems("hinf-norm", "ordinary", count=6) if len(p.arguments[1]) > 3]
    assert not found
    assert [wrong.original for wrong in found.disagreements] == faulty != []
    for wrong in found.disagreements:
        assert len(wrong.problem.arguments[1]) in (4, 5)
        assert wrong.answer == solver(*wrong.problem.arguments)
    assert min(len(wrong.problem.arguments[1]) - len(wrong.original.arguments[1]) for wrong in found.disagreements) < 0
    assert "relative 0.01" in str(found)
    assert audit(solver, "hinf-norm", "ordinary", count=6, rtol=0.02)


def test_a_solver_may_raise_decline_or_change_its_arguments():
    def solver(p):
        if len(p) > 4:
            raise np.linalg.LinAlgError("too long")
        p.clear()

    found = audit(solver, "stable", "ordinary", count=10, shrink=False)
    long = sum(len(p.arguments[0]) > 4 for p in problems("stable", "ordinary", count=10))
    assert found.counts["ordinary"] == {"right": 0, "wrong": 0, "raised": long, "declined": 10 - long, "undecided": 0}
    assert all(wrong.problem == wrong.original and "too long" in wrong.message for wrong in found.disagreements)


def test_declining_everything_is_no_pass():
    assert not audit(lambda p: None, "stable", count=1)


def test_several_figures():
    found = audit(lambda p: {"inside": len(p) - 1, "outside": 0}, "stable", "ordinary", shrink=False)
    assert found.counts["ordinary"]["right"] == sum(p.planted["holds"] for p in problems("stable", "ordinary"))


@pytest.mark.parametrize(
    ("solver", "kind", "cause"),
    [
        (3, "stable", "solver: "),
        (np.roots, "stable", "True or False"),
        (lambda *_: True, "h2-norm", "give its 'norm'"),
        (lambda *_: {"nrom": 1}, "h2-norm", "did you mean"),
    ],
)
def test_an_answer_of_the_wrong_form(solver, kind, cause):
    with pytest.raises(exactctl.InputError, match=cause):
        audit(solver, kind)


def test_the_example(monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", ["audit.py", "--count", "1"])
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "audit.py"), run_name="__main__")
    rows = [line for line in capsys.readouterr().out.splitlines()[4:] if "needs" not in line]
    assert 3 <= len(rows) <= len(example["AUDITS"])
    assert all(row.count("|") == 2 + len(FAMILIES) and "raised" not in row for row in rows)
