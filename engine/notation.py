"""The courses' symbols and terms beside ours, and the results that each chapter rests on."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from .declaration import Method
from .examples import DATA
from .methods import methods

LANGUAGES = {"cs": "Czech", "sk": "Slovak", "fr": "French"}


@dataclass(frozen=True)
class Notation:
    """All in prose. `theirs` maps a course's id to its symbol."""

    topic: str
    meaning: str
    ours: str
    theirs: Mapping[str, str]


@dataclass(frozen=True)
class Term:
    """`methods` are those that a search for the term should find."""

    en: str
    cs: str
    sk: str
    fr: str
    methods: Sequence[str] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return self.en, self.cs, self.sk, self.fr


@cache
def symbols() -> tuple[Notation, ...]:
    return tuple(
        Notation(topic, row["meaning"], row["ours"], {k: v for k, v in row.items() if k not in ("meaning", "ours")})
        for topic, rows in _document()["symbols"].items()
        for row in rows
    )


@cache
def terms() -> tuple[Term, ...]:
    return tuple(Term(en, cs, sk, fr, found) for en, cs, sk, fr, *found in _document()["terms"])


def results_of(chapter: str) -> list[tuple[Method, list[str]]]:
    """Each method with its results, as prose. A result that several methods share is given once."""
    seen: set[str] = set()
    found = []
    for method in methods().values():
        if method.chapter == chapter and (new := [each for each in method.theory.results if each not in seen]):
            seen.update(new)
            found.append((method, new))
    return found


@cache
def _document() -> dict[str, Any]:
    return tomllib.loads((DATA / "notation.toml").read_text("utf-8"))
