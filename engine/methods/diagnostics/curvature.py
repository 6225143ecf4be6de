"""Tests for a curve that a linear model misses: each predictor's square, and Tukey's test."""

import numpy as np

from ...blocks.decision import Decision, hypotheses, judge, p_value
from ...declaration import ALPHA, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, FittedModel, Formula
from ...worked import Sheet, Slip, Solved, Symbol, listing, lit, p_equals, sqrt
from .added_square import OLD_VARIANCE, AddedSquare, enlarged_df, per_predictor, squared_fit, tukey_statistic
from .model import WITHOUT, Subject, r_for_fit
from .plots import fitted_plot, predictor_plots

THEORY = Theory(
    use="You ask whether a linear model has the right form (P1), or whether the response bends in some predictor.",
    idea="A bend in a residual plot is easy to imagine. To test it, add the predictor's square to the model and see "
    "whether its coefficient is 0. Tukey's test adds the square of the fitted values instead, and so looks at all the "
    "predictors together, with one degree of freedom.",
    assumptions=("The errors are independent and normal, with equal variance.",),
    formulas=(
        ("For one predictor", r"y_i = x_i'\beta + \gamma x_{ij}^2 + \varepsilon_i"),
        ("Tukey's test", r"y_i = x_i'\beta + \gamma \hat y_i^2 + \varepsilon_i"),
        ("Test statistic", r"t = \frac{\hat\gamma}{SE(\hat\gamma)}"),
    ),
    results=(
        r"If $z$ holds the residuals of the added column on $X$, then $\hat\gamma = z'\hat\varepsilon/z'z$, as a "
        "refit would give (Frisch and Waugh).",
        r"Under $H_0$ each statistic follows $t(n - p - 1)$. So does Tukey's, as $\hat y$ is independent of the "
        "residuals; by custom it is referred to the normal distribution.",
    ),
    pitfalls=(
        "The predictors are tested one by one, without adjustment. Among many, one may be significant by chance.",
        "One far point can make a curve, and correlated predictors share each other's curves.",
        "A square finds one bend. It misses an S shape.",
    ),
)
R = RCode(
    """
    X <- model.matrix(fit)
    y <- model.response(model.frame(fit))
    # The t value of one more column, which is NA if the model has it already.
    added <- function(square) {
      larger <- lm(y ~ 0 + X + square)
      unname(coef(larger)["square"] / sqrt(vcov(larger)["square", "square"]))
    }
    main <- labels(terms(fit))[attr(terms(fit), "order") == 1]
    t <- apply(X[, intersect(main, colnames(X)), drop = FALSE]^2, 2, added)
    (t <- t[!is.na(t)])
    (p <- 2 * pt(-abs(t), df.residual(fit) - 1))
    (tukey <- added(fitted(fit)^2))
    (p_tukey <- 2 * pnorm(-abs(tukey)))""",
    {"t[*]": "t", "p[*]": "p", "tukey": "tukey", "p_tukey": "p_tukey"},
    note="`car::residualPlots(fit)` prints these tests with their plots.",
)


@method(
    "curvature-test",
    "Curvature tests",
    chapter="diagnostics",
    topic="Assumptions",
    question="Does the response bend where the model is straight?",
    inputs=(Formula(),),
    options=(WITHOUT, ALPHA),
    asks=("df", "t[*]", "p[*]", "tukey", "p_tukey"),
    words=(
        "linearity",
        "linéarité",
        "nonlinearity",
        "residualPlots",
        "Tukey nonadditivity",
        "RESET",
        "quadratic",
        "P1",
    ),
    theory=THEORY,
    r=r_for_fit(R),
)
def curvature_test(sheet: Sheet, formula: Design, without: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, without)
    design, model = subject.design, subject.fit_for_test(sheet, "A curvature test")
    why = r"If the model misses a bend, a square added to it has a coefficient $\gamma$ other than 0."
    sheet.step("squares", "One square at a time", why)
    hypotheses(sheet, r"$\gamma = 0$, the model's form is right", r"$\gamma \ne 0$", alpha)
    df = enlarged_df(sheet, model, "df")
    p, exact = _each_predictor(sheet, model, df)

    sheet.step("tukey", "Tukey's test", "The square of the fitted values stands for all the predictors at once.")
    added = squared_fit(design)
    if added is None and p is None and not exact:
        raise InputError(
            "No square can be added: the model has no numeric predictor with three or more values, or fits a separate "
            "mean to each of them already. Add a numeric predictor, or take out a term."
        )
    decision = _tukey(sheet, model, added, df, alpha)
    exact += ["the fitted values"] * (added is not None and not added.rss and not exact)
    _conclude(sheet, design, decision, p, exact, alpha)
    fitted_plot(sheet, model, "headline")
    subject.link(sheet, "Does a single row cause this?" if sheet.rejected else "Which rows move the fit?", "influence")
    subject.link(sheet, "Check the other assumptions", "check-assumptions")


