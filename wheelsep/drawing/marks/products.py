"""Marks for the gadget F and the product D_h: six copies of G, placed where F's vertices are."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

import networkx as nx

from wheelsep.drawing.layout.captions import LabelPlacer, short_names, text_width
from wheelsep.drawing.layout.placing import bend_around, fill_disc
from wheelsep.drawing.marks.graphs import SMALLEST_LABELLED_RADIUS, edge_id, vertex_id
from wheelsep.drawing.scene import NO_TEXT, Edge, Key, Label, Mark, Node, Picture, Place, Region
from wheelsep.drawing.text import Text, layer_badge, text
from wheelsep.model.instance import Positions, Vertex
from wheelsep.separation.reference.caching import remembered
from wheelsep.separation.reference.gadget import ARCS, LAYERS

ProductNode = tuple[Vertex, int]
Arc = tuple[ProductNode, ProductNode]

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
BAND_KEY = Key("region", "band", text("all arcs from one layer to another"))
# The picture of D_h names its layers, so its legend need not.
PRODUCT_LEGEND = (*LAYER_LEGEND[:2], BAND_KEY)
# The least room between two discs, where a band shows.
_DISC_GAP = 32
_BAND_HALF_WIDTH, _BAND_HEAD_HALF_WIDTH, _BAND_HEAD_LENGTH = 6.5, 13, 16
_LARGEST_RADIUS, _RADIUS_PER_GAP, _NAME_IN_RADII = 18, 0.43, 0.7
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
    """D_h, with each layer on a disc, and each arc of F as a band between two discs."""

    def __init__(self, graph: nx.Graph, positions: Positions, width: float, height: float) -> None:
        self.graph, self.width, self.height = graph, width, height
        self.disc = (height - _DISC_GAP) / 4 - 2
        while math.dist(*self._centres()[:2]) < 2 * self.disc + _DISC_GAP:
            self.disc -= 1
        offsets = fill_disc({v: positions[v] for v in graph})
        # No edge lies within a layer, so its nodes may nearly touch.
        closest = min((math.dist(*pair) for pair in combinations(offsets.values(), 2)), default=2)
        share = _RADIUS_PER_GAP * closest
        self.radius = round(max(4, min(_LARGEST_RADIUS, (self.disc - 4) * share / (1 + share))), 1)
        reach = self.disc - 4 - self.radius
        self.names = short_names(graph)
        self.nodes = {
            (v, layer): _product_node(
                (v, layer), (x + reach * dx, y + reach * dy), self.names[v], self.radius
            )
            for layer, (x, y) in enumerate(self._centres())
            for v, (dx, dy) in offsets.items()
        }
        self._placer = LabelPlacer(
            [*self._layer_names(), *self.nodes.values()], width, height, beside=True
        )
        self._bends: dict[tuple[ProductNode, ProductNode], float] = {}

    def _centres(self) -> list[Place]:
        half_top = max(self.disc + 0.7 * _DISC_GAP, (self.width - 2 * self.disc) / 5.2)
        return _hexagon(self.width, self.height, self.disc + 1, half_top)

    def _layer_names(self) -> list[Label]:
        """Each beside its disc, in a corner that the hexagon leaves free."""
        r = self.disc
        sides = [
            (-0.45, -1.16),
            (-1.22, -0.8),
            (1.22, -0.8),
            (0.45, -1.16),
            (1.22, 0.8),
            (-1.22, 0.8),
        ]
        return [
            _layer_name(layer, (x + r * dx, y + r * dy))
            for layer, (x, y), (dx, dy) in zip(LAYERS, self._centres(), sides, strict=True)
        ]

    @cached_property
    def layers(self) -> tuple[Mark, ...]:
        """The discs, their names and the bands between them."""
        discs = (
            Node(f"disc:{layer}", *centre, role="area", radius=self.disc)
            for layer, centre in enumerate(self._centres())
        )
        return (*discs, *(self.band(*arc) for arc in ARCS), *self._layer_names())

    def band(self, tail: int, head: int, role: str = "band") -> Region:
        """A broad arrow from one disc to another, which stands for all arcs between them."""
        start, end = (complex(*self._centres()[layer]) for layer in (tail, head))
        length = abs(end - start)
        # Two bands between the same discs keep to their left, as the arcs of F do.
        aside = -_BAND_HEAD_HALF_WIDTH * 0.8 if (head, tail) in ARCS else 0
        first, tip = self.disc + 1, length - self.disc - 1
        neck = tip - _BAND_HEAD_LENGTH
        side = [(first, _BAND_HALF_WIDTH), (neck, _BAND_HALF_WIDTH), (neck, _BAND_HEAD_HALF_WIDTH)]
        outline = [*side, (tip, 0), *((along, -across) for along, across in reversed(side))]
        points = (start + complex(a, b + aside) * (end - start) / length for a, b in outline)
        said = text(
            "The arcs from layer {i} to layer {j}. Point at one to read it.",
            i=layer_badge(tail),
            j=layer_badge(head),
        )
        corners = tuple((round(z.real, 1), round(z.imag, 1)) for z in points)
        return Region(f"band:{tail}{head}", corners, role, said, tags=(gadget_arc_id(tail, head),))

    def bands(self, arcs: Iterable[Arc], role: str) -> list[Region]:
        """The bands that hold these arcs."""
        return [self.band(i, j, role) for i, j in dict.fromkeys((a[1], b[1]) for a, b in arcs)]

    def node(self, node: ProductNode, role: str = "", tip: Text = NO_TEXT, pick: str = "") -> Node:
        mark = self.nodes[node]
        return replace(mark, role=role or mark.role, tip=tip or mark.tip, pick=pick)

    def token(self, node: ProductNode, name: str = "token") -> Node:
        mark = self.nodes[node]
        return Node(name, mark.x, mark.y, role=name, radius=self.radius + 4)

    def arc(
        self,
        tail: ProductNode,
        head: ProductNode,
        role: str,
        tip: Text = NO_TEXT,
        latent: bool = False,
    ) -> Edge:
        a, b = self.nodes[tail].id, self.nodes[head].id
        bend = 7 if (head[1], tail[1]) in ARCS else 0.0
        if not latent and role != "tree":
            bend = self._clear_bend(tail, head) or bend
        tags = _arc_tags(tail, head)
        return Edge(f"{len(a)}{a}>{b}", a, b, role, True, bend, tags, tip, over=not latent)

    def latent_arcs(
        self, arcs: Iterable[tuple[ProductNode, ProductNode, Fraction]]
    ) -> tuple[Edge, ...]:
        """Weighted arcs as a picture's latent edges, as far as they lie over this graph."""
        return tuple(
            self.arc(a, b, "revealed", text("{arc}: $w = {w}$", arc=arc_text(a, b), w=w), True)
            for a, b, w in arcs
            if self.graph.has_edge(a[0], b[0])
        )

    def _clear_bend(self, tail: ProductNode, head: ProductNode) -> float:
        """A bold arc would hide the name of a node that it crosses, so it curves around."""
        if (tail, head) not in self._bends:
            start, end = ((self.nodes[n].x, self.nodes[n].y) for n in (tail, head))
            places = ((mark.x, mark.y) for mark in self.nodes.values())
            bend = bend_around(start, end, places, _NAME_IN_RADII * self.radius)
            # Nor may it leave the picture.
            middle = (start[1] + end[1]) / 2 - bend * (end[0] - start[0]) / math.dist(start, end)
            self._bends[tail, head] = bend if 4 < middle < self.height - 4 else 0
        return self._bends[tail, head]

    def captions(
        self,
        nodes: Mapping[ProductNode, Text],
        arcs: Mapping[tuple[ProductNode, ProductNode], Text] | None = None,
    ) -> tuple[Label, ...]:
        wanted: dict[str | Edge, Text] = {node_id(node): value for node, value in nodes.items()}
        wanted.update((self.arc(*arc, "edge"), value) for arc, value in (arcs or {}).items())
        return self._placer.place(wanted, size=15)

    def picture(
        self,
        title: Text,
        marks: Iterable[Mark],
        backdrop: tuple[Mark, ...],
        latent: tuple[Edge, ...],
    ) -> Picture:
        return Picture("D", title, self.width, self.height, tuple(marks), backdrop, latent=latent)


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


