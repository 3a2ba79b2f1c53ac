"""What the lessons answer to clicks and keys, what they remember, and where their buttons lead."""

import re
from fractions import Fraction

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.driving import expect_step, go_to, player, sentence
from wheelsep.drawing.export import export_lesson
from wheelsep.formats.samples import samples
from wheelsep.lessons.exercises import exercise_lesson
from wheelsep.lessons.learn import course_lesson
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.model.instance import Instance
from wheelsep.model.view import View

OPEN = "Open in the walkthrough"


@pytest.fixture
def open_lesson(page, tmp_path):
    """Opens a lesson as a page without a server, at a step."""

    def go(lesson, name, modes=""):
        path = tmp_path / "lesson.html"
        path.write_bytes(export_lesson(lesson, "html"))
        page.emulate_media(reduced_motion="reduce")
        page.goto(f"{path.as_uri()}#at={name}{modes}")
        expect_step(page, name)

    return go


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def node(page, picture, name):
    return page.locator(f'[data-picture="{picture}"] [data-id="{name}"]')


def click(page, mark):
    """With the mouse alone, since a token's ring or a caption may lie over the mark."""
    box = mark.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def says(page, outcome, words):
    expect(sentence(page)).to_contain_text(words)
    expect(player(page)).to_have_attribute("data-outcome", outcome)


def tab_stops(page):
    return page.locator(".scene [data-id][tabindex]")


def test_changing_an_arc_as_asked_earns_a_tick(page, open_lesson):
    open_lesson(course_lesson(), "gadget.change-arcs")
    page.get_by_role("button", name="the arc 2→1").press("Enter")
    says(page, "right", "✓ F needs that arc")
    page.get_by_role("group", name="Or add an arc").get_by_role("button").first.click()
    says(page, "right", "✓ F must not have that arc")


def test_running_dijkstra_to_its_end_earns_a_tick_and_no_cross(page, open_lesson):
    open_lesson(course_lesson(), "negative-arcs.dijkstra-fails")
    slider = page.get_by_role("slider", name="Run Dijkstra")
    for _ in range(int(slider.get_attribute("max")) - 1):
        slider.press("ArrowRight")
        says(page, "", "Slide on")
    slider.press("ArrowRight")
    says(page, "right", "A violated wheel has been missed")


def test_both_cases_of_the_arc_count_earn_a_tick(page, open_lesson):
    open_lesson(course_lesson(), "speed.count-arcs")
    page.get_by_role("slider", name="Vertices").press("Home")
    says(page, "right", "Now find a case where the product has at most 1/10")
    page.get_by_role("slider", name="Vertices").press("ArrowRight")
    says(page, "", "Now find a case where the product has at most 1/10")
    page.get_by_role("slider", name="Vertices").press("End")
    says(page, "right", "You have found both cases")


def test_a_vertex_that_is_no_move_says_why_and_keeps_the_walk(page, open_lesson):
    open_lesson(course_lesson(), "trick.two-copies")
    click(page, node(page, "G", "v:b"))
    click(page, node(page, "G", "v:e"))
    says(page, "wrong", "No edge joins b and e. Your walk is still a–b.")
    assert sorted(tab_stops(page).all_text_contents()) == ["a", "d", "t"]
    expect(page.locator("[data-picture=G] > svg")).not_to_have_css("cursor", "pointer")
    click(page, page.locator("[data-picture=sides] [data-role=vertex]").first)
    expect(page.locator(".reply")).to_contain_text("Click the next vertex in G itself")
    for v in "dega":
        click(page, node(page, "G", f"v:{v}"))
    says(page, "right", "a–b–d–e–g–a has 5 edges")
    expect(page.locator(".reply")).to_have_count(0)


@pytest.mark.parametrize(
    ("name", "picture", "mark", "reply"),
    [
        ("validity.copy-set", "unfolded", "v:d", "Pick vertices in G"),
        ("weight.lightest-wheel", "G", "v:h", "Only a vertex of the rim"),
        ("gadget.follow-rim", "rim", "v:b", "state in F"),
        ("problem.why", "G", "v:a", "Choose one of the answers"),
    ],
)
def test_a_click_that_is_no_move_gets_a_reply(page, open_lesson, name, picture, mark, reply):
    open_lesson(course_lesson(), name)
    before = node(page, picture, mark).bounding_box()
    click(page, node(page, picture, mark))
    expect(page.locator(".reply")).to_contain_text(reply)
    says(page, "", "Your turn")
    assert node(page, picture, mark).bounding_box() == before


def test_the_games_offer_only_moves_and_answer_every_click(page, app_url):
    page.goto(f"{app_url}/Homomorphism?mode=game")
    undo = player(page).get_by_role("button", name="Undo move")
    expect(undo).to_be_disabled()
    assert sorted(tab_stops(page).all_text_contents()) == ["1", "3"]
    click(page, player(page).locator('[data-id="f:5"]'))
    expect(sentence(page)).to_contain_text("no arc 0→5")
    click(page, player(page).locator("[data-role=hub]").first)
    expect(page.locator(".reply")).to_contain_text("click a vertex of F")

    page.goto(f"{app_url}/Homomorphism?mode=diwalk&sample=five-wheel&diwalk=10-23")
    expect(undo).to_be_enabled()
    # Vertex 2 has three neighbours, and two arcs of F leave state 3.
    expect(tab_stops(page)).to_have_count(3 * 2)
    click(page, player(page).locator('[data-id="n0:4"]'))
    expect(sentence(page)).to_contain_text("G has no edge 2–4")
    click(page, node(page, "G", "v:4"))
    expect(page.locator(".reply")).to_contain_text("from the buttons")
    undo.click()
    expect(page).to_have_url(re.compile("diwalk=10(&|$)"))


