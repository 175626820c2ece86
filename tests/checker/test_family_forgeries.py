from functools import cache

import pytest
from support import altered, checked

import exactctl as e
from exactctl.kinds import KINDS

DATA = KINDS["stable-from-data"].example
PLANT = {"num": [[1, 7]], "den": "(s+1)^3"}
RESULTS = {
    "four": lambda: e.robustly_stable([1, [2, 3], [2, 3], [1, 3]]),
    "segment": lambda: e.robustly_stable(vertices=[[1, 1, 1, "0.88"], [1, 2, 2, "3.55"]]),
    "plant": lambda: e.robustly_stable(PLANT),
    "disc": lambda: e.robustly_stable([1, "0 ± 0.5", "0 ± 0.4"], time="discrete"),
    "member": lambda: e.robustly_stable(PLANT, 2),
    "margin": lambda: e.robustness_margin(PLANT, at_least=1, digits=3),
    "decay": lambda: e.robust_decay(PLANT, digits=3),
    "polytope": lambda: e.reflection_polytope(["1/2", 0, "1/4"], contains="z^3"),
    "bulge": lambda: e.reflection_polytope(["1/2", "-1/2", 0]),
    "data": lambda: e.stable_from_data(**DATA),
}


@cache
def result(name):
    return checked(RESULTS[name]())


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("four", "claim.polynomial.3", ["1", "4"]),
        ("four", "claim.polynomial.0", ["0", "1"]),
        ("four", "claim.time", "discrete"),
        ("four", "claim.decay", "1"),
        ("four", "proof.kharitonov.3", ...),
        ("segment", "claim.vertices.0.3", "9/10"),
        ("segment", "claim.vertices.1", ["-1", "-2", "-2", "-1"]),
        ("segment", "proof.exclusion.pieces.0", ...),
        ("plant", "claim.plant.num.0", ["1", "8"]),
        ("plant", "claim.plant.num.0", ["-1", "7"]),
        ("plant", "claim.feedback", "positive"),
        ("plant", "claim.plant.den.0", ["0", "1"]),
        ("disc", "claim.radius", "9/10"),
        ("disc", "claim.polynomial.2", ["-1/2", "0"]),
        ("member", "claim.plant.num.0", ["1", "3"]),
        ("member", "claim.controller.num", ["1"]),
        ("member", "values.member.0", "2"),
        ("member", "values.plant.num.0", "1"),
        ("member", "proof.members.0.weights", ["2"]),
        ("margin", "claim.at_least", "4/3"),
        ("margin", "values.factor", "inf"),
        ("margin", "values.factor", {"lo": "1999/1000", "hi": "2"}),
        ("margin", "values.factor", {"lo": "1", "hi": "10001/10000"}),
        ("margin", "values.factor", "0"),
        ("decay", "values.decay", {"lo": "1", "hi": "10001/10000"}),
        ("decay", "values.decay", {"lo": "0", "hi": "1/10000"}),
        ("decay", "values.decay", ...),
        ("polytope", "claim.generator.1", "-1/2"),
        ("polytope", "claim.contains.1", "3"),
        ("polytope", "values.volume", "1"),
        ("polytope", "values.gauge", "0"),
        ("polytope", "values.cosines.2.0", ...),
        ("polytope", "values.simplex.3.1", "0"),
        ("bulge", "proof.interior.weights", ["1/6"] * 6),
        ("data", "claim.unstable_poles", 1),
        ("data", "claim.slope", "9"),
        ("data", "claim.error", "1"),
        ("data", "claim.tail", "2"),
        ("data", "claim.feedback", "positive"),
        ("data", "claim.data.0", ...),
        ("data", "values.outside", 1),
    ],
)
def test_a_forgery_is_rejected(name, path, value):
    assert not e.check(altered(result(name), path, value))


def test_the_proof_of_one_polytope_does_not_serve_another():
    forged = altered(result("bulge"), "proof.interior", result("polytope").to_dict()["proof"]["interior"])
    assert not e.check(altered(forged, "values.member", ...) | {"verdict": "proved"})
