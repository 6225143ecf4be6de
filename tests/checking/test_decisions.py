"""On the hay, R gives p = 0.84 for soil, 1.7e-07 for fertilizer and 0.0049 for their interaction."""

import pytest

import engine
from engine.checking.decisions import decisions
from engine.examples import examples_of


def solved(method):
    return examples_of(method)[0].solve()


def statuses(solution, answers):
    return {key: verdict.status for key, verdict in engine.check(solution, answers).items()}


def test_each_term_has_its_own_decision():
    answers = {"decision[a]": "reject", "decision[b]": "reject", "decision[a:b]": "reject"}
    assert list(statuses(solved("twoway-anova"), answers).values()) == ["mistake", "correct", "correct"]


def test_a_decision_follows_from_the_students_own_statistic():
    assert statuses(solved("twoway-anova"), {"F[a]": "43.80", "decision[a]": "reject"})["decision[a]"] == "follows"


def test_a_single_decision_is_refused_with_the_keys_to_use():
    with pytest.raises(engine.InputError, match=r"Did you mean “decision\["):
        engine.check(solved("twoway-anova"), {"decision": "reject"})


@pytest.mark.parametrize(("method", "terms"), [("factorial-anova", 7), ("nested-anova", 2), ("ancova", 2)])
def test_every_design_has_a_decision_beside_each_p_value(method, terms):
    solution = solved(method)
    p_values = {key: solution.values[key.replace("decision", "p", 1)] for key in decisions(solution)}
    answers = {key: "reject" if p <= 0.05 else "do not reject" for key, p in p_values.items()}
    assert list(statuses(solution, answers).values()) == ["correct"] * terms
