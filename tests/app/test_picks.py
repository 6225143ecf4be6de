import pandas as pd
import pytest

from engine.declaration import Groups, NumberColumns, Numbers
from engine.linear import Formula
from ui.visit import terms
from ui.visit.picks import first_picks, translated

TABLE = pd.DataFrame(
    {
        "id": [1, 2, 3, 4],
        "name": list("pqrs"),
        "dose (mg)": [5, 5, 10, 10],
        "sex": list("fmfm"),
        "age": [31, 45, 28, 52],
        "pulse": [61, 70, 66, 80],
    }
)
X, Y, GROUP = Numbers("x", "x"), Numbers("y", "y"), Groups("group", "group")


@pytest.mark.parametrize(
    ("inputs", "earlier", "expected"),
    [
        ([Y, GROUP], {}, {"y": "pulse", "group": "sex"}),
        ([Y, X], {}, {"y": "pulse", "x": "dose (mg)"}),
        ([Y, X], {"y": "age", "x": "age"}, {"y": "age", "x": "dose (mg)"}),
        ([Y], {"y": "sex"}, {"y": "pulse"}),
        ([Y], {"y": "gone"}, {"y": "pulse"}),
        ([X, Numbers("y", "y", optional=True)], {}, {"x": "pulse", "y": None}),
        ([NumberColumns("columns", "columns")], {}, {"columns": ["dose (mg)", "age", "pulse"]}),
        ([Formula()], {}, {"formula": "pulse ~ `dose (mg)` + age"}),
        ([Formula(all_factors=True)], {}, {"formula": "pulse ~ `dose (mg)` + sex"}),
    ],
)
def test_first_picks_skip_row_names_and_never_repeat_a_column(inputs, earlier, expected):
    assert first_picks(inputs, TABLE, {}, earlier) == expected


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ({"y": "pulse", "x": "dose (mg)"}, {"formula": "pulse ~ `dose (mg)`"}),
        ({"y": "pulse", "group": "dose (mg)"}, {"formula": "pulse ~ factor(`dose (mg)`)", "a": "dose (mg)"}),
        ({"formula": "pulse ~ age"}, {"y": "pulse", "x": "age"}),
        ({"formula": "pulse ~ sex"}, {"y": "pulse", "group": "sex"}),
        ({"formula": "log(pulse) ~ age"}, {}),
        ({"formula": "pulse ~ age + sex"}, {"y": "pulse", "x": "age", "group": "sex"}),
        ({"formula": "pulse ~ age * sex"}, {}),
    ],
)
def test_a_model_is_translated_only_where_it_stays_the_same_model(model, expected):
    assert translated(model, TABLE) == expected


def test_the_builder_keeps_terms_whole():
    formula = "log(y + 1) ~ `a+b` + I(x + z) + a * b - 1"
    assert terms.split(formula) == ("log(y + 1)", ["`a+b`", "I(x + z)", "a * b - 1"])
    assert terms.joined(*terms.split(formula)) == formula
