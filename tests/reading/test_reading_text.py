"""Expected tables are what a person sees in the text."""

import io

import pandas as pd
import pytest

from engine import InputError, read_table, solve
from engine.tables.cells import numbers_in

GROUPS = {"g": ["a", "b", "a"], "y": [1.5, 2, -3.25]}
PLAIN = "g,y\na,1.5\nb,2\na,-3.25\n"


def cells(text, /, **overrides):
    table = read_table(text if isinstance(text, bytes) else text.encode(), **overrides)
    assert isinstance(table.index, pd.RangeIndex)
    return table.astype(object).where(table.notna(), None).to_dict("list")


def warnings(text, /, **overrides):
    return " ".join(read_table(text.encode(), **overrides).attrs["warnings"])


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.replace("\n", "\r"),
        "g;y\r\na;1,5\r\nb;2\r\na;−3,25",
        "g\ty\na\t1,5\nb\t2\na\t-3,25",
        "g\ty\na\t\t1,5\nb\t2\na\t\t\t-3,25",
        "g|y\na|1.5\nb|2\na|-3.25",
        "g y\na 1,5\nb 2\na -3,25",
        "g      y\n--  -----\na    1.5\nb      2\na  -3.25",
        'g,y\n a ,"1,5"\nb,"2"\na\xa0,"-3,25"',
        "sep=;\ng;y\na;1.5\nb;2\na;-3.25",
        f"```csv\n{PLAIN}```\n",
        f"Yields of wheat\n\n{PLAIN}\nSource: the yearbook, 1957\n* two plots were lost",
        f"# by hand\n# twice, slowly\n{PLAIN}",
        f"Report,Yields\nExported,2024-01-02\n\n{PLAIN}",
        "Wheat yields in 2020\n\ng y\na 1.5\nb 2\na -3.25\nSource: some year book",
        ";;;\n;g;;y\n;a;;1,5\n;;;\n;b;;2\n;a;;-3,25\n;;;",
        "g,y\n,[t/ha]\na,1.5\nb,2\na,-3.25",
        "g,y\n,-\na,1.5\nb,2\na,-3.25",
        "g,y\n-,-\na,1.5\nb,2\na,-3.25",
        "g,y\na,15e-1\nb,２\na,-3.25",
        "| g | y |\n|---|--:|\n| **a** | 1,5 |\n| b | 2 |\n| a | -3,25 |",
    ],
)
def test_one_table_in_many_forms(text):
    assert cells(text) == GROUPS
    assert warnings(text) == ""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("53, 48, 45", {"value": [53, 48, 45]}),
        ("53,48,45", {"value": [53, 48, 45]}),
        ("53 48 45.", {"value": [53, 48, 45]}),
        ("53, 48, 45,\n55, 63, 51", {"value": [53, 48, 45, 55, 63, 51]}),
        ("5,3; 4,8", {"value": [5.3, 4.8]}),
        ("5,3, 4,8, 5", {"value": [5.3, 4.8, 5]}),
        ("5,3 −4,8", {"value": [5.3, -4.8]}),
        ("x <- c(1.5,2,3)", {"x": [1.5, 2, 3]}),
        ("weight\t1\t2", {"weight": [1, 2]}),
        ("[1] 1.2 3.4 5\n[4] 2 3", {"value": [1.2, 3.4, 5, 2, 3]}),
        ("A: 5.7, 5.5\nB: 4.9", {"group": ["A", "A", "B"], "value": [5.7, 5.5, 4.9]}),
        ("A: 5,7; 5,5\nB: 4,9", {"group": ["A", "A", "B"], "value": [5.7, 5.5, 4.9]}),
        ("Diet 1: 5 6\n8\nDiet 2: 1", {"group": ["Diet 1"] * 3 + ["Diet 2"], "value": [5, 6, 8, 1]}),
        ("A: 1, x\nB: 4, 5", {"group": ["A", "A", "B", "B"], "value": ["1", "x", "4", "5"]}),
        ("A\n1, 2\nB\n4, 5", {"group": ["A", "A", "B", "B"], "value": [1, 2, 4, 5]}),
        ("A – 1, 2\nB – 4, 5", {"group": ["A", "A", "B", "B"], "value": [1, 2, 4, 5]}),
        ("A: 1, 2; B: 4, 5", {"group": ["A", "A", "B", "B"], "value": [1, 2, 4, 5]}),
        ("0,5 mg: 1,2; 2\n1 mg: 3", {"group": ["0,5 mg", "0,5 mg", "1 mg"], "value": [1.2, 2, 3]}),
        ("1, 2, 3 and 4", {"value": [1, 2, 3, 4]}),
        ("(1, 2.5), (3, 4)", {"x": [1, 3], "y": [2.5, 4]}),
        ('"x,y"\n"1,2.5"\n"3,4"', {"x": [1, 3], "y": [2.5, 4]}),
        ("+---+---+\n| x | y |\n+---+---+\n| 1 | 2 |\n+---+---+", {"x": [1], "y": [2]}),
        ("g y\nA 4O\nA 2\nB 3", {"g": ["A", "A", "B"], "y": ["4O", "2", "3"]}),
        ("x\n(1.5)\n2\n3", {"x": ["(1.5)", "2", "3"]}),
        ("time,y\n10:30,5\n11:30,6", {"time": ["10:30", "11:30"], "y": [5, 6]}),
        ("strength\n2,22\n3,54", {"strength": [2.22, 3.54]}),
        ("98,2\n98\n96,3", {"value": [98.2, 98, 96.3]}),
        ("reaction time\n1.5\n2.5", {"reaction time": [1.5, 2.5]}),
        ("x,y\n1,5\n2,7", {"x": [1, 2], "y": [5, 7]}),
        ("x y\n150 200\n160 210", {"x": [150, 160], "y": [200, 210]}),
        ("x;y\n1.234,5;1\xa0000\n2.345;1'200", {"x": [1234.5, 2345], "y": [1000, 1200]}),
        ('x\n"1,234.5"\n"2,345"', {"x": [1234.5, 2345]}),
        ("p\n12%\n15,5 %", {"p": [12, 15.5]}),
        ("A;B\n1,5;2,5\n3,5\n4,5", {"A": [1.5, 3.5, 4.5], "B": [2.5, None, None]}),
        ("A    B\n1.1  2.2\n     5.5", {"A": [1.1, None], "B": [2.2, 5.5]}),
        ("a b c\n1  3\n4 5 6", {"a": [1, 4], "b": [None, 5], "c": [3, 6]}),
        ("Group A  Group B\n1  2\n3  4", {"Group A": [1, 3], "Group B": [2, 4]}),
        ("pea n\nround yellow 315\nround green 108", {"pea": ["round yellow", "round green"], "n": [315, 108]}),
        ('"x" "y"\n"07" 1 2\n"08" 3 4', {"row": ["07", "08"], "x": [1, 3], "y": [2, 4]}),
        ('"","x"\n"1",5\n"2",6', {"row": ["1", "2"], "x": [5, 6]}),
        (";2019;2020\nA;1;2\nB;3;4", {"row": ["A", "B"], "2019": [1, 3], "2020": [2, 4]}),
        ("Brno;7;2\nZlín;3;4", {"column 1": ["Brno", "Zlín"], "column 2": [7, 3], "column 3": [2, 4]}),
        ("id;u;;v\n;A;B;A\n1;2;3;4", {"id": [1], "u / A": [2], "u / B": [3], "v / A": [4]}),
        ("x,x\n1,2\n3,4", {"x": [1, 3], "x (2)": [2, 4]}),
        ("class,n\n(0, 3],14\n(3, 6],16", {"class": ["(0, 3]", "(3, 6]"], "n": [14, 16]}),
        ("id,note\n1,a; b\n2,c; d", {"id": [1, 2], "note": ["a; b", "c; d"]}),
        ("sex,smokes\nm,yes\nf,no\nm,no", {"sex": ["m", "f", "m"], "smokes": ["yes", "no", "no"]}),
        ("g,y\nNone,1\nnull,NA\n-,n/a", {"g": ["None", "null", "-"], "y": [1, None, None]}),
        ("dose,y\nNone,1\n10,2\n20,3", {"dose": ["None", "10", "20"], "y": [1, 2, 3]}),
        ("g,y\na,abc\nb,3\nc,5", {"g": ["a", "b", "c"], "y": ["abc", "3", "5"]}),
        ("x\n0.1234567890123456789\n10²\n3", {"x": ["0.1234567890123456789", "10²", "3"]}),
    ],
)
def test_clear_texts_are_read_without_warning(text, expected):
    assert cells(text) == expected
    assert warnings(text) == ""


