"""The best subset of predictors of each size."""

import numpy as np

from ...declaration import Choice, RCode, Theory, method
from ...errors import InputError
from ...linear import Design, Formula
from ...linear.step import equation, refuse_saturated, say_notes
from ...worked import Index, Sheet, Symbol, listing, lit
from .common import ASSUMPTIONS, describe_model, r_squared, total_squares
from .criteria import SELECTION_PITFALL, TITLES, adjusted_r_squared, information, mallows
from .search import Search

MOST_PREDICTORS = 24

THEORY = Theory(
    use="You have up to two dozen candidate predictors, and want the best model that can be made from them.",
    idea="Among models of one size every criterion agrees: the least residual sum of squares wins. So try every "
    "subset and keep one winner per size. Only then is a criterion needed, to weigh a better fit against more "
    "coefficients.",
    assumptions=("The full model holds, since it gives the variance for $C_p$. In it:", *ASSUMPTIONS),
    formulas=(
        ("Adjusted $R^2$, to maximise", r"R^2_a = 1 - \frac{\mathrm{RSS}/(n - m)}{\mathrm{TSS}/(n - 1)}"),
        ("Mallows' $C_p$, to minimise", r"C_p = \frac{\mathrm{RSS}}{\hat\sigma^2} - n + 2m"),
        ("BIC, to minimise", r"\mathrm{BIC} = n\ln\frac{\mathrm{RSS}}{n} + m\ln n"),
    ),
    results=(
        "$k$ predictors have $2^k$ subsets. The best of one size need not contain the best of the size before.",
        r"A model that misses nothing has $C_p \approx m$, and one that misses something has more. The full model has "
        "$C_p = m$ always.",
    ),
    pitfalls=(SELECTION_PITFALL, "Several subsets are often nearly as good. The winner may change with a new sample."),
)
R = RCode(
    """
    fit <- lm(formula, data = d, x = TRUE, y = TRUE)
    X <- fit$x[, fit$assign > 0, drop = FALSE]
    s <- list(rss = deviance(fit), cp = fit$rank, adjr2 = summary(fit)$adj.r.squared)
    if (ncol(X) > 1) {  # leaps needs a choice to make
      best <- regsubsets(X, fit$y, nvmax = ncol(X), intercept = any(fit$assign == 0))
      print(s <- summary(best))
      plot(best, scale = "bic")
    }
    data.frame(rss = s$rss, adjusted_r2 = s$adjr2, cp = s$cp)""",
    {"rss[*]": "s$rss", "cp[*]": "s$cp", "adjusted_r2[*]": "s$adjr2"},
    packages=("leaps",),
    note="The BIC of `leaps` differs from ours by a constant, and picks the same model.",
)


