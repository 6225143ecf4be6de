"""What gives a result away: some labels and formulas, some boxes, and any step or answer that is shown."""

import re

from ..solution import Solution
from ..worked.blocks import Table
from .decisions import decisions
from .shown import shown_values

_IN_ANY_METHOD = {
    r"(\$(?:t|\\chi\^2))\([\d.]+\)": r"\1(\\mathrm{df})",
    r"\$F\([\d.]+, [\d.]+\)": r"$F(\\mathrm{df}_1, \\mathrm{df}_2)",
    r": there are no ties, so it changes nothing": "",
}
_LARGEST_GAP = {r", at (?:place|the value) [^:$]*[^:$ ]": "", r"F_\{\d+\}": "F_i", r"C_\{(\d),[^}]*\}": r"C_{\1,i}"}
_BOUNDS = {
    r"bound, number [\d,]+ in increasing order": "bound",
    r"(([LU])[a-z]+ bound[^$]*\$[^$_]*)_\{\(\d+\)\}": r"\1_{\2}",
}
_FURTHEST_ROW = {
    r"(in|Without|most extreme,) (?:row )?\ue000[^\ue001]*\ue001": r"\1 row $i$",
    r"h_\{\d+,\d+\}": "h_{ii}",
    r"([dvx])_\{\d+(,j)?\}": r"\1_{i\2}",
}
_BY_METHOD = {
    "bartlett": {r"\\frac\{s_\{[^}]*\}\^\{2\}\}\{s_\{[^}]*\}\^\{2\}\}": r"\\frac{s_{\\max}^2}{s_{\\min}^2}"},
    "influence": _FURTHEST_ROW,
    "kolmogorov-smirnov": _LARGEST_GAP,
    "lilliefors": _LARGEST_GAP,
    "outlier-test": _FURTHEST_ROW,
    "power-ladder": {r"(Power of the \w+): [^$]*[^$ ]": r"\1"},
    "rank-sum": {r"X_\{\(\d+\)\} - Y_\{\(\d+\)\}": "X_i - Y_j"} | _BOUNDS,
    "sign-test": {r"at most \d+": "at most $k$", r"\\le \d+": r"\\le k"} | _BOUNDS,
    "signed-rank": {r"_\{\(\d+\)\} \+ (\w)_\{\(\d+\)\}": r"_i + \1_j"} | _BOUNDS,
    "stepwise": {r"(Round \d+): .*": r"\1"},
    "theil-sen": {r"([xy])_\{\d+\} - [xy]_\{\d+\}": r"\1_j - \1_i"} | _BOUNDS,
    "two-sample-ks": _LARGEST_GAP,
}
# There is one of these for each step that the search took, and the number of steps is asked for.
_ONE_PER_ROUND = re.compile(r"criterion\[[1-9]|round-(?!1/)")


def without_results(solution: Solution, prose: str) -> str:
    for spoiler, instead in (_IN_ANY_METHOD | _BY_METHOD.get(solution.method.id, {})).items():
        prose = re.sub(spoiler, instead, prose)
    return prose


def tells_a_result(solution: Solution, key: str) -> bool:
    """Whether a box for this number would give a result away just by being there."""
    return solution.method.id == "stepwise" and _ONE_PER_ROUND.match(key) is not None


def told_by_step(solution: Solution, step: str) -> set[str]:
    """The keys that a reader of this step may learn: its own, the earlier ones that it puts in, and its tables'."""
    ids = [each.id for each in solution.steps]
    read = ids[: ids.index(step) + 1]
    keys = {key for key in shown_values(solution) if solution._sheet.locate(key)[0].step in read}
    tables = (block for block in solution.steps[len(read) - 1].blocks if isinstance(block, Table))
    keys |= {cell.key for table in tables for row in table.rows for cell in row if cell.key}
    return keys | set(decisions(solution)) if "decision" in read or read == ids else keys


def told_by_answer(solution: Solution, key: str) -> set[str]:
    """The key, and any that only repeats it, as the deciding p-value repeats the exact one."""

    def source(key: str) -> tuple[object, object]:
        quantity, position = solution._sheet.locate(key)
        return getattr(quantity.definition, "origin", quantity.symbol.origin), position

    values = shown_values(solution)
    return {other for other, value in values.items() if value == values[key] and source(other) == source(key)}
