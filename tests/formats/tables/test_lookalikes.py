"""Files that split into rows like an edge list but mean something else."""

import json
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from tests.formats.examples import edge_set, notes, read
from wheelsep.formats.read import parse_instance, read_source
from wheelsep.model.errors import InputError

NUMBERS, LETTERS = "1-2 2-3 3-4 1-3", "a-b b-c c-d a-c"
MATRIX = ",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0"


def with_column(cells):
    return "\n".join(map(",".join, zip(MATRIX.split("\n"), cells.split(), strict=True)))


READABLE = {
    "default heading": ("0,1\na,b\nb,c\nc,d\na,c", LETTERS),
    "default heading, weights": ("0,1,2\na,b,.5\nb,c,1\nc,d,2\na,c,1", LETTERS),
    "arrows to several": ("1 -> 2, 3\n2 -> 3\n3 -> 4\n4 ->", NUMBERS),
    "arrows, spaces": ("1 -> 2 3\n2 -> 3\n3 -> 4", NUMBERS),
    "arrows to sets": ("a -> {b, c}; b -> {c}; c -> {d}", LETTERS),
    "arrows and weights": ("1 -> 2, 4\n1 -> 3, 4\n2 -> 3, 1\n3 -> 4, 1", NUMBERS),
    "arrows and two numbers": ("a -> b 4 1\nb -> c 1 2\nc -> d 2 2\na -> c 1 3", LETTERS),
    "arrows and labels": ("a -> b foe\nb -> c pal\nc -> d foe\na -> c pal", LETTERS),
    "crosses under a title": ("Exams,,\n,x,y,z\nx,,x,\ny,x,,x\nz,,x,", "x-y y-z"),
    "linked lists": ("1 -> 2 -> 3\n2 -> 1 -> 3\n3 -> 4 -> 1 -> 2\n4 -> 3", NUMBERS),
    "long dashes": ("a --- b\nb --- c\nc --- d\na --- c", LETTERS),
    "long names": ("New York - Rome\nRome - San Jose", "New_York-Rome Rome-San_Jose"),
    "long names in pairs": ("[(New York, Rome), (Rome, San Jose)]", "New_York-Rome Rome-San_Jose"),
    "bullets": ("- a -- b\n- b -- c\n* c -- d\n* a -- c", LETTERS),
    "numbered list": ("1. 1 - 2\n2. 2 - 3\n3. 3 - 4\n4) 1 - 3", NUMBERS),
    "distances": ("G = {'a': {'b': 2.5, 'c': 1}, 'b': {'c': 3}, 'c': {'d': 1}, 'd': {}}", LETTERS),
    "lengths": ("{'a': [('b', 7), ('c', 2.5)],\n 'b': [('c', 1)], 'c': [('d', 4)]}", LETTERS),
    "R's t()": ("     [,1] [,2] [,3] [,4]\n[1,] a b c a\n[2,] b c d c", LETTERS),
    "sets": ("V = {1,2,3,4}\nE = {{1,2},{2,3},{3,4},{3,1}}", NUMBERS),
    "two lists": ("Vertices: a b c d\nEdges: a-b b-c c-d a-c", LETTERS),
    "edge index": ("1 2 3 1\n2 3 4 3", NUMBERS),
    "tensor": ("tensor([[1, 2, 3, 1],\n        [2, 3, 4, 3]])", NUMBERS),
    "neighbours by place": ("2 3\n1 3\n1 2 4\n3", NUMBERS),
    "neighbours of a path": ("[[1, 3], [0, 2], [1], [0]]", "0-1 0-3 1-2"),
    "neighbours in a cell": ('node,neighbours\na,"b, c"\nb,c\nc,d', LETTERS),
    "lists in a cell": ('v,n\n1,"[2, 3]"\n2,[3]\n3,[4]\n4,[]', NUMBERS),
    "sparse": ("  (2,1)   1\n  (3,1)   1\n  (3,2)   1\n  (4,3)   1", NUMBERS),
    "igraph's edges": ("[1] 1--2 2--3\n[3] 3--4 1--3", NUMBERS),
    "row numbers": ("1 a b\n2 b c\n3 c d\n4 a c", LETTERS),
    "end mark": ("1 2\n2 3\n3 4\n1 3\n0 0", NUMBERS),
    "all pairs": ("1 2 1\n1 3 1\n1 4 0\n2 3 1\n2 4 0\n3 4 1", NUMBERS),
    "crosses": (MATRIX.replace("0", "").replace("1", "x"), LETTERS),
    "stars": (MATRIX.replace("0", "").replace("1", "*"), LETTERS),
    "dashes": (MATRIX.replace("0", "-"), LETTERS),
    "yes and no": (MATRIX.replace("0", "No").replace("1", "Yes"), LETTERS),
    "degrees": (with_column("degree 2 2 3 1"), LETTERS),
    "degrees, capitals": (with_column("DEG 2 2 3 1").replace("a,b,c,d", "A,B,C,D"), LETTERS),
    "groups": (with_column("team red red blue red"), LETTERS),
    "totals": (with_column("All 2 2 3 1") + "\nAll,2,2,3,1,8", LETTERS),
}


