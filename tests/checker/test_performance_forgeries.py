from functools import cache

import pytest
from support import altered, checked

import exactctl as e

TWO_BY_TWO = {"A": [[-1, 0], [0, -6]], "B": [[1, 2], [0, 1]], "C": [[1, 0], [3, 1]]}
RESULTS = {
    "gain": lambda: e.gain_margin("300(s+1)^2/(s^3 (s+10)^2)", at_least=4),
    "eight": lambda: e.gain_margin("1/(s+1)^3"),
    "phase": lambda: e.phase_margin("1/(s(s+1))", at_least=50),
    "ninety": lambda: e.phase_margin("1/s"),
    "delay": lambda: e.delay_margin("1/s"),
    "hinf": lambda: e.hinf_norm("1/(s^2+s+1)", below=2),
    "mimo": lambda: e.hinf_norm(TWO_BY_TWO),
    "map": lambda: e.hinf_norm("1/s", 2, map="CS", weight="1/(s+3)"),
    "h2": lambda: e.h2_norm("1/(z - 1/2)", below=2),
    "spr": lambda: e.strictly_positive_real("(s+2)/(s^2+3s+2)"),
    "weak": lambda: e.strictly_positive_real("(s+3)/(s^2+3s+2)", sense="weak"),
    "touch": lambda: e.strictly_positive_real("s/(s+1)"),
    "popov": lambda: e.absolutely_stable("1/(s+1)^3", [0, 7]),
    "linear": lambda: e.absolutely_stable("1/(s+1)^3", [0, 9]),
    "impulse": lambda: e.nonnegative_impulse("1/((s+1)(s^2+4s+5))"),
    "samples": lambda: e.nonnegative_impulse("1/((z - 0.6)(z + 0.5))"),
    "echo": lambda: e.nonnegative_impulse("z^3/(z^3 - 1/2)"),
    "tie": lambda: e.nonnegative_impulse("(s^2 + 2s + 3)/((s+1)(s^2+2s+2))"),
    "late": lambda: e.nonnegative_impulse("1/(s^2+2s+1.0001)"),
    "step": lambda: e.step_response("1/(s^2+s+1)", at_most=2, settling_time=9),
    "broken": lambda: e.step_response("1/(s^2+s+1)", overshoot=10),
    "reported": lambda: e.hinf_norm("1/(s+1)", reported={"norm": 1}),
}


