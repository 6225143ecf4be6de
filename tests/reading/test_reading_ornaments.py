"""Random tables, in every layout and with every ornament, come back as they were or with a warning about the cause."""

import csv
import io
import random
import re
from dataclasses import dataclass
from statistics import mean, stdev

import openpyxl
import pytest

import engine
from engine.intake import suggested_columns, wanted_by
from engine.reading.outcome import Reader
from engine.tables.levels import label_of

SEEDS = range(6)
GROUPS = [["A", "B", "C", "D"], ["Diet 1", "Diet 2", "Diet 3", "Diet 4"], ["control", "low", "medium", "high"]]


@dataclass
class Written:
    """`rows` start with a header. `expected` has, for each observation, what the method's inputs must get."""

    method: str
    rows: list
    inputs: tuple
    expected: list


def numbers(rng, count, digits):
    centre = rng.uniform(40, 70)
    return [round(rng.gauss(centre, 9), digits or None) for _ in range(count)]


def samples(rng):
    size, digits = rng.randint(4, 7), rng.choice([0, 1, 2])
    return {name: numbers(rng, size, digits) for name in rng.choice(GROUPS)[: rng.randint(3, 4)]}


def stacked(groups):
    return [(name, value) for name, values in groups.items() for value in values]


def long(rng):
    pairs = stacked(samples(rng))
    return Written("oneway-anova", [["feed", "gain"], *map(list, pairs)], ("group", "y"), pairs)


def filled(rng):
    groups = samples(rng)
    rows = [["" if place else name, value] for name in groups for place, value in enumerate(groups[name])]
    return Written("oneway-anova", [["feed", "gain"], *rows], ("group", "y"), stacked(groups))


def wide(rng):
    groups = samples(rng)
    rows = [list(groups), *map(list, zip(*groups.values(), strict=True))]
    return Written("oneway-anova", rows, ("group", "y"), stacked(groups))


def in_rows(rng):
    groups = samples(rng)
    rows = [[name, *values] for name, values in groups.items()]
    header = ["Variety", *(f"Plot {number}" for number in range(1, len(rows[0])))]
    return Written("oneway-anova", [header, *rows], ("group", "y"), stacked(groups))


def two_way(rng):
    groups = samples(rng)
    judges = ["Eva", "Jan", "Ivo", "Ann", "Max", "Lea", "Tom"][: len(next(iter(groups.values())))]
    rows = [["judge", *groups], *map(list, zip(judges, *groups.values(), strict=True))]
    cells = [(judge, name, value) for name in groups for judge, value in zip(judges, groups[name], strict=True)]
    return Written("friedman", rows, ("block", "group", "y"), cells)


def blocks_across(rng):
    written = in_rows(rng)
    header, *rows = written.rows
    cells = [(plot, row[0], value) for row in rows for plot, value in zip(header[1:], row[1:], strict=True)]
    return Written("friedman", written.rows, ("block", "group", "y"), cells)


def contingency(rng):
    answers = ["yes", "no", "maybe", "never"][: rng.randint(2, 4)]
    rows = [[town, *(rng.randint(3, 60) for _ in answers)] for town in ["Brno", "Lyon", "Oulu"][: rng.randint(2, 3)]]
    cells = [(row[0], answer, count) for row in rows for answer, count in zip(answers, row[1:], strict=True)]
    return Written("independence", [["town", *answers], *rows], ("x", "y", "count"), cells)


def frequency(rng):
    pairs = [(value, rng.randint(1, 30)) for value in range(rng.randint(4, 7))]
    return Written("dispersion-test", [["goals", "frequency"], *map(list, pairs)], ("x", "count"), pairs)


def expanded(rng):
    counts = [rng.randint(1, 12) for _ in range(rng.randint(4, 6))]
    rows = [[f"{10 * place}–{10 * place + 10}", count] for place, count in enumerate(counts)]
    midpoints = [(10 * place + 5,) for place, count in enumerate(counts) for _ in range(count)]
    return Written("summary", [["minutes", "calls"], *rows], ("x",), midpoints)


def summary(rng):
    rows = [(name, len(v), round(mean(v), 2), round(stdev(v), 2)) for name, v in samples(rng).items()]
    return Written("oneway-anova", [["group", "n", "mean", "sd"], *map(list, rows)], ("group", "n", "mean", "sd"), rows)


def columns(rng):
    size = rng.randint(5, 12)
    pairs = list(zip(numbers(rng, size, rng.choice([0, 1])), numbers(rng, size, rng.choice([0, 1])), strict=True))
    return Written("pearson", [["before", "after"], *map(list, pairs)], ("x", "y"), pairs)


def paired(rng):
    written = columns(rng)
    across = [list(line) for line in zip(*written.rows, strict=True)]
    return Written("pearson", [["pair", *range(1, len(across[0]))], *across], ("x", "y"), written.expected)


def sample(rng):
    rows = [numbers(rng, 5, 1) for _ in range(rng.randint(3, 5))]
    return Written("summary", rows, ("x",), [(value,) for row in rows for value in row])


def is_number(cell):
    return not isinstance(cell, str)


def margin_row(name, statistic, gap=False):
    def add(rng, rows):
        body = list(zip(*rows[1:], strict=True))
        cells = [round(statistic(column), 3) if is_number(column[0]) else name for column in body]
        if rows[0][0] == "goals":
            cells[0] = name
        return [*rows, *[[]] * gap, cells]

    return add


