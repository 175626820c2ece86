"""A discrete plant that tracks a command: the conditions on its error, and what a controller achieves.

Here a system is a ratio of polynomials in the delay t = 1/z, still with the highest power first.
"""

from functools import reduce

from . import systems
from .parsing import Json, need, table, word
from .polynomials import combine, divide, multiply, polynomial, trim
from .rules.congruences import Congruence, common_factor, need_multiple
from .systems import Ratio
from .transfer import is_stable, ratio


def _product(*factors: list[int]) -> list[int]:
    return reduce(multiply, factors)


def in_delay(system: Ratio) -> Ratio:
    need(system.proper, "a system is not causal")
    return Ratio(trim(system.num[::-1] + [0] * (len(system.den) - len(system.num))), trim(system.den[::-1]))


def scalar(claim: Json, key: str, proof: Json) -> Ratio:
    word(claim["time"], "discrete")
    system = in_delay(ratio(systems.system(claim[key]), key, proof))
    need(system.num, f"the {key} is zero")
    return system


def _need_stable(p: list[int], proof: Json) -> None:
    """No root t lies in the closed disc."""
    need(p and p[-1] and is_stable(p[::-1], True, proof), "a polynomial that must be stable is not")


def conditions(plant: Ratio, command: Ratio, one_parameter: bool, proof: Json, closed: bool) -> Congruence:
    """In a stable loop, error / command is 1 at the plant's unstable zeros, and with one parameter 0 at such poles.

    The proof's `stable` polynomial takes out of each condition roots that are no nodes.
    """
    table(proof, "the conditions", "stable roots remainder")
    stable, shared = polynomial(proof["stable"]), common_factor(*plant)
    _need_stable(stable, proof)
    need_multiple(stable, shared)
    zeros, poles = divide(plant.num, shared), divide(plant.den, shared) if one_parameter else [1]
    modulus = _product(zeros, poles, command.num)
    for other in (command.den, stable):
        modulus = divide(modulus, common_factor(modulus, other))
    found = Congruence.given(common_factor(modulus, []), proof["remainder"], closed)
    error = multiply(found.top, command.den)
    need_multiple(multiply(combine(1, error, -found.under, command.num), stable), multiply(zeros, command.num))
    need_multiple(multiply(error, stable), multiply(poles, command.num))
    return found


def closed_loop(plant: Ratio, controller: Ratio, proof: Json) -> list[int]:
    """The characteristic polynomial, shown to be stable. As it does not vanish at t = 0, the loop is well posed."""
    closed = combine(1, multiply(plant.den, controller.den), 1, multiply(plant.num, controller.num))
    _need_stable(closed, proof)
    return closed


def realizes(plant: Ratio, command: Ratio, values: Json, error: tuple[list[int], list[int]], proof: Json) -> None:
    """u = feedforward w - controller y, both parts on the same states, is stabilizing and leaves this error."""
    back, ahead = (values.get(key, values["controller"]) for key in ("controller", "feedforward"))
    need(back["den"] == ahead["den"], "the two parts of the controller have different denominators")
    controller, forward = in_delay(systems.ratio(back)), in_delay(systems.ratio(ahead))
    closed = [c * forward.den[0] for c in closed_loop(plant, controller, proof)]
    left = combine(1, closed, -controller.den[0], multiply(plant.num, forward.num))
    need(_product(command.num, left, error[1]) == _product(command.den, closed, error[0]), "the error is not as stated")
