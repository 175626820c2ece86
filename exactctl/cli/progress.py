"""The count of a batch's verdicts, and the bar that shows it on standard error."""

import os
import shutil
import sys
import time
from collections import Counter
from datetime import timedelta

from .output import VERDICTS

_CELLS = 20


def on_terminal() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def let_searches_draw(allowed: bool) -> None:
    """A long search draws a line of its own when its worker finds this variable set."""
    os.environ["EXACTCTL_PROGRESS"] = "1" if allowed and on_terminal() else "0"


class Progress:
    """A terminal gets one line that is redrawn and at last erased; a log gets a line every ten seconds."""

    def __init__(self, shown: bool, total: int | None = None) -> None:
        self.counts: Counter[str] = Counter()
        self._shown, self._total, self._terminal = shown, total, on_terminal()
        self._standing = ""
        self.restart_clock()

    def restart_clock(self) -> None:
        """Results that were only read back say nothing of the pace."""
        self._start, self._before = time.monotonic(), self.counts.total()
        self._due = self._start

    def summary(self) -> str:
        names = {"error": "bad"}
        return ", ".join(f"{self.counts[key]:,} {names.get(key, key)}" for key in VERDICTS if self.counts[key])

    def draw(self) -> None:
        if not self._shown:
            return
        now = time.monotonic()
        if now >= self._due or (self._terminal and not self._standing):
            self._due = now + (0.1 if self._terminal else 10)
            if self._terminal:
                self._standing = self._line()[: shutil.get_terminal_size().columns - 1]
            sys.stderr.write(f"\r{self._standing}\x1b[K" if self._terminal else f"{self._line()}\n")
            sys.stderr.flush()

    def erase(self) -> None:
        if self._standing:
            self._standing = ""
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        self.erase()
        if self._shown and not self._terminal:
            print(self._line(), file=sys.stderr, flush=True)

    def _line(self) -> str:
        done, spent = self.counts.total(), time.monotonic() - self._start
        if not self._total or done > self._total:
            return f"{done:,} done  {_clock(spent)}  {self.summary()}".rstrip()
        bar = ("#" * (_CELLS * done // self._total)).ljust(_CELLS, "-")
        timed = (done - self._before) * (spent >= 1)
        left = f"{_clock(spent * (self._total - done) / timed)} left" if timed and done < self._total else _clock(spent)
        return f"[{bar}] {done:,}/{self._total:,}  {left}  {self.summary()}".rstrip()


def _clock(seconds: float) -> str:
    return str(timedelta(seconds=round(seconds)))
