"""Why a model cannot be fitted, in words that name the column at fault."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..errors import InputError
from ..worked import counted, listing
from ..worked.exact import Array, floats
from ..worked.text import unfenced
from .formula import Term

# Beyond this, squares and their ratios leave the range of a float.
_LARGEST = 1e70


def check_magnitudes(names: Sequence[str], columns: Sequence[Array]) -> None:
    for name, column in zip(names, columns, strict=True):
        largest = np.abs(floats(column)).max()
        if largest and not 1 / _LARGEST < largest < _LARGEST:
            size = "large" if largest > 1 else "small"
            raise InputError(f"The values of “{name}” are too {size} to square safely. Measure it in other units.")


def naming_widest(widths: Mapping[Term, int]) -> str:
    widest = max(widths, key=widths.__getitem__, default=None)
    if widest is None or widths[widest] < 5:
        return ""
    return (
        f" “{widest.title}” alone takes {widths[widest]} columns, since a factor gets one for each level: "
        f"if it only names the rows, leave it out (after a dot, write - {widest.name})."
    )


def too_few_rows(n: int, p: int, dropped: int, widths: Mapping[Term, int]) -> InputError:
    incomplete = f" after dropping {dropped} with missing values" if dropped else ""
    return InputError(
        f"The model has {p} coefficients but only {counted(n, 'row')}{incomplete}, too few to determine them. "
        f"Use fewer terms or more rows.{naming_widest(widths)}"
    )


def collinear(names: Sequence[str], aliased: Mapping[int, Sequence[int]], intercept: bool) -> InputError:
    position, spanning = next(iter(aliased.items()))
    name, others = names[position], [f"“{names[at]}”" for at in spanning if at or not intercept]
    mend = "Remove it from the formula."
    if others:
        cause = (
            f"is collinear with {unfenced(listing(others))}: it can be computed from {'them' if others[1:] else 'it'}"
        )
        mend = "Remove one of them from the formula."
        if "^" in name:
            mend += " A polynomial needs more distinct values than its degree, and a high one a centred variable."
    elif spanning or ":" not in name:
        cause = "is constant, the same in every row used" + ", and so collinear with the intercept" * intercept
    else:
        cause = "is constant in the rows used, as happens when a combination of levels has no observation"
        mend = "Remove the interaction, or merge levels."
    more = unfenced(listing(f"“{names[at]}”" for at in list(aliased)[1:]))
    return InputError(
        f"The column “{name}” {cause}, so X′X has no inverse and its coefficient cannot be estimated. {mend}"
        + f" The earlier columns also determine {more}." * bool(more)
    )
