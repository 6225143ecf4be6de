"""The decisions that a student can be asked for: one for a single test, or one per term of a model."""

from ..solution import Solution
from ..worked import Sheet
from .verdict import DECISION


def decisions(solution: Solution) -> dict[str, str]:
    """What each is called, as prose, by the key that `check` takes."""
    return {key: label for key, (label, _) in _decided(solution._sheet).items()}


def outcomes(sheet: Sheet) -> dict[str, bool]:
    """Whether H₀ is rejected, by the same keys."""
    return {key: rejected for key, (_, rejected) in _decided(sheet).items()}


def _decided(sheet: Sheet) -> dict[str, tuple[str, bool]]:
    whole = {} if sheet.rejected is None else {DECISION: ("Your decision", sheet.rejected)}
    return whole | {
        f"{DECISION}[{key}]": (f"Your decision on {ruling.subject}", ruling.rejected)
        for key, ruling in sheet.rulings.items()
    }
