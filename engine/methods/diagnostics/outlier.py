"""The Bonferroni test of the largest studentized residual."""

import numpy as np

from ...blocks.decision import Decision, allow_lower_critical, hypotheses, p_value, ruling
from ...declaration import ALPHA, RCode, Theory, method
from ...distributions import laws
from ...linear import Design, Formula
from ...worked import Rule, Sheet, Slip, Symbol, compared, lit, minimum, p_equals
from .deletion import Deletion, explain_pinned, most_extreme, studentized
from .leverage import leverages
from .model import WITHOUT, Subject, named, points, r_for_fit

THEORY = Theory(
    use="One row of a regression has a large residual, and you ask whether chance can explain it.",
    idea="Each studentized residual follows a t distribution, so each could be tested. But you picked the largest of "
    "$n$, and the largest of many is often large. Bonferroni's correction allows for that by multiplying its p-value "
    "by $n$.",
    assumptions=("The other rows follow the model, with independent normal errors of equal variance.",),
    formulas=(
        ("Studentized residual", r"t^*_i = \frac{\hat\varepsilon_i}{\hat\sigma_{(-i)}\sqrt{1 - h_{ii}}}"),
        ("Bonferroni p-value", r"p_B = \min\left(1,\ 2n\,P[t(n - p - 1) \ge \max_i |t^*_i|]\right)"),
    ),
    results=(
        r"$t^*_i \sim t(n - p - 1)$. It is the t statistic of an extra predictor that is 1 in row $i$ and 0 elsewhere.",
        r"The chance of any of $n$ events is at most the sum of their chances, so the level is at most $\alpha$.",
    ),
    pitfalls=(
        "A row can move the fit a great deal without being an outlier. Look at Cook's distance too.",
        "Several outliers inflate the estimated error for each other, and the test may then find none.",
    ),
)
R = RCode(
    """
    studentized <- rstudent(fit)
    largest <- which.max(abs(studentized))
    tests <- sum(!is.nan(studentized))
    df <- df.residual(fit) - 1
    (statistic <- studentized[largest])
    (p_unadjusted <- 2 * pt(-abs(statistic), df))
    (p <- min(1, tests * p_unadjusted))
    (critical <- qt(1 - alpha / (2 * tests), df))""",
    {key: key for key in ("statistic", "p_unadjusted", "p", "critical")},
    note="`car::outlierTest(fit)` does the same, but prints NA where the Bonferroni p-value would pass 1.",
)


@method(
    "outlier-test",
    "Outlier test",
    chapter="diagnostics",
    topic="Unusual rows",
    question="Is the largest residual too large for chance?",
    inputs=(Formula(),),
    options=(WITHOUT, ALPHA),
    asks=("row", "df", "statistic", "p_unadjusted", "p", "critical"),
    words=("Bonferroni", "outlierTest", "regression outlier", "studentized residual", "mean shift", "valeur aberrante"),
    theory=THEORY,
    r=r_for_fit(R),
)
def outlier_test(sheet: Sheet, formula: Design, without: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, without)
    design, model = subject.design, subject.fit_for_test(sheet, "The outlier test")
    deletion = Deletion(design)
    if len(deletion.lone):
        _lone(sheet, subject, deletion)
        return
    place = most_extreme(np.abs(deletion.standardized) / np.sqrt(deletion.rss))
    at = int(deletion.free[place])
    suspect = named(design.rows, [at])

    why = r"Each residual is divided by its standard error, with $\sigma$ estimated from the other rows."
    sheet.step("studentized", "Studentized residuals", f"{why} The working follows the most extreme, {suspect}.")
    for column in (model.fitted, model.residuals):
        sheet.work_out(column, [at] * bool(at))
    hat = leverages(sheet, model, None, [at])
    explain_pinned(sheet, deletion)
    column, df = studentized(sheet, model, hat, deletion, [at], "studentized")
    sheet.table("Studentized residuals", design.rows, model.residuals, hat, column, most=40)

    sheet.step("test", "The largest, tested", "It was picked as the largest of many, and the test must allow for that.")
    hypotheses(sheet, "every row follows the model", "the mean of some row is shifted", alpha)
    sheet.let("row", "The row with the largest $|t^*_i|$", "i", int(design.rows.labels[at]))
    statistic = sheet.let("statistic", "Test statistic", "T", column[place])
    tests = sheet.let("tests", "Residuals it was picked from", "m", len(column))
    decision = _decide(sheet, statistic, df, tests, alpha)
    assert decision.critical is not None
    sizes = np.abs(column.floats)
    beyond = np.flatnonzero(sizes >= float(decision.critical))
    outliers = deletion.free[beyond[np.argsort(-sizes[beyond], kind="stable")]]
    if len(outliers) > 1:
        sheet.say(f"These also pass the critical value: {named(design.rows, outliers[1:])}.")
    fit = f"the model for {lit(design.response)}"
    decision.conclude(
        sheet,
        f"There is an outlier in {fit}: {suspect}",
        f"The data do not show an outlier in {fit}: even the residual of {suspect} can be chance",
    )
    sheet.figure(
        "common.index_plot", "Studentized residuals by row",
        "The inner band holds one residual chosen beforehand, and the outer band the largest of them all.",
        place="headline", values=column, y_title="Studentized residual", two_sided=True,
        thresholds={"unadjusted": laws.t(df).quantile(1 - alpha / 2), "Bonferroni": decision.critical},
        **points(design, deletion.free),
    )  # fmt: skip
    subject.link_refit(sheet, [at])
    subject.link(sheet, "Which rows move the fit?", "influence")


