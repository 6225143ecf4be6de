"""The Anderson–Darling test."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from ...declaration import Theory, method
from ...distributions.families import steadied
from ...errors import InputError
from ...linear import Design
from ...worked import Convention, Sheet, Slip, Symbol, ln, number, total
from . import ecdf, quadratic
from .model import Model
from .observations import FORMS, INPUTS, Observations

THEORY = Theory(
    use="One sample, or a model's residuals, against a continuous distribution with given or unknown parameters, when "
    "the tails matter.",
    idea="Add up the squared gap between the sample's distribution function and the claimed one, over the whole range. "
    "Near 0 and 1 the two cannot lie far apart, so each gap is measured against its own variance. That gives the tails "
    "as much say as the middle.",
    assumptions=quadratic.ASSUMPTIONS,
    formulas=(
        ("What is measured", r"A^2 = n \int \frac{(\hat F(x) - F_0(x))^2}{F_0(x)\,(1 - F_0(x))}\,dF_0(x)"),
        ("How it is computed", r"A^2 = -n - \frac{1}{n} \sum_i (2i - 1) \bigl[\ln F_i + \ln(1 - F_{n+1-i})\bigr]"),
    ),
    results=(
        "For a given distribution, the values $F_i = F_0(X_{(i)})$ are an ordered uniform sample under $H_0$. So the "
        "distribution of $A^2$ is the same for every $F_0$, and hardly changes with $n$.",
        quadratic.ESTIMATION,
    ),
    pitfalls=(
        "The second logarithm takes the values in reverse order.",
        "Tables for a given distribution and for a fitted one differ widely: at 5 %, 2.49 against 0.75 for the normal.",
        "Some lectures write the statistic as $A$. It is the same number, not its square root.",
    ),
)


@method(
    "anderson-darling",
    "Anderson–Darling test",
    chapter="fit",
    topic="Distribution functions",
    question="Does the sample fit a continuous distribution, also in the tails?",
    inputs=INPUTS,
    forms=FORMS,
    options=quadratic.OPTIONS,
    asks=quadratic.ASKS,
    words=("ad.test", "AD", "normality", "tails", "ECDF", "goodness of fit"),
    theory=THEORY,
    r=partial(quadratic.r_code, "A2", "-n - mean((2 * i - 1) * (log(u) + log(1 - rev(u))))"),
)
def anderson_darling(
    sheet: Sheet, alpha: Symbol, x: Symbol | None = None, formula: Design | None = None, distribution: str = "normal",
    parameters: Mapping[str, Any] | None = None,
) -> None:  # fmt: skip
    data = Observations.of(sheet, x, formula)
    model, n = ecdf.fitted(sheet, data, Model.of(distribution, parameters), alpha, "The Anderson–Darling test")
    values = data.ordered.floats
    log_below, log_above = model.law.log_lower(values), model.law.log_upper(values)
    for at in np.flatnonzero(~np.isfinite(log_below + log_above))[:1]:
        raise InputError(
            f"The value {number(data.ordered[at], 10)} lies at or beyond the edge of this {model.family.title} "
            "distribution, which makes the Anderson–Darling statistic infinite. Check the parameters, or use the "
            "Cramér–von Mises test."
        )
    *scores, f = ecdf.heights(sheet, data, model)
    sheet.say("Each $F_i$ is paired with the one as far from the other end. The logarithms magnify the tails.")
    mirrored = f.take(np.arange(len(f))[::-1], f.index).called("F_{n+1-i}")
    weights = 2 * data.i - 1
    # Only far in a tail is the column itself too coarse for its logarithm.
    inside = np.minimum(f.floats, 1 - f.floats) > 1e-4
    log_below[inside], log_above[inside] = np.log(f.floats[inside]), np.log1p(-f.floats[inside])
    accurate = weights.floats * (log_below + log_above[::-1])
    terms = sheet.column(None, "Term", "t_i", steadied(weights * (ln(f) + ln(1 - mirrored)), accurate))
    sheet.table("The terms", data.places, data.ordered, *scores, f, mirrored, terms, totals=[terms])

    sheet.step("statistic", "The statistic", "$A^2$ is the area of the squared gaps, weighted towards the tails.")
    squared = -n - total(terms) / n
    unreversed = Symbol("t", float(weights.floats @ (log_below + log_above)))
    slips = [
        Slip("not-reversed", -n - unreversed / n, "The second logarithm takes the values in reverse order."),
        Slip("common-logarithm", -n - total(terms) / ln(10) / n, "This uses logarithms to base 10, not natural ones."),
    ]
    if distribution == "normal" and len(model.estimated) == 2:
        hint = "This is Stephens' modified statistic, multiplied by $1 + 0.75/n + 2.25/n^2$."
        slips.append(Convention("modified", squared * (1 + 0.75 / n + 2.25 / n**2), hint))
    statistic = sheet.let("statistic", "Anderson–Darling statistic", "A^2", squared, *slips)
    quadratic.finish(sheet, "A2", statistic, data, model, n, alpha)
