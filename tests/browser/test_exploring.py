"""Finding a point on one's own graph, dragging its values, and seeing what was found."""

import random
import re
from fractions import Fraction

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.driving import expect_step, go_to, player, sentence
from tests.browser.editing import (
    drag,
    enter,
    field,
    on_track,
    open_editor,
    places,
    press,
    query_of,
    settled,
    shared,
    slider,
    spot,
)
from tests.browser.working import bar, turn_to, use, values
from tests.support import exam_clashes, exam_corner, uniform
from wheelsep import Instance
from wheelsep.drawing.browser import assets
from wheelsep.model.wording import format_number
from wheelsep.separation.reference.cstab import cstab_violation
from wheelsep.separation.reference.violated_wheels import separate_readably

EXAMS = Instance(exam_clashes(), title="Exams")


def verdict(page):
    return page.locator(".verdict")


def outlined(page, role):
    return page.locator(f".surface g[data-role={role}]:not([data-vertex])")


def cards(page):
    return page.locator(".wheel-card").filter(visible=True)


def terms(formula):
    """An inequality's right side and terms, in any order."""
    return sorted(re.split(r"\s[+≤]\s", formula.text_content()), key=lambda term: (len(term), term))


def draw(page, graph):
    """From an empty canvas, by mouse alone. The vertices are named from 1."""
    press(page, "New drawing")
    for x, y in nx.circular_layout(graph, scale=190).values():
        page.mouse.click(*spot(page, x, y))
    at = places(page)
    for u, v in graph.edges:
        drag(page, at[str(u + 1)], at[str(v + 1)])
    return settled(page)


def test_python_and_the_browser_write_numbers_alike(page):
    dice = random.Random(1)
    numbers = [
        Fraction(dice.randint(-(10**top), 10**top), dice.choice([1, 2, 5, 7]) * 10**bottom + extra)
        for top in range(7)
        for bottom in range(14)
        for extra in (0, 0, 1)
    ]
    found = page.evaluate(
        f"""(texts) => {{
          {assets.script(assets.BROWSER / "fractions.js").replace("export ", "")}
          return texts.map((text) => formatNumber(parseFraction(text)));
        }}""",
        [*map(str, numbers), "0,4", "4e-1", "−.5E+1"],
    )
    assert found == [*map(format_number, numbers), "2/5", "2/5", "−5"]


def test_a_drawing_leads_to_a_violated_wheel_with_no_value_typed(page, app_url):
    open_editor(page, app_url)
    k4_with_a_long_edge = nx.Graph([*nx.cycle_graph(6).edges, (0, 2), (1, 3)])
    expect(draw(page, k4_with_a_long_edge)).to_have_attribute("data-kind", "violated")
    expect(page.get_by_text("x̄ was chosen for you")).to_be_visible()
    instance = shared(page)
    best = separate_readably(instance.graph, instance.point)[0]
    expect(verdict(page)).to_contain_text(f"Violation {best.violation}:")


@pytest.mark.parametrize(
    ("graph", "reason", "way_on"),
    [(nx.diamond_graph(), "odd cycles", "Add the edge"), (nx.cycle_graph(4), "bipartite", None)],
)
def test_a_drawing_without_such_a_point_says_why(page, app_url, graph, reason, way_on):
    open_editor(page, app_url)
    expect(draw(page, graph)).to_contain_text(re.compile(reason, re.I))
    if way_on:
        press(page, way_on)
        expect(verdict(page)).to_contain_text("Most violated")
        use(page, "Undo")
        expect(verdict(page)).to_contain_text(way_on)


