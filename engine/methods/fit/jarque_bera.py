"""The Jarque–Bera test of normality."""

from collections.abc import Mapping
from typing import Any

from ...blocks.decision import decide
from ...declaration import ALPHA, RCode, Theory, method
from ...distributions import laws
from ...distributions.families.sample import Sample
from ...linear import Design
from ...worked import Sheet, Slip, Symbol
from . import shape
from .normality import conclude_normality, draw_and_link, state_normality
from .observations import FORMS, INPUTS, Observations, in_r
from .r_model import joined

THEORY = Theory(
    use="A large sample, or a model's residuals, and you ask whether its skewness and kurtosis are those of a normal "
    "distribution.",
    idea="Divide the skewness, and the kurtosis less 3, by their standard errors in large normal samples. The "
    "statistic is the sum of the two squared scores, so it grows with asymmetry and with tails that are too heavy or "
    "too light.",
    assumptions=(
        "The observations are independent.",
        "The sample has several hundred values, or the p-value is simulated.",
    ),
    formulas=(
        ("Central moments", r"m_r = \frac{1}{n} \sum_i (X_i - \bar X)^r"),
        ("Skewness and kurtosis", r"a_3 = \frac{m_3}{m_2^{3/2}}, \quad a_4 = \frac{m_4}{m_2^2}"),
        ("Test statistic", r"JB = \frac{n}{6} \Bigl(a_3^2 + \frac{(a_4 - 3)^2}{4}\Bigr)"),
    ),
    results=(
        "In large normal samples $a_3$ and $a_4$ are independent and normal, with means 0 and 3 and variances $6/n$ "
        r"and $24/n$. Hence $JB$ tends to $\chi^2(2)$.",
    ),
    pitfalls=(
        r"In small samples the $\chi^2$ p-value is off: at a nominal 5 %, about 3 % of normal samples of 30 are "
        "rejected.",
        "The moments are central, taken about the mean, and the kurtosis divides by the squared variance.",
        "One outlier can dominate the fourth powers. A distribution can also have 0 and 3 without being normal.",
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    test = """
        (JB <- n / 6 * (skewness^2 + (kurtosis - 3)^2 / 4))
        (p <- pchisq(JB, 2, lower.tail = FALSE))"""
    checks = {"skewness": "skewness", "kurtosis": "kurtosis", "statistic": "JB", "p": "p"}
    return RCode(joined(in_r(options), shape.IN_R, test), checks, note="`moments::jarque.test(x)` gives the same.")


def _statistic(n: Any, skewness: Any, kurtosis: Any) -> Any:
    return n / 6 * (skewness**2 + (kurtosis - 3) ** 2 / 4)


@method(
    "jarque-bera",
    "Jarque–Bera test",
    chapter="fit",
    topic="Normality",
    question="Are the skewness and kurtosis of a large sample those of a normal distribution?",
    inputs=INPUTS,
    forms=FORMS,
    options=(ALPHA,),
    asks=("mean", "skewness", "kurtosis", "statistic", "critical", "p"),
    words=("jarque.test", "jarque.bera.test", "JB", "normality", "skewness", "kurtosis", "moments"),
    theory=THEORY,
    r=_r,
)
def jarque_bera(sheet: Sheet, alpha: Symbol, x: Symbol | None = None, formula: Design | None = None) -> None:
    data = Observations.of(sheet, x, formula)
    data.require(4, "The Jarque–Bera test")
    n = state_normality(sheet, data, alpha, shape.IDEA)
    sheet.step(
        "shape", "Skewness and kurtosis", "Cubes keep the sign of a deviation. Fourth powers stress the far ones."
    )
    skewness, kurtosis = shape.skewness_and_kurtosis(Sample(sheet, data.x, n))

    why = "Each departure is squared and divided by its variance in normal samples, $6/n$ and $24/n$."
    sheet.step("statistic", "The statistic", why)
    statistic = sheet.let(
        "statistic", "Jarque–Bera statistic", "JB", _statistic(n, skewness, kurtosis),
        Slip("three-not-subtracted", n / 6 * (skewness**2 + kurtosis**2 / 4), "Take 3 off the kurtosis first."),
        Slip("quarter-left-out", n / 6 * (skewness**2 + (kurtosis - 3) ** 2), "The kurtosis term is divided by 4."),
    )  # fmt: skip
    sheet.route(statistic, lambda: n * (skewness**2 / 6 + (kurtosis - 3) ** 2 / 24))
    df = sheet.let("df", "Degrees of freedom, one for each of the two", r"\nu", 2)
    decision = decide(sheet, statistic, laws.chi_square(df), alpha, approximate=True)
    conclude_normality(sheet, data, decision)
    data.begin_trust(sheet, ties_matter=False)
    shape.check_by_simulation(sheet, statistic, lambda *both: _statistic(len(data), *both), len(data), decision, alpha)
    draw_and_link(sheet, data)
    shape.draw_map(sheet, skewness, kurtosis)
