"""Record the README's animation and screenshot from the real app.

Run as `python -m scripts.readme_images`.
"""

from __future__ import annotations

from io import BytesIO

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import ROOT, launch_chromium, running_server

_FOLDER = ROOT / "docs" / "images"
# Stage and step; None is a stage's last step.
_TOUR = [
    *[
        (1, 1),
        (2, 1),
        (2, 8),
        (3, 5),
        (4, 3),
        (4, None),
        (5, 5),
        (6, 3),
        (6, 9),
        (6, 16),
        (6, None),
    ],
    *[(7, 1), (7, 2), (7, 3), (7, 4), (7, None), (8, 4)],
]
_STILL = (6, None)


def _shoot(page: Page, stage: int, step: int | None) -> Image.Image:
    page.locator(".player .stages button").nth(stage - 1).click()
    scrubber = page.get_by_label("Step", exact=True)
    scrubber.fill(str(step or scrubber.get_attribute("max")))
    page.locator(".player").focus()
    page.mouse.move(0, 0)
    return Image.open(BytesIO(page.screenshot())).convert("RGB")


def main() -> None:
    with running_server() as server, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.goto(f"{server.url}/?sample=figure-3")
        first, *rest = (
            _shoot(page, *spot).resize((1024, 576), Image.Resampling.LANCZOS) for spot in _TOUR
        )
        first.save(_FOLDER / "tour.gif", save_all=True, append_images=rest, duration=1300, loop=0)
        _shoot(page, *_STILL).save(_FOLDER / "walkthrough.png", optimize=True)


if __name__ == "__main__":
    main()
