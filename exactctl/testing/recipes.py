"""For each kind, an exact problem of a family, and the part of its answer that the construction fixes."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ONE, TWO, ZERO, to_fraction
from ..algebra.polynomials import X
from ..api.performance import gain_margin
from . import planting
from .planting import Pick, product


class Plan(NamedTuple):
    """`parts` are a solver's arguments. In `planted`, "holds" is the verdict, and the other keys are figures."""

    parts: tuple[Any, ...]
    planted: dict[str, Any]


Build = Callable[[Pick, str, int], Plan]


def rounded(p: fmpq_poly) -> fmpq_poly:
    return fmpq_poly([fmpq(*float(to_fraction(c)).as_integer_ratio()) for c in p.coeffs()])


def _roots(pick: Pick, family: str, depth: int) -> Plan:
    """The first factor is left alone, mirrored or put on the axis."""
    side = pick(0, 2)
    first, *rest = planting.stable_factors(pick, family, depth)
    on_axis = X**2 + first[0] if first.degree() == 2 else X
    if family == "nearly-cancelling":  # a pair beside the axis and its near mirror image: odd coefficients cancel
        light = X**2 + X / 2 ** (depth // 2) + first[0]
        factors = [light, planting.stretched(light, 1 + TWO ** -(depth // 4 + 1))(X * (-1) ** side), *rest]
    else:
        factors = [(first, first(-X), on_axis if family == "near-boundary" else first)[side], *rest]
    counts = {"inside": 0, "boundary": 0, "outside": 0}
    for factor in factors:
        damping = factor[factor.degree() - 1] / factor[factor.degree()]
        counts["inside" if damping > 0 else "outside" if damping < 0 else "boundary"] += factor.degree()
    p = product(factors)
    return Plan((p / p[p.degree()],), {"holds": counts["inside"] == p.degree(), **counts})


def _real_roots(pick: Pick, family: str, depth: int) -> Plan:
    factors = planting.nearly_real_factors(pick, family, depth)
    count = sum(p.degree() for p in factors if p.degree() == 1 or p[1] ** 2 >= 4 * p[0])
    return Plan((product(factors),), {"count": count})


def _system(pick: Pick, family: str, depth: int) -> tuple[fmpq_poly, fmpq_poly]:
    """Strictly proper, with the DC gain 1, and already in floats. A zero may lie on either side."""
    zero = X + planting.size(pick) * (0, 1, -1)[side := pick(0, 2)]
    factors = planting.stable_factors(pick, family, depth)
    zeros = [zero] * bool(side and product(factors).degree() > 1)
    if family == "nearly-cancelling":
        slow = planting.stretched(factors[0], TWO ** -(depth // 4))
        zeros, factors = [*zeros, planting.stretched(slow, 1 + TWO ** -(depth // 2))], [*factors, slow]
    num, den = product(zeros), rounded(product(factors))
    return rounded(num * den[0] / num[0]), den


def _halves(p: fmpq_poly) -> tuple[fmpq_poly, fmpq_poly]:
    """The even and odd parts, the leading one first. On the axis one is real and the other imaginary."""
    leading = (p + p(-X) * (-1) ** p.degree()) / 2
    return leading, p - leading


def _either(closed_form: Callable[[fmpq_poly], Plan], general: Build) -> Build:
    """One problem in four has its answer in closed form, for any Hurwitz polynomial."""

    def build(pick: Pick, family: str, depth: int) -> Plan:
        if pick(0, 3) == 3:
            return closed_form(_system(pick, family, depth)[1])
        return general(pick, family, depth)

    return build


def _plain(pick: Pick, family: str, depth: int, **planted: Any) -> Plan:
    return Plan(_system(pick, family, depth), planted)


def _loop(pick: Pick, family: str, depth: int) -> Plan:
    """A system behind an integrator, at a stable gain. Near the boundary, that gain is almost the critical one."""
    share = 1 - TWO**-depth if family == "near-boundary" else TWO ** -pick(1, 4)
    num, den = _system(pick, "ordinary" if family == "near-boundary" else family, depth)
    den, gain = den * X, ONE
    for _ in range(8):
        margin = gain_margin({"num": (num * gain).coeffs()[::-1], "den": den.coeffs()[::-1]}, digits=20)
        if margin.verdict == "proved":
            if not isinstance(upper := margin.values["upper"], float):
                gain *= fmpq(*float(upper).as_integer_ratio())
            break
        gain /= 2**16
    return Plan((rounded(num * gain * share), den), {})


def _unit_peak(p: fmpq_poly) -> Plan:
    """|O / (E + O)| <= 1, with equality at the roots of E."""
    return Plan((_halves(p)[1], p), {"norm": ONE})


def _known_energy(p: fmpq_poly) -> Plan:
    """Routh's table for the integral of |O / (E + O)|^2 has one term."""
    return Plan((_halves(p)[1], p), {"squared": p[p.degree() - 1] / 2})


def _margin_of_two(p: fmpq_poly) -> Plan:
    """At the gain k the closed loop is E + (2 - k) O, which by Hermite and Biehler is stable exactly for k < 2."""
    return Plan((-_halves(p)[1], p + _halves(p)[1]), {"lower": ZERO, "upper": TWO})


def _lossless(p: fmpq_poly) -> Plan:
    """O / E is imaginary all along the axis."""
    return Plan(_halves(p)[::-1], {"degrees": fmpq(90)})


def _nearly_passive(pick: Pick, family: str, depth: int) -> Plan:
    """Re O / (E + O) is nonnegative and 0 at infinity, so the sign of a constant added to it decides."""
    sign, p = (1, -1)[pick(0, 1)], _system(pick, family, depth)[1]
    shift = sign * TWO ** -(depth if family == "near-boundary" else 2)
    return Plan((_halves(p)[1] + shift * p, p), {"holds": sign > 0})


def _clam(pick: Pick, family: str, depth: int) -> Plan:
    """A point of a facet, plus or minus a little of a vertex off it. Gale's evenness condition gives the facet.

    The degree is so low that each power of a node is a float: a solver's matrix is then exactly the problem's.
    """
    sign, nodes = (1, -1)[pick(0, 1)], planting.nodes(pick, family, depth)
    most = min(24, 53 // max(t.p.bit_length() for t in nodes))
    degree = min(len(nodes) + pick(0, 20), most)
    facet = [0] * (1 - len(nodes) % 2)
    for pairs_left in range((len(nodes) - 1) // 2, 0, -1):
        start = min(max(facet, default=-1) + 1 + pick(0, 8), degree + 1 - 2 * pairs_left)
        facet += [start, start + 1]
    others = [k for k in range(degree + 1) if k not in facet]
    vertex = others[min(pick(0, 20), len(others) - 1)]
    weight = TWO ** (depth // 2) if family == "nearly-cancelling" else ONE
    x = {k: weight * planting.size(pick) for k in facet}
    x[vertex] = sign * TWO ** -(depth if family == "near-boundary" else 1)
    return Plan((nodes, [sum((c * t**k for k, c in x.items()), ZERO) for t in nodes], degree), {"holds": sign > 0})


class Recipe(NamedTuple):
    """`keys` name the parts in a claim, and `figure` is what a solver means by a bare number.

    `depth` bounds the hardness. It is low for responses, whose search follows every swing.
    """

    build: Build
    keys: tuple[str, ...]
    figure: str = ""
    depth: int = 50
    times: tuple[str, ...] = ("continuous", "discrete")


_ONE_TIME = ("continuous",)
RECIPES = {
    "stable": Recipe(_roots, ("polynomial",), depth=60),
    "real-roots": Recipe(_real_roots, ("polynomial",), "count", 60, _ONE_TIME),
    "nonnegative-interpolant": Recipe(_clam, ("nodes", "values", "degree"), times=_ONE_TIME),
    "gain-margin": Recipe(_either(_margin_of_two, _loop), ("plant",), "upper", 40),
    "phase-margin": Recipe(_either(_lossless, _loop), ("plant",), "degrees", 40),
    "delay-margin": Recipe(_loop, ("plant",), "seconds", 40, _ONE_TIME),
    "hinf-norm": Recipe(_either(_unit_peak, _plain), ("system",), "norm", 40),
    "h2-norm": Recipe(_either(_known_energy, _plain), ("system",), "norm", 40),
    "strictly-positive-real": Recipe(_nearly_passive, ("system",)),
    "step-response": Recipe(partial(_plain, final=ONE), ("system",), "peak", 8),
}
