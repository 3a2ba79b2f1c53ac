"""A node shows a value as how full it is, legibly, in every role and format."""

import re

import networkx as nx
import pytest

from tests.printing import (
    coloured,
    compile_latex,
    lesson_of,
    needs_latex,
    needs_poppler,
    pdf_pixels,
    pixels,
)
from wheelsep.drawing import style
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.export.geometry import liquid_corners, polygon_of
from wheelsep.drawing.marks.graphs import GraphDrawing
from wheelsep.drawing.scene import LEVEL_KEY, NO_TEXT, Column, Key, Node, Picture, Scene

ROLES = ["vertex", "idle", "hub", "rim", "spoke-end", "spoke", "violated", "chosen"]


def contrast(*colours):
    """The ratio that WCAG 2 defines."""

    def luminance(colour):
        shares = (channel / 255 for channel in bytes.fromhex(colour[1:]))
        r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in shares)
        return 0.2126 * r + 0.7152 * g + 0.0722 * b

    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("theme", style.PALETTE)
def test_a_name_is_legible_on_both_parts_and_the_parts_differ(theme):
    for role in style.NODE_STYLES:
        empty, full, *_ = style.vessel(role, theme)
        ink = style.label_colour(empty)
        assert min(contrast(ink, empty), contrast(ink, full)) >= 4.5, role
        assert contrast(empty, full) >= 1.9, role


def test_the_outline_alone_tells_the_roles_apart():
    looks = (style.NODE_STYLES[role] for role in ROLES)
    assert len({(look.shape, look.wall, look.wall_width(20)) for look in looks}) == len(ROLES)


@pytest.mark.parametrize("role", ROLES)
@pytest.mark.parametrize(("level", "share"), [(1 / 3, 1 / 3), (0.5, 0.5), (1, 1), (7, 1)])
def test_the_liquid_rises_from_the_bottom_by_its_share_of_the_height(role, level, share):
    node = Node("v", 30, 40, role=role, level=level)
    whole, wet = ([y for _, y in shape(node)] for shape in (polygon_of, liquid_corners))
    assert max(wet) == max(whole)
    assert max(wet) - min(wet) == pytest.approx(share * (max(whole) - min(whole)))


def test_a_node_at_or_below_zero_is_empty():
    assert not any(liquid_corners(Node("v", 0, 0, level=level)) for level in (0, -1))


def test_a_drawing_fills_its_vertices_in_every_role_and_the_legend_says_so_once():
    graph, places = nx.path_graph(3), {0: (0, 0), 1: (1, 0), 2: (2, 0)}
    drawing = GraphDrawing(graph, places, 400, 400, x={0: -1, 1: 0.25, 2: 10**400})
    assert [drawing.node(v, "hub").level for v in graph] == [0, 0.25, 1]
    filled = Column(400, (drawing.picture(NO_TEXT, idle=True),))
    plain = Column(400, (GraphDrawing(graph, places, 400, 400).picture(NO_TEXT),))
    own = (Key("node", "hub", NO_TEXT, level=0.5),)
    assert Scene((filled, filled)).full_legend() == (LEVEL_KEY,)
    assert Scene((filled,), own).full_legend() == own
    assert Scene((plain,)).full_legend() == ()


def exported(format, theme="light"):
    """A square that is a third full."""
    node = Node("v", 100, 100, role="spoke-end", radius=60, level=1 / 3)
    lesson = lesson_of(Picture("p", NO_TEXT, 200, 200, (node,)))
    return export_lesson(lesson, format, picture="p", theme=theme)


@pytest.mark.parametrize("theme", style.PALETTE)
@pytest.mark.parametrize(
    "format",
    [
        "png",
        pytest.param("pdf", marks=needs_poppler),
        pytest.param("tex", marks=[needs_poppler, needs_latex]),
    ],
)
def test_an_export_shows_the_level(format, theme, tmp_path):
    file = exported(format, theme)
    if format == "tex":
        file = compile_latex(file.decode(), tmp_path)
    image = pixels(file) if format == "png" else pdf_pixels(file)
    middle = image[:, image.shape[1] // 2, None]
    empty, full = (coloured(middle, c).nonzero()[0] for c in style.vessel("spoke-end", theme)[:2])
    # The outline covers a twentieth of the height at either end.
    assert len(full) / (len(full) + len(empty)) == pytest.approx((1 / 3 - 0.05) / 0.9, abs=0.02)
    assert sorted(empty)[len(empty) // 2] < min(full)


def test_an_svg_has_both_parts():
    fills = set(re.findall(r"fill: (#\w+)", exported("svg").decode()))
    assert fills >= set(style.vessel("spoke-end", "light")[:2])
