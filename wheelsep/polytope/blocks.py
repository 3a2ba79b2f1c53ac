"""The blocks of a graph in which CSTAB may be larger than STAB.

A graph is t-perfect if the two are equal, and then no wheel is ever violated. It is t-perfect if
all its blocks are, and a block is if it has no K4 minor or if one vertex meets all its odd cycles.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from wheelsep.polytope.effort import Effort

Adjacency = dict[int, set[int]]

_MOST_VERTICES_TRIED = 12


def doubtful_blocks(graph: Adjacency, effort: Effort) -> Iterator[Adjacency]:
    """The blocks that neither rule proves t-perfect, each as a new graph."""
    for members in _blocks(graph, effort):
        if len(members) >= 4:
            block = subgraph(graph, members, effort)
            if not _is_series_parallel(block, effort) and not _is_almost_bipartite(block, effort):
                yield block


def subgraph(graph: Adjacency, members: Iterable[int], effort: Effort) -> Adjacency:
    """A copy of the subgraph that these vertices induce."""
    chosen, part = set(members), {}
    for v in sorted(chosen):
        part[v] = graph[v] & chosen
        effort.spend(2 + len(part[v]) // 4)
    return part


def breadth_first(graph: Adjacency, root: int, effort: Effort) -> Iterator[int]:
    """The vertices of the root's component, nearest first."""
    queue, seen = [root], {root}
    for v in queue:
        yield v
        effort.spend(4 + len(graph[v]) // 4)
        queue += graph[v] - seen
        seen |= graph[v]


def odd_cycle(
    graph: Adjacency, roots: Iterable[int], effort: Effort, without: int | None = None
) -> set[int]:
    """An odd cycle in the roots' components, as a set; empty if there is none.

    It is no longer than any odd cycle through the first root. One vertex can be left out.
    """
    parent: dict[int, int] = {}
    depth: dict[int, int] = {}
    for root in roots:
        if root in depth or root == without:
            continue
        queue, depth[root] = [root], 0
        for v in queue:
            effort.spend(2 + len(graph[v]))
            for u in graph[v]:
                if u not in depth and u != without:
                    parent[u], depth[u] = v, depth[v] + 1
                    queue.append(u)
                elif depth.get(u) == depth[v]:
                    cycle = {u, v}
                    while u != v:
                        u, v = parent[u], parent[v]
                        cycle |= {u, v}
                    return cycle
    return set()


def _blocks(graph: Adjacency, effort: Effort) -> Iterator[list[int]]:
    """The vertices of each block, by depth-first search. That of networkx cannot be stopped."""
    number: dict[int, int] = {}
    for root in graph:
        if root in number:
            continue
        number[root] = len(number)
        low, waiting, path = {root: number[root]}, [root], [(root, iter(graph[root]), 0)]
        while path:
            v, neighbours, place = path[-1]
            effort.spend(2 + len(graph[v]) // 8)
            for u in neighbours:
                if u not in number:
                    low[u] = number[u] = len(number)
                    path.append((u, iter(graph[u]), len(waiting)))
                    waiting.append(u)
                    break
                if number[u] < low[v]:
                    low[v] = number[u]
            else:
                path.pop()
                if path:
                    above = path[-1][0]
                    low[above] = min(low[above], low[v])
                    if low[v] >= number[above]:
                        yield [above, *waiting[place:]]
                        del waiting[place:]


def _is_series_parallel(block: Adjacency, effort: Effort) -> bool:
    """Whether nothing is left when vertices of degree 2 or less keep being bypassed."""
    rest = subgraph(block, block, effort)
    queue = list(rest)
    for v in queue:
        effort.spend(2)
        if v in rest and len(rest[v]) <= 2:
            ends = rest.pop(v)
            for u in ends:
                rest[u].remove(v)
                rest[u] |= ends - {u}
            queue += ends
    return not rest


def _is_almost_bipartite(block: Adjacency, effort: Effort) -> bool:
    """Whether a vertex that meets all odd cycles is found within a few tries."""
    candidates = odd_cycle(block, block, effort)
    if not candidates:
        return True
    for _ in range(_MOST_VERTICES_TRIED):
        other = odd_cycle(block, block, effort, without=min(candidates))
        candidates &= other
        if not candidates:
            return not other
    return False
