"""What surrounds an example's working: its credit, the lecture's figures, the student's copy, and ways onward."""

import pytest

import engine
from engine.examples import examples
from tests.registry.problems import SHARED
from ui.text import prose

BROUGHT = [example for example in examples() if example.obtain and example.table]
MADE_UP_PEOPLE = "Sex,Height,Weight\nmale,170,70\nmale,180,85\nfemale,160,55\nfemale,165,66\nmale,175,71\n"


def test_an_example_credits_its_lecture_and_its_data(student):
    captions = student.go("regression", method="simple-regression", example="huron").captions
    assert "Statistics II · Lecture 1." in captions and "Pokora" in captions and "Brockwell and Davis" in captions


def test_the_lectures_figures_stand_beside_ours_while_the_example_is_as_set(potatoes):
    assert "| Quantity | Lecture | Here |" in potatoes.text and "(differs)" not in potatoes.text
    assert "| Lecture |" not in potatoes.set("Significance level α", "0.1").text


def test_an_erratum_is_pointed_out(student):
    assert "2.0635" in student.go("anova", method="nested-anova", example="milk-fat").captions


@pytest.mark.parametrize("example", BROUGHT, ids=lambda example: f"{example.method}/{example.id}")
def test_an_example_runs_on_the_students_copy_with_its_options_set(student, example):
    copy = SHARED / "borrowed" / example.table
    if not copy.exists():
        pytest.skip("the data are not ours to ship")
    student.go(engine.methods()[example.method].chapter, method=example.method, example=example.id)
    student.bring(copy.read_text("utf-8"))
    assert student.errors == [] and student.problem.is_as_set
    assert prose(example.solve(engine.read_table(copy)).conclusion) in student.text
    assert "(differs)" not in student.text


@pytest.fixture
def people(student):
    return student.go("regression", method="simple-regression", example="people")


def test_the_example_says_where_to_get_its_data_and_which_columns_it_uses(people):
    assert all(part in people.app.info[0].value for part in ("MA012Project", "uses the columns Weight and Height"))


def test_another_table_in_place_of_the_copy_is_solved_with_a_warning(people):
    title = people.problem.example.title
    assert f"**{title}" in people.text
    people.bring(MADE_UP_PEOPLE)
    assert f"**{title}" not in people.text
    assert any("Your copy does not give" in each.value for each in people.app.warning)
    assert "(differs)" in people.text


def test_a_copy_with_other_column_names_can_be_matched_by_hand(people):
    people.bring(MADE_UP_PEOPLE.replace("Height", "cm"))
    assert "Height" in people.errors[0]
    assert (
        people.set(
            "simple-regression/input/" + next(k for k, v in people.problem.picks.items() if v == "Height"), "cm"
        ).errors
        == []
    )


def test_removing_the_copy_asks_for_it_again(people):
    people.bring(MADE_UP_PEOPLE).press("Remove")
    assert "bring your own copy" in people.app.info[0].value and not people.app.main.subheader


def test_a_link_to_such_an_example_leaves_the_copy_out(people, another_student):
    people.bring(MADE_UP_PEOPLE).set("Significance level α", "0.1")
    another_student.follow(people.panel("Share").app.code[0].value)
    assert another_student.problem.table is None and "bring your own copy" in another_student.app.info[0].value
    assert another_student.bring(MADE_UP_PEOPLE).problem.given == people.problem.given


def test_a_method_links_to_its_practice_and_explorations(potatoes):
    assert "practice?method=oneway-anova" in potatoes.links
    assert any(link.startswith("explore?topic=") for link in potatoes.links)
    assert not any(link.startswith("practice") for link in potatoes.go("tables", method="quantile").links)
