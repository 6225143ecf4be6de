"""What every format says and decides in the same way."""

from ..worked.blocks import Table
from ..worked.text import counted, runs

PARAGRAPH_LEADS = {"note": "Note", "warning": "Warning"}


def numeric_columns(table: Table) -> list[bool]:
    """Which columns are set flush right."""
    return [any(row[at].is_number for row in table.rows) for at in range(len(table.headings))]


def omitted_rows(table: Table) -> str:
    return f"{counted(table.omitted, 'row')} not shown." if table.omitted else ""


def plain(prose: str) -> str:
    """Without its markup, for places that show none."""
    return "".join(run.content for run in runs(prose))
