"""The formats to which a model's numbers can be rounded: to the nearest, ties to even, in one step."""

import re
from dataclasses import dataclass

from flint import fmpq

from ..algebra.numbers import TWO, log2
from ..errors import InputError
from .words import word


@dataclass(frozen=True)
class Format:
    """Numbers of `bits` significant bits, no finer than 2^finest, and below 2^limit in size."""

    name: str
    bits: int
    finest: int
    limit: int
    fixed: bool = False

    def __call__(self, x: fmpq) -> fmpq:
        if x == 0 or abs(x) == 1:  # a coefficient of 1 needs no multiplier, and so no word to hold it
            return x
        size = log2(x) + (abs(x) >= TWO ** log2(x))
        unit = TWO ** max(size - self.bits, self.finest)
        rounded = round(x / unit) * unit
        if abs(rounded) >= TWO**self.limit and not (self.fixed and rounded == -(TWO**self.limit)):
            hint = f", which ends at ±{1 << self.limit}: give it integer bits, as in Q3.12" if self.fixed else ""
            raise InputError(f"a number is too large for {self.name}{hint}")
        return rounded


_FORMATS = {"decimal": None, "float64": Format("float64", 53, -1074, 1024), "float32": Format("float32", 24, -149, 128)}


def format_named(x: object) -> Format | None:
    """Qm.n has m integer bits beside the sign, and n fraction bits. Qn fills a word of 8, 16, 32 or 64 bits."""
    match = re.fullmatch(r"[qQ](?:([0-9]{1,2})\.)?([0-9]{1,2})", x.strip()) if isinstance(x, str) else None
    if match is None:
        return _FORMATS[word(x, _FORMATS, "choices, beside fixed point such as Q15 or Q3.12,")]
    fraction = int(match[2])
    whole = int(match[1]) if match[1] else max(8, 1 << fraction.bit_length()) - 1 - fraction
    return Format(match[0].upper(), 1 << 30, -fraction, whole, fixed=True)
