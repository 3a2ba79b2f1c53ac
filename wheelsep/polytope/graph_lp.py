"""The stable set LP of a weighted graph, ready for cuts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

import networkx as nx
import numpy as np

from wheelsep.model.wheel import FAMILIES, Family
from wheelsep.polytope.finder import Finder, Kind
from wheelsep.polytope.objective import Objective
from wheelsep.polytope.relaxation import Relaxation
from wheelsep.polytope.rounds import Round, cutting_rounds
from wheelsep.polytope.solver import Budget, new_solver


class GraphLP:
    def __init__(
        self,
        graph: nx.Graph,
        weights: Mapping[Any, object] | None,
        budget: Budget,
        families: Iterable[Family] = FAMILIES,
    ) -> None:
        self.objective = objective = Objective(graph, weights)
        self.bound = objective.total
        self._budget = budget
        self._finder = Finder(graph, budget, families)
        solver = new_solver(objective.costs, np.zeros(len(graph)), objective.upper)
        self._relaxation = Relaxation(solver)
        self._relaxation.add(self._finder.starting_rows())

    def rounds(self, kinds: Sequence[Kind], in_turn: bool = False) -> Iterator[Round]:
        """Each round's bound is proved in exact arithmetic, and is never above the one before."""
        return cutting_rounds(
            self._relaxation, self._finder, kinds, self._budget, self._best_bound, in_turn
        )

    def _best_bound(self) -> Fraction:
        proved = self.objective.proved_bound(self._relaxation.rows, self._relaxation.duals)
        self.bound = min(self.bound, proved)
        return self.bound
