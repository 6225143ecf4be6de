import hashlib
import json
import re
from functools import cache
from pathlib import Path

import pytest

import engine
from engine.checking.form import hints, sections
from engine.declaration import CHAPTERS
from engine.practice import LARGEST_SEED, practice_problem, practised_methods
from engine.practice.catalogue import TASKS
from engine.practice.handout import handout

SEEDS = range(16)
# Teachers hand out seeds. A new method adds a line to this file; no line in it may ever change.
RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())
each_method = pytest.mark.parametrize(
    "method", [pytest.param(id, marks=pytest.mark.xdist_group("practice")) for id in TASKS]
)


@cache
def problems(method):
    return [practice_problem(method, seed) for seed in SEEDS]


def fingerprint(method):
    tables = "".join(problem.table.to_csv(lineterminator="\n") for problem in problems(method))
    return hashlib.sha256(tables.encode()).hexdigest()[:12]


def test_every_chapter_with_data_is_covered():
    assert {method.chapter for method in practised_methods()} == set(CHAPTERS) - {"tables"}


@each_method
def test_a_released_seed_keeps_its_problem(method):
    assert fingerprint(method) == RELEASED[method]


@each_method
def test_problems_differ_and_fit_a_calculator(method):
    assert len({problem.table.to_csv() for problem in problems(method)}) == len(SEEDS)
    for problem in problems(method):
        numbers = problem.table.select_dtypes("number").stack()
        assert len(problem.table) <= 20 and numbers.between(0, 999).all()
        assert (numbers % 1 == 0).all() or method == "adjust-p"
        assert "{" not in problem.statement


@each_method
def test_each_answer_is_asked_once_and_has_a_hint(method):
    solution = problems(method)[0].solution
    parts = sections(solution)
    keys = [key for part in parts for key in part.keys]
    assert len(keys) == len(set(keys)) >= 2
    assert all(hints(solution, part) for part in parts)


@each_method
def test_tests_end_both_ways(method):
    assert {problem.solution.rejected for problem in problems(method)} in ({True, False}, {None})


def test_a_handout_keeps_its_solutions_after_all_its_problems():
    headings = re.findall(r">((?:Solution to p|P)roblem \d+)<", handout("pearson", LARGEST_SEED, 2))
    assert headings == ["Problem 999999", "Problem 0", "Solution to problem 999999", "Solution to problem 0"]


@pytest.mark.parametrize(("method", "seed", "cause"), [("quantile", 1, "no practice"), ("pearson", -1, "between 0")])
def test_a_problem_that_does_not_exist_is_refused(method, seed, cause):
    with pytest.raises(engine.InputError, match=cause):
        practice_problem(method, seed)
