"""Solvers' output, read for the model that the same program wrote.

`solvers/` holds what CBC 2.10, CPLEX 22.2, DOcplex 2.32, GLPK 5.0, Gurobi 14, HiGHS 1.16,
lp_solve 5.5, OR-Tools 9.15, PuLP 3.3, Pyomo 6.11, Python-MIP 2.0, PySCIPOpt 6.3 and Xpress 9.9
wrote for one model: the 5-wheel's triangles and rim, a seventh binary column that is 0 in the LP
optimum, and a continuous column.
"""

import random
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

from tests.formats.test_fuzz import ROUNDS, damaged
from wheelsep.formats.points.values import parse_point, parse_weights
from wheelsep.formats.read import parse_instance, read_instance
from wheelsep.model.errors import InputError

FOLDER = Path(__file__).with_name("solvers")
SOLUTIONS = sorted(path for path in FOLDER.glob("*/*") if path.stem != "model")
OPTIMUM = [0.2, 0.4, 0.4, 0.4, 0.4, 0.4, 0]
MODEL = parse_instance("Max\n x_0 + x_1 + x_2 + y\nst\n x_0 + x_1 <= 1\nBinary\n x_0 x_1 x_2\nEnd")
NUMBERED = nx.path_graph(3)
VALUES = [Fraction(1, 2), Fraction(2, 5), 0]


def for_model(text, notes=None):
    return list(parse_point(text, MODEL.graph, program=MODEL.program, notes=notes).values())


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_what_solvers_write(path):
    instance = read_instance(next(path.parent.glob("model.*")))
    assert (len(instance.graph), instance.graph.size()) == (7, 11)
    point = parse_point(path.read_bytes(), instance.graph, program=instance.program)
    assert list(point.values()) == pytest.approx(OPTIMUM, abs=1e-7)


WITH_A_RESULT = [
    "Objective: 0.9\n@0 = 0.5\n@1 = 0.4",
    "@0 0.5\n@1 0.4\nObj: 0.9\nTime: 0.01\nNumber of variables = 4",
    "Optimal value = 0.9\n\nNonzero variables:\n  @0: 0,5\n  @1: 2/5\nSolved in 3 ms",
    "Status: Optimal\n@0=0.5, @1=0.4",
    "Total cost = 0.9\n{'@0': np.float64(0.5), '@1': np.float64(0.4)}",
    '{"objective": 0.9, "solution": {"@0": 0.5, "@1": 0.4}}',
    '{\n "@0": 0.5,\n "@1": 0.4,\n "objective": 0.9\n}',
    "objective value,0.9\n@0,0.5\n@1,0.4",
]
COLUMNS_ALONE = [
    "@0 0.5\n@1 0.4",
    "Solution:\n@0 -> 0.5\n@1 -> 0.4 (basic)\nalpha = 0.9",
    "Variable @0 has value 0.5\nVariable @1 has value 0.4",
]
VARIABLES_ALONE = [
    "x[0] 0.5\nx[1] 0.4",
    "x = {'@0': 0.5,\n '@1': 0.4}",
    '{"@0": 0.5, "@1": 0.4}',
    "[('@0', 0.5), ('@1', 0.4)]",
]


@pytest.mark.parametrize("text", [*WITH_A_RESULT, *VARIABLES_ALONE])
def test_a_listing_may_leave_out_zeros(text):
    notes = []
    assert for_model(text.replace("@", "x_"), notes) == VALUES
    assert notes[-1] == "Set 1 vertex that the solution leaves out to 0: 'x_2'."
    assert list(parse_point(text.replace("@", "x"), NUMBERED).values()) == VALUES


@pytest.mark.parametrize("text", COLUMNS_ALONE)
def test_without_a_model_plain_variables_may_have_been_written_by_hand(text):
    assert for_model(text.replace("@", "x_")) == VALUES
    with pytest.raises(InputError):
        parse_point(text.replace("@", "x"), NUMBERED)
    assert list(parse_point(text.replace("@", "x"), nx.path_graph(2)).values()) == VALUES[:2]


@pytest.mark.parametrize("text", ["x0 = 0.5\nx1 = 0.4", "x_0=0.5, x_1=0.4", "x[0] 1/2\nx[1] 2/5"])
def test_a_forgotten_vertex_is_named(text):
    with pytest.raises(InputError, match=r"no value for vertex '2'.*'Objective: "):
        parse_point(text, NUMBERED)


@pytest.mark.parametrize(
    "text", ["1=0.4, 0=1/2, 2=0", "vertex 1: 0.4\nvertex 0: 0.5\nvertex 2: 0", "x1=.4; x0=.5; x2=0"]
)
def test_points_as_people_type_them(text):
    assert list(parse_point(text, NUMBERED).values()) == VALUES


@pytest.mark.parametrize("text", WITH_A_RESULT[:-1])
def test_a_line_with_the_result_marks_a_listing_of_vertices(text):
    assert list(parse_point(text.replace("@", ""), NUMBERED).values()) == VALUES


