"""The recorded trace together with the drawings of G that its stages share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import islice, pairwise

import networkx as nx

from wheelsep.drawing.layout.captions import short_names
from wheelsep.drawing.layout.placing import automatic_layout, complete_positions
from wheelsep.drawing.marks.graphs import GraphDrawing, edge_id
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import HEIGHT, Block, Column, Key, Scene
from wheelsep.drawing.text import Text, text
from wheelsep.lessons.walkthrough.analysis import Analysis, SearchChoice, induced
from wheelsep.lessons.walkthrough.product_view import ProductView
from wheelsep.model.instance import Positions, Vertex
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wheel import Family, Wheel
from wheelsep.separation.reference.cstab import tightest_edge
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.trace import trace_separation

MOST_VERTICES_IN_PRODUCT, MOST_EDGES_IN_PRODUCT = 30, 80
MOST_VERTICES_IN_GRAPH, MOST_EDGES_IN_GRAPH = 150, 500
MOST_VERTICES_WITH_VALUES = 40
MAIN_WIDTH, SIDE_WIDTH = 820, 450
_VERTICES_WITHOUT_DIWALK = 10
_MOST_VERTICES_LAID_OUT = 60
_ENDS_OF_LONG_RIM = 4


def can_draw_whole(graph: nx.Graph) -> bool:
    """Whether a picture of the graph can be read."""
    return len(graph) <= MOST_VERTICES_IN_GRAPH and graph.number_of_edges() <= MOST_EDGES_IN_GRAPH


def draw_graph(
    analysis: Analysis, graph: nx.Graph, positions: Positions, width: float, height: float = HEIGHT
) -> GraphDrawing:
    """A drawing of G or a part of it, whose vertices show their value and give it as a tip."""

    def tip(v: Vertex) -> Text:
        return text("Vertex {v}: $x̄_{v} = {x}$", v=v, x=analysis.x[v])

    return GraphDrawing(graph, positions, width, height, tip, analysis.x)


def graph_title(analysis: Analysis, shown: nx.Graph, symbol: str = "$G$") -> Text:
    """A picture's title, which says so whenever the picture holds only a part of the graph."""
    whole = len(analysis.graph)
    if len(shown) < whole:
        return text(symbol + ", on {part} of the {whole} vertices", part=len(shown), whole=whole)
    if shown.number_of_edges() < analysis.graph.number_of_edges():
        return text(symbol + ", on the wheel's edges only")
    return text(symbol)


def beside(picture: Block, cards: Iterable[Block], legend: Iterable[Key]) -> Scene:
    """One large picture with cards on its right."""
    return Scene((Column(MAIN_WIDTH, (picture,)), Column(SIDE_WIDTH, tuple(cards))), tuple(legend))


@lru_cache(maxsize=8)
def _whole_drawing(analysis: Analysis) -> GraphDrawing:
    """Kept, since it is the same for every hub."""
    return draw_graph(analysis, analysis.graph, analysis.positions, MAIN_WIDTH)


def overview(analysis: Analysis, around: Positions | None = None) -> GraphDrawing:
    """All of G if that can be read, else the placed vertices and those that the check points at."""
    graph, around = analysis.graph, around or {}
    if can_draw_whole(graph):
        return _whole_drawing(analysis)
    witnesses = analysis.outside.vertices if analysis.outside else analysis.odd_cycle or ()
    vertices = {*around, *witnesses, *(tightest_edge(graph, analysis.x) or islice(graph, 1))}
    part = induced(graph, vertices)
    known = around if len(part) > _MOST_VERTICES_LAID_OUT else {}
    return draw_graph(analysis, part, complete_positions(part, known), MAIN_WIDTH)


