"""Ways in which work could be lost, each tried as a user would."""

import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose, expect_step, go_to, player, sentence
from tests.browser.editing import enter, field, open_editor, press, settled, upload
from tests.browser.test_exercise_mode import board, centres, click, clicks_for, says, visit
from tests.browser.test_exercise_mode import press as press_in_exercise
from tests.browser.working import (
    SLOW_CONNECTION,
    bar,
    paste_graph,
    shelf_titles,
    slow_down,
    turn_to,
    use,
    values,
)

WHEEL = "h a\nh b\nh c\nh d\nh e\na b\nb c\nc d\nd e\ne a\n"
SMALL = dict(zip("habcde", ["1/7", "1/8", "1/9", "1/10", "1/11", "1/12"], strict=True))
TOO_BIG = SMALL | {"h": "1"}


def picker(page):
    return page.get_by_role("combobox", name="Sample")


def options(page):
    picker(page).click()
    expect(page.get_by_role("option").first).to_be_visible()
    found = page.get_by_role("option").all_inner_texts()
    page.keyboard.press("Escape")
    return found


def open_file(page, name, text):
    bar(page)
    press(page, "Open file")
    upload(page, name, text)
    expect(picker(page)).to_have_value(f"Yours: {name}")


def close_popover(page):
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)


def undo_is(page, label):
    undo = bar(page).get_by_role("button", name="Undo", exact=True)
    expect(undo).to_have_attribute("title", f"Undo: {label}")


@pytest.mark.parametrize(
    ("typed", "offer", "label"),
    [
        (SMALL, "Set x̄ to 1/3", "Set x̄ to 1/3"),
        (TOO_BIG, "Scale x̄ into CSTAB", "Scaled x̄ into CSTAB"),
        (TOO_BIG, "Optimise over CSTAB", "Optimised over CSTAB"),
    ],
)
def test_an_offer_in_the_walkthrough_can_be_undone_on_any_page(page, app_url, typed, offer, label):
    page.goto(app_url)
    open_file(page, "wheel.txt", WHEEL)
    close_popover(page)
    press(page, "Edit x̄")
    for name, value in typed.items():
        enter(page, f"x̄ of vertex {name}", value)
    typing = f"Set x̄ of vertex {name} to {value}"
    undo_is(page, typing)
    if typed is SMALL:
        press(page, "Find a point")
    press(page, offer)
    undo_is(page, label)
    page.keyboard.press("Control+z")
    undo_is(page, typing)
    use(page, "Redo")
    turn_to(page, "Learn")
    undo_is(page, label)
    use(page, "Undo")
    turn_to(page, "Editor")
    assert values(page) == typed


def test_reading_a_file_in_another_way_keeps_its_values(page, app_url):
    open_editor(page, app_url)
    open_file(page, "wheel.txt", WHEEL.replace("\n", " 5\n"))
    close_popover(page)
    press(page, "Import values")
    page.get_by_label("Paste names and values").fill(" ".join(SMALL.values()))
    page.get_by_test_id("stPopoverBody").get_by_role("button", name="Read").click()
    undo_is(page, "Read x̄ from the pasted text")
    close_popover(page)
    press(page, "Open file")
    for title, size in (("wheel.txt, complement", "5 edges"), ("wheel.txt", "10 edges")):
        page.get_by_text("Take the complement").click()
        expect(picker(page)).to_have_value(f"Yours: {title}")
        expect(page.get_by_text(f"6 vertices, {size}")).to_be_attached()
        assert values(page) == SMALL
    complement = page.get_by_role("checkbox", name="Take the complement")
    for way in ("undo", "redo"):
        close_popover(page)
        use(page, way.capitalize())
        press(page, "Open file")
        expect(complement).to_be_checked(checked=way == "undo")
    third = page.get_by_role("radiogroup", name="Column 3")
    other = "ignored" if third.get_by_role("radio", name="weight").is_checked() else "weight"
    before = third.element_handle()
    third.get_by_text(other).click()
    before.wait_for_element_state("hidden")  # The table is drawn anew from the new reading.
    expect(third.get_by_role("radio", name=other)).to_be_checked()
    assert values(page) == SMALL


