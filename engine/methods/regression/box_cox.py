"""The step that finds the Box–Cox power of a response."""

from fractions import Fraction

import numpy as np

from ...distributions import laws
from ...worked import Index, Sheet, Slip, Solved, Symbol, exp, ln, percent, total
from .powers import NAMES, RUNGS, WIDEST_POWER, Profile, power_of, spelled

_AS_IT_IS = list(RUNGS).index("1")


def box_cox(sheet: Sheet, profile: Profile, y: Symbol, alpha: Symbol) -> str:
    """Returns what was found, as the end of a sentence."""
    sheet.step(
        "box-cox",
        "The Box–Cox profile",
        "Sums of squares of different powers of $y$ are in different units. Scaling by the geometric mean $g$ makes "
        r"them comparable, and the power $\lambda$ with the least residual sum of squares is the most likely.",
    )
    sheet.formula(
        "Scaled power",
        r"z_i = \frac{y_i^\lambda - 1}{\lambda\,g^{\lambda - 1}}, \quad z_i = g \ln y_i \text{ for } \lambda = 0",
    )
    sheet.say(r"$\mathrm{RSS}_k$ is the residual sum of squares with $z$ as the response, for $\lambda = k$.")
    n = sheet.let("n", "Observations", "n", len(y))
    ordinary = Slip("arithmetic-mean", total(y) / n, "This is the ordinary mean. Average the logs, then undo the log.")
    sheet.let("geometric_mean", "Geometric mean", "g", exp(total(ln(y)) / n), ordinary)
    rungs = Index("k", "power", list(RUNGS), list(NAMES.values()), spellings=[spelled(rung) for rung in RUNGS])
    rss = Symbol(r"\mathrm{RSS}_k", np.array([profile.rss(power_of(rung)) for rung in RUNGS]), rungs)
    if not np.isfinite(rss.floats).all():
        raise OverflowError
    if not rss.floats.all():
        power = sheet.let(
            "box_cox", "Best power", r"\hat\lambda", Fraction(list(RUNGS)[rss.floats.argmin()]), fraction=True
        )
        sheet.note(
            "At this power the fit is perfect, so the likelihood has no finite maximum and there is no interval."
        )
        return f"fits perfectly at the power {power}"
    heights = sheet.column(
        "log_likelihood", "Profile log-likelihood", r"\ell_k", -(n / 2 * ln(rss / n)), worked=[_AS_IT_IS]
    )
    title, best = "The model fitted to each power of the response", profile.best()
    if best is None:
        sheet.table(title, rungs, rss, heights)
        sheet.note(f"The likelihood still rises at a power of ±{WIDEST_POWER:g}, so no best power is given.")
        return "finds no best power in a sensible range"
    power = sheet.let(
        "box_cox", "Best power, by a search between the rungs", r"\hat\lambda", Symbol(r"\hat\lambda", best)
    )
    least = Symbol(r"\mathrm{RSS}(\hat\lambda)", profile.rss(best))
    top = sheet.let(None, "Its log-likelihood", r"\hat\ell", Solved(-(n / 2 * ln(least / n)), profile.height(best)))
    drops = sheet.column(None, "Drop from the best", "d_k", top - heights, worked=[_AS_IT_IS])
    sheet.table(title, rungs, rss, heights, drops)
    quantile = sheet.let(None, "Quantile for the interval", "q", laws.chi_square(1).quantile(1 - alpha))
    cutoff = top - sheet.let(None, "A power is plausible if its drop is at most", "c", quantile / 2)
    ends = []
    for side, end in (("lower", -WIDEST_POWER), ("upper", WIDEST_POWER)):
        crossing = profile.crossing(best, end, float(cutoff))
        if crossing is None:
            sheet.note(f"The drop is still smaller than that at {end:g}, so the interval has no {side} bound.")
        else:
            ends.append(
                sheet.let(
                    f"box_cox_{side}",
                    f"The {side} power with just that drop, by a search",
                    side[0].upper(),
                    Symbol(side[0].upper(), crossing),
                )
            )
    if not sheet.is_rerun:
        reach = 3 * max(abs(float(end) - best) for end in ends) if ends[1:] else 2 * WIDEST_POWER
        grid = np.linspace(max(best - reach, -WIDEST_POWER), min(best + reach, WIDEST_POWER), 61)
        sheet.figure(
            "regression.profile", "The Box–Cox profile", "Any power whose curve lies above the limit suits the data.",
            powers=grid, heights=np.array([profile.height(each) for each in grid]), best=best, cutoff=cutoff,
        )  # fmt: skip
    interval = f" ({percent(1 - alpha, 8)} confidence interval {ends[0]} to {ends[1]})" if ends[1:] else ""
    return f"puts the best power at {power}{interval}"
