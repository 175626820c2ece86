"""Count a polynomial's roots against a region, by the method asked for or the quickest one."""

from dataclasses import replace

from flint import fmpz_poly

from ..algebra.polynomials import ComplexPoly, disc_to_half_plane, half_plane_to_disc
from ..model.region import Region
from .counts import Culprit, Method, RootCounts
from .hermite_biehler import guess_frequencies, isolate_frequencies
from .reflection import count_disc
from .routh import count_half_plane


def count_roots(p: fmpz_poly, region: Region, method: Method | None = None, digits: int = 12) -> RootCounts:
    """Exact counts for any nonzero real p. Where the method cannot count, Routh's table does."""
    unit = region.unit(p)
    if method == "reflection":
        disc = unit if region.discrete else half_plane_to_disc(unit)
        if disc.degree() == p.degree() and (counts := count_disc(disc, digits)):
            if counts.stable:
                return counts
            return replace(counts, reflection=None, culprits=[Culprit(p, [], counts.outside)])

    plane = disc_to_half_plane(unit) if region.discrete else unit
    counts, table = count_half_plane(plane)
    counts = replace(counts, boundary=counts.boundary + p.degree() - plane.degree())
    if not counts.stable:
        axis = counts.culprits[0].axis if counts.culprits else []
        return replace(counts, culprits=[Culprit(p, axis, counts.outside)])
    frequencies = guess_frequencies(plane, table) if table else None
    if frequencies is None and method == "hermite-biehler":
        frequencies = isolate_frequencies(plane)
    if frequencies is None:
        return counts
    return replace(counts, proof={"rule": "interlacing", "frequencies": frequencies}, frequencies=frequencies)


def count_complex_roots(p: ComplexPoly, region: Region, method: Method | None, digits: int) -> RootCounts:
    """The region is symmetric about the real axis, so p conj(p) has twice the counts of p."""
    if p.im.is_zero():
        return count_roots(p.re.numer(), region, method, digits)
    return halved(count_roots(p.with_conjugate_roots().numer(), region, method, digits))


def halved(both: RootCounts, keep_places: bool = True) -> RootCounts:
    counts = both.inside // 2, both.boundary // 2, both.outside // 2
    return RootCounts(*counts, both.proof, None, both.culprits if keep_places else [], both.frequencies)
