"""The examples are those of Bottema, Halpern and Moran, with the cases that defeat their walk as printed."""

from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import fractions, value_at

from exactctl import Clam, InputError, nonnegative_interpolant

FIFTHS = [1, "0.8", "0.6", "0.4", "0.2"]


def clam(m, n):
    return Clam([Fraction(1, k) for k in range(1, m + 2)], n)


def dot(a, b):
    return sum(x * y for x, y in zip(a, b, strict=True))


@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 4), (2, 2), (2, 5), (3, 3), (3, 6), (4, 7), (5, 7)])
def test_facets_sides_and_neighbours_agree_with_the_determinants(m, n):
    shell, sides = clam(m, n), {}
    for exponents in combinations(range(n + 1), m):
        y = shell.hyperplane(exponents)
        signs = {dot(y, shell.vertex(k)) * y[-1] > 0 for k in range(n + 1) if k not in exponents}
        assert shell.is_facet(exponents) == (len(signs) == 1)
        if len(signs) == 1:
            sides[exponents] = "bottom" if signs.pop() else "top"
    assert sorted(shell.facets()) == sorted(sides)
    for facet, side in sides.items():
        assert shell.side(facet) == side
        assert shell.neighbours(facet, same_side=False) == [f for f in sides if len({*f} & {*facet}) == m - 1]


def test_the_hyperplane_is_the_determinant():
    shell, v = Clam([2, 5, "1/3"], 6), [3, 1, 4]
    assert dot(shell.hyperplane([1, 4]), v) == sympy.Matrix([v, shell.vertex(1), shell.vertex(4)]).det()


def test_the_index_sets_of_the_paper():
    shell = clam(5, 20)
    assert [shell.side(f) for f in ([0, 1, 2, 6, 7], [3, 4, 13, 14, 20], [0, 1, 13, 14, 20])] == [
        "top",
        "bottom",
        "bottom",
    ]
    assert not any(map(shell.is_facet, ([1, 2, 3, 6, 7], [3, 4, 13, 14, 15], [0, 1, 2, 14, 20])))


def test_the_neighbours_of_the_paper():
    assert {frozenset(f) for f in clam(9, 13).neighbours([0, 1, 6, 7, 8, 9, 11, 12, 13])} == {
        frozenset({1, 2, 6, 7, 8, 9, 11, 12, 13}),
        frozenset({0, 1, 5, 6, 8, 9, 11, 12, 13}),
        frozenset({0, 1, 7, 8, 9, 10, 11, 12, 13}),
        frozenset({0, 1, 5, 6, 7, 8, 11, 12, 13}),
        frozenset({0, 1, 6, 7, 9, 10, 11, 12, 13}),
        frozenset({0, 1, 6, 7, 8, 9, 10, 11, 13}),
    }
    assert (1, 2, 3, 4) in clam(4, 6).neighbours([0, 1, 2, 3])


@pytest.mark.parametrize(
    ("nodes", "degree", "values"),
    [
        (FIFTHS, 6, [1, "0.2501", "0.0372", "0.0002", "0.0002"]),
        ([1, "1/2", "1/4"], 2, [1, "3/10", "1/20"]),
        (FIFTHS, 5, [1, "1136/1875", "207/625", "92/625", "71/1875"]),
        ([1, "3/4", "1/2", "1/4"], 4, [1, "7/4", "9/4", 1]),
    ],
)
def test_the_repaired_walk_rejects_what_misleads_the_printed_one(nodes, degree, values):
    shell = Clam(nodes, degree)
    y = shell.walk(values).hyperplane
    assert min(dot(y, shell.vertex(k)) for k in range(degree + 1)) == 0 > dot(y, map(Fraction, values))


def test_heights():
    assert Clam(FIFTHS, 6).height([0, 1, 2, 6], [1, "0.2501", "0.0372", "0.0002", 0]) == Fraction(7, 32500)


@given(
    st.lists(fractions(0.125, 2), min_size=2, max_size=5, unique=True),
    st.lists(st.integers(-1, 6), min_size=5, max_size=9),
)
def test_the_walk_agrees_with_the_claim(nodes, x):
    values = [value_at(x, t) for t in nodes]
    walk = Clam(nodes, len(x) - 1).walk(values)
    assert bool(walk) == bool(nonnegative_interpolant(nodes, values, degree=len(x) - 1))
    assert not walk or (min(walk.sequence) >= 0 and [value_at(walk.sequence[::-1], t) for t in nodes] == values)


def test_nodes_that_the_paper_excludes_are_refused():
    with pytest.raises(InputError, match="distinct positive"):
        Clam([1, -1], 3)
