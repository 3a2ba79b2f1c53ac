"""Starting the app, and working the player."""

import re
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
    found = page.locator(".player[data-name]").first
    expect(found).to_be_visible()
    return found


def sentence(page):
    return player(page).locator(".narration")


def show_every_step(page):
    switch = player(page).get_by_role("button", name="Every step", pressed=False)
    if switch.is_visible():
        switch.click()


def expect_step(page, name):
    """The player stands on the step of this full name, or somewhere in the stage of this name."""
    pattern = rf"^{re.escape(name)}($|\.)"
    expect(player(page)).to_have_attribute("data-name", re.compile(pattern))


def go_to(page, name):
    """Scrub to a step by its full name, or to a stage's first by the stage's. Shows every step."""
    expect(player(page).locator(".count")).not_to_have_text("Step …")
    show_every_step(page)
    tab = player(page).locator(f".stages [data-name='{name.partition('.')[0]}']")
    tab.wait_for(state="attached")
    if player(page).locator(".stages button").count() > 1:
        tab.click()
    else:
        player(page).get_by_label("Step", exact=True).fill("1")
    player(page).evaluate(
        """(player, name) => {
        const scrubber = player.querySelector('[aria-label="Step"]');
        while (name.includes(".") && player.dataset.name !== name) {
            if (scrubber.value === scrubber.max) throw Error(`there is no step ${name}`);
            scrubber.valueAsNumber += 1;
            scrubber.dispatchEvent(new Event("input"));
        }
    }""",
        name,
    )


def choose(page, label, option):
    """Pick an option of a Streamlit select box by its text."""
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).first.click()
