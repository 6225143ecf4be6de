"""R that gives the numbers of each rank test."""

from collections.abc import Mapping
from typing import Any

from ...blocks.pairs_adjust import r_adjusted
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


def sign_test(options: Mapping[str, Any]) -> RCode:
    code = """
        n <- length(nonzero)
        (test <- binom.test(sum(nonzero > 0), n, alternative = alternative))
        (z <- (2 * sum(nonzero > 0) - n) / sqrt(n))
        median(values)"""
    checks = {"n": "n", "statistic": "test$statistic", "p_exact": "test$p.value", "z": "z", "median": "median(values)"}
    note = "`SIGN.test(values, md = mu)` from the package BSDA adds an interpolated interval for the median."
    return RCode(_differences(options) + code, checks, note=note)


RANK_SUM = RCode(
    """
    first <- y[group == levels(group)[1]]
    second <- y[group == levels(group)[2]]
    (normal <- wilcox.test(first, second, alternative = alternative, exact = FALSE, correct = FALSE))
    (continuity <- wilcox.test(first, second, alternative = alternative, exact = FALSE, correct = TRUE))
    if (length(y) <= 200) {
      # Exact, with or without ties. Two-sided, it is twice the smaller tail.
      tail <- function(side) wilcox.exact(first, second, alternative = side, exact = TRUE)$p.value
      both <- min(1, 2 * tail("less"), 2 * tail("greater"))
      print(exact <- if (alternative == "two.sided") both else tail(alternative))
    }
    if (length(y) <= 4000) print(estimate <- median(outer(first, second, "-")))""",
    {
        "u1": "normal$statistic", "p_normal": "normal$p.value", "p_continuity": "continuity$p.value",
        "p_exact": "exact", "estimate": "estimate",
    },
    ("exactRankTests",),
    "The `W` of `wilcox.test` is the first sample's U, not its rank sum. With `conf.int = TRUE` it adds the interval.",
)  # fmt: skip

MEDIAN_TEST = RCode(
    """
    (counts <- table(y > median(y), group))
    (test <- suppressWarnings(chisq.test(counts, correct = FALSE)))
    (critical <- qchisq(1 - alpha, test$parameter))""",
    {"median": "median(y)", "statistic": "test$statistic", "p": "test$p.value", "critical": "critical"},
    note="For two groups `chisq.test` applies Yates's correction unless told not to. R's `mood.test` is another test, "
    "of spread.",
)


def van_der_waerden(options: Mapping[str, Any]) -> RCode:
    code = """
        scores <- qnorm(rank(y) / (length(y) + 1))
        if (centre) scores <- scores - mean(scores)
        (sums <- tapply(scores, group, sum))
        (statistic <- sum(sums^2 / table(group)) / (sum(scores^2) / (length(y) - 1)))
        (p <- pchisq(statistic, nlevels(group) - 1, lower.tail = FALSE))"""
    return RCode(code, {"statistic": "statistic", "p": "p"}, note="`coin::normal_test` centres the scores.")


def friedman(options: Mapping[str, Any]) -> RCode:
    code = """
        (test <- friedman.test(y, group, block))
        a <- nlevels(group)
        b <- nlevels(block)
        (means <- tapply(ave(y, block, FUN = rank), group, mean))
        (uncorrected <- 12 * b / (a * (a + 1)) * sum((means - (a + 1) / 2)^2))
        (w <- unname(test$statistic) / (b * (a - 1)))
        z <- as.vector(dist(means)) / sqrt(a * (a + 1) / (6 * b))"""
    adjust = options["adjust"]
    p = "ptukey(sqrt(2) * z, a, Inf, lower.tail = FALSE)" if adjust == "nemenyi" else _adjusted("2 * pnorm(-z)", adjust)
    checks = {"uncorrected": "uncorrected", "kendall_w": "w", "p_pair[*]": "p"}
    if options["correct_ties"]:
        checks |= {"statistic": "test$statistic", "p": "test$p.value"}
    return RCode(f"{code}\n        {_named(p)}", checks, note="`friedman.test` always corrects for ties.")


def _adjusted(raw: str, adjust: str) -> str:
    return raw if adjust == "none" else r_adjusted(f"({raw})" if " " in raw else raw, adjust)


def _named(p: str) -> str:
    return f'(p <- setNames({p}, combn(levels(group), 2, function(pair) paste0(pair[2], "-", pair[1]))))'


_MEAN_RANKS = """
    means <- tapply(rank(y), group, mean)
    z <- combn(a, 2, function(k) diff(means[k]) / sqrt(variance * sum(1 / table(group)[k])))"""
_EACH_PAIR = """
    raw <- combn(levels(group), 2, function(pair) {{
      rows <- group %in% pair
      {}
    }})
    raw[is.na(raw)] <- 1"""
_UNTIED = "\n    variance <- n * (n + 1) / 12"
_RANGE = "ptukey(sqrt(2) * abs(z), a, Inf, lower.tail = FALSE)"
# For each test: its working, and its p-values unless those are the adjusted `raw`.
_PAIRWISE = {
    "dunn": ("\n    variance <- var(rank(y))" + _MEAN_RANKS + "\n    raw <- 2 * pnorm(-abs(z))", ""),
    "conover": (
        "\n    variance <- sigma(lm(rank(y) ~ group))^2" + _MEAN_RANKS + "\n    raw <- 2 * pt(-abs(z), n - a)", ""
    ),
    "wilcoxon": (_EACH_PAIR.format("wilcox.test(y[rows] ~ factor(group[rows]), exact = FALSE)$p.value"), ""),
    "median": (
        _EACH_PAIR.format(
            "above <- factor(y[rows] > median(y[rows]), c(FALSE, TRUE))\n"
            "      suppressWarnings(chisq.test(table(above, factor(group[rows])), correct = FALSE))$p.value"
        ),
        "",
    ),
    "nemenyi": (_UNTIED + _MEAN_RANKS, _RANGE),
    "chi-square": (_UNTIED + _MEAN_RANKS, "pchisq(z^2, a - 1, lower.tail = FALSE)"),
    "nemenyi-median": (
        "\n    shares <- tapply(y > median(y), group, mean)\n    z <- sqrt(2 * n / a) * combn(shares, 2, diff)", _RANGE
    ),
}  # fmt: skip


def pairwise(options: Mapping[str, Any]) -> RCode:
    working, p = _PAIRWISE[options["test"]]
    named = _named(p or _adjusted("raw", options["adjust"]))
    code = f"\n    n <- length(y)\n    a <- nlevels(group){working}\n    {named}"
    return RCode(code, {"p[*]": "p"})
