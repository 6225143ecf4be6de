"""On the potatoes S_A = 0.816, S_e = 0.3 on 11 df, and F = 9.973."""


def fill(student, **answers):
    student.tab("Check my answers")
    for key, text in answers.items():
        student.widget(f"answer/{student.problem.paper}/{key}").set_value(text)
    return student.tab("Check my answers")


def test_the_summary_names_the_first_mistake_and_not_what_follows_from_it(potatoes):
    text = fill(potatoes, ss_between="0.816", df2="14", ms_within="0.0214286").text
    assert "1 of 3 right" in text and "no new mistake: 1 answer" in text
    assert "The first wrong answer, in step 5: Degrees of freedom within groups" in text


def test_rounding_is_right_and_is_never_named_as_the_mistake(potatoes):
    # 0.272/0.027 = 10.074
    text = fill(potatoes, ms_within="0.027", statistic="10.074").text
    assert "2 of 2 right" in text and "first wrong" not in text


def test_a_number_that_homework_does_not_ask_for_is_checked_in_its_step(potatoes):
    closed = len(potatoes.tab("Check my answers").app.main.text_input)

    def open_step(is_open):
        potatoes.app.session_state[f"others/{potatoes.problem.paper}/within"] = is_open
        return potatoes.tab("Check my answers").app.main.text_input

    # The first plant weighs 0.9, and its variety's mean is 0.8.
    next(box for box in open_step(True) if box.label.startswith("Deviation, row 1 ")).set_value("0.1")
    assert len(open_step(True)) > closed and "1 of 1 right" in potatoes.text
    assert len(open_step(False)) == closed and "1 of 1 right" in potatoes.text


def test_hidden_answers_do_not_tell_how_many_steps_a_search_takes(student):
    student.go("regression", method="stepwise").set("Hide the answers", True).press("reveal")
    assert student.app.main.subheader[-1].value.endswith("Round 1") and student.widget("reveal").label == "Show step 2"
    student.tab("Check my answers")
    assert sum("/criterion[" in box.key for box in student.app.main.text_input) == 1
    assert not any("Round 2" in fold.label for fold in student.app.main.expander)
