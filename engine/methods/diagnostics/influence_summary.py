"""The end of `influence`: the rows that stand out, and in which way."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...worked import Sheet, Symbol, counted, lit
from .deletion import Deletion, most_extreme
from .model import Subject, named
from .plots import leverage_plot

_MOST_LISTED = 15
_MOST_OFFERED = 5


@dataclass(frozen=True, eq=False)
class Measures:
    """`studentized` covers the deletion's testable rows, and `cook` its free ones."""

    deletion: Deletion
    hat: Symbol
    limit: Symbol
    studentized: Symbol | None
    critical: Symbol | None
    cook: Symbol


def summarise(sheet: Sheet, subject: Subject, measures: Measures, picked: Sequence[int]) -> None:
    design, deletion, cook = subject.design, measures.deletion, measures.cook
    why = "Leverage makes influence possible, and a large residual makes it real. The most influential come first."
    sheet.step("summary", "The rows that stand out", why)
    distance = np.full(design.n, np.inf)
    distance[deletion.free] = cook.floats
    has_leverage = ((measures.hat - measures.limit).keys > 0) | ((2 * measures.hat - 1).keys > 0)
    is_outlier, is_influential = np.zeros(design.n, bool), distance > 1 + 1e-12
    is_outlier[deletion.lone] = True
    if measures.studentized is not None and measures.critical is not None:
        is_outlier[deletion.testable] = np.abs(measures.studentized.floats) > float(measures.critical)
    kinds = {"leverage point": has_leverage, "outlier": is_outlier, "influential": is_influential}
    flagged = np.flatnonzero(has_leverage | is_outlier | is_influential)
    flagged = flagged[np.argsort(-distance[flagged], kind="stable")]
    if len(flagged):
        listed = flagged[:_MOST_LISTED]
        verdicts = [", ".join(kind for kind, these in kinds.items() if these[at]) for at in listed]
        columns = [each for each in (measures.hat, measures.studentized, cook) if each is not None]
        rows = [
            (design.rows.describe(at), *(_entry(each, at, deletion) for each in columns), verdict)
            for at, verdict in zip(listed, verdicts, strict=True)
        ]
        sheet.grid("Rows past a threshold", ["", *(f"${each.latex}$" for each in columns), "Verdict"], rows)
        if len(flagged) > len(listed):
            sheet.say(f"{len(flagged) - len(listed)} more rows pass a threshold, with smaller Cook's distances.")
    else:
        sheet.say("No row passes any of the thresholds.")

    influential = flagged[is_influential[flagged]]
    place = most_extreme(cook.floats)
    top, fit = int(deletion.free[place]), f"the fit of {lit(design.response)}"
    largest = f"{cook[place]}, for {named(design.rows, [top])}"
    if len(influential):
        claim = f"{counted(len(influential), 'row has', 'rows have')} a large influence on {fit}"
        reasons = ["a leverage of 1"] * bool(len(deletion.pinned))
        reasons += [f"Cook's distance above 1; the largest is {largest}"] * (len(influential) > len(deletion.pinned))
        finding = f"**{claim}: {named(design.rows, influential)}** ({', or '.join(reasons)})."
    else:
        finding = f"**No single row has a large influence on {fit}** (the largest Cook's distance is {largest})."
    tally = f"In all, {_rows_having(has_leverage)} high leverage, and {_rows_having(is_outlier)} an outlying residual."
    sheet.conclude(f"{finding} {tally if len(deletion.testable) or len(deletion.lone) else ''}".strip())
    leverage_plot(sheet, deletion, "headline", picked, "Picked")

    movable = [int(at) for at in influential if at in deletion.free][:_MOST_OFFERED]
    subject.link_refit(sheet, picked or movable or [top])
    if len(deletion.testable):
        subject.link(sheet, "Is the largest residual too large for chance?", "outlier-test")


def _rows_having(flags: np.ndarray) -> str:
    return counted(int(flags.sum()), "row has", "rows have") if flags.any() else "no row has"


def _entry(column: Symbol, at: int, deletion: Deletion) -> Symbol | str:
    """A row's entry in a column that covers all rows, the free ones or the testable ones."""
    if len(column) == deletion.design.n:
        return column[at]
    covered = deletion.free if len(column) == len(deletion.free) else deletion.testable
    return column[int(np.searchsorted(covered, at))] if at in covered else "–"
