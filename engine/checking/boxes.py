"""A number that a student can be asked for."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..worked.quantities import Position, Quantity
from .answers import Typed


@dataclass(frozen=True, eq=False)
class Box:
    key: str
    quantity: Quantity
    position: Position

    @property
    def truth(self) -> float:
        return self.entry_of(self.quantity.symbol.floats)

    @property
    def name(self) -> str:
        return f"${self.quantity.latex_at(self.position)}$"

    @property
    def step(self) -> str:
        return self.quantity.step

    @property
    def is_count(self) -> bool:
        return self.quantity.symbol.count

    def entry_of(self, numbers: np.ndarray) -> float:
        return float(numbers if self.position is None else numbers[self.position])

    def takes(self, typed: Typed, value: Fraction | float | None) -> bool:
        """Whether someone who had that value would write the typed number here. A count is written exactly."""
        if value is None or not math.isfinite(value):
            return False
        if self.is_count and (2 * value) % 1 == 0:
            return typed.equals(value)
        return typed.rounds(value) or typed.cuts(value)

    def is_exact_at(self, places: int) -> bool:
        return math.isclose(round(self.truth, places), self.truth, rel_tol=1e-12)
