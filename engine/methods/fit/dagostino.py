"""D'Agostino's K² test of normality."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...blocks.decision import decide, p_value
from ...declaration import ALPHA, RCode, Theory, method
from ...distributions import laws
from ...distributions.families.sample import Sample
from ...linear import Design
from ...worked import Sheet, Slip, Symbol, as_expr, ln, p_equals, sqrt
from . import shape
from .normality import conclude_normality, draw_and_link, state_normality
from .observations import FORMS, INPUTS, Observations, in_r
from .r_model import joined

THEORY = Theory(
    use="A sample of 20 or more, or a model's residuals, and you ask whether it is normal, and if not, whether "
    "skewness or the tails are to blame.",
    idea="The skewness and kurtosis of a normal sample are far from normal themselves unless it is huge. Each is "
    "therefore transformed into a standard normal score that suits the sample size. Either score is a test of its own, "
    "and the sum of their squares tests both at once.",
    assumptions=("The observations are independent.", "There are at least 8, and better at least 20."),
    formulas=(
        ("Skewness and kurtosis, from central moments", r"a_3 = \frac{m_3}{m_2^{3/2}}, \quad a_4 = \frac{m_4}{m_2^2}"),
        ("Test statistic", r"K^2 = Z_3^2 + Z_4^2"),
    ),
    results=(
        "Under $H_0$, D'Agostino's transformation of $a_3$ is close to standard normal from $n = 8$, and Anscombe and "
        "Glynn's of $a_4$ from about $n = 20$.",
        r"The scores are uncorrelated but not independent, so $K^2$ is only roughly $\chi^2(2)$. At a nominal 5 % it "
        "rejects about 6 % of normal samples of moderate size.",
    ),
    pitfalls=(
        "R's `agostino.test` tests the skewness alone: it gives $Z_3$, not $K^2$.",
        "A distribution can have skewness 0 and kurtosis 3 without being normal.",
    ),
)
_IN_R = """
    y <- skewness * sqrt((n + 1) * (n + 3) / (6 * (n - 2)))
    beta <- 3 * (n^2 + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9))
    w <- sqrt(2 * (beta - 1)) - 1
    (z3 <- asinh(y * sqrt((w - 1) / 2)) / sqrt(log(w) / 2))
    v <- (kurtosis - 3 * (n - 1) / (n + 1)) / sqrt(24 * n * (n - 2) * (n - 3) / ((n + 1)^2 * (n + 3) * (n + 5)))
    g <- 6 * (n^2 - 5 * n + 2) / ((n + 7) * (n + 9)) * sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)))
    A <- 6 + 8 / g * (2 / g + sqrt(1 + 4 / g^2))
    (z4 <- (1 - 2 / (9 * A) - ((1 - 2 / A) / (1 + v * sqrt(2 / (A - 4))))^(1 / 3)) / sqrt(2 / (9 * A)))
    (K2 <- z3^2 + z4^2)
    (p <- pchisq(K2, 2, lower.tail = FALSE))"""


def _r(options: Mapping[str, Any]) -> RCode:
    checks = {"z_skewness": "z3", "z_kurtosis": "z4", "statistic": "K2", "p": "p"}
    note = "`moments::agostino.test(x)` gives z3, and `moments::anscombe.test(x)` gives z4."
    return RCode(joined(in_r(options), shape.IN_R, _IN_R), checks, note=note)


@method(
    "dagostino",
    "D'Agostino's K² test",
    chapter="fit",
    topic="Normality",
    question="Is the sample normal, and if not, is it the skewness or the tails?",
    inputs=INPUTS,
    forms=FORMS,
    options=(ALPHA,),
    asks=("skewness", "kurtosis", "z_skewness", "z_kurtosis", "statistic", "critical", "p"),
    words=("agostino.test", "anscombe.test", "normaltest", "omnibus", "K-squared", "skewness", "kurtosis", "normality"),
    theory=THEORY,
    r=_r,
)
def dagostino(sheet: Sheet, alpha: Symbol, x: Symbol | None = None, formula: Design | None = None) -> None:
    data = Observations.of(sheet, x, formula)
    data.require(8, "D'Agostino's test")
    n = state_normality(sheet, data, alpha, shape.IDEA)
    sheet.step(
        "shape", "Skewness and kurtosis", "Cubes keep the sign of a deviation. Fourth powers stress the far ones."
    )
    skewness, kurtosis = shape.skewness_and_kurtosis(Sample(sheet, data.x, n))
    z3 = _skewness_score(sheet, skewness, n)
    label = "p-value for the skewness alone"
    p3 = p_value(sheet, "p_skewness", z3, laws.normal(), "two-sided", label=label, symbol="p_3")
    z4 = _kurtosis_score(sheet, kurtosis, n)
    if z4 is None:
        sheet.note(
            "The kurtosis lies below the whole range of the curve that stands for its distribution under $H_0$. Its "
            "score is in effect minus infinity, so $K^2$ and the p-value are left out: **reject** $H_0$."
        )
        claim = f"**The distribution of {data.subject} is not normal**"
        sheet.conclude(f"{claim} (its kurtosis of {kurtosis} is far too low).", True)
    else:
        label = "p-value for the kurtosis alone"
        p4 = p_value(sheet, "p_kurtosis", z4, laws.normal(), "two-sided", label=label, symbol="p_4")
        sheet.step("statistic", "Both together", "Squared, the two scores add up whatever their signs.")
        slip = Slip("scores-not-squared", abs(z3) + abs(z4), "Square each score before adding.")
        statistic = sheet.let("statistic", "Omnibus statistic", "K^2", z3**2 + z4**2, slip)
        df = sheet.let("df", "Degrees of freedom, one for each score", r"\nu", 2)
        decision = decide(sheet, statistic, laws.chi_square(df), alpha, approximate=True)
        conclude_normality(sheet, data, decision)
        if decision.rejected:
            _name_departures(sheet, (z3, p3), (z4, p4), alpha)
        data.begin_trust(sheet, ties_matter=False)
        shape.check_by_simulation(sheet, statistic, lambda *both: _of_many(n, *both), len(data), decision, alpha)
    draw_and_link(sheet, data)
    shape.draw_map(sheet, skewness, kurtosis)


def _name_departures(sheet: Sheet, skew: tuple[Symbol, Symbol], tails: tuple[Symbol, Symbol], alpha: Symbol) -> None:
    """Each pair is a score and its p-value."""
    words = (("skewed to the left", "skewed to the right"), ("light-tailed", "heavy-tailed"))
    found = [
        f"{ways[int(score.value > 0)]} (${p_equals(p)}$)"
        for (score, p), ways in zip((skew, tails), words, strict=True)
        if p.value <= alpha.value
    ]
    if found:
        sheet.conclude(f"{sheet.conclusion} It is {' and '.join(found)}.", True)


def _skewness_score(sheet: Sheet, skewness: Symbol, n: Symbol) -> Symbol:
    why = "Divide by the standard error in normal samples, then pull in the tails, which are too heavy to be normal."
    sheet.step("skewness", "The skewness as a normal score", why)
    y = sheet.let(None, "Standardized skewness", "Y", skewness * sqrt((n + 1) * (n + 3) / (6 * (n - 2))))
    beta = 3 * (n**2 + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9))
    beta = sheet.let(None, "Kurtosis of $Y$ in normal samples", r"\beta", beta)
    w = sheet.let(None, "Constant of the transformation", "w", sqrt(2 * (beta - 1)) - 1)
    scaled = sheet.let(None, "Rescaled skewness", "r", y * sqrt((w - 1) / 2))
    slip = Slip("not-transformed", y, "This is only standardized. It must also be transformed.")
    return sheet.let(
        None if y.shape else "z_skewness",
        "Score of the skewness",
        "Z_3",
        ln(scaled + sqrt(scaled**2 + 1)) / sqrt(ln(w) / 2),
        slip,
    )


def _kurtosis_score(sheet: Sheet, kurtosis: Symbol, n: Symbol) -> Symbol | None:
    why = "Standardize it too. It is skewed to the right, which a cube root straightens."
    sheet.step("kurtosis", "The kurtosis as a normal score", why)
    mean = sheet.let(None, "Its mean in normal samples", "E", 3 * (n - 1) / (n + 1))
    variance = sheet.let(None, "Its variance", "V", 24 * n * (n - 2) * (n - 3) / ((n + 1) ** 2 * (n + 3) * (n + 5)))
    skew = 6 * (n**2 - 5 * n + 2) / ((n + 7) * (n + 9)) * sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)))
    skew = sheet.let(None, "Its skewness", "g", skew)
    a = sheet.let(None, "Constant of the transformation", "A", 6 + 8 / skew * (2 / skew + sqrt(1 + 4 / skew**2)))
    standardized = sheet.let(None, "Standardized kurtosis", "v", (kurtosis - mean) / sqrt(variance))
    shifted = sheet.let(None, "Shifted and rescaled", "s", 1 + standardized * sqrt(2 / (a - 4)))
    if not shifted.shape and shifted.value <= 0:
        return None
    # Among many simulated samples a few may be off the scale. They stay the most extreme.
    shifted = Symbol("s", np.maximum(shifted.floats, 1e-9)) if shifted.shape else shifted
    score = (1 - 2 / (9 * a) - ((1 - 2 / a) / shifted) ** (as_expr(1) / 3)) / sqrt(2 / (9 * a))
    slip = Slip("not-transformed", standardized, "This is only standardized. It must also be transformed.")
    return sheet.let(None if shifted.shape else "z_kurtosis", "Score of the kurtosis", "Z_4", score, slip)


def _of_many(n: Symbol, skewness: np.ndarray, kurtosis: np.ndarray) -> np.ndarray:
    """The same working on a scratch sheet, for many samples at once."""
    scratch = Sheet()
    z3, z4 = _skewness_score(scratch, Symbol("", skewness), n), _kurtosis_score(scratch, Symbol("", kurtosis), n)
    assert z4 is not None
    return z3.floats**2 + z4.floats**2
