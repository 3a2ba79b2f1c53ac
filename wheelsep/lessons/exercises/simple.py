"""Every simple wheel of a small graph. The levels are told apart by what these can achieve."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

import networkx as nx

from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Spoke, Wheel

Walk = tuple[Vertex, ...]


def simple_wheels(graph: nx.Graph, hubs: Collection[Vertex]) -> Iterator[Wheel]:
    """Those with these hubs, plain or not, each once. Exponential: for a dozen vertices."""
    neighbours = {v: tuple(graph[v]) for v in graph}
    for rim in map(tuple, nx.simple_cycles(graph)):
        if len(rim) % 2 == 0:
            continue
        for hub in hubs:
            if hub not in rim and len(neighbours[hub]) >= 3:
                paths = _paths_to_rim(neighbours, rim, (hub,))
                spokes = [Spoke(rim.index(path[-1]), path) for path in paths]
                spokes.sort(key=lambda spoke: spoke.position)
                yield from (Wheel(hub, rim, chosen) for chosen in _spoke_sets(spokes, ()))


def _paths_to_rim(neighbours: dict[Vertex, Walk], rim: Walk, path: Walk) -> Iterator[Walk]:
    for v in neighbours[path[-1]]:
        if v in rim:
            yield (*path, v)
        elif v not in path:
            yield from _paths_to_rim(neighbours, rim, (*path, v))


def _spoke_sets(later: Sequence[Spoke], chosen: tuple[Spoke, ...]) -> Iterator[tuple[Spoke, ...]]:
    """On an odd rim with an odd number of spokes, the last face is odd when all others are."""
    if len(chosen) >= 3 and len(chosen) % 2:
        yield chosen
    for index, spoke in enumerate(later):
        if not chosen or _odd_face_between(chosen[-1], spoke):
            taken = set(spoke.walk[1:])
            apart = [other for other in later[index + 1 :] if taken.isdisjoint(other.walk)]
            yield from _spoke_sets(apart, (*chosen, spoke))


def _odd_face_between(first: Spoke, second: Spoke) -> bool:
    return (len(first.walk) + second.position - first.position + len(second.walk)) % 2 == 1
