"""A sample against a distribution, in four pictures."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...declaration import RCode, Theory, Variable, method
from ...distributions.families import quantile
from ...distributions.families.sample import Sample
from ...errors import InputError
from ...worked import Convention, Index, Sheet, Symbol, number
from . import r_model, shape
from .model import ANY_DISTRIBUTION, PARAMETERS, Model, state
from .support import fitted_to
from .tally import COUNT, FORMS, LOWER, UPPER, VALUES, Ends, Tally

THEORY = Theory(
    use="Before a test of fit, to choose a distribution, and after it, to see where the fit fails.",
    idea="Each picture sets the sample beside the distribution in another way. The histogram shows the body, the Q–Q "
    "plot the tails, and the distribution functions the shares below each value. The map of skewness and kurtosis "
    "suggests families whatever their location and scale.",
    assumptions=("The observations are a random sample from one distribution.",),
    formulas=(
        ("A point of the Q–Q plot", r"\Bigl(F_0^{-1}\Bigl(\frac{i - 0.5}{n}\Bigr),\ X_{(i)}\Bigr)"),
        ("Empirical distribution function", r"\hat F(x) = \frac{1}{n} \sum_i \mathbf{1}\{X_i \le x\}"),
        ("Skewness and kurtosis, from central moments", r"a_3 = \frac{m_3}{m_2^{3/2}}, \quad a_4 = \frac{m_4}{m_2^2}"),
    ),
    results=(
        "As the sample grows, its distribution function tends to the true one, and its quantiles to the true "
        "quantiles.",
        "A Q–Q plot that is straight, but not the diagonal, shows the right shape with the wrong location or scale.",
        "No distribution has a kurtosis below its squared skewness plus 1.",
    ),
    pitfalls=(
        "The outermost points of a Q–Q plot wander even when the distribution is right.",
        "A histogram changes with its classes. Do not read much into one bar.",
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    is_discrete = Model.of(options["distribution"]).family.discrete
    density = r_model.call(options, "d", "t")
    bars = f"""
        t <- min(x):max(x)
        plot(proportions(table(x))); points(t, {density}, col = 2)"""
    histogram = f"hist(x, freq = FALSE); curve({density}, xname = 't', add = TRUE, col = 2)"
    others = f"""
        plot({r_model.call(options, "q", "(1:n - 0.5) / n")}, sort(x)); abline(0, 1)
        plot(ecdf(x)); curve(cdf(x, theta), add = TRUE, col = 2)"""
    code = r_model.joined(
        r_model.values(options), r_model.model(options), shape.IN_R, bars if is_discrete else histogram, others
    )
    checks = {"skewness": "skewness", "kurtosis": "kurtosis"} | r_model.parameter_checks(options)
    return RCode(code, checks, note="`fitdistrplus::descdist(x)` draws the map, from slightly adjusted moments.")


@method(
    "fit-plots",
    "Plots of fit",
    chapter="fit",
    topic="Plots",
    question="What does the sample look like beside a distribution?",
    inputs=(VALUES, LOWER, UPPER, COUNT),
    forms=FORMS,
    options=(ANY_DISTRIBUTION, PARAMETERS),
    asks=("mean", "skewness", "kurtosis"),
    words=("Q-Q plot", "qqplot", "qqnorm", "histogram", "ECDF", "Cullen and Frey", "descdist", "fitdist", "density"),
    theory=THEORY,
    r=_r,
)
def fit_plots(
    sheet: Sheet, x: Variable | None, lower: Ends | None, upper: Ends | None, count: Variable | None, distribution: str,
    parameters: Mapping[str, Any] | None,
) -> None:  # fmt: skip
    tally = Tally.of(x, count, lower, upper)
    model = state(sheet, Model.of(distribution, parameters), tally.subject, None)
    n = tally.size(sheet)
    if tally.distinct < 2:
        raise InputError("The values are constant: all are the same, so there is no shape to draw. Check the data.")
    model, sample = fitted_to(sheet, model, tally, n)

    sheet.step("shape", "Skewness and kurtosis", "Two numbers describe the shape, whatever the location and the scale.")
    sample = sample or tally.sample(sheet, n, model.family.discrete)
    skewness, kurtosis = shape.skewness_and_kurtosis(sample)
    theirs = ["none" if not np.isfinite(moment) else number(moment) for moment in model.law.moments[2:]]
    sheet.say(f"For comparison, the skewness of {model.written} is {theirs[0]}, and its kurtosis is {theirs[1]}.")
    sheet.figure(
        "fit.against_density", "The data and the distribution", f"The bars should follow {model.written}.",
        place="headline", x=sample.x, counts=tally.counts, edges=tally.edges, law=model.law, title=tally.title,
    )  # fmt: skip
    shape.draw_map(sheet, skewness, kurtosis, "step")
    _quantiles(sheet, sample, model, tally.title)

    why = "The share of the sample up to each value, against the chance of a value up to there."
    sheet.step("ecdf", "Distribution functions", why + " For classes it is known at their upper bounds." * (x is None))
    sheet.figure(
        "fit.ecdf", "The two distribution functions", f"The staircase should climb along {model.written}.",
        x=sample.x if tally.edges is None else tally.edges.floats[1:],
        counts=tally.counts, law=model.law, title=tally.title,
    )  # fmt: skip
    sheet.conclude(
        f"**The sample of {tally.subject} has skewness {skewness:3} and kurtosis {kurtosis:3}**. For the "
        f"{'fitted ' * bool(model.estimated)}{model.family.title} distribution {model.written} "
        f"they are {theirs[0]} and {theirs[1]}."
    )
    if count is None and not model.family.discrete and len(sample.x) >= 4:
        test = "lilliefors" if model.estimated else "kolmogorov-smirnov"
        sheet.link(
            "Is the misfit more than chance? Test it.",
            test,
            **tally.columns,
            distribution=distribution,
            parameters=parameters,
        )


def _quantiles(sheet: Sheet, sample: Sample, model: Model, title: str) -> None:
    why = "Each ordered value is set against the quantile $Q$ of the distribution that leaves the same share below it."
    sheet.step("qq", "Quantile against quantile", why)
    seen = np.flatnonzero(sample.weights)
    order, places, n = (
        seen[np.argsort(sample.x.keys[seen], kind="stable")],
        Index.numbered("i", "place", len(seen)),
        sample.n,
    )
    ordered = sample.x.take(order, places).called("X_{(i)}")
    if sample.counts is None:
        i = Symbol("i", np.arange(1, len(seen) + 1), places, count=True)
        hint = "These are the plotting positions $i/(n + 1)$."
        shares = sheet.column(
            None, "Share below", "s_i", (i - 0.5) / n, Convention("weibull-positions", i / (n + 1), hint)
        )
        columns = [ordered, shares]
    else:
        counts = sample.counts.take(order, places)
        running = Symbol("C_i", counts.floats.astype(np.int64).cumsum(), places, count=True)
        sheet.say("$C_i$ counts the observations up to and including $X_{(i)}$. Half of those at it count as below.")
        shares = sheet.column(None, "Share below", "s_i", (running - counts / 2) / n)
        columns = [ordered, counts, running, shares]
    quantiles = sheet.column("quantile", "Quantile", "q_i", quantile(model.family, shares, model.parameters))
    sheet.table("The points", places, *columns, quantiles)
    caption = (
        "If the distribution is right, the points lie near the line. Points above it at the right show a long tail."
    )
    sheet.figure("fit.qq", "Q–Q plot", caption, quantiles=quantiles, ordered=ordered, title=title)
