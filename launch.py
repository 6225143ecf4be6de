"""The `workedstats` command."""

import argparse
import os
import sys
from pathlib import Path

_ROOT = Path(__file__).resolve().parent
_COURSE_VARIABLE = "WORKEDSTATS_COURSE"
_USAGE = """\
workedstats [STREAMLIT OPTIONS]               start the app, for example with --server.port=8600
workedstats --course FOLDER [...]             start it with a teacher's own course
workedstats check FOLDER                      solve every example of such a course, and report what is wrong
workedstats solve METHOD FILE [NAME=VALUE]    print a worked solution; see workedstats solve --help"""


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    # The app sees `engine` as a top-level package, installed or not; so does the command.
    sys.path.insert(0, str(_ROOT))
    if arguments[:1] == ["solve"]:
        return _solve(arguments[1:])
    if arguments[:1] == ["check"]:
        return _check(arguments[1]) if len(arguments) == 2 else _refuse(f"Name one folder.\n{_USAGE}")
    if arguments[:1] in (["-h"], ["--help"]):
        print(_USAGE)
        return 0
    if arguments and not arguments[0].startswith("-"):
        return _refuse(f"There is no command “{arguments[0]}”.\n{_USAGE}")
    parser = argparse.ArgumentParser(prog="workedstats", add_help=False, allow_abbrev=False)
    parser.add_argument("--course", metavar="FOLDER", default=os.environ.get(_COURSE_VARIABLE))
    ours, options = parser.parse_known_args(arguments)
    if ours.course:
        if status := _check(ours.course):
            return status
        os.environ[_COURSE_VARIABLE] = os.path.abspath(ours.course)
    return _serve(options)


def _refuse(message: str) -> int:
    print(message, file=sys.stderr)
    return 2


def _check(folder: str) -> int:
    from engine import InputError
    from engine.courses import check_course

    try:
        examples = check_course(folder)
    except InputError as error:
        return _refuse(str(error))
    waiting = sum(bool(example.obtain) for example in examples)
    print(f"The course is in order. Examples solved: {len(examples) - waiting}. Waiting for students' data: {waiting}.")
    return 0


def _solve(arguments: list[str]) -> int:
    from engine.__main__ import main as solve

    return solve(arguments) or 0


def _serve(options: list[str]) -> int:
    from streamlit.web.cli import main as streamlit

    return streamlit(["run", str(_ROOT / "app.py"), *options], prog_name="workedstats") or 0


if __name__ == "__main__":
    sys.exit(main())
