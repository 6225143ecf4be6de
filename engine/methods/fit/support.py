"""Fit a distribution to data, refusing data that it cannot produce."""

import math

import numpy as np

from ...distributions.families import Law
from ...distributions.families.sample import Sample
from ...errors import InputError
from ...worked import Sheet, Symbol, number
from .model import Model, begin_estimating, estimate
from .tally import Tally

_LARGEST_COUNT = 1e9
_TAKES_LOGARITHMS = ("lognormal", "weibull", "f")


def fitted_to(
    sheet: Sheet, model: Model, tally: Tally, n: Symbol, key: str | None = "parameter"
) -> tuple[Model, Sample | None]:
    """A step that estimates what the model leaves open, if it leaves anything; the sample is then on the sheet."""
    if tally.x is not None:
        require_possible(model, tally.x, tally.counts)
    if not model.estimated:
        return model, None
    if tally.distinct < 2:
        raise InputError(
            "The values are constant: all are the same, or in one class, so no distribution can be fitted to them. "
            "Check the data, or give the parameters."
        )
    begin_estimating(sheet, model)
    sample = tally.sample(sheet, n, model.family.discrete)
    if tally.x is None:
        require_possible(model, sample.x, tally.counts, "class midpoint")
    model = estimate(model, sample, key)
    if tally.x is not None and model.family.discrete:
        require_possible(model, tally.x, tally.counts)
    return model, sample


def possible_range(model: Model) -> tuple[float, float]:
    """The support, or the widest it can be while some parameters are unknown."""
    known = {name: float(value) for name, value in model.parameters.items()}
    if len(known) == len(model.family.names):
        return model.law.support
    if "lower" in model.family.names:
        return known.get("lower", -math.inf), known.get("upper", math.inf)
    if model.family.id in ("binomial", "hypergeometric"):
        return 0, known.get("trials", known.get("draws", math.inf))
    return Law.of(model.family, {each.name: each.example for each in model.family.parameters}).support


def require_possible(model: Model, x: Symbol, counts: Symbol | None = None, what: str = "value") -> None:
    """`what` says what `x` holds. Class midpoints need not be whole."""
    low, high = possible_range(model)
    values, title = x.floats, model.family.title
    # A logarithm is taken of every row, so there a value with frequency 0 matters too.
    is_open = model.family.id in _TAKES_LOGARITHMS and bool(model.estimated)
    seen = True if counts is None or is_open else counts.floats > 0
    faults = {
        "whole numbers": model.family.discrete and what == "value" and values % 1 != 0,
        "values above 0" if is_open else f"values of {_shown(low)} or more": (values <= low)
        if is_open
        else values < low,
        "counts up to 10⁹ here": model.family.discrete and np.abs(values) > _LARGEST_COUNT,
        f"values up to {_shown(high)}": values > high,
    }
    for rule, is_wrong in faults.items():
        for row in np.flatnonzero(is_wrong & seen)[:1]:
            where = "" if x.index is None else f" in row {x.index.labels[row]}"
            raise InputError(
                f"This {title} distribution gives only {rule}, so it cannot have produced the {what} "
                f"{number(x[row], 10)}{where}. Check the data and the parameters, or choose another distribution."
            )


def _shown(bound: float) -> str:
    return number(bound, 10) if math.isfinite(bound) else "∞"
