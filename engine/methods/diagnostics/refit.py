"""The same model with and without some rows, side by side."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...declaration import ALPHA, RCode, RowList, Theory, method
from ...linear import Design, Formula, fitted_model
from ...worked import Sheet, Symbol, lit
from .deletion import Deletion
from .model import Subject, named, points
from .plots import leverage_plot, line_predictor
from .refit_comparison import compare
from .refit_estimates import estimates

THEORY = Theory(
    use="Some rows look influential, and you ask whether your conclusions depend on them.",
    idea="Fit the model twice, and compare. A coefficient's change is judged against its standard error. Watch the "
    "standard errors too: a far point can make an estimate precise without moving it, and then the significance of "
    "that predictor rests on the one point.",
    assumptions=("The remaining rows still determine every coefficient.",),
    formulas=(
        ("Without the rows $I$", r"\hat\beta_{(-I)} = (X_{(-I)}'X_{(-I)})^{-1}X_{(-I)}'y_{(-I)}"),
        ("Standard error", r"SE_j = \hat\sigma\sqrt{[(X'X)^{-1}]_{jj}}"),
        ("Shift in standard errors", r"\Delta_j = \frac{\hat\beta_{(-I),j} - \hat\beta_j}{SE_j}"),
    ),
    results=("Leaving out rows never raises RSS, and never lowers a diagonal entry of $(X'X)^{-1}$.",),
    pitfalls=(
        "Rows picked for their large residuals make the second fit look better than it is. Its p-values describe how "
        "sensitive the result is; they are not a fresh test.",
        "Leave a row out of the final analysis only for a reason beyond its residual, and say that you did.",
    ),
)
_ROWS = RowList("rows", "Rows to leave out", None, help="Pick them here, or click them in the plot.")


def _r(options: Mapping[str, Any]) -> RCode:
    kept = "d[-rows, , drop = FALSE]" if "rows" in options else "d"
    code = f"""
        fit <- lm(formula, data = d)
        refit <- lm(formula, data = {kept})
        (before <- coef(summary(fit)))
        (after <- coef(summary(refit)))"""
    checks = {"coef[*]": "after[, 1]", "se[*]": "after[, 2]", "p[*]": "after[, 4]", "se_all[*]": "before[, 2]"}
    return RCode(code, checks, note="`car::compareCoefs(fit, refit)` prints the two side by side.")


@method(
    "refit-without",
    "Refit without some rows",
    chapter="diagnostics",
    topic="Unusual rows",
    question="Do the conclusions change when these rows are left out?",
    inputs=(Formula(),),
    options=(_ROWS, ALPHA),
    asks=("df", "sigma", "coef[*]", "se[*]", "t[*]", "p[*]"),
    words=("compareCoefs", "remove outliers", "delete observations", "sensitivity", "exclude rows", "with and without"),
    theory=THEORY,
    r=_r,
)
def refit_without(sheet: Sheet, formula: Design, rows: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, rows)
    model = fitted_model(sheet, formula)
    _picture(sheet, subject)
    sheet.step("all", "Tests on all the rows", "These are the conclusions that may or may not survive.")
    before = estimates(sheet, formula, model.coefficients, model.sigma, model.df, "_all" * bool(rows))
    if rows:
        compare(sheet, subject, model, before, alpha)
        subject.link(sheet, f"Check the assumptions without {named(formula.rows, rows, 3)}", "check-assumptions")
        subject.link(sheet, "Do other rows stand out now?", "influence")
        subject.link(sheet, "Predict from the refit", "prediction")
    else:
        sheet.conclude(
            f"**No row is left out yet, so this is the fit of {lit(formula.response)} to all {formula.n} rows.** "
            "Pick rows from the list, or click them in the plot."
        )
    sheet.link("Predict from the fit to all the rows", "prediction", formula=formula.formula.text, without=[])


def _picture(sheet: Sheet, subject: Subject) -> None:
    whole, x = subject.whole, line_predictor(subject.whole)
    if x is not None:
        lines = {"All rows": whole.fit.coefficients}
        if subject.left_out:
            lines["Without them"] = subject.design.fit.coefficients
        sheet.figure(
            "diagnostics.picked_scatter", "The least-squares lines", "With and without the rows left out.",
            place="headline", x=x, y=whole.y, x_title=whole.terms[0].title, y_title=whole.response, lines=lines,
            picked=np.isin(np.arange(whole.n), subject.left_out), picked_as="Left out", **points(whole),
        )  # fmt: skip
    elif not whole.fit.perfect:
        leverage_plot(sheet, Deletion(whole), "headline", subject.left_out, "Left out")
