"""Complete isolation of real roots by Descartes bisection, and the sign of a polynomial on an interval."""

from dataclasses import dataclass
from math import prod
from typing import Literal, NamedTuple

from flint import fmpq, fmpz_poly

from .descartes import roots_at_most
from .numbers import TWO, Interval, sign
from .real_root import RealRoot, split_point

End = fmpq | None
Sign = Literal["positive", "nonnegative", "negative", "nonpositive", "zero", "mixed"]


@dataclass(frozen=True)
class Isolation:
    """The distinct real roots in increasing order, with the proof that there are no others."""

    roots: list[RealRoot]
    factors: list[tuple[fmpz_poly, int]]
    cuts: list[fmpq]

    def proof(self) -> dict[str, object]:
        return {"factors": [{"polynomial": f, "power": power} for f, power in self.factors], "cuts": self.cuts}


def isolate(p: fmpz_poly, lo: End = None, hi: End = None) -> Isolation:
    """The real roots of a nonzero p in the closed interval; None is an infinite end."""
    factors = p.factor_squarefree()[1]
    radical = prod((f for f, _ in factors), start=fmpz_poly([1]))
    cuts: list[fmpq]
    if lo is not None and lo == hi:
        spans, cuts = [Interval(lo, lo)] * (radical(lo) == 0), []
    else:
        spans, cuts = _bisect(radical, lo, hi)
        first, last = ([Interval(x, x)] if x is not None and radical(x) == 0 else [] for x in (lo, hi))
        spans = first + spans + last
    return Isolation([_root(span, factors) for span in spans], factors, cuts)


class _Piece(NamedTuple):
    lo: End
    hi: End
    parent_bound: int
    stuck: int  # for how many splits the bound has not fallen


class _Closed(NamedTuple):
    """Marks the end of a piece's subtree: its bound, and how many roots and cuts came before it."""

    bound: int
    roots: int
    cuts: int


def _bisect(p: fmpz_poly, lo: End, hi: End) -> tuple[list[Interval], list[fmpq]]:
    """Split until Descartes' rule gives 0 or 1; by Vincent's theorem that ends for a squarefree p.

    A piece whose bound turns out to be attained needs none of its inner cuts in the proof.
    """
    spans: list[Interval] = []
    cuts: list[fmpq] = []
    work: list[_Piece | _Closed | fmpq] = [_Piece(lo, hi, 0, 0)]
    while work:
        task = work.pop()
        if isinstance(task, _Closed):
            if len(spans) - task.roots == task.bound:
                del cuts[task.cuts :]
        elif isinstance(task, fmpq):
            cuts.append(task)
            if p(task) == 0:
                spans.append(Interval(task, task))
        elif (bound := roots_at_most(p, task.lo, task.hi)) == 1:
            spans.append(_bracket(p, task.lo, task.hi))
        elif bound > 1:
            stuck = task.stuck + 1 if bound == task.parent_bound else 0
            cut = cut_point(p, task.lo, task.hi, bound, stuck)
            left, right = _Piece(task.lo, cut, bound, stuck), _Piece(cut, task.hi, bound, stuck)
            work += [_Closed(bound, len(spans), len(cuts)), right, cut, left]
    return spans, cuts


def cut_point(p: fmpz_poly, lo: End, hi: End, bound: int, stuck: int) -> fmpq:
    """Where to split. At the heart of a cluster of k roots is a root of the (k-1)-th derivative: aim ever closer."""
    if lo is not None and hi is not None and stuck >= 4 and stuck % 2 == 0:
        for _ in range(bound - 1):
            p = p.derivative()
        if sign(p(lo)) * sign(p(hi)) < 0:
            bits = min(4 << (stuck // 2), 64 + 2 * max(p.height_bits(), (hi - lo).height_bits()))
            for x in RealRoot(p, lo, hi).narrowed((hi - lo) / TWO**bits).interval:
                if lo < x < hi:
                    return x
    return split_point(lo, hi)


def _bracket(p: fmpz_poly, lo: End, hi: End) -> Interval:
    """Finite ends that are not roots, around the one root in the open interval."""
    left = sign(p.leading_coefficient() * (-1) ** p.degree() if lo is None else p(lo) or p.derivative()(lo))
    lo_fits, hi_fits = (x is not None and p(x) != 0 for x in (lo, hi))
    while lo is None or hi is None or not (lo_fits and hi_fits):
        x = split_point(lo, hi)
        side = sign(p(x)) * left
        if side == 0:
            return Interval(x, x)
        if side > 0:
            lo, lo_fits = x, True
        else:
            hi, hi_fits = x, True
    return Interval(lo, hi)


def _root(span: Interval, factors: list[tuple[fmpz_poly, int]]) -> RealRoot:
    owners = (pair for pair in factors if len(factors) == 1 or sign(pair[0](span.lo)) * sign(pair[0](span.hi)) <= 0)
    f, power = next(owners)
    if f.degree() == 1:
        return RealRoot(f, fmpq(-f[0], f[1]), fmpq(-f[0], f[1]), power)
    return RealRoot(f, span.lo, span.hi, power)


def gaps(roots: list[RealRoot], lo: End, hi: End) -> list[fmpq]:
    """One point, which is no root, from each stretch of [lo, hi] that the roots leave."""
    points = []
    for before, after in zip([None, *roots], [*roots, None]):
        a, b = before.hi if before else lo, after.lo if after else hi
        if a is None or a != b:
            points.append(split_point(a, b))
        elif all(root is None or root.lo != root.hi for root in (before, after)):
            points.append(a)
    return points


def sign_on(p: fmpz_poly, lo: End, hi: End) -> Sign:
    """The sign on a closed interval. A root of even multiplicity, or at an end, only touches zero."""
    if p.is_zero():
        return "zero"
    roots = isolate(p, lo, hi).roots
    signs = {sign(p(x)) for x in gaps(roots, lo, hi)}
    if signs == {1}:
        return "nonnegative" if roots else "positive"
    if signs == {-1}:
        return "nonpositive" if roots else "negative"
    return "mixed" if signs else "zero"
