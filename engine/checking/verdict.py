"""What a student is told about one answer."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ..worked.text import unfenced

Status: TypeAlias = Literal[
    "unreadable", "too-coarse", "correct", "convention", "follows", "rounding", "mistake", "unexplained"
]
DECISION = "decision"


@dataclass(frozen=True)
class Verdict:
    """The text never gives the answer away. `step` is the id of the step to look at, and `slips` those that fit."""

    status: Status
    prose: str
    step: str | None = None
    slips: tuple[str, ...] = ()

    @property
    def message(self) -> str:
        """Plain text, with maths between dollar signs."""
        return unfenced(self.prose)

    @property
    def is_right(self) -> bool:
        return self.status in ("correct", "convention", "rounding")
