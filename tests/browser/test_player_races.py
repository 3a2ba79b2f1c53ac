"""A lesson that arrives while the user works the player undoes nothing."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose, player, sentence

# Unpacking a lesson ends in `Response.json`. The player has loaded it one task later.
HOLD_LESSON = """() => {
    const { json } = Response.prototype;
    Response.prototype.json = async function () {
        const lesson = await json.call(this);
        return new Promise((deliver) => {
            window.releaseLesson = () => new Promise((loaded) => {
                deliver(lesson);
                setTimeout(loaded);
            });
        });
    };
}"""


@pytest.fixture
def arrive(page, app_url):
    """Hub 0's lesson is on show, and hub 3's is being unpacked until this is called."""
    page.goto(f"{app_url}/?sample=five-wheel&at=hub")
    expect(sentence(page)).to_contain_text("hub 0")
    page.evaluate(HOLD_LESSON)
    choose(page, "Hub", "Hub 3")
    page.wait_for_function("'releaseLesson' in window")
    yield lambda: page.evaluate("releaseLesson()")
    tab(page, "Hub and spokes").click()
    expect(sentence(page)).to_contain_text("hub 3")


def tab(page, name):
    return player(page).locator(".stages").get_by_role("button", name=name)


def test_a_move_made_meanwhile_stands(page, arrive):
    tab(page, "Potentials").click()
    arrive()
    assert player(page).get_attribute("data-name") == "potentials.negative-arcs"


def test_a_press_on_a_stage_is_not_lost(page, arrive):
    tab(page, "Potentials").hover()
    page.mouse.down()
    arrive()
    page.mouse.up()
    assert player(page).get_attribute("data-name") == "potentials.negative-arcs"


def test_a_stage_keeps_the_keyboards_focus(page, arrive):
    tab(page, "Potentials").focus()
    arrive()
    page.keyboard.press("Enter")
    assert player(page).get_attribute("data-name") == "potentials.negative-arcs"


def test_playing_goes_on(page, arrive):
    player(page).get_by_role("button", name="Play").click()
    arrive()
    assert player(page).get_by_role("button", name="Pause").is_visible()
