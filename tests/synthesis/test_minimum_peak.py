"""Halpern's examples at their exact values, planted optima, and a floating-point program as a second opinion."""

from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from scipy.signal import lfilter
from support import checked, fractions

import exactctl
from exactctl import InputError, minimum_peak

FIRST = {"nodes": [0, "1/2", "1/10"], "values": [1, 2, 0]}
SECOND = {"nodes": [0, "-7/10", "1/2", "3/5"], "values": [1, "10/17", 2, 0]}
SMALL = {"nodes": ["-1/2", "9/10"], "values": ["2/3", "10/57"]}
PLANT = "(2 - z)/((10 - z)(2z - 1))"
GOLDEN = {"plant": "(z^2 - z - 1)/z^2", "command": 1}
NU = F(18093750000000000, 1829336151840821)
FIVE = F(4251528, 4157969)


def values(**keys):
    return checked(minimum_peak(**keys)).values


def samples(found, count, pole=1):
    repeats = [c * pole**j for j in range(count) for c in found["cycle"]]
    return (found["head"] + repeats)[:count]


@pytest.mark.parametrize(
    ("keys", "peak", "head", "cycle"),
    [
        (SMALL, F(1, 3), [], [F(1, 3), F(-1, 3)]),
        (FIRST, F(27, 2), [1, F(-23, 2)], [F(27, 2)]),
        ({"plant": PLANT}, F(27, 2), [1, F(-23, 2)], [F(27, 2)]),
        (
            SECOND,
            NU,
            [1, F(242436533356348243, 43904067644179704), F(7351502010958115, 2582592214363512), *[-NU] * 14],
            [-NU, NU],
        ),
        ({"nodes": ["-9/10", "1/2"], "values": ["10/19", 2]}, 1, [], [1]),
        ({"plant": "(z - 2)/(9z - 10)"}, FIVE, [*[FIVE] * 6, F(779032, 4157969)], [-FIVE]),
        (SECOND | {"degree": 3, "pole": 1}, F(386, 39), [1, F(214, 39), F(38, 13)], [F(-386, 39)]),
        (SMALL | {"degree": 1, "pole": 1}, F(37, 57), [F(37, 57)], [F(-1, 19)]),
        (SMALL | {"degree": 0, "pole": -1}, F(1, 3), [], [F(1, 3)]),
        (FIRST | {"degree": 2, "pole": "0.999"}, F("13.5150015"), [1, F(-23003, 2000)], [F("13.5150015")]),
    ],
)
def test_the_papers_sequences(keys, peak, head, cycle):
    assert values(**keys) == {"peak": peak, "head": head, "cycle": cycle}


@pytest.mark.parametrize(
    ("keys", "peak"),
    [
        (FIRST | {"degree": 11}, F(1875000000, 138736301)),
        (FIRST | {"degree": 10}, F(3000000000, 221733941)),
        (FIRST | {"degree": 1}, float("inf")),
        (SECOND | {"degree": 18, "pole": 1}, F(386, 39)),
        (SMALL | {"degree": 0, "pole": "-0.999"}, float("inf")),
        ({"plant": "(z + 2)/z^2"}, 1),  # the node 0 alone sets the peak
        ({"plant": "(10 + 7z)(2 - z)/(4z^2 (5 - 3z))"}, NU),
        (
            {
                "plant": "(z + 2)(10 - 9z)/z^2",
                "command": "(28z - 20)/(57z)",
            },
            F(1, 3),
        ),
        ({"nodes": ["1/2"], "values": [2]}, 1),
        ({"nodes": ["1/2"], "values": [0]}, 0),
        ({"nodes": ["1/2", "1/2"], "values": [1, 2]}, float("inf")),
        ({"nodes": ["1/2"], "values": ["1j"]}, float("inf")),
        ({"nodes": ["0.5+0.5j", "0.5-0.5j"], "values": ["1+0.5j", "1-0.5j"]}, F(9, 20)),
        ({"plant": "(z^2 - z - 1)/z^2", "configuration": "two-parameter"}, 1),  # held up by an irrational node
        ({"plant": "(z^2 + z - 1)^2/z^4", "command": "z/(z + 1)"}, 1),
        ({"plant": "1/(z - 1)"}, 1),
        ({"plant": "(z - 5)(4z + 5)(z^2 + 2z + 4)/z^4", "command": "z (z^2 - z - 1)/(z^3 - 1)"}, 1),  # many duals
        ({"plant": "(z^2 + 2z + 3)(z^3 - 9z + 9)/z^5"}, 1),
    ],
)
def test_exact_peaks(keys, peak):
    assert values(**keys)["peak"] == peak


def test_a_plateau_is_not_the_optimum():
    assert values(**SECOND, degree=19, pole=1)["peak"] < F(386, 39)
    assert values(**SECOND, degree=5, pole=-1)["peak"] == values(**SECOND, degree=6, pole=-1)["peak"] > NU


