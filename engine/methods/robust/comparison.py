"""A rank-based fit beside least squares, on the scale of the data and on the log scale."""

from typing import Literal

import numpy as np

from ...linear import Design, parse_formula
from ...linear.step import as_code, equation
from ...worked import Sheet, Symbol, number
from ...worked.exact import floats
from .checks import check_spread
from .dispersion import fit_design, say_if_not_unique
from .fit import RankFit, remembered
from .pictures import draw_lines, draw_residuals


def draw_fit(
    sheet: Sheet, design: Design, fit: RankFit, scale: str = "", place: Literal["headline", "step"] = "headline"
) -> None:
    y, rows = floats(design.y), design.rows
    if design.p == 2:
        fits = {"Rank-based fit": fit.coefficients.tolist(), "Least squares": floats(design.fit.coefficients).tolist()}
        title = f"The rank-based fit beside least squares{scale}"
        draw_lines(sheet, design.matrix[:, 1], y, design.titles[1], design.response, fits, rows, title, place)
        return
    fitted = y - fit.residuals
    ends = np.array([fitted.min(), fitted.max()])
    sheet.figure(
        "common.scatter", "Observed against fitted values", "Outliers stand away from the line of perfect agreement.",
        place=place, x=fitted, y=y, x_title="Rank-based fitted value", y_title=design.response,
        lines={"Observed = fitted": (ends, ends)}, names=rows.names, rows=rows.labels,
    )  # fmt: skip


def beside_least_squares(sheet: Sheet, design: Design, fit: RankFit, tau: Symbol | None) -> None:
    sheet.step(
        "compare", "Beside least squares", "Where the two fits disagree, a few points are pulling least squares."
    )
    squares = design.fit
    columns = [("Rank-based", fit.coefficients), ("Least squares", floats(squares.coefficients))]
    if tau is None or squares.perfect:
        sheet.table("The two fits", design.coefficient_index, *columns)
        return
    sigma = (float(squares.rss) / squares.df) ** 0.5
    errors = sigma * np.sqrt(floats(squares.inverse).diagonal())
    sheet.table("The two fits", design.coefficient_index, *columns, ("Its standard error", errors))
    spread = sheet.let("sigma", "Residual standard error of least squares", r"\hat\sigma", Symbol(r"\hat\sigma", sigma))
    efficiency = sheet.let("efficiency", "Estimated efficiency", r"\mathrm{ARE}", spread**2 / tau**2)
    sheet.say(
        f"By this estimate, least squares needs about {number(efficiency, 2)} times as many observations for equally "
        "precise slopes. With normal errors the true figure is 0.955 for Wilcoxon scores, and 0.64 for sign scores."
    )


def on_log_scale(sheet: Sheet, design: Design, scores: str) -> None:
    sheet.step(
        "log", "On the log scale", "Logarithms straighten a power law, and even out a spread that grows with it."
    )
    logged = remembered(design, "log", lambda: _logged(design))
    if logged is None:
        sheet.note(
            "This view needs one numeric predictor, and only positive values in it and in the response. "
            "For any other model, write `log()` in the formula."
        )
        return
    fit = fit_design(logged, scores)
    sheet.formula("Rank-based fit", equation(logged, fit.coefficients))
    sheet.formula("Least squares", equation(logged))
    say_if_not_unique(sheet, fit)
    sheet.say(
        f"So 1 % more in the predictor goes with a change of about {number(fit.coefficients[1], 2)} % in the response."
    )
    draw_fit(sheet, logged, fit, ", log scale", "step")
    if fit.residuals.any() and not sheet.is_rerun:
        fitted = floats(logged.y) - fit.residuals
        draw_residuals(sheet, fitted, fit.residuals, logged.rows, scale=", log scale")
        check_spread(sheet, fit, fitted, warns=False)
    sheet.link(f"Work through {as_code(logged)}", "rank-regression", formula=logged.formula.text, scores=scores)


def _logged(design: Design) -> Design | None:
    variables = design.formula.variables
    if design.p != 2 or len(variables) != 1 or design.frame.factors:
        return None
    if min(floats(design.y).min(), design.matrix[:, 1].min()) <= 0:
        return None
    text = f"log({design.formula.response.name}) ~ log({variables[0].name})"
    return design.related(parse_formula(text, design.frame.table.columns))
