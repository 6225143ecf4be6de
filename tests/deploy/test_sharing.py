"""What lets students share one process."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event

from engine.lazy import cached_property

PATIENCE = 60


def test_a_value_being_worked_out_for_one_student_does_not_hold_up_another():
    has_begun, may_end = Event(), Event()

    class Working:
        def __init__(self, is_long):
            self.is_long = is_long

        @cached_property
        def value(self):
            if self.is_long:
                has_begun.set()
                return may_end.wait(PATIENCE)
            return object()

    with ThreadPoolExecutor(1) as pool:
        long = pool.submit(lambda: Working(True).value)
        assert has_begun.wait(PATIENCE)
        short = Working(False)
        assert short.value is short.value
        may_end.set()
        assert long.result()
