"""Two factors whose cells are given by n, mean and sd, in place of their observations."""

import textwrap
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ....blocks.groups import checked_summaries
from ....declaration import Factor, Form, Numbers, RCode, Variable
from ....errors import InputError
from ....worked import Index
from .layout import Layout

SUMMARY_INPUTS = (
    Numbers("n", "Cell sizes", "n_{ij}"),
    Numbers("mean", "Cell means", r"\bar Y_{ij\cdot}"),
    Numbers("sd", "Standard deviations", "s_{ij}"),
)
FORMS = (
    Form("One row per observation", ("y", "a", "b")),
    Form("n, mean and sd per cell", ("a", "b", "n", "mean", "sd")),
)
_MOST_OBSERVATIONS = 1_000_000
_REBUILD = """# Any sample with these sizes, means and standard deviations gives the same results.
y <- unlist(Map(function(n, m, s) if (n > 1) m + s * scale(seq_len(n)) else m, n, mean, sd))
a <- rep(a, n); b <- rep(b, n); rm(mean, sd)
"""


def laid_out(
    arrange: Callable[[Variable, Factor, Factor], Layout], y: Variable | None, a: Factor, b: Factor,
    n: Variable | None, mean: Variable | None, sd: Variable | None,
) -> tuple[Layout, dict[str, str]]:  # fmt: skip
    """With the columns' names, for links. A summarised cell holds its mean n times, and keeps its spread apart."""
    given: dict[str, Variable | Factor | None] = {"y": y, "a": a, "b": b, "n": n, "mean": mean, "sd": sd}
    columns = {name: column.title for name, column in given.items() if column is not None}
    if y is not None:
        return arrange(y, a, b), columns
    assert n is not None and mean is not None and sd is not None
    spread = checked_summaries(arrange(mean, a, b).cell, n, mean, sd)[2]
    if n.floats.sum() > _MOST_OBSERVATIONS:
        raise InputError(f"The cell sizes add up to more than {_MOST_OBSERVATIONS:,}, the limit. Check that column.")
    source = np.repeat(np.arange(len(n)), n.floats.astype(int))
    rows = Index.numbered(mean.rows.letter, mean.rows.title, len(source))
    first, second = (Factor(each.index, each.codes[source], rows) for each in (a, b))
    layout = arrange(Variable("Y_{ijk}", mean.value[source], rows, title="response"), first, second)
    return replace(layout, sd=replace(spread, over=layout.cell.index)), columns


def for_summaries(r_code: Callable[[Mapping[str, Any]], RCode]) -> Callable[[Mapping[str, Any]], RCode]:
    """R code written for `y`, `a` and `b`, made to run on summaries too."""

    def adapted(options: Mapping[str, Any]) -> RCode:
        r = r_code(options)
        return r if "y" in options else replace(r, code=_REBUILD + textwrap.dedent(r.code).strip())

    return adapted
