"""Every page keeps its step and view in the address, shares them, and obeys Back."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose, expect_step, go_to, player, sentence
from tests.browser.editing import enter, field, open_editor, press, settled
from tests.browser.test_exercise_mode import board
from tests.browser.working import (
    bar,
    link_from_share,
    parameters,
    paste_graph,
    restartable_app,
    shelf,
    shelf_titles,
    turn_to,
    use,
    values,
)


def place(page):
    return player(page).get_attribute("data-name")


def step_on(page, times):
    start = place(page)
    for _ in range(times):
        player(page).get_by_role("button", name="Forward").click()
    assert place(page) != start
    return place(page)


@pytest.mark.parametrize(
    "address",
    [
        "Learn",
        "?sample=wagner&hub=3",
        "Homomorphism?preset=figure-2a",
        "Homomorphism?sample=figure-3&preset=walkthrough",
        "Paper?claim=lemma-13",
        "Cutting_planes?sample=wagner&wheels=A",
    ],
)
def test_the_address_and_share_open_the_same_step_elsewhere(page, new_page, app_url, address):
    page.goto(f"{app_url}/{address}")
    name = step_on(page, 1 if "Paper" in address else 3)
    said = sentence(page).inner_text()
    expect(page).to_have_url(re.compile(f"at={re.escape(name)}"))
    other = new_page()
    for link in (page.url, link_from_share(page)):
        other.goto(link)
        expect_step(other, name)
        expect(sentence(other)).to_have_text(said, use_inner_text=True)


def test_the_race_keeps_its_step_while_it_runs(page, app_url):
    name = "tuned"
    page.goto(f"{app_url}/Race?race=wheels&at={name}")
    expect(page.get_by_role("button", name="Run again")).to_be_visible()
    expect_step(page, name)
    assert parameters(link_from_share(page))["at"].startswith(name)


def test_share_keeps_the_reduced_weights_and_the_modes(page, new_page, app_url):
    page.goto(f"{app_url}/?sample=figure-3&stage=5&step=1")
    for name in ("Reduced", "Algorithm"):
        player(page).get_by_role("button", name=name).click()
    other = new_page()
    other.goto(link_from_share(page))
    for name in ("Reduced", "Algorithm"):
        expect(player(other).get_by_role("button", name=name, pressed=True)).to_be_visible()


def test_the_editor_shares_itself_and_no_step(page, app_url):
    page.goto(f"{app_url}/?sample=five-wheel&stage=6&step=3")
    go_to(page, "inequality")
    turn_to(page, "Editor")
    link = link_from_share(page)
    assert link.startswith(f"{app_url}/Editor?")
    assert (parameters(link).keys(), parameters(page.url).keys()) == ({"v", "g"}, {"sample"})


def test_back_returns_to_the_step_before_a_link(page, app_url):
    page.goto(f"{app_url}/Learn?stage=6&step=3")
    first = place(page)
    page.goto(f"{app_url}/Learn?stage=3&step=4")
    second = place(page)
    assert first != second
    page.go_back()
    expect_step(page, first)
    page.go_forward()
    expect_step(page, second)


def test_back_returns_through_claims_to_the_overview(page, app_url):
    page.goto(f"{app_url}/Paper")
    page.get_by_role("link", name="Example 6: the inequality").first.click()
    name = step_on(page, 1)
    press(page, "Later")
    expect(page).to_have_url(re.compile("claim=example-6-weights"))
    page.go_back()
    expect(player(page)).to_have_attribute("aria-label", "Example 6: the inequality")
    expect_step(page, name)
    page.go_back()
    expect(page.get_by_role("heading", name="Corrections")).to_be_visible()
    page.go_forward()
    expect_step(page, name)


def test_back_returns_from_an_exercise_and_from_a_game(page, app_url):
    page.goto(f"{app_url}/?sample=k4")
    name = step_on(page, 4)
    press(page, "Exercises")
    board(page)
    expect(page).to_have_url(re.compile("exercise=1"))
    turn_to(page, "Homomorphism")
    lesson = step_on(page, 2)
    page.get_by_text("Walk → wheel").click()
    expect(page).to_have_url(re.compile("mode=game"))
    page.go_back()
    expect_step(page, lesson)
    page.go_back()
    board(page)
    page.go_back()
    expect_step(page, name)


def test_back_returns_to_a_pages_graph_but_undoes_no_edit(page, app_url):
    page.goto(f"{app_url}/?sample=k4&hub=2")
    name = step_on(page, 3)
    turn_to(page, "Editor")
    enter(page, "x̄ of vertex 0", "1/4")
    paste_graph(page, "a-b, b-c", "Typed graph on a, b, c")
    page.go_back()
    expect(player(page)).to_have_attribute("aria-label", "The smallest wheel (K4) (edited)")
    expect_step(page, name)
    page.go_forward()
    expect(field(page, "x̄ of vertex a")).to_be_visible()


def test_a_restart_of_the_server_costs_neither_step_nor_history(page):
    with restartable_app() as (url, restart):
        open_editor(page, url, "?sample=five-wheel")
        paste_graph(page, "a-b, b-c", "Typed graph on a, b, c")
        choose(page, "Sample", "The hub matters")
        expect(field(page, "x̄ of vertex 5")).to_be_visible()
        enter(page, "x̄ of vertex 0", "1/6")
        turn_to(page, "Walkthrough")
        choose(page, "Hub", "Hub 3")
        expect(page).to_have_url(re.compile("hub=3"))
        go_to(page, "search")
        name, session = step_on(page, 2), "JSON.parse(sessionStorage['wheelsep:history']).session"
        said, before = sentence(page).inner_text(), page.evaluate(session)
        restart()
        page.wait_for_function(f"{session} !== '{before}'")
        bar(page)
        expect(sentence(page)).to_have_text(said, use_inner_text=True)
        assert (place(page), parameters(page.url)["hub"]) == (name, "3")
        choose(page, "Hub", "Hub 2")
        expect(page).to_have_url(re.compile("hub=2"))

        turn_to(page, "Editor")
        settled(page)
        restart()
        enter(page, "x̄ of vertex 1", "1/7")
        assert list(values(page).values())[:2] == ["1/6", "1/7"]
        for _ in range(3):
            use(page, "Undo")
        assert list(values(page)) == ["a", "b", "c"]
        assert shelf_titles(page) == [
            "The hub matters (5-wheel) (edited)",
            "Typed graph on a, b, c",
        ]
        page.close()


def test_the_users_own_address_opens_their_graph_and_no_copy(page, app_url):
    open_editor(page, app_url)
    paste_graph(page, "a-b, b-c", "Typed graph on a, b, c")
    enter(page, "x̄ of vertex a", "1/9")
    settled(page)
    own, other = page.url, page.context.new_page()
    open_editor(page, app_url, "?sample=wagner")
    page.go_back()
    other.goto(own)
    for tab in (page, other):
        picker = tab.get_by_role("combobox", name="Sample")
        expect(picker).to_have_value("Yours: Typed graph on a, b, c")
    enter(other, "x̄ of vertex a", "1/8")
    settled(other)
    assert shelf_titles(other) == ["Typed graph on a, b, c"]
    # A link to an earlier state still opens that state.
    third = page.context.new_page()
    third.goto(own)
    assert values(third)["a"] == "1/9"


def test_marks_open_on_the_graph_with_its_latest_values(page, app_url):
    open_editor(page, app_url, "?sample=k4")
    enter(page, "x̄ of vertex 0", "1/4")
    turn_to(page, "Walkthrough")
    page.get_by_role("button", name="Check my wheel").click()
    page.locator('.exercise [data-id="v:0"]').click(force=True)
    turn_to(page, "Editor")
    enter(page, "x̄ of vertex 0", "1/9")
    shelf(page).get_by_label("Marks in exercises").get_by_role("button", name="Open").click()
    expect(page.locator(".exercise figure")).to_contain_text("1/9")
    expect(page.locator(".exercise figure [data-role=hub]")).to_have_count(1)


def test_undo_returns_to_the_picks_and_the_step_of_the_last_graph(page, app_url):
    page.goto(f"{app_url}/?sample=figure-3&family=B&hub=2&at=search.round-2")
    said = sentence(page).inner_text()
    choose(page, "Sample", "Wagner")
    expect(player(page)).to_have_attribute("data-name", "point.goal")
    use(page, "Undo")
    expect(sentence(page)).to_have_text(said, use_inner_text=True)
    expect(page).to_have_url(re.compile("family=B&hub=2"))


def test_undo_brings_back_a_diwalk_with_its_graph(page, app_url):
    page.goto(f"{app_url}/Homomorphism?mode=diwalk&sample=five-wheel&diwalk=10-23-30")
    said = sentence(page).inner_text()
    choose(page, "Sample", "Wagner")
    expect(page).not_to_have_url(re.compile("diwalk=10"))
    use(page, "Undo")
    expect(sentence(page)).to_have_text(said, use_inner_text=True)
