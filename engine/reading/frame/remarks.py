"""Is a row at the end of a table a remark, or data?"""

import re
from dataclasses import dataclass

from ...errors import quoted
from ...tables.spelling import is_number
from ..evidence import GOOD_SIGN, HINT, PROOF, SIGN, STRONG, Guess
from ..grid import Rows, filled, row_text
from ..report import Report, listed
from ..vocabulary import STATISTIC_NAME
from .profile import Profile

REMARK, DATA = "remark", "data"
_MOST_REMARKS = 40
_MARKED = re.compile(r"^[*#†‡]|^\(?\w\)\s|^\w+ ?[:=](?:\s|$)")
_SOURCE = re.compile(r"#\s|(?:source|notes?|zdroj|quelle) ?:", re.I)
_PROSE = re.compile(r"\S+ \S+ \S")


@dataclass(frozen=True, eq=False)
class LastRow:
    """`is_apart`: it is among a few rows that a gap sets off. `is_followed`: the row under it is a remark."""

    row: list[str]
    above: list[str]
    is_apart: bool
    is_followed: bool
    profile: Profile

    @property
    def text(self) -> str:
        return filled(self.row)[0]

    @property
    def has_numbers(self) -> bool:
        return self.profile.has_numbers(self.row) or is_number(self.text)

    @property
    def is_a_full_row_of_words(self) -> bool:
        return not self.profile.numeric and len(filled(self.row)) == len(self.profile.used)


LAST_ROW = Guess[LastRow]({DATA: SIGN, REMARK: 0})


@LAST_ROW.rule(DATA, PROOF)
def its_label_recurs(last: LastRow) -> bool:
    return last.profile.recurs(last.row)


@LAST_ROW.rule(DATA, GOOD_SIGN)
def it_is_as_full_as_any_row_of_words(last: LastRow) -> bool:
    return last.is_a_full_row_of_words and not (last.is_apart and len(last.profile.used) == 1)


@LAST_ROW.rule(REMARK, STRONG)
def it_is_marked_as_a_note(last: LastRow) -> object:
    if last.has_numbers:  # "Source: the yearbook, 1957" has been split at its comma
        return _SOURCE.match(last.text)
    return _MARKED.match(last.text) and not (last.is_a_full_row_of_words and not last.is_apart)


@LAST_ROW.rule(REMARK, GOOD_SIGN)
def it_is_a_sentence_without_numbers(last: LastRow) -> object:
    is_like_the_label_above = (
        last.profile.numeric and _PROSE.search(last.above[0]) and last.profile.has_numbers(last.above)
    )
    return not last.has_numbers and _PROSE.search(last.text) and (last.is_apart or not is_like_the_label_above)


@LAST_ROW.rule(REMARK, STRONG)
def it_is_set_off_and_has_no_numbers(last: LastRow) -> bool:
    return last.is_apart and not last.has_numbers and not last.is_a_full_row_of_words


@LAST_ROW.rule(REMARK, GOOD_SIGN)
def it_has_only_words_where_numbers_belong(last: LastRow) -> bool:
    words = last.profile.words(last.row)
    return len(last.profile.used) > 1 and not last.has_numbers and len(words) == len(filled(last.row))


@LAST_ROW.rule(REMARK, GOOD_SIGN)
def it_has_no_numbers_and_leads_a_remark(last: LastRow) -> bool:
    return last.is_followed and bool(last.profile.numeric) and not last.has_numbers


@LAST_ROW.rule(REMARK, GOOD_SIGN)
def it_is_set_off_and_unlike_the_rows_above(last: LastRow) -> bool:
    if not (last.is_apart and last.has_numbers) or STATISTIC_NAME.fullmatch(last.text):
        return False
    has_a_new_level = any(last.row[index] and last.profile.repeats_labels(index) for index in last.profile.used)
    return bool(last.profile.words(last.row)) or has_a_new_level or last.text.endswith((":", "="))


@LAST_ROW.rule(REMARK, HINT)
def it_is_a_lone_word_under_a_wide_table(last: LastRow) -> bool:
    return len(filled(last.row)) == 1 and len(last.profile.used) > 3 and not last.has_numbers


def start_of_remarks(body: Rows, after_gap: set[int], profile: Profile, report: Report) -> int:
    gaps = sorted(index for index in after_gap if 0 < index < len(body))
    # Where gaps run through the whole table, they set nothing off.
    apart_from = next((gap for gap in gaps if len(body) - gap <= max(3, min(_MOST_REMARKS, gap))), len(body))
    is_spaced = len(gaps) > 2 and gaps[1] < apart_from
    end = certain = len(body)
    while end > 1 and len(body) - end < _MOST_REMARKS:
        row = body[end - 1]
        is_apart = end - 1 >= apart_from and not (is_spaced and profile.has_numbers(row))
        verdict = LAST_ROW.weigh(LastRow(row, body[end - 2], is_apart, end < len(body), profile))
        if verdict.best != REMARK:
            if not verdict.is_clear and end == len(body):
                text = f"The last row, {quoted(row_text(row))}, has no numbers. It was kept as data."
                report.tell(verdict, text, "footer", {DATA: ("0", "it is data"), REMARK: ("1", "it is a remark")})
            break
        end -= 1
        if verdict.is_clear and certain == end + 1:
            certain = end
    if end < len(body):
        text = f"Left out below the table: {listed(map(row_text, body[end:]), 2)}."
        if end == certain:
            report.note(text)
        else:
            choices = {str(len(body) - end): "it is a remark", str(len(body) - certain): "it is data"}
            report.doubt(text, "footer", choices)
    return end


def doubt_rows_set_off(body: Rows, after_gap: set[int], profile: Profile, report: Report) -> None:
    """A row or two after a table's only gap look like data, but someone has set them apart."""
    gaps = [index for index in after_gap if 0 < index < len(body)]
    if len(gaps) == 1 and len(body) - gaps[0] <= 2 < gaps[0] and not any(map(profile.recurs, body[gaps[0] :])):
        text = f"A gap sets off {listed(map(row_text, body[gaps[0] :]))} at the end of the table. It was kept as data."
        report.doubt(text, "footer", {"0": "it is data", str(len(body) - gaps[0]): "leave it out"})
