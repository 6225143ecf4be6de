"""Every slip can be diagnosed, few wrong numbers are, and the conclusion's own p-value is right."""

import re
from contextlib import suppress

import engine
from engine.checking.reruns import Reruns, Variation
from engine.declaration import Choice, Flag
from scripts.accuracy import explained_proportion

from .problems import CASES, EXAMPLES, each_method

DRAWS = 400
# Methods that nobody works by hand need no slips of their own.
BY_COMPUTER_ONLY = {"bootstrap-regression"}
STATED_P = re.compile(r"\$p = (\d+(?:\.\d+)?(?: × 10[⁻⁰¹²³⁴-⁹]+)?)\$")


def problems_of(method, among):
    return [one for one in among if one.method == method.id and one.is_at_hand]


def is_diagnosed(solution, reruns, slip):
    results = ((key, reruns.value(key, Variation(slip.id)), truth) for key, truth in solution.values.items())
    changed = [(key, got) for key, got, truth in results if got is not None and abs(got - truth) > 1e-4 * abs(truth)]
    return any(slip.id in engine.check(solution, {key: f"{float(got):.7e}"})[key].slips for key, got in changed[:12])


@each_method()
def test_each_slip_changes_an_answer_and_is_diagnosed(method):
    declared, diagnosed = set(), set()
    for problem in problems_of(method, EXAMPLES + CASES):
        reruns = Reruns(problem.solution)
        for slip in reruns.sheet.slips:
            declared.add(slip.id)
            if slip.id not in diagnosed and is_diagnosed(problem.solution, reruns, slip):
                diagnosed.add(slip.id)
    assert declared == diagnosed
    assert len(diagnosed) >= 2 or method.id in BY_COMPUTER_ONLY


@each_method()
def test_right_answers_are_accepted(method):
    solution = problems_of(method, EXAMPLES)[0].solution
    verdicts = engine.check(solution, {key: f"{solution.values[key]:.4e}" for key in solution.asked[:40]})
    counts = {key for key in verdicts if solution._sheet.locate(key)[0].symbol.count}
    assert verdicts
    assert {
        key: verdict.status for key, verdict in verdicts.items() if not verdict.is_right and key not in counts
    } == {}


@each_method()
def test_at_most_two_percent_of_arbitrary_wrong_numbers_are_accepted_or_explained(method):
    assert explained_proportion(problems_of(method, EXAMPLES)[0].solution, DRAWS) <= 0.02


def under_each_option(problem):
    yield problem.solution
    for option in problem.solution.method.options:
        for choice in option.choices if isinstance(option, Choice) else (True, False) * isinstance(option, Flag):
            with suppress(engine.InputError):  # not every option suits every example
                yield engine.solve(problem.method, problem.table, **problem.options | {option.name: choice})


@each_method()
def test_the_p_value_and_the_decision_of_the_conclusion_are_right(method):
    for problem in problems_of(method, EXAMPLES)[:3]:
        for solution in under_each_option(problem):
            stated = STATED_P.search(solution.conclusion)
            if stated and "p" in solution.values and solution.rejected is not None:
                verdicts = engine.check(solution, {"p": stated[1], "decision": solution.rejected})
                assert all(each.is_right for each in verdicts.values()), (solution.options, verdicts)