@cache
def result(name):
    return checked(RESULTS[name]())


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("gain", "claim.at_least", "5"),
        ("gain", "claim.at_least", "1/4"),
        ("gain", "values.upper", "inf"),
        ("gain", "values.lower", "0"),
        ("gain", "values.crossovers.1", ...),
        ("gain", "values.crossovers.0.frequency", "1"),
        ("gain", "proof.crossovers.2", ...),
        ("eight", "values.crossovers.0.gain", "9"),
        ("eight", "claim.dt", "2"),
        ("eight", "claim.controller.num", ["9"]),
        ("phase", "claim.at_least", "52"),
        ("phase", "values.degrees", "52"),
        ("phase", "values.degrees", {"lo": "51", "hi": "52"}),
        ("ninety", "values.crossovers.0.degrees", "180"),
        ("ninety", "values.degrees", "inf"),
        ("delay", "values.seconds", "157/100"),
        ("delay", "claim.at_least", "2"),
        ("hinf", "values.norm", "1"),
        ("hinf", "values.norm", "3/2"),
        ("hinf", "values.norm", "inf"),
        ("hinf", "claim.below", "1"),
        ("hinf", "claim.system.den", ["1", "-1", "1"]),
        ("hinf", "proof.reached", {"at": "inf"}),
        ("hinf", "proof.above", []),
        ("mimo", "values.norm", "7"),
        ("mimo", "values.norm", "8"),
        ("mimo", "claim.system.B.0.0", "2"),
        ("map", "claim.map", "T"),
        ("map", "claim.weight", ...),
        ("h2", "values.squared", "1"),
        ("h2", "values.norm", "1"),
        ("h2", "claim.below", "1"),
        ("h2", "proof.denominator", "0"),
        ("spr", "claim.system.num", ["1", "3"]),
        ("spr", "claim.system.num", ["-1", "-2"]),
        ("weak", "claim.sense", "strict"),
        ("touch", "claim.sense", "nonstrict"),
        ("popov", "claim.sector.1", "8"),
        ("popov", "claim.sector.1", "inf"),
        ("popov", "claim.sector.0", "-1"),
        ("popov", "values.multiplier", "0"),
        ("linear", "claim.sector.1", "7"),
        ("linear", "values.gain", "1"),
        ("impulse", "claim.system.num", ["-1"]),
        ("impulse", "claim.system.num", ["-1/1000000", "1"]),
        ("impulse", "claim.system.num", ["1", "0"]),
        ("impulse", "proof.sign.pieces", []),
        ("impulse", "proof.sign.modes.poles.1", ...),
        ("impulse", "proof.sign.modes.poles.1.at", "-1"),
        ("samples", "claim.system.num", ["1", "-1/2"]),
        ("samples", "proof.sign.samples", 0),
        ("echo", "proof.sign.phases", []),
        ("echo", "proof.sign.phases.2", ...),
        ("echo", "proof.sign.denominator", ["3", "-1"]),
        ("echo", "claim.system.num.2", "-1/1000"),
        ("echo", "claim.system.den.3", "1/2"),
        ("tie", "claim.system.num", ["1", "2", "99/100"]),
        ("tie", "claim.system.num", ["1", "5", "6"]),
        ("late", "values.time", "300"),
        ("late", "values.time", "0"),
        ("step", "values.peak", "1"),
        ("step", "values.peak", "2"),
        ("step", "values.trough", "-1"),
        ("step", "values.final", "2"),
        ("step", "values.overshoot", "16"),
        ("step", "values.undershoot", "1"),
        ("step", "values.settling_time", "0"),
        ("step", "values.settling_time", "9"),
        ("step", "proof.settling.side", True),
        ("step", "claim.at_most", "1"),
        ("step", "claim.settling_time", "5"),
        ("step", "claim.band", "1/1000"),
        ("step", "claim.lower_envelope", {"num": ["1"], "den": ["1", "0"]}),
        ("broken", "claim.overshoot", "20"),
        ("broken", "values.time", "1"),
        ("reported", "claim.reported.norm", "2"),
        ("reported", "claim.rtol", ...),
    ],
)
def test_a_forgery_is_rejected(name, path, value):
    assert not e.check(altered(result(name), path, value))


def test_a_near_tie_is_no_tie():
    """The pair decays more slowly than the real mode by 10^-60, so the response is negative in the end."""
    forged = result("tie").to_dict()
    slower = e.stable("1/(s^2 + (2 - 2e-60)s + 2)").to_dict()["claim"]["system"]["den"]
    moved = e.stable("(s^2 + 2s + 3)/((s + 1)(s^2 + (2 - 2e-60)s + 2))").to_dict()
    forged["claim"]["system"], forged["proof"]["roots"] = moved["claim"]["system"], moved["proof"]
    next(f for f in forged["proof"]["sign"]["modes"]["factors"] if len(f["polynomial"]) == 3)["polynomial"] = slower
    assert "slowest" in e.check(forged).message


def test_each_phase_is_held_from_its_first_sample_after_the_start():
    """The error at sample k is 0.9995^(k + 1) of the final value, which is above 0.02 for the last time at 7821."""
    settled = checked(e.step_response("z/(z + 0.9995)", settling_time=7822))
    assert "phases" in settled.to_dict()["proof"]["bounds"]["settling_lower"]
    assert not e.check(altered(settled, "claim.settling_time", "7821"))
