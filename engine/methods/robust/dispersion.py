"""The dispersion of a fit, and the test of its drop, as working."""

from collections.abc import Sequence

import numpy as np

from ...blocks.ranking import average_ranks, rank
from ...declaration import Choice
from ...errors import InputError
from ...linear import Design
from ...linear.step import refuse_saturated
from ...worked import Convention, Expr, Index, Sheet, Slip, Solved, Symbol, sqrt, total
from .fit import RankFit, rank_fit, remembered, require_affordable

SCORES = Choice(
    "scores", "Scores", "wilcoxon", {"wilcoxon": "Wilcoxon", "sign": "sign (least absolute deviations)"},
    help="Wilcoxon scores lose little with normal errors. Sign scores suit very heavy tails.",
)  # fmt: skip
_LECTURE_SCORES = (
    r"This uses the lecture's scores $\sqrt{12}\,(R_i/(n + 1) - 1/2)$. R rescales them slightly, and so do we."
)


def fit_design(design: Design, scores: str) -> RankFit:
    if not design.intercept:
        raise InputError(
            "Ranks do not change when all residuals shift together, so a rank-based fit always has an intercept. "
            "Remove the 0 or −1 from the formula."
        )
    require_affordable(design.n, design.p - 1)
    refuse_saturated(design.keep_columns(design.fit.kept))
    return remembered(design, scores, lambda: rank_fit(design.columns[1:], design.y, scores))


def explain(sheet: Sheet, n: Symbol, scores: str) -> Symbol | None:
    """Define the dispersion. Returns the factor that turns centred ranks into Wilcoxon scores."""
    if scores == "sign":
        sheet.say(
            "With sign scores a residual counts $+1$ above the median and $-1$ below it. The median residual is 0, so "
            "the dispersion $D$ is the sum of the absolute residuals."
        )
        return None
    sheet.say(
        "The dispersion $D$ weights each residual $e_i$ by a score $a_i$, which grows with its rank $R_i$ among the "
        "residuals. Least squares weights it by itself, and so gives an outlier far more say."
    )
    return sheet.let(None, "Step between neighbouring scores", "w", sqrt(12 / (n * (n - 1))))


def dispersion(
    sheet: Sheet, e: Symbol, n: Symbol, step: Symbol | None, key: str | None, label: str, symbol: str = "D",
    tabled: bool = True, keyed: bool = False, before: Sequence[Symbol] = (),
) -> Symbol:  # fmt: skip
    """`step` comes from `explain`. With `keyed`, the ranks and scores enter `values`. `before` open the table."""
    assert e.index is not None
    if step is None:
        columns: list[Symbol | tuple[str, Expr]] = [("$|e_i|$", terms := abs(e))]
        slips = [Slip("squares-for-dispersion", total(e**2), "This adds up squared residuals, as least squares does.")]
    else:
        ranks = rank(sheet, e).ranks if keyed else Symbol("R_i", average_ranks(e.keys), e.index, count=True)
        uncentred = Slip("ranks-not-centred", step * ranks, "Subtract the mean rank first: scores add up to 0.")
        a = sheet.column(
            "score" if keyed else None, "Score", "a_i", step * (ranks - (n + 1) / 2), *[uncentred] * keyed,
            worked=[0] * tabled,
        )  # fmt: skip
        columns = [ranks, a, ("$a_i e_i$", terms := a * e)]
        slips = [Convention("lecture-scores", total(terms) * sqrt(n * (n - 1)) / (n + 1), _LECTURE_SCORES)]
    if tabled:
        sheet.table("The terms of the dispersion", e.index, *before, e, *columns, totals=[terms])
    return sheet.let(key, label, symbol, total(terms), *slips)


def residuals_of(fit: RankFit, rows: Index) -> Symbol:
    return Symbol("e_i", fit.residuals, rows)


def say_if_not_unique(sheet: Sheet, fit: RankFit) -> None:
    if fit.is_unique:
        return
    choice = "the middle of their range" if len(fit.coefficients) == 2 else "the one nearest to the least-squares fit"
    sheet.note(
        f"The dispersion is flat at the bottom, so a range of estimates reach the same minimum. We take {choice}, "
        r"whatever the order of the rows. Another program may stop elsewhere, with the same $D$ but another $\hat\tau$."
    )


def reduction(reduced: Symbol, full: Symbol) -> Expr:
    """Equal minima give exactly 0, not rounding error."""
    drop, is_noise = reduced - full, np.isclose(reduced.floats, full.floats, rtol=1e-12, atol=0)
    return Solved(drop, np.where(is_noise, 0.0, drop.floats)[()]) if is_noise.any() else drop


def drop_statistic(drop: Symbol, df: Symbol, tau: Symbol) -> tuple[Expr, *tuple[Slip, ...]]:
    """F, and its slips."""
    slips = [
        Slip("tau-squared", (drop / df) / (tau**2 / 2), r"A dispersion is not squared, and neither is $\hat\tau$."),
        Slip("tau-not-halved", (drop / df) / tau, r"The divisor is half of $\hat\tau$."),
    ]
    if np.any(df.floats > 1):
        slips.append(Slip("drop-not-divided", drop / (tau / 2), "Divide the drop by its degrees of freedom."))
    return (drop / df) / (tau / 2), *slips


def residual_df(sheet: Sheet, n: Symbol, p: Symbol, key: str = "df2") -> Symbol:
    slip = Slip("intercept-not-counted", n - p, "Here $p$ does not count the intercept, which uses up one more.")
    return sheet.let(key, "Residual degrees of freedom", r"\nu", n - p - 1, slip)


def drop_df(sheet: Sheet, p: Symbol) -> Symbol:
    """Under its own name, or the letter p would have two meanings in the line of the p-value."""
    return sheet.let(None, "Degrees of freedom of the reduction", r"\nu_1", p)


def robust_r2(sheet: Sheet, drop: Symbol, df: Symbol, tau: Symbol) -> Symbol:
    return sheet.let("r2", "Effect size: robust $R^2$", "R^2", drop / (drop + df * tau / 2))
