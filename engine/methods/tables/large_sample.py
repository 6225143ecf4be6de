"""The formulas that take over where the tables of the rank and ECDF tests end."""

from ...distributions import laws
from ...worked import Expr, Sheet, Symbol, ln, sqrt


def approximate(sheet: Sheet, id: str, sizes: tuple[int, ...], alpha: Symbol, two_sided: bool) -> Symbol | None:
    """A step with the key `critical_asymptotic`, if the test has such a formula."""
    if id == "lilliefors":
        return None
    why = "Printed tables end somewhere, and a formula takes over. It gets closer as the samples grow."
    sheet.step("approximation", "The large-sample formula", why)
    m, n = Symbol("m", sizes[0], count=True), Symbol("n", sizes[-1], count=True)
    level = 1 - alpha / 2 if two_sided else 1 - alpha
    formula: Expr
    if id == "kruskal-wallis":
        groups = sheet.let(None, "Number of groups", "a", len(sizes))
        formula = laws.chi_square(groups - 1).quantile(1 - alpha)
    elif id == "spearman":
        t = sheet.let(None, "Quantile of Student's t", "q", laws.t(n - 2).quantile(level))
        formula = t / sqrt(n - 2 + t**2)
    elif id in ("kolmogorov-smirnov", "two-sample-ks"):
        spread = 1 / (2 * n) if id == "kolmogorov-smirnov" else (m + n) / (2 * m * n)
        formula = sqrt(spread * ln((2 if two_sided else 1) / alpha))
    else:
        moments = {
            "sign": (n / 2, n / 4),
            "signed-rank": (n * (n + 1) / 4, n * (n + 1) * (2 * n + 1) / 24),
            "rank-sum": (m * n / 2, m * n * (m + n + 1) / 12),
        }[id]
        mean = sheet.let("expected", "Mean under $H_0$", "E", moments[0])
        variance = sheet.let("variance", "Variance under $H_0$", "V", moments[1])
        formula = mean - sheet.let(None, "Normal quantile", "q", laws.normal().quantile(level)) * sqrt(variance)
    return sheet.let("critical_asymptotic", "Large-sample critical value", r"c_{\infty}", formula)
