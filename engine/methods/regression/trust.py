"""The closing step of a fit: a first look at its assumptions, and where to go next."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...linear import Design
from ...worked import Sheet, Symbol
from ...worked.exact import floats
from ..diagnostics.assumptions import check_assumptions
from ..diagnostics.deletion import Deletion
from ..diagnostics.model import named

# The key of each test's p-value, what is assumed, the test, and what its rejection means for this fit.
_CHECKS = (
    ("p_linearity", "P1 (linearity)", "Tukey's curvature test", "a curve that the model misses"),
    ("p_variance", "P2 (constant variance)", "Breusch–Pagan", "unequal variances"),
    ("p_independence", "P3 (uncorrelated errors)", "Durbin–Watson", "correlation between neighbouring rows"),
    ("p_normality", "P4 (normality)", "Shapiro–Wilk", "errors that are not normal"),
)
_FEW_ROWS = 20
# Beyond this the checks take several times as long as the fit.
_MOST_COLUMNS = 40


def check_fit(
    sheet: Sheet, design: Design, alpha: Symbol, needs_normality: bool = True, without: list[int] | None = None
) -> None:
    """`without` are the table's rows that `design` was fitted without, for the links."""
    if sheet.is_rerun:
        return
    sheet.step(
        "trust", "Can we trust it?", "The results rest on assumptions about the errors, which residuals can check."
    )
    _residual_plots(sheet, design)
    if design.p > _MOST_COLUMNS:
        sheet.note(f"With more than {_MOST_COLUMNS} coefficients the tests of the assumptions are not run here.")
        if design.fit.df > 1:
            sheet.link("Check the assumptions in full", "check-assumptions", formula=design.formula.text)
        return
    found = sheet.aside(check_assumptions.work, formula=design, without=None, alpha=alpha)
    if found is None:
        sheet.note("Too few degrees of freedom are left to test the assumptions.")
        return
    _report_tests(sheet, found, alpha, needs_normality)
    if design.n < _FEW_ROWS:
        sheet.note(f"With {design.n} rows these tests find only gross faults.")
    deletion = Deletion(design)
    influential = deletion.free[np.argsort(-deletion.cook)[: np.count_nonzero(deletion.cook > 1 + 1e-12)]]
    if len(influential):
        sheet.warn(f"The fit leans heavily on {named(design.rows, influential)}: Cook's distance is above 1.")
    else:
        sheet.say("No row has a Cook's distance above 1, the usual mark of undue influence.")
    same = {"formula": design.formula.text, "without": without}
    sheet.link("Check the assumptions in full", "check-assumptions", alpha=float(alpha), **same)
    sheet.link("Which rows move the fit?", "influence", **same)


def _report_tests(sheet: Sheet, found: Mapping[str, Symbol], alpha: Symbol, needs_normality: bool) -> None:
    rows, faults = [], []
    for key, assumption, test, fault in _CHECKS[: None if needs_normality else -1]:
        if key in found:
            is_rejected = found[key].value <= alpha.value
            test = "Jarque–Bera" if key == "p_normality" and "jarque_bera" in found else test
            # A copy without the key, which belongs to the other method.
            p = Symbol("p", found[key].value) if found[key].value else "nearly 0"
            rows.append((assumption, test, p, "in doubt" if is_rejected else "not rejected"))
            faults += [fault] * is_rejected
    if rows:
        sheet.grid("Tests of the assumptions", ("Assumption", "Test", "$p$", "Verdict"), rows)
    if faults:
        sheet.warn(f"The residuals point to {', and to '.join(faults)}. Read the p-values and intervals with caution.")


def _residual_plots(sheet: Sheet, design: Design) -> None:
    fit, rows = design.fit, design.rows
    points: dict[str, Any] = {"names": rows.names, "rows": rows.labels}
    sheet.figure(
        "common.residuals", "Residuals against fitted values",
        "A level band of even width is what the model assumes. A bend or a funnel is not.",
        x=floats(fit.fitted), residuals=floats(fit.residuals), **points,
    )  # fmt: skip
    sheet.figure(
        "common.normal_qq", "Normal Q–Q plot of the residuals", "Normal errors keep close to the line.",
        place="plots", values=floats(fit.residuals), y_title="Residual", **points,
    )  # fmt: skip
