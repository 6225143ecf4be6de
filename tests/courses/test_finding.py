import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.examples import examples, examples_of
from engine.guide import CATEGORIES, NUMBERS, column_of, descriptions, questions
from engine.notation import terms
from engine.search import search

FIRST_HITS = {
    "anova": "oneway-anova",
    "Tukey": "pairwise",
    "TukeyHSD": "pairwise",
    "mann whitney": "rank-sum",
    "Kruskall Walis": "kruskal-wallis",
    "analyza rozptylu": "oneway-anova",
    "moindres carrés": "simple-regression",
    "normality": "shapiro-wilk",
    "shapiro.test()": "shapiro-wilk",
    "stats::cor.test(x, y)": "pearson",
    "Cook's distance": "influence",
    "vif": "collinearity",
    "how do I do a paired t test?": "t-test",
}


@pytest.mark.parametrize(("query", "method"), FIRST_HITS.items())
def test_search_puts_the_meant_method_first(query, method):
    assert search(query)[0].method.id == method


@pytest.mark.parametrize("method", engine.methods().values(), ids=engine.methods())
def test_a_method_is_found_by_its_title_and_each_of_its_words(method):
    assert search(method.title)[0].method is method
    assert [word for word in method.words if method not in [hit.method for hit in search(word)]] == []


def test_terms_name_methods_that_exist():
    assert {id for term in terms() for id in term.methods} <= set(engine.methods())


@pytest.mark.parametrize("query", ["", "  ", "((", "logistic regression"])
def test_search_finds_nothing_rather_than_something_else(query):
    assert search(query) == []


@given(st.text())
def test_any_search_gives_each_method_at_most_once(query):
    ids = [hit.method.id for hit in search(query)]
    assert len(ids) == len(set(ids))


def table_for(situation, advice):
    """Crossed factors, with one row to a cell where the method needs that."""
    size = 2 if list(situation.levels) == [2, 2] else 3
    factors = [f"factor {place}" for place in range(situation.categories[0])]
    copies = 1 if advice.method == "friedman" or "count" in advice.inputs else 40
    cells = pd.MultiIndex.from_product([range(copies), *[list("abc")[:size]] * len(factors)], names=["copy", *factors])
    table, random = cells.to_frame(index=False).drop(columns="copy"), np.random.default_rng(1)
    for place in range(max(situation.numbers[0], 3 * (situation.numbers[1] == 30))):
        values = random.normal(30, 4, len(table))
        table[f"number {place}"] = values.round(0 if "count" in advice.inputs else 2)
    return table


ADVICE = [
    pytest.param(question, situation, advice, id=f"{question.id}-{place}-{advice.method}")
    for question in questions().values()
    for place, situation in enumerate(question.situations)
    for advice in situation.advice
]


@pytest.mark.parametrize(("question", "situation", "advice"), ADVICE)
def test_each_advice_is_reached_from_its_columns_and_solves_them(question, situation, advice):
    table = table_for(situation, advice)
    columns = [column_of(cells) for _, cells in table.items()]
    assert question.situation_of(columns) is situation
    assert engine.solve(advice.method, table, **advice.given(columns)).values


def test_a_few_recurring_whole_numbers_are_taken_for_categories():
    assert column_of(pd.Series([1, 2, 3] * 4, name="dose")).kind == CATEGORIES
    assert column_of(pd.Series([1, 2, 3] * 4, name="dose"), NUMBERS).kind == NUMBERS
    assert column_of(pd.Series([1, 2, 3, 4], name="dose")).kind == NUMBERS


def test_columns_that_do_not_suit_the_question_get_a_message():
    with pytest.raises(engine.InputError, match="pick numbers, and a column of groups"):
        questions()["spread"].situation_of([column_of(pd.Series([1.5, 2.5], name="x"))])


@pytest.mark.parametrize(("question", "situation", "advice"), ADVICE)
def test_each_advice_opens_an_example_with_columns_of_its_kind(question, situation, advice):
    example = next(each for each in examples_of(advice.method) if each.id == advice.fitting_example)
    assert not example.obtain and set(advice.inputs) <= example.options.keys()


def test_descriptions_name_examples_that_exist():
    named = {pair for each in descriptions() for pair in each.examples.items()}
    assert named <= {(each.method, each.id) for each in examples() if not each.obtain}


@pytest.mark.parametrize("query", ["non-normal", "not normal", "nonnormal data", "distribution-free"])
def test_data_that_are_not_normal_find_the_rank_tests(query):
    assert {"rank-sum", "signed-rank", "kruskal-wallis"} <= {hit.method.id for hit in search(query)[:5]}
