"""No label can be earned by a false statement, or by checking nothing."""

import pytest
import sympy

import exactctl
import proofs
from proofs import Failed

a, b = sympy.symbols("a b")
TRUE = proofs.facts(True, about="a truth")


def test_labels_say_what_ran():
    assert proofs.symbolically(lambda n: (a**n - 1) / (a - 1) - sum(a**k for k in range(n)), "n =", range(1, 5)) == (
        proofs.Finding("proved symbolically", "n = 1 to 4")
    )
    assert proofs.exhaustively(lambda k: None if k % 2 else k < 9, range(9), "k").extent == "k: 5 cases"
    assert proofs.sampled(lambda x: x < 1, lambda rng: rng.random(), 7, "draws") == proofs.Finding("sampled", "7 draws")


@pytest.mark.parametrize(
    "broken",
    [
        lambda: proofs.symbolically(lambda: (a + b) ** 2 - a**2 - b**2, "all"),
        lambda: proofs.symbolically(lambda: a > 0, "all"),
        lambda: proofs.symbolically(lambda n: [], "n =", [1]),
        lambda: proofs.symbolically(lambda n: a - a, "n =", []),
        lambda: proofs.exhaustively(lambda k: exactctl.stable([1, 1, 1, k]), [0.5, 1], "k"),
        lambda: proofs.exhaustively(lambda k: None, range(3), "k"),
        lambda: proofs.sampled(lambda x: x < 0.9, lambda rng: rng.random(), 100, "draws"),
        lambda: proofs.facts(True, [True, False], about="these"),
        lambda: proofs.facts(1, about="a number"),
        lambda: proofs.facts(exactctl.Result(exactctl.stable([1, -1]).to_dict() | {"verdict": "proved"}), about="this"),
        lambda: proofs.false_as_printed("none", False, corrected="it", finding=TRUE),
        lambda: proofs.false_as_printed("one", True, corrected="it", finding=proofs.not_checked("why")),
    ],
)
def test_a_broken_check_fails(broken):
    with pytest.raises(Failed):
        broken()
