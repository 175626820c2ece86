"""A single unsigned number in text, read exactly."""

import re

from flint import fmpq, fmpz

from ..algebra.numbers import TEN, TWO
from ..checker import limits
from ..errors import InputError

_DIGITS = r"[0-9]+(?:_[0-9]+)*"
PATTERN = (
    r"0[xX](?:[0-9a-fA-F]+(?:\.[0-9a-fA-F]*)?|\.[0-9a-fA-F]+)(?:[pP][+-]?[0-9]+)?"
    rf"|(?:{_DIGITS}(?:\.(?![*/^])(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eEdD][+-]?[0-9]+)?"
)


def value(text: str) -> fmpq:
    """The number that text matching PATTERN stands for."""
    if len(text) > limits.DIGITS:
        raise InputError(f"a number is longer than the limit of {limits.DIGITS:,} digits")
    hexadecimal = text[:2] in ("0x", "0X")
    mantissa, *rest = re.split("[pP]" if hexadecimal else "[eEdD]", text[2 * hexadecimal :].replace("_", ""))
    whole, _, fraction = mantissa.partition(".")
    exponent = int(checked_exponent(fmpz(rest[0].lstrip("+")), hexadecimal)) if rest else 0
    if hexadecimal:
        return int(whole + fraction, 16) * TWO ** (exponent - 4 * len(fraction))
    return fmpz(whole + fraction) * TEN ** (exponent - len(fraction))


def checked_exponent(exponent: fmpz | int, binary: bool) -> int:
    if abs(int(exponent)) > (limits.EXPONENT * 10 // 3 if binary else limits.EXPONENT):
        raise InputError(f"a number's exponent is too large: the limit is 10^±{limits.EXPONENT:,}")
    return int(exponent)
