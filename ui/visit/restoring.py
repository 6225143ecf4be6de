"""Opening what a browser has kept, which is checked like any input. `stored.py` writes it."""

import base64
import json
import zlib
from dataclasses import replace
from typing import Any

import engine
from engine import InputError, changes
from engine.declaration import Method, NumberColumns
from engine.declaration.unbound import is_plain
from engine.examples import Example
from engine.practice import practised_methods
from engine.reading.layouts import LAYOUTS
from engine.reading.limits import MAX_BYTES
from engine.reading.overrides import Overrides

from .attempt import Attempt
from .counts import COUNT
from .data import PASTED, Content, Data, Source, data_of
from .moving import example_named
from .practice import MOST_ATTEMPTS, Practice, checked_seed
from .problem import Choice, Origin, Problem
from .reading import parsed, table_in
from .state import MOST_PAPERS, MOST_PROBLEMS, Visit
from .stored import CHANGES, KEPT_VIEWS, VERSION

NEWER = "This browser holds work from a newer Worked Stats, which this one cannot open. It is left as it is."
DAMAGED = "What this browser kept of your work is damaged, and could not be opened. Bring your table again."
_PARTLY = "Some of the work that this browser kept could not be opened. The rest is here."
_LONGEST_RECORD = 2_000_000
_FAULTS = (ValueError, KeyError, IndexError, TypeError, OverflowError, RecursionError, zlib.error)


def restore(record: Any, contents: Any) -> tuple[Visit, str]:
    """As much as can be opened, and what to say if that is not all. Nothing that a browser sends is trusted."""
    try:
        entry = json.loads(record) if len(record) <= _LONGEST_RECORD else {}
        match entry:
            case {"version": int(version)} if version > VERSION:
                return Visit(), NEWER
            case {"version": 1, "tables": dict(tables), "history": list(history), "papers": dict(papers)}:
                return _visit(entry, tables, history[-MOST_PROBLEMS:], papers, _Contents(contents))
    except _FAULTS:
        pass
    return Visit(), DAMAGED


class _Contents:
    """Each is unpacked once, and all together to no more than one file may hold."""

    def __init__(self, text: Any) -> None:
        self._text, self._room = text, MAX_BYTES
        self._unpacked: dict[str, Content] = {}

    def __getitem__(self, name: str) -> Content:
        if name not in self._unpacked:
            stream = zlib.decompressobj()
            content = Content(stream.decompress(base64.b64decode(json.loads(self._text)[name]), max(self._room, 1)))
            self._room -= len(content.raw)
            if not stream.eof or content.digest != name:
                raise ValueError("content")
            self._unpacked[name] = content
        return self._unpacked[name]


def _visit(entry: dict, tables: dict, history: list, papers: dict, contents: _Contents) -> tuple[Visit, str]:
    faults = []

    def tried(build: Any, *arguments: Any) -> Any:
        try:
            return build(*arguments)
        except _FAULTS as error:
            faults.append(error)
            return None

    own = {key: data for key, each in list(tables.items())[:MOST_PROBLEMS] if (data := tried(_data, each, contents))}
    view = entry.get("view")
    visit = Visit(
        history=tuple(problem for each in history if (problem := tried(_problem, each, own))),
        own=own.get(entry.get("own")),
        own_is_next=entry.get("own_is_next") is True,
        papers={
            name: paper for name, each in list(papers.items())[-MOST_PAPERS:] if (paper := tried(_texts_by_name, each))
        },
        practice=tried(_practice, entry["practice"]) if entry.get("practice") else None,
        view={name: view[name] for name in KEPT_VIEWS if isinstance(view, dict) and isinstance(view.get(name), str)},
    )
    if visit.own is not None and visit.own.source is not None and visit.own.name == PASTED:
        visit = replace(visit, pasted=visit.own.source.content.raw.decode("utf-8", "replace"))
    return visit, _PARTLY if faults else ""


