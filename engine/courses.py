"""The courses, lecture by lecture, with their examples grouped by data set."""

import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from .errors import quoted
from .examples import DATA, Example, all_examples
from .methods import methods
from .own_course import OWN, OwnCourse, naming, own_course, read_course
from .worked import lit

_NO_TABLE = "Without a table"


@dataclass(frozen=True)
class DataSet:
    """`name` and `source` are prose. `by_method` holds its examples, in the order the methods are taught."""

    name: str
    source: str
    by_method: Mapping[str, list[Example]]

    @property
    def must_be_brought(self) -> bool:
        return all(example.obtain for examples in self.by_method.values() for example in examples)


@dataclass(frozen=True)
class Course:
    """All in plain text. `lectures` maps an example's `lecture` to its heading."""

    id: str
    title: str
    short: str
    credit: str
    lectures: Mapping[str, str]

    def lecture_of(self, example: Example) -> str | None:
        """In a course of one lecture, an example need not name it."""
        if len(self.lectures) == 1:
            return next(iter(self.lectures))
        return example.lecture if example.lecture in self.lectures else None

    def data_sets(self, lecture: str | None) -> list[DataSet]:
        """None gives the examples that belong to no one lecture."""
        listed = [each for each in all_examples() if each.course == self.id and self.lecture_of(each) == lecture]
        if self.id != OWN:
            order = list(methods())
            listed.sort(key=lambda each: order.index(each.method))
        groups: dict[str, list[Example]] = {}
        for example in listed:
            groups.setdefault(_table_name(example), []).append(example)
        sets = [_data_set(name, examples) for name, examples in groups.items()]
        return sets if self.id == OWN else sorted(sets, key=lambda each: (each.must_be_brought, each.name == _NO_TABLE))


def courses() -> dict[str, Course]:
    """By id. A teacher's own course comes first."""
    own = own_course()
    first = [Course(OWN, own.title, own.title, own.credit, own.lectures)] if isinstance(own, OwnCourse) else []
    return {each.id: each for each in (*first, *(Course(**entry) for entry in _catalogue()["course"]))}


def credit_for(example: Example) -> str:
    """Where the problem and its data come from, as prose."""
    parts = []
    if course := courses().get(example.course or ""):
        lecture = course.lectures.get(course.lecture_of(example) or "")
        parts = [lit(part) for part in (course.title, lecture, course.credit) if part]
    return " · ".join(parts + [f"Data: {example.source}"] * bool(example.source))


def check_course(place: str | os.PathLike[str]) -> list[Example]:
    """Read a teacher's course, and solve each example whose table is at hand."""
    course = read_course(place)
    examples = [Example(**entry) for entry in course.entries]
    for example in examples:
        with naming(f"{course.file}: lecture {example.lecture}: example {quoted(example.id.removeprefix(OWN + '.'))}"):
            if not example.obtain:
                example.solve()
    return examples


@cache
def _catalogue() -> dict[str, Any]:
    return tomllib.loads((DATA / "courses.toml").read_text("utf-8"))


def table_title(example: Example) -> str:
    """As prose. A table that the catalogue does not name takes the title of its example."""
    is_named = example.course != OWN and example.table in _catalogue()["tables"]
    return _table_name(example) if is_named else example.title


def _table_name(example: Example) -> str:
    if example.table is None:
        return example.title if example.obtain else _NO_TABLE
    known = {} if example.course == OWN else _catalogue()["tables"]
    return known.get(example.table) or lit(Path(example.table).stem)


def _data_set(name: str, examples: list[Example]) -> DataSet:
    by_method: dict[str, list[Example]] = {}
    for example in examples:
        by_method.setdefault(example.method, []).append(example)
    return DataSet(name, min((each.source for each in examples if each.source), key=len, default=""), by_method)
