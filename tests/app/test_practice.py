import pytest

from engine.practice import practised_methods


@pytest.mark.parametrize("method", [each.id for each in practised_methods()])
def test_every_method_can_be_practised_to_the_end(student, method):
    student.go("practice", method=method, seed="3")
    assert student.app.text_input
    assert "The working" in [each.value for each in student.press("See the full working").app.header]


@pytest.mark.parametrize("query", [{"method": "nonsense"}, {"method": "pearson", "seed": "-4"}, {"seed": "9" * 5000}])
def test_a_damaged_link_gets_a_message_and_a_problem(student, query):
    student.go("practice", **query)
    assert "This link" in student.app.warning[0].value
    assert student.app.text_input


def test_a_new_problem_has_a_new_link(student):
    student.go("practice", method="pearson", seed="10000").press("New problem")
    assert student.app.session_state["practice"].address["seed"] != "10000"
    assert student.app.session_state["practice"].method == "pearson"


def test_an_answer_counts_until_the_working_has_been_seen(student):
    student.go("practice", method="pearson", seed="3").app.text_input[0].set_value("123456")
    attempt = student.press("See the full working").app.session_state["practice"].attempt
    student.app.text_input[1].set_value("123456")
    student.run()
    assert list(attempt.latest.values()) == [False]
