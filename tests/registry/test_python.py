"""The Python call that the page shows runs, and gives the page's numbers. So does R, from a downloaded table."""

import os
import subprocess
import sys
from types import SimpleNamespace

import pandas as pd
import pytest

import engine
from engine.export import python_code
from engine.export.data_file import DATA_FILE, data_csv
from tests.registry.hostile import HOSTILE, LONG
from tests.registry.problems import EXAMPLES, each
from tests.registry.test_r import LOCALE
from tests.registry.tools import program


@pytest.fixture
def rerun(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "workedstats", SimpleNamespace(engine=engine))
    monkeypatch.chdir(tmp_path)

    def values_from_script(solution):
        names = {}
        exec(python_code.script(solution.method, solution._problem), names)
        return names["solution"].values

    return values_from_script


@each(EXAMPLES + HOSTILE)
def test_python_agrees(problem, rerun):
    assert rerun(problem.solution) == problem.solution.values


@pytest.mark.parametrize("levels", [["-", "+"], ["T", "F"], ["02", "01"], ["NA", LONG]], ids=lambda each: each[0])
def test_both_scripts_read_a_long_table_from_its_file(levels, rerun, tmp_path):
    """By hand, the first level's mean is 0.2 and the second's 1.2."""
    groups = pd.Categorical([*[levels[0]] * 2000, *[levels[1]] * 2000, None, levels[0]], levels, ordered=True)
    table = pd.DataFrame({LONG: [0.1, 0.3] * 1000 + [1.1, 1.3] * 1000 + [9, None], "@group": groups})
    solution = engine.solve("two-sample-t", table, y=LONG, group="@group")
    (tmp_path / DATA_FILE).write_bytes(data_csv(solution._problem.table).encode())
    assert solution.values["statistic"] < 0 and rerun(solution) == solution.values

    (tmp_path / "script.R").write_text(solution.r_code() + 'cat("MEANS", tapply(y, group, mean))\n', "utf-8")
    command = [program("Rscript"), "--vanilla", "script.R"]
    assert subprocess.run(command, capture_output=True, env=os.environ | LOCALE).stdout.endswith(b"MEANS 0.2 1.2")
