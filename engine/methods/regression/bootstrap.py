"""The residual bootstrap for regression coefficients."""

from functools import partial

import numpy as np

from ...declaration import ALPHA, Integer, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, FittedModel, Formula, fitted_model, readable
from ...progress import reported
from ...worked import Index, Sheet, Slip, Symbol, listing, lit, number, percent, sqrt, total
from ...worked.exact import floats
from .common import ASSUMPTIONS, plain
from .trust import check_fit

MOST_DRAWS = 200_000_000
_DRAWS_AT_ONCE = 1_000_000
_MOST_HISTOGRAMS = 8

THEORY = Theory(
    use="You want intervals for the coefficients, but doubt that the errors are normal.",
    idea="The residuals are our picture of the errors. Draw from them with replacement, add the draws to the fitted "
    "values, and refit: that imitates running the study again. How the refitted coefficients scatter about the fitted "
    "ones shows how the fitted ones scatter about the truth.",
    assumptions=(*ASSUMPTIONS[:3], "The errors are independent and share one distribution, which need not be normal."),
    formulas=(
        ("One resample", r"y^* = X\hat\beta + \hat\varepsilon^*, \quad \hat\beta^* = (X'X)^{-1}X'y^*"),
        ("Standard error", r"SE_j^* = \sqrt{\frac{1}{B - 1}\sum_b (\hat\beta_{j,b}^* - \bar\beta_j^*)^2}"),
    ),
    results=(
        r"For large $n$, $\hat\beta^* - \hat\beta$ has about the distribution of $\hat\beta - \beta$.",
        r"As $B$ grows, $SE_j^*$ tends to the usual standard error times $\sqrt{(n - p)/n}$, because residuals are "
        "a little smaller than errors.",
    ),
    pitfalls=(
        "More resamples remove simulation noise only. They add no information, and do not narrow the intervals.",
        "Resampling residuals does not mend unequal variances or correlated errors.",
    ),
)
R = RCode(
    """
    fit <- lm(formula, data = d)
    e <- residuals(fit) - mean(residuals(fit))
    set.seed(seed)
    draws <- rbind(replicate(resamples, qr.coef(fit$qr, fitted(fit) + sample(e, replace = TRUE))))
    apply(draws, 1, sd)
    apply(draws, 1, quantile, c(alpha / 2, 1 - alpha / 2))""",
    {"coef[*]": "coef(fit)"},
    note="R draws other random numbers, so its results differ from ours by simulation noise.",
)


