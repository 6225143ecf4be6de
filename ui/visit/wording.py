"""The problem in words, with each way in which it departs from its table or its example."""

from contextlib import suppress
from dataclasses import dataclass

from engine import InputError
from engine.export.statement import columns_in_words, pick, rows_in_words, setting, statement
from engine.reading.layouts.parts import counts_in
from engine.worked import counted, listing, lit

from . import events
from .counts import COUNT
from .data import Content, data_of
from .problem import Origin, Problem
from .reading import written


@dataclass(frozen=True)
class Mark:
    """`text` is prose. `undo` takes the departure back, under the label `action`."""

    text: str
    action: str
    undo: events.Event


def stated(problem: Problem) -> str:
    """As prose: "Potatoes, 15 rows; weight by variety; α = 0.01"."""
    given = problem.picks | {
        each.name: problem.parsed(each) for each in problem.options if each is not problem.rows_option
    }
    return statement(problem.method, given, _data_in_words(problem))


def marks(problem: Problem) -> list[Mark]:
    return [*_table_marks(problem), *_row_marks(problem), *_example_marks(problem)]


def how_it_came(problem: Problem) -> list[str]:
    """Sentences on what the student did not choose here."""
    sentences = ["The same data as before."] if problem.example and problem.data and problem.original is None else []
    for origin, lead in ((Origin.CARRIED, "Carried over"), (Origin.GUESSED, "Guessed")):
        names = [name for name, each in problem.choices.items() if each.origin == origin]
        parts = [
            pick(each, problem.picks[each.name])
            for each in problem.inputs
            if each.name in names and each.name in problem.picks
        ]
        parts += [
            setting(each, problem.settings[each.name])
            for each in problem.options
            if each.name in names and each.name in problem.settings
        ]
        if parts:
            sentences.append(f"{lead}: {'; '.join(parts)}.")
    return sentences


def _data_in_words(problem: Problem) -> str:
    data, table = problem.data, problem.table
    if data is None or table is None or not problem.inputs:
        return ""
    rows = rows_in_words(problem.rows_in_use, len(table), "observation" if problem.counted_by else "row")
    if COUNT in problem.picks and not problem.left_out:
        with suppress(InputError, KeyError):  # the page says what is wrong with the column
            rows = f"{counted(int(counts_in(table[problem.picks[COUNT]]).sum()), 'observation')} in {rows}"
    return f"{lit(data.name)}, {rows}"


def _table_marks(problem: Problem) -> list[Mark]:
    data = problem.data
    if data is None:
        return []
    found = []
    if data.cells is not None and data.source is not None:
        found.append(Mark("You have edited the table.", "Undo the edits", events.UndidEdits()))
    elif data.cells is not None and data.example is not None:
        original = data_of(data.example)
        is_same = original is not None and Content.of_table(written(original)).digest == data.cells.digest
        text = "You can edit this copy of the example's table." if is_same else "You have edited the example's table."
        found.append(Mark(text, "Restore the example", events.UndidEdits()))
    return found + [Mark(lit(each), "Undo", events.UndidChange(index)) for index, each in enumerate(data.changes)]


def _row_marks(problem: Problem) -> list[Mark]:
    found = []
    if problem.counted_by:
        text = f"Each row counts as often as **{lit(problem.counted_by)}** says."
        found.append(Mark(text, "Take each row once", events.Chose(COUNT, None)))
    if rows := problem.left_out:
        text = f"Row {rows[0]} is left out." if len(rows) == 1 else f"Rows {listing(rows, 20)} are left out."
        found.append(Mark(text, "Put it back" if len(rows) == 1 else "Put them back", events.PutRowsBack()))
    return found


def _example_marks(problem: Problem) -> list[Mark]:
    original = problem.original
    if original is None or problem.is_as_set:
        return []
    found = []
    if problem.picks != original.picks:
        text = f"The example has other columns: {columns_in_words(problem.method, original.picks)}."
        found.append(Mark(text, "Undo", events.Reverted(None)))
    for option in problem.options:
        if problem.settings.get(option.name) != original.settings.get(option.name):
            theirs = original.parsed(option)
            text = (
                f"The example leaves “{option.label}” empty."
                if theirs is None
                else f"The example has {setting(option, theirs)}."
            )
            found.append(Mark(text, "Undo", events.Reverted(option.name)))
    return found
