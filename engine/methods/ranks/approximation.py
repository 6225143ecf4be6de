"""The normal approximation to a rank statistic, with and without its corrections."""

from dataclasses import dataclass
from fractions import Fraction

from ...blocks.decision import p_value, upper_quantile
from ...blocks.reversal import EITHER_WILL_DO
from ...distributions import laws
from ...worked import Convention, Expr, Rule, Sheet, Slip, Symbol, compared, sqrt


@dataclass(frozen=True, eq=False)
class Approximation:
    z: Symbol
    p: Symbol


def normal_step(sheet: Sheet, statistic: Symbol) -> None:
    sheet.step(
        "normal",
        "Normal approximation",
        f"In large samples ${statistic.latex}$ is nearly normal under $H_0$. Subtracting its mean and dividing by its "
        "standard deviation gives a statistic $U$ (also called $z$) that is nearly $N(0, 1)$.",
    )


def approximations(
    sheet: Sheet, statistic: Symbol, mean: Symbol, variance: Symbol, alpha: Symbol, alternative: str,
    untied_variance: Symbol | None = None,
) -> dict[str, Approximation]:  # fmt: skip
    """By variant: `normal`, `continuity`, and if there are ties `uncorrected`."""
    law, gap = laws.normal(), statistic - mean
    corrected = _towards_the_mean(gap, alternative)
    others = [
        Slip("variance-not-rooted", gap / variance, "This divides by the variance. Divide by its square root."),
        Convention("continuity", corrected / sqrt(variance), "This has the continuity correction, as R applies it."),
    ]
    if untied_variance is not None:
        others.append(Convention("ties-ignored", gap / sqrt(untied_variance), "This leaves out the tie correction."))
    z = sheet.let("z", "Standardized statistic", "U", gap / sqrt(variance), *others)
    p = p_value(sheet, "p_normal", z, law, alternative, label="Approximate p-value", symbol=r"p_{\text{normal}}")
    _against_the_quantile(sheet, z, p, alpha, alternative)
    found = {"normal": Approximation(z, p)}

    def variant(name: str, words: str, subscript: str, formula: Expr) -> None:
        other = sheet.let(f"z_{name}", f"Standardized statistic {words}", f"U_{subscript}", formula)
        tail = sheet.let(f"p_{name}", f"p-value {words}", f"p_{subscript}", law.p_value(other, alternative))
        found[name] = Approximation(other, tail)

    sheet.say(
        f"${statistic.latex}$ moves in steps, and the normal curve does not. The continuity correction allows for "
        "that by giving up half a step."
    )
    variant("continuity", "with the continuity correction", "c", corrected / sqrt(variance))
    if untied_variance is not None:
        variant("uncorrected", "with neither correction", "0", gap / sqrt(untied_variance))
    if alternative == "two-sided":
        hint = f"This standardizes the other count or rank sum, so only the sign differs. {EITHER_WILL_DO}"
        for each in found.values():
            for target in dict.fromkeys([z, each.z]):
                sheet.lookalike(target, Convention("other-sum", -each.z, hint))
    return found


def _towards_the_mean(gap: Expr, alternative: str) -> Expr:
    if alternative == "two-sided" and gap.value == 0:
        return gap
    is_upper = alternative == "greater" or (alternative == "two-sided" and gap.value > 0)
    return gap - Fraction(1, 2) if is_upper else gap + Fraction(1, 2)


def _against_the_quantile(sheet: Sheet, z: Symbol, p: Symbol, alpha: Symbol, alternative: str) -> None:
    label = "Critical value, a quantile of the standard normal distribution"
    bound = upper_quantile(sheet, "critical_normal", label, "c", laws.normal(), alpha, alternative == "two-sided")
    if alternative == "less":
        comparison = compared(z, -bound, equal_is_less=True)
    else:
        comparison = compared(abs(z) if alternative == "two-sided" else z, bound)
    sheet.say(f"{comparison}, so the approximation {'rejects' if p.value <= alpha.value else 'does not reject'} $H_0$.")
    low, high = None if alternative == "greater" else -bound, None if alternative == "less" else bound
    sheet.decide_by(Rule("the normal approximation", p, z, low, high))
    if alternative == "less":
        sheet.lookalike(bound, Convention("with-its-sign", -bound, "This is the lower quantile, with its minus sign."))
    sheet.figure(
        "nulls.density", "The normal approximation", "The density of $N(0, 1)$, with the rejection region shaded.",
        place="plots", kind="normal", df=(), statistic=z, low=low, high=high,
    )  # fmt: skip