class Setting:
    """One recorded search, and the part of the graph on which it is shown.

    `shown` is the graph, or if that is large the part around the diwalk. `name` is the template of
    the searched graph's name: G, or G′ for the excerpt of a huge one.
    """

    def __init__(
        self, analysis: Analysis, choice: SearchChoice, should_stop: ShouldStop | None = None
    ) -> None:
        self.analysis, self.x, self.should_stop = analysis, analysis.x, should_stop
        self.family, self.hub, self.start = choice
        cut = analysis.preferred
        wheel = cut.wheel if cut and SearchChoice.leading_to(cut) == choice else None
        self.trace = trace_separation(analysis.graph, analysis.x, *choice, should_stop, wheel)
        self.product = self.trace.product
        graph = analysis.graph
        self.focused = (
            len(graph) > MOST_VERTICES_IN_PRODUCT or graph.number_of_edges() > MOST_EDGES_IN_PRODUCT
        )
        self.shown = self._focus() if self.focused else graph
        self.name = "$G′$" if analysis.excerpt_of else "$G$"
        self.title = graph_title(analysis, self.shown, self.name)

    def _focus(self) -> nx.Graph:
        graph, diwalk = self.analysis.graph, self.trace.found.diwalk
        walks = [tuple(v for v, _ in diwalk)]
        walks += [self.product.spokes[v].walk for v, layer in diwalk if layer in SPOKE_LAYERS]
        vertices = {self.hub, self.start, *(v for walk in walks for v in walk)}
        if not diwalk:
            nearby = (v for _, v in nx.bfs_edges(graph, self.hub))
            vertices.update(islice(nearby, _VERTICES_WITHOUT_DIWALK))
        part = induced(graph, vertices)
        if part.number_of_edges() > MOST_EDGES_IN_PRODUCT:
            used = {edge_id(u, v) for walk in walks for u, v in pairwise(walk)}
            part.remove_edges_from([edge for edge in part.edges if edge_id(*edge) not in used])
        return part

    @cached_property
    def violations(self) -> Mapping[Vertex, Mapping[Family, Fraction]]:
        """The violated hubs. One that a stopped search missed is searched now if it is shown."""
        whole = self.analysis.whole
        if whole.knows(self.family, self.hub):
            return whole.violations
        weights = self.analysis.start_weights(self.family, self.hub, self.should_stop).values()
        threshold = self.product.threshold
        own = (threshold - min((weight for weight, _ in weights), default=threshold)) / 4
        if own <= 0:
            return whole.violations
        found = {**whole.violations.get(self.hub, {}), self.family: own}
        return {**whole.violations, self.hub: found}

    @cached_property
    def positions(self) -> Positions:
        """The places of the shown vertices."""
        wheel = self.trace.wheel
        if not self.focused:
            return self.analysis.positions
        if wheel is None or len(self.shown) <= _MOST_VERTICES_LAID_OUT:
            return automatic_layout(self.shown)
        unfolded = WheelDrawing(wheel, MAIN_WIDTH, HEIGHT)
        return {
            unfolded.vertex_at[name]: (n.x, -n.y) for name, n in reversed(unfolded.nodes.items())
        }

    @cached_property
    def overview(self) -> GraphDrawing:
        """The drawing of G on which the lesson opens."""
        return overview(self.analysis.whole, self.positions)

    @cached_property
    def large(self) -> GraphDrawing:
        """The shown graph as a step's main picture."""
        if self.shown is self.analysis.whole.graph:
            return self.overview
        return self.drawing(MAIN_WIDTH)

    @cached_property
    def side(self) -> GraphDrawing:
        """The shown graph beside a main picture."""
        return self.drawing(SIDE_WIDTH, 380)

    def drawing(self, width: float, height: float = HEIGHT) -> GraphDrawing:
        """The shown graph at this size."""
        return draw_graph(self.analysis, self.shown, self.positions, width, height)

    def names_of(self, vertices: Iterable[Vertex]) -> dict[Vertex, str]:
        """Labels for these vertices, the same as in the picture of G wherever that has them."""
        return short_names(vertices) | self.large.names

    def unfolded(self, wheel: Wheel, width: float, height: float = HEIGHT) -> WheelDrawing:
        """The wheel unfolded, lying the same way round as it does in G."""
        return WheelDrawing(wheel, width, height, self.large.names, self.large.places, self.x)

    @cached_property
    def view(self) -> ProductView:
        """D_h on the shown vertices, or for a very long rim on those around its start."""
        part, positions = self.shown, self.positions
        if len(part) > MOST_VERTICES_IN_PRODUCT:
            rim = [v for v, _ in self.trace.found.diwalk]
            ends = (*rim[: _ENDS_OF_LONG_RIM + 1], *rim[-_ENDS_OF_LONG_RIM:])
            part = induced(part, {self.hub, *ends})
            positions = automatic_layout(part)
        title = graph_title(self.analysis, part, f"$D_h = ${self.name}$·F$")
        small = draw_graph(self.analysis, part, positions, *ProductView.GRAPH_SIZE)
        name = text(("Part of " if len(part) < len(self.analysis.graph) else "") + self.name)
        return ProductView(self.trace, small, positions, name, title)
