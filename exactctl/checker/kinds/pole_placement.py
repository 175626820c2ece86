"""`pole-placement`: a proper controller gives exactly these closed-loop poles; or a given gain comes this close."""

import operator
from fractions import Fraction

from .. import limits, systems
from ..figures import meets
from ..matrices import Matrix, identity, inverse, times
from ..parsing import Invalid, Json, enclosure, gaussian, integer, items, matrix, need, precision, rational, table
from ..polynomial_matrices import Poly, with_roots
from ..polynomials import cleared, combine, multiply, polynomial, primitive, remainder, trim
from ..rules.eigenvalues import characteristic
from ..rules.identities import Equations, Identity, Near, coefficient, distance
from ..rules.power_sums import evaluate
from ..rules.root_matching import lies_between
from ..systems import Ratio, StateSpace, System
from ..transfer import is_discrete, transfer

_ZERO, _ONE = Fraction(0), Fraction(1)


def holds(claim: Json, values: Json, proof: Json) -> bool:
    own = "gain" if "gain" in claim else "candidate within" if "candidate" in claim else ""
    wish = "poles" if "poles" in claim else "polynomial"
    table(claim, "the claim", f"claim time plant {wish} {own}", "digits " + ("below" if "gain" in claim else "order"))
    is_discrete(claim)
    digits, plant, target = precision(claim), systems.system(claim["plant"]), _target(claim)
    order = len(target) - 1 - _order(plant)
    if "gain" in claim:
        return _measured(claim, plant, target, values, proof, digits)
    allowed = 0 <= order <= integer(claim.get("order", limits.DEGREE), 0, limits.DEGREE)
    near = (systems.system(claim["candidate"]), distance(claim["within"])) if "candidate" in claim else None
    need(not near or (_order(near[0]), _shape(near[0])[::-1]) == (order, _shape(plant)), "the candidate does not fit")
    need(not near or isinstance(near[0], Ratio) == (_shape(plant) == (1, 1)), "the candidate has the wrong form")
    if values == {}:
        if allowed:
            _none(plant, target, order, near, proof)
        return False
    controller = systems.system(table(values, "values", "controller")["controller"])
    table(proof, "the proof", "", "characteristic")
    need(allowed and _order(controller) == order, "the controller's order is not allowed")
    need(_closed(plant, controller, proof) == target, "the closed loop has other poles")
    if near:
        need(type(controller) is type(near[0]), "the controller is not shaped like the candidate")
        gaps = (abs(a - b) for a, b in zip(_entries(controller), _entries(near[0]), strict=True))
        need(max(gaps) <= near[1], "the controller is too far from the candidate")
    return True


def _monic(p: list[int]) -> Poly:
    return [Fraction(c, p[0]) for c in p]


def _target(claim: Json) -> Poly:
    if "polynomial" in claim:
        return _monic(polynomial(claim["polynomial"]))
    poles = items(claim["poles"], gaussian, limits.DEGREE)
    need(sorted(poles) == sorted((re, -im) for re, im in poles), "the poles are not in conjugate pairs")
    return _monic(with_roots([(re, im) for re, im in poles if im >= 0]))


def _order(part: System) -> int:
    need(isinstance(part, StateSpace) or part.proper, "a system is not proper")
    return len(part.a) if isinstance(part, StateSpace) else len(part.den) - 1


def _shape(part: System) -> tuple[int, int]:
    return (len(part.d), len(part.d[0])) if isinstance(part, StateSpace) else (1, 1)


def _entries(part: System) -> list[Fraction]:
    if isinstance(part, StateSpace):
        return [x for m in part for row in m for x in row]
    return [Fraction(c, part.den[0]) for c in part.den + [0] * (len(part.den) - len(part.num)) + part.num]


def _closed(plant: System, controller: System, proof: Json) -> Poly | None:
    """The monic closed-loop polynomial; None if the loop is ill posed."""
    if isinstance(plant, Ratio) and isinstance(controller, Ratio):
        total = systems.closed_polynomial(plant, controller)
        return None if total is None else _monic(total)
    loop = systems.feedback(systems.realized(plant), systems.realized(controller))
    return None if loop is None else _monic(characteristic(loop.a, proof["characteristic"]))


def _measured(claim: Json, plant: System, target: Poly, values: Json, proof: Json, digits: int) -> bool:
    gain = systems.system(claim["gain"])
    need(_order(plant) + _order(gain) == len(target) - 1, "the loop has another number of poles")
    table(proof, "the proof", "", "characteristic matching")
    if (closed := _closed(plant, gain, proof)) is None:
        table(values, "values", "")
        return False
    lo, hi = enclosure(table(values, "values", "distance")["distance"], digits)
    if closed == target:
        need(lo <= 0 <= hi, "the distance is 0")
    else:
        lies_between(primitive(closed), primitive(target), lo, hi, proof["matching"])
    return "below" not in claim or meets(values["distance"], operator.lt, claim["below"])


def _none(plant: System, target: Poly, order: int, near: tuple[System, Fraction] | None, proof: Json) -> None:
    if "multipliers" in proof:
        _one_channel(plant, target, order, near, table(proof, "the proof", "multipliers", "characteristic"))
    elif near and "at" in proof:
        loop = systems.feedback(*_static(systems.realized(plant), near[0]))
        _out_of_reach(loop, target, near[1], table(proof, "the proof", "at characteristic"))
    else:
        _fixed_modes(systems.realized(plant), target, table(proof, "the proof", "basis unobservable uncontrollable"))


