"""A model formula, typed or built by picking columns. Each way updates the other."""

from functools import partial
from itertools import combinations

import pandas as pd
import streamlit as st

from engine.linear import Formula, Submodel, quoted
from ui.text import escape, prose
from ui.widgets import bound

from . import terms
from .work import Work

_MOST_TO_COMBINE = 6


def formula_builder(work: Work, field: Formula | Submodel, formula: str) -> None:
    assert work.table is not None
    key, store = f"{work.method.id}/formula/{field.name}", partial(work.choose, field)
    response, chosen = terms.split(formula)
    if isinstance(field, Formula):
        numeric = [quoted(name) for name in work.table.select_dtypes("number")]
        st.selectbox(
            "Response",
            list(dict.fromkeys([*numeric, *filter(None, [response])])),
            placeholder="Pick a column",
            **bound(
                f"{key}/response",
                response or None,
                lambda new: store(terms.joined(new, (term for term in chosen if term != new))),
            ),
        )
        label, offered = "Predictors", _terms_on_offer(work.table, response, chosen)
    else:
        # Without a response, the reduced model follows the full one when that changes.
        response, offered = "", terms.split(work.picks.get(field.of) or "")[1]
        label = f"{escape(field.label)}: terms kept"
    st.multiselect(
        label,
        list(dict.fromkeys([*offered, *chosen])),
        placeholder="None",
        select_all=False,
        wrap=True,
        **bound(f"{key}/terms", chosen, lambda new: store(terms.joined(response, new))),
    )
    st.text_input(escape(field.label), help=prose(field.help), autocomplete="off", **bound(key, formula, store))


def _terms_on_offer(table: pd.DataFrame, response: str, chosen: list[str]) -> list[str]:
    """Every column, then the squares, logarithms and interactions of those already in the model."""
    present = terms.columns_among(chosen, table)[:_MOST_TO_COMBINE]
    numeric = [quoted(name) for name in present if pd.api.types.is_numeric_dtype(table[name])]
    return [
        *(term for term in map(quoted, table.columns) if term != response),
        *(shape.format(term) for term in numeric for shape in ("I({}^2)", "log({})", "factor({})")),
        *(":".join(pair) for pair in combinations(map(quoted, present), 2)),
    ]
