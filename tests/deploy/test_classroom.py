"""The load script, at a size that says nothing about speed."""

import asyncio

import pytest

from benchmarks import classroom
from benchmarks.client import Reply, new_tab
from benchmarks.server import running
from benchmarks.student import Record, Student


def test_students_who_act_together_meet_no_error_and_only_their_own_data():
    record = Record()

    async def play(number, server):
        async with new_tab(server) as tab:
            student = Student(number, tab, record, seed=number)
            for _ in range(13):
                await student.act()

    async def play_all(server):
        await asyncio.gather(*(play(number, server) for number in range(4)))

    with running() as server:
        assert server.address.startswith("127.0.0.1:")
        asyncio.run(play_all(server))
        assert server.tracebacks() == record.errors == record.leaks == []
    assert record.own_data_seen >= 2


def test_a_leak_would_be_noticed():
    record = Record()
    Student(1, None, record, seed=1)._judge("look", Reply(raw=bytearray(b"The mean pupil2mark is 3.")))
    assert record.leaks == ["Student 1 saw the data of 2."]


@pytest.mark.parametrize("arguments", [["--host=localhost"], ["--seconds=1801"], ["--students=201"]])
def test_it_takes_no_host_and_no_endless_run(arguments):
    with pytest.raises(SystemExit, match="2"):
        classroom.main(arguments)
