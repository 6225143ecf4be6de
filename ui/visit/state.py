"""All that a student has done on a visit."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .data import Data, Source
from .practice import Practice
from .problem import Problem

MOST_RECENT, MOST_PROBLEMS, MOST_PAPERS = 40, 100, 60
# Earlier versions of the student's tables stay for Back, but each holds its rows in memory.
MOST_TABLES, MOST_EARLIER_BYTES = 12, 2_000_000


@dataclass(frozen=True, eq=False)
class Visit:
    """`history` holds the problems that were open, the latest last.

    `own` is the student's table; `own_is_next` says that it came when no method was open to take it. `refused` is the
    latest source, if it could not be read. `offer` is what the method would have inherited, had it not been restored.
    `papers` hold the typed answers, by the paper's name and the value's key.
    `view` holds what pages show that is no part of a problem, such as the open tab. `notice` is plain text.
    """

    history: tuple[Problem, ...] = ()
    own: Data | None = None
    own_is_next: bool = False
    refused: Source | None = None
    pasted: str = ""
    offer: Problem | None = None
    papers: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    practice: Practice | None = None
    hides_answers: bool = False
    view: Mapping[str, Any] = field(default_factory=dict)
    notice: str = ""
    # The address that opened the problem, while the problem cannot write it itself: a share link, or a lost table.
    opened_by: Mapping[str, str] | None = None
    # The problem that was open when the student left it for a page on which they may change its table.
    superseded: str | None = None

    @property
    def problem(self) -> Problem | None:
        return self.history[-1] if self.history else None

    def latest_first(self) -> Iterator[Problem]:
        return reversed(self.history)

    def showing(self, problem: Problem) -> "Visit":
        earlier = [each for each in self.history if each.id != problem.id]
        own = problem.data if problem.is_own else self.own
        return replace(
            self,
            history=bounded([*earlier, problem]),
            own=own,
            own_is_next=self.own_is_next and not problem.method.inputs,
            offer=None,
            notice="",
            opened_by=None,
        )

    def with_answer(self, paper: str, key: str, text: str) -> "Visit":
        answers = {each: typed for each, typed in {**self.papers.get(paper, {}), key: text}.items() if typed}
        others = [(each, old) for each, old in self.papers.items() if each != paper]
        return replace(self, papers=dict([*others, (paper, answers)][-MOST_PAPERS:]))


def bounded(history: list[Problem]) -> tuple[Problem, ...]:
    """The recent problems, and before those the last of each method on each table."""
    kept: list[Problem] = []
    places: set[tuple[str, str | None]] = set()
    tables: dict[str, int] = {}
    for problem in reversed(history):
        data = problem.data
        place = (problem.method.id, data.id if data else None)
        if len(kept) >= MOST_PROBLEMS or (len(kept) >= MOST_RECENT and place in places):
            continue
        if data is not None and data.is_own and data.key not in tables:
            size = sum(len(each.raw) for each in data.contents) if tables else 0
            if len(tables) >= MOST_TABLES or sum(tables.values()) + size > MOST_EARLIER_BYTES:
                problem = _on_latest_version(problem, kept)
                if place in places or problem.data is data:
                    continue
            else:
                tables[data.key] = size
        places.add(place)
        kept.append(problem)
    return tuple(reversed(kept))


def _on_latest_version(problem: Problem, later: list[Problem]) -> Problem:
    """A method's choices outlast the version of the table that they were made on."""
    assert problem.data is not None
    versions = (each.data for each in later if each.data and each.is_own and each.data.id == problem.data.id)
    return replace(problem, data=next(versions, problem.data), left_out=())
