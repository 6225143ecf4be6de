"""Every number of the working that a student can have checked."""

from itertools import islice

from ..solution import Solution

# Nobody copies more of one column by hand. `check` takes the later entries too.
_MOST_ENTRIES = 100


def shown_values(solution: Solution) -> dict[str, float]:
    """By the key that `check` and `describe` take, in the order of the working. Most of these keys are private."""
    found = {}
    for quantity in solution._sheet.shown.values():
        numbers = quantity.symbol.floats
        if not quantity.symbol.shape:
            found[quantity.name] = float(numbers)
        for label, position in islice(quantity.positions.items(), _MOST_ENTRIES):
            found[quantity.key_of(label)] = float(numbers[position])
    return found