class DiwalkColumn:
    """Diwalks from top to bottom in a narrow picture, with `rows` places that never move."""

    def __init__(self, names: Mapping[Vertex, str], width: float, height: float, rows: int) -> None:
        self.names, self.width, self.height = names, width, height
        self._pitch = min(84, (height - 48) / max(rows - 1, 1))
        self._radius = min(_LARGEST_RADIUS, round(0.32 * self._pitch))

    def _place(self, row: float) -> Place:
        return 86, 24 + row * self._pitch

    def _number(self, name: str, row: float, line: Text, colour: str) -> Label:
        x, y = self._place(row)
        x += self._radius + 10
        size = min(17, 0.42 * self._pitch, (self.width - x) / text_width(line, 1.15))
        return Label(name, x, y, line, round(size, 1), colour, "start")

    @remembered
    def _row(
        self, row: int, before: ProductNode | None, node: ProductNode, d: Fraction, weight: Fraction
    ) -> tuple[Mark, ...]:
        x, y = self._place(row)
        mark = _product_node(node, (x, y), self.names[node[0]], self._radius)
        layer = text("layer {i}", i=node[1])
        marks: tuple[Mark, ...] = (
            replace(mark, id=f"position:{row}"),
            Label(f"in:{row}", x - self._radius - 10, y, layer, 14, "muted", "end"),
            self._number(f"d:{row}", row, text("$d = {d}$", d=d), "ink"),
        )
        if before is None:
            return marks
        ends = f"position:{row - 1}", f"position:{row}"
        tip = text("{arc}: $w′ = {w}$", arc=arc_text(before, node), w=weight)
        return (
            *marks,
            Edge(f"arc:{row}", *ends, "rim", True, 0, _arc_tags(before, node), tip),
            self._number(f"w:{row}", row - 0.5, text("$w′ = {w}$", w=weight), "blue"),
        )

    def picture(self, title: Text, distances: Mapping[ProductNode, Fraction]) -> Picture:
        """A diwalk, given as its nodes in order with their reduced distances. Its end is ringed."""
        marks: list[Mark] = []
        before = None
        for row, (node, d) in enumerate(distances.items()):
            marks += self._row(row, before, node, d, d - distances[before] if before else d)
            before = node
        end = self._place(len(distances) - 1)
        marks.append(Node("token", *end, role="token", radius=self._radius + 4))
        return Picture("diwalk", title, self.width, self.height, tuple(marks))
