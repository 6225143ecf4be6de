"""What only a 2 × 2 table has: Fisher's exact test and the odds ratio."""

import numpy as np

from ...blocks.decision import Decision, ruling, upper_quantile
from ...distributions import laws
from ...distributions.families import FAMILIES, mass
from ...worked import Convention, Index, Rule, Sheet, Slip, Symbol, compared, exp, lit, p_equals, sqrt, total
from .contingency import Contingency

_MOST_TABLES = 200_000
_MOST_BY_HAND = 170
# As in R: tables that are equally likely must count, whichever way their probabilities were rounded.
_AS_LIKELY = 1 + 1e-7


def fisher(sheet: Sheet, table: Contingency, alpha: Symbol) -> Decision | None:
    why = "With the margins fixed, the top left count $a$ fixes the whole table. Under $H_0$ it is hypergeometric."
    sheet.step("fisher", "Fisher's exact test", why)
    (top, bottom), left = table.counts.sum(axis=1).tolist(), int(table.counts[:, 0].sum())
    least, most = max(0, left - bottom), min(top, left)
    if most - least > _MOST_TABLES:
        sheet.note(r"The counts are too large to list every table, and so large that $\chi^2$ serves as well.")
        return None
    _observed_table(sheet, int(table.counts[0, 0]), top, left, top + bottom)
    a = np.arange(least, most + 1.0)
    ratios = (top - a[:-1]) * (left - a[:-1]) / (a[1:] * (bottom - left + a[1:]))
    logs = np.append(0, np.cumsum(np.log(ratios)))
    weights, at = np.exp(logs - logs.max()), int(table.counts[0, 0]) - least
    counts = logs <= logs[at] + np.log(_AS_LIKELY)
    index = Index("a", "top left count", range(least, most + 1))
    chances = Symbol("P_a", weights / weights.sum(), index)
    role = np.where(counts, "yes", "no").astype(object)
    role[at] = "yes: observed"
    sheet.table("Every table with these margins", index, chances, ("At most as likely as ours?", role))
    tail = min(chances.floats[: at + 1].sum(), chances.floats[at:].sum())
    p = sheet.let(
        "p_exact", "Two-sided p-value: all tables at most as likely as ours", r"p_{\text{exact}}",
        1 if counts.all() else total(chances.take(counts)),
        Slip("own-table-only", chances[at], "This is the observed table alone. Add all that are at most as likely."),
        Convention("doubled-tail", Symbol("p", min(1.0, 2 * tail)), "This doubles the smaller tail, as some books do."),
    )  # fmt: skip
    rejected = p.value <= alpha.value
    sheet.say(f"{compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    sheet.decide_by(Rule("Fisher's exact test", p))
    return Decision(p, rejected, f"Fisher's exact test, ${p_equals(p)}$")


def _observed_table(sheet: Sheet, a: int, top: int, left: int, n: int) -> None:
    sheet.say("$R$ is the sum of the first row, and $C$ that of the first column.")
    if n > _MOST_BY_HAND:
        sheet.formula("", r"P_a = \binom{R}{a} \binom{n - R}{C - a} \Big/ \binom{n}{C}")
        return
    margins = {"population": Symbol("n", n), "successes": Symbol("R", top), "draws": Symbol("C", left)}
    sheet.let(None, "Chance of the observed table", "P_a", mass(FAMILIES["hypergeometric"], Symbol("a", a), margins))


def odds_ratio(sheet: Sheet, table: Contingency, observed: Symbol, alpha: Symbol) -> None:
    """Within the current step."""
    if not table.counts.all():
        sheet.note("The odds ratio and its interval are left out, because a cell is empty.")
        return
    a, b, c, d = (observed[cell] for cell in range(4))
    inverted = Convention("inverted-odds", b * c / (a * d), "This takes the rows, or the columns, in the other order.")
    ratio = sheet.let("odds_ratio", "Odds ratio", "OR", a * d / (b * c), inverted)
    (first, second), (outcome, other) = map(lit, table.rows), map(lit, table.columns)
    sheet.say(
        f"The odds of {table.y.name} {outcome} against {other} in {table.x.name} {first} are {ratio} times those in "
        f"{second}. Independence means a ratio of 1."
    )
    se = sheet.let(None, "Standard error of its logarithm", "SE", sqrt(1 / a + 1 / b + 1 / c + 1 / d))
    q = upper_quantile(
        sheet, None, "Normal quantile for Woolf's large-sample interval", "q", laws.normal(), alpha, True
    )
    sheet.let("lower", "Lower bound for the odds ratio", "L", ratio * exp(-(q * se)))
    sheet.let("upper", "Upper bound for the odds ratio", "U", ratio * exp(q * se))
