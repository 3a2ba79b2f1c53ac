"""From a violating corner, where most lengths are 0, to a point whose numbers differ."""

from __future__ import annotations

import heapq
import random
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import lcm

import networkx as nx

from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.stopping import ShouldStop
from wheelsep.polytope.effort import Effort
from wheelsep.polytope.point_search import FoundPoint

# A denominator, and the largest numerator off the wheel. Lower values there raise fewer rivals.
_ATTEMPTS = ((10, 2), (12, 2), (11, 1), (12, 1), (7, 1), (10, 1), (9, 1))
_MOVES, _MOST_STEPS = 400, 150_000
_MOST_VERTICES_OFF_THE_WHEEL = 30


def teaching_version(
    graph: nx.Graph, corner: FoundPoint, should_stop: ShouldStop | None = None
) -> Point:
    """The first of `teaching_versions` for the wheel that was found with the corner."""
    return next(teaching_versions(graph, corner.values, corner.cut.inequality, should_stop))


def teaching_versions(
    graph: nx.Graph, x: Point, inequality: Inequality, should_stop: ShouldStop | None = None
) -> Iterator[Point]:
    """A few points of CSTAB, at least one, that violate the inequality as x does.

    Denominators up to 12 come first. Raises Stopped when told to stop.
    """
    vertices = _wheel_and_surroundings(graph, inequality.coefficients)
    number = {v: i for i, v in enumerate(vertices)}
    neighbours = [sorted(number[u] for u in graph[v] if u in number) for v in vertices]
    coefficients = list(inequality.coefficients.values())
    on_wheel = [x[v] for v in inequality.coefficients]
    # With a multiple of x's own denominator nothing is rounded, so the last attempt succeeds.
    own = lcm(*(value.denominator for value in on_wheel))
    for seed, (scale, highest) in enumerate((*_ATTEMPTS, (own * max(2, 24 // own), 1))):
        grid = _GridPoint(
            neighbours, [int(value * scale) for value in on_wheel], scale, should_stop
        )
        if grid.vary(coefficients, inequality.rhs, random.Random(seed)):
            grid.extend(highest)
            values = (Fraction(a, scale) for a in grid.values)
            yield dict.fromkeys(graph, Fraction(0)) | dict(zip(vertices, values, strict=True))


def _wheel_and_surroundings(graph: nx.Graph, wheel: Mapping[Vertex, int]) -> list[Vertex]:
    """The wheel's vertices, then others: those near it first."""
    chosen = dict.fromkeys(wheel)
    most = len(wheel) + _MOST_VERTICES_OFF_THE_WHEEL
    queue = list(chosen)
    for v in queue:
        new = [u for u in graph[v] if u not in chosen][: most - len(chosen)]
        chosen |= dict.fromkeys(new)
        queue += new
    return queue + [v for v in graph if v not in chosen][: most - len(chosen)]


class _GridPoint:
    """A point of CSTAB as numerators over `scale`. Vertices beyond the list of values are at 0."""

    def __init__(
        self,
        neighbours: Sequence[Sequence[int]],
        values: list[int],
        scale: int,
        should_stop: ShouldStop | None,
    ) -> None:
        self.values = values
        self._all_neighbours, self._scale = neighbours, scale
        self._neighbours = [[u for u in near if u < len(values)] for near in neighbours]
        self._effort = Effort(should_stop)

    def vary(self, coefficients: Sequence[int], rhs: int, rng: random.Random) -> bool:
        """Make small random moves that do no harm. Returns whether the wheel ends up violated."""
        vertices = range(len(self.values))
        edges = [(u, v) for v in vertices for u in self._neighbours[v] if u < v]

        def merit() -> tuple[int, int]:
            self._effort.spend(len(edges))
            x, scale = self.values, self._scale
            excess = sum(a * b for a, b in zip(coefficients, x, strict=True)) - rhs * scale
            lengths = [scale - x[u] - x[v] for u, v in edges]
            variety = len(set(x)) + len(set(lengths)) - 2 * lengths.count(0) - 4 * x.count(0)
            return min(excess, 1), variety

        best = merit()
        for _ in range(_MOVES):
            if self._effort.steps > _MOST_STEPS:
                break
            before, v = self.values.copy(), rng.choice(vertices)
            moved, step = [v], rng.choice((-1, 1))
            self.values[v] += step
            # What one vertex gives up, some of its neighbours can take, and the other way round.
            for u in self._neighbours[v]:
                if rng.random() < 0.4:
                    moved.append(u)
                    self.values[u] -= step
            raised = (u for u in moved if self.values[u] > before[u])
            if min(self.values) >= 0 and (new := merit()) >= best and all(map(self._fits, raised)):
                best = new
            else:
                self.values = before
        return best[0] > 0

    def extend(self, highest: int) -> None:
        """Give the remaining vertices small values, as far as CSTAB has room for them."""
        others = range(len(self.values), len(self._all_neighbours))
        self.values += [0] * len(others)
        self._neighbours = [list(near) for near in self._all_neighbours]
        for level in range(1, highest + 1):
            for v in others[::level]:
                self.values[v] += 1
                makes_tight_edge = level > 1 and self._room(v) == 0
                if makes_tight_edge or not self._fits(v):
                    self.values[v] -= 1

    def _room(self, v: int) -> int:
        """The length of the shortest edge at v."""
        highest = max((self.values[u] for u in self._neighbours[v]), default=0)
        return self._scale - self.values[v] - highest

    def _fits(self, v: int) -> bool:
        """Whether no edge at v is negative, and no odd closed walk through v is shorter than 1."""
        if self._room(v) < 0:
            return False
        x, scale, settled, heap = self.values, self._scale, set(), [(0, v, False)]
        while heap:
            distance, u, is_odd = heapq.heappop(heap)
            if (u, is_odd) == (v, True):
                return False
            if (u, is_odd) not in settled:
                settled.add((u, is_odd))
                self._effort.spend(4 + len(self._neighbours[u]))
                for w in self._neighbours[u]:
                    if (further := distance + scale - x[u] - x[w]) < scale:
                        heapq.heappush(heap, (further, w, not is_odd))
        return True
