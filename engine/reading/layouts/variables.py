"""Layouts with one variable in each column, or in each line, and the part that each variable plays."""

import re

import pandas as pd

from ...errors import InputError, quoted
from ...tables.cells import numbers_in
from ..limits import check_shape
from ..report import Report, counted, listed
from ..vocabulary import COUNT_NAME, FACTOR_NAME, PAIR_NAME, without_repeat_number
from ..wanted import Shape
from .parts import Layout, are_counts, on_one_scale, row_labels, table_of
from .sketch import Sketch, id_rows


def as_it_is(sketch: Sketch, report: Report) -> Layout:
    if list(sketch.table.columns) == ["group", "value"]:
        roles = {"x": "value", "group": "group"} | ({} if sketch.wanted.takes(Shape.PAIRS) else {"y": "value"})
    else:
        roles = _roles_of_counts(sketch) or _roles_of_columns(sketch)
    return Layout(sketch.table, roles, "Each row is one observation.")


def side_by_side(sketch: Sketch, report: Report) -> Layout:
    """For variables that were written one to a line."""
    lines, ids = _lines(sketch, report)
    check_shape(1, len(lines))
    names = [name for name in lines if name not in ids]
    if len(names) < 2 and not sketch.wanted.takes(Shape.SAMPLE):
        names = list(lines)
    if not sketch.wanted.shapes or sketch.wanted.takes(Shape.PAIRS, Shape.VARIABLES):
        _check_lengths({name: lines[name] for name in names}, sketch.overrides.layout is not None, report)
    roles = _x_and_y(names)
    # By custom the response is the last column.
    order = sorted(lines, key=lambda name: name == roles.get("y") and (len(names) == 2 or name in "yY"))
    table, _ = table_of(*((name, lines[name]) for name in order))
    text = f"The lines {listed(lines)} became columns"
    factor = next((name for name in names if FACTOR_NAME.fullmatch(name)), None)
    if factor and sketch.wanted.takes(Shape.GROUPS) and len(names) > 1:
        response = next(name for name in reversed(names) if name != factor)
        roles = {"y": response, "x": response, "group": factor}
    is_one_sample = len(names) < 2 or (sketch.wanted.shapes and not sketch.wanted.takes(Shape.PAIRS, Shape.VARIABLES))
    return Layout(table, roles, text + ("." if is_one_sample else "; their values are paired in the order given."))


def continued(sketch: Sketch, report: Report) -> Layout:
    """For a long table that was printed in parts, side by side, each under the same names."""
    parts: dict[str, list[pd.Series]] = {}
    for name, column in sketch.table.items():
        parts.setdefault(without_repeat_number(str(name)), []).append(column)
    if len({len(columns) for columns in parts.values()}) > 1 or len(parts) == sketch.table.shape[1]:
        raise InputError("This layout needs the same names over each part, as in “x y x y”. Choose another layout.")
    table = pd.DataFrame({name: pd.concat(columns, ignore_index=True) for name, columns in parts.items()})
    table = table.dropna(how="all").reset_index(drop=True)
    text = f"The parts that repeat the names {listed(parts)} were put under one another: {counted(len(table), 'row')}."
    return Layout(table, as_it_is(Sketch(table, sketch.wanted), report).roles, text)


def _lines(sketch: Sketch, report: Report) -> tuple[dict[str, pd.Series], list[str]]:
    """The values of each line by its name, and the names of the lines that only number the values."""
    table = sketch.table
    if table.shape[1] == 2 and not sketch.has_lines:
        values = pd.Series(numbers_in(table.iloc[:, 1]))
        groups = values.groupby(pd.Series(row_labels(table.iloc[:, 0])), sort=False)
        check_shape(1, groups.ngroups)
        return {str(name): cells.reset_index(drop=True) for name, cells in groups}, []
    block = sketch.checked_block(report).with_header_as_a_row()
    check_shape(1, len(block.values))
    names = block.labels or (["x", "y"] if len(block.values) == 2 else [f"line {name}" for name in block.row_names])
    # A value that is written as missing keeps its place, even at the end of a line.
    lengths = (
        sketch.line_sizes if sketch.has_lines else [len(block.names)] * len(names) if block.is_named else block.lengths
    )
    lines: dict[str, list[float]] = {}
    for name, row, length in zip(names, block.values, lengths, strict=False):
        lines.setdefault(name, []).extend(row[:length])
    return {name: pd.Series(values, dtype=float) for name, values in lines.items()}, [
        names[row] for row in id_rows(block)
    ]


def _check_lengths(lines: dict[str, pd.Series], is_chosen: bool, report: Report) -> None:
    longest, shortest = (pick(lines, key=lambda name: len(lines[name])) for pick in (max, min))
    if len(lines[longest]) == len(lines[shortest]):
        return
    text = (
        f"The line {quoted(longest)} has {counted(len(lines[longest]), 'value')} against {len(lines[shortest])} in "
        f"{quoted(shortest)}"
    )
    if is_chosen:
        report.doubt(f"{text}. They were paired from the start; if one is missing earlier, write NA in its place.")
        return
    raise InputError(
        f"{text}, so they cannot be paired. Add the value that is missing, or write NA in its place. "
        "If the samples are independent, pick a method for two samples."
    )


def _x_and_y(names: list[str]) -> dict[str, str]:
    """Variables named x and y keep those roles, in any order. The others take what is left, from the first on."""
    roles = {
        role: name
        for role in "xy"
        for name in reversed(names)
        if re.fullmatch(rf"{role}(?:_?[iᵢ]|[ -]values?| ?[(,=].*)?|.+(?: \({role}\)|, {role})", name, re.I)
    }
    others = (name for name in names if name not in roles.values())
    return roles | dict(zip((role for role in "xy" if role not in roles), others, strict=False))


def _roles_of_columns(sketch: Sketch) -> dict[str, str]:
    """Only where a table leaves no choice."""
    wanted, names = sketch.wanted, sketch.measured
    labels = [str(name) for name in sketch.table.columns if name not in sketch.numeric]
    if len(names) == len(labels) == 1 and wanted.takes(Shape.GROUPS) and not wanted.takes(Shape.SAMPLE):
        return {"y": names[0], "group": labels[0]}
    if len(names) == 1 and wanted.takes(Shape.SAMPLE) and not (labels and wanted.takes(Shape.CATEGORIES)):
        return {"x": names[0]}
    if not wanted.takes(Shape.PAIRS):
        return {}
    if len(names) > 2:
        names = [name for name in names if PAIR_NAME.fullmatch(name)]
    if len(names) != 2:
        return {}
    are_repeated = all(map(PAIR_NAME.fullmatch, names)) or on_one_scale([sketch.numeric[name] for name in names])
    return _x_and_y(names) if are_repeated or not wanted.takes(Shape.SAMPLE) else {}


def _roles_of_counts(sketch: Sketch) -> dict[str, str]:
    """Two factors, each pair of levels once, and how often it was seen."""
    names = [str(name) for name in sketch.table.columns]
    if not sketch.wanted.takes(Shape.CROSSED_COUNTS) or len(names) != 3:
        return {}
    if names[2] not in sketch.numeric or not are_counts(sketch.numeric[names[2]]):
        return {}
    are_cells = not sketch.head.duplicated(names[:2]).any() and sketch.head[names[0]].duplicated().any()
    return dict(zip(("x", "y", "count"), names, strict=True)) if are_cells or COUNT_NAME.fullmatch(names[2]) else {}
