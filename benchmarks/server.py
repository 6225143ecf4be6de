"""A server of our own, on loopback, for as long as a measurement lasts."""

import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[1]
LOOPBACK = "127.0.0.1"
_LONGEST_START = 120


@dataclass(frozen=True)
class Server:
    port: int
    process: psutil.Process
    log: Path

    @property
    def address(self) -> str:
        return f"{LOOPBACK}:{self.port}"

    def memory(self) -> int:
        return self.process.memory_info().rss

    def processor_seconds(self) -> float:
        return sum(self.process.cpu_times()[:2])

    def tracebacks(self) -> list[str]:
        return self.log.read_text().split("Traceback (most recent call last)")[1:]


@contextmanager
def running(script: Path = ROOT / "app.py") -> Iterator[Server]:
    """Any `script` runs under the app's own configuration."""
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        port = probe.getsockname()[1]
    options = ["--server.headless=true", f"--server.address={LOOPBACK}", f"--server.port={port}"]
    with tempfile.NamedTemporaryFile("w") as log:
        command = [sys.executable, "-m", "streamlit", "run", str(script), *options]
        process = subprocess.Popen(command, cwd=ROOT, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + _LONGEST_START
            while not _is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.1)
            yield Server(port, psutil.Process(process.pid), Path(log.name))
        finally:
            process.kill()
            process.wait()


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0
