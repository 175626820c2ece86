"""Chapter VII: signs that hold for every response within a box of errors. H(jw) = Hr + jw Hi."""

from itertools import product
from math import prod

import sympy
from sympy import I, Rational

import exactctl

from .. import effort, false_as_printed, holds, sampled, statement, symbolically
from .loops import draw_system, generic, poly, s, stabilizes, system, w

RESPONSE = sympy.symbols("M Hr Hi", real=True)


def parts(controller, square, real, imaginary):
    """delta_r and delta_i, from |H|^2, Hr and Hi."""
    num, den = (sympy.sympify(p).subs(s, I * w) for p in controller)
    value = sympy.expand(square * num + (real - I * w * imaginary) * den)
    return value.coeff(I, 0), sympy.expand(value.coeff(I) / w)


def any_controller(order):
    return generic("n", order), generic("d", order, monic=True)


def mean_of_vertices(which):
    """The value at the errors (2 t - 1) mu is a mean of the vertices' values, whose weights are products of t and 1 -
    t."""

    def identities(order):
        shares, bounds = sympy.symbols("t:3"), sympy.symbols("mu:3")
        form = sympy.Poly(parts(any_controller(order), *RESPONSE)[which], *RESPONSE)
        fit = sympy.symbols("P:3")

        def place(point):
            return [p + (2 * x - 1) * mu for p, x, mu in zip(fit, point, bounds)]

        weights = {v: prod(t if x else 1 - t for t, x in zip(shares, v)) for v in product((0, 1), repeat=3)}
        yield sum(weights.values()) - 1
        for monomial in form.monoms():
            term = sympy.Lambda(RESPONSE, prod(x**k for x, k in zip(RESPONSE, monomial)))
            yield term(*place(shares)) - sum(weight * term(*place(v)) for v, weight in weights.items())

    return symbolically(identities, "any fit, box, frequency and controller of order", range(effort(4, 9)))


def tail_vertices_cancel(order):
    """At |H|^2 = 0 the vertices come in pairs of opposite values, and one of those is not the zero polynomial in w."""
    size = sympy.Symbol("epsilon", positive=True)
    values = {v: parts(any_controller(order), 0, v[0] * size, v[1] * size)[1] for v in product((1, -1), repeat=2)}
    yield [value + values[-a, -b] for (a, b), value in values.items()]
    leading = values[1, 1] + (-1) ** (order + 1) * values[1, -1]
    yield sympy.Poly(leading, w).LC().is_nonzero


@statement("Lemma 27")
def vertices_bound_the_real_part():
    """If delta_r is nonnegative on a band at the eight vertices of the box of errors, then it is for the true plant."""
    return mean_of_vertices(0)


@statement("Lemma 28")
def the_tail_lemma_is_vacuous():
    """If delta_i has a weak sign beyond the band at the vertices of a box around H = 0, then it has for the true plant.
    This holds vacuously: no controller meets the hypothesis."""
    return symbolically(tail_vertices_cancel, "any box and controller of order", range(effort(4, 9)))


@statement("Lemma 29")
def vertices_bracket_a_root():
    """If delta_i has opposite weak signs at the ends of a band at all eight vertices, then it has opposite strict signs
    there for the true plant.

    In the counterexample Hi = -1/(1 + w^2), and only Hi enters delta_i."""
    imaginary = parts((1, s**2 + 1), *RESPONSE)[1]
    fit, bound = Rational(-3, 5), Rational(2, 5)
    return false_as_printed(
        "For 1/(s + 1) under 1/(s^2 + 1), with Hi = -0.6 +- 0.4, the band from 1 to 2 passes and delta_i(1) is 0",
        [
            [abs(-1 / (1 + Rational(end) ** 2) - fit) <= bound for end in (0, 2)],
            imaginary.subs(w, 1) == 0,
            [imaginary.subs({w: 2, RESPONSE[2]: fit + side * bound}) < 0 for side in (1, -1)],
        ],
        corrected="strict signs at the vertices are needed",
        finding=mean_of_vertices(1),
    )


@statement("Theorem 11")
def the_main_theorem_is_vacuous():
    """A controller that meets (7.3) to (7.8) at all vertices stabilizes. This holds vacuously: none meets the tail
    condition (7.8), with or without the sign I0 that it lacks."""
    return symbolically(tail_vertices_cancel, "any box and controller of order", range(effort(4, 9)))


@statement("Theorem 11, with another tail")
def data_decide_stability():
    """Bounds on the response within the band, |HC| < 1 beyond it, and the number of unstable poles can decide
    stability.

    The plant is a sum of terms b/(s + a), so its slope is at most the sum of |b|/a^2, and its tail that of |b|/w."""

    def test(case):
        terms, controller = case
        grid = [Rational(k, 4) for k in range(49)]
        result = exactctl.stable_from_data(
            [
                [x, sum(b * a / (a**2 + x**2) for b, a in terms), sum(-b * x / (a**2 + x**2) for b, a in terms)]
                for x in grid
            ],
            system(*controller),
            error=0,
            slope=sum(Rational(abs(b), a**2) for b, a in terms),
            tail=sum(Rational(abs(b), 12) for b, _ in terms),
            unstable_poles=sum(a < 0 for _, a in terms),
        )
        plant = [poly(p) for p in sympy.fraction(sympy.cancel(sum(b / (s + a) for b, a in terms)))]
        return None if result.verdict == "unknown" else holds(result) == stabilizes(plant, controller)

    def draw(rng):
        terms = [(rng.choice((-1, 1, 2)), a) for a in rng.sample((-1, 1, 2, 3), rng.randint(1, 2))]
        return terms, draw_system(rng, rng.randint(0, 1))

    return sampled(test, draw, effort(12, 120), "loops that exact samples decide, each as its model does")
