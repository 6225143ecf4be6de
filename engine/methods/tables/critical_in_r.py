"""R code for the critical values of the rank and ECDF tests."""

from collections.abc import Mapping
from typing import Any

from ...declaration import RCode

_LEVEL = 'level <- if (alternative == "two.sided") alpha / 2 else alpha\n'
_LOWER = "k <- 0:({most})\n(critical <- rev(k[{cdf} <= level * (1 + 1e-12)])[1])"
_SIMULATED = """set.seed(1)
null <- round(replicate(10000, {draw}), 10)
values <- sort(unique(null))
values[1 - ecdf(null)(values - 1e-11) <= {level}][1]
"""
_EXACT = {
    "sign": _LEVEL + _LOWER.format(most="n", cdf="pbinom(k, n, 0.5)"),
    "signed-rank": _LEVEL + _LOWER.format(most="n * (n + 1) / 2", cdf="psignrank(k, n)"),
    "rank-sum": _LEVEL + _LOWER.format(most="m * n", cdf="pwilcox(k, m, n)"),
    "kolmogorov-smirnov": """side <- if (alternative == "two.sided") "two.sided" else "greater"
# This sample lies at the distance d from the uniform distribution.
chance <- function(d) ks.test((1 - d) * seq_len(n) / n, "punif", alternative = side, exact = TRUE)$p.value
(critical <- uniroot(function(d) chance(d) - alpha, c(1 / (n + 1), 1 - 1e-9), tol = 1e-12)$root)""",
}
_BY_SIMULATION = {
    "spearman": _LEVEL
    + _SIMULATED.format(draw="cor(1:n, sample(n))", level="level")
    + "(rough <- qt(1 - level, n - 2) / sqrt(n - 2 + qt(1 - level, n - 2)^2))",
    "kruskal-wallis": "N <- sum(sizes)\nrank_sums <- function() diff(c(0, cumsum(sample(N))[cumsum(sizes)]))\n"
    + _SIMULATED.format(draw="12 / (N * (N + 1)) * sum(rank_sums()^2 / sizes) - 3 * (N + 1)", level="alpha")
    + "(rough <- qchisq(1 - alpha, length(sizes) - 1))",
    "two-sample-ks": _LEVEL
    + 'gap <- function(path) max(if (alternative == "two.sided") abs(path) else path)\n'
    + _SIMULATED.format(draw="gap(cumsum(sample(c(rep(1 / m, m), rep(-1 / n, n)))))", level="alpha")
    + "(rough <- sqrt((m + n) / (2 * m * n) * log(1 / level)))",
    "lilliefors": "gap <- function(x) max(abs(pnorm(sort(x), mean(x), sd(x)) - (1:n - 0.5) / n)) + 0.5 / n\n"
    + _SIMULATED.format(draw="gap(rnorm(n))", level="alpha"),
}


def critical_in_r(options: Mapping[str, Any]) -> RCode:
    test = options["test"]
    if test in _EXACT:
        return RCode(_EXACT[test], {"critical": "critical"})
    checks = {"n": "n"} if test == "lilliefors" else {"critical_asymptotic": "rough"}
    return RCode(
        _BY_SIMULATION[test], checks, note="This simulates the statistic, so it may give a neighbouring value."
    )
