"""Count a matrix's eigenvalues against a region."""

from dataclasses import replace

from flint import fmpq_mat

from ..algebra.characteristic import characteristic
from ..algebra.matrices import triangular_blocks
from ..model.region import Region
from .counts import Method, RootCounts
from .lyapunov import count_by_inertia
from .polynomials import count_roots

_SMALL = 20
"""Up to this order the characteristic polynomial is quicker than loading SciPy, and it shows where the roots are."""


def count_eigenvalues(a: fmpq_mat, region: Region, method: Method | None = None, digits: int = 12) -> RootCounts:
    """Exact counts for any real square matrix. A named method works on the whole characteristic polynomial."""
    rows = a.tolist()
    groups = [list(range(len(rows)))] if method else triangular_blocks(rows)
    parts = [
        _count_block(a if len(groups) == 1 else fmpq_mat([[rows[i][j] for j in g] for i in g]), region, method, digits)
        for g in groups
    ]
    return RootCounts(
        sum(part.inside for part in parts),
        sum(part.boundary for part in parts),
        sum(part.outside for part in parts),
        {"blocks": [{"states": group, **part.proof} for group, part in zip(groups, parts)]},
        parts[0].reflection if len(parts) == 1 else None,
        [culprit for part in parts for culprit in part.culprits],
        parts[0].frequencies if len(parts) == 1 else None,
    )


def _count_block(a: fmpq_mat, region: Region, method: Method | None, digits: int) -> RootCounts:
    if method is None and a.nrows() > _SMALL and (counts := count_by_inertia(a, region)):
        return counts
    p, proof = characteristic(a)
    counts = count_roots(p, region, method, digits)
    return replace(counts, proof={"characteristic": proof, "roots": counts.proof})
