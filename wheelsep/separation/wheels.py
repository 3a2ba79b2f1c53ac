"""From a sweep over the hubs to ranked wheels."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import FAMILIES, Family, Spoke, Wheel
from wheelsep.separation.kernels.state import NONE
from wheelsep.separation.scaled import Problem
from wheelsep.separation.sweep import Method, Sweep, hub_tasks, run_method, sparse_sweep
from wheelsep.separation.threads import Control


@dataclass(frozen=True, slots=True)
class FoundWheel:
    """`excess` is four times the violation, times the point's scale."""

    family: Family
    wheel: Wheel
    excess: int


def excesses(problem: Problem, sweep: Sweep) -> list[int]:
    """By task. Rounding a margin up removes the count of arcs from its last digits."""
    return [-(-int(margin) // problem.net.unit) for margin in sweep.margins]


def plain_row(wheel: Wheel, family: Family) -> tuple[dict[Vertex, int], int]:
    """`wheel.inequality(family)` of a plain wheel. The general form costs more than its search."""
    extra = FAMILIES.index(family)
    positions = list(wheel.rim)
    for spoke in wheel.spokes:
        positions += spoke.walk[1:-1]
    coefficients = {wheel.hub: len(wheel.spokes) // 2 + extra}
    for v in positions:
        coefficients[v] = coefficients.get(v, 0) + 1
    return coefficients, (len(positions) - 1 + extra) // 2


def _read_wheels(
    record: list[int], names: Sequence[Vertex], wanted: set[int]
) -> Iterator[tuple[int, Wheel]]:
    at = 0
    while at < len(record):
        task, length = record[at : at + 2]
        walk = record[at + 2 : at + 2 + length]
        at += 2 + length
        rim: list[Vertex] = []
        spokes = []
        for i, v in enumerate(walk):
            turn = i > 0 and v == walk[i - 1]
            if not turn:
                rim.append(names[v])
            if turn or i == 0:
                end = record.index(NONE, at)
                spoke = tuple([names[u] for u in record[end - 1 : at - 1 : -1]])
                spokes.append(Spoke(len(rim) - 1, spoke))
                at = end + 1
        if task in wanted:
            yield task, Wheel(names[task >> 1], tuple(rim), tuple(spokes))


def best_wheels(
    problem: Problem,
    vertices: Sequence[Vertex],
    families: Iterable[Family],
    control: Control,
    method: Method = "product",
    limit: int | None = None,
) -> list[FoundWheel]:
    """The best wheel of each violated hub and family: most violated first, then shortest rim."""
    tasks = hub_tasks(problem, families)
    if limit == 0 or not len(tasks):
        return []
    bounded = limit if limit and limit < len(tasks) else 0
    sweep = run_method(problem, tasks, method, control, bounded)
    margins, excess = sweep.margins, excesses(problem, sweep)
    ranked = sorted((t for t in tasks.tolist() if excess[t]), key=lambda t: -margins[t])[:limit]
    if ranked and (bounded or method == "cheng-cunningham"):
        # The dense method yields values only. Under a shared bound, which of several equal wheels
        # is met first depends on the threads. Both get their wheels from a search of their own.
        sweep = sparse_sweep(
            problem, np.array(ranked), Control(control.workers), method == "johnson"
        )
    names = [vertices[i] for i in problem.members.tolist()]
    record = np.concatenate([np.empty(0, np.int32), *sweep.records]).tolist()
    wheels = dict(_read_wheels(record, names, set(ranked)))
    return [FoundWheel(FAMILIES[task & 1], wheels[task], excess[task]) for task in ranked]
