"""Every criterion as a threshold on the partial F between two nested models."""

from ...distributions import laws
from ...linear import Design, Term
from ...worked import Expr, Prose, Sheet, Slip, Symbol, as_expr, exp, ln
from .common import describe_model
from .nested import extra_squares
from .search import Search, addable, droppable


def neighbours(full: Design, candidate: Design) -> tuple[Design, Design] | None:
    """The candidate and itself with its best further term; for the full model, itself without its weakest."""
    if candidate.p == full.p:
        smaller = [[each for each in full.terms if each != term] for term in droppable(full.terms)]
        smaller = [terms for terms in smaller if terms or full.intercept]
        return (full.submodel(_least_rss(full, smaller)), full) if smaller else None
    if candidate.intercept == full.intercept and set(candidate.terms) <= set(full.terms):
        larger = [[*candidate.terms, term] for term in addable(full.terms, candidate.terms)]
        if (best := full.submodel(_least_rss(full, larger))).projection.rank > candidate.p:
            return candidate, best
    return candidate, full


def _least_rss(full: Design, models: list[list[Term]]) -> list[Term]:
    search = Search(full)
    return min(models, key=lambda terms: search.of_terms(terms)[0])


def thresholds(
    sheet: Sheet, small: Design, large: Design, n: Symbol, variance: Symbol, df_full: Expr, alpha: Symbol
) -> None:
    """`variance` and `df_full` are the full model's."""
    sheet.step(
        "thresholds",
        "Each criterion as a test",
        "Between two nested models, every criterion prefers the larger exactly when the partial F passes some "
        "threshold. The criteria differ only in how high they set it.",
    )
    sheet.say("To show this, take two models that differ little. The smaller has $m_0$ coefficients, the larger $m_1$.")
    e0, rss0 = describe_model(sheet, small, "The smaller model", "0", None)
    e1, rss1 = describe_model(sheet, large, "The larger model", "1", None)
    m0, m1 = Symbol("m_0", small.projection.rank, count=True), Symbol("m_1", large.projection.rank, count=True)
    k = sheet.let("df1", "Extra coefficients", "k", m1 - m0)
    df = sheet.let("df2", "Residual degrees of freedom of the larger model", r"\nu", n - m1)
    drop = sheet.let(None, "Drop in the residual sum of squares", r"\Delta", extra_squares(rss0, rss1, e0, e1))
    hint = "The error variance must come from the larger model."
    f = sheet.let(
        "statistic",
        "Partial F",
        "F",
        (drop / k) / (rss1 / df),
        Slip("reduced-variance", (drop / k) / (rss0 / (n - m0)), hint),
    )
    sheet.let("p", "Its p-value", "p_F", laws.f(k, df).upper(f))
    f_full = sheet.let("statistic_full", "The same with the full model's variance", r"\tilde F", (drop / k) / variance)
    sheet.let("p_full", "Its p-value", r"\tilde p_F", laws.f(k, df_full).upper(f_full))
    aic = sheet.let("threshold_aic", "Threshold of AIC", "c_A", (exp(2 * k / n) - 1) * df / k)
    bic = sheet.let("threshold_bic", "Threshold of BIC", "c_B", (exp(k * ln(n) / n) - 1) * df / k)
    test = sheet.let("critical", "Critical value of the test", "c", laws.f(k, df).quantile(1 - alpha))
    label = "Critical value with the full model's variance"
    test_full = sheet.let("critical_full", label, r"\tilde c", laws.f(k, df_full).quantile(1 - alpha))
    rules: list[tuple[str, Symbol, Symbol | int]] = [
        ("$R^2$", f, 0), ("Adjusted $R^2$", f, 1), ("$C_p$", f_full, 2), ("AIC", f, aic), ("BIC", f, bic),
        ("F test", f, test), ("F test, full model's variance", f_full, test_full),
    ]  # fmt: skip
    rows = [
        (
            Prose(name),
            Prose(f"${each.latex}$"),
            each,
            limit,
            "larger" if each.value > as_expr(limit).value else "smaller",
        )
        for name, each, limit in rules
    ]
    sheet.grid("Which model each criterion prefers", ("Criterion", "Statistic", "Value", "Threshold", "Prefers"), rows)
    sheet.say(
        r"For one coefficient and large $n$, the threshold of AIC is about 2, that of BIC about $\ln n$, "
        r"and that of a 5 % test about 4."
    )
