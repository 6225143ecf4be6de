"""What the open method wants of a table, as a plain value."""

from dataclasses import dataclass
from enum import Enum, auto


class Shape(Enum):
    SAMPLE = auto()  # one column of numbers
    CATEGORIES = auto()  # one column of labels
    FREQUENCIES = auto()  # values or classes, with their counts
    PAIRS = auto()  # x and y
    VARIABLES = auto()  # any number of columns, side by side
    GROUPS = auto()  # numbers, and the group of each
    BLOCKS = auto()  # numbers, with the treatment and the block of each
    TWO_FACTORS = auto()
    SUMMARIES = auto()  # n, mean and sd
    CROSSED_COUNTS = auto()  # a contingency table


@dataclass(frozen=True)
class Wanted:
    """The shapes that the method can work on. `groups` is their number, if it takes no other."""

    shapes: frozenset[Shape] = frozenset()
    groups: int | None = None

    def takes(self, *shapes: Shape) -> bool:
        return not self.shapes.isdisjoint(shapes)
