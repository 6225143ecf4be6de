"""Descriptive statistics of one column."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...blocks.sample import middle, order_statistic, shortcut_slip, size, variance
from ...declaration import Numbers, RCode, Variable, method
from ...distributions.families.sample import Sample
from ...worked import Index, Sheet, Slip, Symbol, counted, listing, number, percent, sqrt, total
from ..fit import shape
from . import theory
from .quartiles import IN_R, QUARTILES, RULES, quartile

_MOST_NAMED = 8


def _r(options: Mapping[str, Any]) -> RCode:
    lines = ["c(mean(x), var(x), sd(x), median(x), range(x))", f"(q <- {IN_R[options['quartiles']]})"]
    checks = {"mean": "mean(x)", "variance": "var(x)", "median": "median(x)", "q1": "q[1]", "q3": "q[2]"}
    note = "`boxplot` draws Tukey's hinges, while `summary` and `quantile` interpolate."
    return RCode("\n    ".join(["", *lines]) + shape.IN_R, checks | {k: k for k in ("skewness", "kurtosis")}, note=note)


@method(
    "summary",
    "Descriptive statistics",
    chapter="basics",
    topic="Describing data",
    question="Where is the centre of my data, and how widely are they spread?",
    inputs=(Numbers("x", "Values", "X_i"),),
    options=(QUARTILES,),
    asks=("mean", "variance", "sd", "median", "q1", "q3", "iqr", "skewness", "kurtosis"),
    words=(
        "mean", "average", "variance", "standard deviation", "median", "quartiles", "IQR", "five-number summary",
        "box plot", "histogram", "skewness", "kurtosis", "outliers", "fivenum", "popisná statistika", "průměr",
        "rozptyl", "směrodatná odchylka", "statistique descriptive", "moyenne", "écart type",
    ),
    theory=theory.SUMMARY,
    r=_r,
)  # fmt: skip
def summary(sheet: Sheet, x: Variable, quartiles: str) -> None:
    sheet.step("mean", "The mean", f"$X_i$ is {x.name} in row $i$. The mean shares their total out equally.")
    sample = Sample(sheet, x, size(sheet, x))
    n, mean = sample.n, sample.mean
    sd = _spread(sheet, x, n, mean)
    q1, median, q3 = _order(sheet, x, n, quartiles)
    _outliers(sheet, x, q1, q3)
    sheet.figure(
        "common.boxes", "Box plot",
        "The box runs between the quartiles, with a line at the median. The whiskers end at the last values inside "
        "the fences.",
        y=x, y_title=x.title, quartiles=[q1, median, q3],
    )  # fmt: skip
    _shape(sheet, sample, sd)
    spread = "" if sd is None else f", with standard deviation {sd}"
    by_order = f"The median is {median}, and the quartiles are {q1} and {q3}."
    sheet.conclude(f"**The mean of {x.name} is {mean}{spread}** ($n = {n}$). {by_order}")
    sheet.figure(
        "common.histogram", "Histogram",
        "How many values fall in each class. A class includes its right end, and the first class both ends.",
        place="headline", values=x, x_title=x.title, rules={"mean": mean, "median": median},
    )  # fmt: skip
    if sd is not None and sd.value > 0 and len(x) >= 5:
        sheet.link("Is the sample normal?", "shapiro-wilk" if len(x) <= 5000 else "anderson-darling", x=x.title)


def _spread(sheet: Sheet, x: Variable, n: Symbol, mean: Symbol) -> Symbol | None:
    why = "The deviations from the mean add up to 0, so they are squared before they are averaged."
    sheet.step("spread", "Variance and standard deviation", why)
    if len(x) == 1:
        sheet.note("A single observation has no sample variance, since n − 1 = 0.")
        return None
    deviations = sheet.column(None, "Deviation from the mean", "d_i", x - mean)
    squares, raw = deviations**2, x**2
    sheet.table(
        "The deviations", x.rows, x, deviations, ("$d_i^2$", squares), ("$X_i^2$", raw), totals=(x, squares, raw)
    )
    summed = sheet.let("ss", "Sum of squared deviations", "S_{xx}", total(squares), shortcut_slip(x, n))
    sheet.let(None, "The same by the shortcut formula", "S_{xx}", total(raw) - total(x) ** 2 / n)
    s2 = variance(sheet, summed, n, "variance", "Sample variance", "S^2")
    unrooted = Slip("root-left-out", s2, "This is the variance. The standard deviation is its square root.")
    sd = sheet.let("sd", "Standard deviation, in the units of the data", "S", sqrt(s2), unrooted)
    sheet.let("se", "Standard error: how much the mean varies from sample to sample", "SE", sd / sqrt(n))
    if (x.keys > 0).all():
        cv = sheet.let("cv", "Coefficient of variation", "v", sd / mean)
        sheet.say(f"The standard deviation is {percent(cv)} of the mean.")
        sheet.note("Such a ratio makes sense only on a scale with a true zero: for lengths, but not for °C.")
    else:
        sheet.note("The coefficient of variation is left out, because it needs positive values.")
    return sd


def _order(sheet: Sheet, x: Variable, n: Symbol, rule: str) -> tuple[Symbol, Symbol, Symbol]:
    why = "Sort the values, so that $X_{(k)}$ stands in place $k$. The median and the quartiles cut them into four."
    sheet.step("order", "Median and quartiles", why)
    places = Index.numbered("k", "place", len(x))
    sheet.table("The sorted values", places, x.take(np.argsort(x.keys, kind="stable"), places).called("X_{(k)}"))
    least = sheet.let("min", "Minimum", r"X_{\min}", order_statistic(x, 1, "X"))
    greatest = sheet.let("max", "Maximum", r"X_{\max}", order_statistic(x, len(x), "X"))
    sheet.let("range", "Range", "R", greatest - least)
    hint = "This is the middle of the list as it was given. Sort the values first."
    unsorted = Slip("not-sorted", (x[(len(x) - 1) // 2] + x[len(x) // 2]) / 2, hint)
    median = sheet.let("median", "Median", r"\tilde X", middle(x, "X"), unsorted)
    sheet.say(RULES[rule])
    return quartile(sheet, x, n, 1, rule), median, quartile(sheet, x, n, 3, rule)


def _outliers(sheet: Sheet, x: Variable, q1: Symbol, q3: Symbol) -> None:
    sheet.step(
        "outliers", "Outliers", "A value is an outlier if it lies over 1.5 interquartile ranges past a quartile."
    )
    iqr = sheet.let("iqr", "Interquartile range", "IQR", q3 - q1)
    low = sheet.let("lower_fence", "Lower fence", "f_1", q1 - 1.5 * iqr)
    high = sheet.let("upper_fence", "Upper fence", "f_2", q3 + 1.5 * iqr)
    outside = np.flatnonzero(((x - low).keys < 0) | ((x - high).keys > 0))
    if not len(outside):
        sheet.say("No value lies beyond the fences.")
        return
    named = [f"{number(x[at], 15)} in {x.rows.describe(at)}" for at in outside[:_MOST_NAMED]]
    named += [""] * (len(outside) - len(named))
    sheet.say(
        f"Beyond the fences: {counted(len(outside), 'value')}, namely {listing(named, _MOST_NAMED)}. "
        "Such values deserve a second look, but need not be errors: skewed data have them as a matter of course."
    )


def _shape(sheet: Sheet, sample: Sample, sd: Symbol | None) -> None:
    why = "Cubes of the deviations keep their sign, and show asymmetry. Fourth powers are ruled by the tails."
    sheet.step("shape", "Skewness and kurtosis", why)
    if sd is None or sd.value == 0:
        sheet.note("The values do not vary, so skewness and kurtosis are undefined.")
        return
    shape.skewness_and_kurtosis(sample)
    sheet.say("A normal distribution has skewness 0 and kurtosis 3. In small samples both stray far by chance.")
