"""The soils give t = ±3/√(2/3) = ±3.674 by hand."""

import pandas as pd

from ui.visit.events import Edited

SOILS = "plot,soil,yield\n1,clay,1\n2,clay,2\n3,clay,3\n4,sand,4\n5,sand,5\n6,sand,6\n"
ALPHA = "Significance level α"


def link_of(student):
    return student.panel("Share").app.code[0].value


def test_an_example_as_set_has_a_readable_link(potatoes):
    assert link_of(potatoes) == "/anova?method=oneway-anova&example=potatoes"


def test_a_link_restores_options_and_hidden_answers(potatoes, another_student):
    another_student.follow(link_of(potatoes.set(ALPHA, "0,001").set("Hide the answers", True)))
    assert another_student.problem.example.id == "potatoes" and another_student.widget(ALPHA).value == "0,001"
    assert another_student.widget("Hide the answers").value and "9.973" not in another_student.text


def test_a_link_restores_an_example_carried_to_another_method(potatoes, another_student):
    potatoes.set("Method", "welch-anova")
    assert potatoes.problem.example.method == "oneway-anova"
    shown = potatoes.text
    assert another_student.follow(link_of(potatoes)).text == shown


def test_a_link_restores_a_reshaped_and_edited_table_with_its_level_order(student, another_student):
    student.go("basics", method="two-sample-t").upload("sand,clay\n4,1\n5,2\n9,3\n")
    student.send(Edited(pd.DataFrame({"sand": [4.0, 5, 6], "clay": [1.0, 2, 3]})))
    another_student.follow(link_of(student.run().set("Alternative", "greater")))
    assert another_student.problem.given == student.problem.given
    assert list(another_student.problem.table["group"].cat.categories) == ["sand", "clay"]
    assert "= 3.674" in another_student.text and "−3.674" not in another_student.text


def test_the_address_keeps_the_link_until_the_problem_changes(potatoes, another_student):
    link = link_of(potatoes.upload(SOILS))
    assert list(another_student.follow(link).tab("Theory").app.query_params) == ["share"]
    assert list(another_student.set(ALPHA, "0.2").app.query_params) == ["method", "data", "problem"]
    assert another_student.problem.given["alpha"] == "0.2" and list(another_student.problem.table) == [
        "plot",
        "soil",
        "yield",
    ]
    assert "alpha" not in another_student.follow(link).problem.given


def test_a_link_never_loses_a_table_brought_on_this_visit(potatoes):
    link = link_of(potatoes.upload(SOILS))
    assert potatoes.bring(SOILS.replace("6\n", "60\n")).follow(link).problem.table["yield"].max() == 6
    assert potatoes.press("Use again").problem.table["yield"].max() == 60


def test_a_link_reaches_its_method_from_any_chapter(potatoes, another_student):
    assert "13.5" in another_student.follow(link_of(potatoes.upload(SOILS)).replace("/anova", "/fit")).text


def test_a_damaged_link_gets_a_message(potatoes, another_student):
    another_student.follow(link_of(potatoes.upload(SOILS))[:-9])
    assert "damaged" in another_student.app.warning[0].value and not another_student.problem.is_own


def test_a_large_table_gets_a_message_instead_of_a_link(student):
    student.go("basics", method="summary").upload("x\n" + "\n".join(f"{row**0.5:.9f}" for row in range(3000)))
    assert any("too large for a link" in each.value for each in student.panel("Share").app.info)
    assert not student.app.code


def test_a_problem_that_is_not_solved_has_no_link(potatoes):
    assert not potatoes.set(ALPHA, "five").panel("Share").app.code
    assert "once the problem on the page is solved" in potatoes.captions


def test_a_link_keeps_rows_out_under_a_method_that_has_no_option_for_them(student, another_student):
    student.go("diagnostics", method="influence").upload(SOILS).set("Rows left out", [2])
    student.go("regression", method="linear-model")
    assert "5 of 6 rows" in another_student.follow(link_of(student)).stated
    assert another_student.solution.values == student.solution.values
