"""What chapters V to VIII share. A polynomial is a SymPy Poly in s, and a system is a pair (numerator, denominator)."""

from itertools import pairwise
from math import inf, prod

import numpy
import sympy
from sympy import QQ, I, Poly, Rational

import exactctl

from .. import holds
from ..decimals import ends

s, t = sympy.symbols("s t")
w = sympy.Symbol("w", real=True)
SIGNS = {"positive": 1, "negative": -1}


def poly(coefficients, variable=s):
    """From an expression, or from exact coefficients with the highest power first, as a list or parted by spaces."""
    if isinstance(coefficients, str):
        coefficients = [Rational(c) for c in coefficients.split()]
    return Poly(coefficients, variable, domain=QQ)


def generic(name, degree, monic=False):
    """A polynomial in s, as an expression, whose coefficients are real symbols."""
    terms = sum(sympy.Symbol(f"{name}{k}", real=True) * s**k for k in range(degree + 1 - monic))
    return terms + int(monic) * s**degree


def system(num, den):
    return {"num": num.all_coeffs(), "den": den.all_coeffs()}


def closed(plant, controller):
    return plant[0] * controller[0] + plant[1] * controller[1]


def coprime(num, den):
    return num.gcd(den).degree() == 0


def hurwitz(p):
    return not p.is_zero and holds(exactctl.stable(p.all_coeffs()))


def proved_values(result):
    """The values of a claim that the checker accepts as proved, and otherwise none."""
    return result.values if holds(result) else {}


def root_near(p, real, imaginary, radius):
    """Exactly one root lies in the disc."""
    shifted = p.set_domain(sympy.QQ_I).shift(Rational(real) + I * Rational(imaginary))
    result = exactctl.stable(shifted.all_coeffs(), radius=radius)
    return exactctl.check(result).valid and result.values["inside"] == 1


def sign(p, lo, hi):
    """1 or -1 if p has that strict sign all over the closed interval, and otherwise 0."""
    return SIGNS.get(exactctl.sign_on_interval(p.all_coeffs(), [lo, hi]), 0)


def never_negative(p, lo, hi):
    return exactctl.sign_on_interval(p.all_coeffs(), [lo, hi]) in ("positive", "nonnegative", "zero")


def between(roots):
    """A rational below the roots, one in each gap, and one above."""
    bounds = [[Rational(end) for end in ends(root)] for root in roots]
    if not bounds:
        return [Rational(1)]
    return [bounds[0][0] - 1, *((low[1] + high[0]) / 2 for low, high in pairwise(bounds)), bounds[-1][1] + 1]


def on_axis(p):
    """The real and imaginary parts of p(jw), as polynomials in w. The coefficients may be complex."""
    parts = [(c * I**k).expand().as_real_imag() for k, c in enumerate(reversed(p.all_coeffs()))][::-1]
    return poly([re for re, _ in parts], w), poly([im for _, im in parts], w)


def mirrored(p):
    return p.compose(poly(-s))


def stable_range(base, step, decay=0):
    """The intervals of real t for which base + t step has its roots left of -decay."""
    terms = {"terms": [base.all_coeffs(), step.all_coeffs()]}
    result = exactctl.stabilizable(polynomial=terms, parameters=["t"], require=[{"claim": "stable", "decay": decay}])
    return result.values["intervals"] if holds(result) else []


def crossings(base, step):
    """For complex polynomials: the real t at which base + t step loses degree or has roots that mirror each other in
    the imaginary axis, as a root on it does. Stability is the same all the way between two. None if that is every t."""
    parts = [Poly(a, w, t) + Poly(t, w, t) * Poly(b, w, t) for a, b in zip(on_axis(base), on_axis(step), strict=True)]
    degree = max(base.degree(), step.degree())
    top = (base.nth(degree) + w * step.nth(degree)).as_real_imag()
    resultant = parts[0].resultant(parts[1]) * poly((top[0] ** 2 + top[1] ** 2).subs(w, t), t)
    return None if resultant.is_zero else proved_values(exactctl.real_roots(resultant.all_coeffs()))["roots"]


def complex_stable_range(base, step):
    """The open intervals of real t for which the complex base + t step is Hurwitz and of full degree."""
    if (roots := crossings(base, step)) is None:
        return []
    return [gap for gap, at in zip(pairwise([-inf, *roots, inf]), between(roots)) if hurwitz(base + step * at)]


def starts_at_zero(intervals):
    """One of the intervals holds every small positive number."""
    return any(ends(lo)[1] <= 0 < ends(hi)[0] for lo, hi in intervals)


def chebyshev_fit(function, degree, lo, hi):
    """A rational polynomial in w near the interpolant at Chebyshev's nodes. Floats propose it: bound its error."""
    series = numpy.polynomial.Chebyshev.interpolate(function, degree, [lo, hi]).coef
    terms = (sympy.chebyshevt_poly(k, w, polys=True) * Rational(round(c * 10**6), 10**6) for k, c in enumerate(series))
    return sum(terms, poly(0, w)).compose(poly((2 * w - lo - hi) / (hi - lo), w))


def draw_polynomial(rng, degree, monic=False, size=4):
    """Integer coefficients, and exactly that degree."""
    lead = 1 if monic else rng.choice((-1, 1)) * rng.randint(1, size)
    return poly([lead, *(rng.randint(-size, size) for _ in range(degree))])


def draw_hurwitz(rng, degree):
    pairs = rng.randint(0, degree // 2)
    factors = [poly([1, rng.randint(1, 4), rng.randint(1, 9)]) for _ in range(pairs)]
    return prod(factors + [poly([1, Rational(rng.randint(1, 8), 2)]) for _ in range(degree - 2 * pairs)], start=poly(1))


def draw_system(rng, order, lag=0):
    """Coprime, with a monic denominator and a relative degree of at least `lag`."""
    while True:
        found = draw_polynomial(rng, rng.randint(0, order - lag)), draw_polynomial(rng, order, monic=True)
        if coprime(*found):
            return found


def stabilizes(plant, controller):
    return holds(exactctl.stable(system(*plant), system(*controller)))


def draw_stable_loop(rng, plant_lag=0, controller_lag=0):
    """A plant of order 1 to 3, and a controller of order at most 2 that stabilizes it."""
    while True:
        plant = draw_system(rng, rng.randint(1, 3), plant_lag)
        controller = draw_system(rng, rng.randint(controller_lag, 2), controller_lag)
        loop = closed(plant, controller)
        if all(c * loop.LC() > 0 for c in loop.all_coeffs()) and not loop.is_zero and stabilizes(plant, controller):
            return plant, controller


def at_infinity(num, den):
    return num.nth(den.degree()) / den.LC()
