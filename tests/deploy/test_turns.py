"""Clicks run one at a time, in order, and long work holds nobody up."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from ui import turns

PATIENCE = 30


def click(log, name, has_begun, may_end):
    with turns.in_turn():
        log.append(f"{name} begins")
        has_begun.set()
        assert may_end.wait(PATIENCE)
        log.append(f"{name} ends")


def play(second_begins_within):
    """A first click that lasts until the second has begun, or has had that long to."""
    log, first, second, release, at_once = [], Event(), Event(), Event(), Event()
    at_once.set()
    with ThreadPoolExecutor(2) as pool:
        clicks = [pool.submit(click, log, "first", first, release)]
        assert first.wait(PATIENCE)
        clicks.append(pool.submit(click, log, "second", second, at_once))
        second.wait(second_begins_within)
        release.set()
        for each in clicks:
            each.result()
    return log


def test_a_click_waits_for_the_one_before(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", PATIENCE)
    assert play(second_begins_within=0.2) == ["first begins", "first ends", "second begins", "second ends"]


def test_long_work_lets_the_next_click_begin():
    assert play(second_begins_within=PATIENCE)[:2] == ["first begins", "second begins"]


def test_a_fragment_shares_its_turn_and_an_exception_ends_it(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", 10 * PATIENCE)
    with pytest.raises(KeyError), turns.in_turn(), turns.in_turn():
        raise KeyError
    assert play(second_begins_within=0)[0] == "first begins"
