"""The page solves the problem that the student set, or says what changed.

By hand, the 84 families have 223 boys, a mean of 2.655. The die gives χ² = (4 + 4 + 1 + 16 + 9 + 0)/10 = 3.4.
"""

import pandas as pd
import pytest

import engine
from engine.changes import DropRows
from engine.examples import examples_of
from ui.solver import downloads
from ui.visit import stored
from ui.visit.events import AddedChanges, Edited, Restored
from ui.visit.restoring import restore

ALPHA = "Significance level α"
SOIL = "soil,rain,sun,yield\nclay,3,7,1\nclay,1,4,2\nclay,4,9,3.5\nsand,1.5,2,4\nsand,5,8,5\nsand,9,1,6.5\nsand,2,3,7\n"
OTHER_SOIL = (
    "soil,rain,sun,yield\nloam,2,2,9\nloam,6,5,8\nloam,7,1,8.5\npeat,1,1,3\npeat,8,4,2\npeat,3,6,4\npeat,5,5,1\n"
)
WAGES = "log(wage) ~ education * gender + experience"
CARS = "Consommation ~ Prix + Cylindree + Puissance + Poids"


def press(student, start):
    next(each for each in student.app.button if each.label.startswith(start)).click()
    return student.run()


def method(student, id):
    """By the menu and the sidebar."""
    wanted = engine.methods()[id]
    if student.page != wanted.chapter:
        student.go(wanted.chapter)
    if wanted.topic != student.problem.method.topic and any(each.label == "Topic" for each in student.app.selectbox):
        student.set("Topic", wanted.topic)
    return student.set("Method", id)


@pytest.fixture
def boys(student):
    return student.go("fit", method="chi-square-fit", example="boys")


@pytest.mark.parametrize("id", ["kolmogorov-smirnov", "shapiro-wilk", "summary", "t-test", "sign-test"])
def test_counts_belong_to_the_data(boys, id):
    assert method(boys, id).stated.startswith("Boys in families of five, 84 observations; boys as values")
    assert len(boys.solution._problem.rows) == 84 and "as often as **families** says" in boys.captions


def test_counts_give_the_right_mean_until_the_student_takes_each_row_once(boys):
    assert "84 observations in 6 rows" in boys.stated
    assert method(boys, "summary").solution.values["mean"] == pytest.approx(223 / 84)
    assert boys.press("Take each row once").solution.values["mean"] == 2.5 and "6 rows" in boys.stated


def test_counts_of_the_students_table_come_along_too(student):
    student.go("fit", method="chi-square-fit").upload("goals\t0\t1\t2\ngames\t1\t2\t7")
    assert method(student, "summary").solution.values["mean"] == 1.6


@pytest.mark.parametrize(
    ("chapter", "start", "example", "id", "said"),
    [
        ("fit", "chi-square-fit", "waiting", "shapiro-wilk", "counts in classes"),
        ("anova", "oneway-anova", "summaries", "levene", "summaries (n, mean and sd)"),
    ],
)
def test_a_method_says_that_it_cannot_take_summed_up_data(student, chapter, start, example, id, said):
    method(student.go(chapter, method=start, example=example), id)
    assert f"{said}, but this method needs the single observations" in student.captions
    assert not student.app.main.subheader
    assert student.press("Open an example of this method instead").problem.is_as_set


@pytest.mark.parametrize("id", ["stepwise", "check-assumptions", "prediction", "linear-model", "rank-regression"])
def test_rows_left_out_stay_out_until_they_are_put_back(student, id):
    press(student.go("diagnostics", method="influence", example="cars"), "Refit without")
    assert f"29 of 31 rows; model {CARS}" in method(student, id).stated
    assert "Rows 8 and 9 are left out" in student.captions and "missing value" not in student.text
    cars = examples_of("influence")[0].load_table()
    expected = engine.solve(id, cars.drop(index=[7, 8]), formula=CARS)
    if id == "prediction":  # by default at the middle of all the rows
        expected = engine.solve(
            id,
            cars.drop(index=[7, 8]),
            formula=CARS,
            at={"Prix": 28750, "Cylindree": 1984, "Puissance": 85, "Poids": 1155},
        )
    assert student.solution.conclusion == expected.conclusion
    assert "31 rows" in student.press("Put them back").stated and " of 31" not in student.stated
    assert " of 31" not in method(student, "refit-without").stated


def test_rows_keep_their_numbers_while_others_are_left_out(student):
    student.go("diagnostics", method="influence", example="cars").set("Rows left out", [2])
    press(method(student, "linear-model"), "Which rows move the fit")
    assert press(student, "Refit without").problem.left_out == (2, 8)
    assert press(student, "Predict from the fit to all the rows").problem.left_out == ()


