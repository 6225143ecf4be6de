"""The power of a planned t test or one-way ANOVA, and the sample size it needs."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ...blocks.decision import upper_quantile
from ...declaration import ALPHA, ALTERNATIVE, Choice, Integer, Number, NumberList, RCode, method
from ...distributions import laws
from ...errors import InputError
from ...worked import Call, Expr, Index, Sheet, Slip, Symbol, minimum, percent, sqrt, total
from . import theory
from .noncentral import LARGEST_SIZE, Plan, f_above, t_above, t_below

_TESTS = {"two-sample": "two-sample t test", "one-sample": "one-sample or paired t test", "anova": "one-way ANOVA"}
_FOR_T = {"test": ("one-sample", "two-sample")}
_LARGEST_SHIFT = 1000
_TYPE_I = r"The critical value is set so that a Type I error, rejecting a true $H_0$, has chance $\alpha$."
_TYPE_II = (
    "With the effect present, the statistic has the noncentral distribution ${}$. "
    "The power is its chance of falling in the rejection region."
)
OPTIONS = (
    Choice("test", "Planned test", "two-sample", _TESTS),
    Integer("n", "Observations per group", 10, 2, LARGEST_SIZE, help="For a paired test, the number of pairs."),
    Number("difference", "True difference", 1, r"\Delta", when=_FOR_T, help="How far the truth lies from H₀."),
    NumberList("means", "True group means", [0, 0.5, 1], when={"test": ("anova",)}),
    Number("sd", "Standard deviation σ", 1, r"\sigma", above=0, help="Within a group; for pairs, of the differences."),
    replace(ALTERNATIVE, when=_FOR_T),
    ALPHA,
    Number(
        "target", "Wanted power", 0.8, r"1 - \beta", above=0, below=1, help="The sample size is found for this power."
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    if options["test"] == "anova":
        code = """
            plan <- function(...) power.anova.test(length(means), between.var = var(means), within.var = sd^2,
                                                   sig.level = alpha, ...)"""
    else:
        sided = "two.sided" if options["alternative"] == "two-sided" else "one.sided"
        sign, kind = "-" * (options["alternative"] == "less"), options["test"].replace("-", ".")
        code = f"""
            plan <- function(...) power.t.test(delta = {sign}difference, sd = sd, sig.level = alpha,
                                               type = "{kind}", alternative = "{sided}", strict = TRUE, ...)"""
    code += """
            (found <- plan(n = n))
            try(ceiling(plan(power = target)$n))"""
    note = "Without `strict = TRUE`, `power.t.test` leaves out rejections in the far tail."
    return RCode(code, {"power": "found$power"}, note=note * (options["test"] != "anova"))


@method(
    "power",
    "Power and sample size",
    chapter="basics",
    topic="t tests and power",
    question="How likely is my test to find a real effect, and how many observations do I need?",
    options=OPTIONS,
    asks=("effect", "noncentrality", "critical", "power", "beta", "n_needed"),
    words=(
        "type I error", "type II error", "beta", "sample size", "noncentral", "effect size", "power.t.test",
        "power.anova.test", "síla testu", "chyba druhého druhu", "rozsah výběru", "puissance",
    ),
    theory=theory.POWER,
    r=_r,
)  # fmt: skip
def power(
    sheet: Sheet, test: str, n: int, difference: Symbol, means: list[Fraction], sd: Symbol, alternative: str,
    alpha: Symbol, target: Symbol,
) -> None:  # fmt: skip
    why = (
        rf"Power depends on the true effect, so we must suppose one. We plan a {_TESTS[test]} at the level "
        rf"$\alpha = {alpha:15}$, on normal data with standard deviation $\sigma = {sd:15}$."
    )
    sheet.step("effect", "The effect to be found", why)
    unit = "observations" if test == "one-sample" else "observations per group"
    size = sheet.let(None, f"Number of {unit}", "n", n)
    if test == "anova":
        plan, chance = _f_test(sheet, means, sd, size, alpha)
    else:
        plan, chance = _t_test(sheet, 1 if test == "one-sample" else 2, difference, sd, size, alpha, alternative)
    swapped = Slip("beta-for-power", 1 - chance, r"This is $\beta$, the chance of missing the effect.")
    found = sheet.let("power", "Power", r"\text{power}", minimum(chance, 1) if chance.value > 1 else chance, swapped)
    if found.value < 1 - 1e-9:
        sheet.let("beta", "Chance of a Type II error: not rejecting a false $H_0$", r"\beta", 1 - found)
    else:
        sheet.note(r"The chance $\beta$ of a Type II error is below 10⁻⁹, too small to be worked out reliably.")
    if plan.effect == 0:
        sheet.warn(r"With no effect $H_0$ is true, so this is the chance $\alpha$ of a Type I error.")
    elif plan.alternative == ("less" if plan.effect > 0 else "greater"):
        sheet.warn("The true difference lies on the other side from the alternative. Check its sign.")
    shown = percent(found) if found.value < 0.9995 else f"over {percent(0.999)}"
    needed = _sample_size(sheet, plan, n, alpha, target, unit)
    power_is = f"**With {n} {unit}, the power is {shown}**: the chance that the test rejects $H_0$."
    sheet.conclude(f"{power_is} {needed}".rstrip())


def _t_test(
    sheet: Sheet, groups: int, difference: Symbol, sd: Symbol, n: Symbol, alpha: Symbol, alternative: str
) -> tuple[Plan, Expr]:
    unrooted = Slip("variance-for-sd", difference / sd**2, "Divide by the standard deviation, not by the variance.")
    label = r"Cohen's effect size: the true difference $\Delta$ in standard deviations"
    d = sheet.let("effect", label, "d", difference / sd, unrooted)
    hint = "This treats the design as one sample. A difference of two means has twice the variance."
    formula, slips = (d * sqrt(n), []) if groups == 1 else (d * sqrt(n / 2), [Slip("one-sample", d * sqrt(n), hint)])
    shift = sheet.let("noncentrality", "Noncentrality: the same in standard errors", r"\delta", formula, *slips)
    _require_moderate(abs(float(shift)))
    sheet.step("critical", "When the test rejects", _TYPE_I)
    df = sheet.let("df", "Degrees of freedom", r"\nu", n - 1 if groups == 1 else 2 * n - 2)
    law = laws.t(df)
    if alternative == "less":
        critical = sheet.let("critical", "Critical value", "c", law.quantile(alpha))
    else:
        critical = upper_quantile(sheet, "critical", "Critical value", "c", law, alpha, alternative == "two-sided")
    low = {"two-sided": -critical, "less": critical, "greater": None}[alternative]
    high = None if alternative == "less" else critical
    sheet.step("power", "Power", _TYPE_II.format(r"t'(\nu, \delta)"))
    tails: list[Expr] = [] if high is None else [Call(r"P[t'(#2, #3) \ge #1]", (high, df, shift), t_above)]
    tails += [] if low is None else [Call(r"P[t'(#2, #3) \le #1]", (low, df, shift), t_below)]
    _draw_errors(sheet, [df], shift, low, high)
    return Plan(groups, float(d), float(alpha), alternative), sum(tails[1:], tails[0])


def _f_test(sheet: Sheet, means: list[Fraction], sd: Symbol, n: Symbol, alpha: Symbol) -> tuple[Plan, Expr]:
    if len(means) < 2:
        raise InputError("ANOVA compares at least two groups. Type the true mean of each, parted by spaces.")
    index = Index.numbered("i", "group", len(means))
    mu = Symbol(r"\mu_i", np.array(means, dtype=object), index, data=True)
    sheet.table("The supposed true means", index, mu)
    a = sheet.let(None, "Number of groups", "a", len(means))
    centre = sheet.let(None, "Their average", r"\bar\mu", total(mu) / a)
    squares = sheet.let(None, "Their sum of squares", "S", total((mu - centre) ** 2))
    f = sheet.let("effect", "Cohen's effect size", "f", sqrt(squares / a) / sd)
    slip = Slip("size-left-out", squares / sd**2, "Each group counts once for every observation in it.")
    shift = sheet.let("noncentrality", "Noncentrality", r"\lambda", n * squares / sd**2, slip)
    _require_moderate(float(shift) ** 0.5)
    sheet.step("critical", "When the test rejects", _TYPE_I)
    df1 = sheet.let("df1", "Degrees of freedom between groups", r"\nu_1", a - 1)
    df2 = sheet.let("df2", "Degrees of freedom within groups", r"\nu_2", a * (n - 1))
    critical = upper_quantile(sheet, "critical", "Critical value", "c", laws.f(df1, df2), alpha, False)
    sheet.step("power", "Power", _TYPE_II.format(r"F'(\nu_1, \nu_2, \lambda)"))
    _draw_errors(sheet, [df1, df2], shift, None, critical)
    chance = Call(r"P[F'(#2, #3, #4) \ge #1]", (critical, df1, df2, shift), f_above)
    return Plan(len(means), float(f), float(alpha), None), chance


def _require_moderate(shift: float) -> None:
    if shift > _LARGEST_SHIFT:
        raise InputError(
            f"The effect is more than {_LARGEST_SHIFT:,} standard errors, so no usual test could miss it. "
            "Check that the means and the standard deviation are in the same units, or lower the sample size."
        )


def _draw_errors(sheet: Sheet, df: list[Symbol], shift: Symbol, low: Expr | None, high: Expr | None) -> None:
    sheet.figure(
        "basics.two_errors", "The two kinds of error",
        r"If $H_0$ is true, the test rejects it with chance $\alpha$. If the supposed effect is there, the test misses "
        r"it with chance $\beta$. Moving the critical value trades one for the other.",
        place="headline", df=df, shift=shift, low=low, high=high,
    )  # fmt: skip


def _first_guess(sheet: Sheet, plan: Plan, alpha: Symbol, target: Symbol) -> None:
    sheet.say(r"Normal quantiles $u$ give a start by hand. They treat $\sigma$ as known, so it tends to fall short.")
    normal, tail = laws.normal(), alpha / 2 if plan.alternative == "two-sided" else alpha
    guess = ((normal.quantile(1 - tail) + normal.quantile(target)) / Symbol("d", plan.effect)) ** 2
    sheet.let(None, "First guess", "n_0", guess if plan.groups == 1 else 2 * guess)


def _sample_size(sheet: Sheet, plan: Plan, n: int, alpha: Symbol, target: Symbol, unit: str) -> str:
    why = f"No formula gives the size exactly, so search for the least one with a power of {percent(target, 8)}."
    sheet.step("size", "How many observations?", why)
    needed = plan.size_for(float(target))
    if needed is None:
        sheet.note(f"Even {LARGEST_SIZE:,} {unit} would not reach that power.")
        return ""
    if plan.alternative is not None and target.value > max(0.5, alpha.value):
        _first_guess(sheet, plan, alpha, target)
    tried = range(max(2, needed - 2), needed + 2)
    sheet.grid("The power near that size", ("$n$", "Power"), [(each, plan.power(each)) for each in tried])
    sheet.let("n_needed", f"Least number of {unit}", r"n_{\min}", needed)
    if not sheet.is_rerun:
        sizes = np.unique(np.linspace(2, max(2 * needed, n + 5), 40).round().astype(int))
        sheet.figure(
            "basics.power_curve", "Power against sample size", "Each further observation adds less near the top.",
            sizes=sizes, powers=[plan.power(int(each)) for each in sizes], planned=n, needed=needed, target=target,
            x_title=unit.capitalize(),
        )  # fmt: skip
    return f"A power of {percent(target, 8)} takes {needed} {unit}."
