"""Choosing power transformations of a response and its predictor."""

from fractions import Fraction

import numpy as np

from ...declaration import ALPHA, Choice, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, Formula, parse_formula
from ...linear.step import as_code, equation, say_notes
from ...worked import Prose, Sheet, Symbol, counted, lit, number
from ...worked.exact import floats
from .box_cox import box_cox
from .bulge import bulging_rule
from .powers import NAMES, RUNGS, Profile, in_formula, line_basis, power_of, spelled, transformed

THEORY = Theory(
    use="A scatter plot is curved, or fans out, and you want a scale on which a linear model fits.",
    idea="Powers form a ladder: cube, square, the value itself, root, logarithm, reciprocal. Going down pulls large "
    "values in, and going up spreads them out. Move each variable towards the side to which the curve bulges. Box and "
    "Cox make the choice by likelihood, which also rewards even, normal scatter.",
    assumptions=(
        "Whatever is transformed is positive.",
        "The trend only rises or only falls.",
        "For Box–Cox, some power of the response follows a normal linear model with constant variance.",
    ),
    formulas=(
        ("Scaled power", r"z = \frac{y^\lambda - 1}{\lambda\,g^{\lambda - 1}}, \quad g = \exp(\overline{\ln y})"),
        ("Profile log-likelihood", r"\ell(\lambda) = -\frac{n}{2}\ln\frac{\mathrm{RSS}(\lambda)}{n}"),
        ("Confidence interval", r"\ell(\lambda) \ge \ell(\hat\lambda) - \tfrac{1}{2}\chi^2_{1-\alpha}(1)"),
    ),
    results=(
        r"$(y^\lambda - 1)/\lambda$ tends to $\ln y$ as $\lambda \to 0$, so the logarithm is the rung 0.",
        r"Wilks: $2[\ell(\hat\lambda) - \ell(\lambda)]$ is about $\chi^2(1)$ at the true power.",
    ),
    pitfalls=(
        "$R^2$ and RSS of different powers of $y$ measure different things. "
        "Choose by the likelihood and the residuals.",
        "Take a simple power from within the interval, not the exact maximum. It is easier to explain.",
        "Transforming a fitted value back gives about the median of $y$, not its mean.",
    ),
)
R = RCode(
    """
    fit <- lm(formula, data = d, y = TRUE)
    boxcox(fit, lambda = seq(-2, 3, 0.05))
    g <- exp(mean(log(fit$y)))
    scaled <- function(l) g * if (l == 0) log(fit$y / g) else expm1(l * log(fit$y / g)) / l
    profile <- function(l) -nobs(fit) / 2 * log(mean(qr.resid(fit$qr, scaled(l))^2))
    optimize(profile, c(-5, 5), maximum = TRUE, tol = 1e-10)
    (rungs <- sapply(c(3, 2, 1, 1/2, 1/3, 0, -1/2, -1, -2), profile))""",
    {"geometric_mean": "g", "log_likelihood[*]": "rungs"},
    packages=("MASS",),
    note="`boxcox` draws the same curve, shifted by a constant.",
)
_CHOICES = {"auto": "choose for me"} | {rung: f"{rung} ({name})" for rung, name in NAMES.items()}


@method(
    "power-ladder",
    "Transformations: ladder of powers and Box–Cox",
    chapter="regression",
    topic="Choosing a model",
    question="Would a log, root or other power straighten the relation?",
    inputs=(Formula(),),
    options=(
        Choice("power_y", "Power of the response", "auto", _CHOICES),
        Choice("power_x", "Power of the predictor", "auto", _CHOICES, help="For a model with one numeric predictor."),
        ALPHA,
    ),
    asks=("slope_left", "slope_right", "slope_ratio", "geometric_mean", "box_cox", "r2_before", "r2_after"),
    words=(
        "transform",
        "log",
        "square root",
        "bulging rule",
        "Tukey's power ladder",
        "lambda",
        "re-expression",
        "boxcox",
    ),
    theory=THEORY,
    r=R,
)
def power_ladder(sheet: Sheet, formula: Design, power_y: str, power_x: str, alpha: Symbol) -> None:
    design, y = formula, floats(formula.y)
    _require_suitable(design)
    is_line = design.p == 2 and len(design.terms[0].variables) == 1 and not design.frame.factors
    x = design.matrix[:, 1] if is_line else None
    if x is None or x.min() <= 0:
        if power_x not in ("auto", "1"):
            raise InputError(
                "A power of the predictor needs a model with one numeric predictor that is positive. Set it to 1."
            )
        power_x = "1"
    sheet.step(
        "ladder",
        "The ladder of powers",
        f"We start from {as_code(design)}. Powers far from 1 bend the scale most.",
    )
    say_notes(sheet, design)
    sheet.grid(
        "The rungs",
        ("Power", "Name", "In a formula"),
        [(spelled(rung), NAMES[rung], Prose(f"`{RUNGS[rung].format('y')}`")) for rung in RUNGS],
    )
    if x is None:
        sheet.note("The bulging rule and powers of $x$ need a single numeric predictor, so only the response is moved.")
    else:
        if x.min() <= 0:
            sheet.note(f"{lit(design.terms[0].title)} is not positive throughout, so only the response is moved.")
        bulging_rule(sheet, x, y, design.terms[0].title, design.response)
    found = box_cox(sheet, Profile(y, design.fit.basis), design.observed, alpha)

    power_y, power_x = _choose(sheet, design, x, power_y, power_x, alpha)
    right = in_formula(design.terms[0].variables[0], power_x) if is_line else design.formula.right_side
    text = f"{in_formula(design.formula.response, power_y)} ~ {right}"
    after = design.related(parse_formula(text, design.frame.table.columns))
    sheet.step("after", "Before and after", "Judge by the plots: a straight trend, with even scatter along it.")
    for word, each in (("before", design), ("after", after)):
        _show(sheet, word, each, is_line)
    sheet.link("Fit the transformed model", "linear-model", formula=after.formula.text)
    verdict = "Keep the scales as they are" if power_y == power_x == "1" else "On the transformed scales the model is"
    sheet.conclude(
        f"**{verdict}:** {as_code(after)}. If only the response is transformed, "
        f"Box–Cox for {lit(design.response)} {found}."
    )


