"""The formats to which a model's numbers can be rounded: to the nearest, ties to even, in one step."""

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

    def __call__(self, x: fmpq) -> fmpq:
        if x == 0:
            return x
        size = log2(x) + (abs(x) >= TWO ** log2(x))
        unit = TWO ** max(size - self.bits, self.finest)
        rounded = round(x / unit) * unit
        if abs(rounded) >= TWO**self.limit:
            raise InputError(f"a number is too large for {self.name}")
        return rounded


_FORMATS = {"decimal": None, "float64": Format("float64", 53, -1074, 1024), "float32": Format("float32", 24, -149, 128)}


def format_named(x: object) -> Format | None:
    return _FORMATS[word(x, _FORMATS)]
