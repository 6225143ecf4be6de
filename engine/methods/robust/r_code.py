"""R for the robust methods. Rank-based fits are solved as linear programs, since Rfit stops short of the minimum."""

from collections.abc import Mapping
from textwrap import dedent
from typing import Any

from ...declaration import RCode

_FIT = """\
# The dispersion is a sum of absolute values, over all pairs of rows for Wilcoxon scores. Up to 2,000 rows or so.
rank_fit <- function(X, y) {
  n <- length(y)
  b <- numeric(0)
  if (ncol(X) > 0 && scores == "sign") b <- rq.fit(cbind(1, X), y, method = "fn", eps = 1e-10)$coefficients[-1]
  if (ncol(X) > 0 && scores == "wilcoxon") {
    i <- rep(seq_len(n - 1), (n - 1):1)
    j <- sequence((n - 1):1, from = 2:n)
    b <- rq.fit(X[i, , drop = FALSE] - X[j, , drop = FALSE], y[i] - y[j], method = "fn", eps = 1e-10)$coefficients
  }
  v <- drop(y - X %*% b)
  e <- sort(v - median(v))
  a <- seq_len(n) - (n + 1) / 2
  a <- if (scores == "sign") sign(a) else a * sqrt(12 / (n * (n - 1)))
  p <- ncol(X)
  cut <- max(0, floor(n / 2 - 1.96 * sqrt(n) / 2 - 0.5))
  tau <- sqrt(n / (n - p - 2)) * sqrt(n) * (e[n - cut] - e[cut + 1]) / (2 * 1.96)
  if (scores == "wilcoxon") {
    gaps <- as.vector(dist(e))
    t <- quantile(gaps, 0.8, type = 1) / sqrt(n)
    h <- mean(abs(e) <= 2 * mad(e))
    tau <- 2 * t / ((a[n] - a[1]) * mean(gaps <= t * (1 + 1e-7))) * sqrt(n / (n - p)) * (1 + p / n * (1 - h) / h)
  }
  list(coef = c(median(v), b), D = sum(a * e), tau = unname(tau), df = n - p - 1)
}
drop_test <- function(full, small) {
  k <- small$df - full$df
  F <- ((small$D - full$D) / k) / (full$tau / 2)
  c(RD = small$D - full$D, F = F, p = pf(F, k, full$df, lower.tail = FALSE))
}
"""
_NOTE = (
    "The lecture uses the package Rfit, whose search stops just short of the minimum and whose $\\hat\\tau$ is found "
    "approximately, so its figures differ slightly. Where the minimiser is not unique, the script may "
    "pick another, with "
    "the same dispersion but another $\\hat\\tau$."
)
_DESIGN = """\
X <- model.matrix(formula, d)[, -1, drop = FALSE]
y <- model.response(model.frame(formula, d))
(full <- rank_fit(X, y))
"""


def _rank_based(with_rfit: str, code: str, checks: Mapping[str, str]) -> RCode:
    return RCode(f"# With the package Rfit: {with_rfit}\n{_FIT}{code}", checks, ("quantreg",), _NOTE)


REGRESSION = _rank_based(
    "summary(rfit(formula, data = d))",
    _DESIGN
    + dedent("""\
    full$tau * sqrt(diag(solve(crossprod(scale(X, scale = FALSE)))))  # standard errors of the slopes
    (test <- drop_test(full, rank_fit(X[, 0], y)))"""),
    {"dispersion": "full$D", "reduction": 'test[["RD"]]'},
)
DROP = _rank_based(
    "drop.test(rfit(formula, data = d), rfit(reduced, data = d))",
    _DESIGN + "(test <- drop_test(full, rank_fit(model.matrix(reduced, d)[, -1, drop = FALSE], y)))",
    {"dispersion_full": "full$D", "reduction": 'test[["RD"]]'},
)
ONEWAY = _rank_based(
    'summary(oneway.rfit(y, group), method = "tukey")',
    dedent("""\
    X <- model.matrix(~ group)[, -1, drop = FALSE]
    (full <- rank_fit(X, y))
    (test <- drop_test(full, rank_fit(X[, 0], y)))"""),
    {"dispersion_full": "full$D", "reduction": 'test[["RD"]]'},
)
TWOWAY = _rank_based(
    "raov(y ~ a * b)",
    dedent("""\
    X <- model.matrix(if (interaction) ~ a * b else ~ a + b, contrasts.arg = list(a = "contr.sum", b = "contr.sum"))
    effect <- attr(X, "assign")
    full <- rank_fit(X[, -1], y)
    without <- function(k) drop_test(full, rank_fit(X[, !effect %in% c(0, k), drop = FALSE], y))
    (table <- t(sapply(seq_len(max(effect)), without)))"""),
    {"dispersion_full": "full$D", "reduction[*]": 'table[, "RD"]'},
)
THEIL_SEN = RCode(
    """
    slopes <- sort((outer(y, y, "-") / outer(x, x, "-"))[outer(x, x, ">")])
    (b <- median(slopes))
    (a <- if (intercept == "residual") median(y - b * x) else median(y) - b * median(x))
    term <- function(t) sum(t * (t - 1) * (2 * t + 5)) / 18
    k <- floor((length(slopes) - qnorm(1 - alpha / 2) * sqrt(term(length(x)) - term(rle(sort(x))$lengths))) / 2 + 0.5)
    (bounds <- if (k >= 1) slopes[c(k, length(slopes) + 1 - k)] else c(NA, NA))""",
    {"pairs": "length(slopes)", "slope": "b", "intercept": "a", "lower": "bounds[1]", "upper": "bounds[2]"},
    note="scipy's `theilslopes` gives the same slope. Its default intercept goes through the two medians, and its "
    "interval also corrects for ties in $y$.",
)


def theil_test(options: Mapping[str, Any]) -> RCode:
    checks = {"statistic": "C"}
    if options.get("tie_correction", True):
        checks |= {"z": "test$statistic", "p_normal": "test$p.value"}
    return RCode(
        """
        deviation <- signif(y - slope * x, 12)  # so that equal decimals tie
        (C <- sum(sign(outer(x, x, "-")) * sign(outer(deviation, deviation, "-"))) / 2)
        (test <- cor.test(x, deviation, method = "kendall", alternative = alternative, exact = FALSE))
        if (length(x) < 50 && !anyDuplicated(x) && !anyDuplicated(deviation))
          print(cor.test(x, deviation, method = "kendall", alternative = alternative, exact = TRUE))""",
        checks,
        note="`cor.test` always corrects the variance for ties, and has no exact p-value when there are any.",
    )
