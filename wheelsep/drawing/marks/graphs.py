"""Marks for a graph G."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise

import networkx as nx

from wheelsep.drawing.layout.captions import LabelPlacer, short_names
from wheelsep.drawing.layout.placing import bend_around, fit_box, node_radius
from wheelsep.drawing.scene import NO_TEXT, Edge, Key, Label, Mark, Node, Picture
from wheelsep.drawing.text import Text, join, literal, text
from wheelsep.model.instance import Point, Positions, Vertex
from wheelsep.model.wheel import Wheel

HUB_KEY = Key("node", "hub", text("hub $h$"))
WHEEL_LEGEND = (
    HUB_KEY,
    Key("node", "spoke-end", text("spoke end")),
    Key("node", "rim", text("other rim vertex")),
    Key("node", "spoke", text("inside a spoke")),
    Key("edge", "rim", text("rim")),
    Key("edge", "spoke", text("spoke")),
)
SMALLEST_LABELLED_RADIUS = 6.5
_MOST_EDGES_BENT, _MOST_EDGES_DARK = 200, 160
_MOST_VERTICES_LARGE = 50
_LONGEST_NAME_IN_CAPTION = 18


def vertex_id(v: Vertex) -> str:
    """The id of a vertex's node, and the tag of everything that stands for the vertex."""
    return f"v:{v}"


@lru_cache(maxsize=4096, typed=True)
def edge_id(u: Vertex, v: Vertex) -> str:
    """The id and tag of an edge. The length keeps names that contain a dash apart."""
    first, second = sorted((str(u), str(v)))
    return f"e{len(first)}:{first}-{second}"


def level_of(v: Vertex, x: Point | None) -> float | None:
    """How full a vertex is drawn at the point x, if there is one."""
    return None if x is None else round(float(min(max(x[v], Fraction(0)), Fraction(1))), 3)


def wheel_roles(wheel: Wheel) -> dict[Vertex, str]:
    """The role of each vertex; one that fills several positions takes the most prominent."""
    roles = {v: "spoke" for spoke in wheel.spokes for v in spoke.inner}
    roles |= dict.fromkeys(wheel.rim, "rim") | dict.fromkeys(wheel.spoke_ends, "spoke-end")
    return roles | {wheel.hub: "hub"}


