"""Does a row of words start another table, under the first?"""

from dataclasses import dataclass

from ...errors import InputError, quoted
from ..evidence import GOOD_SIGN, HINT, STRONG, Guess
from ..grid import Rows, filled, has_number, is_word, row_text
from ..report import Report, counted
from .profile import Profile

SAME, NEW = "same", "new"
_MOST_ROWS = 2000  # searched row by row; in a longer table, only the rows after a gap are looked at
_MOST_TABLES = 50


@dataclass(frozen=True, eq=False)
class Break:
    """Rows without numbers, between rows with numbers. `profile` is that of the rows above."""

    words: Rows
    first_names: Rows
    is_after_gap: bool
    profile: Profile

    @property
    def names(self) -> list[str]:
        return self.words[-1]


BREAK = Guess[Break]({SAME: GOOD_SIGN, NEW: 0})


@BREAK.rule(NEW, STRONG)
def names_follow_a_gap(found: Break) -> bool:
    is_wide = len(filled(found.names)) > 1 or len(found.profile.used) == 1
    return found.is_after_gap and is_wide and (len(filled(found.names)) > 2 or bool(found.profile.words(found.names)))


@BREAK.rule(NEW, STRONG)
def different_words_stand_over_all_the_numbers(found: Break) -> bool:
    return len(set(found.profile.words(found.names))) == len(found.profile.numeric) > 1


@BREAK.rule(NEW, HINT)
def a_title_leads_them(found: Break) -> bool:
    return len(found.words) > 1 and len(filled(found.words[0])) == 1


@BREAK.rule(SAME, 2 * STRONG)
def they_repeat_the_header_or_a_label(found: Break) -> bool:
    is_repeated = found.names in found.first_names and len(found.words) == 1 and not found.is_after_gap
    return is_repeated or (found.names not in found.first_names and found.profile.recurs(found.names))


def chosen_table(rows: Rows, after_gap: set[int], chosen: int | None, report: Report) -> range:
    """The rows of the table to read. `chosen` counts from 1, and 0 takes them all as one."""
    starts = [0] if chosen == 0 else _starts(rows, after_gap)
    tables = [range(start, end) for start, end in zip(starts, [*starts[1:], len(rows)], strict=True)]
    if chosen and chosen > len(tables):
        raise InputError(f"There is no table {chosen}: {counted(len(tables), 'table')} could be found. Choose another.")
    if len(tables) > 1 and chosen:
        report.note(f"This is table {chosen} of {len(tables)}, from the top. The rest was left out.")
    elif len(tables) > 1:
        text = f"Another table seems to start at {quoted(row_text(rows[starts[1]]))}. It was left out."
        choices = {str(number): f"table {number} from the top" for number in range(1, min(len(tables), 4) + 1)}
        report.doubt(text, "table", choices | {"all": "everything, as one table"})
    return tables[(chosen or 1) - 1]


def _starts(rows: Rows, after_gap: set[int]) -> list[int]:
    if not any(map(has_number, rows[:_MOST_ROWS])):
        return [0, *(index for index in sorted(after_gap)[:_MOST_TABLES] if _starts_other_words(rows, index))]
    starts = [0]
    for index in range(1, len(rows) - 1) if len(rows) <= _MOST_ROWS else sorted(after_gap)[:_MOST_ROWS]:
        if index >= len(rows) - 1 or has_number(rows[index]) or len(starts) > _MOST_TABLES:
            continue
        has_only_words = all(map(is_word, filled(rows[index])))
        if not has_only_words or (index not in after_gap and not has_number(rows[index - 1])):
            continue
        above = rows[starts[-1] : min(index, starts[-1] + 300)]
        end = next((row for row in range(index, min(index + 4, len(rows))) if has_number(rows[row])), None)
        if (
            end is None
            or not _is_table(above)
            or (end - 1 > index and after_gap.intersection(range(index + 1, end)) and index not in after_gap)
        ):
            continue
        names = [row for row in above if not has_number(row)]
        if BREAK.weigh(Break(rows[index:end], names, index in after_gap, Profile(above))).best == NEW:
            starts.append(index)
    return starts


def _starts_other_words(rows: Rows, index: int) -> bool:
    """In a table without numbers: whether the rows after a gap share no label with those before it."""
    above, below = rows[max(0, index - 300) : index], rows[index : index + 300]
    are_tables = all(sum(len(filled(row)) > 1 for row in part) > 2 for part in (above, below))
    labels = [cell for row in above for cell in filled(row)]
    return are_tables and len(set(labels)) < len(labels) and set(labels).isdisjoint(below[0] + below[-1])


def _is_table(rows: Rows) -> bool:
    """Not a few details of an export, such as "Version, 2" and "Rows, 40", above the real table."""
    numbered = [row for row in rows if has_number(row)]
    are_details = len(numbered) < 3 and all(len(filled(row)) <= 2 and is_word(filled(row)[0]) for row in numbered)
    return len(numbered) > 1 and not are_details
