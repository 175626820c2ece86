"""State feedback by a choice of characteristic vectors (Antsaklis and Lopez, application E).

It uses all the inputs, so its gains are far smaller than those of a controller that acts through one direction.
"""

from random import Random

from flint import fmpq_mat, fmpq_poly

from ..algebra.matrices import assemble, identity
from ..model.systems import StateSpace

_DRAWS = 4


def state_feedback(plant: StateSpace, target: fmpq_poly) -> StateSpace | None:
    """The smallest of a few random gains. None unless the outputs give the state, and some draw is regular."""
    n, random = plant.a.nrows(), Random(0)
    if not 0 < n == target.degree() == plant.c.rank() or any(plant.d.entries()):
        return None
    factors = [(fmpq_poly(f), power) for f, power in target.numer().factor()[1]]
    for blocks in ([f for f, power in factors for _ in range(power)], [f**power for f, power in factors]):
        if gains := [k for _ in range(_DRAWS) if (k := _gain(plant, blocks, random)) is not None]:
            gain, across = min(gains, key=lambda k: max(map(abs, k.entries()))), plant.c.transpose()
            return StateSpace.static(gain * (across * plant.c).solve(across))
    return None


def _gain(plant: StateSpace, blocks: list[fmpq_poly], random: Random) -> fmpq_mat | None:
    """Each block f gets a chain v' = Av - Bg that f annihilates. The gain maps each v to its g."""
    (n, inputs), states, drawn = (plant.a.nrows(), plant.shape[1]), [], []
    try:
        for f in blocks:
            chain = [fmpq_mat([[random.randint(-9, 9)] for _ in range(inputs)]) for _ in range(f.degree())]
            power, forced, at_a, total = identity(n), fmpq_mat(n, 1), identity(n) * f[0], fmpq_mat(n, 1)
            for c, g in zip(f.coeffs()[1:], chain):
                power, forced = plant.a * power, plant.a * forced + plant.b * g
                at_a, total = at_a + power * c, total + forced * c
            v = at_a.solve(total)
            for g in chain:
                states.append(v)
                v = plant.a * v - plant.b * g
            drawn += chain
        return assemble([states]).transpose().solve(assemble([drawn]).transpose()).transpose()
    except ZeroDivisionError:  # a pole of the plant is asked for, or the vectors are dependent
        return None
