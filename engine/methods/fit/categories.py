"""Categories with given probabilities or ratios."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from ...declaration import Factor, Variable
from ...declaration.typed import number_from
from ...errors import InputError, quoted
from ...worked import Exact, Sheet, Symbol, number, total
from .classes import MOST_CLASSES, Classes
from .tally import require_counts

_CLOSE_TO_ONE = 0.02


def categories(
    x: Factor, count: Variable | None, probability: Variable | None, typed: Mapping[str, Any] | None
) -> tuple[Classes, Symbol]:
    """The categories, in the order of a frequency table's rows, and the ratio that the hypothesis gives each."""
    if not 1 < len(x) + len(set(typed or ()) - set(x.labels)) <= MOST_CLASSES:
        raise InputError(
            f"The test needs from 2 to {MOST_CLASSES:,} categories, but {quoted(x.title)} has {len(x):,}. "
            "Pick another column, or list a category that never occurred with its probability."
        )
    if count is not None:
        require_counts(count)
    order = np.arange(len(x)) if count is None else np.argsort([rows[0] for rows in x.members])
    labels = [x.labels[level] for level in order]
    observed = np.bincount(x.codes, None if count is None else count.floats)[order].astype(np.int64)
    ratios: Any
    if probability is not None:
        if typed:
            raise InputError("The probabilities are given twice, as a column and as parameters. Remove one of them.")
        if x.sizes.max() > 1:
            twice = quoted(x.labels[int(x.sizes.argmax())])
            raise InputError(f"The category {twice} has several rows. With a column of probabilities, give it one.")
        ratios = probability.value
    else:
        for label in (label for label in labels if typed and label not in typed):
            raise InputError(
                f"The category {quoted(label)} has no probability. List every category under the parameters, as in "
                f"{labels[0]} = 3; {labels[-1]} = 1, or leave them empty for equal probabilities."
            )
        unseen = [label for label in typed or () if label not in x.index.positions]
        labels, observed = labels + unseen, np.append(observed, [0] * len(unseen)).astype(np.int64)
        ratios = Exact.of(number_from(typed[label], quoted(label)) if typed else Fraction(1) for label in labels)
    classes = Classes(observed, np.array([]), labels=labels)
    given = Symbol("r_j", ratios, classes.index(), data=True)
    for at in np.flatnonzero(given.floats <= 0)[:1]:
        raise InputError(
            f"The category {quoted(labels[at])} has the probability {number(given[at])}, but each must be above 0. "
            "Correct it, or remove a category that cannot occur."
        )
    return classes, given


def category_probabilities(sheet: Sheet, ratios: Symbol) -> list[Symbol]:
    """Work them out in the current step. The last of the columns returned is p_j."""
    sheet.say("The hypothesis gives the categories the ratios $r_j$. Dividing by their sum makes them probabilities.")
    whole = sheet.let(None, "Sum of the ratios", "R", total(ratios))
    if ratios.floats.max() < 1 and abs(float(whole) - 1) > _CLOSE_TO_ONE:
        sheet.warn(f"The probabilities add up to {whole}, not 1, so they were rescaled. Is a category missing?")
    return [ratios, sheet.column(None, "Probability", "p_j", ratios / whole)]
