"""The dispersion tests of the Poisson and the exponential distribution."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...blocks.decision import Decision, judge
from ...blocks.sample import require_rows
from ...declaration import ALPHA, ALTERNATIVE, Choice, RCode, Theory, Variable, method
from ...distributions import laws
from ...errors import InputError
from ...worked import Sheet, Slip, Symbol, minimum, p_equals
from . import greenwood, r_model
from .model import Model, estimate, state
from .support import require_possible
from .tally import COUNT, FORMS, LOWER, UPPER, VALUES, Ends, Tally

THEORY = Theory(
    use="Counts that might be Poisson, or waiting times that might be exponential, with the parameter unknown. The "
    "test needs no classes, and works where the χ² test of fit has too few.",
    idea="In both families the mean fixes the variance: a Poisson variance equals the mean, and an exponential "
    "variance its square. Divide the sample variance by that. A ratio well above 1 shows clustering or a mixture, and "
    "one well below 1 shows more regularity than chance allows.",
    assumptions=("The observations are independent.", "For the Poisson test, the mean is not far below 1."),
    formulas=(
        ("Poisson", r"Q = (n - 1) \frac{S^2}{\bar X}"),
        ("Exponential", r"Q = (n - 1) \frac{S^2}{\bar X^2}"),
        ("Rejection", r"Q \le \chi^2_{\alpha/2}(n - 1) \quad \text{or} \quad Q \ge \chi^2_{1-\alpha/2}(n - 1)"),
    ),
    results=(
        r"Given their sum, Poisson counts are multinomial with equal probabilities. $Q$ is Pearson's statistic for "
        r"that, and so is close to $\chi^2(n - 1)$.",
        r"For exponential data $Q$ has variance near $4n$, twice that of $\chi^2(n - 1)$. The χ² rule, though it is "
        "taught, rejects 9 to 15 % of true hypotheses at a nominal 5 %. A simulated p-value keeps the level.",
    ),
    pitfalls=(
        "The degrees of freedom come from the number of observations, not of classes.",
        "The right variance does not make the distribution right: only one feature is tested.",
    ),
)
_AS_TAUGHT = r"The rule as taught compares $Q$ with $\chi^2(n - 1)$. The next step gives a more reliable p-value."
_OTHERWISE = {
    "two-sided": "its variance is not what that demands",
    "greater": "it varies more than that allows",
    "less": "it varies less than that allows",
}


def _r(options: Mapping[str, Any]) -> RCode:
    is_exponential = options["distribution"] == "exponential"
    tail = {"less": "tails[1]", "greater": "tails[2]", "two-sided": "min(1, 2 * min(tails))"}[options["alternative"]]
    test = f"""
        n <- length(x)
        statistic <- function(x) (n - 1) * var(x) / mean(x){"^2" * is_exponential}
        p_from <- function(tails) {tail}
        (Q <- statistic(x))
        (p <- p_from(c(pchisq(Q, n - 1), pchisq(Q, n - 1, lower.tail = FALSE))))"""
    simulation = """
        set.seed(1)
        simulated <- c(Q, replicate(9999, statistic(rexp(n))))
        p_from(c(mean(simulated <= Q), mean(simulated >= Q)))  # the p-value that keeps its level"""
    return RCode(
        r_model.joined(r_model.values(options), test, simulation * is_exponential), {"statistic": "Q", "p": "p"}
    )


