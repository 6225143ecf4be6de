"""Students of least squares, with one predictor or two."""

from dataclasses import dataclass
from math import sqrt

from .homework import Homework
from .pencil import Pencil
from .sums import Numbers, dot, interval, mean, products, squares
from .tables import ALPHA, critical, fisher_f, student_t, t_test, upper_test

RSS = ("RSS from residuals", "Syy − b·Sxy", "Syy − Sxy²/Sxx", "Syy − b²·Sxx")
PLANE_RSS = RSS[:2]
COEFFICIENTS = ("coefficients from sums", "coefficients from the inverse")


@dataclass(frozen=True)
class Line:
    n: int
    mean_x: float
    sxx: float
    syy: float
    slope: float
    intercept: float
    rss: float


def _line(pen: Pencil, x: Numbers, y: Numbers, keys: tuple[str, str, str] = ("slope", "intercept", "rss")) -> Line:
    slope_key, intercept_key, rss_key = keys
    mean_x, mean_y = mean(pen, "mean_x", x), mean(pen, "mean_y", y)
    sxx = pen.write("sxx", squares(pen, x, mean_x), not_centred=dot(x, x))
    sxy = products(pen, x, y, mean_x, mean_y)
    sxy, syy = pen.write("sxy", sxy, lost_sign=abs(sxy)), squares(pen, y, mean_y)
    if pen.goes_by("coefficients from the inverse"):
        determinant = len(x) * dot(x, x) - sum(x) ** 2
        corner, across, last = (pen(entry / determinant) for entry in (dot(x, x), -sum(x), len(x)))
        intercept = pen.write(intercept_key, pen.total([corner * sum(y), across * dot(x, y)]))
        slope = pen.write(slope_key, pen.total([across * sum(y), last * dot(x, y)]))
    else:
        slope = pen.write(slope_key, sxy / sxx, x_on_y=sxy / syy, lost_sign=abs(sxy / sxx))
        intercept = pen.write(intercept_key, mean_y - pen(slope * mean_x), added=mean_y + slope * mean_x)
    if pen.goes_by("Syy − b·Sxy"):
        rss = syy - pen(slope * sxy)
    elif pen.goes_by("Syy − Sxy²/Sxx"):
        rss = syy - pen(sxy**2 / sxx)
    elif pen.goes_by("Syy − b²·Sxx"):
        rss = syy - pen(pen(slope**2) * sxx)
    else:
        rss = pen.total(pen(b - pen(intercept + slope * a)) ** 2 for a, b in zip(x, y, strict=True))
    return Line(len(x), mean_x, sxx, syy, slope, intercept, pen.write(rss_key, rss, explained_instead=syy - rss))


def _sigma(pen: Pencil, line: Line, df_key: str = "df") -> tuple[float, float]:
    """With its df."""
    df = pen.count(df_key, line.n - 2, n_less_one=line.n - 1)
    variance = pen(line.rss / df)
    return pen.write("sigma", sqrt(variance), root_left_out=variance), df


def _leverage(pen: Pencil, line: Line, at: float) -> float:
    return pen.total([1 / line.n, pen(pen(at - line.mean_x) ** 2) / line.sxx])


def simple(work: Homework, pen: Pencil) -> None:
    line = _line(pen, work.column("x"), work.column("y"))
    unexplained = pen(line.rss / line.syy)
    pen.write("r2", 1 - unexplained, unexplained_instead=unexplained)
    sigma, df = _sigma(pen, line)
    se = pen.write("se_slope", sigma / pen(sqrt(line.sxx)), root_left_out=sigma / line.sxx)
    t = pen.write("statistic", line.slope / se, f_for_t=(line.slope / se) ** 2)
    interval(pen, line.slope, t_test(pen, t, df), se)


