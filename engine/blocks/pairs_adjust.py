"""Adjusting several p-values for being tested together."""

import numpy as np

from ..worked import Expr, Index, Sheet, Slip, Solved, Symbol, minimum, total

ADJUSTMENTS = {
    "bonferroni": "Bonferroni",
    "sidak": "Šidák",
    "holm": "Holm",
    "hochberg": "Hochberg",
    "bh": "Benjamini–Hochberg",
    "by": "Benjamini–Yekutieli",
}
STEPWISE = ("holm", "hochberg", "bh", "by")
WHY_ADJUST = {
    "bonferroni": "Among $h$ tests, the chance of some false finding is at most $h$ times that of one test.",
    "sidak": "Among $h$ independent tests, the chance of no false finding is that of one test to the power $h$.",
    "holm": "Sort the p-values. The smallest is multiplied by the number of tests $h$, the next by $h - 1$, and so "
    "on. Going down the list, an adjusted value may never fall below an earlier one.",
    "hochberg": "Sort the p-values. The largest is multiplied by 1, the next by 2, and so on. Going up the list from "
    "its end, an adjusted value may never exceed a later one.",
    "bh": "This limits the expected share of false findings among all findings. The $r$-th smallest of the $h$ "
    "p-values is multiplied by $h/r$. Going up the list from its end, an adjusted value may never exceed a later one.",
    "by": "This limits the expected share of false findings, however the tests depend on each other. It is the method "
    "of Benjamini and Hochberg with a further factor $c$.",
}
_LABEL = "Adjusted p-value"


def adjusted_p(sheet: Sheet, raw: Symbol, adjust: str, key: str | None = "p", tests: Symbol | None = None) -> Symbol:
    """Within the current step. `raw` is a column with an index. `tests` is h, if the sheet has named it already."""
    assert raw.index is not None
    symbol = rf"\tilde p_{raw.index.letter}"
    if adjust == "none":
        return sheet.column(key, "p-value", raw.latex, raw)
    sheet.say(WHY_ADJUST[adjust])
    h = sheet.let(None, "Number of tests", "h", len(raw)) if tests is None else tests
    if adjust in STEPWISE:
        return sheet.column(key, _LABEL, symbol, _stepwise(sheet, raw, adjust, h).called(symbol))
    smallest = (int(np.argmin(raw.keys)),)
    unadjusted = Slip("not-adjusted", raw, "This is the p-value of one test alone. It has not been adjusted yet.")
    if adjust == "sidak":
        return sheet.column(key, _LABEL, symbol, sidak(raw, h), unadjusted, worked=smallest)
    divided = Slip("p-divided", raw / h, r"Either $\alpha$ is divided by the number of tests, or $p$ is multiplied.")
    return sheet.column(key, _LABEL, symbol, minimum(h * raw, 1), unadjusted, divided, worked=smallest)


def sidak(p: Expr, power: Expr) -> Expr:
    """1 − (1 − p)^power, with the digits of a tiny p kept."""
    with np.errstate(divide="ignore"):
        return Solved(1 - (1 - p) ** power, -np.expm1(float(power) * np.log1p(-np.minimum(p.floats, 1))))


def r_adjusted(raw: str, adjust: str) -> str:
    """R for the adjusted values of the R expression `raw`."""
    if adjust == "sidak":
        return f"-expm1(length({raw}) * log1p(-{raw}))"
    return f'p.adjust({raw}, "{adjust.upper() if adjust in ("bh", "by") else adjust}")'


def _stepwise(sheet: Sheet, raw: Symbol, adjust: str, h: Symbol) -> Symbol:
    assert raw.index is not None
    order = np.argsort(raw.keys, kind="stable")
    places = np.arange(1, len(raw) + 1)
    ranked = Index("r", raw.index.title, np.asarray(raw.index.labels, dtype=object)[order], subscripts=places)
    r, p = Symbol("r", places, ranked, count=True), raw.take(order, ranked).called("p_{(r)}")
    product: Expr
    if adjust in ("holm", "hochberg"):
        product = (h - r + 1) * p
        slip = Slip("same-factor", h * p, "This is Bonferroni's factor. Here it shrinks by one at each place.")
    elif adjust == "bh":
        product = h * p / r
        slip = Slip("same-factor", h * p, "This is Bonferroni's factor. Here it is divided by the place in the list.")
    else:
        product = sheet.let(None, "Factor for dependence", "c", total(1 / r)) * h * p / r
        slip = Slip("no-dependence-factor", h * p / r, "This is Benjamini–Hochberg. The factor $c$ is missing.")
    scaled = sheet.column(None, "The p-value in place $r$, multiplied", "b_r", product, slip, worked=(0, 1))

    is_down = adjust == "holm"
    steady = _running(scaled, is_down)
    hint = "The multiplied values must still be put in order, by carrying " + (
        "the largest so far down the list." if is_down else "the smallest so far up the list."
    )
    adjusted = sheet.column(
        None, _LABEL, r"\tilde p_{(r)}", steady, Slip("order-not-kept", minimum(scaled, 1), hint), worked=(),
        index=ranked,
    )  # fmt: skip
    sheet.table("The p-values in rising order", ranked, p, scaled, adjusted)
    return adjusted.take(np.argsort(order), raw.index)


def _running(scaled: Symbol, is_down: bool) -> Expr:
    """Picks entries rather than computing them, so that typed decimals stay exact."""
    keys, places = scaled.keys, np.arange(len(scaled))
    if is_down:
        source = np.maximum.accumulate(np.where(keys == np.maximum.accumulate(keys), places, 0))
    else:
        is_least = keys == np.minimum.accumulate(keys[::-1])[::-1]
        source = np.minimum.accumulate(np.where(is_least, places, len(keys))[::-1])[::-1]
    name = r"\max_{s \le r} b_s" if is_down else r"\min_{s \ge r} b_s"
    return minimum(scaled.take(source, scaled.index).called(name), 1)