@pytest.mark.parametrize(
    ("text", "taken", "override", "other"),
    [
        ("1,5\n2,7", {"value": [1.5, 2.7]}, "separator=comma", {"column 1": [1, 2], "column 2": [5, 7]}),
        ("x\ty\n1,234\ta\n987\tb", {"x": [1234, 987]}, "decimal=comma", {"x": [1.234, 987]}),
        ("x;y\n1.234;5,5\n2.345;6", {"x": [1234, 2345]}, "decimal=point", {"x": [1.234, 2.345]}),
        ("5 4 4\n6 1", {"value": [5, 4, 4, 6, 1]}, "form=table", {"column 1": [5, 6]}),
        ("1 200, 1 350", {"value": [1200, 1350]}, "separator=space", {"value": [1, 200, 1, 350]}),
        ("y\n12\n15\n31\n17\n75", {"y": [12, 15, 31, 17, 75]}, "footer=1", {"y": [12, 15, 31, 17]}),
        ('g,y\na,u\n"a,v\nb,w"\nc,u', {"y": ["u", "v", 'w"', "u"]}, "quotes=enclose", {}),
        ("lot,y\n1.1,3\n1.10,5\n1.2,4", {"lot": ["1.1", "1.10", "1.2"]}, "text=", {"lot": [1.1, 1.1, 1.2]}),
        ("g,y\nnone,3\npartial,5\ntotal,4", {"y": [3, 5, 4]}, "footer=1", {"y": [3, 5]}),
        ("x,y\n1,2\n3,4\n\nu,v\n5,6", {"x": [1, 3]}, "table=2", {"u": [5]}),
        ("y\n1\n2\nabout five cm", {"y": [1, 2]}, "footer=0", {"y": ["1", "2", "about five cm"]}),
        ("Town,2019\nA,1\nB,2", {"2019": [1, 2]}, "header=0", {"column 2": [2019, 1, 2]}),
        ("Times\n53, 48, 45\n55, 63", {"Times": [53, 48, 45, 55, 63]}, "form=table", {}),
        ("g,y\nEU,1\nNA,2", {"g": ["EU", None]}, "missing=", {"g": ["EU", "NA"]}),
        ("1;2;3\n5,5;6,1;7\n5,1;6,6;7,2", {"1": [5.5, 5.1]}, "header=0", {"column 1": [1, 5.5, 5.1]}),
    ],
)
def test_an_ambiguous_text_warns_and_names_the_override(text, taken, override, other):
    assert taken.items() <= cells(text).items()
    assert override in warnings(text)
    name, value = override.split("=")
    assert other.items() <= cells(text, **{name: value}).items()


