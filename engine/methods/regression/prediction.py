"""Confidence and prediction intervals at new values of the predictors."""

from contextlib import suppress

import numpy as np

from ...blocks.decision import upper_quantile
from ...blocks.interval import state_level
from ...declaration import ALPHA, RCode, Theory, method
from ...declaration.typed import number_from
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, FittedModel, Formula, fitted_model, quoted
from ...linear.routes import ByHand
from ...linear.step import MOST_WRITTEN_TERMS, steadied
from ...worked import Expr, Sheet, Slip, Symbol, added, exp, listing, lit, number, percent, sqrt
from ...worked.exact import floats
from ..diagnostics.model import WITHOUT, Subject, r_for_fit
from .common import ASSUMPTIONS, PERFECT
from .matrices import product
from .new_row import NewRow, Place
from .pictures import grid_over, numeric_predictors
from .trust import check_fit

THEORY = Theory(
    use="You have a fitted model and new values of its predictors, and want the response there with its uncertainty.",
    idea="There are two questions with the same best guess. The mean response at $x_0$ is uncertain only because the "
    "coefficients are. One new observation also has an error of its own, which no amount of data removes. So the "
    "confidence interval shrinks to a point as $n$ grows, and the prediction interval does not.",
    assumptions=(*ASSUMPTIONS, "The new observation follows the same model. For its interval P4 matters at any $n$."),
    formulas=(
        ("Point estimate", r"\hat y_0 = x_0'\hat\beta, \quad h_0 = x_0'(X'X)^{-1}x_0"),
        ("Mean response", r"\hat y_0 \pm t_{1-\alpha/2}(n - p)\,\hat\sigma\sqrt{h_0}"),
        ("New observation", r"\hat y_0 \pm t_{1-\alpha/2}(n - p)\,\hat\sigma\sqrt{1 + h_0}"),
        ("The whole function at once", r"\hat y_0 \pm \sqrt{p\,F_{1-\alpha}(p, n - p)}\,\hat\sigma\sqrt{h_0}"),
    ),
    results=(
        r"$\hat y_0$ is unbiased with variance $\sigma^2 h_0$. The new error is independent of it, so variances add.",
        r"Scheffé, Working and Hotelling: "
        r"the band holds for every $x_0$ together with probability $1 - \alpha$ or more.",
    ),
    pitfalls=(
        "The confidence band is for the mean, not for individuals. In a large sample most of them lie outside it.",
        "Beyond the data the intervals widen, but still assume that the model holds there. Nothing shows that it does.",
    ),
)
R = RCode(
    """
    (mean <- predict(fit, at, interval = "confidence", level = 1 - alpha, se.fit = TRUE))
    (new <- predict(fit, at, interval = "prediction", level = 1 - alpha))
    (band <- new[1] + c(-1, 1) * sqrt(fit$rank * qf(1 - alpha, fit$rank, fit$df.residual)) * mean$se.fit)""",
    {"fit": "new[1]", "confidence_lower": "mean$fit[2]", "prediction_upper": "new[3]", "band_upper": "band[2]"},
    note="The argument is `interval`. Given as `type`, it fails.",
)


