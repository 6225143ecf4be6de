"""The simulated students of `benchmarks.students`."""

import pytest

from benchmarks.students.homework import homework
from benchmarks.students.papers import worked
from benchmarks.students.pencil import PRECISIONS, Habits, Pencil, Precision, Slip
from benchmarks.students.results import ACCEPTED_GOAL, FOUND_GOAL, Results, fair_proportion, play
from benchmarks.students.roster import student_of
from engine.practice import practised_methods

METHODS = [each.id for each in practised_methods()]


@pytest.mark.parametrize("method", METHODS)
def test_a_student_who_does_not_round_gets_the_apps_numbers_by_every_route(method):
    for seed in range(3):
        work = homework(method, seed)
        solution, answered = work.solve(), set()
        for route in student_of(method).routes:
            numbers = worked(work, Habits(route=route)).numbers
            asked = {key: numbers[key] for key in solution.asked if key in numbers}
            assert asked == pytest.approx({key: solution.values[key] for key in asked}, rel=1e-6, abs=1e-7)
            answered |= asked.keys()
        # Fisher's exact test is not worked by hand.
        assert set(solution.asked) - answered <= ({"p_exact"} if method == "independence" else set())


@pytest.mark.parametrize(
    ("habits", "number", "text"),
    [
        (Habits(Precision(2)), 2.675, "2.68"),
        (Habits(Precision(2), cuts=True), -44 / 3, "-14.66"),
        (Habits(Precision(2), pads=True), 16.2, "16.20"),
        (Habits(Precision(2)), 2.498, "2.50"),
        (Habits(Precision(3, is_significant=True)), 0.0272727, "0.0273"),
        (Habits(Precision(3, is_significant=True)), 1486.2, "1490"),
    ],
)
def test_a_student_carries_on_what_they_wrote(habits, number, text):
    pen = Pencil(habits)
    assert pen.write("key", number) == float(text) and pen.written == {"key": text}


def test_a_slip_is_made_once_and_carried_on():
    # Eight heights, and the table gives 2.306 for 8 df.
    pen = worked(homework("t-test", 1), Habits(Precision(2)), Slip("df", "n_for_df"))
    assert (pen.written["df"], float(pen.written["critical"])) == ("8", pytest.approx(2.306, abs=5e-4))


def test_honest_papers_are_accepted_and_slips_are_found():
    """Every third method, each on another problem and at the next precision."""
    results = Results()
    for place, method in enumerate(METHODS[::3]):
        results.add(play(method, [place], [PRECISIONS[place % len(PRECISIONS)]]))
    assert min(len(results.honest), len(results.slipped)) >= 40
    assert fair_proportion(results.honest) >= ACCEPTED_GOAL
    assert fair_proportion(results.slipped) >= FOUND_GOAL
