"""The general linear hypothesis Cβ = a."""

from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ...blocks.decision import RELATIONS, decide, hypotheses
from ...blocks.interval import confidence_interval
from ...declaration import ALPHA, ALTERNATIVE, Matrix, NumberList, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, Formula, fitted_model
from ...linear.step import steadied
from ...worked import Index, Sheet, Slip, Symbol, inverse, lit, number, percent, sqrt
from .common import ASSUMPTIONS, PERFECT
from .equations import Equations
from .matrices import diagonal
from .restrictions import restrictions, written
from .trust import check_fit

THEORY = Theory(
    use="You want to test a claim about the coefficients: that one equals 1, that two are equal, that several are 0.",
    idea=r"Each row of $C$ weights the coefficients, and $a$ says what that sum should be. The estimates miss $a$ by "
    r"$d = C\hat\beta - a$. The test measures this miss against its own covariance, so it allows for estimates "
    "that rise and fall together.",
    assumptions=("No row of $C$ follows from the others, and they were chosen before seeing the fit.", *ASSUMPTIONS),
    formulas=(
        ("Test of $r$ rows", r"F = \frac{d'[C(X'X)^{-1}C']^{-1}d}{r\,\hat\sigma^2}"),
        ("Test of one row", r"T = \frac{c'\hat\beta - a}{\hat\sigma\sqrt{c'(X'X)^{-1}c}}"),
    ),
    results=(
        r"$C\hat\beta$ is normal with covariance $\sigma^2 C(X'X)^{-1}C'$, and independent of $\hat\sigma^2$.",
        r"So under $H_0$, $F \sim F(r, n - p)$ and $T \sim t(n - p)$. For one row, $F = T^2$.",
        "The values of $a$ that are not rejected form an ellipsoid: the joint confidence region.",
        r"The numerator is the rise in $\mathrm{RSS}$ when the model is forced to obey $H_0$, as for nested models.",
    ),
    pitfalls=(
        "Separate t tests do not answer a joint question. "
        "A point can be inside both intervals and outside the ellipse.",
        "$C$ needs a column for every coefficient, the intercept too.",
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    if "equations" in options:
        given = "C <- equations[, -ncol(equations), drop = FALSE]; a <- equations[, ncol(equations)]"
    else:
        given = "C <- matrix" if "matrix" in options else "C <- diag(fit$rank)[fit$assign > 0, , drop = FALSE]"
        given += "; a <- values" if "values" in options else "; a <- rep(0, nrow(C))"
    code = f"""
        fit <- lm(formula, data = d)
        {given}
        (test <- linearHypothesis(fit, C, a))
        p <- test[2, 6]"""
    if options["alternative"] != "two-sided":
        code += """
        (t <- drop((C %*% coef(fit) - a) / sqrt(C %*% vcov(fit) %*% t(C))))
        (p <- pt(t, fit$df.residual, lower.tail = alternative == "less"))"""
    return RCode(code, {"statistic": "test$F[2]", "p": "p"}, packages=("car",))


@method(
    "linear-hypothesis",
    "Linear hypothesis about the coefficients",
    chapter="regression",
    topic="Using a model",
    question="Do the coefficients satisfy these equations?",
    inputs=(Formula(),),
    options=(
        Equations("equations", "Equations", None, help="Like x = 0; 2*z - w = 1. Or number them: b0, b1, …"),
        Matrix("matrix", "Or the matrix C", None, help="A row per equation, and a column per coefficient in order."),
        NumberList("values", "Its right side a", None, help="One number per row of C. If empty, zeros."),
        ALTERNATIVE,
        ALPHA,
    ),
    asks=("estimate[*]", "se[*]", "t", "statistic", "df1", "df2", "critical", "p"),
    words=("Wald test", "restriction", "constraint", "equal coefficients", "confidence ellipse", "linearHypothesis"),
    theory=THEORY,
    r=_r,
)  # fmt: skip
def linear_hypothesis(
    sheet: Sheet, formula: Design, equations: list[list[Fraction]] | None, matrix: list[list[Fraction]] | None,
    values: list[Fraction] | None, alternative: str, alpha: Symbol,
) -> None:  # fmt: skip
    design, fit = formula, formula.fit
    model = fitted_model(sheet, design, ("sigma", "df2"))
    weights, sides = restrictions(design, equations, matrix, values)
    if len(weights) > 1 and alternative != "two-sided":
        raise InputError("Several equations are tested together in every direction. Choose two-sided, or give one.")
    sheet.step("hypothesis", "The hypothesis", r"Write it as $C\beta = a$, with a row of $C$ for each equation.")
    if equations is None and matrix is None:
        sheet.note("No equations were given, so every coefficient other than an intercept is tested.")
    lefts = [written(row, design) for row in weights]
    claims = [f"${left} = {number(side, 10)}$" for left, side in zip(lefts, sides, strict=True)]
    claim = (
        " and ".join(claims) if len(claims) <= 4 else f"{', '.join(claims[:3])} and {len(claims) - 3} more equations"
    )
    opposite = f"${lefts[0]} {RELATIONS[alternative]} {number(sides[0], 10)}$"
    hypotheses(sheet, claim, opposite if len(weights) == 1 else "at least one of these fails", alpha)
    rows = Index.numbered("k", "equation", len(weights))
    c = sheet.let(None, "Weights", "C", Symbol("C", np.array(weights, dtype=object)), fraction=True)
    a = sheet.let(None, "Right side", "a", Symbol("a", np.array(sides, dtype=object)), index=rows)
    r = sheet.let("df1", "Number of equations", "r", len(weights))

    sheet.step("miss", "How far the estimates miss", "Put the fitted coefficients into the equations.")
    beta = model.coefficients.called(r"\hat\beta")
    combined = steadied(c @ beta, fit.combine(c.value), (beta, fit.coefficients))
    estimate = sheet.let("estimate", "Estimated left sides", "u", combined, index=rows)
    ignored = Slip("right-side-ignored", estimate, "This tests against 0. Subtract the right side $a$ first.")
    miss = sheet.let(None, "Miss", "d", estimate - a, *[ignored] * any(sides), index=rows)
    if fit.perfect:
        sheet.warn(PERFECT)
        return sheet.conclude(
            f"**The model fits exactly, and {claim} is {'false' if miss.floats.any() else 'true'} of it.**"
        )

    sheet.step(
        "statistic", "The test statistic", r"The miss has covariance $\sigma^2 M$, and is measured against that."
    )
    inverted = sheet.let(None, "Inverse of the cross-products", "(X'X)^{-1}", Symbol("(X'X)^{-1}", fit.inverse))
    middle = sheet.let(None, "Its part for these equations", "M", steadied(c @ inverted @ c.T, fit.covariance(c.value)))
    flipped = sheet.let(None, "Its inverse", "M^{-1}", inverse(middle))
    form = steadied(miss.T @ flipped @ miss, fit.distance(c.value, miss.value))
    not_inverted = Slip("not-inverted", miss.T @ middle @ miss, "The matrix in the middle must be inverted.")
    squares = sheet.let("ss_hypothesis", "Sum of squares of the hypothesis", "Q", form, not_inverted)
    undivided = Slip("drop-not-divided", squares / model.variance, "Divide by the number of equations too.")
    statistic = sheet.let(
        "statistic", "Test statistic", "F", squares / (r * model.variance), *[undivided] * bool(weights[1:])
    )
    errors = model.sigma * sqrt(diagonal(middle, "M_{kk}", rows))
    standard_errors = partial(sheet.column, "se", "Standard error of the left side", "SE_k", errors)
    if len(weights) == 1:
        se = standard_errors()
        t = sheet.let(
            "t", "For one equation the same test is a t test, with $F = T^2$", "T", miss.called("d_k")[0] / se[0]
        )
    if alternative == "two-sided":
        decision = decide(sheet, statistic, laws.f(r, model.df), alpha)
    else:
        decision = decide(sheet, t, laws.t(model.df), alpha, alternative)
    label = "Effect size: the share of the restricted model's RSS that lifting the restrictions removes"
    sheet.let("partial_r2", label, r"R^2_{\mathrm{partial}}", squares / (squares + model.df * model.variance))
    found = f"The data show that {opposite}" if len(weights) == 1 else f"The data contradict the joint claim {claim}"
    # A one-sided test is blind to the other side, where the data may well contradict the equation.
    not_found = f"contradict {claim}" if alternative == "two-sided" else f"show that {opposite}"
    where = f"in the model for {lit(design.response)}"
    decision.conclude(sheet, f"{found}, {where}", f"The data do not {not_found}, {where}")

    sheet.step(
        "intervals", "Confidence intervals", "The values of each left side that its own t test would not reject."
    )
    if len(weights) > 1:
        se = standard_errors()
    each = estimate.called("u_k")
    bounds = confidence_interval(
        sheet, each, se, laws.t(model.df), alpha, alternative, of="the left side", symbols=("L_k", "U_k")
    )
    limits = [bound for bound in (bounds.lower, bounds.upper) if bound is not None]
    sheet.table("The equations one by one", rows, each, a.called("a_k"), se, *limits)
    if len(weights) == 2 and decision.critical is not None:
        sheet.figure(
            "regression.ellipse",
            "The confidence ellipse",
            f"The joint {percent(1 - alpha, 8)} region. $H_0$ is rejected exactly when its point lies outside.",
            place="headline",
            centre=estimate,
            shape=middle.floats * float(2 * model.variance * decision.critical),
            margins=limits[1].floats - estimate.floats,
            tested=a,
            titles=[written(row, design, True) for row in weights],
        )
    return check_fit(sheet, design, alpha)
