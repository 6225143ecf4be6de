"""version-1.jsonl holds links as students saved them. Every later release must open them, so never edit a line."""

import base64
import json
import tracemalloc
import zlib
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.examples import examples
from engine.sharing import LONGEST_TOKEN, Shared, pack, unpack

METHODS = engine.methods()
FROZEN = [json.loads(line) for line in Path(__file__).with_name("version-1.jsonl").read_text("utf-8").splitlines()]
TOKEN = FROZEN[2]["token"]


def token_of(content):
    text = content if isinstance(content, bytes) else json.dumps(content).encode()
    return "1." + base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")


def solved(shared):
    table = shared.table if shared.example is None else shared.example.load_table()
    return engine.solve(shared.method.id, table, **shared.options)


def summary_of(table):
    return Shared(METHODS["summary"], {"x": "x"}, table=table)


@pytest.mark.parametrize("link", FROZEN, ids=lambda link: link["name"])
def test_a_link_of_version_1_still_opens(link):
    """F is Pokora's, t = 3/√(2/3) is by hand with sand first, and 2.571 is from a table of t."""
    shared = unpack(link["token"])
    solution = solved(shared)
    assert (shared.method.id, shared.hides_answers) == (link["method"], link["hidden"])
    assert {key: round(solution.values[key], 3) for key in link["values"]} == link["values"]
    assert link["options"].items() <= solution.options.items()


def test_every_example_comes_back_with_its_options():
    for example in examples():
        back = unpack(pack(Shared(METHODS[example.method], example.options, example)))
        assert (back.example, back.options, back.table) == (example, example.options, None)


LABELS = st.text(min_size=1, max_size=5).map(str.strip).filter(bool)


@st.composite
def tables(draw):
    def column(cells):
        return draw(st.lists(cells, min_size=4, max_size=4))

    levels = draw(st.lists(LABELS, min_size=1, max_size=4, unique=True))
    return pd.DataFrame(
        {
            "x": [0.5, *column(st.none() | st.floats(allow_nan=False, allow_infinity=False))[1:]],
            "whole": column(st.integers(-(2**63) + 1, 2**63 - 1)),
            draw(LABELS) + " text": pd.Series(column(st.none() | LABELS), dtype="str"),
            "levels": pd.Categorical(column(st.sampled_from([*levels, None])), levels, draw(st.booleans())),
        }
    ).astype({"x": float})


@given(tables())
def test_a_table_comes_back_with_its_digits_types_gaps_and_level_order(table):
    pd.testing.assert_frame_equal(unpack(pack(summary_of(table))).table, table, check_exact=True)


def test_a_table_too_large_gives_up_its_unused_columns_and_then_gets_a_message():
    table = pd.DataFrame(np.random.default_rng(1).normal(size=(300, 3)), columns=["w", "x", "y"])
    token = pack(summary_of(table))
    assert len(token) <= LONGEST_TOKEN and list(unpack(token).table) == ["x"]
    with pytest.raises(engine.InputError, match="too large for a link"):
        pack(summary_of(pd.DataFrame({"x": table.to_numpy().ravel()})))


def test_a_link_holds_the_1500_short_numbers_that_its_message_promises():
    table = pd.DataFrame({"x": np.random.default_rng(1).uniform(10, 100, 1500).round(2)})
    assert len(unpack(pack(summary_of(table))).table) == 1500


def test_a_link_cut_short_anywhere_gets_a_message():
    for end in range(len(TOKEN)):
        with pytest.raises(engine.InputError, match="damaged"):
            unpack(TOKEN[:end])


@pytest.mark.parametrize(
    ("token", "message"),
    [
        ("2" + TOKEN[1:], "newer Worked Stats"),
        (TOKEN + "A" * LONGEST_TOKEN, "damaged"),
        (token_of(b"[" * 100_000), "damaged"),
        (token_of(b'{"method":"quantile","options":{"df":NaN}}'), "damaged"),
        (token_of(b'{"method":"\\ud800","options":{}}'), "damaged"),
        (token_of({"method": "gone", "options": {}}), "method that this app does not have"),
        (token_of({"method": "summary", "options": {}, "example": ["summary", "own.x"]}), "your teacher's course"),
        (token_of({"method": "summary", "options": {"x": "x"}}), "needs a table"),
    ],
    ids=range(8),
)
def test_a_bad_link_says_what_is_wrong(token, message):
    with pytest.raises(engine.InputError, match=message):
        unpack(token)


def test_a_link_that_would_unpack_to_megabytes_is_not_unpacked():
    token = token_of(b'{"method":"quantile","options":{}}' + b" " * 4_000_000)
    assert len(token) <= LONGEST_TOKEN
    tracemalloc.start()
    try:
        with pytest.raises(engine.InputError, match="damaged"):
            unpack(token)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


@given(st.integers(0, len(TOKEN) - 1), st.characters())
def test_a_changed_character_never_gives_other_numbers(place, character):
    with suppress(engine.InputError):
        assert unpack(TOKEN[:place] + character + TOKEN[place + 1 :]).table.equals(unpack(TOKEN).table)


ATOMS = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | st.sampled_from(["x", 10**400])
ANYTHING = st.recursive(ATOMS, lambda each: st.lists(each) | st.dictionaries(st.text(max_size=3), each), max_leaves=6)
GOOD_TABLE = [{"name": "x", "numbers": [1, 2, 4]}, {"name": "g", "text": ["a", "b", "b"]}]
CELLS = st.lists(ATOMS, max_size=3) | st.lists(st.integers(-2, 2), max_size=3) | ANYTHING
COLUMNS = st.fixed_dictionaries(
    {"name": st.sampled_from(["x", "g"]) | ATOMS},
    optional={"numbers": CELLS, "text": CELLS, "levels": CELLS, "codes": CELLS, "ordered": st.booleans()},
)


@st.composite
def contents(draw):
    """Close enough to a true link to get past its first checks."""
    method = draw(st.sampled_from(list(METHODS.values())))
    options = draw(st.dictionaries(st.sampled_from([each.name for each in method.parameters]), ANYTHING, max_size=2))
    example = next(each for each in examples() if each.method == method.id)
    data = st.one_of(
        st.just({"example": [method.id, example.id], "options": {**example.options, **options}}),
        st.fixed_dictionaries({"table": st.just(GOOD_TABLE) | st.lists(COLUMNS, max_size=2) | ANYTHING}),
        st.dictionaries(st.sampled_from(["method", "options", "example", "hidden"]), ANYTHING),
    )
    return {"method": method.id, "options": options} | draw(data)


@settings(max_examples=400)
@given(contents().map(token_of) | st.binary().map(token_of) | st.text())
def test_any_link_opens_or_gets_a_message(token):
    try:
        assert unpack(token).method.id in METHODS
    except engine.InputError as error:
        assert "link" in str(error)
