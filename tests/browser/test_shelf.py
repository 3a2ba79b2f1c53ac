"""The shelf: naming, downloading and deleting, two tabs, and storage that fails."""

import json
import re
from fractions import Fraction

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose, player
from tests.browser.editing import enter, field, open_editor, press, settled, upload
from tests.browser.test_exercise_mode import board, click, visit
from tests.browser.working import (
    bar,
    paste_graph,
    shelf,
    shelf_row,
    shelf_titles,
    turn_to,
    use,
    values,
)
from tests.support import ROOT
from wheelsep import read_instance

PATH = "Typed graph on a, b, c"
MARKUP = '<img src=x onerror="alert(1)"> **$x$** :red[é]'
BLOCKED = """for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });
}"""
FILL = """() => {
    for (let size = 1 << 22, i = 0; size; i++) {
        try { localStorage[`filler${i}`] = "x".repeat(size); } catch { size >>= 1; }
    }
}"""


def downloaded(page, button, folder):
    with page.expect_download() as saved:
        button.click()
    saved.value.save_as(path := folder / saved.value.suggested_filename)
    return path


def warning(page):
    return page.locator(".work-bar").get_by_role("alert")


@pytest.fixture
def drawn(page, app_url):
    open_editor(page, app_url)
    paste_graph(page, "a-b, b-c", PATH)
    enter(page, "x̄ of all vertices", "1/5")
    settled(page)
    return page


def test_a_graph_is_named_and_described_and_opens_in_a_later_tab(drawn, app_url, tmp_path):
    dialog = shelf(drawn)
    dialog.get_by_label("Title").fill(MARKUP)
    dialog.get_by_label("Description").press_sequentially("Clashes in June, rc")
    saved = read_instance(
        downloaded(drawn, dialog.get_by_role("button", name="Download").first, tmp_path)
    )
    assert (saved.title, saved.description) == (MARKUP, "Clashes in June, rc")
    assert (list(saved.graph.edges), set(saved.point.values())) == (
        [("a", "b"), ("b", "c")],
        {Fraction(1, 5)},
    )
    drawn.keyboard.press("Escape")
    expect(drawn.get_by_role("combobox", name="Sample")).to_have_value(f"Yours: {MARKUP}")
    enter(drawn, "x̄ of vertex a", "1/6")
    use(drawn, "Undo")
    use(drawn, "Redo")
    assert shelf_titles(drawn) == [MARKUP]

    later = drawn.context.new_page()
    drawn.close()
    later.goto(app_url)
    bar(later)
    choose(later, "Sample", "Yours: <img")
    expect(player(later)).to_have_attribute("aria-label", MARKUP)
    expect(later.get_by_text("Clashes in June, rc")).to_be_visible()
    turn_to(later, "Editor")
    assert values(later) == {"a": "1/6", "b": "1/5", "c": "1/5"}
    assert later.locator("img[src=x]").count() == 0


def test_a_deleted_graph_stays_deleted_unless_it_is_restored_or_changed(drawn):
    dialog = shelf(drawn)
    for name in ("Delete", "Restore", "Delete"):
        dialog.get_by_role("button", name=name).click()
    expect(dialog).to_contain_text(f"Deleted “{PATH}”")
    drawn.reload()
    settled(drawn)
    assert shelf_titles(drawn) == []
    enter(drawn, "x̄ of vertex a", "1/6")
    assert shelf_titles(drawn) == [PATH]


def test_two_tabs_on_one_graph_both_keep_their_version(drawn, app_url):
    other = drawn.context.new_page()
    open_editor(other, app_url)
    shelf_row(shelf(other), PATH).get_by_role("button", name="Open").click()
    enter(other, "x̄ of vertex a", "1/7")
    settled(other)
    for value in ("1/8", "1/9"):
        enter(drawn, "x̄ of vertex c", value)
        settled(drawn)
    expect(warning(drawn)).to_contain_text("Another tab has changed")
    enter(other, "x̄ of vertex b", "0")
    assert shelf_titles(other) == [PATH, f"{PATH} (copy)"]
    third, found = drawn.context.new_page(), []
    open_editor(third, app_url)
    for title in (PATH, f"{PATH} (copy)"):
        shelf_row(shelf(third), title).get_by_role("button", name="Open").click()
        found.append(list(values(third).values()))
    assert found == [["1/7", "0", "1/5"], ["1/5", "1/5", "1/9"]]


def test_two_tabs_on_one_exercise_add_to_one_attempt(page, app_url):
    wheel = visit(page, app_url, 1, "easy").planted.wheel
    other = page.context.new_page()
    visit(other, app_url, 1, "easy")
    for tab, v in ((page, wheel.hub), (other, wheel.rim[0]), (page, wheel.rim[1])):
        click(tab, v)
        for watcher in (page, other):
            expect(board(watcher).locator(f"[data-id='v:{v}']")).not_to_have_attribute(
                "data-role", "vertex"
            )
    assert board(page).locator(".scene").inner_text() == board(other).locator(".scene").inner_text()


def test_the_whole_shelf_moves_to_another_browser(drawn, new_page, app_url, tmp_path):
    hub = visit(drawn, app_url, 1, "easy").planted.hub
    click(drawn, hub)
    whole = shelf(drawn).get_by_role("button", name="Download the whole shelf")
    file = downloaded(drawn, whole, tmp_path)
    other = new_page()
    open_editor(other, app_url)
    dialog = shelf(other)
    (tmp_path / "newer.json").write_text('{"format": "wheelsep-shelf", "version": 2}')
    for path, answer in [
        (ROOT / "sample_graphs/02-k4.json", "is no shelf file"),
        (tmp_path / "newer.json", "newer wheelsep"),
        (file, "Added 2 items"),
        (file, "had everything already"),
    ]:
        dialog.get_by_label("Shelf file").set_input_files(path)
        expect(dialog.get_by_role("status")).to_contain_text(answer)
    dialog.get_by_role("list", name="Marks in exercises").get_by_role("button", name="Open").click()
    expect(board(other).locator(f"[data-id='v:{hub}']")).to_have_attribute("data-role", "hub")
    assert shelf_titles(other) == [PATH]


