"""Options that no example uses: R runs each script, and must find our numbers."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

import engine
from engine.export.r_code import script

DATA = Path(__file__).parents[3] / "data"
CARS = "Consommation ~ Prix + Cylindree + Puissance + Poids"
GAIN = "gain ~ diet * barn + start * barn + I(start^2)"
PROBLEMS = [
    *(
        ("stepwise", table, {"formula": formula, "criterion": criterion, "direction": direction, "start": start})
        for table, formula in (("cars", CARS), ("unbalanced", GAIN))
        for criterion in ("aic", "cp", "adjusted-r2", "f")
        for direction, start in (("forward", "empty"), ("backward", "empty"), ("both", "empty"), ("both", "full"))
    ),
    ("stepwise", "cars", {"formula": f"{CARS} - 1"}),
    ("stepwise", "unbalanced", {"formula": "gain ~ 0 + diet + barn + start", "direction": "backward"}),
    ("best-subsets", "cars", {"formula": f"{CARS} - 1"}),
    ("best-subsets", "cars", {"formula": "Consommation ~ Poids"}),
    ("best-subsets", "unbalanced", {"formula": "gain ~ diet + barn + start"}),
    ("prediction", "potatoes", {"formula": "weight ~ factor(variety)", "at": {"variety": 3}}),
    ("prediction", "wages", {"formula": "log(wage) ~ education * gender"}),
    ("prediction", "cars", {"formula": "Consommation ~ 1"}),
    ("linear-hypothesis", "hay", {"formula": "yield ~ soil * fertilizer"}),
    ("linear-hypothesis", "hay", {"formula": "yield ~ 0 + fertilizer", "equations": "b1 = b2/3 + 2/3 b3"}),
    ("nested-models", "cars", {"formula": "Consommation ~ Poids", "reduced": "~ 0 + Poids"}),
    ("nested-models", "potatoes", {"formula": "weight ~ factor(variety)", "reduced": "~ variety"}),
    ("model-criteria", "gaps", {"formula": "response ~ .", "reduced": "~ dose", "rows": [1, 5, 13]}),
    ("bootstrap-regression", "cars", {"formula": "Consommation ~ 0 + Poids", "resamples": 20}),
    ("linear-model", "cars", {"formula": "Consommation ~ 1"}),
]


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_r_agrees(tmp_path):
    solutions = [engine.solve(id, engine.read_table(DATA / f"{table}.csv"), **given) for id, table, given in PROBLEMS]
    scripts = [script(each.method, each._problem, with_checks=True) for each in solutions]
    (tmp_path / "all.R").write_text('cat("\\nNEXT\\n"); rm(list = ls())\n'.join(scripts), "utf-8")
    finished = subprocess.run(["Rscript", "all.R"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    if "there is no package called" in finished.stderr:
        pytest.skip("R lacks a package")
    assert finished.returncode == 0, finished.stderr[-600:]
    for problem, solution, output in zip(PROBLEMS, solutions, finished.stdout.split("\nNEXT\n"), strict=True):
        checks = re.findall(r"^CHECK\t(.*)\t(.*)$", output, re.MULTILINE)
        assert checks, problem
        for key in dict(checks):
            ours = [value for name, value in solution.values.items() if re.sub(r"\[.*", "[*]", name) == key]
            assert ours == pytest.approx([float(value) for name, value in checks if name == key]), (problem, key)
