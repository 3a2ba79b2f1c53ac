"""SVG, PNG and PDF files, read back by other programs."""

import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest

from tests.printing import (
    NAMES,
    coloured,
    lesson_of,
    named_lesson,
    needs_poppler,
    pdf_pages,
    pdf_pixels,
    pixels,
    sample_lesson,
)
from tests.support import ROOT
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.export.fonts import set_line
from wheelsep.drawing.export.pages import write_pages
from wheelsep.drawing.scene import NO_TEXT, Edge, Label, Node, Note, Picture
from wheelsep.drawing.style import PALETTE
from wheelsep.drawing.text import literal, text
from wheelsep.lessons.homomorphism.setups import PRESETS
from wheelsep.model.errors import InputError

pytestmark = pytest.mark.slow

LIGHT = PALETTE["light"]


def picture_lesson(*marks):
    return lesson_of(Picture("p", NO_TEXT, 400, 400, marks))


@pytest.mark.parametrize("format", ["svg", "png", "pdf"])
def test_the_same_step_is_the_same_file_on_any_thread_and_under_any_settings(format):
    def export(_=None):
        return export_lesson(sample_lesson("k4"), format, stage=1)

    with matplotlib.rc_context({"savefig.bbox": "tight", "svg.fonttype": "none"}):
        first = export()
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(export, range(3))) == {first}
    assert b"CreationDate" not in first and b"dc:date" not in first


@pytest.mark.parametrize("theme", PALETTE)
def test_roles_have_the_colours_of_the_theme(theme):
    image = pixels(export_lesson(sample_lesson(), "png", at="wheel.folded", theme=theme))
    assert coloured(image, PALETTE[theme]["paper"])[0, 0]
    for name in ("orange", "blue", "green", "sky", "mint", "card"):
        assert coloured(image, PALETTE[theme][name]).sum() > 500


def test_a_picture_alone_is_cropped_and_bends_to_the_left():
    ends = Node("a", 100, 300, role="hub"), Node("b", 300, 300, role="layer3")
    lesson = picture_lesson(*ends, Edge("e", "a", "b", "rim", bend=50))
    image = pixels(export_lesson(lesson, "png", picture="p"))
    rows, columns = np.nonzero(~coloured(image, LIGHT["paper"]))
    height, width, _ = image.shape
    assert max(rows.min(), columns.min(), height - rows.max(), width - columns.max()) < 0.04 * width
    hub, other, edge = (
        np.argwhere(coloured(image, LIGHT[c])).mean(0) for c in ("orange", "purple", "blue")
    )
    assert hub[1] < edge[1] < other[1] and edge[0] < hub[0] - 0.1 * width


def test_text_is_as_wide_as_it_was_measured():
    line = text("To AVoid **waffles** take $x̄_{v} + 2y ≤ 1/3$ and so on, at length", v="a_1")
    image = pixels(export_lesson(picture_lesson(Label("l", 0, 0, line, 20)), "png", picture=1))
    ink = np.nonzero(image.min(axis=(0, 2)) < 128)[0]
    measured = 20 * set_line(line, True).width
    assert np.ptp(ink) / image.shape[1] == pytest.approx(measured / (measured + 10), rel=0.01)


@needs_poppler
def test_pdf_and_png_show_the_same():
    png = pixels(export_lesson(sample_lesson(), "png", at="wheel.folded"))
    pdf = pdf_pixels(export_lesson(sample_lesson(), "pdf", at="wheel.folded"), width=png.shape[1])
    rows = min(len(png), len(pdf))
    assert (abs(png[:rows] - pdf[:rows]).max(axis=2) > 128).mean() < 0.005


@needs_poppler
@pytest.mark.parametrize("format", ["pdf", "handout"])
def test_names_stay_text_in_a_pdf(format):
    pdf = export_lesson(named_lesson(), format, stage=1)
    assert all(name in pdf_pages(pdf)[0] for name in NAMES)
    assert b"/Type3" not in pdf


def test_names_stay_text_in_an_svg():
    svg = export_lesson(named_lesson(), "svg", stage=1)
    tags = {element.tag.partition("}")[2] for element in ElementTree.fromstring(svg).iter()}
    assert "path" in tags and not tags & {"b", "script"}
    assert b"<!-- $x$ -->" in svg


