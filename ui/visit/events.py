"""All that can happen to a visit."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from engine.changes import Change
from engine.worked.blocks import Link

from .state import Visit


@dataclass(frozen=True)
class Event:
    pass


# Moving between problems


@dataclass(frozen=True)
class Arrived(Event):
    """At a chapter's address: by the menu, a link, Back, Forward or a reload."""

    chapter: str
    query: Mapping[str, str]


@dataclass(frozen=True)
class OpenedMethod(Event):
    method: str


@dataclass(frozen=True)
class OpenedTopic(Event):
    chapter: str
    topic: str


@dataclass(frozen=True)
class OpenedExample(Event):
    method: str
    example: str


@dataclass(frozen=True)
class OpenedOwnColumns(Event):
    """The student's table as it stands, with exactly these columns and options."""

    method: str
    given: Mapping[str, Any]


@dataclass(frozen=True)
class Followed(Event):
    link: Link


@dataclass(frozen=True)
class TookOffer(Event):
    pass


@dataclass(frozen=True)
class SwitchedData(Event):
    to_own: bool


# Changing the problem


@dataclass(frozen=True)
class Chose(Event):
    """A column, a formula or an option."""

    name: str
    value: Any


@dataclass(frozen=True)
class ChoseResponse(Event):
    """In the formula `name`, as it is when the event arrives."""

    name: str
    response: str


@dataclass(frozen=True)
class ChoseTerms(Event):
    name: str
    terms: tuple[str, ...]


@dataclass(frozen=True)
class ChoseEntry(Event):
    """One value of an option that holds several by name."""

    name: str
    entry: str
    value: Any


@dataclass(frozen=True)
class ChoseForm(Event):
    label: str


@dataclass(frozen=True)
class ToggledRow(Event):
    name: str
    row: int


@dataclass(frozen=True)
class PutRowsBack(Event):
    pass


@dataclass(frozen=True)
class Reverted(Event):
    """One choice, or with None the form and all columns, to what the example sets."""

    name: str | None


# The student's table


@dataclass(frozen=True)
class TableEvent(Event):
    pass


@dataclass(frozen=True)
class Uploaded(TableEvent):
    name: str
    content: bytes


@dataclass(frozen=True)
class Pasted(TableEvent):
    """None uses the text that is in the box already."""

    text: str | None = None


@dataclass(frozen=True)
class SetOverrides(TableEvent):
    """All of the reader's overrides for the latest source."""

    overrides: Mapping[str, str]


@dataclass(frozen=True)
class StartedGrid(TableEvent):
    columns: tuple[str, ...]


@dataclass(frozen=True)
class StartedEditing(TableEvent):
    """The example's table."""


@dataclass(frozen=True, eq=False)
class Edited(TableEvent):
    table: pd.DataFrame


@dataclass(frozen=True)
class UndidEdits(TableEvent):
    pass


@dataclass(frozen=True)
class ChoseLayout(TableEvent):
    layout: str


@dataclass(frozen=True)
class AddedChanges(TableEvent):
    changes: tuple[Change, ...]


@dataclass(frozen=True)
class UndidChange(TableEvent):
    index: int


@dataclass(frozen=True)
class ReturnedToTable(TableEvent):
    id: str


@dataclass(frozen=True)
class RemovedTable(TableEvent):
    pass


# Practice


@dataclass(frozen=True)
class PracticeEvent(Event):
    pass


@dataclass(frozen=True)
class ArrivedAtPractice(Event):
    query: Mapping[str, str]
    luck: int


@dataclass(frozen=True)
class DrewProblem(PracticeEvent):
    chapter: str
    wanted: str | None
    luck: int


@dataclass(frozen=True)
class ReachedPart(PracticeEvent):
    part: int


@dataclass(frozen=True)
class WasShown(PracticeEvent):
    keys: frozenset[str]


@dataclass(frozen=True)
class SawWorking(PracticeEvent):
    pass


@dataclass(frozen=True)
class HandedOut(PracticeEvent):
    count: int


# The rest


@dataclass(frozen=True)
class Answered(Event):
    paper: str
    key: str
    text: str


@dataclass(frozen=True)
class HidAnswers(Event):
    hidden: bool


@dataclass(frozen=True)
class Viewed(Event):
    name: str
    value: Any


@dataclass(frozen=True)
class LeftSolver(Event):
    """For a page that shows no problem."""


@dataclass(frozen=True)
class Restored(Event):
    """What the browser kept has arrived. `fault` says why there is less than was kept."""

    kept: Visit
    fault: str = ""


@dataclass(frozen=True)
class Forgot(Event):
    pass
