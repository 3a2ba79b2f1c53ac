"""Every page with axe-core in both themes, at phone width, and by keyboard alone."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import SCREEN, go_to, player, sentence, show_every_step
from tests.browser.editing import open_editor, press, upload
from tests.support import ROOT

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
OURS = '[data-testid="stBidiComponentIsolated"]'
PAGES = [
    "Learn?at=cuts.drag-point",
    "?sample=figure-3",
    "?exercise=1&difficulty=easy",
    "Editor",
    "Homomorphism",
    "Homomorphism?mode=game",
    "Paper?claim=lemma-13",
    "Cutting_planes?sample=chvatal",
    "Race",
]
needs_axe = pytest.mark.skipif(not AXE.exists(), reason="run npm install for axe-core")


def opened(page, url):
    page.goto(url)
    expect(page.locator(f"{OURS} svg [data-role]").first).to_be_attached()
    return page


def serious_faults(page):
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(path=AXE)
    found = page.evaluate("(ours) => axe.run(ours, { resultTypes: ['violations'] })", OURS)
    assert found["passes"]
    return [
        (rule["id"], node["html"][:200])
        for rule in found["violations"]
        if rule["impact"] in ("serious", "critical")
        for node in rule["nodes"]
    ]


def faults_in_both_themes(page):
    """Loading a page costs more than checking it, so the theme changes on the open one."""
    faults = []
    for theme in ("dark", "light"):
        page.emulate_media(color_scheme=theme)
        expect(page.locator(f"{OURS} svg").first).to_have_css("color-scheme", theme)
        page.wait_for_function("document.getAnimations().every((a) => !a.transitionProperty)")
        faults += [(theme, *fault) for fault in serious_faults(page)]
    return faults


@needs_axe
@pytest.mark.parametrize("path", PAGES)
def test_a_page_fits_a_phone_and_passes_axe(new_page, app_url, path):
    page = opened(new_page(viewport={"width": 360, "height": 740}), f"{app_url}/{path}")
    controls = page.locator('[data-testid="stMain"]').locator("button:visible, figure:visible")
    edges = controls.evaluate_all("(all) => all.map((one) => one.getBoundingClientRect().right)")
    assert edges and max(edges) <= 360
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")
    page.set_viewport_size(SCREEN)
    assert faults_in_both_themes(page) == []


@needs_axe
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_serious_fault_in_any_stage_or_question(new_page, app_url, theme):
    page = opened(new_page(color_scheme=theme), f"{app_url}/?sample=k4")
    for name in (
        "hub.rim-shares",
        "gadget.between-ends",
        "product.one-edge",
        "potentials.sources",
        "search.round-1-relax",
        "wheel.unfolded",
        "inequality.at-x",
    ):
        go_to(page, name)
        assert serious_faults(page) == [], name
    go_to(page, "inequality")
    player(page).get_by_role("button", name="Predict").click()
    page.keyboard.press("ArrowRight")
    assert serious_faults(page) == []
    page.keyboard.type("7\n")
    expect(sentence(page)).to_contain_text("Not quite")
    assert serious_faults(page) == []


def tab_to(page, target):
    for _ in range(80):
        page.keyboard.press("Tab")
        if target.evaluate("(element) => element.matches(':focus')"):
            return
    pytest.fail("the keyboard never got there")


def test_a_hub_is_chosen_and_a_page_changed_by_keyboard_alone(page, app_url):
    page.goto(f"{app_url}/?sample=five-wheel")
    tab_to(page, player(page).get_by_role("button", name="Hub and spokes"))
    page.keyboard.press("Enter")
    tab_to(page, player(page).get_by_role("button", name="Vertex 2"))
    page.keyboard.press("Enter")
    expect(player(page).get_by_role("status")).to_contain_text("We follow hub 2")
    expect(player(page).get_by_role("button", name="Vertex 2")).to_be_focused()
    tab_to(page, page.get_by_role("link", name="Paper"))
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("/Paper"))


@pytest.mark.parametrize(("motion", "glides"), [("reduce", False), ("no-preference", True)])
def test_the_wheel_glides_onto_g_unless_motion_is_reduced(new_page, app_url, motion, glides):
    page = new_page(reduced_motion=motion)
    page.goto(f"{app_url}/?sample=figure-3&at=wheel.repeats")
    show_every_step(page)
    first, last = player(page).evaluate(
        """async (player) => {
        const hub = () => player.querySelector('[data-id="hub"]').getAttribute("transform");
        player.querySelector('[aria-label="Forward"]').click();
        const first = hub();
        await new Promise((done) => setTimeout(() => requestAnimationFrame(done), 800));
        return [first, hub()];
    }"""
    )
    assert (first != last) == glides


def test_a_wide_refused_table_leaves_its_way_out_in_view(page, app_url):
    opened(page, app_url)
    press(page, "Open file")
    upload(page, "v.csv", "name,age,city,score\nAl,31,R,4\nBo,25,O,7\nCy,40,B,2\nDi,22,G,9")
    # The popover has its height only once all of it is drawn.
    expect(page.get_by_role("radio", name="endpoint")).to_have_count(4)
    expect(page.get_by_text("22", exact=True)).to_be_visible()
    expect(page.get_by_text("Other ways to read")).to_be_visible()
    expect(page.get_by_role("button", name="Line 5")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("button", name="Read it as shown")).to_be_in_viewport(ratio=1)


@needs_axe
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_refused_table_shows_its_choices_legibly_without_scrolling(new_page, app_url, theme):
    page = new_page(color_scheme=theme)
    open_editor(page, app_url)
    press(page, "Open file")
    upload(page, "g.txt", "New York Rome\nRome Oslo\nOslo San Jose\nSan Jose Bern\nBern Lima")
    expect(page.get_by_role("button", name="Read it as shown")).to_be_in_viewport(ratio=1)
    page.wait_for_function("document.getAnimations().every((a) => !a.transitionProperty)")
    page.add_script_tag(path=AXE)
    coloured = '[data-testid="stCaptionContainer"], [data-variant="segmented_control"]'
    found = page.evaluate("(parts) => axe.run(parts, { runOnly: ['color-contrast'] })", coloured)
    assert found["passes"]
    assert [node["html"] for rule in found["violations"] for node in rule["nodes"]] == []
