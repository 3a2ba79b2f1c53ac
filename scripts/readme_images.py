"""Record the README's animation and the manual's screenshot from the real app.

Run as `python -m scripts.readme_images`.
"""

from __future__ import annotations

from collections.abc import Iterator
from io import BytesIO

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import ROOT, launch_chromium, running_server
from wheelsep.drawing.scene import Buttons, Step
from wheelsep.lessons.learn import course_lesson

_FOLDER = ROOT / "docs" / "images"
_STILL = "?sample=start-here&at=search.round-16"
_MOVES_SHOWN = 2


def _shot(page: Page) -> Image.Image:
    page.locator(".player").focus()
    page.mouse.move(0, 0)
    return Image.open(BytesIO(page.screenshot())).convert("RGB")


def _is_activity(step: Step) -> bool:
    blocks = (block for column in step.scene.columns for block in column.blocks)
    return bool(step.hands_on) and not any(isinstance(b, Buttons) and b.stacked for b in blocks)


def _tour(page: Page, url: str) -> Iterator[Image.Image]:
    """The first activity of each chapter, with a few moves made in it."""
    for stage in course_lesson().stages:
        name = next(f"{stage.name}.{step.name}" for step in stage.steps if _is_activity(step))
        page.goto(f"{url}/Learn?at={name}")
        page.locator(f".player[data-name='{name}']").wait_for()
        yield _shot(page)
        for move in range(_MOVES_SHOWN):
            slid = page.locator(".scene :is(input, [role=application])")
            if slid.count():
                slid.first.press("ArrowRight")
                slid.first.press("ArrowRight")
            else:
                offered = page.locator("figure [role=button]")
                offered.nth((1 + 2 * move) % offered.count()).press("Enter")
            yield _shot(page)


def main() -> None:
    with running_server() as server, sync_playwright() as playwright:
        browser = launch_chromium(playwright, "--font-render-hinting=none")
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        shots = _tour(page, server.url)
        first, *rest = (shot.resize((1024, 576), Image.Resampling.LANCZOS) for shot in shots)
        first.save(_FOLDER / "tour.gif", save_all=True, append_images=rest, duration=1500, loop=0)
        page.goto(f"{server.url}/{_STILL}")
        page.locator(".player[data-name]").wait_for()
        _shot(page).save(_FOLDER / "walkthrough.png", optimize=True)


if __name__ == "__main__":
    main()
