"""The Lilliefors test: the Kolmogorov–Smirnov distance to a distribution fitted to the same sample."""

from collections.abc import Mapping
from typing import Any

from ...declaration import ALPHA, RCode, Theory, method
from ...distributions import kolmogorov
from ...errors import InputError
from ...linear import Design
from ...worked import Sheet, Symbol
from . import ecdf, r_model
from .model import CONTINUOUS_DISTRIBUTION, PARAMETERS, Model
from .observations import FORMS, INPUTS, Observations, in_r
from .simulated import bootstrap_in_r, decide_by_simulation

THEORY = Theory(
    use="One sample, or a model's residuals, and you ask whether it is normal, with unknown mean and variance. The "
    "same idea serves the exponential and any other continuous family.",
    idea="Fit the distribution to the sample, and measure the largest vertical gap between its distribution function "
    "and the sample's. That is the Kolmogorov–Smirnov distance, but a fitted curve hugs the data, so the same gap is "
    "stronger evidence. The critical values are therefore smaller, and are found by simulation.",
    assumptions=("The observations are independent.", "They are continuous: coarse rounding widens the gap."),
    formulas=(
        ("Fitted distribution function", r"F_i = \Phi\Bigl(\frac{X_{(i)} - \bar X}{S}\Bigr)"),
        ("Test statistic", r"L = \max_i \max\Bigl(\frac{i}{n} - F_i,\ F_i - \frac{i - 1}{n}\Bigr)"),
    ),
    results=(
        "When only a location and a scale are estimated, the distribution of $L$ under $H_0$ depends on the family and "
        "on $n$, but not on the true parameters. Simulation then gives it as closely as we like.",
        "When a shape is estimated too, simulating from the fitted distribution (a parametric bootstrap) is right in "
        "large samples.",
    ),
    pitfalls=(
        "The Kolmogorov–Smirnov table with estimated parameters gives p-values that are far too large.",
        "The gap is rarely largest in the tails. The Shapiro–Wilk and Anderson–Darling tests see those better.",
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    if options["distribution"] == "normal" and not options.get("parameters"):
        code = """
            (L <- suppressWarnings(ks.test(x, "pnorm", mean(x), sd(x)))$statistic)
            if (length(x) >= 5) lillie.test(x)"""
        note = "`lillie.test` reads its p-value from a fitted curve. That of `ks.test` is not valid here."
        return RCode(r_model.joined(in_r(options), code), {"statistic": "L"}, ["nortest"], note)
    statistic = """
        statistic <- function(x) suppressWarnings(ks.test(x, cdf, parameters_for(x)))$statistic
        (L <- statistic(x))"""
    code = r_model.joined(in_r(options), r_model.model(options), statistic, bootstrap_in_r(options))
    note = "R draws other random samples, so its p-value differs a little."
    return RCode(code, {"statistic": "L"} | r_model.parameter_checks(options), note=note)


@method(
    "lilliefors",
    "Lilliefors test",
    chapter="fit",
    topic="Normality",
    question="Is the sample normal, or from another family, with parameters unknown?",
    inputs=INPUTS,
    forms=FORMS,
    options=(CONTINUOUS_DISTRIBUTION, PARAMETERS, ALPHA),
    asks=("parameter[mean]", "parameter[sd]", "parameter[rate]", "d_plus", "d_minus", "statistic", "critical", "p"),
    words=("normality", "lillie.test", "Kolmogorov-Smirnov with estimated parameters", "ECDF", "parametric bootstrap"),
    theory=THEORY,
    r=_r,
)
def lilliefors(
    sheet: Sheet, alpha: Symbol, x: Symbol | None = None, formula: Design | None = None, distribution: str = "normal",
    parameters: Mapping[str, Any] | None = None,
) -> None:  # fmt: skip
    model = Model.of(distribution, parameters)
    if not model.estimated:
        raise InputError(
            "The Lilliefors test is for parameters estimated from the sample, but all are given. "
            "Leave them empty, or use the Kolmogorov–Smirnov test."
        )
    data = Observations.of(sheet, x, formula)
    model, n = ecdf.fitted(sheet, data, model, alpha, "The Lilliefors test")
    statistic = ecdf.distance(sheet, data, model, n, "L")
    naive = (
        lambda: Symbol("c", kolmogorov.one_sample_critical(float(alpha), len(data))),
        lambda: Symbol("p", kolmogorov.one_sample_tail(float(statistic), len(data))),
    )
    decision = decide_by_simulation(sheet, "D", statistic, model, len(data), alpha, naive)
    decision.conclude(sheet, *model.claims(data.subject))
    data.begin_trust(sheet)
    if distribution != "uniform" and model.law.lower(data.x.floats.min()) > 0:
        prose = "Weigh the tails more, by the Anderson–Darling test"
        sheet.link(prose, "anderson-darling", **data.columns, distribution=distribution, parameters=parameters)
