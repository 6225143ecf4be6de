"""Checks on a rank-based fit: studentized residuals, and what ranks do not protect against."""

import numpy as np
from scipy.special import stdtr

from ...blocks.ranking import average_ranks
from ...linear import Design
from ...worked import Sheet, Symbol, counted, listing, lit, number, sqrt, total
from ...worked.exact import floats
from .fit import RankFit
from .scale import Scales

_OUTLYING = 2
_UNEQUAL = 0.01
_LEAST_TO_JUDGE = 12


def studentized(
    sheet: Sheet, design: Design, e: Symbol, least: Symbol, n: Symbol, p: Symbol, scales: Scales
) -> np.ndarray | None:
    """Hettmansperger and McKean's, within the current step. `least` is the fit's dispersion."""
    tau, star, s = scales.tau, scales.tau_star, scales.mad
    if tau is None or star is None or s is None or not s.value:
        sheet.note("Studentized residuals need an estimate of every scale, so they are left out.")
        return None
    sheet.say("To compare residuals, each is divided by its own standard deviation. Fitting shrinks that a little.")
    mean_size = sheet.let(None, "Mean size of a residual", r"\delta", total(abs(e)) / (n - p))
    k1 = sheet.let(None, "Allowance for the intercept", "K_1", star * (2 * mean_size - star) / s**2)
    k2 = sheet.let(None, "Allowance for the slopes", "K_2", tau * (2 * least / (n - p) - tau) / s**2)
    h = Symbol("h_i", np.maximum(floats(design.fit.hat) - 1 / design.n, 0), design.rows)
    sheet.say("The leverage $h_i$ is the diagonal of $X(X'X)^{-1}X'$, for the centred predictors.")
    left = 1 - k1 / n - k2 * h
    usable = left.floats > 0
    shares = np.where(usable, left.floats, 1 - h.floats)
    share = sheet.column(
        None, "Share of the variance left", "v_i", left if usable.all() else Symbol("v_i", shares, design.rows)
    )
    if not usable.all():
        sheet.note(
            f"Here $v_i = 1 - K_1/n - K_2 h_i$, but for {counted(int((~usable).sum()), 'row')} that is not "
            "positive, and "
            "$1 - h_i$ takes its place, as in R."
        )
    r = sheet.column("studentized", "Studentized residual", "r_i", e / (s * sqrt(share)))
    sheet.table("Studentized residuals", design.rows, e, h, share, r)
    order = np.argsort(-np.abs(r.floats), kind="stable")[: int((np.abs(r.floats) > _OUTLYING).sum())]
    if len(order):
        sheet.say(
            f"Of the {design.n:,} residuals, {len(order):,} {'lies' if len(order) == 1 else 'lie'} beyond "
            f"±{_OUTLYING}, where about 5 % of normal errors fall. The furthest: "
            f"{listing(design.rows.describe(at) for at in order[:3])}."
        )
    else:
        sheet.say(f"No residual is beyond ±{_OUTLYING}, so no point stands out.")
    return r.floats


def check_leverage(sheet: Sheet, design: Design) -> None:
    hat = floats(design.fit.hat)
    if hat[at := int(hat.argmax())] > max(0.5, 2 * design.p / design.n):
        sheet.warn(
            f"Ranks guard against outliers in the response, not in the predictors: {lit(design.rows.describe(at))} has "
            f"leverage {number(hat[at], 2)}, and can pull this fit as it pulls least squares."
        )


def check_spread(sheet: Sheet, fit: RankFit, fitted: np.ndarray, warns: bool = True) -> None:
    """Whether the size of the residuals follows the fitted value, by Spearman's correlation."""
    n = len(fitted)
    levels = np.round(fitted / max(1e3 * fit.noise, 1e-12 * np.abs(fitted).max()))
    ranks = [average_ranks(each).floats for each in (levels, np.abs(fit.residuals))]
    if n < _LEAST_TO_JUDGE or not all(np.ptp(each) for each in ranks):
        sheet.say("The fit assumes errors of one spread throughout. These data are too few or too tied to test that.")
        return
    rho = float(np.clip(np.corrcoef(ranks)[0, 1], -0.999999, 0.999999))
    found = f"Spearman's correlation of $|e_i|$ with the fitted value is {number(round(rho, 2))}"
    if 2 * stdtr(n - 2, -abs(rho) * np.sqrt((n - 2) / (1 - rho**2))) < _UNEQUAL:
        sheet.say(f"Is the spread even? {found}, more than chance would give.")
        if warns:
            sheet.warn(
                f"The spread of the residuals {'grows' if rho > 0 else 'shrinks'} with the fitted value, so standard "
                "errors and p-values are in doubt. A transformation, such as the logarithm, may even it out."
            )
    else:
        sheet.say(f"Is the spread even? {found}, which is no clear sign of a funnel.")
