"""The papers that a class hands in for one problem: honest ones, and ones with a single slip."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product

import engine

from .homework import Homework
from .pencil import Habits, Pencil, Precision, Slip
from .roster import student_of

_TABLE_PLACES = (2, 3, 4)
# The honest papers are only a sample of what rounding can do.
_MARGIN = 2
_SLIPS_TRIED = 5


@dataclass(frozen=True)
class Paper:
    """`answers` are in the order in which they were written. `first_moved` is the first that the slip changed."""

    work: Homework
    habits: Habits
    answers: dict[str, str]
    slip: Slip | None = None
    first_moved: str | None = None


def worked(work: Homework, habits: Habits, slip: Slip | None = None) -> Pencil | None:
    """None if the student cannot finish, as when rounding leaves a negative variance or a zero to divide by."""
    pen = Pencil(habits, slip)
    try:
        student_of(work.method).work(work, pen)
    except (ArithmeticError, ValueError, engine.InputError):
        return None
    return pen


class Class:
    """The students who work one problem to one precision, one by each route."""

    def __init__(self, work: Homework, solution: engine.Solution, precision: Precision) -> None:
        self._work, self._asked, self._truth = work, set(solution.asked), solution.values
        self._dice = random.Random(f"{work.method}/{work.seed}/{precision}")
        routes = student_of(work.method).routes
        habits = [self._habits(precision, route) for route in routes]
        self._honest = [pen for each in habits if (pen := worked(work, each))]
        self.unfinished = len(habits) - len(self._honest)
        others = (
            worked(work, Habits(precision, route, cuts, min(_TABLE_PLACES), has_only_tables))
            for route, cuts, has_only_tables in product(routes, (False, True), (False, True))
        )
        self._reach: dict[str, float] = {}
        for pen in filter(None, [*self._honest, *others]):
            for key in self._asked & pen.numbers.keys():
                self._reach[key] = max(self._reach.get(key, 0), abs(pen.numbers[key] - self._truth[key]))

    def honest_papers(self) -> list[Paper]:
        return [Paper(self._work, pen.habits, self._handed_in(pen)) for pen in self._honest]

    def slipped_papers(self) -> Iterator[Paper]:
        """Each student once more, with a slip that moves an answer by more than rounding could."""
        for honest in self._honest:
            for slip in self._some_slips(honest):
                paper = self._with_slip(honest, slip)
                if paper is not None:
                    yield paper
                    break

    def _habits(self, precision: Precision, route: tuple[str, ...]) -> Habits:
        def one_in(count: int) -> bool:
            return self._dice.randrange(count) == 0

        habits = Habits(precision, route, table_places=self._dice.choice(_TABLE_PLACES))
        return replace(habits, cuts=one_in(4), has_only_tables=one_in(2), pads=one_in(2))

    def _some_slips(self, honest: Pencil) -> Iterator[Slip]:
        """Each kind is as likely as any other, though a number can be miscopied at far more places."""
        for _ in range(_SLIPS_TRIED if honest.possible_slips else 0):
            kind = self._dice.choice(sorted({slip.name for slip in honest.possible_slips}))
            yield self._dice.choice([slip for slip in honest.possible_slips if slip.name == kind])

    def _with_slip(self, honest: Pencil, slip: Slip) -> Paper | None:
        pen = worked(self._work, honest.habits, slip)
        if pen is None:
            return None
        answers = self._handed_in(pen)
        moved = next((key for key, text in answers.items() if text != honest.written.get(key)), None)
        if moved is None or moved not in pen.numbers or not self._is_beyond_rounding(moved, pen):
            return None
        return Paper(self._work, pen.habits, answers, slip, moved)

    def _is_beyond_rounding(self, key: str, pen: Pencil) -> bool:
        """Twice as far out as any honest student of this precision, and a unit of the last place more."""
        number = pen.numbers[key]
        last_place = pen.habits.precision.of(number).as_tuple().exponent
        unit = float(Decimal(1).scaleb(int(last_place)))
        return abs(number - self._truth[key]) > _MARGIN * self._reach.get(key, 0) + unit

    def _handed_in(self, pen: Pencil) -> dict[str, str]:
        return {key: text for key, text in pen.written.items() if key in self._asked or key.startswith("decision")}
