"""Starting the app, and working the player."""

from contextlib import contextmanager

from playwright.sync_api import expect

from benchmarks.harness import running_server

SCREEN = {"width": 1366, "height": 768}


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


def show_every_step(page):
    switch = player(page).get_by_role("button", name="Every step", pressed=False)
    if switch.is_visible():
        switch.click()


def go_to(page, stage, step=1):
    """Scrub to a step of a stage, counted in playing order; −1 is the last. Shows every step."""
    show_every_step(page)
    tabs = player(page).locator(".stages button")
    scrubber = player(page).get_by_label("Step", exact=True)
    if step < 0 and stage == tabs.count():
        scrubber.fill(str(int(scrubber.get_attribute("max")) + 1 + step))
        return
    tabs.nth(stage - 1 if step > 0 else stage).click()
    # In one go: the steps are counted anew when the rest of a lesson arrives.
    scrubber.evaluate(
        """(scrubber, by) => {
        scrubber.valueAsNumber += by;
        scrubber.dispatchEvent(new Event("input"));
    }""",
        step - (step > 0),
    )


def choose(page, label, option):
    """Pick an option of a Streamlit select box by its text."""
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).first.click()
