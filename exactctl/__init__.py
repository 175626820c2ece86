"""Prove or refute claims about control designs in exact arithmetic.

The names in `__all__` are the whole public interface. They load on first use, so that `exactctl.checker`
runs where no dependency is installed.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.clam import Clam, Walk
    from .api.controllers import minimal_order, reducible, stabilizable
    from .api.families import reflection_polytope, robust_decay, robustly_stable, robustness_margin, stable_from_data
    from .api.functions import (
        descartes_bound,
        even_odd,
        from_reflection_coefficients,
        isolate_real_roots,
        poincare_bound,
        reflection_coefficients,
        sign_on_interval,
        transfer_function,
    )
    from .api.general import certify, check, read_claims
    from .api.many import stable_many
    from .api.performance import (
        absolutely_stable,
        delay_margin,
        gain_margin,
        h2_norm,
        hinf_norm,
        nonnegative_impulse,
        phase_margin,
        review,
        step_response,
        strictly_positive_real,
    )
    from .api.roots import nonnegative_interpolant, real_roots, stable
    from .checker import Report
    from .errors import InputError, UndecidedError
    from .result import Enclosure, Result
    from .reviews import Review

__version__ = "0.1.0"
__all__ = [
    "Clam",
    "Enclosure",
    "InputError",
    "Report",
    "Result",
    "Review",
    "UndecidedError",
    "Walk",
    "absolutely_stable",
    "certify",
    "check",
    "delay_margin",
    "descartes_bound",
    "even_odd",
    "from_reflection_coefficients",
    "gain_margin",
    "h2_norm",
    "hinf_norm",
    "isolate_real_roots",
    "minimal_order",
    "nonnegative_impulse",
    "nonnegative_interpolant",
    "phase_margin",
    "poincare_bound",
    "read_claims",
    "real_roots",
    "reducible",
    "reflection_coefficients",
    "reflection_polytope",
    "review",
    "robust_decay",
    "robustly_stable",
    "robustness_margin",
    "sign_on_interval",
    "stabilizable",
    "stable",
    "stable_from_data",
    "stable_many",
    "step_response",
    "strictly_positive_real",
    "transfer_function",
]
_HOMES = (
    "errors",
    "api.general",
    "checker",
    "api.roots",
    "result",
    "api.performance",
    "reviews",
    "api.families",
    "api.controllers",
    "api.functions",
    "api.many",
    "api.clam",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'exactctl' has no attribute {name!r}")
        homes = (import_module(f"{__name__}.{home}") for home in _HOMES)
        found = globals()[name] = next(getattr(home, name) for home in homes if hasattr(home, name))
        return found

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
