"""Every slip can be diagnosed, and few wrong numbers are."""

import random

import engine
from engine.checking.marking import Marking
from engine.checking.reruns import Reruns, Variation

from .problems import CASES, EXAMPLES, each_method

DRAWS = 400
# Methods that nobody works by hand need no slips of their own.
BY_COMPUTER_ONLY = {"bootstrap-regression"}


def problems_of(method, among):
    return [one for one in among if one.method == method.id and one.is_at_hand]


def is_diagnosed(solution, reruns, slip):
    results = ((key, reruns.value(key, Variation(slip.id)), truth) for key, truth in solution.values.items())
    changed = [(key, got) for key, got, truth in results if got is not None and abs(got - truth) > 1e-4 * abs(truth)]
    for key, got in changed[:12]:
        verdict = Marking(solution, reruns).verdicts({key: f"{float(got):.7e}"})[key]
        if slip.id in verdict.slips:
            return True
    return False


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
    """Each has five digits, and lies between half and twice the right number."""
    solution, draw = problems_of(method, EXAMPLES)[0].solution, random.Random(1)
    reruns, keys = Reruns(solution), [key for key in solution.asked if solution.values[key]]
    keys, statuses = draw.sample(keys, min(len(keys), 5)), []
    for key in draw.choices(keys, k=DRAWS):
        wrong = f"{solution.values[key] * 2 ** draw.uniform(-1, 1):.4e}"
        statuses.append(Marking(solution, reruns).verdicts({key: wrong})[key].status)
    assert statuses.count("unexplained") >= 0.98 * DRAWS
