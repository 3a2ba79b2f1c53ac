"""Marks for the gadget F and the product D_h: six copies of G, placed where F's vertices are."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import pairwise

import networkx as nx

from wheelsep.drawing.layout.captions import LabelPlacer, short_names
from wheelsep.drawing.layout.placing import bend_around, fit_disc, node_radius
from wheelsep.drawing.marks.graphs import SMALLEST_LABELLED_RADIUS, edge_id, vertex_id
from wheelsep.drawing.scene import NO_TEXT, Edge, Key, Label, Mark, Node, Picture, Place, Region
from wheelsep.drawing.text import Text, layer_badge, text
from wheelsep.model.instance import Positions, Vertex
from wheelsep.separation.reference.gadget import ARCS, LAYERS

ProductNode = tuple[Vertex, int]

_ARROW = text("$→$")
LAYER_NAME_PREFIX = "layer:"
LAYER_LEGEND = (
    Key("node", "layer0", text("0 (spoke end)")),
    Key("node", "layer3", text("3 (spoke end)")),
    Key("node", "layer1", text("1")),
    Key("node", "layer2", text("2")),
    Key("node", "layer4", text("4")),
    Key("node", "layer5", text("5")),
)
_MEANINGS = (
    "a spoke end, the first, third, fifth, …",
    "no spoke end, an odd number of edges past one in layer {end}",
    "no spoke end, an even number of edges past one in layer {end}",
    "a spoke end, the second, fourth, sixth, …",
    "no spoke end, an odd number of edges past one in layer {end}",
    "no spoke end, an even number of edges past one in layer {end}",
)
LAYER_MEANINGS = {
    i: text("Layer {i}: " + meaning, i=layer_badge(i), end=layer_badge(i - i % 3))
    for i, meaning in enumerate(_MEANINGS)
}


def layer_id(layer: int) -> str:
    """The mark id of a vertex of F."""
    return f"f:{layer}"


def gadget_arc_id(tail: int, head: int) -> str:
    """The mark id of an arc of F."""
    return f"a:{tail}{head}"


def node_id(node: ProductNode) -> str:
    """The mark id of a node of D_h."""
    return f"n{node[1]}:{node[0]}"


def node_text(node: ProductNode) -> Text:
    """A node of D_h as it is written in a sentence."""
    return _node_text(str(node[0]), node[1])


@lru_cache(maxsize=4096)
def _node_text(name: str, layer: int) -> Text:
    return text("$({v},\u2009{layer})$", v=name, layer=layer_badge(layer))


def arc_text(tail: ProductNode, head: ProductNode) -> Text:
    """An arc of D_h as it is written in a sentence."""
    return Text(node_text(tail) + _ARROW + node_text(head))


def _hexagon(width: float, height: float, margin: float, half_top: float) -> list[Place]:
    left, right = width / 2 - half_top, width / 2 + half_top
    top, bottom, middle = margin, height - margin, height / 2
    return [
        (margin, middle),
        (left, top),
        (right, top),
        (width - margin, middle),
        (right, bottom),
        (left, bottom),
    ]


def _layer_node(layer: int, place: Place, radius: float) -> Node:
    name = layer_id(layer)
    role, tip = f"layer{layer}", LAYER_MEANINGS[layer]
    return Node(name, *place, str(layer), role, radius, tags=(name,), tip=tip)


def _layer_name(layer: int, place: Place) -> Label:
    return Label(f"{LAYER_NAME_PREFIX}{layer}", *place, text("**layer {i}**", i=layer), 17, "muted")


def _product_node(node: ProductNode, place: Place, label: str, radius: float) -> Node:
    v, layer = node
    return Node(
        node_id(node),
        *place,
        label=label if radius >= SMALLEST_LABELLED_RADIUS else "",
        role=f"layer{layer}",
        radius=radius,
        tags=(vertex_id(v), layer_id(layer)),
        tip=node_text(node),
    )


def _arc_tags(tail: ProductNode, head: ProductNode) -> tuple[str, str]:
    return edge_id(tail[0], head[0]), gadget_arc_id(tail[1], head[1])


class GadgetDrawing:
    """F as a hexagon with 0 on the left and 3 on the right, or on the given `places`."""

    def __init__(self, width: float, height: float, places: Sequence[Place] = ()) -> None:
        self.width, self.height = width, height
        self.radius = max(13, min(24, width / 20))
        self.places = list(places) or _hexagon(width, height, 1.7 * self.radius, width * 0.19)

    def node(self, layer: int, role: str = "", pick: str = "") -> Node:
        node = _layer_node(layer, self.places[layer], self.radius)
        return replace(node, role=role or node.role, pick=pick)

    def token(self, layer: int) -> Node:
        return Node("token", *self.places[layer], role="token", radius=self.radius + 6)

    def arc(self, tail: int, head: int, role: str = "edge", tip: Text = NO_TEXT) -> Edge:
        name = gadget_arc_id(tail, head)
        bend = 0.65 * self.radius if (head, tail) in ARCS else 0
        return Edge(name, layer_id(tail), layer_id(head), role, True, bend, (name,), tip)

    @cached_property
    def backdrop(self) -> tuple[Mark, ...]:
        return (*(self.arc(*arc) for arc in ARCS), *map(self.node, LAYERS))

    @cached_property
    def idle_backdrop(self) -> tuple[Mark, ...]:
        return (*(self.arc(*arc, "idle") for arc in ARCS), *map(self.node, LAYERS))

    def picture(self, marks: Iterable[Mark] = (), idle: bool = False) -> Picture:
        backdrop = self.idle_backdrop if idle else self.backdrop
        return Picture("F", text("The gadget $F$"), self.width, self.height, tuple(marks), backdrop)


class ProductDrawing:
    """D_h, with each layer on a disc."""

    def __init__(self, graph: nx.Graph, positions: Positions, width: float, height: float) -> None:
        self.graph, self.width, self.height = graph, width, height
        self.disc = height / 4 - 3
        while math.dist(*self._centres()[:2]) < 2 * self.disc + 6:
            self.disc -= 1
        own = {v: positions[v] for v in graph}
        centres = self._centres()
        self.radius = node_radius(fit_disc(own, (0, 0), self.disc - 17).values(), largest=14)
        names = short_names(graph)
        self.nodes = {
            (v, layer): _product_node((v, layer), place, names[v], self.radius)
            for layer in LAYERS
            for v, place in fit_disc(own, centres[layer], self.disc - self.radius - 4).items()
        }
        self._placer = LabelPlacer(
            [*self._layer_names(), *self.nodes.values()], width, height, beside=True
        )
        self._bends: dict[tuple[ProductNode, ProductNode], float] = {}

    def _centres(self) -> list[Place]:
        half_top = max(self.disc + 6, (self.width - 2 * self.disc) / 5)
        return _hexagon(self.width, self.height, self.disc + 1, half_top)

    def _layer_names(self) -> list[Label]:
        """Each beside its disc, in a corner that the hexagon leaves free."""
        r = self.disc
        sides = [
            (-0.5, -1.12),
            (-1.2, -0.72),
            (1.2, -0.72),
            (0.5, -1.12),
            (1.2, 0.72),
            (-1.2, 0.72),
        ]
        return [
            _layer_name(layer, (x + r * dx, y + r * dy))
            for layer, (x, y), (dx, dy) in zip(LAYERS, self._centres(), sides, strict=True)
        ]

    @cached_property
    def layers(self) -> tuple[Mark, ...]:
        """The discs and their names, without nodes or arcs."""
        discs = (
            Node(f"disc:{layer}", *centre, role="area", radius=self.disc)
            for layer, centre in enumerate(self._centres())
        )
        return (*discs, *self._layer_names())

    def node(self, node: ProductNode, role: str = "", tip: Text = NO_TEXT, pick: str = "") -> Node:
        mark = self.nodes[node]
        return replace(mark, role=role or mark.role, tip=tip or mark.tip, pick=pick)

    def token(self, node: ProductNode, name: str = "token") -> Node:
        mark = self.nodes[node]
        return Node(name, mark.x, mark.y, role=name, radius=self.radius + 5)

    def arc(self, tail: ProductNode, head: ProductNode, role: str, tip: Text = NO_TEXT) -> Edge:
        a, b = self.nodes[tail].id, self.nodes[head].id
        bend = 7 if (head[1], tail[1]) in ARCS else 0.0
        if role not in ("faint", "tree"):
            bend = self._clear_bend(tail, head) or bend
        return Edge(f"{len(a)}{a}>{b}", a, b, role, True, bend, _arc_tags(tail, head), tip)

    def _clear_bend(self, tail: ProductNode, head: ProductNode) -> float:
        """A bold arc that runs through a node reads as two arcs, so it curves around."""
        if (tail, head) not in self._bends:
            start, end = ((self.nodes[n].x, self.nodes[n].y) for n in (tail, head))
            places = ((mark.x, mark.y) for mark in self.nodes.values())
            self._bends[tail, head] = bend_around(start, end, places, self.radius)
        return self._bends[tail, head]

    def captions(
        self,
        nodes: Mapping[ProductNode, Text],
        arcs: Mapping[tuple[ProductNode, ProductNode], Text] | None = None,
    ) -> tuple[Label, ...]:
        wanted: dict[str | Edge, Text] = {node_id(node): value for node, value in nodes.items()}
        wanted.update((self.arc(*arc, "edge"), value) for arc, value in (arcs or {}).items())
        return self._placer.place(wanted, size=15)

    def picture(self, title: Text, marks: Iterable[Mark], backdrop: tuple[Mark, ...]) -> Picture:
        return Picture("D", title, self.width, self.height, tuple(marks), backdrop)


@lru_cache(maxsize=32)
def _placer_among(marks: tuple[Mark, ...], width: float, height: float) -> LabelPlacer:
    """Along a long rim the same few outlines recur, and a placer remembers its spots."""
    return LabelPlacer(marks, width, height, beside=True)


def unrolled_diwalk(
    diwalk: Sequence[ProductNode],
    weights: Sequence[Text],
    names: Mapping[Vertex, str],
    width: float,
    height: float,
    values: Sequence[Text] = (),
) -> tuple[Mark, ...]:
    """A diwalk from left to right, each node on its layer's line, each arc with its weight.

    `values` stand beside the nodes.
    """
    lines = {layer: 36 + row * (height - 72) / 5 for row, layer in enumerate((2, 1, 0, 3, 4, 5))}
    gap = (width - 190) / max(len(diwalk) - 1, 1)
    radius = max(5, min(19, 0.42 * gap))
    nodes = [
        replace(
            _product_node(node, (125 + i * gap, lines[node[1]]), names[node[0]], radius),
            id=f"position:{i}",
        )
        for i, node in enumerate(diwalk)
    ]
    arcs = [
        Edge(f"arc:{i}", nodes[i].id, nodes[i + 1].id, "rim", True, 0, _arc_tags(*arc), weights[i])
        for i, arc in enumerate(pairwise(diwalk))
    ]
    headings = [_layer_name(layer, (45, y)) for layer, y in lines.items()]
    lanes = [
        Region(f"lane:{layer}", ((90, y - 4), (width, y - 4), (width, y + 4), (90, y + 4)), "done")
        for layer, y in lines.items()
    ]
    outline = (
        *(Node(node.id, node.x, node.y, radius=radius) for node in nodes),
        *(Edge(arc.id, arc.tail, arc.head, arrow=True) for arc in arcs),
    )
    placer = _placer_among((*headings, *outline), width, height)
    wanted = {arc.id: arc.tip for arc in arcs}
    wanted |= {node.id: value for node, value in zip(nodes, values, strict=False)}
    captions = placer.place(wanted, size=max(13, radius))
    return (*lanes, *headings, *arcs, *nodes, *captions)
