"""All that a gallery says of its points is true, and so are its reasons and suggestions."""

from fractions import Fraction
from itertools import combinations, count
from math import lcm

import networkx as nx
import numpy as np
import pytest

from benchmarks.points import qhull_corners
from tests.support import stable_sets
from wheelsep import Instance, separate
from wheelsep.formats.samples import samples
from wheelsep.lessons.gallery import first_point, gallery_of, reasons
from wheelsep.lessons.walkthrough import analyse

ANTIHOLE = nx.complement(nx.cycle_graph(7))
GRAPHS = {name: samples()[name].graph for name in ("start-here", "even-spokes", "five-wheel")} | {
    "sparse": nx.gnp_random_graph(10, 0.3, 1),
    "dense": nx.gnp_random_graph(9, 0.6, 2),
}


def true_traits(graph, point):
    cut = point.cut
    rows = [
        [1, *(int(v in chosen) for v in graph)]
        for chosen in stable_sets(graph)
        if sum(cut.coefficients.get(v, 0) for v in chosen) == cut.rhs
    ]
    positions = [cut.hub, *cut.wheel.rim, *(v for s in cut.wheel.spokes for v in s.walk[1:-1])]
    return (
        "simple" if len(set(positions)) == len(positions) else "repeated vertices",
        *["long spokes"] * any(len(spoke.walk) > 2 for spoke in cut.wheel.spokes),
        *["only family B"] * (not separate(graph, point.x, "A")),
        *["a facet"] * bool(rows and np.linalg.matrix_rank(rows) == len(graph)),
    )


def changed(graph, u, v):
    return nx.symmetric_difference(graph, nx.compose(nx.empty_graph(graph), nx.Graph([(u, v)])))


@pytest.mark.parametrize("name", GRAPHS)
def test_exhibits_are_what_they_claim_to_be(name):
    graph = GRAPHS[name]
    gallery, corners = gallery_of(graph), qhull_corners(graph)
    assert 1 <= len(gallery.exhibits) <= 5
    assert (gallery.is_exhaustive, gallery.reason, gallery.suggestion) == (True, "", None)
    for exhibit in gallery.exhibits:
        assert exhibit.is_corner == (tuple(exhibit.corner.x.values()) in corners)
        assert exhibit.corner.cut.inequality.violation(exhibit.teaching.x) > 0
        for point in (exhibit.corner, exhibit.teaching):
            analysis = analyse(Instance(graph, point.x))
            assert list(point.x) == list(graph) and not analysis.outside
            assert point.cut == analysis.as_shown(analysis.cuts[0])[1]
            assert exhibit.traits == true_traits(graph, point)
    for first, second in combinations(gallery.exhibits, 2):
        assert first.corner.cut.inequality != second.corner.cut.inequality
        assert first.traits[0] == "simple" or second.traits[0] != "simple"


def test_even_spokes_show_why_family_b_is_needed():
    gallery = gallery_of(GRAPHS["even-spokes"])
    assert any("only family B" in exhibit.traits for exhibit in gallery.exhibits)
    assert gallery == gallery_of(GRAPHS["even-spokes"])


def test_symmetric_copies_are_one_exhibit():
    assert len(gallery_of(nx.complete_graph(6)).exhibits) == 1


@pytest.mark.parametrize("name", GRAPHS)
def test_the_first_point_has_small_and_varied_numbers(name):
    graph = GRAPHS[name]
    x = first_point(graph)
    assert separate(graph, x) and lcm(*(value.denominator for value in x.values())) <= 12
    assert len(set(x.values())) >= 4 and sum(value == 0 for value in x.values()) <= 1


def test_first_points_of_random_graphs_lie_in_cstab_and_violate_a_wheel():
    graphs = [nx.gnm_random_graph(8 + seed % 20, 16 + seed, seed) for seed in range(30)]
    points = [(graph, x) for graph in graphs if (x := first_point(graph))]
    assert len(points) > 20 and all(separate(graph, x, limit=1) for graph, x in points)


def test_a_large_wheel_gets_a_point_that_is_not_called_a_corner():
    graph = nx.wheel_graph(26)
    gallery = gallery_of(graph)
    (exhibit,) = gallery.exhibits
    assert not exhibit.is_corner and not gallery.is_exhaustive
    assert separate(graph, exhibit.corner.x) and separate(graph, exhibit.teaching.x)


@pytest.mark.parametrize(
    ("graph", "words", "has_suggestion"),
    [
        (nx.Graph(), "is bipartite", False),
        (nx.cubical_graph(), "is bipartite", False),
        (nx.cycle_graph(5), "Every corner of this graph's CSTAB is a stable set", False),
        (nx.diamond_graph(), "Every corner of this graph's CSTAB is a stable set", True),
        (nx.petersen_graph(), "Every corner of this graph's CSTAB is a stable set", True),
        (nx.wheel_graph(15), "Every corner of this graph's CSTAB is a stable set", True),
        (ANTIHOLE, "1/3 at every vertex lies in CSTAB and adds up to 7/3, but", True),
        (nx.compose(ANTIHOLE, nx.path_graph([6, 7])), "0, 1, 2, 3, 4, 5, 6 and 0 elsewhere", True),
        (nx.compose(ANTIHOLE, nx.path_graph(range(6, 20))), "does not prove", True),
    ],
)
def test_without_an_exhibit_there_is_a_reason_and_perhaps_an_edge(graph, words, has_suggestion):
    gallery = gallery_of(graph)
    assert not gallery.exhibits and first_point(graph) is None and words in gallery.reason
    assert gallery.is_exhaustive == (words != "does not prove")
    assert bool(gallery.suggestion) == has_suggestion != (reasons.NO_SINGLE_EDGE in gallery.reason)
    if edge := gallery.suggestion:
        assert edge.is_added != graph.has_edge(edge.u, edge.v)
        assert separate(changed(graph, edge.u, edge.v), edge.x)
    else:
        assert not any(qhull_corners(changed(graph, *pair)) for pair in combinations(graph, 2))


def test_a_gap_that_no_sum_shows_is_still_named():
    x = {0: Fraction(1, 3), 1: Fraction(1, 3), 2: Fraction(1, 5)}
    reason = reasons.why_none(nx.complete_graph(4), [x])
    assert "1/3 at vertices 0, 1 and 1/5 at vertex 2 and 0 elsewhere is a corner" in reason


@pytest.mark.parametrize("graph", [GRAPHS["sparse"], ANTIHOLE], ids=len)
def test_a_stop_at_any_time_leaves_nothing_false(graph):
    asked = count()
    whole = gallery_of(graph, lambda: next(asked) < 0)
    total = next(asked)
    for allowed in (0, total // 3, total - total // 8):
        asked = count()
        gallery = gallery_of(graph, lambda asked=asked, allowed=allowed: next(asked) >= allowed)
        assert all(exhibit in whole.exhibits for exhibit in gallery.exhibits)
        assert gallery.reason in (whole.reason, reasons.STOPPED)
        assert bool(gallery.reason) != bool(gallery.exhibits)
        assert gallery.reason != reasons.STOPPED or not gallery.is_exhaustive
    assert first_point(graph, lambda: True) is None
