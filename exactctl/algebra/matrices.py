"""Small tools for FLINT's rational matrices."""

from collections.abc import Sequence

import numpy as np
from flint import fmpq, fmpq_mat


def identity(n: int) -> fmpq_mat:
    unit = fmpq_mat(n, n)
    for i in range(n):
        unit[i, i] = 1
    return unit


def column(entries: Sequence[fmpq]) -> fmpq_mat:
    return fmpq_mat(len(entries), 1, entries)


def assemble(blocks: Sequence[Sequence[fmpq_mat]]) -> fmpq_mat:
    """One matrix from a grid of blocks, some of which may be empty."""
    entries: list[fmpq] = []
    for band in blocks:
        for pieces in zip(*(block.tolist() for block in band), strict=True):
            for piece in pieces:
                entries += piece
    return fmpq_mat(sum(band[0].nrows() for band in blocks), sum(block.ncols() for block in blocks[0]), entries)


def triangular_blocks(rows: list[list[fmpq]]) -> list[list[int]]:
    """The finest groups of indices that, in this order, make a square matrix block upper triangular."""
    n = len(rows)
    reach = np.array([list(map(bool, row)) for row in rows], dtype=bool).reshape(n, n) | np.eye(n, dtype=bool)
    while not reach.all():
        counts = reach.astype(np.float32)
        further = counts @ counts > 0
        if (further == reach).all():
            break
        reach = further
    groups: dict[tuple[int, int], list[int]] = {}
    for i, (size, mutual) in enumerate(zip(reach.sum(axis=1), reach & reach.T)):
        groups.setdefault((-int(size), int(mutual.argmax())), []).append(i)
    return [groups[key] for key in sorted(groups)]
