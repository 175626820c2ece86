"""Every key of a claim is read, even where the verdict does not depend on it; and a small proof cannot be costly."""

import pytest
from support import OPPOSITE, altered, checked

import exactctl as e
from exactctl.kinds import KINDS

UNSTABLE = {"system": "1/(s-1)"}
ILL_POSED = {"plant": "s/(s+1)", "controller": -1}
DATA = {"data": [[0, 1, 0], [1, "1/2", "-1/2"]], "error": 0, "slope": 1, "tail": 1, "controller": "1/4"}
STEP = {"at_most": 1, "at_least": 0, "overshoot": 1, "undershoot": 1, "settling_time": 1, "upper_envelope": "1/s"}
CLAIMS = [
    {"claim": "stable", **ILL_POSED, "decay": 1, "method": "reflection", "reported": {"reflection": [0]}},
    {"claim": "real-roots", "polynomial": "x", "count": 2, "reported": {"roots": [0]}},
    {"claim": "nonnegative-interpolant", "nodes": [1], "values": [1], "candidate": [-1], "within": 0},
    {"claim": "gain-margin", "plant": "1/(z-3)", "dt": 1, "at_least": 2, "reported": {"upper": 1}},
    {"claim": "phase-margin", **ILL_POSED, "at_least": 2},
    {"claim": "delay-margin", **ILL_POSED, "at_least": 2},
    {"claim": "hinf-norm", **ILL_POSED, "map": "S", "weight": 2, "below": 1},
    {"claim": "h2-norm", **UNSTABLE, "below": 1},
    {"claim": "strictly-positive-real", **ILL_POSED},
    {"claim": "absolutely-stable", **UNSTABLE, "sector": [0, 1]},
    {"claim": "nonnegative-impulse", **ILL_POSED},
    {"claim": "step-response", **UNSTABLE, **STEP},
    {"claim": "robustly-stable", "vertices": [[1, -1], [1, 1]], "decay": 1},
    {"claim": "robustness-margin", "polynomial": [1, [-2, -1]], "at_least": 1},
    {"claim": "robust-decay", "polynomial": [[0, 1], 1]},
    {"claim": "reflection-polytope", "generator": [0], "contains": [1, 3]},
    {"claim": "stable-from-data", **DATA, "unstable_poles": 1, "rolloff": 0, "estimated": True},
]


def is_never_valid(result):
    return not any(e.check(result | {"verdict": verdict}) for verdict in OPPOSITE)


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim["claim"])
def test_junk_is_noticed_under_every_key(claim):
    result = checked(e.certify(claim)).to_dict()
    assert result["verdict"] == "refuted"
    for key in {*result["claim"], *KINDS[claim["claim"]].all_keys}:
        for junk in ("junk", None, False, 0.5, {"junk": "1"}):
            assert is_never_valid(altered(result, f"claim.{key}", junk)), (key, junk)


@pytest.mark.parametrize(
    ("kind", "path", "value"),
    [
        ("gain-margin", "at_least", "0"),
        ("gain-margin", "dt", "0"),
        ("gain-margin", "reported.upper", ["1"]),
        ("real-roots", "reported.roots", "0"),
        ("step-response", "band", "0"),
        ("step-response", "undershoot", "-1"),
        ("stable-from-data", "head", "1"),
        ("stable-from-data", "tail", "1/100"),
        ("stable-from-data", "data.0", ["0", "1", "-1/2"]),
        ("stable-from-data", "data.1", ["1", "1/2"]),
        ("stable-from-data", "data.1", ["1", "1/2", "-1/2", "0"]),
    ],
)
def test_what_is_no_claim_is_not_refuted(kind, path, value):
    result = e.certify(next(claim for claim in CLAIMS if claim["claim"] == kind))
    assert is_never_valid(altered(result, f"claim.{path}", value))


def test_a_plant_of_a_polytope_is_monic():
    """Written as -1/(-s - 1), the same plant would seem to put a loop of degree 0 between the two."""
    plants = [{"num": ["1"], "den": ["1", "1"]}, {"num": ["-1"], "den": ["-1", "-1"]}]
    forged = altered(checked(e.robustly_stable({"vertices": plants}, 1)), "claim.plant.vertices", plants)
    forged["values"] = {"member": ["0"], "plant": {"num": ["0"], "den": ["0", "0"]}}
    forged["proof"] = {"members": [{"weights": ["1/2", "1/2"], "coefficients": ["0", "0", "0"]}]}
    assert "monic" in e.check(forged | {"verdict": "refuted"}).message


def test_constants_have_no_root_modulus():
    forged = altered(e.robust_decay([1, 0], time="discrete", digits=1), "claim.polynomial", ["1"])
    assert "no roots" in e.check(forged).message


def test_a_measured_plant_has_no_negative_number_of_poles():
    """The phase of 1/(s + 1)^3 falls too far for relative degree 1 with no unstable zero."""
    samples = ((k / 16, (1 + 1j * k / 16) ** -3) for k in range(49))
    facts = {"data": [[w, h.real, h.imag] for w, h in samples], "unstable_zeros": 0, "relative_degree": 3}
    facts["slope"] = [3.01 / (1 + (k / 16) ** 2) ** 2 for k in range(48)]
    result = checked(e.stable_from_data(**DATA | facts))
    assert "strictly proper" in e.check(altered(result, "claim.relative_degree", 0)).message
    forged = altered(altered(result, "claim.relative_degree", 1), "values.outside", -1)
    assert "no plant fits" in e.check(forged | {"verdict": "refuted"}).message


@pytest.mark.parametrize(
    ("call", "subject", "path"),
    [
        (e.phase_margin, "1/s", "bits"),
        (e.stable, "s^2 + s - 1", "bits"),
        (e.nonnegative_impulse, "1/(s+1)", "sign.modes.bits"),
    ],
)
def test_a_small_problem_cannot_ask_for_millions_of_bits(call, subject, path):
    assert "limits" in e.check(altered(checked(call(subject)), f"proof.{path}", 4_000_000)).message
