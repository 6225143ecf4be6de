"""Analysis of covariance."""

from ....blocks.anova_table import Source
from ....blocks.groups import GROUP, RESPONSE, require_groups
from ....blocks.interval import confidence_interval
from ....blocks.pairs import MOST_COMPARED, all_pairs, differences
from ....blocks.pairs_means import PROCEDURES, compare_pairs
from ....declaration import ALPHA, Choice, Factor, Flag, Level, Numbers, Variable, method
from ....declaration.typed import stored
from ....distributions import laws
from ....errors import InputError
from ....worked import Sheet, Slip, Symbol, lit, sqrt
from .ancova_lines import CONSTRAINTS, Lines, Sums, fit_lines, group_sums, parameters
from .ancova_models import check_slopes, fit_models
from .ancova_theory import THEORY, r_code
from .f_tests import Effect, Error, decide_each, error_variance, show_table, state_hypotheses, tested
from .submodels import NUMERALS, Submodels, type_option
from .trust import check_residuals, model_formula, offer_regression
from .twoway_pairs import SUFFIX
from .unbalanced import residual_df

_MOST_CONCLUDED = 4
_PROCEDURES = {name: PROCEDURES[name] for name in ("tukey", "scheffe", "bonferroni", "none")}


@method(
    "ancova",
    "Analysis of covariance",
    chapter="anova",
    topic="Several factors",
    question="Do groups differ once a measured covariate is allowed for?",
    inputs=(RESPONSE, GROUP, Numbers("x", "Covariate", "x_{ij}", help="The measured quantity to adjust for.")),
    options=(
        Flag("interaction", "A separate slope for each group", False),
        type_option(2),
        Choice("constraint", "Constraint on the effects", "reference", CONSTRAINTS, convention=True),
        Level("reference", "Reference group", None, help="The first, if none.", when={"constraint": ("reference",)}),
        Choice("adjust", "Compare the adjusted means by", "tukey", _PROCEDURES),
        ALPHA,
    ),
    asks=(
        "common_slope", "slope[*]", "intercept[*]", "ss[*]", "ss_error", "df[*]", "df_error", "ms_error", "F[*]",
        "critical[*]", "p[*]", "adjusted_mean[*]", "statistic_slopes",
    ),
    words=(
        "ANCOVA", "covariate", "parallel lines", "equal slopes", "adjusted means", "least-squares means", "emmeans",
        "analyse de la covariance", "analýza kovariance",
    ),
    theory=THEORY,
    r=r_code,
)  # fmt: skip
def ancova(
    sheet: Sheet, y: Variable, group: Factor, x: Variable, interaction: bool, ss_type: int, constraint: str,
    reference: int | None, adjust: str, alpha: Symbol,
) -> None:  # fmt: skip
    require_groups(group)
    if len(y) <= (2 * len(group) if interaction else len(group) + 1):
        raise InputError(
            f"The lines need more than {len(y)} observations, or no degrees of freedom are left for the residuals. "
            f"Add observations{', or switch off the separate slopes' * interaction}."
        )
    effects = _effects(y, group, x, interaction, ss_type)
    plan, slope = Submodels(effects[: 2 + interaction], ss_type), r"\beta_i" if interaction else r"\beta"
    why = rf"In group $i$ of {group.name} (factor $A$), {y.name} follows a line in {x.name} ($x$), with an error."
    sheet.step("model", "Model and hypotheses", why)
    sheet.formula(
        "", rf"Y_{{ij}} = \tau_i + {slope} x_{{ij}} + \varepsilon_{{ij}}, \quad \varepsilon_{{ij}} \sim N(0, \sigma^2)"
    )
    state_hypotheses(sheet, plan.full, alpha)

    sums = group_sums(sheet, y, group, x)
    lines = fit_lines(sheet, sums, interaction)
    sheet.figure(
        "designs.group_lines", "The lines", "The adjusted means are the heights of the lines at the vertical rule.",
        place="headline", x=x, y=y, groups=group.codes, levels=group.labels, intercepts=lines.intercepts,
        slopes=lines.slopes, centre=sums.centre, x_title=x.title, y_title=y.title,
    )  # fmt: skip
    parameters(sheet, sums, lines, constraint, reference or 0)
    fits = fit_models(sheet, sums, lines, plan)
    rows, full = plan.drops(sheet, fits), fits[plan.full]
    ss_error = sheet.let("ss_error", "Residual sum of squares", "S_e", full.rss)
    slip = Slip("slope-not-counted", sums.n - sums.a, "Every slope uses up a degree of freedom too.")
    df_error = residual_df(sheet, sums.n, sums.n - full.rank, slip)
    if ss_error.value == 0:
        sheet.note("With no residual variation there is nothing to test against, so the tests are left out.")
        sheet.table("Adjusted means", group.index, sums.y_means, _adjusted_means(sheet, sums, lines))
        sheet.conclude(f"**The lines fit every value of {y.name} exactly**, so nothing can be tested.")
        return
    error = error_variance(sheet, df_error, ss_error)
    tests = tested(sheet, rows, error)
    whole = Source("Total", sums.n - 1, sums.overall.yy) if ss_type == 1 else None
    show_table(sheet, rows, tests, error, whole, f"ANOVA table, Type {NUMERALS[ss_type]}")
    conclusion = decide_each(sheet, tests, alpha)
    if interaction and tests[-1].rejects(alpha):
        conclusion += f" With unequal slopes, the gap between the groups changes with {x.name}."
    if not interaction:
        check_slopes(sheet, sums, ss_error, effects[2], alpha)
    means = _adjusted_means(sheet, sums, lines)
    _compare(sheet, sums, lines, means, error, y, adjust, alpha)
    if len(group) <= _MOST_CONCLUDED:
        listed = ", ".join(f"{lit(label)} {means[at]}" for at, label in enumerate(group.labels))
        conclusion += f" Adjusted to {x.name} = {sums.centre}, the means are: {listed}."
    sheet.conclude(conclusion)

    fitted = sums.y_means.per_row(group) + lines.slopes.per_row(group) * (x - sums.x_means.per_row(group))
    check_residuals(sheet, y, fitted, group, df_error, alpha, "groups")
    same = {"y": y.title, "group": group.title, "alpha": stored(alpha.value)}
    if interaction or (sums.own.xx.keys.all() and len(y) > 2 * len(group)):
        other = "Fit parallel lines" if interaction else "Fit a separate slope for each group"
        sheet.link(other, "ancova", **same, x=x.title, interaction=not interaction, ss_type=ss_type)
    sheet.link(f"Compare the groups without {x.name}", "oneway-anova", **same)
    if len(group) <= MOST_COMPARED:
        offer_regression(sheet, model_formula(y, [group, x], "*" if interaction else "+"))


