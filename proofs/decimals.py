"""Exact numbers from the decimals that the sources print, and back."""

from fractions import Fraction

from sympy import Rational

import exactctl


def numbers(text):
    return [Fraction(word) for word in text.split()]


def ends(value):
    """Bounds on an exact number or an Enclosure."""
    return (value.lo, value.hi) if isinstance(value, exactctl.Enclosure) else (value, value)


def rounds_to(value, printed):
    """Whether a rational number, or all of an enclosure, is within half a unit of the last printed digit."""
    half = Rational(1, 2 * 10 ** len(printed.partition(".")[2]))
    return all(abs(Rational(end) - Rational(printed)) <= half for end in ends(value))
