"""Steps 6 and 7: the shortest (v,0)→(v,3) diwalk, and the wheel that it describes."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from wheelsep.model.instance import Vertex
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wheel import Spoke, Wheel
from wheelsep.separation.reference.dijkstra import DistanceLabel, Search, dijkstra
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.potentials import Potentials
from wheelsep.separation.reference.product import Product, ProductNode


@dataclass(frozen=True)
class DiwalkSearch:
    """One search from (start, 0) to (start, 3), and the diwalk that it found.

    `diwalk` is empty and `weight` None when the search did not reach (start, 3).
    """

    start: Vertex
    search: Search[ProductNode]
    diwalk: tuple[ProductNode, ...]
    weight: Fraction | None


def shortest_diwalk(
    product: Product,
    potentials: Potentials,
    start: Vertex,
    below: Fraction | None = None,
    should_stop: ShouldStop | None = None,
    preferred: Collection[ProductNode] = (),
) -> DiwalkSearch:
    """The shortest (start,0)→(start,3) diwalk, if it weighs less than `below`.

    Dijkstra on reduced weights. p is 0 at both ends, so the distance is the true weight. Of equally
    short diwalks with equally many arcs, one on `preferred` nodes wins, else the shortest spokes.
    """

    def reduced_arcs(tail: ProductNode) -> Iterable[tuple[ProductNode, Fraction]]:
        return potentials.reduced_arcs(product, tail).items()

    def bulk(node: ProductNode) -> int:
        if preferred:
            return node not in preferred
        v, layer = node
        return len(product.spokes[v].walk) - 2 if layer in SPOKE_LAYERS else 0

    target = (start, 3)
    seeds: dict[ProductNode, DistanceLabel[ProductNode]] = {(start, 0): DistanceLabel(Fraction(0))}
    search = dijkstra(seeds, reduced_arcs, target, below, bulk, should_stop)
    if target not in search.settled:
        return DiwalkSearch(start, search, (), None)
    return DiwalkSearch(start, search, search.walk_to(target), search.settled[target].distance)


def wheel_of(product: Product, diwalk: Sequence[ProductNode]) -> Wheel | None:
    """The wheel that a diwalk describes (Lemma 9); None with fewer than three spoke ends."""
    rim = diwalk[:-1]
    spokes = tuple(
        Spoke(position, product.spokes[v].walk)
        for position, (v, layer) in enumerate(rim)
        if layer in SPOKE_LAYERS
    )
    return Wheel(product.hub, tuple(v for v, _ in rim), spokes) if len(spokes) >= 3 else None
