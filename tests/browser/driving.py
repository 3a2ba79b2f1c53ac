"""Starting the app and Chromium, and working the player."""

import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.support import ROOT

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


def launch_chromium(playwright):
    """The Chromium on PATH, else Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=QUIET)


@contextmanager
def running_app(script=ROOT / "app.py"):
    """Yields the address of a freshly started server, without a final slash."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    options = [
        "--server.port",
        str(port),
        "--server.address",
        "127.0.0.1",
        "--server.headless",
        "true",
    ]
    command = [sys.executable, "-m", "streamlit", "run", str(script), *options]
    server = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + 120
        while True:
            assert server.poll() is None and time.monotonic() < deadline, "the app did not start"
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.05)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


def player(page):
    """The player, once it shows a step."""
    found = page.locator(".player[data-step]").first
    expect(found).to_be_visible()
    return found


def sentence(page):
    return player(page).locator(".narration")


def go_to(page, stage, step=1):
    """Click a stage's tab, then scrub to a step; −1 is the last."""
    player(page).locator(".stages button").nth(stage - 1).click()
    scrubber = player(page).get_by_label("Step", exact=True)
    scrubber.fill(scrubber.get_attribute("max") if step == -1 else str(step))


def choose(page, label, option):
    """Pick an option of a Streamlit select box by its text."""
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).first.click()
