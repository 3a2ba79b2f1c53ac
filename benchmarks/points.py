"""How long the search for violating points takes: `python -m benchmarks.points [GRAPHS]`.

The baseline is Qhull, which lists the corners of CSTAB in floats and separates none of them.
"""

from __future__ import annotations

import statistics
import sys
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import product
from typing import TypeVar

import networkx as nx
import numpy as np
from scipy.spatial import HalfspaceIntersection

from wheelsep import find_points
from wheelsep.lessons.gallery import first_point, gallery_of
from wheelsep.separation.fast import load_kernels

T = TypeVar("T")

_DENSITIES = (0.2, 0.35, 0.5, 0.7, 0.9, 1.0)
# On the others it takes several seconds or more for each graph.
_DENSITIES_FOR_QHULL = {10: (0.2, 0.35, 0.5, 0.7, 1.0), 12: (0.2, 0.35)}


def qhull_corners(graph: nx.Graph) -> set[tuple[Fraction, ...]]:
    """The fractional corners of CSTAB according to Qhull, rounded to the nearest fractions."""
    odd_cycles = [cycle for cycle in nx.chordless_cycles(graph) if len(cycle) % 2]
    edges = [edge for edge in graph.edges if not set(nx.common_neighbors(graph, *edge))]
    rows = [[*(v in row for v in graph), -(len(row) // 2)] for row in odd_cycles + edges]
    rows += [[*(u == v for u in graph), -1] for v in nx.isolates(graph)]
    rows += [[*(-(u == v) for u in graph), 0] for v in graph]
    polytope = HalfspaceIntersection(np.array(rows, float), np.full(len(graph), 0.2))
    floats = np.unique(polytope.intersections.round(9), axis=0)
    nearest = {value: Fraction(value).limit_denominator(1000) for value in np.unique(floats)}
    return {tuple(nearest[value] for value in row) for row in floats if (row % 1).any()}


def _timed(work: Callable[[nx.Graph], T], graphs: Sequence[nx.Graph]) -> tuple[list[T], str]:
    results, seconds = [], []
    for graph in graphs:
        start = time.process_time()
        results.append(work(graph))
        seconds.append(time.process_time() - start)
    return results, f"{statistics.median(seconds):.3f} / {max(seconds):.3f}"


def small_graphs(count: int) -> None:
    """Median and worst CPU seconds. Fails if a point found is none of Qhull's corners."""
    print("| vertices | density | most points | `find_points` | Qhull | one point | gallery |")
    print("| --- " * 7 + "|")
    for n, density in product((10, 12), _DENSITIES):
        graphs = [nx.gnp_random_graph(n, density, i) for i in range(count if density < 1 else 1)]
        found, ours = _timed(find_points, graphs)
        theirs = "not run"
        if density in _DENSITIES_FOR_QHULL[n]:
            listed, theirs = _timed(qhull_corners, graphs)
            for points, corners in zip(found, listed, strict=True):
                assert {tuple(x.values()) for x in points} <= corners
        times = ours, theirs, _timed(first_point, graphs)[1], _timed(gallery_of, graphs)[1]
        print(f"| {n} | {density} | {max(map(len, found))} | {' | '.join(times)} |", flush=True)


def sparse_graphs(count: int) -> None:
    """How often the bounded search settles the question, with 1.15 to 1.55 edges a vertex."""
    print("| vertices | a point | proof of none | undecided | `find_points` with `limit=1` |")
    print("| --- " * 5 + "|")
    for n in (13, 16, 20, 25, 30):
        graphs = [nx.gnm_random_graph(n, n * (115 + i % 5 * 10) // 100, i) for i in range(count)]
        found, seconds = _timed(lambda graph: find_points(graph, limit=1), graphs)
        hits, proofs = sum(map(bool, found)), sum(not f and f.complete for f in found)
        print(f"| {n} | {hits} | {proofs} | {count - hits - proofs} | {seconds} |", flush=True)


if __name__ == "__main__":
    graphs_a_row = int(sys.argv[1]) if len(sys.argv) > 1 else 10
    # The gallery would otherwise load them in the middle of some measurement.
    load_kernels()
    small_graphs(graphs_a_row)
    print()
    sparse_graphs(10 * graphs_a_row)
