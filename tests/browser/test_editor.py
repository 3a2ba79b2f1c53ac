"""Drawing by mouse, touch and keyboard, and the Editor's controls."""

from fractions import Fraction
from itertools import combinations

import networkx as nx
from playwright.sync_api import expect

from tests.browser.driving import player, running_app
from tests.browser.editing import (
    CORNERS,
    drag,
    edges,
    enter,
    field,
    middle,
    open_editor,
    places,
    press,
    settled,
    share_link,
    shared,
    spot,
    upload,
    vertices,
)
from wheelsep import Instance, write_instance

K4 = {f"{u}-{v}" for u, v in combinations("1234", 2)}
PROGRAM = """Maximize
 obj: a + b + c + d
Subject To
 cap: 3 a + 3 b + 3 c + 4 d <= 5
 pair: a + b <= 1
Binary
 a b c d
End
"""


def between(first, second):
    return (2 * first[0] + second[0]) / 3, (2 * first[1] + second[1]) / 3


def hint(page):
    return page.locator(".hint")


def test_a_sample_does_not_bring_its_walkthrough_hint_to_the_editor(page, app_url):
    open_editor(page, app_url, "?sample=first-wheel")
    expect(page.get_by_text("6 vertices, 8 edges.")).to_have_text("6 vertices, 8 edges.")


def test_draw_k4_see_its_violation_undo_and_share(page, new_page, app_url):
    open_editor(page, app_url)
    press(page, "New drawing")
    expect(page.get_by_text("Click anywhere to add a vertex")).to_be_visible()
    for corner in CORNERS:
        page.mouse.click(*spot(page, *corner))
    at = places(page)
    for u, v in ("12", "13", "14"):
        drag(page, at[u], at[v])
    for name in "232434":
        page.mouse.click(*at[name])
    enter(page, "x̄ of all vertices", "1/3")
    expect(settled(page)).to_contain_text("Violation 1/3")
    expect(page.locator(".inequality")).to_have_text("x1 + x2 + x3 + x4 ≤ 1")
    expect(page.locator(".surface [data-role=spoke]")).to_have_count(3)

    page.mouse.click(*between(at["1"], at["2"]))
    press(page, "Delete")
    expect(settled(page)).to_contain_text("violates no wheel")
    press(page, "Undo")
    expect(settled(page)).to_contain_text("Violation 1/3")
    assert places(page) == at
    for part in (".toolbar", ".surface", ".strip", ".verdict"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)

    query = share_link(page).partition("?")[2]
    other = new_page()
    with running_app() as fresh_url:
        expect(open_editor(other, fresh_url, f"?{query}")).to_contain_text("Violation 1/3")
        copy = shared(other)
        assert (edges(copy), set(copy.point.values())) == (K4, {Fraction(1, 3)})
        assert copy.positions == shared(page).positions
        press(other, "Open in the walkthrough")
        expect(player(other)).to_have_attribute("aria-label", "Drawing")


def test_subdivide_identify_rename_and_move(page, app_url):
    open_editor(page, app_url, "?sample=five-wheel")
    at = places(page)
    press(page, "Subdivide")
    page.mouse.click(*between(at["1"], at["2"]))
    press(page, "Identify")
    drag(page, at["0"], at["1"])
    expect(hint(page)).to_contain_text("0 and 1 are adjacent")
    for name in "35":
        page.mouse.click(*at[name])
    drag(page, at["4"], (at["4"][0] - 60, at["4"][1] - 20))
    moved = places(page)
    assert moved.pop("4") == (at["4"][0] - 60, at["4"][1] - 20)
    assert all(moved[name] == at[name] for name in "0125")
    assert edges(shared(page)) == {"0-1", "0-2", "0-4", "0-5", "1-5", "1-6", "2-6", "2-5", "4-5"}

    names = dict(zip("012456", ["a_1", "b&c", "$d", "<b>e", "=1+1", "Müller"], strict=True))
    for old, name in names.items():
        enter(page, f"Name of vertex {old}", name)
    for label, typed, message in [
        ("Name of vertex $d", "Mu\u0308ller", "already named “Müller”"),
        ("Name of vertex $d", " ", "cannot be empty"),
        ("x̄ of vertex $d", "1/0", "divides by zero"),
        ("Weight of vertex $d", "many", "is not a number"),
    ]:
        enter(page, label, typed)
        expect(hint(page)).to_contain_text(message)
        expect(field(page, label)).to_have_value(typed)
    page.mouse.dblclick(*at["2"])
    page.keyboard.type("0,9\n")
    enter(page, "x̄ of vertex <b>e", "0.95")
    enter(page, "Weight of vertex b&c", "7/2")
    expect(settled(page)).to_contain_text("It breaks the edge <b>e–=1+1")
    press(page, "Scale x̄ into CSTAB")
    expect(page.locator(".verdict")).to_contain_text("lies in CSTAB")
    press(page, "Undo")
    instance = shared(page)
    assert list(instance.graph) == list(names.values())
    assert (instance.point["$d"], instance.weights["b&c"]) == (Fraction(9, 10), Fraction(7, 2))


