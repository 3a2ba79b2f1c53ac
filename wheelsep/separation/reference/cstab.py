"""Step 1: is the point in CSTAB(G)?"""

from __future__ import annotations

from fractions import Fraction

import networkx as nx

from wheelsep.model.errors import CstabKind, CstabViolation
from wheelsep.model.instance import Point, Vertex
from wheelsep.separation.reference.parity import ODD, edge_lengths, parity_search, walk_from


def tightest_edge(graph: nx.Graph, x: Point) -> tuple[Vertex, Vertex] | None:
    """The edge uv with the largest x_u + x_v; None if there is no edge."""
    # Ranks spare a dense graph one sum of long fractions for every edge.
    levels = {value: i for i, value in enumerate(sorted({x[v] for v in graph}))}
    rank = {v: levels[x[v]] for v in graph}
    heaviest = [(u, max(graph[u], key=rank.__getitem__)) for u in graph if graph[u]]
    return max(heaviest, key=lambda edge: x[edge[0]] + x[edge[1]], default=None)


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
    """The most violated bound, else the most violated edge inequality; None in ESTAB(G)."""
    worst = max(graph, key=lambda v: max(-x[v], x[v] - 1), default=None)
    bound = None if worst is None else (worst,)
    return _if_violated("bound", bound, x) or _if_violated("edge", tightest_edge(graph, x), x)


def cstab_violation(graph: nx.Graph, x: Point) -> CstabViolation | None:
    """A violated bound, edge or odd cycle, or None when x lies in CSTAB(G)."""
    return bound_or_edge_violation(graph, x) or odd_cycle_violation(shortest_odd_cycle(graph, x), x)


def odd_cycle_violation(cycle: tuple[Vertex, ...] | None, x: Point) -> CstabViolation | None:
    """This odd cycle's inequality, if x violates it."""
    return _if_violated("odd cycle", cycle, x)


def _if_violated(
    kind: CstabKind, vertices: tuple[Vertex, ...] | None, x: Point
) -> CstabViolation | None:
    found = CstabViolation.of(kind, vertices, x) if vertices else None
    return found if found and found.amount > 0 else None
