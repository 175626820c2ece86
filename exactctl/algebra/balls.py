"""Ball arithmetic: the working precision, and the way from a ball to a rational enclosure."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flint import arb, arb_poly, ctx, fmpq, fmpz, fmpz_poly

from .numbers import TEN, TWO, Interval, log2, simplest_between

_LOCK = threading.RLock()

CHECKER_MARGIN = 32
"""A recursion that succeeds here on `blurred` input succeeds in the checker's balls with this many more bits."""


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """FLINT's precision is shared by all threads, so only one at a time may set it."""
    with _LOCK:
        before, ctx.prec = ctx.prec, bits
        try:
            yield
        finally:
            ctx.prec = before


def doubling(start: int) -> Iterator[int]:
    while True:
        yield start
        start *= 2


def blurred(p: fmpz_poly) -> arb_poly:
    """p with a rounding error on every coefficient, so that no success rests on operations that happen to be exact."""
    return arb_poly(p) * arb(1, arb(TWO**-ctx.prec))


def primes() -> Iterator[int]:
    """Word-sized primes that JSON holds exactly. What is nonzero modulo one of them is nonzero."""
    return (n for n in range((1 << 53) - 111, 2, -2) if fmpz(n).is_prime())


def ends(ball: arb) -> Interval:
    mid, radius = ball.mid().fmpq(), ball.rad().fmpq()
    return Interval(mid - radius, mid + radius)


def simple_guess(tight: Interval) -> fmpq | None:
    """A fraction in the interval that is too simple to be there by chance."""
    guess, width = simplest_between(*tight), tight.hi - tight.lo
    return guess if guess.q**2 * width * 4096 < 1 else None


def to_digits(tight: Interval, digits: int) -> Interval | None:
    """A slightly wider enclosure with decimal ends that is good to `digits`; None if `tight` is too wide for that.

    The digits are significant ones, or decimal places for an enclosure that holds 0.
    """
    lo, hi = tight
    size = 0 if lo <= 0 <= hi else (log2(min(abs(lo), abs(hi))) - 1) * 30103 // 100000
    unit = TEN ** (size - digits - 2)
    return Interval(((lo / unit).floor() - 1) * unit, ((hi / unit).ceil() + 1) * unit) if hi - lo < unit else None
