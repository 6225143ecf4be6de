"""What is kept between clicks is bounded, and only a lecture example as it was set is shared."""

import ast
import gc
import re
import weakref
from pathlib import Path

from ui.visit import solutions

ROOT = Path(__file__).resolve().parents[2]


def test_only_an_unchanged_example_is_shared(potatoes, another_student):
    other = another_student.go("anova", method="oneway-anova", example="potatoes")
    assert potatoes.solution is other.solution
    potatoes.upload("variety,weight\nA,1\nA,2\nB,4\nB,6")
    other.upload("variety,weight\nA,1\nA,2\nB,4\nB,6")
    assert potatoes.solution is not other.solution
    assert potatoes.solution.values["mean[B]"] == 5


def test_old_solutions_are_let_go_and_of_a_large_table_all_but_the_latest(potatoes, monkeypatch):
    def alive_after(alphas):
        seen = []
        for alpha in alphas:
            potatoes.set("Significance level α", alpha)
            seen.append(weakref.ref(potatoes.solution))
        gc.collect()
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


def test_the_boxes_of_earlier_problems_are_let_go_but_not_their_answers(potatoes):
    box = potatoes.tab("Check my answers").app.main.text_input[0].key
    potatoes.set(box, "3").go("correlation", method="pearson", example="cars").tab("Check my answers").run()
    assert all(potatoes.problem.paper in key for key in potatoes.app.session_state if key.startswith("answer/"))
    potatoes.go("anova", method="oneway-anova", example="potatoes").tab("Check my answers")
    assert potatoes.widget(box).value == "3"