def test_a_problem_that_does_not_suit_a_method_is_never_swapped_for_an_example(student):
    student.go("regression", method="linear-model", example="wages").set("Model formula", WAGES)
    for id in ("linear-hypothesis", "nested-models"):
        assert method(student, id).stated.startswith(f"Wages, 534 rows; model {WAGES}")
    student.set("Full model", "wage ~ education")
    assert WAGES in method(student, "linear-model").stated
    assert "wage ~ education;" in method(student, "nested-models").stated
    method(student, "simple-regression")
    assert student.stated.startswith("Wages, 534 rows; wage as response, education as predictor")


def test_a_term_that_the_next_method_cannot_take_is_named(student):
    student.go("regression", method="linear-model", example="wages").set("Model formula", WAGES)
    assert WAGES in method(student, "simple-regression").captions
    assert "Not carried over" in student.captions and "Guessed" in student.captions


def test_returning_to_a_method_restores_it(student):
    student.go("regression", method="linear-model").upload(SOIL).set("Model formula", "yield ~ sun")
    assert "rain by soil" in student.go("anova", method="oneway-anova").set("Response", "rain").stated
    assert "model yield ~ sun;" in student.go("regression").stated


@pytest.mark.parametrize("id", ["pearson", "two-sample-t"])
def test_a_direction_is_not_inherited_and_the_page_says_so(student, id):
    student.go("basics", method="t-test").upload(SOIL).set("Tested value", "5").set("Alternative", "greater")
    student.set(ALPHA, "0.1").go(engine.methods()[id].chapter, method=id)
    assert student.solution.options["alternative"] == "two-sided" and student.problem.settings == {"alpha": 0.1}
    assert "tested value: 5; alternative: greater" in student.captions
    assert "tested value: 5; alternative: greater" in student.go("basics", method="t-test").stated


@pytest.mark.parametrize("bring", ["paste", "upload"])
def test_another_table_takes_neither_the_dropped_rows_nor_the_layout(student, bring):
    def give(text):
        return student.set("Or paste your data", text) if bring == "paste" else student.bring(text)

    student.go("data")
    give(SOIL).send(AddedChanges((DropRows("2"),)))
    assert "7 rows of" in give(OTHER_SOIL).text
    give("A,B\n1,2\n3,5\n4,4").set("Layout of your table", "wide")
    assert give("A,B\n10,7\n30,1\n20,9").widget("Layout of your table").value == "long"


def test_what_was_typed_counts_before_the_click_that_comes_with_it(potatoes, another_student):
    potatoes.widget("Method").set_value("welch-anova")
    assert potatoes.set(ALPHA, "0.01").stated.endswith("α = 0.01.")
    assert potatoes.set("Method", "oneway-anova").stated.endswith("α = 0.01.")
    student = another_student.go("regression", method="linear-model").upload(SOIL)
    student.widget("Response").set_value("rain")
    assert "model rain ~ soil;" in student.set("Model formula", "yield ~ soil").stated


def test_the_address_opens_a_follow_up_with_its_options(student, another_student):
    press(student.go("anova", method="oneway-anova", example="wages").set(ALPHA, "0.01"), "Which pairs differ")
    assert another_student.go("anova", **student.address).stated == student.stated
    assert student.stated.startswith("Wages, 534 rows; wage by") and student.stated.endswith("α = 0.01.")
    assert another_student.solution.values == student.solution.values


@pytest.mark.parametrize("is_own", [False, True])
def test_back_steps_through_the_problems(student, is_own):
    student.go("regression", method="linear-model", example="cars")
    if is_own:
        student.upload(examples_of("influence")[0].table_file.read_text())
    student.set("Model formula", "Consommation ~ Prix + Poids + Puissance")
    trail = []
    for label in (
        "Check the assumptions in",
        "Which rows move",
        "Refit without",
        "Predict from the refit",
        "Would few",
    ):
        trail.append((student.page, student.address, student.stated))
        press(student, label)
    for page, address, stated in reversed(trail):
        assert student.go(page, **address).stated == stated


def answer(student, key):
    return student.tab("Check my answers").widget(f"answer/{student.problem.paper}/{key}")


def test_answers_stay_when_a_value_is_corrected(potatoes):
    answer(potatoes.set("Data", "My own data").set("Or paste your data", SOIL), "df1").set_value("1")
    potatoes.tab("Check my answers").set("Or paste your data", SOIL.replace("3.5", "3.6"))
    assert answer(potatoes, "df1").value == "1" and "1 of 1 right" in potatoes.text
    potatoes.send(Edited(potatoes.problem.table.replace(3.6, 3.7)))
    assert answer(potatoes, "df1").value == "1"
    assert answer(potatoes.set("Or paste your data", OTHER_SOIL), "df1").value == ""


def test_one_corrected_value_is_a_correction_even_in_a_table_of_two_rows(student):
    summaries = "group,n,mean,sd\nA,8,21.4,3.1\nB,6,29.9,6.8"
    student.go("basics", method="two-sample-t").set("Data", "My own data").set("Or paste your data", summaries)
    answer(student, "df").set_value("12")
    student.tab("Check my answers").set("Or paste your data", summaries.replace("21.4", "24.1"))
    assert answer(student, "df").value == "12"


