"""Captions beside nodes and edges, placed so that they overlap nothing."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from wheelsep.drawing.layout.placing import on_circle
from wheelsep.drawing.scene import Edge, Label, Mark, Node, Place
from wheelsep.drawing.text import Text
from wheelsep.model.instance import Vertex

_DIRECTIONS = on_circle(16)
_LONGEST_NAME_IN_NODE = 4
_MOST_EDGES_AVOIDED = 120
# A caption this near to another node might be taken for its own.
_CLEARANCE = 8


class Box(NamedTuple):
    """A rectangle by its centre and half sides."""

    x: float
    y: float
    half_width: float
    half_height: float

    def overlaps(self, other: Box) -> bool:
        return (
            abs(self.x - other.x) < self.half_width + other.half_width
            and abs(self.y - other.y) < self.half_height + other.half_height
        )

    def gap_to(self, x: float, y: float) -> float:
        return math.hypot(
            max(abs(x - self.x) - self.half_width, 0), max(abs(y - self.y) - self.half_height, 0)
        )

    def meets(self, start: Place, end: Place) -> bool:
        (ax, ay), (bx, by) = start, end
        if not self.overlaps(Box((ax + bx) / 2, (ay + by) / 2, abs(ax - bx) / 2, abs(ay - by) / 2)):
            return False
        side = (bx - ax) * (self.y - ay) - (by - ay) * (self.x - ax)
        return abs(side) < abs(bx - ax) * self.half_height + abs(by - ay) * self.half_width


_RUN_SCALES = {"sub": 0.72, "sup": 0.72, "layer": 2}


@lru_cache(maxsize=4096)
def text_width(line: Text, size: float) -> float:
    """An estimate that errs on the wide side, since each renderer has its own font."""
    return size * sum(
        _RUN_SCALES.get(run.kind, 1) * (0.36 if letter in " /.,()il" else 0.64)
        for run in line
        for letter in run.content
    )


def label_box(label: Label) -> Box:
    """The rectangle that a label covers."""
    half_width = text_width(label.text, label.size) / 2
    shift = {"start": half_width, "middle": 0, "end": -half_width}[label.anchor]
    return Box(label.x + shift, label.y, half_width, 0.55 * label.size)


def short_names(vertices: Iterable[Vertex]) -> dict[Vertex, str]:
    """What fits inside a node: the name, else a few of its letters that no other node has."""
    names = {v: str(v) for v in vertices}
    taken = {name for name in names.values() if len(name) <= _LONGEST_NAME_IN_NODE}
    alike: dict[str, list[str]] = {}
    for name in names.values():
        alike.setdefault(name[:3], []).append(name)
    shared = {start: _shared_letters(min(group), max(group)) for start, group in alike.items()}
    for number, (v, name) in enumerate(names.items(), 1):
        if len(name) > _LONGEST_NAME_IN_NODE:
            # Of names that begin alike, none gets the beginning, which would fit them all.
            is_alone = len(alike[name[:3]]) == 1
            start = [name[:3]] if is_alone else []
            letters = [
                *(start or _initials(name, shared[name[:3]])),
                name[0] + name[-2:],
                *(name[:2] + c for c in name[3:] if c.isalnum()),
            ]
            end = "…" + name[-3:]
            options = (end, *start) if name[-1].isdigit() else (*letters, end)
            names[v] = next((short for short in options if short not in taken), f"#{number}")
            taken.add(names[v])
    return names


def _shared_letters(first: str, last: str) -> int:
    differences = (i for i, (a, b) in enumerate(zip(first, last, strict=False)) if a != b)
    return next(differences, len(first))


def _initials(name: str, shared: int) -> list[str]:
    """The first letter, and those of the words that differ from similar names, if they fit.

    >>> _initials("Linear Algebra II (evening)", len("Linear Algebra I"))
    ['LIIe']
    """
    words = [
        word[0] for word in re.finditer(r"[^\W_]+", name) if word.start() and word.end() >= shared
    ]
    code = name[0] + "".join(word if len(word) <= 2 else word[0] for word in words)
    return [code] if 1 < len(code) <= _LONGEST_NAME_IN_NODE else []


def point_on_edge(edge: Edge, tail: Node, head: Node, along: float = 0.5) -> Place:
    """The place at a share of the way along an edge, which may be bent."""
    dx, dy = head.x - tail.x, head.y - tail.y
    rise = 4 * along * (1 - along) * edge.bend / (math.hypot(dx, dy) or 1)
    return tail.x + along * dx + rise * dy, tail.y + along * dy - rise * dx


class _Spots:
    """The spots open to one caption, in order of preference. Each is judged only when reached."""

    def __init__(
        self, spots: list[Box], nodes: list[Node], lines: list[tuple[Place, Place]]
    ) -> None:
        self._spots, self._nodes, self._lines = spots, nodes, lines
        self._confusion: dict[Box, float] = {}

    def _judge(self, spot: Box) -> float:
        gaps = [spot.gap_to(node.x, node.y) - node.radius for node in self._nodes]
        if min(gaps, default=1) <= 0:
            return math.inf
        crowding = sum(gap < _CLEARANCE for gap in gaps)
        return 2 * crowding + sum(spot.meets(*line) for line in self._lines)

    def best(self, taken: list[Box]) -> Box | None:
        """The first of the least confusing spots that overlap nothing."""
        best, least = None, math.inf
        for spot in self._spots:
            if spot not in self._confusion:
                self._confusion[spot] = self._judge(spot)
            if self._confusion[spot] < least and not any(map(spot.overlaps, taken)):
                best, least = spot, self._confusion[spot]
                if least == 0:
                    break
        return best


class LabelPlacer:
    """Finds free spots among the given marks. A caption with no free spot is left out.

    An edge's caption lies on it, or `beside` it, where the line cannot be taken for a minus sign.
    """

    def __init__(
        self, marks: Iterable[Mark], width: float, height: float, beside: bool = False
    ) -> None:
        marks, self._beside = list(marks), beside
        self._nodes = {m.id: m for m in marks if isinstance(m, Node) and m.role != "area"}
        self._edges = {m.id: m for m in marks if isinstance(m, Edge)}
        self._size = (width, height)
        self._taken = [label_box(mark) for mark in marks if isinstance(mark, Label)]
        self._spots: dict[tuple[str | Edge, float, float], _Spots] = {}
        self._lines: list[tuple[Place, Place]] = []
        if len(self._edges) <= _MOST_EDGES_AVOIDED:
            for edge in self._edges.values():
                ends = self._nodes[edge.tail], self._nodes[edge.head]
                a, middle, b = (point_on_edge(edge, *ends, along) for along in (0, 0.5, 1))
                self._lines += [(a, middle), (middle, b)] if edge.bend else [(a, b)]

    def place(
        self,
        captions: Mapping[str, Text] | Mapping[str | Edge, Text],
        size: float = 16,
        colour: str = "ink",
    ) -> tuple[Label, ...]:
        """Captions by the id of their node or edge, or by an edge itself; earlier ones go first."""
        taken = list(self._taken)
        labels = []
        for owner, caption in captions.items():
            key = (owner, math.ceil(text_width(caption, size) / 2) + 1, 0.55 * size)
            if key not in self._spots:
                self._spots[key] = self._spots_for(*key)
            if spot := self._spots[key].best(taken):
                taken.append(spot)
                name = owner if isinstance(owner, str) else owner.id
                labels.append(Label(f"label:{name}", spot.x, spot.y, caption, size, colour))
        return tuple(labels)

    def _spots_for(self, owner: str | Edge, half_width: float, half_height: float) -> _Spots:
        mark = self._nodes.get(owner) or self._edges[owner] if isinstance(owner, str) else owner
        if isinstance(mark, Node):
            spots = self._around(mark, half_width, half_height)
        else:
            ends = self._nodes[mark.tail], self._nodes[mark.head]
            places = (point_on_edge(mark, *ends, t) for t in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8))
            spots = [Box(x, y, half_width, half_height) for x, y in places]
            if self._beside:
                aside = [moved for spot in spots for moved in self._aside(spot, *ends)]
                spots = [*aside[:6], *spots, *aside[6:]]
        width, height = self._size
        xs, ys = [spot.x for spot in spots], [spot.y for spot in spots]
        area = Box(
            (min(xs) + max(xs)) / 2,
            (min(ys) + max(ys)) / 2,
            (max(xs) - min(xs)) / 2 + half_width,
            (max(ys) - min(ys)) / 2 + half_height,
        )
        reach_x, reach_y = area.half_width + _CLEARANCE, area.half_height + _CLEARANCE
        near = [
            n
            for n in self._nodes.values()
            if abs(n.x - area.x) < reach_x + n.radius
            and abs(n.y - area.y) < reach_y + n.radius
            and n is not mark
        ]
        inside = [
            spot
            for spot in spots
            if half_width <= spot.x <= width - half_width
            and half_height <= spot.y <= height - half_height
        ]
        return _Spots(inside, near, [line for line in self._lines if area.meets(*line)])

    def _aside(self, spot: Box, tail: Node, head: Node) -> list[Box]:
        """The spot moved just clear of its edge, first to the side facing out of the picture."""
        length = math.dist((tail.x, tail.y), (head.x, head.y)) or 1
        dx, dy = (head.y - tail.y) / length, (tail.x - head.x) / length
        gap = abs(dx) * spot.half_width + abs(dy) * spot.half_height + 4
        if dx * (spot.x - self._size[0] / 2) + dy * (spot.y - self._size[1] / 2) < 0:
            gap = -gap
        return [spot._replace(x=spot.x + g * dx, y=spot.y + g * dy) for g in (gap, -gap)]

    def _around(self, node: Node, half_width: float, half_height: float) -> list[Box]:
        """Spots that just clear the node, those facing out of the picture first."""
        out_x, out_y = node.x - self._size[0] / 2, node.y - self._size[1] / 2
        spots = []
        for dx, dy in sorted(_DIRECTIONS, key=lambda d: -(d[0] * out_x + d[1] * out_y)):
            clear = node.radius + 6
            x = node.x + clear * dx + half_width * max(-1, min(1, 2 * dx))
            y = node.y + clear * dy + half_height * max(-1, min(1, 2 * dy))
            spots.append(Box(x, y, half_width, half_height))
        return spots
