"""Summaries written as statements, such as "A: n = 10, mean = 5.2, sd = 1.1"."""

import re

from ..report import Report
from ..vocabulary import SUMMARY_NAMES

_MOST_LINES = 300
_NAMES = "|".join(
    f"(?P<{role}>{names.replace('(?: .*)?', '').replace(' .*', ' [a-z]+')})" for role, names in SUMMARY_NAMES.items()
)
_STATEMENT = re.compile(
    rf"(?<![\w.])(?:sample )?(?:{_NAMES})(?P<subscript>_?[0-9₀-₉]{{1,2}}(?= ?[=:])|_[a-z])?(?P<square>²|\^2)?"
    r"(?: ?[=:] ?| is | of | )(?P<number>[-−]?(?:\d+(?:[.,]\d+)?|\.\d+))(?: ?(?:[kcm]?[gm]|%)\b(?! ?[=:]))?",
    re.I,
)
_FILLER = re.compile(r"^(?:[\s,;:.()•*–-]|and\b|with\b)+|(?:[\s,;:()*–-]|\bwith|\bhas)+$")


def stated_summaries(lines: list[str], report: Report) -> dict[str, list[str]] | None:
    """One row for each group; None unless the whole text is such statements, and the labels of their groups."""
    if len(lines) > _MOST_LINES or any(len(line) > 2000 for line in lines):
        return None
    text = "\n".join(lines)
    groups: dict[str, dict[str, str]] = {}
    label, end = "", 0
    for match in _STATEMENT.finditer(text):
        between, end = _FILLER.sub("", text[end : match.start()]), match.end()
        role = next(role for role in SUMMARY_NAMES if match[role])
        role = "variance" if role == "sd" and match["square"] else role
        if "\n" in between or re.match(r"[-−]?[\d.]+[ ,;]+[-−]?\d", between):
            return None
        if between or (match["subscript"] and not label.isalpha() and " " not in label):
            label = between or match["subscript"].lstrip("_").translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
        elif not label or role in groups[label]:
            label = str(len(groups) + 1)
        if role in groups.setdefault(label, {}):
            return None
        groups[label][role] = match["number"]
    roles = [role for role in SUMMARY_NAMES if any(role in group for group in groups.values())]
    if "mean" not in roles or any(len(group) < 2 for group in groups.values()) or _FILLER.sub("", text[end:]):
        return None
    report.note("The statements were read as one row of summaries for each group.")
    return {"group": list(groups)} | {role: [group.get(role, "") for group in groups.values()] for role in roles}