@method(
    "dispersion-test",
    "Dispersion test",
    chapter="fit",
    topic="Counts in classes",
    question="Is the variance what a Poisson or an exponential distribution demands?",
    inputs=(VALUES, LOWER, UPPER, COUNT),
    forms=FORMS,
    options=(
        Choice("distribution", "Distribution", "poisson", {"poisson": "Poisson", "exponential": "exponential"}),
        replace(ALTERNATIVE, help="“Greater” is overdispersion: more variance than the distribution allows."),
        ALPHA,
    ),
    asks=("mean", "variance", "statistic", "df", "critical_lower", "critical_upper", "critical", "p"),
    words=("index of dispersion", "overdispersion", "variance to mean ratio", "Poisson", "exponential", "Greenwood"),
    theory=THEORY,
    r=_r,
)
def dispersion_test(
    sheet: Sheet, x: Variable | None, lower: Ends | None, upper: Ends | None, count: Variable | None, distribution: str,
    alternative: str, alpha: Symbol,
) -> None:  # fmt: skip
    tally, is_poisson = Tally.of(x, count, lower, upper), distribution == "poisson"
    model = state(sheet, Model.of(distribution), tally.subject, alpha, _OTHERWISE[alternative])
    n = tally.size(sheet)
    require_rows(int(n), 3, "The dispersion test")
    why = f"If $H_0$ is true, the variance equals {'the mean' if is_poisson else 'the square of the mean'}."
    sheet.step("moments", "Mean and variance", why)
    sample = tally.sample(sheet, n, is_poisson)
    require_possible(model, sample.x, tally.counts, "class midpoint" if x is None else "value")
    mean, variance = sample.mean, sample.variance
    if not variance.value:
        raise InputError("The values are constant: all are the same, so there is no variance to test. Check the data.")
    model = estimate(model, sample)

    sheet.step("statistic", "The statistic", "Compare the variance found with the variance that the mean implies.")
    right, wrong = (mean, mean**2) if is_poisson else (mean**2, mean)
    hint = "A Poisson variance is compared with the mean, and an exponential variance with the square of the mean."
    ratio = sheet.let(
        "ratio",
        "Ratio of the two, near 1 under $H_0$",
        "I",
        variance / right,
        Slip("other-family", variance / wrong, hint),
    )
    slips = []
    if tally.counts is not None and len(sample.x) > 1:
        hint = "The degrees of freedom are counted from the observations, not from the rows of the table."
        slips.append(Slip("rows-for-n", len(sample.x) - 1, hint))
    df = sheet.let("df", "Degrees of freedom", r"\nu", n - 1, *slips)
    statistic = sheet.let(
        "statistic", "Test statistic", "Q", (n - 1) * ratio, Slip("n-for-df", n * ratio, "The factor is n − 1.")
    )
    why = r"Under $H_0$, $Q$ is close to $\chi^2(n - 1)$." if is_poisson else _AS_TAUGHT
    sheet.step("decision", "Decision", f"{why} A large $Q$ shows too much variance, and a small one too little.")
    decision = judge(sheet, statistic, laws.chi_square(df), alpha, alternative)

    sheet.step("trust", "Can we trust it?", "The observations must be independent, which this test cannot check.")
    more = [] if is_poisson else [_valid_p(sheet, statistic, int(n), alternative, decision, alpha)]
    if is_poisson and mean.value < 1:
        sheet.warn(f"The mean is only {mean}. With counts so sparse, the χ² approximation is rough.")
    elif is_poisson:
        sheet.say("The mean is at least 1, which is enough for the χ² approximation.")
    if x is None:
        sheet.note(
            "Midpoints only approximate the values. Wide classes, or a long tail cut short, distort the variance."
        )
    direction = "more" if ratio.value > 1 else "less"
    found, not_found = model.claims(tally.subject)
    if alternative != "two-sided":
        direction = "more" if alternative == "greater" else "less"
        varies = f"the distribution of {tally.subject} varies {direction} than {model.described} allows"
        not_found = f"The data do not show that {varies}"
    decision.conclude(sheet, f"{found}: it varies {direction} than that allows", not_found, *more)
    sheet.figure(
        "fit.against_density", "The data and the distribution", f"The distribution is {model.written}.",
        place="headline", x=sample.x, counts=tally.counts, edges=tally.edges, law=model.law, title=tally.title,
    )  # fmt: skip
    sheet.link("See the fit in a Q–Q plot", "fit-plots", **tally.columns, distribution=distribution)


def _valid_p(sheet: Sheet, q: Symbol, n: int, alternative: str, decision: Decision, alpha: Symbol) -> str:
    """Work out the p-value that keeps its level, and return it as evidence."""
    sheet.say(
        r"For exponential data, $Q$ varies about twice as much as $\chi^2(n - 1)$ does. The rule above is the one "
        "taught, but at a nominal 5 % it rejects up to 15 % of true hypotheses. The true distribution of $Q$ does not "
        "depend on the rate, so a better p-value can be had."
    )
    if n <= greenwood.LARGEST_SIMULATED:
        values, key, kind = greenwood.simulated(n), "p_simulated", "simulated"
        runs = sheet.let(None, "Simulated exponential samples of this size, with a fixed seed", "B", len(values))
        tails = [
            (sheet.let(None, f"Those with $Q$ at {word} the observed", latex, int(beyond.sum())) + 1) / (runs + 1)
            for word, latex, beyond in (
                ("most", r"B_{\le}", values <= float(q)),
                ("least", r"B_{\ge}", values >= float(q)),
            )
        ]
    else:
        key, kind = "p_corrected", "corrected"
        sheet.say("In so large a sample, a gamma curve with the mean, variance and skewness of $Q$ gives it.")
        tails = [
            Symbol(rf"P[Q \{side} q]", tail)
            for side, tail in zip(("le", "ge"), greenwood.tails(float(q), n), strict=True)
        ]
    formula = minimum(1, 2 * min(tails, key=float)) if alternative == "two-sided" else tails[alternative == "greater"]
    p = sheet.let(key, f"The {kind} p-value", r"p^{*}", formula)
    if (p.value <= alpha.value) != decision.rejected:
        sheet.warn(f"The {kind} ${p_equals(p)}$ decides the other way. Trust it rather than the χ² rule.")
    else:
        sheet.say("It leads to the same decision.")
    is_bound = kind == "simulated" and not values[0] <= float(q) <= values[-1] and p.value < 0.5
    return f"{kind} $p \\le {p}$" if is_bound else f"{kind} ${p_equals(p)}$"
