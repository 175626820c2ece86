"""The algebra under the claims, as plain functions. They take any input that a claim takes, and give Fractions.

Polynomials are lists with the highest power first.
"""

from fractions import Fraction
from typing import Any

from flint import fmpq_poly

from ..algebra import descartes, isolation
from ..algebra.isolation import Sign
from ..algebra.numbers import need_room, to_fraction
from ..algebra.polynomials import even_odd as split
from ..checker import limits
from ..errors import InputError
from ..reading import arrays, polynomials
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..stability.reflection import exact_step_down, step_up


def _real(polynomial: Any) -> fmpq_poly:
    claim = Claim({"polynomial": polynomial})
    return claim.required("polynomial", lambda x: polynomials.real(claim.polynomial(x)))


def _listed(p: fmpq_poly) -> list[Fraction]:
    return [to_fraction(c) for c in reversed(p.coeffs())] or [Fraction(0)]


def _ends(interval: Any) -> tuple[isolation.End, isolation.End]:
    claim = Claim({"interval": interval})
    return claim.required("interval", claim.interval)


def reflection_coefficients(polynomial: Any) -> list[Fraction]:
    """k_1, ..., k_n, where k_i = -a_i(0) for the monic a_i. The polynomial is Schur stable when every |k_i| < 1.

    >>> reflection_coefficients("z^2 - 0.75z + 0.5")
    [Fraction(1, 2), Fraction(-1, 2)]
    """
    p = _real(polynomial).numer()
    found = [to_fraction(k) for k in exact_step_down(p)]
    if len(found) < p.degree():
        raise InputError(f"k_{p.degree() + 1 - len(found)} has modulus 1, so the earlier coefficients are not defined")
    return found[::-1]


def from_reflection_coefficients(coefficients: Any) -> list[Fraction]:
    """The monic polynomial with the reflection coefficients k_1, ..., k_n.

    >>> from_reflection_coefficients(["1/2", "-1/2"])
    [Fraction(1, 1), Fraction(-3, 4), Fraction(1, 2)]
    """
    claim = Claim({"coefficients": coefficients})
    ks = claim.required("coefficients", lambda x: arrays.vector(x, claim.numbers.real, limits.DEGREE))
    need_room(len(ks), sum(k.height_bits() for k in ks))
    return _listed(step_up(ks))


def even_odd(polynomial: Any) -> tuple[list[Fraction], list[Fraction]]:
    """E and O with p(s) = E(s^2) + s O(s^2), so that p(jw) = E(-w^2) + jw O(-w^2).

    >>> even_odd([1, 2, 3, 4])
    ([Fraction(2, 1), Fraction(4, 1)], [Fraction(1, 1), Fraction(3, 1)])
    """
    p = _real(polynomial)
    even, odd = (_listed(fmpq_poly(part, p.denom())) for part in split(p.numer()))
    return even, odd


def descartes_bound(polynomial: Any, interval: Any = (0, "inf")) -> int:
    """Descartes' rule: it exceeds the number of roots in the open interval, with multiplicity, by an even number.

    >>> descartes_bound("x^2 - x + 1")
    2
    """
    p, (lo, hi) = _real(polynomial).numer(), _ends(interval)
    return 0 if lo is not None and lo == hi else descartes.roots_at_most(p, lo, hi)


def poincare_bound(polynomial: Any, power: int) -> int:
    """The sign changes of (x + 1)^power p(x): a bound on the positive roots that never rises with the power.

    >>> poincare_bound("x^2 - x + 1", 1)
    0
    """
    times = Claim({"power": power}).required("power", lambda x: integer(x, 0, limits.DEGREE))
    return descartes.poincare(_real(polynomial).numer(), times)


def isolate_real_roots(polynomial: Any, interval: Any = ("-inf", "inf")) -> list[tuple[Fraction, Fraction, int]]:
    """(lo, hi, multiplicity) for each distinct root in the closed interval, in order.

    The root is lo if lo == hi, and else strictly between them.

    >>> isolate_real_roots("(x - 1)^2 (x^2 - 2)", [0, "inf"])
    [(Fraction(1, 1), Fraction(1, 1), 2), (Fraction(5, 4), Fraction(3, 2), 1)]
    """
    roots = isolation.isolate(_real(polynomial).numer(), *_ends(interval)).roots
    return [(to_fraction(root.lo), to_fraction(root.hi), root.multiplicity) for root in roots]


def sign_on_interval(polynomial: Any, interval: Any = ("-inf", "inf")) -> Sign:
    """On the closed interval: positive, nonnegative (it touches 0), negative, nonpositive, zero or mixed.

    >>> sign_on_interval("(x^2 - 2)^2", [0, 2])
    'nonnegative'
    """
    claim = Claim({"polynomial": polynomial})
    p = claim.required("polynomial", lambda x: polynomials.real(polynomials.polynomial(x, claim.numbers, claim.clock)))
    return isolation.sign_on(p.numer(), *_ends(interval))


def transfer_function(system: Any) -> dict[str, list[Fraction]]:
    """`num` and a monic `den` of a system with one input and one output. No common factor is cancelled.

    >>> transfer_function({"A": [[0, 1], [-2, -3]], "B": [0, 1], "C": [1, 0]})
    {'num': [Fraction(1, 1)], 'den': [Fraction(1, 1), Fraction(3, 1), Fraction(2, 1)]}
    """
    claim = Claim({"system": system})
    tf = claim.required("system", lambda x: claim.system(x).transfer_function())
    return {"num": _listed(tf.num), "den": _listed(tf.den)}
