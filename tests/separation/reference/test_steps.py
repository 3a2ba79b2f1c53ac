"""Properties of the readable implementation, on seeded random points of CSTAB."""

import random
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

from tests.support import largest_value, uniform
from wheelsep.model.errors import NotInCstab
from wheelsep.separation.reference.cstab import cstab_violation, tightest_edge
from wheelsep.separation.reference.potentials import find_potentials
from wheelsep.separation.reference.product import build_product
from wheelsep.separation.reference.trace import trace_separation
from wheelsep.separation.reference.violated_wheels import separate_readably

SEEDS = range(25)


def largest_load(graph, x):
    """x lies in CSTAB exactly when this is at most 1: every edge and odd cycle, enumerated."""
    cycles = (cycle for cycle in nx.simple_cycles(graph) if len(cycle) % 2)
    return max(
        *x.values(),
        *(x[u] + x[v] for u, v in graph.edges),
        *(sum(x[v] for v in cycle) / (len(cycle) // 2) for cycle in cycles),
    )


def boundary_instance(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(5, 8), rng.uniform(0.4, 0.8), seed)
    x = {v: Fraction(rng.choice([0, 5, 6, 6, 6, 6, 6, 7])) for v in graph}
    load = largest_load(graph, x)
    return graph, {v: value / load for v, value in x.items()}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_cut_is_violated_and_valid_by_brute_force(seed):
    graph, x = boundary_instance(seed)
    for cut in separate_readably(graph, x):
        assert cut.violation == sum(a * x[v] for v, a in cut.coefficients.items()) - cut.rhs > 0
        assert largest_value(graph, cut.coefficients) <= cut.rhs


@pytest.mark.slow
def test_the_random_instances_have_cuts_to_check():
    assert sum(bool(separate_readably(*boundary_instance(seed))) for seed in SEEDS) >= 5


@pytest.mark.parametrize("family", "AB")
@pytest.mark.parametrize("seed", SEEDS)
def test_no_reduced_weight_is_negative(seed, family):
    graph, x = boundary_instance(seed)
    for hub in graph:
        product = build_product(graph, x, family, hub)
        potentials = find_potentials(product)
        assert all(
            potentials.reduced(*arc) >= 0 for arc in product.arcs() if arc[0] in potentials.p
        )


@pytest.mark.parametrize("family", "AB")
@pytest.mark.parametrize("seed", SEEDS)
def test_the_diwalk_is_bellman_fords_and_weighs_what_its_wheel_does(seed, family):
    graph, x = boundary_instance(seed)
    hub = max(graph, key=graph.degree)
    for start in build_product(graph, x, family, hub).spokes:
        trace = trace_separation(graph, x, family, hub, start)
        digraph = nx.DiGraph()
        digraph.add_weighted_edges_from(trace.product.arcs())
        distances = nx.single_source_bellman_ford_path_length(digraph, (start, 0))
        assert trace.found.weight == distances.get((start, 3))
        if wheel := trace.wheel:
            assert all(graph.has_edge(*edge) for face in wheel.faces() for edge in pairwise(face))
            assert all(len(face) % 2 for face in wheel.faces())
            assert (
                wheel.weight(x)
                == trace.found.weight
                == trace.product.diwalk_weight(trace.found.diwalk)
            )
            assert wheel.inequality(family).violation(x) == trace.violation
        else:
            assert trace.violation is None or trace.violation <= 0


@pytest.mark.parametrize("seed", SEEDS)
def test_the_cstab_check_tells_the_boundary_from_a_hair_outside(seed):
    graph, x = boundary_instance(seed)
    assert cstab_violation(graph, x) is None
    outside = {v: value * (1 + Fraction(1, 10**20)) for v, value in x.items()}
    violation = cstab_violation(graph, outside)
    assert violation.amount == violation.inequality.violation(outside) > 0
    assert len(set(violation.vertices)) == len(violation.vertices)


def test_potentials_cope_with_a_negative_arc_into_a_spoke_end():
    graph = nx.cycle_graph(5)
    x = uniform(graph, "1/3") | {1: Fraction(2, 3)}
    product = build_product(graph, x, "B", 0)
    assert product.weight((1, 2), (2, 3)) == Fraction(-1, 3)
    assert find_potentials(product).reduced((1, 2), (2, 3), Fraction(-1, 3)) >= 0


def test_a_point_outside_cstab_raises_with_its_odd_cycle():
    with pytest.raises(NotInCstab, match="odd cycle") as raised:
        separate_readably(nx.cycle_graph(5), uniform(range(5), "1/2"))
    assert (raised.value.inequality.rhs, raised.value.violation.amount) == (2, Fraction(1, 2))


def test_the_tightest_edge_is_the_first_of_all_that_tie():
    for seed in SEEDS:
        rng = random.Random(seed)
        graph = nx.Graph(rng.sample(list(nx.complete_graph(7).edges), rng.randint(0, 15)))
        x = {v: Fraction(rng.randint(0, 3), 6) for v in graph}
        loads = {(u, v): x[u] + x[v] for u, v in graph.edges}
        assert tightest_edge(graph, x) == max(loads, key=loads.get, default=None)
