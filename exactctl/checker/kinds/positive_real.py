"""`strictly-positive-real` and `absolutely-stable`: the sign of a real part at every frequency."""

from fractions import Fraction
from math import inf

from .. import axis, systems, transfer
from ..parsing import Extended, Json, interval, items, need, rational, table, word
from ..polynomials import combine, multiply, sign_at
from ..rules import segments, signs
from ..systems import Ratio


def strictly_positive_real(claim: Json, values: Json, proof: Json) -> bool:
    """H = N / D is positive real when Re H >= 0 on the boundary and 1 / (1 + H) is stable and proper.

    It is weakly so if Re H > 0 at every finite frequency, and strictly if Re H also has its full degree.
    """
    table(claim, "the claim", f"{transfer.keys(claim)} sense", "digits")
    table(values, "values", "")
    table(proof, "the proof", "", "characteristic roots sign witness")
    sense, discrete = word(claim["sense"], "strict", "weak", "nonstrict"), transfer.is_discrete(claim)
    if (system := transfer.subject(claim, proof)) is None:
        return False
    h = system.scalar()
    real = axis.against(*axis.in_plane(list(h), discrete))[0]
    if "witness" in proof and sense == "nonstrict":
        x = rational(table(proof["witness"], "a witness", "at")["at"])
        need(x >= 0 > sign_at(real, x), "the real part is not shown to be negative")
        return False
    if "witness" in proof:
        signs.not_positive(real, 0, proof["witness"])
        return False
    closed = systems.closed_polynomial(h, Ratio([1], [1]))
    if closed is None or not transfer.is_stable(closed, discrete, proof):
        return False
    (signs.nonnegative if sense == "nonstrict" else signs.positive)(real, proof["sign"])
    if sense == "nonstrict" or (sense == "weak" and not discrete):
        return True
    return len(real) >= (len(h.den) if discrete else min(map(len, h)))


def absolutely_stable(claim: Json, values: Json, proof: Json) -> bool:
    table(claim, "the claim", f"{transfer.keys(claim)} sector", "digits")
    table(proof, "the proof", "", "characteristic roots sign between witness")
    (a, b), discrete = interval(claim["sector"]), transfer.is_discrete(claim)
    if (system := transfer.subject(claim, proof)) is None:
        table(values, "values", "")
        return False
    h = system.scalar()
    need(h.proper, "the system is improper")
    if "multiplier" in values:
        _popov(h, a, b, rational(table(values, "values", "multiplier")["multiplier"]), discrete, proof)
        return True
    gains = (
        items(proof["between"], rational, 2) if values == {} else [rational(table(values, "values", "gain")["gain"])]
    )
    need(all(a <= k <= b for k in gains), "a gain lies outside the sector")
    loops = [_closed(h, k) for k in gains]
    if values == {}:  # only an irrational gain between the two fails
        first, second = axis.in_plane([*loops, h.den], discrete)[:-1]
        segments.meets_axis(first, second, proof["witness"])
    else:
        need(len(loops[0]) < len(h.den) or not transfer.is_stable(loops[0], discrete, proof), "that gain is stable")
    return False


def _closed(h: Ratio, gain: Fraction) -> list[int]:
    return combine(gain.denominator, h.den, gain.numerator, h.num)


def _popov(h: Ratio, a: Extended, b: Extended, q: Fraction, discrete: bool, proof: Json) -> None:
    """With G = H / (1 + aH) stable: 1 / (b - a) + Re (1 + jwq) G > 0 up to infinity; q = 0 is the circle criterion.

    For b = infinity, >= 0 is enough if q >= 0: the integral of y f(y) is then finite, and G is stable.
    """
    need(q == 0 or (not discrete and len(h.num) < len(h.den)), "a multiplier needs a strictly proper continuous system")
    if a == -inf:
        need(b < inf or not h.num, "a sector with two infinite ends holds an unstable gain")
        h, a, b = Ratio([-c for c in h.num], h.den), -b if b < inf else Fraction(0), inf
    a = Fraction(a)
    g = Ratio([c * a.denominator for c in h.num], _closed(h, a))
    need(len(g.den) == len(h.den) and transfer.is_stable(g.den, discrete, proof), "the sector's end is not stable")
    num, den = axis.in_plane(list(g), discrete)
    weighted = axis.against(multiply(num, [q.numerator, q.denominator]), den)[0]
    if b == inf:
        need(q >= 0, "an infinite sector needs a multiplier that is not negative")
        signs.nonnegative(weighted, proof["sign"])
        return
    width = Fraction(b) - a
    total = combine(width.denominator * q.denominator, axis.squared(den), width.numerator, weighted)
    need(len(total) == len(h.den), "the inequality is not strict at infinity")
    signs.positive(total, proof["sign"])
