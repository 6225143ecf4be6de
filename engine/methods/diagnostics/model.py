"""The model under examination: the rows left out of it, how its rows are named, and the way on to other methods."""

import textwrap
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...declaration import RCode, RowList, Rows
from ...errors import InputError
from ...linear import Design, FittedModel, build_design, fitted_model
from ...linear.step import refuse_saturated
from ...worked import Index, Sheet, listing
from ...worked.text import unfenced

WITHOUT = RowList("without", "Rows left out", None, help="The model is fitted to the other rows only.")


@dataclass(frozen=True, eq=False)
class Subject:
    """`design` has the rows that remain of `whole`, and `left_out` the positions in `whole` of the others."""

    whole: Design
    design: Design
    left_out: Sequence[int]

    @staticmethod
    def of(whole: Design, left_out: Sequence[int] | None) -> "Subject":
        if not left_out:
            return Subject(whole, whole, ())
        if (key := ("without", *left_out)) not in whole.memo:
            whole.memo[key] = _without(whole, left_out)
        return Subject(whole, whole.memo[key], left_out)

    @property
    def left_out_numbers(self) -> list[int]:
        return row_numbers(self.whole)[list(self.left_out)].tolist()

    def announce(self, sheet: Sheet) -> None:
        if self.left_out:
            names = named(self.whole.rows, self.left_out)
            sheet.warn(f"Left out by your choice: {names}. All results are for the other {self.design.n} rows.")

    def fit_for_test(self, sheet: Sheet, purpose: str, keys: Collection[str] = ()) -> FittedModel:
        """Write the step "fit", refusing residuals that cannot be tested. `purpose` starts a sentence."""
        design = self.design
        if design.fit.df == 1 and not design.fit.perfect:
            raise InputError(
                f"{purpose} needs at least 2 residual degrees of freedom, but {design.n} rows and {design.p} "
                "coefficients leave only 1, so the design fixes the residuals' pattern. Use more rows or fewer terms."
            )
        model = fitted_model(sheet, design, keys, perfect_is_refused=True)
        self.announce(sheet)
        return model

    def link(self, sheet: Sheet, prose: str, method: str) -> None:
        """To a method that takes `WITHOUT`, on the same model and rows."""
        sheet.link(prose, method, formula=self.design.formula.text, without=self.left_out_numbers or None)

    def link_refit(self, sheet: Sheet, positions: Sequence[int] | np.ndarray) -> None:
        """To the comparison of fits, with these rows of `design` left out as well."""
        if len(positions) < self.design.fit.df:
            rows = sorted([*self.left_out_numbers, *row_numbers(self.design)[list(positions)].tolist()])
            prose = f"Refit without {named(self.design.rows, positions, 3)}" + " as well" * bool(self.left_out)
            sheet.link(prose, "refit-without", formula=self.design.formula.text, rows=rows)


def _without(whole: Design, left_out: Sequence[int]) -> Design:
    """Coded afresh, as in R, so that a level which loses all its rows loses its column too."""
    kept = np.delete(np.arange(whole.n), list(left_out))
    if len(kept) < 2:
        raise InputError("Leaving out these rows leaves too few to fit a model to. Leave out fewer rows.")
    rows = Rows(whole.frame.rows.positions[kept], whole.rows.take(kept))
    try:
        design = build_design(whole.frame.table, whole.formula, rows=rows)
        if design.n < design.p:
            raise InputError(f"Only {design.n} rows remain for {design.p} coefficients.")
        refuse_saturated(design)
        design.fit  # noqa: B018
    except InputError as error:
        names = unfenced(named(whole.rows, left_out, 4))
        raise InputError(f"The model cannot be fitted without {names}. {error} You can also put rows back.") from None
    return design


def row_numbers(design: Design) -> np.ndarray:
    return design.frame.rows.positions + 1


def named(rows: Index, positions: Sequence[int] | np.ndarray, most: int = 6) -> str:
    """As prose: "Ferrari and Mercedes", or "rows 8 and 9" if the rows have no names."""
    names = [rows.name(at) for at in positions[:most]] + [""] * (len(positions) - most)
    return ("" if rows.names is not None else "row " if len(names) == 1 else "rows ") + listing(names, most)


def points(design: Design, where: np.ndarray | slice = slice(None)) -> dict[str, Any]:
    """What lets a figure name its points, and the page tell which row was clicked."""
    names = design.rows.names
    return {"rows": row_numbers(design)[where], "names": None if names is None else np.asarray(names)[where]}


def r_for_fit(code: RCode | Callable[[Mapping[str, Any]], RCode]) -> Callable[[Mapping[str, Any]], RCode]:
    """The code, preceded by the lines that make `fit`."""

    def build(options: Mapping[str, Any]) -> RCode:
        rest = code if isinstance(code, RCode) else code(options)
        lines = ["d <- d[-without, , drop = FALSE]"] * bool(options.get(WITHOUT.name))
        lines += ["fit <- lm(formula, data = d)", textwrap.dedent(rest.code).strip()]
        return RCode("\n".join(lines), rest.checks, rest.packages, rest.note)

    return build
