"""Starting the app, and working the player."""

from contextlib import contextmanager

from playwright.sync_api import expect

from benchmarks.harness import running_server


@contextmanager
def running_app():
    """Yields the address of a freshly started server."""
    with running_server() as server:
        yield server.url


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
