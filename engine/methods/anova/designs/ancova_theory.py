"""What the analysis of covariance rests on, and the same in R."""

from collections.abc import Mapping
from typing import Any

from ....declaration import RCode, Theory
from .r_tables import r_for_table, with_pairs

THEORY = Theory(
    use="Groups are to be compared, but the response also depends on a measured covariate, such as a starting value.",
    idea="Each group gets a regression line on the covariate. If the lines are parallel, the vertical gaps between "
    "them are the differences between groups at any fixed value of the covariate. That removes what the groups owe "
    "to having different covariates, and it shrinks the residual variance. If the slopes differ, the gap depends on "
    "where it is measured.",
    assumptions=(
        "Within each group the response is linear in the covariate.",
        "The errors are independent and normal, with the same variance in every group.",
        "The slopes are equal, unless each group is given its own.",
        "The covariate is not itself changed by the treatment.",
    ),
    formulas=(
        ("Model", r"Y_{ij} = \tau_i + \beta_i x_{ij} + \varepsilon_{ij}"),
        ("Common slope", r"\hat\beta = \frac{\sum_i S_{xy,i}}{\sum_i S_{xx,i}} = \frac{W_{xy}}{W_{xx}}"),
        ("Adjusted mean", r"\tilde Y_i = \bar Y_i - \hat\beta (\bar x_i - \bar x)"),
        ("Test of the groups", r"F = \frac{(RSS(1, x) - RSS(1, A, x))/(a - 1)}{RSS(1, A, x)/(n - a - 1)}"),
        ("Test of equal slopes", r"F = \frac{(RSS(1, A, x) - RSS(1, A, x, Ax))/(a - 1)}{RSS(1, A, x, Ax)/(n - 2a)}"),
    ),
    results=(
        "Parallel lines have $a + 1$ parameters and separate lines $2a$. Each test is the F test of nested models.",
        r"With parallel lines, the difference of two adjusted means has the variance "
        r"$\sigma^2 (1/n_1 + 1/n_2 + (\bar x_1 - \bar x_2)^2/W_{xx})$.",
    ),
    pitfalls=(
        "With the group entered first, Type I tests the unadjusted means. The adjusted test is Type II.",
        "The common slope is not the slope of one line through all the points. The two can even differ in sign.",
        "If the groups' covariates barely overlap, the adjusted means are extrapolations.",
    ),
)


def r_code(options: Mapping[str, Any]) -> RCode:
    lines = [
        '(adjusted <- emmeans(fit, "group", at = list(x = mean(x))))',
        "(compared <- summary(pairs(adjusted, adjust = adjust), infer = TRUE, level = 1 - alpha))",
    ]
    checks = {
        "adjusted_mean[*]": "summary(adjusted)$emmean",
        "se[*]": "summary(adjusted)$SE",
        "difference_pair[*]": "-compared$estimate",
        "se_pair[*]": "compared$SE",
    }
    if not options["interaction"]:
        lines.append("(slopes <- anova(fit, lm(y ~ group * x)))")
        checks |= {"statistic_slopes": "slopes$F[2]", "common_slope": 'coef(fit)["x"]'}
    model = "y ~ group * x" if options["interaction"] else "y ~ group + x"
    return with_pairs(r_for_table(model, options["ss_type"], "\n".join(lines), checks))
