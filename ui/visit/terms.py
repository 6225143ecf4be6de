"""Model formulas as the sidebar handles them: a response and a list of terms. The engine does the real parsing."""

import re
from collections.abc import Iterable

import pandas as pd

from engine.linear import quoted

_PIECES = re.compile(r"`(?:\\.|[^`])*`|.", re.DOTALL)


def joined(response: str, terms: Iterable[str]) -> str:
    return f"{response} ~ {' + '.join(terms) or '1'}".lstrip()


def split(formula: str) -> tuple[str, list[str]]:
    """The response, and what stands between the outer plus signs."""
    response, terms, depth = "", [""], 0
    for piece in _PIECES.findall(formula):
        depth += (piece == "(") - (piece == ")")
        if piece == "~" and not response:
            response, terms = "+".join(terms).strip(), [""]
        elif piece == "+" and depth == 0:
            terms.append("")
        else:
            terms[-1] += piece
    return response, [term for term in dict.fromkeys(map(str.strip, terms)) if term not in ("", "1")]


def columns_among(terms: Iterable[str], table: pd.DataFrame) -> list[str]:
    """The terms that are just a column, as column names."""
    columns = {quoted(column): column for column in table.columns}
    return [columns[term] for term in terms if term in columns]
