"""Reshape a table from the layout it was written in to the long one that methods take."""

from collections.abc import Callable

import pandas as pd

from ..overrides import one_of
from .parts import Layout
from .stacking import as_it_is, filled_down, from_contingency, from_rows, from_two_way, from_wide, side_by_side
from .summaries import expanded, from_frequency, from_summary

LAYOUTS: dict[str, tuple[str, Callable[[pd.DataFrame], Layout]]] = {
    "long": ("One row per observation (as it is)", as_it_is),
    "filled": ("Each label written once, for the rows below", filled_down),
    "wide": ("One column per group", from_wide),
    "rows": ("One row per group", from_rows),
    "two-way": ("Two-way or block table", from_two_way),
    "frequency": ("Frequency table or classes", from_frequency),
    "expanded": ("Frequency table, expanded to single values", expanded),
    "summary": ("n, mean and sd per group", from_summary),
    "contingency": ("Contingency table of counts", from_contingency),
    "paired": ("Paired variables, one per line", side_by_side),
}


def reshape(table: pd.DataFrame, layout: str) -> Layout:
    return LAYOUTS[one_of("“layout”", layout, LAYOUTS)][1](table)