@method(
    "bootstrap-regression",
    "Bootstrap intervals for the coefficients",
    chapter="regression",
    topic="Using a model",
    question="How uncertain are the coefficients if the errors are not normal?",
    inputs=(Formula(),),
    options=(
        Integer("resamples", "Resamples", 2000, 20, 100_000),
        Integer("seed", "Seed", 1, 0, 2**31 - 1, help="The same seed gives the same draws."),
        ALPHA,
    ),
    asks=("coef[*]", "se[*]", "lower[*]", "upper[*]"),
    words=(
        "resampling",
        "residual bootstrap",
        "percentile interval",
        "simulation",
        "non-normal errors",
        "boot",
        "Boot",
    ),
    theory=THEORY,
    r=R,
)
def bootstrap_regression(sheet: Sheet, formula: Design, resamples: int, seed: int, alpha: Symbol) -> None:
    design, index = formula, formula.coefficient_index
    if design.n * resamples > MOST_DRAWS:
        raise InputError(
            f"{resamples:,} resamples of {design.n:,} rows are more than the limit of {MOST_DRAWS:,} draws. "
            f"Use at most {MOST_DRAWS // design.n:,} resamples."
        )
    model = fitted_model(sheet, design, ("coef",), perfect_is_refused=True)
    if (key := ("bootstrap", resamples, seed)) not in design.memo:
        design.memo[key] = _simulate(design, resamples, seed)
    draws = design.memo[key]
    _first_resample(sheet, model, seed, draws[0])

    sheet.step(
        "spread", "Standard errors", "Repeat that $B$ times. The spread of the refitted values is the standard error."
    )
    count = sheet.let("resamples", "Number of resamples", "B", resamples)
    runs = Index.numbered("b", "resample", resamples)
    sheet.table(
        "Refitted coefficients",
        runs,
        *((plain(name), draws[:, j]) for j, name in enumerate(design.names[:_MOST_HISTOGRAMS])),
    )
    mean = sheet.column(
        "mean", "Mean of the refitted values", r"\bar\beta^*_j", Symbol(r"\bar\beta^*_j", draws.mean(0), index)
    )
    squares = Symbol("S_j", ((draws - mean.floats) ** 2).sum(0), index)
    shown = design.first_slope
    sheet.say(r"Resample $b$ gives the value $\hat\beta^*_b$. The mean of these is $\bar\beta^*_j$.")
    deviations = Symbol(r"\hat\beta^*_b", draws[:, shown], runs) - mean[shown]
    label = f"Sum of squared deviations, for coefficient {plain(design.names[shown])}"
    sheet.let(None, label, squares[shown].latex, total(deviations**2))
    se = sheet.column(
        "se",
        "Bootstrap standard error",
        "SE^*_j",
        sqrt(squares / (count - 1)),
        Slip(
            "divided-by-resamples",
            sqrt(squares / (count - 1) / count),
            r"Do not divide by $\sqrt B$: the spread is itself the standard error.",
        ),
        Slip("no-root", squares / (count - 1), "This is the variance: take its square root."),
        worked=[shown],
    )
    usual = model.sigma * sqrt(Symbol("v_j", floats(model.fit.inverse).diagonal(), index))
    sheet.table(
        "Standard errors", index, model.coefficients, mean, squares, se, ("By the usual formula", usual), most=design.p
    )

    level, tail = percent(1 - alpha, 8), float(alpha) / 2
    sheet.step(
        "intervals", "Percentile intervals", f"Sort the refitted values and cut {percent(alpha / 2, 8)} off each end."
    )
    sheet.say(
        f"The bounds $L_j$ and $U_j$ stand at places {number(1 + (resamples - 1) * alpha / 2, 10)} and "
        f"{number(1 + (resamples - 1) * (1 - alpha / 2), 10)} of the sorted list, between neighbours where need be. "
        "Residuals vary less than the true errors, so these intervals tend to be narrower than the t intervals."
    )
    if resamples * tail < 10:
        sheet.warn("Fewer than 10 resamples lie beyond each bound, so the bounds are noisy. Use more resamples.")

    def percentile(latex: str, share: float) -> Symbol:
        return Symbol(latex, np.quantile(draws, share, axis=0), index)

    hint = r"This cuts $\alpha$ off one end. Each end gets $\alpha/2$."
    lower, upper = (
        sheet.column(
            key,
            f"{key.title()} bound",
            latex,
            percentile(latex, share),
            Slip("alpha-not-halved", partial(percentile, latex, wrong), hint),
        )
        for key, latex, share, wrong in (("lower", "L_j", tail, 2 * tail), ("upper", "U_j", 1 - tail, 1 - 2 * tail))
    )
    margin = laws.t(model.df).quantile(1 - alpha / 2) * usual
    by_t = ("t interval from", model.coefficients - margin), ("t interval to", model.coefficients + margin)
    sheet.table(
        f"{level} intervals, beside the usual ones", index, model.coefficients, lower, upper, *by_t, most=design.p
    )
    for j, name in enumerate(design.names[:_MOST_HISTOGRAMS]):
        sheet.figure(
            "common.histogram",
            f"Resampled coefficient of {plain(name)}",
            "The refitted values, with the estimate and the bounds of its interval.",
            place="headline" if j == shown else "plots",
            values=draws[:, j],
            x_title=f"Coefficient of {readable(name)}",
            rules={"lower": lower[j], "estimate": model.coefficients[j], "upper": upper[j]},
        )
    check_fit(sheet, design, alpha, needs_normality=False)
    names = design.titles
    clear = (lower.floats > 0) | (upper.floats < 0)
    parts = [
        f"{verb} 0 for {listing(names[these])}"
        for verb, these in (("excludes", clear), ("includes", ~clear))
        if these.any()
    ]
    sheet.conclude(
        f"**In the model for {lit(design.response)}, the {level} bootstrap interval {', and '.join(parts)}** "
        f"({resamples} resamples, seed {seed})."
    )


def _errors(design: Design) -> np.ndarray:
    residuals = floats(design.fit.residuals)
    return residuals if design.intercept else residuals - residuals.mean()


def _simulate(design: Design, resamples: int, seed: int) -> np.ndarray:
    """A row of coefficients per resample. They are linear in the response, so no refit is needed."""
    basis, errors, random = design.fit.basis, _errors(design), np.random.default_rng(seed)
    sizes = np.diff([*range(0, resamples, max(1, _DRAWS_AT_ONCE // design.n)), resamples])
    batches = reported(sizes.tolist(), "Drawing the resamples")
    projected = np.vstack([errors[random.integers(design.n, size=(size, design.n))] @ basis for size in batches])
    return floats(design.fit.coefficients) + np.linalg.solve(np.triu(basis.T @ design.matrix), projected.T).T


def _first_resample(sheet: Sheet, model: FittedModel, seed: int, refitted: np.ndarray) -> None:
    design = model.design
    sheet.step(
        "resample",
        "One resample",
        r"Draw $n$ residuals $\hat\varepsilon^*_i$ with replacement, add them to the fitted values, and fit again.",
    )
    if not design.intercept:
        sheet.note("Without an intercept the residuals need not average 0, so their mean is subtracted first.")
    drawn = np.random.default_rng(seed).integers(design.n, size=design.n)
    errors = Symbol(r"\hat\varepsilon^*_i", _errors(design)[drawn], design.rows)
    response = sheet.column(None, "New response", "y^*_i", model.fitted + errors)
    source = ("Residual drawn from row", np.asarray(design.rows.labels)[drawn])
    sheet.table("The first resample", design.rows, model.fitted, source, errors, response)
    sheet.let(None, "Its coefficients", r"\hat\beta^*", Symbol("(X'X)^{-1}X'y^*", refitted))