def test_a_complex_node_leaves_two_classes_free():
    found = values(nodes=["0.5+0.5j"], values=["1+0.5j"])
    x = samples(found, 16)
    assert x[:3] == x[8:11] == [F(9, 20)] * 3 == [-c for c in x[4:7]]
    assert found["peak"] == max(map(abs, x)) == F(9, 20)


@pytest.mark.parametrize("gamma", [F(-9, 20), F(-21, 80)])
def test_each_end_of_the_free_range_is_optimal(gamma):
    cycle = [*[F(9, 20)] * 3, gamma, *[F(-9, 20)] * 3, 4 * gamma + F(3, 2)]
    found = values(nodes=["0.5+0.5j"], values=["1+0.5j"], candidate={"cycle": cycle}, within=0)
    assert found["norm"] == found["peak"] == F(9, 20)


@pytest.mark.parametrize(("gamma", "head"), [("1/2", 1), ("3/5", 2), ("3/4", 3), ("19/20", 14)])
def test_the_head_of_section_five(gamma, head):
    assert len(values(nodes=["1/4", gamma], values=["4/3", 0])["head"]) == head


def test_an_irrational_angle_is_enclosed():
    peak = values(nodes=["0.3+0.4j"], values=["1+0.5j"], digits=30)["peak"]
    assert F("0.7270474157856") < peak.lo < peak.hi < F("0.7270474157862")
    assert peak.hi - peak.lo < F(1, 10**30)


def test_an_irrational_node_is_enclosed():
    peak = values(**GOLDEN)["peak"]
    assert (3 - 2 * peak.hi) ** 2 < 5 < (3 - 2 * peak.lo) ** 2


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        (FIRST | {"below": "13.5"}, "refuted"),
        (FIRST | {"below": "13.5000001"}, "proved"),
        (FIRST | {"below": "13.5", "pole": "0.9"}, "refuted"),
        (FIRST | {"below": "13.6", "pole": "0.9"}, "proved"),
        (FIRST | {"below": "13.52", "degree": 10}, "refuted"),
        (FIRST | {"below": "13.52", "degree": 11}, "proved"),
        (GOLDEN | {"below": "0.38196601125010515179"}, "refuted"),
        (GOLDEN | {"below": "0.38196601125010515180"}, "proved"),
        (GOLDEN | {"below": "0.4", "degree": 5}, "refuted"),
        (GOLDEN | {"below": "0.42", "degree": 5}, "proved"),
        (FIRST | {"candidate": [1, -13.0000001, 30], "within": 1e-6}, "proved"),
        (FIRST | {"candidate": [1, -13.0000001, 30], "within": 1e-8}, "refuted"),
        (FIRST | {"candidate": {"head": [1, -11.4], "cycle": [13.5]}, "within": 1, "below": "13.5"}, "refuted"),
        (FIRST | {"candidate": {"head": [1, -11.4], "cycle": [13.5]}, "within": 1, "below": "13.5001"}, "proved"),
        (FIRST | {"candidate": [1, -13, 30], "within": 1, "below": 29}, "refuted"),
        (GOLDEN | {"candidate": [0.5, 0.5, 0.4], "within": 0.001}, "refuted"),
        (GOLDEN | {"candidate": [0.5, 0.5, 0.5, 0], "within": 0.001, "below": "0.499"}, "refuted"),
        ({"plant": "1/2", "configuration": "two-parameter", "candidate": [0], "within": 1, "below": 0}, "refuted"),
        ({"plant": PLANT, "candidate": {"head": [1, -11.5], "cycle": [13.5]}, "pole": 0.999, "within": 0.1}, "proved"),
        ({"plant": PLANT, "candidate": {"head": [1, -11.5], "cycle": [13.5]}, "pole": "0.9", "within": 0.1}, "refuted"),
        ({"plant": "(z^2 - z - 1)(z - 2)/z^4", "degree": 0}, "refuted"),
        (FIRST | {"reported": {"peak": 13.4}}, "refuted"),
    ],
)
def test_verdicts(keys, verdict):
    result = checked(minimum_peak(**keys))
    assert result.verdict == verdict
    assert str(result).startswith(verdict)
    assert exactctl.certify(result.to_dict()["claim"]).verdict == verdict


def test_a_bound_that_only_an_irrational_sequence_meets_is_unknown():
    result = minimum_peak(**GOLDEN, degree=5, below="0.41")
    assert result.verdict == "unknown"
    assert "irrational" in result.message


def test_a_node_next_to_the_circle_is_unknown():
    assert "fewer digits" in minimum_peak(nodes=["0.99994+0.01j"], values=[1]).message


def value_of(head, cycle, t):
    first, rest = (sum(c * t**k for k, c in enumerate(part)) for part in (head, cycle))
    return first + t ** len(head) * rest / (1 - t ** len(cycle))


@settings(max_examples=40)
@given(st.lists(fractions(-0.9, 0.9, 10), min_size=1, max_size=5, unique=True), st.data())
def test_a_planted_optimum_is_found_exactly(nodes, data):
    """Any sequence with the signs of a dual one is optimal. Zero weights make the dual of a program one of many."""
    weights = [data.draw(st.sampled_from([0, 0, 1, -1, 3])) for _ in nodes]
    dual = [sum(w * t**k for w, t in zip(weights, nodes)) for k in range(42)]
    assume(any(dual))
    x = [F((y > 0) - (y < 0)) if y else data.draw(fractions(-1, 1, 2)) for y in dual]
    assert values(nodes=nodes, values=[value_of(x[:40], x[40:], t) for t in nodes])["peak"] == 1


