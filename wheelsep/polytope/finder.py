"""Violated rows of each kind, for a point given as floats in the graph's order."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import FAMILIES, Cut, Family
from wheelsep.polytope.cliques import neighbour_sets, violated_cliques
from wheelsep.polytope.solver import Budget, CutRow, Floats
from wheelsep.separation.scaled import TOLERANCE, IndexedGraph
from wheelsep.separation.separator import Separator

Kind = Literal["edge", "odd cycle", "clique", "wheel"]
CSTAB_KINDS: tuple[Kind, ...] = ("edge", "odd cycle")

_EDGES_PER_VERTEX = 8


@dataclass(frozen=True)
class Found:
    """Rows of one kind, and the most violated of them: its vertices, in order, or its cut."""

    kind: Kind
    rows: Sequence[CutRow]
    worst: tuple[Vertex, ...] | Cut


class Finder:
    """`find` returns None when nothing is violated, or when the budget ran out first."""

    def __init__(
        self, graph: nx.Graph, budget: Budget, families: Iterable[Family] = FAMILIES
    ) -> None:
        self._graph, self._budget, self._families = graph, budget, tuple(families)
        self._separator = Separator(graph)
        self._vertices = list(graph)
        self._index = {v: place for place, v in enumerate(graph)}
        arcs = IndexedGraph.of(graph)
        self._edges = np.column_stack([arcs.tails, arcs.heads])[arcs.tails < arcs.heads]

    @cached_property
    def _neighbours(self) -> list[set[int]]:
        return neighbour_sets(self._graph)

    def find(self, kind: Kind, x: Floats) -> Found | None:
        """The vertices come first in x. Wheels need that no edge and no odd cycle was found."""
        x = np.clip(x[: len(self._vertices)], 0, 1)
        if kind == "edge":
            return self._violated_edges(x)
        if kind == "odd cycle":
            return self._violated_cycles(x)
        return self._violated_cliques(x) if kind == "clique" else self._violated_wheels(x)

    def starting_rows(self) -> list[CutRow]:
        """All edges of a sparse graph. A dense one gets only those that turn out violated."""
        few = len(self._edges) <= _EDGES_PER_VERTEX * len(self._vertices)
        return _edge_rows(self._edges) if few else []

    def _violated_edges(self, x: Floats) -> Found | None:
        excess = x[self._edges].sum(axis=1) - 1
        # Shuffled, as ties taken in the graph's order would all meet in its first vertices.
        violated = np.random.default_rng(0).permutation(np.flatnonzero(excess > TOLERANCE / 10))
        if not len(violated):
            return None
        edges = self._edges[violated[np.argsort(-excess[violated], kind="stable")]]
        if len(edges) > _EDGES_PER_VERTEX * len(x):
            worst_at_each_end = (np.unique(ends, return_index=True)[1] for ends in edges.T)
            edges = edges[np.unique(np.concatenate([np.arange(2 * len(x)), *worst_at_each_end]))]
        return Found("edge", _edge_rows(edges), self._named(edges[0].tolist()))

    def _violated_cycles(self, x: Floats) -> Found | None:
        cycles = self._separator.odd_cycles(x, should_stop=self._budget.spent)
        rows = [CutRow(tuple(sorted(c)), (1,) * len(c), len(c) // 2) for c in cycles]
        return Found("odd cycle", rows, self._named(cycles[0])) if rows else None

    def _violated_cliques(self, x: Floats) -> Found | None:
        rows = violated_cliques(self._neighbours, x.tolist(), TOLERANCE, self._budget)
        if not rows:
            return None
        worst = max(rows, key=lambda row: x[list(row.columns)].sum())
        return Found("clique", rows, self._named(worst.columns))

    def _violated_wheels(self, x: Floats) -> Found | None:
        cuts = self._separator.wheels(x, self._families, should_stop=self._budget.spent)
        return Found("wheel", list(map(self._row_of, cuts)), cuts[0]) if cuts else None

    def _row_of(self, cut: Cut) -> CutRow:
        terms = sorted((self._index[v], a) for v, a in cut.coefficients.items())
        columns, coefficients = zip(*terms, strict=True)
        return CutRow(columns, coefficients, cut.rhs)

    def _named(self, numbers: Iterable[int]) -> tuple[Vertex, ...]:
        return tuple(self._vertices[v] for v in numbers)


def _edge_rows(edges: NDArray[np.int64]) -> list[CutRow]:
    return [CutRow((u, v), (1, 1), 1) for u, v in edges.tolist()]