@method(
    "prediction",
    "Prediction and confidence intervals",
    chapter="regression",
    topic="Using a model",
    question="What response should I expect at new values, and within what limits?",
    inputs=(Formula(),),
    options=(
        NewRow(
            "at", "Predict at", {}, help="A value for each predictor, as in x = 12; group = A. If empty: the medians."
        ),
        WITHOUT,
        ALPHA,
    ),
    asks=("fit", "se", "confidence_lower", "confidence_upper", "prediction_lower", "prediction_upper"),
    words=("predict", "forecast", "mean response", "confidence band", "Working-Hotelling", "Scheffé", "extrapolation"),
    theory=THEORY,
    r=r_for_fit(R),
)
def prediction(sheet: Sheet, formula: Design, at: Place, without: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, without)
    design, fit, response = subject.design, subject.design.fit, lit(formula.response)
    model = fitted_model(sheet, design, ("sigma", "df"))
    subject.announce(sheet)
    sheet.step(
        "point", "The point estimate", "Put the new values into the model. $x_0$ is their row of the design matrix."
    )
    place = f" at {at.prose}" if at.values else ""
    if at.is_typical and place:
        sheet.note(f"No values were given, so this predicts{place}: medians, and first levels.")
    if at.unused:
        sheet.note(f"Not in the model, and so ignored: {listing(at.unused)}.")
    row = design.rows_at(at.values)
    x0 = sheet.let(None, f"The new row{place}", "x_0", Symbol("x_0", row[0]))
    line = x0.T @ model.coefficients.called(r"\hat\beta")
    if design.p <= MOST_WRITTEN_TERMS:
        entries = x0.called("x_{0,j}", design.coefficient_index)
        line = added(model.coefficients[j] * entries[j] for j in range(design.p))
    steady = steadied(line, fit.combine(row)[0], (model.coefficients, fit.coefficients))
    estimate = sheet.let("fit", f"Predicted {response}", r"\hat y_0", steady)
    _warn_of_extrapolation(sheet, design, at, float(fit.spread(row)[0]))
    if fit.perfect:
        sheet.warn(PERFECT)
        return sheet.conclude(f"**The predicted {response}{place} is {estimate}.** The model fits the data exactly.")

    sheet.step("errors", "Two standard errors", "$h_0$ grows as the new row moves away from the centre of the data.")
    inverted = sheet.let(None, "Inverse of the cross-products", "(X'X)^{-1}", Symbol("(X'X)^{-1}", fit.inverse))
    h = sheet.let(
        "leverage", "Leverage of the new row", "h_0", product(x0.T @ inverted @ x0, fit.spread(row)[0], design)
    )
    ByHand.of(design).allow_prediction(sheet, x0, estimate, h, model.coefficients)
    near, far = model.sigma * sqrt(h), model.sigma * sqrt(1 + h)
    se = sheet.let(
        "se",
        "Standard error of the mean response",
        "SE_0",
        near,
        Slip(
            "prediction-for-confidence", far, "This adds the error of one new observation. The mean has no such term."
        ),
    )
    hint = (
        "This gives the confidence interval for the mean. A new observation adds its own error: the 1 under the root."
    )
    label = "Standard error for a new observation"
    se_new = sheet.let("se_prediction", label, "SE_1", far, Slip("confidence-for-prediction", near, hint))
    sheet.route(se_new, lambda: sqrt(model.variance + se**2), lambda: se * sqrt((1 + h) / h))

    sheet.step("intervals", "The intervals", "Each is the estimate, give or take a quantile times its standard error.")
    state_level(sheet, alpha)
    q = upper_quantile(sheet, "quantile", "Quantile", "q", laws.t(model.df), alpha, two_sided=True)
    mean = _bounds(sheet, "confidence", "the mean response", estimate, q * se, "0")
    new = _bounds(sheet, "prediction", "a new observation", estimate, q * se_new, "1")
    if design.formula.response.name == f"log({quoted(design.formula.response.columns[0])})":
        name = lit(design.formula.response.columns[0])
        sheet.say(f"Undoing the log gives the median of {name}, which lies below its mean, and limits for a new value.")
        for label, latex, each in zip(("Median", "Lower limit", "Upper limit"), "mlu", (estimate, *new), strict=True):
            sheet.let(None, f"{label} of {name}", latex, exp(each))

    sheet.step(
        "band",
        "The simultaneous band",
        "The confidence interval holds at one $x_0$ chosen beforehand. "
        "To hold at every $x_0$ at once it must be wider.",
    )
    f = sheet.let(None, "Quantile", "f", laws.f(model.p, model.df).quantile(1 - alpha))
    multiplier = sheet.let("multiplier", "Multiplier", "w", sqrt(model.p * f))
    _bounds(sheet, "band", "the regression function", estimate, multiplier * se, "2")
    if not sheet.is_rerun:
        _observed_rows(sheet, model, q)
        _draw(sheet, model, at, (estimate, *new), float(q), float(multiplier))
    check_fit(sheet, design, alpha, without=subject.left_out_numbers or None)
    if len(design.terms) > 1:
        sheet.link("Would fewer predictors do?", "best-subsets", formula=design.formula.text)
    level = percent(1 - alpha, 8)
    return sheet.conclude(
        f"**The predicted {response}{place} is {estimate}.** With {level} confidence the mean there lies between "
        f"{mean[0]} and {mean[1]}, and one new observation between {new[0]} and {new[1]}."
    )


