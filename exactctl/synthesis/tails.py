"""That a dual sequence keeps one sign on each residue class of its tail, for all time."""

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_poly

from ..algebra.numbers import ZERO, Complex
from ..algebra.polynomials import X, reverse
from ..checker import limits
from ..interpolation.congruence import Shape, rational_root, value_at
from ..interpolation.duals import Exact
from ..model.outcome import Table
from ..performance import march
from ..performance.modes import Signal


def keeps_signs(dual: Exact, shape: Shape) -> list[Table] | None:
    """A proof per class of the cycle. The dual acts on the numerator, so its differences act on the sequence."""
    (m, q, _), n = shape, dual.factor.degree()
    y = dual.samples(m + q * (2 * n + 9))[0]
    classes = [
        [(now - later) * (-1 if y[k] < 0 else 1) for now, later in zip(y[k::q], y[k + q :: q])] for k in range(m, m + q)
    ]
    if any(c < 0 for samples in classes for c in samples):
        return None
    strided, proofs = _powered(dual.factor, q), list[Table]()
    for samples in classes:
        if not any(samples):
            proofs.append({})
            continue
        den = Exact(strided, [fmpq(c) for c in samples[:n]]).least().factor
        order = den.degree()
        num = reverse((fmpz_poly(samples) * reverse(den, order)).truncate(order), order)
        if (shown := _nonnegative(num // num.content(), den)) is None:
            return None
        proofs.append({"recurrence": den, "sign": shown})
    return proofs


def _powered(f: fmpz_poly, q: int) -> fmpz_poly:
    """The polynomial whose roots are those of f to the power q."""
    n, row, rows = f.degree(), X**q, []
    for _ in range(n):
        row %= f
        rows.append([row[i] for i in range(n)])
        row = row.left_shift(1)
    return fmpq_mat(rows).charpoly().numer()


def _nonnegative(num: fmpz_poly, den: fmpz_poly) -> Table | None:
    """Balls cannot show that two modes decay equally fast. Rational modes that do are compared exactly."""
    factors = den.factor()[1]
    nodes = [t for f, power in factors if power == 1 and (t := rational_root(f))]
    sizes = sorted(t.norm() for t in nodes)
    if len(nodes) == len(factors) > 1 and sizes[-1] == sizes[-2]:
        return _power_sum(fmpq_poly(num.right_shift(1)), fmpq_poly(den), nodes)
    try:
        time, proof = march.decide(Signal(num, den, True))
    except march.Undecided:
        return None
    return proof if time is None else None


def _power_sum(num: fmpq_poly, den: fmpq_poly, nodes: list[Complex]) -> Table | None:
    """Sample k is the sum of the residues of t^k num / den. Go on until a positive node outweighs the rest."""
    nodes = sorted(nodes, key=lambda t: (t.norm(), t.re))
    weights = [value_at(num * (2 if t.im else 1), t) * value_at(den.derivative(), t).reciprocal() for t in nodes]
    if nodes[-1].im or nodes[-1].re < 0:
        return None
    terms, rivals = weights, [t.norm() == nodes[-1].norm() for t in nodes[:-1]]
    for k in range(limits.DEGREE):
        sizes = [(y.norm() / terms[-1].re ** 2 * 4**64).ceil() for y in terms[:-1]]
        shares = [(size - 1).isqrt() + 1 if size else fmpz(0) for size in sizes]
        if sum((y.re for y in terms), ZERO) < 0 or sum(c for c, rival in zip(shares, rivals) if rival) > 2**64:
            return None
        if k > den.degree() and terms[-1].re > 0 and sum(shares) < 2**64 - 2**32:
            scale = Complex(fmpq(2**64))
            return {"nodes": nodes, "multipliers": [y * scale for y in weights], "degree": k - 1}
        terms = [y * t for y, t in zip(terms, nodes)]
    return None
