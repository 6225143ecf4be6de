"""Run a function in a process of its own, under a cap on memory and time. Needs `fork`, so not Windows."""

import multiprocessing
import resource
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import TypeVar

Result = TypeVar("Result")
GIGABYTES, SECONDS = 3, 120


class Failed(Exception):
    """The function broke a cap, or raised."""


def capped(work: Callable[[], Result], gigabytes: float = GIGABYTES, seconds: int = SECONDS) -> Result:
    """The caps are on address space and on processor time.

    Time the work with `time.thread_time`: under such a cap, Linux moves `process_time` only in ticks of several ms.
    """

    def child(pipe: Connection) -> None:
        resource.setrlimit(resource.RLIMIT_AS, (int(gigabytes * 2**30),) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        try:
            pipe.send(work())
        except Exception as error:
            pipe.send(Failed(f"{type(error).__name__}: {error}"))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=child, args=(sender,))
    process.start()
    sender.close()
    try:
        result = receiver.recv()
    except EOFError:
        result = Failed(f"stopped, at the cap of {seconds} s or for want of memory")
    finally:
        process.kill()
        process.join()
    if isinstance(result, Failed):
        raise result
    return result
