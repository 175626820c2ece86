"""Prove or refute claims about control designs in exact arithmetic.

The names in `__all__` are the whole public interface. They load on first use, so that `exactctl.checker`
runs where no dependency is installed.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.clam import Clam, Walk
    from .api.constructions import (
        descartes_outer,
        interlacing_polyhedra,
        partition_search,
        pid_kp_range,
        pid_polygons,
        root_ranges,
    )
    from .api.controller_set import ControllerSet
    from .api.controllers import minimal_order, pole_assignment, reducible, stabilizable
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
    from .api.general import certify, certify_many, check, read_claims
    from .api.many import stable_many
    from .api.matrices import diophantine, matrix_interpolant, pole_placement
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
    from .api.polynomial_matrix import PolynomialMatrix
    from .api.roots import nonnegative_interpolant, real_roots, stable
    from .api.sequences import minimum_peak, nonovershooting, robust_integrator
    from .checker import Report
    from .errors import InputError, UndecidedError
    from .result import Enclosure, Result
    from .reviews import Review

__version__ = "0.1.0"
__all__ = [
    "Clam",
    "ControllerSet",
    "Enclosure",
    "InputError",
    "PolynomialMatrix",
    "Report",
    "Result",
    "Review",
    "UndecidedError",
    "Walk",
    "absolutely_stable",
    "certify",
    "certify_many",
    "check",
    "delay_margin",
    "descartes_bound",
    "descartes_outer",
    "diophantine",
    "even_odd",
    "from_reflection_coefficients",
    "gain_margin",
    "h2_norm",
    "hinf_norm",
    "interlacing_polyhedra",
    "isolate_real_roots",
    "matrix_interpolant",
    "minimal_order",
    "minimum_peak",
    "nonnegative_impulse",
    "nonnegative_interpolant",
    "nonovershooting",
    "partition_search",
    "phase_margin",
    "pid_kp_range",
    "pid_polygons",
    "poincare_bound",
    "pole_assignment",
    "pole_placement",
    "read_claims",
    "real_roots",
    "reducible",
    "reflection_coefficients",
    "reflection_polytope",
    "review",
    "robust_decay",
    "robust_integrator",
    "robustly_stable",
    "robustness_margin",
    "root_ranges",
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
    "api.sequences",
    "api.matrices",
    "api.polynomial_matrix",
    "api.controller_set",
    "api.constructions",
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