def test_the_gallery_offers_each_point_as_a_corner_and_to_teach_from(page, app_url):
    page.goto(f"{app_url}/{query_of(EXAMS, at='search.found')}")
    expect(page.get_by_text("since the optimum over CSTAB violates no wheel")).to_be_visible()
    press(page, "Points to try")
    expect(cards(page).nth(1).locator(".thumbnail [data-role=hub]")).to_have_count(1)
    for version in ("Corner", "To teach from"):
        button = cards(page).nth(1).get_by_role("button", name=version)
        button.click()
        expect(button).to_have_attribute("aria-pressed", "true")
        instance = shared(page)
        best = separate_readably(instance.graph, instance.point)[0]
        assert button.get_attribute("title").endswith(f" by {best.violation}.")
    expect_step(page, "search.found")
    expect(cards(page).first).to_be_in_viewport(ratio=1)


def test_the_verdict_follows_the_pointer_exactly_and_without_the_server(page, app_url):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    graph = nx.complete_graph(5)
    x = dict(enumerate(map(Fraction, ["1/4", "1/5", "3/13", "2/7", "1/6"])))
    open_editor(page, app_url, query_of(Instance(graph, x)))
    page.mouse.move(*on_track(page, 4, 0))
    page.mouse.down()
    before, kinds = len(sent), set()
    for step in range(41):
        page.mouse.move(*on_track(page, 4, step / 40))
        x[4] = Fraction(field(page, "x̄ of vertex 4").input_value())
        assert abs(x[4] - step / 40) < 0.06
        kind, said = verdict(page).get_attribute("data-kind"), verdict(page).inner_text()
        kinds.add(kind)
        if broken := cstab_violation(graph, x):
            assert kind == "outside" and f"Violation {format_number(broken.amount)}:" in said
            assert outlined(page, "violated").count() == {"edge": 1, "odd cycle": 3}[broken.kind]
        elif cuts := separate_readably(graph, x):
            assert kind == "violated" and f"Violation {format_number(cuts[0].violation)}:" in said
        else:
            assert kind == "clean"
        level = page.locator("[data-vertex='4']").get_attribute("data-level")
        assert float(level) == pytest.approx(x[4], abs=1e-5)
    assert kinds == {"clean", "violated", "outside"}
    assert len(sent) == before
    page.mouse.up()
    assert values(page)["4"] == "1"
    use(page, "Undo")
    assert values(page)["4"] == "1/6"


def test_keys_snap_to_the_boundaries_and_the_last_wheel_stays(page, app_url):
    graph = nx.complete_graph(4)
    open_editor(page, app_url, query_of(Instance(graph, uniform(graph, "4/13"))))
    on_track(page, 0, 0)
    for key, value, said in [
        ("PageDown", "1/13", "Tight: at x, the left side is exactly 1."),
        ("Home", "0", "Slack 1/13: at x, the left side is only 12/13."),
        ("PageUp", "1/13", "Tight"),
        ("ArrowRight", "1/12", "Violation 1/156"),
        ("PageUp", "5/13", "Violation 4/13"),
    ]:
        slider(page, 0).press(key)
        assert values(page)["0"] == value
        expect(verdict(page)).to_contain_text(said)
        expect(outlined(page, "spoke")).to_have_count(3)
    slider(page, 0).press("ArrowRight")
    expect(slider(page, 0)).to_have_attribute("aria-valuetext", "2/5, outside CSTAB")
    expect(outlined(page, "violated")).to_have_count(3)
    page.mouse.move(*on_track(page, 0, 0))
    page.mouse.down()
    page.keyboard.press("Escape")
    page.mouse.up()
    assert values(page)["0"] == "2/5"


