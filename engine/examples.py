"""Lecture examples: problems stored as TOML, with their tables."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import pandas as pd

from .own_course import OwnCourse, own_course
from .reading import read_table
from .solution import Solution, solve

DATA = Path(__file__).resolve().parent.parent / "data"


@dataclass(frozen=True, eq=False)
class Example:
    """`id` is unique within the method. `problem` and `note` are prose; the note says where the lecture differs.

    `printed` holds the figures that the lecture prints, as text, by value key. `source` credits data that are not
    the course's own. A table that may not be shipped has `obtain`, which says where to get it.
    """

    id: str
    method: str
    title: str
    problem: str
    table: str | None = None
    course: str | None = None
    lecture: str | None = None
    source: str = ""
    obtain: str = ""
    note: str = ""
    options: Mapping[str, Any] = field(default_factory=dict)
    printed: Mapping[str, str] = field(default_factory=dict)
    folder: Path = DATA

    @property
    def table_file(self) -> Path | None:
        return None if self.table is None else self.folder / self.table

    def load_table(self) -> pd.DataFrame | None:
        """None if the method needs no table, or the student must bring it."""
        return None if self.table_file is None or self.obtain else _table(self.table_file).copy()

    def solve(self, table: pd.DataFrame | None = None) -> Solution:
        return solve(self.method, self.load_table() if table is None else table, **self.options)


@lru_cache(maxsize=128)
def _table(path: Path) -> pd.DataFrame:
    return read_table(path)


@cache
def examples() -> tuple[Example, ...]:
    """Those that are shipped."""
    files = sorted((DATA / "examples").glob("*.toml"))
    return tuple(Example(**entry) for file in files for entry in tomllib.loads(file.read_text("utf-8"))["example"])


def all_examples() -> tuple[Example, ...]:
    """Those of a teacher's own course, if there is one, and then those that are shipped."""
    own = own_course()
    return (*(_examples_in(own) if isinstance(own, OwnCourse) else ()), *examples())


@cache
def _examples_in(course: OwnCourse) -> tuple[Example, ...]:
    return tuple(Example(**entry) for entry in course.entries)


def examples_of(method: str) -> list[Example]:
    """The first is the one that the method's page opens on."""
    return sorted((each for each in all_examples() if each.method == method), key=lambda each: bool(each.obtain))
