"""Chapter V: the same conditions in discrete time. The polynomials are written in s, and read as ones in z."""

import sympy
from sympy import I, Rational

import exactctl

from .. import effort, false_as_printed, holds, refuted, sampled, statement, symbolically
from .ch5_continuous import changes_fall_to_zero, dominant_real_poles, with_poles
from .loops import coprime, draw_polynomial, poly, system


def nonnegative(num, den):
    return exactctl.nonnegative_impulse(system(num, den), time="discrete")


def changes_sign(num, den):
    return [refuted(nonnegative(side * num, den)) for side in (1, -1)]


def draw_poles(rng, count):
    """Poles inside the unit circle, with moduli that often tie."""
    places = [(5, 0), (-5, 0), (3, 4), (-4, 3), (0, 5), (7, 0), (-8, 0), (2, 0), (1, 1), (0, 0)]
    return [(Rational(re, 10), Rational(im, 10)) for re, im in rng.choices(places, k=count)]


@statement("Lemma 17")
def zero_beyond_one_forces_a_sign_change():
    """A stable discrete system other than 0 with a real zero at z >= 1 has an impulse response that changes sign."""

    def draw(rng):
        num = draw_polynomial(rng, rng.randint(0, 2)) * poly([2, -rng.randint(2, 6)])
        return num, with_poles(draw_poles(rng, num.degree() + 1))

    return sampled(lambda case: changes_sign(*case), draw, effort(20, 200), "systems with such a zero")


@statement("Lemma 18")
def a_positive_pole_dominates():
    """If a discrete impulse response keeps its sign, a positive real pole has the largest modulus, and the highest
    multiplicity among the poles of that modulus."""

    def test(case):
        num, poles = case
        dominant = dominant_real_poles(poles, lambda re, im: re**2 + im**2)
        if not coprime(num, with_poles(poles)) or any(pole >= 0 for pole in dominant):
            return None
        return changes_sign(num, with_poles(poles))

    def draw(rng):
        poles = draw_poles(rng, rng.randint(1, 3))
        return draw_polynomial(rng, rng.randrange(len(poles))), poles

    return false_as_printed(
        "1/z and (z + 1/2)/((z + 1/2)(z - 1/4)) have nonnegative responses",
        [nonnegative(poly(1), poly([1, 0])), nonnegative(poly("1 1/2"), poly("1 1/2") * poly("1 -1/4"))],
        corrected="the response must not end, and numerator and denominator must be coprime",
        finding=sampled(test, draw, effort(30, 300), "systems with no such pole, each with both signs"),
    )


@statement("Lemma 19")
def discrete_numerators_lose_their_sign_changes():
    """With a nonnegative discrete impulse response, the sign changes of (z + 1)^k N(z) are even and fall to 0."""

    def draw(rng):
        num = draw_polynomial(rng, rng.randint(1, 3), monic=True, size=2)
        return num, poly([1, Rational(-rng.randint(5, 9), 10)]) ** (num.degree() + 1)

    num = poly("1 -1/4")
    return false_as_printed(
        "(z - 1/4)/(z (z - 1/2)) has a nonnegative response, and its positive zero leaves a sign change for every k",
        [nonnegative(num, poly("1 -1/2 0")), exactctl.real_roots(num, interval=["1/8", "inf"], count=1)],
        corrected="only zeros at z >= 1 are ruled out, so count in (z + 1)^k N(z + 1)",
        finding=sampled(
            lambda case: changes_fall_to_zero(case[0].shift(1)) if holds(nonnegative(*case)) else None,
            draw,
            effort(25, 250),
            "systems with a nonnegative response",
        ),
    )


def largest_modulus_stays_rightmost():
    """The shortfall in real part is a sum of two terms, neither of them negative for r <= rho < 1."""
    rho, r, cosine, sine = sympy.symbols("rho r cosine sine", real=True)
    z = r * (cosine + I * sine)
    size = r**2 + 2 * r * cosine + 1
    real_part = sympy.re(sympy.expand((z - 1) * sympy.conjugate(z + 1))).subs(sine**2, 1 - cosine**2) / size
    shortfall = 2 * (rho - r) / ((rho + 1) * (r + 1)) + 2 * r * (1 - r) * (1 - cosine) / ((1 + r) * size)
    yield sympy.expand((z + 1) * sympy.conjugate(z + 1)).subs(sine**2, 1 - cosine**2) - size
    yield (rho - 1) / (rho + 1) - real_part - shortfall


@statement("Lemma 20")
def the_bilinear_map_keeps_dominance():
    """If rho > 0 is a root of largest modulus of a Schur polynomial, then s = (z - 1)/(z + 1) takes every root to a
    real part of at most (rho - 1)/(rho + 1)."""
    return symbolically(largest_modulus_stays_rightmost, "any root of modulus r <= rho < 1")


@statement("Lemma 20, proof")
def dominance_does_not_come_back():
    """Conversely, a positive root whose image is rightmost has the largest modulus."""
    small, large = Rational(1, 2), Rational(-9, 10)
    return false_as_printed(
        "The roots 0.5 and -0.9 go to -1/3 and -19",
        [[(z - 1) / (z + 1) for z in (small, large)] == [Rational(-1, 3), -19], abs(large) > small],
        corrected="only the lemma's own direction holds",
        finding=symbolically(largest_modulus_stays_rightmost, "any root of modulus r <= rho < 1"),
    )
