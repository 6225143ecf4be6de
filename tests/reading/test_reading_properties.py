"""Tables come back from every dialect, and nothing else crashes the reader."""

import contextlib
import csv
import io
from decimal import Decimal

import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from engine import InputError, methods, read_table
from engine.intake import wanted_by
from engine.reading.layouts import LAYOUTS
from engine.reading.layouts.likely import likely_layouts
from engine.reading.outcome import Reader
from engine.reading.wanted import Wanted

NAMES = ["weight", "Délka", "dose (mg)", "x1", "reaction time", "a, b", "y"]
LABELS = ["None", "null", "low", "très haut", "A", "Group 1", 'the "old"', "u; v"]
# Never three decimals: 1,234 is ambiguous, and has tests of its own.
NUMBERS = st.sampled_from([0, 1, 2, 4]).flatmap(
    lambda places: st.integers(-(10**7), 10**7).map(lambda digits: Decimal(digits).scaleb(-places))
)


@st.composite
def tables(draw):
    rows = draw(st.integers(3, 8))
    names = draw(st.lists(st.sampled_from(NAMES), min_size=2, max_size=4, unique=True))
    kinds = [NUMBERS] + [draw(st.sampled_from([NUMBERS, st.sampled_from(LABELS)])) for _ in names[1:]]
    kinds = draw(st.permutations(kinds))
    return {name: draw(st.lists(kind, min_size=rows, max_size=rows)) for name, kind in zip(names, kinds, strict=True)}


def as_floats(table):
    return {name: [cell if isinstance(cell, str) else float(cell) for cell in cells] for name, cells in table.items()}


@given(
    table=tables(),
    separator=st.sampled_from(",;\t| "),
    decimal=st.sampled_from(".,"),
    thousands=st.sampled_from(["", "\xa0", "'"]),
    minus=st.sampled_from("-−"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    title=st.sampled_from(["", "Results of the trial\n\n"]),
)
def test_tables_round_trip(table, separator, decimal, thousands, minus, quoting, newline, encoding, title):
    marks = str.maketrans({",": thousands, ".": decimal, "-": minus})
    rows = [
        [cell if isinstance(cell, str) else f"{cell:,f}".translate(marks) for cell in row]
        for row in zip(*table.values(), strict=True)
    ]
    csv.writer(text := io.StringIO(), delimiter=separator, quoting=quoting, lineterminator=newline).writerows(
        [table, *rows]
    )
    assert read_table((title + text.getvalue()).encode(encoding)).to_dict("list") == as_floats(table)


@given(
    groups=st.lists(st.lists(NUMBERS, min_size=2, max_size=5), min_size=2, max_size=4),
    style=st.sampled_from([(", ", "."), ("; ", ","), (";", "."), (" ", ","), (" ", "."), ("\t", ","), (", ", ",")]),
)
def test_lists_and_groups_round_trip(groups, style):
    between, decimal = style
    lines = [between.join(f"{value:f}".replace(".", decimal) for value in group) for group in groups]
    assert read_table(lines[0].encode())["value"].tolist() == [float(value) for value in groups[0]]
    table = read_table("\n".join(f"G{index}: {line}" for index, line in enumerate(lines)).encode())
    expected = [[f"G{index}", float(value)] for index, group in enumerate(groups) for value in group]
    assert table.to_numpy().tolist() == expected


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=5))
def test_floats_are_correctly_rounded(values):
    assert read_table("\n".join(["x", *map(repr, values)]).encode())["x"].tolist() == values


MARKS = [b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"$FL2", b"<stata_dta>", b"RDX3\n", b"\x1f\x8b", b"\xff\xfe"]
PIECES = [
    *'\n\n\n,,;;\t  |":=-.()[]#',
    "1",
    "2",
    "30",
    "4,5",
    "1.234",
    "1e999",
    "a",
    "B",
    "é",
    "NA",
    "n",
    "mean",
    "sd",
    "Total",
    "---",
]
WANTED = list(dict.fromkeys(map(wanted_by, methods().values())))
OVERRIDES = {
    "separator": st.sampled_from(["comma", "tab", "space", "single-space", "aligned", "none"]),
    "form": st.sampled_from(["table", "list", "groups"]),
    **{name: st.sampled_from("012") for name in ("skip", "header", "footer")},
}


def assert_table_or_refusal(content, **overrides):
    with contextlib.suppress(InputError):
        table = read_table(content, **overrides)
        assert isinstance(table, pd.DataFrame) and not table.empty and table.columns.is_unique
        assert set(likely_layouts(table)) <= set(LAYOUTS)
        reader = Reader(content)
        outcomes = [reader.likeliest(overrides | {"layout": layout}, Wanted()) for layout in LAYOUTS]
        for outcome in outcomes + [reader.read(overrides, wanted) for wanted in WANTED]:
            assert outcome.refusal or outcome.table.columns.is_unique


@given(st.sampled_from(MARKS), st.binary(max_size=200))
def test_any_bytes_give_a_table_or_a_refusal(mark, rest):
    assert_table_or_refusal(mark + rest)


@given(st.lists(st.sampled_from(PIECES), max_size=40), st.just({}) | st.fixed_dictionaries({}, optional=OVERRIDES))
def test_any_text_with_any_overrides_gives_a_table_or_a_refusal(pieces, overrides):
    assert_table_or_refusal("".join(pieces).encode(), **overrides)
