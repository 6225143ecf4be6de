"""A table as the student gave it: where it came from, and what they did to it. `reading.read` makes the table."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import pandas as pd

from engine.changes import Change
from engine.courses import table_title
from engine.examples import Example
from engine.export.wording import plain
from engine.lazy import cached_property
from engine.own_course import OWN
from engine.sharing import tables

PASTED = "Pasted data"


def digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=repr).encode()).hexdigest()[:16]


@dataclass(frozen=True, eq=False)
class Content:
    """Bytes that may be many, and so are known by their digest."""

    raw: bytes = field(repr=False)
    memo: dict[str, Any] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    def of_table(table: pd.DataFrame) -> "Content":
        return Content(json.dumps(tables.written(table), separators=(",", ":")).encode())

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.raw).hexdigest()[:16]


@dataclass(frozen=True, eq=False)
class Source:
    """An uploaded file or pasted text, with the reader's guesses that the student has overridden."""

    name: str
    content: Content
    overrides: Mapping[str, str] = field(default_factory=dict)
    memo: dict[str, Any] = field(default_factory=dict, init=False, repr=False)


@dataclass(frozen=True, eq=False)
class Data:
    """The table is `cells` if it was edited, typed or came in a link; else it is read from `source` or `example`.

    `id` stays the same while the student corrects or changes the table, so that choices and answers stay with it.
    `name` is plain text. `layout` is the one that the student chose, if any.
    """

    id: str
    name: str
    example: Example | None = None
    source: Source | None = None
    cells: Content | None = None
    layout: str | None = None
    changes: tuple[Change, ...] = ()
    memo: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def is_own(self) -> bool:
        return self.source is not None or self.cells is not None

    @property
    def contents(self) -> list[Content]:
        return [each for each in (self.source.content if self.source else None, self.cells) if each is not None]

    @cached_property
    def written_key(self) -> str:
        """Changes with the table as it is written."""
        return digest(self.id, [each.digest for each in self.contents], self.source and dict(self.source.overrides))

    @cached_property
    def key(self) -> str:
        """Changes with anything that changes the table which a method gets."""
        return digest(self.written_key, self.layout, self.changes)


@lru_cache(maxsize=512)
def data_of(example: Example) -> Data | None:
    """Examples on one table have one `id`. None if there is no table, or the student must bring it."""
    if example.table is None or example.obtain:
        return None
    folder = OWN if example.course == OWN else "data"
    return Data(f"{folder}/{example.table}", plain(table_title(example)), example, layout="long")
