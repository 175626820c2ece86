"""For which k the polynomial p + k d is stable, and of full degree."""

from flint import fmpq, fmpz_mpoly_ctx, fmpz_poly

from ..algebra import axis
from ..algebra.isolation import End, gaps, isolate
from ..algebra.polynomials import even_odd
from ..algebra.real_root import RealRoot
from .many import is_stable


class Pencil:
    def __init__(self, p: fmpz_poly, d: fmpz_poly, discrete: bool) -> None:
        self.p, self.d, self.discrete, self.degree = p, d, discrete, max(p.degree(), d.degree())

    def at(self, k: fmpq) -> fmpz_poly:
        return self.p * k.q + self.d * k.p

    def is_stable_at(self, k: fmpq) -> bool:
        member = self.at(k)
        return member.degree() == self.degree and is_stable(member, self.discrete)

    def critical(self) -> fmpz_poly:
        """Zero where the degree drops or two roots add up to zero: wherever stability ends, and never within it."""
        p, d = axis.in_plane([self.p, self.d], self.discrete)
        ring = fmpz_mpoly_ctx.get(("x", "k"))
        even, odd = (
            ring.from_dict({(i, j): c for j, part in enumerate(pair) for i, c in enumerate(part.coeffs()) if c})
            for pair in zip(even_odd(p), even_odd(d))
        )
        terms = even.resultant(odd, "x").to_dict() if self.degree > 1 else {(0, 0): 1}
        resultant = fmpz_poly([terms.get((0, j), 0) for j in range(self.degree + 1)])
        return resultant * fmpz_poly([p[0], d[0]]) * fmpz_poly([p[self.degree], d[self.degree]])

    def failure(self, lo: End, hi: End) -> fmpq | RealRoot | None:
        """A k in the closed interval that fails, rational if there is such a one; given that some k there is stable."""
        if ends := [k for k in (lo, hi) if k is not None and not self.is_stable_at(k)]:
            return ends[0]
        critical = self.critical()
        roots = isolate(critical, lo, hi).roots
        if not roots:
            return None
        rational = (fmpq(-f[0], f[1]) for f, _ in critical.factor()[1] if f.degree() == 1)
        candidates = [*gaps(roots, lo, hi), *(k for k in rational if any(r.lo <= k <= r.hi for r in roots))]
        return next((k for k in candidates if not self.is_stable_at(k)), roots[0])
