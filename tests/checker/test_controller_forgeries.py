from functools import cache

import pytest
from support import altered, checked

import exactctl as e
from exactctl.kinds import KINDS

LAG, BOX = "1/(s+1)^3", {"kp": [0, 8], "ki": [0, 3]}


def cells(*require):
    return e.stabilizable(LAG, "PI", box=BOX, coverage="0.6", require=list(require))


RESULTS = {
    "cells": cells,
    "phase": lambda: cells({"claim": "phase-margin", "at_least": 20}),
    "gain": lambda: cells({"claim": "gain-margin", "at_least": 2}),
    "peak": lambda: cells({"claim": "hinf-norm", "map": "S", "below": 3}),
    "sector": lambda: cells({"claim": "absolutely-stable", "sector": [1, 2]}),
    "line": lambda: e.stabilizable(LAG, "P"),
    "none": lambda: e.stabilizable(LAG, "PI", box={"kp": [9, 20]}),
    "drop": lambda: e.stabilizable(polynomial="a s^4 + b s^2 + s - 1", parameters="a b"),
    "fixed": lambda: e.stabilizable("(s-1)/((s-1)(s+2))", "PI"),
    "point": lambda: e.stabilizable(LAG, "PI", candidate=[2, 2], within=0),
    "apart": lambda: e.stabilizable(LAG, "PI", box=BOX, candidate=[20, 2], within=1),
    "infinity": lambda: e.stabilizable("1/(s+1)", "P", require={"claim": "hinf-norm", "map": "S", "below": 1}),
    "hidden": lambda: e.stabilizable(
        "(s-1)/((s-1)(s+2))", "PI", require={"claim": "hinf-norm", "map": "S", "below": 1}
    ),
    "tiny": lambda: e.stabilizable(polynomial="a s + b", parameters="a b", box=[["-1e-60", "1e-60"]] * 2, coverage=0.9),
    "least": lambda: e.minimal_order("1/s^3"),
    "reduced": lambda: e.reducible("1/s^2", order=1),
    "assigned": lambda: e.pole_assignment(**KINDS["pole-assignment"].example),
    "beyond": lambda: e.pole_assignment({"num": [1, "0.6"], "den": [1, "-0.8 ± 2", "-0.4"]}, order=0, generator=[0, 0]),
}


@cache
def result(name):
    return checked(RESULTS[name]())


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("cells", "claim.coverage", "99/100"),
        ("cells", "claim.plant.num", ["6/5"]),
        ("cells", "claim.plant.num", ["4/5"]),
        ("cells", "claim.box.kp.0", "-1"),
        ("cells", "values.point.ki", "3"),
        ("cells", "values.inner.0.0", ...),
        ("cells", "values.outer.0", ...),
        ("cells", "values.inner_volume", "14"),
        ("cells", "values.outer_volume", "12"),
        ("cells", "proof.tree.-1", ...),
        ("cells", "proof.tree", [{}]),
        ("phase", "claim.require.0.at_least", "25"),
        ("phase", "claim.require.0.at_least", "15"),
        ("gain", "claim.require.0.at_least", "5/2"),
        ("gain", "claim.require.0.at_least", "3/2"),
        ("peak", "claim.require.0.below", "5/2"),
        ("peak", "claim.require.0.below", "4"),
        ("peak", "claim.require.0.system", {"num": ["0"], "den": ["1"]}),
        ("sector", "claim.require.0.sector.1", "3"),
        ("sector", "claim.require.0.sector.1", "1"),
        ("line", "values.intervals.0.1", "9"),
        ("line", "values.intervals.0.1", "7"),
        ("line", "values.intervals", []),
        ("line", "proof.line.roots.1", ...),
        ("none", "claim.box.kp.0", "7"),
        ("none", "proof.empty.tree", []),
        ("drop", "proof.empty.lower", []),
        ("drop", "claim.polynomial.terms.0", ["1", "1"]),
        ("fixed", "proof.empty.fixed.factor", ["1", "2"]),
        ("fixed", "claim.plant.num", ["1", "-2"]),
        ("point", "claim.within", "1/100"),
        ("point", "claim.candidate.ki", "1"),
        ("point", "proof.empty.point", {}),
        ("point", "proof.empty.point.condition", False),
        ("point", "proof.empty.point.values", []),
        ("point", "values.intervals", []),
        ("apart", "claim.within", "-1"),
        ("apart", "claim.box.ki", ["3", "0"]),
        ("apart", "claim.candidate.kd", "1"),
        ("apart", "claim.coverage", "1/2"),
        ("infinity", "claim.require.0.below", "101/100"),
        ("hidden", "claim.require.0.below", "any"),
        ("hidden", "claim.require.0.map", "L"),
        ("hidden", "claim.require.0", [["claim", "stable"]]),
        ("hidden", "claim.within", "1"),
        ("hidden", "claim.parameters.0", 1),
        ("hidden", "claim.parameters.0", "s"),
        ("tiny", "claim.coverage", "-1"),
        ("tiny", "values.outer_volume", "0"),
        ("line", "values.intervals.0", {"-1": 0, "8": 0}),
        ("reduced", "claim.controller", "any"),
        ("reduced", "claim.digits", True),
        ("assigned", "claim.digits", True),
        ("beyond", "proof.multipliers.00", "0"),
        ("least", "values.order", 1),
        ("least", "values.order", 3),
        ("least", "claim.plant.den", ["1", "1", "0", "0"]),
        ("reduced", "claim.order", 0),
        ("reduced", "values.controller.num", ["-1", "1"]),
        ("assigned", "values.cost", "2"),
        ("assigned", "values.controller.num", ["3/5"]),
        ("assigned", "proof.optimum", ["3/5"]),
        ("assigned", "claim.alpha", "1/2"),
        ("assigned", "claim.plant.den.1", ["-2", "0"]),
        ("beyond", "claim.plant.den.1", ["-9/10", "-7/10"]),
        ("beyond", "proof.multipliers", {}),
    ],
)
def test_a_forgery_is_rejected(name, path, value):
    assert not e.check(altered(result(name), path, value))


