"""Nested analysis of variance: subgroups within groups."""

from collections.abc import Sequence

from ....blocks.anova_table import Source
from ....declaration import ALPHA, Factor, Flag, Groups, Variable, method
from ....declaration.typed import stored
from ....errors import InputError, quoted
from ....worked import Sheet, Slip, Symbol, maximum, percent, total
from .f_tests import (
    Effect,
    Error,
    FTest,
    Row,
    decide_each,
    error_variance,
    f_test,
    mean_square,
    show_table,
    state_hypotheses,
)
from .layout import RESPONSE, Cells, Layout, Means, cell_means, marginal_means, numbered, squares_within, total_squares
from .nested_theory import THEORY, r_code
from .summaries import FORMS, SUMMARY_INPUTS, for_summaries, laid_out
from .trust import check_cells
from .twoway_balanced import SIZES_LEFT_OUT, main_effect
from .unbalanced import residual_df


@method(
    "nested-anova",
    "Nested ANOVA",
    chapter="anova",
    topic="Several factors",
    question="Do groups differ, and do the subgroups within them?",
    inputs=(
        RESPONSE,
        Groups("a", "Outer factor", help="The groups."),
        Groups("b", "Inner factor", "j", help="The subgroups. Their labels may start afresh in each group."),
        *SUMMARY_INPUTS,
    ),
    forms=FORMS,
    options=(
        Flag("random", "The subgroups are a random sample", False, help="The groups are then tested against them."),
        ALPHA,
    ),
    asks=(
        "mean[*]", "mean_a[*]", "grand_mean", "ss[*]", "ss_error", "ss_total", "df[*]", "df_error", "ms[*]", "ms_error",
        "F[*]", "critical[*]", "p[*]", "variance_b",
    ),
    words=(
        "hierarchical", "subgroups", "variance components", "random effect", "pseudoreplication", "aov", "%in%",
        "hierarchický model", "vnorený faktor",
    ),
    theory=THEORY,
    r=for_summaries(r_code),
)  # fmt: skip
def nested_anova(
    sheet: Sheet, a: Factor, b: Factor, random: bool, alpha: Symbol, y: Variable | None = None,
    n: Variable | None = None, mean: Variable | None = None, sd: Variable | None = None,
) -> None:  # fmt: skip
    layout, columns = laid_out(Layout.nested, y, numbered(a, "i"), b, n, mean, sd)
    _require_subgroups(layout)
    effects = _state_model(sheet, layout.y, a, b, random, alpha)

    why = "Subgroup $j$ of group $i$ has $n_{ij}$ observations $Y_{ijk}$. A dot marks an index that is summed over."
    sheet.step("means", "Means of the subgroups and groups", why)
    groups = sheet.let(None, f"Number of groups ({a.name})", "a", len(a))
    subgroups = sheet.let(None, f"Number of subgroups in all ({b.name})", "b", len(layout.cell))
    cells = cell_means(sheet, layout, "The subgroups")
    outer = marginal_means(sheet, cells, 0)
    sheet.table("The groups", layout.factors[0].index, outer.sizes, outer.sums, outer.means)
    whole = total_squares(sheet, cells)
    shown = "mean" if y is None else "observations and mean"
    sheet.figure(
        "designs.nested", "The subgroups", f"Each subgroup's {shown}, against the mean of its group.", place="headline",
        y=y, cells=None if y is None else layout.cell.codes, labels=layout.cell.labels, means=cells.means,
        outer=layout.sides[0].codes, outer_means=outer.means, x_title=layout.cell.title,
        y_title=layout.y.title, outer_title=a.title,
    )  # fmt: skip

    sheet.step("outer", "Variation between groups", "How far the means of the groups lie from the grand mean.")
    rows = [main_effect(sheet, cells, effects[0], outer, groups)]
    rows.append(_inner(sheet, cells, outer, effects[1], subgroups, groups))
    why = "How far the observations lie from the mean of their own subgroup."
    sheet.step("residual", "Variation within subgroups", why)
    within = squares_within(sheet, cells, "ss_error", "Residual sum of squares", "S_e")
    sheet.let(None, "Check: the parts add up to the total", "S_T", rows[0].squares + rows[1].squares + within)
    error = error_variance(sheet, residual_df(sheet, cells.n, cells.n - subgroups), within)

    tests = _tests(sheet, rows, error, random)
    show_table(sheet, rows, tests, error, Source("Total", cells.n - 1, whole), "ANOVA table")
    if random and layout.cell.sizes.min() < layout.cell.sizes.max() and len(tests) == 2:
        sheet.warn(f"The subgroups differ in size, so the test of {a.name} against them is only approximate.")
    sheet.conclude(decide_each(sheet, tests, alpha))
    if random:
        _components(sheet, cells, outer, tests[-1], error)
    check_cells(sheet, layout, cells.means, error.df, alpha, "subgroups")
    other = "fixed" if random else "a random sample"
    same = {**columns, "alpha": stored(alpha.value)}
    sheet.link(f"Treat the subgroups as {other}", "nested-anova", **same, random=not random)


