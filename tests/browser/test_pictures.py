"""Levels, bands and the arcs that pointing reveals."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import player
from tests.printing import sample_lesson
from wheelsep.drawing.export import export_lesson
from wheelsep.formats.samples import samples

FIGURE_3 = samples()["figure-3"]


@pytest.fixture(scope="module")
def lesson_url(tmp_path_factory):
    path = tmp_path_factory.mktemp("pictures") / "lesson.html"
    path.write_bytes(export_lesson(sample_lesson(), "html"))
    return path.as_uri()


def point_at(page, mark, along=0.5):
    """Move the mouse to the middle of a shape, or to a share of the way along a line."""
    place = mark.evaluate(
        """(mark, along) => {
        const line = mark.querySelector("path");
        const { x, y, width, height } = mark.getBoundingClientRect();
        if (!line) return { x: x + width / 2, y: y + height / 2 };
        const at = line.getPointAtLength(along * line.getTotalLength());
        return new DOMPoint(at.x, at.y).matrixTransform(line.getScreenCTM()).toJSON();
    }""",
        along,
    )
    page.mouse.move(place["x"], place["y"])


def mark(page, name):
    return player(page).locator(f'[data-id="{name}"]')


@pytest.mark.parametrize("at", ["point.goal", "inequality.at-x"])
def test_each_vertex_is_filled_from_the_bottom_to_its_value(page, lesson_url, at):
    page.goto(f"{lesson_url}#at={at}")
    for v, x in FIGURE_3.point.items():
        level, height, gap = mark(page, f"v:{v}").evaluate(
            """(node) => {
            const whole = node.firstChild.getBBox(), wet = node.querySelector(".liquid").getBBox();
            const gap = whole.y + whole.height - wet.y - wet.height;
            return [+node.dataset.level, wet.height / whole.height, gap];
        }"""
        )
        assert [level, height, gap] == pytest.approx([float(x), float(x), 0], abs=0.01)
    expect(player(page).locator(".legend [data-level]")).to_have_count(1)


def test_pointing_reveals_the_arcs_of_a_band_an_edge_or_a_node(page, lesson_url):
    page.goto(f"{lesson_url}#at=product.layers")
    revealed, edges = page.locator("[data-revealed]"), FIGURE_3.graph.number_of_edges()
    expect(player(page).locator("[data-picture=D] [data-role=band]")).to_have_count(10)
    expect(page.locator("[data-picture=D] path")).to_have_count(0)
    for pointed, lit in (("a:01", "band:01"), ("band:45", "a:45")):
        point_at(page, mark(page, pointed))
        expect(page.locator(f'[data-lit="{lit}"]')).to_have_count(1)
        expect(revealed).to_have_count(2 * edges)
    point_at(page, mark(page, "e1:4-5"))
    expect(revealed).to_have_count(20)
    point_at(page, mark(page, "n0:2"))
    expect(revealed).to_have_count(2 * FIGURE_3.graph.degree[2])
    assert all(arc.get_attribute("data-revealed").startswith("4n0:2>") for arc in revealed.all())
    page.mouse.move(5, 5)
    expect(revealed).to_have_count(0)
    expect(page.locator(".faded")).to_have_count(0)


def test_a_revealed_arc_stays_to_be_pointed_at_for_its_formula(page, lesson_url):
    page.goto(f"{lesson_url}#at=search.goal")
    point_at(page, mark(page, "n0:2"))
    arc = page.locator('[data-revealed="4n0:2>n3:3"]')
    point_at(page, arc)
    expect(player(page).get_by_role("tooltip")).to_contain_text("w = 2(1 − ")
    expect(player(page).get_by_role("tooltip")).to_contain_text("w′ = w + p")
    expect(arc).to_have_count(1)
    page.keyboard.press("ArrowRight")
    expect(page.locator("[data-revealed], .faded")).to_have_count(0)


def test_the_search_needs_no_scrolling_and_its_parts_keep_their_places(page, lesson_url):
    page.goto(f"{lesson_url}#at=search.goal")
    places = set()
    for step in sample_lesson().stages[5].steps:
        page.evaluate("(name) => (location.hash = `at=${name}`)", f"search.{step.name}")
        expect(player(page)).to_have_attribute("data-name", f"search.{step.name}")
        expect(page.locator(".column[tabindex]")).to_have_count(0)
        parts = page.locator("[data-id='disc:0'], [data-id='position:0'], .card:has(.track)")
        corners = "(all) => all.map((e) => Math.round(e.getBoundingClientRect().top))"
        places.add(tuple(parts.evaluate_all(corners)))
    assert len(places) == 1 and len(places.pop()) == 3


def test_a_start_reveals_its_arcs_to_the_keyboard_and_can_be_chosen(page, app_url):
    page.goto(f"{app_url}/?sample=figure-3&at=search.goal")
    start = player(page).locator('[data-id="n0:4"][tabindex]')
    start.focus()
    expect(page.locator("[data-revealed]")).to_have_count(2 * FIGURE_3.graph.degree[4])
    start.press("Enter")
    expect(mark(page, "position:0")).to_have_text("4")
