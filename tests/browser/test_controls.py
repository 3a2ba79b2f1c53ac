"""Every control answers, keeps the user's work, and is called by its label."""

import re
from fractions import Fraction

from playwright.sync_api import expect

from tests.browser import editing
from tests.browser.driving import SCREEN, player, sentence
from tests.browser.test_exercise_mode import board, click, clicks_for, press, says, visit
from tests.browser.test_homomorphism_page import field, type_into


def fits_the_screen(page):
    boxes = (part.bounding_box() for part in board(page).locator(".controls button").all())
    return all(box["y"] + box["height"] <= SCREEN["height"] for box in boxes)


def test_without_a_best_wheel_it_says_so_and_clicks_go_on_marking(page, app_url):
    page.goto(f"{app_url}/?sample=petersen&check=1")
    board(page)
    press(page, "Best wheel")
    says(page, "No wheel of this graph is violated")
    expect(board(page)).to_contain_text("There is no best wheel to show")
    click(page, 3)
    expect(board(page)).to_contain_text("Hub: 3")
    expect(board(page).get_by_role("button", name="Best wheel")).to_be_visible()


def test_clicks_that_do_nothing_say_why(page, app_url):
    exercise = visit(page, app_url, 1, "easy")
    hub, first = exercise.planted.hub, exercise.planted.wheel.rim[0]
    press(page, "Check")
    says(page, "nothing to check until you have closed a rim")
    click(page, hub, first)
    board(page)
    page.get_by_role("button", name=f"vertex {first}:").press("Enter")
    says(page, f"You are at {first} already")
    press(page, "Solution")
    says(page, "Solution:")
    click(page, hub)
    says(page, "To mark a vertex, first hide this answer")
    assert fits_the_screen(page)


def test_hints_work_in_the_family_of_the_marks(page, app_url):
    exercise = visit(page, app_url, 1, "hard")
    click(page, *clicks_for(exercise.planted.wheel))
    for number in (1, 2, 3):
        press(page, f"Hint {number}")
    expect(board(page)).to_contain_text("In family B, the weights on your rim add up to 0")
    assert fits_the_screen(page)
    board(page).get_by_role("button", name="Family A").click()
    expect(board(page)).to_contain_text("Your marks belong to family B")


def test_a_wrong_step_names_the_button_that_takes_it_back(page, app_url):
    graph = visit(page, app_url, 1, "easy").graph
    stranger = next(v for v in graph if v > 2 and v not in graph[2])
    click(page, 1, 2, stranger)
    says(page, "Press Undo mark until the red line is gone")
    press(page, "Undo mark")
    says(page, "Click the next rim vertex after 2")


def test_identified_pairs_outlast_edits(page, app_url):
    page.goto(f"{app_url}/Homomorphism?preset=figure-1b&identify=2%3D11")
    player(page)
    type_into(page, "Rim segments", "4 1 1 5 1")
    expect(field(page, "Identify")).to_have_value("2=12")
    page.keyboard.press("Escape")
    expect(page.get_by_role("textbox")).to_have_count(0)
    page.get_by_role("button", name="Make faces odd").click()
    expect(sentence(page)).to_contain_text("a rim of 11 edges")
    expect(field(page, "Identify")).to_have_value("2=11")


def test_a_pair_that_cannot_stay_is_named(page, app_url):
    page.goto(f"{app_url}/Homomorphism?preset=figure-1b&identify=2%3D11")
    player(page)
    type_into(page, "Rim segments", "1 1 1 5 1")
    expect(page.get_by_text("2=11 was dropped: the former vertex 2 is gone").first).to_be_visible()


def test_a_node_that_is_no_move_says_why_and_the_diwalk_stays(page, app_url):
    page.goto(f"{app_url}/Homomorphism?mode=diwalk&sample=five-wheel&diwalk=10-23")
    player(page).locator('[data-id="n0:4"]').click()
    expect(sentence(page)).to_contain_text("is no move: G has no edge 2–4")
    player(page).locator('[data-id="n1:3"]').click()
    expect(sentence(page)).to_contain_text("F has no arc 3→1")
    expect(page).to_have_url(re.compile("diwalk=10-23(&|$)"))
    player(page).locator('[data-id="n0:3"]').click()
    expect(page).to_have_url(re.compile("diwalk=10-23-30(&|$)"))
    expect(sentence(page)).not_to_contain_text("no move")


def test_values_with_decimal_commas_are_read(page, app_url):
    editing.open_editor(page, app_url, "?sample=five-wheel")
    editing.press(page, "Import values")
    page.get_by_label("Paste names").fill("0,1 0,4 0,4 0,4 0,4 0,3")
    page.get_by_role("button", name="Read", exact=True).click()
    expect(page.get_by_text("x̄ is from the pasted text")).to_be_visible()
    assert list(editing.shared(page).point.values()) == [
        Fraction(n, 10) for n in (1, 4, 4, 4, 4, 3)
    ]


def test_notes_and_refusals_name_controls_that_are_there(page, app_url):
    def select(label, option):
        box = page.get_by_role("combobox", name=label).filter(visible=True)
        box.hover()  # scrolls to it first, since scrolling closes its list
        box.click()
        page.get_by_role("option", name=option, exact=True).click()

    editing.open_editor(page, app_url)
    editing.press(page, "Type or paste")
    page.get_by_label("Edges, a matrix").fill("header b\nb c\nc d e")
    editing.press(page, "Read the graph")
    expect(page.get_by_role("alert")).to_contain_text(
        "set “Format” to “Edge list, CSV or TSV” or “Adjacency list” under “Type or paste”"
    )
    select("Format", "Adjacency list")
    editing.press(page, "Read the graph")
    expect(page.get_by_text("5 vertices, 4 edges")).to_be_visible()
    editing.press(page, "Done")

    editing.press(page, "Open file")
    editing.upload(page, "g.txt", "3 2\n1 2\n2 3")
    advice = "set “Header: the first row is” to “Data” under “Open file”"
    expect(page.get_by_text(advice)).to_be_visible()
    page.get_by_text("Format, header and encoding").click()
    page.get_by_role("combobox", name="Encoding").hover()  # once the expander is fully open
    select("Header: the first row is", "Data")
    expect(page.get_by_text("Dropped 1 repeated or reversed edge")).to_be_visible()
    expect(page.get_by_text(advice)).to_have_count(0)