def test_a_shelf_of_the_first_version_opens(page, app_url):
    """The file is frozen: whatever a later release stores, it must still read this."""
    items = json.loads((ROOT / "tests/released/shelf-1.json").read_text(encoding="utf-8"))["items"]
    page.goto(app_url)
    page.evaluate(
        "(all) => { for (const key in all) localStorage[`wheelsep:shelf:${key}`] = all[key]; }",
        items,
    )
    open_editor(page, app_url)
    shelf_row(shelf(page), "Exams").get_by_role("button", name="Open").click()
    assert values(page) == {"Biology": "1/3", "Chemistry": "2/7", "Müller": "0"}
    expect(
        page.get_by_test_id("stCaptionContainer").get_by_text("Clashes in June.")
    ).to_be_visible()
    visit(page, app_url, 1, "easy")
    expect(board(page)).to_have_attribute("data-right", "true")


@pytest.mark.parametrize(("trouble", "cause"), [("full", "is full"), ("blocked", "does not let")])
def test_without_storage_the_app_works_on_and_offers_the_file(
    page, app_url, tmp_path, trouble, cause
):
    if trouble == "blocked":
        page.add_init_script(BLOCKED)
    open_editor(page, app_url)
    if trouble == "full":
        page.evaluate(FILL)
    expect(warning(page)).to_have_count(0)
    paste_graph(page, "a-b, b-c", PATH)
    enter(page, "x̄ of all vertices", "1/5")
    enter(page, "x̄ of vertex a", "1/6")
    use(page, "Undo")
    assert set(values(page).values()) == {"1/5"}
    expect(warning(page)).to_contain_text(cause)
    file = downloaded(page, warning(page).get_by_role("button", name="Download"), tmp_path)
    assert read_instance(file).point == dict.fromkeys("abc", Fraction(1, 5))
    page.reload()
    assert values(page) == dict.fromkeys("abc", "1/5")
    if trouble == "full":
        page.evaluate("localStorage.clear()")
        enter(page, "x̄ of vertex a", "1/7")
        settled(page)
        expect(warning(page)).to_have_count(0)


def test_damaged_and_newer_items_are_named_and_left_alone(drawn, app_url):
    spoiled = {"cut": '{"version":1,"kind":"gra', "new": '{"version":2}', "exercise-easy-1": "[]"}
    drawn.evaluate(
        """(spoiled) => {
        const key = Object.keys(localStorage).find((key) => key.startsWith("wheelsep:shelf:"));
        const entry = { ...JSON.parse(localStorage[key]), title: "Spoiled", file: "AAAA" };
        localStorage["wheelsep:shelf:inside"] = JSON.stringify(entry);
        for (const key in spoiled) localStorage[`wheelsep:shelf:${key}`] = spoiled[key];
        for (const key of Object.keys(sessionStorage)) sessionStorage[key] = "{";
    }""",
        spoiled,
    )
    drawn.reload()
    expect(warning(drawn)).to_contain_text("damaged")
    warning(drawn).get_by_role("button", name="Dismiss").click()
    dialog = shelf(drawn)
    expect(dialog.get_by_role("list", name="Unreadable").get_by_role("listitem")).to_have_count(3)
    expect(dialog).to_contain_text("A newer wheelsep saved this item")
    shelf_row(dialog, "Spoiled").get_by_role("button", name="Open").click()
    expect(warning(drawn)).to_contain_text("could not be opened: its stored copy is damaged")
    assert values(drawn) == dict.fromkeys("abc", "1/5")
    click(drawn, visit(drawn, app_url, 1, "easy").planted.hub)
    assert set(spoiled.values()) <= set(drawn.evaluate("Object.values(localStorage)"))


def test_a_graph_too_big_for_the_shelf_says_so_and_is_offered_as_a_file(page, app_url, tmp_path):
    graph = nx.complete_bipartite_graph(450, 450)
    matrix = nx.to_graph6_bytes(graph, header=False).decode()
    open_editor(page, app_url)
    press(page, "Open file")
    upload(page, "huge.g6", matrix)
    expect(warning(page)).to_contain_text("“huge.g6” is not saved, because it is too big")
    page.keyboard.press("Escape")
    warning(page).get_by_role("button", name="Download").click()
    button = page.get_by_role("dialog").get_by_role("button", name="Download")
    assert read_instance(downloaded(page, button, tmp_path)).graph.size() == 450 * 450
    page.reload()
    expect(page.get_by_text("900 vertices, 202,500 edges")).to_be_visible()
    use(page, "Undo")
    expect(field(page, "x̄ of all vertices")).to_be_visible()


def test_a_deleted_graph_that_is_still_open_does_not_look_saved(drawn):
    dialog = shelf(drawn)
    dialog.get_by_role("button", name="Delete").click()
    dialog.get_by_role("button", name="Close").click()
    picker = drawn.get_by_role("combobox", name="Sample")
    expect(picker).to_have_value(re.compile("^Opened: "))
    shelf(drawn).get_by_role("button", name="Keep a copy").click()
    dialog.get_by_role("button", name="Close").click()
    expect(picker).to_have_value(re.compile("^Yours: "))
