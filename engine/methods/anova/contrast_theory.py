"""The theory of contrasts, and their R code."""

from collections.abc import Mapping
from typing import Any

from ...declaration import RCode, Theory
from .presenting import for_data
from .unequal import R_GROUPS, R_OMNIBUS_DF

THEORY = Theory(
    use="You have a sharper question than whether any means differ: one group against the average of others, two sets "
    "of groups against each other, or a trend.",
    idea="Write the question as a weighted sum of the means, with weights that add up to 0. The same sum of the sample "
    "means estimates it, and a t test asks whether it is 0.",
    assumptions=(
        "The observations are independent, and each group is normal or large.",
        "The variances are equal. If not, each group brings its own, with Satterthwaite's degrees of freedom.",
        "The contrasts were chosen before the data were seen, unless Scheffé's bound is used.",
    ),
    formulas=(
        ("Estimate", r"\hat\psi = \sum_i w_i \bar Y_{i\cdot}, \quad \sum_i w_i = 0"),
        ("Standard error", r"SE = \sqrt{MS_e \sum_i \frac{w_i^2}{n_i}}"),
        ("Scheffé's interval", r"\hat\psi \pm \sqrt{(a - 1) F_{1-\alpha}(a - 1, n - a)} \, SE"),
        ("Satterthwaite", r"df = \frac{(\sum_i w_i^2 s_i^2/n_i)^2}{\sum_i (w_i^2 s_i^2/n_i)^2/(n_i - 1)}"),
        ("Orthogonal contrasts", r"\sum_i \frac{w_{1i} w_{2i}}{n_i} = 0"),
    ),
    results=(
        r"$(\hat\psi - \psi)/SE \sim t(n - a)$ for any fixed weights.",
        "The largest $t^2$ over all contrasts is $(a - 1) F$. So Scheffé's method finds some contrast exactly when the "
        "F test rejects.",
        "The sums of squares of $a - 1$ orthogonal contrasts add up to the sum of squares between groups.",
    ),
    pitfalls=(
        "Multiplying the weights by a number scales the estimate and its interval, but leaves the p-value alone.",
        "With unequal sizes, weights whose plain products add up to 0 need not be orthogonal.",
    ),
)
_TESTS = {
    "none": ("raw", "qt(1 - alpha / 2, df)"),
    "scheffe": ("pf(t^2 / (a - 1), a - 1, df, lower.tail = FALSE)", "sqrt((a - 1) * qf(1 - alpha, a - 1, df))"),
    "bonferroni": ("pmin(1, nrow(weights) * raw)", "qt(1 - alpha / (2 * nrow(weights)), df)"),
    "sidak": ("-expm1(nrow(weights) * log1p(-raw))", "qt((1 + (1 - alpha)^(1 / nrow(weights))) / 2, df)"),
}


def r_code(options: Mapping[str, Any]) -> RCode:
    lines = [R_GROUPS + "a <- nlevels(group)"]
    if "weights" not in options:
        lines.append("weights <- rbind(c(1, rep(-1 / (a - 1), a - 1)))")
    if options["equal_variances"]:
        lines += ["fit <- lm(y ~ group)", "v <- sigma(fit)^2 / sizes"]
        df = "fit$df.residual"
    else:
        lines.append("v <- variances / sizes")
        df = "se^4 / drop(weights^4 %*% (v^2 / (sizes - 1)))" if options["df_from"] == "own" else R_OMNIBUS_DF
    p, critical = _TESTS[options["adjust"]]
    lines += [
        "estimate <- drop(weights %*% means)",
        "se <- sqrt(drop(weights^2 %*% v))",
        f"df <- {df}",
        "t <- estimate / se",
        "raw <- 2 * pt(-abs(t), df)",
        f"margin <- {critical} * se",
        f"p <- {p}",
        "data.frame(estimate, se, t, df, p, lower = estimate - margin, upper = estimate + margin)",
    ]
    checks = {"statistic": "t[1]", "p": "p[1]", "lower": "(estimate - margin)[1]", "p_2": "p[2]"}
    return for_data(options, RCode("\n".join(lines), checks))