def walkthrough_of_a_wheel(size):
    graph = nx.wheel_graph(size)
    return walkthrough_lesson(
        analyse(Instance(graph, dict.fromkeys(graph, Fraction(1, 3)))), View()
    )


@pytest.mark.parametrize("presenting", [False, True])
@pytest.mark.parametrize(("size", "choices"), [(6, ".answers button"), (14, "figure [data-id]")])
def test_one_key_reaches_a_choice(page, open_lesson, size, choices, presenting):
    open_lesson(walkthrough_of_a_wheel(size), "point.goal", "&predict")
    if presenting:
        press(page, "Present")
    for forward, back in (("ArrowRight", "ArrowLeft"), ("PageDown", "PageUp")):
        page.keyboard.press(forward)
        page.keyboard.press("Tab")
        expect(page.locator(f"{choices}:focus")).to_have_text("0")
        page.keyboard.press(back)
        expect(page.locator(".question")).to_have_count(0)
    for key in ("PageDown", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(sentence(page)).to_contain_text("An edge joins 1 and 0")
    page.keyboard.press("ArrowRight")
    expect_step(page, "point.wheel")


def test_the_arrow_keys_pass_an_empty_answer_field_and_edit_a_filled_one(page, open_lesson):
    open_lesson(walkthrough_of_a_wheel(6), "point.edges", "&predict")
    for key in ("ArrowRight", "2", "ArrowLeft", "1"):
        page.keyboard.press(key)
    expect(page.get_by_label("Your answer")).to_have_value("12")
    page.get_by_label("Your answer").clear()
    page.keyboard.press("ArrowRight")
    expect_step(page, "point.odd-cycles")


def test_an_exercises_hub_and_family_hold_for_all_hints(page, open_lesson):
    open_lesson(exercise_lesson("easy", 1), "method.faces")
    trying = page.locator(".buttons .title")
    start = trying.inner_text()
    hub = page.locator(".options button[aria-pressed=false]").first.inner_text()
    click(page, node(page, "G", f"v:{hub}"))
    press(page, "Family B")
    press(page, "Forward")
    expect_step(page, "method.rim")
    expect(trying).to_contain_text(f"Trying hub {hub} in family B")
    press(page, "Family A")
    press(page, "Back")
    expect(trying).to_contain_text(f"Trying hub {hub} in family A")
    press(page, "Start again")
    press(page, "Forward")
    expect(trying).to_have_text(start, use_inner_text=True)


def test_a_hands_on_step_is_found_as_it_was_left(page, open_lesson):
    open_lesson(course_lesson(), "cuts.add-cuts")
    press(page, "the wheel")
    press(page, "Forward")
    says(page, "", "Your turn")
    press(page, "Back")
    says(page, "right", "the optimum is 2")
    press(page, "Start again")
    says(page, "", "Your turn")


@pytest.mark.parametrize(
    ("sample", "moment", "said"),
    [
        ("five-wheel", "odd-cycles", "outside CSTAB: the odd cycle 0–1–2–0 carries 3/2"),
        ("five-wheel", "wheels", "the left side is 12/5, which is 2/5 too much"),
        ("five-wheel", "gap", "satisfies every wheel inequality"),
        ("petersen", "gap", "satisfies every wheel inequality"),
    ],
)
def test_a_cutting_round_opens_on_its_cut(page, app_url, sample, moment, said):
    page.goto(f"{app_url}/Cutting_planes?sample={sample}")
    expect(player(page).locator(".stages [data-name=gap]")).to_be_attached()
    go_to(page, moment)
    press(page, OPEN)
    expect(page.get_by_text("is the optimum of round")).to_be_visible()
    expect(sentence(page)).to_contain_text(said)


def wheel_in(figure):
    """The names on a drawn wheel, and how many edges its rim and its spokes have."""
    parts = ":is([data-role=hub], [data-role=rim], [data-role=spoke], [data-role=spoke-end])"
    names = {name.split(",")[0] for name in figure.locator(f"{parts} > .name").all_text_contents()}
    return names, [figure.locator(f"[data-role={r}] > path").count() for r in ("rim", "spoke")]


@pytest.mark.parametrize("part", ["1a", "1b", "1c", "2a", "2b", "2c", "3a", "3b"])
def test_each_part_of_a_figure_opens_on_its_wheel(page, app_url, part):
    page.goto(f"{app_url}/Paper?claim=figure-{part[0]}")
    pictured = wheel_in(player(page).locator("figure").nth("abc".index(part[1])))
    menu = page.get_by_role("button", name=OPEN)
    row = (
        page.get_by_role("button", name="Overview"),
        menu,
        page.get_by_text("holds on the").first,
    )
    heights = [one.bounding_box()["y"] for one in row]
    assert max(heights) - min(heights) < 20
    menu.click()
    if part in ("1c", "2a"):
        with page.expect_popup() as opened:
            page.get_by_role("link", name=f"Part ({part[1]}), on the Homomorphism page").click()
        page = opened.value
    else:
        press(page, f"Part ({part[1]})")
    expect_step(page, "wheel")
    expect(player(page).locator("figure").first).to_be_visible()
    assert wheel_in(player(page).locator("figure").first) == pictured


def test_the_evidence_names_the_users_instance(page, app_url):
    page.goto(f"{app_url}/Paper?claim=size&sample=chvatal&own=1")
    expect(player(page)).to_contain_text(f"Your instance, “{samples()['chvatal'].title}”. ")
    page.goto(f"{app_url}/Paper?claim=size&sample=outside-cstab&own=1")
    title = samples()["outside-cstab"].title
    expect(player(page)).to_contain_text(f"Your instance, “{title}”, was not tried: ")
