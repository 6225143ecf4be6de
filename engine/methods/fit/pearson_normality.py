"""Pearson's χ² test of normality, on equally likely classes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import special

from ...declaration import ALPHA, Integer, RCode, Theory, method
from ...distributions.families.sample import Sample
from ...errors import InputError
from ...linear import Design
from ...worked import Index, Sheet, Slip, Symbol, ceil, floor
from . import merging, pearson
from .classes import MOST_CLASSES, Classes
from .model import Model, begin_estimating, estimate
from .normality import conclude_normality, draw_and_link, state_normality
from .observations import FORMS, INPUTS, Observations, in_r
from .r_model import joined

THEORY = Theory(
    use="One sample, or a model's residuals, and you want the χ² test of normality with classes chosen by a fixed "
    "rule.",
    idea="Fit a normal distribution, and cut it into classes that are all equally likely. Normal data fill them about "
    "evenly. Pearson's statistic measures how unevenly they are filled.",
    assumptions=(
        "The observations are independent.",
        "The sample is large. Equally likely classes tolerate expected counts somewhat below 5.",
    ),
    formulas=(
        ("Number of classes", r"k = \lceil 2 n^{2/5} \rceil"),
        ("Class bounds", r"t_j = \bar X + S\,u_{j/k}"),
        ("Test statistic", r"K = \sum_j \frac{(N_j - n/k)^2}{n/k}"),
    ),
    results=(
        r"The mean and the variance come from the single values, so the limit of $K$ under $H_0$ lies between "
        r"$\chi^2(k - 3)$ and $\chi^2(k - 1)$ (Chernoff and Lehmann). Custom uses the first, which rejects a little "
        "too often.",
    ),
    pitfalls=(
        "Classes throw information away. The Shapiro–Wilk test is much more powerful.",
        "Rounded data heap up in some classes, which by itself can cause a rejection.",
    ),
)
_IDEA = "Cut the fitted normal distribution into equally likely classes. Normal data should fill them evenly."


def _r(options: Mapping[str, Any]) -> RCode:
    code = joined(in_r(options), f"(test <- pearson.test(x{', n.classes = classes' * ('classes' in options)}))")
    checks = {"statistic": "test$statistic", "p": "test$p.value", "df": "test$df", "classes": "test$n.classes"}
    return RCode(code, checks, ["nortest"])


@method(
    "pearson-normality",
    "Pearson's test of normality",
    chapter="fit",
    topic="Normality",
    question="Does the sample fill equally likely normal classes evenly?",
    inputs=INPUTS,
    forms=FORMS,
    options=(Integer("classes", "Number of classes", None, 4, MOST_CLASSES, help="By default ⌈2n^(2/5)⌉."), ALPHA),
    asks=("parameter[mean]", "parameter[sd]", "classes", "observed[*]", "statistic", "df", "critical", "p"),
    words=("pearson.test", "chi-square normality", "equiprobable classes"),
    theory=THEORY,
    r=_r,
)
def pearson_normality(
    sheet: Sheet, x: Symbol | None, formula: Design | None, classes: int | None, alpha: Symbol
) -> None:
    data = Observations.of(sheet, x, formula)
    data.require(4, "Pearson's test of normality")
    n, model = state_normality(sheet, data, alpha, _IDEA), Model.of("normal")
    begin_estimating(sheet, model)
    mean, sd = estimate(model, Sample(sheet, data.x, n)).parameters.values()

    why = (
        "The bound $t_j$ leaves the share $j/k$ of the fitted distribution below it; $u$ is a standard normal quantile."
    )
    sheet.step("classes", "Equally likely classes", why)
    slips = [Slip("rounded-down", floor(2 * n**0.4), "The number of classes is rounded up.")] * (classes is None)
    k = sheet.let("classes", "Number of classes", "k", ceil(2 * n**0.4) if classes is None else classes, *slips)
    pearson.require_classes(int(k), 2, "Add data.")
    if int(k) > MOST_CLASSES:
        raise InputError(f"The limit is {MOST_CLASSES:,} classes. Give their number.")
    inner = Index.numbered("j", "class", int(k) - 1)
    scores = Symbol("u_{j/k}", special.ndtri(np.arange(1, int(k)) / int(k)), inner)
    cuts = sheet.column(None, "Upper bound", "t_j", mean + sd * scores)
    places = np.searchsorted(scores.floats, ((data.x - mean) / sd).floats, side="right")
    found = Classes(np.bincount(places, minlength=int(k)), cuts.floats)
    # R counts a value on a bound, as the mean can be, in the class above.
    index = Index.numbered("j", "class", int(k), [_closed_below(found.name(at, at)) for at in range(int(k))])
    observed = sheet.column("observed", "Observed count", "N_j", Symbol("N_j", found.observed, index), count=True)
    sheet.table("The classes", index, scores, cuts, observed, totals=[observed])
    each = sheet.let("expected", "Expected count in every class", "n_j", n / k)
    expected = replace(each, content=np.full(int(k), each.value), over=index, key=None)
    counts = pearson.Counts(observed, expected, n, k, 2)

    statistic = pearson.statistic(sheet, counts)
    decision, _ = pearson.decision(sheet, counts, statistic, pearson.degrees_of_freedom(sheet, counts), alpha)
    conclude_normality(sheet, data, decision)
    pearson.draw(sheet, counts, data.title)
    data.begin_trust(sheet)
    if not merging.holds(expected.floats, "expected-5"):
        sheet.note(f"Each class expects only {each} observations, fewer than 5, so the p-value is rough.")
    pearson.bracket(sheet, counts, statistic, decision, alpha)
    draw_and_link(sheet, data, "plots")


def _closed_below(interval: str) -> str:
    return interval.replace("]", ")").replace("(", "[").replace("[−∞", "(−∞")
