"""Norms and margins against python-control, on the same objects."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import exactctl

from .harness import Job, expect


def system(order: int):
    """Stable, with damping from 0.05 to 0.9 over two decades of frequency; its zeros lie on either side."""
    import control

    random = np.random.default_rng(order)

    def pairs(count: int, least: float) -> np.ndarray:
        zeta, size = random.uniform(least, 0.9, count), 10 ** random.uniform(-1, 1, count)
        upper = size * (-zeta + 1j * np.sqrt(1 - zeta**2))
        return np.poly([*upper, *upper.conj()]).real

    den = pairs(order // 2, 0.05)
    return control.tf(pairs(order // 2 - 1, -0.9), den)


def loop(order: int):
    """The loop gain whose map T is that system."""
    import control

    closed = system(order)
    num, den = closed.num[0][0], closed.den[0][0]
    return control.tf(num, np.polysub(den, num))


def norm(order: int):
    h = system(order)
    return lambda: expect(exactctl.hinf_norm(h))


def linfnorm(order: int):
    import control
    import slycot  # noqa: F401 - without it the peer cannot run

    return partial(control.linfnorm, system(order))


def margins(order: int):
    gain = loop(order)
    return lambda: expect(exactctl.gain_margin(gain) and exactctl.phase_margin(gain))


def stability_margins(order: int):
    import control

    return partial(control.stability_margins, loop(order), returnall=True)


def jobs() -> Iterator[Job]:
    for n in (10, 30, 60):
        yield Job(f"H-infinity norm, order {n}", partial(norm, n), {"linfnorm": partial(linfnorm, n)}, 1 / 1.5)
    for n in (10, 30):
        peers = {"stability_margins": partial(stability_margins, n)}
        yield Job(f"gain and phase margins, order {n}", partial(margins, n), peers, 1 / 3)
