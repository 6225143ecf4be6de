"""Homework pasted into the open method's page, as students bring it."""

import pytest

import engine
from tests.reading.homework import IN_DOUBT, OFTEN, ONE_SHORT


def pasted(student, method, text):
    student.go(engine.methods()[method].chapter, method=method)
    return student.set("Data", "My own data").set("Or paste your data", text)


def assert_solved(student, expected):
    assert student.errors == [] and not student.problem.is_waiting
    assert {key: student.solution.values[key] for key in expected} == pytest.approx(expected, rel=1e-3)


def candidates(student):
    return [each for each in student.app.button if (each.key or "").startswith("data/candidate/")]


@pytest.mark.parametrize(("method", "text", "expected"), OFTEN)
def test_it_is_solved_as_it_was_meant(student, method, text, expected):
    assert_solved(pasted(student, method, text), expected)


@pytest.mark.parametrize(("method", "text", "label", "expected"), IN_DOUBT)
def test_in_doubt_nothing_is_solved_until_a_table_is_picked(student, method, text, label, expected):
    pasted(student, method, text)
    assert len(candidates(student)) > 1 and not student.app.latex and not student.app.tabs
    (button,) = [each for each in candidates(student) if each.label.replace("\\", "").lower() == label]
    assert_solved(student.press(button.key), expected)
    assert not candidates(student) and "no longer has" not in student.captions
    assert_solved(student.reloaded(), expected)


def test_lines_that_cannot_be_paired_are_counted(student):
    pasted(student, "signed-rank", ONE_SHORT[0])
    assert "6 values against 5" in student.errors[0] and student.problem.is_waiting


def test_what_was_left_out_is_said_beside_the_result_and_can_be_put_back(student):
    student.go("data").set("Or paste your data", "x,y\n1,4\n2,5\n3,9\n4,6\n7,11\n\n3.4,7")
    student.go("correlation", method="pearson")
    assert any("holds totals or means" in each.value for each in student.app.info)
    assert_solved(student, {"n": 5})
    next(each for each in student.app.number_input if each.label == "Rows to leave out below").set_value(0)
    assert_solved(student.run(), {"n": 6})


def test_a_layout_picked_for_one_method_can_be_left_for_the_next(student):
    pasted(student, "summary", "A: 12 15 17 14\nB: 20 22 19 24\nC: 14 13 18 16")
    student.press("data/candidate/0").go("anova", method="oneway-anova")
    assert_solved(student.press("data/offer"), {"statistic": 11.59})
