"""Variance inflation factors."""

from collections.abc import Sequence

import numpy as np

from ...declaration import RCode, Theory, method
from ...errors import InputError
from ...linear import Design, Formula, Term
from ...linear.solvers import centred_column
from ...linear.step import as_code, say_notes, steadied
from ...linear.tall import triangle_of
from ...worked import Index, Sheet, Slip, Symbol, listing, lit, number, sqrt
from ...worked.exact import floats
from .model import WITHOUT, Subject, r_for_fit

THEORY = Theory(
    use="A model has several predictors, and you ask whether they overlap so much that their effects blur.",
    idea="A coefficient is estimated from the part of its predictor that the others cannot explain. The smaller that "
    "part, the larger the coefficient's variance. The variance inflation factor says how many times larger it is than "
    "with uncorrelated predictors. The response plays no part.",
    assumptions=("The model has an intercept, and no column is an exact combination of the others.",),
    formulas=(
        ("With $R^2_j$ from regressing predictor $j$ on the others", r"\mathrm{VIF}_j = \frac{1}{1 - R^2_j}"),
        (
            "Variance of a coefficient",
            r"\mathrm{Var}(\hat\beta_j) = \frac{\sigma^2}{\sum_i (x_{ij} - \bar x_j)^2}\,\mathrm{VIF}_j",
        ),
        ("For a term of several columns", r"\mathrm{GVIF} = \frac{\det R_{11} \det R_{22}}{\det R}"),
    ),
    results=(
        "The factors are the diagonal of the inverse of the predictors' correlation matrix $R$. Each is at least 1.",
        "The generalized factor of Fox and Monette does not depend on how a factor is coded.",
    ),
    pitfalls=(
        "The limits 5 and 10 are rules of thumb, not tests.",
        "Pairwise correlations can all be modest while one predictor is nearly a sum of several others.",
        "Collinearity blurs single coefficients. It does no harm to predictions for rows like those in the data.",
        "Powers and interactions overlap with their own predictors by construction. Centring removes much of that.",
    ),
)
R = RCode(
    """
    R <- cor(model.matrix(fit)[, -1])
    print(round(R, 3))
    term <- attr(model.matrix(fit), "assign")[-1]
    (vif <- diag(solve(R))[!term %in% term[duplicated(term)]])
    (condition <- sqrt(kappa(R, exact = TRUE)))""",
    {"vif[*]": "vif", "condition": "condition"},
    note="`car::vif(fit)` gives the same factors, and the generalized ones for terms of several columns.",
)
_MODERATE, _STRONG = 5, 10
_MOST_DRAWN = 30
_NOISE = 1e-12


@method(
    "collinearity",
    "Collinearity",
    chapter="diagnostics",
    topic="Predictors",
    question="Do the predictors overlap too much to tell their effects apart?",
    inputs=(Formula(),),
    options=(WITHOUT,),
    asks=("r2[*]", "tolerance[*]", "vif[*]", "condition"),
    words=(
        "multicollinearity", "colinéarité", "variance inflation factor", "VIF", "GVIF", "tolerance", "condition number",
        "correlated predictors", "rank assumption",
    ),
    theory=THEORY,
    r=r_for_fit(R),
)  # fmt: skip
def collinearity(sheet: Sheet, formula: Design, without: list[int] | None) -> None:
    subject = Subject.of(formula, without)
    design = subject.design
    if len(design.terms) < 2:
        raise InputError("Collinearity is an overlap between predictors, so it needs at least two. Add a predictor.")
    if not design.intercept:
        raise InputError(
            "Variance inflation is measured about the means, so it needs an intercept. Remove the 0 or -1."
        )
    inverse = floats(design.fit.inverse)[1:, 1:]
    centred = np.column_stack([centred_column(column)[0] for column in design.columns[1:]])
    lengths = np.linalg.norm(centred, axis=0)
    root = triangle_of(centred / lengths)
    correlations, inflation = root.T @ root, inverse * np.outer(lengths, lengths)
    correlations[np.abs(correlations) < _NOISE] = 0.0
    np.fill_diagonal(correlations, 1.0)

    sheet.step("pairs", "Correlations of the predictors", f"A first look at {as_code(design)}, two columns at a time.")
    say_notes(sheet, design)
    subject.announce(sheet)
    sheet.let(None, "Correlation matrix, in the order of the formula", "R", Symbol("R", correlations))
    if design.p <= _MOST_DRAWN:
        sheet.figure(
            "diagnostics.correlations", "Correlations", "Values near ±1 are pairs that say nearly the same.",
            labels=design.names[1:], matrix=correlations,
        )  # fmt: skip
    single = [term for term in design.terms if len(design.columns_of(term)) == 1]
    wide = [term for term in design.terms if term not in single]
    factors = _inflation(sheet, design, single, lengths, inflation) if single else {}
    factors |= _generalized(sheet, design, wide, correlations, inflation) if wide else {}
    _condition(sheet, np.linalg.svd(root, compute_uv=False) ** 2)
    _conclude(sheet, design, factors)
    if not subject.left_out and design.fit.df and not design.fit.perfect:
        sheet.link("Which predictors are needed?", "stepwise", formula=design.formula.text)


def _index(terms: Sequence[Term]) -> Index:
    return Index("j", "predictor", [term.name for term in terms], subscripts=range(1, len(terms) + 1))


