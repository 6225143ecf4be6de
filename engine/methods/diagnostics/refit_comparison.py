"""The second fit of `refit-without`, and what changed."""

import numpy as np

from ...linear import FittedModel
from ...linear.step import steadied
from ...worked import Sheet, Slip, Symbol, counted, listing, lit, number, sqrt, total
from .model import Subject, named
from .refit_estimates import Estimates, estimates


def compare(sheet: Sheet, subject: Subject, model: FittedModel, before: Estimates, alpha: Symbol) -> None:
    whole, design = subject.whole, subject.design
    without = named(whole.rows, subject.left_out)
    after, sigma = _refit(sheet, subject, model, without)
    sheet.step("compare", "Side by side", "A change matters if it is large beside the coefficient's standard error.")
    rows = [
        ("Rows", whole.n, design.n),
        ("Residual standard error", model.sigma, sigma),
        ("R²" + ", uncentred" * (not whole.intercept), *(1 - each.fit.rss / each.fit.tss for each in (whole, design))),
    ]
    sheet.grid("The two fits", ("", "All rows", "Without"), rows)
    if design.names != whole.names:
        sheet.warn(
            "A level of a factor has lost all its rows. The two fits have different coefficients, which may refer to "
            "different reference levels, so they are not compared one by one."
        )
        sheet.conclude(f"**Without {without} the model for {lit(whole.response)} has fewer coefficients.**")
        return
    pairs = zip(("Coefficient", "$SE$", "$p$"), vars(before).values(), vars(after).values(), strict=True)
    columns = [
        (f"{name}, {which}", column)
        for name, *both in pairs
        for which, column in zip(("all", "without"), both, strict=True)
        if column is not None
    ]
    sheet.table("With and without", whole.coefficient_index, *columns)
    if before.se is None:
        sheet.conclude(f"**The fit of {lit(whole.response)} is perfect, so leaving out {without} changes nothing.**")
        return
    change = after.coefficients - before.coefficients
    top = int(np.argmax(np.abs(change.floats) / before.se.floats))
    shift = sheet.column("shift", "Shift in standard errors", r"\Delta_j", change / before.se, worked=[top])
    sheet.table("How far each coefficient moves", whole.coefficient_index, ("Change", change), shift)
    largest = f"The largest shift is {abs(shift[top]):3} standard errors, for {lit(whole.names[top])}."
    signs, verdicts = _findings(whole.names, whole.intercept, before, after, alpha)
    findings = signs + verdicts
    # A coefficient that is 0 within its error changes sign at a touch, so a sign alone does not count.
    if verdicts or abs(shift[top]).value > 1:
        claim = f"The fit of {lit(whole.response)} depends on {without}"
    else:
        claim = f"The fit of {lit(whole.response)} changes little without {without}"
        findings = signs or ["no predictor changes its sign or its significance"] * (whole.p > whole.intercept)
    details = f" In the refit, {'; '.join(findings)}." * bool(findings)
    sheet.conclude(f"**{claim}.**{details} {largest}")
    if after.se is not None:
        sheet.figure(
            "diagnostics.shifts", "The coefficients, with and without",
            "Each estimate ± 2 standard errors, in units of its standard error on all rows.",
            labels=whole.names, unit=before.se,
            fits={"All rows": (before.coefficients, before.se), "Without": (after.coefficients, after.se)},
        )  # fmt: skip


def _refit(sheet: Sheet, subject: Subject, model: FittedModel, without: str) -> tuple[Estimates, Symbol]:
    design, fit = subject.design, subject.design.fit
    why = f"The same least squares, without {without}. A star marks what belongs to this fit."
    sheet.step("refit", f"The fit without {counted(len(subject.left_out), 'row')}", why)
    n = sheet.let("n", "Remaining rows", "n^*", model.n - len(subject.left_out))
    p = model.p if design.p == subject.whole.p else sheet.let(None, "Remaining coefficients", "p^*", design.p)
    stale = Slip("rows-still-counted", model.n - p, "The rows left out no longer count towards the degrees of freedom.")
    df = sheet.let("df", "Residual degrees of freedom", r"\nu^*", n - p, stale)
    residuals = Symbol(r"\hat\varepsilon^*_i", fit.residuals, design.rows)
    rss = sheet.let("rss", "Residual sum of squares", r"\mathrm{RSS}^*", steadied(total(residuals**2), fit.rss))
    old = Slip("old-sigma", model.sigma, r"This is $\hat\sigma$ of the fit to all rows. Estimate it afresh.")
    sigma = sheet.let("sigma", "Residual standard error", r"\hat\sigma^*", sqrt(rss / df), old)
    coefficients = Symbol(r"\hat\beta^*_j", fit.coefficients, design.coefficient_index)
    return estimates(sheet, design, coefficients, sigma, df, "", "^*"), sigma


def _findings(
    names: tuple[str, ...], intercept: bool, before: Estimates, after: Estimates, alpha: Symbol
) -> tuple[list[str], list[str]]:
    """What would change in a report, the intercept aside: the signs, and the tests' verdicts."""

    def told(changed: np.ndarray, singular: str, plural: str) -> list[str]:
        these = [names[j] for j in np.flatnonzero(changed) if j or not intercept]
        return [f"{listing(these)} {plural if these[1:] else singular}"] * bool(these)

    signs = told(np.sign(before.coefficients.floats) * after.coefficients.floats < 0, "changes sign", "change sign")
    if before.p is None or after.p is None:
        return signs, ["the model fits perfectly"]
    was, stays = (p.floats <= float(alpha) for p in (before.p, after.p))
    level = rf"significant at $\alpha = {number(alpha, 10)}$"
    lost = told(was & ~stays, f"is no longer {level}", f"are no longer {level}")
    return signs, lost + told(stays & ~was, f"becomes {level}", f"become {level}")