@pytest.mark.parametrize("layout", READABLE)
def test_other_layouts(layout):
    read(*READABLE[layout])


def test_what_python_prints_of_random_graphs():
    for seed in range(25):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randint(5, 9), rng.uniform(0.3, 0.8), seed)
        graph.add_edges_from([*nx.path_graph(len(graph)).edges, (0, 2)])
        table, matrix = nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph, dtype=int)
        for text in (
            table.to_string(),
            table.sample(frac=1, random_state=seed).to_string(),
            table.to_json(),
            json.dumps(table.to_dict("list")),
            pd.DataFrame(list(graph.edges)).to_string(),
            table.to_json(orient="table"),
            table.to_json(orient="records", lines=True),
            table.T.to_csv(),
            str(table.to_dict("list")),
            str(table.to_dict("records")),
            str(nx.to_dict_of_dicts(graph)),
            repr(graph.adj),
            str(matrix.to_dict()),
            matrix.to_json(),
            matrix.stack().to_csv(),
            matrix.stack().reset_index().to_csv(index=False),
            matrix.assign(degree=matrix.sum()).to_csv(),
            repr(graph.edges(data=True)),
            str(list(graph.edges(data=True))),
            repr(np.array(graph.edges).T),
            json.dumps([list(graph[v]) for v in graph]),
        ):
            assert edge_set(parse_instance(text).graph) == edge_set(graph), text


@pytest.mark.parametrize("heading", ["0,1", "0,1,2"])
def test_the_default_heading_above_numbers_gets_a_note_and_a_way_out(heading):
    weight = heading[3:]
    text = "\n".join([heading, *(row + weight for row in ["3,2", "1,2", "1,3"])])
    assert "pandas" in notes(read(text, "0-1 2-3 1-2 1-3"))
    read(text, "2-3 1-2 1-3", options={"header": True})


def test_the_edge_0_1_below_the_default_heading_stays():
    assert "pandas" not in notes(read("0,1\n0,1\n1,2", "0-1 1-2"))
    read("0,1\n0,1\n1,2", "0-1 1-2", options={"header": True})


@pytest.mark.parametrize("names", [range(6), ["Al", "Bo", "Cy", "Di", "Ed", "Flo"]])
def test_unknown_headings(names):
    graph = nx.wheel_graph(names)
    table = pd.DataFrame(list(graph.edges), columns=["who", "whom"])
    for text in (
        table.to_csv(index=False),
        table.to_json(orient="records"),
        json.dumps(table.to_dict("list")),
        str(table.to_dict("list")),
    ):
        assert edge_set(parse_instance(text).graph) == edge_set(graph), text
    assert ("who", "whom") in parse_instance(table.to_csv(index=False), header=False).graph.edges
    for text in (
        table.assign(km=2).set_index(["who", "whom"]).to_string(),
        table.groupby("who").whom.apply(list).to_string(),
        pd.crosstab(table.who, table.whom).iloc[:, :-1].to_csv(),
    ):
        with pytest.raises(InputError, match=r"^line \d+: "):
            parse_instance(text)


def test_a_matrix_with_large_numbers_for_no_edge_gets_a_note():
    assert "is full" in notes(read("0 2 999\n2 0 3\n999 3 0", "1-2 1-3 2-3"))
    assert not read("0 1 1\n1 0 1\n1 1 0", "1-2 1-3 2-3").notes


def test_zero_weights_get_a_note():
    assert "1 row with the value 0" in notes(read("1 2 1\n2 3 0.0\n3 4 2\n1 3 1", NUMBERS))
    assert "value 0" not in notes(read("Source,Target,Id\n1,2,0\n2,3,1", "1-2 2-3"))
    assert parse_instance(READABLE["all pairs"][0], format="edgelist").graph.size() == 6


def test_x_and_y_may_head_edges_and_equal_lists_may_be_neighbours():
    read("x,y\n1,2\n2,3\n3,4\n1,3", NUMBERS)
    read('{"a": ["c", "d"], "b": ["c", "d"]}', "a-c a-d b-c b-d")


def test_sets_keep_isolated_vertices():
    read("V = {1, 2, 3}, E = {{1, 2}}", "1-2", vertices=3)


