"""Tell a row of totals or means from a row of data, by its arithmetic. A column is a row of the turned table."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from ..lazy import cached_property
from .evidence import GOOD_SIGN, HINT, PROOF, SIGN, STRONG, Guess, Verdict
from .vocabulary import MARGIN_NAME, STATISTIC_NAME, TOTAL_NAME, summary_columns

DATA, SUMMARY = "data", "summary"
MOST_SUMMARY_ROWS = 8


@dataclass(frozen=True, eq=False)
class Margin:
    """A row under the rows that it might sum up. `is_apart`: it follows a gap, or lacks the label that they have."""

    above: np.ndarray
    stated: np.ndarray
    name: str
    is_apart: bool = False
    name_recurs: bool = False

    @cached_property
    def cells(self) -> list["_Cell"]:
        pairs = ((column[np.isfinite(column)], value) for column, value in zip(self.above.T, self.stated, strict=True))
        return [_Cell(values, float(value)) for values, value in pairs if np.isfinite(value) and len(values)]

    @cached_property
    def fits(self) -> bool:
        return bool(self.cells) and all(cell.is_sum or cell.is_mean for cell in self.cells)

    @cached_property
    def chance(self) -> float:
        """Roughly, how often a row of data would fit as well."""
        is_full = self.is_apart or 2 * len(self.cells) > len(self.stated)
        return float(np.prod([cell.chance for cell in self.cells])) if self.fits and is_full else 1

    @property
    def is_any_statistic(self) -> bool:
        return bool(self.cells) and all(cell.is_any_statistic for cell in self.cells)


@dataclass(frozen=True, eq=False)
class _Cell:
    values: np.ndarray
    stated: float

    @cached_property
    def data_step(self) -> float:
        return min(map(_last_digit, self.values[:50].tolist()))

    @cached_property
    def step(self) -> float:
        return min(self.data_step, _last_digit(self.stated))

    def is_rounded(self, exact: float) -> bool:
        return bool(abs(self.stated - exact) <= 0.501 * self.step + 1e-12 * abs(exact))

    @cached_property
    def is_sum(self) -> bool:
        return self.is_rounded(self.values.sum())

    @cached_property
    def is_mean(self) -> bool:
        return self.is_rounded(self.values.mean())

    @property
    def is_any_statistic(self) -> bool:
        values = self.values
        spread = values.std(ddof=1) if len(values) > 1 else 0
        others = (spread, spread**2, spread / len(values) ** 0.5, values.std(), np.median(values), len(values))
        return self.is_sum or self.is_mean or any(map(self.is_rounded, (*others, values.min(), values.max())))

    @property
    def chance(self) -> float:
        values, steps = self.values, np.diff([*self.values, self.stated])
        if np.allclose(steps, steps[0]) or len(values) < 2:  # 1, 2, 3 counts on, though 3 is also the sum
            return 1
        chance = self.step / (np.ptp(values) + self.step)
        if self.is_sum and self.stated > 2 * values.max() > 0 and len(values) > 2:
            return min(chance * 0.3 ** min(len(values), 6), 2e-3)
        if self.is_sum and self.stated > values.max():
            return chance * 0.3 ** min(int(np.count_nonzero(values)) - 1, 6)
        if self.step < self.data_step and len(values) > 2:  # more digits than any value has
            return chance / 100
        return min(1, 2 * chance)


def _last_digit(value: float) -> float:
    return 10.0 ** min(0, int(Decimal(f"{value:.15g}").as_tuple().exponent))


MARGIN = Guess[Margin]({DATA: GOOD_SIGN, SUMMARY: 0})


@MARGIN.rule(DATA, PROOF)
def its_label_is_a_level(row: Margin) -> bool:
    return row.name_recurs


@MARGIN.rule(SUMMARY, SIGN)
def named_as_a_total_or_mean(row: Margin) -> object:
    return MARGIN_NAME.fullmatch(row.name)


@MARGIN.rule(SUMMARY, STRONG)
def its_numbers_bear_its_name_out(row: Margin) -> bool:
    if MARGIN_NAME.fullmatch(row.name):
        may_be_a_mean = len(row.cells) > 1 or not TOTAL_NAME.fullmatch(row.name)
        return any(cell.stated and (cell.is_sum or (may_be_a_mean and cell.is_mean)) for cell in row.cells)
    return bool(STATISTIC_NAME.fullmatch(row.name)) and row.is_any_statistic


@MARGIN.rule(SUMMARY, HINT)
def every_number_is_a_statistic_and_it_is_named_so(row: Margin) -> bool:
    return (
        bool(STATISTIC_NAME.fullmatch(row.name)) and (len(row.name) > 1 or len(row.cells) > 1) and row.is_any_statistic
    )


@MARGIN.rule(SUMMARY, GOOD_SIGN)
def fits_better_than_chance(row: Margin) -> bool:
    sums = sum(cell.is_sum and cell.chance < 0.5 for cell in row.cells) if row.chance < 1 else 0
    return sums > 1 or row.chance < (3e-3 if sums else 3e-4)


@MARGIN.rule(SUMMARY, HINT)
def does_so_in_several_columns(row: Margin) -> object:
    return len(row.cells) > 1 and fits_better_than_chance(row)


@MARGIN.rule(SUMMARY, HINT)
def fits_far_better_than_chance(row: Margin) -> bool:
    return row.chance < 1e-4 and len(row.cells) > 1


@MARGIN.rule(SUMMARY, GOOD_SIGN)
def fits_and_stands_apart(row: Margin) -> bool:
    return row.is_apart and row.chance < 1


@MARGIN.rule(SUMMARY, SIGN)
def stands_apart_and_adds_up_every_column(row: Margin) -> bool:
    return row.is_apart and len(row.cells) > 1 and all(cell.is_sum and cell.stated for cell in row.cells)


@MARGIN.rule(SUMMARY, STRONG)
def ends_in_the_grand_total(row: Margin) -> bool:
    """The other margin is there too: each row's last number is the sum of the rest."""
    cells = np.nan_to_num(np.vstack([row.above, row.stated]))
    return row.fits and cells.shape[1] > 2 and np.allclose(cells[:, :-1].sum(axis=1), cells[:, -1], rtol=1e-9)


