"""How a student rounds, what they write down, and where they can slip."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from itertools import pairwise

_CALCULATOR_DIGITS = 12
_TABLED_LEVELS = (0.001, 0.01, 0.05, 0.1)


@dataclass(frozen=True)
class Precision:
    count: int
    is_significant: bool = False

    def __str__(self) -> str:
        return f"{self.count} {'digits' if self.is_significant else 'decimals'}"

    def of(self, number: float, cuts: bool = False) -> Decimal:
        shown = on_the_display(number)
        places = self.count - 1 - shown.adjusted() if self.is_significant and shown else self.count
        return shown.quantize(Decimal(1).scaleb(-places), ROUND_DOWN if cuts else ROUND_HALF_UP) + 0


PRECISIONS = (Precision(2), Precision(3), Precision(4), Precision(3, True), Precision(4, True))
UNROUNDED = Precision(_CALCULATOR_DIGITS, True)


@dataclass(frozen=True)
class Habits:
    """A student who `has_only_tables` gives bounds for a p-value. One who `pads` writes an exact 16.2 as 16.20."""

    precision: Precision = UNROUNDED
    route: tuple[str, ...] = ()
    cuts: bool = False
    table_places: int = _CALCULATOR_DIGITS
    has_only_tables: bool = False
    pads: bool = False

    def __str__(self) -> str:
        rounding = f"{'cut' if self.cuts else 'rounded'} to {self.precision}"
        return f"{rounding}, tables to {self.table_places} decimals, route: {', '.join(self.route) or 'the only one'}"


@dataclass(frozen=True)
class Slip:
    key: str
    name: str


@dataclass
class Pencil:
    """Calling it rounds a result on the way. Its methods also write the result down, and give what is carried on.

    Their keyword arguments are named slips: the number that a student gets instead.
    """

    habits: Habits
    slip: Slip | None = None
    written: dict[str, str] = field(default_factory=dict)
    numbers: dict[str, float] = field(default_factory=dict)
    possible_slips: list[Slip] = field(default_factory=list)

    def __call__(self, number: float) -> float:
        return float(self.habits.precision.of(number, self.habits.cuts))

    def total(self, cells: Iterable[float]) -> float:
        """The sum of a column of a working table, each cell of which is rounded."""
        return self(sum(map(self, cells)))

    def goes_by(self, route: str) -> bool:
        return route in self.habits.route

    def write(self, key: str, number: float, **slips: float) -> float:
        number = self._perhaps_slipped(key, number, slips)
        rounded = self.habits.precision.of(number, self.habits.cuts)
        if rounded == on_the_display(number) and not self.habits.pads:
            rounded = rounded.normalize()
        return self._put(key, self._perhaps_miscopied(key, rounded))

    def count(self, key: str, number: float, **slips: float) -> float:
        """A number that nobody rounds: a count, a rank, or a sum of ranks."""
        return self._put(key, on_the_display(self._perhaps_slipped(key, number, slips)).normalize())

    def look_up(self, key: str, number: float, **slips: float) -> float:
        printed = Precision(self.habits.table_places).of(self._perhaps_slipped(key, number, slips))
        return self._put(key, self._perhaps_miscopied(key, printed))

    def p_value(self, key: str, p: float, **slips: float) -> float:
        """Bounds take the place of a p-value that would be written as 0."""
        if not self.habits.has_only_tables and self(p) > 0:
            return self.write(key, p, **slips)
        self.written[key] = _bounds(p)
        return p

    def decide(self, rejects: bool, key: str = "decision") -> None:
        self.written[key] = "reject" if rejects else "do not reject"

    def makes(self, key: str, name: str) -> bool:
        """Whether this is the one slip of the paper."""
        self.possible_slips.append(Slip(key, name))
        return self.slip == Slip(key, name)

    def _perhaps_slipped(self, key: str, number: float, slips: dict[str, float]) -> float:
        made = [instead for name, instead in slips.items() if instead != number and self.makes(key, name)]
        return made[0] if made else number

    def _perhaps_miscopied(self, key: str, number: Decimal) -> Decimal:
        sign, digits, exponent = number.as_tuple()
        assert isinstance(exponent, int)
        if len(digits) > 2 and digits[1] != digits[2] and self.makes(key, "digits_swapped"):
            return Decimal((sign, (digits[0], digits[2], digits[1], *digits[3:]), exponent))
        return number.scaleb(-1) if number and self.makes(key, "decimal_point_moved") else number

    def _put(self, key: str, number: Decimal) -> float:
        self.written[key], self.numbers[key] = f"{number:f}", float(number)
        return float(number)


def on_the_display(number: float) -> Decimal:
    """As a calculator shows it, so that 2.675 is not a hair below 2.675, and 0.1 + 0.2 − 0.3 is 0."""
    if not math.isfinite(number):
        raise ArithmeticError("the calculator shows an error")
    return Decimal(f"{round(number, 13):.{_CALCULATOR_DIGITS}g}")


def _bounds(p: float) -> str:
    if p < _TABLED_LEVELS[0]:
        return f"p < {_TABLED_LEVELS[0]}"
    between = (f"{low} < p < {high}" for low, high in pairwise(_TABLED_LEVELS) if p < high)
    return next(between, f"p > {_TABLED_LEVELS[-1]}")
