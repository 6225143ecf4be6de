"""The one-way model as a regression on indicators, and the tests of its coefficients."""

from fractions import Fraction

import numpy as np

from ...blocks.decision import p_value
from ...blocks.groups import GroupMeans
from ...blocks.interval import confidence_interval, state_level
from ...distributions import laws
from ...worked import Exact, Expr, Index, Sheet, Slip, Symbol, sqrt, total
from .presenting import same_data
from .variation import has_variation_within, pooled_variance

_MOST_COLUMNS = 8
_CODINGS = {
    "reference": "Every group but the reference has a column that is 1 for its rows and 0 elsewhere.",
    "cell-means": "Every group has a column that is 1 for its rows and 0 elsewhere, and there is no intercept.",
    "sum": "Every group but the last has a column that is 1 for its rows. The last group has −1 in all of them, since "
    "its effect is minus the sum of the others.",
    "weighted-sum": "Every group but the last has a column that is 1 for its rows. In it, the last group has minus "
    "that group's size over its own, which builds the constraint in.",
}


def as_regression(sheet: Sheet, groups: GroupMeans, constraint: str, base: int) -> None:
    why = f"Least squares on indicator columns gives the same estimates. {_CODINGS[constraint]}"
    sheet.step("regression", "The same model as a regression", why)
    index, count = groups.index, len(groups.group)
    if count > _MOST_COLUMNS:
        return
    left_out = {"reference": base, "cell-means": None}.get(constraint, count - 1)
    kept = [at for at in range(count) if at != left_out]
    terms = [r"\mu"] * (left_out is not None) + [index.specialise(r"\alpha_i x_i", at) for at in kept]
    sheet.formula("", rf"Y = {' + '.join(terms)} + \varepsilon")
    columns = [("Intercept", Symbol("1", np.ones(count, dtype=int), index))] * (left_out is not None)
    for at in kept:
        codes = [Fraction(row == at) for row in range(count)]
        if constraint in ("sum", "weighted-sum"):
            codes[-1] = Fraction(-1) if constraint == "sum" else -groups.sizes.value[at] / groups.sizes.value[count - 1]
        columns.append((f"${index.specialise('x_i', at)}$", Symbol("x", Exact.of(codes), index, fraction=True)))
    sheet.table("The row of the design matrix for each group", index, *columns)


def judge_effects(sheet: Sheet, groups: GroupMeans, constraint: str, base: int, effects: Symbol, alpha: Symbol) -> None:
    if not has_variation_within(groups):
        sheet.note("Nothing varies within the groups, so the estimates have no standard errors or tests.")
        return
    pooled = pooled_variance(sheet, groups)
    why = "Each t test asks whether one parameter is 0, under this constraint. The p-values are unadjusted."
    sheet.step("tests", "Standard errors and tests", why)
    state_level(sheet, alpha)
    free = np.arange(len(effects)) != (base if constraint == "reference" else -1)
    sizes, estimates = groups.sizes.take(free), effects.take(free)
    of_mu, of_effects = _variance_factors(groups, sizes, constraint, base)
    if of_mu is not None:
        sheet.let("se_mu", "Standard error of the intercept", r"SE_\mu", sqrt(pooled.variance * of_mu))
    hint = r"This is the standard error of the group's mean. The effect also contains $\hat\mu$, which is uncertain."
    slips = [] if of_mu is None else [Slip("se-of-mean", sqrt(pooled.variance / sizes), hint)]
    se = sheet.column("se", "Standard error", "SE_i", sqrt(pooled.variance * of_effects), *slips)
    t = sheet.column("t", "Test statistic", "t_i", estimates / se)
    law = laws.t(pooled.df)
    p = p_value(sheet, "p", t, law, "two-sided", symbol="p_i")
    interval = confidence_interval(sheet, estimates, se, law, alpha, of="the effect", symbols=("L_i", "U_i"))
    assert isinstance(se.index, Index) and interval.lower is not None and interval.upper is not None
    sheet.table("The effects and their tests", se.index, estimates, se, t, p, interval.lower, interval.upper)
    sheet.link("Test all the effects at once, and check the assumptions", "oneway-anova", **same_data(groups, alpha))


def _variance_factors(groups: GroupMeans, sizes: Symbol, constraint: str, base: int) -> tuple[Expr | None, Expr]:
    """The variances of the intercept and of the effects, over σ²."""
    if constraint == "cell-means":
        return None, 1 / sizes
    if constraint == "reference":
        return 1 / groups.sizes[base], 1 / sizes + 1 / groups.sizes[base]
    if constraint == "weighted-sum":
        return 1 / groups.n, 1 / sizes - 1 / groups.n
    of_mu = total(1 / groups.sizes) / groups.a**2
    return of_mu, (groups.a - 2) / (groups.a * sizes) + of_mu
