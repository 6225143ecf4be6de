"""Levene's test of equal variances."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...blocks.anova_table import Source, anova_table
from ...blocks.decision import decide, hypotheses
from ...blocks.groups import GROUP, RESPONSE, require_groups
from ...declaration import ALPHA, Choice, Factor, RCode, Theory, Variable, method
from ...distributions import laws
from ...errors import InputError
from ...worked import Expr, Grouping, Sheet, Slip, Symbol, number, percent, total

CENTERS = {"median": "median (Brown–Forsythe)", "mean": "mean", "trimmed": "10 % trimmed mean"}
_MOST_LISTED = 12
_NAMES = {"median": "medians", "mean": "means", "trimmed": "trimmed means"}

THEORY = Theory(
    use="You ask whether independent groups have the same variance, often before an ANOVA, and do not want to rely on "
    "normality.",
    idea="In a group with a larger spread, the observations lie farther from the centre. So replace each observation "
    "by its distance from the centre of its group, and compare the mean distances by a one-way ANOVA.",
    assumptions=("The observations are independent.", "The groups are not tiny: the F distribution is approximate."),
    formulas=(
        ("Distance from the centre", r"Z_{ij} = |Y_{ij} - c_i|"),
        (
            "Test statistic",
            r"L = \frac{\sum_i n_i (\bar Z_{i\cdot} - \bar Z_{\cdot\cdot})^2 / (a - 1)}"
            r"{\sum_i \sum_j (Z_{ij} - \bar Z_{i\cdot})^2 / (n - a)}",
        ),
    ),
    results=("Under $H_0$, $L$ follows approximately $F(a - 1, n - a)$.",),
    pitfalls=(
        "Programs differ in the centre: R's `leveneTest` takes the median, and SPSS reports the mean first. The median "
        "is the safer choice for skewed data.",
        "In small groups the test has little power, so a large p-value is weak evidence of equal variances.",
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    centre = {"median": "median", "mean": "mean", "trimmed": "mean, trim = 0.1"}[options["center"]]
    code = f"(test <- leveneTest(y, group, center = {centre}))"
    return RCode(code, {"statistic": "test[1, 2]", "p": "test[1, 3]"}, ("car",))


@method(
    "levene",
    "Levene's test",
    chapter="anova",
    topic="Equal variances",
    question="Do the groups have the same spread, even if they are not normal?",
    inputs=(RESPONSE, GROUP),
    options=(Choice("center", "Centre of each group", "median", CENTERS, convention=True), ALPHA),
    asks=("center[*]", "mean_distance[*]", "ss_between", "ss_within", "df1", "df2", "statistic", "critical", "p"),
    words=("Brown-Forsythe", "homogeneity of variances", "homoscedasticity", "leveneTest", "homogenita rozptylů"),
    theory=THEORY,
    r=_r,
)
def levene(sheet: Sheet, y: Variable, group: Factor, center: str, alpha: Symbol) -> None:
    require_groups(group)
    sheet.step("model", "Hypotheses", rf"Group $i$ of {group.name} has $n_i$ observations and variance $\sigma_i^2$.")
    hypotheses(sheet, "all the variances are equal", "at least two of them differ", alpha)
    a = sheet.let(None, "Number of groups", "a", len(group))
    n = sheet.let(None, "Number of observations", "n", len(y))

    sheet.step("centres", "The centre of each group", f"Spread is measured about the group {_NAMES[center]}.")
    sizes = sheet.column("n", "Size", "n_i", Symbol("n_i", group.sizes, group.index), count=True)
    centres = sheet.column("center", "Centre", "c_i", _centres(sheet, y, group, sizes, center))
    sheet.table("The centres", group.index, *_sorted_groups(y, group), sizes, centres)

    sheet.step("distances", "Distances from the centre", "A group with more spread has larger distances on average.")
    own = centres.per_row(group)
    z = sheet.column(
        None, "Distance", "Z_{ij}", abs(y - own),
        Slip("squared-distances", (y - own) ** 2, "These distances are squared. Levene's test takes absolute values."),
        Slip("signs-kept", y - own, "The deviations have kept their signs. A distance is an absolute value."),
        worked=(),
    )  # fmt: skip
    sheet.table("Each observation against its centre", y.rows, (group.name, group.per_row), y, own, z)
    means = sheet.column("mean_distance", "Mean distance", r"\bar Z_{i\cdot}", total(z, "j", by=group) / sizes)
    sheet.table("The mean distances", group.index, sizes, means)
    overall = sheet.let(None, "Mean of all the distances", r"\bar Z_{\cdot\cdot}", total(sizes * means) / n)

    sheet.step("table", "ANOVA of the distances", "Do the mean distances differ by more than chance would make them?")
    between = sheet.let(
        "ss_between", "Sum of squares between groups", "S_A", total(sizes * (means - overall) ** 2),
        Slip("sizes-left-out", total((means - overall) ** 2), "Each square is weighted by the size of its group."),
    )  # fmt: skip
    within = sheet.let(
        "ss_within", "Sum of squares within groups", "S_e", total((z - means.per_row(group)) ** 2, "i,j")
    )
    sheet.route(within, lambda: total((z - overall) ** 2) - between)
    if within.value == 0:
        raise InputError(
            "Within each group all the distances from the centre are the same, as they are in groups of one or two, "
            "so there is no variation to test against. Levene's test needs more observations per group."
        )
    df1 = sheet.let("df1", "Degrees of freedom between groups", "df_A", a - 1)
    df2 = sheet.let("df2", "Degrees of freedom within groups", "df_e", n - a)
    statistic = sheet.let(
        "statistic", "Test statistic", "L", (between / df1) / (within / df2),
        Slip("sums-for-means", between / within, "This compares the sums of squares. Divide each by its df first."),
    )  # fmt: skip
    law = laws.f(df1, df2)
    sources = [
        Source("Between groups", df1, between, between / df1, statistic, law.upper(statistic)),
        Source("Within groups", df2, within, within / df2),
    ]
    anova_table(sheet, sources, "ANOVA table of the distances")

    decision = decide(sheet, statistic, law, alpha, approximate=True)
    eta2 = sheet.let("eta2", "Effect size", r"\eta^2", between / (between + within))
    sheet.say(f"The groups account for {percent(eta2)} of the variation in the distances.")
    claim = f"variance of {y.name} differs between the groups of {group.name}"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}")
    sheet.figure(
        "common.boxes", "Distances from the centre", "The test compares the means of these distances.",
        place="headline", y=z, y_title=f"Distance of {y.title} from the centre", groups=group.codes,
        levels=group.labels, x_title=group.title, rules={"mean distance": overall},
    )  # fmt: skip


def _sorted_groups(y: Variable, group: Factor) -> list[tuple[str, list[str]]]:
    """A column for the table, if the groups are small enough to list."""
    if group.sizes.max() > _MOST_LISTED or len(group) > _MOST_LISTED:
        return []
    in_order = (rows[np.argsort(y.keys[rows], kind="stable")] for rows in group.members)
    return [("Sorted", [", ".join(number(y.value[row], 15) for row in rows) for rows in in_order])]


def _centres(sheet: Sheet, y: Variable, group: Factor, sizes: Symbol, center: str) -> Expr:
    if center == "mean":
        return total(y, "j", by=group) / sizes
    order, starts = np.lexsort((y.keys, group.codes)), np.cumsum(group.sizes) - group.sizes
    if center == "median":
        sheet.say("Sort each group. Its two middle values are $l_i$ and $u_i$; if its size is odd, they are the same.")
        lower = y.take(order[starts + (group.sizes - 1) // 2], group.index).called("l_i")
        return (lower + y.take(order[starts + group.sizes // 2], group.index).called("u_i")) / 2
    sheet.say(
        "Sort each group, and drop the $g_i$ smallest and the $g_i$ largest values, where $g_i$ is a tenth of its "
        "size, rounded down. The sum runs over the values that remain."
    )
    dropped, codes = group.sizes // 10, group.codes[order]
    place = np.arange(len(y)) - starts[codes]
    rows = order[(place >= dropped[codes]) & (place < (group.sizes - dropped)[codes])]
    kept = y.take(rows)
    sums = total(kept, "j", by=Grouping(group.index, group.codes[rows], y.rows.take(rows)))
    return sums / (sizes - 2 * Symbol("g_i", dropped, group.index, count=True))
