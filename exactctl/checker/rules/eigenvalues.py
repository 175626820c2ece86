"""Where the eigenvalues of a real matrix lie: block by block, by inertia or by the characteristic polynomial."""

from fractions import Fraction
from operator import mul

from .. import limits
from ..matrices import Matrix, Whole, identity, is_invertible_modulo, plus, product, sparse, transpose, whole
from ..parsing import Json, integer, items, need, need_room, rational, table
from ..polynomials import cleared, height, homogeneous, multiply, polynomial
from .real_roots import Ends
from .root_counts import Counts, Region, count_roots

_SIZE = 2 * limits.ORDER  # a closed loop, or a complex matrix written as a real one


def count_eigenvalues(a: Matrix, region: Region, proof: Json) -> tuple[Counts, list[Ends] | None]:
    """The counts; and the reflection coefficients, if there is one block and its proof computes them."""
    blocks = items(table(proof, "a proof of eigenvalue counts", "blocks")["blocks"], dict, _SIZE)
    states = [items(block.get("states"), lambda i: integer(i, 0, len(a) - 1), len(a)) for block in blocks]
    need(sorted(i for group in states for i in group) == list(range(len(a))), "the blocks do not partition the states")
    total, reflection = Counts(0, 0, 0), None
    earlier: list[int] = []
    for block, group in zip(blocks, states):
        need(not any(a[i][j] for i in group for j in earlier), "the blocks do not make the matrix triangular")
        earlier += group
        part = [[a[i][j] for j in group] for i in group]
        if "inertia" in block:
            counts = _inertia(part, region, table(block, "a block", "states inertia")["inertia"])
        else:
            table(block, "a block", "states characteristic roots")
            counts, reflection = count_roots(characteristic(part, block["characteristic"]), region, block["roots"])
        total = Counts(*map(sum, zip(total, counts)))
    return total, reflection if len(blocks) == 1 else None


def characteristic(a: Matrix, proof: Json) -> list[int]:
    """The characteristic polynomial, up to a constant factor.

    If f(A)v = 0 for each chain, and the vectors A^k v with k < deg f together form a basis, then in that basis
    A is block diagonal with the companion matrices of the f.
    """
    table(proof, "a proof of a characteristic polynomial", "chains modulus")
    top, bottom = whole(a)
    chains = items(proof["chains"], lambda chain: table(chain, "a chain", "vector polynomial"), len(a))
    factors = [polynomial(chain["polynomial"]) for chain in chains]
    need(sum(len(f) - 1 for f in factors) == len(a), "the chains' degrees do not add up to the order")
    times_a = sparse(top)
    modulus = integer(proof["modulus"], 2, 1 << 53)
    basis: Whole = []
    result = [1]
    for chain, f in zip(chains, factors):
        v = cleared(items(chain["vector"], rational))[0]
        need(len(v) == len(a), "a chain's vector has the wrong length")
        need_room(len(a), height(v) + len(f) * height(x for row in top for x in row))
        # Horner's rule. Its partial sums span the same space as the powers, as f has a nonzero leading coefficient.
        value = [f[0] * x for x in v]
        for c in homogeneous(f, bottom)[1:]:
            basis.append([x % modulus for x in value])
            value = [y + c * x for y, x in zip(times_a(value), v)]
        need(not any(value), "a chain's polynomial does not annihilate its vector")
        result = multiply(result, f)
    need(is_invertible_modulo(basis, modulus), "the chains do not span the state space")
    return result


def _inertia(a: Matrix, region: Region, proof: Json) -> Counts:
    """The inertia theorems of Lyapunov and Stein, for P = L S L' with S a diagonal of signs.

    If -(A'P + PA), or P - A'PA, is positive definite, then no eigenvalue is on the boundary, P is nonsingular,
    and as many eigenvalues are inside as S has positive signs. A dominant positive diagonal shows definiteness.
    """
    n = len(a)
    table(proof, "an inertia proof", "scaling factor signs")
    scaling = items(proof["scaling"], lambda e: 1 << integer(e, 0, 4096), n)
    signs = items(proof["signs"], lambda s: integer(s, -1, 1), n)
    rows = items(proof["factor"], lambda row: items(row, lambda x: integer(x, -(1 << 53), 1 << 53), n), n)
    need(len(scaling) == len(signs) == len(rows) == n, "an inertia proof has the wrong size")
    factor = [row + [0] * (n - len(row)) for row in rows]
    p = product([list(map(mul, row, signs)) for row in factor], transpose(factor))

    top, bottom = whole(a if region.discrete or not region.edge else plus(a, identity(n), region.edge))
    largest = max(scaling, default=1)
    top = [[x * column * (largest // row) for x, column in zip(line, scaling)] for line, row in zip(top, scaling)]
    pa = product(p, top)
    if region.discrete:
        radius = (region.edge * Fraction(bottom * largest)) ** 2
        q = [
            [radius.numerator * x - radius.denominator * y for x, y in zip(first, second)]
            for first, second in zip(p, product(transpose(top), pa))
        ]
    else:
        q = [[-x - y for x, y in zip(first, second)] for first, second in zip(pa, transpose(pa))]
    need(all(2 * row[i] > sum(map(abs, row)) for i, row in enumerate(q)), "the Lyapunov inequality is not shown")
    return Counts(signs.count(1), 0, signs.count(-1))
