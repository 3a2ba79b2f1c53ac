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
from wheelsep.polytope.corners import fractional_corners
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
    """The nonzero values of every fractional corner, each with a violated wheel or None.

    If any wheel is violated, so is one without a vertex at 0 or 1 (docs/kernel.md has the proof).
    So the separator runs on the other vertices alone, and only if none of the wheels that it has
    found before is violated.
    """
    order = _densest_first(graph)
    masks = [sum(1 << i for i, u in enumerate(order) if u in graph[v]) for v in order]
    pool: list[tuple[int, tuple[int, ...], Witness]] = []
    unviolated = set()
    for corner in fractional_corners(masks, effort):
        effort.spend(40 + len(pool) // 4)
        scale, *numerators = corner
        x = {v: _fraction(a, scale) for v, a in zip(order, numerators, strict=True) if a}
        whole = sum(1 << i for i, a in enumerate(numerators) if a in (0, scale))
        violated = (
            witness
            for members, row, witness in reversed(pool)
            if not members & whole and sum(map(mul, row, corner)) > 0
        )
        witness = next(violated, None)
        if not witness:
            fractional = {v: value for v, value in x.items() if value < 1}
            if (key := frozenset(fractional.items())) not in unviolated:
                witness = _separated(graph, fractional, effort)
            if witness:
                cut = witness[0].inequality(witness[1])
                row = [cut.coefficients.get(v, 0) for v in order]
                members = sum(1 << i for i, a in enumerate(row) if a)
                pool.append((members, (-cut.rhs, *row), witness))
            else:
                unviolated.add(key)
        yield x, witness


def violated_wheel(
    graph: nx.Graph,
    x: Mapping[Any, Fraction],
    family: Family,
    hub: Vertex,
    starts: Iterable[Vertex],
    effort: Effort,
) -> Wheel | None:
    """A violated wheel of this family and hub, from the first of the starts that has one."""
    steps, should_stop = _STEPS_IN_FRACTIONS * graph.number_of_edges(), effort.should_stop
    # Spokes may be as long as the graph is large, and each is written out.
    effort.spend(2 * steps + len(graph) ** 2 // 8)
    product = build_product(graph, x, family, hub, should_stop)
    potentials = find_potentials(product, should_stop)
    for start in (v for v in starts if v in product.spokes):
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
