"""A model formula, typed or built by picking columns. Each way updates the other."""

from functools import partial
from itertools import combinations

import pandas as pd
import streamlit as st

from engine.linear import Formula, Submodel, quoted
from ui.streamlit_glue.widgets import bound
from ui.text import escape, prose
from ui.visit import Problem, terms
from ui.visit.events import Chose, ChoseResponse, ChoseTerms

_MOST_TO_COMBINE = 6


def formula_builder(problem: Problem, field: Formula | Submodel, formula: str) -> None:
    assert problem.table is not None
    key = f"{problem.method.id}/formula/{field.name}"
    response, chosen = terms.split(formula)
    if isinstance(field, Formula):
        numeric = [quoted(name) for name in problem.table.select_dtypes("number")]
        st.selectbox(
            "Response",
            list(dict.fromkeys([*numeric, *filter(None, [response])])),
            placeholder="Pick a column",
            **bound(f"{key}/response", response or None, partial(ChoseResponse, field.name)),
        )
        label, offered = "Predictors", _terms_on_offer(problem.table, response, chosen)
    else:
        offered = terms.split(problem.picks.get(field.of) or "")[1]
        label = f"{escape(field.label)}: terms kept"
    st.multiselect(
        label,
        list(dict.fromkeys([*offered, *chosen])),
        placeholder="None",
        select_all=False,
        wrap=True,
        **bound(f"{key}/terms", chosen, lambda new: ChoseTerms(field.name, tuple(new))),
    )
    store = bound(key, formula, lambda text: Chose(field.name, " ".join(text.splitlines())))
    st.text_area(escape(field.label), help=prose(field.help), height="content", **store)


def _terms_on_offer(table: pd.DataFrame, response: str, chosen: list[str]) -> list[str]:
    """Every column, then the squares, logarithms and interactions of those already in the model."""
    present = terms.columns_among(chosen, table)[:_MOST_TO_COMBINE]
    numeric = [quoted(name) for name in present if pd.api.types.is_numeric_dtype(table[name])]
    return [
        *(term for term in map(quoted, table.columns) if term != response),
        *(shape.format(term) for term in numeric for shape in ("I({}^2)", "log({})", "factor({})")),
        *(":".join(pair) for pair in combinations(map(quoted, present), 2)),
    ]
