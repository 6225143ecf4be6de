"""Adjusting a list of p-values."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...blocks.pairs_adjust import ADJUSTMENTS, adjusted_p, r_adjusted, sidak
from ...declaration import ALPHA, Choice, Numbers, RCode, Theory, Variable, method
from ...errors import InputError, quoted
from ...worked import Sheet, Slip, Symbol, listing, number, percent

_FALSE_DISCOVERY = ("bh", "by")
_TABULATED = (2, 5, 10, 20, 50)
_ANY_DEPENDENCE = ("bonferroni", "holm", "by")

THEORY = Theory(
    use="You ran several tests, and want to limit false findings over the whole family.",
    idea=r"Each true null hypothesis is rejected with chance $\alpha$, and over many tests these chances pile up. An "
    r"adjusted p-value is the smallest level for the whole family at which that test would still reject, so it is "
    r"compared with $\alpha$ as usual.",
    assumptions=(
        "The list holds every test of the family, not only the promising ones.",
        "Bonferroni, Holm and Benjamini–Yekutieli hold under any dependence. Šidák, Hochberg and Benjamini–Hochberg "
        "need independent or positively dependent tests.",
    ),
    formulas=(
        ("Chance of some false finding in $h$ independent tests of true hypotheses", r"1 - (1 - \alpha)^h"),
        ("Bonferroni", r"\tilde p = \min(hp, 1)"),
        ("Šidák", r"\tilde p = 1 - (1 - p)^h"),
        ("Holm", r"\tilde p_{(r)} = \max_{s \le r} \min((h - s + 1) p_{(s)}, 1)"),
        ("Hochberg", r"\tilde p_{(r)} = \min_{s \ge r} (h - s + 1) p_{(s)}"),
        ("Benjamini–Hochberg", r"\tilde p_{(r)} = \min_{s \ge r} \frac{h}{s} p_{(s)}"),
        ("Benjamini–Yekutieli", r"\tilde p_{(r)} = \min_{s \ge r} \min\left( \frac{ch}{s} p_{(s)}, 1 \right), \quad "
         r"c = \sum_{s=1}^h \frac{1}{s}"),
    ),
    results=(
        "Bonferroni, Šidák, Holm and Hochberg limit the family-wise error rate: the chance of any false finding.",
        "The two methods of Benjamini limit the false discovery rate: the expected share of false findings among all "
        "findings. That is a weaker promise, so they can find more.",
    ),
    pitfalls=(r"Either divide $\alpha$ or multiply the p-values, never both.",),
)  # fmt: skip


def _r(options: Mapping[str, Any]) -> RCode:
    code = f"(adjusted <- {r_adjusted('x', options['adjust'])})\nwhich(adjusted <= alpha)"
    return RCode(code + "\n(familywise <- 1 - (1 - alpha)^length(x))", {"p[*]": "adjusted", "familywise": "familywise"})


@method(
    "adjust-p",
    "Adjusting p-values",
    chapter="anova",
    topic="Multiple comparisons",
    question="Which of several tests stay significant when they are judged together?",
    inputs=(Numbers("x", "p-values", "p_i", help="One unadjusted p-value per test."),),
    options=(Choice("adjust", "Adjustment", "holm", ADJUSTMENTS), ALPHA),
    asks=("familywise", "p[*]", "significant"),
    words=("multiple testing", "FWER", "FDR", "false discovery rate", "p.adjust", "adjustované p-hodnoty"),
    theory=THEORY,
    r=_r,
)
def adjust_p(sheet: Sheet, x: Variable, adjust: str, alpha: Symbol) -> None:
    for row in np.flatnonzero((x.floats < 0) | (x.floats > 1))[:1]:
        raise InputError(
            f"Row {x.rows.labels[row]} of {quoted(x.title)} holds {x[row]:10}, but a p-value lies between 0 and 1. "
            "Correct the cell, or pick another column."
        )
    h = _why_adjust(sheet, x, alpha)

    sheet.step("adjust", f"The adjustment: {ADJUSTMENTS[adjust]}")
    adjusted = adjusted_p(sheet, x, adjust, "p", h)

    level = number(alpha, 10)
    sheet.step("decision", "Decision", rf"A test is significant if its adjusted p-value is at most $\alpha = {level}$.")
    rejected = (adjusted - alpha).keys <= 0
    sheet.table("All the tests", x.rows, x, adjusted, ("Significant?", np.where(rejected, "yes", "no").astype(object)))
    before = sheet.let(None, "Significant before the adjustment", "R_0", int(((x - alpha).keys <= 0).sum()))
    after = sheet.let("significant", "Significant after it", "R", int(rejected.sum()))
    rate = "expected share of false findings" if adjust in _FALSE_DISCOVERY else "chance of any false finding"
    condition = "if the tests are independent or positively dependent"
    if adjust in _ANY_DEPENDENCE:
        condition = "however the tests depend on each other"
    sheet.say(f"The {rate} is at most {percent(alpha, 8)}, {condition}.")
    rows = listing(np.asarray(x.rows.labels)[rejected])
    which = f": {'row' if after.value == 1 else 'rows'} {rows}" if rows else ""
    sheet.conclude(
        f"**{after:9} of the {h:9} tests {'is' if after.value == 1 else 'are'} significant{which}** "
        rf"({ADJUSTMENTS[adjust]} on the column {x.name}, $\alpha = {level}$; {before:9} without adjustment).",
        bool(rejected.any()),
    )
    sheet.figure(
        "anova.adjusted", "Before and after", r"The p-values in rising order. Those on or below $\alpha$ reject.",
        place="headline", raw=x, adjusted=adjusted, alpha=alpha,
    )  # fmt: skip


def _why_adjust(sheet: Sheet, x: Variable, alpha: Symbol) -> Symbol:
    why = r"If all the null hypotheses are true, each test rejects with chance $\alpha$, and the chances pile up."
    sheet.step("why", "Why adjust?", why)
    h = sheet.let(None, "Number of tests", "h", len(x))
    sheet.let(
        "familywise", "Chance of some false finding among independent tests", r"\alpha_e",
        sidak(alpha, h),
        Slip("chances-added", h * alpha, "The sum of the chances is only a bound. Start from no false finding."),
        Slip("no-false-finding", (1 - alpha) ** h, "This is the chance of no false finding. Take it from 1."),
    )  # fmt: skip
    chances = [(tests, 1 - (1 - alpha) ** tests) for tests in _TABULATED]
    sheet.grid("How that chance grows", ("$h$", r"$1 - (1 - \alpha)^h$"), chances)
    sheet.figure(
        "anova.familywise", "False findings pile up", "The chance of some false finding, if nothing is adjusted.",
        place="plots", tests=len(x), alpha=alpha,
    )  # fmt: skip
    return h
