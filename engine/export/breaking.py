"""Cut a formula where a line may end. Neither TeX's displays nor browsers' MathML do that themselves."""

import re
from collections.abc import Iterable, Iterator

_TOKEN = re.compile(r"\\(?:begin|end)\{[^{}]*\}|\\[A-Za-z]+|\\.|.", re.DOTALL)
_INVISIBLE = re.compile(r"\\(?:text(?=\{)|frac|bigg?[lr]|[, ])|[{}^_ ]")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_RELATIONS = {"=", "<", ">", r"\le", r"\ge", r"\approx", r"\sim", r"\quad", r"\qquad"}
_OPERATORS = {"+", "-", r"\cdot"}
_NO_OPERAND = {"", "(", "[", ",", "^", "_", r"\ ", r"\lvert", r"\lfloor", r"\lceil", *_RELATIONS, *_OPERATORS}
_ENDS_A_TERM = re.compile(r"\s*($|[-+=,)]|\\biggr)")
# About a line of print.
_LONGEST_UNBROKEN = 70


def broken(latex: str) -> list[list[str]]:
    """The sides of an equation, each as its terms. A sign starts its piece."""
    sides, previous = [[""]], ""
    for unit in _with_short_brackets_whole(_units(_unstacked(latex))):
        if unit in _RELATIONS and previous not in _NO_OPERAND:
            sides.append([""])
        elif (unit in _OPERATORS and previous not in _NO_OPERAND) or (unit.startswith(r"\begin") and previous == r"\,"):
            sides[-1].append("")
        sides[-1][-1] += unit
        previous = previous if unit.isspace() else unit
    return sides


def printed_length(latex: str) -> int:
    """Roughly how many characters wide it is."""
    return len(_COMMAND.sub("x", _INVISIBLE.sub("", latex)))


def _units(latex: str) -> Iterator[str]:
    """Tokens, with each group, environment and pair of stretching brackets kept whole."""
    depth, unit = 0, ""
    for token in _TOKEN.findall(latex):
        depth += token in ("{", r"\left") or token.startswith(r"\begin{")
        depth -= token in ("}", r"\right") or token.startswith(r"\end{")
        unit += token
        if not depth:
            yield unit
            unit = ""
    if unit:
        yield unit


def _with_short_brackets_whole(units: Iterable[str]) -> list[str]:
    joined: list[str] = []
    openings = []
    for unit in units:
        joined.append(unit)
        if unit in ("(", "[", r"\lvert"):
            openings.append(len(joined) - 1)
        elif unit in (")", "]", r"\rvert") and openings:
            start = openings.pop()
            if printed_length(inside := "".join(joined[start:])) <= _LONGEST_UNBROKEN / 2:
                joined[start:] = [inside]
    return joined


def _unstacked(latex: str) -> str:
    """A fraction bar or a root sign cannot cross a line's end, so long ones become brackets."""
    units, written = list(_units(latex)), ""
    while units:
        unit = units.pop(0)
        count = {r"\frac": 2, r"\sqrt": 1}.get(unit, 0)
        groups = [group[1:-1] for group in units[:count] if group.startswith("{")]
        if not groups or len(groups) < count or max(map(printed_length, groups)) <= _LONGEST_UNBROKEN:
            written += unit
            continue
        del units[:count]
        flat = r"\,/\,".join(_bracketed(_unstacked(group)) for group in groups) + "^{1/2}" * (count == 1)
        written += flat if count == 1 or _ENDS_A_TERM.match("".join(units)) else _bracketed(flat)
    return written


def _bracketed(latex: str) -> str:
    return latex if latex.replace(".", "").isdigit() else rf"\bigl[{latex}\bigr]"
