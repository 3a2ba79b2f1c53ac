"""The exported page from disk with the network off, and the dialog that makes the files."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.driving import expect_step, go_to, player, sentence, show_every_step
from tests.printing import NAMES, coloured, named_lesson, named_wheel, pixels, sample_lesson
from wheelsep.drawing.addressing import find_step
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.style import PALETTE
from wheelsep.lessons.homomorphism.setups import PRESETS

WALK = """(player) => {
    const forward = player.querySelector('[aria-label="Forward"]');
    let steps = 0;
    for (let more = true; more; forward.click(), steps++) {
        more = forward.getAttribute("aria-disabled") !== "true";
        if (!player.querySelector("figure [data-id]")) throw Error(`no picture at step ${steps}`);
        const page = document.documentElement;
        const scrolls = page.scrollHeight > innerHeight || page.scrollWidth > innerWidth;
        if (scrolls) throw Error(`step ${steps} scrolls`);
    }
    return steps;
}"""


@pytest.fixture
def open_export(new_page, tmp_path):
    def open_page(lesson, fragment="", start=None, **options):
        path = tmp_path / "lesson.html"
        path.write_bytes(export_lesson(lesson, "html", **start or {}))
        page = new_page(offline=True, reduced_motion="reduce", **options)
        page.goto(path.as_uri() + fragment)
        return page

    return open_page


@pytest.mark.parametrize("build", [sample_lesson, PRESETS["figure-3"].setup.lesson])
def test_every_step_plays_from_a_small_file(open_export, tmp_path, build):
    lesson = build()
    page = open_export(lesson)
    show_every_step(page)
    assert player(page).evaluate(WALK) == sum(len(stage.steps) for stage in lesson.stages)
    assert (tmp_path / "lesson.html").stat().st_size < 300_000


def test_the_fragment_opens_a_step_and_follows_the_player(open_export):
    page = open_export(sample_lesson(), "#stage=5&step=3&alternative", {"stage": 2})
    expect_step(page, "potentials.seeds")
    expect(page.get_by_role("button", name="Reduced")).to_have_attribute("aria-pressed", "true")
    show_every_step(page)
    page.keyboard.press("ArrowRight")
    assert page.evaluate("location.hash") == "#at=potentials.round-1&alternative"
    page.evaluate("location.hash = 'stage=99&step=nonsense'")
    expect_step(page, "inequality.coefficients")
    page.evaluate("location.hash = 'at=search.found'")
    expect_step(page, "search.found")
    expect_step(open_export(sample_lesson(), "", {"stage": 2, "step": 3}), "hub.spoke-cost")
    expect_step(open_export(sample_lesson(), "", {"at": "wheel.rim"}), "wheel.rim")


def test_a_clicker_presents_across_the_stages(open_export):
    page = open_export(sample_lesson(), "#at=point.odd-cycles")
    player(page).get_by_role("button", name="Present").click()
    expect(page.locator(".controls")).to_be_hidden()
    page.keyboard.press("PageDown")
    expect_step(page, "hub.choice")
    page.keyboard.press("Escape")
    expect(page.locator(".controls")).to_be_visible()


@pytest.mark.parametrize(("error", "verdict"), [(0, "Right."), (1, "Not quite.")])
def test_a_prediction_is_judged(open_export, error, verdict):
    value = find_step(sample_lesson(), "hub.inequality").step.question.value
    page = open_export(sample_lesson(), "#at=hub.inequality&predict")
    player(page).get_by_role("button", name="Forward").click()
    page.get_by_label("Your answer").fill(str(value + error))
    page.keyboard.press("Enter")
    expect(sentence(page)).to_contain_text(verdict)


@pytest.mark.parametrize("theme", PALETTE)
def test_the_page_follows_the_colour_scheme(open_export, theme):
    page = open_export(sample_lesson(), color_scheme=theme, viewport={"width": 390, "height": 800})
    player(page)
    assert coloured(pixels(page.screenshot()), PALETTE[theme]["paper"]).mean() > 0.4
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.parametrize("sandbox", ["", 'sandbox="allow-scripts"'])
def test_the_page_fills_an_iframe(new_page, tmp_path, sandbox):
    lesson = sample_lesson("k4")
    (tmp_path / "lesson.html").write_bytes(export_lesson(lesson, "html"))
    frame = f'<iframe src="lesson.html#at=wheel" width="900" height="560" {sandbox}></iframe>'
    (tmp_path / "course.html").write_text(f"<h1>Week 5</h1>{frame}")
    page = new_page(offline=True, reduced_motion="reduce")
    page.goto((tmp_path / "course.html").as_uri())
    inner = page.frame_locator("iframe")
    show_every_step(inner)
    rest = lesson.stages[find_step(lesson, "wheel").stage_index :]
    assert player(inner).evaluate(WALK) == sum(len(stage.steps) for stage in rest)
    assert player(inner).bounding_box()["height"] > 520


def test_names_stay_text(open_export):
    page = open_export(named_lesson())
    shown = player(page).locator("figure text").all_text_contents()
    assert all(any(name in label for label in shown) for name in NAMES)
    go_to(page, "inequality")
    assert page.title() == page.locator("h1").inner_text() == named_wheel().title
    assert page.locator("b").count() == 0 and page.locator("script").count() == 2


def test_the_dialog_downloads_the_step_the_lesson_and_the_cuts(page, app_url, tmp_path):
    def download(name):
        with page.expect_download() as started:
            page.get_by_role("dialog").get_by_role("button", name=name).click()
        path = tmp_path / started.value.suggested_filename
        started.value.save_as(path)
        return path

    page.goto(f"{app_url}/?sample=figure-3")
    go_to(page, "gadget.states")
    player(page).get_by_role("button", name="Export").click()
    preview = page.get_by_role("dialog").locator("img")
    expect(preview).to_be_visible()
    step = {"at": "gadget.states"}
    assert download("SVG").read_bytes() == export_lesson(sample_lesson(), "svg", **step)

    whole = preview.get_attribute("src")
    page.get_by_text("Only: The gadget F").click()
    expect(preview).not_to_have_attribute("src", whole)
    tikz = download("TikZ for beamer")
    assert tikz.suffix == ".tex"
    assert tikz.read_bytes() == export_lesson(sample_lesson(), "tex", picture=1, bare=True, **step)

    page.get_by_role("tab", name="The cuts").click()
    page.get_by_role("dialog").get_by_text("JSON", exact=True).click()
    expect(page.get_by_role("dialog")).to_contain_text('"violation"')
    assert json.loads(download("cuts").read_text())["cuts"][0]["violation"] == "1/3"

    page.get_by_role("tab", name="The whole lesson").click()
    assert download("PDF handout").read_bytes().startswith(b"%PDF")
    page.goto(download("HTML page").as_uri())
    expect(sentence(page)).to_contain_text("To find a largest stable set")
