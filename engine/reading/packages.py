"""Data files of SPSS, Stata and R."""

import bz2
import gzip
import io
import lzma
import re
import warnings
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from .columns import labels
from .decoding import clean
from .framing import ROW_NAMES, unique_names
from .limits import MAX_ROWS, MAX_UNPACKED_BYTES, check_shape, check_unpacked
from .report import Report, listed
from .workbooks import announce_sheet, chosen_sheet, refusing_damage

_R_WORKSPACE = re.compile(rb"RD[XAB][23]\n")
_R_OBJECT = re.compile(rb"X\n\x00{3}[\x02\x03]|A\n[23]\n\d{6}\n")
_STATA = re.compile(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01[\x00\x01]")
_PACKED: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh91AY": bz2, b"\xfd7zXZ\0": lzma}


def unpacked(content: bytes) -> bytes:
    """R compresses its files; a compressed CSV comes for free."""
    for mark, module in _PACKED.items():
        if content.startswith(mark):
            with refusing_damage("a compressed file"), module.open(io.BytesIO(content)) as file:
                content = file.read(MAX_UNPACKED_BYTES + 1)
            check_unpacked(len(content))
            break
    return content


def package_table(content: bytes, sheet: str | None, report: Report) -> pd.DataFrame | None:
    """The table of a statistical package's file; None if the content is no such file."""
    if content.startswith((b"$FL2", b"$FL3")):
        kind = "an SPSS file"
    elif _STATA.match(content):
        kind = "a Stata file"
    elif _R_WORKSPACE.match(content) or _R_OBJECT.match(content):
        kind = "an R data file"
    else:
        return None
    report.note(f"This is {kind}.")
    with refusing_damage(kind), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        table = _from_r(content, sheet, report) if kind == "an R data file" else _from_readstat(content, report)
        check_shape(*table.shape)
        if table.empty:
            raise InputError("The file holds a table with no rows. Choose a file with data in it.")
        names = unique_names((clean(str(name)).strip() for name in table.columns), report)
        return pd.DataFrame({name: _plain_column(table.iloc[:, index]) for index, name in enumerate(names)})


def _from_readstat(content: bytes, report: Report) -> pd.DataFrame:
    import pyreadstat

    read: Any = pyreadstat.read_sav if content.startswith(b"$FL") else pyreadstat.read_dta
    _, about = read(io.BytesIO(content), metadataonly=True)
    check_shape(about.number_rows or 0, about.number_columns)
    table, about = read(io.BytesIO(content), row_limit=MAX_ROWS + 1)
    labelled = []
    for name, names in about.variable_value_labels.items():
        # A scale with only its ends labelled stays numeric.
        if table[name].dropna().isin(list(names)).all() and len(set(names.values())) == len(names):
            table[name] = pd.Categorical(table[name].map(names), [names[code] for code in sorted(names, key=_by_code)])
            labelled.append(name)
    if labelled:
        report.note(f"The codes of {listed(labelled)} were replaced by their labels, in the order of the codes.")
    for name, storage in about.readstat_variable_types.items():
        if storage == "float" and pd.api.types.is_float_dtype(
            table[name]
        ):  # single precision: recover the typed digits
            table[name] = [float(str(value)) for value in table[name].to_numpy(np.float32)]
    return table


def _by_code(code: float | str) -> tuple[bool, float | str]:
    return isinstance(code, str), code


def _from_r(content: bytes, sheet: str | None, report: Report) -> pd.DataFrame:
    import rdata

    workspace = bool(_R_WORKSPACE.match(content))
    node = rdata.parser.parse_data(content, extension=".rda" if workspace else ".rds").object
    objects = {} if workspace else {"value": _converted(node)}
    while workspace and node.tag is not None:  # a linked list of named objects
        objects[str(_converted(node.tag))] = _converted(node.value[0])
        node = node.value[1]
    tables = {name: table for name, value in objects.items() if (table := _as_table(name, value)) is not None}
    if not tables:
        raise InputError("This R file holds no data frame, matrix or vector. Save one with save() or write.csv().")
    report.sheets = list(tables)
    name = chosen_sheet(report.sheets, sheet)
    if workspace:
        announce_sheet(name, report, "object")
    table = tables[name]
    row_names = [str(label) for label in table.index]
    if not isinstance(table.index, pd.RangeIndex) and row_names != [str(row + 1) for row in range(len(table))]:
        table.insert(0, ROW_NAMES, row_names, allow_duplicates=True)
    return table


def _converted(node: Any) -> Any:
    """None for what the library cannot convert, such as some functions, so that the tables beside it still open."""
    from rdata.conversion import DEFAULT_CLASS_MAP, SimpleConverter

    dates = {"Date": lambda days, _: pd.to_datetime(np.asarray(days, dtype=float), unit="D").strftime("%Y-%m-%d")}
    classes: Any = {**DEFAULT_CLASS_MAP, **dates}
    for encoding in ("utf-8", "cp1252"):
        with suppress(Exception):
            return SimpleConverter(classes, default_encoding=encoding).convert(node)
    return None


def _as_table(name: str, value: Any) -> pd.DataFrame | None:
    if isinstance(value, pd.DataFrame):
        return value
    if isinstance(value, pd.Series):  # a time series
        return pd.DataFrame({"time": value.index.astype(float), name: value.to_numpy()})
    if getattr(value, "ndim", 0) not in (1, 2):
        return None
    if hasattr(value, "to_pandas"):  # it has dimnames
        return pd.DataFrame(value.to_pandas() if value.ndim == 2 else {name: value.to_pandas()})
    return pd.DataFrame({name: value} if value.ndim == 1 else {f"column {i}": v for i, v in enumerate(value.T, 1)})


def _plain_column(column: pd.Series) -> pd.Series:
    """Numbers, text or an ordered Categorical of text, as from any other file."""
    column = column.reset_index(drop=True)
    if pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column):
        values = column.to_numpy(dtype=float, na_value=np.nan)
        whole = np.all(np.abs(values) < 1e15) and np.all(values == np.round(values))
        return pd.Series(values.astype(np.int64) if whole else values)
    text = labels(["" if pd.isna(cell) else clean(str(cell)).strip() for cell in column.tolist()], {""})
    if not isinstance(column.dtype, pd.CategoricalDtype):
        return text
    present = set(text.dropna())
    levels = dict.fromkeys(" ".join(clean(str(level)).split()) for level in column.cat.categories)
    return text.astype(pd.CategoricalDtype([level for level in levels if level in present], ordered=True))
