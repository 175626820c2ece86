from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from polynomial_support import constants
from scipy import linalg, signal
from support import checked, multiply
from sympy.polys.matrices import DomainMatrix

import exactctl
from exactctl import InputError, pole_placement

STATE = {"A": [[0, 1, 0], [0, 0, 0], [1, 0, 1]], "B": [[0, 0], [1, 0], [0, -1]]}
OUTPUT = STATE | {"C": [[1, 1, 0], [1, 0, 1]]}


def placed(*arguments, **keys):
    return checked(pole_placement(*arguments, **keys))


def closed_loop(plant, controller):
    """SymPy's characteristic polynomial, for a plant with no direct term."""
    a, b, d = sympy.Matrix(plant["A"]), sympy.Matrix(plant["B"]), sympy.Matrix(controller["D"])
    c = sympy.Matrix(plant["C"]) if "C" in plant else sympy.eye(a.rows)
    whole = a - b * d * c
    if "A" in controller:
        f, g, h = (sympy.Matrix(controller[key]) for key in "ABC")
        whole = whole.row_join(-b * h).col_join((g * c).row_join(f))
    return [Fraction(str(x)) for x in DomainMatrix.from_Matrix(whole).to_field().charpoly()]


def with_roots(poles):
    return multiply(*([1, -pole] for pole in poles))


def random_plant(states, inputs, outputs=None):
    random = np.random.default_rng(states)
    plant = {"A": random.normal(size=(states, states)), "B": random.normal(size=(states, inputs))}
    return plant | ({"C": random.normal(size=(outputs, states))} if outputs else {})


def test_a_scalar_plant_gets_the_controller_of_its_diophantine_equation():
    assert placed("1/(s(s - 1))", [-1, -2, -3]).values == {"controller": {"num": [18, 6], "den": [1, 7]}}
    companion = {"A": [[1, 0], [1, 0]], "B": [1, 0], "C": [0, 1]}
    assert placed(companion, polynomial=[2, 12, 22, 12]).values["controller"]["den"] == [1, 7]


@pytest.mark.parametrize(
    ("plant", "poles", "keys", "words"),
    [
        ("(s-1)/((s-1)(s+2))", [-1, -2, -3], {}, "fixed modes at 1"),
        ("(s+1)^2/(s+1)^3", [-1, -2, -3], {}, "fixed modes at -1"),
        ("1/s^2", [-1, -2], {}, "order is too low"),
        ("1/s^2", [-1], {}, "plant alone has 2 poles"),
        ("1/s^2", [-1, -2, -3], {"order": 0}, "'order' allows 0"),
        ("(s+1)/(s+2)", [-1], {}, "order is too low"),
        ("2(s+1)/(s+1)", [-2], {}, "fixed modes at -1"),
        ("(s+1)(s+2)/s^2", [-1, -2], {}, "order is too low"),
        ({"A": [[1, 0], [0, 2]], "B": [[1, 2], [0, 0]]}, [-1, -2], {}, "fixed modes at 2"),
        (STATE | {"C": [[1, 0, 0], [0, 1, 0]]}, [-1, -2, -3, -4], {}, "fixed modes at 1"),
    ],
)
def test_a_refutation_names_its_cause(plant, poles, keys, words):
    result = placed(plant, poles, **keys)
    assert not result
    assert words in str(result)


def test_a_fixed_mode_that_is_asked_for_is_no_obstacle():
    assert placed("(s+1)/((s+1)(s-2))", [-1, -5])
    assert placed("(s+1)/(s+1)", [-1, -5])
    assert placed({"A": [[1, 0], [0, 2]], "B": [[1, 2], [0, 0]]}, [-1, 2])
    assert placed({"D": [[1, 2], [3, 4]]}, [-1, -2])


@given(st.data(), st.integers(0, 3), st.integers(0, 3))
def test_a_planted_scalar_loop_is_recovered(data, n, r):
    num, den, y, x = (data.draw(constants(1, size))[0] for size in (n + 1, n, r + 1, r))
    den, x = [1, *den], [1, *x]
    target = [a + b for a, b in zip(multiply(den, x), multiply(num, y))]
    if target[0]:
        plant, planted = {"num": num, "den": den}, {"num": y, "den": x}
        found = placed(plant, polynomial=target).values["controller"]
        assert placed(plant, polynomial=target, gain=found).values == {"distance": 0}
        assert placed(plant, polynomial=target, candidate=planted, within=0)
    if other := placed({"num": num, "den": den}, range(n + r)):
        assert len(other.values["controller"]["den"]) == r + 1


