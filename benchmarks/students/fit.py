"""Students of goodness of fit."""

from .basics import pearsons_statistic, shape
from .homework import Homework
from .pencil import Pencil
from .sums import mean, variance
from .tables import ALPHA, Law, chi_square, critical, phi, tail, upper_test


def chi_square_fit(work: Homework, pen: Pencil) -> None:
    observed, ratio = work.column("count"), work.column("probability")
    n, k = sum(observed), len(observed)
    expected = [
        pen.write(f"expected[{place}]", n * part / sum(ratio), equal_classes=n / k)
        for place, part in enumerate(ratio, 1)
    ]
    statistic = pearsons_statistic(pen, observed, expected)
    upper_test(pen, statistic, chi_square(pen.count("df", k - 1, classes_for_df=k)))


def kolmogorov_smirnov(work: Homework, pen: Pencil) -> None:
    x, law = sorted(work.sample()), work.options["parameters"]
    n, curve = len(x), [pen(phi(pen, pen((value - law["mean"]) / law["sd"]))) for value in x]
    above = [pen(pen((below + 1) / n) - height) for below, height in enumerate(curve)]
    under = [pen(height - pen(below / n)) for below, height in enumerate(curve)]
    plus = pen.write("d_plus", max(above))
    minus = pen.write("d_minus", max(under), top_of_the_step=-min(above))
    gap = pen.write("statistic", max(plus, minus), smaller_gap=min(plus, minus))
    bound = critical(pen, "critical", Law("kstwo", (n,)))
    pen.p_value("p_exact", tail(Law("kstwo", (n,)), gap))
    pen.decide(gap >= bound)


def dispersion(work: Homework, pen: Pencil) -> None:
    x = work.sample()
    centre = mean(pen, "mean", x)
    ratio = pen(variance(pen, "variance", x, centre) / centre)
    df = pen.count("df", len(x) - 1, n_for_df=len(x))
    statistic, law = pen.write("statistic", df * ratio, ratio_alone=ratio), chi_square(df)
    lower, upper = critical(pen, "critical_lower", law, 1 - ALPHA / 2), critical(pen, "critical_upper", law, ALPHA / 2)
    area = min(tail(law, statistic), 1 - tail(law, statistic))
    pen.p_value("p", 2 * area, one_tail=area)
    pen.decide(not lower < statistic < upper)


def jarque_bera(work: Homework, pen: Pencil) -> None:
    x = work.sample()
    skewness, kurtosis = shape(pen, x, mean(pen, "mean", x))
    departure = pen.total([skewness**2, pen(pen(kurtosis - 3) ** 2) / 4])
    three_left_in = len(x) / 6 * (skewness**2 + kurtosis**2 / 4)
    upper_test(pen, pen.write("statistic", pen(len(x) / 6) * departure, three_left_in=three_left_in), chi_square(2))
