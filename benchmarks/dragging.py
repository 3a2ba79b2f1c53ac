"""How quickly the picture follows a dragged value, and how soon the tracks are ready again.

Run as `python -m benchmarks.dragging`. The baseline is a rerun of an empty Streamlit page.
"""

from __future__ import annotations

import random
import tempfile
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlencode

import networkx as nx
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import launch_chromium, running_server
from benchmarks.response import EMPTY_PAGE, empty_reruns, new_page
from wheelsep.formats.link import encode_link
from wheelsep.lessons.gallery import first_point
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.polytope.optimum import cstab_optimum
from wheelsep.separation.fast import all_hubs, load_kernels

_DRAGS, _MOVES_A_DRAG = 12, 15
_FRAME_MILLISECONDS = 1000 / 60
# A move is timed through script, style and layout; painting runs beside them. A release is timed
# to the frame in which every slider has its new track.
_WATCH = """(editor) => {
    window.timed = { moves: [], releases: [] };
    const shown = () => editor.querySelector(".value-slider:focus")?.ariaValueText;
    let [began, before] = [0, ""];
    addEventListener("pointermove", () => ([began, before] = [performance.now(), shown()]), true);
    addEventListener("pointermove", () => {
        editor.getBoundingClientRect();
        if (shown() !== before) timed.moves.push(performance.now() - began);
    });
    addEventListener("pointerup", async () => {
        const released = performance.now();
        do await new Promise(requestAnimationFrame);
        while (editor.querySelector("[data-ready=false]"));
        timed.releases.push(performance.now() - released);
    }, true);
}"""


def _instances() -> list[Instance]:
    """Two points to teach from, and an optimum of a dense graph, at which many wheels tie."""
    sparse = [nx.gnm_random_graph(n, 2 * n, seed=1) for n in (10, 30)]
    dense = nx.gnm_random_graph(30, 120, seed=1)
    found = [*(Instance(g, first_point(g)) for g in sparse), Instance(dense, cstab_optimum(dense))]
    assert all(one.point and all_hubs(one.graph, one.point) for one in found)
    return found


def _drags(page: Page, address: str, instance: Instance) -> dict[str, list[float]]:
    """Each drag sweeps a whole track, ends a little below where it began, and is then undone."""
    page.goto(f"{address}?{urlencode(encode_link(instance, View()))}&panel=values")
    page.locator("[data-ready=true]").first.wait_for()
    page.wait_for_timeout(3000)  # The server loads its compiled kernels after the first picture.
    page.locator(".editor").evaluate(_WATCH)
    assert instance.point
    held = [(i, value) for i, value in enumerate(instance.point.values()) if value]
    for count, (index, value) in enumerate(random.Random(1).choices(held, k=_DRAGS), 1):
        slider = page.locator(".value-slider").nth(index)
        slider.scroll_into_view_if_needed()
        box = slider.bounding_box()
        assert box
        left, y = box["x"], box["y"] + box["height"] / 2
        page.mouse.move(left + box["width"], y)
        page.mouse.down()
        page.mouse.move(left, y, steps=_MOVES_A_DRAG)
        page.mouse.move(left + max(0, float(value) - 0.07) * box["width"], y)
        page.mouse.up()
        page.wait_for_function(f"timed.releases.length === {count}")
        page.wait_for_timeout(1000)
        page.keyboard.press("Control+z")
        page.wait_for_timeout(1000)
    timed: dict[str, list[float]] = page.evaluate("timed")
    return timed


def main() -> None:
    load_kernels()
    print("| page | n, m | a move: median, 95% | moves over a frame | all tracks | × empty rerun |")
    print("| --- | --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        empty = Path(folder) / "empty.py"
        empty.write_text(EMPTY_PAGE, encoding="utf-8")
        browser = launch_chromium(playwright)
        rerun = median(empty_reruns(browser, empty))
        with running_server() as server:
            for name, path in (("Editor", "Editor"), ("Walkthrough", "")):
                for instance in _instances():
                    with new_page(browser) as page:
                        timed = _drags(page, f"{server.url}/{path}", instance)
                    moves, ready = timed["moves"], median(timed["releases"])
                    late = sum(move > _FRAME_MILLISECONDS for move in moves)
                    print(
                        f"| {name} | {len(instance.graph)}, {instance.graph.number_of_edges()} "
                        f"| {median(moves):.1f}, {quantiles(moves, n=20)[-1]:.1f} ms "
                        f"| {late} of {len(moves)} | {ready:.0f} ms | {ready / rerun:.1f} |"
                    )
    print(f"\nAn empty rerun takes {rerun:.0f} ms.")


if __name__ == "__main__":
    main()
