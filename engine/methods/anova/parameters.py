"""The parameters of the one-way model, under each constraint that makes them unique."""

from collections.abc import Mapping
from typing import Any

from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, GroupMeans, group_means
from ...declaration import ALPHA, Choice, Factor, Level, RCode, Theory, Variable, method
from ...worked import Expr, Prose, Sheet, Slip, Symbol, as_expr, lit, total
from .parameter_regression import as_regression, judge_effects
from .presenting import for_data

CONSTRAINTS = {
    "reference": "a reference group has effect 0",
    "weighted-sum": "the effects, weighted by size, sum to 0",
    "sum": "the effects sum to 0",
    "cell-means": "no intercept: μ = 0",
}
_MEANINGS = {
    "reference": r"$\mu$ is the mean of the reference group, and an effect is a group's distance from it.",
    "weighted-sum": r"$\mu$ is the mean of all observations, and an effect is a group's distance from it.",
    "sum": r"$\mu$ is the plain average of the group means, and an effect is a group's distance from it.",
    "cell-means": "Each effect is the mean of its group.",
}
_MOST_NAMED = 6

THEORY = Theory(
    use="You want the effect of each group, or must read the coefficients that a program prints for a factor.",
    idea=r"The model $\mu + \alpha_i$ has $a + 1$ parameters for $a$ means: add any number to $\mu$, take it from "
    "every effect, and nothing changes. One constraint settles the matter. It changes what the parameters mean, but "
    "not the fitted values, the residuals or the F test.",
    assumptions=("The estimates need none. Their tests need independent, normal errors with one variance.",),
    formulas=(
        ("Under every constraint", r"\hat\alpha_i = \bar Y_{i\cdot} - \hat\mu"),
        ("Reference group $r$", r"\alpha_r = 0, \quad \hat\mu = \bar Y_{r\cdot}"),
        ("Weighted sum", r"\sum_i n_i \alpha_i = 0, \quad \hat\mu = \bar Y_{\cdot\cdot}"),
        ("Sum", r"\sum_i \alpha_i = 0, \quad \hat\mu = \frac{1}{a} \sum_i \bar Y_{i\cdot}"),
        ("Cell means", r"\mu = 0"),
    ),
    results=(
        "The design matrix with an intercept and all $a$ indicators has rank $a$, since the indicators add up to the "
        "intercept's column. So the normal equations have many solutions.",
        r"Differences $\alpha_k - \alpha_l$, and all other contrasts, are the same under every constraint.",
        "With equal sizes, the two sum constraints agree.",
    ),
    pitfalls=(
        "R takes the first level as the reference; some programs and courses take the last.",
        "Without an intercept, the $R^2$ and $F$ that R prints compare the means with 0, not with each other.",
    ),
)
_R_CODINGS = {
    "reference": "fit <- lm(y ~ group)",
    "cell-means": "fit <- lm(y ~ 0 + group)",
    "sum": 'fit <- lm(y ~ group, contrasts = list(group = "contr.sum"))',
    "weighted-sum": "sizes <- c(table(group)); a <- nlevels(group)\n"
    "contrasts(group) <- rbind(diag(a - 1), -sizes[-a] / sizes[a])\nfit <- lm(y ~ group)",
}


def _r(options: Mapping[str, Any]) -> RCode:
    constraint = options["constraint"]
    code = "group <- relevel(group, ref = reference)\n" * ("reference" in options) + _R_CODINGS[constraint]
    code += "\nsummary(fit)\ndummy.coef(fit)"
    checks = {"mu": "coef(fit)[1]", "se_mu": "coef(summary(fit))[1, 2]"}
    if constraint == "cell-means":
        checks = {"effect[*]": "coef(fit)"}
    if constraint in ("cell-means", "reference"):
        checks["se[*]"] = "coef(summary(fit))[, 2]" + "[-1]" * (constraint == "reference")
    note = "Under a sum constraint, `summary` leaves out the last effect. `dummy.coef` shows them all."
    return for_data(options, RCode(code, checks, note=note if "sum" in constraint else ""))