class GraphDrawing:
    """G fitted into a picture. `positions` must cover every vertex; `tip` describes one.

    Given a point `x`, each vertex is as full as its value.
    """

    def __init__(
        self,
        graph: nx.Graph,
        positions: Positions,
        width: float,
        height: float,
        tip: Callable[[Vertex], Text] | None = None,
        x: Point | None = None,
    ) -> None:
        self.graph, self.width, self.height = graph, width, height
        small = min(width, height) < 300
        margin = 21 if small else 48
        self.places = fit_box({v: positions[v] for v in graph}, width, height, margin)
        # In a crowd, smaller nodes leave the edges visible.
        largest = 10 if len(graph) > _MOST_VERTICES_LARGE else 13 if small else 20
        self.radius = node_radius(self.places.values(), largest)
        self.names = short_names(graph)
        self._nodes = {
            v: Node(
                vertex_id(v),
                *self.places[v],
                label=self.names[v] if self.radius >= SMALLEST_LABELLED_RADIUS else "",
                radius=self.radius,
                tags=(vertex_id(v),),
                tip=tip(v) if tip else literal(v),
                level=level_of(v, x),
            )
            for v in graph
        }
        obstacles = self.places.values() if graph.number_of_edges() <= _MOST_EDGES_BENT else ()
        self._bends = {}
        for u, v in graph.edges():
            bend = bend_around(self.places[u], self.places[v], obstacles, self.radius)
            self._bends[u, v], self._bends[v, u] = bend, -bend

    def node(self, v: Vertex, role: str = "vertex", *, pick: str = "") -> Node:
        return replace(self._nodes[v], role=role, pick=pick)

    def token(self, v: Vertex, name: str = "token") -> Node:
        """A ring that glides from vertex to vertex as the steps move it."""
        return Node(name, *self.places[v], role=name, radius=self.radius + 5)

    def edge(
        self, u: Vertex, v: Vertex, role: str = "edge", *, arrow: bool = False, tip: Text = NO_TEXT
    ) -> Edge:
        name = edge_id(u, v)
        return Edge(name, vertex_id(u), vertex_id(v), role, arrow, self._bends[u, v], (name,), tip)

    def walk(self, walk: Sequence[Vertex], role: str) -> tuple[Edge, ...]:
        """The edges of a walk, as far as they are in the picture."""
        return self._edges(pairwise(walk), role)

    def _edges(self, pairs: Iterable[tuple[Vertex, Vertex]], role: str) -> tuple[Edge, ...]:
        edges = (self.edge(u, v, role) for u, v in pairs if (u, v) in self._bends)
        return tuple({edge.id: edge for edge in edges}.values())

    def wheel(self, wheel: Wheel) -> tuple[Mark, ...]:
        """A wheel on G. An edge on both the rim and a spoke is drawn twice, side by side."""
        rim = self._edges(wheel.rim_edges(), "rim")
        on_rim = {edge.id for edge in rim}
        spokes = [
            replace(edge, id=f"spoke:{edge.id}", bend=edge.bend + 12) if edge.id in on_rim else edge
            for edge in self._edges(wheel.spoke_edges(), "spoke")
        ]
        return (*rim, *spokes, *(self.node(v, role) for v, role in wheel_roles(wheel).items()))

    @cached_property
    def backdrop(self) -> tuple[Mark, ...]:
        role = "edge" if self.graph.number_of_edges() <= _MOST_EDGES_DARK else "idle"
        return (*self._edges(self.graph.edges(), role), *self._nodes.values())

    @cached_property
    def idle_backdrop(self) -> tuple[Mark, ...]:
        """G in pale lines, for steps that point at a part of it."""
        return (
            *self._edges(self.graph.edges(), "idle"),
            *(self.node(v, "idle") for v in self.graph),
        )

    @cached_property
    def placer(self) -> LabelPlacer:
        return LabelPlacer(self.backdrop, self.width, self.height)

    def captions(
        self,
        values: Mapping[Vertex, Text],
        colour: str = "ink",
        on_edges: Mapping[tuple[Vertex, Vertex], Text] | None = None,
        ring: Node | None = None,
    ) -> tuple[Label, ...]:
        """A value beside each given vertex, after its name if that did not fit in the node.

        The values `on_edges` come after these, where there is room. All keep clear of a `ring`.
        """
        captions = {}
        for v, value in values.items():
            name = str(v)
            if len(name) > _LONGEST_NAME_IN_CAPTION:
                # A model's names often differ only in their last indices.
                half = _LONGEST_NAME_IN_CAPTION // 2
                name = name[: half - 1] + "…" + name[-half:]
            shortened = self.names[v] != str(v)
            parts = ([literal(name)] if shortened else []) + ([value] if value else [])
            if parts:
                captions[vertex_id(v)] = join(": ", parts)
        size = max(12, min(19, self.radius + 2))
        placer = self.placer
        if ring:
            marks = (
                replace(m, radius=ring.radius)
                if isinstance(m, Node) and (m.x, m.y) == (ring.x, ring.y)
                else m
                for m in self.backdrop
            )
            placer = LabelPlacer(marks, self.width, self.height)
        labels = placer.place(captions, size, colour)
        if not on_edges:
            return labels
        placer = LabelPlacer((*self.backdrop, *labels), self.width, self.height, beside=True)
        lengths = {edge_id(*edge): value for edge, value in on_edges.items()}
        return (*labels, *placer.place(lengths, min(size, 16), "blue"))

    def long_names(self) -> tuple[Label, ...]:
        """The names that did not fit in their nodes, for pictures without other captions."""
        return self.captions(dict.fromkeys(self.graph, NO_TEXT))

    def picture(self, title: Text, marks: Iterable[Mark] = (), idle: bool = False) -> Picture:
        backdrop = self.idle_backdrop if idle else self.backdrop
        return Picture("G", title, self.width, self.height, tuple(marks), backdrop)
