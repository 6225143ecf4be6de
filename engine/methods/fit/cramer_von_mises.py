"""The Cramér–von Mises test."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from ...declaration import Theory, method
from ...linear import Design
from ...worked import Sheet, Slip, Symbol, total
from . import ecdf, quadratic
from .model import Model
from .observations import FORMS, INPUTS, Observations

THEORY = Theory(
    use="One sample, or a model's residuals, against a continuous distribution with given or unknown parameters.",
    idea="The Kolmogorov–Smirnov test looks only at the largest gap between the sample's distribution function and the "
    "claimed one. This test adds up the squared gaps everywhere, so a modest misfit over a long stretch counts too.",
    assumptions=quadratic.ASSUMPTIONS,
    formulas=(
        ("What is measured", r"W^2 = n \int (\hat F(x) - F_0(x))^2\,dF_0(x)"),
        ("How it is computed", r"W^2 = \frac{1}{12n} + \sum_i \Bigl(\frac{2i - 1}{2n} - F_0(X_{(i)})\Bigr)^2"),
    ),
    results=(
        "For a given distribution, the values $F_0(X_{(i)})$ are an ordered uniform sample under $H_0$. So the "
        "distribution of $W^2$ is the same for every $F_0$, with mean 1/6.",
        quadratic.ESTIMATION,
    ),
    pitfalls=(
        "The middle of step $i$ is $(2i - 1)/(2n)$. Pokora's slide, where the statistic is $T$, omits the 2 in $2n$.",
        "Tables for a given distribution and for a fitted one differ widely: at 5 %, 0.461 against 0.126 for the "
        "normal.",
    ),
)


@method(
    "cramer-von-mises",
    "Cramér–von Mises test",
    chapter="fit",
    topic="Distribution functions",
    question="Does the sample fit a continuous distribution over its whole range?",
    inputs=INPUTS,
    forms=FORMS,
    options=quadratic.OPTIONS,
    asks=quadratic.ASKS,
    words=("cvm.test", "CvM", "Cramer", "omega squared", "normality", "ECDF", "goodness of fit"),
    theory=THEORY,
    r=partial(quadratic.r_code, "W2", "1 / (12 * n) + sum(((2 * i - 1) / (2 * n) - u)^2)"),
)
def cramer_von_mises(
    sheet: Sheet, alpha: Symbol, x: Symbol | None = None, formula: Design | None = None, distribution: str = "normal",
    parameters: Mapping[str, Any] | None = None,
) -> None:  # fmt: skip
    data = Observations.of(sheet, x, formula)
    model, n = ecdf.fitted(sheet, data, Model.of(distribution, parameters), alpha, "The Cramér–von Mises test")
    *scores, f = ecdf.heights(sheet, data, model)
    sheet.say("The sample's distribution function steps from $(i - 1)/n$ to $i/n$. $F_i$ is compared with the middle.")
    middles = sheet.column(
        None, "Middle of the step", "m_i", (2 * data.i - 1) / (2 * n),
        Slip("n-for-2n", (2 * data.i - 1) / n, "The middle of a step is $(2i - 1)/(2n)$: the denominator is $2n$."),
        Slip("top-of-step", data.i / n, "This compares with the top of each step, $i/n$, rather than its middle."),
    )  # fmt: skip
    squares = sheet.column(None, "Squared gap", "t_i", (middles - f) ** 2)
    sheet.table("The gaps", data.places, data.ordered, *scores, f, middles, squares, totals=[squares])

    sheet.step("statistic", "The statistic", "The term $1/(12n)$ is what the steps add even when every gap is 0.")
    slip = Slip("constant-left-out", total(squares), "The term $1/(12n)$ is missing.")
    statistic = sheet.let("statistic", "Cramér–von Mises statistic", "W^2", 1 / (12 * n) + total(squares), slip)
    quadratic.finish(sheet, "W2", statistic, data, model, n, alpha)
