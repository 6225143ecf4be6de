"""The Theil–Sen line: the median of the slopes between all pairs of points."""

from collections.abc import Callable

import numpy as np

from ...blocks.interval import Interval
from ...blocks.sample import middle
from ...blocks.ties import tie_sizes, tie_term, ties
from ...declaration import ALPHA, Choice, Variable, method
from ...declaration.typed import stored
from ...distributions import laws
from ...distributions.rank_correlation import kendall_null
from ...linear import Fit
from ...worked import Exact, Expr, Index, Sheet, Slip, Symbol, floor, number, percent, sqrt, total
from ...worked.exact import floats
from . import r_code, theory
from .fit import remembered
from .pairs_of_points import INPUTS, MOST_LISTED, as_formula, count_pairs, listed_pairs, require_points, untied_variance
from .pictures import draw_lines
from .slopes import Slopes

INTERCEPTS = {"residual": "median of y − bx (the lecture)", "medians": "median(y) − b·median(x) (scipy)"}


@method(
    "theil-sen",
    "Theil–Sen line",
    chapter="robust",
    topic="One predictor",
    question="What is the slope, if some points may be wild?",
    inputs=INPUTS,
    options=(ALPHA, Choice("intercept", "Intercept", "residual", INTERCEPTS, convention=True)),
    asks=("pairs", "slope", "intercept", "lower", "upper"),
    words=(
        "Sen's slope", "Theil's estimate", "Kendall–Theil robust line", "median of pairwise slopes", "breakdown point",
        "theilslopes", "mblm", "Theilův–Senův odhad",
    ),
    theory=theory.THEIL_SEN,
    r=r_code.THEIL_SEN,
)  # fmt: skip
def theil_sen(sheet: Sheet, y: Variable, x: Variable, alpha: Symbol, intercept: str) -> None:
    require_points(x, y, "The Theil–Sen line")
    sheet.step(
        "slopes", "The slope of every pair", "Any two points give a line. A wild point spoils only its own pairs."
    )
    sheet.formula(
        f"The line of {y.name} ($y$) on {x.name} ($x$), and the slope of a pair",
        r"y_i = a + b x_i + e_i, \quad b_{ij} = \frac{y_j - y_i}{x_j - x_i}",
    )
    n, pairs = count_pairs(sheet, x)
    slopes = remembered(x, "slopes", lambda: Slopes(x.value, y.value))

    def at(k: int) -> Expr:
        i, j = remembered(x, k, lambda: slopes.kth(k))
        return (y[j] - y[i]) / (x[j] - x[i])

    slips = [_list_slopes(sheet, x, y)] if len(x) <= MOST_LISTED else []

    sheet.step("slope", "The median slope", "Put the slopes in increasing order, and take the middle.")
    places = sorted({(slopes.size + 1) // 2, slopes.size // 2 + 1})
    middles = [sheet.let(None, f"Slope number {k}", f"b_{{({k})}}", at(k)) for k in places]
    if middles[1:]:
        slips.append(Slip("one-middle", middles[0], "The number of slopes is even, so average the two in the middle."))
    slope = sheet.let("slope", "Slope", r"\hat b", (middles[0] + middles[1]) / 2 if middles[1:] else middles[0], *slips)

    level = _intercept(sheet, x, y, n, slope, intercept)
    interval = _interval(sheet, x, n, pairs, slopes.size, at, alpha)
    bounds = f"{interval.prose}, " if interval else ""
    sheet.conclude(f"**The slope of {y.name} on {x.name} is {slope}** ({bounds}intercept {level}).")
    _compare(sheet, x, y, level, slope)

    sheet.step(
        "next", "What next?", "The same pairs give a test, and weighted by their gap in $x$ a more efficient fit."
    )
    level_of_test = stored(alpha.value)
    sheet.link("Test a given slope", "theil-test", y=y.title, x=x.title, alpha=level_of_test)
    sheet.link("Fit the line by ranks", "rank-regression", formula=as_formula(x, y), alpha=level_of_test)
    sheet.link("Fit it by least squares", "simple-regression", y=y.title, x=x.title, alpha=level_of_test)


def _list_slopes(sheet: Sheet, x: Variable, y: Variable) -> Slip:
    """The table of all slopes. Returns the slip of averaging them."""
    first, second, index = listed_pairs(x)
    rise, run = (each.take(second, index) - each.take(first, index) for each in (y, x))
    slopes = rise / run
    order, places = np.argsort(slopes.keys, kind="stable"), Index.numbered("k", "place", len(index))
    sheet.table(
        "The slopes in increasing order", places, ("Rows $i, j$", list(index.take(order).labels)),
        *(Symbol(name, each.value[order], places, data=each is not slopes)
          for name, each in (("y_j - y_i", rise), ("x_j - x_i", run), ("b_{ij}", slopes))),
        most=len(index),
    )  # fmt: skip
    return Slip("mean-of-slopes", total(slopes) / len(index), "This is the mean of the slopes. Take their median.")


def _intercept(sheet: Sheet, x: Variable, y: Variable, n: Symbol, slope: Symbol, rule: str) -> Symbol:
    by_means = Slip("means-for-medians", total(y) / n - slope * total(x) / n, "This uses means. Use medians.")
    if rule == "medians":
        sheet.step("intercept", "The intercept", "The line goes through the medians of both variables.")
        median_x = sheet.let(None, f"Median of {x.name}", r"\tilde x", middle(x))
        median_y = sheet.let(None, f"Median of {y.name}", r"\tilde y", middle(y, "y"))
        return sheet.let("intercept", "Intercept", r"\hat a", median_y - slope * median_x, by_means)
    sheet.step(
        "intercept", "The intercept", "Each point suggests one. Their median leaves half the points on each side."
    )
    d = sheet.column(None, "The intercept that a point suggests", "D_i", y - slope * x)
    sheet.table("The suggested intercepts", x.rows, x, y, d)
    return sheet.let("intercept", "Intercept, the middle of the ordered $D_i$", r"\hat a", middle(d, "D"), by_means)


def _interval(
    sheet: Sheet, x: Variable, n: Symbol, pairs: Symbol, size: int, at: Callable[[int], Expr], alpha: Symbol
) -> Interval | None:
    sheet.step(
        "interval", "Confidence interval",
        "It runs between two of the ordered slopes, where Theil's test begins to reject.",
    )  # fmt: skip
    sizes = tie_sizes(x)
    spread = untied_variance(n) - tie_term(ties(sizes, "t")) / 18 if len(sizes) else untied_variance(n)
    variance = sheet.let("variance", "Variance of Theil's statistic", "V", spread)
    normal = laws.normal()
    one_sided = Slip(
        "alpha-not-halved", normal.quantile(1 - alpha), r"This is one-sided. Two tails get $\alpha/2$ each."
    )
    z = sheet.let("critical", "Normal quantile", "q", normal.quantile(1 - alpha / 2), one_sided)
    place = sheet.let(None, "Place of the lower bound", "c", (pairs - z * sqrt(variance)) / 2)
    if not 1 <= (k := int(floor(place + 0.5))) <= (size + 1) // 2:
        sheet.note(f"That is no place in the list: so few points give no {percent(1 - alpha, 8)} confidence interval.")
        return None
    sheet.say(f"Rounded, that is number {k} from the bottom. The upper bound is number {k} from the top.")
    lower = sheet.let("lower", "Lower bound", f"b_{{({k})}}", at(k))
    upper = sheet.let("upper", "Upper bound", f"b_{{({size + 1 - k})}}", at(size + 1 - k))
    if not sheet.is_rerun and (null := kendall_null(x.keys, np.arange(len(x)))) is not None:
        achieved = 1 - 2 * null.at_least(size - 2 * (k - 1))
        sheet.say(f"By the exact distribution of Theil's statistic, this interval has {percent(achieved)} confidence.")
    return Interval(lower, upper, alpha)


def _compare(sheet: Sheet, x: Variable, y: Variable, level: Symbol, slope: Symbol) -> None:
    sheet.step("compare", "Beside least squares", "What the median buys, and what it costs.")
    if sheet.is_rerun:
        return
    squares = Fit((Exact(np.ones(len(x), dtype=object)), x.value), y.value, True)
    fits = {"Theil–Sen": [float(level), float(slope)]}
    if not squares.aliased:
        fits["Least squares"] = floats(squares.coefficients).tolist()
    sheet.grid("The two lines", ("Fit", "Intercept", "Slope"), [(name, *line) for name, line in fits.items()])
    draw_lines(sheet, x.floats, y.floats, x.title, y.title, fits, x.rows)
    wild = np.arange(len(x))
    safe = int(wild[2 * (len(x) - wild) * (len(x) - wild - 1) > len(x) * (len(x) - 1)].max())
    sheet.say(
        r"**Breakdown.** The median stays bounded while over half of the pairs are clean, which in a large sample "
        rf"allows a share $1 - 1/\sqrt 2$, or 29 %, of wild points. Among {len(x):,} points with distinct $x$ that is "
        f"{number(safe, 10) if safe else 'none'}. One wild point can carry least squares anywhere."
    )
    sheet.say(
        "**Efficiency.** With normal errors, least squares needs only 95 % as many points if $x$ is evenly spaced, "
        "91 % if $x$ is normal, and fewer if $x$ is very skewed. With heavy tails the median slope tends to win."
    )
    fitted = level + slope * x
    sheet.figure(
        "common.residuals", "Residuals against fitted values", "A bend means that no straight line suits the data.",
        x=fitted, residuals=y - fitted, names=x.rows.names, rows=x.rows.labels, extremes=min(3, len(x) // 5),
    )  # fmt: skip
