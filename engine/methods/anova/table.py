"""Completing a partly given one-way ANOVA table."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ...blocks.anova_table import HEADINGS, Source, anova_table
from ...blocks.decision import decide, hypotheses
from ...declaration import ALPHA, Integer, Number, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...worked import Expr, Sheet, Slip, Symbol, as_expr, floor, number, percent
from ...worked.arithmetic import Undefined
from .table_rules import COUNTS, DEFINITIONS, ENTRIES, Rule, plan

# Printed tables are rounded, so their entries agree only roughly.
_ROUNDING, _CONTRADICTION = Fraction(1, 100), Fraction(5, 100)
_MAY_BE_ZERO = ("ss_between", "ms_between", "statistic")
_LAYOUT = {
    "Between groups": ("df1", "ss_between", "ms_between", "statistic"),
    "Within groups": ("df2", "ss_within", "ms_within", None),
    "Total": ("df_total", "ss_total", None, None),
}

THEORY = Theory(
    use="An exercise or a report gives some entries of a one-way ANOVA table, and you need the rest.",
    idea="The entries are tied together: down the columns they add, and along the rows they divide. Four independent "
    "entries fix the whole table. Look for a relation with one unknown, solve it, and repeat.",
    assumptions=(
        "The test needs independent, normal groups with one variance. The table cannot show whether they are.",
    ),
    formulas=(
        ("Degrees of freedom", r"df_A = a - 1, \quad df_T = n - 1, \quad df_T = df_A + df_e"),
        ("Sums of squares", r"S_T = S_A + S_e"),
        ("Mean squares", r"MS_A = \frac{S_A}{df_A}, \quad MS_e = \frac{S_e}{df_e}"),
        ("Test statistic", r"F = \frac{MS_A}{MS_e}"),
    ),
    results=(r"Under $H_0$, $F \sim F(df_A, df_e)$.",),
    pitfalls=("Mean squares do not add up.", "Entries worked out from rounded ones can differ from a program's."),
)


def _r(options: Mapping[str, Any]) -> RCode:
    lines = [
        f"{rule.gives} <- " + ("round({})" if rule.gives in COUNTS else "{}").format(rule.r.format(*rule.needs))
        for rule in plan(options)
    ]
    lines += ["(p <- pf(statistic, df1, df2, lower.tail = FALSE))", f"cbind({', '.join(ENTRIES)})"]
    return RCode("\n".join(lines), {key: key for key in (*ENTRIES, "p")})


@method(
    "anova-table",
    "Complete an ANOVA table",
    chapter="anova",
    topic="One factor",
    question="Some entries of the table are given. What are the others?",
    options=(
        *(
            Integer(key, label, None, 1, 10**9) if key in COUNTS else Number(key, label, None, symbol)
            for key, (label, symbol) in ENTRIES.items()
        ),
        ALPHA,
    ),
    asks=(*ENTRIES, "critical", "p"),
    words=("fill in the blanks", "missing entries", "incomplete table", "sums of squares", "ANOVA tabuľka"),
    theory=THEORY,
    r=_r,
)
def complete_table(sheet: Sheet, alpha: Symbol, **entries: Symbol | int | None) -> None:
    given = {key: as_expr(value) for key, value in entries.items() if value is not None}
    rules = list(plan(given))
    if missing := [key for key in ENTRIES if key not in given and all(rule.gives != key for rule in rules)]:
        raise InputError(
            f"These entries are not enough to complete the table. Give one more, such as the {_name(missing[0])}. "
            "It takes four that do not follow from each other."
        )
    sheet.step(
        "given", "What is given", "A one-way ANOVA compares the means of $a$ groups with $n$ observations in all."
    )
    hypotheses(sheet, "all the means are equal", "at least two of them differ", alpha)
    known = {key: _possible(key, sheet.let(key, *ENTRIES[key], value)) for key, value in given.items()}
    rows = [(name, *(key and known.get(key, "?") for key in keys)) for name, keys in _LAYOUT.items()]
    sheet.grid("The table so far", HEADINGS[:-1], rows)

    sheet.step("gaps", "Filling the gaps", "Down the columns the entries add up, and along the rows they divide.")
    for rule in rules:
        known[rule.gives] = _possible(rule.gives, _apply(sheet, rule, known))
    for rule in DEFINITIONS:
        _require_agreement(sheet, rule, known)
    law, statistic = laws.f(known["df1"], known["df2"]), known["statistic"]
    between, within, whole = ([known[key] for key in keys if key] for keys in _LAYOUT.values())
    sources = [Source("Between groups", *between)._replace(p=law.upper(statistic)), Source("Within groups", *within)]
    anova_table(sheet, [*sources, Source("Total", *whole)], "The complete table")

    decision = decide(sheet, statistic, law, alpha)
    eta2 = sheet.let("eta2", "Effect size", r"\eta^2", known["ss_between"] / known["ss_total"])
    sheet.say(f"The groups account for {percent(eta2)} of the variation.")
    claim = f"means of the {known['groups']:10} groups differ"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", rf"$\eta^2 = {eta2:2}$")
    sheet.figure(
        "common.bars", "The two mean squares", "Under $H_0$ both estimate the same variance. Their ratio is $F$.",
        place="headline", labels=["Between groups", "Within groups"], x_title="Source", y_title="Mean square",
        heights=[known["ms_between"], known["ms_within"]],
    )  # fmt: skip


def _name(key: str) -> str:
    return ENTRIES[key][0].lower()


def _apply(sheet: Sheet, rule: Rule, known: Mapping[str, Symbol]) -> Symbol:
    label, symbol = ENTRIES[rule.gives]
    formula = rule.formula(*(known[key] for key in rule.needs))
    is_count = rule.gives in COUNTS
    if is_count and _is_fractional(formula):
        rough = sheet.let(None, f"{label}, before rounding", f"{symbol}^*", formula)
        sheet.note("Degrees of freedom are whole. If they are many, rounded entries may not fix them exactly.")
        formula = floor(rough + 0.5)
    return sheet.let(rule.gives, label, symbol, formula, *_slips(rule, known), count=is_count)


def _is_fractional(formula: Expr) -> bool:
    try:
        return bool(formula.value % 1)
    except Undefined:
        raise InputError(
            "These entries do not fix the degrees of freedom: solving for them divides by zero. Give one of them."
        ) from None


def _slips(rule: Rule, known: Mapping[str, Expr]) -> list[Slip]:
    first = known[rule.needs[0]]
    if rule.needs in (("groups",), ("n",), ("df1",), ("df_total",)):
        return [Slip("one-forgotten", first, "The degrees of freedom are one fewer than the number of things.")]
    if rule.gives == "statistic":
        return [
            Slip("upside-down", known["ms_within"] / first, "The ratio is upside down: between groups goes on top.")
        ]
    if rule.needs == ("ss_within", "df2") and "df_total" in known:
        return [Slip("total-df", first / known["df_total"], "This divides by the total degrees of freedom.")]
    return []


def _possible(key: str, entry: Symbol) -> Symbol:
    least = 2 if key in ("groups", "n") else 0
    if entry.value < least or (entry.value == 0 and key not in _MAY_BE_ZERO):
        raise InputError(
            f"With these entries the {_name(key)} would be {entry}, which is impossible in an F test. "
            "Check that each number is in the right box."
        )
    return entry


def _require_agreement(sheet: Sheet, rule: Rule, known: Mapping[str, Symbol]) -> None:
    stated, implied = known[rule.gives].value, rule.formula(*(known[key] for key in rule.needs)).value
    if stated == implied or sheet.is_rerun:
        return
    gap = abs(stated - implied) / max(stated, implied)
    sources = " and the ".join(map(_name, rule.needs))
    clash = f"The {_name(rule.gives)} is {number(stated, 7)}, but from the {sources} it would be {number(implied, 7)}."
    if rule.gives in COUNTS or gap > _CONTRADICTION:
        raise InputError(f"The entries contradict each other. {clash} Check them, or leave one out.")
    if gap > _ROUNDING:
        sheet.warn(f"{clash} Check the entries, unless they are coarsely rounded.")
    else:
        sheet.note(f"{clash} Rounding in the given entries can do that.")
