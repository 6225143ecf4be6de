"""A formula applied to a table: the response, the design matrix, and the models that can be made from them."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ..declaration.data import Factor, Rows
from ..errors import InputError
from ..lazy import cached_property
from ..worked import Index, Symbol
from ..worked.exact import Array, Exact, floats, sort_keys
from .coding import Coding, coded_columns, widths
from .fit import Fit
from .formula import MOST_COLUMNS, ModelFormula, Term, parse_formula, too_many_columns
from .frame import Frame, frame_of, incomplete_rows
from .refusals import check_magnitudes, collinear, naming_widest, too_few_rows
from .solvers import exact_is_affordable
from .syntax import readable

MOST_CELLS = 20_000_000


@dataclass(frozen=True, eq=False)
class Design:
    """`names` are R's names for the `columns`, and `owners` their terms (None for the intercept or an added column)."""

    formula: ModelFormula
    frame: Frame = field(repr=False)
    coding: Coding
    y: Array = field(repr=False)
    names: tuple[str, ...]
    owners: tuple[Term | None, ...] = field(repr=False)
    columns: tuple[Array, ...] = field(repr=False)
    intercept: bool

    @staticmethod
    def of(formula: ModelFormula, frame: Frame, coding: Coding = "treatment") -> "Design":
        sizes = widths(formula, frame.values)
        n, p = len(frame.rows), sum(sizes.values()) + formula.intercept
        if p > MOST_COLUMNS:
            raise InputError(f"{too_many_columns()}{naming_widest(sizes)}")
        if n * p > MOST_CELLS:
            raise InputError(
                f"The design matrix would have {n:,} rows and {p} columns, and the limit is {MOST_CELLS:,} cells. "
                "Use fewer terms or fewer rows."
            )
        coded = list(coded_columns(formula, frame.values, n, coding, exact_is_affordable(n, p)))
        names, owners, columns = zip(*coded, strict=True) if coded else ((), (), ())
        y: Any = frame.values[formula.response]
        check_magnitudes([formula.response.name, *names], [y, *columns])
        return Design(formula, frame, coding, y, _distinct(names), owners, columns, formula.intercept)

    @property
    def n(self) -> int:
        return len(self.y)

    @property
    def p(self) -> int:
        """The number of columns, counting the intercept."""
        return len(self.columns)

    @property
    def rows(self) -> Index:
        return self.frame.rows.index

    @property
    def terms(self) -> tuple[Term, ...]:
        return self.formula.terms

    @property
    def response(self) -> str:
        return self.formula.response.title

    @property
    def observed(self) -> Symbol:
        """The response, for formulas and tables."""
        return Symbol("y_i", self.y, self.rows, data=self.formula.response.is_column)

    @cached_property
    def titles(self) -> np.ndarray:
        """The `names` as plain text."""
        return np.array([readable(name) for name in self.names], dtype=object)

    @property
    def first_slope(self) -> int:
        """The coefficient to work out as an example: a slope says more than the intercept."""
        return min(int(self.intercept), self.p - 1)

    @cached_property
    def coefficient_index(self) -> Index:
        """Keyed by R's names, with subscripts from 0 if there is an intercept."""
        first = int(not self.intercept)
        return Index("j", "coefficient", self.names, subscripts=range(first, first + self.p), spellings=self.titles)

    @cached_property
    def memo(self) -> dict[Any, Any]:
        """For costly results that the checker's reruns would otherwise work out again."""
        return {}

    @cached_property
    def matrix(self) -> np.ndarray:
        """X as floats."""
        return np.column_stack([floats(column) for column in self.columns])

    @cached_property
    def x(self) -> Array:
        """X, exact if it can be."""
        is_exact = exact_is_affordable(self.n, self.p) and all(isinstance(each, Exact) for each in self.columns)
        return stacked(self.columns) if is_exact else self.matrix

    @cached_property
    def projection(self) -> Fit:
        """The fit at any rank: its `rss`, `rank` and `df` compare models that have empty cells."""
        return Fit(self.columns, self.y, self.intercept)

    @property
    def fit(self) -> Fit:
        """The fit with every coefficient determined. Too few rows, or a collinear column, is refused."""
        if self.n < self.p:
            raise too_few_rows(self.n, self.p, len(self.frame.table) - self.n, widths(self.formula, self.frame.values))
        if self.projection.aliased:
            raise collinear(self.names, self.projection.aliased, self.intercept)
        return self.projection

    def columns_of(self, term: Term) -> list[int]:
        return [position for position, owner in enumerate(self.owners) if owner == term]

    def factor(self, term: Term) -> Factor | None:
        """The levels and codes of a term that is a single factor."""
        value = self.frame.values[term.variables[0]]
        return value if len(term.variables) == 1 and isinstance(value, Factor) else None

    def submodel(self, terms: Iterable[Term]) -> "Design":
        """These terms on the same rows, coded afresh as R would code that formula."""
        return Design.of(self.formula.with_terms(terms), self.frame, self.coding)

    def related(self, formula: ModelFormula) -> "Design":
        """Another formula on the same rows. It may use only this one's columns, in any transformation."""
        plain = [each.title for each in self.formula.variables if each.is_column and each.title in self.frame.factors]
        return Design.of(formula, frame_of(self.frame.table, formula, self.frame.rows, plain), self.coding)

    def spans(self, other: "Design") -> bool:
        """Whether the other model, on the same rows, is a special case of this one."""
        if other.intercept <= self.intercept and set(other.names) <= set(self.names):
            return True
        both = Fit((*self.columns, *other.columns), self.y, self.intercept)
        return both.rank == self.projection.rank

    def recoded(self, coding: Coding) -> "Design":
        return Design.of(self.formula, self.frame, coding)

    def keep_columns(self, positions: Iterable[int]) -> "Design":
        """Some columns as they stand, in order: a Type III model, or the predictors of an auxiliary regression."""
        kept = sorted(positions)
        parts: list[Sequence[Any]] = [self.names, self.owners, self.columns]
        names, owners, columns = (tuple(each[at] for at in kept) for each in parts)
        intercept = self.intercept and 0 in kept
        formula = replace(self.formula.with_terms(term for term in self.terms if term in owners), intercept=intercept)
        return replace(self, formula=formula, names=names, owners=owners, columns=columns, intercept=intercept)

    def with_column(self, name: str, column: Array) -> "Design":
        names = _distinct([*self.names, name])
        return replace(self, names=names, owners=(*self.owners, None), columns=(*self.columns, column))

    def with_response(self, y: Array) -> "Design":
        return replace(self, y=y)

    def take(self, where: np.ndarray) -> "Design":
        """Some rows, by mask or by positions, with the same columns."""
        columns = tuple(column[where] for column in self.columns)
        return replace(self, frame=self.frame.take(where), y=self.y[where], columns=columns)

    def rows_at(self, at: Mapping[str, Any]) -> Array:
        """New rows of X. `at` gives each predictor one value or a sequence; an unseen level is refused."""
        values = self.frame.values_at(self.formula.variables, at)
        size = max((len(each.codes if isinstance(each, Factor) else each) for each in values.values()), default=1)
        return stacked([column for _, _, column in coded_columns(self.formula, values, size, self.coding, True)])