@method(
    "best-subsets",
    "Best subsets",
    chapter="regression",
    topic="Choosing a model",
    question="Of all combinations of predictors, which is best?",
    inputs=(Formula(label="Full model"),),
    options=(Choice("criterion", "Choose by", "bic", TITLES),),
    asks=("adjusted_r2[*]", "cp[*]", "bic[*]", "best"),
    words=("all possible regressions", "exhaustive search", "variable selection", "Mallows Cp", "leaps", "regsubsets"),
    theory=THEORY,
    r=R,
)
def best_subsets(sheet: Sheet, formula: Design, criterion: str) -> None:
    full, count = formula, formula.p - formula.intercept
    if not 1 <= count <= MOST_PREDICTORS:
        mend = "Use fewer, or stepwise selection." if count else "Add some to the formula."
        raise InputError(
            f"Best subsets takes 1 to {MOST_PREDICTORS} predictor columns, and this model has {count}. {mend}"
        )
    refuse_saturated(full)
    sheet.step("full", "The full model", "It offers the candidates, and gives the yardstick for the errors.")
    say_notes(sheet, full)
    # `fit` refuses too few rows and collinear columns, which the search cannot take.
    n, p = sheet.let("n", "Observations", "n", full.n), sheet.let(None, "Coefficients", "p", full.fit.rank)
    tss = total_squares(sheet, full, n)
    rss_full = describe_model(sheet, full, "The full model", "p", None)[1]
    variance = sheet.let("variance", "Estimated error variance", r"\hat\sigma^2", rss_full / (n - p))

    sheet.step(
        "search",
        "The best model of each size",
        "Fit every subset. Among those with $k$ predictors, the least RSS wins.",
    )
    sheet.say(f"There are $K = {count}$ predictors." + " The intercept is in every model." * full.intercept)
    sheet.let("subsets", "Subsets with at least one predictor", "N", 2 ** Symbol("K", count, count=True) - 1)
    if count > len(full.terms):
        sheet.note(
            "Each column of a factor counts as a predictor, as in R's `leaps`. Stepwise selection keeps them together."
        )
    winners, fits = _winners(full)
    names = full.titles
    sizes = Index.numbered("k", "size", count)
    rss = sheet.column(
        "rss",
        "Residual sum of squares",
        r"\mathrm{RSS}_k",
        Symbol(r"\mathrm{RSS}_k", np.array([each.fit.rss for each in fits]), sizes),
    )
    m = Symbol("m_k", [each.p for each in fits], sizes, count=True)
    sheet.table(
        "The winners", sizes, ("In the model", [", ".join(names[at]) for at in winners]), ("Coefficients $m_k$", m), rss
    )

    sheet.step(
        "criteria", "Comparing the sizes", "RSS can only fall with size, so each criterion charges for a coefficient."
    )
    r2 = sheet.column("r2", "Share explained", "R^2_k", *r_squared(rss, tss))
    label = "Adjusted $R^2$ (larger is better)"
    scores = {
        "adjusted-r2": sheet.column(
            "adjusted_r2", label, "R^2_{a,k}", *adjusted_r_squared(rss, tss, n, n - m, full.intercept)
        )
    }
    if full.fit.perfect:
        sheet.warn(
            "The full model fits perfectly, so $C_p$, AIC and BIC are undefined. The smallest perfect model is chosen."
        )
        criterion = "adjusted-r2"
    else:
        scores["cp"] = sheet.column(
            "cp", "Mallows' $C_p$ (smaller is better)", "C_{p,k}", *mallows(rss, variance, n, m)
        )
        for name in ("aic", "bic"):
            label, latex = f"{TITLES[name]} (smaller is better)", rf"\mathrm{{{TITLES[name]}}}_k"
            scores[name] = sheet.column(name, label, latex, *information(name, rss, n, m))
    sheet.table("Criteria of the winners", sizes, rss, r2, *scores.values())

    sheet.step("choice", "The choice", "The criteria charge different prices, so they may disagree.")
    picks = {
        name: int(np.argmax(each.floats) if name == "adjusted-r2" else np.argmin(each.floats))
        for name, each in scores.items()
    }
    sheet.grid(
        "What each criterion picks",
        ("Criterion", "Predictors", "In the model"),
        [(TITLES[name], at + 1, ", ".join(names[winners[at]])) for name, at in picks.items()],
    )
    best = picks[criterion]
    sheet.let("best", f"Number of predictors chosen by {TITLES[criterion]}", "k", best + 1)
    sheet.formula("Its fit", equation(fits[best]))
    is_beaten = _warn_if_none_is_better(sheet, full, criterion, float(scores[criterion][best]), (tss, variance, n))
    sheet.figure(
        "regression.membership", "Which predictors are in", "Each row is the best model of its size.", place="headline",
        included=np.array([np.isin(range(full.intercept, full.p), at) for at in winners]),
        predictors=list(names[full.intercept :]), models=[f"{k + 1}{' (chosen)' * (k == best)}" for k in range(count)],
        y_title="Number of predictors",
    )  # fmt: skip
    for name, score in scores.items():
        sheet.figure(
            "regression.path", f"Model size and {TITLES[name]}", "For the best model of each size.",
            place="step" if name == criterion else "plots", heights=score, labels=list(sizes.labels),
            x_title="Number of predictors", y_title=TITLES[name], best=picks[name],
        )  # fmt: skip
    sheet.note(SELECTION_PITFALL)
    if full.submodel(fits[best].terms).names == fits[best].names:
        sheet.link("Fit and check the chosen model", "linear-model", formula=fits[best].formula.text)
        chosen = {"formula": full.formula.text, "reduced": fits[best].formula.text}
        sheet.link("Score it on held-out rows", "model-criteria", **chosen)
    sheet.link("Compare with a stepwise search", "stepwise", formula=full.formula.text)
    kept, subject = listing(names[winners[best]], 12), lit(full.response)
    finding = f"the best model for {subject} has {kept}**"
    if is_beaten:
        finding = f"no predictor improves the model for {subject}.** The best model with any has {kept}"
    figures = f"{TITLES[criterion]} = {scores[criterion][best]}, $R^2 = {r2[best]}$"
    sheet.conclude(f"**By {TITLES[criterion]}, {finding} ({figures}).")


def _winners(full: Design) -> tuple[list[list[int]], list[Design]]:
    """The columns of the best model of each size, and those models. Kept with the design, for the checker's reruns."""
    if "subsets" not in full.memo:
        winners = Search(full).best_of_each_size()
        full.memo["subsets"] = winners, [full.keep_columns([0] * full.intercept + at) for at in winners]
    return full.memo["subsets"]


def _warn_if_none_is_better(
    sheet: Sheet, full: Design, criterion: str, score: float, parts: tuple[Symbol, ...]
) -> bool:
    tss, variance, n = parts
    if criterion == "adjusted-r2":
        is_better = score <= 0
    else:
        m = Symbol("m", int(full.intercept))
        is_better = (
            float((mallows(tss, variance, n, m) if criterion == "cp" else information(criterion, tss, n, m))[0])
            <= score
        )
    if is_better:
        sheet.warn(f"By {TITLES[criterion]}, the model with no predictor at all is at least as good as any of these.")
    return is_better
