"""The separator cuts inside SCIP and never changes an optimum."""

import random

import networkx as nx
import pytest

from wheelsep.model.errors import InputError

pyscipopt = pytest.importorskip("pyscipopt")

from wheelsep.polytope.scip import add_wheel_separator, stable_set_model  # noqa: E402


def leave_the_work_to_the_separator(model):
    model.setPresolve(pyscipopt.SCIP_PARAMSETTING.OFF)
    model.setHeuristics(pyscipopt.SCIP_PARAMSETTING.OFF)
    model.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("alone", [False, True])
def test_optima_are_unchanged(seed, alone):
    rng, graph = random.Random(seed), nx.gnp_random_graph(36, 0.3, seed)
    weights = {v: rng.randint(8, 12) for v in graph}
    complement = nx.complement(graph)
    nx.set_node_attributes(complement, weights, "weight")
    model, x = stable_set_model(graph, weights)
    if alone:
        leave_the_work_to_the_separator(model)
    separator = add_wheel_separator(model, graph, x, frequency=1)
    model.optimize()
    assert model.getObjVal() == pytest.approx(nx.max_weight_clique(complement)[1])
    assert separator.offered["wheel"] > 0 or not alone


def test_wheels_solve_the_wagner_graph_at_the_root():
    graph = nx.circulant_graph(8, [1, 4])
    model, x = stable_set_model(graph, dict.fromkeys(graph, 1.01))
    leave_the_work_to_the_separator(model)
    model.setParam("misc/scaleobj", False)
    model.setParam("limits/nodes", 1)
    add_wheel_separator(model, graph, x)
    model.optimize()
    assert model.getDualbound() == pytest.approx(3.03)


def test_other_rows_and_columns_may_stand_beside_the_graph():
    graph = nx.gnp_random_graph(30, 0.3, 1)
    optima = []
    for cutting in False, True:
        model, x = stable_set_model(graph)
        bonus = model.addVar(ub=2.5, obj=0.7)
        model.addCons(bonus + pyscipopt.quicksum((1 + v % 3) * x[v] for v in graph) <= 14.5)
        if cutting:
            add_wheel_separator(model, graph, x, frequency=1)
        model.optimize()
        optima.append(model.getObjVal())
    assert optima[0] == pytest.approx(optima[1])


def test_missing_and_continuous_variables_are_refused():
    graph = nx.path_graph(2)
    model, x = stable_set_model(graph)
    with pytest.raises(InputError, match="no variable for vertex '1'"):
        add_wheel_separator(model, graph, {0: x[0]})
    with pytest.raises(InputError, match="vertex '1' is not binary"):
        add_wheel_separator(model, graph, {0: x[0], 1: model.addVar(ub=1)})
