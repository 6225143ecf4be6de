"""The Shapiro–Wilk test of normality."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...blocks.decision import Decision, ruling
from ...blocks.groups import GROUP, require_groups
from ...declaration import ALPHA, Factor, Form, Level, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design
from ...worked import Index, Rule, Sheet, Slip, Solved, Symbol, compared, listing, lit, p_equals, total
from . import royston
from .normality import conclude_normality, draw_and_link, state_normality
from .observations import FORMS, INPUTS, Observations, in_r
from .r_model import joined

MOST_ROWS = 5000
_MOST_GROUPS = 100
_NOISE = 1e-12
_IDEA = "If the data are normal, their ordered values rise along a straight line in the normal Q–Q plot."
THEORY = Theory(
    use="One sample of 3 to 5,000 values, or a model's residuals, and you ask whether it is normal, with any mean and "
    "variance. Against most departures it is the most powerful of the usual tests.",
    idea="The variance of normal data can be estimated in two ways: as usual, and from the slope of the normal Q–Q "
    "plot. The second works only if the plot is straight. $W$ is their ratio, and in effect the squared correlation "
    "in that plot: near 1 for normal data, and smaller when the plot bends.",
    assumptions=("The observations are independent.", "They are continuous: coarse rounding lowers $W$."),
    formulas=(
        ("Weighted ranges", r"b = \sum_{i \le n/2} a_i \bigl(X_{(n+1-i)} - X_{(i)}\bigr)"),
        ("Test statistic", r"W = \frac{b^2}{\sum_i (X_i - \bar X)^2}"),
    ),
    results=(
        "The weights $a_i$ come from the means and covariances of the order statistics of a standard normal sample.",
        r"$W \le 1$, and its distribution under $H_0$ depends on $n$ alone, not on $\mu$ or $\sigma$.",
        r"For $n \ge 12$, $\ln(1 - W)$ is close to normal, and a similar transformation serves from $n = 4$ (Royston). "
        "For $n = 3$ the distribution is known exactly.",
    ),
    pitfalls=(
        "It is small values of $W$ that reject.",
        "A large p-value does not show that the data are normal, least of all in a small sample.",
        "Before ANOVA or regression, test the residuals or each group, never the pooled response.",
    ),
)


@dataclass(frozen=True)
class _LevelIfGrouped(Level):
    def bind(self, value: str, arguments: Mapping[str, Any]) -> int:
        return 0 if arguments[self.of] is None else super().bind(value, arguments)

    def to_r(self, value: Any, bound: int) -> str:
        return str(bound + 1)


def _r(options: Mapping[str, Any]) -> RCode:
    pick = f"""
        tapply(x, group, function(v) tryCatch(shapiro.test(v)$p.value, error = function(e) NA))
        x <- x[group == levels(group)[{"level" if "level" in options else 1}]]"""
    code = joined(in_r(options), pick * ("group" in options), "(test <- shapiro.test(x))", "qqnorm(x); qqline(x)")
    return RCode(code, {"statistic": "test$statistic", "p": "test$p.value"})


@method(
    "shapiro-wilk",
    "Shapiro–Wilk test",
    chapter="fit",
    topic="Normality",
    question="Is the sample normal?",
    inputs=(*INPUTS, GROUP),
    forms=(*FORMS, Form("A column of values, group by group", ("x", "group"))),
    options=(_LevelIfGrouped("level", "Group to work through", None), ALPHA),
    asks=("mean", "ss", "b", "statistic", "critical", "p"),
    words=("normality", "shapiro.test", "Gaussian", "normal residuals", "Q-Q plot", "qqnorm"),
    theory=THEORY,
    r=_r,
)
def shapiro_wilk(
    sheet: Sheet, alpha: Symbol, x: Symbol | None = None, formula: Design | None = None, group: Factor | None = None,
    level: int | None = None,
) -> None:  # fmt: skip
    data = whole = Observations.of(sheet, x, formula)
    if group is not None:
        require_groups(group, 1, _MOST_GROUPS)
        where = f"{data.subject} for {group.name} {lit(group.labels[level or 0])}"
        data = replace(data, x=data.x.take(group.members[level or 0]), subject=where, columns={})
    data.require(3, "The Shapiro–Wilk test")
    if len(data) > MOST_ROWS:
        raise InputError(
            f"The Shapiro–Wilk p-value is known only up to {MOST_ROWS:,} observations, and here are {len(data):,}. "
            "Use the Anderson–Darling or the Lilliefors test."
        )
    n = state_normality(sheet, data, alpha, _IDEA)
    conclude_normality(sheet, data, _decide(sheet, _statistic(sheet, data, n), n, alpha))
    if group is not None:
        _every_group(sheet, whole, group, alpha)
    data.begin_trust(sheet)
    draw_and_link(sheet, data)


def _statistic(sheet: Sheet, data: Observations, n: Symbol) -> Symbol:
    sheet.step("spread", "The usual measure of spread", "The sum of squared deviations holds for any distribution.")
    mean = sheet.let("mean", "Sample mean", r"\bar{X}", total(data.x) / n)
    formula = total((data.x - mean) ** 2)
    hint = "The denominator is the sum of squared deviations itself. Do not divide it by n − 1."
    squares = sheet.let(
        "ss", "Sum of squared deviations", "SS", formula, Slip("variance-for-ss", formula / (n - 1), hint)
    )

    sheet.step(
        "ranges",
        "The spread that normal data would imply",
        "Sort the values as $X_{(1)} \\le \\ldots \\le X_{(n)}$, and pair them from the outside in. Each pair's range "
        "gets a weight $a_i$ that reflects how wide it should be in a normal sample."
        + " The middle value has no partner, and no weight."
        * (len(data) % 2),
    )
    pairs, half = Index.numbered("i", "pair", len(data) // 2), np.arange(len(data) // 2)
    low, high = data.ordered.take(half, pairs), data.ordered.take(len(data) - 1 - half, pairs).called("X_{(n+1-i)}")
    ranges = sheet.column(None, "Range", "d_i", high - low)
    weights = sheet.column(None, "Weight", "a_i", Symbol("a_i", royston.weights(len(data)), pairs))
    products = weights * ranges
    sheet.table("The pairs", pairs, low, high, ranges, weights, ("$a_i d_i$", products), totals=[products])
    sheet.note("The weights are Royston's, as in R. Those in the older printed tables differ a little.")
    b = sheet.let("b", "Weighted sum of the ranges", "b", total(products))

    sheet.step(
        "statistic", "The statistic", "For normal data $b^2$ and $SS$ nearly agree. Otherwise $b^2$ falls short."
    )
    ratio = b**2 / squares
    # Three equally spaced values give exactly 1, and a tie among three exactly 3/4.
    ends = [end for end in (0.75, 1.0) if len(data) == 3 and abs(float(ratio) - end) < _NOISE]
    slip = Slip("b-not-squared", b / squares, "The weighted sum $b$ must be squared.")
    return sheet.let("statistic", "Shapiro–Wilk statistic", "W", Solved(ratio, ends[0]) if ends else ratio, slip)


def _decide(sheet: Sheet, w: Symbol, n: Symbol, alpha: Symbol) -> Decision:
    why = "Small values of $W$ speak against $H_0$. The p-value is the chance that a normal sample gives one as small."
    sheet.step("decision", "Decision", why)
    if n.value == 3:
        sheet.formula("For three values it is exact", r"P[W(3) \le w] = \frac{6}{\pi} \arcsin\sqrt{w} - 2")
        bound, tail = royston.critical_for_three(alpha), royston.tail_for_three(w)
        if w.value == 0.75:
            sheet.note("Two of the three values are equal, which gives the least possible $W$ whatever the third is.")
    else:
        sheet.say(
            "Royston's transformation turns $W$ into a standard normal score $U$, which is large when $W$ is small."
        )
        normalised, normal = royston.Normalised.worked(sheet, n), laws.normal()
        limit = sheet.let(None, "The score from which the test rejects", "q", normal.quantile(1 - alpha))
        bound = normalised.statistic_at(limit)
        if w.value >= 1:
            tail = Symbol("p", 1)
        else:
            z = sheet.let("z", "Normal score", "U", normalised.score(w))
            tail = normal.upper(z)
            sheet.figure(
                "nulls.density", "The score under H₀", r"The shaded rejection region has probability $\alpha$.",
                kind="normal", df=(), statistic=z, low=None, high=limit,
            )  # fmt: skip
    critical = sheet.let("critical", "Critical value", r"W_{\alpha}", bound)
    p = sheet.let("p", "p-value", "p", tail, Slip("wrong-tail", 1 - tail, "This is the other tail: small $W$ rejects."))
    rejected = p.value <= alpha.value
    sheet.decide_by(Rule("the test", p, w, low=critical))
    comparisons = (compared(*pair, equal_is_less=True) for pair in ((w, critical), (p, alpha)))
    sheet.say(f"{', and '.join(comparisons)}: {ruling(rejected)}")
    return Decision(p, rejected, f"$W = {w}$, ${p_equals(p)}$", critical)


def _every_group(sheet: Sheet, data: Observations, group: Factor, alpha: Symbol) -> None:
    if sheet.is_rerun:
        return
    why = "The same test in each group. With many groups, expect an occasional small p-value by chance."
    sheet.step("groups", "Every group", why)
    found = [sheet.aside(shapiro_wilk.work, x=data.x.take(rows), alpha=alpha) for rows in group.members]
    tested = np.array([each is not None for each in found])

    def column(name: str, label: str, latex: str) -> Symbol:
        numbers = Symbol(latex, [float(each[name]) for each in found if each], group.index.take(tested))
        return sheet.column(f"{name}_group", label, latex, numbers)

    columns = column("statistic", "Statistic", "W_i"), column("p", "p-value", "p_i")
    sheet.table("The groups", group.index, ("$n_i$", group.sizes), *columns, most=_MOST_GROUPS)
    if not tested.all():
        untested = listing(np.array(group.labels)[~tested])
        sheet.note(f"A group needs 3 to {MOST_ROWS:,} values that are not all equal. That leaves out {untested}.")