def _data(entry: Any, contents: _Contents) -> Data:
    source = None
    if entry["source"] is not None:
        overrides = _texts_by_name(entry["source"]["overrides"])
        Overrides.parse(overrides)
        source = Source(_text(entry["name"]), contents[entry["source"]["content"]], overrides)
    cells = None if entry["cells"] is None else contents[entry["cells"]]
    if cells is not None:
        table_in(cells)
    elif source is None or parsed(source).table is None:
        raise InputError("source")
    made = tuple(map(_change, entry["changes"]))
    example, layout = _example(entry["example"]), _layout(entry["layout"])
    return Data(_text(entry["id"]), _text(entry["name"]), example, source, cells, layout, made)


def _change(entry: Any) -> changes.Change:
    match entry:
        case ["as-levels", column, list(levels)]:
            return changes.AsLevels(_text(column), tuple((_text(old), _text(new)) for old, new in levels))
        case ["keep-levels", column, list(levels)]:
            return changes.KeepLevels(_text(column), tuple(map(_text, levels)))
        case ["keep-where", _, comparison, _] if comparison not in changes.COMPARISONS:
            raise ValueError("comparison")
        case [kind, *fields] if kind not in ("as-levels", "keep-levels"):
            return CHANGES[kind](*map(_text, fields))
    raise ValueError("change")


def _problem(entry: Any, own: dict[str, Data]) -> Problem:
    method, example = engine.methods()[entry["method"]], _example(entry["example"])
    form = {tuple(each.inputs): each for each in method.forms}[tuple(entry["form"])]
    data = own[entry["table"]] if entry["table"] else data_of(example) if example and method.inputs else None
    choices = {name: Choice(value, Origin(origin)) for name, (value, origin) in dict(entry["choices"]).items()}
    for name, choice in choices.items():
        _check_value(method, name, choice.value)
    if not all(type(row) is int and row > 0 for row in entry["left_out"]):
        raise ValueError("rows")
    left_out = tuple(sorted(set(entry["left_out"])))
    return Problem(method, form, data, example, choices, left_out, _layout(entry["layout"]), entry["is_set"] is True)


def _check_value(method: Method, name: str, value: Any) -> None:
    inputs = {COUNT: None} | {each.name: each for each in method.inputs}
    if value is None:
        return
    if isinstance(inputs.get(name), NumberColumns) and isinstance(value, list):
        list(map(_text, value))
    elif name in inputs:
        _text(value)
    elif not is_plain(value) or name not in [each.name for each in method.options]:
        raise ValueError("option")


def _practice(entry: Any) -> Practice:
    attempts = {
        (_practised(each["method"]), _seed(each["seed"])): _attempt(each) for each in entry["attempts"][-MOST_ATTEMPTS:]
    }
    method = _practised(entry["method"])
    return Practice(method, _seed(entry["seed"]), method if entry["wanted"] else None, attempts)


def _attempt(entry: Any) -> Attempt:
    first_tries, latest = (
        {_text(key): each is True for key, each in dict(entry[name]).items()} for name in ("first_tries", "latest")
    )
    flags = (entry[name] is True for name in ("is_solved", "is_finished", "has_seen_working"))
    return Attempt(_seed(entry["reached"]), first_tries, latest, frozenset(map(_text, entry["revealed"])), *flags)


def _practised(method: Any) -> str:
    return {each.id: each.id for each in practised_methods()}[method]


def _seed(number: Any) -> int:
    return checked_seed(str(number))


def _example(named: Any) -> Example | None:
    if named is None:
        return None
    if (example := example_named(*map(_text, named))) is None:
        raise ValueError("example")
    return example


def _layout(name: Any) -> str | None:
    if name is not None and name not in LAYOUTS:
        raise ValueError("layout")
    return name


def _texts_by_name(entries: Any) -> dict[str, str]:
    return {_text(name): _text(value) for name, value in dict(entries).items()}


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError("text")
    value.encode()  # refuses half characters
    return value
