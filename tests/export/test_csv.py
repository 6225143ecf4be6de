import csv
import io

import pandas as pd
import pytest

from engine.export.csv import table_csv


def cells(frame, delimiter=","):
    return list(csv.reader(io.StringIO(table_csv(frame), newline=""), delimiter=delimiter))


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "-1+1"])
@pytest.mark.parametrize("dtype", ["str", "object", "category"])
def test_text_cannot_open_as_a_formula(text, dtype):
    assert cells(pd.DataFrame({text: pd.Series([text], dtype=dtype)})) == [["'" + text], ["'" + text]]


def test_nor_where_semicolons_separate_the_cells():
    assert cells(pd.DataFrame({"a": ["b;=1+1"]}), delimiter=";")[1] == ["b", "'=1+1"]


def test_numbers_stay_unrounded_numbers():
    frame = pd.DataFrame([[-1 / 3, 4.0, "-2", None], [0.1, -5.0, "a", 2.5]], columns=["x", "x", "level", ""])
    assert cells(frame) == [["x", "x", "level", ""], [repr(-1 / 3), "4", "-2", ""], ["0.1", "-5", "a", "2.5"]]
