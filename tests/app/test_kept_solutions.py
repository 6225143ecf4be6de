"""What is kept between clicks is bounded, and only a lecture example as it was set is shared."""

import ast
import re
import weakref
from pathlib import Path

import engine
from ui.solver import solutions

ROOT = Path(__file__).resolve().parents[2]


def solution_of(student):
    return student.app.session_state["desk"].solve(student.work)


def test_only_an_unchanged_example_is_shared(potatoes, another_student):
    other = another_student.go("anova", method="oneway-anova", example="potatoes")
    assert solution_of(potatoes) is solution_of(other)
    potatoes.upload("variety,weight\nA,1\nA,2\nB,4\nB,6")
    other.upload("variety,weight\nA,1\nA,2\nB,4\nB,6")
    assert solution_of(potatoes) is not solution_of(other)
    assert solution_of(potatoes).values["mean[B]"] == 5


def test_old_solutions_are_let_go_and_of_a_large_table_all_but_the_latest(potatoes, monkeypatch):
    def alive_after(alphas):
        seen = []
        for alpha in alphas:
            potatoes.work.choose(engine.methods()["oneway-anova"].options[-1], alpha)
            seen.append(weakref.ref(solution_of(potatoes)))
        return sum(each() is not None for each in seen)

    assert alive_after(f"0.01{digit}" for digit in range(1, 10)) == solutions.MOST_KEPT
    monkeypatch.setattr(solutions, "LARGE_TABLE", 10)
    assert alive_after(f"0.02{digit}" for digit in range(1, 10)) == 1


def test_no_cache_that_outlives_a_call_is_unbounded():
    """A function of no arguments has one entry, and there is one course to a server."""
    unbounded = [
        f"{file.name}: {function.name}"
        for file in [*ROOT.glob("engine/**/*.py"), *ROOT.glob("ui/**/*.py")]
        for function in ast.parse(file.read_text("utf-8")).body
        if isinstance(function, ast.FunctionDef) and {each.arg for each in function.args.args} - {"course"}
        for decorator in map(ast.unparse, function.decorator_list)
        if "cache" in decorator and not re.search(r"(maxsize|max_entries)=(?!None)", decorator)
    ]
    assert unbounded == []


def test_a_lost_table_is_announced_and_not_replaced_by_an_example(potatoes, another_student):
    potatoes.upload("variety,weight\nA,1\nA,2\nB,4\nB,6")
    assert not any("no longer here" in each.value for each in potatoes.run().app.warning)
    reloaded = another_student.go("anova", **potatoes.app.query_params)
    assert "no longer here" in reloaded.app.warning[0].value
    assert "potato" not in reloaded.text
    assert "9.973" in reloaded.set("Data", "Lecture example").text


def test_of_earlier_problems_only_the_boxes_typed_in_are_kept(potatoes):
    box = potatoes.tab("Check my answers").app.main.text_input[0].key
    potatoes.set(box, "3")
    potatoes.go("ranks", method="signed-rank").tab("Check my answers")
    second = potatoes.work.data_key
    potatoes.go("correlation", method="pearson").tab("Check my answers").run()
    kept = [key for key in potatoes.app.session_state if "answer/" in key and potatoes.work.data_key not in key]
    assert kept == [box] and second not in box
    potatoes.go("anova", method="oneway-anova", example="potatoes").tab("Check my answers")
    assert potatoes.widget(box).value == "3"
