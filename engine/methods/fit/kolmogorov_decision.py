"""The decision of a Kolmogorov–Smirnov test, by the exact distribution and by the large-sample one."""

from typing import Any

from ...blocks.decision import Decision, ruling
from ...distributions import kolmogorov
from ...worked import Call, Convention, Expr, Rule, Sheet, Slip, Symbol, compared, exp, ln, p_equals, sqrt

HELP = "As in R, “greater” says that {} distribution function lies above that of {}: its values tend to be smaller."
_LARGE_SAMPLE = "This comes from the large-sample formula."


def _limit(scaled: Any) -> float:
    return kolmogorov.limiting_tail(float(scaled))


def decide_on_distance(
    sheet: Sheet, d: Symbol, size: Symbol, critical: Expr | None, tail: Expr | None, alpha: Symbol, alternative: str
) -> Decision:
    """`size` is n, or what stands for it with two samples. `critical` and `tail` are exact, or None if unavailable."""
    why = "A large gap speaks against $H_0$. How large it gets by chance is the same for every continuous distribution."
    sheet.step("decision", "Decision", why)
    is_two_sided = alternative == "two-sided"
    rough_critical = sqrt(1 / (2 * size) * ln((2 if is_two_sided else 1) / alpha))
    rough_tail: Expr = exp(-(2 * size * d**2))
    if is_two_sided:
        rough_tail = Call(r"P[\mathcal{K} \ge #1]", (sqrt(size) * d,), _limit)
    exact = p = None
    if critical is not None:
        convention = Convention("large-sample", rough_critical, _LARGE_SAMPLE)
        exact = sheet.let("critical", "Exact critical value", "c", critical, convention)
    if tail is not None:
        slips: list[Slip] = [Convention("large-sample", rough_tail, _LARGE_SAMPLE)]
        slips.append(Slip("wrong-tail", 1 - tail, "This is the chance of a smaller gap, not of a larger one."))
        p = sheet.let("p_exact", "Exact p-value", r"p_{\text{exact}}", tail, *slips)
    sheet.say(
        "From about 30 observations, a large-sample formula can replace the tables."
        + rf" There $\sqrt{{{size.latex}}}\,D$ has Kolmogorov's distribution $\mathcal{{K}}$." * is_two_sided
    )
    other_sides = sqrt(1 / (2 * size) * ln((1 if is_two_sided else 2) / alpha))
    rough = sheet.let(
        "critical_asymptotic", "Large-sample critical value", r"c_{\infty}", rough_critical,
        Slip("sides-mixed", other_sides, r"Two-sided, the logarithm is of $2/\alpha$. One-sided, it is of $1/\alpha$."),
        Slip("common-logarithm", rough_critical / sqrt(ln(10)), "Use the natural logarithm, not that to base 10."),
    )  # fmt: skip
    rough_p = sheet.let("p_asymptotic", "Large-sample p-value", r"p_{\infty}", rough_tail)
    if p is not None:
        sheet.decide_by(Rule("the exact test", p, d, high=exact))
    sheet.decide_by(Rule("the large-sample formula", rough_p, d, high=rough))
    kind, bound, deciding = ("large-sample", rough, rough_p) if p is None else ("exact", exact, p)
    p = sheet.let("p", f"The p-value we decide by ({kind})", "p", deciding)
    against = "" if bound is None else f"{compared(d, bound)}, and "
    sheet.say(f"{against}{compared(p, alpha, equal_is_less=True)}: {ruling(p.value <= alpha.value)}")
    if (rough_p.value <= alpha.value) != (p.value <= alpha.value):
        sheet.note("The large-sample formula would decide the other way. The exact result is the one to report.")
    if not is_two_sided and p.value <= alpha.value:
        sheet.note(
            "A one-sided test shows only that one curve lies above the other somewhere. If they cross in the plot, as "
            "they do when the spreads differ, the values are not larger or smaller throughout."
        )
    return Decision(p, p.value <= alpha.value, f"$D = {d}$, ${p_equals(p)}$", exact)
