"""Steps 2 to 7 for one hub, with all that they compute kept. The lessons replay this."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

import networkx as nx

from wheelsep.model.instance import Point, Vertex
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wheel import Family, Wheel
from wheelsep.separation.reference.homomorphism import trace_phi
from wheelsep.separation.reference.potentials import Potentials, find_potentials
from wheelsep.separation.reference.product import Product, ProductNode, build_product
from wheelsep.separation.reference.search import DiwalkSearch, shortest_diwalk, wheel_of


@dataclass(frozen=True)
class Trace:
    """Everything computed for one family, hub and start vertex."""

    product: Product
    potentials: Potentials
    found: DiwalkSearch
    wheel: Wheel | None

    @property
    def violation(self) -> Fraction | None:
        """(threshold − weight)/4, positive for a violated wheel; None without a diwalk."""
        weight = self.found.weight
        return None if weight is None else (self.product.threshold - weight) / 4


def trace_separation(
    graph: nx.Graph,
    x: Point,
    family: Family,
    hub: Vertex,
    start: Vertex,
    should_stop: ShouldStop | None = None,
    preferred: Wheel | None = None,
) -> Trace:
    """The record of one search, for a point of CSTAB(G). Raises Stopped when told to stop.

    Ties go to the `preferred` wheel, which must be plain and begin with a spoke end at `start`.
    """
    product = build_product(graph, x, family, hub, should_stop)
    nodes: set[ProductNode] = set()
    if preferred:
        product = _with_spokes_of(preferred, product)
        nodes = {*trace_phi(preferred).diwalk}
    potentials = find_potentials(product, should_stop)
    found = shortest_diwalk(product, potentials, start, None, should_stop, nodes)
    return Trace(product, potentials, found, wheel_of(product, found.diwalk))


def _with_spokes_of(wheel: Wheel, product: Product) -> Product:
    """The product with those of the wheel's spokes that are among the cheapest."""
    spokes = dict(product.spokes)
    for spoke in wheel.spokes:
        if (cheapest := spokes[spoke.walk[-1]]).cost == spoke.cost(product.x):
            spokes[spoke.walk[-1]] = replace(cheapest, walk=spoke.walk)
    return replace(product, spokes=spokes)


def start_weights(
    graph: nx.Graph, x: Point, family: Family, hub: Vertex
) -> dict[Vertex, tuple[Fraction, int]]:
    """Weight and number of arcs of the shortest (v,0)→(v,3) diwalk, for each v that has one."""
    product = build_product(graph, x, family, hub)
    potentials = find_potentials(product)
    searches = (shortest_diwalk(product, potentials, v) for v in product.spokes)
    return {s.start: (s.weight, len(s.diwalk) - 1) for s in searches if s.weight is not None}


def tidiest_start(
    graph: nx.Graph, x: Point, family: Family, hub: Vertex, starts: Iterable[Vertex]
) -> Vertex:
    """Of starts that have a diwalk, the first whose wheel has the fewest positions."""
    product = build_product(graph, x, family, hub)
    potentials = find_potentials(product)

    def positions(start: Vertex) -> int:
        label = shortest_diwalk(product, potentials, start).search.settled[start, 3]
        return label.arcs + label.bulk

    return min(starts, key=positions)
