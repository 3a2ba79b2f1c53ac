"""`find_points`: the corners of CSTAB that violate a wheel inequality.

The largest violation is a convex function of x, so if any point violates a wheel, a corner does.
This search computes in integers and fractions only, and so uses the reference separator.
"""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

import networkx as nx

from wheelsep.model.building import rename
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Point, Vertex, require_simple_graph
from wheelsep.model.stopping import ShouldStop, Stopped
from wheelsep.model.wheel import Cut, Family, Wheel
from wheelsep.model.wording import counted
from wheelsep.polytope.blocks import Adjacency, breadth_first, doubtful_blocks, subgraph
from wheelsep.polytope.effort import Effort
from wheelsep.polytope.large_graphs import points_of_minors
from wheelsep.polytope.small_graphs import MOST_VERTICES_EXHAUSTED, judged_corners
from wheelsep.polytope.solver import Budget

BOUNDED_STEPS = 4_000_000
_MOST_POINTS_WHEN_BOUNDED = 100

_ZERO = Fraction(0)


class FoundPoints(list[dict[Vertex, Fraction]]):
    """A list of points. `complete` is False if the search was bounded, limited or stopped.

    >>> FoundPoints([], complete=False)
    <FoundPoints: 0 points; not complete>
    """

    def __init__(self, points: Iterable[dict[Vertex, Fraction]], complete: bool) -> None:
        super().__init__(points)
        self.complete = complete

    def __repr__(self) -> str:
        remark = "" if self.complete else "; not complete"
        return f"<FoundPoints: {counted(len(self), 'point')}{remark}>"


def find_points(
    graph: nx.Graph,
    limit: int | None = None,
    time_limit: float | None = None,
    *,
    should_stop: ShouldStop | None = None,
) -> FoundPoints:
    """Points of CSTAB that violate a wheel inequality, in exact fractions.

    Up to 12 vertices these are all the corners of CSTAB that do. On a larger graph the search does
    a bounded amount of work and returns at most 100 points. Every run gives the same list.

    Args:
        graph: an undirected networkx graph.
        limit: return at most so many.
        time_limit: seconds, after which the points found so far are returned.
        should_stop: asked now and then; the search ends once it returns True.

    Returns:
        A list of dicts, each with a Fraction for every vertex. Its `complete` is False if corners
        may be missing. A list that is complete and empty proves that no point of CSTAB violates
        a wheel.

    Raises:
        InputError: the graph is directed or has a loop, or an argument is unusable.

    >>> [str(value) for value in find_points(nx.complete_graph(4))[0].values()]
    ['1/3', '1/3', '1/3', '1/3']
    >>> find_points(nx.chvatal_graph(), limit=1)
    <FoundPoints: 1 point; not complete>
    >>> find_points(nx.cycle_graph(101))
    <FoundPoints: 0 points>
    """
    require_simple_graph(graph)
    if limit is not None and not (isinstance(limit, numbers.Integral) and limit >= 0):
        raise InputError(f"limit must be None or a whole number from 0 up, not {limit!r}")
    search = PointSearch(graph, Budget(time_limit, should_stop).spent)
    points = [found.point(graph) for found in search.first(limit)]
    return FoundPoints(points, search.complete)


@dataclass(frozen=True)
class FoundPoint:
    """A point of CSTAB by its nonzero values, and one of the wheels that it violates.

    `is_corner` is False for the few points of large graphs that are not known to be corners.
    """

    values: Point
    wheel: Wheel
    family: Family
    is_corner: bool

    @property
    def cut(self) -> Cut:
        """That wheel's inequality, which need not be the most violated one."""
        return Cut.of(self.wheel, self.family, self.values)

    def point(self, graph: nx.Graph) -> dict[Vertex, Fraction]:
        """The value of every vertex, in the graph's order."""
        return dict.fromkeys(graph, _ZERO) | dict(self.values)


class PointSearch:
    """The violating corners of a graph, found one by one as it is iterated.

    Attributes:
        complete: whether the iteration has ended, and has missed no violating corner.
        gaps: the nonzero values of the fractional corners met that violate no wheel.
    """

    def __init__(
        self, graph: nx.Graph, should_stop: ShouldStop | None = None, steps: int = BOUNDED_STEPS
    ) -> None:
        self._graph, self._names, self._steps = graph, list(graph), steps
        self.effort = Effort(should_stop)
        self.complete = False
        self.gaps: list[Point] = []

    def first(self, limit: int | None) -> list[FoundPoint]:
        """At most so many. It looks for one more, so that `complete` can say if they are all."""
        found: list[FoundPoint] = []
        for corner in self:
            if len(found) == limit:
                break
            found.append(corner)
        return found

    def __iter__(self) -> Iterator[FoundPoint]:
        with suppress(Stopped):
            graph = self._numbered()
            blocks = list(doubtful_blocks(graph, self.effort))
            if not blocks:
                self.complete = True
            elif len(graph) <= MOST_VERTICES_EXHAUSTED:
                yield from self._exhausted(graph)
                self.complete = True
            else:
                self.effort.limit = self.effort.steps + self._steps
                yield from islice(self._bounded(graph, blocks), _MOST_POINTS_WHEN_BOUNDED)

    def _numbered(self) -> Adjacency:
        number, graph = {v: i for i, v in enumerate(self._names)}, {}
        for v, i in number.items():
            graph[i] = set(map(number.__getitem__, self._graph[v]))
            self.effort.spend(4 + len(graph[i]) // 2)
        return graph

    def _named(self, values: Mapping[int, Fraction]) -> Point:
        return {self._names[v]: values[v] for v in sorted(values)}

    def _exhausted(self, part: Adjacency) -> Iterator[FoundPoint]:
        for values, witness in judged_corners(part, self.effort):
            if witness:
                yield self._found(values, *witness)
            else:
                self.gaps.append(self._named(values))

    def _found(
        self, values: Mapping[int, Fraction], wheel: Wheel, family: Family, is_corner: bool = True
    ) -> FoundPoint:
        names: dict[Vertex, Vertex] = {v: self._names[v] for v in values}
        return FoundPoint(self._named(values), rename(wheel, names), family, is_corner)

    def _bounded(self, graph: Adjacency, blocks: list[Adjacency]) -> Iterator[FoundPoint]:
        """Small blocks are searched in full, and large ones by their minors first."""
        large = [block for block in blocks if len(block) > MOST_VERTICES_EXHAUSTED]
        small = [block for block in blocks if len(block) <= MOST_VERTICES_EXHAUSTED]
        is_proof, searched = True, set()
        for block in small + large:
            if large and block is large[0]:
                for found in points_of_minors(graph, large, self.effort):
                    yield self._found(*found)
            reached = breadth_first(graph, min(block), self.effort)
            component = frozenset(islice(reached, MOST_VERTICES_EXHAUSTED + 1))
            is_small = len(component) <= MOST_VERTICES_EXHAUSTED
            if is_small and component in searched:
                continue
            searched.add(component)
            part = subgraph(graph, component, self.effort) if is_small else block
            gaps_before = len(self.gaps)
            for corner in self._exhausted(part):
                is_proof = False
                yield corner
            # A wheel may leave its block, so a block with a gap proves nothing about its component.
            is_component = all(graph[v] == part[v] for v in part)
            is_proof &= is_component or len(self.gaps) == gaps_before
        self.complete = is_proof
