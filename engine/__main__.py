"""The command line: `python -m engine METHOD FILE name=value ...`."""

import argparse
import io
import json
import sys
from collections.abc import Mapping, Sequence

import pandas as pd

from . import InputError, methods, solve
from .declaration import Input, Method
from .errors import quoted
from .intake import suggested_columns, wanted_by
from .methods import declaration_of
from .reading.columns import point_out_case
from .reading.outcome import Reader
from .reading.source import content_of
from .reading.wanted import Wanted

_FORMATS = ("json", "html", "latex", "r")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="workedstats solve", description="Work a statistical method step by step.")
    parser.add_argument("method", nargs="?", help="its id; leave it out to list the methods")
    parser.add_argument("words", nargs="*", metavar="FILE name=value", help="the table, then columns and options")
    parser.add_argument("--read", action="append", default=[], metavar="name=value", help="how to read the file")
    formats = parser.add_mutually_exclusive_group()
    for name in _FORMATS:
        formats.add_argument(f"--{name}", action="store_const", dest="format", const=name, help=f"print {name}")
    arguments = parser.parse_intermixed_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")
    try:
        print(_answer(arguments) if arguments.method else _catalogue())
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


def _catalogue() -> str:
    return "\n".join(f"{each.id:28}{each.title}" for each in methods().values())


def _answer(arguments: argparse.Namespace) -> str:
    method, words, table = declaration_of(arguments.method), list(arguments.words), None
    names = {each.name for each in method.parameters}
    has_file = words and words[0].partition("=")[0] not in names and (method.inputs or "=" not in words[0])
    given = _pairs(words[1:] if has_file else words)
    if has_file:
        content = content_of(sys.stdin.buffer if words[0] == "-" else words[0])
        table, columns = _read(method, Reader(content), _pairs(arguments.read), given)
        given = columns | given
    solution = solve(method.id, table, **given)
    if arguments.format == "json":
        return json.dumps(solution.values, indent=1, ensure_ascii=False)
    writers = {"html": solution.to_html, "latex": solution.to_latex, "r": solution.r_code}
    return writers.get(arguments.format, solution.to_markdown)()


def _read(
    method: Method, reader: Reader, overrides: Mapping[str, str], given: Mapping[str, str]
) -> tuple[pd.DataFrame, dict[str, str]]:
    """If it has the columns that are named, the table stays as it is written. Otherwise the method's needs shape it."""
    named = [each for each in method.inputs if each.name in given]
    outcome = reader.likeliest(overrides, Wanted())
    if not (named and _has_columns(outcome.table, named, given)):
        shaped = reader.read(overrides, wanted_by(method))
        outcome = shaped if not named or _has_columns(shaped.table, named, given) else outcome
    if outcome.table is not None:
        point_out_case(outcome.table, outcome.report)
    for note in outcome.notes:
        if note not in outcome.report.routine:
            print(f"Note: {note}", file=sys.stderr)
    for doubt in outcome.report.doubts:
        print(f"Warning: {doubt}", file=sys.stderr)
    if outcome.table is None:
        raise InputError(outcome.refusal)
    columns = {} if named else suggested_columns(method, outcome.roles)
    if columns:
        print("Note: The columns are", *(f"{role}={name}" for role, name in columns.items()), file=sys.stderr)
    return outcome.table, columns


def _has_columns(table: pd.DataFrame | None, inputs: Sequence[Input], given: Mapping[str, str]) -> bool:
    try:
        return table is not None and all(each.parse(given[each.name], table) for each in inputs)
    except InputError:
        return False


def _pairs(words: Sequence[str]) -> dict[str, str]:
    for word in words:
        if "=" not in word:
            raise InputError(f"Cannot read {quoted(word)}. Write name=value, in quotes if the value has spaces.")
    return dict(word.split("=", 1) for word in words)


if __name__ == "__main__":
    sys.exit(main())
