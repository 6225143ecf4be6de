import re

from tests.registry.hostile import HOSTILE_SUBSCRIPTS
from tests.registry.problems import EXAMPLES, each
from tests.registry.tools import pdflatex_log

# Each method once: with hostile names if it takes a table, and otherwise on an example.
ONE_EACH = {problem.method: problem for problem in [*reversed(EXAMPLES), *HOSTILE_SUBSCRIPTS]}


@each(ONE_EACH.values())
def test_pdflatex(problem, tmp_path):
    log = pdflatex_log(problem.solution.to_latex(), tmp_path)
    assert re.findall(r"Missing character.*|Overfull \\vbox.*", log) == []
