import control
import numpy as np
import pytest
from support import checked
from systems import stable_system

from exactctl import InputError, stable, stable_from_data

PLANT = control.tf([1, 4, 23, 46, -12], [1, 1, 20, 36, 99, 100])
CONTROLLER = "(67.2638s + 19.9411)/(s + 108.4066)"
BAND = np.concatenate([np.linspace(0, 8, 100, endpoint=False), np.geomspace(8, 300, 40)])


def measured(plant, w=BAND):
    """True facts about the plant, from a grid twenty times as fine."""
    fine = np.linspace(w[:-1], w[1:], 20).T
    response = plant(1j * fine.ravel()).reshape(fine.shape)
    return {
        "data": np.column_stack([w, plant(1j * w).real, plant(1j * w).imag]),
        "error": 1e-6,
        "slope": 1.05 * abs(np.diff(response) / np.diff(fine)).max(axis=1),
        "tail": 1.01 * abs(plant(1j * w[-1] * np.geomspace(1, 1e4, 200))).max(),
    }


@pytest.mark.parametrize("seed", range(4))
def test_the_count_is_that_of_the_true_loop(seed):
    plant = stable_system(seed, strictly_proper=True) * control.tf([1, 1], [1, (-1) ** seed])
    facts, decided = measured(plant), 0
    for controller in ("0.1", "-3", "2 + 1/s", "5(s+1)/(s-2)", "1/(s^2+4)"):
        result = stable_from_data(controller=controller, unstable_poles=seed % 2, **facts)
        if result.verdict != "unknown":
            decided += 1
            assert checked(result).values["outside"] == stable(plant, controller).values["outside"]
    assert decided >= 3


def test_zeros_may_stand_for_poles():
    result = checked(stable_from_data(controller=CONTROLLER, unstable_zeros=1, relative_degree=1, **measured(PLANT)))
    assert (result.verdict, result.notes["plant_poles"]) == ("proved", 2)
    assert "within 90°" in result.notes["assumptions"][-1]
    assert not checked(stable_from_data(controller=CONTROLLER, unstable_zeros=2, relative_degree=1, **measured(PLANT)))


def test_unknown_names_the_band():
    facts = measured(PLANT, BAND[(BAND < 1) | (BAND > 5)])
    assert "from 0.96 to 5.04 rad/s" in stable_from_data(controller=CONTROLLER, unstable_poles=2, **facts).message
    short = measured(PLANT, BAND[BAND < 9])
    assert "beyond 8.7" in stable_from_data(controller="100", unstable_poles=2, **short).message


def test_an_ideal_pid_needs_a_rolloff():
    facts = measured(control.tf(1, [1, 2, 1])) | {"controller": "2 + 1/s + s", "unstable_poles": 0}
    assert stable_from_data(**facts).verdict == "unknown"
    assert checked(stable_from_data(**facts, rolloff=2))


@pytest.mark.parametrize("key", ["imaginary", "imaginary_over_w"])
def test_a_chebyshev_fit(key):
    def series(f):
        return np.polynomial.Chebyshev.interpolate(f, 14, [0, 6]).coef

    fit = {"band": 6, "real": series(lambda w: -1 / (1 + w * w))}
    fit[key] = series(lambda w: -(w if key == "imaginary" else 1) / (1 + w * w))
    facts = {"fit": fit, "error": [0.01, 0.01], "tail": 0.17, "unstable_poles": 1}
    assert [bool(checked(stable_from_data(controller=k, **facts))) for k in (0.5, 3)] == [False, True]


def test_a_sweep_that_starts_late_with_an_estimated_slope():
    w = np.geomspace(0.01, 50, 60)
    facts = {"data": control.frd(control.tf(1, [1, 1]), w), "controller": "1/s", "relative_error": 0.02, "tail": 0.03}
    result = checked(stable_from_data(**facts, slope="estimate", head=0.02, unstable_poles=0))
    assert result
    assert "ESTIMATED" in str(result)
    with pytest.raises(InputError, match="give 'head'"):
        stable_from_data(**facts, slope=1, unstable_poles=0)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"slope": None}, "'estimate'"),
        ({"slope": 0.1}, "slope: no plant fits"),
        ({"slope": [1]}, "one per gap"),
        ({"tail": 0, "data": [[0, 1, 0], [0.1, 1, -0.1]]}, "tail: no plant fits"),
        ({"data": [[0, 1, 1], [1, 0.5, 0.5]]}, "must be real"),
        ({"data": [[0, 1, 0], [0, 1, 0]]}, "must rise"),
        ({"data": [[0, 1, 0], [1]]}, r"data\[1\]"),
        ({"unstable_poles": None}, "unstable_zeros"),
        ({"controller": "1/z"}, "time bases"),
    ],
)
def test_bad_facts(change, words):
    facts = {
        "data": [[0, 1, 0], [1, 0.5, -0.5], [9, 0, -0.1]],
        "error": 0.01,
        "slope": 1,
        "tail": 0.2,
        "unstable_poles": 0,
    }
    with pytest.raises(InputError, match=words):
        stable_from_data(**facts | change)
