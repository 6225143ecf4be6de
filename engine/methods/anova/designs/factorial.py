"""Analysis of variance for any number of factors."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from string import ascii_uppercase
from typing import Any

from ....blocks.anova_table import Source
from ....declaration import ALPHA, Factor, RCode, Theory, Variable, method
from ....errors import InputError, quoted
from ....linear import Design, Formula
from ....worked import Sheet, Symbol, lit, total
from .cell_fit import margins
from .f_tests import Effect, decide_each, error_variance, interaction_caveat, show_table, state_hypotheses, tested
from .factorial_balanced import by_effects
from .interaction_plot import draw_interaction
from .layout import Layout, cell_means, total_squares
from .r_tables import r_for_table
from .submodels import NUMERALS, type_option
from .trust import check_residuals, offer_regression
from .unbalanced import by_comparing_models, crossed_effect, order_caveat

MOST_TERMS = 63
_MOST_STATED = 7
_MOST_PLOTS = 6

THEORY = Theory(
    use="One measured quantity and several factors, with whichever interactions the formula names: `y ~ a * b * c` has "
    "all of them, `y ~ (a + b + c)^2` those of two factors, and `y ~ a + b + c` none, as in a Latin square.",
    idea="Each term is credited with the variation that it explains beyond simpler terms, and that is compared with "
    "the residual variation. If every combination occurs equally often, a term's effects are its means less all the "
    "effects that it contains. Otherwise a sum of squares is the drop in the residual sum of squares between two "
    "models, and Types I to III choose those models differently.",
    assumptions=(
        "The errors are independent and normal, with the same variance in every cell.",
        "The interactions left out of the formula are absent.",
    ),
    formulas=(
        ("Balanced, with $m$ observations behind each effect $e_c$", r"S = m \sum_c e_c^2"),
        ("In general", r"S = RSS(\text{without the term}) - RSS(\text{with it})"),
        ("Test statistic", r"F = \frac{S/df}{S_e/df_e}"),
    ),
    results=(
        "With no empty cell, a term's degrees of freedom are the product of its factors' numbers of levels, each "
        "less 1. In general they are the difference of the two models' ranks.",
        "In a balanced design the terms are orthogonal, so the three types agree and the sums add up to $S_T$.",
    ),
    pitfalls=(
        "Read the highest interactions first. A term inside a real interaction is only an average.",
        r"Every row is tested at the level $\alpha$. Among many rows, some are significant by chance.",
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    return r_for_table("formula, d", options["ss_type"])


@method(
    "factorial-anova",
    "Factorial ANOVA",
    chapter="anova",
    topic="Several factors",
    question="Which of several factors and their interactions affect the mean?",
    inputs=(Formula(all_factors=True, help="As in R: y ~ a * b * c. Every column on the right is a factor."),),
    options=(type_option(1), ALPHA),
    asks=("grand_mean", "ss[*]", "ss_error", "ss_total", "df[*]", "df_error", "ms[*]", "ms_error", "F[*]", "p[*]"),
    words=("three-way ANOVA", "multi-way", "Latin square", "2^k design", "aov", "Anova", "plan factoriel"),
    theory=THEORY,
    r=_r,
)
def factorial_anova(sheet: Sheet, formula: Design, ss_type: int, alpha: Symbol) -> None:
    layout = _layout(formula)
    effects = _effects(formula, layout)
    named = ", ".join(f"${ascii_uppercase[at]}$ is {factor.name}" for at, factor in enumerate(layout.factors))
    why = f"Each observation of {layout.y.name} is an overall level, plus an effect of each term, plus a normal error."
    sheet.step("model", "Model and hypotheses", f"{why} The terms are `{lit(formula.formula.right_side)}`. {named}.")
    for note in formula.formula.notes:
        sheet.note(lit(note))
    if effects[_MOST_STATED:]:
        sheet.say("Each term has a null hypothesis of its own, such as $H_{0,A}$: that all its effects are 0.")
    state_hypotheses(sheet, [] if effects[_MOST_STATED:] else effects, alpha)

    why = "A cell $c$ is a combination of levels, with $n_c$ observations $Y_{ck}$. A dot marks a sum over an index."
    sheet.step("means", "Cell means", why)
    cells = cell_means(sheet, layout)
    whole = total_squares(sheet, cells)
    terms = {effect.parts for effect in effects}
    is_hierarchical = all(margins(parts) <= terms for parts in terms)
    is_by_hand = layout.is_balanced and is_hierarchical
    split = (
        by_effects(sheet, cells, effects, whole)
        if is_by_hand
        else by_comparing_models(sheet, cells, effects, whole, ss_type)
    )
    error = error_variance(sheet, split.df_error, split.ss_error)
    tests = tested(sheet, split.rows, error)
    total_row = Source("Total", cells.n - 1, whole) if layout.is_balanced or ss_type == 1 else None
    title = "ANOVA table" if is_by_hand else f"ANOVA table, Type {NUMERALS[ss_type]}"
    show_table(sheet, split.rows, tests, error, total_row, title)
    caveats = interaction_caveat(tests, alpha) + order_caveat(layout, effects, ss_type)
    sheet.conclude(decide_each(sheet, tests, alpha) + caveats)
    check_residuals(sheet, layout.y, Symbol("", split.fitted.value).per_row(layout.cell), layout.cell, error.df, alpha)
    if not layout.empty and is_hierarchical:
        offer_regression(sheet, _with_factors(formula))
    if not sheet.is_rerun:
        _draw(sheet, layout, [test.row.effect for test in sorted(tests, key=lambda test: float(test.p))])


def _layout(design: Design) -> Layout:
    formula = design.formula
    if not formula.intercept or not 0 < len(formula.terms) <= MOST_TERMS or len(formula.variables) > 26:
        raise InputError(
            f"An ANOVA needs an intercept and from 1 to {MOST_TERMS} terms, of at most 26 factors. "
            "Write the formula like y ~ a * b * c."
        )
    factors = []
    for variable in formula.variables:
        value = design.frame.values[variable]
        if not isinstance(value, Factor):
            raise InputError(f"{quoted(variable.name)} is a number, not a factor. For a covariate, use the ANCOVA.")
        factors.append(value)
    y = Variable("Y_{ck}", design.y, design.rows, data=formula.response.is_column, title=design.response)
    return Layout.of(y, factors, "c")


def _with_factors(design: Design) -> str:
    """The formula for a method that takes numbers as numbers."""
    names = {each: f"factor({each.name})" if each.is_column else each.name for each in design.formula.variables}
    terms = (":".join(names[each] for each in term.variables) for term in design.terms)
    return f"{design.formula.response.name} ~ {' + '.join(terms)}"


def _effects(design: Design, layout: Layout) -> list[Effect]:
    effects = []
    for term in design.terms:
        places = sorted(map(design.formula.variables.index, term.variables))
        names = " × ".join(layout.factors[at].name for at in places)
        symbol = "".join(ascii_uppercase[at] for at in places)
        effects.append(crossed_effect(layout, term.name, symbol, places, f"all the effects of {names} are 0"))
    return effects


def _draw(sheet: Sheet, layout: Layout, strongest_first: Sequence[Effect]) -> None:
    y, factors = layout.y, layout.factors
    if len(factors) == 1:
        sheet.figure(
            "common.boxes", "The groups", "Each group's observations, quartiles and mean.", place="headline",
            y=y, y_title=y.title, groups=factors[0].codes, levels=factors[0].labels, x_title=factors[0].title,
        )  # fmt: skip
    in_model = [tuple(sorted(effect.parts)) for effect in strongest_first if len(effect.parts) == 2]
    for place, pair in enumerate((in_model or list(combinations(range(len(factors)), 2)))[:_MOST_PLOTS]):
        two = Layout.of(y, sorted((factors[at] for at in pair), key=len, reverse=True))
        means = total(y, by=two.cell) / Symbol("", two.cell.sizes)
        draw_interaction(sheet, y, means, two.sides[0], two.sides[1], "plots" if place else "headline")
