"""The picture of stages 4 to 6: D_h between a narrow column of pictures and one of cards."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from wheelsep.drawing.marks.graphs import GraphDrawing
from wheelsep.drawing.marks.products import (
    LAYER_LEGEND,
    Arc,
    GadgetDrawing,
    ProductDrawing,
    arc_text,
    node_text,
    unrolled_diwalk,
)
from wheelsep.drawing.scene import HEIGHT, Block, Column, Edge, Key, Mark, Picture, Scene
from wheelsep.drawing.text import Text, text
from wheelsep.lessons.walkthrough.formulas import reduced_formula, weight_formula
from wheelsep.model.instance import Positions, Vertex
from wheelsep.separation.reference.caching import remembered
from wheelsep.separation.reference.gadget import LAYERS, SPOKE_LAYERS
from wheelsep.separation.reference.product import ProductNode
from wheelsep.separation.reference.trace import Trace

NEGATIVE_KEY = Key("edge", "negative", text("negative arc"))
NEGATIVE_BAND_KEY = Key("region", "negative-band", text("has negative arcs"))
DIWALK_LEGEND = (*LAYER_LEGEND, Key("edge", "rim", text("arc of the diwalk")))
_FACTORS_WIDTH, _PRODUCT_WIDTH, _ASIDE_WIDTH = 200, 770, 300
_MOST_ARCS_DRAWN = 12


def unrolled_scene(
    names_of: Callable[[Iterable[Vertex]], Mapping[Vertex, str]],
    title: Text,
    diwalk: Sequence[ProductNode],
    weights: Sequence[Text],
    cards: Iterable[Block],
    values: Sequence[Text] = (),
    width: float = _FACTORS_WIDTH + _PRODUCT_WIDTH,
) -> Scene:
    """A diwalk from left to right beside cards, with `values` at its nodes."""
    names = names_of(v for v, _ in diwalk)
    marks = unrolled_diwalk(diwalk, weights, names, width, HEIGHT, values)
    picture = Picture("unrolled", title, width, HEIGHT, marks)
    aside = _FACTORS_WIDTH + _PRODUCT_WIDTH + _ASIDE_WIDTH - width
    return Scene((Column(width, (picture,)), Column(aside, tuple(cards))), DIWALK_LEGEND)


class ProductView:
    """D_h on the vertices that `small` draws. `weights` holds the arcs that are in the picture."""

    GRAPH_SIZE = (_FACTORS_WIDTH, 210)

    def __init__(
        self, trace: Trace, small: GraphDrawing, positions: Positions, name: Text, title: Text
    ) -> None:
        self.product, self.potentials = trace.product, trace.potentials
        self.small, self.graph, self._name, self._title = small, small.graph, name, title
        self.gadget = GadgetDrawing(_FACTORS_WIDTH, 170)
        self.layers = ProductDrawing(self.graph, positions, _PRODUCT_WIDTH, HEIGHT)
        self.weights: Mapping[Arc, Fraction] = {
            ((u, layer), head): weight
            for layer in LAYERS
            for u, neighbours in self.graph.adjacency()
            for head, weight in self.product.arcs_from((u, layer)).items()
            if head[0] in neighbours
        }

    def abbreviated(self, node: ProductNode) -> ProductNode:
        """A node under the name that it has in the picture, for a narrow table."""
        return self.layers.names.get(node[0], node[0]), node[1]

    def reduced(self, arc: Arc) -> Fraction:
        """The reduced weight of an arc out of a node that has a potential."""
        return self.potentials.reduced_arcs(self.product, arc[0])[arc[1]]

    @remembered
    def _weight_line(self, tail: ProductNode, head: ProductNode) -> Text:
        return text(":  {w}", w=weight_formula(self.product, tail, head))

    @remembered
    def _reduced_line(self, tail: ProductNode, head: ProductNode) -> Text:
        line = reduced_formula(self.potentials, tail, head, self.product.weight(tail, head))
        return text("\n{line}", line=line)

    @remembered
    def _tip(self, arc: Arc, reduced: bool) -> Text:
        (u, i), (v, j) = arc
        if not reduced:
            # The weight depends only on which of the two ends are spoke ends.
            kind = (u, int(i not in SPOKE_LAYERS)), (v, int(j not in SPOKE_LAYERS))
            return Text(arc_text(*arc) + self._weight_line(*kind))
        if arc[0] not in self.potentials.p:
            return self._tip(arc, False)
        # Layers 3, 4 and 5 repeat 0, 1 and 2.
        return Text(self._tip(arc, False) + self._reduced_line((u, i % 3), (v, j % 3)))

    @remembered
    def _mark(self, arc: Arc, role: str, reduced: bool) -> Edge:
        return self.layers.arc(*arc, role, self._tip(arc, reduced))

    def arcs(self, arcs: Iterable[Arc], role: str, reduced: bool = False) -> list[Edge]:
        """Those of the arcs that are in the picture, each with its formula to point at."""
        return [self._mark(arc, role, reduced) for arc in arcs if arc in self.weights]

    def some_arcs(
        self, arcs: Sequence[Arc], role: str, meaning: str, reduced: bool = False
    ) -> tuple[list[Edge], Key]:
        """As many of the arcs as can be told apart, and a key that says if some are left out."""
        arcs = [arc for arc in arcs if arc in self.weights]
        drawn = arcs if len(arcs) <= _MOST_ARCS_DRAWN else arcs[: _MOST_ARCS_DRAWN // 2]
        part = f" ({len(drawn)} of {len(arcs):,} drawn)" if len(drawn) < len(arcs) else ""
        return self.arcs(drawn, role, reduced), Key("edge", role, text(meaning + part))

    @remembered
    def in_search(self, role: str) -> Mapping[ProductNode, Mark]:
        """The nodes that take part, in a look that says how far a search has got.

        A click on one of layer 0 starts the search there.
        """

        def mark(node: ProductNode) -> Mark:
            if node[1] != 0:
                return self.layers.node(node, role)
            tip = text("{node} starts a rim at {v}", node=node_text(node), v=node[0])
            return self.layers.node(node, role, tip, f"start:{node[0]}")

        return {node: mark(node) for node in filter(self.product.usable, self.layers.nodes)}

    @cached_property
    def backdrop(self) -> tuple[Mark, ...]:
        nodes = (
            mark if self.product.usable(node) else self.layers.node(node, "absent")
            for node, mark in self.layers.nodes.items()
        )
        return (*self.layers.layers, *nodes)

    @remembered
    def _latent(self, reduced: bool) -> tuple[Edge, ...]:
        def role(arc: Arc) -> str:
            return "negative" if not reduced and self.weights[arc].numerator < 0 else "revealed"

        return tuple(
            self.layers.arc(*arc, role(arc), self._tip(arc, reduced), latent=True)
            for arc in self.weights
        )

    def factors(
        self, in_graph: Iterable[Mark] = (), in_gadget: Iterable[Mark] = ()
    ) -> tuple[Picture, ...]:
        """G over F."""
        hub = self.small.node(self.product.hub, "hub")
        return self.small.picture(self._name, (hub, *in_graph)), self.gadget.picture(in_gadget)

    def scene(
        self,
        marks: Iterable[Mark],
        cards: Iterable[Block],
        legend: Iterable[Key],
        left: tuple[Picture, ...] = (),
        reduced: bool = False,
        pointable: bool = True,
    ) -> Scene:
        """D_h between cards and the pictures on its `left`, which are G and F unless given.

        If it is `pointable`, pointing calls up arcs with their raw or `reduced` weights.
        """
        latent = self._latent(reduced) if pointable else ()
        columns = (
            Column(_FACTORS_WIDTH, left or self.factors()),
            Column(
                _PRODUCT_WIDTH, (self.layers.picture(self._title, marks, self.backdrop, latent),)
            ),
            Column(_ASIDE_WIDTH, tuple(cards), at_top=True),
        )
        return Scene(columns, tuple(legend))

    def factors_of(self, arc: Arc) -> tuple[Picture, ...]:
        """G over F, with the edge and the arc whose product is this arc."""
        (u, i), (v, j) = arc
        edge = self.small.edge(u, v, "active", arrow=True)
        return self.factors([edge], [self.gadget.arc(i, j, "active")])