def _bounds(sheet: Sheet, key: str, of: str, estimate: Symbol, margin: Expr, mark: str) -> tuple[Symbol, Symbol]:
    lower = sheet.let(f"{key}_lower", f"Lower bound for {of}", f"L_{mark}", estimate - margin)
    return lower, sheet.let(f"{key}_upper", f"Upper bound for {of}", f"U_{mark}", estimate + margin)


def _warn_of_extrapolation(sheet: Sheet, design: Design, at: Place, leverage: float) -> None:
    outside = []
    for name in numeric_predictors(design):
        values = floats(design.frame.numbers[name])
        if not values.min() <= float(number_from(at.values[name], name)) <= values.max():
            outside.append(f"{lit(name)} runs only from {number(values.min(), 7)} to {number(values.max(), 7)}")
    if not outside and leverage > floats(design.fit.hat).max() * (1 + 1e-9):
        outside.append("each value is in range, but this combination has more leverage than any row")
    if outside:
        sheet.warn(f"This is extrapolation: in the data, {' and '.join(outside)}. The model may not hold out there.")


def _observed_rows(sheet: Sheet, model: FittedModel, q: Symbol) -> None:
    sheet.step("rows", "The same at the observed rows", "Each row's own leverage $h_i$ takes the place of $h_0$.")
    fitted, hat = model.fitted, Symbol("h_i", model.fit.hat, model.design.rows)
    near, far = q * model.sigma * sqrt(hat), q * model.sigma * sqrt(1 + hat)
    bounds = {"Mean from": fitted - near, "Mean to": fitted + near, "New from": fitted - far, "New to": fitted + far}
    sheet.table("Intervals for the mean and for a new observation", model.design.rows, fitted, hat, *bounds.items())


def _draw(sheet: Sheet, model: FittedModel, at: Place, interval: tuple[Symbol, ...], q: float, w: float) -> None:
    design, sigma = model.design, float(model.sigma)
    x, title, position = model.fitted.floats, f"Fitted {design.response}", float(interval[0])
    grid, curve, margins = None, None, {}
    if len(design.formula.predictors) == len(numeric_predictors(design)) == 1:
        with suppress(InputError):  # a transformation may be undefined between the observed values
            name = design.formula.predictors[0]
            values, new = floats(design.frame.numbers[name]), float(number_from(at.values[name], name))
            rows = design.rows_at({name: grid_over(np.append(values, new))})
            x, title, position, grid = values, name, new, grid_over(np.append(values, new))
            curve, h = floats(model.fit.combine(rows)), floats(model.fit.spread(rows))
            margins = {"Prediction": q * (1 + h) ** 0.5, "Simultaneous": w * h**0.5, "Confidence": q * h**0.5}
    sheet.figure(
        "regression.prediction", "The prediction", "The new observation's interval, among the data.", place="headline",
        x=x, y=model.y, x_title=title, y_title=design.response, at=position, interval=interval, grid=grid, curve=curve,
        margins={name: sigma * margin for name, margin in margins.items()}, names=design.rows.names,
    )  # fmt: skip
