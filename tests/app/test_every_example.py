"""Over the whole registry, so that a new method is covered with no new test."""

import pytest

import engine
from engine.examples import examples, examples_of
from ui.text import prose


@pytest.mark.parametrize("example", examples(), ids=lambda example: f"{example.method}/{example.id}")
def test_an_example_opens_solved_from_its_link(student, example):
    method = engine.methods()[example.method]
    student.go(method.chapter, method=method.id, example=example.id)
    assert student.errors == []
    if example.obtain:
        assert prose(example.obtain) in student.app.info[0].value
        return
    solution = example.solve()
    assert student.problem.is_as_set
    assert engine.solve(method.id, student.problem.table, **student.problem.given).options == solution.options
    assert prose(solution.conclusion) in student.text
    assert len(student.app.main.subheader) == len(solution.steps)


@pytest.mark.parametrize("method", engine.methods().values(), ids=engine.methods())
def test_every_tab_of_a_method_shows_something(student, method):
    student.app.session_state["tab"] = "Theory"
    student.go(method.chapter, method=method.id)
    assert student.problem.example is examples_of(method.id)[0]
    assert prose(method.theory.use) in student.text
    if examples_of(method.id)[0].obtain:
        return
    assert student.tab("R code").app.code[0].value
    assert student.tab("Plots").app.tabs[1].children
    assert len(student.tab("Check my answers").app.main.text_input) >= bool(method.asks)


@pytest.mark.parametrize("chapter", sorted({method.chapter for method in engine.methods().values()}))
def test_a_chapter_opens_on_a_solved_example_and_keeps_its_bare_address(student, chapter):
    student.go(chapter)
    assert student.problem.method.chapter == chapter
    assert student.errors == [] and len(student.app.main.subheader) > 0
    assert student.app.query_params == {}
