"""Step 1: is the point in CSTAB(G)?"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

import networkx as nx

from wheelsep.model.errors import CstabViolation
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Point, Vertex
from wheelsep.separation.parity import ODD, edge_lengths, parity_search, walk_from

OddCycleFinder = Callable[[nx.Graph, Point], tuple[Vertex, ...] | None]


def odd_cycle_inequality(cycle: Sequence[Vertex]) -> Inequality:
    return Inequality(dict.fromkeys(cycle, 1), len(cycle) // 2)


def tightest_edge(graph: nx.Graph, x: Point) -> tuple[Vertex, Vertex] | None:
    edge: tuple[Vertex, Vertex] | None
    edge = max(graph.edges(), key=lambda edge: x[edge[0]] + x[edge[1]], default=None)
    return edge


def shortest_odd_cycle(graph: nx.Graph, x: Point) -> tuple[Vertex, ...] | None:
    """The odd cycle of least c-length, then fewest edges; None in a bipartite graph.

    x must satisfy the edge inequalities. A closed walk that repeats a vertex holds an odd cycle
    that is no longer and has fewer edges, so the winner is simple.
    """
    c = edge_lengths(graph, x)
    best: tuple[Fraction, int, int] | None = None
    cycle = None
    for v in graph:
        search = parity_search(c, v, target=(v, ODD))
        label = search.settled.get((v, ODD))
        if label and (best is None or label.rank < best):
            best, cycle = label.rank, walk_from(v, search, (v, ODD))[:-1]
    return cycle


def bound_or_edge_violation(graph: nx.Graph, x: Point) -> CstabViolation | None:
    """The most violated bound, else the most violated edge inequality."""
    if not graph:
        return None
    v = max(graph, key=lambda v: max(-x[v], x[v] - 1))
    if not 0 <= x[v] <= 1:
        bound = Inequality({v: -1}, 0) if x[v] < 0 else Inequality({v: 1}, 1)
        return CstabViolation("bound", (v,), bound, bound.violation(x))
    if edge := tightest_edge(graph, x):
        inequality = Inequality(dict.fromkeys(edge, 1), 1)
        if (amount := inequality.violation(x)) > 0:
            return CstabViolation("edge", edge, inequality, amount)
    return None


def odd_cycle_violation(cycle: tuple[Vertex, ...] | None, x: Point) -> CstabViolation | None:
    if cycle is None:
        return None
    inequality = odd_cycle_inequality(cycle)
    amount = inequality.violation(x)
    return CstabViolation("odd cycle", cycle, inequality, amount) if amount > 0 else None


def cstab_violation(
    graph: nx.Graph, x: Point, find_cycle: OddCycleFinder = shortest_odd_cycle
) -> CstabViolation | None:
    """A violated bound, edge or odd cycle, or None when x lies in CSTAB(G)."""
    return bound_or_edge_violation(graph, x) or odd_cycle_violation(find_cycle(graph, x), x)