def _one_channel(plant: System, target: Poly, r: int, near: tuple[System, Fraction] | None, proof: Json) -> None:
    """With one input or one output, the closed loop is x D + sum y_i N_i, for x monic and y_i of degree r at most.

    It must be (1 + sum g_i d_i) T, for the top coefficients g_i of y_i and d_i of N_i, and that factor is not 0.
    The unknowns are the lower part of x, the lower parts of the y_i, and the g_i.
    """
    need(1 in _shape(plant), "the plant has several inputs and several outputs")
    whole = transfer(plant, proof.get("characteristic"))
    den, nums = _monic(whole.den), [[Fraction(c, whole.den[0]) for c in p] for row in whole.num for p in row]
    direct, up = [coefficient(p, len(den) - 1) for p in nums], [_ZERO] * r
    tops = [combine(1, p + up, -1, [d * c for c in target]) for p, d in zip(nums, direct)]
    box = None
    if near and (isinstance(near[0], Ratio) or r == 0):
        given = _entries(near[0])
        low, top = (given[1 : r + 1], given[r + 2 :]), given[r + 1 : r + 2]
        centre = [*low, top] if isinstance(near[0], Ratio) else [[]] * (1 + len(nums)) + [[g] for g in given]
        box = Near([list(map(trim, centre))], near[1])
    wanted = Identity({0: [den, *nums, *tops]}, combine(1, target, -1, den + up))
    ill_posed = {(0, 1 + len(nums) + i, 0): d for i, d in enumerate(direct) if d}, -_ONE
    Equations([wanted], [r - 1] * (1 + len(nums)) + [0] * len(nums), box).refuted_by(proof["multipliers"], ill_posed)


def _fixed_modes(plant: StateSpace, target: Poly, proof: Json) -> None:
    """In the basis, the first states reach no other and no output, and no other and no input reaches the last."""
    basis, n = matrix(proof["basis"], rational), len(plant.a)
    if [len(row) for row in basis] != [n] * n or (undo := inverse(basis)) is None:
        raise Invalid("the basis is not one")
    a, b, c = times(undo, times(plant.a, basis)), times(undo, plant.b), times(plant.c, basis)
    unseen, unmoved = (table(proof[key], key, "size characteristic") for key in ("unobservable", "uncontrollable"))
    first = integer(unseen["size"], 0, n)
    last = n - integer(unmoved["size"], 0, n - first)
    zeros = [row[:first] for row in a[first:] + c] + [row[:last] for row in a[last:]] + b[last:]
    need(not any(map(any, zeros)), "the basis does not split off fixed modes")
    upper = characteristic([row[:first] for row in a[:first]], unseen["characteristic"])
    lower = characteristic([row[last:] for row in a[last:]], unmoved["characteristic"])
    need(remainder(target, multiply(upper, lower)), "the fixed modes are among the poles asked for")


def _static(plant: StateSpace, controller: System) -> tuple[StateSpace, StateSpace]:
    """The same loop, with the controller's states as integrators beside the plant, and the gain [D C; -B -A]."""
    if not isinstance(controller, StateSpace):
        raise Invalid("the candidate is not in state space")
    (a, b, c, d), (outputs, inputs), n = controller, _shape(plant), len(plant.a)

    def beside(m: Matrix, rows: int, columns: int, corner: Fraction) -> Matrix:
        upper = [row + [_ZERO] * len(a) for row in m or [[]] * rows]
        return upper + [[_ZERO] * columns + [corner * x for x in row] for row in identity(len(a))]

    parts = beside(plant.a, n, n, _ZERO), beside(plant.b, n, inputs, _ONE), beside(plant.c, outputs, n, _ONE)
    gain = [p + q for p, q in zip(d, c or [[]] * inputs)] + [[-x for x in p + q] for p, q in zip(b, a)]
    return StateSpace(*parts, beside(plant.d, outputs, inputs, _ZERO)), StateSpace([], [], [], gain)


def _out_of_reach(loop: StateSpace | None, target: Poly, within: Fraction, proof: Json) -> None:
    """Adding E to the gain multiplies the monic closed-loop polynomial by det(I + E G(s)) / det(I + E G(inf)).

    G is the candidate's closed loop. By expansion in minors, |det(I + EG) - 1| <= e / (1 - e), e = within sum |G_ij|.
    """
    if loop is None:
        raise Invalid("the candidate's loop is ill posed")
    s, g = gaussian(proof["at"]), transfer(loop, proof["characteristic"])
    (x, y), (re, im) = evaluate(g.den, 1, s), evaluate(*cleared(target), s)
    norm, entries = x * x + y * y, [evaluate(p, 1, s) for row in g.num for p in row]
    here = within * sum(abs(u * x + v * y) + abs(v * x - u * y) for u, v in entries) / norm
    far = within * sum(abs(d) for row in loop.d for d in row)
    ratio = g.den[0] * (re * x + im * y) / norm
    apart = max(here, far) < 1 and abs(ratio - 1) > here / (1 - here) + abs(ratio) * far / (1 - far)
    need(apart, "a controller near the candidate is not excluded")