def margin_column(name, statistic):
    return lambda rng, rows: [
        [*rows[0], name],
        *([*row, round(statistic([*filter(is_number, row)]), 3)] for row in rows[1:]),
    ]


def both_margins(name):
    return lambda rng, rows: margin_row(name, sum)(rng, margin_column(name, sum)(rng, rows))


def ids(name, start):
    return lambda rng, rows: [[name, *rows[0]], *([start + place, *row] for place, row in enumerate(rows[1:]))]


def beside(block):
    def add(rng, rows):
        return [
            [*row, "", *cells] for row, cells in zip(rows, [*block, *[[""] * len(block[0])] * len(rows)], strict=False)
        ]

    return add


def spanning(rng, rows):
    return [["", "Results", *[""] * (len(rows[0]) - 2)], *rows]


ALL = (
    long,
    filled,
    wide,
    in_rows,
    two_way,
    blocks_across,
    contingency,
    frequency,
    expanded,
    summary,
    columns,
    paired,
    sample,
)
NAMED = tuple(layout for layout in ALL if layout not in (paired, sample))
BLOCKS = (wide, in_rows, two_way, blocks_across, contingency)
SUMMED = (*BLOCKS, long, columns, frequency, expanded)
MARGIN = "total|mean|sum"
# Each ornament, with the layouts that it occurs in, and the words that a warning about it must have.
ORNAMENTS = {
    "title": (lambda rng, rows: [["Results of the spring trial"], [], *rows], ALL, "above"),
    "total row": (margin_row("Total", sum), SUMMED, MARGIN),
    "total row under any name": (margin_row("Everything", sum), SUMMED, MARGIN),
    "total row with no name": (margin_row("", sum), SUMMED, MARGIN),
    "mean row": (margin_row("Mean", mean), (*BLOCKS, long, columns), MARGIN),
    "mean row with no name": (margin_row("", mean, gap=True), (*BLOCKS, long, columns), MARGIN),
    "total column": (margin_column("Total", sum), BLOCKS, MARGIN),
    "total column under any name": (margin_column("Score", sum), BLOCKS, MARGIN),
    "mean column": (margin_column("Average", mean), BLOCKS, MARGIN),
    "both margins": (both_margins("Both"), BLOCKS, MARGIN),
    "both margins with no name": (both_margins(""), BLOCKS, MARGIN),
    "description row": (
        lambda rng, rows: [rows[0], [f"What was the {n} then?" for n in rows[0]], *rows[1:]],
        NAMED,
        "row",
    ),
    "row of units": (
        lambda rng, rows: [rows[0], ["[kg]" if is_number(c) else "" for c in rows[1]], *rows[1:]],
        NAMED,
        "row",
    ),
    "spanning header": (spanning, (wide, in_rows, two_way, contingency), "header"),
    "remarks under": (lambda rng, rows: [*rows, [], ["checked"], ["Source: the yearbook"]], ALL, "below"),
    "remark close under": (lambda rng, rows: [*rows, ["", "by me"]], NAMED, "below"),
    "remark beside": (beside([[""], ["check this one"]]), NAMED, "beside|remark"),
    "statistics beside": (beside([["Statistic", "Value"], ["mean", 5.4], ["n", 5]]), NAMED, "beside"),
    "second table": (lambda rng, rows: [*rows, [], ["year", "rain"], [2020, 611], [2021, 587]], NAMED, "table"),
    "id column": (ids("subject", 101), (long, wide, columns), "ID"),
    "id column under any name": (ids("tag", 1), (wide,), "ID"),
}


def saved(rng, rows):
    """As a workbook, or as text with one of the usual separators."""
    separator = rng.choice([",", ";", "\t", None])
    if separator is None:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([None if cell == "" else cell for cell in row])
        book.save(file := io.BytesIO())
        return file.getvalue()
    decimal = "," if separator == ";" else "."
    cells = [[str(cell).replace(".", decimal) if is_number(cell) else cell for cell in row] for row in rows]
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(cells)
    return text.getvalue().encode()


def comes_back(written, outcome):
    picked = suggested_columns(engine.methods()[written.method], outcome.roles)
    if written.rows[0] == ["feed", "gain"]:
        picked = {"group": "feed", "y": "gain"}
    if outcome.table is None or not {picked.get(name) for name in written.inputs} <= set(outcome.table):
        return False
    found = outcome.table[[picked[name] for name in written.inputs]].itertuples(index=False)
    return as_labels(found) == as_labels(written.expected)


def as_labels(rows):
    return sorted(tuple(map(label_of, row)) for row in rows)


def read(written, content):
    return Reader(content).read({}, wanted_by(engine.methods()[written.method]))


@pytest.mark.parametrize("layout", ALL)
def test_a_clean_table_comes_back_with_no_question(layout):
    for seed in SEEDS:
        written = layout(rng := random.Random(f"{layout.__name__} {seed}"))
        outcome = read(written, saved(rng, written.rows))
        assert comes_back(written, outcome) and not outcome.report.doubts, written.rows


@pytest.mark.parametrize("name", ORNAMENTS)
def test_an_ornament_is_seen_through_or_warned_of(name):
    ornament, layouts, cause = ORNAMENTS[name]
    for layout in layouts:
        for seed in SEEDS[:2]:
            written = layout(rng := random.Random(f"{name} {layout.__name__} {seed}"))
            outcome = read(written, saved(rng, rows := ornament(rng, written.rows)))
            is_warned_of = any(re.search(cause, doubt.text) for doubt in outcome.report.doubts)
            assert comes_back(written, outcome) or is_warned_of, rows