def _inflation(
    sheet: Sheet, design: Design, terms: Sequence[Term], lengths: np.ndarray, inflation: np.ndarray
) -> dict[Term, float]:
    why = "Regress each predictor on all the others. What they explain of it cannot help to estimate its coefficient."
    sheet.step("vif", "Variance inflation factors", why)
    at, index = [design.columns_of(term)[0] - 1 for term in terms], _index(terms)
    true = np.where(inflation[at, at] < 1 + _NOISE, 1.0, inflation[at, at])
    sheet.say(r"$S_j$ is the predictor's sum of squares about its mean, and $\mathrm{RSS}_j$ what the others leave.")
    squares, left = Symbol("S_j", lengths[at] ** 2, index), Symbol(r"\mathrm{RSS}_j", lengths[at] ** 2 / true, index)
    share = 1 - left / squares
    r2 = sheet.column("r2", "Share explained", "R^2_j", share)
    unsquared = Slip("r-not-squared", 1 - sqrt(r2), "This subtracts the multiple correlation. It must be squared.")
    tolerance = sheet.column("tolerance", "Tolerance", "T_j", steadied(1 - r2, 1 / true, (r2, share.value)), unsquared)
    vif = sheet.column(
        "vif", "Variance inflation factor", r"\mathrm{VIF}_j", 1 / tolerance,
        Slip("tolerance-for-vif", tolerance, "This is the tolerance. The inflation factor is its reciprocal."),
    )  # fmt: skip
    widening = sheet.column("se_factor", "Factor on the standard error", "f_j", sqrt(vif))
    sheet.table("Each predictor on the others", index, squares, left, r2, tolerance, vif, widening)
    return dict(zip(terms, vif.floats.tolist(), strict=True))


def _generalized(
    sheet: Sheet, design: Design, terms: Sequence[Term], correlations: np.ndarray, inflation: np.ndarray
) -> dict[Term, float]:
    why = "A factor has several columns, and is judged as a whole: by their blocks of $R$ and of its inverse."
    sheet.step("gvif", "Terms of several columns", why)
    index, columns = _index(terms), [np.array(design.columns_of(term)) - 1 for term in terms]
    blocks = (
        Symbol(latex, np.array([np.linalg.det(matrix[np.ix_(at, at)]) for at in columns]), index)
        for latex, matrix in ((r"\det R_{jj}", correlations), (r"\det (R^{-1})_{jj}", inflation))
    )
    width = Symbol("q_j", np.array([len(at) for at in columns]), index, count=True)
    gvif = sheet.column("gvif", "Generalized inflation factor", r"\mathrm{GVIF}_j", next(blocks) * next(blocks))
    sheet.say("The term has $q_j$ columns. Taken per column, the factor can be read as an ordinary one.")
    each = sheet.column("gvif_per_column", "Per column", "G_j", gvif ** (1 / width))
    sheet.table("Generalized factors", index, width, gvif, each)
    sheet.note(r"R's car package prints $\sqrt{G_j}$ as its last column.")
    return dict(zip(terms, each.floats.tolist(), strict=True))


def _condition(sheet: Sheet, eigenvalues: np.ndarray) -> None:
    why = "One number for the whole design. An eigenvalue of $R$ near 0 is a combination of columns that hardly varies."
    sheet.step("condition", "Condition number", why)
    if len(eigenvalues) <= _MOST_DRAWN:
        listed = ", ".join(map(number, eigenvalues.tolist()))
        sheet.say(f"By computer, the eigenvalues are {listed}. They add up to {len(eigenvalues)}, the size of $R$.")
    largest = sheet.let(None, "Largest eigenvalue", r"\lambda_{\max}", Symbol(r"\lambda_{\max}", eigenvalues[0]))
    least = sheet.let(None, "Smallest eigenvalue", r"\lambda_{\min}", Symbol(r"\lambda_{\min}", eigenvalues[-1]))
    sheet.let("condition", "Condition number", r"\kappa", sqrt(largest / least))
    sheet.say("It is 1 for uncorrelated predictors. Some books leave out the root, or do not centre the columns.")


def _conclude(sheet: Sheet, design: Design, factors: dict[Term, float]) -> None:
    ranked = sorted(factors, key=lambda term: -factors[term])
    largest = Symbol("", factors[ranked[0]])
    model = f"The predictors of {lit(design.response)}"
    claim = f"{model} overlap little: no variance inflation factor is above {_MODERATE}"
    for limit, degree in ((_MODERATE, "moderately"), (_STRONG, "strongly")):
        if above := [term.title for term in ranked if factors[term] > limit * (1 + _NOISE)]:
            claim = f"{model} overlap {degree}: the variance inflation factor is above {limit} for {listing(above)}"
    sheet.conclude(
        f"**{claim}.** The largest is {largest}, for {lit(ranked[0].title)}, whose standard error is "
        f"{sqrt(largest):3} times what it would be with uncorrelated predictors."
    )
    drawn = ranked[:_MOST_DRAWN]
    sheet.figure(
        "diagnostics.inflation", "Variance inflation", f"The lines are the rules of thumb, {_MODERATE} and {_STRONG}.",
        place="headline", labels=[term.title for term in drawn], factors=np.array([factors[term] for term in drawn]),
        limits=(_MODERATE, _STRONG),
    )  # fmt: skip
