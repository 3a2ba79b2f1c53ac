"""The walkthrough in Chromium. The fixtures fail any test that errs or reaches the network."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose, expect_step, go_to, player, running_app, sentence
from tests.browser.editing import enter, field
from tests.browser.working import link_from_share
from tests.support import CASES, needs_cases
from wheelsep.lessons.walkthrough.algorithm import STAGE_TITLES

NAMES = ["a_1", "b&c", "$d", "<b>e", "=1+1", "Müller"]


def upload(page, name, content):
    page.get_by_role("button", name="Open file").click()
    file = {"name": name, "mimeType": "text/plain", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)


def open_file(page, app_url, name, content):
    page.goto(app_url)
    player(page)
    upload(page, name, content)
    expect(player(page)).to_have_attribute("aria-label", name)
    page.keyboard.press("Escape")
    expect(page.locator("input[type=file]")).to_have_count(0)


def walk_all_stages(page):
    """Every step by the Forward button: the sentences of each stage, each checked to be in view."""
    return player(page).evaluate(
        """(player) => {
        const told = {};
        [...player.querySelectorAll("button")].find((b) => b.textContent === "Every step").click();
        const forward = player.querySelector('[aria-label="Forward"]');
        for (let more = true; more; forward.click()) {
            more = forward.getAttribute("aria-disabled") !== "true";
            const { name } = player.dataset;
            const [stage] = name.split(".");
            const drawn = player.querySelector("figure [data-id]");
            const inView = forward.getBoundingClientRect().bottom <= innerHeight;
            if (!drawn || !inView) throw Error(`step ${name} is empty or cut off`);
            const sentence = player.querySelector(".narration").textContent;
            told[stage] = `${told[stage] ?? ""} ${sentence}`;
        }
        return told;
    }"""
    )


@pytest.mark.parametrize(
    ("sample", "wheel", "verdict"),
    [
        ("five-wheel", "the wheel is simple", "(threshold − weight)/4 = 2/5"),
        ("even-spokes", "cheapest even spoke", "(threshold − weight)/4 = 1/5"),
        ("figure-3", "copies of vertex 2 are identified", "(threshold − weight)/4 = 1/3"),
        ("petersen", "The diwalk has", "satisfies every wheel inequality"),
    ],
)
def test_all_eight_stages(page, app_url, sample, wheel, verdict):
    page.goto(f"{app_url}/?sample={sample}")
    told = walk_all_stages(page)
    assert list(told) == list(STAGE_TITLES)
    assert "lies in CSTAB" in told["point"] and wheel in told["wheel"]
    assert verdict in told["inequality"]


@needs_cases
def test_an_uploaded_benchmark_graph_goes_through_all_stages(page, app_url):
    open_file(page, app_url, "mug88_1.col", (CASES / "files/dimacs/mug88_1.col").read_bytes())
    expect(page.get_by_text("88 vertices, 146 edges")).to_be_visible()
    told = walk_all_stages(page)
    assert len(told) == 8 and "The inequality cuts x off" in told["inequality"]
    go_to(page, "search")
    expect(player(page)).to_contain_text("of the 88 vertices")


def test_stepping_by_keys_needs_no_server(page, app_url):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto(app_url)
    player(page)
    before = len(sent)
    for key in ["ArrowRight"] * 6 + ["ArrowLeft"]:
        page.keyboard.press(key)
    expect(player(page)).to_have_attribute("data-name", "hub.choice")
    player(page).get_by_label("Speed").select_option("4")
    player(page).focus()
    page.keyboard.press(" ")
    expect_step(page, "gadget")
    page.keyboard.press(" ")
    expect(player(page).get_by_role("button", name="Play")).to_be_visible()
    assert len(sent) == before


def test_hub_start_and_family_by_click_and_by_list(page, app_url):
    page.goto(f"{app_url}/?sample=five-wheel&at=hub")
    player(page).locator('[data-id="v:3"]').click()
    expect(sentence(page)).to_contain_text(
        "hub 3 in family A, where x exceeds a wheel's inequality by 1/5"
    )
    expect(player(page)).to_contain_text("Step 6 of 39")
    go_to(page, "hub.start")
    player(page).locator('[data-id="v:4"]').click()
    expect(sentence(page)).to_contain_text("start at vertex 4")
    go_to(page, "hub")
    choose(page, "Family", "Family B")
    expect(sentence(page)).to_contain_text("Hub 3 gives no violated wheel in family B")
    page.get_by_role("button", name="Most violated").click()
    expect(sentence(page)).to_contain_text("hub 0 in family A")


def test_pointing_at_an_arc_shows_its_formula_and_lights_its_factors(page, app_url):
    page.goto(f"{app_url}/?sample=figure-3&at=product.leaving-end")
    arc = player(page).locator('[data-picture="D"] [data-role="negative"] path').first
    middle = arc.evaluate(
        """(path) => {
        const { x, y } = path.getPointAtLength(path.getTotalLength() / 2);
        return new DOMPoint(x, y).matrixTransform(path.getScreenCTM()).toJSON();
    }"""
    )
    page.mouse.move(middle["x"], middle["y"])
    expect(player(page).get_by_role("tooltip")).to_contain_text(re.compile(r"2\(1 − .* = −2/3"))
    expect(player(page).locator('[data-picture="F"] [data-lit="a:01"]')).to_have_count(1)
    expect(player(page).locator('[data-picture="G"] [data-lit]')).to_have_count(1)


def test_the_switch_shows_raw_or_reduced_weights(page, app_url):
    page.goto(f"{app_url}/?sample=figure-3&at=potentials")
    negative = player(page).locator('figure [data-role="negative"]')
    expect(negative).to_have_count(10)
    player(page).get_by_role("button", name="Reduced").click()
    expect(negative).to_have_count(0)


@pytest.mark.parametrize("repair", ["Scale x̄ into CSTAB", "Optimise over CSTAB"])
def test_a_point_outside_cstab_is_shown_and_repaired(page, app_url, repair):
    page.goto(f"{app_url}/?sample=outside-cstab")
    expect(sentence(page)).to_contain_text("carries 15/7")
    expect(player(page).locator('figure [data-role="violated"]')).to_have_count(10)
    page.get_by_role("button", name=repair).click()
    expect(player(page).locator(".stages button")).to_have_count(8)


def test_editing_the_point_keeps_a_mistyped_value_for_correction(page, app_url):
    page.goto(f"{app_url}/?sample=k4&at=inequality.violation")
    page.get_by_role("button", name="Edit x̄").click()
    enter(page, "x̄ of vertex 0", "a quarter")
    expect(page.locator(".hint")).to_contain_text("“a quarter” is not a number")
    expect(field(page, "x̄ of vertex 0")).to_have_value("a quarter")
    enter(page, "x̄ of vertex 0", "0,25")
    expect(sentence(page)).to_contain_text("(threshold − weight)/4 = 1/4")


def test_a_bad_file_or_link_says_why_and_leaves_the_work(page, app_url):
    page.goto(f"{app_url}/?sample=k4")
    player(page)
    upload(page, "broken.col", b"p edge 3 1\ne 1 x\n")
    expect(page.get_by_role("alert")).to_contain_text("line 2")
    expect(player(page)).to_have_attribute("aria-label", "The smallest wheel (K4)")
    page.goto(f"{app_url}/?v=1&g=AAAA")
    expect(player(page)).to_have_attribute("aria-label", "The smallest wheel (K4)")
    expect(page.get_by_role("alert")).to_contain_text("link could not be opened")


def test_reloading_and_changing_page_keep_the_very_step(page, app_url):
    page.goto(f"{app_url}/?sample=wagner")
    choose(page, "Hub", "Hub 5")
    expect(page).to_have_url(re.compile("hub=5"))
    go_to(page, "hub")
    expect(sentence(page)).to_contain_text("hub 5")
    go_to(page, "search.round-4")
    said = sentence(page).inner_text()
    page.reload()
    expect(sentence(page)).to_have_text(said, use_inner_text=True)
    page.get_by_role("link", name="Editor").click()
    expect(page).to_have_url(re.compile("Editor.*hub=5"))
    page.reload()
    page.get_by_role("link", name="Walkthrough").first.click()
    expect(sentence(page)).to_have_text(said, use_inner_text=True)


def test_a_share_link_opens_on_the_same_step_of_a_fresh_server(page, new_page, app_url):
    page.goto(f"{app_url}/?sample=chvatal&family=B&hub=7&stage=6&step=5")
    said = sentence(page).inner_text()
    link = link_from_share(page)
    assert link.startswith(f"{app_url}/?v=1&g=")
    with running_app() as fresh:
        other = new_page()
        other.goto(link.replace(app_url, fresh))
        expect(sentence(other)).to_have_text(said, use_inner_text=True)
        other.close()


def test_awkward_names_stay_text_in_the_player_and_the_explorer(page, app_url):
    hub, *rim = NAMES
    edges = [(hub, v) for v in rim] + list(zip(rim, rim[1:] + rim[:1], strict=True))
    open_file(
        page, app_url, "names.csv", "\n".join(["Source,Target", *map(",".join, edges)]).encode()
    )
    told = " ".join(walk_all_stages(page).values())
    assert all(name in told for name in NAMES)
    assert player(page).locator("b").count() == 0
    player(page).get_by_role("button", name="Explore").click()
    frame = page.get_by_role("dialog").frame_locator("iframe")
    expect(frame.locator("canvas")).to_be_visible()
    titles = frame.locator("body").evaluate("() => network.body.data.nodes.map(node => node.title)")
    assert sorted(titles) == sorted(NAMES)
    shapes = frame.locator("body").evaluate("() => network.body.data.nodes.map(node => node.shape)")
    assert shapes.count("hexagon") == 1


def test_a_node_of_the_product_can_be_dragged_in_the_explorer(page, app_url):
    page.goto(f"{app_url}/?sample=k4&at=product")
    player(page).get_by_role("button", name="Explore").click()
    canvas = page.get_by_role("dialog").frame_locator("iframe").locator("canvas")
    where = "() => network.canvasToDOM(network.getPosition('n0:1'))"
    canvas.hover()
    assert canvas.evaluate("() => network.body.data.edges.length") == 20 * 6
    assert canvas.evaluate("() => names.map(name => name[3])") == [f"layer {i}" for i in range(6)]
    assert canvas.evaluate(
        """() => nodes.every(({ id, x, y }) => {
            const [left, top, radius] = discs[id[1]];
            return Math.hypot(x - left, y - top) < radius;
        })"""
    )
    before = canvas.evaluate(where)
    canvas.drag_to(canvas, source_position=before, target_position={"x": 40, "y": 40}, steps=10)
    assert canvas.evaluate(where)["y"] < before["y"] - 30


def test_presenter_mode_follows_a_clicker_across_stages(page, app_url):
    page.goto(f"{app_url}/?sample=k4&at=point.odd-cycles")
    player(page).get_by_role("button", name="Present", exact=True).press("Enter")
    expect(player(page).locator(".controls")).to_be_hidden()
    assert player(page).bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    page.keyboard.press("PageDown")
    expect_step(page, "hub")
    page.keyboard.press("PageUp")
    expect(sentence(page)).to_contain_text("lies in CSTAB")
    page.keyboard.press("Escape")
    expect(player(page).locator(".controls")).to_be_visible()


def predict(page, app_url, query):
    page.goto(f"{app_url}/?{query}")
    player(page).get_by_role("button", name="Predict").click()
    player(page).get_by_role("button", name="Forward").click()


@pytest.mark.parametrize(
    ("typed", "verdict"), [("2", "Right"), ("4/2", "Right"), ("2,5", "Not quite")]
)
def test_a_typed_prediction(page, app_url, typed, verdict):
    predict(page, app_url, "sample=five-wheel&at=inequality")
    page.keyboard.type(typed)
    page.keyboard.press("Enter")
    expect(sentence(page)).to_contain_text(re.compile(f"{verdict}.*2 \\+ 0/2 = 2"))
    page.keyboard.press("Enter")
    expect_step(page, "inequality.at-x")


@pytest.mark.parametrize(
    ("place", "node", "verdict"),
    [("at=point", "v:Q", "Right"), ("at=point", "v:T", "Not quite"), ("at=gadget", "f:3", "Right")],
)
def test_a_clicked_prediction(page, app_url, place, node, verdict):
    predict(page, app_url, f"sample=start-here&{place}")
    player(page).locator(f'[data-id="{node}"]').click()
    expect(sentence(page)).to_contain_text(verdict)


def test_the_first_screen_invites_to_learn_and_an_old_address_keeps_its_graph(page, app_url):
    page.goto(app_url)
    expect(player(page)).to_have_attribute("aria-label", "A hidden wheel")
    expect(player(page).get_by_role("link", name="Start with Learn")).to_be_visible()
    page.goto(f"{app_url}/?stage=2&step=4")
    expect(player(page)).to_have_attribute("aria-label", "A wheel with three spokes")
    expect(sentence(page)).to_contain_text("from the hub to 1 is 0–1")


def test_on_a_phone_the_sentence_and_its_inequality_are_on_the_first_screen(new_page, app_url):
    page = new_page(viewport={"width": 390, "height": 800})
    page.goto(f"{app_url}/?sample=start-here&at=hub.threshold")
    inequality = player(page).locator(".card").first
    expect(inequality).to_contain_text("≤ 3")
    expect(inequality).to_be_in_viewport(ratio=1)
    assert player(page).bounding_box()["y"] < 160


def test_another_graph_of_a_collection_is_chosen_after_a_change_of_page(page, app_url):
    page.goto(app_url)
    player(page)
    upload(page, "two.g6", b"Bw\nC~\n")
    expect(player(page)).to_have_attribute("aria-label", "two.g6, graph 1")
    page.keyboard.press("Escape")
    page.get_by_role("link", name="Cutting planes").click()
    expect(page.get_by_text("Every vertex weighs 1")).to_be_visible()
    page.get_by_role("button", name="Open file").click()
    page.get_by_label("Graph number").fill("2")
    page.keyboard.press("Enter")
    expect(page.get_by_text("4 vertices, 6 edges")).to_be_visible()


def test_the_hub_list_follows_a_changed_violation(page, app_url):
    page.goto(f"{app_url}/?sample=five-wheel")
    expect(page.get_by_role("combobox", name="Hub")).to_have_value("Hub 0, violation 2/5")
    choose(page, "Sample", "Example 6")
    expect(page.get_by_role("combobox", name="Hub")).to_have_value("Hub 0, violation 1/3")


def test_back_returns_to_the_last_page_in_one_press(page, app_url):
    page.goto(f"{app_url}/?sample=k4&at=gadget")
    player(page)
    page.get_by_role("link", name="Cutting planes").click()
    expect(page).to_have_url(re.compile("Cutting_planes.*sample=k4"))
    page.go_back()
    expect(sentence(page)).to_contain_text("2 × 3 states")


def test_a_reload_keeps_the_step_and_predict_mode_but_a_link_starts_anew(page, app_url):
    link = f"{app_url}/Homomorphism?preset=figure-3&part=2"
    page.goto(link)
    go_to(page, "lift.arc-1")
    player(page).get_by_role("button", name="Predict").click()
    page.reload()
    expect(player(page)).to_have_attribute("data-name", "lift.arc-1")
    expect(player(page).get_by_role("button", name="Predict", pressed=True)).to_be_visible()
    page.goto(f"{link}&again")
    expect_step(page, "map.start")


def test_a_clicker_goes_on_to_the_papers_next_claim(page, app_url):
    page.goto(f"{app_url}/Paper?claim=figure-1")
    player(page).get_by_role("button", name="Present", exact=True).click()
    page.keyboard.press("PageDown")
    page.keyboard.press("PageDown")
    expect(sentence(page)).not_to_contain_text("Figure 1")
    expect(page.locator(".player.presenting")).to_be_visible()
