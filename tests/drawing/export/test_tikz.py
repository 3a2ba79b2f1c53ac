"""TikZ output compiles with pdflatex, alone and in beamer, and shows what matplotlib shows."""

import unicodedata

import numpy as np
import pytest

from tests.printing import (
    NAMES,
    coloured,
    compile_latex,
    lesson_of,
    named_lesson,
    needs_latex,
    needs_poppler,
    pdf_pages,
    pdf_pixels,
    pixels,
    sample_lesson,
)
from tests.support import ROOT
from wheelsep.drawing import style
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.scene import NO_TEXT, Edge, Node, Note, Picture, Region
from wheelsep.drawing.text import join, literal, stacked, text
from wheelsep.formats.latex import escape

pytestmark = [pytest.mark.slow, needs_latex, needs_poppler]
LIGHT = style.PALETTE["light"]


def tex(lesson, **options):
    return export_lesson(lesson, "tex", **options).decode()


def slides(bodies, preamble="", options=""):
    frames = "".join(f"\\begin{{frame}}{{Title}}\n{body}\\end{{frame}}\n" for body in bodies)
    start = f"\\documentclass[{options}]{{beamer}}\\usepackage{{tikz}}{preamble}"
    return f"{start}\\begin{{document}}\n{frames}\\end{{document}}"


def centre(image, colour):
    return np.argwhere(coloured(image, colour)).mean(axis=0) / image.shape[1]


def test_a_step_compiles_alone_to_one_page_that_matches_the_png(tmp_path):
    pdf = compile_latex(tex(sample_lesson()), tmp_path)
    (page,) = pdf_pages(pdf)
    assert "inequality in family A" in page and "spoke end" in page
    compiled, painted = pdf_pixels(pdf), pixels(export_lesson(sample_lesson(), "png"))
    assert abs(compiled.shape[0] / compiled.shape[1] - painted.shape[0] / painted.shape[1]) < 0.005
    for name in ("orange", "sky", "mint", "card"):
        assert abs(centre(compiled, LIGHT[name]) - centre(painted, LIGHT[name])).max() < 0.01


def test_every_stage_fits_a_beamer_frame(tmp_path):
    lesson = sample_lesson("k4")
    bodies = [tex(lesson, stage=stage, bare=True) for stage in range(1, 9)]
    bodies.append(tex(lesson, at="wheel.folded", picture=1, bare=True, theme="dark"))
    pdf = compile_latex(slides(bodies, options="aspectratio=169"), tmp_path)
    pages = pdf_pages(pdf)
    assert len(pages) == 9 and "The gadget" in pages[2] and "Queue" in pages[5]
    # The light pictures before it must not have fixed the colours.
    assert coloured(pdf_pixels(pdf, 9), style.PALETTE["dark"]["paper"]).mean() > 0.2


def test_a_lecturer_restyles_a_role_and_a_colour(tmp_path):
    preamble = r"""\tikzset{wheelsep/.style={hub node/.append style={fill=green}}}
        \definecolor{wsblue}{HTML}{123456}"""
    body = tex(sample_lesson(), at="wheel.folded", picture=1, bare=True)
    image = pdf_pixels(compile_latex(slides([body], preamble), tmp_path))
    assert coloured(image, "#00ff00").sum() > 200 and coloured(image, "#123456").sum() > 200
    assert not coloured(image, LIGHT["orange"]).any() and not coloured(image, LIGHT["blue"]).any()


def test_names_stay_text(tmp_path):
    lesson = named_lesson()
    bodies = [tex(lesson, stage=stage, bare=True) for stage in (1, 8)]
    for page in pdf_pages(compile_latex(slides(bodies), tmp_path)):
        read = unicodedata.normalize("NFC", page.replace(" ", ""))
        # TeX draws the underscore as a rule, and the tilde and the circumflex as accents.
        assert all(name.replace("_", "").rstrip("~^") in read for name in NAMES), read


def lesson_letters():
    sources = [*(ROOT / "wheelsep/lessons").rglob("*.py"), *(ROOT / "sample_graphs").iterdir()]
    sources += (ROOT / "wheelsep/drawing/marks").glob("*.py")
    return sorted({letter for path in sources for letter in path.read_text(encoding="utf-8")})


def test_every_letter_of_our_lessons_is_mapped():
    spelt = {c: escape("x" + c if unicodedata.combining(c) else c) for c in lesson_letters()}
    assert [letter for letter, latex in spelt.items() if "[U+" in latex] == []


def test_any_letter_compiles_in_any_kind_of_run(tmp_path):
    ranges = range(0x180), range(0x2B0, 0x3D0), range(0x2000, 0x20A0), range(0x2190, 0x2290)
    letters = [*lesson_letters(), *(chr(code) for codes in ranges for code in codes), *"北😀\ud800"]
    mapped = (
        "".join(letter for letter in letters if "[U+" not in escape(letter)) + "Ж北😀\x00\ud800"
    )
    lines = [literal(mapped)]
    for template in ("**{v}**", "$x_{v}^{v}_{v}$", "$x̄_{v} {v}$"):
        lines.append(join(" ", (text(template, v=name) for name in [*NAMES, "Ǻ ς²", "\n\n", "!`"])))
    lines.append(stacked("$%\\", "}é"))
    (page,) = pdf_pages(compile_latex(tex(lesson_of(Note(NO_TEXT, tuple(lines)))), tmp_path))
    assert "[U+5317]" in page


def test_every_role_compiles_even_where_nodes_coincide(tmp_path):
    nodes = [Node(r, 40 * n, 20, "v", r, shade=n % 2 / 2) for n, r in enumerate(style.NODE_STYLES)]
    twins = Node("same", 0, 20), Node("near", 2, 20), Node("point", 0, 90, radius=0)
    edges = [
        Edge(f"{role}{head}", "vertex", head, role, arrow=True, bend=10 * (n % 2))
        for n, role in enumerate(style.EDGE_STYLES)
        for head in ("vertex", "same", "near", "point", "hub")
    ]
    regions = [Region(f"in {r}", ((0, 0), (90, 0), (50, 70)), r) for r in style.REGION_FILLS]
    lesson = lesson_of(Picture("p", NO_TEXT, 800, 100, (*nodes, *twins, *edges, *regions)))
    image = pdf_pixels(compile_latex(tex(lesson, picture="p"), tmp_path))
    for role in ("layer2", "layer4"):
        shade = next(node.shade for node in nodes if node.role == role)
        assert coloured(image, style.fill_colour(role, "light", shade)).sum() > 200
