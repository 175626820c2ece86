"""Seeded systems for the tests of performance claims."""

import control
import numpy as np


def stable_poles(random, order, discrete, damping=0.05):
    poles = []
    while len(poles) < order:
        size = 10 ** random.uniform(-0.7, 0.7)
        if order - len(poles) >= 2 and random.random() < 0.6:
            zeta = random.uniform(damping, 0.9)
            poles += [size * (-zeta + side * 1j * np.sqrt(1 - zeta**2)) for side in (1, -1)]
        else:
            poles.append(-size)
    return np.exp(0.5 * np.array(poles)) if discrete else np.array(poles)


def stable_system(seed, discrete=False, strictly_proper=False, order=None):
    random = np.random.default_rng(seed)
    order = order or int(random.integers(1, 7))
    num = random.standard_normal(int(random.integers(1, order + 2 - strictly_proper)))
    return control.tf(num, np.poly(stable_poles(random, order, discrete)).real, discrete and 1)


def stable_loop(seed, discrete=False):
    """A loop gain whose closed loop is stable, whatever its own poles."""
    closed = stable_system(seed, discrete, strictly_proper=True)
    num, den = closed.num[0][0], closed.den[0][0]
    return control.tf(num, np.polysub(den, num), closed.dt)