@st.composite
def plants(draw):
    n, inputs, outputs = draw(st.integers(1, 4)), draw(st.integers(1, 3)), draw(st.integers(2, 3))
    inputs, outputs = (outputs, inputs) if draw(st.booleans()) else (inputs, outputs)
    return {"A": draw(constants(n, n)), "B": draw(constants(n, inputs, 1)), "C": draw(constants(outputs, n, 1))}


@given(plants(), st.data())
def test_state_feedback_and_a_controller_of_full_order_are_always_decided(plant, data):
    n, state = len(plant["A"]), {key: plant[key] for key in "AB"}
    for system, count in ((state, n), (plant, 2 * n - 1)):
        poles = data.draw(constants(1, count, 1))[0]
        if result := placed(system, poles):
            controller = result.values["controller"]
            assert "den" in controller or closed_loop(system, controller) == with_roots(poles)


@given(plants(), st.data())
def test_a_planted_gain_is_never_refuted(plant, data):
    gain = data.draw(constants(len(plant["B"][0]), len(plant["C"])))
    target = closed_loop(plant, {"D": gain})
    result = pole_placement(plant, polynomial=target)
    assert result.verdict == "unknown" or closed_loop(plant, checked(result).values["controller"]) == target
    moved = [[k + Fraction(1, 1000) for k in row] for row in gain]
    assert placed(plant, polynomial=target, candidate=moved, within="1e-3")
    close = pole_placement(plant, polynomial=target, candidate=moved, within="1e-6")
    assert close.verdict == "unknown" or checked(close) is close


@given(plants(), st.data())
def test_a_direct_term_is_allowed_for(plant, data):
    direct = data.draw(constants(len(plant["C"]), len(plant["B"][0])))
    poles = range(-2 * len(plant["A"]), 0)
    assert placed(plant | {"D": direct}, poles).verdict == placed(plant, poles).verdict


def test_example_e():
    for plant, gain in ((STATE, [[2, 3, 0], [-1, 0, -4]]), (OUTPUT, [[6, -1], [-6, -1]])):
        assert placed(plant, [-1, -2, -3], candidate=gain, within=0).values == {"controller": {"D": gain}}
        assert closed_loop(plant, placed(plant, [-1, -2, -3]).values["controller"]) == [1, 6, 11, 6]


@pytest.mark.parametrize(("shape", "count"), [((5, 3, 3), 5), ((6, 2, 2), 8), ((7, 2, 3), 8)])
def test_the_two_stages_reach_their_bound(shape, count):
    plant = {key: np.round(4 * m).astype(int).tolist() for key, m in random_plant(*shape).items()}
    poles = range(-count, 0)
    assert closed_loop(plant, placed(plant, poles).values["controller"]) == with_roots(poles)


def test_state_feedback_shares_the_work_among_the_inputs():
    plant, poles = random_plant(8, 3), -1 - np.arange(8) / 4
    gain = np.array(placed(plant, poles).values["controller"]["D"], dtype=float)
    assert abs(gain).max() < 10 * abs(signal.place_poles(plant["A"], plant["B"], poles, rtol=1).gain_matrix).max()


def test_too_few_gains_leave_the_question_open():
    result = pole_placement(random_plant(5, 2, 2), range(-5, 0))
    assert result.verdict == "unknown"
    assert "ask for more poles" in result.message


@pytest.mark.parametrize(
    ("inputs", "poles"), [(1, [-1, -2, -3 + 1j, -3 - 1j]), (2, [-1, -2, -3 + 1j, -3 - 1j]), (2, [-1, -1, -2, -2])]
)
def test_a_gain_from_scipy_is_close_to_an_exact_one(inputs, poles):
    plant = random_plant(4, inputs)
    gain = signal.place_poles(plant["A"], plant["B"], poles).gain_matrix
    assert placed(plant, poles, candidate=gain, within=1e-9)
    assert not placed(plant, poles, candidate=gain, within=1e-22)
    assert not placed(plant, poles, candidate=gain + 1e-4, within=1e-9)
    assert placed(plant, poles, gain=gain, below=1e-9)
    assert not placed(plant, poles, gain=gain, below=1e-22)


