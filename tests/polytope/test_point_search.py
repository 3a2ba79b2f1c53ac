"""`find_points` against Qhull's corners and the fast separator, which share no code with it."""

import subprocess
import sys
from fractions import Fraction
from itertools import count

import networkx as nx
import numpy as np
import pytest

from benchmarks.points import qhull_corners
from tests.support import ROOT
from wheelsep import InputError, find_points, separate
from wheelsep.model.building import build_wheel, wheel_graph
from wheelsep.polytope.blocks import doubtful_blocks
from wheelsep.polytope.corners import fractional_corners
from wheelsep.polytope.effort import Effort
from wheelsep.polytope.point_search import PointSearch

ANTIHOLE = nx.complement(nx.cycle_graph(7))
EXAMS = nx.parse_adjlist(
    [
        "Algebra Analysis Economics Logic",
        "Analysis Physics Economics",
        "Physics Chemistry Databases",
        "Biology Chemistry Statistics Networks",
        "Statistics Economics Databases",
        "Logic Databases Networks",
        "Databases Networks",
    ]
)


def violates(graph, x):
    """Raises outside CSTAB."""
    return bool(separate(graph, x, limit=1))


def assert_agrees_with_qhull(graph):
    corners = qhull_corners(graph)
    violating = {row for row in corners if violates(graph, dict(zip(graph, row, strict=True)))}
    points = find_points(graph)
    assert points.complete
    assert sorted(tuple(x.values()) for x in points) == sorted(violating)
    return corners, points


def is_corner(graph, x):
    """Whether the tight rows on the nonzero values leave no freedom."""
    support = graph.subgraph(v for v in graph if x[v])
    rows = [*support.edges, *(c for c in nx.chordless_cycles(support) if len(c) % 2)]
    tight = [row for row in rows if sum(x[v] for v in row) == len(row) // 2]
    tight += [[v] for v in support if x[v] == 1]
    return np.linalg.matrix_rank([[int(v in row) for v in support] for row in tight]) == len(
        support
    )


@pytest.mark.slow
def test_all_connected_graphs_up_to_seven_vertices():
    graphs = [g for g in nx.graph_atlas_g() if len(g) >= 4 and nx.is_connected(g)]
    results = [(graph, *assert_agrees_with_qhull(graph)) for graph in graphs]
    assert len(graphs) == 992
    assert sum(bool(corners) for _, corners, _ in results) == 410
    (gap,) = [graph for graph, corners, points in results if corners and not points]
    assert nx.is_isomorphic(gap, ANTIHOLE)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "density", "seed"), [(9, 0.7, 0), (10, 0.3, 1), (10, 0.5, 1), (11, 0.35, 1), (12, 0.3, 1)]
)
def test_random_graphs_have_exactly_the_violating_corners_of_qhull(n, density, seed):
    assert assert_agrees_with_qhull(nx.gnp_random_graph(n, density, seed))[1]


def test_corners_that_violate_nothing_are_left_out_beside_those_that_do():
    graph = nx.Graph([*ANTIHOLE.edges, (7, 0), (7, 2), (7, 4), (8, 1)])
    corners, points = assert_agrees_with_qhull(graph)
    assert 0 < len(points) < len(corners)


def test_every_fractional_corner_of_the_exams_violates_a_wheel():
    corners, points = assert_agrees_with_qhull(EXAMS)
    assert len(corners) == len(points) == 11
    assert all(list(x) == list(EXAMS) and {*map(type, x.values())} == {Fraction} for x in points)


def test_the_corners_of_a_clique_are_thirds_on_four_or_more_vertices():
    points = find_points(nx.complete_graph(10))
    assert points.complete and {v for x in points for v in x.values()} == {0, Fraction(1, 3)}
    supports = {frozenset(v for v in x if x[v]) for x in points}
    assert len(points) == len(supports) == 2**10 - 1 - 10 - 45 - 120
    assert min(map(len, supports)) == 4


def test_graphs_without_a_doubtful_block_have_no_fractional_corner():
    cleared = 0
    for seed in range(150):
        graph = nx.gnm_random_graph(10, 12 + seed % 5, seed)
        if not any(doubtful_blocks({v: set(graph[v]) for v in graph}, Effort())):
            masks = [sum(1 << u for u in graph[v]) for v in graph]
            assert not list(fractional_corners(masks, Effort()))
            cleared += 1
    assert 50 < cleared < 150


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        ANTIHOLE,
        nx.petersen_graph(),
        nx.grid_2d_graph(40, 40),
        nx.cycle_graph(3001),
        nx.wheel_graph(101),
        nx.circular_ladder_graph(7),
        nx.disjoint_union_all([ANTIHOLE, nx.petersen_graph(), nx.path_graph(30)]),
    ],
    ids=len,
)
def test_none_is_proven(graph):
    points = find_points(graph)
    assert points == [] and points.complete


