"""Choose among the sheets of a workbook, or the objects of an R workspace."""

from ...errors import InputError, quoted
from ..report import Report, listed


def chosen_sheet(names: list[str], wanted: str | None) -> str:
    """By name or by number from 1; the first if none is asked for."""
    if wanted is None or wanted in names:
        return wanted or names[0]
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise InputError(f"The file has no sheet {quoted(wanted)}. Choose from {listed(names, 20)}.")


def announce_sheet(name: str, report: Report, noun: str = "sheet") -> None:
    others = [other for other in report.sheets if other != name]
    also = f" The file also has {listed(others)}." if others else ""
    report.note(f"This is the {noun} {quoted(name)}.{also}", sheet=name)
