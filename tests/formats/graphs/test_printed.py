"""Graphs as other programs print them, and the line or element that each refusal names.

`printed/` holds output of nauty 2.8's listg, igraph (Python and R) and Graphviz 2.42, named by
its options.
"""

from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

from tests.formats.examples import notes, read
from wheelsep.formats.read import parse_instance, read_source
from wheelsep.model.errors import InputError

FOLDER = Path(__file__).with_name("printed")
FROM_0, FROM_1, LETTERS = "0-1 0-2 1-2 2-3", "1-2 1-3 2-3 3-4", "a-b a-c b-c c-d"
MARKET = "%%MatrixMarket matrix coordinate pattern symmetric\n"


def printed(name):
    return (FOLDER / name).read_bytes()


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("listg*")))
def test_nauty(name):
    if "-o1" in name:
        read(printed(name), FROM_1, format="nauty", vertices=5)
    else:
        read(printed(name), FROM_0, format="nauty", vertices=5)
        second = read(printed(name), FROM_0, format="nauty", options={"index": 1})
        assert "one direction" not in notes(second)


def test_nauty_s_compact_lists_warn_only_in_doubt():
    assert "-o1" in notes(read(";n4g2;3.", "0-2 1-3"))
    assert not read(";n5g1 2;2;3.", FROM_0, vertices=5).notes
    assert not read(";n4g2 3;3;4.", FROM_1).notes


@pytest.mark.parametrize("text", ["4 4 \n0 1  0 2 \n1 2  2 3 \n", "4 4\n0 1 0 2 1 2 2 3"])
def test_nauty_s_edges_with_other_spacing(text):
    read(text, FROM_0, format="nauty")


@pytest.mark.parametrize(
    ("name", "edges", "positions"),
    [
        ("graphviz.json0", FROM_0, 5),
        ("graphviz.dot_json", FROM_0, 0),
        ("graphviz.plain", FROM_0, 5),
        ("igraph.lgl", FROM_0, 0),
        ("igraph-weighted.lgl", LETTERS, 0),
        ("igraph-edges.txt", FROM_0, 0),
        ("igraph-lists.txt", FROM_0, 0),
        ("igraph-matrix.txt", FROM_1, 0),
        ("igraph-r-lists.txt", FROM_1, 0),
        ("igraph-r-lists-named.txt", LETTERS, 0),
    ],
)
def test_graphviz_and_igraph(name, edges, positions):
    assert len(read(printed(name), edges, vertices=5).positions) == positions


@pytest.mark.parametrize("name", ["igraph-petersen.txt", "igraph-petersen-named.txt"])
def test_igraph_s_lists_of_neighbours(name):
    assert nx.is_isomorphic(parse_instance(printed(name)).graph, nx.petersen_graph())


def test_r_s_cliques_are_not_neighbours():
    with pytest.raises(InputError, match=r"line 1: .*neighbours"):
        parse_instance(printed("igraph-r-cliques.txt"))


@pytest.mark.parametrize(
    ("text", "edges", "n"),
    [
        ("[[], [2, 3], [1], [1]]", "1-2 1-3", 4),
        ("[[2, 3], [1], [1], []]", "1-2 1-3", 4),
        ("[[3], [3], [3], [0, 1, 2]]", "0-3 1-3 2-3", 4),
    ],
)
def test_neighbours_by_place(text, edges, n):
    read(text, edges, vertices=n)


def test_an_empty_list_among_edges():
    with pytest.raises(InputError, match="list 2 is empty"):
        parse_instance("[[1, 2], [], [2, 3]]")


def test_igraph_in_r_counts_from_1():
    text = "IGRAPH 1a2b3c4 U--- 5 4 -- \n+ edges from 1a2b3c4:\n[1] 1--2 1--3\n[3] 2--3 3-- 4"
    assert list(read(text, FROM_1, vertices=5).graph) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    "text", ["# edges\n1 2\n1 3\n# more\n2 3\n3 4", "# 1\n1 2\n1 3\n# 2\n2 3\n# 3\n3 4"]
)
def test_comments_in_an_edge_list_are_not_lgl(text):
    read(text, FROM_1, format="edgelist")


def test_the_extension_marks_lgl():
    read("# hub\nx 1\ny 2", "hub-x hub-y", name="star.lgl")


