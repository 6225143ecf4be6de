"""What every solution owes its reader."""

import math
import pickle
from contextlib import suppress

import engine
from engine.examples import examples
from engine.worked.blocks import Equation, Table
from tests.figures.drawn import checked
from tests.registry.calculator import NotNumeric, calculate, is_number, rounds_to
from tests.registry.printed_laws import LAWS
from tests.registry.problems import ORDINARY, SOLVABLE, blocks, each
from tests.registry.reading import LEAKS, assert_typesets, assert_well_written, prose_of
from tests.registry.varied import VARIED

# What floats and scipy's quantiles may be off by, relatively.
SLACK = 1e-12


def recomputed(equation):
    """Each side that a calculator can take, with its value. A tail that underflows is printed as a bound instead."""
    if equation.parts and equation.latex.endswith(equation.parts[-1]) and is_number(equation.parts[-1]):
        for side in equation.parts[1:-1]:
            with suppress(NotNumeric):
                yield side, calculate(side, LAWS)


@each(SOLVABLE + VARIED)
def test_lines_are_true(problem):
    for equation in blocks(problem.solution, Equation):
        for side, value in recomputed(equation):
            assert rounds_to(value, equation.parts[-1], SLACK), f"{side} is {value * 1.0}, in {equation.latex}"


def test_the_calculator_can_take_most_lines():
    solutions = [example.solve() for example in examples() if not example.obtain]
    lines = [line for solution in solutions for line in blocks(solution, Equation) if len(line.parts) > 2]
    assert sum(any(recomputed(line)) for line in lines) >= 0.6 * len(lines)


@each(SOLVABLE + VARIED)
def test_values_are_shown(problem):
    solution = problem.solution
    shown = {key for equation in blocks(solution, Equation) for key in equation.keys}
    elided = set()
    for table in blocks(solution, Table):
        keys = {cell.key for row in table.rows for cell in row if cell.key}
        shown |= keys
        elided |= {key.partition("[")[0] for key in keys if table.omitted}
    assert solution.values and all(map(math.isfinite, solution.values.values()))
    assert [key for key in solution.values if key not in shown and key.partition("[")[0] not in elided] == []


@each(SOLVABLE + VARIED)
def test_text_is_finished(problem):
    solution = problem.solution
    assert solution.conclusion and all(step.title and step.blocks for step in solution.steps)
    for line in solution.to_markdown().splitlines():
        assert all(leak in problem.expected.get("text", "") for leak in LEAKS.findall(line)), line
    for prose in set(prose_of(solution)):
        assert_well_written(prose)
    for equation in blocks(solution, Equation):
        assert_typesets(equation.latex)
    for table in blocks(solution, Table):
        assert table.frame().shape[1] == len(table.headings)


@each(SOLVABLE)
def test_figures_build(problem):
    for figure in problem.solution.figures:
        drawn = checked(figure)
        assert figure.title and figure.caption and drawn.data, figure.name
        layout = drawn.layout.to_plotly_json()
        frame = layout.get("scene", layout)
        for letter in "xyz" if "scene" in layout else "xy":
            axes = [axis for name, axis in frame.items() if name.startswith(f"{letter}axis")]
            assert any(map(_is_explained, axes)), f"{figure.name}: the {letter} axis has no title"


def _is_explained(axis):
    """An axis of named categories, or a hidden one, needs no title."""
    is_bare = axis.get("visible") is False or axis.get("showticklabels") is False
    return bool(axis.get("title", {}).get("text")) or len(axis.get("ticktext", ())) > 0 or is_bare


@each(ORDINARY)
def test_pickles(problem):
    copy = pickle.loads(pickle.dumps(problem.solution))
    assert copy.values == problem.solution.values
    assert copy.to_markdown() == problem.solution.to_markdown()


@each(ORDINARY)
def test_options_repeat_it(problem):
    assert engine.solve(problem.method, problem.table, **problem.solution.options).values == problem.solution.values


@each(ORDINARY)
def test_links_solve(problem):
    for link in problem.solution.links:
        assert engine.solve(link.method, problem.table, **link.options).values
