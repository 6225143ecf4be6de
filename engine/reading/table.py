"""Read a table from whatever holds it."""

from collections.abc import Mapping

import pandas as pd

from ..errors import InputError
from .outcome import Reader
from .overrides import Overrides
from .report import Report
from .source import Source, content_of
from .wanted import Wanted
from .written import written_table


def read_table(source: Source, /, **overrides: str) -> pd.DataFrame:
    """Read a table from a path, bytes or an open file; pasted text comes as bytes or in a `StringIO`.

    `attrs["notes"]` says what was detected and `attrs["warnings"]` what is in doubt, with the override that settles
    it. docs/data.md lists the overrides.
    """
    outcome = Reader(content_of(source)).likeliest(overrides, Wanted())
    if outcome.table is None:
        raise InputError(outcome.refusal)
    outcome.table.attrs = {"notes": outcome.report.notes, "warnings": [str(doubt) for doubt in outcome.report.doubts]}
    return outcome.table


def read_reported(content: bytes, given: Mapping[str, str], report: Report) -> pd.DataFrame:
    return written_table(content, Overrides.parse(given), report)
