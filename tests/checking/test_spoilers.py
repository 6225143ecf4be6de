import numpy as np
import pytest

import engine
from engine.checking.form import hints, sections
from engine.checking.shown import shown_values
from engine.checking.spoilers import told_by_answer, told_by_step, without_results
from engine.examples import examples_of
from engine.practice import practice_problem


def words_on_the_form(solution):
    names = [name for name, quantity in solution._sheet.shown.items() if not quantity.symbol.shape]
    labels = {without_results(solution, solution.describe(name)[0]) for name in names}
    return labels | {hint for section in sections(solution) for hint in hints(solution, section)}


@pytest.mark.parametrize(
    "method", ["kolmogorov-smirnov", "lilliefors", "two-sample-ks", "outlier-test", "welch-anova", "bartlett"]
)
def test_labels_and_hints_are_the_same_whatever_the_results(method):
    problem = practice_problem(method, 1)
    options, table = problem.solution.options, problem.table.copy()
    response = options.get("y") or options.get("x") or table.columns[-1]
    table[response] += np.random.default_rng(1).normal(0, 2 * table[response].std(), len(table)).round(2)
    assert words_on_the_form(engine.solve(method, table, **options)) == words_on_the_form(problem.solution)


@pytest.mark.parametrize(
    ("method", "result"),
    [("sign-test", "at most 2"), ("sign-test", r"\le 2"), ("signed-rank", "(9)"), ("chi-square-fit", "(5)")],
)
def test_a_label_or_hint_does_not_tell_a_count(method, result):
    solution = examples_of(method)[0].solve()
    assert result in solution.to_markdown()
    assert not any(result in words for words in words_on_the_form(solution))


def test_a_step_tells_what_it_prints_and_no_later_result():
    solution = examples_of("oneway-anova")[0].solve()
    told = told_by_step(solution, solution.describe("ss_between")[1])
    assert {"ss_between", "grand_mean"} <= told and not {"statistic", "decision"} & told
    assert {"p", "decision"} <= told_by_step(solution, "decision")


def test_the_deciding_p_value_tells_the_one_that_it_repeats():
    solution = examples_of("rank-sum")[0].solve()
    assert "p" in shown_values(solution) and told_by_answer(solution, "p") == {"p", "p_exact"}


def test_a_hint_keeps_the_places_that_only_the_sample_sizes_decide():
    # 5 × 7 = 35 differences, of which the 18th is the median.
    words = " ".join(words_on_the_form(practice_problem("rank-sum", 0).solution))
    assert "D_{(18)}" in words and "Lower bound $D_{L}$" in words
