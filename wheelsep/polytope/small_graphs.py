"""Each fractional corner of a small graph's CSTAB, with a wheel that it violates if it has one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from operator import mul
from typing import Any

import networkx as nx

from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import FAMILIES, Family, Wheel
from wheelsep.polytope.blocks import Adjacency
from wheelsep.polytope.corners import Scaled, fractional_corners
from wheelsep.polytope.effort import Effort
from wheelsep.separation.reference.potentials import find_potentials
from wheelsep.separation.reference.product import build_product
from wheelsep.separation.reference.search import shortest_diwalk, wheel_of

Witness = tuple[Wheel, Family]

MOST_VERTICES_EXHAUSTED = 12
# What one search in fractions costs for each vertex and edge.
_STEPS_IN_FRACTIONS = 200
_fraction = lru_cache(1024)(Fraction)


def judged_corners(
    graph: Adjacency, effort: Effort
) -> Iterator[tuple[dict[int, Fraction], Witness | None]]:
    """The nonzero values of every fractional corner, each with a violated wheel or None."""
    order = _densest_first(graph)
    masks = [sum(1 << i for i, u in enumerate(order) if u in graph[v]) for v in order]
    judge, postponed = _Judge(graph, order, effort), []
    for corner in fractional_corners(masks, effort):
        x = {v: _fraction(a, corner[0]) for v, a in zip(order, corner[1:], strict=True) if a}
        witness = judge.known_wheel(corner)
        if not witness and any(gap.items() <= x.items() for gap in judge.unviolated):
            # It probably violates nothing either, and a higher corner may prove that for it.
            postponed.append((corner, x))
        else:
            yield x, witness or judge.new_wheel(x)
    for corner, x in sorted(postponed, key=lambda entry: -sum(_fractional(entry[1]).values())):
        yield x, judge.known_wheel(corner) or judge.new_wheel(x)


class _Judge:
    """Separation that remembers its answers, since a few wheels cut off most corners."""

    def __init__(self, graph: Adjacency, order: list[int], effort: Effort) -> None:
        self._graph, self._order, self._effort = graph, order, effort
        # Each wheel with its vertices as a mask, and its inequality as a row to multiply with.
        self._pool: list[tuple[int, tuple[int, ...], Witness]] = []
        self.unviolated: list[dict[int, Fraction]] = []

    def known_wheel(self, corner: Scaled) -> Witness | None:
        """A wheel found before that this corner violates too."""
        self._effort.spend(40 + len(self._pool) // 4)
        zeros = sum(1 << i for i, a in enumerate(corner[1:]) if not a)
        for members, row, witness in reversed(self._pool):
            if not members & zeros and sum(map(mul, row, corner)) > 0:
                return witness
        return None

    def new_wheel(self, point: Mapping[int, Fraction]) -> Witness | None:
        """A violated wheel, or None as a proof that there is none."""
        x = _fractional(point)
        # No coefficient is negative, so lowering a point raises no violation.
        if any(all(x[v] <= higher.get(v, 0) for v in x) for higher in self.unviolated):
            return None
        if witness := _separated(self._graph, x, self._effort):
            inequality = witness[0].inequality(witness[1])
            row = [inequality.coefficients.get(v, 0) for v in self._order]
            members = sum(1 << i for i, a in enumerate(row) if a)
            self._pool.append((members, (-inequality.rhs, *row), witness))
        else:
            self.unviolated.append(x)
        return witness


def _fractional(x: Mapping[int, Fraction]) -> dict[int, Fraction]:
    """Without the ones. A most violated wheel has no vertex at 0 or 1, as docs/kernel.md proves."""
    return {v: value for v, value in x.items() if value != 1}


def violated_wheel(
    graph: nx.Graph,
    x: Mapping[Any, Fraction],
    family: Family,
    hub: Vertex,
    starts: Iterable[Vertex],
    effort: Effort,
) -> Wheel | None:
    """A violated wheel of this family and hub, from the first start with a cheap spoke on one."""
    steps, should_stop = _STEPS_IN_FRACTIONS * graph.number_of_edges(), effort.should_stop
    # Spokes may be as long as the graph is large, and each is written out.
    effort.spend(2 * steps + len(graph) ** 2 // 8)
    product = build_product(graph, x, family, hub, should_stop)
    # The rim has length 1 or more, so a violated wheel has a spoke that costs less than x_h.
    cheap = [v for v in starts if v in product.spokes and product.spokes[v].cost < x[hub]]
    if not cheap:
        return None
    potentials = find_potentials(product, should_stop)
    for start in cheap:
        found = shortest_diwalk(product, potentials, start, product.threshold, should_stop)
        if found.diwalk:
            return wheel_of(product, found.diwalk)
        effort.spend(steps)
    return None


def _separated(graph: Adjacency, x: Mapping[int, Fraction], effort: Effort) -> Witness | None:
    support = nx.Graph({v: graph[v].intersection(x) for v in x})
    # Hubs and spoke ends tend to have many neighbours.
    order = sorted(x, key=lambda v: -len(support[v]))
    for family in FAMILIES:
        for hub in order:
            starts = sorted(order, key=lambda v: v not in support[hub])
            if wheel := violated_wheel(support, x, family, hub, starts, effort):
                return wheel, family
    return None


def _densest_first(graph: Adjacency) -> list[int]:
    """An order in which each vertex has many earlier neighbours, so that wheels close early."""
    order: list[int] = []
    while rest := [v for v in graph if v not in order]:
        order.append(max(rest, key=lambda v: (len(graph[v].intersection(order)), len(graph[v]))))
    return order
