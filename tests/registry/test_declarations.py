"""What every method declares."""

import subprocess
import sys

from engine.examples import examples, examples_of
from engine.worked.text import finished_latex
from tests.registry.problems import ORDINARY, ROOT, each_method
from tests.registry.reading import assert_typesets, assert_well_written


@each_method()
def test_has_theory(method):
    theory = method.theory
    assert method.question and method.topic and theory.use and theory.idea and theory.formulas
    for prose in (theory.use, theory.idea, *theory.assumptions, *theory.results, *theory.pitfalls):
        assert_well_written(prose)
    for caption, latex in theory.formulas:
        assert_well_written(caption)
        assert_typesets(finished_latex(latex))


@each_method()
def test_has_an_example(method):
    own = examples_of(method.id)
    assert own and not own[0].obtain, "the method's page needs an example to open on"
    assert len({example.id for example in own}) == len(own)
    for example in own:
        assert example.title and example.problem
        assert_well_written(example.problem)
        assert_well_written(example.note)


@each_method()
def test_asks_match_keys(method):
    solutions = [problem.solution for problem in ORDINARY if problem.method == method.id and problem.is_at_hand]
    keys = {key for solution in solutions for key in solution.values}
    known = keys | {key.partition("[")[0] + "[*]" for key in keys if "[" in key}
    assert [ask for ask in method.asks if ask not in known] == [], "no example or case has these keys"
    for solution in solutions:
        assert solution.asked and all(solution.describe(key) for key in solution.asked)


def test_examples_name_registered_methods():
    assert {example.method for example in examples()} <= {problem.method for problem in ORDINARY}


def test_solving_imports_neither_streamlit_nor_plotly():
    script = """
import sys
from engine.examples import examples
for example in examples():
    if not example.obtain:
        example.solve().to_markdown()
        assert not {"streamlit", "plotly"} & sys.modules.keys(), example.method
"""
    finished = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr
