"""Students of correlation."""

from math import atanh, sqrt, tanh

from .homework import Homework
from .pencil import Pencil
from .sums import Numbers, mean, products, ranks, squares, tie_term
from .tables import ALPHA, NORMAL, critical, t_test

PEARSON = ("r from sums", "r from s")
SPEARMAN = ("correlation of the ranks", "1 − 6Σd²/(n³ − n) without ties")


def pearson(work: Homework, pen: Pencil) -> None:
    x, y = work.column("x"), work.column("y")
    n, mean_x, mean_y = len(x), mean(pen, "mean_x", x), mean(pen, "mean_y", y)
    sxx, syy, sxy = squares(pen, x, mean_x), squares(pen, y, mean_y), products(pen, x, y, mean_x, mean_y)
    covariance = pen.write("covariance", sxy / (n - 1), lost_sign=abs(sxy) / (n - 1))
    sd_x = pen.write("sd_x", sqrt(pen(sxx / (n - 1))), root_left_out=sxx / (n - 1))
    sd_y = pen.write("sd_y", sqrt(pen(syy / (n - 1))), root_left_out=syy / (n - 1))
    r = covariance / pen(sd_x * sd_y) if pen.goes_by("r from s") else sxy / pen(sqrt(pen(sxx * syy)))
    r = pen.write("r", r, lost_sign=abs(r), squared=r**2)
    _test(pen, r, pen.count("df", n - 2, n_less_one=n - 1))
    fisher, se = pen(atanh(r)), pen(1 / sqrt(n - 3))
    pen.write("z", fisher / se, not_transformed=r / se)
    margin = pen(critical(pen, "critical_fisher", NORMAL, ALPHA / 2) * se)
    pen.write("lower", tanh(pen(fisher - margin)), not_transformed_back=fisher - margin)
    pen.write("upper", tanh(pen(fisher + margin)))


def spearman(work: Homework, pen: Pencil) -> None:
    x, y = ranks(pen, "rank_x", work.column("x")), ranks(pen, "rank_y", work.column("y"))
    n, gaps = len(x), [a - b for a, b in zip(x, y, strict=True)]
    d2 = pen.count("d2", sum(gap**2 for gap in gaps), not_squared=sum(map(abs, gaps)))
    if pen.goes_by("correlation of the ranks") or tie_term(x) or tie_term(y):
        r = _correlation(pen, x, y)
    else:
        r = 1 - pen(6 * d2 / (n**3 - n))
    r = pen.write("r", r, lost_sign=abs(r))
    _test(pen, r, pen.count("df", n - 2, n_less_one=n - 1), "_t")
    pen.write("z", pen(atanh(r)) / pen(sqrt(pen(1.06 / (n - 3)))))


def partial(work: Homework, pen: Pencil) -> None:
    x, y, z = work.column("x"), work.column("y"), work.table[work.options["given"][0]].tolist()
    xy, xz, yz = pen.write("r_xy", _correlation(pen, x, y)), _correlation(pen, x, z), _correlation(pen, y, z)
    top, bottom = pen(xy - pen(xz * yz)), pen(pen(1 - pen(xz**2)) * pen(1 - pen(yz**2)))
    r = pen.write("r", top / pen(sqrt(bottom)), lost_sign=abs(top) / sqrt(bottom), denominator_left_out=top)
    _test(pen, r, pen.count("df", len(x) - 3, n_less_two=len(x) - 2))


def _correlation(pen: Pencil, x: Numbers, y: Numbers) -> float:
    mean_x, mean_y = pen(sum(x) / len(x)), pen(sum(y) / len(y))
    spread = pen(sqrt(pen(squares(pen, x, mean_x) * squares(pen, y, mean_y))))
    return pen(products(pen, x, y, mean_x, mean_y) / spread)


def _test(pen: Pencil, r: float, df: float, suffix: str = "") -> None:
    top, rest = pen(r * pen(sqrt(df))), pen(1 - pen(r**2))
    t_test(pen, pen.write("statistic", top / pen(sqrt(rest)), root_left_out=top / rest), df, suffix)
