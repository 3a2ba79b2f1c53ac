"""Where in all of a large G the wheel lies."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

import networkx as nx

from wheelsep.drawing.marks.graphs import HUB_KEY, WHEEL_LEGEND, GraphDrawing
from wheelsep.drawing.scene import HEIGHT, Key, Mark, Node, Picture, Scene, Step
from wheelsep.drawing.text import Text, text
from wheelsep.lessons.walkthrough.analysis import induced
from wheelsep.lessons.walkthrough.setting import MAIN_WIDTH, Setting, beside, can_draw_whole
from wheelsep.model.wording import counted

_MOST_DOTS, _MOST_LINES = 1_200, 1_500
_DOT, _PROMINENT = 2.5, 8
_PART_LEGEND = (HUB_KEY, Key("node", "chosen", text("in the next pictures")))


def _map(setting: Setting) -> tuple[GraphDrawing, tuple[Mark, ...], str]:
    """A drawing of the whole graph, its pale marks, and what these leave out."""
    whole = setting.analysis.whole
    graph = whole.graph
    if can_draw_whole(graph):
        return setting.overview, setting.overview.idle_backdrop, ""
    given, every = whole.given_positions, -(-len(graph) // _MOST_DOTS)
    positions = given if len(given) == len(graph) else whole.rough_positions
    drawn = induced(graph, {*setting.shown, *islice(graph, 0, None, every)})
    left_out = f", one vertex in {every} drawn" if every > 1 else ""
    if every > 1 or drawn.number_of_edges() > _MOST_LINES:
        drawn = nx.create_empty_copy(drawn)
        drawn.add_edges_from(setting.shown.edges)
        left_out += ", most edges left out"
    drawing = GraphDrawing(drawn, positions, MAIN_WIDTH, HEIGHT, x=whole.x)
    dots = (
        replace(mark, radius=_DOT, label="", role="vertex") if isinstance(mark, Node) else mark
        for mark in drawing.idle_backdrop
    )
    return drawing, tuple(dots), left_out


def _marked(setting: Setting, drawing: GraphDrawing) -> tuple[Mark, ...]:
    if wheel := setting.trace.wheel:
        return drawing.wheel(wheel)
    return tuple(drawing.node(v, "hub" if v == setting.hub else "chosen") for v in setting.shown)


def located_scene(setting: Setting) -> Scene:
    """All of G with the wheel in it, beside the part that the other pictures show."""
    drawing, backdrop, left_out = _map(setting)
    marks = tuple(
        replace(m, radius=max(m.radius, _PROMINENT)) if isinstance(m, Node) else m
        for m in _marked(setting, drawing)
    )
    size = counted(len(setting.analysis.whole.graph), "vertex", "vertices")
    title = text("All of $G$: {size}{left_out}", size=size, left_out=left_out)
    close_up = setting.side.picture(
        text("Close up: {n}", n=counted(len(setting.shown), "vertex", "vertices")),
        _marked(setting, setting.side),
        idle=True,
    )
    return beside(
        Picture("G", title, MAIN_WIDTH, HEIGHT, marks, backdrop),
        [replace(close_up, id="close-up")],
        WHEEL_LEGEND if setting.trace.wheel else _PART_LEGEND,
    )


def _sentence(setting: Setting) -> Text:
    if setting.analysis.excerpt_of:
        return text(
            "The search ran on all of $G$, but it is too large to replay. We replay it on **the "
            "part** $G′$ **that holds this hub's best wheel**, where it finds the same violation."
        )
    return text(
        "The search runs on all of $G$, but six copies of it would be unreadable. So the next "
        "pictures show only the {n} {where}.",
        n=counted(len(setting.shown), "vertex", "vertices"),
        where="of the wheel that it will find" if setting.trace.wheel else "marked here",
    )


def locating_steps(setting: Setting) -> list[Step]:
    """The step from all of G to the part that is shown; none if nothing is left out."""
    excerpt = setting.analysis.excerpt_of
    if not excerpt and len(setting.shown) == len(setting.analysis.graph):
        return []
    return [
        Step(
            _sentence(setting), located_scene(setting), name="excerpt" if excerpt else "part-shown"
        )
    ]
