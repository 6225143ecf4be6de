"""The Durbin–Watson test of autocorrelation."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...blocks.decision import RELATIONS, Decision, hypotheses, ruling
from ...declaration import ALPHA, ALTERNATIVE, RCode, Theory, method
from ...errors import InputError
from ...linear import Design, Formula
from ...worked import Quantile, Rule, Sheet, Symbol, compared, lit, number, p_equals
from . import serial
from .model import WITHOUT, Subject, points, r_for_fit, row_numbers
from .serial_bounds import MOST_EXACT_ROWS, beta_shapes, quantile, table_bounds

THEORY = Theory(
    use="The rows have an order, usually in time, and you ask whether neighbouring errors are correlated (P3).",
    idea="If neighbouring residuals resemble each other, their differences are small beside the residuals themselves. "
    "The statistic $d$ compares the two. It lies between 0 and 4: near 2 without autocorrelation, lower with positive "
    "and higher with negative autocorrelation.",
    assumptions=(
        "The rows are in their natural order, and evenly spaced.",
        "The errors are normal, with equal variance.",
        "No predictor is an earlier value of the response.",
    ),
    formulas=(
        ("The alternative", r"\varepsilon_i = \rho\,\varepsilon_{i-1} + \eta_i"),
        (
            "Test statistic",
            r"d = \frac{\sum_{i>1} (\hat\varepsilon_i - \hat\varepsilon_{i-1})^2}{\sum_i \hat\varepsilon_i^2}",
        ),
        ("With the autocorrelation at lag 1", r"d \approx 2(1 - r_1)"),
    ),
    results=(
        "Under $H_0$, $d$ is a ratio of quadratic forms in normal variables. Its distribution depends on $X$, and "
        "numerical integration gives it exactly.",
        "For any $X$ with an intercept, the lower critical value lies between the tabulated bounds $d_L$ and $d_U$.",
    ),
    pitfalls=(
        "If the rows are sorted by a predictor, a small $d$ may mean a missed curve rather than dependence.",
        "The test looks at lag 1 only. A seasonal pattern shows in the plot of autocorrelations.",
    ),
)
R = RCode(
    """
    (test <- dwtest(fit, alternative = alternative, exact = nobs(fit) < 100, iterations = 100))
    (correlations <- acf(residuals(fit)))""",
    {"statistic": "test$statistic", "acf[1]": "correlations$acf[2]"},
    packages=("lmtest",),
    note="From 100 rows on this takes a normal approximation, and `car::durbinWatsonTest` always simulates, so their "
    "p-values can differ a little from the one here.",
)
_KINDS = {"two-sided": "", "greater": "positively ", "less": "negatively "}
_DIRECTION = replace(
    ALTERNATIVE, choices={"two-sided": "any autocorrelation", "greater": "positive (ρ > 0)", "less": "negative (ρ < 0)"}
)


@method(
    "durbin-watson",
    "Durbin–Watson test",
    chapter="diagnostics",
    topic="Assumptions",
    question="Are neighbouring errors correlated?",
    inputs=(Formula(),),
    options=(_DIRECTION, WITHOUT, ALPHA),
    asks=("rss", "ss_differences", "statistic", "p", "acf[1]"),
    words=(
        "autocorrelation", "autocorrélation", "serial correlation", "independence of errors", "time series", "acf",
        "dwtest", "durbinWatsonTest", "P3",
    ),
    theory=THEORY,
    r=r_for_fit(R),
)  # fmt: skip
def durbin_watson(sheet: Sheet, formula: Design, alternative: str, without: list[int] | None, alpha: Symbol) -> None:
    subject = Subject.of(formula, without)
    design, model = subject.design, subject.fit_for_test(sheet, "The Durbin–Watson test", ("rss",))
    why = r"Let $\rho$ be the correlation of neighbouring errors. If it is positive, neighbours differ little."
    sheet.step("statistic", "Differences between neighbours", why)
    hypotheses(sheet, r"$\rho = 0$", rf"$\rho {RELATIONS[alternative]} 0$", alpha)
    if (np.diff(row_numbers(design)) > 1).any():
        sheet.note("Some rows are not in use. The rows on either side of a gap are taken as neighbours.")
    d = serial.statistic(sheet, model, "statistic", tabled=True)
    if serial.is_fixed(design, d):
        raise InputError("With these predictors d is the same whatever the response, so it tests nothing. Add rows.")

    why = "Near 2, $d$ shows no autocorrelation. Small values point to a positive one, and large to a negative one."
    sheet.step("decision", "Decision", why)
    decision = _decide(sheet, design, d, alternative, alpha)
    if design.intercept and design.n <= MOST_EXACT_ROWS and not sheet.is_rerun:
        _with_tables(sheet, design, d, alternative, alpha)

    sheet.step("acf", "Autocorrelations", "The test looks one row back. These show every lag $k$.")
    correlations = serial.autocorrelations(sheet, model, alpha, "step", tabled=True)
    found = _KINDS[alternative] or _KINDS["greater" if d.value < serial.tails(design, d.value).mean else "less"]
    errors = f"errors of {lit(design.response)} in neighbouring rows are"
    decision.conclude(
        sheet,
        f"The {errors} {found}correlated",
        f"The data do not show that the {errors} {_KINDS[alternative]}correlated",
        f"$r_1 = {correlations[0]:3}$",
    )
    sheet.figure(
        "diagnostics.in_order", "The residuals in order",
        "Long runs on one side of 0 show positive autocorrelation, and a zigzag negative.",
        place="headline", residuals=model.residuals, **points(design),
    )  # fmt: skip
    subject.link(sheet, "Check the other assumptions", "check-assumptions")


def _decide(sheet: Sheet, design: Design, d: Symbol, alternative: str, alpha: Symbol) -> Decision:
    p = serial.p_value(sheet, design, d, alternative, "p")
    moments, level = serial.tails(design, d.value), alpha / 2 if alternative == "two-sided" else alpha
    inverse, low, high = partial(quantile, design, moments), None, None
    if alternative != "less":
        low = sheet.let(
            "critical_lower", "Lower critical value for this $X$", "c_1", Quantile("D_{#1}", (level,), inverse)
        )
    if alternative != "greater":
        formula = Quantile("D_{#1}", (1 - level,), inverse)
        high = sheet.let("critical_upper", "Upper critical value for this $X$", "c_2", formula)
    rejected = p.value <= alpha.value
    sheet.decide_by(Rule("the exact test", p, d, low, high))
    sides = [compared(d, each, equal_is_less=each is low) for each in (low, high) if each is not None]
    sheet.say(f"{', '.join(sides)}, and {compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    sheet.figure(
        "diagnostics.durbin_watson", "The statistic under H₀",
        "The density of $D$, drawn as the beta density with the same mean and variance, and the rejection region.",
        shapes=beta_shapes(moments), statistic=d, low=low, high=high,
    )  # fmt: skip
    return Decision(p, rejected, f"$d = {d}$, ${p_equals(p)}$")


def _with_tables(sheet: Sheet, design: Design, d: Symbol, alternative: str, alpha: Symbol) -> None:
    level = alpha / 2 if alternative == "two-sided" else alpha
    lower, upper = table_bounds(design.n, design.p, float(level))
    is_mirrored = alternative == "less" or (alternative == "two-sided" and d.value > 2)
    name, tested = ("4 - d", 4 - d) if is_mirrored else ("d", d)
    if tested.value < lower:
        verdict = "is below $d_L$, which rejects $H_0$"
    elif tested.value > upper:
        verdict = "is above $d_U$, which does not reject $H_0$"
    else:
        verdict = "lies between them, where the tables cannot decide"
    sheet.note(
        f"Printed tables give bounds that hold for any $X$. For {design.n} rows, $k = {design.p - 1}$ predictors and "
        f"a tail of {number(level, 10)} they are $d_L = {number(lower)}$ and $d_U = {number(upper)}$. "
        f"Here ${name} = {tested}$ {verdict}."
    )
