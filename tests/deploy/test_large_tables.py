"""What goes to the browser must not grow with the table."""

import base64

import numpy as np
import pytest
from plotly.io import to_json

import engine
from benchmarks.problems import fresh_table, options_for
from engine.figures import specification
from tests.registry.problems import METHODS

ROWS, MOST_BYTES = 20_000, 400_000
TABLE = fresh_table(ROWS, seed=1)
MOST_VERTICES = 3 * 2000  # a stem has a foot, a head and a gap
ODD_ROW, ODD_VALUE = 12_345, 987.654


def solved(method, table):
    return engine.solve(method, table, **options_for(engine.methods()[method]))


@pytest.mark.parametrize("method", [each.id for each in METHODS if each.inputs and each.id != "shapiro-wilk"])
def test_the_working_and_each_plot_stay_small(method):
    """Thinning caps the points, so the sizes are the same for any larger table."""
    solution = solved(method, TABLE)
    assert len(solution.to_markdown()) < 100_000
    for figure in solution.figures:
        chart = specification(figure.name, figure.data)
        assert len(to_json(chart, validate=False)) < MOST_BYTES, figure.title
        assert max(len(drawn(trace, "x")) for trace in chart["data"]) <= MOST_VERTICES, figure.title


def drawn(trace, axis):
    values = trace.get(axis, [])
    return np.frombuffer(base64.b64decode(values["bdata"]), values["dtype"]) if isinstance(values, dict) else values


@pytest.mark.parametrize("method", ["simple-regression", "oneway-anova", "pearson", "theil-sen"])
def test_a_lone_outlier_is_still_drawn(method):
    table = TABLE.copy()
    table.loc[ODD_ROW, "y"] = ODD_VALUE
    traces = [trace for figure in solved(method, table).figures for trace in figure.build().to_dict()["data"]]
    assert any(ODD_VALUE in drawn(trace, "y") for trace in traces if "markers" in trace.get("mode", ""))
