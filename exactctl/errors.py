"""The exceptions that users meet."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """The input is malformed, ambiguous or past a limit. The message names the place and the cause."""

    def __init__(self, cause: str, place: str = "") -> None:
        super().__init__(cause)
        self._cause, self._place = cause, place

    def __reduce__(self) -> tuple[type["InputError"], tuple[str, str]]:
        return type(self), (self._cause, self._place)

    def __str__(self) -> str:
        return f"{self._place}: {self._cause}" if self._place else self._cause


class UndecidedError(Exception):
    """An `unknown` result was used as a truth value."""


def inside(outer: str, error: InputError) -> InputError:
    """The same error, placed within the key or index `outer`."""
    joint = "." if error._place and not error._place.startswith("[") else ""
    return InputError(error._cause, outer + joint + error._place)


@contextmanager
def at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise inside(place, error) from None
