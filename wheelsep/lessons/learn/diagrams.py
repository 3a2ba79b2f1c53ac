"""Small graphs drawn large, with numbers beside their vertices and edges."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import networkx as nx

from wheelsep.drawing.layout.captions import text_width
from wheelsep.drawing.layout.placing import on_circle
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND, edge_id, level_of, vertex_id, wheel_roles
from wheelsep.drawing.scene import NO_TEXT, Edge, Key, Label, Mark, Node, Picture, Place, Region
from wheelsep.drawing.text import Text, literal, text
from wheelsep.model.building import wheel_graph
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.wheel import Spoke, Wheel

WIDTH, HEIGHT = 480, 420
TYPE_SIZE = 22
CENTRE: Place = (240, 226)
_RIM_RADIUS, _NODE_RADIUS = 166, 21
PAIRING_KEY = Key("edge", "active", text("pairs two rim vertices without spokes"))

Pair = tuple[Vertex, Vertex]


def ring(vertices: Sequence[Vertex]) -> dict[Vertex, Place]:
    """Places on the rim's circle, clockwise from the top."""
    # A pentagon is flat at the bottom, and so has more room.
    middle, radius = (CENTRE[1], _RIM_RADIUS) if len(vertices) <= 5 else (CENTRE[1] - 6, 152)
    return {
        v: (CENTRE[0] + radius * x, middle - radius * y)
        for v, (x, y) in zip(vertices, on_circle(len(vertices)), strict=True)
    }


def caption(name: str, place: Place, value: object, colour: str = "ink") -> Label:
    """A number or a few words, in the course's large type."""
    return Label(f"label:{name}", *place, literal(value), TYPE_SIZE, colour)


def wheel_legend(wheel: Wheel) -> tuple[Key, ...]:
    """The keys of the parts that this wheel has."""
    roles = set(wheel_roles(wheel).values())
    return tuple(key for key in WHEEL_LEGEND if key.kind == "edge" or key.role in roles)


