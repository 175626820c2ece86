"""One claim's keys, read on demand. Each error comes out with the key that it belongs to."""

from collections.abc import Callable
from typing import Any, TypeVar

from flint import fmpq

from ..algebra.polynomials import ComplexPoly
from ..checker import limits
from ..errors import InputError, at
from ..model.loops import Feedback, Loop
from ..model.outcome import Table
from ..model.region import Region, Time
from ..model.systems import StateSpace, System, TransferFunction
from ..model.transfer import LoopMap, Map
from . import arrays, polynomials, systems
from .clock import Clock
from .numbers import Numbers, infinite, integer
from .rounding import format_named
from .words import word

T = TypeVar("T")
_LONGEST_WAIT = fmpq(10**6)
_LOOP_KEYS = ("controller", "controller_numbers", "feedback", "map", "weight")
_TIMES: tuple[Time, ...] = ("continuous", "discrete")
_MAPS: tuple[Map, ...] = ("S", "T", "CS", "PS", "L")
_FEEDBACK: tuple[Feedback, ...] = ("negative", "positive")


class Claim:
    """`numbers` reads a model's numbers, and `controller_numbers` a controller's, which may have another format."""

    def __init__(self, entries: dict[str, Any], restated: bool = False) -> None:
        self.entries, self.clock = entries, Clock()
        self.kind: str = entries.get("claim", "")
        rounding = self.optional("numbers", format_named)
        for_controller = self.optional("controller_numbers", format_named) if "controller_numbers" in self else rounding
        self.numbers = Numbers(None if rounding and rounding.fixed and "plant" in self else rounding, restated)
        self.controller_numbers = Numbers(for_controller, restated)
        self.optional("time", lambda x: self.clock.imply(word(x, _TIMES), "the key 'time'"))
        self.optional("dt", self.clock.sampled)
        self.digits = self.optional("digits", lambda x: integer(x, 1, limits.PRECISION)) or 12
        self.timeout = self.optional("timeout", lambda x: float(min(self.positive(x), _LONGEST_WAIT)))

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def within(self, entries: dict[str, Any]) -> "Claim":
        """A claim inside this one, with the same time base and way of reading numbers."""
        inner = Claim(entries)
        inner.clock, inner.numbers = self.clock, self.numbers
        return inner

    def required(self, key: str, read: Callable[[Any], T]) -> T:
        if key not in self.entries:
            raise InputError(f"the key '{key}' is missing")
        with at(key):
            return read(self.entries[key])

    def optional(self, key: str, read: Callable[[Any], T]) -> T | None:
        return self.required(key, read) if key in self.entries else None

    def subject(self, *keys: str, loop_keys: tuple[str, ...] = _LOOP_KEYS) -> str:
        """Which one of these keys the claim is about."""
        given = [key for key in keys if key in self]
        if len(given) != 1:
            choices = ", ".join(f"'{key}'" for key in given or keys)
            raise InputError(f"give {'only ' * bool(given)}one of the keys {choices}")
        for key in loop_keys:
            if key in self and given[0] not in ("plant", "plants"):
                raise InputError(f"'{key}' belongs to a loop, so it needs 'plant' in place of '{given[0]}'")
        return given[0]

    def positive(self, x: object) -> fmpq:
        if (value := self.numbers.real(x)) <= 0:
            raise InputError("this number must be positive")
        return value

    def nonnegative(self, x: object) -> fmpq:
        if (value := self.numbers.real(x)) < 0:
            raise InputError("this number cannot be negative")
        return value

    def interval(self, x: object) -> tuple[fmpq | None, fmpq | None]:
        """Two ends in order; None is an infinite one."""
        given = arrays.vector(x, lambda end: infinite(end) or self.numbers.real(end))
        if len(given) != 2:
            raise InputError("expected the two ends [from, to]")
        if any(isinstance(end, int) and end != outward for end, outward in zip(given, (-1, 1))):
            raise InputError("the interval can only start at -inf, and only end at inf")
        lo, hi = (None if isinstance(end, int) else end for end in given)
        if lo is not None and hi is not None and lo > hi:
            raise InputError("the ends are out of order")
        return lo, hi

    def polynomial(self, x: object) -> ComplexPoly:
        return polynomials.nonzero(polynomials.polynomial(x, self.numbers, self.clock))

    def system(self, x: object) -> System:
        return systems.system(x, self.numbers, self.clock)

    def loop(self) -> Loop:
        """A number as the controller of a square plant acts on every channel; a matrix is a static gain."""
        plant = self.required("plant", self.system)
        given = self.entries.get("controller", 1)
        with at("controller"):
            rows = arrays.as_list(given)
            given = {"D": given} if rows and arrays.as_list(rows[0]) else given
            controller = systems.system(given, self.controller_numbers, self.clock)
        size = plant.shape[0]
        if plant.shape == (size, size) != controller.shape == (1, 1) and not isinstance(controller, StateSpace):
            gain = controller.transfer_function()
            if max(gain.num.degree(), gain.den.degree()) <= 0:
                controller = StateSpace.scalar(gain.num[0], size)
        return Loop(plant, controller, self.feedback())

    def feedback(self) -> Feedback:
        return self.optional("feedback", lambda x: word(x, _FEEDBACK)) or "negative"

    def scalar_controller(self) -> tuple[TransferFunction, Table]:
        """As it acts in negative feedback, and the keys that state it."""
        with at("controller"):
            given = systems.system(self.entries.get("controller", 1), self.controller_numbers, self.clock)
            controller = given.transfer_function()
        statement: Table = {"controller": controller, "feedback": self.feedback()}
        return controller if self.feedback() == "negative" else -controller, statement

    def system_or_map(self, default: Map | None) -> tuple[System | LoopMap, Table]:
        """A system, or a map of a loop, and the keys that state it. A scalar weight acts on every channel."""
        if self.subject("system", "plant") == "system":
            system = self.required("system", self.system)
            return system, {"system": system}
        loop = self.loop()
        name = self.optional("map", lambda x: word(x, _MAPS)) or default
        if name is None:
            raise InputError("a loop needs the key 'map': one of S, T, CS, PS and L")
        weight, channels = self.optional("weight", self.system), LoopMap(loop, name).shape[0]
        with at("weight"):
            if weight is not None and weight.shape == (1, 1) and channels > 1:
                weight = weight.state_space().on_each(channels)
            found = LoopMap(loop, name, weight)
        return found, found.statement()

    def bounding_system(self, x: object) -> System:
        """One that is no model, and so is never rounded."""
        return systems.system(x, Numbers(None, self.numbers.restated), self.clock)

    def need_scalar(self, shape: tuple[int, int], key: str) -> None:
        if shape != (1, 1):
            cause = f"{self.kind} needs one input and one output, but the shape is {shape[0]} x {shape[1]}"
            raise InputError(f"{cause} (outputs x inputs)", key)

    def account(self) -> str:
        """How the numbers were read, in words."""
        own, other = self.numbers, self.controller_numbers
        parts = ["floats are their exact binary values"] * (own.saw_float or other.saw_float)
        apart = "plant" in self and own.rounding != other.rounding
        if own.rounding:
            parts.append(f"each number of the {'plant' if apart else 'model'} is rounded to {own.rounding.name}")
        if apart and other.rounding:
            parts.append(f"each number of the controller is rounded to {other.rounding.name}")
        if any(numbers.saw_decimal and not numbers.rounding for numbers in (own, other)):
            parts.append(f"{'other ' * apart}decimals are exact as written")
        return "; ".join(parts) or "all are exact as given"

    def region(self) -> tuple[Region, Table]:
        """The region and the keys that state it. Read it after the models, which may settle the time base."""
        if "radius" in self:
            self.clock.imply("discrete", "the key 'radius'")
        if "decay" in self:
            self.clock.imply("continuous", "the key 'decay' (discrete time has 'radius')")
        time = self.clock.time
        key = "radius" if time == "discrete" else "decay"
        edge = self.optional(key, self.positive if time == "discrete" else self.numbers.real)
        if edge is None:
            return Region.standard(time), {"time": time}
        return Region(time, edge), {"time": time, key: edge}
