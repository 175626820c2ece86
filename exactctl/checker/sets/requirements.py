"""What may be required of a loop. Each requirement is read in full, whether or not a proof turns on it."""

from math import inf

from .. import measurements, systems
from ..kinds.stable import region
from ..parsing import Extended, Json, interval, need, not_negative, rational, table, word

_KEYS = {
    "stable": ("", "decay radius"),
    "gain-margin": ("at_least", ""),
    "phase-margin": ("at_least", ""),
    "hinf-norm": ("map below", "weight"),
    "strictly-positive-real": ("map sense", "weight"),
    "absolutely-stable": ("map sector", "weight"),
    "nonnegative-impulse": ("map", "weight"),
}


def sector(node: Json) -> tuple[Extended, Extended]:
    need((ends := interval(node)) != (-inf, inf), "the sector needs a finite end")
    return ends


def read(node: Json, time: str) -> dict[str, Json]:
    kind = word(node["claim"], "stable-from-data", *_KEYS)
    required, optional = _KEYS.get(kind) or measurements.keys(node)
    keys = table(node, "a requirement", f"claim {required}", optional)
    region(keys | {"time": time})
    need(rational(keys.get("at_least", "1")) > 0, "a margin must be positive")
    not_negative(keys.get("below", "0"))
    word(keys.get("sense", "strict"), "strict", "weak", "nonstrict")
    word(keys.get("map", "S"), "S", "T", "CS", "PS", *["L"] * (kind == "absolutely-stable"))
    if "weight" in keys:
        systems.ratio(keys["weight"])
    if "sector" in keys:
        sector(keys["sector"])
    if kind == "stable-from-data":
        need(time == "continuous", "measured data need continuous time")
        measurements.facts(keys)
    return keys
