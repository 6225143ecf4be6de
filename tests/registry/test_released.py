"""Programs and links written against a release keep working. A line of released.jsonl may grow, but never shrink."""

import json
from pathlib import Path

import engine
from tests.registry.problems import CASES, EXAMPLES, each_method

FILE = Path(__file__).with_name("released.jsonl")
RELEASED = {line["method"][0]: line for line in map(json.loads, FILE.read_text("utf-8").splitlines())}


def surface(id):
    method = engine.methods()[id]
    solved = [one.solution for one in EXAMPLES + CASES if one.method == id and one.is_shipped]
    return {
        "method": [id, method.chapter],
        "inputs": [each.name for each in method.inputs],
        "defaults": [f"{each.name}={each.default}" for each in method.options],
        "choices": [f"{each.name}={one}" for each in method.options for one in getattr(each, "choices", ())],
        "keys": sorted({key.partition("[")[0] + "[]" * ("[" in key) for each in solved for key in each.values}),
        "examples": [one.name for one in EXAMPLES if one.method == id],
    }


@each_method()
def test_nothing_released_is_gone(method):
    now = surface(method.id)
    assert method.id in RELEASED, f"add this line to {FILE.name}: {json.dumps(now)}"
    assert {part: gone for part, names in RELEASED[method.id].items() if (gone := set(names) - set(now[part]))} == {}


def test_no_method_is_gone():
    assert RELEASED.keys() <= engine.methods().keys()