def linear_model(work: Homework, pen: Pencil) -> None:
    predictors, y = work.model()
    ((name, x),) = predictors.items()
    line = _line(pen, x, y, (f"coef[{name}]", "coef[(Intercept)]", "rss"))
    sigma, df = _sigma(pen, line, "df2")
    errors = {
        "(Intercept)": pen.write("se[(Intercept)]", sigma * pen(sqrt(_leverage(pen, line, 0)))),
        name: pen.write(f"se[{name}]", sigma / pen(sqrt(line.sxx)), root_left_out=sigma / line.sxx),
    }
    for term, coefficient in zip(errors, (line.intercept, line.slope), strict=True):
        pen.write(f"t[{term}]", coefficient / errors[term], lost_sign=abs(coefficient / errors[term]))
    r2 = pen.write("r2", 1 - pen(line.rss / line.syy))
    pen.write("adjusted_r2", 1 - pen((1 - r2) * (line.n - 1) / df), not_adjusted=r2)
    explained = pen(line.syy - line.rss)
    f = pen.write("statistic", explained / pen(line.rss / df), sums_for_mean_squares=explained / line.rss)
    upper_test(pen, f, fisher_f(1, df))


def prediction(work: Homework, pen: Pencil) -> None:
    predictors, y = work.model()
    ((name, x),) = predictors.items()
    line, at = _line(pen, x, y), float(work.options["at"][name])
    sigma, df = _sigma(pen, line)
    fit = pen.write("fit", line.intercept + pen(line.slope * at), intercept_left_out=line.slope * at)
    leverage = _leverage(pen, line, at)
    for_one = pen(sigma * pen(sqrt(pen(1 + leverage))))
    se = pen.write("se", sigma * pen(sqrt(leverage)), root_left_out=sigma * leverage, for_one_new_value=for_one)
    quantile = critical(pen, "quantile", student_t(df), ALPHA / 2)
    interval(pen, fit, quantile, se, "confidence_")
    interval(pen, fit, quantile, for_one, "prediction_")


def _plane(pen: Pencil, u: Numbers, v: Numbers, y: Numbers) -> tuple[float, float]:
    """RSS and Syy, by the two normal equations in centred sums."""
    mean_u, mean_v, mean_y = (pen(sum(each) / len(each)) for each in (u, v, y))
    suu, svv, syy = squares(pen, u, mean_u), squares(pen, v, mean_v), squares(pen, y, mean_y)
    suv = products(pen, u, v, mean_u, mean_v)
    suy, svy = products(pen, u, y, mean_u, mean_y), products(pen, v, y, mean_v, mean_y)
    determinant = pen(pen(suu * svv) - pen(suv**2))
    first = pen(pen(pen(svv * suy) - pen(suv * svy)) / determinant)
    second = pen(pen(pen(suu * svy) - pen(suv * suy)) / determinant)
    if pen.goes_by("Syy − b·Sxy"):
        return pen(syy - pen.total([first * suy, second * svy])), syy
    intercept = pen(mean_y - pen(first * mean_u) - pen(second * mean_v))
    fitted = [pen(intercept + first * a + second * b) for a, b in zip(u, v, strict=True)]
    return pen.total(pen(value - fit) ** 2 for value, fit in zip(y, fitted, strict=True)), syy


def nested_models(work: Homework, pen: Pencil) -> None:
    predictors, y = work.model()
    u, v = predictors.values()
    reduced = _line(pen, u, y, ("slope", "intercept", "rss_reduced")).rss
    full = pen.write("rss_full", _plane(pen, u, v, y)[0])
    df1 = pen.count("df1", 1, all_slopes=2)
    df2 = pen.count("df2", len(y) - 3, intercept_not_counted=len(y) - 2)
    top = pen(pen(reduced - full) / df1)
    f = pen.write("statistic", top / pen(full / df2), reduced_model_below=top / (reduced / df2))
    upper_test(pen, f, fisher_f(df1, df2))


def multiple_correlation(work: Homework, pen: Pencil) -> None:
    y, (u, v) = work.column("y"), (work.table[name].tolist() for name in work.options["columns"])
    rss, syy = _plane(pen, u, v, y)
    r2 = pen.write("r2", 1 - pen(rss / syy), unexplained_instead=rss / syy)
    pen.write("r", sqrt(r2), root_left_out=r2)
    df1 = pen.count("df1", 2, intercept_counted=3)
    df2 = pen.count("df2", len(y) - 3, intercept_not_counted=len(y) - 2)
    f = pen.write("statistic", pen(r2 / df1) / pen((1 - r2) / df2), df_left_out=r2 / (1 - r2))
    upper_test(pen, f, fisher_f(df1, df2))
