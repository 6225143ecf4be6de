"""A server of our own, on loopback, for as long as a measurement lasts."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LOOPBACK = "127.0.0.1"
_LONGEST_START = 120


@dataclass(frozen=True)
class Server:
    port: int
    pid: int
    log: Path

    @property
    def address(self) -> str:
        return f"{LOOPBACK}:{self.port}"

    def memory(self) -> int:
        return int(self._status()[21]) * os.sysconf("SC_PAGE_SIZE")

    def processor_seconds(self) -> float:
        return sum(map(int, self._status()[11:13])) / os.sysconf("SC_CLK_TCK")

    def tracebacks(self) -> list[str]:
        return self.log.read_text().split("Traceback (most recent call last)")[1:]

    def _status(self) -> list[str]:
        """The fields of Linux's /proc/PID/stat, from the third on."""
        return Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()


@contextmanager
def running(script: Path = ROOT / "app.py") -> Iterator[Server]:
    """Any `script` runs under the app's own configuration."""
    port = free_port()
    options = ["--server.headless=true", f"--server.address={LOOPBACK}", f"--server.port={port}"]
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w") as log:
        command = [sys.executable, "-m", "streamlit", "run", str(script), *options]
        process = subprocess.Popen(command, cwd=ROOT, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + _LONGEST_START
            while not is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.1)
            yield Server(port, process.pid, Path(log.name))
        finally:
            process.kill()
            process.wait()


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return probe.getsockname()[1]


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0
