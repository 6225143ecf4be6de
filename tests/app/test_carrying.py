"""What comes along when a student moves between methods and chapters."""

import pytest

import engine
from engine.changes import DropRows
from engine.examples import examples_of
from ui.text import prose
from ui.visit.events import AddedChanges

ALPHA = "Significance level α"
SOIL = "soil,rain,sun,yield\nclay,3,7,1\nclay,1,4,2\nclay,4,9,3.5\nsand,1.5,2,4\nsand,5,8,5\nsand,9,1,6.5\nsand,2,3,7\n"


def test_own_data_and_choices_go_to_another_chapter(potatoes):
    potatoes.upload(SOIL).set("Response", "rain").set("Significance level α", "0.2")
    potatoes.go("ranks", method="kruskal-wallis")
    assert potatoes.problem.given == {"y": "rain", "group": "soil", "alpha": "0.2"}
    assert potatoes.errors == []


def test_the_model_on_one_page_is_the_model_on_the_next(student):
    student.go("regression", method="linear-model").upload(SOIL).set("Model formula", "log(yield) ~ rain")
    student.set("Predictors", ["rain", "soil"]).go("diagnostics")
    assert student.widget("Model formula").value == "log(yield) ~ rain + soil"


def test_two_columns_become_a_formula(student):
    student.go("regression", method="simple-regression").upload(SOIL).set("simple-regression/input/x", "sun")
    assert student.go("regression", method="linear-model").problem.picks == {"formula": "yield ~ sun"}


def test_a_model_changed_on_an_example_goes_on_to_diagnostics(student):
    student.go("regression", method="linear-model")
    formula = f"{student.widget('Model formula').value} - 1"
    student.set("Model formula", formula).go("diagnostics", method="influence")
    assert student.problem.picks == {"formula": formula}


def test_a_regression_does_not_make_a_one_sample_test_paired(student):
    student.go("regression", method="simple-regression").upload(SOIL).go("ranks", method="signed-rank")
    assert student.problem.picks == {"x": "yield"}


def test_a_link_opens_its_method_on_the_same_data(potatoes):
    table = potatoes.problem.table
    link = next(each for each in examples_of("oneway-anova")[0].solve().links if each.method in engine.methods())
    potatoes.press(prose(link.prose))
    assert potatoes.problem.method.id == link.method and potatoes.problem.table.equals(table)
    assert potatoes.errors == [] and potatoes.app.title[0].value == engine.methods()[link.method].title


def test_columns_that_are_groups_for_one_method_keep_the_model_of_another(student):
    student.go("regression", method="linear-model").upload("A,B,C\n1.5,2,4\n2.5,4.1,3\n3.1,3.3,7\n4,5,6.5\n5,7,6.1\n")
    student.set("Model formula", "A ~ C").go("anova", method="oneway-anova")
    assert student.problem.picks == {"y": "value", "group": "group"}
    assert student.go("regression").problem.picks == {"formula": "A ~ C"}


def test_a_level_is_forgotten_with_its_column(student):
    student.go("anova", method="dunnett").upload("soil,bed,yield\nclay,a,1\nclay,b,2\nsand,a,4\nsand,b,7\n")
    student.set("dunnett/option/control", "sand").set("dunnett/input/group", "bed")
    assert student.errors == [] and "control" not in student.problem.given


def test_a_prediction_has_a_field_for_each_predictor_of_the_model(student):
    student.go("regression", method="linear-model").upload(SOIL).set("Model formula", "yield ~ log(rain) + soil")
    student.go("regression", method="prediction")
    student.set("prediction/option/at/rain", "2,5").set("prediction/option/at/soil", "sand")
    assert student.problem.given["at"] == {"rain": "2,5", "soil": "sand"} and student.errors == []


def test_rows_left_out_stay_out_but_rows_worked_out_do_not_become_them(student):
    student.go("diagnostics", method="influence").set("Rows left out", [2]).set("Rows to work out", [3])
    assert student.go("diagnostics", method="outlier-test").problem.given["without"] == [2]
    student.upload(SOIL).go("diagnostics", method="influence").set("Rows to work out", [3])
    assert "rows" not in student.go("diagnostics", method="refit-without").problem.given


TRIAL = "no,variety,block,watered,dose,yield\n" + "".join(
    f"{101 + i},{'ABC'[i % 3]},{i // 3 + 1},{'yes' if i % 2 else 'no'},{10 + i * 7 % 23},{4 + i * i % 7}.5\n"
    for i in range(12)
)


def test_columns_guessed_for_one_method_do_not_mislead_the_next(student):
    student.go("data").bring(TRIAL)
    for chapter, method, picks in [
        ("basics", "summary", {"x": "yield"}),
        ("basics", "independence", {"x": "variety", "y": "watered"}),
        ("regression", "simple-regression", {"y": "yield", "x": "dose"}),
        ("diagnostics", "influence", {"formula": "yield ~ dose"}),
        ("anova", "factorial-anova", {"formula": "yield ~ variety + block"}),
        ("anova", "oneway-anova", {"y": "yield", "group": "variety"}),
        ("ranks", "rank-sum", {"y": "yield", "group": "watered"}),
    ]:
        assert student.go(chapter, method=method).problem.given == picks


