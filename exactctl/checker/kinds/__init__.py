"""Each kind of claim, restated as obligations for the rules."""

from collections.abc import Callable

from ..parsing import Json
from . import (
    controllers,
    diophantine,
    families,
    margins,
    matrix_interpolant,
    minimum_peak,
    nonnegative_designs,
    nonnegative_interpolant,
    norms,
    pole_assignment,
    pole_placement,
    positive_real,
    real_roots,
    reflection_polytope,
    responses,
    stable,
    stable_from_data,
)

Restatement = Callable[[Json, Json, Json], bool]
"""From a claim, values and a proof: verifies the values, and tells whether the claim is true. Raises Invalid."""

KINDS: dict[str, tuple[Restatement, str]] = {
    "stable": (stable.holds, "inside boundary outside reflection"),
    "real-roots": (real_roots.holds, "count distinct roots multiplicities"),
    "nonnegative-interpolant": (nonnegative_interpolant.holds, "degree"),
    "gain-margin": (margins.gain, "lower upper"),
    "phase-margin": (margins.phase, "degrees"),
    "delay-margin": (margins.delay, "seconds"),
    "hinf-norm": (norms.hinf, "norm"),
    "h2-norm": (norms.h2, "norm squared"),
    "strictly-positive-real": (positive_real.strictly_positive_real, ""),
    "absolutely-stable": (positive_real.absolutely_stable, ""),
    "nonnegative-impulse": (responses.impulse, ""),
    "step-response": (responses.step, "peak trough final overshoot undershoot settling_time"),
    "robustly-stable": (families.robustly_stable, ""),
    "robustness-margin": (families.robustness_margin, "factor"),
    "robust-decay": (families.robust_decay, "decay radius"),
    "reflection-polytope": (reflection_polytope.holds, "volume gauge"),
    "stable-from-data": (stable_from_data.holds, "outside"),
    "stabilizable": (controllers.stabilizable, ""),
    "minimal-order": (controllers.minimal_order, "order"),
    "reducible": (controllers.reducible, ""),
    "pole-assignment": (pole_assignment.holds, "cost"),
    "minimum-peak": (minimum_peak.holds, "peak"),
    "robust-integrator": (nonnegative_designs.robust_integrator, "margin"),
    "nonovershooting": (nonnegative_designs.nonovershooting, ""),
    "matrix-interpolant": (matrix_interpolant.holds, "degree"),
    "diophantine": (diophantine.holds, "degree"),
    "pole-placement": (pole_placement.holds, "distance"),
}
"""With each, the values that the claim fixes, and that another solver's figures may be compared with."""
