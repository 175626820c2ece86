"""Stability from measured data, by the phase that F = Dc + Nc H accumulates (Malik, chapter VII).

F is the closed loop over Dp, so it turns by deg Dc + 2 (unstable poles of the plant - those of the loop) quarters.
The chapter's condition on the tail can never hold; |HC| < 1 takes its place.
"""

from collections.abc import Sequence
from itertools import pairwise

from flint import fmpq, fmpq_poly

from ..algebra import signs
from ..algebra.descartes import piece_sign
from ..algebra.isolation import End
from ..algebra.numbers import ONE, ZERO, sign
from ..algebra.polynomials import ComplexPoly, on_axis
from ..algebra.real_root import split_point
from ..errors import InputError
from ..model.measurements import Facts, Stretch
from ..model.outcome import Outcome
from ..model.systems import TransferFunction

_UNIT, _NOTHING = ComplexPoly(fmpq_poly([1])), ComplexPoly(fmpq_poly())


class _Doubt(Exception):
    """The facts allow plants on both sides. The message says where, and what would help."""


def squared(p: ComplexPoly) -> fmpq_poly:
    return p.re**2 + p.im**2


def centre(num: ComplexPoly, den: ComplexPoly, s: Stretch) -> ComplexPoly:
    return den + num * ComplexPoly(s.re, s.im)


def stable_from_data(controller: TransferFunction, facts: Facts) -> Outcome:
    num, den, end = on_axis(controller.num), on_axis(controller.den), facts.stretches[-1].hi
    cuts, closing = list[fmpq](), list[fmpq]()
    try:
        planes, last = _along_band(num, den, facts, cuts, "-1/C")
        far = squared(den).left_shift(2 * facts.rolloff)
        clear = far - squared(num) * (facts.tail * end**facts.rolloff) ** 2
        if clear.degree() != far.degree() or not _positive(clear, end, None, cuts):
            raise _Doubt(
                f"beyond {float(end):.4g} rad/s the loop gain may reach 1: "
                "extend the sweep, or give a smaller 'tail' or a 'rolloff'"
            )
        line = ComplexPoly(*(fmpq_poly([x, p(end) - x]) for x, p in zip(last, (den.re, den.im))))
        if line.re(ZERO) * line.im(ONE) == line.im(ZERO) * line.re(ONE) and not _positive(squared(line), ZERO, ONE, []):
            raise InputError("no plant fits: the last sample lies beyond it", "tail")
        planes += _half_planes(line, ZERO, ONE, closing) + _half_planes(den, end, None, cuts)
        turns = _quarter_turns([*planes, controller.den.degree()])
        poles = _unstable_poles(facts, cuts) if facts.poles is None else facts.poles
    except _Doubt as doubt:
        return Outcome(None, message=str(doubt))
    outside = poles + (controller.den.degree() - turns) // 2
    rising = [x for x, before in zip(sorted(cuts), [None, *sorted(cuts)]) if x != before]
    return Outcome(
        outside == 0, {"outside": outside}, {"cuts": rising, "closing": sorted(closing)}, {"plant_poles": poles}
    )


def _positive(p: fmpq_poly, lo: fmpq, hi: End, cuts: list[fmpq]) -> bool:
    if piece_sign(p.numer(), lo, hi) > 0:
        return True
    if p.is_zero() or not isinstance(found := signs.positive(p.numer(), lo, hi), dict):
        return False
    cuts += found["cuts"] if isinstance(found["cuts"], list) else []
    return True


def _along_band(
    num: ComplexPoly, den: ComplexPoly, facts: Facts, cuts: list[fmpq], critical: str
) -> tuple[list[int], list[fmpq]]:
    """The half-planes of F from w = 0, where it is real, and its last point. By Rouche, the centre stands for all."""
    planes, doubtful, gain = list[int](), list[Stretch](), squared(num)
    for s in facts.stretches:
        f = centre(num, den, s)
        if not _positive(squared(f) - s.spread * gain, s.lo, s.hi, cuts) or (s.lo == 0 and f.re[0] == 0):
            doubtful.append(s)
        elif not doubtful:
            planes += [1 - sign(f.re[0])] * (s.lo == 0) + _half_planes(f, s.lo, s.hi, cuts)
    if doubtful:
        raise _Doubt(
            f"{_bands(doubtful)} rad/s the plant may pass through {critical}: "
            "more samples are needed there, or tighter bounds"
        )
    return planes, [f.re(s.hi), f.im(s.hi)]


def _bands(stretches: Sequence[Stretch]) -> str:
    starts = [stretches[0].lo, *(b.lo for a, b in pairwise(stretches) if a.hi < b.lo)]
    ends = [*(a.hi for a, b in pairwise(stretches) if a.hi < b.lo), stretches[-1].hi]
    if len(starts) > 3:
        starts, ends = starts[:3], [*ends[:2], ends[-1]]
    return " and ".join(f"from {float(a):.4g} to {float(b):.4g}" for a, b in zip(starts, ends))


def _half_planes(f: ComplexPoly, lo: fmpq, hi: End, cuts: list[fmpq]) -> list[int]:
    """For a curve that keeps off 0: those that it passes through, numbered anticlockwise from the right one."""
    re, im, work, found = f.re.numer(), f.im.numer(), [(lo, hi)], []
    while work:
        a, b = work.pop()
        if side := piece_sign(re, a, b):
            found.append(1 - side)
        elif side := piece_sign(im, a, b):
            found.append(2 - side)
        else:
            cuts.append(x := split_point(a, b))
            work += [(x, b), (a, x)]
    return found


def _quarter_turns(planes: list[int]) -> int:
    return sum((b - a + 1) % 4 - 1 for a, b in pairwise(planes))


def plant_poles(facts: Facts) -> int | str:
    """The plant's unstable poles, or why the facts leave them open."""
    try:
        return _unstable_poles(facts, []) if facts.poles is None else facts.poles
    except _Doubt as doubt:
        return str(doubt)


def _unstable_poles(facts: Facts, cuts: list[fmpq]) -> int:
    """H turns by 2 poles - 2 zeros - relative degree quarters, and ends within a quarter turn of its limit."""
    planes, last = _along_band(_UNIT, _NOTHING, facts, cuts, "0")
    odd, s = facts.relative_degree % 2, facts.stretches[-1]
    if last[odd] ** 2 <= s.spread(s.hi):
        raise _Doubt("the phase has not settled at the last sample: extend the sweep, or give 'unstable_poles'")
    poles = (_quarter_turns([*planes, 1 + odd - sign(last[odd])]) + facts.relative_degree) // 2 + facts.zeros
    if poles < 0:
        raise InputError(f"no plant fits: the phase falls so far that it needs {facts.zeros - poles}", "unstable_zeros")
    return poles
