"""Small files that are easy to misread. The values in cases.jsonl are from R; `#2` is the second column."""

import json
import re
from pathlib import Path

import pytest

import engine
from engine import read_table
from engine.intake import wanted_by
from engine.reading.outcome import Reader
from engine.sharing.tables import restored, written
from engine.tables.cells import numbers_in
from engine.tables.typing_in import as_text, retyped

FILES = Path(__file__).parent / "files"
CASES = [json.loads(line) for line in (FILES / "cases.jsonl").read_text("utf-8").splitlines()]
WORKSPACE = FILES / "workspace.RData"


def said(table):
    return " ".join(table.attrs["notes"] + table.attrs["warnings"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_it_gives_the_right_value(case):
    table = read_table(FILES / case["file"], **case["read"])
    options = {
        name: table.columns[int(value[1:]) - 1] if value.startswith("#") else value
        for name, value in case["options"].items()
    }
    values, expected = engine.solve(case["method"], table, **options).values, case.get("expect", {})
    assert {key: values[key] for key in expected} == pytest.approx(expected)
    assert expected or re.search(case["or_says"], " ".join(table.attrs["warnings"]))


def test_a_workspace_offers_its_data_frame_first_and_names_what_is_no_table():
    table = read_table(WORKSPACE)
    assert list(table) == ["g", "y", "m.lo", "m.hi", "wait", "day", "known", "ok", "at"]
    assert table["m.hi"].tolist() == [5, 6, 7, 8] and table["wait"].tolist() == [2, 3, 5, 8]
    assert table["known"].tolist() == ["b", "a", "NA", "b"] and table["day"][1] == "1970-01-02"
    for words in ("no tables: “bytes”, “f”, “e”, “z”", "in weeks", "Row 3 of “day” is no date", "“items” was left out"):
        assert words in said(table)


@pytest.mark.parametrize(
    ("name", "last_row"),
    [
        ("counts", {"sex": "f", "yes": 30, "no": 20, "maybe": 35}),
        ("one", {"die": "2", "count": 1}),
        ("cube", {"a": "q", "b": "v", "c": "y", "count": 8}),
        ("series", {"time": 2020.5, "u": 3, "v": 6}),
    ],
)
def test_rs_tables_and_series(name, last_row):
    assert read_table(WORKSPACE, sheet=name).iloc[-1].to_dict() == last_row


def test_the_margins_of_an_r_table_are_left_out():
    outcome = Reader(WORKSPACE.read_bytes()).read({"sheet": "margins"}, wanted_by(engine.methods()["independence"]))
    assert outcome.table["count"].tolist() == [20, 30, 25, 30, 20, 35] and outcome.question is None


def test_a_labelled_scale_is_categories_and_numbers_also_in_its_exports():
    table = read_table(FILES / "labelled-scale.sav")
    assert engine.solve("frequencies", table, x="pain").values["count[moderate]"] == 4
    for solution in (
        engine.solve("summary", table, x="pain"),
        engine.solve("linear-model", table, formula="pain ~ ward"),
    ):
        assert "moderate" not in solution.r_code()
    assert engine.solve("summary", table, x="pain").values["mean"] == pytest.approx(37 / 12)


def test_an_xls_file_tells_its_errors_merged_labels_and_hidden_parts():
    table = read_table(FILES / "marked.xls", hidden="drop")
    assert table.fillna(0).to_dict("list") == {"diet": ["hay"] * 3 + ["corn"] * 2, "gain": [4, 5, 0, 9, 12]}
    for words in ("“#DIV/0!” in row 3", "1 hidden row", "Hidden in the workbook: the sheet “Secret”"):
        assert words in said(table)


def test_a_labelled_scale_keeps_its_codes_in_a_link_and_in_the_grid():
    table = read_table(FILES / "labelled-scale.sav")
    for kept in (restored(json.loads(json.dumps(written(table)))), retyped(as_text(table), table)):
        assert kept["pain"][0] == "none" and numbers_in(kept["pain"]).sum() == 37
