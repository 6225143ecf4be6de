"""Students of the analysis of variance, and of what goes with it."""

import statistics
from collections.abc import Mapping
from itertools import combinations
from math import log, log10, sqrt

from .homework import Homework
from .pencil import Pencil
from .sums import Numbers, dot, interval, mean, squares, variance
from .tables import ALPHA, Law, chi_square, critical, fisher_f, student_t, t_test, tail, upper_test

WITHIN = ("within from the groups", "within from the variances")
PARTITION = (*WITHIN, "within by subtraction")
Groups = Mapping[str, Numbers]


def oneway(work: Homework, pen: Pencil) -> None:
    _analysis(pen, work.groups(), "mean")


def levene(work: Homework, pen: Pencil) -> None:
    distances = {}
    for level, x in work.groups().items():
        centre = pen.write(f"center[{level}]", statistics.median(x), not_sorted=x[len(x) // 2])
        distances[level] = [pen(abs(value - centre)) for value in x]
    _analysis(pen, distances, "mean_distance")


def _analysis(pen: Pencil, groups: Groups, means_key: str) -> None:
    y = [value for x in groups.values() for value in x]
    means = _means(pen, groups, means_key)
    grand = pen.write("grand_mean", sum(y) / len(y), mean_of_means=sum(means.values()) / len(means))
    unweighted = pen.total(pen(each - grand) ** 2 for each in means.values())
    between = pen.write("ss_between", _between(pen, groups, means, grand), sizes_left_out=unweighted)
    if pen.goes_by("within by subtraction"):
        within = pen.write("ss_within", pen.write("ss_total", squares(pen, y, grand)) - between)
    else:
        within = pen.write("ss_within", _within(pen, groups, means))
        pen.write("ss_total", between + within)
    df1 = pen.count("df1", len(groups) - 1, groups_for_df=len(groups))
    df2 = pen.count("df2", len(y) - len(groups), total_df=len(y) - 1, n_less_two=len(y) - 2)
    top, bottom = pen.write("ms_between", between / df1), pen.write("ms_within", within / df2)
    f = pen.write("statistic", top / bottom, sums_for_mean_squares=between / within)
    upper_test(pen, f, fisher_f(df1, df2))


def _means(pen: Pencil, groups: Groups, key: str = "mean") -> dict[str, float]:
    return {level: mean(pen, f"{key}[{level}]", x) for level, x in groups.items()}


def _between(pen: Pencil, groups: Groups, means: Mapping[str, float], grand: float) -> float:
    n, total = sum(map(len, groups.values())), sum(map(sum, groups.values()))
    if pen.goes_by("shortcut with totals"):
        return pen(pen.total(sum(x) ** 2 / len(x) for x in groups.values()) - pen(total**2 / n))
    if pen.goes_by("shortcut with means"):
        return pen(pen.total(len(x) * means[level] ** 2 for level, x in groups.items()) - pen(n * grand**2))
    return pen.total(len(x) * pen(pen(means[level] - grand) ** 2) for level, x in groups.items())


def _within(pen: Pencil, groups: Groups, means: Mapping[str, float]) -> float:
    parts = [(len(x) - 1, squares(pen, x, means[level])) for level, x in groups.items()]
    if pen.goes_by("within from the variances"):
        return pen.total(df * pen(ss / df) for df, ss in parts)
    return pen.total(ss for _, ss in parts)


def _pooled(pen: Pencil, groups: Groups) -> tuple[dict[str, float], float, float]:
    """The means, the mean square within groups, and its df."""
    means, n = _means(pen, groups), sum(map(len, groups.values()))
    within, df = _within(pen, groups, means), pen.count("df", n - len(groups), total_df=n - 1)
    return means, pen.write("ms_within", within / df, divided_by_n=within / n), df


def pairwise(work: Homework, pen: Pencil) -> None:
    groups, adjust = work.groups(), work.options["adjust"]
    means, pooled, df = _pooled(pen, groups)
    a, pairs = len(groups), {f"{second}-{first}": (first, second) for first, second in combinations(groups, 2)}
    gaps = {pair: pen.write(f"difference[{pair}]", means[j] - means[i]) for pair, (i, j) in pairs.items()}
    errors = {}
    for pair, levels in pairs.items():
        square = pen(pooled * pen.total(1 / len(groups[level]) for level in levels))
        errors[pair] = pen.write(f"se[{pair}]", sqrt(square), root_left_out=square)
    ranges = Law("studentized_range", (a, df))
    if adjust == "tukey":
        q = critical(pen, "q", ranges)
        bound = pen.write("critical", q / pen(sqrt(2)), root_two_left_out=q)
    elif adjust == "scheffe":
        f = critical(pen, "quantile", fisher_f(a - 1, df))
        bound = pen.write("critical", sqrt(pen((a - 1) * f)), factor_left_out=sqrt(f))
    else:
        # A table of Bonferroni's t goes by the number of tests, not by the rounded level.
        tests = pen.count("tests", len(pairs), ordered_pairs=2 * len(pairs))
        pen.write("level", ALPHA / tests)
        bound = critical(pen, "critical", student_t(df), ALPHA / tests / 2)
    margins = {pair: pen.write(f"margin[{pair}]", bound * errors[pair]) for pair in pairs}
    for pair in pairs:
        t = pen(abs(gaps[pair]) / errors[pair])
        unadjusted = 2 * tail(student_t(df), t)
        if adjust == "tukey":
            p = tail(ranges, pen(t * sqrt(2)))
        elif adjust == "scheffe":
            p = tail(fisher_f(a - 1, df), pen(pen(t**2) / (a - 1)))
        else:
            p = min(1, tests * unadjusted)
        pen.p_value(f"p[{pair}]", p, not_adjusted=unadjusted)
    pen.decide(any(abs(gaps[pair]) >= margins[pair] for pair in pairs))


def contrast(work: Homework, pen: Pencil) -> None:
    groups, (weights,) = work.groups(), work.options["weights"]
    means, pooled, df = _pooled(pen, groups)
    estimate = pen.write("estimate", pen.total(w * each for w, each in zip(weights, means.values(), strict=True)))
    square = pen(pooled * pen.total(w**2 / len(x) for w, x in zip(weights, groups.values(), strict=True)))
    se = pen.write("se", sqrt(square), root_left_out=square)
    t = pen.write("statistic", estimate / se, f_for_t=(estimate / se) ** 2)
    interval(pen, estimate, t_test(pen, t, df), se)


def bartlett(work: Homework, pen: Pencil) -> None:
    groups = work.groups()
    means, dfs = _means(pen, groups), [len(x) - 1 for x in groups.values()]
    variances = [variance(pen, f"variance[{level}]", x, means[level]) for level, x in groups.items()]
    pooled = pen.write("pooled", pen(dot(dfs, variances)) / sum(dfs))
    logs = pen.total(df * pen(log(each)) for df, each in zip(dfs, variances, strict=True))
    in_tens = sum(dfs) * log10(pooled) - dot(dfs, [log10(each) for each in variances])
    plain = pen.write("uncorrected", pen(sum(dfs) * pen(log(pooled))) - logs, logarithms_to_base_ten=in_tens)
    excess = pen(pen.total(1 / df for df in dfs) - pen(1 / sum(dfs)))
    correction = pen.write("correction", 1 + pen(excess / (3 * (len(dfs) - 1))))
    statistic = pen.write("statistic", plain / correction, multiplied=plain * correction)
    upper_test(pen, statistic, chi_square(pen.count("df", len(dfs) - 1, groups_for_df=len(dfs))))


def twoway(work: Homework, pen: Pencil) -> None:
    y, cells = work.column("y"), dict[str, list[float]]()
    for a, b, value in zip(work.column("a"), work.column("b"), y, strict=True):
        cells.setdefault(f"{a}:{b}", []).append(value)
    cell_means, grand = _means(pen, cells), mean(pen, "grand_mean", y)
    factors = {term: work.groups(term) for term in "ab"}
    means = {term: _means(pen, groups, f"mean_{term}") for term, groups in factors.items()}
    total = pen.write("ss_total", squares(pen, y, grand))
    ss, df = {}, {}
    for term, groups in factors.items():
        unweighted = pen.total(pen(each - grand) ** 2 for each in means[term].values())
        ss[term] = pen.write(f"ss[{term}]", _between(pen, groups, means[term], grand), sizes_left_out=unweighted)
        df[term] = pen.count(f"df[{term}]", len(groups) - 1, levels_for_df=len(groups))
    of_cells = _between(pen, cells, cell_means, grand)
    ss["a:b"] = pen.write("ss[a:b]", of_cells - ss["a"] - ss["b"], main_effects_left_in=of_cells)
    df["a:b"] = pen.count("df[a:b]", df["a"] * df["b"], df_added=df["a"] + df["b"])
    error = total - sum(ss.values()) if pen.goes_by("within by subtraction") else _within(pen, cells, cell_means)
    error, df_error = pen.write("ss_error", error), pen.count("df_error", len(y) - len(cells), total_df=len(y) - 1)
    bottom = pen.write("ms_error", error / df_error)
    for term in ss:
        top = pen.write(f"ms[{term}]", ss[term] / df[term])
        f = pen.write(f"F[{term}]", top / bottom, sums_for_mean_squares=ss[term] / error)
        upper_test(pen, f, fisher_f(df[term], df_error), f"[{term}]")
