"""Expected values by hand."""

import math

import pytest

from engine import InputError, read_table
from engine.changes import AsLevels, AsNumbers, Derive, DropRows, KeepLevels, KeepWhere, Rename
from engine.tables.typing_in import as_text, retyped

TABLE = read_table(b"g,before,after,z\nb,1.1,1.3,1\na,0.7,0.9,4O\nc,2,,3\n")


def test_derived_differences_tie_as_typed():
    first, second, third = Derive("d", "after - before").apply(TABLE)["d"]
    assert first == second == 0.2 and math.isnan(third)
    assert Derive("d", "before^2").apply(TABLE)["d"].tolist() == [1.21, 0.49, 4]
    assert Derive("d", "log(before)").apply(TABLE)["d"][2] == pytest.approx(0.6931471805599453)
    assert "d" not in TABLE


def test_levels_are_ordered_relabelled_and_merged():
    column = AsLevels("g", (("c", "control"), ("a", "treated"), ("b", "treated"))).apply(TABLE)["g"]
    assert column.tolist() == ["treated", "treated", "control"]
    assert column.cat.ordered and list(column.cat.categories) == ["control", "treated"]


def test_types_and_names():
    assert AsNumbers("z").apply(TABLE)["z"].fillna(0).tolist() == [1, 0, 3]
    assert list(AsLevels("before").apply(TABLE)["before"].cat.categories) == ["0.7", "1.1", "2"]
    assert Rename("g", "diet").apply(TABLE).columns[0] == "diet"


@pytest.mark.parametrize(
    ("change", "kept"),
    [
        (KeepLevels("g", ("a", "c")), ["a", "c"]),
        (KeepWhere("before", "≥", "1,1"), ["b", "c"]),
        (KeepWhere("after", "≠", "0.9"), ["b"]),
        (DropRows("2"), ["b", "c"]),
        (DropRows("1 – 2"), ["c"]),
    ],
)
def test_rows_are_kept_and_numbered_afresh(change, kept):
    assert change.apply(TABLE)["g"].to_dict() == dict(enumerate(kept))


@pytest.mark.parametrize(
    ("change", "says"),
    [
        (Derive("d", "log(before - 1)"), "row 2"),
        (Derive("d", "z * 2"), "4O"),
        (Derive("d", "print(before)"), "not allowed"),
        (Derive("g", "before"), "already"),
        (DropRows("4"), "from 1 to 3"),
        (DropRows("1-3"), "no rows"),
        (KeepWhere("before", "<", "1,234"), "not a clear number"),
        (AsNumbers("g"), "no numbers"),
        (Rename("absent", "x"), "no column"),
    ],
)
def test_refusals(change, says):
    with pytest.raises(InputError, match=says):
        change.apply(TABLE)


def test_the_grid_takes_decimal_commas_and_a_corrected_cell():
    cells = as_text(TABLE)
    cells.loc[1, ["before", "z"]] = ["5,3", "40"]
    table = retyped(cells, TABLE)
    assert table["before"].tolist() == [1.1, 5.3, 2] and table["z"].tolist() == [1, 40, 3]
