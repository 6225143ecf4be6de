"""Two-way analysis of variance."""

from typing import Any

from ....blocks.anova_table import Source
from ....blocks.pairs import MOST_COMPARED
from ....declaration import ALPHA, Choice, Factor, Flag, Groups, Variable, method
from ....declaration.typed import stored
from ....linear.formula import MOST_COLUMNS
from ....worked import Sheet, Symbol
from .f_tests import decide_each, error_variance, interaction_caveat, show_table, state_hypotheses, tested
from .interaction_plot import draw_interaction
from .layout import RESPONSE, Cells, Layout, numbered, total_squares
from .submodels import NUMERALS, type_option
from .summaries import FORMS, SUMMARY_INPUTS, for_summaries, laid_out
from .trust import check_cells, model_formula, offer_regression
from .twoway_balanced import by_means
from .twoway_effects import CONSTRAINTS, estimate_effects
from .twoway_means import two_way_means
from .twoway_pairs import COMPARED, PROCEDURES, compare_levels
from .twoway_theory import THEORY, r_code
from .unbalanced import by_comparing_models, crossed_effect, order_caveat


@method(
    "twoway-anova",
    "Two-way ANOVA",
    chapter="anova",
    topic="Several factors",
    question="Do two factors affect the mean, and do they interact?",
    inputs=(
        RESPONSE, Groups("a", "Factor A", help="Type I enters it first."), Groups("b", "Factor B", "j"),
        *SUMMARY_INPUTS,
    ),
    forms=FORMS,
    options=(
        Flag("interaction", "With interaction", True, help="Switch it off for one observation per cell."),
        type_option(1),
        Choice("constraint", "Constraint on the effects", "sum", CONSTRAINTS, convention=True),
        Choice("compare", "Compare in pairs", "none", COMPARED),
        Choice("adjust", "Procedure", "tukey", PROCEDURES, when={"compare": ("a", "b", "cells")}),
        ALPHA,
    ),
    asks=(
        "mean_a[*]", "mean_b[*]", "grand_mean", "ss[*]", "ss_error", "ss_total", "df[*]", "df_error", "ms[*]",
        "ms_error", "F[*]", "critical[*]", "p[*]", "margin_pair[*]",
    ),
    words=(
        "two factors", "interaction plot", "randomized blocks", "Type III sums of squares", "aov", "Anova", "TukeyHSD",
        "model.tables", "dvoufaktorová analýza rozptylu", "dvojné třídění", "dvojfaktorový model",
    ),
    theory=THEORY,
    r=for_summaries(r_code),
)  # fmt: skip
def twoway_anova(
    sheet: Sheet, a: Factor, b: Factor, interaction: bool, ss_type: int, constraint: str, compare: str, adjust: str,
    alpha: Symbol, y: Variable | None = None, n: Variable | None = None, mean: Variable | None = None,
    sd: Variable | None = None,
) -> None:  # fmt: skip
    layout, columns = laid_out(_crossed, y, a, b, n, mean, sd)
    effects = [
        crossed_effect(layout, "a", "A", [0], rf"all $\alpha_i = 0$, so {a.name} has no main effect"),
        crossed_effect(layout, "b", "B", [1], rf"all $\beta_j = 0$, so {b.name} has no main effect"),
        crossed_effect(layout, "a:b", "AB", [0, 1], r"all $\gamma_{ij} = 0$, so the two effects simply add"),
    ][: 2 + interaction]
    sheet.step(
        "model", "Model and hypotheses",
        rf"Each observation is an overall level $\mu$, plus the effect $\alpha_i$ of {a.name} (factor $A$), the effect "
        rf"$\beta_j$ of {b.name} (factor $B$), " + r"their interaction $\gamma_{ij}$, " * interaction + "and an error.",
    )  # fmt: skip
    terms = r"\mu + \alpha_i + \beta_j" + r" + \gamma_{ij}" * interaction
    sheet.formula("", rf"Y_{{ijk}} = {terms} + \varepsilon_{{ijk}}, \quad \varepsilon_{{ijk}} \sim N(0, \sigma^2)")
    state_hypotheses(sheet, effects, alpha)

    table = two_way_means(sheet, layout)
    cells = table.cells
    whole = total_squares(sheet, cells)
    _draw(sheet, cells)
    if layout.is_balanced:
        split, title = by_means(sheet, cells, table.margins, table.levels, effects, whole), "ANOVA table"
    else:
        split, title = (
            by_comparing_models(sheet, cells, effects, whole, ss_type),
            f"ANOVA table, Type {NUMERALS[ss_type]}",
        )
    error = error_variance(sheet, split.df_error, split.ss_error)
    tests = tested(sheet, split.rows, error)
    adds_up = layout.is_balanced or ss_type == 1
    show_table(sheet, split.rows, tests, error, Source("Total", cells.n - 1, whole) if adds_up else None, title)
    conclusion = decide_each(sheet, tests, alpha) + interaction_caveat(tests, alpha)
    conclusion += order_caveat(layout, effects, ss_type)
    sheet.unaffected_by("constraint", *(["ss_type"] if layout.is_balanced else []))
    estimate_effects(sheet, table, split.fitted, interaction, constraint)
    if compare != "none":
        conclusion = f"{compare_levels(sheet, table, error, interaction, compare, adjust, alpha)} {conclusion}"
    sheet.conclude(conclusion)

    check_cells(sheet, layout, split.fitted, error.df, alpha)
    same = {
        **columns, "interaction": interaction, "ss_type": ss_type, "constraint": constraint,
        "alpha": stored(alpha.value),
    }  # fmt: skip
    has_means = table.is_connected and not (interaction and layout.empty)
    _offer(sheet, layout, same, compare, adjust, has_means)
    if y is not None and has_means and len(layout.cell) <= MOST_COLUMNS:
        offer_regression(sheet, model_formula(y, [a, b], "*" if interaction else "+"))


def _crossed(y: Variable, a: Factor, b: Factor) -> Layout:
    return Layout.of(y, [numbered(a, "i"), numbered(b, "j")])


def _draw(sheet: Sheet, cells: Cells) -> None:
    sides = sorted(cells.layout.sides, key=lambda side: -len(side.index))
    for place, (along, lines) in zip(("headline", "plots"), (sides, sides[::-1]), strict=True):
        draw_interaction(sheet, cells.layout.y, cells.means, along, lines, place)


def _offer(sheet: Sheet, layout: Layout, same: dict[str, Any], compare: str, adjust: str, has_means: bool) -> None:
    a, b = layout.factors
    for choice, factor in (("a", a), ("b", b), ("cells", layout.cell)):
        if choice != compare and len(factor) <= MOST_COMPARED and (has_means or choice == "cells"):
            what = "cells" if choice == "cells" else f"levels of {factor.name}"
            sheet.link(f"Which {what} differ?", "twoway-anova", **same, compare=choice, adjust=adjust)
    if "y" in same and len(layout.y) == len(layout.cell) and layout.is_balanced:
        by_ranks = {"y": same["y"], "group": a.title, "block": b.title, "alpha": same["alpha"]}
        sheet.link(f"Compare the levels of {a.name} by ranks within {b.name}", "friedman", **by_ranks)
    if "y" in same and not layout.empty and len(layout.y) > len(layout.cell):
        by_ranks = {name: same[name] for name in ("y", "a", "b", "interaction", "alpha")}
        sheet.link("The same tests by ranks, which resist outliers", "rank-twoway", **by_ranks)
    if not layout.is_balanced and same["ss_type"] == 1:
        sheet.link(f"Enter {b.name} first", "twoway-anova", **same | {"a": b.title, "b": a.title})
