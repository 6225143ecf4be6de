"""Tables as CSV in which no text can open as a spreadsheet formula."""

import re

import pandas as pd

# A spreadsheet that splits at semicolons or tabs ignores our quotes, and starts a new cell there.
_FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""")
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")


def table_csv(frame: pd.DataFrame) -> str:
    """Numbers are unrounded. Text that a spreadsheet would evaluate gets a leading apostrophe."""
    safe = pd.DataFrame({at: _column(frame.iloc[:, at]) for at in range(frame.shape[1])})
    return safe.to_csv(index=False, header=[inert(str(name)) for name in frame.columns], lineterminator="\r\n")


def _column(column: pd.Series) -> pd.Series:
    if not pd.api.types.is_numeric_dtype(column):
        return column.astype(object).map(lambda cell: inert(cell) if isinstance(cell, str) else cell)
    whole = pd.api.types.is_float_dtype(column) and ((column % 1 == 0) & (column.abs() < 2**53)).all()
    return column.astype("int64") if whole else column


def inert(text: str) -> str:
    return text if _NUMBER.fullmatch(text) else _FORMULA_START.sub(r"\1'", text)
