"""The LP relaxation of a binary program, with the edges and odd cycles of its conflict graph."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import networkx as nx
import numpy as np

from wheelsep.model.errors import InputError
from wheelsep.model.program import Program
from wheelsep.polytope.finder import CSTAB_KINDS, Finder
from wheelsep.polytope.relaxation import Relaxation
from wheelsep.polytope.rounds import Round, cutting_rounds
from wheelsep.polytope.solver import Budget, add_rows, new_solver

_WAY_OUT = "so it gives no point; supply one, such as 1/3 everywhere"
_FAILURES = {
    "kInfeasible": "is infeasible",
    "kUnbounded": "is unbounded",
    "kUnboundedOrInfeasible": "is unbounded or infeasible",
}
# Costs whose largest lies outside this range are scaled to its nearer end.
_COST_RANGE = (1.0, 1e6)


def program_rounds(program: Program, graph: nx.Graph, budget: Budget) -> Iterator[Round]:
    """Each round's point starts with the graph's vertices, and its bound is the objective value.

    Raises InputError if the relaxation has no optimum.
    """
    place = {v: number for number, v in enumerate(graph)}
    for column in program.columns:
        place.setdefault(column.name, len(place))
    columns = sorted(program.columns, key=lambda column: place[column.name])
    costs = np.array([column.cost for column in columns], np.float64)
    largest = float(np.abs(costs).max(initial=0)) or 1.0
    if not np.isfinite(largest):
        raise InputError(f"the program has an infinite cost, {_WAY_OUT}")
    unit = largest / float(np.clip(largest, *_COST_RANGE)) * (1 if program.maximise else -1)
    lower, upper = np.array([(c.lower, c.upper) for c in columns], np.float64).reshape(-1, 2).T
    solver = new_solver(costs / unit, lower.copy(), upper.copy())
    renumbered = [place[column.name] for column in program.columns]
    add_rows(
        solver,
        [[renumbered[j] for j in row.columns] for row in program.rows],
        [row.values for row in program.rows],
        [row.lower for row in program.rows],
        [row.upper for row in program.rows],
    )
    relaxation = Relaxation(solver)

    def objective() -> Fraction:
        return Fraction(f"{relaxation.objective_value * unit + program.offset:.12g}")

    yield from cutting_rounds(relaxation, Finder(graph, budget), CSTAB_KINDS, budget, objective)
    if relaxation.status in _FAILURES:
        cuts = " with its conflict graph's edge and odd-cycle cuts" if relaxation.rows else ""
        failure = _FAILURES[relaxation.status]
        raise InputError(f"the program's LP relaxation{cuts} {failure}, {_WAY_OUT}")
