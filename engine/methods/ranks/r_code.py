"""R that gives the numbers of each rank test."""

from collections.abc import Mapping
from typing import Any

from ...declaration import RCode


def _differences(options: Mapping[str, Any]) -> str:
    values, data = ("x - y", "x, y, mu") if "y" in options else ("x", "x, mu")
    return f"""
        values <- {values}
        # Rounding makes equal decimals tie: in binary, 1.3 - 1.1 is not 0.9 - 0.7.
        differences <- round(values - mu, 14 - ceiling(log10(max(abs(c({data}))))))
        nonzero <- differences[differences != 0]"""


def signed_rank(options: Mapping[str, Any]) -> RCode:
    code = """
        if (length(values) <= 2000) {
          averages <- outer(values, values, "+") / 2
          print(estimate <- median(averages[upper.tri(averages, diag = TRUE)]))
        }"""
    if options["zeros"] == "keep":
        code += """
        ranks <- rank(abs(differences))[differences != 0]
        (t_plus <- sum(ranks[nonzero > 0]))
        (z <- (t_plus - sum(ranks) / 2) / sqrt(sum(ranks^2) / 4))"""
        checks = {"estimate": "estimate", "t_plus": "t_plus", "z": "z"}
        return RCode(_differences(options) + code, checks, note="`wilcox.test` has no option to keep the zeros.")
    code += """
        (normal <- wilcox.test(nonzero, alternative = alternative, exact = FALSE, correct = FALSE))
        (continuity <- wilcox.test(nonzero, alternative = alternative, exact = FALSE, correct = TRUE))
        # Exact, with or without ties.
        if (length(nonzero) <= 300) print(exact <- wilcox.exact(nonzero, alternative = alternative, exact = TRUE))"""
    checks = {
        "estimate": "estimate", "t_plus": "normal$statistic", "p_normal": "normal$p.value",
        "p_continuity": "continuity$p.value", "p_exact": "exact$p.value",
    }  # fmt: skip
    note = "`wilcox.test` reports the sum of the positive ranks as `V`. With `conf.int = TRUE` it adds the interval."
    return RCode(_differences(options) + code, checks, ("exactRankTests",), note)


def kruskal_wallis(options: Mapping[str, Any]) -> RCode:
    code = """
        (sums <- tapply(rank(y), group, sum))
        n <- length(y)
        (uncorrected <- 12 / (n * (n + 1)) * sum(sums^2 / table(group)) - 3 * (n + 1))
        (test <- kruskal.test(y, group))
        (critical <- qchisq(1 - alpha, test$parameter))"""
    checks = {"uncorrected": "uncorrected", "critical": "critical"}
    if options["correct_ties"]:
        checks |= {"statistic": "test$statistic", "p": "test$p.value"}
    return RCode(code, checks, note="`kruskal.test` always corrects for ties, and always uses the χ² approximation.")
