import pytest

from engine.practice import practice_problem, practised_methods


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
    assert student.visit.practice.address["seed"] != "10000"
    assert student.visit.practice.method == "pearson"


def test_an_answer_counts_until_the_working_has_been_seen(student):
    student.go("practice", method="pearson", seed="3").app.text_input[0].set_value("123456")
    attempt = student.press("See the full working").visit.practice.attempt
    student.app.text_input[1].set_value("123456")
    student.run()
    assert list(attempt.latest.values()) == [False]


# Problem 3 has the scores 70 66 65 64 58 61 56 64 against rising hours of study.
RANKS = "answer/practice/spearman/3/rank_"


@pytest.fixture
def spearman(student):
    return student.go("practice", method="spearman", seed="3")


def progress(student):
    return student.app.get("progress")[0].proto.text


def test_deleting_a_wrong_answer_does_not_raise_the_score(spearman):
    spearman.set(f"{RANKS}x[1]", "1").set(f"{RANKS}y[1]", "3")
    assert "1 of 2 answers right" in progress(spearman)
    assert "1 of 2 answers right" in progress(spearman.set(f"{RANKS}y[1]", ""))
    assert "2 of 2 answers right, 1 at the first try" in progress(spearman.set(f"{RANKS}y[1]", "8"))


def test_an_answer_that_was_shown_does_not_count(spearman):
    assert "It is **8**" in spearman.set(f"{RANKS}y[1]", "3").press("Show the answer").text
    spearman.set(f"{RANKS}y[1]", "8").set(f"{RANKS}y[2]", "7")
    assert "1 of 2 answers right" in progress(spearman)
    assert "**Not solved.**" in spearman.text and "1 answer was shown" in spearman.text


def test_a_step_that_was_shown_spoils_its_answers_but_not_those_already_right(spearman):
    spearman.set(f"{RANKS}x[1]", "1").set(f"{RANKS}y[1]", "3").press("Show step 2")
    assert "1 of 2 answers right" in progress(spearman.set(f"{RANKS}y[1]", "8").set(f"{RANKS}y[2]", "7"))


def test_a_problem_is_solved_only_when_every_answer_is_right(student):
    table = practice_problem("ranks", 3).table
    student.go("practice", method="ranks", seed="3")
    for row, rank in enumerate(table.iloc[:, 0].rank(), 1):
        assert "Not solved yet" in student.text
        student.set(f"answer/practice/ranks/3/rank[{row}]", str(rank))
    assert "**Solved.**" in student.app.success[-1].value and "1 of 1 problem solved" in progress(student)
