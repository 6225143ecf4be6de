"""The coefficients of all pairs of several variables."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from ...declaration import Variable
from ...errors import InputError
from ...lazy import cached_property
from ...linear.solvers import centred_column, exact_is_affordable
from ...worked import Convention, Expr, Index, Sheet, Slip, Solved, Symbol, sqrt, total
from ...worked.arithmetic import matrix_product
from ...worked.exact import Exact
from . import common, kendall
from .approximation import centred

_MOST_KENDALL_WORK = 2_000_000


@dataclass(frozen=True, eq=False)
class Pairs:
    """Each pair a < b of the variables, by rows of the upper triangle."""

    variables: Sequence[Variable]

    @cached_property
    def places(self) -> np.ndarray:
        """Two rows: the first and the second variable of each pair."""
        return np.array(np.triu_indices(len(self.variables), 1))

    @cached_property
    def titles(self) -> list[str]:
        return [each.title for each in self.variables]

    @cached_property
    def index(self) -> Index:
        pairs = list(combinations(self.titles, 2))
        return Index("k", "pair", [f"{a},{b}" for a, b in pairs], spellings=[f"{a} and {b}" for a, b in pairs])

    def square(self, column: Symbol, diagonal: float) -> np.ndarray:
        """NaN where the column has no entry."""
        assert column.index is not None
        first, second = self.places[:, [self.index.positions[label] for label in column.index.labels]]
        matrix = np.full((len(self.variables),) * 2, np.nan)
        matrix[first, second] = matrix[second, first] = column.floats
        np.fill_diagonal(matrix, diagonal)
        return matrix

    def show(self, sheet: Sheet, title: str, column: Symbol, diagonal: Sequence[Any]) -> None:
        rows: list[list[Any]] = [
            [name, *[entry] * len(diagonal)] for name, entry in zip(self.titles, diagonal, strict=True)
        ]
        for k, (a, b) in enumerate(self.places.T):
            rows[a][b + 1] = rows[b][a + 1] = column[k]
        sheet.grid(title, ["", *(each.name for each in self.variables)], rows)


def by_products(sheet: Sheet, pairs: Pairs, n: Symbol, of_ranks: bool) -> Symbol:
    """The key `r`, and unless the variables are ranks also `mean`, `variance` and `covariance`."""
    variables, (first, second) = pairs.variables, pairs.places
    sheet.step(
        "covariances",
        "Covariances of the ranks" if of_ranks else "Variances and covariances",
        "For variables $a$ and $b$, $S_{ab}$ adds up the products of their deviations from their means. "
        "$S_{aa}$ adds up the squared deviations of $a$.",
    )
    mean_key, variance_key, covariance_key = [None] * 3 if of_ranks else ["mean", "variance", "covariance"]
    each = Index("a", "variable", pairs.titles, subscripts=range(1, len(variables) + 1))
    products = _products(variables)
    sums = Symbol(r"\Sigma_a", np.array([total(x).value for x in variables]), each)
    sheet.say(r"$\Sigma_a$ is the sum of column $a$.")
    means = sheet.column(mean_key, "Mean", r"\bar x_a", sums / n)
    sheet.work_out(means, [1])
    x, y = variables[0] - means[0], variables[1] - means[1]
    sheet.let(None, f"Sum of squares of {variables[0].name}", "S_{1,1}", total(x**2))
    sheet.let(None, "Sum of products of the first pair", "S_{1,2}", total(x * y))
    squares = Symbol("S_{aa}", products[np.diag_indices(len(variables))], each)
    crossed = Symbol("S_{ab}", products[first, second], pairs.index)
    by_n = "This divides by $n$, as some courses do. The correlations are the same."
    variances, covariances = (
        sheet.column(key, label, symbol, top / (n - 1), *[Convention("divisor-n", top / n, by_n)] * (not of_ranks))
        for key, label, symbol, top in (
            (variance_key, "Variance", "s_a^2", squares), (covariance_key, "Covariance", "s_{ab}", crossed)
        )
    )  # fmt: skip
    sheet.table("Each variable", each, sums, means, squares, variances)
    pairs.show(sheet, "Sums of squares and products", crossed, [squares[a] for a in range(len(variables))])
    pairs.show(sheet, "Covariance matrix", covariances, [variances[a] for a in range(len(variables))])

    sheet.step("correlations", "Correlations", "Dividing by both standard deviations removes the units.")
    both = variances.take(first, pairs.index).called("s_a^2") * variances.take(second, pairs.index).called("s_b^2")
    r = covariances / sqrt(both)
    is_one = np.abs(np.abs(r.floats) - 1) < 1 - common.NEARLY_ONE
    return sheet.column(
        "r", "Correlation", "r_{ab}", Solved(r, np.where(is_one, r.floats.round(), r.floats)) if is_one.any() else r,
        Slip("no-root", covariances / both, "This divides by the variances. Divide by the standard deviations."),
        Slip("r-squared", r**2, "This is the square of the correlation."),
    )  # fmt: skip


def _products(variables: Sequence[Variable]) -> Any:
    if exact_is_affordable(len(variables[0]), len(variables)) and all(isinstance(x.value, Exact) for x in variables):
        deviations = [centred(x) for x in variables]
        return Symbol("S", np.array([[total(a * b).value for a in deviations] for b in deviations])).value
    matrix = np.array([centred_column(x.value)[0] for x in variables])
    return matrix_product(matrix, matrix.T)


def by_concordance(sheet: Sheet, pairs: Pairs) -> tuple[Symbol, Expr]:
    """The key `r`, which holds Kendall's τ, and the standardized statistics."""
    if len(pairs.index) * len(pairs.variables[0]) > _MOST_KENDALL_WORK:
        raise InputError(
            f"Kendall's matrix is limited to {_MOST_KENDALL_WORK:,} rows times pairs of columns. "
            "Pick fewer columns, or use Spearman's correlation."
        )
    sheet.step(
        "correlations",
        "Kendall's coefficients",
        "For variables $a$ and $b$, $n_+$ pairs of rows are in the same order in both, and $n_-$ in opposite orders. "
        "Of all pairs of rows, $m_a$ are not tied in $a$, and $m_b$ not in $b$. "
        r"Under independence $n_+ - n_-$ has the variance $\sigma^2$, which allows for ties.",
    )
    counts = np.array([kendall.summary(x, y) for x, y in combinations(pairs.variables, 2)], dtype=object)
    plus, minus, first, second, variance = (
        Symbol(latex, column, pairs.index, count=latex != r"\sigma^2")
        for latex, column in zip(("n_+", "n_-", "m_a", "m_b", r"\sigma^2"), counts.T, strict=True)
    )
    sheet.table("The pairs of rows, counted", pairs.index, plus, minus, first, second, variance)
    tau = sheet.column("r", "Kendall's coefficient", "r_{ab}", (plus - minus) / sqrt(first * second))
    return tau, (plus - minus) / sqrt(variance)
