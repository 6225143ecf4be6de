"""Do the numbers in a table's first column label its rows, or are they data like the rest?"""

import re
from dataclasses import dataclass

import numpy as np

from ..evidence import GOOD_SIGN, HINT, PROOF, SIGN, STRONG, Guess
from ..vocabulary import FACTOR_NAME, ID_NAME, STATISTIC_NAME, SURE_ID_NAME, TIME_NAME, are_alike, without_repeat_number
from .parts import are_counts, counts_up, is_id, present

LABELS, DATA = "labels", "data"


@dataclass(frozen=True, eq=False)
class FirstColumn:
    name: str
    values: np.ndarray
    other_names: list[str]
    others: np.ndarray

    @property
    def is_named(self) -> bool:
        return not re.fullmatch(r"column \d+", self.name)

    @property
    def steps(self) -> np.ndarray:
        return np.diff(np.array(list(dict.fromkeys(present(self.values).tolist()))))

    @property
    def tells_rows_apart(self) -> bool:
        values = present(self.values)
        return are_counts(values) and len(set(values)) == len(values) > 2

    @property
    def rises(self) -> bool:
        return len(self.steps) > 1 and bool(np.all(self.steps > 0))


FIRST_COLUMN = Guess[FirstColumn]({DATA: SIGN, LABELS: 0})


@FIRST_COLUMN.rule(LABELS, STRONG)
def it_is_named_like_an_id(first: FirstColumn) -> object:
    return is_id(first.name, first.values) or SURE_ID_NAME.fullmatch(first.name)


@FIRST_COLUMN.rule(LABELS, GOOD_SIGN)
def it_tells_the_rows_apart_under_a_name_that_an_id_could_have(first: FirstColumn) -> object:
    is_an_answer = first.name.casefold() == "no" and not first.rises
    return ID_NAME.fullmatch(first.name) and first.tells_rows_apart and not is_an_answer


@FIRST_COLUMN.rule(LABELS, STRONG)
def it_is_named_like_a_factor_or_a_time(first: FirstColumn) -> object:
    return FACTOR_NAME.fullmatch(first.name) or (TIME_NAME.fullmatch(first.name) and np.all(first.steps > 0))


@FIRST_COLUMN.rule(LABELS, GOOD_SIGN)
def it_counts_the_rows(first: FirstColumn) -> bool:
    is_a_short_count = first.is_named and first.values.tolist() == [1, 2] and len(first.other_names) > 1
    return counts_up(first.values, 0, 1) or (is_a_short_count and present(first.others).min(initial=3) > 2)


@FIRST_COLUMN.rule(LABELS, HINT)
def it_rises_in_even_steps(first: FirstColumn) -> bool:
    return first.rises and len(first.steps) > 2 and bool(np.allclose(first.steps, first.steps[0]))


@FIRST_COLUMN.rule(LABELS, SIGN)
def it_rises_in_whole_numbers_unlike_the_rest(first: FirstColumn) -> bool:
    values, others = present(first.values), present(first.others)
    if not first.rises or not are_counts(values) or len(first.other_names) < 2 or not len(others):
        return False
    are_fractional = 2 * np.count_nonzero(others % 1) > len(others)
    return bool(are_fractional or values.min() > 6 * others.max() or 6 * values.max() < others.min())


@FIRST_COLUMN.rule(LABELS, HINT)
def it_tells_the_rows_apart_on_a_scale_of_its_own(first: FirstColumn) -> bool:
    is_far_above = first.tells_rows_apart and present(first.values).min() > 6 * np.abs(present(first.others)).max(
        initial=0
    )
    return first.is_named and len(first.other_names) > 1 and bool(is_far_above)


@FIRST_COLUMN.rule(LABELS, GOOD_SIGN)
def its_name_is_the_odd_one_out(first: FirstColumn) -> bool:
    is_odd = len(first.other_names) > 1 and are_alike(first.other_names) and len(first.name) > 1
    is_a_control = re.search("control|placebo|none|standard|base|untreated|kontrol", first.name, re.I)
    return is_odd and not is_a_control and are_counts(present(first.values)) and bool(np.all(first.steps > 0))


@FIRST_COLUMN.rule(DATA, PROOF)
def its_name_is_like_the_others(first: FirstColumn) -> bool:
    return are_alike([first.name, *first.other_names])


@FIRST_COLUMN.rule(DATA, SIGN)
def it_is_one_of_two_named_variables(first: FirstColumn) -> bool:
    has_a_telling_name = any(name.fullmatch(first.name) for name in (ID_NAME, FACTOR_NAME, TIME_NAME))
    return first.is_named and len(first.other_names) == 1 and not has_a_telling_name


@FIRST_COLUMN.rule(LABELS, STRONG)
def one_name_spans_all_the_others(first: FirstColumn) -> bool:
    stems = {without_repeat_number(name) for name in first.other_names if not STATISTIC_NAME.fullmatch(name)}
    return len(first.other_names) > 2 and len(stems) == 1 and first.name not in stems