def test_typing_replaces_a_value_after_enter_or_a_click(page, app_url):
    open_editor(page, app_url)
    for name, typed in (("3", "1/3"), ("4", "1/4"), ("5", "1/5")):
        field(page, f"x̄ of vertex {name}").click()
        page.keyboard.type(f"{typed}\n")
    page.keyboard.type("1/6\n")  # in the last row, Enter leaves the focus where it is
    field(page, "x̄ of vertex 1").click()
    field(page, "x̄ of vertex 1").click()  # a second click places the caret
    page.keyboard.type("0\n")
    for name, value in {"1": "2/50", "3": "1/3", "4": "1/4", "5": "1/6"}.items():
        expect(field(page, f"x̄ of vertex {name}")).to_have_value(value)


def test_a_point_too_fine_to_check_opens_and_can_be_rounded(page, app_url):
    graph = nx.wheel_graph(14)
    point = {v: Fraction(1, 5) + Fraction(1, 10**380 + v) for v in graph}
    open_editor(page, app_url)
    press(page, "Open file")
    upload(page, "fine.json", write_instance(Instance(graph, point), "json").decode())
    expect(page.locator(".verdict")).to_contain_text("too fine")
    expect(vertices(page)).to_have_count(14)
    page.keyboard.press("Escape")
    press(page, "Round x̄ down")
    expect(page.locator(".verdict")).to_contain_text("violates no wheel")
    press(page, "Undo")
    expect(settled(page)).to_contain_text("too fine")


def test_keyboard_alone(page, app_url):
    open_editor(page, app_url)
    page.get_by_role("button", name="New drawing").press("Enter")
    keys = ["n"] * 4 + ["r", "c"]
    position = 3
    for pair in combinations(range(4), 2):
        for target in pair:
            keys += ["ArrowRight"] * ((target - position) % 4) + ["Enter"]
            position = target
    for key in keys:
        page.keyboard.press(key)
    expect(hint(page)).to_have_text("Joined 3 and 4.")
    for _ in range(4):
        page.keyboard.press("ArrowRight")
        page.keyboard.type("1/3\n")
    expect(page.locator(".verdict [role=status]")).to_contain_text("Violation 1/3")

    before = places(page)
    page.keyboard.press("Shift+ArrowLeft")
    assert places(page)["4"][0] in range(before["4"][0] - 16, before["4"][0] - 13)
    page.keyboard.press("F2")
    page.keyboard.type("rc\n")
    for key in ("ArrowDown", "s", "Delete", "Control+z"):
        page.keyboard.press(key)
    expect(page.get_by_role("status").filter(has_text="Undone: Deleted vertex")).to_be_visible()
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert edges(shared(page)) == {"1-2", "1-3", "2-3", "2-rc", "3-rc", "1-4", "4-rc"}


def test_touch_on_a_phone(new_page, app_url):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    open_editor(page, app_url)
    device = page.context.new_cdp_session(page)

    def swipe(*fingers):
        for kind, part in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
            points = [
                {"x": x + part * (to_x - x), "y": y + part * (to_y - y), "id": i}
                for i, ((x, y), (to_x, to_y)) in enumerate(fingers)
            ]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    page.get_by_role("button", name="New drawing").tap()
    for corner in CORNERS[:3]:
        page.touchscreen.tap(*spot(page, *corner))
    at = places(page)
    swipe((at["1"], at["2"]))
    page.touchscreen.tap(*at["2"])
    page.touchscreen.tap(*at["3"])
    swipe((at["1"], (at["1"][0] + 50, at["1"][1])))
    assert places(page)["1"] == (at["1"][0] + 50, at["1"][1])
    swipe((spot(page, -80, 0), spot(page, -40, 0)), (spot(page, 80, 0), spot(page, 40, 0)))
    pinched = places(page)
    assert abs(pinched["2"][0] - pinched["3"][0] - 130) <= 2
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert edges(shared(page)) == {"1-2", "2-3"}


