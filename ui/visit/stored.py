"""A visit as its browser keeps it. docs/links-and-exports.md has the format, which later releases must keep reading."""

import base64
import json
import zlib
from dataclasses import astuple, dataclass
from typing import Any

from engine import changes

from .data import Content, Data
from .practice import Practice
from .problem import Problem
from .state import Visit

VERSION = 1
# Safari gives a site 2.5 million characters, for all its tabs.
MOST_TABLE_CHARACTERS = 1_000_000
_MOST_BYTES_TRIED = 8_000_000
KEPT_VIEWS = ("tab", "revealed", "home/course")
CHANGES: dict[str, Any] = {
    "as-numbers": changes.AsNumbers,
    "as-levels": changes.AsLevels,
    "rename": changes.Rename,
    "keep-levels": changes.KeepLevels,
    "keep-where": changes.KeepWhere,
    "drop-rows": changes.DropRows,
    "derive": changes.Derive,
}


@dataclass(frozen=True)
class Stored:
    """`record` is JSON. It names the `contents`, which stand apart because they are large and seldom change."""

    record: str
    contents: dict[str, str]


def store(visit: Visit) -> Stored:
    contents: dict[str, str] = {}
    tables: dict[str, Any] = {}
    for data in (visit.own, *(each.data for each in visit.latest_first())):
        if data is not None and data.is_own and data.key not in tables and _fits(data, contents):
            contents |= {each.digest: _packed(each) for each in data.contents}
            tables[data.key] = _data_entry(data)
    record = {
        "version": VERSION,
        "tables": tables,
        "own": visit.own.key if visit.own and visit.own.key in tables else None,
        "own_is_next": visit.own_is_next,
        "history": [
            _problem_entry(each) for each in visit.history if not (each.data and each.is_own) or each.data.key in tables
        ],
        "papers": visit.papers,
        "practice": visit.practice and _practice_entry(visit.practice),
        "view": {name: visit.view[name] for name in KEPT_VIEWS if name in visit.view},
    }
    return Stored(json.dumps(record, separators=(",", ":")), contents)


def is_too_large(data: Data) -> bool:
    return not _fits(data, {})


def _fits(data: Data, contents: dict[str, str]) -> bool:
    if any(len(each.raw) > _MOST_BYTES_TRIED for each in data.contents):
        return False
    together = contents | {each.digest: _packed(each) for each in data.contents}
    return sum(map(len, together.values())) <= MOST_TABLE_CHARACTERS


def _packed(content: Content) -> str:
    if "packed" not in content.memo:
        content.memo["packed"] = base64.b64encode(zlib.compress(content.raw)).decode()
    return content.memo["packed"]


def _data_entry(data: Data) -> dict[str, Any]:
    kinds = {kind: name for name, kind in CHANGES.items()}
    source = data.source
    return {
        "id": data.id,
        "name": data.name,
        "example": data.example and [data.example.method, data.example.id],
        "source": source and {"content": source.content.digest, "overrides": source.overrides},
        "cells": data.cells and data.cells.digest,
        "layout": data.layout,
        "changes": [[kinds[type(each)], *astuple(each)] for each in data.changes],  # type: ignore[call-overload]
    }


def _problem_entry(problem: Problem) -> dict[str, Any]:
    return {
        "id": problem.id,
        "method": problem.method.id,
        "form": list(problem.form.inputs),
        "example": problem.example and [problem.example.method, problem.example.id],
        "table": problem.data.key if problem.data and problem.is_own else None,
        "choices": {name: [each.value, each.origin] for name, each in problem.choices.items()},
        "left_out": problem.left_out,
        "layout": problem.layout,
        "is_set": problem.is_set,
    }


def _practice_entry(practice: Practice) -> dict[str, Any]:
    attempts = [
        {"method": method, "seed": seed, **vars(attempt), "revealed": sorted(attempt.revealed)}
        for (method, seed), attempt in practice.attempts.items()
    ]
    return {"method": practice.method, "seed": practice.seed, "wanted": practice.wanted, "attempts": attempts}
