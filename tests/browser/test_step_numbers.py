"""One numbering on the screen, on paper and in the command, and a place that is never lost."""

import re
import shlex

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from tests.browser.driving import expect_step, go_to, player, show_every_step
from tests.printing import needs_poppler, pdf_pages, sample_lesson
from wheelsep.cli import main
from wheelsep.drawing.browser import assets
from wheelsep.drawing.browser.payload import lesson_json
from wheelsep.drawing.export import export_lesson
from wheelsep.lessons.learn import course_lesson
from wheelsep.lessons.walkthrough.lesson import only_stage

COUNTS = """(player) => {
    const forward = player.querySelector('[aria-label="Forward"]');
    const counts = [];
    for (let more = true; more; forward.click()) {
        more = forward.getAttribute("aria-disabled") !== "true";
        counts.push(player.querySelector(".count").textContent);
    }
    return counts;
}"""


def download(page, name, folder):
    with page.expect_download() as started:
        page.get_by_role("dialog").get_by_role("button", name=name).click()
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def export(*words):
    result = CliRunner().invoke(main, ["export", *words])
    assert result.exit_code == 0, result.output


def run_shown_command(page, folder, expected):
    """The dialog's own SVG file, which the command that it shows must write too."""
    command = page.get_by_role("dialog").locator("code", has_text="wheelsep export")
    expect(command).to_contain_text(expected)
    download(page, "Its JSON file", folder)
    path = download(page, "SVG", folder)
    drawn = path.read_bytes()
    path.unlink()
    export(*shlex.split(command.inner_text())[2:])
    assert path.read_bytes() == drawn
    return drawn


def test_the_number_on_the_screen_exports_that_step(page, app_url, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page.goto(f"{app_url}/?sample=dodecahedron&at=search.round-2")
    number = re.fullmatch(r"Step (\d+) of \d+", player(page).locator(".count").inner_text())[1]
    player(page).get_by_role("button", name="Export").click()
    drawn = run_shown_command(page, tmp_path, "--at search.round-2")
    (instance_file,) = tmp_path.glob("*.json")
    for options in (["--stage", "6", "--step", number], ["--at", number]):
        export(instance_file.name, "-o", "by-number.svg", *options)
        assert (tmp_path / "by-number.svg").read_bytes() == drawn


def test_the_command_has_every_choice_of_the_screen(page, app_url, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page.goto(f"{app_url}/?sample=figure-3&family=B&hub=2&start=5&at=potentials.seeds")
    player(page).get_by_role("button", name="Reduced").click()
    player(page).get_by_role("button", name="Export").click()
    page.get_by_role("dialog").get_by_text("Dark").click()
    expect(page.get_by_role("dialog")).to_contain_text("--theme dark")
    page.get_by_role("dialog").get_by_text("Only:").first.click()
    options = "--family B --hub 2 --start 5 --at potentials.seeds --picture 1 --theme dark"
    run_shown_command(page, tmp_path, f"{options} --reduced")


def test_no_command_is_shown_for_a_point_that_it_would_refuse(page, app_url):
    page.goto(f"{app_url}/?sample=outside-cstab")
    player(page).get_by_role("button", name="Export").click()
    expect(page.get_by_role("dialog").locator("img")).to_be_visible()
    expect(page.get_by_role("dialog")).not_to_contain_text("wheelsep export")


@needs_poppler
def test_the_handout_prints_the_screens_numbers(page, app_url, tmp_path):
    page.goto(f"{app_url}/?sample=start-here")
    keys = player(page).evaluate(COUNTS)
    go_to(page, "point")
    counts = player(page).evaluate(COUNTS)
    assert keys == [f"Step {n} of {len(keys)}" for n in range(1, len(keys) + 1)]
    assert [count for count in counts if "detail" not in count] == keys

    player(page).get_by_role("button", name="Export").click()
    page.get_by_role("tab", name="The whole lesson").click()
    paper = " ".join(pdf_pages(download(page, "PDF handout", tmp_path).read_bytes()))
    printed = re.findall(r"(Step \d+(?:, detail \d+ of \d+)?)(?:, pictured)?\. (\w+)", paper)
    steps = [step for stage in sample_lesson("start-here").stages for step in stage.steps]
    on_screen = [
        (count.removesuffix(f" of {len(keys)}"), re.match(r"\w*", str(step.sentence))[0])
        for count, step in zip(counts, steps, strict=True)
    ]
    assert len(printed) > 30
    assert printed == [line for line in on_screen if line in printed]


@needs_poppler
def test_the_handout_of_learn_prints_the_screens_numbers(page, app_url):
    page.goto(f"{app_url}/Learn")
    show_every_step(page)
    counts = player(page).evaluate(COUNTS)
    pages = pdf_pages(export_lesson(course_lesson(), "handout"))
    assert [re.search(r"Step \d+(, detail \d+)? of \d+", one)[0] for one in pages] == counts


@pytest.mark.parametrize("place", ["search.round-3", {"stage": 6, "step": 6}])
def test_a_place_outlasts_the_stage_that_is_being_built(page, place):
    source = re.sub(r"^export ", "", assets.script(assets.BROWSER / "player.js"), flags=re.M)
    page.add_script_tag(content=f"{source}; window.player = new Player(document.body);")
    lesson = sample_lesson("k4")
    load = "([lesson, place]) => player.load(lesson, place ?? player.place)"
    page.evaluate(load, [lesson_json(only_stage(lesson, 2)), place])
    expect(player(page)).to_contain_text("This stage is being built")
    page.evaluate("() => { player.onMove = (place) => (window.told = place); }")
    player(page).get_by_role("button", name="Predict").dispatch_event("click")
    assert page.evaluate("told") == (place if isinstance(place, str) else "search")
    page.evaluate(load, [lesson_json(lesson), None])
    expect_step(page, "search.round-3")


def test_an_old_address_becomes_one_with_a_name(page, app_url):
    page.goto(f"{app_url}/Learn?stage=6&step=2")
    expect_step(page, "gadget.states")
    expect(page).to_have_url(re.compile(r"^(?!.*(stage|step)=).*at=gadget\.states"))


def test_theorem_7_on_the_walkthroughs_wheel_has_its_command(page, app_url, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page.goto(f"{app_url}/Homomorphism?sample=figure-3&preset=walkthrough&at=map.edge-2")
    player(page).get_by_role("button", name="Export").click()
    run_shown_command(page, tmp_path, "--lesson theorem-7 --at map.edge-2")
