"""Options of one value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import InputError, quoted
from ..worked import Symbol, number
from .r_values import r_number, r_string
from .typed import number_from, offering, stored

_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Option:
    """`parse` turns what was given into plain data. It reads what `text` writes, so a text box serves any option.

    A default of None reaches the function as None. `when` maps earlier options to the values under which this one
    applies; elsewhere the function receives the default.
    """

    name: str
    label: str
    default: Any
    help: str = field(default="", kw_only=True)
    when: Mapping[str, Sequence[Any]] = field(default_factory=dict, kw_only=True)

    def applies(self, options: Mapping[str, Any]) -> bool:
        return all(options.get(name) in values for name, values in self.when.items())

    def parse(self, raw: Any) -> Any:
        raise NotImplementedError

    def text(self, value: Any) -> str:
        return str(value)

    def bind(self, value: Any, arguments: Mapping[str, Any]) -> Any:
        """What the function receives. `arguments` holds the inputs and the earlier options, already bound."""
        return value

    def to_r(self, value: Any, bound: Any) -> str:
        return r_string(value)


@dataclass(frozen=True)
class Choice(Option):
    """One of `choices`, which maps ids to labels. `convention` marks accepted definitions of the same quantities."""

    choices: Mapping[Any, str]
    convention: bool = False

    def parse(self, raw: Any) -> Any:
        for choice in self.choices:
            if str(choice) == str(raw).strip():
                return choice
        raise InputError(f"{self.label} ({self.name}) cannot be {quoted(raw)}. {offering(raw, self.choices)}")

    def to_r(self, value: Any, bound: Any) -> str:
        return r_string(value.replace("two-sided", "two.sided")) if isinstance(value, str) else r_number(value)


@dataclass(frozen=True)
class Flag(Option):
    convention: bool = False

    def parse(self, raw: Any) -> bool:
        flag = _FLAGS.get(str(raw).strip().lower())
        if flag is None:
            raise InputError(f"{self.label} ({self.name}) must be true or false, not {quoted(raw)}.")
        return flag

    def to_r(self, value: bool, bound: Any) -> str:
        return "TRUE" if value else "FALSE"


@dataclass(frozen=True)
class Number(Option):
    """Received as an exact Symbol written `symbol`. It must lie strictly between `above` and `below`."""

    symbol: str
    above: float | None = None
    below: float | None = None

    def parse(self, raw: Any) -> int | float | str:
        value = number_from(raw, self.label)
        if (self.above is not None and value <= self.above) or (self.below is not None and value >= self.below):
            bounds = (("above", self.above), ("below", self.below))
            wanted = " and ".join(f"{side} {number(bound)}" for side, bound in bounds if bound is not None)
            raise InputError(f"{self.label} ({self.name}) must be {wanted}, not {quoted(raw)}.")
        return stored(value)

    def bind(self, value: Any, arguments: Mapping[str, Any]) -> Symbol:
        return Symbol(self.symbol, number_from(value, self.label), data=True, fraction=isinstance(value, str))

    def to_r(self, value: Any, bound: Any) -> str:
        return r_number(value)


@dataclass(frozen=True)
class Integer(Option):
    """Received as an int."""

    least: int
    most: int

    def parse(self, raw: Any) -> int:
        value = number_from(raw, self.label)
        if value.denominator != 1 or not self.least <= value <= self.most:
            raise InputError(
                f"{self.label} ({self.name}) must be a whole number from {self.least} to {self.most}, "
                f"not {quoted(raw)}."
            )
        return int(value)

    def to_r(self, value: int, bound: Any) -> str:
        return r_number(value)


@dataclass(frozen=True)
class Text(Option):
    """Text for the method to parse."""

    longest: int = 1000

    def parse(self, raw: Any) -> str:
        if not isinstance(raw, str) or len(raw) > self.longest:
            raise InputError(f"{self.label} ({self.name}) must be text of at most {self.longest:,} characters.")
        return raw


ALPHA = Number(
    "alpha",
    "Significance level α",
    0.05,
    r"\alpha",
    above=1e-10,
    below=1,
    help="The accepted chance of rejecting a true H₀. Intervals have confidence 1 − α.",
)
ALTERNATIVE = Choice(
    "alternative",
    "Alternative",
    "two-sided",
    {"two-sided": "two-sided (≠)", "less": "less (<)", "greater": "greater (>)"},
)
