"""Data files of SPSS, Stata and R."""

import io
import re
import warnings
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...tables.scales import codes_of
from ..columns import labels
from ..frame.names import unique_names
from ..limits import MAX_ROWS, check_shape
from ..report import Report
from ..text.decoding import clean
from .failure import refusing_failure
from .labelled import dates, with_labels, without_declared_missing

_R = re.compile(rb"RD[XA][23]\r?\n|X\n\x00{3}[\x02\x03]|A\r?\n[23]\r?\n\d{6}\r?\n")
_STATA = re.compile(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01[\x00\x01]")
# The formats that mark a date, each with its unit in seconds and the day that it counts from.
_DATE_FORMATS = (
    (re.compile(r"[AEJS]?DATE|YMDHMS|MOYR|QYR|WKYR"), 1, "1582-10-14"),
    (re.compile(r"%-?t[cC]"), 0.001, "1960-01-01"),
    (re.compile(r"%-?t?d"), 86_400, "1960-01-01"),
)


def package_table(content: bytes, sheet: str | None, report: Report) -> pd.DataFrame | None:
    """The table of a statistical package's file; None if the content is no such file."""
    if content.startswith((b"$FL2", b"$FL3")):
        kind = "an SPSS file"
    elif _STATA.match(content):
        kind = "a Stata file"
    elif _R.match(content):
        kind = "an R data file"
    else:
        return None
    report.note(f"This is {kind}.", package=kind)
    with refusing_failure(kind), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if _R.match(content):
            from .r_objects import r_table

            columns = r_table(content, sheet, report)
        else:
            columns = _from_readstat(content, report)
        height = max((len(cells) for _, cells in columns), default=0)
        check_shape(height, len(columns))
        if not height:
            raise InputError("The file holds a table with no rows. Choose a file with data in it.")
        names = unique_names((clean(name).strip() for name, _ in columns), report)
        return pd.DataFrame({name: _plain_column(cells) for name, (_, cells) in zip(names, columns, strict=True)})


def _from_readstat(content: bytes, report: Report) -> list[tuple[str, pd.Series]]:
    import pyreadstat

    is_spss = content.startswith(b"$FL")
    read: Any = pyreadstat.read_sav if is_spss else pyreadstat.read_dta
    options: dict[str, Any] = {"row_limit": MAX_ROWS + 1, "disable_datetime_conversion": True, "user_missing": is_spss}
    try:
        _, about = read(io.BytesIO(content), metadataonly=True)
        check_shape(about.number_rows or 0, about.number_columns)
        table, about = read(io.BytesIO(content), **options)
    except (pyreadstat.ReadstatError, UnicodeDecodeError):
        table, about = read(io.BytesIO(content), encoding="latin1", **options)
        report.note("The file's text is not in the encoding that it names, and was read as Western European.")
    columns = []
    for name, cells in table.items():
        if about.readstat_variable_types[name] == "float":  # single precision: recover the typed digits
            cells = pd.Series([float(str(value)) for value in cells.to_numpy(np.float32)])
        spans = [(span["lo"], span["hi"]) for span in about.missing_ranges.get(name, [])]
        cells = without_declared_missing(name, cells, spans, report)
        for pattern, unit, origin in _DATE_FORMATS:
            if pattern.match(about.original_variable_types[name] or "") and pd.api.types.is_numeric_dtype(cells):
                cells = dates(name, cells * unit, origin, report)
        if name in about.variable_value_labels:
            cells = with_labels(name, cells, about.variable_value_labels[name], report)
        columns.append((name, cells))
    return columns


def _plain_column(column: pd.Series) -> pd.Series:
    """Numbers, text or an ordered Categorical of text, as from any other file."""
    column = column.reset_index(drop=True)
    if codes_of(column) is not None:
        return column
    if pd.api.types.is_numeric_dtype(column):
        values = column.to_numpy(dtype=float, na_value=np.nan)
        whole = np.all(np.abs(values) < 1e15) and np.all(values == np.round(values))
        return pd.Series(values.astype(np.int64) if whole else values)
    text = labels(["" if pd.isna(cell) else clean(str(cell)).strip() for cell in column.tolist()], {""})
    if not isinstance(column.dtype, pd.CategoricalDtype):
        return text
    present = set(text.dropna())
    levels = dict.fromkeys(" ".join(clean(str(level)).split()) for level in column.cat.categories)
    return text.astype(pd.CategoricalDtype([level for level in levels if level in present], ordered=True))
