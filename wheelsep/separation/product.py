"""Step 4: the weighted product D_h = G·F."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

import networkx as nx

from wheelsep.model.instance import Point, Vertex
from wheelsep.model.wheel import Family, threshold
from wheelsep.separation.gadget import ARCS, LAYERS, SPOKE_LAYERS, Gadget
from wheelsep.separation.parity import EdgeLengths, edge_lengths
from wheelsep.separation.spokes import SpokeWalk, shortest_spokes

Node = tuple[Vertex, int]


@dataclass(frozen=True)
class Product:
    """D_h for one family and hub. Arcs of infinite weight, at spokeless vertices, are left out."""

    c: EdgeLengths
    x: Point
    family: Family
    hub: Vertex
    spokes: Mapping[Vertex, SpokeWalk]
    gadget: Gadget = ARCS
    _weights: dict[tuple[Vertex, Vertex, bool, bool], Fraction] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )
    _arcs: dict[Node, dict[Node, Fraction]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    @property
    def threshold(self) -> Fraction:
        return threshold(self.family, self.x[self.hub])

    def usable(self, node: Node) -> bool:
        v, layer = node
        return layer not in SPOKE_LAYERS or v in self.spokes

    def nodes(self) -> Iterator[Node]:
        return ((v, i) for i in LAYERS for v in self.c if self.usable((v, i)))

    def weight(self, tail: Node, head: Node) -> Fraction:
        """2c(uv), plus s_u − 2x_h on leaving a spoke end, plus s_v on entering one."""
        (u, i), (v, j) = tail, head
        leaving, entering = i in SPOKE_LAYERS, j in SPOKE_LAYERS
        # Exact sums are slow, and the ten arcs over an edge have only four different weights.
        if (weight := self._weights.get((u, v, leaving, entering))) is None:
            weight = 2 * self.c[u][v]
            if leaving:
                weight += self.spokes[u].cost - 2 * self.x[self.hub]
            if entering:
                weight += self.spokes[v].cost
            self._weights[u, v, leaving, entering] = weight
        return weight

    def arcs_from(self, tail: Node) -> Mapping[Node, Fraction]:
        """The weight of each arc out of a node, computed when first asked for."""
        if tail not in self._arcs:
            u, layer = tail
            heads = [(v, j) for i, j in self.gadget if i == layer for v in self.c[u]]
            self._arcs[tail] = {
                head: self.weight(tail, head)
                for head in heads
                if self.usable(tail) and self.usable(head)
            }
        return self._arcs[tail]

    def arcs(self) -> Iterator[tuple[Node, Node, Fraction]]:
        return ((a, b, w) for a in self.nodes() for b, w in self.arcs_from(a).items())

    def diwalk_weight(self, diwalk: Sequence[Node]) -> Fraction:
        return sum((self.arcs_from(a)[b] for a, b in pairwise(diwalk)), Fraction(0))


def build_product(graph: nx.Graph, x: Point, family: Family, hub: Vertex) -> Product:
    """x must satisfy the edge inequalities, so that no edge length is negative."""
    c = edge_lengths(graph, x)
    return Product(c, x, family, hub, shortest_spokes(c, x, family, hub))