def test_a_letter_comes_from_a_font_that_has_it_or_shows_its_code():
    # DejaVu has Hebrew and STIX has not; no font has a private letter of plane 16.
    line = text("${name}$", name="aש\U0010fffd\x00--\ud800")
    glyphs = set_line(line).glyphs
    assert [piece.content for piece in glyphs] == ["a", "ש", "[U+10FFFD][U+0000]--[U+D800]"]
    assert "DejaVu" in glyphs[1].font
    lesson = picture_lesson(Label("l", 0, 0, line), Node("n", 0, 50, "北京😀\n"))
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        ElementTree.fromstring(export_lesson(lesson, "svg"))
        export_lesson(lesson, "pdf")


@needs_poppler
def test_the_handout_has_a_page_for_each_stage():
    pages = pdf_pages(export_lesson(sample_lesson(), "handout"))
    assert [page.split()[0] for page in pages] == [f"{number}." for number in range(1, 9)]
    assert all(page.count("pictured") == 1 for page in pages)
    assert "The gadget" in pages[2] and "below the threshold" in pages[5]
    settling = [step for step in sample_lesson().stages[5].steps[1:] if step.key]
    assert pages[5].count("is settled at distance") == len(settling) + 1 == 4, "and the first round"
    assert "the violation is" in pages[7]


@needs_poppler
def test_the_handout_of_theorem_7_tells_each_case_once():
    pages = pdf_pages(export_lesson(PRESETS["figure-3"].setup.lesson(), "handout"))
    assert [pages[1].count(f"Case {number}:") for number in "1234"] == [1, 1, 1, 1]


@needs_poppler
def test_lines_run_on_to_further_pages():
    scene = lesson_of(Note(text("Card"), (text("inside"),))).stages[0].steps[0].scene
    lines = [literal(f"line{n};") for n in range(40)]
    pages = pdf_pages(
        write_pages([(text("First"), scene, lines), (text("Second"), None, ())], "Foot")
    )
    assert len(pages) == 3 and "inside" in pages[0] and pages[2] == "Second Foot 3 / 3"
    assert all("".join(pages).count(str(line)) == 1 for line in lines)


def test_the_arguments_pick_the_step():
    def tex(**options):
        return export_lesson(sample_lesson(), "tex", **options)

    assert tex() == tex(stage=8) == tex(at="inequality.violation") != tex(stage=8, step=1)
    assert tex(stage=2, step=-1) == tex(stage=-7, step=-1) == tex(at="hub.start")
    assert tex(at=1) == tex(at="1") == tex(at="point") != tex(at=2)
    assert tex(stage=5, step=1, alternative=True) != tex(stage=5, step=1)
    assert tex(stage=1, alternative=True) == tex(stage=1)
    assert tex(stage=4, picture="D") == tex(stage=4, picture=3) != tex(stage=4, picture=1)


@pytest.mark.parametrize(
    ("format", "options", "message"),
    [
        ("gif", {}, "html, handout, svg, png, pdf, tex, not as 'gif'"),
        ("svg", {"theme": "blue"}, "light or dark"),
        ("html", {"stage": 9}, "no stage 9: this lesson has stages 1 to 8"),
        ("svg", {"stage": 1, "step": 0}, "no step 0: stage 1 has steps 1 to"),
        ("svg", {"at": "serch.found"}, "no stage 'serch': this lesson has point, hub, gadget, "),
        ("html", {"at": "search.round-99"}, r"search has goal, .* round-\d+ to round-\d+, found$"),
        ("svg", {"at": "search."}, "no step 'search.'"),
        ("svg", {"at": ""}, "no stage ''"),
        ("svg", {"at": 0}, "no step 0: this lesson has steps 1 to"),
        ("svg", {"at": "1.1"}, "no step 1.1: step 1 has 0 details"),
        ("svg", {"at": 28.1}, "as a string"),
        ("svg", {"at": "hub", "step": 2}, "not both"),
        ("png", {"stage": 1, "picture": "D"}, r"no picture 'D'; it has 1 \(G\)"),
    ],
)
def test_a_bad_argument_is_told_its_choices(format, options, message):
    with pytest.raises(InputError, match=message):
        export_lesson(sample_lesson(), format, **options)


def test_matplotlib_is_loaded_on_first_use_and_pyplot_never():
    program = """
import sys
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.scene import Lesson, Scene, Stage, Step
from wheelsep.drawing.text import text
lesson = Lesson("", (Stage(text("a"), (Step(text("b"), Scene(())),)),))
export_lesson(lesson, "html")
assert "matplotlib" not in sys.modules
export_lesson(lesson, "png")
assert "matplotlib" in sys.modules and "matplotlib.pyplot" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == 0
