"""Root counts in words."""

from .decimals import counted, places, short
from .encoding import Json


def where(claim: Json, counts: Json, notes: Json) -> list[str]:
    """Where the roots are, the worst first. No counts mean a loop that is ill posed."""
    if "inside" not in counts:
        return ["the loop is ill posed: 1 + PC is singular at infinite frequency"]
    noun = {"polynomial": "root", "matrix": "eigenvalue", "plant": "closed-loop pole"}
    noun_here = next((word for key, word in noun.items() if key in claim), "pole")
    inside, on, beyond = region_words(claim)
    if not counts["boundary"] and not counts["outside"]:
        n = counts["inside"]
        every = (
            f"the one {noun_here} is" if n == 1 else f"both {noun_here}s are" if n == 2 else f"all {n} {noun_here}s are"
        )
        return [f"{every} {inside}" if n else f"there are no {noun_here}s"]
    lines = []
    for key, note, words in (("outside", "beyond", beyond), ("boundary", "on_boundary", on)):
        if counts[key]:
            lines.append(f"{counted(counts[key], noun_here)} {words}")
            lines[-1] += f", at {places(notes[note])}" if note in notes else ""
            if key == "outside" and "beyond_by" in notes and (claim["time"] == "discrete" or "decay" in claim):
                lines[-1] += f" (by up to {places([[notes['beyond_by'], '0']])})"
    return lines + [f"{counted(counts['inside'], noun_here)} {inside}"] * bool(counts["inside"])


def unstable(result: Json) -> list[str]:
    """Why a performance claim has nothing to rest on."""
    claim, found = result["claim"], result["notes"]["unstable"]
    first, *rest = where(claim, found, found)
    return [f"not stable: {first}", *rest] + ["the weight's poles count too"] * ("weight" in claim and bool(found))


def region_words(claim: Json) -> tuple[str, str, str]:
    """Inside, on the boundary, and beyond."""
    if claim["time"] == "discrete":
        radius = claim.get("radius", "1")
        circle = "the unit circle" if radius == "1" else f"the circle of radius {short(radius, 12)}"
        return f"inside {circle}", f"on {circle}", f"outside {circle}"
    decay = claim.get("decay", "0")
    if decay == "0":
        return "in the open left half-plane", "on the imaginary axis", "in the right half-plane"
    line = f"the line Re s = {short(decay[1:] if decay[0] == '-' else '-' + decay, 12)}"
    return f"left of {line}", f"on {line}", f"right of {line}"
