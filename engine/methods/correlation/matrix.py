"""The correlation matrix, with a test of each pair and the partial correlations."""

from collections.abc import Sequence

import numpy as np

from ...blocks.decision import hypotheses, p_value, upper_quantile
from ...blocks.sample import size
from ...declaration import ALPHA, Choice, Flag, NumberColumns, Variable, method
from ...distributions import laws
from ...worked import Prose, Sheet, Slip, Symbol, counted, listing, number, sqrt
from . import common
from .approximation import ranked
from .pairwise import Pairs, by_concordance, by_products
from .several_theory import MATRIX, MATRIX_R
from .trust import check_normality

KINDS = {"pearson": "Pearson", "spearman": "Spearman", "kendall": "Kendall"}
_MOST_SCATTERED = 6
# Beyond this condition number the inverse of R has too few right digits.
_WORST_CONDITION = 1e10


@method(
    "correlation-matrix",
    "Correlation matrix",
    chapter="correlation",
    topic="Several variables",
    question="Which of several variables go together?",
    inputs=(NumberColumns("columns", "Variables", least=2, most=20),),
    options=(
        Choice("kind", "Coefficient", "pearson", KINDS),
        Flag("partial", "Partial correlations too", False, help="Each pair with all the other variables held fixed."),
        ALPHA,
    ),
    asks=("covariance[*]", "r[*]", "p[*]", "partial[*]"),
    words=(
        "covariance matrix", "correlogram", "scatter matrix", "heat map", "cor", "cov", "rcorr", "pairs", "ggpairs",
        "corrplot", "pcor", "korelační matice", "kovarianční matice",
    ),
    theory=MATRIX,
    r=MATRIX_R,
)  # fmt: skip
def correlation_matrix(sheet: Sheet, columns: Sequence[Variable], kind: str, partial: bool, alpha: Symbol) -> None:
    common.require_variables(columns, 3, squared=kind == "pearson")
    numbered = "; ".join(f"{place} is {each.name}" for place, each in enumerate(columns, 1))
    sheet.step(
        "model", "Hypotheses", f"Each pair is tested on its own, by {KINDS[kind]}'s coefficient. Variable {numbered}."
    )
    hypotheses(sheet, "the two variables are uncorrelated", "they are correlated", alpha)
    n = size(sheet, columns[0])
    pairs = Pairs([ranked(each) for each in columns] if kind == "spearman" else columns)
    if kind == "spearman":
        sheet.say("Each variable is replaced by its ranks, equal values sharing their average rank.")
    title = "The ranks" if kind == "spearman" else "The data"
    sheet.table(title, columns[0].rows, *((each.name, each) for each in pairs.variables))
    r, z = (
        by_concordance(sheet, pairs) if kind == "kendall" else (by_products(sheet, pairs, n, kind == "spearman"), None)
    )
    pairs.show(sheet, "Correlation matrix $R$", r, [1] * len(columns))

    sheet.step("tests", "Which correlations are significant?", "Each coefficient is compared with what chance gives.")
    if z is None:
        p = _t_tests(sheet, r, common.degrees_of_freedom(sheet, n), alpha)
    else:
        p = _tests(sheet, r, sheet.column("z", "Standardized statistic", "U_{ab}", z), laws.normal(), alpha)
    _correlogram(sheet, pairs, r, p, alpha, is_partial=False)
    more = _partial(sheet, pairs, r, n, kind, alpha) if partial else ""
    _trust(sheet, columns, kind, p, alpha)

    top = int(np.abs(r.floats).argmax())
    a, b = (columns[place] for place in pairs.places[:, top])
    sheet.link("The strongest pair in full", kind, x=a.title, y=b.title, alpha=float(alpha))
    strongest = (
        f"**The strongest correlation is between {a.name} and {b.name}** ({KINDS[kind]}'s coefficient {r[top]})."
    )
    sheet.conclude(f"{strongest}{_tally(p, alpha, 'correlation')}{more}")


def _tally(p: Symbol | None, alpha: Symbol, what: str) -> str:
    if p is None:
        return ""
    count = int((p.floats <= float(alpha)).sum())
    verb = "is" if count == 1 else "are"
    return (
        rf" Of {counted(len(p), what)} tested, {count or 'none'} {verb} significant at $\alpha = {number(alpha, 10)}$."
    )


def _t_tests(sheet: Sheet, r: Symbol, df: Symbol, alpha: Symbol, suffix: str = "") -> Symbol | None:
    testable = np.abs(r.floats) <= common.NEARLY_ONE
    if not testable.all():
        assert r.index is not None
        perfect = listing(r.index.name(int(k)) for k in np.flatnonzero(~testable))
        sheet.note(f"A perfect correlation has no $T$, so these pairs are not tested: {perfect}.")
        r = r.take(testable)
    if not testable.any():
        return None
    return _tests(sheet, r, common.t_statistic(sheet, r, df, f"statistic{suffix}", "T_{ab}"), laws.t(df), alpha, suffix)