def test_a_finger_drags_a_value_with_the_picture_in_view(new_page, app_url):
    page = new_page(viewport={"width": 390, "height": 760}, has_touch=True, is_mobile=True)
    page.goto(f"{app_url}/?sample=five-wheel")
    player(page)
    page.get_by_role("button", name="Edit x̄").tap()
    device = page.context.new_cdp_session(page)
    for kind, value in (("touchStart", 0.4), ("touchMove", 0.3), ("touchMove", 0.25)):
        x, y = on_track(page, 1, value)
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    expect(verdict(page)).to_contain_text("Violation 1/4")
    for part in (".surface", ".verdict"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert values(page)["1"] == "1/4"
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_the_walkthrough_keeps_its_step_through_values_and_edges(page, app_url):
    page.goto(f"{app_url}/?sample=five-wheel")
    go_to(page, "inequality.violation")
    press(page, "Edit x̄")
    page.mouse.click(*on_track(page, 0, 0.1))
    expect(sentence(page)).to_contain_text("(threshold − weight)/4 = 1/5")
    said = "went from 1/5 to 1/10. The largest violation fell from 2/5 to 1/5."
    expect(page.get_by_text(said)).to_be_visible()
    lesson, panel = player(page).bounding_box(), page.locator(".editor").bounding_box()
    assert lesson["x"] + lesson["width"] <= panel["x"]
    expect(player(page).get_by_role("button", name="Forward")).to_be_in_viewport(ratio=1)

    page.mouse.click(*on_track(page, 0, 0.5))
    expect(sentence(page)).to_contain_text("outside CSTAB")
    page.mouse.click(*on_track(page, 0, 0.2))
    expect(sentence(page)).to_contain_text("(threshold − weight)/4 = 2/5")
    page.reload()
    expect(slider(page, 0)).to_be_visible()

    turn_to(page, "Editor")
    settled(page)
    at = places(page)
    page.mouse.click(*(sum(ends) / 2 for ends in zip(at["1"], at["2"], strict=True)))
    press(page, "Delete")
    press(page, "Open in the walkthrough")
    expect(page.get_by_text("The edge 1–2 was removed. No wheel is violated any")).to_be_visible()
    expect_step(page, "inequality")


def test_a_larger_graph_answers_on_release(page, app_url):
    graph = nx.disjoint_union(nx.complete_graph(4), nx.path_graph(27))
    open_editor(page, app_url, query_of(Instance(graph, uniform(graph, "1/3"))))
    box = slider(page, 0).bounding_box()
    page.mouse.move(box["x"] + box["width"] / 4, box["y"] + 9)
    page.mouse.down()
    expect(verdict(page)).to_contain_text("Let go to check this point")
    page.mouse.up()
    expect(settled(page)).to_contain_text("Violation 1/4")
    enter(page, "x̄ of vertex 0", "0")
    expect(settled(page)).to_contain_text("Tight")


def test_equal_inequalities_are_one_thumbnail_and_each_opens(page, app_url):
    open_editor(page, app_url, query_of(Instance(exam_clashes(), exam_corner())))
    press(page, "Violated wheels")
    expect(cards(page)).to_have_count(2)
    for which in (1, 0):
        formula = terms(cards(page).nth(which).locator("p").nth(1))
        cards(page).nth(which).get_by_role("button").click()
        expect_step(page, "inequality.at-x")
        expect(player(page).locator(".card p").first).to_contain_text(f"≤ {formula[0]}")
        assert terms(player(page).locator(".card p").first) == formula
        if which:
            press(page, "Violated wheels")


def test_work_that_ends_in_the_background_leaves_a_dialog_open(page, app_url):
    graph = nx.complement(nx.cycle_graph(12))
    page.goto(f"{app_url}/Editor{query_of(Instance(graph, uniform(graph, 0)))}")
    bar(page)
    use(page, "Share")
    advice = page.locator(".details").get_by_text("Other points of this graph do violate one")
    # On a quick machine the gallery is there before the dialog.
    expect(page.locator("[class*=st-key-dialog-check]").or_(advice).first).to_be_attached()
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(advice).to_be_visible()


def test_a_long_reason_fits_beside_the_lesson_and_leads_on(new_page, app_url):
    page = new_page(viewport={"width": 1280, "height": 720})
    page.goto(f"{app_url}/?sample=antihole&panel=values")
    details = page.locator(".details")
    expect(details).to_contain_text("a gap that no wheel closes")
    assert details.evaluate("box => box.scrollHeight <= box.clientHeight + 1")
    press(page, "Add the edge")
    expect(page.get_by_text("was added.")).to_contain_text("Now x̄ violates a wheel")
