"""The one-sample Kolmogorov–Smirnov test."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from ...declaration import ALPHA, ALTERNATIVE, RCode, Theory, Variable, method
from ...distributions import kolmogorov
from ...worked import Call, Quantile, Sheet, Symbol
from . import ecdf, r_model
from .kolmogorov_decision import HELP, decide_on_distance
from .model import CONTINUOUS_DISTRIBUTION, PARAMETERS, Model
from .observations import Observations
from .own_estimates import look_estimated
from .tally import VALUES

THEORY = Theory(
    use="One sample, and a continuous distribution that was fixed in full, parameters included, before the data were "
    "seen. No classes are needed, and the test is exact for any sample size.",
    idea="The share of the sample up to $x$, the empirical distribution function, estimates the true chance of a value "
    "up to $x$. Draw it over the distribution function that $H_0$ claims. The statistic is the largest vertical gap.",
    assumptions=(
        "The observations are independent.",
        "The distribution is continuous, so there are no ties.",
        "No parameter was estimated from this sample.",
    ),
    formulas=(
        ("Empirical distribution function", r"\hat F(x) = \frac{1}{n} \sum_i \mathbf{1}\{X_i \le x\}"),
        ("Test statistic", r"D = \sup_x \lvert \hat F(x) - F_0(x) \rvert"),
        ("Critical value from about 30 observations", r"D_\alpha(n) \approx \sqrt{\frac{1}{2n} \ln\frac{2}{\alpha}}"),
    ),
    results=(
        r"$\hat F$ tends to the true distribution function at all points at once (Glivenko and Cantelli).",
        "Under $H_0$ the values $F_0(X_i)$ are uniform on $(0, 1)$. So one table serves every continuous $F_0$.",
        r"$\sqrt{n}\,D$ tends to the largest absolute value of a Brownian bridge (Kolmogorov).",
    ),
    pitfalls=(
        "Compare the curve with both the top and the bottom of each step.",
        "With parameters taken from the sample the test rejects far too seldom. Use the Lilliefors test then.",
    ),
)
_OTHERWISE = {
    "two-sided": "it is not",
    "greater": "its distribution function lies above that one somewhere, so its values tend to be smaller",
    "less": "its distribution function lies below that one somewhere, so its values tend to be larger",
}


def _r(options: Mapping[str, Any]) -> RCode:
    test = "(test <- suppressWarnings(ks.test(x, cdf, theta, alternative = alternative, exact = length(x) <= 1000)))"
    exact = "suppressWarnings(ks.test(x, cdf, theta, alternative = alternative, exact = TRUE))$p.value"
    note = "Left to itself, `ks.test` gives the large-sample p-value from 100 observations on, and when there are ties."
    return RCode(
        r_model.joined(r_model.model(options), test), {"statistic": "test$statistic", "p_exact": exact}, note=note
    )


def _tail(alternative: str, d: Any, n: Any) -> float:
    return kolmogorov.one_sample_tail(float(d), int(n), alternative)


def _critical(alternative: str, alpha: Any, n: Any) -> float:
    return kolmogorov.one_sample_critical(float(alpha), int(n), alternative)


@method(
    "kolmogorov-smirnov",
    "Kolmogorov–Smirnov test",
    chapter="fit",
    topic="Distribution functions",
    question="Does the sample come from this continuous distribution?",
    inputs=(VALUES,),
    options=(
        CONTINUOUS_DISTRIBUTION,
        replace(PARAMETERS, help="As in mean = 60; sd = 7. In N(10, 4) the 4 is a variance: mean = 10; variance = 4."),
        replace(ALTERNATIVE, help=HELP.format("the sample's", "the hypothesis")),
        ALPHA,
    ),
    asks=("d_plus", "d_minus", "statistic", "critical", "p_exact"),
    words=("ks.test", "KS", "K-S", "ECDF", "empirical distribution function", "goodness of fit", "supremum"),
    theory=THEORY,
    r=_r,
)
def kolmogorov_smirnov(
    sheet: Sheet, x: Variable, distribution: str, parameters: Mapping[str, Any] | None, alternative: str, alpha: Symbol
) -> None:
    data = Observations.of(sheet, x, None)
    model = Model.of(distribution, parameters)
    model, n = ecdf.fitted(sheet, data, model, alpha, "The Kolmogorov–Smirnov test", _OTHERWISE[alternative])
    found, not_found = model.claims(data.subject)
    if alternative != "two-sided":
        size = "smaller" if alternative == "greater" else "larger"
        claim = f"{data.subject} tends to be {size} than under {model.written}"
        found, not_found = f"The data show that {claim}", f"The data do not show that {claim}"
    statistic = ecdf.distance(sheet, data, model, n, "D", alternative)
    name = "D" if alternative == "two-sided" else "D^{+}"
    critical = Quantile(name + "_{#1}(#2)", (alpha, n), partial(_critical, alternative))
    tail = Call(f"P[{name}(#2) \\ge #1]", (statistic, n), partial(_tail, alternative))
    decide_on_distance(sheet, statistic, n, critical, tail, alpha, alternative).conclude(sheet, found, not_found)
    data.begin_trust(sheet, warn_of_any_tie=True)
    if model.estimated or (not sheet.is_rerun and look_estimated(model, parameters or {}, data)):
        opening = (
            "Parameters were estimated from this same sample, so"
            if model.estimated
            else "The given parameters match this sample's own estimates. If that is where they came from,"
        )
        sheet.warn(f"{opening} the p-value is far too large and the test is not valid. Use the Lilliefors test.")
        prose = "The Lilliefors test allows for parameters estimated from the sample."
        known = parameters if model.estimated else None
        sheet.link(prose, "lilliefors", **data.columns, distribution=distribution, parameters=known)
    else:
        sheet.say("The parameters must have been fixed without looking at this sample.")
    prose = "See the fit in a histogram and a Q–Q plot"
    if model.law.support[0] <= x.floats.min() and x.floats.max() <= model.law.support[1] and len(set(x.keys)) > 1:
        sheet.link(prose, "fit-plots", **data.columns, distribution=distribution, parameters=parameters)
