"""Collect what a reader is shown."""

import re

from engine.export import mathml
from engine.worked.blocks import Equation, Figure, Link, Paragraph, Table
from engine.worked.text import runs
from tests.registry.problems import blocks

LEAKS = re.compile(r"[\ue000\ue001]|\b(?:nan|NaN|inf|None(?! of))\b|Fraction\(|np\.float|object at 0x")
# Outside maths these mean a missing dollar sign, or a number that went round the formatter.
UNTYPESET = re.compile(r"[$\\`]|[_^]\{|\d\.\d{14,}|\de[-+]\d")


def prose_of(solution):
    yield solution.conclusion
    yield from (step.title for step in solution.steps)
    yield from (block.prose for block in blocks(solution, Paragraph | Link))
    yield from (equation.label for equation in blocks(solution, Equation))
    for figure in blocks(solution, Figure):
        yield from (figure.title, figure.caption)
    for table in blocks(solution, Table):
        yield from (table.title, *table.headings, *(cell.prose for row in table.rows for cell in row))


def assert_typesets(latex):
    plain = re.sub(r"\\.", "", latex)
    assert plain.count("{") == plain.count("}") and not re.search("[%#$]", plain), latex
    unknown = re.findall(r"<m[ion]\b[^>]*>(\\[^<]*)", mathml.displayed(latex))
    assert not unknown, f"unknown commands in {latex}"


def assert_well_written(prose):
    for run in runs(prose):
        if run.kind == "maths":
            assert_typesets(run.content)
        elif run.kind == "text" and not re.fullmatch(r"[−\d.]+", run.content):
            assert not UNTYPESET.search(run.content), prose
