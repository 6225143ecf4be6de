"""The residual sums of squares of the models that an ANCOVA compares, and its test of equal slopes."""

from collections.abc import Sequence

from ....blocks.decision import judge
from ....distributions import laws
from ....worked import Expr, Sheet, Slip, Symbol, as_expr, total
from .ancova_lines import Lines, Squares, Sums
from .f_tests import Effect
from .submodels import Fitted, Model, Submodels, settled


def fit_models(sheet: Sheet, sums: Sums, lines: Lines, plan: Submodels) -> dict[Model, Fitted]:
    sheet.step(
        "models", "The models to compare",
        "Each model $M$ has a residual sum of squares $RSS$, and a rank $r$, its number of parameters. "
        "The group and the covariate overlap, so it matters which is entered first.",
    )  # fmt: skip
    fits: dict[Model, Fitted] = {}

    def add(model: Model, what: str, rss: Expr, rank: Expr, *slips: Slip) -> None:
        symbol = sheet.let(plan.key(model), what, plan.symbol("RSS", model), settled(rss, sums.overall.yy), *slips)
        fits[model] = Fitted(symbol, Symbol(plan.symbol("r", model), rank.value, count=True))

    group, x, *both = plan.full
    hint = "The part that the line explains has the squared sum of products on top."
    unsquared = Slip("product-not-squared", sums.pooled.yy - sums.pooled.xy / sums.pooled.xx, hint)
    usual: dict[Model, tuple[str, Expr, Expr, Sequence[Slip]]] = {
        (): ("One mean", sums.overall.yy, as_expr(1), ()),
        (group,): ("A mean for each group", sums.pooled.yy, sums.a, ()),
        (x,): ("One line", sums.overall.residual, as_expr(2), ()),
        (group, x): ("Parallel lines", sums.pooled.residual, sums.a + 1, (unsquared,)),
    }
    for model, (what, rss, rank, slips) in usual.items():
        if model in plan.models:
            add(model, what, rss, rank, *slips)
    if both:
        add(plan.full, "Separate lines", total(sums.own.residual), 2 * sums.a)
    if both and plan.ss_type == 3:
        full = fits[plan.full].rss
        rise = total(lines.slopes) ** 2 / total(1 / sums.own.xx)
        add((group, *both), "Lines whose slopes average 0", full + rise, 2 * sums.a - 1)
        add((x, *both), "Lines with a common intercept", full + _intercepts_apart(sheet, sums, lines), sums.a + 1)
        sheet.note(
            "With separate slopes, Type III compares the groups where the covariate is 0, however remote that is."
        )
    plan.show(sheet, fits)
    return fits


def _intercepts_apart(sheet: Sheet, sums: Sums, lines: Lines) -> Expr:
    weights = sheet.column(
        None, "Precision of an intercept", "w_i", 1 / (1 / sums.sizes + sums.x_means**2 / sums.own.xx)
    )
    sheet.table("The intercepts and their precisions", sums.group.index, lines.intercepts, weights)
    common = sheet.let(None, "Common intercept", r"\hat\tau", total(weights * lines.intercepts) / total(weights))
    return total(weights * (lines.intercepts - common) ** 2)


def check_slopes(sheet: Sheet, sums: Sums, parallel: Symbol, slopes: Effect, alpha: Symbol) -> None:
    """A step for the model of parallel lines, which compares it with separate ones."""
    why = "Parallel lines are an assumption. Its test is the drop in $RSS$ when every group gets its own slope."
    sheet.step("slopes", "Are the slopes equal?", f"{why} $H_0$: the slopes are equal.")
    has_slope = sums.own.xx.keys > 0
    count = int(has_slope.sum())
    own = Squares(*(each.take(has_slope) for each in (sums.own.xx, sums.own.xy, sums.own.yy)))
    left = settled(sums.pooled.yy - total(own.xy**2 / own.xx), sums.overall.yy)
    if count < 2 or sums.n.value <= sums.a.value + count or left.value == 0:
        sheet.note("This cannot be tested: it needs two groups with slopes of their own, and residuals about those.")
        return
    k = sheet.let(None, "Number of groups in which the covariate varies", "k", count)
    separate = sheet.let("rss_separate", "Separate lines", "RSS_s", left)
    df1 = sheet.let("df1_slopes", "Degrees of freedom of the slopes", "df_1", k - 1)
    df2 = sheet.let("df2_slopes", "Residual degrees of freedom", "df_2", sums.n - sums.a - k)
    drop = sheet.let("ss_slopes", "Drop in $RSS$", "S", settled(parallel - separate, parallel))
    statistic = sheet.let("statistic_slopes", "Test statistic for equal slopes", "F", (drop / df1) / (separate / df2))
    decision = judge(sheet, statistic, laws.f(df1, df2), alpha, suffix="_slopes", subject="slopes")
    if decision.rejected:
        sheet.warn(f"{slopes.found} ({decision.evidence}), so parallel lines mislead. Switch on the separate slopes.")
