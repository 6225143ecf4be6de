"""Student's t test for one sample, or for pairs."""

from collections.abc import Mapping
from typing import Any

from ...blocks import sample
from ...blocks.decision import COMPARISONS, RELATIONS, decide, hypotheses
from ...blocks.interval import confidence_interval
from ...blocks.one_sample import ONE_OR_PAIRED, OneSample, one_sample, tested_value, with_reversed_mu
from ...blocks.reversal import reversal
from ...declaration import ALPHA, ALTERNATIVE, Form, Numbers, RCode, Variable, method
from ...declaration.typed import stored
from ...distributions import laws
from ...errors import InputError, quoted
from ...worked import Sheet, Slip, Symbol, p_equals, sqrt, total
from ..fit.shapiro_wilk import shapiro_wilk
from . import theory
from .t_shared import INTERVAL_STEP, draw_interval, t_checks

_LEAST_JUDGED = 6
_LARGE = 30


def _r(options: Mapping[str, Any]) -> RCode:
    rebuilt = "# Any sample with this size, mean and standard deviation gives the same results.\n"
    rebuilt += "x <- mean + sd * c(scale(seq_len(n)))\n"
    data = "x, y, paired = TRUE" if "y" in options else "x"
    code = f"(test <- t.test({data}, mu = mu, alternative = alternative, conf.level = 1 - alpha))"
    return RCode(rebuilt * ("n" in options) + code, t_checks(options))


@method(
    "t-test",
    "One-sample and paired t test",
    chapter="basics",
    topic="t tests and power",
    question="Does the mean, or the mean difference within pairs, equal a given number?",
    inputs=(*ONE_OR_PAIRED, Numbers("n", "Sample size"), Numbers("mean", "Mean"), Numbers("sd", "Standard deviation")),
    forms=(Form("One row per observation", ("x", "y")), Form("n, mean and sd in one row", ("n", "mean", "sd"))),
    options=(tested_value(r"\mu_0"), ALTERNATIVE, ALPHA),
    asks=("mean", "sd", "se", "statistic", "df", "critical", "p", "lower", "upper"),
    words=(
        "Student", "paired t test", "before and after", "confidence interval for the mean", "t.test", "Cohen's d",
        "jednovýběrový t-test", "párový t-test", "test de Student",
    ),
    theory=theory.T_TEST,
    r=_r,
)  # fmt: skip
def t_test(
    sheet: Sheet, x: Variable | None, y: Variable | None, n: Variable | None, mean: Variable | None,
    sd: Variable | None, mu: Symbol, alternative: str, alpha: Symbol,
) -> None:  # fmt: skip
    sheet.step("model", "Model and hypotheses", "The test compares one true mean with a given number.")
    data = None if x is None else one_sample(sheet, x, y, alternative)
    letter, values = ("x", "observations") if y is None else ("d", "differences")
    sheet.say(rf"The {values} are independent and normal, with mean $\mu$ and an unknown variance.")
    hypotheses(sheet, rf"$\mu = \mu_0 = {mu:15}$", rf"$\mu {RELATIONS[alternative]} {mu:15}$", alpha)
    sheet.step("estimates", "Mean and standard deviation", r"The mean estimates $\mu$, and $s$ the scatter about it.")
    size, centre, s = _given(sheet, n, mean, sd) if data is None else _estimates(sheet, data, letter)

    why = r"How many standard errors does the mean lie from $\mu_0$? A mean varies less than single values do."
    sheet.step("statistic", "Test statistic", why)
    se = sheet.let(
        "se", "Standard error of the mean", "SE", s / sqrt(size),
        Slip("root-left-out", s / size, r"The standard deviation is divided by $\sqrt{n}$, not by $n$."),
        Slip("variance-for-sd", s**2 / sqrt(size), "This has the variance where the standard deviation belongs."),
    )  # fmt: skip
    slips = [Slip("sd-for-se", (centre - mu) / s, "This divides by $s$. Divide by the standard error of the mean.")]
    if mu.value != 0:
        slips.append(Slip("mu-left-out", centre / se, r"The tested value $\mu_0$ has not been subtracted."))
    slips += with_reversed_mu(data, mu, alternative, (centre + mu) / se)
    statistic = sheet.let("statistic", "Test statistic", "T", (centre - mu) / se, *slips)
    if alternative == "two-sided":
        sheet.lookalike(statistic, reversal("mu-minus-mean", -statistic, r"We subtract $\mu_0$ from the mean.", True))
    uncounted = Slip("n-for-df", size, "Estimating the mean uses up one degree of freedom.")
    law = laws.t(sheet.let("df", "Degrees of freedom", r"\nu", size - 1, uncounted))
    decision = decide(sheet, statistic, law, alpha, alternative)

    sheet.step(*INTERVAL_STEP)
    interval = confidence_interval(sheet, centre, se, law, alpha, alternative, of=r"$\mu$")
    sheet.let("cohens_d", "Cohen's effect size: the distance in standard deviations", r"d_C", (centre - mu) / s)
    subject = "mean" if data is None else f"mean of {data.name}"
    claim = f"{subject} {COMPARISONS[alternative]} {mu:15}"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", f"mean {centre}", interval.prose)
    draw_interval(sheet, "Mean" if data is None else f"Mean of {data.title}", centre, interval, mu)

    sheet.step("trust", "Can we trust it?", f"The {values} must be independent, which only their origin can tell.")
    if x is None or data is None:
        sheet.note("Normality cannot be checked from summaries.")
        return
    _check_normality(sheet, data, alpha)
    same = {"mu": stored(mu.value), "alternative": alternative, "alpha": stored(alpha.value)}
    columns = {"x": x.title, "y": None if y is None else y.title}
    sheet.link("Test by ranks, without assuming normality", "signed-rank", **columns, **same)


