import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import exactctl as e

EXAMPLE = "s^3 + k1 s^2 + (k2 - 5 k1 - 13) s + k2", ["k1", "k2"]
GRID = [(Fraction(a, 3), Fraction(b, 7)) for a, b in product(range(-3, 40, 2), range(-30, 900, 31))]


def holds(polyhedra, point, least=0):
    return any(
        all(float(row[0]) + sum(float(a) * x for a, x in zip(row[1:], point)) > least for row in rows)
        for rows in polyhedra
    )


def is_stable(k1, k2):
    return k1 > 1 and k2 * (k1 - 1) > k1 * (5 * k1 + 13)


def test_a_partition_gives_an_inner_set_that_grows():
    coarse, fine = (e.partition_search(*EXAMPLE, np.arange(step, 12, step)) for step in (2, 0.5))
    found = [{point for point in GRID if holds(cells, point)} for cells in (coarse, fine)]
    assert found[0] < found[1] <= {point for point in GRID if is_stable(*point)}


def test_outer_sets_tighten_and_lose_nothing():
    loose, tight = (
        e.descartes_outer(*EXAMPLE, power=power, etas=etas) for power, etas in ((0, []), (6, [-1, "-0.3", 1]))
    )
    found = [{point for point in GRID if holds(cells, point, -1e-9)} for cells in (loose, tight)]
    assert {point for point in GRID if is_stable(*point)} <= found[1] < found[0]


def test_both_leading_signs_and_discrete_time():
    assert len(e.interlacing_polyhedra("a s^2 + b s + c", "a b c", [1])) == 2
    [triangle] = e.descartes_outer("z^2 + a z + b", "a b", etas=[1])[:1]
    assert holds(e.partition_search("z^2 + a z + b", "a b", [1, 2]), (0, 0.1))
    assert not holds([triangle], (0, 1.1))


def test_a_complex_polynomial():
    cells = e.partition_search("s^2 + a s + 1", "a b", np.linspace(-3, 3, 13), imaginary="b")
    points = list(product(np.linspace(-1, 3, 11), np.linspace(-3, 3, 11)))
    inside = [point for point in points if holds(cells, point)]
    assert len(inside) > 20
    assert all(np.roots([1, a, 1 + 1j * b]).real.max() < 0 for a, b in inside)


def test_root_ranges_keep_the_segment_that_lemma_8_discards():
    first, second = e.root_ranges("s^2 - (9 + 11t) s + 20 + 81t", "t", [[0, 1], [1, -1]])
    assert (first, second) == ((-math.inf, 10), (4.5, math.inf))


@pytest.mark.parametrize(
    ("num", "den", "kp"),
    [
        ([1, 3, 0, 9], [1, 2, 3, 7, 14], 0.5),
        ([1, 3, 0, 9], [1, 2, 3, 7, 14], -1.7),
        ([1, 3, 0, 9], [1, 2, 3, 7, 14], 0),
        ([1], [1, 3, 3, 1], 2),
        ([1, 0, 2], [1, 2, 2, 1], 1),
        ([-1, 2], [1, 3], 0.5),
        ([1, 0, -1], [1, 4, 5, 3, 1], -0.25),
        ([1, 0], [1, 1, 1], 1),
    ],
)
def test_pid_polygons_agree_with_roots(num, den, kp):
    polygons = e.pid_polygons({"num": num, "den": den}, kp)
    for ki, kd in product(np.linspace(-2.03, 4, 19), np.linspace(-3.01, 2.1, 29)):
        assert holds(polygons, (ki, kd)) == (
            np.roots(np.polyadd([*den, 0], np.polymul(num, [kd, kp, ki]))).real.max() < -1e-12
        )
    assert not polygons or any(float(lo) < kp < float(hi) for lo, hi in e.pid_kp_range({"num": num, "den": den}))


def test_the_range_of_kp_in_example_4():
    ranges = e.pid_kp_range("(s^3 + 3s^2 + 9)/(s^4 + 2s^3 + 3s^2 + 7s + 14)")
    assert [float(x) for ends in ranges for x in ends] == pytest.approx(
        [-1.870783554, -14 / 9, 0.3156866067, 0.5332629595], rel=1e-9
    )


def test_wrong_frequencies():
    for frequencies in ([1], [2, 1], [0, 1]):
        with pytest.raises(e.InputError, match="frequencies"):
            e.interlacing_polyhedra(*EXAMPLE, frequencies)