def test_own_graphs_stay_in_the_list_under_names_of_their_own(page, app_url):
    open_editor(page, app_url)
    titles = [
        "Typed graph on a, b, c",
        "Typed graph on Anna, Ben, Cem, …",
        "Typed graph on a, b, c 2",
    ]
    for text, title in zip(
        ["a-b, b-c", "Anna-Ben, Ben-Cem, Cem-Dora", "a-b, b-c, c-a"], titles, strict=True
    ):
        paste_graph(page, text, title)
    picker(page).fill("Wagner")
    page.get_by_role("option", name="Wagner").click()
    expect(page).to_have_url(re.compile("sample=wagner"))
    page.reload()
    settled(page)
    picker(page).fill("Yours")
    expect(page.get_by_role("option", name="Yours: ")).to_have_count(3)
    page.get_by_role("option", name=titles[1]).click()
    expect(page.get_by_text("4 vertices, 3 edges")).to_be_visible()
    assert shelf_titles(page) == sorted(titles)


def test_the_papers_pictures_neither_push_out_nor_stand_in_for_the_users_graph(page, app_url):
    open_editor(page, app_url)
    paste_graph(page, "a-b, b-c, c-d, d-e, e-f, f-g, g-a", "Typed graph on a, b, c, …")
    turn_to(page, "Paper")
    page.get_by_role("link", name="Example 6: the inequality").first.click()
    for _ in range(6):
        player(page)
        press(page, "Open in the walkthrough")
        expect(picker(page)).to_have_value(re.compile("^Picture: "))
        player(page)
        page.go_back()
        expect(sentence(page)).to_contain_text("Example 6: the inequality")
    page.get_by_role("combobox", name="Claim").fill("Lemma 5")
    page.get_by_role("option", name="Lemma 5").first.click()
    page.get_by_text("Also try my instance").click()
    expect(player(page)).to_contain_text("Your instance, “Typed graph on a, b, c, …”")
    turn_to(page, "Walkthrough")
    assert options(page)[1] == "Yours: Typed graph on a, b, c, …"
    assert shelf_titles(page) == ["Typed graph on a, b, c, …"]


def test_an_edit_outlasts_a_reload_or_a_closed_tab_before_the_servers_answer(page, app_url):
    page.add_init_script(SLOW_CONNECTION)
    open_editor(page, app_url, "?sample=k4")
    slow_down(page, 1200)
    enter(page, "x̄ of vertex 0", "1/7")
    slow_down(page, 0)
    page.reload()
    expect(field(page, "x̄ of vertex 0")).to_have_value("1/7")
    assert shelf_titles(page) == ["The smallest wheel (K4) (edited)"]

    slow_down(page, 60_000)
    enter(page, "x̄ of vertex 1", "0,125")
    later = page.context.new_page()
    page.goto("about:blank")
    page.close()
    open_editor(later, app_url)
    choose(later, "Sample", "(last edit)")
    expect(field(later, "x̄ of vertex 1")).to_have_value("1/8")
    assert values(later) == {"0": "1/7", "1": "1/8", "2": "1/3", "3": "1/3"}


def test_each_exercise_keeps_its_own_marks_hints_and_verdict(page, app_url):
    # Otherwise the vertices are still gliding to the next exercise's places when one is clicked.
    page.emulate_media(reduced_motion="reduce")
    exercise = visit(page, app_url, 1, "easy")
    press_in_exercise(page, "Hint 1")
    # The hint makes the picture smaller, which moves the vertices.
    expect(board(page).get_by_role("button", name="Hint 2")).to_be_visible()
    click(page, *clicks_for(exercise.planted.wheel))
    press_in_exercise(page, "Check")
    expect(board(page)).to_have_attribute("data-right", "true")
    verdict = board(page).locator(".narration").inner_text()

    press_in_exercise(page, "Next exercise")
    expect(board(page)).to_have_attribute("data-exercise", re.compile("2"))
    board(page).locator("[data-id^='v:']").first.click(force=True)
    press(page, "Check my wheel")
    expect(board(page)).to_have_attribute("data-exercise", re.compile("Check my wheel"))
    board(page).locator("[data-id^='v:']").first.click(force=True)
    board(page)
    later = page.context.new_page()
    page.close()
    visit(later, app_url, 1, "easy")
    expect(board(later).locator(".narration")).to_have_text(verdict, use_inner_text=True)
    expect(board(later).get_by_role("button", name="Hint 2")).to_be_visible()