@pytest.mark.parametrize("text", ["x[0] 0.5\nx[1] 0.4", "t_x_0 .5\nt_x_1 .4", "{0: 0.5, 1: 0.4}"])
def test_columns_under_other_spellings(text):
    assert for_model(text) == VALUES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x_0 0.5\nx_1 0", "no value for vertex 'x_2'"),
        ("vertex,x\nx_0,0.5\nx_1,0.4", "no value for vertex 'x_2'"),
        ("Obj: 1\nx_0 0.5\nx_7 0.4", "line 3: .*no vertex 'x_7'"),
        ("Variable Name  Solution Value\nx_0 0.5\nx_1 half", "line 3: 'x_1 half' is not a name"),
        ("Status: Infeasible\nx_0 = 0.5", "line 1: .*no solution"),
        ("c Status: UNDEFINED\ns bas 1 4 u u 0\nj 1 b 0 0", "no solution"),
        ("s mip 1 2 o 1\nj 1 1\nj 2 0", "2 values for 4 columns"),
        ("s mip 1 4 o 1\nj 1 1\nj 3 0", "line 3: .*not the value of column 2"),
        ("Solved in 4 iterations and 0.00 seconds\nOptimal objective 1", "no solution"),
        (f"Variable RC\n{'-' * 25}\nx_0 1", "no column X"),
        ("Key : Lower : Value : Upper\n0 : 1", "lists no value"),
        ("<CPLEXSolution><variables/></CPLEXSolution>", "no solution"),
    ],
)
def test_no_value_is_made_up(text, message):
    with pytest.raises(InputError, match=message):
        for_model(text)


def test_a_damaged_file_is_read_or_refused():
    rng = random.Random(0)
    for path in SOLUTIONS:
        instance = read_instance(next(path.parent.glob("model.*")))
        for _ in range(1 + ROUNDS // 40):
            data = damaged(path.read_bytes(), rng)
            with suppress(InputError):
                point = parse_point(data, instance.graph, program=instance.program)
                assert list(point) == list(instance.graph)


def test_the_solution_0_lists_nothing():
    assert for_model("solution status: optimal solution found\nobjective value:  0") == [0, 0, 0]


def test_tables_and_weights_leave_nothing_out():
    with pytest.raises(InputError, match="no value for vertex '2'"):
        parse_point("0 0.5\n1 0.4", NUMBERED)
    with pytest.raises(InputError, match="no value for vertex 'x_2'"):
        parse_weights("x_0 5\nx_1 4", MODEL.graph, program=MODEL.program)
    with pytest.raises(InputError, match="no vertex 'New Yrok'"):
        parse_point("Obj: 1\nSan Jose 1\nNew Yrok 1", nx.path_graph(["San Jose", "New York"]))


def test_values_without_names_follow_a_graph_s_vertices():
    text = "s ipt 0 3 o 0.9\nj 1 0.5 0\nj 2 0.4 0\nj 3 0 0\ne o f"
    assert list(parse_point(text, NUMBERED).values()) == VALUES


def test_values_alone_for_columns_out_of_order():
    model = parse_instance("Max\n x_1 + x_10 + x_2\nst\n x_1 + x_2 <= 1\nBin\n x_1 x_10 x_2\nEnd")
    notes = []
    point = parse_point("[0, 1, 0]", model.graph, program=model.program, notes=notes)
    assert point["x_10"] == 1
    assert notes == ["Took the values in the order of the program's columns: 'x_1', 'x_10', 'x_2'."]
    assert for_model("[0.5, 0.4, 0]") == for_model("[0.5, 0.4, 0, 7]") == VALUES


@pytest.mark.parametrize(
    "text",
    [
        "{'node': {0: 2, 1: 0, 2: 1}, 'x': {0: 0.0, 1: 0.5, 2: 0.4}}",
        "{'node': [2, 0, 1], 'x': [0.0, 0.5, 0.4]}",
        "[{'node': 2, 'x': 0.0}, {'node': 0, 'x': 0.5}, {'node': 1, 'x': 0.4}]",
        "[(2, {'x': 0.0}), (0, {'x': 0.5}), (1, {'x': 0.4})]",
        "[(2, {'x': np.int64(0)}), (0, {'x': np.float64(0.5)}), (1, {'x': np.float64(0.4)})]",
        "Counter({0: 0.5, 1: 0.4, 2: 0})",
    ],
)
def test_frames_as_python_prints_them(text):
    assert list(parse_point(text, NUMBERED).values()) == VALUES


def test_xlsxwriter_s_formulas_are_not_zeros():
    with pytest.raises(InputError, match="cell B2 was never calculated"):
        parse_point(FOLDER.with_name("xlsxwriter-formulas.xlsx").read_bytes(), NUMBERED)


@pytest.mark.parametrize("text", ["0 red\n1 blue\n2 red", "[(0, {}), (1, {}), (2, {})]"])
def test_the_vertices_are_not_their_own_weights(text):
    with pytest.raises(InputError, match=r"(none of|no) values"):
        parse_weights(text, NUMBERED)
