"""The R script of every problem runs, and R's numbers are ours."""

import os
import re
import subprocess
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import pytest

import engine
from engine.export.r_code import DATA_FILE, script
from tests.registry.hostile import HOSTILE
from tests.registry.problems import ORDINARY, each
from tests.registry.tools import program
from tests.registry.varied import VARIED

RUNNER = Path(__file__).with_name("run_scripts.R")
LOCALE = {"LC_ALL": "C.UTF-8"} if sys.platform == "linux" else {}


def write_script(solution, file):
    problem, data = solution._problem, file.with_suffix(".csv")
    if problem.table is not None:
        problem.table.to_csv(data, index=False)
    file.write_text(script(solution.method, problem, with_checks=True).replace(DATA_FILE, data.name), "utf-8")


@pytest.fixture(scope="session")
def r_output(request, tmp_path_factory):
    """R is slow to start, so the selected problems of a chapter share one process."""
    selected = [item.callspec.params["problem"] for item in request.session.items if "r_output" in item.fixturenames]

    @cache
    def run(chapter):
        rscript, folder, files = program("Rscript"), tmp_path_factory.mktemp("r"), {}
        for number, problem in enumerate(selected):
            # A problem that does not solve fails in its own test.
            with suppress(Exception, pytest.skip.Exception):
                if engine.methods()[problem.method].chapter == chapter:
                    write_script(problem.solution, folder / f"{number}.R")
                    files[problem] = f"{number}.R"
        command = [rscript, "--vanilla", RUNNER, *files.values()]
        finished = subprocess.run(command, cwd=folder, capture_output=True, env=os.environ | LOCALE)
        assert finished.returncode == 0, finished.stderr[-2000:]
        return {problem: (folder / f"{name}.out").read_text("utf-8", "replace") for problem, name in files.items()}

    return lambda problem: run(problem.solution.method.chapter)[problem]


@each(ORDINARY + HOSTILE + VARIED)
def test_r_agrees(problem, r_output):
    assert problem.solution.r_code()
    output, values = r_output(problem), problem.solution.values
    assert "\nFAILED" not in output, output[output.find("\nFAILED") :]
    if absent := re.search(r"\nONLY PARSED (.*)", output):
        pytest.skip(f"parsed but not run: R lacks {absent[1]}")
    found = {}
    for key, number in re.findall(r"^CHECK\t(.*)\t(.*)$", output, re.MULTILINE):
        found.setdefault(key, []).append(float(number.replace("NA", "nan")))
    compared = 0
    for key, numbers in found.items():
        # A check of `mean[*]` gives all the entries, in order.
        stem = key.removesuffix("[*]") + "["
        ours = [values[key]] if key in values else [value for name, value in values.items() if name.startswith(stem)]
        if ours:
            compared += 1
            assert numbers == [pytest.approx(one, rel=1e-6, abs=1e-12 if one else 1e-9) for one in ours], key
    assert compared, "none of the method's R checks names a key of this solution"
