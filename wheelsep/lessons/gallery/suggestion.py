"""An edge whose addition or removal gives a graph a point that violates a wheel."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import networkx as nx

from wheelsep.lessons.gallery.teaching import teaching_version
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.stopping import ShouldStop, Stopped, unless_stopped
from wheelsep.polytope.point_search import BOUNDED_STEPS, PointSearch
from wheelsep.polytope.small_graphs import MOST_VERTICES_EXHAUSTED

_STEPS_FOR_A_PAIR = BOUNDED_STEPS // 20
_MOST_RANDOM_PAIRS = 1_000


@dataclass(frozen=True)
class EdgeSuggestion:
    """An edge to add or to remove, and a point to teach from in the changed graph."""

    u: Vertex
    v: Vertex
    is_added: bool
    x: Point


def suggest_edge(graph: nx.Graph, should_stop: ShouldStop) -> tuple[EdgeSuggestion | None, bool]:
    """Such an edge or None, and whether it is proven that there is none."""
    if nx.is_bipartite(graph):
        # An end of the new edge would meet every odd cycle, and such a graph is t-perfect.
        return None, True
    is_small = len(graph) <= MOST_VERTICES_EXHAUSTED
    changed, steps, is_proof = nx.Graph(graph), 0, is_small
    try:
        for u, v in unless_stopped((_all_pairs if is_small else _some_pairs)(graph), should_stop):
            _toggle(changed, u, v)
            search = PointSearch(changed, should_stop, _STEPS_FOR_A_PAIR)
            if corner := next(iter(search), None):
                x = teaching_version(changed, corner, should_stop)
                return EdgeSuggestion(u, v, changed.has_edge(u, v), x), False
            _toggle(changed, u, v)
            steps, is_proof = steps + search.effort.steps, is_proof and search.complete
            if not is_small and steps > BOUNDED_STEPS:
                break
    except Stopped:
        return None, False
    return None, is_proof


def _toggle(graph: nx.Graph, u: Vertex, v: Vertex) -> None:
    (graph.remove_edge if graph.has_edge(u, v) else graph.add_edge)(u, v)


def _all_pairs(graph: nx.Graph) -> list[tuple[Vertex, Vertex]]:
    """New edges first, and of those the ones that close the most triangles."""

    def rank(pair: tuple[Vertex, Vertex]) -> tuple[bool, int]:
        return graph.has_edge(*pair), -len(set(graph[pair[0]]) & set(graph[pair[1]]))

    return sorted(combinations(graph, 2), key=rank)


def _some_pairs(graph: nx.Graph) -> Iterator[tuple[Vertex, Vertex]]:
    """The ends of short random walks, and pairs from anywhere in the graph."""
    rng, vertices, seen = random.Random(0), [v for v in graph if graph[v]], set()
    for _ in range(_MOST_RANDOM_PAIRS):
        u = v = rng.choice(vertices)
        for _ in range(rng.randint(0, 4)):
            v = rng.choice(list(graph[v]))
        if u == v:
            v = rng.choice(vertices)
        if u != v and (pair := frozenset((u, v))) not in seen:
            seen.add(pair)
            yield u, v
