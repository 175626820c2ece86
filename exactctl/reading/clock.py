"""The time base of a claim, gathered from everything in it that implies one."""

from typing import Any

from flint import fmpq

from ..errors import InputError
from ..model.region import Time
from .numbers import Numbers


class Clock:
    def __init__(self) -> None:
        self._implied: tuple[Time, str] | None = None
        self.period: fmpq | None = None

    @property
    def time(self) -> Time:
        return self._implied[0] if self._implied else "continuous"

    def imply(self, time: Time, why: str) -> None:
        if self._implied and self._implied[0] != time:
            other, because = self._implied
            raise InputError(f"the time bases are mixed: {why} means {time} time, but {because} means {other} time")
        self._implied = self._implied or (time, why)

    def variable(self, letter: str) -> None:
        if letter in ("s", "z"):
            self.imply("continuous" if letter == "s" else "discrete", f"the variable {letter}")

    def sampled(self, dt: Any) -> None:
        """As in python-control: 0 is continuous time, and true is discrete time with no stated period."""
        period = None if dt is True else fmpq(0) if dt is False else Numbers().real(dt)
        if period is not None and period < 0:
            raise InputError("a sampling period cannot be negative")
        self.imply("continuous" if period == 0 else "discrete", "dt = 0" if period == 0 else "a sampling period dt")
        # The float 0.1 and the decimal 0.1 name the same period, and no verdict turns on which is kept.
        if period and self.period and abs(period / self.period - 1) > fmpq(1, 1 << 50):
            raise InputError(f"the sampling periods differ: dt is both {float(self.period)} and {float(period)}")
        self.period = self.period or period or None
