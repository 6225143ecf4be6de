"""The frequency table of one column."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...declaration import AnyColumn, RCode, Variable, method
from ...declaration.inputs import Cells
from ...worked import Sheet, Slip, Symbol, counted, listing, percent, total
from . import theory
from .counts import COUNT, tallied

_MOST_BARS = 60


def _r(options: Mapping[str, Any]) -> RCode:
    counts = "xtabs(count ~ x)" if "count" in options else "table(x)"
    code = f"(counts <- {counts})\n(shares <- prop.table(counts))\nif (is.numeric(x)) cumsum(shares)"
    return RCode(code, {"n": "sum(counts)", "largest_share": "max(shares)"})


@method(
    "frequencies",
    "Frequency table",
    chapter="basics",
    topic="Describing data",
    question="How often does each value or category occur?",
    inputs=(AnyColumn("x", "Values or categories"), COUNT),
    asks=("count[*]", "share[*]", "cumulative_share[*]"),
    words=(
        "counts", "relative frequency", "cumulative frequency", "proportion", "mode", "bar chart", "table",
        "prop.table", "četnost", "tabulka četností", "effectifs", "fréquences",
    ),
    theory=theory.FREQUENCIES,
    r=_r,
)  # fmt: skip
def frequencies(sheet: Sheet, x: Cells, count: Variable | None) -> None:
    values = x.as_factor("j")
    index, tally = values.index, tallied(values.codes, len(values), count)
    why = (
        f"The frequency $n_j$ says how often {values.name} takes value $j$, of {counted(len(values), 'value')} in all."
    )
    sheet.step("table", "Frequencies and shares", f"{why} Shares let samples of different sizes be compared.")
    counts = sheet.column("count", "Frequency", "n_j", Symbol("n_j", tally, index), count=True)
    n = sheet.let("n", "Number of observations", "n", total(counts))
    shares = sheet.column(
        "share", "Relative frequency", "f_j", counts / n,
        Slip("divided-by-values", counts / len(values), "Divide by the number of observations, not of the values."),
        Slip("percent", 100 * counts / n, "This is in per cent. Add the % sign, or divide by 100."),
    )  # fmt: skip
    sheet.table("The frequency table", index, counts, shares, totals=(counts, shares), most=_MOST_BARS)
    if x.is_numeric:
        _cumulate(sheet, counts, n, tally)

    sheet.step("mode", "The mode", "The most frequent value is the one measure of centre that categories have too.")
    modes = np.flatnonzero(tally == tally.max())
    largest = sheet.let("largest_share", "Share of the most frequent value", r"f_{\max}", counts[int(modes[0])] / n)
    names, often = listing(values.labels[at] for at in modes), f"{tally.max()} of {n} observations"
    if len(modes) == 1:
        sheet.conclude(f"**The most frequent value of {values.name} is {names}**: {often}, or {percent(largest)}.")
    else:
        sheet.conclude(f"**{values.name} has no single mode**: {names} each make up {often}, or {percent(largest)}.")
    if not x.is_numeric:
        sheet.note("Categories have no order of their own, so their frequencies are not cumulated.")
    _draw(sheet, x, values.labels, tally)


def _cumulate(sheet: Sheet, counts: Symbol, n: Symbol, tally: np.ndarray) -> None:
    why = "$N_j = n_1 + \\dots + n_j$ counts the observations up to and including value $j$."
    sheet.step("cumulative", "Cumulative frequencies", f"{why} Its share is the empirical distribution function.")
    index, running = counts.index, np.cumsum(tally)
    assert index is not None
    hint = "This counts only the smaller values. A cumulative frequency includes the value itself."
    below = Slip("value-left-out", Symbol("N_j", running - tally, index), hint)
    so_far = sheet.column("cumulative", "Cumulative frequency", "N_j", Symbol("N_j", running, index), below, count=True)
    shares = sheet.column("cumulative_share", "Cumulative share", "F_j", so_far / n, worked=(min(1, len(tally) - 1),))
    sheet.table("The cumulative frequencies", index, counts, so_far, shares, most=_MOST_BARS)


def _draw(sheet: Sheet, x: Cells, labels: list[str], tally: np.ndarray) -> None:
    shown, caption = np.arange(len(tally)), "How often each value occurs."
    if len(tally) > _MOST_BARS:
        shown = np.sort(np.argsort(-tally, kind="stable")[:_MOST_BARS])
        caption = f"The {_MOST_BARS} most frequent of the {len(tally)} values."
        if x.is_numeric:
            sheet.link("So many different values are better seen in a histogram", "summary", x=x.title)
    sheet.figure(
        "common.bars", "Bar chart", caption, place="headline",
        labels=[labels[at] for at in shown], heights=tally[shown], x_title=x.title, y_title="Frequency",
    )  # fmt: skip
