"""The characteristic polynomial, with a proof: cyclic subspaces that together span the space."""

from collections.abc import Iterator
from math import prod
from random import Random

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat, fmpz_poly, nmod_mat

from .balls import primes
from .numbers import ZERO
from .polynomials import substitute

Chain = tuple[fmpz_mat, fmpz_poly]
"""A vector v and a polynomial f with f(A)v = 0."""


def characteristic(a: fmpq_mat) -> tuple[fmpz_poly, dict[str, object]]:
    """A positive multiple of det(xI - A), and its proof. Random vectors almost always serve; else others are drawn."""
    top, bottom = a.numer_denom()
    n, whole, random = a.nrows(), top.charpoly(), Random(0)
    for attempt, modulus in enumerate(primes()):
        start = fmpz_mat(n, 1, [random.randint(1, 100 << attempt) for _ in range(n)])
        chains = [(start, whole)] if n else []
        if _spans(top, chains, modulus):
            break
        chains = _cyclic_decomposition(top, whole, start, random, 100 << attempt)
        if _spans(top, chains, modulus):
            break
    stated = [{"vector": v.entries(), "polynomial": substitute(f, ZERO, fmpq(bottom))} for v, f in chains]
    return substitute(whole, ZERO, fmpq(bottom)), {"chains": stated, "modulus": modulus}


def _spans(a: fmpz_mat, chains: list[Chain], modulus: int) -> bool:
    reduced, vectors = nmod_mat(a, modulus), []
    for start, f in chains:
        v = nmod_mat(start, modulus)
        for _ in range(f.degree()):
            vectors += v.entries()
            v = reduced * v
    n = a.nrows()
    return n == 0 or nmod_mat(n, n, vectors, modulus).rank() == n


def _cyclic_decomposition(a: fmpz_mat, whole: fmpz_poly, start: fmpz_mat, random: Random, size: int) -> list[Chain]:
    """One chain for the minimal polynomial, and one for each further Jordan block of a repeated factor."""
    longest, further = [], []
    for f, multiplicity in whole.factor()[1]:
        blocks = list(_jordan_blocks(a, f, multiplicity)) if multiplicity > 1 else [(1, fmpz_mat(0, 0))]
        longest.append(f ** blocks.pop()[0])
        for length, kernel in blocks:
            mix = fmpz_mat(kernel.ncols(), 1, [random.randint(-size, size) for _ in range(kernel.ncols())])
            further.append((_primitive(kernel * mix), f**length))
    return [(start, prod(longest, start=fmpz_poly([1]))), *further]


def _jordan_blocks(a: fmpz_mat, f: fmpz_poly, multiplicity: int) -> Iterator[tuple[int, fmpz_mat]]:
    """The length k of each block of the irreducible f, shortest first, with a basis of the kernel of f(A)^k."""
    n = a.nrows()
    at_a = fmpz_mat(n, n)
    for c in reversed(f.coeffs()):
        at_a = at_a * a
        for i in range(n):
            at_a[i, i] += c
    kernels, power = [fmpz_mat(n, 0)], at_a
    while kernels[-1].ncols() < multiplicity * f.degree():
        basis, nullity = power.nullspace()
        kernels.append(fmpz_mat([row[:nullity] for row in basis.tolist()]))
        power = power * at_a
    sizes = [kernel.ncols() // f.degree() for kernel in [*kernels, kernels[-1]]]
    for k in range(1, len(kernels)):
        yield from [(k, kernels[k])] * (2 * sizes[k] - sizes[k - 1] - sizes[k + 1])


def _primitive(v: fmpz_mat) -> fmpz_mat:
    content = fmpz_poly(v.entries()).content() or fmpz(1)
    return fmpz_mat(v.nrows(), 1, [x // content for x in v.entries()])