def _effects(y: Variable, group: Factor, x: Variable, interaction: bool, ss_type: int) -> list[Effect]:
    where = f"at the same {x.name}"
    if ss_type == 1:
        where = f"when {x.name} is ignored"
    elif ss_type == 3 and interaction:
        where = f"where {x.name} is 0"
    mean, between = f"mean {y.name}", f"between the groups of {group.name}"
    return [
        Effect(
            "group", "A", frozenset([0]), group.name, f"the groups have the same {mean} {where}",
            f"The {mean} differs {between} {where}", f"The data do not show a difference {between} {where}",
        ),
        Effect(
            "x", "x", frozenset([1]), x.name, f"the {'average ' * interaction}slope is 0",
            f"Within the groups, {y.name} changes with {x.name}",
            f"The data do not show that {y.name} changes with {x.name} within the groups",
        ),
        Effect(
            "group:x", "Ax", frozenset([0, 1]), f"{group.name} × {x.name}", r"all the slopes $\beta_i$ are equal",
            f"The slope of {x.name} differs {between}", "The data do not show that the slopes differ",
        ),
    ]  # fmt: skip


def _adjusted_means(sheet: Sheet, sums: Sums, lines: Lines) -> Symbol:
    why = (
        "Each group's mean is moved along its line to the grand mean of the covariate, so that all are compared there."
    )
    sheet.step("adjusted", "Adjusted means", why)
    shift = (lines.slopes if lines.common is None else lines.common) * (sums.x_means - sums.centre)
    slip = Slip("adjusted-wrong-way", sums.y_means + shift, "The adjustment has the wrong sign.")
    return sheet.column("adjusted_mean", "Adjusted mean", r"\tilde Y_i", sums.y_means - shift, slip)


def _compare(
    sheet: Sheet, sums: Sums, lines: Lines, means: Symbol, error: Error, y: Variable, adjust: str, alpha: Symbol
) -> None:
    squares = sums.own.xx if lines.common is None else sums.pooled.xx
    variance = error.mean_square * (1 / sums.sizes + (sums.x_means - sums.centre) ** 2 / squares)
    se = sheet.column("se", "Standard error of the adjusted mean", "SE_i", sqrt(variance))
    bounds = confidence_interval(
        sheet, means, se, laws.t(error.df), alpha, of="the adjusted mean", symbols=("L_i", "U_i")
    )
    assert bounds.lower is not None and bounds.upper is not None
    sheet.table("Adjusted means", sums.group.index, sums.y_means, means, se, bounds.lower, bounds.upper)
    if len(sums.group) > MOST_COMPARED:
        sheet.note(f"Pairs are compared among at most {MOST_COMPARED} groups, so they are left out.")
        return
    why = "The uncertainty of the slope adds to that of the two means."
    if lines.common is None:
        why = "The lines are not parallel, so these differences hold only at the grand mean of the covariate."
    sheet.step("pairs", "Which adjusted means differ?", why)
    pairs = all_pairs(sums.group.index)
    difference = differences(sheet, pairs, means, f"difference{SUFFIX}")
    if lines.common is None:
        first, second = pairs.sides(se)
        variance = first**2 + second**2
    else:
        (n1, n2), (x1, x2) = pairs.sides(sums.sizes), pairs.sides(sums.x_means)
        variance = error.mean_square * (1 / n1 + 1 / n2 + (x1 - x2) ** 2 / squares)
    se = sheet.column(f"se{SUFFIX}", "Standard error", "SE_k", sqrt(variance), index=pairs.index)
    compared = compare_pairs(
        sheet, pairs, means, difference, se, error.df, alpha, adjust,
        response=f"{y.title} (adjusted)", suffix=SUFFIX, headline=False,
    )  # fmt: skip
    sheet.say(compared.finding)