def test_a_gap_in_one_block_of_a_large_component_proves_nothing():
    points = find_points(nx.compose(ANTIHOLE, nx.path_graph(range(6, 20))))
    assert points == [] and not points.complete


@pytest.mark.parametrize(
    "graph",
    [
        wheel_graph(build_wheel([11, 21, 15], [9, 13, 17])),
        wheel_graph(build_wheel([10, 11, 11], [10, 11, 10])),
        nx.wheel_graph(32),
        nx.circulant_graph(24, [1, 12]),
        nx.dodecahedral_graph(),
        nx.compose(nx.complete_graph(4), nx.path_graph(range(3, 20))),
        nx.gnm_random_graph(30, 45, 1),
        nx.gnp_random_graph(40, 0.6, 1),
    ],
    ids=len,
)
def test_the_bounded_search_finds_distinct_violating_points(graph):
    search = PointSearch(graph, steps=500_000)
    found = search.first(12)
    points = [each.point(graph) for each in found]
    assert points and not search.complete
    assert len({tuple(x.values()) for x in points}) == len(points)
    for each, x in zip(found, points, strict=True):
        wheel = each.wheel
        assert violates(graph, x) and each.cut.violation > 0
        assert all(graph.has_edge(*edge) for edge in (*wheel.rim_edges(), *wheel.spoke_edges()))
        assert not each.is_corner or is_corner(graph, x)


def test_thousands_of_vertices_give_the_same_points_on_every_run():
    graph = nx.gnm_random_graph(3000, 4500, 1)
    points = find_points(graph, limit=2)
    assert len(points) == 2 and points == find_points(graph, limit=2)
    for x in points:
        support = graph.subgraph(v for v in graph if x[v])
        assert list(x) == list(graph) and violates(support, {v: x[v] for v in support})


@pytest.mark.parametrize("limit", [0, 3, 11, 12])
def test_a_limit_keeps_the_first_points(limit):
    points = find_points(EXAMS, limit)
    assert points == find_points(EXAMS)[:limit] and points.complete == (limit >= 11)


@pytest.mark.parametrize("graph", [nx.complete_graph(8), nx.dodecahedral_graph()], ids=len)
def test_a_stop_keeps_the_points_so_far(graph):
    questions = count()
    points = find_points(graph, should_stop=lambda: next(questions) >= 400)
    assert next(questions) == 401 and not points.complete
    assert points and points == find_points(graph, len(points))
    assert not find_points(graph, time_limit=0).complete


def test_any_names_and_parallel_edges_will_do():
    names = [("a", 1), "b", 3, frozenset()]
    graph = nx.MultiGraph(nx.complete_graph(names))
    graph.add_edge("b", 3)
    assert find_points(graph) == [dict.fromkeys(names, Fraction(1, 3))]


@pytest.mark.parametrize(
    "arguments",
    [
        (nx.DiGraph([(0, 1)]),),
        (nx.Graph([(0, 0)]),),
        ([],),
        (EXAMS, -1),
        (EXAMS, 1.5),
        (EXAMS, 1, -1),
    ],
)
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        find_points(*arguments)


@pytest.mark.slow
def test_the_search_needs_no_compiled_library_thread_or_process():
    program = """
import sys
sys.modules.update(dict.fromkeys(["numba", "llvmlite", "highspy", "scipy", "pandas"]))
import subprocess, threading, time
import networkx as nx
import wheelsep
threading.Thread = subprocess.Popen = time.thread_time = sys.modules["numpy"] = None
files = set()
sys.setprofile(lambda frame, *_: files.add(frame.f_code.co_filename.replace("\\\\", "/")))
graphs = nx.wheel_graph(6), nx.complement(nx.cycle_graph(7)), nx.dodecahedral_graph()
print([len(wheelsep.find_points(graph, limit=1)) for graph in graphs])
sys.setprofile(None)
print([name for name in files if "/numpy/" in name or "/separation/fast/" in name])
"""
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True
    )
    assert result.stdout.split("\n")[:2] == ["[1, 0, 1]", "[]"], result.stderr