def test_a_claim_needs_a_plant():
    document = altered(altered(result("line"), "claim.plant", ...), "claim.require", [{"claim": "stable"}])
    document |= {"values": {"point": {"kp": "0"}}, "proof": {"point": []}}
    assert not e.check(document)
    assert not e.check(altered(document, "claim.plants", []))


@pytest.mark.parametrize(
    ("controller", "requirement", "outside"),
    [
        (
            "(s+1)^2/(a s + 1)",
            {"claim": "absolutely-stable", "sector": [0, 1], "weight": "1/(s+1)^2"},
            {"gain": "0", "coefficients": [3, 0]},
        ),
        ("(a s + 1)/(s + 1)", {"claim": "hinf-norm", "map": "T", "below": 2, "weight": "s + 1"}, {"at": "inf"}),
    ],
)
def test_a_map_of_lower_degree_is_not_ruled_out_with_its_cell(controller, requirement, outside):
    """Only a = 0 qualifies, where the closed loop keeps its degree."""
    document = e.stabilizable(1, controller, parameters="a", box=[["-1/2", 0]], require=requirement).to_dict()
    empty = {"tree": [{"condition": 1, "outside": outside}], "lower": []}
    assert not e.check(document | {"verdict": "refuted", "values": {}, "proof": {"empty": empty}})


def test_a_witness_with_huge_powers_is_refused():
    document = result("drop").to_dict()
    document["claim"]["polynomial"]["terms"][0] = ["1"] * 5000
    outside = {"corners": [0, 0], "share": "0", "at": ["1/" + "7" * 100_000], "weights": ["1"]}
    document["proof"]["empty"] = {"tree": [{"condition": 0, "outside": outside}], "lower": []}
    assert "past the limit" in e.check(document).message


def test_no_cell_passes_for_the_other_side():
    document = result("cells").to_dict()
    tree = document["proof"]["tree"]
    inner, outer = (next(i for i, node in enumerate(tree) if key in node) for key in ("inside", "outside"))
    steady = {"condition": 0, "outside": {"corners": [0, 0], "share": "0", "steady": tree[inner]["inside"][0][0]}}
    assert "centre is stable" in e.check(altered(document, f"proof.tree.{inner}", steady)).message
    assert not e.check(altered(document, f"proof.tree.{outer}", tree[inner]))
