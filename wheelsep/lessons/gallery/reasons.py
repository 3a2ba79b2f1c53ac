"""Why a graph has no point that violates a wheel, in sentences for a student."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import networkx as nx

from wheelsep.model.inequality import Inequality, short_name
from wheelsep.model.instance import Point, Vertex
from wheelsep.polytope.facets import take_census

STOPPED = "The search was stopped before it had a point to show, so there may still be one."
BOUNDED = (
    "This graph is too large to try every corner of CSTAB, and a bounded search found no point "
    "that violates a wheel. That does not prove that there is none."
)
NO_SINGLE_EDGE = "Adding or removing a single edge gives no violated wheel either."
WHAT_TO_DRAW = "Try a cycle of three or five vertices, and join one more vertex to all of them."
_BIPARTITE = (
    "This graph is bipartite, which means that it has no odd cycle. The rim of a wheel has an odd "
    "number of edges, so the graph has no wheel at all."
)
_T_PERFECT = (
    "Every corner of this graph's CSTAB is a stable set, so bounds, edges and odd cycles already "
    "describe the stable sets exactly. No stable set violates a wheel, and hence no point of "
    "CSTAB does."
)
_GAP = "No point of CSTAB violates a wheel here, yet odd cycles leave a gap that no wheel closes."


def why_none(graph: nx.Graph, gaps: Sequence[Point]) -> str:
    """Two sentences, once a complete search has found no violating corner and these `gaps`."""
    if not gaps:
        return _BIPARTITE if nx.is_bipartite(graph) else _T_PERFECT
    smallest_first = sorted(gaps, key=len)
    for x in smallest_first:
        census = take_census(graph, Inequality(dict.fromkeys(x, 1), 0))
        if census and sum(x.values()) > census.largest:
            return (
                f"{_GAP} The point with {_in_words(graph, x)} lies in CSTAB and adds up to "
                f"{sum(x.values())}, but a stable set holds at most {census.largest} of these "
                f"{len(x)} vertices."
            )
    return (
        f"{_GAP} The point with {_in_words(graph, smallest_first[0])} is a corner of CSTAB but no "
        "stable set, so it is no mixture of stable sets either."
    )


def _in_words(graph: nx.Graph, x: Point) -> str:
    """A point that is given by its nonzero values."""
    holders: dict[Fraction, list[Vertex]] = {}
    for v, value in x.items():
        holders.setdefault(value, []).append(v)
    if len(holders) == 1 and len(x) == len(graph):
        return f"{next(iter(holders))} at every vertex"
    parts = [
        f"{value} at {'vertex' if len(at) == 1 else 'vertices'} {', '.join(map(short_name, at))}"
        for value, at in holders.items()
    ]
    return " and ".join(parts + ["0 elsewhere"] * (len(x) < len(graph)))