def test_a_reload_loses_neither_table_nor_answers(potatoes):
    answer(potatoes.upload(SOIL).set("Response", "rain").set(ALPHA, "0.2"), "df1").set_value("1")
    again = potatoes.tab("Check my answers").reloaded()
    assert again.stated == "mine.csv, 7 rows; rain by soil; α = 0.2." and answer(again, "df1").value == "1"
    assert "soil" not in str(again.address) and "rain" not in str(again.address)


def test_a_reload_in_practice_keeps_the_problem_and_the_progress(student):
    problem = student.go("practice").app.subheader[0].value
    assert student.reloaded().app.subheader[0].value == problem
    student.go("practice", method="spearman", seed="3").set("answer/practice/spearman/3/rank_x[1]", "1")
    again = student.press("Next part").reloaded()
    assert "1 of 1 answer right" in again.app.get("progress")[0].proto.text and "Part 2" in again.text


def test_an_address_for_a_table_that_the_browser_lacks_is_not_given_an_example(potatoes, another_student):
    another_student.go("anova", **potatoes.upload(SOIL).address).app.session_state["session"].has_heard = True
    assert "does not hold" in another_student.run().app.warning[0].value and "potato" not in another_student.text
    assert "9.973" in another_student.set("Data", "Lecture example").text


def test_a_table_too_large_to_keep_says_so(potatoes, monkeypatch):
    assert not any("too large" in each.value for each in potatoes.upload(SOIL).app.warning)
    monkeypatch.setattr(stored, "MOST_TABLE_CHARACTERS", 20)
    assert "too large for your browser" in potatoes.run().app.warning[0].value


def test_damaged_storage_gets_a_message(potatoes):
    assert "damaged" in potatoes.send(Restored(*restore("{", "{}"))).app.warning[0].value
    assert "9.973" in potatoes.text


def test_forgetting_leaves_nothing_to_keep(potatoes):
    answer(potatoes.upload(SOIL), "df1").set_value("12345")
    address = potatoes.tab("Check my answers").address
    kept = stored.store(potatoes.press("Forget my data").visit)
    assert not kept.contents and "12345" not in kept.record and "soil" not in kept.record
    assert potatoes.go("anova", **address).problem.is_waiting


def test_an_edited_example_is_marked_and_can_be_restored(potatoes):
    potatoes.set(ALPHA, "0.01").app.session_state["data_panel"] = True
    potatoes.run().press("Edit these numbers").send(Edited(potatoes.problem.table.replace(0.6, 6.0)))
    assert "edited the example's table" in potatoes.captions and "9.973" not in potatoes.text
    assert "9.973" in potatoes.press("Restore the example").text and potatoes.stated.endswith("α = 0.01.")


def test_the_pasted_data_can_be_used_again_after_an_edit_in_the_grid(student):
    student.go("data").set("Or paste your data", "x\n1\n2\n3").send(Edited(pd.DataFrame({"x": [1.0, 2.0]})))
    assert "2 rows of" in student.text and "3 rows of" in student.press("Use the pasted data").text


@pytest.mark.parametrize(
    ("query", "said"), [("before and after", "before as paired values"), ("fair die", "face as values or categories")]
)
def test_a_search_opens_the_example_that_fits(student, query, said):
    assert said in student.follow(student.go("home").set("Search the methods", query).links[0]).stated
    assert student.go("home").widget("Search the methods").value == query


def test_the_guide_opens_the_form_that_fits(student):
    student.go("home", view="guide").set("guide/question", "paired")
    assert "paired values" in student.follow(student.links[0]).stated
    student.go("home").set("guide/question", "fit").set(
        "guide/fit", "A column of counts, and the categories they count"
    )
    assert student.follow(student.links[0]).solution.values["statistic"] == pytest.approx(3.4)


def test_another_distribution_leaves_the_old_parameters_behind(boys):
    boys.set("Distribution", "poisson")
    assert boys.errors == [] and "No longer in use: known parameters: trials = 5" in boys.captions
    assert boys.set("Distribution", "binomial").problem.is_as_set


def test_the_lectures_words_stand_only_while_they_are_true(student):
    text = examples_of("nested-anova")[0].problem[:30]
    student.go("anova", method="nested-anova", example="milk-fat")
    assert text in student.text and "Compared with the lecture" in student.captions
    student.set(ALPHA, "0.2")
    assert text not in student.text and "Compared with the lecture" not in student.captions
    assert "The example has α = 0.05" in student.captions and text in student.press("Undo").text


def test_each_export_states_the_problem(student, monkeypatch):
    student.go("diagnostics", method="influence", example="cars").set("Rows left out", [8]).set(ALPHA, "0.01")
    method(student, "linear-model")
    files = {}
    monkeypatch.setattr(downloads, "_button", lambda label, build, *_: files.update({label: build()}))
    files["Python"] = student.panel("Download").tab("R code").app.code[1].value
    assert len(files) == 5
    for text in files.values():
        assert "Fuel consumption of cars, 30 of 31 rows" in text and "left out" in text and "0.01" in text
