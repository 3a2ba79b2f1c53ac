"""Marks for a wheel unfolded into a simple one, with a node for each position."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from wheelsep.drawing.layout.captions import LabelPlacer, short_names
from wheelsep.drawing.layout.placing import bend_around, node_radius, on_circle
from wheelsep.drawing.marks.graphs import SMALLEST_LABELLED_RADIUS, edge_id, level_of, vertex_id
from wheelsep.drawing.scene import Edge, Mark, Node, Picture, Place, Region
from wheelsep.drawing.text import Text, literal
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.wheel import Wheel

HUB_ID = "hub"
_MOST_NODES_AVOIDED = 100
_MOST_HUB_SHIFT = 0.35
_RIM_CLEARANCE_IN_RADII = 1.25


def rim_id(position: int) -> str:
    """The mark id of a rim position."""
    return f"rim:{position}"


def _turned(circle: list[complex], wanted: list[complex]) -> list[complex]:
    """The circle's points, or their mirror images, turned by half gaps to lie nearest `wanted`."""

    def fit(points: list[complex]) -> complex:
        return sum((w * z.conjugate() for w, z in zip(wanted, points, strict=True)), 0j)

    best = max(circle, [-z.conjugate() for z in circle], key=lambda points: abs(fit(points)))
    half_gap = math.pi / len(circle)
    turn = cmath.rect(1, half_gap * round(cmath.phase(fit(best)) / half_gap))
    return [z * turn for z in best]


