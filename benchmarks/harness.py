"""A real server on loopback and a real Chromium, for benchmarks and browser tests."""

from __future__ import annotations

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Playwright

ROOT = Path(__file__).resolve().parent.parent
_START_SECONDS = 120
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


class Server(NamedTuple):
    url: str
    pid: int


def launch_chromium(playwright: Playwright, *flags: str) -> Browser:
    """The Chromium on PATH, else Playwright's own. The headless shell is much the lighter."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=[*_QUIET, *flags])


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def running_server(script: Path = ROOT / "app.py", port: int = 0) -> AbstractContextManager[Server]:
    """A freshly started server. Its address has no final slash."""
    options = ["--server.address=127.0.0.1", "--server.headless=true", "--server.port"]
    command = [sys.executable, "-m", "streamlit", "run", str(script), *options]
    return running_command(command, port, cwd=ROOT)


@contextmanager
def running_command(command: list[str], port: int = 0, **options: Any) -> Iterator[Server]:
    """A server started by a command to which the port is appended, by default a free one."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = port or probe.getsockname()[1]
    # In a group of its own, so that the compiler that it may start ends with it.
    options |= {"stdout": subprocess.DEVNULL, "start_new_session": True}
    process = subprocess.Popen([*command, str(port)], **options)
    try:
        deadline = time.monotonic() + _START_SECONDS
        while not _answers(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("the server did not start")
            time.sleep(0.02)
        yield Server(f"http://127.0.0.1:{port}", process.pid)
    finally:
        with suppress(AttributeError, ProcessLookupError):  # Windows has no groups
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()