class Diagram:
    """A graph at given places. Its marks keep their ids from step to step."""

    def __init__(self, graph: nx.Graph, places: Mapping[Vertex, Place]) -> None:
        self.graph, self.places = graph, places
        shortest = min(math.dist(places[u], places[v]) for u, v in graph.edges())
        self.radius = min(_NODE_RADIUS, round(0.3 * shortest))
        self.backdrop: tuple[Mark, ...] = (
            *(self.edge(u, v) for u, v in graph.edges()),
            *map(self.node, graph),
        )

    @classmethod
    def of(cls, wheel: Wheel) -> Diagram:
        """A simple wheel: the rim clockwise from the top, the spokes straight."""
        places = ring(wheel.rim)
        longest = max(wheel.spokes, key=lambda spoke: len(spoke.walk))
        # The hub gives way to a spoke with two inner vertices.
        away = -0.16 if len(longest.inner) > 1 else 0
        hub = places[wheel.hub] = _towards(CENTRE, places[longest.walk[-1]], away)
        for spoke in wheel.spokes:
            for i, v in enumerate(spoke.inner, 1):
                places[v] = _towards(hub, places[spoke.walk[-1]], i / (len(spoke.inner) + 1))
        return cls(wheel_graph(wheel), places)

    def node(self, v: Vertex, role: str = "vertex", pick: str = "") -> Node:
        """A vertex. Pointing at it lights its copies, which are named with a prime."""
        tags = (vertex_id(str(v).rstrip("′")),)
        return Node(vertex_id(v), *self.places[v], str(v), role, self.radius, tags=tags, pick=pick)

    def token(self, v: Vertex, role: str = "token") -> Node:
        """A ring around a vertex."""
        return Node(role, *self.places[v], role=role, radius=self.radius + 7)

    def edge(
        self, u: Vertex, v: Vertex, role: str = "edge", arrow: bool = False, bend: float = 0
    ) -> Edge:
        """The edge uv. Bent to the right, it is drawn beside the edge and not in its place."""
        return Edge(edge_id(u, v) + "′" * (bend < 0), vertex_id(u), vertex_id(v), role, arrow, bend)

    def walk(self, walk: Sequence[Vertex], role: str) -> list[Edge]:
        """The edges of a walk."""
        return [self.edge(u, v, role) for u, v in pairwise(walk)]

    def wheel(self, wheel: Wheel) -> list[Mark]:
        """A wheel in the colours of its parts."""
        return [
            *(self.edge(u, v, "spoke") for u, v in wheel.spoke_edges()),
            *(self.edge(u, v, "rim") for u, v in wheel.rim_edges()),
            *(self.node(v, role) for v, role in wheel_roles(wheel).items()),
        ]

    def face(self, face: Sequence[Vertex], role: str = "face", pick: str = "") -> Region:
        """The area inside a cycle."""
        name = "face " + "–".join(map(str, face))
        corners = tuple(self.places[v] for v in face)
        return Region(name, corners, role, literal(name) if pick else NO_TEXT, pick)

    def face_sizes(self, wheel: Wheel) -> list[Label]:
        """In each face of a wheel, its number of edges."""
        labels = []
        for j, (face, segment) in enumerate(zip(wheel.faces(), wheel.segments(), strict=True)):
            u, v = segment[(len(segment) - 1) // 2], segment[len(segment) // 2]
            middle = _towards(self.places[u], self.places[v], 0.5)
            place = _towards(self.places[wheel.hub], middle, 0.62)
            labels.append(caption(f"size:{j}", place, len(face), "muted"))
        return labels

    def beside(self, values: Mapping[Vertex, object], room: float = 0) -> list[Label]:
        """A caption at each given vertex, in the widest gap between its edges."""
        return [
            caption(
                vertex_id(v),
                _clear_of(self.places[v], self._gap(v), self.radius + room, value),
                value,
            )
            for v, value in values.items()
        ]

    def along(self, values: Mapping[Pair, object], colour: str = "ink") -> list[Label]:
        """A caption at each given edge, on the side away from the picture's centre."""
        labels = []
        for (u, v), value in values.items():
            (ux, uy), (vx, vy) = self.places[u], self.places[v]
            x, y = (ux + vx) / 2, (uy + vy) / 2
            angle = math.atan2(vx - ux, uy - vy)
            if math.cos(angle) * (x - CENTRE[0]) + math.sin(angle) * (y - CENTRE[1]) < 0:
                angle += math.pi
            labels.append(caption(edge_id(u, v), _clear_of((x, y), angle, 2, value), value, colour))
        return labels

    def over_spokes(self, values: Mapping[Spoke, object]) -> list[Label]:
        """A caption above each given spoke, clear of its dashes, which would look like signs."""
        labels = []
        for spoke, value in values.items():
            hub, end = self.places[spoke.walk[0]], self.places[spoke.walk[-1]]
            angle = math.atan2(end[1] - hub[1], end[0] - hub[0])
            angle += math.pi / 2 if end[0] < hub[0] else -math.pi / 2
            room = 8 if spoke.inner else -4
            place = _clear_of(_towards(hub, end, 0.5), angle, room, value)
            labels.append(caption(f"spoke:{spoke.position}", place, value, "green"))
        return labels

    def picture(
        self, title: Text, marks: Iterable[Mark] = (), name: str = "G", x: Point | None = None
    ) -> Picture:
        """The marks over the plain graph. Given a point, each vertex is as full as its value."""
        if x is not None:
            own = {mark.id: mark for mark in marks}
            for v in self.graph:
                node = own.get(vertex_id(v))
                node = node if isinstance(node, Node) else self.node(v)
                own[node.id] = replace(node, level=level_of(v, x))
            marks = own.values()
        return Picture(name, title, WIDTH, HEIGHT, tuple(marks), self.backdrop)

    def _gap(self, v: Vertex) -> float:
        x, y = self.places[v]
        angles = sorted(
            math.atan2(self.places[u][1] - y, self.places[u][0] - x) for u in self.graph[v]
        )
        gaps = [(b - a, (a + b) / 2) for a, b in pairwise([*angles, angles[0] + 2 * math.pi])]
        # Of about equal gaps, the one below or to the right.
        return max(gaps, key=lambda g: g[0] + 0.3 * math.sin(g[1]) + 0.1 * math.cos(g[1]))[1]


def _towards(start: Place, end: Place, share: float) -> Place:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _clear_of(place: Place, angle: float, radius: float, value: object) -> Place:
    half_width, half_height = text_width(literal(value), TYPE_SIZE) / 2, TYPE_SIZE / 2
    dx, dy = math.cos(angle), math.sin(angle)
    reach = radius + 6 + abs(dx) * half_width + abs(dy) * half_height
    return place[0] + reach * dx, place[1] + reach * dy