def test_a_double_click_marks_the_hub_and_nothing_more(page, app_url):
    hub = visit(page, app_url, 1, "easy").planted.hub
    page.mouse.dblclick(*centres(page, [hub])[0])
    says(page, "rim")
    page.keyboard.press("Control+z")
    expect(board(page).get_by_role("button", name="Undo mark")).to_be_disabled()


def test_a_stopped_run_outlasts_another_point_a_reload_and_another_graph(page, app_url):
    edges = "\n".join(nx.generate_edgelist(nx.gnm_random_graph(300, 1500, 1), data=False))
    page.goto(f"{app_url}/Cutting_planes?seconds=600")
    open_file(page, "big.txt", edges)
    expect(page.get_by_text("Largest changes")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").first.click()
    expect(page.get_by_role("button", name="Run again")).to_be_visible()
    rounds = page.get_by_text(re.compile(r"All rounds \("))
    stopped = rounds.inner_text()

    def is_back():
        expect(rounds).to_have_text(stopped)
        expect(page.get_by_text("The run ended early")).to_be_attached()

    go_to(page, "odd-cycles")
    press(page, "Open in the walkthrough")
    expect(picker(page)).to_have_value(re.compile(r"Picture: big.txt, round \d+$"))
    turn_to(page, "Cutting planes")
    is_back()
    expect_step(page, "odd-cycles")
    page.reload()
    is_back()
    picker(page).fill("smallest")
    page.get_by_role("option", name="smallest").click()
    expect(page.get_by_text("4 vertices, 6 edges")).to_be_visible()
    use(page, "Undo")
    is_back()


def test_the_games_family_leaves_the_lessons_wheel_alone(page, app_url):
    page.goto(f"{app_url}/Homomorphism?preset=figure-3")
    player(page)
    page.get_by_text("Walk → wheel").click()
    choose(page, "Family", "B")
    expect(page).to_have_url(re.compile("game=B"))
    page.get_by_text("Wheel → walk").click()
    expect(page.get_by_role("combobox", name="Wheel")).to_have_value("Figure 3: Example 6")


def test_a_built_wheel_comes_back_by_the_list_and_by_undo(page, app_url):
    page.goto(f"{app_url}/Homomorphism?spokes=1,3,3&segments=3,1,3")
    wheel = page.get_by_role("combobox", name="Wheel")
    expect(wheel).to_have_value("Your own wheel")
    for way_back in (lambda: choose(page, "Wheel", "Your own wheel"), lambda: use(page, "Undo")):
        choose(page, "Wheel", "Figure 1(a)")
        expect(page).to_have_url(re.compile("preset=figure-1a"))
        way_back()
        expect(page).to_have_url(re.compile("spokes=1%2C3%2C3"))
        expect(wheel).to_have_value("Your own wheel")


@pytest.mark.parametrize(
    ("query", "opener", "download"),
    [("sample=k4", "Export", "SVG"), ("exercise=1", "Sheet for a class", "Exercises only")],
)
def test_a_download_by_keyboard_keeps_the_focus_in_its_dialog(
    page, app_url, query, opener, download
):
    page.goto(f"{app_url}/?{query}")
    bar(page)
    press(page, opener)
    button = page.get_by_role("dialog").get_by_role("button", name=download)
    address = page.url
    with page.expect_download():
        button.press("Enter")
        page.keyboard.press("ArrowRight")
    expect(button).to_be_focused()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert page.url == address