def _decide(sheet: Sheet, statistic: Symbol, df: Symbol, tests: Symbol, alpha: Symbol) -> Decision:
    law = laws.t(df)
    single = p_value(sheet, "p_unadjusted", statistic, law, "two-sided", label="Unadjusted p-value", symbol="p_0")
    p = sheet.let(
        "p", "Bonferroni p-value", "p_B", minimum(1, tests * single),
        Slip("not-adjusted", single, "This p-value is for one row chosen beforehand. Allow for having tried them all."),
        Slip("p-divided", single / tests, r"Bonferroni divides $\alpha$ by the number of tests, but multiplies $p$."),
    )  # fmt: skip
    critical = sheet.let(
        "critical", "Critical value", "c", law.quantile(1 - alpha / (2 * tests)),
        Slip("not-adjusted", law.quantile(1 - alpha / 2), r"$\alpha$ must be shared among all the residuals."),
        Slip("alpha-not-halved", law.quantile(1 - alpha / tests), "A residual can be extreme on either side."),
    )  # fmt: skip
    allow_lower_critical(sheet, critical)
    sheet.decide_by(Rule("the Bonferroni test", p, statistic, -critical, critical))
    rejected = p.value <= alpha.value
    sheet.say(f"{compared(abs(statistic), critical)}, and {compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    sheet.figure(
        "nulls.density", "One studentized residual under H₀",
        rf"The density of ${law.latex}$. The shaded tails have probability $\alpha/m$ together.",
        kind="t", df=law.df, statistic=statistic, low=-critical, high=critical,
    )  # fmt: skip
    return Decision(p, rejected, f"$t^* = {statistic}$, Bonferroni ${p_equals(p)}$", critical)


def _lone(sheet: Sheet, subject: Subject, deletion: Deletion) -> None:
    design, at = subject.design, int(deletion.lone[0])
    suspects = " or ".join(named(design.rows, [each]) for each in deletion.lone[:4])
    sheet.step("test", "The largest residual", "Each residual is measured against the scatter of the other rows.")
    sheet.let("row", "The row with the largest studentized residual", "i", int(design.rows.labels[at]))
    sheet.note(r"Without this row $\hat\sigma_{(-i)} = 0$, so the statistic is infinite and has no p-value.")
    sheet.conclude(
        f"**The model fits {lit(design.response)} perfectly once {suspects} is left out.** With no scatter in the "
        "other rows there is nothing to test it against."
    )
    subject.link_refit(sheet, [at])
