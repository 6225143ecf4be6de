"""Spreadsheets, the files of statistical packages, and the limits."""

import gzip
import io
import json
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pyreadstat
import pytest
import rdata

from engine import InputError, read_table

REFERENCE = Path(__file__).resolve().parents[3] / "shared" / "reference"
PUBLISHED = REFERENCE / "files.jsonl"


def saved(book):
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def ods(rows):
    content = (
        '<office:document-content xmlns:office="o" xmlns:table="t" xmlns:text="x"><office:body><office:spreadsheet>'
        f'<table:table table:name="One">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def ods_row(value, repeat=1):
    cell = f'<table:table-cell office:value-type="float" office:value="{value}"/>'
    return f'<table:table-row table:number-rows-repeated="{repeat}">{cell}</table:table-row>'


def test_the_sheet_with_data_is_read_unless_another_is_chosen():
    content = saved(workbook(Notes=[["Read me"]], Data=[["x"], [1.234], [987]], More=[["z"], ["1,5"], [2.5]]))
    table = read_table(content)
    assert table.to_dict("list") == {"x": [1.234, 987]}
    assert table.attrs == {"notes": ["This is the sheet “Data”. The file also has “Notes”, “More”."], "warnings": []}
    assert read_table(content, sheet="More")["z"].tolist() == read_table(content, sheet="3")["z"].tolist() == [1.5, 2.5]
    with pytest.raises(InputError, match="no sheet “Other”"):
        read_table(content, sheet="Other")


def test_a_merged_label_belongs_to_each_of_its_rows():
    book = workbook(Data=[[], [None, "g", "y"], [None, "a", 1], [None, None, 2], [None, "b", 0.1 + 0.2]])
    book["Data"].merge_cells("B3:B4")
    assert read_table(saved(book)).to_dict("list") == {"g": ["a", "a", "b"], "y": [1, 2, 0.3]}


def test_ods():
    assert read_table(ods(ods_row(1.5) + ods_row(2, repeat=2)))["value"].tolist() == [1.5, 2, 2]


@pytest.mark.parametrize("write", [pyreadstat.write_sav, pyreadstat.write_dta])
def test_spss_and_stata_keep_value_labels_in_order(write, tmp_path):
    frame = pd.DataFrame({"dose": [2, 1, 2], "y": [1.1, None, 3.3]})
    write(frame, str(tmp_path / "t"), variable_value_labels={"dose": {1: "low", 2: "high"}})
    table = read_table(tmp_path / "t")
    assert table["dose"].tolist() == ["high", "low", "high"]
    assert table["dose"].cat.ordered and list(table["dose"].cat.categories) == ["low", "high"]
    assert table["y"].dropna().tolist() == [1.1, 3.3]


def test_statas_single_precision_gives_the_typed_digits():
    pd.DataFrame({"y": [1.1, 2.3]}, dtype="float32").to_stata(buffer := io.BytesIO(), write_index=False)
    assert read_table(buffer.getvalue())["y"].tolist() == [1.1, 2.3]


def test_r_files_keep_row_names_and_level_order(tmp_path):
    frame = pd.DataFrame({"g": pd.Categorical(["b", "a"], ["b", "a"]), "y": [1.5, 2.5]})
    frame.index = pd.Index(["Brno", "Zlín"], dtype=object)
    rdata.write_rds(tmp_path / "t.rds", frame)
    rdata.write_rda(tmp_path / "t.rda", {"first": frame[["y"]], "second": frame})
    for table in (read_table(tmp_path / "t.rds"), read_table(tmp_path / "t.rda", sheet="second")):
        assert table.to_dict("list") == {"row": ["Brno", "Zlín"], "g": ["b", "a"], "y": [1.5, 2.5]}
        assert list(table["g"].cat.categories) == ["b", "a"]


def far_cell(place):
    book = workbook(Data=[["x"], [1]])
    book["Data"][place] = 1
    return saved(book)


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        (lambda: b"1" * (25 * 2**20 + 1), "25 MB"),
        (lambda: zipped({"xl/big.xml": bytes(101 * 2**20)}), "100 MB"),
        (lambda: gzip.compress(bytes(101 * 2**20), 1), "100 MB"),
        (lambda: b"x,y\n" + b"1,2\n" * 200_001, "200,000"),
        (lambda: b"1, " * 200_001, "200,000"),
        (lambda: b",".join(b"x%d" % i for i in range(501)) + b"\n" + b",".join([b"1"] * 501), "500"),
        (lambda: far_cell("XFD1048576"), "200,000"),
        (lambda: far_cell("XFD9"), "500"),
        (lambda: ods(ods_row(1, repeat=10**6)), "200,000"),
    ],
)
def test_past_a_limit_the_refusal_names_it(content, limit):
    with pytest.raises(InputError, match=f"limit of {limit}"):
        read_table(content())