def _each_predictor(sheet: Sheet, model: FittedModel, df: Symbol) -> tuple[Symbol | None, list[str]]:
    """The p-values, and as prose the predictors whose square makes the fit perfect."""
    everything, added = per_predictor(model.design)
    if spanned := [name for name, each in zip(everything.labels, added, strict=True) if each is None]:
        sheet.note(f"Not tested, since the model already holds the square: {listing(spanned)}.")
    exact = [lit(name) for name, each in zip(everything.labels, added, strict=True) if each and not each.rss]
    if exact:
        sheet.note(f"The square of {' or '.join(exact)} makes the fit perfect, which leaves no error to test against.")
    tested = [each for each in added if each and each.rss]
    p = None
    if tested:
        index = everything.take(np.array([bool(each and each.rss) for each in added]))
        sheet.say(
            "Regress the square of predictor $j$ on the model's columns, and call the residuals $z$: the part that is "
            r"new. Let $Q_j = \sum z_i^2$ and $P_j = \sum z_i \hat\varepsilon_i$."
        )
        squares = Symbol("Q_j", np.array([each.squares for each in tested]), index)
        products = Symbol("P_j", np.array([each.products for each in tested]), index)
        sheet.table("The new part of each square", index, squares, products)
        slope = sheet.column("gamma", "Coefficient of the square", r"\hat\gamma_j", products / squares)
        remaining = Solved(model.rss - slope * products, np.array([each.rss for each in tested]))
        rss = sheet.column(None, "RSS with the square", r"\mathrm{RSS}_j", remaining)
        old = Slip("old-variance", model.sigma / sqrt(squares), OLD_VARIANCE)
        se = sheet.column("se", "Standard error", r"SE_j", sqrt(rss / df) / sqrt(squares), old)
        t = sheet.column("t", "Test statistic", "t_j", slope / se)
        p = p_value(sheet, "p", t, laws.t(df), "two-sided", symbol="p_j")
        sheet.table("The test of each square", index, slope, rss, se, t, p)
    elif not len(everything):
        sheet.note("No numeric predictor enters the model on its own, so there is none to square.")
    predictor_plots(sheet, model, "plots")
    return p, exact


def _tukey(sheet: Sheet, model: FittedModel, added: AddedSquare | None, df: Symbol, alpha: Symbol) -> Decision | None:
    if added is None or not added.rss:
        cause = "adds nothing to this model" if added is None else "makes the fit perfect"
        sheet.note(f"The square of the fitted values {cause}, so there is no test.")
        return None
    statistic = tukey_statistic(sheet, model, added, df, "tukey")
    sheet.say("As in the lecture, $T$ is referred to the standard normal distribution.")
    decision = judge(sheet, statistic, laws.normal(), alpha, "two-sided", "_tukey", subject="tukey")
    formula = laws.t(df).p_value(statistic, "two-sided")
    exact = sheet.let("p_tukey_exact", "Under normal errors the exact p-value is", "p_t", formula)
    if decision.rejected and exact.value > alpha.value:
        sheet.warn(f"With so few rows the normal approximation overstates the evidence: exactly, ${p_equals(exact)}$.")
    return decision


def _conclude(
    sheet: Sheet, design: Design, decision: Decision | None, p: Symbol | None, exact: list[str], alpha: Symbol
) -> None:
    model = f"model for {lit(design.response)}"
    if exact:
        sheet.conclude(f"**The {model} misses a curve: with the square of {exact[0]} it fits perfectly.**")
        return
    curved = []
    if p is not None and p.index is not None:
        curved = [name for name, each in zip(p.index.labels, p.floats, strict=True) if each <= float(alpha)]
    alone = f" Tested one by one, the square is significant for {listing(curved) or 'no predictor'}." * (p is not None)
    rejected = bool(curved) if decision is None else decision.rejected
    claim = f"The {model} misses a curve" if rejected else f"The data do not show a curve that the {model} misses"
    if decision is not None and curved and not rejected:
        claim = f"Tukey's test does not show an overall curve that the {model} misses"
    evidence = "" if decision is None else f" (Tukey's {decision.evidence})"
    sheet.conclude(f"**{claim}**{evidence}.{alone}", rejected)
