"""The scales τ̂ and τ*, which play the part of σ̂ for the slopes and for the intercept of a rank-based fit."""

from dataclasses import dataclass

import numpy as np

from ...blocks.sample import middle, order_statistic
from ...selection import kth_in_sorted_rows
from ...worked import Sheet, Slip, Symbol, floor, maximum, percent, sqrt
from .fit import RankFit, remembered

_FEW_DF = 10
_WILDEST = 1e8


@dataclass(frozen=True, eq=False)
class Scales:
    """Each is None where the residuals cannot give it."""

    tau: Symbol | None
    tau_star: Symbol | None = None
    mad: Symbol | None = None


def scales(sheet: Sheet, fit: RankFit, e: Symbol, n: Symbol, p: Symbol, scores: str, with_star: bool = False) -> Scales:
    """The step "scale", with the key `tau`, and `tau_star` if that is wanted as well."""
    sheet.step(
        "scale", "The scale of the errors",
        r"$\hat\tau$ does for a rank-based fit what $\hat\sigma$ does for least squares. It is small when "
        + ("the residuals crowd near 0." if scores == "sign" else "many residuals lie close to each other."),
    )  # fmt: skip
    if not fit.residuals.any():
        sheet.warn("The fit is perfect: every residual is 0. With no scatter, tests and intervals are left out.")
        return Scales(None)
    e = Symbol(e.latex, fit.residuals, e.index)
    mad = None
    if with_star or scores != "sign":
        label = "Robust standard deviation: the median $|e_i|$, times 1.4826 to match normal errors"
        mad = sheet.let(None, label, "s", 1.4826 * middle(Symbol("", np.abs(fit.residuals)), "|e|"))
    if scores == "sign":
        tau = star = _of_median(sheet, e, n, p, "tau", r"\hat\tau")
    else:
        assert mad is not None
        tau = _of_pairs(sheet, fit, n, p, mad)
        star = _of_median(sheet, e, n, p, "tau_star", r"\tau^*") if with_star else None
    if tau is None:
        sheet.warn(
            r"$\hat\tau$ cannot be estimated from these residuals, so tests and intervals are left out. "
            "It needs more observations, or a response with fewer ties."
        )
    elif np.abs(fit.residuals).max() > _WILDEST * float(tau):
        sheet.warn(
            "One residual is so huge that rounding error can swamp a drop in dispersion. Only its rank matters: "
            "replace it by a value that is merely large."
        )
    elif len(e) - int(p) - 1 < _FEW_DF:
        sheet.warn(r"With so few residual degrees of freedom $\hat\tau$ is unsteady, and the p-values are only rough.")
    return Scales(tau, star, mad)


def gap_quantile(ordered: np.ndarray) -> tuple[int, int]:
    """The places of the two sorted residuals whose gap is the 0.8 quantile of all gaps."""
    n = len(ordered)
    k = -(-2 * n * (n - 1) // 5)
    return kth_in_sorted_rows(lambda i, j: ordered[j] - ordered[i], np.arange(1, n + 1), np.full(n, n), k)


def pairs_within(ordered: np.ndarray, gap: float) -> int:
    return int((np.searchsorted(ordered, ordered + gap, side="right") - np.arange(1, len(ordered) + 1)).sum())


def _of_pairs(sheet: Sheet, fit: RankFit, n: Symbol, p: Symbol, mad: Symbol) -> Symbol | None:
    ordered = np.sort(fit.residuals)
    low, high = (
        Symbol(f"e_{{({at + 1})}}", ordered[at]) for at in remembered(fit, "gap", lambda: gap_quantile(ordered))
    )
    sheet.say("Choose a narrow window, and count the pairs of residuals that lie within it of each other.")
    pairs = sheet.let(None, "Pairs of residuals", "N", n * (n - 1) / 2, count=True)
    q = sheet.let(None, "The gap $|e_i - e_j|$ that 80 % of the pairs keep within", "q_{0.8}", high - low)
    if not q.value:
        return None
    t = sheet.let(None, "Window", "t", q / sqrt(n))
    close = sheet.let(None, "Pairs with a gap of at most $t$", "N_t", pairs_within(ordered, float(t) + 4 * fit.noise))
    if not close.value:
        return None
    share = sheet.let(None, "Their share", "H", close / pairs)
    span = sheet.let(None, "The largest score less the smallest", "A", sqrt(12 * (n - 1) / n))
    first = sheet.let(None, "First estimate", r"\tau_0", 2 * t / (span * share))
    sheet.say("Fitting draws the residuals together, so the first estimate is enlarged, the more so with outliers.")
    inner = sheet.let(None, "Residuals within $2s$ of 0", "n_s", int((np.abs(ordered) <= 2 * float(mad)).sum()))
    h = sheet.let(None, "Their share", "h", inner / n)
    tau = sheet.let(
        "tau", "Scale, corrected for the fitted slopes and for outliers", r"\hat\tau",
        first * sqrt(n / (n - p)) * (1 + p / n * ((1 - h) / h)),
    )  # fmt: skip
    tied = pairs_within(ordered, 0)
    if tied > len(ordered) and tied == close.value:
        sheet.warn(
            f"The response is coarse: {percent(tied / float(pairs))} of the pairs of residuals tie "
            "exactly, and no other "
            r"pair is inside the window. $\hat\tau$ assumes a continuous response, so the p-values may be far off."
        )
    return tau


def _of_median(sheet: Sheet, e: Symbol, n: Symbol, p: Symbol, key: str, symbol: str) -> Symbol | None:
    size = len(e)
    if size - int(p) - 2 <= 0:
        sheet.note("There are too few observations to estimate the precision of a median residual.")
        return None
    z = Symbol("z", 1.96)
    sheet.say("The precision of a median is read from the length of its 95 % confidence interval, with $z = 1.96$.")
    c = sheet.let(None, "Residuals cut off each end", "c", maximum(0, floor(n / 2 - z * sqrt(n) / 2 - 0.5)))
    cut = min(max(int(c), 0), (size - 1) // 2)
    length = order_statistic(e, size - cut, "e") - order_statistic(e, cut + 1, "e")
    if not length.value:
        sheet.note("The middle residuals all tie, so the precision of their median cannot be estimated.")
        return None
    corrected = sqrt(n / (n - p - 2)) * sqrt(n) * length / (2 * z)
    slip = Slip(
        "length-not-halved", 2 * corrected, "The interval reaches $z$ standard errors to each side, $2z$ in all."
    )
    return sheet.let(key, "Scale of the median", symbol, corrected, slip)
