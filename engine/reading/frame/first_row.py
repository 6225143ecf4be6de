"""Is a table's first row its header, or data?"""

from dataclasses import dataclass
from itertools import pairwise

from ...lazy import cached_property
from ...tables.spelling import is_number, rough_value
from ..evidence import GOOD_SIGN, HINT, PROOF, SIGN, STRONG, Guess
from ..grid import Rows, filled, is_word
from ..vocabulary import FACTOR_NAME, ID_NAME, PAIR_NAME, TIME_NAME, are_alike, summary_columns
from .profile import Profile

NAMES, DATA = "names", "data"


@dataclass(frozen=True, eq=False)
class FirstRow:
    row: list[str]
    below: Rows
    profile: Profile

    @cached_property
    def values(self) -> list[float]:
        return self._numbers([self.row])

    @cached_property
    def others(self) -> list[float]:
        return self._numbers(self.below)

    def _numbers(self, rows: Rows) -> list[float]:
        cells = (row[index] for row in rows for index in self.profile.numeric)
        return [value for cell in cells if (value := rough_value(cell)) is not None]

    @cached_property
    def steps(self) -> set[float]:
        return {round(later - earlier, 9) for earlier, later in pairwise(self.values)}

    @property
    def corner(self) -> str:
        return self.row[self.profile.used[0]]

    @property
    def is_labelled(self) -> bool:
        return self.profile.used[0] not in self.profile.numeric

    @property
    def rises(self) -> bool:
        return min(self.steps, default=0) > 0 and bool(self.others)

    @property
    def is_whole(self) -> bool:
        return all(value.is_integer() for value in self.values)

    @property
    def counts(self) -> bool:
        return self.steps == {1} and self.values[0] in (0, 1) and len(self.values) > 2

    @property
    def has_years(self) -> bool:
        are_distinct = len(set(self.values)) == len(self.values) > 0
        return are_distinct and self.is_whole and all(1800 < value < 2100 for value in self.values)

    @cached_property
    def is_apart(self) -> bool:
        """Whether its numbers lie well outside the range of those below."""
        if not self.others or (len(self.below) < 2 and not self.has_years):
            return False
        low, high = min(self.others), max(self.others)
        return not any(low - (high - low) / 2 <= value <= high + (high - low) / 2 for value in self.values)

    @property
    def is_unlike(self) -> bool:
        are_fractional = 2 * sum(value.is_integer() for value in self.others) < len(self.others)
        return self.is_apart or (self.is_whole and are_fractional)


FIRST_ROW = Guess[FirstRow]({DATA: SIGN, NAMES: 0})


@FIRST_ROW.rule(NAMES, PROOF)
def only_words_stand_over_the_numbers(top: FirstRow) -> bool:
    return bool(top.profile.words(top.row)) and not top.profile.has_numbers(top.row)


@FIRST_ROW.rule(NAMES, GOOD_SIGN)
def a_word_stands_over_numbers(top: FirstRow) -> object:
    return top.profile.words(top.row)


@FIRST_ROW.rule(NAMES, SIGN)
def the_words_lead_or_outnumber(top: FirstRow) -> bool:
    words = top.profile.words(top.row)
    return (not top.is_labelled and is_word(top.corner)) or len(words) > len(top.values)


@FIRST_ROW.rule(NAMES, STRONG)
def it_is_one_name_short_over_row_names(top: FirstRow) -> bool:
    names, last = filled(top.row), top.profile.used[-1]
    is_short = len(names) == len(top.profile.used) - 1 and not top.row[last] and all(row[last] for row in top.below)
    are_row_names = len({row[0] for row in top.below}) == len(top.below) > 1
    is_like_a_row = top.is_labelled and top.profile.has_numbers(top.row) and not is_number(top.corner)
    has_names = all(map(is_word, names)) or (top.is_labelled and is_number(top.corner))
    return is_short and are_row_names and has_names and not is_like_a_row and not top.profile.recurs(top.row)


@FIRST_ROW.rule(NAMES, STRONG)
def in_a_table_of_words_none_of_them_recurs(top: FirstRow) -> bool:
    return not top.profile.numeric and not top.profile.recurs(top.row)


@FIRST_ROW.rule(NAMES, GOOD_SIGN)
def in_a_table_of_words_only_some_recur(top: FirstRow) -> bool:
    if top.profile.numeric or not top.profile.recurs(top.row):
        return False
    return not all(cell in column for cell, *column in zip(top.row, *top.below, strict=True))


@FIRST_ROW.rule(NAMES, GOOD_SIGN)
def its_corner_is_empty(top: FirstRow) -> bool:
    first = top.profile.used[0]
    is_full = len(filled(top.row)) == len(top.profile.used) - 1
    return bool(top.values and top.below) and not top.corner and is_full and all(row[first] for row in top.below)


@FIRST_ROW.rule(NAMES, SIGN)
def its_corner_is_empty_over_labels(top: FirstRow) -> object:
    return its_corner_is_empty(top) and top.is_labelled and len(top.values) > 1


@FIRST_ROW.rule(NAMES, HINT)
def its_numbers_rise_in_a_way_that_data_seldom_do(top: FirstRow) -> bool:
    return top.rises and (top.is_unlike or top.counts or (top.has_years and len(top.values) > 2))


@FIRST_ROW.rule(NAMES, SIGN)
def its_numbers_are_regular_and_unlike_those_below(top: FirstRow) -> bool:
    is_regular = len(top.values) > 2 and (top.is_labelled or len(top.steps) == 1)
    is_regular = is_regular or (top.is_labelled and top.values == [1, 2])
    return top.rises and top.is_unlike and is_regular


@FIRST_ROW.rule(NAMES, GOOD_SIGN)
def its_numbers_are_years_over_other_numbers(top: FirstRow) -> bool:
    return top.has_years and top.is_apart


@FIRST_ROW.rule(NAMES, SIGN)
def its_numbers_are_successive_years(top: FirstRow) -> bool:
    return top.has_years and top.steps in ({1}, {-1}) and not all(1800 < value < 2100 for value in top.others)


@FIRST_ROW.rule(NAMES, HINT)
def its_years_are_evenly_spaced(top: FirstRow) -> bool:
    return top.has_years and top.is_apart and len(top.steps) == 1


@FIRST_ROW.rule(NAMES, STRONG)
def its_corner_names_the_rows_or_columns(top: FirstRow) -> bool:
    is_a_heading = any(name.fullmatch(top.corner) for name in (ID_NAME, TIME_NAME, FACTOR_NAME))
    return is_a_heading and top.is_labelled and top.rises and len(top.below) > 1


@FIRST_ROW.rule(NAMES, GOOD_SIGN)
def its_label_is_the_odd_one_out(top: FirstRow) -> bool:
    labels = [row[top.profile.used[0]] for row in top.below]
    is_odd = len(labels) > 1 and are_alike(labels) and not are_alike([top.corner, *labels]) and len(top.corner) > 1
    return top.is_labelled and top.rises and is_odd and (top.counts or top.is_unlike or len(top.steps) == 1)


@FIRST_ROW.rule(DATA, PROOF)
def its_label_is_like_those_below(top: FirstRow) -> bool:
    if not (top.values and top.is_labelled and top.corner) or top.profile.words(top.row):
        return False
    labels = [top.corner, *(row[top.profile.used[0]] for row in top.below)]
    are_variables = all(map(PAIR_NAME.fullmatch, labels)) or len(summary_columns(labels)) == len(labels)
    return top.profile.recurs(top.row) or are_alike(labels) or are_variables
