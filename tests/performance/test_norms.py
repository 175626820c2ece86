import math
from fractions import Fraction

import control
import mpmath
import numpy as np
import pytest
from scipy import optimize
from support import checked
from systems import stable_poles, stable_system

from exactctl import InputError, h2_norm, hinf_norm

TIMES = pytest.mark.parametrize("discrete", [False, True])


def float_peak(system):
    def gain(angle):
        point = np.exp(1j * angle) if system.isdtime(strict=True) else 1j * np.tan(angle / 2)
        return np.linalg.norm(system(point, squeeze=False), 2)

    grid = np.linspace(0, np.pi, 1500)
    i = int(np.argmax([gain(angle) for angle in grid]))
    around = grid[max(i - 1, 0)], grid[min(i + 1, len(grid) - 1)]
    return max(
        gain(grid[i]), -optimize.minimize_scalar(lambda a: -gain(a), bounds=around, options={"xatol": 1e-11}).fun
    )


def mimo(seed, discrete, shape, order=4):
    random = np.random.default_rng(seed)
    a = control.ss(control.tf(1, np.poly(stable_poles(random, order, discrete, 0.2)).real)).A
    b, c, d = (random.standard_normal(size) for size in ((order, shape[1]), (shape[0], order), shape))
    return control.ss(a, b, c, d * (discrete or seed % 2), discrete and 1)


@TIMES
@pytest.mark.parametrize("seed", range(12))
def test_siso_norms_agree_with_floats(seed, discrete):
    system = stable_system(seed, discrete, strictly_proper=seed % 2 == 1)
    assert float(checked(hinf_norm(system)).values["norm"]) == pytest.approx(float_peak(system))
    assert float(checked(h2_norm(system)).values["norm"]) == pytest.approx(control.norm(system, print_warning=False))


@TIMES
@pytest.mark.parametrize(("seed", "shape"), list(enumerate([(2, 2), (3, 2), (2, 3), (1, 3), (3, 3), (4, 4)])))
def test_mimo_norms_agree_with_floats(seed, shape, discrete):
    system = mimo(seed, discrete, shape)
    assert float(checked(hinf_norm(system)).values["norm"]) == pytest.approx(float_peak(system))
    assert float(checked(h2_norm(system)).values["norm"]) == pytest.approx(control.norm(system, print_warning=False))


@pytest.mark.parametrize("name", ["S", "T", "CS", "PS"])
@pytest.mark.parametrize("shape", [(1, 1), (2, 3)])
def test_weighted_loop_maps(name, shape):
    plant, controller = mimo(1, False, shape, 2), 0.01 * mimo(3, False, shape[::-1], 1)
    s = control.feedback(control.ss([], [], [], np.eye(shape[0])), plant * controller)
    expected = {"S": s, "T": plant * controller * s, "CS": controller * s, "PS": s * plant}[name]
    weight = control.append(*[control.ss(control.tf([1, 3], [2, 1]))] * expected.noutputs)
    result = checked(hinf_norm(plant, controller, map=name, weight="(s+3)/(2s+1)"))
    assert float(result.values["norm"]) == pytest.approx(float_peak(weight * expected))


@pytest.mark.parametrize("zeta", ["1e-3", "1e-12", "1e-40"])
def test_a_needle_agrees_with_mpmath(zeta):
    norm = checked(hinf_norm(f"1/(s^2 + 2*{zeta}*s + 1)", digits=30)).values["norm"]
    with mpmath.workdps(200):
        z = mpmath.mpf(zeta)
        truth = Fraction(mpmath.nstr(1 / (2 * z * mpmath.sqrt(1 - z * z)), 150))
    assert truth in norm


def test_two_peaks_that_floats_cannot_rank():
    system = "(1 + 1e-25)s/(s^2 + s + 1)"
    both = {"A": np.diag([-1, -1]), "B": np.eye(2), "C": [[1, 0], [0, 1 + Fraction(1, 10**25)]]}
    assert not checked(hinf_norm(system, below=1 + Fraction(1, 10**25)))
    assert checked(hinf_norm(both, below=1 + Fraction(2, 10**25)))
    assert not checked(hinf_norm(both, below=1 + Fraction(1, 10**25)))


@pytest.mark.parametrize(
    ("system", "norm"),
    [
        ("(s-1)/(s+1)", 1),
        ("3s/(s^2 + s + 2)", 3),
        ("(s^3 + 2s)/(s^4 + s^3 + 4s^2 + 2s + 2)", 1),
        (
            "1/(s^4 + s^3 + 4s^2 + 2s + 2) * s(s^2 + 2) * 1.23456789012345678901234567891",
            "1.23456789012345678901234567891",
        ),
        ("1/(z + 1/2)", 2),
        ("1/(s^2 + 1.2s + 1)", Fraction(25, 24)),
        ("0/(s+1)", 0),
        ({"D": [[3, 0], [0, -3]]}, 3),
        ({"D": [[0, 0], [0, 0]]}, 0),
        ({"A": [[-1, 0], [0, -1]], "B": np.eye(2), "C": [[-2, 0], [0, 1]], "D": [[1, 0], [0, 0]]}, 1),
    ],
)
def test_a_bound_that_equals_the_norm(system, norm):
    result = checked(hinf_norm(system, below=norm))
    assert (result.verdict, result.values["norm"]) == ("refuted", Fraction(norm))
    assert checked(hinf_norm(system, below=Fraction(norm) + Fraction(1, 10**40)))


@pytest.mark.parametrize(
    ("system", "squared"), [("1/(2s+4)", Fraction(1, 16)), ("z/(z - 0.6)", Fraction(25, 16)), (0, 0)]
)
def test_h2_bounds_are_strict(system, squared):
    result = checked(h2_norm(system, below=Fraction(math.isqrt(int(squared * 16)), 4)))
    assert (result.verdict, result.values["squared"], result.values["norm"] ** 2) == ("refuted", squared, squared)


@pytest.mark.parametrize("norm", [hinf_norm, h2_norm])
def test_infinite_norms(norm):
    assert checked(norm("s + 1")).values["norm"] == math.inf
    assert not checked(norm("s + 1", below=10**9))
    for result in (norm("(s-1)/((s-1)(s+1))"), norm(1, -1, map="S"), norm("1/s", map="S", weight="1/s")):
        assert (checked(result).verdict, result.values["norm"]) == ("refuted", math.inf)
    with pytest.raises(InputError, match="not causal"):
        norm("z")
    with pytest.raises(InputError, match="'map'"):
        norm("1/s", 1)
