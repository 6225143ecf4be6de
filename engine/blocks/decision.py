"""The end of a test: critical value, p-value, picture and conclusion."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..distributions import laws
from ..distributions.laws import Law
from ..worked import Convention, Expr, Rule, Sheet, Slip, Symbol, compared, number, p_equals, sqrt
from .reversal import EITHER_WILL_DO

RELATIONS = {"two-sided": r"\ne", "less": "<", "greater": ">"}
COMPARISONS = {"two-sided": "differs from", "less": "is less than", "greater": "is greater than"}

NORMAL_FOR_T = "This comes from the normal distribution. The variance is estimated here, so use Student's t."
_DF_SWAPPED = "The two degrees of freedom seem swapped. In $F(\\nu_1, \\nu_2)$ those of the numerator come first."
LOWER_CRITICAL = "lower-critical"
_ABSOLUTE = f"This leaves off the sign. {EITHER_WILL_DO}"
_EXTREME = {"two-sided": "far out in either direction", "less": "small", "greater": "large"}


@dataclass(frozen=True, eq=False)
class Decision:
    """`evidence` is the statistic with its p-value, as prose."""

    p: Symbol
    rejected: bool
    evidence: str
    critical: Symbol | None = None

    def conclude(self, sheet: Sheet, found: str, not_found: str, *more: str) -> None:
        """The sentences have no full stop; `not_found` never claims that H₀ is true. `more` joins the evidence."""
        claim = found if self.rejected else not_found
        sheet.conclude(f"**{claim}** ({', '.join([self.evidence, *more])}).", self.rejected)


def hypotheses(sheet: Sheet, null: str, alternative: str, alpha: Symbol) -> None:
    """Both are prose, without a full stop."""
    sheet.say(rf"$H_0$: {null}. $H_1$: {alternative}. The significance level is $\alpha = {number(alpha, 10)}$.")


def decide(
    sheet: Sheet, statistic: Symbol, law: Law, alpha: Symbol, alternative: str = "greater", *, approximate: bool = False
) -> Decision:
    """The whole last step, with the keys `critical` (or `critical_lower` and `critical_upper`) and `p`."""
    follows = "approximately follows" if approximate else "follows"
    sheet.step(
        "decision",
        "Decision",
        f"If $H_0$ is true, ${statistic.latex}$ {follows} the distribution ${law.latex}$. "
        f"The p-value is the chance of a value at least this {_EXTREME[alternative]}. "
        r"The critical value marks where that chance falls to $\alpha$.",
    )
    return judge(sheet, statistic, law, alpha, alternative)


def judge(
    sheet: Sheet,
    statistic: Symbol,
    law: Law,
    alpha: Symbol,
    alternative: str = "greater",
    suffix: str = "",
    subject: str | None = None,
) -> Decision:
    """`decide` within the current step. A further test on the sheet has a `suffix` on its keys, such as `_fisher`.

    It counts as a variant of the method's test, unless it has a `subject` of its own.
    """
    low, high = _critical_values(sheet, statistic, law, alpha, alternative, suffix)
    p = p_value(sheet, f"p{suffix}", statistic, law, alternative)
    rejected = p.value <= alpha.value
    drawn_low: Expr | None = low
    if low is None and high is not None:
        by_symmetry = alternative == "two-sided"
        comparison = compared(abs(statistic) if by_symmetry else statistic, high)
        drawn_low = -high if by_symmetry else None
    elif low is not None and (high is None or statistic.value <= low.value):
        comparison = compared(statistic, low, equal_is_less=True)
    else:
        assert low is not None and high is not None
        between = f"${statistic.latex} = {statistic}$ lies between the critical values"
        comparison = compared(statistic, high) if rejected else between
    sheet.say(f"{comparison}, and {compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    variant = "the normal approximation" if law.kind == "normal" else f"the test by ${law.latex}$"
    sheet.decide_by(Rule(variant, p, statistic, drawn_low, high, subject))
    sheet.figure(
        "nulls.density",
        "The statistic under H₀",
        f"The density of ${law.latex}$. The shaded rejection region has probability {number(alpha, 10)}.",
        kind=law.kind, df=law.df, statistic=statistic, low=drawn_low, high=high,
    )  # fmt: skip
    name = law.latex if law.df else statistic.latex
    return Decision(p, rejected, f"${name} = {statistic}$, ${p_equals(p)}$", low if high is None else high)


def ruling(rejected: bool) -> str:
    if rejected:
        return "**reject** $H_0$."
    return "**do not reject** $H_0$. That does not prove it: the data are merely consistent with it."


def p_value(
    sheet: Sheet, key: str | None, statistic: Symbol, law: Law, alternative: str = "greater", *,
    label: str = "p-value", symbol: str = "p", worked: int = 0,
) -> Symbol:  # fmt: skip
    """With the usual slips. If `statistic` is a column, so is the result, and `symbol` needs its index letter.

    `worked` is then the entry that is written out.
    """
    p = law.p_value(statistic, alternative)
    if alternative == "two-sided":
        slips = [Slip("one-tail", p / 2, "This is one tail only. The test is two-sided, so both tails count.")]
    else:
        slips = [Slip("wrong-tail", 1 - p, "This is the area on the other side of the statistic: the wrong tail.")]
        if law.is_symmetric:
            two_sided = law.p_value(statistic, "two-sided")
            slips.append(Slip("two-tails", two_sided, "This is the two-sided p-value, but $H_1$ names one direction."))
    slips += [Slip(id, other.p_value(statistic, alternative), hint) for id, other, hint in _mistaken_laws(law)]
    sheet.lookalike(statistic, *_written_for(statistic, law, alternative))
    if statistic.shape:
        return sheet.column(key, label, symbol, p, *slips, worked=[worked])
    return sheet.let(key, label, symbol, p, *slips)


def _written_for(statistic: Symbol, law: Law, alternative: str) -> Iterator[Slip]:
    if law.is_symmetric and alternative == "two-sided":
        yield Convention("absolute-value", abs(statistic), _ABSOLUTE)
    if law.kind == "t":
        yield Slip("f-for-t", statistic**2, "This is $F$, the square of the $t$ statistic.")
    if law.kind == "f" and not law.df[0].shape and law.df[0].value == 1:
        yield Slip("t-for-f", sqrt(statistic), "This is the $t$ statistic. $F$ is its square.")


def upper_quantile(
    sheet: Sheet, key: str | None, label: str, symbol: str, law: Law, alpha: Expr, two_sided: bool
) -> Symbol:
    """The quantile that leaves α, or α/2, above it, with the usual slips."""
    level, other = (1 - alpha / 2, 1 - alpha) if two_sided else (1 - alpha, 1 - alpha / 2)
    if two_sided:
        slips = [Slip("alpha-not-halved", law.quantile(other), r"This is one-sided. Two tails get $\alpha/2$ each.")]
    else:
        slips = [Slip("alpha-halved", law.quantile(other), r"Only one tail counts here, so $\alpha$ is not halved.")]
    if not law.is_symmetric:
        hint = "This quantile cuts off the lower tail. It is large values that speak against $H_0$."
        slips.append(Slip("wrong-tail", law.quantile(1 - level), hint))
    slips += [Slip(id, mistaken.quantile(level), hint) for id, mistaken, hint in _mistaken_laws(law)]
    quantile = sheet.let(key, label, symbol, law.quantile(level), *slips)
    return allow_lower_critical(sheet, quantile) if two_sided and law.is_symmetric else quantile


def allow_lower_critical(sheet: Sheet, critical: Symbol) -> Symbol:
    """For a two-sided test whose critical values differ only in their sign. Gives `critical` back."""
    sheet.lookalike(critical, Convention(LOWER_CRITICAL, -critical, "This is the lower of the two critical values."))
    return critical


def _mistaken_laws(law: Law) -> list[tuple[str, Law, str]]:
    if law.kind == "t":
        return [("normal-for-t", laws.normal(), NORMAL_FOR_T)]
    return [("df-swapped", laws.f(*reversed(law.df)), _DF_SWAPPED)] if law.kind == "f" else []


def _critical_values(
    sheet: Sheet, statistic: Symbol, law: Law, alpha: Symbol, alternative: str, suffix: str
) -> tuple[Symbol | None, Symbol | None]:
    key, label, symbol = f"critical{suffix}", "Critical value", "c"
    if law.kind == "normal":
        label += ", a quantile of the standard normal distribution (also written $z$)"
    if alternative == "less":
        halved = Slip("alpha-halved", law.quantile(alpha / 2), r"Only one tail counts here, so $\alpha$ is not halved.")
        low = sheet.let(key, label, symbol, law.quantile(alpha), halved)
        if law.is_symmetric:
            sheet.lookalike(low, Convention("unsigned", -low, "Printed tables give it without the minus sign."))
        return low, None
    if alternative == "greater" or law.is_symmetric:
        return None, upper_quantile(sheet, key, label, symbol, law, alpha, alternative == "two-sided")
    whole = Slip("alpha-not-halved", law.quantile(alpha), r"This is one-sided. Two tails get $\alpha/2$ each.")
    low = sheet.let(f"critical_lower{suffix}", "Lower critical value", "c_1", law.quantile(alpha / 2), whole)
    return low, upper_quantile(sheet, f"critical_upper{suffix}", "Upper critical value", "c_2", law, alpha, True)
