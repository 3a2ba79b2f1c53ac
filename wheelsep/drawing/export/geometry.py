"""Where a picture's marks lie."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from wheelsep.drawing.export.fonts import set_line
from wheelsep.drawing.export.sheet import Line
from wheelsep.drawing.scene import Edge, Label, Mark, Node, Picture, Place, Region
from wheelsep.drawing.style import MEASURES, NODE_STYLES
from wheelsep.drawing.text import literal

# How far a shape reaches from its centre, in radii: to a square's side, to a polygon's corner.
REACH: dict[str, float] = MEASURES["reachInRadii"]
# From the middle of a line of text down to its baseline, in ems.
_TO_BASELINE = 0.32


class Extent(NamedTuple):
    """A rectangle by its four sides."""

    left: float
    top: float
    right: float
    bottom: float


def nodes_of(marks: Iterable[Mark]) -> dict[str, Node]:
    """The nodes among some marks, by id."""
    return {mark.id: mark for mark in marks if isinstance(mark, Node)}


def painting_order(picture: Picture) -> list[Mark]:
    """A picture's marks from back to front, rings over their nodes. An id is drawn once."""
    marks = {mark.id: mark for mark in picture.visible()}.values()

    def depth(mark: Mark) -> int:
        ring = isinstance(mark, Node) and NODE_STYLES[mark.role].shape == "ring"
        return 2 if isinstance(mark, Label) else int(ring)

    return sorted(marks, key=depth)


def control_point(edge: Edge, tail: Node, head: Node) -> Place:
    """The control point of an edge's quadratic curve between the two centres."""
    dx, dy = head.x - tail.x, head.y - tail.y
    pull = 2 * edge.bend / (math.hypot(dx, dy) or 1)
    return tail.x + dx / 2 + pull * dy, tail.y + dy / 2 - pull * dx


def towards(node: Node, target: Place, distance: float) -> Place:
    """The place at this distance from a node's centre, on the way to `target`."""
    share = min(1, distance / (math.dist((node.x, node.y), target) or 1))
    return node.x + share * (target[0] - node.x), node.y + share * (target[1] - node.y)


def polygon_of(node: Node) -> list[Place]:
    """A node's shape as a regular polygon. Where it is round, its outline hides the difference."""
    shape = NODE_STYLES[node.role].shape
    sides, turn = MEASURES["liquidCorners"][shape], math.pi / 4 if shape == "square" else 0
    reach = node.radius * REACH[shape] / math.cos(turn)
    angles = (turn + math.tau * index / sides for index in range(sides))
    return [(node.x + reach * math.cos(a), node.y + reach * math.sin(a)) for a in angles]


def liquid_corners(node: Node) -> list[Place]:
    """The part of a node that lies below its level. An empty node has no corners."""
    corners, level = polygon_of(node), min(node.level or 0, 1)
    if level <= 0:
        return []
    surface = node.y + (1 - 2 * level) * max(y - node.y for _, y in corners)
    below = []
    for (x, y), (next_x, next_y) in pairwise([*corners, corners[0]]):
        if y > surface:
            below.append((x, y))
        if (y > surface) != (next_y > surface):
            below.append((x + (next_x - x) * (surface - y) / (next_y - y), surface))
    return below


def name_line(node: Node) -> Line:
    """A node's label, small enough to stay inside it."""
    name, room = literal(node.label), 1.7 * node.radius
    rule = MEASURES["name"]
    scale = rule["smallScale" if node.radius < rule["smallRadius"] else "scale"]
    size = node.radius * min(scale, rule["lettersAtFullRadius"] / len(node.label))
    size = min(size, room / (set_line(name, True).width or 1))
    return Line(node.x, node.y + _TO_BASELINE * size, name, size, room, bold=True, anchor="middle")


def label_line(label: Label) -> Line:
    """A label's text on its baseline."""
    y, room = (
        label.y + _TO_BASELINE * label.size,
        1.05 * label.size * set_line(label.text, True).width,
    )
    return Line(label.x, y, label.text, label.size, room, label.colour, True, label.anchor)


def _extremes(mark: Mark, nodes: dict[str, Node]) -> Iterable[Place]:
    if isinstance(mark, Region):
        return mark.corners
    if isinstance(mark, Node):
        look = NODE_STYLES[mark.role]
        outline = look.stroke_width if mark.level is None else look.wall_width(mark.radius)
        reach = mark.radius * REACH[look.shape] + outline / 2
        return (mark.x - reach, mark.y - reach), (mark.x + reach, mark.y + reach)
    if isinstance(mark, Label):
        line = label_line(mark)
        half = mark.size * (1.25 if any(run.kind == "frac" for run in mark.text) else 0.65)
        return (line.left, mark.y - half), (line.left + line.width, mark.y + half)
    tail, head = nodes[mark.tail], nodes[mark.head]
    x, y = control_point(mark, tail, head)
    return [
        (
            (1 - t) ** 2 * tail.x + 2 * t * (1 - t) * x + t**2 * head.x,
            (1 - t) ** 2 * tail.y + 2 * t * (1 - t) * y + t**2 * head.y,
        )
        for t in ((0.2, 0.35, 0.5, 0.65, 0.8) if mark.bend else ())
    ]


def bounds(picture: Picture) -> Extent:
    """The least rectangle around the marks."""
    marks = picture.visible()
    nodes = nodes_of(marks)
    places = [place for mark in marks for place in _extremes(mark, nodes)]
    xs, ys = zip(*places or [(0, 0), (picture.width, picture.height)], strict=True)
    return Extent(min(xs), min(ys), max(xs), max(ys))
