"""How quick the app is to the eye, against an empty Streamlit page, in Chromium.

Run as `python -m benchmarks.response [GRAPH]`. GRAPH is the one whose hub is changed.
"""

from __future__ import annotations

import compileall
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlencode

import click
import networkx as nx
from playwright.sync_api import Browser, Locator, Page, sync_playwright

from benchmarks.harness import ROOT, launch_chromium, running_server
from wheelsep.formats.link import encode_link
from wheelsep.formats.read import read_instance
from wheelsep.formats.samples import samples
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.separation.fast.warm import load_kernels

EMPTY_PAGE = """import streamlit as st
st.session_state.runs = st.session_state.get("runs", 0) + 1
st.button("Rerun")
st.text(f"run {st.session_state.runs}")
"""
_PLAYER = ".player[data-name]"
_REPEATS = 7
_HUBS = 20

# From a click to the frame after the one in which the watched text has changed.
_TIMED_CLICK = """async (target, selector) => {
    const read = () => target.getRootNode().querySelector(selector).textContent;
    const frame = () => new Promise(requestAnimationFrame);
    const [watched, before, began] = [target.getRootNode(), read(), performance.now()];
    target.dispatchEvent(new MouseEvent("click", { bubbles: true, composed: true }));
    while (watched.querySelector(selector).textContent === before) await frame();
    await frame();
    return performance.now() - began;
}"""
# Script, style and layout of every step; painting runs beside them.
_TIMED_STEPS = """async (player) => {
    const forward = player.querySelector('[aria-label="Forward"]');
    const times = [];
    [...player.querySelectorAll("button")].find((b) => b.textContent === "Every step")?.click();
    while (forward.getAttribute("aria-disabled") !== "true") {
        await new Promise(requestAnimationFrame);
        const began = performance.now();
        forward.click();
        player.getBoundingClientRect();
        times.push(performance.now() - began);
    }
    return times;
}"""


def new_page(browser: Browser) -> Page:
    return browser.new_page(viewport={"width": 1366, "height": 768})


def _launch(browser: Browser, script: Path, selector: str) -> float:
    page = new_page(browser)
    began = time.perf_counter()
    with running_server(script) as server:
        page.goto(server.url, wait_until="commit")
        # Playwright's own waiting backs off to half a second, which would blur the figure.
        while not page.locator(selector).count():
            if time.perf_counter() - began > 60:
                raise TimeoutError(f"{script} drew nothing")
            time.sleep(0.02)
        elapsed = time.perf_counter() - began
    page.close()
    return 1000 * elapsed


def _click(target: Locator, watched: str) -> float:
    milliseconds = float(target.evaluate(_TIMED_CLICK, watched))
    time.sleep(0.4)
    return milliseconds


def empty_reruns(browser: Browser, script: Path) -> list[float]:
    """The milliseconds from a click to its answer, on a script that holds `EMPTY_PAGE`."""
    with running_server(script) as server, new_page(browser) as page:
        page.goto(server.url)
        page.get_by_text("run 1").wait_for()
        button = page.get_by_role("button", name="Rerun")
        return [_click(button, '[data-testid="stText"]') for _ in range(_HUBS)]


def _steps(page: Page, url: str) -> list[float]:
    times: list[float] = []
    for name in samples():
        page.goto(f"{url}/?sample={name}")
        times += page.locator(_PLAYER).evaluate(_TIMED_STEPS)
    return times


def _hub_changes(page: Page, url: str, instance: Instance) -> list[float]:
    page.goto(f"{url}/?{urlencode(encode_link(instance, View(at='hub')))}")
    page.locator(_PLAYER).wait_for()
    hubs = page.locator(f'{_PLAYER} figure [role="button"]')
    names = [hubs.nth(i).get_attribute("data-id") for i in range(1, hubs.count(), 4)][:_HUBS]
    return [_click(page.locator(f'[data-id="{name}"]'), ".narration") for name in names]


def _row(name: str, ours: list[float], empty: list[float]) -> str:
    a, b = median(ours), median(empty)
    return f"| {name} | {a:,.0f} ms | {b:,.0f} ms | {a / b:.2f}× |"


@click.command(help=__doc__)
@click.argument("graph", required=False)
def main(graph: str | None) -> None:
    instance = read_instance(graph) if graph else Instance(nx.gnm_random_graph(88, 176, seed=1))
    load_kernels()
    compileall.compile_dir(ROOT / "wheelsep", quiet=1)  # as an installation does
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        empty = Path(folder) / "empty.py"
        empty.write_text(EMPTY_PAGE, encoding="utf-8")
        browser = launch_chromium(playwright)
        launches = [
            (_launch(browser, ROOT / "app.py", _PLAYER), _launch(browser, empty, "text=run 1"))
            for _ in range(_REPEATS)
        ]
        reruns = empty_reruns(browser, empty)
        with running_server() as server, new_page(browser) as page:
            steps = _steps(page, server.url)
            changes = _hub_changes(page, server.url, instance)
    print("| median time | wheelsep | empty page | ratio |\n| --- | --- | --- | --- |")
    print(_row("launch to first picture", *map(list, zip(*launches, strict=True))))
    print(_row(f"change of hub, {len(instance.graph)} vertices", changes, reruns))
    print(
        f"\nOver the {len(steps)} steps of the samples, a step takes {median(steps):.1f} ms at the "
        f"median and {quantiles(steps, n=20)[-1]:.1f} ms at the 95th percentile; "
        f"{sum(step > 1000 / 60 for step in steps)} take over a frame, at most {max(steps):.0f} ms."
    )


if __name__ == "__main__":
    main()
