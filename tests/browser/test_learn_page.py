"""The course's hands-on steps, each done wrongly and rightly, and its page in the app."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import expect_step, go_to, player, sentence
from tests.lessons.scenes import step_named
from wheelsep.drawing.export import export_lesson
from wheelsep.lessons.learn import course_lesson

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True}


@pytest.fixture(scope="module")
def course_url(tmp_path_factory):
    path = tmp_path_factory.mktemp("course") / "course.html"
    path.write_bytes(export_lesson(course_lesson(), "html"))
    return path.as_uri()


@pytest.fixture
def open_step(new_page, course_url):
    """Goes to a step in one page without animation, and returns that page."""
    page = new_page(reduced_motion="reduce")

    def go(name):
        page.goto(f"{course_url}#at={name}")
        expect_step(page, name)
        return page

    return go


def mark(page, name):
    return page.locator(".scene").get_by_role("button", name=name, exact=True)


def click(page, names):
    for name in names:
        mark(page, name).click()


def says(page, outcome, words):
    expect(sentence(page)).to_contain_text(words)
    expect(player(page)).to_have_attribute("data-outcome", outcome)


def on_screen(page, picture, x, y):
    """A place of a picture, in the window's coordinates."""
    return page.locator(f"[data-picture={picture}] > svg").evaluate(
        "(svg, [x, y]) => { const p = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());"
        " return [p.x, p.y]; }",
        [x, y],
    )


def spot(page, name):
    pad = step_named(course_lesson(), "cuts.drag-point").scene.pictures()[0].pad
    return on_screen(page, "plane", *next((x, y) for x, y, pick in pad.spots if pick == name))


def test_picking_talks_dragging_the_point_and_adding_cuts(open_step):
    page = open_step("problem.stable-set")
    click(page, "ab")
    says(page, "wrong", "a and b are joined")
    click(page, "bd")
    says(page, "right", "stable set of 2")

    open_step("cuts.drag-point")
    page.mouse.move(*spot(page, "1/2 1/2"))
    page.mouse.down()
    page.mouse.move(*spot(page, "4/5 1/2"))
    says(page, "", "4/5 + 1/2 = 13/10 > 1")
    page.mouse.move(*spot(page, "3/10 2/5"))
    page.mouse.up()
    says(page, "", "the odd cycle h–a–b")
    page.get_by_role("application").press("ArrowLeft")
    says(page, "right", "12/5 > 2")

    open_step("cuts.add-cuts")
    click(page, ["the triangles", "the 5-cycle"])
    says(page, "", "falls to 11/5")
    click(page, ["the wheel"])
    says(page, "right", "the optimum is 2")


def test_adding_faces_breaking_an_inequality_and_copying_a_set(open_step):
    page = open_step("validity.add-faces")
    faces = [f"face h–{u}–{v}" for u, v in zip("abdeg", "bdega", strict=True)]
    click(page, faces[:4])
    says(page, "", "a, g are not yet counted twice")
    click(page, faces[4:])
    says(page, "right", "5/2 rounds down to 2")

    open_step("validity.even-faces")
    click(page, "hgd")
    says(page, "wrong", "are joined")
    click(page, ["to e"])
    says(page, "right", "3 vertices, more than 2")

    open_step("validity.copy-set")
    click(page, "at")
    says(page, "wrong", "are joined")
    click(page, "td")
    says(page, "right", "3 ≤ 3")
    expect(page.locator("[data-picture=unfolded] [data-role=chosen]")).to_have_count(3)


def test_steering_the_token_and_marking_a_wheel(open_step):
    page = open_step("trick.two-copies")
    click(page, "btga")
    says(page, "", "on the same side")
    click(page, "bdega")
    says(page, "right", "3/5 < 1")

    open_step("weight.lightest-wheel")
    click(page, "abe")
    says(page, "", "shaded faces are even")
    click(page, "dg")
    says(page, "right", "violation 2/7")


def test_choosing_states_and_changing_arcs(open_step):
    page = open_step("gadget.follow-rim")
    click(page, "1")
    says(page, "wrong", "But b is at a spoke end")
    click(page, "0")
    says(page, "wrong", "counted 2 spokes")
    click(page, "3454503")
    says(page, "right", "0→3→4→5→4→5→0→3")

    open_step("gadget.change-arcs")
    page.mouse.click(
        *page.locator("[data-id='a:01'] path").evaluate(
            "path => { const box = path.getBoundingClientRect();"
            " return [box.x + box.width / 2, box.y + box.height / 2]; }"
        )
    )
    says(page, "right", "Without 0→1")
    mark(page, "the arc 0→1").press("Enter")
    says(page, "", "need exactly these arcs")
    page.get_by_role("group", name="Or add an arc").get_by_role("button").last.click()
    says(page, "right", "it has 4 spokes")


def test_the_sliders_of_dijkstra_the_potential_and_the_sizes(open_step):
    page = open_step("negative-arcs.dijkstra-fails")
    slider = page.get_by_role("slider", name="Run Dijkstra")
    slider.press("ArrowRight")
    says(page, "", "settles it for good")
    slider.press("End")
    says(page, "right", "A violated wheel has been missed")

    open_step("negative-arcs.shift")
    slider = page.get_by_role("slider", name="The number p")
    slider.press("Home")
    says(page, "wrong", "Too far")
    slider.fill("2")
    says(page, "right", "At p = −3/5")

    open_step("speed.count-arcs")
    page.get_by_role("slider", name="Vertices").press("End")
    says(page, "right", "400,000 arcs")
    page.get_by_role("slider", name="Neighbours").press("End")
    says(page, "right", "No gain")


def test_each_closing_question_explains_every_answer(open_step):
    for chapter in course_lesson().stages:
        why = step_named(course_lesson(), f"{chapter.name}.why")
        page = open_step(f"{chapter.name}.why")
        for index, button in enumerate(page.locator(".stacked button").all()):
            button.click()
            reply = why.hands_on.situations[str(index)]
            says(page, reply.outcome, reply.sentence[-1].content)


def test_a_phone_picks_and_moves_the_point_by_touch(new_page, course_url):
    page = new_page(**PHONE)
    page.goto(course_url)
    for name in "ad":
        mark(page, name).tap()
    says(page, "right", "stable set of 2")
    page.goto(f"{course_url}#at=cuts.drag-point")
    expect(page.get_by_role("application")).to_be_visible()
    page.touchscreen.tap(*spot(page, "1/5 2/5"))
    says(page, "right", "only the wheel")


def test_learn_is_the_first_tab_and_shares_its_step(page, app_url):
    page.goto(app_url)
    first_tab = page.get_by_test_id("stPageLink-NavLink").first
    expect(first_tab).to_have_text("Learn")
    first_tab.click()
    expect(sentence(page)).to_contain_text("six talks")
    go_to(page, "negative-arcs.dijkstra-fails")
    expect(page).to_have_url(re.compile(r"/Learn\?.*at=negative-arcs.dijkstra-fails"))
    page.get_by_role("button", name="Share").click()
    link = page.get_by_role("dialog").locator("code")
    expect(link).to_have_text(f"{app_url}/Learn?at=negative-arcs.dijkstra-fails&every=1")

    page.goto(link.inner_text())
    expect(sentence(page)).to_contain_text("Dijkstra settles the nearest")
    go_to(page, "negative-arcs.why")
    with page.expect_popup() as opened:
        player(page).get_by_role("link", name="Potentials at work").click()
    expect_step(opened.value, "potentials")