def test_adjacency_lists_parted_by_blank_lines_are_a_collection():
    text = "\n1: 2 3\n2: 1 3\n3: 1 2\n\n1: 2\n2: 1\n"
    assert read_source(text).graphs == 2
    read(text, "1-2 2-3 1-3")
    assert "graph 2 (index 1," in notes(read(text, "1-2", options={"index": 1}))
    with pytest.raises(InputError, match="holds 2 graphs"):
        parse_instance(text, index=2)


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_odd_names_are_no_cause_for_doubt(separator):
    names = ["a_1", "b&c", "$d", "<b>e", "=1+1", "Müller", "Smith (Jr.)", "x[3]", "C# 7", "(0 1]"]
    for graph in [nx.cycle_graph(names), *(nx.cycle_graph([name, "p", "q"]) for name in names)]:
        instance = parse_instance("\n".join(map(separator.join, graph.edges)))
        assert (edge_set(instance.graph), instance.notes) == (edge_set(graph), ())


def test_any_name_passes_in_quotes_under_a_heading_or_with_the_format():
    read('"a(" b\nb c', "a(-b b-c")
    read("from,to\na(,b\nb,c", "a(-b b-c")
    read("a( b\nb c", "a(-b b-c", options={"format": "edgelist"})


def test_one_stray_mark_among_many_names_gets_a_note():
    assert "stray marks: 'f)'" in notes(parse_instance("a b\nb c\nc d\nd e\ne f)"))


@pytest.mark.parametrize("slip", ["DI", "Di.", "\uff24\uff49"])
def test_names_that_may_be_slips_get_a_note(slip):
    assert f"form: 'Di', '{slip}'" in notes(read(f"Al,Di\nAl,{slip}", f"Al-Di Al-{slip}"))


REFUSED = [
    ("n = 3;\nE = [| 1,2 | 2,3 | 1,3 |];", "line 1.*notation"),
    ("set V := 1 2 3;\nset E := (1,2) (2,3);", "AMPL"),
    ("graph TD\nA --- B\nB --- C", "Mermaid"),
    ("(0, 0) 2\n(1, 0) {}\n(0, 1) {}\n(1, 0) 0\n(0, 1) 0", "multiline"),
    ("G.add_edge(1, 2)\nG.add_edge(2, 3)", "notation"),
    ("\\draw (a) -- (b);\n\\draw (b) -- (c);", "notation"),
    ("- a b\n- b c\n- c a", "notation"),
    ("V = {1, 2}\nE = {{1, 3}}", "listed vertices"),
    ("This is my graph\nIt has three vertices", "sentences"),
    (",x,x,x\nx,,x,x\nx,x,,x\nx,x,x,", "names only 'x'"),
    ("ab, bc, ca", "single row"),
    ("1 2 2 3 3 1", "unused"),
    ("1 1 2 3 3\n2 3 3 4 5\n1 1 1 2 1", "unused"),
    ("    source  target\n0   0   1\n..  ...  ...\n77  32  33", "line 3.*left out"),
    ("1, 2 -> 3", "beside an edge"),
    ("1 -- 2 [5]\n2 -- 3 [7]", "beside an edge"),
    ("1: (2, 5) (3, 1)\n2: (3, 4)", "weights"),
    ("e1 a b\ne2 b c\ne3 c a", "label the edges"),
    ("edge 1 2\nedge 2 3\nedge 3 1\nedge 3 4", "label the edges"),
    ("1 0.5\n2 0\n3 0.25", "holds values"),
    ("id,x,y\n1,0,1\n2,1,2\n3,2,0\n4,2,1", "coordinates"),
    ("x,y\n10,4\n25,18\n3,33", "coordinates"),
    ("{0: (0.5, 0.25), 1: (1.5, 0.75), 2: (2.5, 0.1)}", "coordinates"),
    ("1 31\n2 45\n3 22\n4 37\n5 58", "holds values"),
    ("{'a': {'colour': 'red'}, 'b': {'colour': 'blue'}}", "nor lists of neighbours"),
    ('[{"who": "a", "town": "x"}, {"who": "b", "town": "y"}]', "no graph"),
    ("{'a': {'b': 1}, 'a': {'c': 1}, 'b': {}, 'c': {}}", "notation"),
    ("Id,Label\n1,Al\n2,Bo\n3,Cy", "table of vertices"),
    ("2\n3 2\n1 2\n2 3\n3 3\n1 2\n2 3\n1 3", "2 graphs"),
    (MATRIX.rpartition("\n")[0], "'d' of the matrix has no row"),
    (MATRIX.replace("1", "?"), r"line 2.*'\?'"),
]


@pytest.mark.parametrize(("text", "message"), REFUSED)
def test_other_notations_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_instance(text)