def test_summaries_are_taken_as_such_after_a_method_that_warned_it_cannot(student):
    student.go("data").bring("group,n,mean,sd\nA,8,21.4,3.1\nB,6,29.9,6.8\nC,7,25.0,4.2").go("regression")
    assert "needs the single observations" in student.app.warning[0].value
    assert student.go("anova").problem.picks == {"group": "group", "n": "n", "mean": "mean", "sd": "sd"}
    assert student.errors == [] and not any("single observations" in each.value for each in student.app.warning)


def test_forward_returns_from_an_example_to_the_students_table(potatoes):
    potatoes.upload(SOIL).go("anova", method="oneway-anova", example="potatoes")
    assert not potatoes.problem.is_own
    assert potatoes.go("anova", method="oneway-anova", data="own").problem.picks == {"y": "yield", "group": "soil"}


def test_a_link_keeps_the_model_of_a_table_that_was_reshaped(potatoes):
    potatoes.upload("A,B,C\n1.5,2,4\n2.5,4.1,3\n3.1,3.3,7\n4,5,6.5\n5,7,6.1\n").press("Check the residuals")
    assert potatoes.problem.picks == {"formula": "value ~ factor(group)"} and len(potatoes.problem.table) == 15


def test_the_menu_opens_the_method_that_suits_the_problem_and_finds_the_first_as_left(potatoes):
    potatoes.set(ALPHA, "0.01").go("ranks")
    assert potatoes.app.title[0].value == "Kruskal–Wallis test"
    assert potatoes.stated == "Four potato varieties, 15 rows; weight by variety; α = 0.01."
    assert "Carried over" in potatoes.captions
    assert potatoes.set(ALPHA, "0.1").go("anova").widget(ALPHA).value == "0.01"


def test_an_example_that_was_only_shown_gives_way_to_the_next_chapters_own(student):
    assert student.go("anova").go("regression").problem.is_as_set
    assert "Fuel consumption of cars" in student.stated


def test_an_untouched_example_gives_way_in_the_menu_and_the_page_says_so(potatoes):
    assert "This is another problem" in potatoes.go("correlation").captions and potatoes.errors == []
    assert potatoes.go("anova").stated.startswith("Four potato varieties")


def test_a_method_is_restored_on_its_own_data_and_offers_the_latest(potatoes):
    potatoes.set(ALPHA, "0.01").set("Method", "welch-anova").set("Example", "strontium").set("Method", "oneway-anova")
    assert potatoes.stated == "Four potato varieties, 15 rows; weight by variety; α = 0.01."
    assert potatoes.press("Use that here").stated.startswith("Strontium in water, 30 rows")


def test_a_method_without_a_table_does_not_put_the_data_away(potatoes):
    potatoes.upload(SOIL).set("Method", "anova-table").set("Method", "welch-anova")
    assert potatoes.stated == "mine.csv, 7 rows; yield by soil; α = 0.05."


def test_editing_an_example_does_not_lose_the_students_table(potatoes):
    potatoes.upload(SOIL).set("Data", "Lecture example").app.session_state["data_panel"] = True
    potatoes.run().press("Edit these numbers").press("Use again")
    assert potatoes.stated.startswith("mine.csv, 7 rows")


def test_back_from_the_data_page_keeps_what_was_changed_there(potatoes):
    address = potatoes.upload(SOIL).address
    potatoes.go("data").send(AddedChanges((DropRows("1"),))).go("anova", **address)
    assert potatoes.stated.startswith("mine.csv, 6 rows")


def test_a_method_that_is_restored_has_the_table_as_it_was_corrected_since(potatoes):
    potatoes.upload(SOIL).set("Method", "welch-anova").send(AddedChanges((DropRows("7"),)))
    assert potatoes.set("Data", "Lecture example").set("Method", "oneway-anova").stated.startswith("mine.csv, 6 rows")


def test_alpha_outlasts_a_method_that_has_none(potatoes):
    potatoes.set(ALPHA, "0.01").go("basics", method="summary").go("ranks", method="kruskal-wallis")
    assert potatoes.stated == "Four potato varieties, 15 rows; weight by variety; α = 0.01."


@pytest.mark.parametrize(
    ("start", "example", "method", "picks"),
    [
        ("twoway-anova", "hay", "linear-model", {"formula": "yield ~ soil * fertilizer"}),
        ("twoway-anova", "hay-additive", "linear-model", {"formula": "yield ~ soil + fertilizer"}),
        ("linear-model", "huron", "shapiro-wilk", {"formula": examples_of("linear-model")[2].options["formula"]}),
        ("pearson", "households", "correlation-matrix", {"columns": ["members", "expense"]}),
    ],
)
def test_the_next_method_gets_the_same_model(student, start, example, method, picks):
    student.go(engine.methods()[start].chapter, method=start, example=example)
    assert student.go(engine.methods()[method].chapter, method=method).problem.picks == picks


def test_a_nested_design_stays_nested(student):
    student.go("anova", method="nested-anova", example="milk-fat")
    assert " / " in student.go("regression", method="linear-model").stated
