"""The potatoes' F = 9.973 is the lecture's."""

import pytest

from engine.reading.layouts import LAYOUTS
from ui.visit.own_table import own_reading

WIDE = "A;B;C;D\n0,9;1,3;1,3;1,1\n0,8;1,0;1,5;1,2\n0,6;1,3;1,6;1,0\n0,9;;1,1;\n;;1,5;"
PER_LINE = "A: 0.9, 0.8, 0.6, 0.9\nB: 1.3, 1.0, 1.3\nC: 1.3, 1.5, 1.6, 1.1, 1.5\nD: 1.1, 1.2, 1.0"
# The variances of those groups, by hand.
SUMMARIES = "variety,n,mean,variance\nA,4,0.8,0.02\nB,3,1.2,0.03\nC,5,1.4,0.04\nD,3,1.1,0.01"
LONG = "g,y\na,1\na,2\nb,4\nb,7\nc,9"


def pasted(student, text):
    return student.go("data").set("Or paste your data", text)


def table_of(student):
    return own_reading(student.visit).table.to_dict("list")


def use_tool(student, name):
    student.app.session_state["data/tool"] = name
    return student.run()


@pytest.mark.parametrize("text", [WIDE, PER_LINE, SUMMARIES])
def test_data_pasted_on_one_page_is_solved_on_another(student, text):
    pasted(student, text).go("anova", method="oneway-anova")
    assert "9.973" in student.text


def test_a_likely_layout_is_offered_and_the_reshape_announced(student):
    pasted(student, WIDE)
    assert list(table_of(student)) == ["A", "B", "C", "D"]
    student.press("Reshape it")
    assert len(table_of(student)["value"]) == 15
    assert "15 values" in student.app.info[0].value


def test_an_ambiguity_is_the_students_to_settle(student):
    pasted(student, "x\ty\n1,234\ta\n987\tb")
    assert [each.value["x"].tolist() for each in student.app.dataframe] == [["1234", "987"], ["1.234", "987"]]
    student.press("data/candidate/1")
    assert table_of(student)["x"] == [1.234, 987] and not student.app.warning
    student.press("Detect everything again")
    assert table_of(student.press("data/candidate/0"))["x"] == [1234, 987]


def test_a_refused_paste_loses_nothing_and_can_be_overridden(student):
    pasted(student, LONG).set("Or paste your data", "x,y\n1,2,5\n2,3\n3,4")
    assert "more cells" in student.errors[0] and table_of(student)["y"] == [1, 2, 4, 7, 9]
    student.set("Header", "0")
    assert not student.errors and len(table_of(student)) == 3


def test_changes_survive_a_page_switch_and_can_be_undone(student):
    use_tool(pasted(student, LONG), "New column").press("Add the column")
    use_tool(student, "Drop rows").set("Rows to drop", "9").press("Drop")
    assert "from 1 to 5" in student.errors[0]
    student.set("Rows to drop", "5").press("Drop").go("anova").go("data")
    assert table_of(student)["y^2"] == [1, 4, 16, 49]
    assert student.widget("Or paste your data").value == LONG
    student.press("data/undo/1")
    assert table_of(student)["y^2"] == [1, 4, 16, 49, 81]


def test_levels_are_ordered_and_filtered(student):
    pasted(student, LONG).set("Order of the levels", ["c"]).set("a", "control").press("Apply")
    assert list(own_reading(student.visit).table["g"].cat.categories) == ["c", "control", "b"]
    use_tool(student, "Filter rows").set("Levels", ["control", "c"]).press("Filter")
    assert table_of(student)["y"] == [1, 2, 9]


def test_dropped_rows_come_back_when_their_numbers_change(student):
    use_tool(pasted(student, LONG), "Drop rows").set("Rows to drop", "1").press("Drop")
    student.set("Or paste your data", LONG.replace("a,1\n", ""))
    assert table_of(student)["y"] == [2, 4, 7, 9] and "undone" in student.app.warning[0].value


def test_a_mistyped_cell_in_a_group_is_named(student):
    pasted(student, WIDE.replace("0,8", "O,8")).go("anova", method="oneway-anova")
    assert any("Row 2" in error and "O,8" in error.replace("\\", "") for error in student.errors)


def test_one_students_data_never_reaches_another(student, another_student):
    pasted(student, LONG)
    assert another_student.go("data").visit.own is None


@pytest.mark.parametrize(
    ("page", "method", "text", "picks"),
    [
        (
            "fit",
            "chi-square-fit",
            "wait;n\n(0, 3];14\n(3, 6];16\n(6, 9];10\n(9, 12];12",
            {"lower": "lower", "upper": "upper", "count": "n"},
        ),
        ("fit", "chi-square-fit", "boys\t0\t1\t2\nfamilies\t13\t20\t14", {"x": "boys", "count": "families"}),
        (
            "ranks",
            "friedman",
            "judge,A,B\nEva,1,2\nJan,3,5\nIvo,4,3",
            {"y": "value", "group": "column", "block": "judge"},
        ),
        ("ranks", "rank-sum", "old,new\n1.5,2\n3,5\n4,", {"y": "value", "group": "group"}),
        ("ranks", "signed-rank", "before: 1 2 3\nafter: 4 6 9", {"x": "before", "y": "after"}),
        ("regression", "simple-regression", "x: 1 2 3\ny: 4 6 9", {"x": "x", "y": "y"}),
    ],
)
def test_a_layout_fills_in_the_methods_inputs(student, page, method, text, picks):
    student.go(page, method=method).set("Data", "My own data").set("Or paste your data", text)
    assert {each.name: student.problem.picks.get(each.name) for each in student.problem.inputs}.items() >= picks.items()
    assert not student.errors


def test_an_empty_grid_can_be_given_any_layout(student):
    student.go("data").press("Open an empty grid")
    for layout in LAYOUTS:
        assert student.set("Layout of your table", layout).visit.own.layout == layout
