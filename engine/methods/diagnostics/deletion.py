"""What leaving out one row would do, for every row at once, from the residuals and leverages of a single fit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...lazy import cached_property
from ...linear import Design, FittedModel
from ...linear.step import steadied
from ...worked import Sheet, Slip, Symbol, sqrt
from ...worked.exact import floats
from .model import named

# When less than this share of RSS remains, subtracting has lost too many digits.
_CANCELLED = 1e-6


@dataclass(frozen=True, eq=False)
class Deletion:
    """The plain numbers. Each array covers the `free` rows: the positions of those with a leverage below 1."""

    design: Design

    @cached_property
    def _slack(self) -> np.ndarray:
        return (1 - Symbol("h", self.design.fit.hat)).floats

    @cached_property
    def free(self) -> np.ndarray:
        return np.flatnonzero(self._slack > 0)

    @property
    def pinned(self) -> np.ndarray:
        return np.flatnonzero(self._slack <= 0)

    @property
    def hat(self) -> np.ndarray:
        return floats(self.design.fit.hat)[self.free]

    @cached_property
    def standardized(self) -> np.ndarray:
        """0 in a perfect fit."""
        fit = self.design.fit
        return floats(fit.residuals)[self.free] / np.sqrt(self._slack[self.free] * (float(fit.rss) or 1.0) / fit.df)

    @property
    def cook(self) -> np.ndarray:
        return self.standardized**2 * self.hat / (self.design.p * self._slack[self.free])

    @cached_property
    def rss(self) -> np.ndarray:
        """Of the fit without each row. It is exactly 0 where the other rows fit perfectly."""
        fit = self.design.fit
        if fit.df < 2 or fit.perfect:
            return np.zeros(len(self.free))
        remaining = float(fit.rss) * (1 - self.standardized**2 / fit.df)
        # At most p + 1 rows can each account for all of RSS, and ordinary data have none.
        for at in np.flatnonzero(remaining < _CANCELLED * float(fit.rss)):
            others = np.delete(np.arange(fit.n), self.free[at])
            remaining[at] = float(self.design.take(others).projection.rss)
        return remaining

    @property
    def testable(self) -> np.ndarray:
        """The positions of the rows that have a studentized residual."""
        return self.free[self.rss > 0]

    @property
    def lone(self) -> np.ndarray:
        """The positions of rows that alone spoil a perfect fit."""
        fit = self.design.fit
        return self.free[(self.rss == 0) & (fit.df > 1 and not fit.perfect)]


def part(column: Symbol, positions: np.ndarray) -> Symbol:
    return column if len(positions) == len(column) else column.take(positions)


def places(wanted: Sequence[int], among: np.ndarray) -> list[int]:
    """Where the `wanted` rows stand `among` some rows, if they do."""
    return [int(np.searchsorted(among, at)) for at in wanted if at in among]


def most_extreme(sizes: np.ndarray) -> int:
    """The first of the largest, so that rounding does not decide a tie."""
    return int(np.argmax(sizes >= sizes.max() * (1 - 1e-12)))


def explain_pinned(sheet: Sheet, deletion: Deletion) -> None:
    if len(deletion.pinned):
        sheet.warn(
            f"The leverage is 1 for {named(deletion.design.rows, deletion.pinned)}. Such a row determines a "
            "coefficient by itself, so the fit passes through it whatever its response is, and without it the model "
            "cannot be fitted. It has no standardized or studentized residual, leave-one-out error or Cook's distance."
        )


def standardized(
    sheet: Sheet, model: FittedModel, hat: Symbol, deletion: Deletion, worked: Sequence[int]
) -> Symbol:  # fmt: skip
    e, h = part(model.residuals, deletion.free), part(hat, deletion.free)
    return sheet.column(
        "standardized", "Standardized residual", "t_i", e / (model.sigma * sqrt(1 - h)),
        Slip("leverage-ignored", e / model.sigma, _LEVERAGE_IGNORED),
        Slip("slack-not-rooted", e / (model.sigma * (1 - h)), "The factor $1 - h_{ii}$ belongs under a square root."),
        worked=places(worked, deletion.free),
    )  # fmt: skip


def studentized(
    sheet: Sheet, model: FittedModel, hat: Symbol, deletion: Deletion, worked: Sequence[int], key: str | None
) -> tuple[Symbol, Symbol]:
    """The studentized residuals of the testable rows, and their degrees of freedom."""
    rows, fit = deletion.testable, model.fit
    e, h, shown = part(model.residuals, rows), part(hat, rows), places(worked, rows)
    df = sheet.let(
        "df", "Degrees of freedom without one row", r"\nu^*", model.n - model.p - 1,
        Slip("row-still-counted", model.n - model.p, "Leaving out a row costs one more degree of freedom."),
    )  # fmt: skip
    operands: list[Any] = [(model.rss, fit.rss), (model.residuals, fit.residuals), (hat, fit.hat), (df, fit.df - 1)]
    steady = np.sqrt(deletion.rss[deletion.rss > 0] / (fit.df - 1))
    formula = steadied(sqrt((model.rss - e**2 / (1 - h)) / df), steady, *operands)
    sigma = sheet.column(None, "Residual standard error without the row", r"\hat\sigma_{(-i)}", formula, worked=shown)
    hint = r"This is the standardized residual. The studentized one estimates $\sigma$ without the row itself."
    column = sheet.column(
        key, "Studentized residual", "t^*_i", e / (sigma * sqrt(1 - h)),
        Slip("standardized-for-studentized", e / (model.sigma * sqrt(1 - h)), hint),
        Slip("leverage-ignored", e / sigma, _LEVERAGE_IGNORED),
        worked=shown,
    )  # fmt: skip
    return column, df


_LEVERAGE_IGNORED = r"The leverage is missing: the standard deviation of a residual is $\sigma\sqrt{1 - h_{ii}}$."
