"""The `workedstats` command."""

import sys
from pathlib import Path

_ROOT = Path(__file__).resolve().parent
_USAGE = """\
workedstats [STREAMLIT OPTIONS]               start the app, for example with --server.port=8600
workedstats solve METHOD FILE [NAME=VALUE]    print a worked solution; see workedstats solve --help"""


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    if arguments[:1] == ["solve"]:
        return _solve(arguments[1:])
    if arguments[:1] in (["-h"], ["--help"]):
        print(_USAGE)
        return 0
    if arguments and not arguments[0].startswith("-"):
        print(f"There is no command “{arguments[0]}”.\n{_USAGE}", file=sys.stderr)
        return 2
    return _serve(arguments)


def _solve(arguments: list[str]) -> int:
    # The app sees `engine` as a top-level package, installed or not; so does the command.
    sys.path.insert(0, str(_ROOT))
    from engine.__main__ import main as solve

    return solve(arguments) or 0


def _serve(options: list[str]) -> int:
    from streamlit.web.cli import main as streamlit

    return streamlit(["run", str(_ROOT / "app.py"), *options], prog_name="workedstats") or 0


if __name__ == "__main__":
    sys.exit(main())
