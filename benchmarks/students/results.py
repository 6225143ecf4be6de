"""Have the papers marked, and judge the marking."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field

import engine
from engine.checking import Verdict

from .homework import homework
from .papers import Class, Paper
from .pencil import PRECISIONS, Precision

ACCEPTED_GOAL, FOUND_GOAL, SECONDS_GOAL = 0.99, 0.95, 0.1
_WRONG = ("mistake", "unexplained")
_TIMED_ANSWERS = 10


@dataclass(frozen=True)
class Marked:
    paper: Paper
    solution: engine.Solution
    verdicts: dict[str, Verdict]

    @property
    def is_fair(self) -> bool:
        """An honest paper is wholly accepted. In another, the first answer held against it is at the slip's step."""
        if self.paper.slip is None:
            return all(verdict.is_right for verdict in self.verdicts.values())
        # A student's route may take the steps in another order, so what follows from the slip may be marked before it.
        excused = [key for key in self.later if self.verdicts[key].status == "follows"]
        first = next((key for key, each in self.verdicts.items() if not each.is_right and key not in excused), None)
        if first is None or first not in self.solution.values or self.verdicts[first].status not in _WRONG:
            return False
        assert self.paper.first_moved is not None
        return self.solution.describe(first)[1] == self.solution.describe(self.paper.first_moved)[1]

    @property
    def later(self) -> list[str]:
        """The answers written after the first that the slip moved."""
        keys = list(self.paper.answers)
        return keys[keys.index(self.paper.first_moved) + 1 :] if self.paper.first_moved else []

    @property
    def blamed_again(self) -> list[str]:
        return [key for key in self.later if not self.verdicts[key].is_right and self.verdicts[key].status != "follows"]


@dataclass
class Results:
    honest: list[Marked] = field(default_factory=list)
    slipped: list[Marked] = field(default_factory=list)
    seconds: list[float] = field(default_factory=list)
    unfinished: int = 0

    def add(self, other: "Results") -> None:
        self.honest += other.honest
        self.slipped += other.slipped
        self.seconds += other.seconds
        self.unfinished += other.unfinished


def play(method: str, seeds: Iterable[int], precisions: Iterable[Precision] = PRECISIONS) -> Results:
    results = Results()
    for seed in seeds:
        work = homework(method, seed)
        solution = work.solve()
        for precision in precisions:
            students = Class(work, solution, precision)
            results.honest += [_marked(paper, solution) for paper in students.honest_papers()]
            results.slipped += [_marked(paper, solution) for paper in students.slipped_papers()]
            results.unfinished += students.unfinished
    return results


def seconds_to_check(paper: Paper) -> float:
    """Processor time for ten answers spread over the paper, on a solution that has never been checked.

    It is the less of two such times, since a shared machine can double one.
    """
    return min(_seconds_on_fresh_solution(paper) for _ in range(2))


def _seconds_on_fresh_solution(paper: Paper) -> float:
    keys, solution = list(paper.answers), paper.work.solve()
    count = min(_TIMED_ANSWERS, len(keys))
    chosen = [keys[(place + 1) * len(keys) // count - 1] for place in range(count)]
    started = time.process_time()
    engine.check(solution, {key: paper.answers[key] for key in chosen})
    return time.process_time() - started


def fair_proportion(papers: list[Marked]) -> float:
    return sum(each.is_fair for each in papers) / len(papers)


def _marked(paper: Paper, solution: engine.Solution) -> Marked:
    return Marked(paper, solution, engine.check(solution, paper.answers))
