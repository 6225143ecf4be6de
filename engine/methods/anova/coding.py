"""A matrix used as contrasts, or as the coding of a factor."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from ...blocks.decision import p_value
from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, GroupMeans, group_means, require_groups
from ...blocks.interval import confidence_interval, state_level
from ...declaration import ALPHA, Choice, Factor, Matrix, RCode, Theory, Variable, method
from ...distributions import laws
from ...errors import InputError
from ...worked import Exact, Grouping, Index, Prose, Sheet, Slip, Symbol, sqrt, total
from .coding_matrices import MATRICES, R_MATRICES, completed, named_matrix, typed_matrix
from .contrast_weights import combination
from .presenting import draw_groups, for_data, same_data
from .variation import pooled_variance

MOST_CODED = 20
USES = {"contrasts": "contrasts, inverted into a coding", "coding": "the coding itself"}

THEORY = Theory(
    use="You want the coefficients of a factor to be certain comparisons, or must read those of a given coding.",
    idea="Two matrices are easily confused. The contrast matrix $A$ makes the coefficients out of the group means. The "
    "coding matrix $B$ makes the group means out of the coefficients, and its rows go into the design matrix. Each is "
    "the inverse of the other. What R calls `contrasts` is the coding.",
    assumptions=(
        "The matrix has $a - 1$ columns that are independent of each other and of the intercept.",
        "The tests need independent, normal errors with one variance.",
    ),
    formulas=(
        ("Coefficients and means", r"\beta = A \mu, \quad \mu = B \beta, \quad B = A^{-1}"),
        ("Estimate", r"\hat\beta_k = \sum_i A_{ki} \bar Y_{i\cdot}"),
        ("Standard error", r"SE_k = \sqrt{MS_e \sum_i \frac{A_{ki}^2}{n_i}}"),
    ),
    results=(
        "Every coding gives the same fitted values, residuals and F test.",
        "If the columns are orthogonal and sum to 0, as Helmert's do, the two uses differ only in the scale of each "
        "coefficient, so the t tests agree.",
    ),
    pitfalls=(
        "`contr.sum` looks like each group minus the last. As a coding, it gives each group minus the average of all.",
        "The columns of `contr.treatment` do not sum to 0, so they are a coding and not contrasts.",
    ),
)


def _r(options: Mapping[str, Any]) -> RCode:
    lines = ["a <- nlevels(group)", f"M <- {R_MATRICES[options['matrix']]}"]
    if options["use_as"] == "contrasts":
        lines += ["M[1, ] <- -1"] * (options["matrix"] == "treatment")
        lines.append("M <- solve(rbind(1 / a, t(M)))[, -1, drop = FALSE]")
    lines += ["contrasts(group) <- M", "(result <- coef(summary(lm(y ~ group))))"]
    return for_data(options, RCode("\n".join(lines), {"coef[*]": "result[, 1]", "se[*]": "result[, 2]"}))


@method(
    "contrast-coding",
    "Contrast matrices and codings",
    chapter="anova",
    topic="Parameters and codings",
    question="What do the coefficients estimate under this coding, and how do I get the contrasts I want?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(
        Choice("matrix", "Matrix", "sum", MATRICES),
        Matrix("custom", "The matrix", None, help="A line per comparison, with a number per group.",
               when={"matrix": ("custom",)}),
        Choice("use_as", "Use it as", "contrasts", USES),
        ALPHA,
    ),
    asks=("coef[*]", "se[*]", "t[*]"),
    words=("contr.sum", "contr.helmert", "contr.treatment", "dummy coding", "matica kontrastov", "kódovacia matica"),
    theory=THEORY,
    r=_r,
)  # fmt: skip
def contrast_coding(
    sheet: Sheet, y: Variable | None, group: Factor, n: Variable | None, mean: Variable | None, sd: Variable | None,
    matrix: str, custom: list[list[Fraction]] | None, use_as: str, alpha: Symbol,
) -> None:  # fmt: skip
    require_groups(group, most=MOST_CODED)
    count = len(group)

    def prepared(use: str) -> np.ndarray:
        return typed_matrix(custom, count, use) if matrix == "custom" else named_matrix(matrix, count, use)

    groups = group_means(sheet, y, group, n, mean, sd)
    contrasts = _matrices(sheet, prepared(use_as), use_as)
    if matrix == "treatment" and use_as == "contrasts":
        sheet.note("The columns of `contr.treatment` do not sum to 0. To make them contrasts, the first group gets −1.")
    (other_use,) = USES.keys() - {use_as}
    try:
        given, inverted = completed(prepared(other_use), other_use)
        other = (given if other_use == "contrasts" else inverted).value
    except InputError:
        other = None

    sheet.step(
        "coefficients", "The coefficients", "Row $k$ of $A$ holds the weights that coefficient $k$ gives the means."
    )
    index = Index("k", "coefficient", range(count))
    # The matrix as one long column, so that each row's sum is written out term by term.
    cells = Index("i", "group", list(group.labels) * count)
    rows, own = Grouping(index, np.repeat(np.arange(count), count), cells), np.tile(np.arange(count), count)
    weights = Symbol("A_{ki}", Exact(contrasts.numerators.ravel(), contrasts.denominator), cells, fraction=True)
    hint = "These coefficients belong to the other use of the matrix. Contrasts and coding are inverse to each other."
    slips = [] if other is None else [Slip("uses-confused", Symbol("A", other) @ groups.means, hint)]
    coef = sheet.column(
        "coef", "Estimate", r"\hat\beta_k", total(weights * groups.means.take(own, cells), "i", by=rows), *slips,
        worked=range(6),
    )  # fmt: skip
    _side_by_side(sheet, groups, coef, {use_as: contrasts, other_use: other}, use_as)

    pooled = pooled_variance(sheet, groups)
    sheet.step(
        "tests",
        "Standard errors and tests",
        "Each t test asks whether one coefficient is 0. The p-values are unadjusted.",
    )
    state_level(sheet, alpha)
    sizes = groups.sizes.take(own, cells)
    se = sheet.column(
        "se", "Standard error", "SE_k", sqrt(pooled.variance * total(weights**2 / sizes, "i", by=rows)),
        Slip(
            "weights-not-squared", sqrt(pooled.variance * total(abs(weights) / sizes, "i", by=rows)),
            "In a variance the weights are squared.",
        ),
        worked=(0, 1),
    )  # fmt: skip
    t, law = sheet.column("t", "Test statistic", "t_k", coef / se), laws.t(pooled.df)
    p = p_value(sheet, "p", t, law, "two-sided", symbol="p_k")
    interval = confidence_interval(sheet, coef, se, law, alpha, of="the interval", symbols=("L_k", "U_k"))
    assert interval.lower is not None and interval.upper is not None
    sheet.table("The coefficients and their tests", index, coef, se, t, p, interval.lower, interval.upper)
    sheet.conclude(
        f"**With the matrix used as {use_as} of {group.name}, the first coefficient "
        f"after the intercept estimates ${_meaning(contrasts, 1, groups)}$, and is {coef[1]}** "
        f"(the intercept for {groups.response} is {coef[0]})."
    )
    sheet.figure(
        "common.intervals", "The coefficients", "Each with its own confidence interval. The intercept is left out.",
        place="headline", labels=[f"coefficient {k}" for k in range(1, count)], estimate=coef.floats[1:],
        low=interval.lower.floats[1:], high=interval.upper.floats[1:], reference=0,
        x_title=f"Estimate, in the units of {groups.response_title}",
    )  # fmt: skip
    draw_groups(sheet, groups, headline=False)
    sheet.link("Test all coefficients at once, and check the assumptions", "oneway-anova", **same_data(groups, alpha))


def _matrices(sheet: Sheet, matrix: np.ndarray, use_as: str) -> Exact:
    """Gives A."""
    why = r"$A$ turns the true group means into coefficients, $\beta = A\mu$. The coding $B$ turns them back."
    sheet.step("matrices", "Contrasts and coding", why)
    given, inverted = completed(matrix, use_as)
    if use_as == "contrasts":
        label = "The contrasts as rows, under a row that averages the means"
        contrasts = sheet.let(None, label, "A", given, fraction=True)
        sheet.let(None, "The coding that gives them", "B", inverted, fraction=True)
    else:
        sheet.let(None, "The coding, after a column of ones for the intercept", "B", given, fraction=True)
        contrasts = sheet.let(None, "What its coefficients estimate", "A", inverted, fraction=True)
    sheet.say("Row $i$ of $B$ is the row of the design matrix for every observation in group $i$.")
    return contrasts.value


def _meaning(contrasts: Exact, row: int, groups: GroupMeans) -> str:
    return combination([contrasts[row, at] for at in range(len(contrasts))], groups.index)


def _side_by_side(
    sheet: Sheet, groups: GroupMeans, coef: Symbol, uses: Mapping[str, Exact | None], chosen: str
) -> None:
    columns: list[tuple[str, Any]] = []
    for use in USES:
        if (contrasts := uses[use]) is not None:
            meanings = [Prose(f"${_meaning(contrasts, row, groups)}$") for row in range(len(coef))]
            estimates = coef if use == chosen else Symbol("A", contrasts) @ groups.means
            columns += [(f"As {use}, it estimates", meanings), (f"Estimate as {use}", estimates)]
    assert coef.index is not None
    sheet.table("The two uses of the matrix", coef.index, *columns)
