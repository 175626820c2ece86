"""Sets of controllers against a grid of roots and against the partition search; and how their time grows."""

import time
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np

import exactctl

from .harness import Job, expect

SATURN = (
    "s^7 + 10.171s^6 + 96.5153s^5 + 458.4251s^4 + 2249.5s^3 + 1.2196s^2 - 448.7218s + 6.3"
    " + k1 (-2.6s^3 + 0.072s^2 + 49.5229s + 2.2856) + k2 (-2.6s^4 + 0.072s^3 + 49.5229s^2 + 2.2856s)"
)
EXAMPLES = {
    1: ("s^3 + k1 s^2 + (k2 - 5 k1 - 13) s + k2", {"k1": [0, 20], "k2": [0, 150]}, 0.99, 300),
    3: (SATURN, {"k1": [0, 300], "k2": [0, 100]}, 0.99, 300),
    6: ("(s^2 - 0.1s + 1)(s + k2) + k1", {"k1": [-11, 1], "k2": [0, 11]}, 0.99, 300),
    4: (
        "s (s^4 + 2s^3 + 3s^2 + 7s + 14) + (kd s^2 + kp s + ki)(s^3 + 3s^2 + 9)",
        {"kp": [-2, 1], "ki": [-3, 6], "kd": [-4, 1]},
        0.9,
        60,
    ),
}


def cover(number: int, coverage: float | None = None):
    polynomial, box, own, _ = EXAMPLES[number]
    return partial(
        exactctl.stabilizable, polynomial=polynomial, parameters=list(box), box=box, coverage=coverage or own
    )


def prove(number: int, coverage: float | None = None):
    return lambda: expect(cover(number, coverage)())


def check(number: int):
    result = cover(number)()
    expect(len(result.to_json()) < 10**7)
    return lambda: expect(exactctl.check(result))


def points(number: int) -> np.ndarray:
    _, box, _, count = EXAMPLES[number]
    return np.array([(1, *k) for k in product(*(np.linspace(lo, hi, count) for lo, hi in box.values()))])


def members(number: int) -> np.ndarray:
    terms = cover(number, 0.01)().to_dict()["claim"]["polynomial"]["terms"]
    size = max(map(len, terms))
    return points(number) @ [[0] * (size - len(p)) + [float(Fraction(c)) for c in p] for p in terms]


def grid(number: int):
    rows = members(number)
    return lambda: [np.roots(p) for p in rows]


def partition(number: int, coverage: float):
    """The first of ever finer Chebyshev partitions whose polyhedra hold that share of the grid's stable points."""
    polynomial, box, _, _ = EXAMPLES[number]
    good = points(number)[exactctl.stable_many(members(number))][::7]
    for size in (10, 15, 20, 30, 40, 60, 80, 120, 160):
        u = np.sin((2 * np.arange(2, size) - 1) * np.pi / (4 * size - 2))
        search = partial(exactctl.partition_search, polynomial, list(box), u / (1 - u), box=box, squared=True)
        if np.any([(good @ np.array(rows, float).T > 0).all(axis=1) for rows in search()], axis=0).mean() >= coverage:
            return search
    raise RuntimeError("no partition reaches that coverage")


def jobs() -> Iterator[Job]:
    for number, (_, box, coverage, count) in EXAMPLES.items():
        peers = {f"{count}^{len(box)} roots": partial(grid, number)}
        yield Job(f"Example {number}, coverage {coverage}", partial(prove, number), peers, 1, 1000, 60)
        yield Job(
            f"checking Example {number}",
            partial(check, number),
            {"finding it": partial(prove, number)},
            1 / 3,
            1000,
            60,
        )
    for number, coverage in ((1, 0.95), (6, 0.95), (3, 0.55)):
        peers = {"partition search": partial(partition, number, coverage)}
        yield Job(f"Example {number}, coverage {coverage}", partial(prove, number, coverage), peers, None)


def growth() -> None:
    """Coverage 0.9 for 1/(s+1)^n: under a PI controller, and at n = 4 under ever more of a second-order one."""
    cases = {
        f"order {n}, 2 parameters": (n - 1, "(a s + b)/s", {"a": [-1, 8 if n < 6 else 3], "b": [0, 12 / n]})
        for n in (4, 8, 12, 16, 20)
    }
    ranges = {"a": [0, 4], "b": [0, 4], "c": [0, 4], "d": [0.5, 3], "e": [0, 1]}
    for count, text in enumerate(
        [
            "(a s + b)/(s^2 + s)",
            "(c s^2 + a s + b)/(s^2 + s)",
            "(c s^2 + a s + b)/(s^2 + d s)",
            "(c s^2 + a s + b)/(s^2 + d s + e)",
        ],
        2,
    ):
        cases[f"order 6, {count} parameters"] = 4, text, dict(list(ranges.items())[:count])
    import scipy.optimize  # noqa: F401 - loaded here, so that no row pays for it

    print("\n| Closed loop | Search, s | Check, s | Cells | MB of result |\n|---|--:|--:|--:|--:|")
    for name, (n, controller, box) in cases.items():
        start = time.perf_counter()
        result = exactctl.stabilizable(f"1/(s+1)^{n}", controller, parameters=list(box), box=box, coverage=0.9)
        middle = time.perf_counter()
        expect(exactctl.check(result))
        figures = f"{middle - start:.2g} | {time.perf_counter() - middle:.2g}"
        figures += f" | {len(result.values['outer']):,} | {len(result.to_json()) / 1e6:.2g}"
        print(f"| {name} | {figures} |", flush=True)
