"""R², Cp, AIC and BIC of a candidate model, beside those of the full one."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...declaration import ALPHA, Integer, RCode, RowList, Theory, method
from ...linear import Design, Formula, Submodel
from ...linear.step import as_code, refuse_saturated, say_notes
from ...worked import Expr, Sheet, Symbol, listing, ln
from . import criteria
from .common import ASSUMPTIONS, describe_model, r_squared, total_squares
from .criteria import TITLES
from .holdout import held_out_error
from .pictures import draw_both, draw_fit
from .thresholds import neighbours, thresholds

THEORY = Theory(
    use="You must choose between models for the same response, fitted to the same rows.",
    idea="A model that is too small is biased, and one that is too large has noisy coefficients. The residual sum of "
    "squares sees only the first fault, since it falls with every term. Each criterion adds a charge for the number "
    "of coefficients $m$, and they differ in the price.",
    assumptions=("The full model holds, since it gives the variance for $C_p$. In it:", *ASSUMPTIONS),
    formulas=(
        ("Adjusted $R^2$", r"R^2_a = 1 - \frac{\mathrm{RSS}/(n - m)}{\mathrm{TSS}/(n - 1)}"),
        ("Mallows' $C_p$", r"C_p = \frac{\mathrm{RSS}}{\hat\sigma^2} - n + 2m"),
        ("AIC", r"\mathrm{AIC} = n\ln\frac{\mathrm{RSS}}{n} + 2m"),
        ("BIC", r"\mathrm{BIC} = n\ln\frac{\mathrm{RSS}}{n} + m\ln n"),
    ),
    results=(
        "Mean squared error is variance plus squared bias, so dropping a weak predictor can improve the estimates.",
        r"$C_p\hat\sigma^2$ estimates the total squared error of the fitted values without bias. If the model misses "
        r"nothing, $C_p \approx m$.",
        r"Up to a constant, $n\ln(\mathrm{RSS}/n)$ is minus twice the maximised log-likelihood of the normal model.",
    ),
    pitfalls=(
        "A criterion means nothing alone. Only differences count, and only within one convention.",
        "Models for $y$ and for its logarithm, or for different rows, cannot be compared this way.",
        criteria.SELECTION_PITFALL,
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    code = f"""
        full <- lm(formula, data = d)
        fit <- lm(reduced, data = d)
        summary(fit)[c("r.squared", "adj.r.squared")]
        (cp <- extractAIC(fit, scale = sigma(full)^2)[2])
        (aic <- extractAIC(fit)[2]); (bic <- extractAIC(fit, k = log(nobs(fit)))[2])
        AIC(fit); BIC(fit)
        held <- {"rows" if "rows" in options else "which(seq_len(nrow(d)) %% every == 0)"}
        y <- model.response(model.frame(fit)); X <- model.matrix(fit)
        b <- lm.fit(X[-held, , drop = FALSE], y[-held])$coefficients
        (mse <- mean((y[held] - X[held, , drop = FALSE] %*% b)^2))"""
    checks = {"cp": "cp", "aic": "aic", "bic": "bic", "aic_likelihood": "AIC(fit)", "bic_likelihood": "BIC(fit)"}
    return RCode(code, checks | {"holdout_mse": "mse"})


@method(
    "model-criteria",
    "Model criteria: Cp, AIC and BIC",
    chapter="regression",
    topic="Choosing a model",
    question="How good is this model for its size?",
    inputs=(Formula(label="Full model"),),
    options=(
        Submodel(label="Candidate model", default="~ .", help="The model to score. A dot is the full model."),
        Integer("every", "Hold out one row in", 4, 2, 1000),
        RowList("rows", "Or hold out these rows", None),
        ALPHA,
    ),
    asks=("rss", "r2", "adjusted_r2", "cp", "aic", "bic", "statistic"),
    words=("Akaike", "Schwarz", "Mallows", "adjusted R squared", "validation", "test set", "AIC", "BIC", "extractAIC"),
    theory=THEORY,
    r=_r,
)  # fmt: skip
def model_criteria(
    sheet: Sheet, formula: Design, reduced: Design, every: int, rows: list[int] | None, alpha: Symbol
) -> None:
    full, candidate, is_full = formula, reduced, reduced.fit.rank == formula.fit.rank
    refuse_saturated(full)
    sheet.step(
        "fits", "The models", r"Each criterion is built from a sum of squared residuals $\hat\varepsilon$ and a size."
    )
    say_notes(sheet, full)
    say_notes(sheet, candidate)
    n = sheet.let("n", "Observations", "n", full.n)
    _, rss = describe_model(sheet, candidate, "The candidate" + " is the full model" * is_full, "m", "rss")
    m = sheet.let("parameters", "Its coefficients" + ", with the intercept" * candidate.intercept, "m", candidate.p)
    rss_full, p = rss, m
    if not is_full:
        _, rss_full = describe_model(sheet, full, "The full model", "p", "rss_full")
        p = sheet.let(None, "Its coefficients", "p", full.p)
    variance = sheet.let("variance", "Error variance, from the full model", r"\hat\sigma^2", rss_full / (n - p))
    if is_full:
        draw_fit(sheet, full)
    else:
        draw_both(sheet, {"Candidate": candidate, "Full model": full})

    sheet.step(
        "explained", "R² and adjusted R²", "Larger is better. Only the adjusted one can fall when a term is added."
    )
    tss = total_squares(sheet, candidate, n)
    r2 = sheet.let("r2", "Share explained", "R^2", *r_squared(rss, tss))
    adjusted = sheet.let(
        "adjusted_r2", "Adjusted", "R^2_a", *criteria.adjusted_r_squared(rss, tss, n, n - m, candidate.intercept)
    )
    sheet.route(adjusted, lambda: 1 - (1 - r2) * (n - 1) / (n - m))
    # Each criterion of the candidate, and of the full model.
    scores: dict[str, tuple[Symbol, Expr]] = {}
    scores["adjusted-r2"] = adjusted, criteria.adjusted_r_squared(rss_full, tss, n, n - p, candidate.intercept)[0]
    if full.fit.perfect:
        sheet.warn(
            "The full model fits perfectly, so $C_p$, its AIC and BIC, and the F tests are undefined and left out."
        )
    else:
        sheet.step("cp", "Mallows' Cp", "Smaller is better. A value well above $m$ says that something is missing.")
        scores["cp"] = sheet.let("cp", "Mallows' criterion", "C_p", *criteria.mallows(rss, variance, n, m)), p
    if not candidate.fit.perfect:
        for name, own in _information(sheet, rss, n, m).items():
            scores |= {} if full.fit.perfect else {name: (own, criteria.information(name, rss_full, n, p)[0])}
    verdict = "" if is_full else _compare(sheet, scores)
    if (
        not full.fit.perfect
        and (pair := neighbours(full, candidate))
        and pair[0].projection.rank < pair[1].projection.rank
    ):
        thresholds(sheet, *pair, n, variance, n - p, alpha)
    held = np.isin(np.arange(full.n), rows) if rows else np.arange(1, full.n + 1) % every == 0
    held_out_error(sheet, {"candidate": candidate} | ({} if is_full else {"full": full}), held)

    sheet.link("Fit the candidate", "linear-model", formula=candidate.formula.text)
    if 0 < len(full.terms) <= 20 and not full.fit.perfect:
        sheet.link("Search for a better model", "stepwise", formula=full.formula.text)
    figures = ", ".join(f"{TITLES[name]} = {own}" for name, (own, _) in scores.items())
    sheet.conclude(f"**The model {as_code(candidate)} has {figures}** ($R^2 = {r2}$). {verdict}".strip())


def _information(sheet: Sheet, rss: Symbol, n: Symbol, m: Symbol) -> dict[str, Symbol]:
    sheet.step(
        "information",
        "AIC and BIC",
        "Smaller is better. Several conventions are in use. They differ by a constant or a factor, "
        "so they rank models alike.",
    )
    found = {}
    for name in ("aic", "bic"):
        title = TITLES[name]
        latex = rf"\mathrm{{{title}}}"
        found[name] = sheet.let(
            name, f"{title}, as R's `step` prints it", latex, *criteria.information(name, rss, n, m)
        )
        label = rf"From the whole likelihood, with $\sigma^2$ as a parameter, as R's `{title}` gives it"
        sheet.let(f"{name}_likelihood", label, f"{latex}_L", criteria.by_likelihood(name, rss, n, m))
        label = "On the scale of the log-likelihood" + ", as MAP 535 defines it" * (name == "aic")
        sheet.let(f"{name}_half", label, f"{latex}_H", criteria.halved(name, rss, n, m))
    sheet.let(None, "Twice that, as MAP 535 defines it", r"\mathrm{BIC}_M", n * ln(rss) + m * ln(n))
    return found


def _compare(sheet: Sheet, scores: Mapping[str, tuple[Symbol, Expr]]) -> str:
    sheet.step("compare", "Candidate against full model", "The same formulas, with the full model's RSS and size.")
    is_better = {
        name: own.value >= other.value if name == "adjusted-r2" else own.value <= other.value
        for name, (own, other) in scores.items()
    }
    rows = [(TITLES[name], *pair, "candidate" if is_better[name] else "full model") for name, pair in scores.items()]
    sheet.grid("The criteria side by side", ("Criterion", "Candidate", "Full model", "Prefers"), rows)
    if len(set(is_better.values())) == 1:
        return f"Every criterion prefers {'it to the full model' if is_better['adjusted-r2'] else 'the full model'}."
    favour, against = (listing(TITLES[name] for name in scores if is_better[name] == side) for side in (True, False))
    return f"It is preferred by {favour}, and the full model by {against}."