def _tests(sheet: Sheet, r: Symbol, statistic: Symbol, law: laws.Law, alpha: Symbol, suffix: str = "") -> Symbol:
    upper_quantile(sheet, f"critical{suffix}", "Critical value", "c", law, alpha, two_sided=True)
    p = p_value(sheet, f"p{suffix}", statistic, law, "two-sided", symbol="p_{ab}")
    verdicts = [Prose("**yes**" if each <= float(alpha) else "no") for each in p.floats]
    assert p.index is not None
    sheet.table("The tests", p.index, (f"${r.latex}$", r), statistic, p, ("Significant", verdicts), most=45)
    return p


def _correlogram(sheet: Sheet, pairs: Pairs, r: Symbol, p: Symbol | None, alpha: Symbol, is_partial: bool) -> None:
    stars = f" A star marks a p-value of at most {number(alpha, 10)}." * (p is not None)
    sheet.figure(
        "correlation.correlogram", "Partial correlogram" if is_partial else "Correlogram",
        f"Blue is positive and orange negative.{stars}", place="step" if is_partial else "headline",
        r=pairs.square(r, 1), titles=pairs.titles,
        significant=None if p is None else pairs.square(p, np.nan) <= float(alpha),
    )  # fmt: skip


def _partial(sheet: Sheet, pairs: Pairs, r: Symbol, n: Symbol, kind: str, alpha: Symbol) -> str:
    """What it adds to the conclusion."""
    sheet.step(
        "partial",
        "Partial correlations",
        "$q_{ab}$ is the correlation of $a$ and $b$ with all the other variables held fixed. "
        "It comes from the entries $w_{ab}$ of the inverse of the correlation matrix.",
    )
    matrix, (first, second) = pairs.square(r, 1), pairs.places
    if np.linalg.cond(matrix) > _WORST_CONDITION or n.value <= len(matrix):
        sheet.warn(
            "The partial correlations are left out: there are too few rows, or one variable is all but a linear "
            "function of the others, so $R$ cannot be safely inverted. Pick fewer columns."
        )
        return ""
    w = np.linalg.inv(matrix)
    w[np.abs(w) < 1e-14 * np.sqrt(np.outer(w.diagonal(), w.diagonal()))] = 0
    ab, diagonal = Symbol("w_{ab}", w[first, second], pairs.index), Symbol("w_{aa}", w.diagonal())
    aa, bb = diagonal.take(first, pairs.index), diagonal.take(second, pairs.index).called("w_{bb}")
    pairs.show(sheet, "The inverse $W = R^{-1}$", ab, [diagonal[a] for a in range(len(w))])
    slip = Slip("sign-not-changed", ab / sqrt(aa * bb), "The entry of the inverse must change its sign.")
    q = sheet.column("partial", "Partial correlation", "q_{ab}", -ab / sqrt(aa * bb), slip)
    pairs.show(sheet, "Partial correlation matrix", q, [1] * len(w))
    p = None
    if kind == "kendall":
        sheet.note("Kendall's partial coefficient need not be 0 under conditional independence, so it is not tested.")
    else:
        m = sheet.let(None, "Number of variables held fixed", "m", len(w) - 2)
        p = _t_tests(sheet, q, sheet.let("df_partial", "Degrees of freedom", r"\nu", n - m - 2), alpha, "_partial")
    _correlogram(sheet, pairs, q, p, alpha, is_partial=True)
    return _tally(p, alpha, "partial correlation")


def _trust(sheet: Sheet, columns: Sequence[Variable], kind: str, p: Symbol | None, alpha: Symbol) -> None:
    sheet.step("trust", "Can we trust it?", "One number cannot show a bend or an outlier, so look at the points.")
    shown = columns[:_MOST_SCATTERED]
    sheet.figure(
        "correlation.scatter_matrix", "Scatter matrix",
        "Each variable against each other, with its estimated density on the diagonal."
        + f" Only the first {_MOST_SCATTERED} variables are drawn." * (len(shown) < len(columns)),
        values=list(shown), titles=[each.title for each in shown],
    )  # fmt: skip
    if kind == "pearson":
        check_normality(sheet, {each.name: each for each in columns}, alpha, "Compare with Spearman's coefficients.")
    else:
        sheet.say("These p-values are approximate. For a small sample, a pair's own page gives the exact one.")
    if p is not None and len(p) > 1:
        level = float(alpha) / len(p)
        sheet.say(
            f"**Many tests.** With {len(p)} tests, chance alone may make one significant. Bonferroni's rule asks for "
            rf"$p \le \alpha/{len(p)} = {number(level)}$, which holds for {int((p.floats <= level).sum())} of them."
        )
