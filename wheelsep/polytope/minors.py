"""Small random t-minors of a large graph, whose corners are corners of the large one too.

Deleting a vertex v keeps the face x_v = 0 of CSTAB. If no two neighbours of v are adjacent, merging
them and dropping v keeps the face on which all edges at v are tight. A wheel of the smaller graph
then takes detours through v, which have length 0, so its violation stays the same.
"""

from __future__ import annotations

import random
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from wheelsep.polytope.blocks import Adjacency, breadth_first, doubtful_blocks, subgraph
from wheelsep.polytope.effort import Effort

_FIRST_BALL_SIZES = (8, 12, 18, 30)
_FINAL_SIZES = (7, 8, 9)
_MOST_FAILURES_IN_A_ROW = 20


@dataclass
class Minor:
    """A graph, and the contractions that led to it: each dropped vertex with its neighbours.

    The lowest of those neighbours gives the merged vertex its number.
    """

    graph: Adjacency
    contractions: list[tuple[int, set[int]]]

    def lifted(self, x: Mapping[int, Fraction]) -> dict[int, Fraction]:
        """The point of the original graph, for values strictly between 0 and 1. Others are 0."""
        values = dict(x)
        for v, merged in reversed(self.contractions):
            if value := values.get(min(merged)):
                values |= dict.fromkeys(merged, value) | {v: 1 - value}
        return values

    def delete(self, v: int) -> set[int]:
        """Remove a vertex, and return its neighbours."""
        for u in self.graph[v]:
            self.graph[u].remove(v)
        return self.graph.pop(v)

    def can_contract(self, v: int) -> bool:
        """Whether v has several neighbours, no two of them adjacent."""
        near = self.graph[v]
        return len(near) > 1 and all(near.isdisjoint(self.graph[u]) for u in near)

    def contract(self, v: int) -> None:
        """Drop v and merge its neighbours."""
        merged = self.delete(v)
        self.contractions.append((v, merged))
        kept, *others = sorted(merged)
        for u in [u for other in others for u in self.delete(other)]:
            self.graph[kept].add(u)
            self.graph[u].add(kept)

    def shorten_paths(self) -> None:
        """Take pairs of edges out of long induced paths, which leaves the graph's shape alone."""
        for v in list(self.graph):
            near = self.graph.get(v, ())
            is_inner = len(near) == 2 and all(len(self.graph[u]) == 2 for u in near)
            if is_inner and self.can_contract(v):
                self.contract(v)


def random_minor(block: Adjacency, rng: random.Random, effort: Effort) -> Minor:
    """A t-minor of a doubtful block that is still doubtful, as a rule of under ten vertices."""
    minor = Minor(_doubtful_part(block, rng, effort), [])
    final_size, failures = rng.choice(_FINAL_SIZES), 0
    minor.shorten_paths()
    while len(minor.graph) > final_size and failures < _MOST_FAILURES_IN_A_ROW:
        trial = Minor(subgraph(minor.graph, minor.graph, effort), [])
        most_moves = max(1, len(trial.graph) // 8 >> failures)
        for v in rng.sample(list(trial.graph), most_moves):
            if v in trial.graph:
                contracts = rng.random() < 0.5 and trial.can_contract(v)
                (trial.contract if contracts else trial.delete)(v)
        if smaller := next(doubtful_blocks(trial.graph, effort), None):
            minor.graph, failures = smaller, 0
            minor.contractions += trial.contractions
            minor.shorten_paths()
        else:
            failures += 1
    return minor


def _doubtful_part(block: Adjacency, rng: random.Random, effort: Effort) -> Adjacency:
    """A doubtful block of a ball round a random vertex. The ball grows until it has one."""
    root, size = rng.choice(list(block)), rng.choice(_FIRST_BALL_SIZES)
    effort.spend(len(block) // 16)
    while size < len(block):
        ball = subgraph(block, islice(breadth_first(block, root, effort), size), effort)
        if part := next(doubtful_blocks(ball, effort), None):
            return part
        size += size // 2
    return subgraph(block, block, effort)