def _require_subgroups(layout: Layout) -> None:
    a, b = layout.factors
    if len(layout.cell) == len(a):
        raise InputError(
            f"Each level of {quoted(a.title)} holds only one level of {quoted(b.title)}, so there are no subgroups to "
            "compare. Swap the two columns if the first is the inner one, or use a one-way ANOVA."
        )
    if len(layout.cell) == len(layout.y):
        raise InputError(
            "Each subgroup has a single observation, which leaves no degrees of freedom for the variation within "
            f"subgroups. Use a one-way ANOVA of {quoted(a.title)}."
        )


def _state_model(sheet: Sheet, y: Variable, a: Factor, b: Factor, random: bool, alpha: Symbol) -> list[Effect]:
    sheet.step(
        "model", "Model and hypotheses",
        rf"Each observation is an overall level $\mu$, plus the effect $\alpha_i$ of its group ({a.name}, factor $A$), "
        rf"the effect $\beta_{{j:i}}$ of its subgroup ({b.name}, factor $B$), and an error. A subgroup belongs to one "
        "group only, even if its label recurs in another.",
    )  # fmt: skip
    laws = r"\beta_{j:i} \sim N(0, \sigma_B^2), \quad " * random + r"\varepsilon_{ijk} \sim N(0, \sigma^2)"
    sheet.formula("", r"Y_{ijk} = \mu + \alpha_i + \beta_{j:i} + \varepsilon_{ijk}, \quad " + laws)
    inner, null = f"{b.name} within {a.name}", r"$\sigma_B^2 = 0$" if random else r"all $\beta_{j:i} = 0$"
    effects = [
        Effect(
            "a", "A", frozenset([0]), a.name, rf"all $\alpha_i = 0$, so the levels of {a.name} have the same mean",
            f"The mean {y.name} differs between the levels of {a.name}",
            f"The data do not show a difference between the levels of {a.name}",
        ),
        Effect(
            "b", "B:A", frozenset([1]), inner, f"{null}, so the subgroups of a group have the same mean",
            f"The mean {y.name} differs between the levels of {inner}",
            f"The data do not show a difference between the levels of {inner}",
        ),
    ]  # fmt: skip
    state_hypotheses(sheet, effects, alpha)
    return effects


def _inner(sheet: Sheet, cells: Cells, outer: Means, effect: Effect, subgroups: Symbol, groups: Symbol) -> Row:
    why = "How far the mean of each subgroup lies from the mean of its own group."
    sheet.step("inner", "Variation between subgroups", why)
    own, index = outer.means.per_row(cells.layout.sides[0]), cells.layout.cell.index
    gaps = sheet.column("effect_b", "Effect of the subgroup", r"\hat\beta_{ij}", cells.means - own)
    sheet.table("Each subgroup against its group", index, cells.sizes, cells.means, own, gaps)
    about_grand = total(cells.sizes * (cells.means - cells.grand) ** 2)
    squares = sheet.let(
        "ss[b]", f"Sum of squares of {effect.name}", "S_{B:A}", total(cells.sizes * gaps**2, "i,j"),
        Slip("about-grand-mean", about_grand, "A subgroup is compared with its own group, not with the grand mean."),
        Slip("sizes-left-out", total(gaps**2), SIZES_LEFT_OUT),
    )  # fmt: skip
    shortcut = total(cells.sums**2 / cells.sizes, "i,j") - total(outer.sums**2 / outer.sizes)
    sheet.let(None, "The shortcut formula gives the same", "S_{B:A}", shortcut)
    df = sheet.let(
        "df[b]", f"Degrees of freedom of {effect.name}", "df_{B:A}", subgroups - groups,
        Slip("subgroups-df", subgroups - 1, "The mean of every group uses up one degree of freedom."),
    )  # fmt: skip
    return Row(effect, df, squares)


def _tests(sheet: Sheet, rows: Sequence[Row], error: Error, random: bool) -> list[FTest]:
    outer, inner = rows
    top, middle = mean_square(sheet, outer), mean_square(sheet, inner)
    if not random:
        hint = "This divides by the subgroups' mean square, which is right only if they are a random sample."
        tests = [f_test(sheet, outer, top, error, Slip("against-subgroups", top / middle, hint))]
    elif inner.squares.value == 0:
        sheet.note(
            "Within each group the subgroups have the same mean, so there is nothing to test the groups against."
        )
        tests = []
    else:
        sheet.say("Random subgroups alone would make the groups' means differ, so the groups are tested against them.")
        slip = Slip("against-residuals", top / error.mean_square, "With random subgroups, divide by their mean square.")
        tests = [f_test(sheet, outer, top, Error(inner.df, inner.squares, middle), slip)]
    return [*tests, f_test(sheet, inner, middle, error)]


def _components(sheet: Sheet, cells: Cells, outer: Means, inner: FTest, error: Error) -> None:
    why = r"$MS_{B:A}$ estimates $\sigma^2 + n_0 \sigma_B^2$, where $n_0$ is a typical size of a subgroup."
    sheet.step("components", "Variance between subgroups", why)
    shares = total(cells.sizes**2 / outer.sizes.per_row(cells.layout.sides[0]), "i,j")
    size = sheet.let(None, "Typical size", "n_0", (cells.n - shares) / inner.row.df)
    estimate = maximum((inner.mean_square - error.mean_square) / size, 0)
    variance = sheet.let("variance_b", "Variance between subgroups", r"\hat\sigma_B^2", estimate)
    share = percent(variance / (variance + error.mean_square))
    sheet.say(f"That is {share} of the variance of one observation about the mean of its group.")
