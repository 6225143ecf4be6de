"""What statistical packages attach to a column: labels for its codes, codes for missing values, and dates."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from ...errors import quoted
from ...tables.levels import label_of
from ...tables.scales import with_level_codes
from ..report import Report, counted, listed
from ..text.decoding import clean


def without_declared_missing(
    name: str, cells: pd.Series, spans: Sequence[tuple[Any, Any]], report: Report
) -> pd.Series:
    is_missing = pd.Series(False, cells.index)
    for low, high in spans:
        is_missing |= cells.eq(low) if low == high else cells.between(low, high)
    if is_missing.any():
        codes = listed(map(label_of, cells[is_missing].unique()))
        report.note(f"In {quoted(name)}, the file declares {codes} as missing: {counted(is_missing.sum(), 'cell')}.")
    return cells.mask(is_missing)


def with_labels(name: str, cells: pd.Series, labels: Mapping[Any, str], report: Report) -> pd.Series:
    """A scale with only some of its codes labelled stays numbers."""
    present = sorted(cells.dropna().unique())
    names = {code: " ".join(clean(labels.get(code, "")).split()) for code in present}
    if not present or not all(names.values()) or len(set(names.values())) < len(names):
        return cells
    labelled = cells.map(names).astype(pd.CategoricalDtype(list(names.values())))
    if not pd.api.types.is_numeric_dtype(cells):
        report.note(f"The codes of {quoted(name)} were replaced by their labels.")
        return labelled
    report.note("Columns with value labels show those labels. A method that needs numbers takes the codes.")
    return with_level_codes(labelled, {label: code for code, label in names.items()})


def dates(name: str, seconds: pd.Series, origin: str, report: Report) -> pd.Series:
    """As text. A number that is no date of the calendar stays a number."""
    start, written, odd = datetime.datetime.fromisoformat(origin), {}, []
    has_times = bool((seconds.dropna() % 86_400 != 0).any())
    for value in seconds.dropna().unique().tolist():
        try:
            moment = start + datetime.timedelta(seconds=value)
            written[value] = moment.isoformat(" ") if has_times else moment.date().isoformat()
        except OverflowError:
            written[value] = label_of(value)
            odd.append(value)
    if odd:
        row = seconds.tolist().index(odd[0]) + 1
        report.note(f"Row {row} of {quoted(name)} is no date of the calendar, and is shown as a number of seconds.")
    return seconds.map(written).astype(object)