def test_a_dynamic_candidate_in_state_space():
    poles = [-1, -2, -3, -4]
    for plant in (OUTPUT, OUTPUT | {"B": [0, 1, 0]}):
        exact = placed(plant, poles).values["controller"]
        rounded = {key: np.array(m, dtype=float) + 1e-12 for key, m in exact.items()}
        assert placed(plant, poles, candidate=rounded, within=1e-8)
        assert not placed(plant, poles, candidate=rounded, within=1e-18)


def test_an_lqr_gain_is_measured_against_its_reported_poles():
    plant = random_plant(5, 2)
    gain = plant["B"].T @ linalg.solve_continuous_are(plant["A"], plant["B"], np.eye(5), np.eye(2))
    distance = placed(plant, np.linalg.eigvals(plant["A"] - plant["B"] @ gain), gain=gain).values["distance"]
    assert 0 < distance.lo < distance.hi < 1e-12


def test_a_repeated_pole_moves_by_a_root_of_the_error():
    result = placed("1/s^3", polynomial="s^3", gain="1e-15")
    assert Fraction(1, 10**5) in result.values["distance"]
    assert placed("1/s", [-1], gain=3, below=2).verdict == "refuted"
    assert placed("1/s", [-1], gain=3, reported={"distance": 2})
    assert not placed("s/(s+1)", [-1], gain=-1)


@given(constants(2, 4, 3))
def test_the_distance_is_that_of_the_best_pairing(roots):
    true, asked = roots
    wanted = min(max(abs(a - b) for a, b in zip(true, order)) for order in permutations(asked))
    assert placed({"num": 0, "den": with_roots(true)}, asked, gain=0).values == {"distance": wanted}


def test_the_claim_of_a_result_means_the_same():
    result = pole_placement(STATE | {"dt": 0.1}, ["0.5", "0.1+0.2j", "0.1-0.2j"], numbers="Q3.4", gain=np.eye(2, 3) / 3)
    assert result.to_dict()["claim"]["gain"]["D"][0][0] == "5/16"
    assert checked(exactctl.certify(result.to_dict()["claim"])).values == result.values


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"plant": "s^2/(s+1)", "poles": [-1]}, "plant: .* assumes a proper plant"),
        ({"plant": "1/s", "poles": ["1j"]}, "poles: .* conjugate pairs"),
        ({"plant": "1/s"}, "one of the keys 'poles', 'polynomial'"),
        ({"plant": "1/s", "polynomial": "z + 1"}, "time bases are mixed"),
        ({"plant": "1/s", "poles": [-1], "gain": "1/s"}, "gain: this closes a loop with 2 poles, but 1 are"),
        ({"plant": "1/s", "poles": [-1], "gain": "s"}, "gain: .* assumes a proper controller"),
        ({"plant": STATE, "poles": [-1, -2, -3], "gain": [1, 2, 3]}, "gain: .* must have shape 2 x 3"),
        ({"plant": "1/s", "poles": [-1], "candidate": 1}, "give it as 'gain'"),
        ({"plant": "1/s", "poles": [-1], "gain": 1, "within": 1}, "within: .* 'below'"),
        ({"plant": "1/s", "poles": [-1], "below": 1}, "below: .* 'gain'"),
    ],
)
def test_bad_input_names_its_cause(keys, cause):
    with pytest.raises(InputError, match=cause):
        pole_placement(**keys)


@pytest.mark.parametrize(("plant", "candidate"), [(1, -1), (-1, 1), ({"D": [[-1, -1]]}, [1, 0])])
def test_a_well_posed_loop_is_found_beside_an_ill_posed_candidate(plant, candidate):
    assert checked(pole_placement(plant, [], candidate=candidate, within="1/10"))
    assert pole_placement(plant, [], candidate=candidate, within=0).verdict == "unknown"
