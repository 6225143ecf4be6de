"""The guesses a user can override, each given as text."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields

from ..errors import InputError, quoted

# The values an override takes, with the words that describe them.
SEPARATORS = {
    "comma": "commas",
    "semicolon": "semicolons",
    "tab": "tabs",
    "bar": "vertical bars",
    "space": "spaces",
    "single-space": "single spaces (two in a row enclose an empty cell)",
    "aligned": "their alignment in columns",
    "none": "nothing (one column)",
}
DECIMALS = {"point": "point (1,234.5)", "comma": "comma (1.234,5)"}
FORMS = {"table": "a table", "list": "one list of values", "groups": "one group per line"}
HEADERS = {"0": "no header", "1": "one header row", "2": "two header rows", "3": "three header rows"}
KEEPING = {"keep": "read as data", "drop": "left out"}
FIRST_COLUMNS = {"labels": "labels of the rows", "data": "data"}
QUOTES = {"enclose": "may enclose several lines", "line": "end with their line"}
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1250": "Central European (cp1250)",
    "cp1252": "Western European (cp1252)",
    "cp1251": "Cyrillic (cp1251)",
}
CHARACTERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_ALIASES = {mark: name for name, mark in CHARACTERS.items()} | {"\\t": "tab", " ": "space", ".": "point"}


@dataclass(frozen=True)
class Overrides:
    """None leaves the choice to the reader."""

    sheet: str | None = None
    encoding: str | None = None
    form: str | None = None
    separator: str | None = None
    decimal: str | None = None
    skip: int | None = None
    header: int | None = None
    footer: int | None = None
    missing: frozenset[str] | None = None
    layout: str | None = None
    quotes: str | None = None
    hidden: str | None = None
    table: int | None = None  # 0 for all
    columns: slice | None = None
    text: str | None = None
    totals: str | None = None
    first_column: str | None = None

    @classmethod
    def parse(cls, given: Mapping[str, str]) -> "Overrides":
        for name in given:
            one_of("A reading option", name, [field.name for field in fields(cls)])
        text = {name: str(value) for name, value in given.items()}

        def choice(name: str, allowed: Collection[str]) -> str | None:
            return one_of(f"“{name}”", _ALIASES.get(text[name], text[name]), allowed) if name in text else None

        def count(name: str) -> int | None:
            if name in text and not (text[name].isdecimal() and len(text[name]) < 10):
                raise InputError(f"“{name}” is a number of rows, such as 0 or 2, not “{text[name]}”.")
            return int(text[name]) if name in text else None

        choice("header", HEADERS)
        return cls(
            sheet=text.get("sheet"),
            encoding=text.get("encoding"),
            form=choice("form", FORMS),
            separator=choice("separator", SEPARATORS),
            decimal=choice("decimal", DECIMALS),
            skip=count("skip"),
            header=count("header"),
            footer=count("footer"),
            missing=frozenset(word.strip() for word in text["missing"].split(",")) if "missing" in text else None,
            layout=text.get("layout"),
            quotes=choice("quotes", QUOTES),
            hidden=choice("hidden", KEEPING),
            table=_table_number(text["table"]) if "table" in text else None,
            columns=_column_range(text["columns"]) if "columns" in text else None,
            text=text.get("text"),
            totals=choice("totals", KEEPING),
            first_column=choice("first_column", FIRST_COLUMNS),
        )


def _table_number(text: str) -> int:
    if not re.fullmatch(r"all|[1-9][0-9]{0,5}", text):
        raise InputError(f"“table” is the number of a table from the top, such as 2, or “all”, not {quoted(text)}.")
    return 0 if text == "all" else int(text)


def _column_range(text: str) -> slice:
    if text == "all":
        return slice(0, None)
    match = re.fullmatch(r"([1-9][0-9]{0,4})(?:[-–]([1-9][0-9]{0,4}))?", text)
    if not match or int(match[2] or match[1]) < int(match[1]):
        raise InputError(f"“columns” is a range of columns, such as 1-3, or “all”, not {quoted(text)}.")
    return slice(int(match[1]) - 1, int(match[2] or match[1]))


def one_of(what: str, value: str, allowed: Collection[str]) -> str:
    if value not in allowed:
        raise InputError(f"{what} cannot be “{value}”. Choose from: {', '.join(allowed)}.")
    return value
