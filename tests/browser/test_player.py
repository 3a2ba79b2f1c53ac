"""The player's own mechanisms, on a made-up lesson in a page without a server."""

from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tests.browser.driving import expect_step, player, sentence
from wheelsep.drawing.addressing import find_by_old_numbers
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.hands_on import hands_on
from wheelsep.drawing.scene import (
    Button,
    Buttons,
    Column,
    Edge,
    Lesson,
    Node,
    Pad,
    Picture,
    Question,
    Region,
    Scene,
    Situation,
    Slider,
    Stage,
    Step,
)
from wheelsep.drawing.text import layer_badge, text
from wheelsep.lessons.glossary import definition, explained

PAD = Pad("point", tuple((100 * i, 100, str(i)) for i in (1, 2, 3)))


def situation(name):
    marks = (
        Region("face", ((50, 50), (250, 50), (150, 250)), tip=text("the face"), pick="3"),
        Node("a", 50, 50, "a", pick="1"),
        Node("b", 250, 50, "b"),
        Edge("ab", "a", "b", tip=text("the edge"), pick="2"),
    )
    point = (Node("point", 100 * int(name), 100, role="chosen", tip=text("the point")),)
    controls = (
        Buttons(text("Choose"), (Button(text("Two"), "2", name == "2"),)),
        Slider(text("Slide"), ("1", "2", "3"), int(name) - 1, text(name)),
    )
    columns = (
        Column(400, (Picture("marks", text("Marks"), 300, 300, marks),)),
        Column(400, (Picture("pad", text("Pad"), 400, 200, point, pad=PAD),)),
        Column(400, controls),
    )
    return Situation(text(f"At {name}."), Scene(columns), "right" if name == "3" else "")


def said(words, **options):
    return Step(text(words, layer=layer_badge(3)), situation("1").scene, **options)


ROUNDED = Question(text("How much?"), text("So."), value=Fraction(2, 3), tolerance=Fraction(1, 500))
FIRST = (
    said("A wheel in {layer}.", source="Lemma 14", line=0, name="wheel"),
    said("Added later.", question=ROUNDED, name="later"),
    said("Round one.", key=False, name="round-1"),
    said("Round two.", key=False, name="round-2"),
    said("Summed up.", line=1, name="sum"),
)
SECOND = (said("Worked.", hands_on=hands_on("1", situation), name="try"),)
STAGES = (Stage(text("First"), FIRST, name="first"), Stage(text("Second"), SECOND, name="second"))
RELEASED = {"first": "wheel +later round-# sum", "second": "try"}
LESSON = explained(Lesson("Made up", STAGES, (text("begin"), text("end")), released=RELEASED))


@pytest.fixture
def lesson_url(tmp_path):
    (tmp_path / "lesson.html").write_bytes(export_lesson(LESSON, "html"))
    return (tmp_path / "lesson.html").as_uri()


def press(page, key, expected):
    page.keyboard.press(key)
    expect(sentence(page)).to_contain_text(expected)


def test_arrows_follow_key_steps_whose_details_can_be_opened(page, lesson_url):
    page.goto(lesson_url)
    expect(player(page).locator(".count")).to_have_text("Step 1 of 4")
    press(page, "ArrowRight", "Added later.")
    press(page, "ArrowRight", "Summed up.")
    page.get_by_role("button", name="Open 2 details").click()
    expect(player(page).locator(".count")).to_have_text("Step 3, detail 1 of 2")
    press(page, "ArrowRight", "Round two.")
    press(page, "ArrowRight", "Summed up.")
    page.get_by_role("button", name="Algorithm").click()
    expect(page.locator(".algorithm [aria-current]")).to_have_text("end")
    page.get_by_role("button", name="Every step").click()
    press(page, "ArrowLeft", "Round two.")
    expect(player(page).locator(".count")).to_have_text("Step 3, detail 2 of 2")


def test_a_step_added_later_leaves_the_numbers_of_the_others_alone(page, lesson_url):
    for number, name in ((2, "round-1"), (4, "sum"), (5, "later"), (-1, "sum"), (-4, "later")):
        page.goto(f"{lesson_url}#stage=1&step={number}")
        expect_step(page, f"first.{name}")
        assert find_by_old_numbers(LESSON, 1, number).name == f"first.{name}"


def test_a_name_that_the_lesson_lacks_opens_the_nearest_step(page, lesson_url):
    for asked, opened in (
        ("first.round-9", "first.round-2"),
        ("second", "second.try"),
        ("first.round-1-relax", "first.round-1"),
        ("first.gone", "first.wheel"),
        ("second.round-2", "second.try"),
        ("third.sum", "first.wheel"),
    ):
        page.goto(f"{lesson_url}#at={asked}")
        expect_step(page, opened)


def test_a_term_shows_its_definition_on_pointing_and_on_focus(page, lesson_url):
    page.goto(lesson_url)
    term, tip = sentence(page).locator(".term"), page.get_by_role("tooltip")
    term.hover()
    expect(tip).to_have_text(str(definition("wheel")))
    page.mouse.move(0, 0)
    expect(tip).to_be_hidden()
    term.focus()
    expect(tip).to_be_visible()
    expect(sentence(page).locator(".badge.layer3")).to_have_text("3")


@pytest.mark.parametrize(("typed", "verdict"), [("0.667", "Right"), ("0.67", "Not quite")])
def test_a_typed_answer_may_be_off_by_the_tolerance(page, lesson_url, typed, verdict):
    page.goto(f"{lesson_url}#at=first.later&predict")
    player(page).get_by_role("button", name="Forward").click()
    page.get_by_label("Your answer").fill(typed)
    press(page, "Enter", verdict)


def test_every_control_of_a_hands_on_step_works_by_mouse_and_by_keyboard(page, lesson_url):
    def arrives(name):
        expect(player(page)).to_have_attribute("data-situation", name)

    page.goto(f"{lesson_url}#at=second")
    page.get_by_role("button", name="the face").click()
    expect(sentence(page)).to_contain_text("✓ At 3.")
    page.get_by_role("button", name="Start again").click()
    arrives("1")
    page.get_by_role("button", name="the edge").press("Enter")
    arrives("2")
    page.get_by_role("slider", name="Slide").press("ArrowLeft")
    arrives("1")
    page.get_by_role("button", name="Two").click()
    page.get_by_role("application", name="the point").focus()
    press(page, "ArrowRight", "At 3.")
    press(page, "ArrowLeft", "At 2.")
    box = page.locator("[data-picture=pad] > svg").bounding_box()
    page.get_by_role("application", name="the point").hover()
    page.mouse.down()
    page.mouse.move(box["x"] + 10, box["y"] + box["height"] / 2)
    arrives("1")
    page.mouse.up()
    expect(player(page)).to_be_focused()


def test_a_click_beside_an_edge_takes_it_and_not_its_glow_or_the_region(page, lesson_url):
    page.goto(f"{lesson_url}#at=second")
    box = page.get_by_role("button", name="the face").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 5)
    expect(page.locator("path.glow")).to_be_attached()
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    page.mouse.down()
    page.mouse.up()
    expect(player(page)).to_have_attribute("data-situation", "2")
