"""A teacher's own course: a folder of tables and one `course.toml`. docs/teachers.md has the format."""

import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from .declaration.binding import pose
from .declaration.typed import offering
from .declaration.unbound import check_without_table
from .errors import InputError, quoted
from .methods import declaration_of
from .reading import read_table
from .worked.text import lit, unfenced

VARIABLE = "WORKEDSTATS_COURSE"
FILE = "course.toml"
OWN = "own"
VERSION = 1

_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")
_KINDS = {str: "text in quotes", int: "a whole number", dict: 'a table such as { y = "weight" }'}
_COURSE = {"version": int, "title": str, "credit": str, "lecture": list}
_LECTURE = {"title": str, "example": list}
_EXAMPLE = dict.fromkeys(("id", "method", "title", "problem", "table", "source", "obtain", "note"), str) | {
    "options": dict
}


@dataclass(frozen=True, eq=False)
class OwnCourse:
    """`title`, `credit` and the lectures' titles are plain text. Each of `entries` has the fields of an `Example`."""

    file: Path
    title: str
    credit: str
    lectures: Mapping[str, str]
    entries: tuple[dict[str, Any], ...]


def own_course() -> OwnCourse | InputError | None:
    """The course that the environment names, or what is wrong with it. It is read once."""
    return _read_once(os.environ[VARIABLE]) if os.environ.get(VARIABLE) else None


@lru_cache(maxsize=1)
def _read_once(place: str) -> OwnCourse | InputError:
    try:
        return read_course(place)
    except InputError as error:
        return error


def read_course(place: str | os.PathLike[str]) -> OwnCourse:
    """`place` is the folder, or the TOML file in it."""
    file = Path(place) if Path(place).suffix == ".toml" else Path(place) / FILE
    lectures: dict[str, str] = {}
    entries: dict[tuple[str, str], dict[str, Any]] = {}
    with naming(str(file)):
        course = _document(file)
        for number, lecture in enumerate(course["lecture"], 1):
            with naming(f"lecture {number}"):
                _check_fields(lecture, _LECTURE, required=("title",))
                lectures[str(number)] = lecture["title"]
                for count, given in enumerate(lecture.get("example", ()), 1):
                    name = given.get("id") if isinstance(given, dict) else None
                    with naming(f"example {quoted(name) if name else count}"):
                        entry = _entry(given, file.parent.resolve()) | {"lecture": str(number)}
                        if entries.setdefault((entry["method"], entry["id"]), entry) is not entry:
                            raise InputError("An earlier example of this method has the same id. Change one of them.")
    return OwnCourse(file, course["title"], course.get("credit", ""), lectures, tuple(entries.values()))


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Say where an error arose."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _document(file: Path) -> dict[str, Any]:
    try:
        course = tomllib.loads(file.read_text("utf-8-sig"))
    except OSError as error:
        raise InputError(f"Cannot open it ({error.strerror}). Name the folder that holds {FILE}.") from None
    except UnicodeDecodeError:
        raise InputError("It is not in UTF-8. Save it again in that encoding.") from None
    except (ValueError, RecursionError) as error:
        hint = " Put text with backslashes in 'single quotes'." if "\\" in str(error) else ""
        raise InputError(f"It is not valid TOML: {error}.{hint}") from None
    if "version" not in course:
        raise InputError(f"It has no version. Put version = {VERSION} on its first line.")
    if isinstance(course["version"], int) and course["version"] != VERSION:
        raise InputError(
            f"It has version {course['version']}, and this Worked Stats reads version {VERSION}. "
            "Correct the version, or update Worked Stats."
        )
    _check_fields(course, _COURSE, required=("title", "lecture"))
    return course


def _check_fields(entry: Any, kinds: Mapping[str, type], required: tuple[str, ...]) -> None:
    if not isinstance(entry, dict):
        raise InputError("Start each lecture with [[lecture]], and each example with [[lecture.example]].")
    for name, value in entry.items():
        if name not in kinds:
            raise InputError(f"There is no field {quoted(name)} here. {offering(name, kinds)}")
        if kinds[name] is list and type(value) is not list:
            raise InputError(f"Start each {name} with [[{'lecture.' * (name == 'example')}{name}]], in two brackets.")
        if type(value) is not kinds[name]:
            raise InputError(f"The field {quoted(name)} must be {_KINDS[kinds[name]]}.")
        if isinstance(value, str) and re.search("[\x00-\x08\x0b\x0c\x0e-\x1f]", value):
            raise InputError(
                f"In {quoted(name)} a backslash was read as a control character. Put the text in 'single quotes'."
            )
    for name in required:
        if not entry.get(name):
            raise InputError(f"The field {quoted(name)} is missing or empty. Add it.")


def _entry(given: Any, folder: Path) -> dict[str, Any]:
    _check_fields(given, _EXAMPLE, required=("id", "method", "title", "problem"))
    if not _ID.fullmatch(given["id"]):
        raise InputError("The id goes into links, so use up to 60 unaccented letters, digits, - and _.")
    method, options = declaration_of(given["method"]), given.get("options", {})
    check_without_table(method, options)
    if not given.get("obtain"):
        if method.inputs and not given.get("table"):
            raise InputError(f"{method.title} needs data. Add table, or obtain to say where students get them.")
        pose(method, _table(folder, given["table"]) if given.get("table") else None, options)
    plain = {name: lit(given[name]) for name in ("title", "source") if given.get(name)}
    prose = {name: _prose(given[name]) for name in ("problem", "note", "obtain") if name in given}
    # The prefix keeps a teacher's links working when a later release ships an example of the same id.
    place = {"id": f"{OWN}.{given['id']}", "course": OWN, "folder": folder, "table": given.get("table") or None}
    return given | plain | prose | place


def _table(folder: Path, name: str) -> Any:
    if not Path(os.path.realpath(folder / name)).is_relative_to(folder):
        raise InputError(f"The table {quoted(name)} lies outside the course's folder. Copy it into the folder.")
    if not os.path.isfile(folder / name):
        raise InputError(f"The course's folder has no file {quoted(name)}. Check its name.")
    with naming(f"table {quoted(name)}"):
        return read_table(folder / name)


def _prose(text: str) -> str:
    return re.sub(r"\\([$*`])", lambda escaped: lit(escaped[1]), unfenced(text).strip())
