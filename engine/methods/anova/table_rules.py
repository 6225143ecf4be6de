"""The relations between the entries of a one-way ANOVA table, each solved for the entries it can give."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ...worked import Expr

ENTRIES = {
    "groups": ("Number of groups", "a"),
    "n": ("Number of observations", "n"),
    "df1": ("Degrees of freedom between groups", "df_A"),
    "df2": ("Degrees of freedom within groups", "df_e"),
    "df_total": ("Total degrees of freedom", "df_T"),
    "ss_between": ("Sum of squares between groups", "S_A"),
    "ss_within": ("Sum of squares within groups", "S_e"),
    "ss_total": ("Total sum of squares", "S_T"),
    "ms_between": ("Mean square between groups", "MS_A"),
    "ms_within": ("Mean square within groups", "MS_e"),
    "statistic": ("Test statistic", "F"),
}
COUNTS = ("groups", "n", "df1", "df2", "df_total")


class Rule(NamedTuple):
    """`formula` takes the entries `needs`. `r` is the same in R, with a field for each."""

    gives: str
    needs: tuple[str, ...]
    formula: Callable[..., Expr]
    r: str


def _one_less(df: str, count: str) -> list[Rule]:
    return [Rule(df, (count,), lambda x: x - 1, "{} - 1"), Rule(count, (df,), lambda x: x + 1, "{} + 1")]


def _sum(whole: str, first: str, second: str) -> list[Rule]:
    parts = ((first, second), (second, first))
    return [Rule(whole, (first, second), lambda x, y: x + y, "{} + {}")] + [
        Rule(part, (whole, rest), lambda x, y: x - y, "{} - {}") for part, rest in parts
    ]


def _ratio(ratio: str, top: str, bottom: str) -> list[Rule]:
    return [
        Rule(ratio, (top, bottom), lambda x, y: x / y, "{} / {}"),
        Rule(top, (ratio, bottom), lambda x, y: x * y, "{} * {}"),
        Rule(bottom, (top, ratio), lambda x, y: x / y, "{} / {}"),
    ]


_RELATIONS = [
    _one_less("df1", "groups"),
    _one_less("df_total", "n"),
    _sum("df_total", "df1", "df2"),
    _sum("ss_total", "ss_between", "ss_within"),
    _ratio("ms_between", "ss_between", "df1"),
    _ratio("ms_within", "ss_within", "df2"),
    _ratio("statistic", "ms_between", "ms_within"),
]
DEFINITIONS = [rules[0] for rules in _RELATIONS]
# Two relations solved together, for tables in which no single one has just one unknown.
_JOINT = [
    Rule(
        "ss_within", ("ss_total", "statistic", "df1", "df2"),
        lambda whole, f, df1, df2: whole / (1 + f * df1 / df2), "{} / (1 + {} * {} / {})",
    ),
    Rule(
        "df1", ("df_total", "statistic", "ss_within", "ss_between"),
        lambda df, f, within, between: df / (1 + f * within / between), "{} / (1 + {} * {} / {})",
    ),
    Rule(
        "df1", ("ss_total", "df_total", "ms_within", "ms_between"),
        lambda whole, df, within, between: (whole - df * within) / (between - within),
        "({0} - {1} * {2}) / ({3} - {2})",
    ),
]  # fmt: skip
_RULES = [rule for rules in _RELATIONS for rule in rules] + _JOINT


def plan(given: Iterable[str]) -> Iterator[Rule]:
    """The rules in an order in which each has what it needs."""
    known = set(given)
    while rule := next((each for each in _RULES if each.gives not in known and known.issuperset(each.needs)), None):
        known.add(rule.gives)
        yield rule
