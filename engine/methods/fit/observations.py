"""The single values that a test of fit works on: a column, or the residuals of a linear model."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...blocks.sample import require_rows
from ...declaration import Form, Variable
from ...errors import InputError, quoted
from ...lazy import cached_property
from ...linear import Design, Formula, fitted_model
from ...worked import Index, Sheet, Symbol, counted, lit
from .tally import VALUES

INPUTS = (VALUES, Formula())
FORMS = (Form("A column of values", ("x",)), Form("The residuals of a linear model", ("formula",)))


@dataclass(frozen=True, eq=False)
class Observations:
    """`subject` names them in prose and `title` in plain text. `columns` are the inputs, for links."""

    x: Symbol
    subject: str
    title: str
    columns: dict[str, Any]

    @staticmethod
    def of(sheet: Sheet, x: Symbol | None, formula: Design | None) -> "Observations":
        """For a formula, this writes the step that fits it."""
        if formula is None:
            assert x is not None
            title = x.title if isinstance(x, Variable) else "the sample"
            rows = Index.numbered("i", "row", len(x)) if x.index is None else x.index
            return Observations(x.called("X_i", rows), lit(title), title, {"x": title})
        residuals = fitted_model(sheet, formula, perfect_is_refused=True).residuals
        sheet.say("The residuals stand in for the model's errors. From here on they are the sample $X_i$.")
        subject = f"the error in {lit(formula.response)}"
        return Observations(residuals.called("X_i"), subject, "Residual", {"formula": formula.formula.text})

    def __len__(self) -> int:
        return len(self.x)

    @cached_property
    def ordered(self) -> Symbol:
        places = Index.numbered("i", "place", len(self))
        return self.x.take(np.argsort(self.x.keys, kind="stable"), places).called("X_{(i)}")

    @property
    def places(self) -> Index:
        assert self.ordered.index is not None
        return self.ordered.index

    @cached_property
    def i(self) -> Symbol:
        return Symbol("i", np.arange(1, len(self) + 1), self.places, count=True)

    def require(self, least: int, test: str, spread: bool = True) -> None:
        require_rows(len(self), least, test)
        if spread and (self.x.keys == self.x.keys[0]).all():
            raise InputError(
                f"The values of {quoted(self.title)} are constant: all are the same, so they have no spread and no "
                "shape to test. Pick another column, or check the data."
            )

    def begin_trust(self, sheet: Sheet, ties_matter: bool = True, warn_of_any_tie: bool = False) -> None:
        """The last step, with what holds for every test on single values."""
        sheet.step("trust", "Can we trust it?", "The observations must be independent, which this test cannot check.")
        if "formula" in self.columns:
            sheet.say(
                "Residuals are slightly dependent, and look more normal than the errors behind them. The p-value is "
                "approximate, and better the more rows there are per coefficient."
            )
        ties = np.unique(self.x.keys, return_counts=True)[1]
        repeats = len(self) - len(ties)
        # Chance moves the ECDF by about 1/√n, so a step of half that from one tie can decide the test.
        are_heavy = ties.max() >= max(3, len(self) ** 0.5 / 2)
        if ties_matter and not repeats:
            sheet.say("No two values are equal, as a continuous distribution requires.")
        elif ties_matter:
            write = sheet.warn if warn_of_any_tie or are_heavy else sheet.say
            write(
                f"The data have ties: {counted(repeats, 'value repeats', 'values repeat')} an earlier one. The p-value "
                "is that for a continuous distribution, which has none. Coarse rounding can by itself cause a "
                "rejection."
            )
        if len(self) < 20:
            sheet.say(f"With {counted(len(self), 'observation')}, only a gross misfit is likely to be detected.")
        elif len(self) > 500:
            sheet.say("So large a sample exposes even a harmless misfit. Judge its size from the plots.")

    def draw_normal_qq(self, sheet: Sheet, place: Any = "headline") -> None:
        caption = "Normal data lie near the line. A bow shows skewness, and an S shows heavy or light tails."
        sheet.figure("common.normal_qq", "Normal Q–Q plot", caption, place=place, values=self.x, y_title=self.title)


def in_r(options: Mapping[str, Any]) -> str:
    return "x <- unname(residuals(lm(formula, d)))" * ("formula" in options)
