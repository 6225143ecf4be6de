"""The potatoes give F = 9.973 (Pokora, lecture 2). MINE gives F = 13.5/1 = 13.5 by hand."""

MINE = "plot,soil,yield\n1,clay,1\n2,clay,2\n3,clay,3\n4,sand,4\n5,sand,5\n6,sand,6\n"
ALPHA = "Significance level α"


def test_an_option_changes_the_decision_and_reset_restores_it(potatoes):
    assert "**reject" in potatoes.text
    assert "**reject" not in potatoes.set(ALPHA, "0,001").text
    assert "**reject" in potatoes.press("Reset").text
    assert potatoes.widget(ALPHA).value == "0.05"


def test_bad_input_gets_a_message_and_everything_is_kept(potatoes):
    potatoes.upload(MINE).set(ALPHA, "**five**")
    assert r"\*\*five\*\*” is not a number" in potatoes.errors[0]
    assert potatoes.widget(ALPHA).value == "**five**"
    assert "13.5" in potatoes.set(ALPHA, "0.1").text
    assert potatoes.errors == []


def test_own_data_get_sensible_columns_and_leave_the_address(potatoes):
    potatoes.upload(MINE)
    assert potatoes.problem.picks == {"y": "yield", "group": "soil"}
    assert "13.5" in potatoes.text and "9.973" not in potatoes.text
    assert "example" not in potatoes.app.query_params


def test_asking_for_own_data_hides_the_example_until_a_table_comes(potatoes):
    potatoes.set("Data", "My own data")
    assert "9.973" not in potatoes.text and "Bring your data" in potatoes.app.info[0].value
    assert "9.973" in potatoes.set("Data", "Lecture example").text


def test_own_data_and_choices_survive_a_look_at_an_example(potatoes):
    potatoes.upload(MINE).set("Response", "plot").set(ALPHA, "0.2")
    assert "9.973" in potatoes.set("Data", "Lecture example").text
    potatoes.set("Data", "My own data")
    assert potatoes.problem.given == {"y": "plot", "group": "soil", "alpha": "0.2"}


def test_editing_an_example_keeps_its_choices(potatoes):
    potatoes.set(ALPHA, "0.01")
    potatoes.app.session_state["data_panel"] = True
    potatoes.run().press("Edit these numbers")
    assert potatoes.problem.is_own and "9.973" in potatoes.text
    assert potatoes.problem.given == {"y": "weight", "group": "variety", "alpha": "0.01"}


def test_one_students_data_never_reach_another(potatoes, another_student):
    potatoes.upload(MINE)
    another_student.go("anova", method="oneway-anova").set("Data", "My own data")
    assert "soil" not in another_student.text and not another_student.problem.is_own


def test_hidden_answers_are_revealed_one_step_at_a_time(potatoes):
    steps = len(potatoes.app.main.subheader)
    potatoes.set("Hide the answers", True)
    assert "9.973" not in potatoes.text and "1.14" not in potatoes.text
    potatoes.press("reveal").press("reveal")
    assert "1.14" in potatoes.text and "9.973" not in potatoes.text
    for _ in range(steps - 2):
        potatoes.press("reveal")
    assert "The mean weight differs" in potatoes.text


def test_a_hidden_warning_comes_once_with_its_step(student):
    steps = len(student.go("anova", method="oneway-anova", example="headache").app.main.subheader)
    assert not student.set("Hide the answers", True).app.warning
    for _ in range(steps):
        student.press("reveal")
    (warning,) = student.app.warning
    assert "Normality is rejected for drug C" in warning.value


def test_only_the_open_tab_is_computed(potatoes):
    assert not potatoes.app.code
    assert not potatoes.tab("R code").app.main.subheader


def test_a_wrong_link_says_so_and_opens_the_chapter(student):
    student.go("anova", method="no-such-[method](x)")
    assert r"no-such-\[method\](x)" in student.app.warning[0].value and "9.973" in student.text
    student.go("anova", method="oneway-anova", example="turnips")
    assert "turnips" in student.app.warning[0].value and "9.973" in student.text


def test_a_link_to_the_wrong_chapter_reaches_its_method(student):
    assert "9.973" in student.go("ranks", method="oneway-anova", example="potatoes").text


def test_answers_are_checked_and_kept(potatoes):
    potatoes.tab("Check my answers")
    box = next(each.key for each in potatoes.app.main.text_input if each.key.endswith("/statistic"))
    potatoes.widget(box).set_value("9,97")
    assert "1 of 1 right" in potatoes.tab("Check my answers").text
    potatoes.tab("Theory").tab("Check my answers")
    assert potatoes.widget(box).value == "9,97"
    potatoes.widget(box).set_value("71.234")
    assert len(potatoes.tab("Check my answers").errors) == 1


def test_a_link_opens_its_example_even_if_own_data_came_in_between(potatoes):
    potatoes.upload(MINE).go("home").go("anova", method="oneway-anova", example="potatoes")
    assert "9.973" in potatoes.text


def test_a_column_that_cannot_be_guessed_is_asked_for(potatoes):
    potatoes.upload("u,v\n1.5,2500\n2.5,4100\n7.5,3300\n")
    assert "Pick “Groups”" in potatoes.app.info[-1].value and potatoes.errors == []


def test_plots_wait_to_be_asked_for_while_the_answers_are_hidden(potatoes):
    assert not potatoes.set("Hide the answers", True).tab("Plots").app.get("plotly_chart")
    potatoes.widget("Show the plots").click()
    assert potatoes.tab("Plots").app.get("plotly_chart")
