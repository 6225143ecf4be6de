"""Pasted homework gives the number that a person would get from it."""

import json

import pytest

import engine
from engine.__main__ import main
from engine.examples import DATA, all_examples
from engine.intake import suggested_columns, wanted_by
from engine.reading.outcome import Reader
from tests.reading.homework import IN_DOUBT, OFTEN, ONE_SHORT, OTHERS


def read(method, text, overrides=()):
    return Reader(text.encode()).read(dict(overrides), wanted_by(engine.methods()[method]))


def assert_solves_to(method, outcome, expected):
    assert outcome.question is None and outcome.report.doubts == [] and outcome.refusal == ""
    values = engine.solve(method, outcome.table, **suggested_columns(engine.methods()[method], outcome.roles)).values
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("method", "text", "expected"), OFTEN + OTHERS)
def test_a_clear_paste_is_solved_without_a_question(method, text, expected):
    assert_solves_to(method, read(method, text), expected)


@pytest.mark.parametrize(("method", "text", "label", "expected"), IN_DOUBT)
def test_a_paste_in_doubt_offers_the_right_table_and_its_override_selects_it(method, text, label, expected):
    (candidate,) = [each for each in read(method, text).question.candidates if each.label == label]
    outcome = read(method, text, candidate.overrides)
    assert outcome.table.equals(candidate.table)
    assert_solves_to(method, outcome, expected)


@pytest.mark.parametrize("method", ["signed-rank", "t-test", "pearson", "linear-model"])
@pytest.mark.parametrize("text", ONE_SHORT)
def test_lines_of_unequal_length_are_not_paired(method, text):
    assert "6 values against 5" in read(method, text).refusal


def test_an_override_pairs_them_all_the_same():
    outcome = read("signed-rank", ONE_SHORT[0], {"layout": "paired"})
    assert len(outcome.table) == 6 and "6 values against 5" in outcome.report.doubts[0].text


def test_the_lectures_tables_raise_no_question():
    assert [path.name for path in DATA.glob("*.csv") if engine.read_table(path).attrs["warnings"]] == []
    uses = {(each.table, each.method) for each in all_examples() if each.table and not each.obtain}
    outcomes = {(name, method): read(method, (DATA / name).read_text("utf-8")) for name, method in uses}
    assert [use for use, outcome in outcomes.items() if outcome.question or outcome.refusal] == []


def test_the_shell_shapes_a_table_for_the_method_and_names_the_override(tmp_path, capsys):
    (path := tmp_path / "paste.txt").write_text("12 15 17 14\n20 22 19 24\n14 13 18 16")
    assert main(["oneway-anova", str(path), "--json"]) == 0
    assert "layout=wide" in capsys.readouterr().err
    assert main(["oneway-anova", str(path), "--json", "--read", "layout=rows"]) == 0
    printed = capsys.readouterr()
    assert "Warning" not in printed.err and json.loads(printed.out)["statistic"] == pytest.approx(11.59, abs=0.005)


def test_the_shell_leaves_a_table_that_has_the_named_columns_as_it_is(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("x,f\n0,5\n1,12\n2,18")
    assert main(["summary", str(path), "x=x", "--json"]) == 0
    printed = capsys.readouterr()
    assert printed.err == "" and json.loads(printed.out)["n"] == 3


@pytest.mark.parametrize(
    ("text", "rows", "says"),
    [
        ("A: 12 15 17\nB: 20 22 19\nUse alpha = 0.05", 6, "“Use alpha = 0.05”"),
        ("A: 5.2 ± 1.1 (n = 10)\nB: 6.1 ± 1.3 (n = 12)", 2, "after ± was read as the standard deviation"),
        ("A: n = 10, mean = 5.2, sd = 1.1\nB: n = 12, mean = 6.1, sd = 1.3\nα = 0.01", 2, "“α = 0.01”"),
    ],
)
def test_what_is_left_out_or_assumed_is_said(text, rows, says):
    outcome = read("oneway-anova", text)
    assert len(outcome.table) == rows and says in outcome.report.doubts[0].text
