"""Proofs for whole families against roots of random members, and the growth of time with measured samples."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import exactctl

from .harness import Job, expect


def family(time: str):
    """A plant's centre and radius, and a controller. The radius is 90% of the largest that the loop bears."""
    if time == "discrete":  # 8 uncertain coefficients, and a closed loop of degree 8
        num, den = np.array([0.1, 0.2, -0.05, 0.04]), np.poly([0.9, 0.6, 0.3 + 0.4j, 0.3 - 0.4j]).real
        controller = 0.3 * np.poly([0.8, 0.5, -0.2, 0.1]), np.poly([0.6, -0.3, 0.2j, -0.2j]).real
    else:  # order 10, with all 21 coefficients uncertain
        num, den = np.poly(-np.linspace(0.7, 6, 9)), np.poly([0.2, *-np.linspace(0.5, 8, 9)])
        controller = np.array([6.0, 5, 1]), np.array([1.0, 3, 0])
    centre = np.concatenate([num, den])
    radius = abs(centre) * (np.arange(len(centre)) != len(num) if time == "discrete" else 1)
    keys = {"controller": dict(zip(("num", "den"), controller)), "time": time}
    largest = exactctl.robustness_margin(plant(centre, radius, len(num)), digits=2, **keys).values["factor"]
    return centre, 0.9 * float(largest) * radius, len(num), keys


def plant(centre: np.ndarray, radius: np.ndarray, split: int):
    ranges = np.column_stack([centre - radius, centre + radius]).tolist()
    return {"num": ranges[:split], "den": ranges[split:]}


def prove(time: str):
    centre, radius, split, keys = family(time)
    return lambda: expect(exactctl.robustly_stable(plant(centre, radius, split), **keys))


def sample(time: str):
    centre, radius, split, keys = family(time)
    num, den = keys["controller"].values()
    members = centre + radius * np.random.default_rng(0).uniform(-1, 1, (20_000, len(centre)))
    loops = [np.polyadd(np.convolve(m[:split], num), np.convolve(m[split:], den)) for m in members]
    return lambda: [np.roots(p) for p in loops]


def data(count: int):
    w = np.linspace(0, 50, count)
    h = 1 / ((1j * w - 1) * (1j * w + 2))
    rows = np.column_stack([w, h.real, h.imag])
    facts = {"error": 1e-3, "slope": 0.5, "tail": 0.001, "unstable_poles": 1}
    return lambda: expect(exactctl.stable_from_data(rows, "20(s + 2)/(s + 10)", **facts))


def jobs() -> Iterator[Job]:
    for time, size in (("discrete", "8 uncertain coefficients"), ("continuous", "order 10, all uncertain")):
        peers = {"20,000 roots": partial(sample, time)}
        yield Job(f"{time} interval plant, {size}", partial(prove, time), peers, 1)
    yield Job("10,000 measured samples", partial(data, 10_000), {"1,000 samples": partial(data, 1000)}, 1 / 12)
