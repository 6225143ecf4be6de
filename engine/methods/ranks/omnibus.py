"""What the tests of several groups share: the χ² decision, and the exact distribution beside it."""

from ...blocks.decision import Decision, judge
from ...blocks.exact_test import EXACT_TEST, draw_null, exact_p
from ...declaration import Flag
from ...distributions import laws
from ...distributions.discrete import DiscreteNull
from ...worked import Rule, Sheet, Slip, Symbol, p_equals
from .variants import Variant

CORRECT_TIES = Flag(
    "correct_ties",
    "Tie correction",
    True,
    convention=True,
    help="R and scipy always correct for ties. By hand it is often skipped when there are few.",
)


def degrees_of_freedom(sheet: Sheet, a: Symbol) -> Symbol:
    hint = "This is the number of groups. Their total is fixed, which uses up one degree of freedom."
    return sheet.let("df", "Degrees of freedom", r"\nu", a - 1, Slip("groups-for-df", a, hint))


def chi_square_decision(sheet: Sheet, statistic: Symbol, df: Symbol, alpha: Symbol) -> Decision:
    law = laws.chi_square(df)
    sheet.step(
        "decision",
        "Decision",
        f"If $H_0$ is true, ${statistic.latex}$ follows approximately the distribution ${law.latex}$, the more closely "
        "the more data there are. Large values speak against $H_0$.",
    )
    return judge(sheet, statistic, law, alpha)


def corrected_or_not(sheet: Sheet, plain: Symbol, factor: Symbol, symbol: str, correct: bool) -> tuple[Symbol, Symbol]:
    """The key `statistic`, and the tie-corrected statistic, which the exact distribution is that of."""
    if factor.value == 1:
        statistic = sheet.let("statistic", "Test statistic", plain.latex, plain)
        return statistic, statistic
    slip = Slip(
        "correction-multiplied", plain * factor, "The statistic is divided by the tie correction, not multiplied."
    )
    label = "Statistic corrected for ties"
    corrected = sheet.let("statistic" if correct else None, label, symbol, plain / factor, slip)
    if correct:
        return corrected, corrected
    return sheet.let("statistic", "Test statistic, left uncorrected as you chose", plain.latex, plain), corrected


def exact_step(
    sheet: Sheet, statistic: Symbol, null: DiscreteNull | None, alpha: Symbol, shuffles: str, title: str
) -> list[Variant]:
    """A step with the keys `p_exact` and `critical_exact`. `shuffles` names what is equally likely under H₀."""
    sheet.step(
        "exact",
        "Exact test, and the variants",
        f"Under $H_0$ all {shuffles} are equally likely. The exact p-value is the share of them that give a "
        "statistic at least as large as ours.",
    )
    if null is None:
        sheet.note("There are too many of them to count here, so the exact p-value and critical value are left out.")
        return []
    p = exact_p(sheet, statistic, null)
    critical = null.upper_critical(float(alpha))
    if critical is None:
        sheet.warn("With so few observations the exact test cannot reject at this level, whatever their order.")
    else:
        label = r"Exact critical value: the least whose upper tail is at most $\alpha$"
        bound = sheet.let("critical_exact", label, r"c_{\text{exact}}", Symbol(r"c_{\text{exact}}", critical))
        sheet.decide_by(Rule(EXACT_TEST, statistic=statistic, high=bound))
    draw_null(sheet, statistic, null, alpha, "greater", f"Value of {title}")
    return [Variant("Exact", statistic, p)]


def tabulated(sheet: Sheet, statistic: Symbol, table: DiscreteNull | None, alpha: Symbol, symbol: str) -> None:
    """The key `critical_table`: what a printed table gives, which knows nothing of the ties."""
    critical = None if table is None else table.upper_critical(float(alpha))
    if critical is not None:
        label = "Critical value in printed tables, which assume no ties"
        bound = sheet.let("critical_table", label, symbol, Symbol(symbol, critical))
        sheet.decide_by(Rule("the printed table", statistic=statistic, high=bound))


def chi_square_variant(name: str, statistic: Symbol, df: Symbol, users: str) -> Variant:
    p = laws.chi_square(df).upper(statistic).value
    # The key makes a tail too small for a float print as a bound.
    return Variant(name, statistic, Symbol("p", p, key=None if p else "p"), users)


def tie_variants(plain: Symbol, corrected: Symbol, df: Symbol, plain_users: str, corrected_users: str) -> list[Variant]:
    if plain.latex == corrected.latex:
        return [chi_square_variant(r"$\chi^2$ approximation", plain, df, f"{plain_users}; {corrected_users}")]
    return [
        chi_square_variant(r"$\chi^2$, without tie correction", plain, df, plain_users),
        chi_square_variant(r"$\chi^2$, corrected for ties", corrected, df, corrected_users),
    ]


def check_approximation(sheet: Sheet, is_rough: bool, rule: str, exact: list[Variant]) -> None:
    """`rule` is the rule of thumb, as in "at least 5 in every group"."""
    wants = rf"The $\chi^2$ approximation wants {rule}"
    if not is_rough:
        sheet.say(f"**Sample size.** {wants}, and these data have that.")
    elif exact:
        sheet.say(f"**Sample size.** {wants}. These data fall short, so prefer the exact p-value.")
        better = f"With so few data the exact test is more reliable: it gives ${p_equals(exact[0].p)}$"
        sheet.conclude(f"{sheet.conclusion} {better}.", sheet.rejected)
    else:
        sheet.warn(f"{wants}. These data fall short, so the p-value is rough.")
