"""Summaries written as statements, such as "A: n = 10, mean = 5.2, sd = 1.1"."""

import re

from ..report import Report, listed
from ..vocabulary import SUMMARY_NAMES

_MOST_LINES, _LONGEST_LINE = 300, 2000
_NUMBER = r"[-−]?(?:\d+(?:[.,]\d+)?|\.\d+)"
# In a header, any words may follow "mean" or "number of". In a sentence they must not run on.
_NAMES = "|".join(
    f"(?P<{role}>{names.replace('(?: .*)?', '').replace(' .*', ' [a-z]+')})" for role, names in SUMMARY_NAMES.items()
)
_STATEMENT = re.compile(
    rf"(?<![\w.])(?:sample )?(?:{_NAMES})(?P<subscript>_?[0-9₀-₉]{{1,2}}(?= ?[=:])|_[a-z])?(?P<square>²|\^2)?"
    rf"(?: ?[=:] ?| is | of | )(?P<number>{_NUMBER})(?: ?(?:[kcm]?[gm]|%)\b(?! ?[=:]))?",
    re.I,
)
_PLUS_MINUS = re.compile(rf"(?:mean ?[=:]? ?)?(?<![\d.,])({_NUMBER}) ?(?:±|\+/-) ?({_NUMBER})", re.I)
_FILLER = re.compile(r"^(?:[\s,;:.()•*–-]|and\b|with\b)+|(?:[\s,;:()*–-]|\bwith|\bhas)+$")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "_")


def stated_summaries(lines: list[str], report: Report) -> dict[str, list[str]] | None:
    """One row for each group; None unless the text is such statements, with labels and a few other words."""
    if len(lines) > _MOST_LINES or any(len(line) > _LONGEST_LINE for line in lines):
        return None
    text, plus_minus = _PLUS_MINUS.subn(r"mean = \1, sd = \2", "\n".join(lines))
    groups: dict[str, dict[str, str]] = {}
    unused: list[str] = []
    label, end = "", 0
    for match in _STATEMENT.finditer(text):
        *others, name = (_FILLER.sub("", line) for line in _FILLER.sub("", text[end : match.start()]).split("\n"))
        unused += others
        end = match.end()
        role = next(role for role in SUMMARY_NAMES if match[role])
        role = "variance" if role == "sd" and match["square"] else role
        if "=" in name:  # such as μ = 5
            unused.append(name)
            name = ""
        if name or (match["subscript"] and (not label or label.isdecimal() or "_" in match["subscript"])):
            label = name or match["subscript"].translate(_SUBSCRIPTS)
        elif not label or role in groups[label]:
            label = str(len(groups) + 1)
        if role in groups.setdefault(label, {}):
            return None
        groups[label][role] = match["number"]
    unused = [line for line in (*unused, *_FILLER.sub("", text[end:]).split("\n")) if line]
    roles = [role for role in SUMMARY_NAMES if any(role in group for group in groups.values())]
    has_data = any(re.search(rf"^{_NUMBER}[,;\s]|\d[,;\s]+[-−]?\d+[,;\s]", f"{line} ") for line in (*unused, *groups))
    if not {"n", "mean"} <= set(roles) or any(len(group) < 2 for group in groups.values()):
        return None
    if len(unused) > 3 or (has_data and not all(map(str.isdecimal, [*unused, *groups]))):
        return None
    report.note("The statements were read as one row of summaries for each group.")
    if plus_minus:
        report.doubt("The number after ± was read as the standard deviation. If it is a standard error, write “se =”.")
    if unused:
        report.doubt(f"Left out, since it is no n, mean or sd: {listed(unused)}. Set such things in the options.")
    return {"group": list(groups)} | {role: [group.get(role, "") for group in groups.values()] for role in roles}
