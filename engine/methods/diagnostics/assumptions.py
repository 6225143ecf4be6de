"""The postulates P1 to P4 of a linear model, checked together."""

from collections.abc import Sequence

import numpy as np

from ...declaration import ALPHA, RCode, Theory, method
from ...linear import Design, Formula
from ...worked import Prose, Sheet, Symbol, lit, number, p_equals
from . import postulates
from .deletion import Deletion, explain_pinned, most_extreme
from .model import WITHOUT, Subject, named, r_for_fit
from .plots import leverage_plot
from .postulates import Check

THEORY = Theory(
    use="You have fitted a linear model, and want to know whether its tests and intervals can be trusted.",
    idea="The assumptions are about the errors, which nobody sees. The residuals estimate them, so whatever is assumed "
    "of the errors should roughly hold for the residuals. Read each plot first: it shows what is wrong and how much. "
    "The test only says whether chance could have drawn that pattern.",
    assumptions=(
        "P1. The errors have mean 0: the model has the right form.",
        "P2. The errors all have the same variance.",
        "P3. The errors are uncorrelated.",
        "P4. The errors are normal.",
    ),
    formulas=(
        ("All four together", r"y = X\beta + \varepsilon, \quad \varepsilon \sim N(0, \sigma^2 I)"),
        ("The residuals, with the hat matrix $H$", r"\hat\varepsilon = (I - H)\varepsilon"),
        ("Standardized residual", r"t_i = \frac{\hat\varepsilon_i}{\hat\sigma\sqrt{1 - h_{ii}}}"),
    ),
    results=(
        "P1 makes least squares unbiased. With P2 and P3 it is the best linear unbiased estimator (Gauss and Markov), "
        "and its standard errors are right. P4 makes the t and F distributions exact.",
        "Under P1 to P4 the residuals are independent of the fitted values, so their plot has no pattern.",
    ),
    pitfalls=(
        "With an intercept the residuals always average 0. That is no evidence for P1.",
        "Not rejected is not proved. Small samples hide serious faults, and large ones reject for harmless ones.",
        "One fault can set off several tests. Mend P1 first, and check again.",
    ),
)
R = RCode(
    """
    plot(fit, which = c(1, 3, 2, 5))
    e <- residuals(fit)
    acf(e)
    # P1: the t value of the squared fitted values, which is NA if they add nothing.
    square <- fitted(fit)^2
    larger <- lm(e ~ 0 + model.matrix(fit) + square)
    (tukey <- coef(larger)["square"] / sqrt(vcov(larger)["square", "square"]))
    (p_linearity <- 2 * pnorm(-abs(tukey)))
    # P2
    (breusch_pagan <- sum((fitted(lm(e^2 / mean(e^2) ~ fitted(fit))) - 1)^2) / 2)
    (p_variance <- pchisq(breusch_pagan, 1, lower.tail = FALSE))
    # P3
    (independence <- dwtest(fit, alternative = "two.sided"))
    # P4
    (normality <- if (length(e) <= 5000) shapiro.test(e))""",
    {"p_linearity": "p_linearity", "p_variance": "p_variance", "durbin_watson": "independence$statistic"}
    | {"shapiro_w": "normality$statistic", "p_normality": "normality$p.value"},
    packages=("lmtest",),
    note="In car, `residualPlots(fit)` tests P1 and `ncvTest(fit)` tests P2. From 100 rows on, `dwtest` approximates.",
)


@method(
    "check-assumptions",
    "Check the assumptions",
    chapter="diagnostics",
    topic="Assumptions",
    question="Can this regression model be trusted?",
    inputs=(Formula(),),
    options=(WITHOUT, ALPHA),
    asks=(
        "tukey", "p_linearity", "breusch_pagan", "p_variance", "durbin_watson", "p_independence", "shapiro_w",
        "p_normality",
    ),
    words=(
        "residual analysis", "model validation", "postulates", "postulats", "P1", "P2", "P3", "P4", "diagnostic plots",
        "residuals vs fitted", "scale-location", "Q-Q plot", "plot.lm", "analyse des résidus", "rezidua",
    ),
    theory=THEORY,
    r=r_for_fit(R),
)  # fmt: skip
def check_assumptions(sheet: Sheet, formula: Design, without: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, without)
    design, model = subject.design, subject.fit_for_test(sheet, "Checking the assumptions")
    sheet.say(rf"Each test below has its postulate as $H_0$, at the level $\alpha = {number(alpha, 10)}$.")
    deletion = Deletion(design)
    checks = [postulates.linearity(sheet, model, alpha)]
    if checks[-1].doubted is not None:
        subject.link(sheet, "Test each predictor for a curve", "curvature-test")
    checks.append(postulates.constant_variance(sheet, model, deletion, alpha))
    if checks[-1].p is not None:
        subject.link(sheet, "The Breusch–Pagan test in full", "breusch-pagan")
    checks.append(postulates.independence(sheet, model, alpha))
    if checks[-1].p is not None:
        subject.link(sheet, "The Durbin–Watson test in full", "durbin-watson")
    checks.append(postulates.normality(sheet, model, deletion, alpha))
    if "shapiro_w" in sheet.quantities and not subject.left_out:
        sheet.link("The Shapiro–Wilk test in full", "shapiro-wilk", formula=design.formula.text)
    influential = _influence(sheet, deletion)
    _verdicts(sheet, design, checks, influential)
    subject.link(sheet, "Which rows move the fit?", "influence")
    if design.intercept and len(design.terms) > 1:
        subject.link(sheet, "Do the predictors overlap?", "collinearity")


def _influence(sheet: Sheet, deletion: Deletion) -> str:
    """The influential rows, as a sentence."""
    sheet.step("influence", "Influential rows", "A single row can cause a pattern, or hide one.")
    rows, cook = deletion.design.rows, deletion.cook
    leverage_plot(sheet, deletion, "step")
    explain_pinned(sheet, deletion)
    top = most_extreme(cook)
    sheet.say(f"The largest Cook's distance is {number(cook[top])}, for {named(rows, [deletion.free[top]])}.")
    above = np.argsort(-cook, kind="stable")[: np.count_nonzero(cook > 1 + 1e-12)]
    sentence = f"Cook's distance is above 1 for {named(rows, deletion.free[above]) if len(above) else 'no row'}."
    sheet.say(sentence)
    return f" {sentence}" * bool(len(above))


def _verdicts(sheet: Sheet, design: Design, checks: Sequence[Check], influential: str) -> None:
    sheet.step("verdicts", "Verdicts", "A postulate that is not rejected is not thereby proved.")
    words = {True: Prose("**rejected**"), False: "not rejected", None: "not tested"}
    rows = [(each.postulate, each.test, each.statistic, each.p, words[each.doubted]) for each in checks]
    sheet.grid("The four postulates", ("Postulate", "Test", "Statistic", "$p$", "Verdict"), rows)
    if design.n < 20:
        sheet.note(f"With {design.n} rows these tests find only gross faults. Trust the plots and the subject more.")
    doubted, passed = ([each for each in checks if each.doubted is verdict] for verdict in (True, False))
    model = f"the model for {lit(design.response)}"
    if doubted:
        evidence = "; ".join(each.test + ("" if each.p is None else f", ${p_equals(each.p)}$") for each in doubted)
        claim = f"**The residuals of {model} speak against {_joined(doubted)}** ({evidence})."
    else:
        claim = f"**The tests find no fault in the assumptions of {model}.**"
    sheet.conclude(claim + f" Not rejected: {_joined(passed)}." * bool(passed) + influential)


def _joined(checks: Sequence[Check]) -> str:
    names = [each.postulate for each in checks]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