def build_design(
    table: pd.DataFrame,
    formula: str | ModelFormula,
    *,
    factors: Collection[str] = (),
    coding: Coding = "treatment",
    rows: Rows | None = None,
) -> Design:
    """Unless `rows` are given, those that miss a used column are dropped. `factors` are factors even if numeric."""
    table = table.rename(columns=str)
    parsed = parse_formula(formula, table.columns) if isinstance(formula, str) else formula
    if rows is None:
        rows = Rows.of(table, ~incomplete_rows(table, parsed, factors))
    if not len(rows):
        raise InputError(f"No row has a value in each of {', '.join(parsed.columns)}. Fill the gaps, or use fewer.")
    design = Design.of(parsed, frame_of(table, parsed, rows, factors), coding)
    keys = sort_keys(design.y)
    if (keys == keys[0]).all():
        cause = "has only one complete row" if design.n == 1 else "is the same in every row used"
        raise InputError(
            f"“{design.response}” {cause}, so there is no variation to explain. Add rows, or pick another response."
        )
    return design


def stacked(columns: Sequence[Array]) -> Array:
    """Columns side by side, exact if they all are."""
    exact = [column for column in columns if isinstance(column, Exact)]
    if len(exact) < len(columns):
        return np.column_stack([floats(column) for column in columns])
    common = math.lcm(*(column.denominator for column in exact))
    return Exact(np.column_stack([column.numerators * (common // column.denominator) for column in exact]), common)


def _distinct(names: Iterable[str]) -> tuple[str, ...]:
    """The level 1 of a factor `a` and a column `a1` would share a name, and so a key."""
    seen: dict[str, None] = {}
    for name in names:
        while name in seen:
            name += "′"
        seen[name] = None
    return tuple(seen)
