"""Read a comma-separated file."""

import io
import os
from pathlib import Path
from typing import IO

import pandas as pd

from ..errors import InputError


def read_table(source: str | os.PathLike[str] | bytes | IO[bytes]) -> pd.DataFrame:
    """Read a table from a path, bytes or an open file."""
    if isinstance(source, str | os.PathLike):
        source = Path(source).read_bytes()
    content = source if isinstance(source, bytes) else source.read()
    try:
        return pd.read_csv(io.BytesIO(content), keep_default_na=False, na_values=["", "NA"], float_precision="round_trip")
    except ValueError as error:
        raise InputError("This file is not a table. Save it as CSV and try again.") from error
