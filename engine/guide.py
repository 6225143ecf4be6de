"""Which test? From a student's question and the types of their columns to the methods that answer it."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import pandas as pd

from .errors import InputError
from .examples import DATA, examples_of
from .linear import quoted
from .methods import methods
from .tables.levels import levels_of

NUMBERS, CATEGORIES = "numbers", "categories"
_MOST_CODES = 6


@dataclass(frozen=True)
class Column:
    """`is_coded` marks categories that are written as numbers."""

    name: str
    kind: str
    levels: int = 0
    is_coded: bool = False


@dataclass(frozen=True)
class Advice:
    """`when` is prose. `inputs` names what each column becomes, numbers first; the last name may take the rest."""

    method: str
    when: str
    inputs: Sequence[str]
    options: Mapping[str, Any] = field(default_factory=dict)
    example: str | None = None

    @property
    def fitting_example(self) -> str | None:
        """The one named, or else the method's first that has these inputs and options."""
        names = {each.name for each in methods()[self.method].inputs}
        fitting = (
            each.id
            for each in examples_of(self.method)
            if names & each.options.keys() == set(self.inputs) and self.options.items() <= each.options.items()
        )
        return self.example or next(fitting, None)

    def given(self, columns: Sequence[Column]) -> dict[str, Any]:
        """What `solve` takes. The first column of numbers is the response."""
        return self._picks(sorted(columns, key=lambda each: each.kind != NUMBERS)) | dict(self.options)

    def _picks(self, ordered: Sequence[Column]) -> dict[str, Any]:
        if list(self.inputs) == ["formula"]:
            response, *terms = (f"factor({quoted(c.name)})" if c.is_coded else quoted(c.name) for c in ordered)
            return {"formula": f"{response} ~ {' + '.join(terms)}"}
        names = [each.name for each in ordered]
        return {role: names[at:] if role in ("columns", "given") else names[at] for at, role in enumerate(self.inputs)}


@dataclass(frozen=True)
class Situation:
    """The least and most columns of each kind, and of levels in each column of categories. Usual advice first."""

    columns: str
    advice: Sequence[Advice]
    numbers: Sequence[int] = (0, 0)
    categories: Sequence[int] = (0, 0)
    levels: Sequence[float] = (2, float("inf"))

    def fits(self, columns: Sequence[Column]) -> bool:
        levels = [each.levels for each in columns if each.kind == CATEGORIES]
        counts = [(len(columns) - len(levels), self.numbers), (len(levels), self.categories)]
        return all(least <= count <= most for count, (least, most) in [*counts, *((n, self.levels) for n in levels)])


@dataclass(frozen=True)
class Question:
    id: str
    text: str
    situations: Sequence[Situation]

    def situation_of(self, columns: Sequence[Column]) -> Situation:
        for column in columns:
            if column.kind == CATEGORIES and column.levels < 2:
                raise InputError(f"The column “{column.name}” has fewer than two categories. Pick another.")
        for situation in self.situations:
            if situation.fits(columns):
                return situation
        ways = "; or ".join(each.columns[0].lower() + each.columns[1:] for each in self.situations)
        raise InputError(f"For this question, pick {ways}.")


@dataclass(frozen=True)
class Description:
    """`words` describe a kind of problem, and `examples` names one of that kind for each method that solves it."""

    words: Sequence[str]
    examples: Mapping[str, str]


@cache
def descriptions() -> list[Description]:
    return [Description(**each) for each in _entries()["description"]]


def _entries() -> dict[str, Any]:
    return tomllib.loads((DATA / "guide.toml").read_text("utf-8"))


@cache
def questions() -> dict[str, Question]:
    def situation(entry: dict[str, Any]) -> Situation:
        return Situation(advice=[Advice(**each) for each in entry.pop("advice")], **entry)

    entries = _entries()["question"]
    return {each["id"]: Question(each["id"], each["text"], list(map(situation, each["situation"]))) for each in entries}


def column_of(cells: pd.Series, kind: str | None = None) -> Column:
    """Without `kind`, a few whole numbers that each recur are taken for the codes of categories."""
    is_numeric = pd.api.types.is_numeric_dtype(cells)
    if not is_numeric:
        kind = CATEGORIES
    elif kind is None:
        values = cells.dropna()
        are_codes = values.nunique() <= min(_MOST_CODES, len(values) / 3) and (values % 1 == 0).all()
        kind = CATEGORIES if are_codes else NUMBERS
    if kind == NUMBERS:
        return Column(str(cells.name), kind)
    return Column(str(cells.name), kind, len(levels_of(cells)[0]), is_coded=is_numeric)