@pytest.mark.parametrize(
    ("encoding", "word"),
    [
        *((encoding, "Odrůda") for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(("cp1250", word) for word in ("Odrůda", "počet", "měření", "Třída", "Ajdovščina", "Łódź", "žena", "věk")),
        *(("cp1252", word) for word in ("Variété", "Gabès", "Größe", "année", "façon", "année à", "señal", "Kyllä")),
        ("cp1251", "Группа"),
    ],
)
def test_encodings(encoding, word):
    assert cells(f"{word};y\na;1,5\nb;2\n".encode(encoding)) == {word: ["a", "b"], "y": [1.5, 2]}


def test_labels_that_differ_in_case_are_pointed_out():
    assert "“a”, “A” differ only in case" in warnings("g,y\na,1\nA,2")


def test_a_mistyped_cell_is_named_among_decimal_commas():
    table = read_table(b"g;y\na;5,3\na;4O\nb;1,250\n")
    assert table["y"].dtype == "str"
    with pytest.raises(InputError, match="Row 2 of the column “y” holds “4O”"):
        numbers_in(table["y"])
    assert numbers_in(table["y"].drop(1)).tolist() == [5.3, 1.25]


def test_a_column_is_found_in_another_case_if_only_one_matches():
    assert solve("oneway-anova", read_table(PLAIN.upper().encode()), y="y", group="g").values["mean[B]"] == 2
    with pytest.raises(InputError, match="no column “yield”"):
        solve("oneway-anova", read_table(b"g,Yield,YIELD\na,1,2\nb,3,4\na,5,6"), y="yield", group="g")


def test_paths_bytes_and_open_files(tmp_path):
    (path := tmp_path / "t.csv").write_text(PLAIN)
    for source in (path, str(path), io.BytesIO(PLAIN.encode()), io.StringIO(PLAIN)):
        assert read_table(source).to_dict("list") == GROUPS
    with pytest.raises(InputError, match="cannot be opened"):
        read_table(tmp_path / "absent.csv")


@pytest.mark.parametrize(
    ("content", "overrides", "says"),
    [
        (b"", {}, "empty"),
        (b"x,y\n", {}, "no rows of data"),
        (b"x,y\n1,2,5\n2,3\n3,4,5", {}, "Row 1.*more cells than the header"),
        (b"%PDF-1.4", {}, "PDF"),
        (b"PK\x03\x04 cut short", {}, "incomplete"),
        (bytes(range(256)), {}, "neither text nor a spreadsheet"),
        (b"x\n1", {"seperator": ";"}, "Choose from.*separator"),
        (b"x\n1", {"decimal": "dot"}, "point, comma"),
        (b"x\n1", {"skip": "5"}, "only 2 rows"),
        (b"x\n1", {"encoding": "klingon"}, "no encoding"),
        (b"x\n\xe9", {"encoding": "utf-8"}, "not valid utf-8"),
    ],
)
def test_refusals_name_the_cause(content, overrides, says):
    with pytest.raises(InputError, match=says):
        read_table(content, **overrides)


@pytest.mark.parametrize("text", ["x|note\n1|w\n2|u; v\n3|u; v", 'x note\n1 w\n2 "u; v"\n3 "u; v"'])
def test_a_semicolon_within_labels_separates_nothing(text):
    assert read_table(text.encode()).to_dict("list") == {"x": [1, 2, 3], "note": ["w", "u; v", "u; v"]}


@pytest.mark.parametrize(
    ("text", "layout", "says"),
    [
        ("k,y\n1.1,3\n1.1,4\n1.10,5\n1.10,7\n1.2,4", "long", "“1.1”, “1.10” were kept as different labels"),
        ("town,2021,2020\nA,2400,2100\nB,1800,1950\nC,900,3000", "long", "header="),
        ("y\n4\n5\n9\n6\n12\n7.2", "long", "total or a mean"),
        ("g,y\na,1\nb,2\na,5\n\nUpdated,2024", "long", "footer=1"),
        ("a,b\nx,u\ny,v\nx,v\n\nc,d\np,q\nr,s", "long", "table=2"),
        ("g,y\na,1\na,2\nSubtotal,3\nb,4\nb,7\nSubtotal,11\nTotal,14", "long", "totals=keep"),
        ("mouse,old,new\n17,11,12\n4,14,15\n23,12,18", "wide", "first_column=data"),
        ("old,new,tag\n11,12,1\n14,15,2\n12,18,3\n13,13,4", "wide", "“tag” could be an ID"),
        ("sex,yes,Total,no\nf,14,20,6\nm,7,20,13", "contingency", "“Total” could be a total"),
    ],
)
def test_what_may_be_no_data_is_never_taken_silently(text, layout, says):
    assert says in warnings(text, layout=layout)


def test_a_questionnaires_rows_of_questions_and_ids_are_left_out():
    text = 'Q1,Q2\nHow old are you?,Do you smoke?\n{"Id":"Q1"},{"Id":"Q2"}\n21,yes\n34,no\n28,no'
    assert cells(text) == {"Q1": [21, 34, 28], "Q2": ["yes", "no", "no"]} and warnings(text) == ""
