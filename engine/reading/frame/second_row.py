"""Does the row under a header belong to the header, or is it the first row of data?"""

import re
from dataclasses import dataclass

from ...lazy import cached_property
from ..evidence import GOOD_SIGN, HINT, PROOF, SIGN, STRONG, Guess
from ..grid import Rows, filled
from .first_row import FirstRow
from .profile import Profile

HEADER, DATA = "header", "data"
_UNIT = re.compile(
    r"[(\[](?![-\d.,]+[)\]]).*[)\]]|units?|[-%€$]|°[CF]|[kmcdµμn]?(?:g|m|l|L|s|mol|Pa|W|J|N|V)[²³23]?(?:/\w+)?"
    r"|min|h|t/ha|years?|days?|hours?|mmHg|bpm"
)
_FAILED_NUMBER = re.compile(
    r"[<>≤≥~≈(\"]? ?[-−]?[\d.,]+\S{0,3}|[-+]?inf(?:inity)?"
    r"|null|none|nil|#.*|n\.? ?[ad]\.?|b\.?d\.?l?\.?|<? ?lo[dq]|x+|\?+"
    r"|missing|absent|unknown|lost|dead|trace|error|failed|refused|pending|tbd|ill|sick|not? \w+",
    re.I,
)


def is_units(row: list[str]) -> bool:
    cells = filled(row)
    return 2 * sum(bool(_UNIT.fullmatch(cell)) for cell in cells) > len(cells)


def describes(row: list[str], names: list[str]) -> bool:
    """Whether a row explains a complete row of names, as a questionnaire's questions do."""
    pairs = [(name, cell) for name, cell in zip(names, row, strict=True) if cell]
    if not pairs or not all(name for name, _ in pairs) or len(set(filled(names))) < len(filled(names)):
        return False
    wordy = sum(len(cell) > len(name) and bool(re.search(r"\w \w|\?$|^\{", cell)) for name, cell in pairs)
    return 2 * wordy >= len(pairs) and 2 * len(pairs) > len(filled(names))


@dataclass(frozen=True, eq=False)
class SecondRow:
    names: list[str]
    row: list[str]
    below: Rows
    profile: Profile

    @cached_property
    def words(self) -> list[str]:
        return self.profile.words(self.row)

    @cached_property
    def has_numbers(self) -> bool:
        return self.profile.has_numbers(self.row)

    @cached_property
    def as_first(self) -> FirstRow:
        return FirstRow(self.row, self.below, self.profile)

    @cached_property
    def is_spanned(self) -> bool:
        """Whether the names above leave gaps or repeat, as names that span several columns do."""
        over_numbers = [self.names[index] for index in self.profile.numeric]
        return len(set(filled(over_numbers))) < len(over_numbers)


SECOND_ROW = Guess[SecondRow]({DATA: SIGN, HEADER: 0})


@SECOND_ROW.rule(HEADER, 2 * PROOF)
def it_holds_units(second: SecondRow) -> bool:
    return bool(second.words) and not second.has_numbers and is_units(second.row)


@SECOND_ROW.rule(DATA, PROOF)
def its_label_recurs(second: SecondRow) -> bool:
    cells = [cell if cell != name else "" for cell, name in zip(second.row, second.names, strict=True)]
    return second.profile.recurs(cells)


@SECOND_ROW.rule(DATA, STRONG)
def its_words_stand_for_missing_numbers(second: SecondRow) -> bool:
    return bool(second.words) and all(map(_FAILED_NUMBER.fullmatch, second.words)) and not second.is_spanned


@SECOND_ROW.rule(HEADER, GOOD_SIGN)
def words_stand_over_all_the_numbers(second: SecondRow) -> bool:
    numeric = second.profile.numeric
    if len(second.words) < len(numeric) or not numeric:
        return False
    return len(numeric) > 1 or len(second.profile.used) == 1 or second.profile.recurs(second.below[0])


@SECOND_ROW.rule(HEADER, STRONG)
def its_words_complete_the_names_above(second: SecondRow) -> bool:
    has_gaps = second.is_spanned or any(
        cell and not name for name, cell in zip(second.names[1:], second.row[1:], strict=True)
    )
    return bool(second.words) and not second.has_numbers and (has_gaps or second.names[0].startswith("#"))


@SECOND_ROW.rule(HEADER, HINT)
def its_words_have_no_label(second: SecondRow) -> bool:
    return bool(second.words) and not second.has_numbers and not second.as_first.corner


@SECOND_ROW.rule(HEADER, GOOD_SIGN)
def it_describes_the_columns(second: SecondRow) -> bool:
    if second.has_numbers or not describes(second.row, second.names):
        return False
    cells = [cell for row in second.below for cell in filled(row)]
    return len(row_words := " ".join(second.row).split()) > 1 and (
        len(row_words) / len(filled(second.row)) > 1.5 * len(" ".join(cells).split()) / len(cells)
    )


@SECOND_ROW.rule(HEADER, STRONG)
def it_holds_a_questionnaires_questions_or_their_ids(second: SecondRow) -> bool:
    def is_such(row: list[str]) -> bool:
        return 2 * sum(bool(re.fullmatch(r".+ .+\?|\{.*\}", cell)) for cell in row) >= len(filled(row))

    return describes(second.row, second.names) and is_such(second.row) and not is_such(second.below[-1])


@SECOND_ROW.rule(HEADER, HINT)
def none_of_its_labels_is_a_level(second: SecondRow) -> bool:
    used = second.profile.used
    return len(used) > 1 and len(second.below) > 5 and all(map(second.profile.repeats_labels, used))


@SECOND_ROW.rule(HEADER, GOOD_SIGN)
def its_numbers_complete_the_names_above(second: SecondRow) -> bool:
    if not second.is_spanned:
        return False
    top = second.as_first
    has_no_label = not top.corner and all(row[second.profile.used[0]] for row in second.below)
    repeats = len(top.values) > 3 and top.values[: len(top.values) // 2] * 2 == top.values
    is_regular = top.is_unlike and (top.rises or repeats)
    return (
        second.is_spanned
        and len(top.values) > 1
        and (has_no_label or is_regular or (top.counts and "" in second.names))
    )


@SECOND_ROW.rule(HEADER, GOOD_SIGN)
def its_numbers_are_years_over_other_numbers(second: SecondRow) -> bool:
    top = second.as_first
    return len(top.values) > 1 and all(1800 < value < 2100 for value in top.values) and top.is_whole and top.is_apart


@SECOND_ROW.rule(HEADER, HINT)
def its_numbers_are_regular_and_have_no_label(second: SecondRow) -> bool:
    top = second.as_first
    return second.is_spanned and not top.corner and top.is_labelled and top.rises and len(top.steps) == 1