def _require_suitable(design: Design) -> None:
    y = floats(design.y)
    if y.min() <= 0:
        raise InputError(
            f"Logs and powers need a positive response, but “{design.response}” is {y.min():.15g} in row "
            f"{design.rows.labels[y.argmin()]}. Shift it first, as in I({design.formula.response.name} + "
            f"{np.floor(1 - y.min()):.15g}) ~ …"
        )
    if not design.intercept:
        raise InputError("A power changes where 0 lies, so the model needs an intercept. Remove the 0 or -1 from it.")
    if design.fit.df < 2:
        raise InputError(f"Choosing a power needs at least {design.p + 2} rows for this model. Add data.")


def _choose(
    sheet: Sheet, design: Design, x: np.ndarray | None, power_y: str, power_x: str, alpha: Symbol
) -> tuple[str, str]:
    """The most likely pair of rungs; but as few moves as are not significantly worse."""
    sheet.step(
        "choice",
        "Choosing the rungs",
        "The same likelihood compares any pair of powers. The table shows how far each falls short of the best.",
    )
    for_x = list(RUNGS) if x is not None and x.min() > 0 else ["1"]
    heights: dict[tuple[str, str], float] = {}
    for rung in for_x:
        basis = design.fit.basis if x is None or rung == "1" else line_basis(transformed(x / x.mean(), rung))
        profile = Profile(floats(design.y), basis)
        heights |= {(own, rung): profile.height(power_of(own)) for own in RUNGS}
    top = max(heights.values())
    is_perfect = top == Profile(np.ones(design.n), design.fit.basis).height(1)
    cells = [[spelled(own), *(_shortfall(top - heights[own, rung], is_perfect) for rung in for_x)] for own in RUNGS]
    sheet.grid("Log-likelihood below the best", ["Power of $y$", *(f"$x$: {spelled(rung)}" for rung in for_x)], cells)
    free = (power_y == "auto") + (power_x == "auto")
    allowed = {
        pair: height
        for pair, height in heights.items()
        if power_y in ("auto", pair[0]) and power_x in ("auto", pair[1])
    }
    margin = float(laws.chi_square(max(free, 1)).quantile(1 - alpha)) / 2
    plausible = [pair for pair, height in allowed.items() if height >= max(allowed.values()) - margin]
    chosen = min(
        plausible, key=lambda pair: (2 - pair.count("1"), 2 - pair.count("0") - pair.count("1"), -allowed[pair])
    )
    if free:
        sheet.say(
            rf"With {counted(free, 'power')} to choose, all choices within $\chi^2_{{1 - \alpha}}({free})/2 = "
            f"{number(margin)}$ of the best fit about equally well. Of those we take the simplest: a variable as it "
            "is, else its log, else its most likely power."
        )
    sheet.let("power_y", f"Power of the response: {NAMES[chosen[0]]}", r"\lambda_y", Fraction(chosen[0]), fraction=True)
    if for_x[1:]:
        sheet.let(
            "power_x", f"Power of the predictor: {NAMES[chosen[1]]}", r"\lambda_x", Fraction(chosen[1]), fraction=True
        )
    return chosen


def _shortfall(gap: float, is_perfect: bool) -> float | str:
    return ("–" if gap else "perfect") if is_perfect else round(gap, 2)


def _show(sheet: Sheet, word: str, design: Design, is_line: bool) -> None:
    fit, points = design.fit, {"names": design.rows.names, "rows": design.rows.labels}
    sheet.formula(f"The fit {word}", equation(design))
    rss, tss = Symbol(r"\mathrm{RSS}", fit.rss), Symbol(r"\mathrm{TSS}", fit.tss)
    sheet.let(f"r2_{word}", "Its residual and total sums of squares give", rf"R^2_{{\mathrm{{{word}}}}}", 1 - rss / tss)
    if is_line:
        x = design.matrix[:, 1]
        sheet.figure(
            "common.scatter",
            f"The data {word}",
            "With the least-squares line.",
            place="headline" if word == "after" else "step",
            x=x,
            y=floats(design.y),
            x_title=design.terms[0].title,
            y_title=design.response,
            lines={"Fitted line": (x, floats(fit.fitted))},
            **points,
        )
    sheet.figure(
        "common.residuals", f"Residuals {word}", "They should form a level band of even width.",
        place="plots" if is_line else "step", x=floats(fit.fitted), residuals=floats(fit.residuals), **points,
    )  # fmt: skip
