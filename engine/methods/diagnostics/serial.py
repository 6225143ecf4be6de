"""Working on residuals in their order: the Durbin–Watson statistic, its tails, and the autocorrelations."""

import math
from functools import partial
from typing import Any

import numpy as np

from ...distributions import laws
from ...distributions.durbin_watson import EXACT_LIMIT, DurbinWatsonTails, durbin_watson_tails
from ...linear import Design, FittedModel
from ...worked import Call, Expr, Index, Sheet, Slip, Symbol, listing, minimum, sqrt, total
from .plots import Place

_MOST_LAGS = 24


def neighbours(column: Symbol, earlier_latex: str) -> tuple[Symbol, Symbol]:
    """From the second row on: each entry, and the one before it."""
    later = column.take(np.arange(1, len(column)))
    return later, column.take(np.arange(len(column) - 1), later.index).called(earlier_latex)


def statistic(sheet: Sheet, model: FittedModel, key: str, tabled: bool = False) -> Symbol:
    later, earlier = neighbours(model.residuals, r"\hat\varepsilon_{i-1}")
    squares = (later - earlier) ** 2
    if tabled:
        assert later.index is not None
        columns: list[Any] = [("Difference", later - earlier), ("Its square", squares)]
        sheet.table("Each residual and the one before", later.index, later, earlier, *columns, totals=[squares])
    hint = "Subtract neighbouring residuals first, and then square the difference."
    slip = Slip("difference-of-squares", total(abs(later**2 - earlier**2)), hint)
    steps = sheet.let(
        "ss_differences" if tabled else None, "Sum of squared differences", "S_d", total(squares, "i>1"), slip
    )
    hint = "The denominator is the residual sum of squares itself, not the estimated variance."
    slip = Slip("variance-for-rss", steps / model.variance, hint)
    return sheet.let(key, "Durbin–Watson statistic", "d", steps / model.rss, slip)


def tails(design: Design, d: Any) -> DurbinWatsonTails:
    if (key := ("durbin-watson", float(d))) not in design.memo:
        design.memo[key] = durbin_watson_tails(float(d), design.fit.basis)
    return design.memo[key]


def is_fixed(design: Design, d: Symbol) -> bool:
    """Whether every response would give this design the same d."""
    return tails(design, d.value).variance < 1e-12


def _tail(design: Design, side: str, d: Any) -> float:
    return getattr(tails(design, d), side)


def p_value(sheet: Sheet, design: Design, d: Symbol, alternative: str, key: str) -> Symbol:
    """`alternative` is about the autocorrelation, which is positive when d is small."""
    lower = Call(r"P[D \le #1]", (d,), partial(_tail, design, "lower"))
    upper = Call(r"P[D \ge #1]", (d,), partial(_tail, design, "upper"))
    how = "exactly" if design.n <= EXACT_LIMIT else "from the beta distribution with the same mean and variance"
    sheet.say(f"Under $H_0$ the statistic $D$ has a distribution that depends on $X$. Its tails are computed {how}.")
    formula: Expr
    if alternative == "two-sided":
        formula = 2 * minimum(lower, upper)
        slip = Slip("one-tail", formula / 2, "This is one tail only. The test is two-sided, so both tails count.")
    else:
        formula, other = (lower, upper) if alternative == "greater" else (upper, lower)
        slip = Slip("wrong-tail", other, "This is the other tail. Positive autocorrelation makes $d$ small.")
    return sheet.let(key, "p-value", "p", formula, slip)


def autocorrelations(sheet: Sheet, model: FittedModel, alpha: Symbol, place: Place, tabled: bool) -> Symbol:
    """R's `acf` from lag 1, with its band and plot. Only if `tabled` do they enter `values`."""
    design, e = model.design, model.residuals
    if not design.intercept:
        mean = sheet.let(
            None, "Without an intercept the residuals need centring", r"\bar\varepsilon", total(e) / model.n
        )
        e = Symbol("e_i", (e - mean).value, design.rows)
        sheet.formula("Centred residuals", r"e_i = \hat\varepsilon_i - \bar\varepsilon")
    plain, squares = e.floats / (np.abs(e.floats).max() or 1.0), total(e**2) if not design.intercept else model.rss
    lags = Index.numbered("k", "lag", min(design.n - 1, math.floor(10 * math.log10(design.n)), _MOST_LAGS))
    values = np.array([plain[k:] @ plain[:-k] for k in lags.labels]) / (plain @ plain or 1.0)
    values[np.abs(values) < 1e-14] = 0.0
    first = None
    if tabled and plain.any():
        later, earlier = neighbours(e, e.latex.replace("_i", "_{i-1}"))
        first = sheet.let(None, "At lag 1", "r_1", total(later * earlier, "i>1") / squares)
    column = sheet.column("acf" if tabled else None, "Autocorrelation", "r_k", Symbol("r_k", values, lags))
    if first is not None:
        is_first = Symbol("k = 1", np.arange(len(lags)) == 0, count=True)
        sheet.route(column, lambda: first * is_first + Symbol("r_k", values) * (1 - is_first))
    if tabled:
        sheet.table("Autocorrelations of the residuals", lags, column)
    formula = laws.normal().quantile(1 - alpha / 2) / sqrt(model.n)
    bound = sheet.let(
        "acf_limit", "Limit for chance autocorrelations, with $u$ a standard normal quantile", "c_r", formula
    )
    outside = np.flatnonzero(np.abs(values) > float(bound)) + 1
    where = f" at {'lag' if len(outside) == 1 else 'lags'} {listing(outside)}" if len(outside) else ""
    sheet.say(
        rf"Up to lag {len(lags)}, the autocorrelation {'leaves' if where else 'stays in'} the band $\pm c_r${where}."
    )
    sheet.figure(
        "diagnostics.autocorrelations", "Autocorrelation of the residuals",
        r"The correlation of each residual with the one $k$ rows earlier. By chance a share $\alpha$ of the lags "
        "leaves the band.", place=place, values=column, bound=bound,
    )  # fmt: skip
    return column
