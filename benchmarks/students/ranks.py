"""Students of the rank tests."""

from collections import Counter
from math import sqrt

from .homework import Homework
from .pencil import Pencil
from .sums import Numbers, midranks, ranks, tie_term
from .tables import ALPHA, chi_square, exact_p, lower_critical, normal_p, subset_sums, upper_test

DECISION = ("decision by the table", "decision by z", "decision by the exact p-value")
OMNIBUS = ("from rank sums", "from mean ranks")


def sign_test(work: Homework, pen: Pencil) -> None:
    gaps = [value - work.options["mu"] for value in work.sample()]
    n = int(pen.count("n", sum(gap != 0 for gap in gaps), zeros_counted=len(gaps)))
    positive = pen.count("statistic", sum(gap > 0 for gap in gaps), one_too_many=sum(gap > 0 for gap in gaps) + 1)
    ways = subset_sums((1,) * n)
    z = pen.write("z", (positive - n / 2) / pen(sqrt(n / 4)), variance_for_sd=(positive - n / 2) / (n / 4))
    _decide(pen, min(positive, n - positive), ways, z, exact_p(ways, positive))


def signed_rank(work: Homework, pen: Pencil) -> None:
    every_gap = [round(value - work.options["mu"], 9) for value in work.sample()]
    gaps = {row: gap for row, gap in enumerate(every_gap, 1) if gap}
    n, sizes = int(pen.count("n", len(gaps))), [abs(gap) for gap in gaps.values()]
    ranked = ranks(pen, "rank", sizes, list(gaps))
    positive = [rank for rank, gap in zip(ranked, gaps.values(), strict=True) if gap > 0]
    plus = pen.count("t_plus", sum(positive), last_rank_left_out=sum(positive[:-1]))
    minus = pen.count("t_minus", sum(ranked) - sum(positive))
    smaller = pen.count("statistic", min(plus, minus))
    variance = pen(pen(n * (n + 1) * (2 * n + 1) / 24) - pen(tie_term(sizes) / 48))
    gap = plus - n * (n + 1) / 4
    z = pen.write("z", gap / pen(sqrt(variance)), variance_for_sd=gap / variance)
    _decide(pen, smaller, subset_sums(tuple(range(1, n + 1))), z, exact_p(subset_sums(tuple(ranked)), plus))


def rank_sum(work: Homework, pen: Pencil) -> None:
    y = work.column("y")
    ranked = ranks(pen, "rank", y)
    first, second = _by_group(work, ranked).values()
    m, n = len(first), len(second)
    t1, t2 = pen.count("t1", sum(first), last_rank_left_out=sum(first[:-1])), pen.count("t2", sum(second))
    u1 = pen.count("u1", t1 - m * (m + 1) / 2, not_halved=t1 - m * (m + 1))
    u2 = pen.count("u2", t2 - n * (n + 1) / 2, other_size=t2 - m * (m + 1) / 2)
    smaller = pen.count("statistic", min(u1, u2))
    variance = pen(pen(m * n * (m + n + 1) / 12) - pen(m * n * tie_term(y) / (12 * (m + n) * (m + n - 1))))
    z = pen.write("z", (u1 - m * n / 2) / pen(sqrt(variance)), variance_for_sd=(u1 - m * n / 2) / variance)
    p = exact_p(subset_sums(tuple(ranked), m), u1 + m * (m + 1) / 2)
    _decide(pen, smaller, subset_sums(tuple(range(1, m + n + 1)), m), z, p)
    pen.write("effect_size", u1 / (m * n))


def _decide(pen: Pencil, smaller: float, tabled: Counter[float], z: float, p: float) -> None:
    """A student who decides by the table or by z has no exact p-value, and one who decides by z opens no table."""
    bound = None if pen.goes_by("decision by z") else lower_critical(tabled, ALPHA / 2)
    if bound is not None:
        bound = pen.count("critical", bound, one_sided_table=lower_critical(tabled, ALPHA) or 0)
    approximate = normal_p(pen, "p_normal", z)
    if pen.goes_by("decision by z"):
        pen.decide(approximate <= ALPHA if pen.habits.has_only_tables else abs(z) >= 1.96)
    elif pen.goes_by("decision by the table"):
        pen.decide(bound is not None and smaller <= bound)
    else:
        pen.p_value("p_exact", p, one_tail=p / 2)
        pen.decide(p <= ALPHA)


def kruskal_wallis(work: Homework, pen: Pencil) -> None:
    y = work.column("y")
    n = len(y)
    _omnibus(pen, _by_group(work, ranks(pen, "rank", y)), n, 12 / (n * (n + 1)), tie_term(y) / (n**3 - n))


def friedman(work: Homework, pen: Pencil) -> None:
    blocks = list(work.groups("block").values())
    a, b = len(blocks[0]), len(blocks)
    groups = _by_group(work, [rank for block in blocks for rank in midranks(block)])
    statistic = _omnibus(pen, groups, a, 12 / (a * (a + 1)), sum(map(tie_term, blocks)) / (b * (a**3 - a)))
    pen.write("kendall_w", statistic / (b * (a - 1)), groups_for_df=statistic / (b * a))


def _omnibus(pen: Pencil, groups: dict[str, list[float]], top_rank: int, factor: float, tied: float) -> float:
    """`factor` is a fraction of whole numbers, which is keyed in as such."""
    sums = [
        (pen.count(f"rank_sum[{level}]", sum(x), last_rank_left_out=sum(x[:-1])), len(x)) for level, x in groups.items()
    ]
    centre = (top_rank + 1) / 2
    if pen.goes_by("from rank sums"):
        first = pen(factor * pen.total(total**2 / size for total, size in sums))
        plain = first - 3 * (top_rank + 1) * sum(size for _, size in sums) / top_rank
        plain = pen.write("uncorrected", plain, last_term_left_out=first)
    else:
        spread = pen.total(size * pen(pen(pen(total / size) - centre) ** 2) for total, size in sums)
        plain = pen.write("uncorrected", factor * spread, factor_left_out=spread)
    correction = pen.write("tie_correction", 1 - pen(tied))
    statistic = pen.write("statistic", plain / correction, multiplied=plain * correction)
    upper_test(pen, statistic, chi_square(pen.count("df", len(groups) - 1, groups_for_df=len(groups))))
    return statistic


def _by_group(work: Homework, ranked: Numbers) -> dict[str, list[float]]:
    rows = list(zip(work.column("group"), ranked, strict=True))
    return {level: [rank for each, rank in rows if each == level] for level in work.groups()}
