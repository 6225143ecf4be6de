"""What an exercise writes among its numbers, and is none of them: units, percentages and settings."""

import re

from ...errors import quoted
from ..report import Report, listed

_LONGEST_EXERCISE = 20_000
_PERCENTAGE = re.compile(r"(?<=\d) ?\(\d+(?:[.,]\d+)? ?%\)")
_UNIT = re.compile(r"(?<=\d) ?([kmµ]?g|[kcm]?m|m?[lL]|m?s|min|h|°C)(?=[,;] [-−]?\d|\.?$)", re.M)
_SETTING = re.compile(
    r"(?:[^\d:=]* )?(?:α|alpha|μ[0₀]?|mu0?|σ|sigma|n|level|significance|confidence) ?[=:] ?[-−]?[\d.,]+ ?%?\.?", re.I
)


def without_percentages(text: str, report: Report) -> str:
    """Counts are often printed as 20 (27%)."""
    if len(text) > _LONGEST_EXERCISE or len(_PERCENTAGE.findall(text)) < 4:
        return text
    report.note("The percentages in brackets were left out.")
    return _PERCENTAGE.sub("", text)


def without_asides(lines: list[str], report: Report) -> list[str]:
    """Lines of values, without the unit after each value and without lines such as "α = 0.05"."""
    if sum(map(len, lines)) > _LONGEST_EXERCISE:
        return lines
    units = _UNIT.findall(text := "\n".join(lines))
    if len(set(units)) == 1 and len(units) > len(lines):
        report.note(f"The unit {quoted(units[0])} was left off the values.")
        lines = _UNIT.sub("", text).split("\n")
    settings = [line for line in lines if _SETTING.fullmatch(line)]
    others = [line for line in lines if line not in settings]
    if settings and any(len(re.findall(r"\d[,;\s]+[-−]?\d", line)) > 0 for line in others):
        report.doubt(f"Left out, since it is no data: {listed(settings)}. Set such things in the options.")
        return others
    return lines