class WheelDrawing:
    """A wheel with its hub in the middle, its rim clockwise from the top, and straight spokes.

    Given the places of the vertices in another picture, it is turned and flipped to look `like` it.
    `nodes` and `vertex_at` go by node id; `spoke_ids[j]` runs from the hub to spoke j's end.
    Given a point `x`, each node is as full as its vertex's value.
    """

    def __init__(
        self,
        wheel: Wheel,
        width: float,
        height: float,
        names: Mapping[Vertex, str] | None = None,
        like: Mapping[Vertex, Place] | None = None,
        x: Point | None = None,
    ) -> None:
        self.wheel, self.width, self.height = wheel, width, height
        self.vertex_at: dict[str, Vertex] = {HUB_ID: wheel.hub}
        self.rim_ids = [rim_id(position) for position in range(len(wheel.rim))]
        self.spoke_ids: list[list[str]] = []
        self.vertex_at |= zip(self.rim_ids, wheel.rim, strict=True)
        roles = {HUB_ID: "hub"} | dict.fromkeys(self.rim_ids, "rim")
        for j, spoke in enumerate(wheel.spokes):
            inner = {f"spoke:{j}.{i}": v for i, v in enumerate(spoke.inner)}
            self.vertex_at |= inner
            self.spoke_ids.append([HUB_ID, *inner, rim_id(spoke.position)])
            roles |= dict.fromkeys(inner, "spoke") | {rim_id(spoke.position): "spoke-end"}
        places = self._places(like)
        largest = min(13 if min(width, height) < 300 else 20, self._room_inside_rim(places))
        self.radius = node_radius(places.values(), largest)
        names = names or short_names(wheel.occurrences)
        labelled = self.radius >= SMALLEST_LABELLED_RADIUS
        self.nodes = {
            name: Node(
                name,
                *places[name],
                label=names[v] if labelled else "",
                role=roles[name],
                radius=self.radius,
                tags=(vertex_id(v),),
                tip=literal(v),
                level=level_of(v, x),
            )
            for name, v in self.vertex_at.items()
        }

    def _places(self, like: Mapping[Vertex, Place] | None) -> dict[str, Place]:
        margin = 20 if min(self.width, self.height) < 300 else 42
        middle_x, middle_y = self.width / 2, self.height / 2
        tall = min(middle_x, middle_y) - margin
        # Large wheels stretch sideways to gain room; small ones stay round.
        wide = min(middle_x - margin, tall * (1.6 if len(self.vertex_at) > 24 else 1))
        places = {HUB_ID: (middle_x, middle_y)}
        circle = [complex(x, -y) for x, y in on_circle(len(self.rim_ids))]
        if like:
            circle = _turned(circle, [complex(*like[v]) for v in self.wheel.rim])
        for name, z in zip(self.rim_ids, circle, strict=True):
            places[name] = (middle_x + wide * z.real, middle_y + tall * z.imag)
        if like:
            # The hub gives way to long spokes, which need the room.
            spokes = self.wheel.spokes
            mean = sum(len(spoke.walk) for spoke in spokes) / len(spokes)
            pull = sum((len(s.walk) - mean) * circle[s.position] for s in spokes) / 7
            # A triangle's sides pass close to its middle.
            most = min(_MOST_HUB_SHIFT, math.cos(math.pi / len(circle)) - 0.45)
            pull *= min(1, most / (abs(pull) or 1))
            middle_x, middle_y = middle_x - wide * pull.real, middle_y - tall * pull.imag
            places[HUB_ID] = (middle_x, middle_y)
        # With many spokes the inner nodes start further out, where the spokes are further apart.
        skipped = max(0.0, len(self.rim_ids) / 12 - 1)
        for ids in self.spoke_ids:
            end_x, end_y = places[ids[-1]]
            for i, name in enumerate(ids[1:-1], 1):
                along = (i + skipped) / (len(ids) - 1 + skipped)
                places[name] = (
                    middle_x + along * (end_x - middle_x),
                    middle_y + along * (end_y - middle_y),
                )
        return places

    def _room_inside_rim(self, places: Mapping[str, Place]) -> float:
        """The largest radius at which the last node inside each spoke stays off the rim."""
        at, room = {name: complex(*place) for name, place in places.items()}, math.inf
        for spoke, ids in zip(self.wheel.spokes, self.spoke_ids, strict=True):
            for turn in (-1, 1) if spoke.inner else ():
                side = at[self.rim_ids[(spoke.position + turn) % len(self.rim_ids)]] - at[ids[-1]]
                gap = abs(((at[ids[-2]] - at[ids[-1]]) * side.conjugate()).imag) / (abs(side) or 1)
                room = min(room, gap / _RIM_CLEARANCE_IN_RADII)
        return room

    def node(self, name: str, role: str) -> Node:
        return replace(self.nodes[name], role=role)

    def token(self, name: str) -> Node:
        node = self.nodes[name]
        return Node("token", node.x, node.y, role="token", radius=self.radius + 6)

    def edge(self, tail: str, head: str, role: str, arrow: bool = False) -> Edge:
        tag = edge_id(self.vertex_at[tail], self.vertex_at[head])
        return Edge("~".join(sorted((tail, head))), tail, head, role, arrow, tags=(tag,))

    def rim_edges(self, role: str = "rim") -> list[Edge]:
        """Edge i leads from rim position i to the next."""
        return [self.edge(a, b, role) for a, b in pairwise([*self.rim_ids, self.rim_ids[0]])]

    def spoke_edges(self, role: str = "spoke") -> list[Edge]:
        return [self.edge(a, b, role) for ids in self.spoke_ids for a, b in pairwise(ids)]

    def face_ids(self, j: int) -> list[str]:
        """The nodes around the face between spoke j and the next, as in `Wheel.faces`."""
        spokes, size = self.wheel.spokes, len(self.rim_ids)
        first, following = spokes[j].position, (j + 1) % len(spokes)
        edges = (spokes[following].position - first) % size or size
        segment = (self.rim_ids[(first + i) % size] for i in range(edges + 1))
        back = self.spoke_ids[following]
        return [*self.spoke_ids[j][:-1], *segment, *reversed(back[1:-1])]

    def face(self, j: int, role: str = "face") -> Region:
        corners = tuple((self.nodes[name].x, self.nodes[name].y) for name in self.face_ids(j))
        return Region(f"face:{j}", corners, role)

    def copies(self) -> dict[Vertex, list[str]]:
        """The nodes of each vertex that fills several positions."""
        names: dict[Vertex, list[str]] = {}
        for name, v in self.vertex_at.items():
            names.setdefault(v, []).append(name)
        return {v: found for v, found in names.items() if len(found) > 1}

    def moved(self, places: Mapping[str, Place], radius: float | None = None) -> tuple[Mark, ...]:
        """The wheel with some nodes elsewhere; those on one place have been identified."""
        radius = radius or self.radius
        nodes = {
            name: replace(node, x=x, y=y, radius=radius)
            for name, node in self.nodes.items()
            for x, y in [places.get(name, (node.x, node.y))]
        }
        taken = {(n.x, n.y) for n in nodes.values()} if len(nodes) <= _MOST_NODES_AVOIDED else ()
        drawn: dict[frozenset[Place], int] = {}
        edges = []
        for edge in self.rim_edges() + self.spoke_edges():
            ends = [(nodes[name].x, nodes[name].y) for name in (edge.tail, edge.head)]
            earlier = drawn[frozenset(ends)] = drawn.get(frozenset(ends), -1) + 1
            # Edges that fall on one another fan out, so that each can still be counted.
            fan = 11 * ((earlier + 1) // 2) * (-1) ** earlier
            bend = bend_around(min(ends), max(ends), taken, radius) + fan
            edges.append(replace(edge, bend=bend if ends[0] < ends[1] else -bend))
        prominence = ["spoke", "rim", "spoke-end", "hub"]
        stacked = sorted(nodes.values(), key=lambda node: prominence.index(node.role))
        on_top = {(node.x, node.y): node for node in stacked}
        # A covered node shrinks, or its corners would show from under another shape.
        shown = (
            node if on_top[node.x, node.y] is node else replace(node, radius=0.7 * radius, label="")
            for node in stacked
        )
        return (*edges, *shown)

    @cached_property
    def backdrop(self) -> tuple[Mark, ...]:
        return (*self.spoke_edges(), *self.rim_edges(), *self.nodes.values())

    @cached_property
    def placer(self) -> LabelPlacer:
        return LabelPlacer(self.backdrop, self.width, self.height)

    def picture(self, title: Text, marks: Iterable[Mark] = (), whole: bool = True) -> Picture:
        """The marks over the whole wheel, or alone."""
        backdrop = self.backdrop if whole else ()
        return Picture("wheel", title, self.width, self.height, tuple(marks), backdrop)