@pytest.mark.parametrize(
    "text",
    [
        "Graph[{1, 2, 3, 4, 5}, {1 <-> 2, 1 \\[UndirectedEdge] 3, 2\uf3d43, Labeled[3 -> 4, 7]}]",
        "g = Graph[Range[5], {{1, 2}, {1, 3}, {2, 3}, {3, 4}}, VertexSize -> (#/2 &)];",
        "(* tail *) Graph[{1, 2, 3, 4, 5}, {{{3, 4}}, {{1, 2}, {1, 3},\n {2, 3}}}, {A -> {B}}]",
        "Out[2]//InputForm= Graph[{1, 2, 3, 4, 5}, {Null, SparseArray[Automatic, {5, 5}, 0, {1, "
        "{{0, 2, 4, 7, 8, 8}, {{2}, {3}, {1}, {3}, {1}, {2}, {4}, {3}}}, Pattern}]}]",
        "Graph[List[1, 2, 3, 4, 5], List[UndirectedEdge[1, 2], UndirectedEdge[1, 3], "
        "TwoWayRule[2, 3], DirectedEdge[3, 4]]]",
    ],
)
def test_mathematica(text):
    assert "repeated" not in notes(read(text, FROM_1, format="mathematica", vertices=5))


def test_mathematica_s_options():
    text = """Graph[{"b c" <-> "a"}, VertexWeight -> {"a" -> Rational[1, 2], "b c" -> 3},
        VertexCoordinates -> {{1.5`, -2.*^-1}, {0, 1}}]"""
    instance = read(text, "a-b_c")
    assert instance.weights == {"b c": 3, "a": Fraction(1, 2)}
    assert instance.positions == {"b c": (1.5, -0.2), "a": (0, 1)}


@pytest.mark.parametrize("ends", [("source", "target"), ("vertex1", "vertex2")])
def test_graph_online(ends):
    text = """<graphml><graph id="Graph" uidGraph="2">
    <node positionX="10" positionY="20" id="0" mainText="1" upText=""></node>
    <node positionX="90" positionY="70" id="1" mainText="Oslo"></node>
    <edge {}="0" {}="1" isDirect="true" weight="1"></edge></graph></graphml>""".format(*ends)
    instance = read(text, "1-Oslo")
    assert instance.positions == {"1": (10, -20), "Oslo": (90, -70)}
    assert "1 arc" in notes(instance)


@pytest.mark.parametrize("size", ["% 5 5 4", "% 4 5 5", "% 1 1 1\n%5 5 4\n%", "% 9 9 5\n5 5 4"])
def test_matrix_market_with_its_size_in_a_comment(size):
    read(f"{MARKET}{size}\n2 1\n3 1\n3 2\n4 3\n", FROM_1, vertices=5)


@pytest.mark.parametrize(
    "preamble", ['*Network "t"\n*Date "1/1/2020"', "Saved in May\n*Tool x\n1 9"]
)
def test_pajek_with_a_preamble(preamble):
    read(f"{preamble}\n*Vertices 4\n*Edges\n1 2\n1 3\n2 3\n3 4\n*Date May\n1 4", FROM_1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<graphml><graph>\n<edge source="a" target=""/></graph></graphml>', 'line 2.*"a".*target'),
        ('\n<graphml><graph><node id="a"/>\n<node id="a"/></graph></graphml>', "line 3.*twice"),
        ('<gexf><graph>\n<node label="a"/></graph></gexf>', "line 2: '<node label.*no id"),
        ("<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2.*hyperedges"),
        ("graph [ node [ id 1 ]\nedge [ source 1 ] ]", "line 2: an edge has no target"),
        ("graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2.*twice"),
        ('graph [ node [ id 1 ]\nnode [ label "a" ] ]', "line 2: a node has no id"),
        ("graph [ node [ id 1 ]\nnode [ id 2", "line 2.*never closed"),
        ('graph {\na -- "" }', "line 2.*empty name"),
        ('{"edges": [{"source": "a", "target": ""}]}', "no id in .*'source': 'a'"),
        ('{"objects": [{"_gvid": 0, "name": "a"}], "edges": [{"tail": 0}]}', "edge .*'tail': 0"),
        ("graph 1 2 2\nnode a 1 1 1 1 a\nedge a b\nstop", "line 3: 'edge a b'"),
        ("*Vertices 2\n*Matrix\n0 1\n1", "line 4.*3 of its 4"),
        ("Graph 1, order 3.\n 0 : 1;\n 1 : 7;\n 2 : ;", "line 3: '7' is not one of the 3"),
        ("\nGraph 1, order 3.\n3 2\n0 1", "line 2.*cut short"),
        ("Graph 1, order 2.\n01\n12", "line 3: '12' is not 2 zeros and ones"),
        ("IGRAPH U--- 9 8 --\n+ edges:\n0--1\n+ ... omitted several edges", "its 8 edges"),
        ("Graph[{1, 2},\n{1 <-> 2, 7}]", "line 2: '7' is not an edge"),
        ("Graph[{1, 2}, {Null,\n{{1, 3}}}]", r"line 2: \{1, 3\} is no pair"),
        ("Graph[{1, 2}, {1 <-> 2", "line 1: expected ','"),
    ],
)
def test_a_refusal_names_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read_source(text)
