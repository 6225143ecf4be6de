"""From the sums of squares of several terms to their table, their decisions and the conclusion."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....blocks.anova_table import Source, anova_table
from ....blocks.decision import p_value, ruling, upper_quantile
from ....distributions import laws
from ....errors import InputError
from ....worked import Rule, Sheet, Slip, Symbol, compared, counted, number, p_equals
from .cell_fit import Parts

_MOST_DRAWN = 3
_MOST_CONCLUDED = 5


@dataclass(frozen=True)
class Effect:
    """A term of the model. `symbol` is its subscript. From `name` on, all is prose without a full stop."""

    key: str
    symbol: str
    parts: Parts
    name: str
    null: str
    found: str
    not_found: str


@dataclass(frozen=True, eq=False)
class Row:
    effect: Effect
    df: Symbol
    squares: Symbol


@dataclass(frozen=True, eq=False)
class Error:
    df: Symbol
    squares: Symbol
    mean_square: Symbol


@dataclass(frozen=True, eq=False)
class FTest:
    row: Row
    error: Error
    mean_square: Symbol
    statistic: Symbol
    law: laws.Law
    p: Symbol

    def rejects(self, alpha: Symbol) -> bool:
        return bool(self.p.value <= alpha.value)

    @property
    def evidence(self) -> str:
        return f"${self.law.latex} = {self.statistic}$, ${p_equals(self.p)}$"


def state_hypotheses(sheet: Sheet, effects: Sequence[Effect], alpha: Symbol) -> None:
    for effect in effects:
        sheet.say(f"$H_{{0,{effect.symbol}}}$: {effect.null}.")
    sheet.say(rf"Each is tested against its opposite, at the significance level $\alpha = {number(alpha, 10)}$.")


def error_variance(sheet: Sheet, df: Symbol, squares: Symbol) -> Error:
    """Begins the step of the table."""
    why = "A sum of squares divided by its degrees of freedom is a variance. $F$ is the ratio of two of them."
    sheet.step("table", "ANOVA table", why)
    if squares.value == 0:
        raise InputError(
            "The model fits every observation exactly, so there is no variation left to compare the effects against. "
            "Check the columns, or enter the data with more digits."
        )
    return Error(df, squares, sheet.let("ms_error", "Residual mean square", "MS_e", squares / df))


def mean_square(sheet: Sheet, row: Row) -> Symbol:
    effect = row.effect
    return sheet.let(
        f"ms[{effect.key}]", f"Mean square of {effect.name}", f"MS_{{{effect.symbol}}}", row.squares / row.df
    )


def f_test(sheet: Sheet, row: Row, top: Symbol, error: Error, *slips: Slip) -> FTest:
    effect, law = row.effect, laws.f(row.df, error.df)
    statistic = sheet.let(
        f"F[{effect.key}]", f"Test statistic of {effect.name}", f"F_{{{effect.symbol}}}", top / error.mean_square,
        Slip("sums-for-means", row.squares / error.squares, "This compares sums of squares. Divide each by its df."),
        Slip("upside-down", error.mean_square / top, "The ratio is upside down: the tested term goes on top."),
        *slips,
    )  # fmt: skip
    label, symbol = f"p-value of {effect.name}", f"p_{{{effect.symbol}}}"
    p = p_value(sheet, f"p[{effect.key}]", statistic, law, label=label, symbol=symbol)
    return FTest(row, error, top, statistic, law, p)


def tested(sheet: Sheet, rows: Sequence[Row], error: Error) -> list[FTest]:
    """Each term against the residuals. A term without degrees of freedom has no test."""
    tests = [f_test(sheet, row, mean_square(sheet, row), error) for row in rows if row.df.value]
    if not tests:
        raise InputError(
            "The factors split the rows in the same way, so their effects cannot be told apart. "
            "Use a one-way ANOVA with one of them."
        )
    for row in rows:
        if not row.df.value:
            sheet.note(f"{row.effect.name} has no test: with the cells that occur, the other terms already contain it.")
    return tests


def show_table(
    sheet: Sheet, rows: Sequence[Row], tests: Sequence[FTest], error: Error, whole: Source | None, title: str
) -> None:
    rest = {test.row: (test.mean_square, test.statistic, test.p) for test in tests}
    sources = [Source(row.effect.name, row.df, row.squares, *rest.get(row, ())) for row in rows]
    sources.append(Source("Residuals", error.df, error.squares, error.mean_square))
    anova_table(sheet, sources if whole is None else [*sources, whole], title)


def decide_each(sheet: Sheet, tests: Sequence[FTest], alpha: Symbol) -> str:
    """A step, which ends with the effect sizes. Returns the conclusion."""
    why = "If a term has no effect, its statistic follows an F distribution, and large values speak against that."
    if any(len(test.row.effect.parts) > 1 for test in tests):
        why += " Read the table from the bottom up: a term changes the meaning of those it contains."
    sheet.step("decision", "Decisions", why)
    for test in tests:
        sheet.rule(test.row.effect.key, test.row.effect.name, test.rejects(alpha))
    for test in reversed(tests):
        effect, law = test.row.effect, test.law
        label, symbol = f"Critical value for {effect.name}", f"c_{{{effect.symbol}}}"
        critical = upper_quantile(sheet, f"critical[{effect.key}]", label, symbol, law, alpha, two_sided=False)
        sheet.decide_by(Rule("the F test", test.p, test.statistic, high=critical, subject=effect.key))
        comparisons = f"{compared(test.statistic, critical)}, and {compared(test.p, alpha, equal_is_less=True)}"
        verdict = ruling(test.rejects(alpha)).replace("H_0", f"H_{{0,{effect.symbol}}}")
        sheet.say(f"{comparisons}: {verdict}")
        if len(tests) <= _MOST_DRAWN:
            sheet.figure(
                "nulls.density", f"The test of {effect.name}",
                f"The density of ${law.latex}$. The shaded rejection region has probability {number(alpha, 10)}.",
                kind=law.kind, df=law.df, statistic=test.statistic, low=None, high=critical,
            )  # fmt: skip
    sheet.say(r"The effect size, partial $\eta^2$, sets a term's sum of squares against the one it is tested on.")
    for row, error in ((test.row, test.error) for test in tests):
        label, symbol = f"Effect size of {row.effect.name}", rf"\eta^2_{{{row.effect.symbol}}}"
        sheet.let(f"partial_eta2[{row.effect.key}]", label, symbol, row.squares / (row.squares + error.squares))
    return _conclusion(tests, alpha)


def _conclusion(tests: Sequence[FTest], alpha: Symbol) -> str:
    tests = sorted(tests, key=lambda test: -len(test.row.effect.parts))
    found = [test for test in tests if test.rejects(alpha)]
    others = [test for test in tests if not test.rejects(alpha)]
    sentences = [f"**{test.row.effect.found}** ({test.evidence})." for test in found[:_MOST_CONCLUDED]]
    if found[_MOST_CONCLUDED:]:
        sentences.append(f"The table shows {counted(len(found) - _MOST_CONCLUDED, 'more significant term')}.")
    stress = "" if found else "**"
    if len(tests) > _MOST_DRAWN and len(others) > 1:
        which = f"the other {len(others)}" if found else f"any of the {len(others)}"
        sentences.append(f"{stress}The data do not show an effect of {which} terms.{stress}")
    else:
        sentences += [f"{stress}{test.row.effect.not_found}{stress} ({test.evidence})." for test in others]
    return " ".join(sentences)


def interaction_caveat(tests: Sequence[FTest], alpha: Symbol) -> str:
    """To end the conclusion with, if a significant term contains another."""
    terms = [test.row.effect.parts for test in tests]
    if any(test.rejects(alpha) and other < test.row.effect.parts for test in tests for other in terms):
        return " With an interaction, a main effect is only an average, and may hold at no single level."
    return ""
