"""The Homomorphism page, as a class uses it."""

import re

from playwright.sync_api import expect

from tests.browser.driving import choose, go_to, player, sentence


def field(page, label):
    found = page.get_by_role("textbox", name=label)
    if not found.is_visible():
        page.get_by_role("button", name="Build").click()
    return found


def type_into(page, label, value):
    field(page, label).fill(value)
    field(page, label).press("Enter")


def test_a_preset_gets_stuck_is_repaired_and_asks_questions(page, app_url):
    page.goto(f"{app_url}/Homomorphism?preset=figure-2a&part=2")
    expect(sentence(page)).to_contain_text("One token starts")
    expect(player(page).get_by_role("button", name="Present")).to_be_in_viewport(ratio=1)
    go_to(page, "attempt.stuck")
    expect(sentence(page)).to_contain_text("Stuck in Case 4")
    page.keyboard.press("PageDown")
    expect(sentence(page)).to_contain_text("The inequality is unchanged")
    go_to(page, "lift.sums-meet")
    expect(sentence(page)).to_contain_text("The sums meet")

    go_to(page, "map")
    player(page).get_by_role("button", name="Predict").click()
    page.keyboard.press("PageDown")
    sentence(page).get_by_role("button", name="3", exact=True).click()
    expect(sentence(page)).to_contain_text("Only spoke ends go to 3")


def test_a_built_wheel_survives_mistakes_a_reload_and_a_change_of_page(page, app_url):
    page.goto(f"{app_url}/Homomorphism?preset=figure-1a")
    expect(sentence(page)).to_contain_text("5 spokes and a rim of 5")
    type_into(page, "Rim segments", "3 1 2 1 3")
    expect(sentence(page)).to_contain_text("This is no wheel: face 3")
    page.keyboard.press("Escape")
    expect(page.get_by_role("textbox")).to_have_count(0)
    page.get_by_role("button", name="Make faces odd").click()
    expect(sentence(page)).to_contain_text("a rim of 9 edges")

    type_into(page, "Identify", "1=2")
    expect(page.get_by_role("alert")).to_contain_text("1 and 2 are adjacent")
    expect(field(page, "Identify")).to_have_value("1=2")
    type_into(page, "Identify", "2=8")
    page.wait_for_url("**identify=2%3D8*")
    page.reload()
    expect(field(page, "Identify")).to_have_value("2=8")

    page.get_by_role("link", name="Paper").click()
    expect(page).to_have_title(re.compile("Paper"))
    page.get_by_role("link", name="Homomorphism").click()
    expect(sentence(page)).to_contain_text("a rim of 9 edges")
    go_to(page, "wheel.identified")
    expect(sentence(page)).to_contain_text("vertex 2 fills more than one position")


def test_the_wheel_of_the_walkthrough(page, app_url):
    page.goto(f"{app_url}/Homomorphism?sample=even-spokes")
    expect(sentence(page)).to_contain_text("3 spokes")
    choose(page, "Wheel", "The walkthrough's wheel")
    expect(sentence(page)).to_contain_text("5 spokes")
    go_to(page, "lift.sums-meet")
    expect(sentence(page)).to_contain_text("violates its inequality, by 1/5")


def test_the_game(page, app_url):
    page.goto(f"{app_url}/Homomorphism?mode=game&walk=012")

    def vertex(layer):
        return player(page).locator(f'[data-id="f:{layer}"]')

    vertex(5).click()
    expect(sentence(page)).to_contain_text("no arc 2→5")
    vertex(3).click()
    expect(sentence(page)).to_contain_text("would leave one spoke")
    vertex(4).press("Enter")
    expect(sentence(page)).to_contain_text("On 4")
    page.get_by_role("button", name="Undo move").click()
    expect(sentence(page)).to_contain_text("would leave one spoke")
    vertex(0).click()
    expect(sentence(page)).to_contain_text("go on to reach 3")
    vertex(3).click()
    expect(sentence(page)).to_contain_text("with 5 edges and 3 spokes")
    page.get_by_role("button", name="Take this wheel to the lesson").click()
    expect(field(page, "Rim segments")).to_have_value("3, 1, 1")


def test_the_game_on_a_real_graph_fits_a_phone(new_page, app_url):
    page = new_page(viewport={"width": 390, "height": 800})
    page.goto(f"{app_url}/Homomorphism?mode=diwalk&sample=five-wheel&diwalk=10-23-30-43")
    assert player(page).bounding_box()["y"] < 200
    player(page).locator('[data-id="n0:5"]').click()
    expect(sentence(page)).to_contain_text("brings the rim to 5")
    player(page).locator(".options button", has_text=re.compile(r"\(1,\s*3\)")).click()
    expect(sentence(page)).to_contain_text("A violated wheel! Its violation is (8/5 − 0)/4 = 2/5")
    page.get_by_role("button", name="Undo move").click()
    expect(page).to_have_url(re.compile("diwalk=10-23-30-43-50(&|$)"))
