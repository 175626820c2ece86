"""Roughly where the roots on and beyond the boundary are. This is for people to read: no verdict rests on it."""

from typing import Any

from flint import acb, acb_poly, arb

from ..algebra.balls import precision
from ..algebra.polynomials import ComplexPoly
from ..model.outcome import Table
from ..model.region import Region
from .counts import Culprit, RootCounts

_SHOWN = 6
_DEGREE, _BITS = 24, 4000  # past these, finding the roots would cost more than the proof


def describe_places(counts: RootCounts, region: Region, only_of: ComplexPoly | None = None) -> Table:
    """Some distinct roots of each class, and by how much the worst lies outside; `only_of` weeds out conjugates."""
    with precision(160):
        on = [z for culprit in counts.culprits for z in _on_boundary(culprit, region)]
        beyond = [z for culprit in counts.culprits for z in _beyond(culprit, region)]
        if only_of is not None:
            p = acb_poly([acb(arb(only_of.re[k]), arb(only_of.im[k])) for k in range(only_of.degree() + 1)])
            on, beyond = ([z for z in group if p(z).contains(acb(0))] for group in (on, beyond))
        beyond.sort(key=lambda z: (-_excess(z, region)).mid())
        notes: Table = {name: _listed(group) for name, group in (("on_boundary", on), ("beyond", beyond)) if group}
        if beyond and sum(c.outside for c in counts.culprits if _affordable(c)) >= counts.outside:
            notes["beyond_by"] = _decimal(_excess(beyond[0], region))
    return notes


def _on_boundary(culprit: Culprit, region: Region) -> list[acb]:
    real = [region.edge, -region.edge] if region.discrete else [-region.edge]
    found = [acb(arb(x)) for x in real if culprit.polynomial(x) == 0]
    for root in culprit.axis[::-1][:_SHOWN]:
        lo, hi = root.to_digits(15).interval
        for s in (acb(0, side * arb(-lo).union(arb(-hi)).sqrt()) for side in (1, -1)):
            found.append((1 + s) / (1 - s) * arb(region.edge) if region.discrete else s - arb(region.edge))
    return found


def _affordable(culprit: Culprit) -> bool:
    return culprit.polynomial.degree() <= _DEGREE and culprit.polynomial.height_bits() <= _BITS


def _beyond(culprit: Culprit, region: Region) -> list[acb]:
    if not culprit.outside or not _affordable(culprit):
        return []
    roots: list[Any] = culprit.polynomial.complex_roots()
    return [z for z, _ in roots if _excess(z, region) > 0]


def _excess(z: acb, region: Region) -> arb:
    return abs(z) - region.edge if region.discrete else z.real + region.edge


def _listed(roots: list[acb]) -> list[list[str]]:
    return [list(pair) for pair in dict.fromkeys((_decimal(z.real), _decimal(z.imag)) for z in roots)][: 2 * _SHOWN]


def _decimal(x: arb) -> str:
    return "0" if x.contains(arb(0)) else x.mid().str(6, radius=False)
