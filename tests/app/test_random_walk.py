"""A student who clicks at random. `WALKS=50 pytest tests/app/test_random_walk.py` walks further."""

import os
import random

import pytest
from streamlit.runtime.state.common import TESTING_KEY

import engine
from engine.declaration import CHAPTERS

STEPS = 25
PAGES = [*CHAPTERS, "data", "data", "home", "practice"]
TABS = ["Working", "Plots", "Check my answers", "Theory", "R code"]
TYPED = ["", "0", "1", "2", "0,1", "-3", "1, -1, 0", "abc", "y ~ x", "A"]
TABLES = [
    "53, 48, 45, 55, 61, 47, 50, 52, 49",
    "A;B;C\n5,7;4,9;6,1\n5,5;5,1;6,4\n6,0;4,4;6,6\n5,2;;5,9\n5,8;;",
    "group,n,mean,sd\nA,8,21.4,3.1\nB,6,29.9,6.8\nC,7,25.0,4.2",
    "minutes;count\n(0, 3];14\n(3, 6];16\n(6, 9];10\n(9, 12];9\nover 12;6",
    "eyes,fair,brown,black\nblue,30,12,5\ngreen,14,20,9\nbrown,6,25,21",
    "sex,smokes\n" + "f,yes\nm,no\nf,no\nm,yes\nm,yes\n" * 3,
    "name,Odrůda,block,x,y\n"
    + "".join(f"p{i},{'ABC'[i % 3]},{i // 3 % 2},{i * 7 % 11 or ''},{i + i * i % 7}.5\n" for i in range(18)),
]


def choose(student, widget, labels):
    """By what the widget shows, as a browser does."""
    student.app.session_state[TESTING_KEY][widget.id] = str
    widget.set_value(labels)


def touch_a_widget(student, chance):
    kinds = ("selectbox", "radio", "button_group", "multiselect", "text_input", "checkbox", "toggle", "button")
    widgets = [each for kind in kinds for each in student.app.get(kind) if getattr(each, "options", True)]
    widget = chance.choice([each for each in widgets if not each.disabled])
    if widget.type == "button":
        widget.click()
    elif widget.type in ("checkbox", "toggle"):
        widget.set_value(not widget.value)
    elif widget.type == "text_input":
        widget.set_value(chance.choice(TYPED))
    elif widget.type == "multiselect":
        choose(student, widget, chance.sample(widget.options, chance.randint(0, min(3, len(widget.options)))))
    else:
        choose(student, widget, chance.choice(widget.options))
    print(widget.type, widget.label, "" if widget.type == "button" else widget.value)
    student.run()


def take_a_step(student, chance):
    state, kind = student.app.session_state, chance.random()
    if kind < 0.15:
        print("go to", page := chance.choice(PAGES))
        student.go(page)
    elif kind < 0.25 and student.page in CHAPTERS:
        print("tab", tab := chance.choice(TABS))
        state["data_panel"] = chance.random() < 0.5
        student.tab(tab)
    elif kind < 0.3 and student.app.file_uploader:
        print("bring", repr(table := chance.choice(TABLES)))
        student.bring(table)
    else:
        touch_a_widget(student, chance)


def assert_consistent(student):
    """The page shows the problem that its controls state, and a rerun changes nothing."""
    if student.page not in CHAPTERS:
        return
    problem = student.problem
    assert problem.method.chapter == student.page
    assert student.widget("Method").value == problem.method.id
    for field in problem.inputs:
        for box in student.app.selectbox:
            if box.key == f"{problem.method.id}/input/{field.name}":
                assert box.value == problem.picks.get(field.name) or problem.picks[field.name] not in problem.table
    if not problem.is_waiting and not isinstance(student.solution, engine.InputError):
        assert student.solution.conclusion == problem.solve().conclusion
    assert student.run().problem is problem


@pytest.mark.parametrize("seed", range(int(os.environ.get("WALKS", 2))))
def test_no_sequence_of_clicks_breaks_the_page(student, seed):
    chance = random.Random(seed)
    random.seed(seed)  # the practice page draws its problems from here
    if seed % 3 != 1:
        student.go("data").bring(chance.choice(TABLES))
    student.go(chance.choice(list(CHAPTERS)))
    for _ in range(STEPS):
        take_a_step(student, chance)
        assert_consistent(student)
        for message in student.errors:
            print("  error:", message)