def test_a_real_and_a_complex_mode_may_tie():
    """The values are those of t^3 / (1 - t), and the dual sequence needs all four nodes."""
    found = values(nodes=["1/2", "9/20", "0.3+0.4j"], values=["1/4", "729/4400", "-199/1300-8/325j"])
    assert found == {"peak": 1, "head": [0, 0, 0], "cycle": [1]}


def test_a_repeated_node():
    """The signs of (k - 3) / 2^k, at 1/2: the series is -1 - t - t^2 + t^4 / (1 - t)."""
    found = values(nodes=["1/2"], values=["-13/8"], derivatives=[["-3/4"]])
    assert found == {"peak": 1, "head": [-1, -1, -1, 0], "cycle": [1]}


def truncated(nodes, wanted, count=120):
    powers = np.array(nodes)[:, None] ** np.arange(count)
    right = np.concatenate([np.real(wanted), np.imag(wanted)])
    rows = np.column_stack([np.vstack([powers.real, powers.imag]), -right])
    return -1 / linprog([0] * count + [-1], A_eq=rows, b_eq=0 * right, bounds=[(-1, 1)] * count + [(0, None)]).fun


points = st.builds(complex, st.integers(-4, 4), st.sampled_from([0, 0, 1, 2, 4])).map(lambda t: t / 8)


@settings(max_examples=25)
@given(st.lists(points, min_size=1, max_size=3, unique=True), st.data())
def test_the_peak_agrees_with_a_float_program(nodes, data):
    wanted = [complex(data.draw(st.integers(1, 4)), data.draw(st.integers(-2, 2)) if t.imag else 0) for t in nodes]
    assert float(values(nodes=nodes, values=wanted)["peak"]) == pytest.approx(truncated(nodes, wanted), rel=1e-5)


def error_of(plant, found, count):
    """The step's error in a floating-point simulation."""
    parts = [plant, found["controller"], found.get("feedforward", found["controller"])]
    (b, a), (g, f), (s, _) = (
        (np.array([0] * (len(p["den"]) - len(p["num"])) + p["num"], float), np.array(p["den"], float)) for p in parts
    )
    return 1 - lfilter(np.convolve(b, s), np.convolve(a, f) + np.convolve(b, g), np.ones(count))


@pytest.mark.parametrize("configuration", ["one-parameter", "two-parameter"])
@pytest.mark.parametrize("keys", [{"pole": F(9, 10)}, {"pole": F(-9, 10)}, {"degree": 8}])
@pytest.mark.parametrize(
    "plant",
    [
        {"num": [1, -2], "den": [2, -21, 10]},
        {"num": [1, -1, -1], "den": [1, -3, 0, 0]},
        {"num": [1, -2, 2], "den": [1, -4, 4, 0, 0]},
        {"num": [2, -7, 3], "den": [2, 3, -2]},
    ],
)
def test_the_controller_leaves_that_error(plant, keys, configuration):
    found = values(plant=plant, configuration=configuration, **keys)
    wanted = np.array(samples(found, 30, keys.get("pole", 1)), float)
    assert error_of(plant, found, 30) == pytest.approx(wanted, abs=1e-6)
    assert exactctl.stable(plant, found["controller"], time="discrete")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"nodes": [1], "values": [1]}, r"nodes\[0\]: .* inside the unit circle"),
        ({"nodes": [0], "values": [1, 2]}, "each node needs one value"),
        ({"plant": "(z + 1)/z^2"}, "no zero on the unit circle"),
        ({"plant": "1/(z + 1)"}, "no pole on the unit circle"),
        ({"plant": "1/z", "command": "(z + 1)/z"}, "command has no zero on the unit circle"),
        ({"plant": "(z - 1)/z^2"}, "pole of the command"),
        ({"plant": "(z - 2)/(z (z - 2))"}, "no unstable pole cancels"),
        ({"plant": "1/(s + 1)"}, "discrete"),
        ({"plant": "z"}, "causal"),
        ({"plant": {"D": [[1, 2]]}}, "one input and one output"),
        (FIRST | {"pole": 2}, "between -1 and 1"),
        (FIRST | {"period": 2}, "needs the key 'pole'"),
        (FIRST | {"derivatives": [[1]]}, "one list for each node"),
        (FIRST | {"candidate": [1]}, "'within' is missing"),
        (FIRST | {"candidate": [], "within": 1}, "empty"),
        (FIRST | {"candidate": [1], "within": 1, "degree": 3}, "own shape"),
        (FIRST | {"candidate": [1], "within": 1, "pole": "1/2"}, "finite sequence"),
    ],
)
def test_a_broken_assumption_is_named(keys, words):
    with pytest.raises(InputError, match=words):
        minimum_peak(**keys)
