"""Whatever the data and options, the result is a Solution of finite values or an InputError."""

import math
import os
import re
import zlib

import numpy as np

import engine
from tests.figures.drawn import checked

from .mutations import damaged_options, damaged_table
from .problems import CASES, EXAMPLES, each_method

# A longer search: AWKWARD_TRIES=500 pytest tests/registry/test_awkward_input.py
TRIES = int(os.environ.get("AWKWARD_TRIES", 40))


@each_method()
def test_awkward_problems_are_solved_or_refused(method):
    starts = [one for one in EXAMPLES + CASES if one.method == method.id and one.is_shipped]
    solved = 0
    for attempt in range(TRIES):
        rng = np.random.default_rng([zlib.crc32(method.id.encode()), attempt])
        start = starts[attempt % len(starts)]
        table = None if start.table is None else damaged_table(start.table, rng)
        options = damaged_options(method, start.options, rng)
        try:
            solved += _solve_and_show(method, table, options, draw=attempt % 5 == 0)
        except Exception as error:
            error.add_note(f"attempt {attempt}: {options}\n{table if table is None else table.to_csv(index=False)}")
            raise
    assert solved


def _solve_and_show(method, table, options, draw):
    try:
        solution = engine.solve(method.id, table, **options)
    except engine.InputError as error:
        assert len(str(error).split()) >= 5, "a refusal names its cause and the mend"
        return False
    assert all(map(math.isfinite, solution.values.values()))
    assert all(0 <= p <= 1 for key, p in solution.values.items() if re.match(r"p($|[_\[])", key))
    assert solution.conclusion
    if "nan" not in str(options):
        assert not re.search(r"\b(nan|inf|None)\b", solution.to_markdown())
    assert solution.r_code()
    for figure in solution.figures if draw else ():
        assert checked(figure).data
    return True
