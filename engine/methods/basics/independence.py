"""Pearson's χ² test of independence in a contingency table."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...blocks.decision import Decision, decide, hypotheses
from ...declaration import ALPHA, Factor, Flag, Groups, RCode, Variable, method
from ...distributions import laws
from ...worked import Expr, Sheet, Slip, Symbol, lit, maximum, minimum, p_equals, sqrt, total
from . import theory
from .contingency import Contingency
from .counts import COUNT
from .two_by_two import fisher, odds_ratio

_YATES = Flag(
    "correction", "Yates's correction (2 × 2 only)", False, convention=True,
    help="Takes ½ off each gap between observed and expected. R does so by default; most lectures do not.",
)  # fmt: skip
_MOST_BARS = 8


def _r(options: Mapping[str, Any]) -> RCode:
    code = f"""
        observed <- {"xtabs(count ~ x + y)" if "count" in options else "table(x, y)"}
        (observed <- observed[rowSums(observed) > 0, colSums(observed) > 0])
        (test <- suppressWarnings(chisq.test(observed, correct = correction)))
        test$expected
        if (all(dim(observed) == 2)) print(exact <- fisher.test(observed))"""
    checks = {"statistic": "test$statistic", "df": "test$parameter", "p": "test$p.value"}
    checks["p_exact"] = "if (length(observed) == 4) exact$p.value else NA"
    note = "`chisq.test` corrects a 2 × 2 table unless told not to. The odds ratio of `fisher.test` is a conditional "
    return RCode(code, checks, note=note + "estimate, which differs a little from the sample's.")


@method(
    "independence",
    "χ² test of independence",
    chapter="basics",
    topic="Contingency tables",
    question="Are two categorical variables related?",
    inputs=(Groups("x", "Row categories"), Groups("y", "Column categories", "j"), COUNT),
    options=(_YATES, ALPHA),
    asks=("expected[*]", "statistic", "df", "critical", "p", "p_exact", "cramers_v"),
    words=(
        "contingency table", "crosstab", "chi-square", "homogeneity", "association", "Fisher's exact test", "Yates",
        "odds ratio", "Cramér's V", "two proportions", "chisq.test", "fisher.test", "kontingenční tabulka",
        "test nezávislosti", "tableau de contingence", "khi-deux",
    ),
    theory=theory.INDEPENDENCE,
    r=_r,
)  # fmt: skip
def independence(sheet: Sheet, x: Factor, y: Factor, count: Variable | None, correction: bool, alpha: Symbol) -> None:
    why = "Each observation falls in one cell $k$. $O_k$ is the count there, so $O_{1,2}$ is that in row 1, column 2. "
    sheet.step("table", "Table and hypotheses", why + "$R$ and $C$ are the sums of a cell's row and of its column.")
    hypotheses(sheet, f"{x.name} and {y.name} are independent", "they are related", alpha)
    table = Contingency.of(sheet, x, y, count)
    counts, is_two_by_two = table.counts, table.counts.size == 4
    observed = sheet.column("count", "Observed count", "O_k", table.per_cell("O_k", counts), count=True)
    table.show(sheet, "Observed counts", observed, margins=True)
    n = sheet.let("n", "Number of observations", "n", total(observed))

    why = "Under independence every row is shared among the columns in the same proportions as the whole table."
    sheet.step("expected", "Expected counts", why)
    rows = table.per_cell("R", counts.sum(axis=1, keepdims=True))
    evenly = Slip("shared-evenly", rows / len(table.columns), "This shares each row equally. Use the column sums too.")
    formula = rows * table.per_cell("C", counts.sum(axis=0)) / n
    expected = sheet.column("expected", "Expected count", "E_k", formula, evenly, worked=(0, 1))
    table.show(sheet, "Expected counts", expected)

    if correction and not is_two_by_two:
        sheet.note("Yates's correction is only for 2 × 2 tables, so it is not applied.")
    statistic, plain = _statistic(sheet, table, observed, expected, correction and is_two_by_two)
    r = sheet.let(None, "Number of rows", "I", len(table.rows))
    c = sheet.let(None, "Number of columns", "J", len(table.columns))
    cells = Slip("cells-less-one", r * c - 1, "That is for given probabilities. Here both margins are estimated.")
    every_cell = Slip("cells-for-df", r * c, "This is the number of cells. The margins fix one row and one column.")
    df = sheet.let("df", "Degrees of freedom", r"\nu", (r - 1) * (c - 1), cells, every_cell)
    decision = decide(sheet, statistic, laws.chi_square(df), alpha, approximate=True)
    exact = fisher(sheet, table, alpha) if is_two_by_two else None

    why = "$K$ grows with the sample. Cramér's $V$ does not: it runs from 0, no relation, to 1, a perfect one."
    sheet.step("strength", "How strong is the relation?", why)
    v = sheet.let("cramers_v", "Cramér's V", "V", sqrt(plain / (n * (minimum(r, c) - 1))))
    if is_two_by_two:
        odds_ratio(sheet, table, observed, alpha)
    related = f"{x.name} and {y.name} are related"
    _trusted(sheet, expected, decision, exact).conclude(
        sheet, f"The data show that {related}", f"The data do not show that {related}", f"Cramér's $V = {v:2}$"
    )
    _draw(sheet, table, observed, expected)


def _statistic(
    sheet: Sheet, table: Contingency, observed: Symbol, expected: Symbol, corrected: bool
) -> tuple[Symbol, Symbol]:
    """The statistic, and the same without any correction."""
    why = "Each gap between observed and expected is squared, and measured against the count expected there."
    sheet.step("statistic", "Test statistic", why + " Yates's correction first takes ½ off each gap." * corrected)
    gap: Expr = maximum(abs(observed - expected) - 0.5, 0) if corrected else observed - expected
    slips = [Slip("not-squared", abs(gap) / expected, "The gaps have not been squared.")]
    if table.counts.all():
        hint = "This divides by the observed counts. Divide by the expected ones."
        slips.append(Slip("divided-by-observed", gap**2 / observed, hint))
    terms = sheet.column("contribution", "Contribution", "K_k", gap**2 / expected, *slips, worked=(0, 1))
    table.show(sheet, "Each cell's contribution", terms)
    statistic = sheet.let("statistic", "Test statistic", "K", total(terms))
    sheet.route(statistic, lambda: total(observed**2 / expected) - total(observed))
    if terms.keys.any() and table.counts.size > 4:
        at = int(terms.keys.argmax())
        row, column = divmod(at, len(table.columns))
        sheet.say(
            f"The largest contribution is that of {table.x.name} {lit(table.rows[row])} with {table.y.name} "
            f"{lit(table.columns[column])}: {observed[at]} observed against {expected[at]} expected."
        )
    if not corrected:
        return statistic, statistic
    return statistic, sheet.let(None, "Without the correction", "K_0", total((observed - expected) ** 2 / expected))


def _trusted(sheet: Sheet, expected: Symbol, decision: Decision, exact: Decision | None) -> Decision:
    why = r"The $\chi^2$ distribution is an approximation. Cochran's rule asks for expected counts of at least 1 in "
    sheet.step("trust", "Can we trust it?", why + "all cells, and of at least 5 in four fifths of them.")
    small, least = int(((expected - 5).keys < 0).sum()), expected[int(expected.keys.argmin())]
    found = f"The least expected count is {least}, with {small} of the {len(expected)} cells below 5."
    if least.value >= 1 and 5 * small <= len(expected):
        sheet.say(f"{found} The rule holds.")
        if exact is not None and exact.rejected != decision.rejected:
            sheet.warn(f"Fisher's exact test (${p_equals(exact.p)}$) decides the other way: the case is borderline.")
        return decision
    if exact is None:
        sheet.warn(f"{found} The p-value may be off: merge rare categories that belong together.")
        return decision
    sheet.warn(rf"{found} So the conclusion rests on Fisher's exact test, not on $\chi^2$ (${p_equals(decision.p)}$).")
    return exact


def _draw(sheet: Sheet, table: Contingency, observed: Symbol, expected: Symbol) -> None:
    has_bars = len(table.columns) <= _MOST_BARS
    if has_bars:
        shares = 100 * table.counts / table.counts.sum(axis=1, keepdims=True)
        sheet.figure(
            "common.bars", "The rows compared",
            f"How each row is shared among the levels of {table.y.name}. Under independence the clusters look alike.",
            place="headline", labels=table.rows, heights=dict(zip(table.columns, shares.T, strict=True)),
            x_title=table.x.title, y_title="Share of the row (%)",
        )  # fmt: skip
    residuals = (observed.floats - expected.floats) / np.sqrt(expected.floats)
    sheet.figure(
        "basics.residual_cells", "Where the table departs from independence",
        r"Pearson's residuals $(O_k - E_k)/\sqrt{E_k}$. A positive one means more observations than expected.",
        place="plots" if has_bars else "headline", residuals=residuals.reshape(table.counts.shape),
        rows=table.rows, columns=table.columns, row_title=table.x.title, column_title=table.y.title,
    )  # fmt: skip