@method(
    "anova-parameters",
    "Effects and constraints",
    chapter="anova",
    topic="Parameters and codings",
    question="What is the effect of each group, and what do R's coefficients mean?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(
        Choice("constraint", "Constraint", "reference", CONSTRAINTS, convention=True),
        Level("reference", "Reference group", None, help="The first, if none.", when={"constraint": ("reference",)}),
        ALPHA,
    ),
    asks=("mean[*]", "mu", "effect[*]", "se[*]"),
    words=(
        "parametrization", "identifiability", "indicators", "dummy variables", "baseline", "model.tables", "relevel",
        "efekt", "podmienka identifikovateľnosti",
    ),
    theory=THEORY,
    r=_r,
)  # fmt: skip
def anova_parameters(
    sheet: Sheet, y: Variable | None, group: Factor, n: Variable | None, mean: Variable | None, sd: Variable | None,
    constraint: str, reference: int | None, alpha: Symbol,
) -> None:  # fmt: skip
    base = reference or 0
    why = r"Each group's mean is a common part $\mu$ plus its effect $\alpha_i$. That is one parameter too many."
    sheet.step("model", "Model and constraint", why)
    sheet.formula("", r"Y_{ij} = \mu + \alpha_i + \varepsilon_{ij}")
    equations = {
        "reference": group.index.specialise(r"\alpha_i = 0", base),
        "weighted-sum": r"\sum_i n_i \alpha_i = 0",
        "sum": r"\sum_i \alpha_i = 0",
        "cell-means": r"\mu = 0",
    }
    sheet.formula("The constraint that makes them unique", equations[constraint])
    groups = group_means(sheet, y, group, n, mean, sd)

    sheet.step("effects", "The estimates", _MEANINGS[constraint])
    intercepts = _intercepts(groups, base)
    mu = sheet.let("mu", "Intercept", r"\hat\mu", intercepts[constraint])
    effects = sheet.column(
        "effect", "Effect", r"\hat\alpha_i", groups.means - mu,
        Slip("effect-reversed", mu - groups.means, "The subtraction is reversed: the group's mean comes first."),
        worked=range(_MOST_NAMED),
    )  # fmt: skip
    sheet.table("The effects", group.index, groups.means, effects)

    sheet.step(
        "constraints", "The four constraints", r"In every column, $\hat\mu + \hat\alpha_i$ is the same group mean."
    )
    sheet.grid(
        "The same fit, four ways",
        ["Parameter", *(f"${equation}$" for equation in equations.values())],
        [[Prose(r"$\hat\mu$"), *intercepts.values()]]
        + [
            [Prose("$" + group.index.specialise(r"\hat\alpha_i", at) + "$")]
            + [groups.means[at] - intercept for intercept in intercepts.values()]
            for at in range(len(group))
        ],
    )
    as_regression(sheet, groups, constraint, base)
    judge_effects(sheet, groups, constraint, base, effects, alpha)

    listed = ", ".join(
        f"{effects[at]} for {lit(group.index.describe(at))}" for at in range(min(len(group), _MOST_NAMED))
    )
    sheet.conclude(
        rf"**The mean {groups.response} is $\hat\mu = {mu}$ plus an effect: {listed}"
        f"{' and so on' * (len(group) > _MOST_NAMED)}** (under ${equations[constraint]}$)."
    )
    sheet.figure(
        "anova.effects", "The effects", "Each effect leads from the intercept to the mean of its group.",
        place="headline", means=groups.means, mu=mu, levels=group.labels, x_title=group.title,
        y_title=f"Mean {groups.response_title}",
    )  # fmt: skip


def _intercepts(groups: GroupMeans, base: int) -> dict[str, Expr]:
    return {
        "reference": groups.means[base],
        "weighted-sum": total(groups.sizes * groups.means) / groups.n,
        "sum": total(groups.means) / groups.a,
        "cell-means": as_expr(0),
    }
