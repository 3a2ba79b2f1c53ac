"""Step 5: a potential for D_h by one Dijkstra (Lemma 14, corrected so that w⁰ works too)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from wheelsep.model.stopping import ShouldStop, unless_stopped
from wheelsep.separation.reference.caching import remembered
from wheelsep.separation.reference.dijkstra import DistanceLabel, Search, dijkstra
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.product import Product, ProductNode


@dataclass(frozen=True)
class Potentials:
    """A potential p of D_h: the distance from V×{0,3}. Nodes never reached have none."""

    p: Mapping[ProductNode, Fraction]
    search: Search[ProductNode]

    def reduced(self, tail: ProductNode, head: ProductNode, weight: Fraction) -> Fraction:
        """An arc's reduced weight, w + p(tail) − p(head)."""
        return weight + self.p[tail] - self.p[head]

    @remembered
    def reduced_arcs(self, product: Product, tail: ProductNode) -> Mapping[ProductNode, Fraction]:
        """The reduced weight of each arc out of a node. None is negative."""
        arcs = product.arcs_from(tail).items()
        return {head: self.reduced(tail, head, weight) for head, weight in arcs}


def find_potentials(product: Product, should_stop: ShouldStop | None = None) -> Potentials:
    """A potential for D_h in O(m + n log n) (Lemma 14).

    Relax the arcs that leave V×{0,3} once, then search inside layers {1,2} and {4,5}.

    By Lemma 8(c) no diwalk between two nodes of V×{0,3} is negative, so p = 0 there. The paper
    joins its source to every node instead, which fails under w⁰: arcs 2→3 and 5→0 can be negative.
    """

    def inner_arcs(tail: ProductNode) -> Iterator[tuple[ProductNode, Fraction]]:
        return (arc for arc in product.arcs_from(tail).items() if arc[0][1] not in SPOKE_LAYERS)

    sources = [(v, layer) for layer in SPOKE_LAYERS for v in product.spokes]
    seeds: dict[ProductNode, DistanceLabel[ProductNode]] = {}
    for source in unless_stopped(sources, should_stop):
        for head, weight in inner_arcs(source):
            if head not in seeds or weight < seeds[head].distance:
                seeds[head] = DistanceLabel(weight, 1, source)
    search = dijkstra(seeds, inner_arcs, should_stop=should_stop)
    p = dict.fromkeys(sources, Fraction(0))
    p.update((node, label.distance) for node, label in search.settled.items())
    return Potentials(p, search)
