import pytest

from exactctl import stable
from exactctl.reporting.decimals import short


@pytest.mark.parametrize(
    ("node", "text"),
    [
        ("1/3", "1/3"),
        ("-1/8", "-0.125"),
        ("1000/7", "142.857"),
        ("9999999/10000000", "1"),
        ("1200000", "1200000"),
        ("3" + "0" * 5000, "3e5000"),
        ("1/4" + "0" * 400, "2.5e-401"),
        ({"lo": "141421356/100000000", "hi": "141421357/100000000"}, "1.41421"),
    ],
    ids=lambda x: str(x)[:12],
)
def test_short(node, text):
    assert short(node) == text


@pytest.mark.parametrize(
    ("p", "words"),
    [
        ("(s^2 + 1)(s + 1)", "2 roots on the imaginary axis, at ±1j"),
        ("(z + 1)(z^2 - z + 1)", "3 roots on the unit circle, at -1, 0.5 ± 0.866025j"),
        ("z - 1 - 1e-30", "1 root outside the unit circle, at 1 (by up to 1e-30)"),
        ("s - 1 + 2j", "1 root in the right half-plane, at 1 - 2j"),
    ],
)
def test_reasons(p, words):
    assert stable(p).message == f"not stable: {words}"
