"""The command line: `python -m engine METHOD FILE name=value ...`."""

import argparse
import io
import json
import sys
from collections.abc import Sequence

from . import InputError, methods, read_table, solve
from .errors import quoted
from .methods import declaration_of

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
    if words and words[0].partition("=")[0] not in names and (method.inputs or "=" not in words[0]):
        file = words.pop(0)
        table = read_table(sys.stdin.buffer.read() if file == "-" else file, **_pairs(arguments.read))
        for warning in table.attrs.get("warnings", ()):
            print(f"Warning: {warning}", file=sys.stderr)
    solution = solve(method.id, table, **_pairs(words))
    if arguments.format == "json":
        return json.dumps(solution.values, indent=1, ensure_ascii=False)
    writers = {"html": solution.to_html, "latex": solution.to_latex, "r": solution.r_code}
    return writers.get(arguments.format, solution.to_markdown)()


def _pairs(words: Sequence[str]) -> dict[str, str]:
    for word in words:
        if "=" not in word:
            raise InputError(f"Cannot read {quoted(word)}. Write name=value, in quotes if the value has spaces.")
    return dict(word.split("=", 1) for word in words)


if __name__ == "__main__":
    sys.exit(main())