def _estimates(sheet: Sheet, data: OneSample, letter: str) -> tuple[Symbol, Symbol, Symbol]:
    values = data.values
    sample.require_rows(len(values), 2, "The t test")
    if (values.keys == values.keys[0]).all():
        raise InputError(
            f"{quoted(data.title)} is constant: all its values are the same, so there is no variation to judge the "
            "mean by. Check the columns, or enter the data with more digits."
        )
    n = sample.size(sheet, values)
    mean = sample.mean(sheet, values, n, "mean", "Sample mean", rf"\bar {letter}")
    deviations = sheet.column(None, "Deviation from the mean", "e_i", values - mean, worked=())
    squares = deviations**2
    sheet.table("The deviations", data.rows, *data.columns, deviations, ("$e_i^2$", squares), totals=(values, squares))
    variance = sample.variance(sheet, total(squares), n, "variance", "Sample variance", "s^2")
    return n, mean, sheet.let("sd", "Standard deviation", "s", sqrt(variance))


def _given(
    sheet: Sheet, n: Variable | None, mean: Variable | None, sd: Variable | None
) -> tuple[Symbol, Symbol, Symbol]:
    assert n is not None and mean is not None and sd is not None
    if len(n) > 1:
        raise InputError(
            f"The table has {len(n)} rows of summaries, but this test takes one. Filter the rows under “Your data”, or "
            "compare two groups by the two-sample t test."
        )
    if n[0].value % 1 or not 2 <= n[0].value <= 10**9:
        raise InputError(f"{quoted(n.title)} holds {n[0]}, but the sample size must be a whole number from 2 to 10⁹.")
    if sd[0].value <= 0:
        raise InputError(f"{quoted(sd.title)} holds {sd[0]}, but the standard deviation must be above 0.")
    return (
        sheet.let("n", "Number of observations", "n", n[0].called("n"), count=True),
        sheet.let("mean", "Sample mean", r"\bar x", mean[0].called(r"\bar x")),
        sheet.let("sd", "Standard deviation", "s", sd[0].called("s")),
    )


def _check_normality(sheet: Sheet, data: OneSample, alpha: Symbol) -> None:
    size = len(data.values)
    test = sheet.aside(shapiro_wilk.work, x=data.values, alpha=alpha) if size >= _LEAST_JUDGED else None
    if size < _LEAST_JUDGED:
        sheet.say("Five values or fewer are too few to judge normality, and in so small a sample it matters most.")
    elif test is None:
        sheet.say("In so large a sample the mean is close to normal, unless the tails are extreme.")
    elif test["p"].value > alpha.value:
        sheet.say(f"**Normality** is not rejected by the Shapiro–Wilk test (${p_equals(test['p'])}$).")
    else:
        found = f"The Shapiro–Wilk test rejects normality (${p_equals(test['p'])}$)."
        if size < _LARGE:
            sheet.warn(f"{found} With fewer than {_LARGE} values, the p-value and the interval may be off.")
        else:
            sheet.note(f"{found} With {size} values that matters little, unless they are very skewed.")
    sheet.figure(
        "common.normal_qq",
        "Normal Q–Q plot",
        "Normal values lie near the line.",
        values=data.values,
        y_title=data.title,
    )
    sheet.figure(
        "common.boxes", "The sample", "The values, their quartiles and their mean.", place="plots",
        y=data.values, y_title=data.title,
    )  # fmt: skip
