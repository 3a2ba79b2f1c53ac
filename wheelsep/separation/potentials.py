"""Step 5: a potential for D_h by one Dijkstra (Lemma 14, corrected so that w⁰ works too)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from wheelsep.separation.dijkstra import Label, Search, dijkstra
from wheelsep.separation.gadget import SPOKE_LAYERS
from wheelsep.separation.product import Node, Product


@dataclass(frozen=True)
class Potentials:
    """p is the distance from V×{0,3}. Nodes that are never reached have none."""

    p: Mapping[Node, Fraction]
    search: Search[Node]
    _arcs: dict[Node, list[tuple[Node, Fraction]]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def reduced(self, tail: Node, head: Node, weight: Fraction) -> Fraction:
        return weight + self.p[tail] - self.p[head]

    def reduced_arcs(self, product: Product, tail: Node) -> list[tuple[Node, Fraction]]:
        """Of the product that these potentials are for. The searches of all starts share them."""
        if tail not in self._arcs:
            arcs = product.arcs_from(tail).items()
            self._arcs[tail] = [(head, self.reduced(tail, head, weight)) for head, weight in arcs]
        return self._arcs[tail]


def find_potentials(product: Product) -> Potentials:
    """Relax the arcs that leave V×{0,3} once, then search inside layers {1,2} and {4,5}.

    By Lemma 8(c) no diwalk between two nodes of V×{0,3} is negative, so p = 0 there. The paper
    joins its source to every node instead, which fails under w⁰: arcs 2→3 and 5→0 can be negative.
    """

    def inner_arcs(tail: Node) -> Iterator[tuple[Node, Fraction]]:
        return (arc for arc in product.arcs_from(tail).items() if arc[0][1] not in SPOKE_LAYERS)

    sources = [(v, layer) for layer in SPOKE_LAYERS for v in product.spokes]
    seeds: dict[Node, Label[Node]] = {}
    for source in sources:
        for head, weight in inner_arcs(source):
            if head not in seeds or weight < seeds[head].distance:
                seeds[head] = Label(weight, 1, source)
    search = dijkstra(seeds, inner_arcs)
    p = dict.fromkeys(sources, Fraction(0))
    p.update((node, label.distance) for node, label in search.settled.items())
    return Potentials(p, search)
