"""Checks behind the tests of Pearson's coefficients: normality, and the pull of a single row."""

from collections.abc import Mapping

import numpy as np

from ...linear.solvers import centred_column
from ...worked import Sheet, Symbol, number, p_equals
from ..fit.shapiro_wilk import shapiro_wilk

_LEAST_JUDGED = 6
_NOTABLE_SHIFT = 0.2


def check_normality(sheet: Sheet, samples: Mapping[str, Symbol], alpha: Symbol, consequence: str) -> None:
    """`samples` go by their names, as prose. `consequence` follows a rejection."""
    if sheet.is_rerun:
        return
    if len(next(iter(samples.values()))) < _LEAST_JUDGED:
        return sheet.say("Five or fewer observations are too few to judge normality.")
    tests = {name: sheet.aside(shapiro_wilk.work, x=sample, alpha=alpha) for name, sample in samples.items()}
    found = {name: float(test["p"]) for name, test in tests.items() if test is not None}
    if not found:
        return sheet.say("The Shapiro–Wilk test does not reach a sample this large: judge normality from the plots.")
    results = "; ".join(f"${p_equals(p)}$ for {name}" for name, p in found.items())
    results = f"**Normality.** The Shapiro–Wilk test gives {results}."
    doubted = [name for name, p in found.items() if p * len(found) <= alpha.value]
    allowing = f", allowing for {len(found)} tests" * (len(found) > 1)
    if doubted:
        sheet.say(results)
        names = " and ".join(filter(None, [", ".join(doubted[:-1]), doubted[-1]]))
        return sheet.warn(f"Normality is rejected for {names}{allowing}. {consequence}")
    return sheet.say(f"{results} It is not rejected{allowing}.")


def check_single_rows(sheet: Sheet, x: Symbol, y: Symbol) -> None:
    """How far r moves when one row is left out."""
    n = len(x)
    if sheet.is_rerun or n < _LEAST_JUDGED or x.index is None:
        return
    u, v = (each / np.linalg.norm(each) for each in (centred_column(x.value)[0], centred_column(y.value)[0]))
    weight = n / (n - 1)
    left = np.array([1 - weight * u**2, 1 - weight * v**2])
    if left.min() < 1e-10:
        row = x.index.labels[int(left.min(axis=0).argmin())]
        return sheet.warn(f"Nearly all the variation of one variable comes from row {row}, so $r$ rests on that row.")
    without = (u @ v - weight * u * v) / np.sqrt(left.prod(axis=0))
    at = int(np.abs(without - u @ v).argmax())
    finding = f"Leaving out row {x.index.labels[at]} would change $r$ the most, to {number(without[at].round(12))}."
    if abs(without[at] - u @ v) > _NOTABLE_SHIFT:
        return sheet.warn(f"{finding} Check that row, or use a rank correlation.")
    return sheet.say(f"**Outliers.** {finding}")
