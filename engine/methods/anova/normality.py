"""Are the groups normal? Q–Q plots, and the tests of Shapiro–Wilk and Lilliefors."""

from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from ...blocks.groups import GroupMeans
from ...worked import Sheet, Symbol, listing, p_equals
from ..fit.shapiro_wilk import shapiro_wilk
from ..fit.stephens import fitted_p

_MOST_TESTED = 8
_LEAST_JUDGED = 6
_LARGE = 20


class _Tests(NamedTuple):
    """A p-value is None where its test does not apply."""

    size: int
    shapiro: float | None
    lilliefors: float | None

    @property
    def p(self) -> float | None:
        """The one to go by: Shapiro–Wilk has more power."""
        if self.size < _LEAST_JUDGED:
            return None
        return self.lilliefors if self.shapiro is None else self.shapiro


def check_normality(sheet: Sheet, groups: GroupMeans, alpha: Symbol, is_robust: bool = True) -> None:
    """Within the current step. `is_robust` says that large groups make up for a lack of normality."""
    if sheet.is_rerun:
        return
    y, group = groups.y, groups.group
    if y is None:
        sheet.note("Normality cannot be checked from summaries.")
        return
    residuals = y - groups.means.per_row(group)
    plot: dict[str, Any]
    if len(group) <= _MOST_TESTED:
        names = group.labels
        tests = [_tests(sheet, y.take(rows), residuals.floats[rows], alpha) for rows in group.members]
        levels = [group.index.describe(at) for at in range(len(group))]
        plot = {"values": y, "y_title": y.title, "groups": group.codes, "levels": levels}
    else:
        names = ["all residuals"]
        tests = [_tests(sheet, Symbol("e", residuals.value, y.rows), residuals.floats, alpha)]
        plot = {"values": residuals, "y_title": "Residual"}
    rows = [(name, each.size, *map(_cell, each[1:])) for name, each in zip(names, tests, strict=True)]
    sheet.grid("Tests of normality", (group.name, "$n$", "Shapiro–Wilk $p$", "Lilliefors $p$, as in R"), rows)
    if any(None in each for each in tests):
        sheet.say("A dash marks a group to which that test does not apply.")
    _verdict(sheet, groups, dict(zip(names, tests, strict=True)), float(alpha), is_robust)
    sheet.figure("common.normal_qq", "Normal Q–Q plot", "Normal values lie near their line.", **plot)


def _cell(p: float | None) -> float | str:
    return "–" if p is None else p or "≈ 0"


def _tests(sheet: Sheet, sample: Symbol, deviations: np.ndarray, alpha: Symbol) -> _Tests:
    shapiro = sheet.aside(shapiro_wilk.work, x=sample, alpha=alpha)
    return _Tests(len(sample), None if shapiro is None else float(shapiro["p"]), _lilliefors(deviations))


def _lilliefors(deviations: np.ndarray) -> float | None:
    """By R's fitted curve, since a simulation for each group's size would hold up the page."""
    if not deviations.any():
        return None
    scaled, size = np.sort(deviations) / np.abs(deviations).max(), len(deviations)
    distance = np.abs(ndtr(scaled / scaled.std(ddof=1)) - (np.arange(size) + 0.5) / size).max() + 0.5 / size
    # In a large sample, the curve gives out only where the tail is too small for a float.
    return fitted_p("D", float(distance), size) or (0.0 if size > _LARGE else None)


def _verdict(sheet: Sheet, groups: GroupMeans, tests: dict[str, _Tests], alpha: float, is_robust: bool) -> None:
    judged = {name: p for name, each in tests.items() if (p := each.p) is not None}
    if len(judged) < len(tests):
        small = "Groups of five or fewer are too small to judge normality"
        is_size = all(each.size < _LEAST_JUDGED for name, each in tests.items() if name not in judged)
        sheet.say(f"{small}." if is_size else f"{small}, and a group without variation has no shape.")
    if not judged:
        return
    doubted = [name for name, p in judged.items() if p * len(judged) <= alpha]
    allowing = f", allowing for {len(judged)} groups being tested" if len(judged) > 1 else ""
    if not doubted:
        sheet.say(f"**Normality** is not rejected{allowing}.")
        return
    where = f"{groups.group.name} {listing(doubted)}" if len(tests) > 1 else "the residuals"
    finding = f"Normality is rejected for {where} (${p_equals(min(judged.values()))}${allowing})."
    if not is_robust:
        sheet.warn(f"{finding} This test may then mistake the shape for unequal variances: prefer Levene's test.")
    elif groups.sizes.floats.min() < _LARGE:
        sheet.warn(f"{finding} With a group of fewer than {_LARGE}, the p-values here may be off.")
    else:
        sheet.note(f"{finding} With {_LARGE} or more in every group, that matters little unless they are very skewed.")
