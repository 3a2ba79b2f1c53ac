"""On a sheet nothing is lost, overlaps or sticks out, whatever the scene holds."""

from fractions import Fraction
from itertools import combinations

import pytest

from tests.printing import named_lesson, sample_lesson
from wheelsep.drawing.export.compose import step_sheet
from wheelsep.drawing.export.geometry import bounds
from wheelsep.drawing.export.paragraphs import width_of, wrap
from wheelsep.drawing.export.sentences import printed_sentence
from wheelsep.drawing.export.sheet import Inset, Line, Panel
from wheelsep.drawing.scene import Column, Key, Label, Meter, Note, Picture, Scene, Step, Table
from wheelsep.drawing.text import inequality_text, literal, stacked, text
from wheelsep.lessons.homomorphism.setups import PRESETS
from wheelsep.lessons.paper.views import figures
from wheelsep.model.inequality import Inequality

LONG_ROW = inequality_text(Inequality({f"vertex{n}": n for n in range(1, 80)}, 500))


def box(item):
    if isinstance(item, Line):
        return (
            item.left,
            item.y - 0.75 * item.size,
            item.left + item.width,
            item.y + 0.25 * item.size,
        )
    if isinstance(item, Panel):
        return item.x, item.y, item.x + item.width, item.y + item.height
    return tuple(
        o + item.scale * v for o, v in zip((item.x, item.y) * 2, bounds(item.picture), strict=True)
    )


def overlap(a, b):
    return min(a[2], b[2]) - max(a[0], b[0]) > 0.01 and min(a[3], b[3]) - max(a[1], b[1]) > 0.01


def inside(a, b):
    return all(b[i] - 0.01 <= a[i] and a[i + 2] <= b[i + 2] + 0.01 for i in (0, 1))


def letters(lines):
    return sorted(c for line in lines for run in line for c in run.content if not c.isspace())


def texts_of(block):
    if isinstance(block, Table):
        return [block.title, *block.header, *(cell for row in block.rows for cell in row)]
    if isinstance(block, Meter):
        return [block.title, block.value_text, block.limit_text]
    return [block.title, *getattr(block, "lines", ())]


def check(step, scene):
    sheet = step_sheet(step, scene)
    content = [box(item) for item in sheet.items if isinstance(item, Line | Inset)]
    cards = [box(item) for item in sheet.items if isinstance(item, Panel) and item.role == "card"]
    assert all(inside(part, (0, 0, sheet.width, sheet.height)) for part in content + cards)
    assert not any(overlap(a, b) for group in (content, cards) for a, b in combinations(group, 2))
    assert all(inside(part, card) for part in content for card in cards if overlap(part, card))
    wanted = [
        line for column in scene.columns for block in column.blocks for line in texts_of(block)
    ]
    wanted += [*(key.meaning for key in scene.full_legend()), printed_sentence(step)]
    assert letters(item.text for item in sheet.items if isinstance(item, Line)) == letters(wanted)


@pytest.mark.slow
@pytest.mark.parametrize(
    "build",
    [
        sample_lesson,
        named_lesson,
        PRESETS["figure-1c"].setup.lesson,
        PRESETS["figure-2a"].setup.lesson,
    ],
    ids=["walkthrough", "awkward names", "theorem 7", "theorem 7 with a repair"],
)
def test_the_steps_of_a_lesson(build):
    for stage in build().stages:
        for step in (*stage.steps[:3], *stage.steps[3::5], stage.steps[-1]):
            for scene in filter(None, (step.scene, step.alternative)):
                check(step, scene)


@pytest.mark.parametrize("number", "1234")
def test_the_figures_of_the_paper(number):
    scene = getattr(figures, f"figure_{number}")()
    check(Step(text("A figure."), scene), scene)


@pytest.mark.parametrize("width", [150, 400])
def test_far_too_much_content_makes_the_sheet_grow(width):
    word, cell = literal("W" * 150), text("a few words and $x_{v} + 1$", v="a long name")
    picture = Picture("p", word, 100, 100, (Label("l", 95, 2, literal("sticks out a long way")),))
    blocks = (
        Table(word, (cell, word), ((word, cell, cell), (cell,)) * 8, (1,)),
        Note(cell, (LONG_ROW, stacked("9" * 90, 7)), "formula", (0,)),
        Note(cell, (literal("      " + "indented code " * 9), text("")), "code"),
        Meter(word, Fraction(-1), Fraction(9), Fraction(0), word, cell),
        picture,
    )
    legend = (Key("node", "hub", cell), Key("edge", "rim", word), Key("region", "face", cell)) * 4
    scene = Scene((Column(width, blocks), Column(1280 - width, (picture,))), legend)
    check(Step(LONG_ROW, scene), scene)


def test_a_long_formula_breaks_before_its_operators():
    first, *rest = wrap(LONG_ROW, 400, 16)
    assert len(rest) > 5 and all(str(line)[0] in "+≤" for line in rest)
    assert all(width_of(line, 16) <= 400 for line in (first, *rest))


def test_a_short_formula_stays_on_one_line():
    for room in range(120, 300, 7):
        lines = wrap(text("It stays below the threshold $2 − 2x_0 = 4/3$ here."), room, 16)
        assert any("2 − 2x_0 = 4/3" in str(line) for line in lines)


def test_paper_does_not_invite_a_click():
    step = Step(text("The hub is $h$. Click a vertex to change it."), Scene(()), "Lemma 5")
    assert str(printed_sentence(step)).split() == ["The", "hub", "is", "h.", "[Lemma", "5]"]
