"""The left half of a step: x̄ on the graph, or tables where the graph is too big to draw."""

from __future__ import annotations

import heapq
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple, Protocol

import networkx as nx

from wheelsep.drawing.layout.placing import complete_positions
from wheelsep.drawing.marks.graphs import HUB_KEY, GraphDrawing, level_of
from wheelsep.drawing.scene import HEIGHT, Column, Edge, Key, Mark, Note
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.blocks import number, table
from wheelsep.lessons.cutting.run import MOST_EDGES_DRAWN
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Point, Positions, Vertex
from wheelsep.model.wheel import Cut
from wheelsep.model.wording import counted
from wheelsep.polytope.finder import RowKind

WIDTH = 620
_MOST_VERTICES, _MOST_NAMED, _MOST_CAPTIONS = 130, 40, 24
_MOST_NAMES_LISTED = 80
_WHEEL_KEYS = (HUB_KEY, Key("edge", "rim", text("rim")), Key("edge", "spoke", text("spoke")))
_BAND_LIMITS = tuple(map(Fraction, ("0", "1/4", "1/3", "1/2", "2/3", "1")))


class Violated(NamedTuple):
    """The cut that a step shows: a wheel's Cut, else its vertices in order."""

    kind: RowKind
    worst: tuple[Vertex, ...] | Cut

    @property
    def inequality(self) -> Inequality:
        """The cut as an inequality."""
        if isinstance(self.worst, Cut):
            return self.worst.inequality
        rhs = len(self.worst) // 2 if self.kind == "odd cycle" else 1
        return Inequality(dict.fromkeys(self.worst, 1), rhs)


class Half(NamedTuple):
    """Half a scene, with its legend."""

    columns: tuple[Column, ...]
    legend: tuple[Key, ...] = ()


class PointPanel(Protocol):
    """A way to show points and stable sets of one graph."""

    def point(self, title: Text, x: Point, before: Point, violated: Violated | None) -> Half:
        """A round's x̄ and its cut. `before` is the x̄ of the round before, if any."""

    def stable_set(self, title: Text, chosen: Sequence[Vertex]) -> Half:
        """A stable set."""


def panel_for(graph: nx.Graph, positions: Positions) -> PointPanel:
    """A drawing of the graph, or tables if it is too big for one."""
    if len(graph) <= _MOST_VERTICES and graph.number_of_edges() <= MOST_EDGES_DRAWN:
        return _Drawn(GraphDrawing(graph, complete_positions(graph, positions), WIDTH, HEIGHT))
    return _Tabled()


class _Drawn:
    def __init__(self, drawing: GraphDrawing) -> None:
        self._drawing = drawing
        # Many dark edges would drown the vertices.
        self._pale = drawing.graph.number_of_edges() > 3 * len(drawing.graph)

    def point(self, title: Text, x: Point, before: Point, violated: Violated | None) -> Half:
        drawing = self._drawing
        edges, keys = self._cut(violated) if violated else ((), ())
        nodes = {v: replace(drawing.node(v), level=level_of(v, x)) for v in x}
        if violated and isinstance(violated.worst, Cut):
            nodes[violated.worst.hub] = replace(nodes[violated.worst.hub], role="hub")
        if len(x) > _MOST_NAMED:
            # Small dots leave room for the edges, and let the cut's vertices stand out.
            named = violated.inequality.coefficients if violated else {}
            for v in x.keys() - named.keys():
                nodes[v] = replace(nodes[v], label="", radius=0.6 * drawing.radius)
        marks = [
            *edges,
            *(replace(node, tip=text("$x̄_{v} = {x}$", v=v, x=x[v])) for v, node in nodes.items()),
        ]
        if len(x) <= _MOST_CAPTIONS:
            marks += drawing.captions({v: literal(value) for v, value in x.items()})
        picture = drawing.picture(title, marks, idle=self._pale or violated is not None)
        return Half((Column(WIDTH, (picture,)),), keys)

    def _cut(self, violated: Violated) -> tuple[Sequence[Mark], tuple[Key, ...]]:
        drawing, (kind, worst) = self._drawing, violated
        if isinstance(worst, Cut):
            return [m for m in drawing.wheel(worst.wheel) if isinstance(m, Edge)], _WHEEL_KEYS
        edges = (
            drawing.walk((*worst, worst[0]), "violated")
            if kind == "odd cycle"
            else [drawing.edge(u, v, "violated") for u, v in combinations(worst, 2)]
        )
        return edges, (Key("edge", "violated", text("violated {kind}", kind=kind)),)

    def stable_set(self, title: Text, chosen: Sequence[Vertex]) -> Half:
        nodes = [self._drawing.node(v, "chosen") for v in chosen]
        picture = self._drawing.picture(title, nodes, idle=self._pale)
        return Half(
            (Column(WIDTH, (picture,)),), (Key("node", "chosen", text("in the stable set")),)
        )


class _Tabled:
    def point(self, title: Text, x: Point, before: Point, violated: Violated | None) -> Half:
        counts = Counter(map(_band, x.values()))
        spread = [[_band_name(band), literal(f"{counts[band]:,}")] for band in sorted(counts)]
        moved = heapq.nlargest(10, x, key=lambda v: abs(float(x[v]) - float(before.get(v, 0))))
        changes = [
            [literal(v), number(before[v]) if before else literal("–"), number(x[v])] for v in moved
        ]
        heading = text("Largest changes" if before else "Largest values")
        return Half(
            (
                Column(0.45 * WIDTH, (table(title, ("value", "vertices"), spread),)),
                Column(0.55 * WIDTH, (table(heading, ("vertex", "before", "now"), changes),)),
            )
        )

    def stable_set(self, title: Text, chosen: Sequence[Vertex]) -> Half:
        names = ", ".join(str(v)[:24] for v in chosen[:_MOST_NAMES_LISTED])
        more = ", …" if len(chosen) > _MOST_NAMES_LISTED else ""
        lines = (literal(counted(len(chosen), "vertex", "vertices")), literal(names + more))
        return Half((Column(WIDTH, (Note(title, lines),)),))


def _band(value: Fraction) -> int:
    """2i at the i-th limit, and 2i − 1 just below it."""
    place = bisect_left(_BAND_LIMITS, value)
    return 2 * place - (value < _BAND_LIMITS[place])


def _band_name(band: int) -> Text:
    low, high = _BAND_LIMITS[band // 2], _BAND_LIMITS[(band + 1) // 2]
    return number(low) if low == high else text("${low} < x̄_v < {high}$", low=low, high=high)
