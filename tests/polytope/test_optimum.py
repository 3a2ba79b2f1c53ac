"""Optima over CSTAB are exact, lie in it, and equal those of an LP with every odd cycle listed."""

import math
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from tests.support import CASES, ROOT, needs_cases, uniform
from wheelsep.formats.read import read_instance
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.program import Program, ProgramColumn, Row
from wheelsep.polytope.optimum import cstab_optimum, default_point, scale_into_cstab
from wheelsep.polytope.points import exact_point
from wheelsep.separation.api import separate
from wheelsep.separation.fast.survey import check_point
from wheelsep.separation.reference.cstab import cstab_violation

pytestmark = pytest.mark.slow


def listed_rows(graph):
    cycles = [cycle for cycle in nx.chordless_cycles(graph) if len(cycle) % 2]
    return [(row, len(row) // 2) for row in [*graph.edges(), *cycles]]


def value(weights, x):
    return sum(weights[v] * x[v] for v in x)


@pytest.mark.parametrize("seed", range(30))
def test_optimum_equals_that_of_the_listed_lp(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(6, 22), rng.choice([0.25, 0.5, 0.95]), seed)
    weights = {v: Fraction(rng.randint(-2, 9), rng.randint(1, 3)) for v in graph}
    rows = listed_rows(graph)
    matrix = [[v in row for v in graph] for row, _ in rows]
    costs = [-float(weight) for weight in weights.values()]
    expected = -linprog(costs, matrix, [rhs for _, rhs in rows], bounds=(0, 1)).fun
    point = cstab_optimum(graph, weights)
    assert point.optimal
    assert cstab_violation(graph, point) is None
    assert value(weights, point) == Fraction(expected).limit_denominator(10**5)
    assert all(point[v] == 0 for v in graph if weights[v] <= 0)


@pytest.mark.parametrize("factor", [1, 10**390, Fraction(1, 10**390), 0.1, "1/3"], ids=range(5))
def test_the_size_of_the_weights_does_not_matter(factor):
    graph = nx.wheel_graph(6)
    expected = {**uniform(graph, "2/5"), 0: Fraction(1, 5)}
    assert cstab_optimum(graph, dict.fromkeys(graph, factor)) == expected


def test_light_vertices_count_beside_heavy_ones():
    graph = nx.disjoint_union_all([nx.complete_graph(4)] * 3)
    weights = {v: Fraction(10) ** (40 * (v // 4) - 40) for v in graph}
    assert cstab_optimum(graph, weights) == uniform(graph, "1/3")


@pytest.mark.parametrize("seed", range(10))
def test_a_tie_between_huge_weights_is_broken_by_their_last_digits(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(12, 0.3, seed)
    coarse, fine = ({v: rng.randint(1, top) for v in graph} for top in (2, 5))
    huge, modest = (
        cstab_optimum(graph, {v: scale * coarse[v] + fine[v] for v in graph})
        for scale in (10**30, 10**5)
    )
    assert huge.optimal
    for weights in coarse, fine:
        assert value(weights, huge) == value(weights, modest)


def test_empty_graphs_and_names_of_any_kind():
    assert cstab_optimum(nx.Graph()) == {}
    assert cstab_optimum(nx.Graph()).optimal
    graph = nx.MultiGraph([("a", (1, 2)), ("a", (1, 2))])
    graph.add_node(0.5)
    assert cstab_optimum(graph, {"a": 1, (1, 2): 2, 0.5: 1}) == {"a": 0, (1, 2): 1, 0.5: 1}


def test_a_vertex_with_a_huge_denominator_goes_to_a_grid():
    graph = nx.gnm_random_graph(300, 1200, 1)
    rounds = []
    point = cstab_optimum(graph, progress=rounds.append)
    assert check_point(graph, point) is None
    assert 10**6 < math.lcm(*(x.denominator for x in point.values())) <= 2**28
    assert 0 <= rounds[-1].bound - sum(point.values()) < 1e-5


@pytest.mark.parametrize("after", range(4))
def test_a_stopped_search_gives_a_point_of_cstab_and_says_so(after):
    graph, rounds = nx.gnm_random_graph(60, 260, 2), []
    point = cstab_optimum(graph, progress=rounds.append, should_stop=lambda: len(rounds) >= after)
    assert len(rounds) == after
    assert not point.optimal
    assert cstab_violation(graph, point) is None
    assert sum(point.values()) >= 20


def test_threads_get_the_same_point_in_silence(capfd):
    graph = nx.gnp_random_graph(50, 0.5, 3)
    with ThreadPoolExecutor(4) as pool:
        points = list(pool.map(cstab_optimum, [graph] * 8))
    assert points == [cstab_optimum(graph)] * 8
    assert capfd.readouterr() == ("", "")


def test_a_small_graph_does_not_load_the_compiler():
    script = (
        "import sys, networkx; from wheelsep.polytope.optimum import cstab_optimum;"
        "print(cstab_optimum(networkx.complete_graph(4))[0], 'numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT).split() == [
        b"1/3",
        b"False",
    ]


@needs_cases
def test_mug88_gives_a_point_that_violates_a_wheel():
    instance = read_instance(CASES / "files/dimacs/mug88_1.col")
    point, origin = default_point(instance)
    assert origin == "x̄ is an optimum over CSTAB for unit weights."
    assert round(float(sum(point.values())), 4) == 32.5753
    assert separate(instance.graph, point)


def test_floats_a_hair_outside_are_brought_in():
    graph = nx.cycle_graph(5)
    graph.add_node(5)
    point = exact_point(graph, np.array([0.4 + 3e-7 * math.pi] * 5 + [1.0]))
    assert cstab_violation(graph, point) is None
    assert point[5] == 1
    assert abs(point[0] - Fraction(2, 5)) < 1e-7


@pytest.mark.parametrize("seed", range(20))
def test_scaling_takes_the_largest_factor(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(9, 0.4, seed)
    x = {v: Fraction(rng.randint(-2, rng.choice([5, 7, 14])), 12) for v in graph}
    clamped = {v: min(max(x[v], 0), 1) for v in graph}
    loads = [(rhs, sum(clamped[v] for v in row)) for row, rhs in listed_rows(graph)]
    factor = min([1, *(Fraction(rhs) / load for rhs, load in loads if load)])
    assert scale_into_cstab(graph, x) == ({v: factor * clamped[v] for v in graph}, factor)


def triangle_program(*more_rows, slack_cost=0.0, maximise=True):
    """Three binary columns in conflict, after a continuous one."""
    sign, costs = 1 if maximise else -1, {"a": 3, "b": 4, "c": 3.5}
    columns = [ProgramColumn("s", slack_cost, 0, math.inf, False)]
    columns += [ProgramColumn(name, sign * cost, 0, 1, True) for name, cost in costs.items()]
    pairs = [Row(f"r{i}{j}", (i, j), (1, 1), -math.inf, 1) for i, j in [(1, 2), (2, 3), (1, 3)]]
    program = Program(tuple(columns), (*pairs, *more_rows), maximise, offset=10)
    return Instance(nx.complete_graph("cab"), program=program)


@pytest.mark.parametrize(("maximise", "objective"), [(True, 14), (False, 6)])
def test_a_program_takes_its_own_objective_with_odd_cycles_added(maximise, objective):
    rounds = []
    point, origin = default_point(triangle_program(maximise=maximise), progress=rounds.append)
    assert point == {"a": 0, "b": 1, "c": 0}
    assert rounds[0].added == {"odd cycle": 1}
    assert rounds[-1].bound == objective
    assert "LP relaxation" in origin


def test_a_program_keeps_its_other_rows():
    point, _ = default_point(triangle_program(Row("third", (2,), (3,), -math.inf, 1)))
    assert point == {"a": 0, "b": Fraction(1, 3), "c": Fraction(2, 3)}


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        (triangle_program(slack_cost=1), "relaxation is unbounded"),
        (triangle_program(Row("r", (1, 2, 3), (1, 1, 1), 2, 3)), "relaxation is infeasible"),
        (triangle_program(Row("r", (1, 2, 3), (2, 2, 2), 3, 3)), "graph's cuts is infeasible"),
    ],
)
def test_a_program_without_an_optimum_is_named(instance, message):
    with pytest.raises(InputError, match=message):
        default_point(instance)


def test_the_sentence_admits_an_early_end():
    assert "ended early" in default_point(triangle_program(), time_limit=0)[1]
