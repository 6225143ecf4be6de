"""Read a table from whatever holds it."""

import pandas as pd

from ..errors import InputError
from .columns import point_out_case
from .outcome import Reader
from .source import Source, content_of
from .wanted import Wanted


def read_table(source: Source, /, **overrides: str) -> pd.DataFrame:
    """Read a table from a path, bytes or an open file; pasted text comes as bytes or in a `StringIO`.

    `attrs["notes"]` says what was detected and `attrs["warnings"]` what is in doubt, with the override that settles
    it. docs/data.md lists the overrides.
    """
    outcome = Reader(content_of(source)).likeliest(overrides, Wanted())
    if outcome.table is None:
        raise InputError(outcome.refusal)
    point_out_case(outcome.table, outcome.report)
    outcome.table.attrs = {"notes": outcome.notes, "warnings": [str(doubt) for doubt in outcome.report.doubts]}
    return outcome.table
