"""Students of summaries, t tests and the table of counts."""

import statistics
from math import sqrt

from .homework import Homework
from .pencil import Pencil
from .sums import Numbers, interval, mean, ranks, variance
from .tables import chi_square, t_test, upper_test

STANDARD_ERROR = ("s over root n", "root of s² over n")
CHI_SQUARE = ("(O − E)²/E", "O²/E − n")


def summary(work: Homework, pen: Pencil) -> None:
    x = work.sample()
    centre = mean(pen, "mean", x)
    spread = variance(pen, "variance", x, centre)
    pen.write("sd", sqrt(spread), root_left_out=spread)
    pen.write("median", statistics.median(x), not_sorted=x[len(x) // 2])
    lower, _, upper = statistics.quantiles(x, method="inclusive")
    lower, upper = pen.write("q1", lower), pen.write("q3", upper)
    pen.write("iqr", upper - lower, range_instead=max(x) - min(x))
    shape(pen, x, centre)


def shape(pen: Pencil, x: Numbers, centre: float) -> tuple[float, float]:
    """Skewness and kurtosis."""
    m2, m3, m4 = (pen(pen.total(pen(value - centre) ** power for value in x) / len(x)) for power in (2, 3, 4))
    skewness = m3 / pen(sqrt(m2) ** 3)
    return pen.write("skewness", skewness, lost_sign=abs(skewness)), pen.write("kurtosis", m4 / pen(m2**2))


def ranking(work: Homework, pen: Pencil) -> None:
    ranks(pen, "rank", work.sample())


def one_sample_t(work: Homework, pen: Pencil) -> None:
    x = work.sample()
    n, centre = len(x), mean(pen, "mean", x)
    spread = variance(pen, "variance", x, centre)
    sd = pen.write("sd", sqrt(spread), root_left_out=spread)
    se = sd / pen(sqrt(n)) if pen.goes_by("s over root n") else sqrt(pen(spread / n))
    se = pen.write("se", se, divided_by_n=sd / n)
    gap = pen(centre - work.options["mu"])
    t = pen.write("statistic", gap / se, sd_for_se=gap / sd)
    interval(pen, centre, t_test(pen, t, pen.count("df", n - 1, n_for_df=n)), se)


def two_sample_t(work: Homework, pen: Pencil) -> None:
    groups = work.groups()
    m, n = map(len, groups.values())
    means = {level: mean(pen, f"mean[{level}]", x) for level, x in groups.items()}
    first, second = (variance(pen, f"variance[{level}]", x, means[level]) for level, x in groups.items())
    df = pen.count("df", m + n - 2, one_mean_counted=m + n - 1)
    pooled = pen.total([(m - 1) * first, (n - 1) * second]) / df
    pooled = pen.write("pooled_variance", pooled, weighted_by_n=(m * first + n * second) / df)
    sizes = pen.total([1 / m, 1 / n])
    se = pen(sqrt(pooled)) * pen(sqrt(sizes)) if pen.goes_by("s over root n") else sqrt(pen(pooled * sizes))
    se = pen.write("se", se, root_left_out=pooled * sizes)
    first, second = means.values()
    gap = pen(first - second)
    interval(pen, gap, t_test(pen, pen.write("statistic", gap / se), df), se)


def independence(work: Homework, pen: Pencil) -> None:
    rows, columns, observed = work.column("x"), work.column("y"), work.column("count")
    n, height, width = sum(observed), len(set(rows)), len(set(columns))

    def margin(levels: list[str], level: str) -> int:
        return sum(count for each, count in zip(levels, observed, strict=True) if each == level)

    expected = [
        pen.write(f"expected[{row}:{column}]", margin(rows, row) * margin(columns, column) / n)
        for row, column in zip(rows, columns, strict=True)
    ]
    statistic = pearsons_statistic(pen, observed, expected)
    df = pen.count("df", (height - 1) * (width - 1), cells=height * width, cells_less_one=height * width - 1)
    upper_test(pen, statistic, chi_square(df))
    ratio = pen(statistic / (n * (min(height, width) - 1)))
    pen.write("cramers_v", sqrt(ratio), root_left_out=ratio)


def pearsons_statistic(pen: Pencil, observed: Numbers, expected: Numbers) -> float:
    cells = list(zip(observed, expected, strict=True))
    if pen.goes_by("O²/E − n"):
        return pen.write("statistic", pen.total(o**2 / e for o, e in cells) - sum(observed))
    by_observed = pen.total(pen(pen(o - e) ** 2) / max(o, 1) for o, e in cells)
    statistic = pen.total(pen(pen(o - e) ** 2) / e for o, e in cells)
    return pen.write("statistic", statistic, divided_by_observed=by_observed)
