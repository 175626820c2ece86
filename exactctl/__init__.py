"""Prove or refute claims about control designs in exact arithmetic.

The names in `__all__` are the whole public interface. They load on first use, so that `exactctl.checker`
runs where no dependency is installed.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import certify, check, nonnegative_interpolant, read_claims, real_roots, stable
    from .checker import Report
    from .clam import Clam, Walk
    from .errors import InputError, UndecidedError
    from .functions import (
        descartes_bound,
        even_odd,
        from_reflection_coefficients,
        isolate_real_roots,
        poincare_bound,
        reflection_coefficients,
        sign_on_interval,
        transfer_function,
    )
    from .many import stable_many
    from .result import Enclosure, Result

__version__ = "0.1.0"
__all__ = [
    "Clam",
    "Enclosure",
    "InputError",
    "Report",
    "Result",
    "UndecidedError",
    "Walk",
    "certify",
    "check",
    "descartes_bound",
    "even_odd",
    "from_reflection_coefficients",
    "isolate_real_roots",
    "nonnegative_interpolant",
    "poincare_bound",
    "read_claims",
    "real_roots",
    "reflection_coefficients",
    "sign_on_interval",
    "stable",
    "stable_many",
    "transfer_function",
]
_HOMES = ("errors", "api", "result", "checker", "functions", "many", "clam")

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'exactctl' has no attribute {name!r}")
        homes = (import_module(f"{__name__}.{home}") for home in _HOMES)
        found = globals()[name] = next(getattr(home, name) for home in homes if hasattr(home, name))
        return found

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