@MARGIN.rule(SUMMARY, STRONG + SIGN)
def pools_sizes_and_means(row: Margin) -> bool:
    """One number adds the sizes up, and the next is the mean weighted by them."""
    for column in range(len(row.stated) - 1):
        sizes, means = row.above[:, column], row.above[:, column + 1]
        if sizes.min() > 1 and sizes.sum() == row.stated[column] and np.all(sizes % 1 == 0) and np.any(means % 1 > 0):
            pooled = _Cell(means, row.stated[column + 1])
            if np.isfinite([*means, pooled.stated]).all() and pooled.is_rounded(sizes @ means / sizes.sum()):
                return True
    return False


def first_summary(
    numbers: np.ndarray, names: Sequence[str], apart: Sequence[bool] = (), recurring: Sequence[bool] = ()
) -> tuple[int, Verdict] | None:
    """Where the summaries under a table may start. The sequences tell of its last rows, as many as there are names."""
    offset = len(numbers) - len(names)
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        for start in range(max(2, offset, len(numbers) - MOST_SUMMARY_ROWS), len(numbers)):
            if {"n", "mean"} & summary_columns(
                [name for name in names[: start - offset] if name == "n" or name[1:]]
            ).keys():
                break  # the table consists of summaries
            first, *rest = (
                Margin(numbers[:start], numbers[row], names[place], any(apart[place:][:1]), any(recurring[place:][:1]))
                for place, row in enumerate(range(start, len(numbers)), start - offset)
            )
            # Among small whole numbers, almost any row is some statistic of the others.
            is_telling = first.is_apart or first.chance < 1e-4 or MARGIN_NAME.fullmatch(first.name)
            if all(STATISTIC_NAME.fullmatch(row.name) or (is_telling and row.is_any_statistic) for row in rest):
                verdict = MARGIN.weigh(first)
                if SUMMARY in verdict.readings:
                    return start, verdict
    return None
