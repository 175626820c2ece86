from fractions import Fraction

import numpy as np
import pytest
import sympy
from support import checked

import exactctl
from exactctl import InputError, Result
from exactctl.designs import rounded_claim

LEAD = {"num": ["1/100000000000000000000", "1/3"], "den": ["1", "1/10"]}
MIMO = {"A": [["-1/3"]], "B": [["1", "2"]], "C": [["1"], ["1/7"], ["0"]], "D": [["0", "1"], ["0", "0"], ["1", "0"]]}
PLANT = {"num": ["1"], "den": ["1", "1"]}


def design(controller, time="continuous", kind="minimal-order", **keys):
    claim = {"claim": kind, "plant": PLANT, "time": time} | keys
    return Result({"claim": claim, "verdict": "proved", "values": {"controller": controller, "order": 1}})


@pytest.mark.parametrize("time", ["continuous", "discrete"])
@pytest.mark.parametrize("controller", [LEAD, MIMO, {"D": [["1/3", "2"]]}])
@pytest.mark.parametrize("convert", [Result.to_control, Result.to_scipy])
def test_a_converted_design_is_the_one_that_is_certified_again(convert, controller, time):
    result = design(controller, time)
    back = exactctl.stable(system=convert(result)).to_dict()["claim"]
    assert back == exactctl.stable(system=controller, time=time, numbers="float64").to_dict()["claim"]
    assert back["system"] == rounded_claim(result.to_dict(), "float64")["candidate"]


def test_the_sampling_period():
    result = design(LEAD, "discrete")
    assert result.to_control().dt is result.to_scipy().dt is True
    assert result.to_control(dt="0.1").dt == result.to_scipy(dt=0.1).dt == 0.1
    for wrong, dt in [(result, 0), (design(LEAD), 0.1)]:
        with pytest.raises(InputError, match="time bases are mixed"):
            wrong.to_control(dt=dt)


def test_sympy_is_exact_and_cancels_nothing():
    z = sympy.Symbol("z")
    assert design(LEAD, "discrete").to_sympy().subs(z, 0) == sympy.Rational(10, 3)
    hidden = design({"num": ["1", "-2"], "den": ["1", "-2"]}, "discrete").to_sympy()
    assert exactctl.stable(system=hidden).values["outside"] == 1
    assert design(MIMO).to_sympy() == tuple(sympy.Matrix(MIMO[key]) for key in "ABCD")
    assert design(LEAD).to_sympy("plant") == 1 / (sympy.Symbol("s") + 1)


def test_a_loop_on_the_edge_is_refuted_once_its_controller_is_rounded():
    result = exactctl.gain_margin("1/(s + 1)^3", "8 - 1e-9", name="edge")
    assert result and checked(result.rounded())
    single = result.rounded("float32")
    assert (checked(single).verdict, single.name) == ("refuted", "edge, rounded to float32")
    assert single.to_dict()["claim"]["plant"] == result.to_dict()["claim"]["plant"]
    assert exactctl.stable("1/(z - 0.999)").rounded("Q7").values["boundary"] == 1


def test_a_design_for_equations_keeps_what_rounding_can_keep():
    placed = design({"num": ["1/3"], "den": ["1"]}, kind="pole-placement", poles=["-4/3"]).rounded()
    assert checked(placed) and placed.to_dict()["claim"]["claim"] == "stable"
    assert placed.to_control().num[0][0] == [1 / 3]
    result = exactctl.nonnegative_interpolant([1, "1/2", "1/4"], [1, "1/3", "1/4"])
    claim = checked(near := result.rounded("float32")).to_dict()["claim"]
    assert near and list(map(Fraction, claim["candidate"])) == [float(np.float32(x)) for x in result.values["sequence"]]
    assert 0 < Fraction(claim["within"]) < 2**-24


THIRDS = {"claim": "minimum-peak", "nodes": [0, "1/3"], "values": ["1/3", "5/7"]}
FAINT = [[k, 1, Fraction(k, 1000)] for k in range(3)]


@pytest.mark.parametrize("numbers", ["float32", "Q3.4"])
@pytest.mark.parametrize(
    "claim",
    [
        THIRDS,
        THIRDS | {"degree": 2, "reported": {"peak": "6/7"}},
        THIRDS | {"pole": "-1/2"},
        THIRDS | {"degree": 1, "pole": "1/2", "period": 2},
        {"claim": "matrix-interpolant", "points": FAINT, "reported": {"degree": 1}},
        {"claim": "matrix-interpolant", "points": [["1j", 3, 1]], "family": True},
        {"claim": "diophantine", "D": 3, "Q": "s/1000 + 1"},
        {"claim": "diophantine", "D": "3s^2", "N": "s + 3", "R": "(s + 1/3)^3"},
        {"claim": "diophantine", "D": "[-1, 0; s/3 - 1, 1/3]", "N": [[1, 0]], "Q": "[s/3, 2; 1, 1/3]", "proper": True},
    ],
)
def test_a_solution_lies_within_the_error_of_its_rounding(claim, numbers):
    result = exactctl.certify(claim | ({"rtol": "1/2"} if "reported" in claim else {}))
    assert result and checked(again := result.rounded(numbers))
    assert 0 < Fraction(again.to_dict()["claim"]["within"]) <= Fraction(1, 32)


def test_a_given_gain_is_converted_and_rounded():
    result = exactctl.pole_placement("1/s", ["-1/3"], gain="1/3", below="1e-12")
    assert result.to_sympy() == sympy.Rational(1, 3)
    assert [checked(result.rounded(numbers)).verdict for numbers in ("float64", "float32")] == ["proved", "refuted"]


def test_a_point_is_asked_for_exactly():
    document = {"claim": {"claim": "stabilizable", "coverage": "1/2"}, "values": {"point": {"k": "1/3"}}}
    expected = {"claim": "stabilizable", "name": "rounded to Q7", "candidate": {"k": "43/128"}, "within": "0"}
    assert rounded_claim(document, "Q7") == expected


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: design(LEAD).to_scipy("order"), "no system 'order'.*'plant', 'controller'"),
        (lambda: exactctl.stable("s + 1").to_control(), "none at all"),
        (lambda: exactctl.stable("s + 1").rounded(), "no design"),
        (lambda: design(LEAD).rounded("decimal"), "rounds nothing"),
        (lambda: design({"num": ["1" + "0" * 400], "den": ["1"]}).to_scipy(), "too large for float64"),
    ],
)
def test_what_cannot_be_converted(call, message):
    with pytest.raises(InputError, match=message):
        call()
