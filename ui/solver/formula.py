"""A model formula, typed or built by picking columns. Each way updates the other."""

from functools import partial
from itertools import combinations

import pandas as pd
import streamlit as st

from engine.declaration import Input, Option
from ui.text import escape, prose
from ui.widgets import bound

from . import terms
from .work import Work

_MOST_TO_COMBINE = 6
_SYNTAX = "As in R: `y ~ x + z`, `y ~ a * b` for an interaction, `log(y) ~ x + I(x^2)`, `y ~ factor(g)`, `y ~ .` for all."


def formula_builder(work: Work, field: Input | Option, formula: str) -> None:
    assert work.table is not None
    key, store = f"{work.method.id}/formula/{field.name}", partial(work.choose, field)
    response, chosen = terms.split(formula)
    if field.name == "formula":
        numeric = [terms.term_for(name) for name in work.table.select_dtypes("number")]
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
        response, offered = terms.split(work.picks.get("formula") or "")
        label = f"{escape(field.label)}: terms kept"
    st.multiselect(
        label,
        list(dict.fromkeys([*offered, *chosen])),
        placeholder="None",
        select_all=False,
        wrap=True,
        **bound(f"{key}/terms", chosen, lambda new: store(terms.joined(response, new))),
    )
    st.text_input(escape(field.label), help=prose(field.help) or _SYNTAX, autocomplete="off", **bound(key, formula, store))


def _terms_on_offer(table: pd.DataFrame, response: str, chosen: list[str]) -> list[str]:
    """Every column, then the squares, logarithms and interactions of those already in the model."""
    present = terms.columns_among(chosen, table)[:_MOST_TO_COMBINE]
    numeric = [terms.term_for(name) for name in present if pd.api.types.is_numeric_dtype(table[name])]
    return [
        *(term for term in map(terms.term_for, table.columns) if term != response),
        *(shape.format(term) for term in numeric for shape in ("I({}^2)", "log({})", "factor({})")),
        *(":".join(pair) for pair in combinations(map(terms.term_for, present), 2)),
    ]