def test_every_control_is_one_step_of_undo(page, app_url):
    open_editor(page, app_url, "?sample=k4")
    popover = page.get_by_test_id("stPopoverBody")

    def snapshot():
        values = page.locator(".values tbody input").evaluate_all("all => all.map(e => e.value)")
        return values, page.locator(".surface svg > g:last-child > path").get_attribute("d")

    def step(opener, action, outcome):
        settled(page)
        states.append(snapshot())
        press(page, opener)
        action()
        expect(outcome).to_be_visible()
        page.keyboard.press("Escape")
        expect(popover).to_have_count(0)

    def paste():
        box = page.get_by_label("Edges, a matrix")
        box.fill("p edge 3 1\ne 1 x")
        press(page, "Read the graph")
        expect(popover).to_contain_text("Your work is unchanged")
        expect(box).to_have_value("p edge 3 1\ne 1 x")
        box.fill("a-b, b-c")
        press(page, "Read the graph")
        expect(popover).to_have_count(0)

    def weights_from_file():
        popover.get_by_text("The weights").click()
        upload(page, "w.txt", "a 1\nb 5\nz 1")
        expect(popover).to_contain_text("'z'")
        upload(page, "w.txt", "a 1\nb 5\nc 1")

    states, text = [], page.get_by_text
    step("Type or paste", paste, text("bipartite").first)
    expect(text("Read the text as Edge list")).to_be_visible()
    step("Import values", weights_from_file, text("The weights are from w.txt.").first)
    step("Points to try", lambda: press(page, "Optimise over CSTAB"), text("for the given weights"))
    page.get_by_role("button", name="Values", exact=True).click()
    expect(field(page, "x̄ of vertex b")).to_have_value("1")
    step("Generate", lambda: press(page, "Make the graph"), text("Violation 2/5").first)
    step("Layout", lambda: press(page, "Complement"), text("violates no wheel").first)
    hub = page.locator("[data-vertex='0']")
    before = hub.get_attribute("transform")
    step("Layout", lambda: press(page, "Grid"), hub)
    expect(hub).not_to_have_attribute("transform", before)
    assert len({y for _, y in places(page).values()}) == 2
    for state in reversed(states):
        press(page, "Undo")
        settled(page)
        assert snapshot() == state
    expect(page).to_have_url(f"{app_url}/Editor?sample=k4&panel=values")


def test_a_program_explains_its_edges_until_its_graph_is_edited(page, app_url):
    open_editor(page, app_url)
    at = places(page)
    press(page, "Open file")
    upload(page, "broken.graphml", "<graphml><graph>")
    expect(page.get_by_text("Your work is unchanged")).to_be_visible()
    assert places(page) == at
    upload(page, "knapsack.lp", PROGRAM)
    expect(page.get_by_text("m/n = 1.5")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator(".verdict")).to_contain_text("Violation 1/3")
    at = places(page)
    page.mouse.click(*between(at["a"], at["b"]))
    causes = page.locator(".causes")
    expect(causes).to_contain_text("cap: 3 a + 3 b + 3 c + 4 d ≤ 5")
    expect(causes).to_contain_text("pair: a + b ≤ 1")
    press(page, "Delete")
    expect(page.get_by_text("The program is detached")).to_be_visible()
    assert shared(page).program is None
    press(page, "Undo")
    assert shared(page).program is not None


def test_a_graph_too_big_to_draw_gets_tables_and_a_verdict(page, app_url):
    graph = nx.path_graph(450)
    graph.add_edges_from([(0, 2), (0, 3)])
    open_editor(page, app_url)
    press(page, "Open file")
    upload(page, "long.txt", "\n".join(f"v{u} v{v}" for u, v in graph.edges))
    expect(page.get_by_text("in the tables below")).to_be_visible()
    page.keyboard.press("Escape")
    press(page, "Set x̄ to 1/3")
    expect(page.locator(".verdict")).to_contain_text("Another point may violate one")
    enter(page, "Vertex", "v1")
    enter(page, "and", "v3")
    press(page, "Join them")
    expect(page.locator(".verdict")).to_contain_text("Violation 1/3")

    grid = page.get_by_test_id("data-grid-canvas").first
    expect(page.get_by_role("button", name="Delete this edge")).to_be_visible()
    page.mouse.move(middle(grid)[0], grid.bounding_box()["y"] + 52, steps=5)
    # Streamlit's own download would leave a name such as =1+1 a formula.
    expect(page.get_by_label("Search", exact=True).first).to_be_attached()
    expect(page.get_by_label("Download as CSV")).to_have_count(0)
    page.mouse.down()
    page.mouse.up()
    expect(grid.get_by_test_id("glide-cell-1-0")).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Enter")
    page.locator("textarea.gdg-input").fill("0,9")
    page.keyboard.press("Enter")
    expect(grid.get_by_test_id("glide-cell-1-0")).to_have_text("0,9")
    press(page, "Apply cells, filter and page")
    expect(page.locator(".verdict")).to_contain_text("It breaks the edge v0–")
    for _ in range(4):
        press(page, "Undo")
    expect(vertices(page)).to_have_count(6)
    expect(settled(page)).to_contain_text("Violation 2/5")
