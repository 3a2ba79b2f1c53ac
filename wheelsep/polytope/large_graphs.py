"""Violating points of a large graph, lifted from small random t-minors of its blocks."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count, islice

import networkx as nx

from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Family, Wheel
from wheelsep.polytope.blocks import Adjacency, odd_cycle, subgraph
from wheelsep.polytope.effort import Effort
from wheelsep.polytope.minors import random_minor
from wheelsep.polytope.small_graphs import MOST_VERTICES_EXHAUSTED, judged_corners, violated_wheel

_MOST_POINTS_OF_A_MINOR = 3
# If their minors give nothing for a while, blocks up to this size are better searched in full.
_MODERATE_SIZE = 22
_MINORS_FOR_EACH_EXTRA_VERTEX = 10

# A point of a minor, the family, hub and start to separate it with, and whether it is a corner.
_Lead = tuple[Mapping[int, Fraction], Family, Vertex, Vertex, bool]


def points_of_minors(
    graph: Adjacency, blocks: Sequence[Adjacency], effort: Effort
) -> Iterator[tuple[dict[int, Fraction], Wheel, Family, bool]]:
    """Distinct points by their nonzero values, each with a wheel and whether it is a corner.

    This goes on until the effort raises Stopped, unless it gives up without having found any.
    """
    rng, minors_seen, points_seen = random.Random(0), set(), set()
    largest = max(map(len, blocks))
    patience = _MINORS_FOR_EACH_EXTRA_VERTEX * (largest - MOST_VERTICES_EXHAUSTED)
    may_give_up = largest <= _MODERATE_SIZE
    for tries in count():
        if may_give_up and tries == patience:
            return
        minor = random_minor(rng.choice(blocks), rng, effort)
        shape = tuple((v, frozenset(near)) for v, near in minor.graph.items())
        if shape in minors_seen:
            continue
        minors_seen.add(shape)
        leads = _corners if len(shape) <= MOST_VERTICES_EXHAUSTED else _uniform_point
        for values, family, hub, start, is_corner in leads(minor.graph, effort):
            x = minor.lifted(values)
            if (key := frozenset(x.items())) not in points_seen:
                points_seen.add(key)
                support = nx.Graph(subgraph(graph, x, effort))
                if wheel := violated_wheel(support, x, family, hub, [start], effort):
                    may_give_up = False
                    yield x, wheel, family, is_corner


def _corners(minor: Adjacency, effort: Effort) -> Iterator[_Lead]:
    judged = judged_corners(minor, effort)
    useful = ((x, witness) for x, witness in judged if witness and 1 not in x.values())
    for x, (wheel, family) in islice(useful, _MOST_POINTS_OF_A_MINOR):
        yield x, family, wheel.hub, wheel.spoke_ends[0], True


def _uniform_point(minor: Adjacency, effort: Effort) -> Iterator[_Lead]:
    """The largest uniform point, for a minor that would not shrink, such as a large odd wheel."""
    shortest = len(minor)
    for root in minor:
        if shortest > 3:
            shortest = min(shortest, len(odd_cycle(minor, [root], effort)))
    hub = max(minor, key=lambda v: len(minor[v]))
    yield dict.fromkeys(minor, Fraction(shortest // 2, shortest)), "A", hub, min(minor[hub]), False
