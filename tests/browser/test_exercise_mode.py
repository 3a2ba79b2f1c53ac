"""Exercises in Chromium, answered rightly and wrongly."""

import re

from playwright.sync_api import expect

from tests.browser.driving import SCREEN, player
from wheelsep.lessons.exercises.generate import generate


def board(page):
    """The exercise, once the server has seen every move."""
    found = page.locator(".exercise[aria-busy=false]")
    expect(found).to_be_visible()
    return found


def visit(page, app_url, seed, difficulty):
    page.goto(f"{app_url}/?exercise={seed}&difficulty={difficulty}")
    board(page)
    return generate(seed, difficulty)


def vertex(page, v):
    return page.get_by_role("button", name=f"vertex {v}:")


def centres(page, vertices):
    """Read in one go, since the server's answer may redraw a vertex at any moment."""
    return page.locator(".scene").evaluate(
        """(scene, names) => names.map((name) => {
        const box = scene.querySelector(`[data-id="v:${name}"]`).getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2];
    })""",
        list(vertices),
    )


def click(page, *vertices):
    """As fast as the mouse goes, without waiting for the server."""
    for x, y in centres(page, vertices):
        page.mouse.click(x, y, delay=25)


def press(page, name):
    # A button that looks disabled while the server catches up still counts.
    page.locator(".exercise .controls").get_by_role("button", name=name).click(force=True)


def says(page, words):
    expect(board(page).locator(".narration")).to_contain_text(words)


def clicks_for(wheel):
    return [wheel.hub, *wheel.rim, wheel.rim[0], *(v for s in wheel.spokes for v in s.walk[1:])]


def test_wrong_answers_get_their_reasons_and_the_right_one_is_accepted(page, app_url):
    exercise = visit(page, app_url, 1, "easy")
    hub, rim = exercise.planted.hub, exercise.planted.wheel.rim
    press(page, "No violated wheel")
    says(page, f"violated by {exercise.largest_violation}")
    click(page, hub, *rim, rim[0], rim[0], rim[1])
    press(page, "Check")
    says(page, "you marked 2 spokes")
    click(page, rim[3])
    press(page, "Check")
    says(page, f"the face {hub}–{rim[1]}–{rim[2]}–{rim[3]}–{hub}")
    expect(board(page).locator("[data-picture=G] [data-role=violated]")).to_have_count(4)
    press(page, "Undo mark")
    click(page, rim[2])
    press(page, "Check")
    says(page, "not violated")
    click(page, rim[3], rim[4])
    press(page, "Check")
    says(page, "Right.")
    for part in board(page).locator("figure, .narration, .controls button").all():
        box = part.bounding_box()
        assert box["y"] + box["height"] <= SCREEN["height"]
    page.reload()
    says(page, "Right.")
    press(page, "Next exercise")
    expect(page).to_have_url(re.compile("exercise=2"))
    says(page, "Click the hub")


def test_no_quick_click_is_lost_on_a_nonsimple_wheel(page, app_url):
    exercise = visit(page, app_url, 1, "hard")
    click(page, *clicks_for(exercise.planted.wheel))
    press(page, "Check")
    says(page, "Right. Your inequality of family B")


def test_the_keyboard_marks_a_wheel_and_no_wheel_can_be_right(page, app_url):
    exercise = visit(page, app_url, 2, "medium")
    for v in clicks_for(exercise.planted.wheel):
        vertex(page, v).focus()
        page.keyboard.press("Enter")
        board(page)
        expect(vertex(page, v)).to_be_focused()
    page.get_by_role("button", name="Check", exact=True).press("Enter")
    says(page, "A wheel, but not violated")
    page.get_by_role("button", name="No violated wheel").press("Enter")
    says(page, "Right.")


def test_a_finger_may_land_beside_a_vertex(new_page, app_url):
    page = new_page(viewport={"width": 390, "height": 800}, has_touch=True)
    visit(page, app_url, 1, "easy")
    [(x, y)] = centres(page, [4])
    page.touchscreen.tap(x + 14, y + 10)
    expect(board(page)).to_contain_text("Hub: 4")


def test_the_users_instance_stays_until_the_solution_is_opened(page, app_url):
    page.goto(f"{app_url}/?sample=petersen")
    title = player(page).get_attribute("aria-label")
    page.get_by_role("button", name="Exercises").click()
    board(page)
    page.get_by_text("Hard", exact=True).click()
    expect(board(page)).to_have_attribute("data-exercise", "Exercise 1 (hard)")
    press(page, "Hint 1")
    board(page).get_by_role("button", name="3", exact=True).click()
    board(page).get_by_role("button", name="Family B").click()
    expect(board(page)).to_contain_text("Trying hub 3 in family B")
    page.get_by_role("button", name=re.compile(r"\bBack$")).click()
    expect(player(page)).to_have_attribute("aria-label", title)
    page.get_by_role("button", name="Exercises").click()
    expect(board(page)).to_contain_text("Hint 1 of")
    press(page, "Solution")
    says(page, "Solution:")
    press(page, "Solve in the walkthrough")
    expect(player(page)).to_have_attribute("aria-label", "Exercise 1 (hard)")
    expect(page).not_to_have_url(re.compile("exercise="))


def test_check_my_wheel_takes_clicks_and_names_and_outlasts_a_reload(page, app_url):
    page.goto(f"{app_url}/?sample=five-wheel&check=1")
    board(page)
    click(page, 0, 1, 2)
    page.get_by_role("textbox", name="Vertices by name").fill("3 4 5 1, 1 2 3")
    page.keyboard.press("Enter")
    press(page, "Check")
    says(page, "= 1/5. The best wheel has hub 0 and is violated by 2/5")
    page.reload()
    says(page, "Violated, but not the most")
    page.get_by_role("button", name="Exercises").click()
    expect(board(page).get_by_role("button", name="Hint 1")).to_be_visible()
    expect(board(page).get_by_role("textbox")).to_have_count(0)


def test_a_bad_link_says_why_and_a_lecturer_downloads_a_sheet(page, app_url):
    page.goto(f"{app_url}/?exercise=**x**")
    board(page)
    expect(page.get_by_test_id("stAlert")).to_contain_text("not '**x**'")
    page.get_by_role("button", name="Sheet for a class").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Exercises, then solutions").click()
    pdf = download.value.path().read_bytes()
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 12