def test_at_the_limits_a_table_is_read():
    assert read_table(b"x\n" + b"1\n" * 200_000).shape == (200_000, 1)
    assert read_table(b",".join(b"x%d" % i for i in range(500)) + b"\n" + b",".join([b"1"] * 500)).shape == (1, 500)


@pytest.mark.skipif(not PUBLISHED.exists(), reason="the published files are not part of the repository")
def test_files_as_teachers_published_them():
    for case in map(json.loads, PUBLISHED.read_text("utf-8").splitlines()):
        table = read_table(REFERENCE / case["file"])
        assert len(table) == case["rows"], case["file"]
        assert pytest.approx(case["column_sum"], rel=1e-7) in table.select_dtypes("number").sum().tolist(), case["file"]
        assert case.get("keeps", "") in table.to_csv(), case["file"]


def test_hidden_rows_are_asked_about_and_a_hidden_sheet_is_not_opened():
    book = workbook(Old=[["x"], [7], [8], [9]], Data=[["g", "y", "z"], ["a", 1, 5], ["b", 2, 3], ["a", 4, 9]])
    book["Old"].sheet_state, book.active = "hidden", 1
    book["Data"].row_dimensions[3].hidden = book["Data"].column_dimensions["C"].hidden = True
    table = read_table(saved(book))
    assert table["y"].tolist() == [1, 2, 4] and "hidden=drop" in table.attrs["warnings"][0]
    assert sum("Hidden" in note for note in table.attrs["notes"]) == 2
    assert read_table(saved(book), hidden="drop")["y"].tolist() == [1, 4]


def test_ods_tells_its_error_cells_and_hidden_rows():
    failed = '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value="">'
    rows = ods_row(1.5) + f"<table:table-row>{failed}<text:p>#DIV/0!</text:p></table:table-cell></table:table-row>"
    rows += ods_row(7).replace("<table:table-row", '<table:table-row table:visibility="filter"') + ods_row(2.5)
    table = read_table(ods(rows), hidden="drop")
    assert table["value"].fillna(0).tolist() == [1.5, 0, 2.5] and "“#DIV/0!” in row 2" in table.attrs["warnings"][0]


def test_a_formula_without_a_saved_result_is_pointed_out():
    table = read_table(saved(workbook(Data=[["x", "y"], [1, 2], [3, "=A3*2"], [5, 9]])))
    assert "1 formula with no saved result" in table.attrs["warnings"][0]


def test_either_of_two_tables_side_by_side_can_be_read():
    rows = [["g", "y", None, "u", "v"], ["a", 1, None, 7, 8], ["b", 2, None, 9, 5], ["a", 4], ["b", 9], ["a", 3]]
    content = saved(workbook(Data=rows))
    assert list(table := read_table(content)) == ["g", "y"] and "columns=4-5" in table.attrs["warnings"][0]
    assert read_table(content, columns="4-5").to_dict("list") == {"u": [7, 9], "v": [8, 5]}


def test_spss_names_the_codes_that_it_declares_missing(tmp_path):
    pyreadstat.write_sav(pd.DataFrame({"age": [21, 999, 34]}), str(tmp_path / "t"), missing_ranges={"age": [999]})
    table = read_table(tmp_path / "t")
    assert table["age"].mean() == 27.5 and "declares “999” as missing" in table.attrs["notes"][1]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_table_far_past_the_limit_is_not_read_to_its_end(encoding):
    file = io.BytesIO(('"x","y"\n' + '"a",2\n' * 4_000_000).encode(encoding))
    with pytest.raises(InputError, match="limit of 200,000"):
        read_table(file)
    assert file.tell() < len(file.getvalue()) / 10
