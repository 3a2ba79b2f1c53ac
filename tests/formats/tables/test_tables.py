"""Edge lists, matrices and typed text, in the dialects of real writers."""

import io
import random

import networkx as nx
import numpy as np
import pytest

from tests.formats.examples import edge_set, notes, read
from wheelsep.formats.read import parse_instance, read_source
from wheelsep.model.errors import InputError

NUMBERS, LETTERS = "1-2 2-3 3-4 1-3", "a-b b-c c-d a-c"

NUMBERED_EDGE_LISTS = {
    "spaces": "1 2\n2 3\n3 4\n1 3",
    "aligned": "   1    2\n   2    3\n   3    4\n   1    3\n",
    "two tabs": "1\t\t2\n2\t\t3\n3\t4\n1\t3\n",
    "tabs and spaces": "1\t2\n2 3\n3\t4\n1\t3\n",
    "commas and spaces": "1,2\n2 3\n3, 4\n1,3\n",
    "spaces and a comma": "1 2\n2 3\n3 4\n1,3\n",
    "snap": "# Nodes: 4 Edges: 4\n#FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t4\n1\t3",
    "konect": "% sym positive\n% 4 4 4\n1 2\t5\t100\n2 3\t1\t101\n3 4\t1\t102\n1 3\t2\t103\n",
    "networkx data": "1 2 {}\n2 3 {'weight': 2, 'k': 'a, b'}\n3 4 {}\n1 3 {'weight': 0.5}\n",
    "networkx data, commas": "1,2,{}\n2,3,{'weight': 2, 'k': 1}\n3,4,{}\n1,3,{}\n",
    "some weights": "1 2 0.5\n2 3\n3 4 2\n1 3\n",
    "decimal commas": "1 2 0,5\n2 3 1,5\n3 4 2,0\n1 3 0,1\n",
    "semicolons": "from;to;w\n1;2;0,5\n2;3;1,5\n3;4;2\n1;3;0,1\n",
    "semicolons, no heading": "1;2;0,5\n2;3;1,5\n3;4;2,5\n1;3;0,1\n",
    "excel": "sep=;\nMy graph;;\n;;\nSOURCE;TARGET;\n1;2;\n2;3;\n;;\n3;4;\n1;3;\n",
    "excel at B2": ",,\n,Source,Target\n,1,2\n,2,3\n,3,4\n,1,3\n",
    "title": "A triangle with a tail\n\n1 2\n2 3\n3 4\n1 3\n",
    "title with a comma": "Triangle, with a tail\n1 2\n2 3\n3 4\n1 3\n",
    "title and unknown heading": "Exported on 3 May 2024\nwer,wen\n1,2\n2,3\n3,4\n1,3\n",
    "unknown heading": "person friend\n1 2\n2 3\n3 4\n1 3\n",
    "gephi": "Id,Type,Target,Source\n0,U,1,2\n1,U,2,3\n2,U,3,4\n3,U,1,3\n",
    "pandas": ",0,1\n0,1,2\n1,2,3\n2,3,4\n3,1,3\n",
    "pandas, floats": "source,target\n1,2.0\n2,3.0\n3,4.0\n1,3.0\n",
    "r write.csv": '"","V1","V2"\n"1",1,2\n"2",2,3\n"3",3,4\n"4",1,3\n',
    "r write.table": '"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 4\n"4" 1 3\n',
    "row numbers": "#,Node A,Node B\n1,1,2\n2,2,3\n3,3,4\n4,1,3\n",
    "savetxt": "1.000e+00 2.000e+00\n2.000e+00 3.000e+00\n3.000e+00 4.000e+00\n1.000e+00 3.000e+00",
    "remarks": "1 2 # first\n2 3\n// middle\n3 4 % tail\n1 3\n",
    "remark after a comma": "1,2 # first\n2,3\n3,4\n1,3\n",
    "size line": "4 4\n1 2\n2 3\n3 4\n1 3\n",
    "size on two lines": "4\n4\n1 2\n2 3\n3 4\n1 3\n",
    "title and size": "My graph\n4 4\n1 2\n2 3\n3 4\n1 3\n",
    "size above commas": "4 4\n1,2\n2,3\n3,4\n1,3\n",
    "count only": "4\n1 2\n2 3\n3 4\n1 3\n",
    "matrix size": "4 4 4\n1 2\n2 3\n3 4\n1 3\n",
    "joined files": "Source,Target\n1,2\n2,3\nSource,Target\n3,4\n1,3\n",
    "markdown": "| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 4 |\n| 1 | 3 |\n",
    "statement ends": "1 2;\n2 3;\n3 4;\n1 3;\n",
    "cell of two lines": 'from,to,remark\n1,2,"long\nroad"\n2,3,\n3,4,x\n1,3,y\n',
    "totals": "from,to,w\n1,2,1\n2,3,1\n3,4,1\n1,3,1\nTotal,12,4\n",
    "fenced": "```csv\n1,2\n2,3\n3,4\n1,3\n```\n",
    "hyphens": "1-2, 2-3, 3-4, 1-3",
    "hyphens on lines": "1-2\n2-3\n3-4\n1-3",
    "chain": "1 - 2 - 3 - 4\n1 - 3",
    "arrows with weights": "1 -> 2 4\n2 -> 3 1\n3 -> 4 2\n1 -> 3 9",
    "arrows": "1 -> 2\n2->3\n3 -- 4; 1 <-> 3",
    "mathematica": r"Graph[{1 \[UndirectedEdge] 2, 2 <-> 3, 3 <-> 4, 1 <-> 3}]",
    "mathematica list": "{{1, 2}, {2, 3}, {3, 4}, {1, 3}}",
    "python": "edges = [(1, 2), (2, 3), (3, 4), (1, 3)]",
    "tuples on lines": "(1, 2)\n(2, 3)\n(3, 4)\n(1, 3)",
    "json": "[[1, 2], [2, 3], [3, 4], [1, 3]]",
    "json with data": '[[1, 2, {"w": 1}], [2, 3, {}], [3, 4, {}], [1, 3, {}]]',
    "one line": "1 2, 2 3, 3 4, 1 3",
    "one line of pairs": "1,2 2,3 3,4 1,3",
    "sage": "{1: [2, 3], 2: [3], 3: [4]}",
    "adjacency list": "1 2 3\n2 3\n3 4\n4\n",
    "both ends": "1 2 3\n2 1 3\n3 1 2 4\n4 3\n",
    "colons": "1: 2, 3\n2: 3\n3: 4",
}
NAMED_EDGE_LISTS = {
    "spaces": "a b\nb c\nc d\na c",
    "quoted": "\"a\" \"b\"\n'b' 'c'\nc d\na c",
    "labels": "a b friend\nb c foe\nc d friend\na c friend",
    "title": "The first graph\na b\nb c\nc d\na c",
    "one-word title": "Friends\na,b\nb,c\nc,d\na,c",
    "twin headings": "character1,character2\na,b\nb,c\nc,d\na,c",
    "numbers under a heading": "who,whom,how often\na,b,1\nb,c,2\nc,d,1\na,c,4",
    "size line": "4 4\na b\nb c\nc d\na c",
    "sif": "a\tbinds\tb\nb\tbinds\tc\nc\tbinds\td\na\tbinds\tc\n",
    "sif with scores": "a pp b 0.5\nb pp c 1\nc pp d 2\na pp c 1\n",
    "title and twins": "My small graph\nn1 n2\na b\nb c\nc d\na c",
    "typed": "a-b-c-d, a-c",
    "python": "[('a', 'b'), ('b', 'c'), ('c', 'd'), ('a', 'c')]",
    "json object": '{"a": ["b", "c"], "b": ["c"], "c": ["d"]}',
    "cytoscape": '"SUID","name","shared interaction"\n'
    + "".join(f'"7","{u} (meets) {v}","meets"\n' for u, v in ["ab", "bc", "cd", "ac"]),
}
ROWS = ["0 1 1 0", "1 0 1 0", "1 1 0 1", "0 0 1 0"]


def labelled(heading, names, separator=","):
    rows = [f"{name} {row}".strip() for name, row in zip(names, ROWS, strict=True)]
    return "\n".join([heading, *rows]).replace(" ", separator)


MATRICES = {
    "plain": ("\n".join(ROWS), NUMBERS),
    "size line": ("\n".join(["4", *ROWS]), NUMBERS),
    "title and size": ("\n".join(["Adjacency matrix of G", "4 4", *ROWS]), NUMBERS),
    "bits": ("\n".join(ROWS).replace(" ", ""), NUMBERS),
    "upper half": ("0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0", NUMBERS),
    "weights": ("0 2.5 -1 0\n2.5 0 1e-400 0.0\n-1 3 0 1/3\n0 0 1/3 0", NUMBERS),
    "decimal commas": ("0;0,5;1;0\n0,5;0;1;0,0\n1;1;0;1\n0;0,0;1;0", NUMBERS),
    "decimal commas, spaces": ("\n".join(ROWS).replace("0", "0,0").replace("1", "0,5"), NUMBERS),
    "laplacian": ("2 -1 -1 0\n-1 2 -1 0\n-1 -1 3 -1\n0 0 -1 1", NUMBERS),
    "words": ("\n".join(ROWS).replace("0", "FALSE").replace("1", "True"), NUMBERS),
    "numpy print": ("[[0 1 1 0]\n [1 0 1 0]\n [1 1 0 1]\n [0 0 1 0]]", NUMBERS),
    "matlab": ("A = [" + "; ".join(ROWS) + "];", NUMBERS),
    "json": (str([[int(x) for x in row.split()] for row in ROWS]), NUMBERS),
    "labels": (labelled(" a b c d", "abcd"), LETTERS),
    "labels, spaces": (labelled("a b c d", "abcd", " "), LETTERS),
    "labels, tabs": (labelled(" a b c d", "abcd", "\t"), LETTERS),
    "corner": (labelled("Source a b c d", "abcd", ";"), LETTERS),
    "title and labels": ("Friends,,,,\n" + labelled(" a b c d", "abcd"), LETTERS),
    "column labels": (labelled("a b c d", [""] * 4), LETTERS),
    "row labels": (labelled("", "abcd"), LETTERS),
    "numbered labels": (labelled(" 1 2 3 4", "1234"), NUMBERS),
    "pandas, no index": (labelled("0 1 2 3", [""] * 4), "0-1 1-2 2-3 0-2"),
    "r": (labelled('"" "V1" "V2" "V3" "V4"', ['"1"', '"2"', '"3"', '"4"']), NUMBERS),
    "blank zeros, no labels": (",1,1,\n1,,1,\n1,1,,2\n,,2,\n", NUMBERS),
    "blank zeros": (",a,b,c,d\na,,1,1,\nb,1,,1,\nc,1,1,,1\nd,,,1,", LETTERS),
    "blank zeros, numbers": (",10,20,30\n10,,1,\n20,1,,1\n30,,1,", "10-20 20-30"),
    "labels last": ("d,c,b,a,\n0,1,1,0,a\n0,1,0,1,b\n1,0,1,1,c\n0,1,0,0,d", LETTERS),
    "read and saved again": (labelled(" index a b c d", ["0 a", "1 b", "2 c", "3 d"]), LETTERS),
    "rows in another order": (",a,b,c,d\nd,0,0,1,0\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1", LETTERS),
}


@pytest.mark.parametrize("dialect", NUMBERED_EDGE_LISTS)
def test_numbered_edge_lists(dialect):
    assert list(read(NUMBERED_EDGE_LISTS[dialect], NUMBERS).graph) == [1, 2, 3, 4]


@pytest.mark.parametrize("dialect", NAMED_EDGE_LISTS)
def test_named_edge_lists(dialect):
    assert list(read(NAMED_EDGE_LISTS[dialect], LETTERS).graph) == ["a", "b", "c", "d"]


@pytest.mark.parametrize("dialect", MATRICES)
def test_matrices(dialect):
    read(*MATRICES[dialect])


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("C#,F#\nF#,Room # 5", [("C#", "F#"), ("F#", "Room # 5")]),
        ("#1 #2\n#2 #3", [("#1", "#2"), ("#2", "#3")]),
        ("from,to\n#a,b\nb,c", [("#a", "b"), ("b", "c")]),
        ("New York,Los Angeles", [("New York", "Los Angeles")]),
        ("Doe, J;Roe, K\nRoe, K;Poe, E", [("Doe, J", "Roe, K"), ("Roe, K", "Poe, E")]),
        ('"Doe, J","say ""hi"""', [("Doe, J", 'say "hi"')]),
        ("O'Neil d'Arc\nd'Arc b", [("O'Neil", "d'Arc"), ("d'Arc", "b")]),
        ("Jean-Luc,Mary-Ann\nMary-Ann,Bo", [("Jean-Luc", "Mary-Ann"), ("Mary-Ann", "Bo")]),
        ("a-1 b-2\nb-2 c-3", [("a-1", "b-2"), ("b-2", "c-3")]),
        ("GO:1 GO:2\nGO:2 GO:3", [("GO:1", "GO:2"), ("GO:2", "GO:3")]),
        ("GO:1 a\nGO:2 a", [("GO:1", "a"), ("GO:2", "a")]),
        ("-1 -2\n-2 3", [("-1", "-2"), ("-2", "3")]),
        ("01 1\n1 1.10\n1.10 1.1", [("01", "1"), ("1", "1.10"), ("1.10", "1.1")]),
        ("u v\nv w", [("u", "v"), ("v", "w")]),
        ("v1 v2\nv3 v4", [("v1", "v2"), ("v3", "v4")]),
        ("hub 1\nhub 2\n1 2", [("hub", "1"), ("hub", "2"), ("1", "2")]),
        ("p q\nc d\ne f", [("p", "q"), ("c", "d"), ("e", "f")]),
        ("max min\nmin st\nst max", [("max", "min"), ("min", "st"), ("st", "max")]),
        ("Zoe\u0308 b\nZo\u00eb c", [("Zoë", "b"), ("Zoë", "c")]),
        ("a\xa0b,c\na b,d", [("a b", "c"), ("a b", "d")]),
        ("1 2\n2 3", [("1", "2"), ("2", "3")]),
        ("0 1\n2 0", [("0", "1"), ("0", "2")]),
        ("3 2\n1 2 3\n2 3 1", [("1", "2"), ("2", "3")]),
        ("1 2 3\n2 1 3\n3 1 2", [("1", "2"), ("2", "3"), ("1", "3")]),
        ("0 1\n1 2", [("0", "1"), ("1", "2")]),
        ("1 2 3\n2 3 4\n3 4 5", [("1", "2"), ("2", "3"), ("3", "4")]),
        ("% bip unweighted\n1 1\n1 2", [("L1", "R1"), ("L1", "R2")]),
    ],
)
def test_names_stay_as_written(text, edges):
    assert edge_set(parse_instance(text).graph) == set(map(frozenset, edges))


def test_random_graphs_from_networkx_numpy_and_pandas():
    for seed in range(40):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randint(3, 14), rng.uniform(0.3, 0.9), seed)
        graph.add_edges_from([(0, 1), (1, 2)])
        nx.set_edge_attributes(graph, {e: rng.randint(1, 9) for e in graph.edges}, "weight")
        matrix = io.StringIO()
        np.savetxt(matrix, nx.to_numpy_array(graph))
        assert edge_set(parse_instance(matrix.getvalue()).graph) == edge_set(
            nx.convert_node_labels_to_integers(graph, 1)
        )
        for text in (
            "\n".join(nx.generate_edgelist(graph)),
            "\n".join(nx.generate_edgelist(graph, data=False)),
            "\n".join(nx.generate_edgelist(graph, ";", data=["weight"])),
            "\n".join(nx.generate_adjlist(graph)),
            nx.to_pandas_edgelist(graph).to_csv(),
            nx.to_pandas_adjacency(graph).to_csv(),
            nx.to_pandas_adjacency(graph).to_csv(sep=";", decimal=","),
            nx.to_pandas_adjacency(graph, dtype=int).to_csv(index=False),
            nx.to_pandas_adjacency(graph, dtype=int).to_string(),
            str(graph.edges),
        ):
            assert edge_set(parse_instance(text).graph) == edge_set(graph), text


@pytest.mark.parametrize(
    ("start", "row"),
    [
        ("", "{} {}"),
        ("Source;Target\n", "{}; {}"),
        ("99 1500\n", "{}\t{}"),
        ("p edge 99 1500\n", "e {} {}"),
    ],
)
def test_long_runs_of_plain_rows_mix_with_other_rows(start, row):
    graph = nx.convert_node_labels_to_integers(nx.gnm_random_graph(99, 1500, 0), 1)
    lines = [row.format(*edge) for edge in graph.edges]
    lines.insert(900, "# halfway")
    found = parse_instance(start + "\n".join(lines)).graph
    assert (list(found), edge_set(found)) == (list(graph), edge_set(graph))


@pytest.mark.slow
def test_a_matrix_with_more_rows_than_detection_looks_at():
    graph = nx.relabel_nodes(nx.gnm_random_graph(510, 600, 0), "v{}".format)
    text = nx.to_pandas_adjacency(graph, dtype=int).to_csv()
    for dialect in (text, text.replace(",0", ",")):
        assert edge_set(parse_instance(dialect).graph) == edge_set(graph)


def test_a_grid_keeps_its_tuple_names():
    grid = nx.grid_2d_graph(2, 3)
    assert edge_set(parse_instance("\n".join(nx.generate_edgelist(grid))).graph) == edge_set(grid)


def test_a_size_line_keeps_isolated_vertices_and_names_the_way_out():
    text = "5 2\n1 2\n2 3"
    assert "header option" in notes(read(text, "1-2 2-3", vertices=5))
    read(text, "5-2 1-2 2-3", options={"header": False})
    assert list(parse_instance("4 2\n0 1\n1 2").graph) == [0, 1, 2, 3]


def test_a_first_edge_that_fits_no_size_stays_an_edge():
    read("3 2\n1 2\n2 4", "3-2 1-2 2-4")
    read("4 1\n1 2\n2 3\n3 4", "4-1 1-2 2-3 3-4")
    read("4 1\n1 2\n2 3", "4-1 1-2 2-3")


@pytest.mark.parametrize("size", ["2 3", "2\n3"])
def test_a_size_that_miscounts_the_vertices_is_no_edge(size):
    assert "as a size" in notes(read(f"{size}\n0 1 4\n1 2 8\n0 5 7", "0-1 1-2 0-5", vertices=4))


def test_a_size_line_that_disagrees_is_a_question():
    text = "5 9\n1 2\n2 3\n3 4\n4 5"
    with pytest.raises(InputError, match=r"line 1.*header option"):
        parse_instance(text)
    read(text, "1-2 2-3 3-4 4-5", options={"header": True})
    read(text, "5-9 1-2 2-3 3-4 4-5", options={"header": False})


def test_an_unknown_heading_over_names_gets_a_note():
    text = "Host,Guest\nAl,Bo\nBo,Cy"
    assert "If it is a heading" in notes(read(text, "Host-Guest Al-Bo Bo-Cy"))
    read(text, "Al-Bo Bo-Cy", options={"header": True})


def test_the_only_pair_that_touches_no_other_is_a_heading():
    rows = "\nAl,Bo\nBo,Cy\nCy,Di\nDi,Al\nAl,Cy"
    edges = rows.replace(",", "-")
    assert "If it is an edge" in notes(read("Host,Guest" + rows, edges))
    read("Host,Guest" + rows, "Host-Guest" + edges, options={"header": False})
    read("Eve,Gus" + rows + "\nHal,Ivy", "Eve-Gus" + edges + " Hal-Ivy")


@pytest.mark.parametrize(
    ("size", "weight"),
    [("5 7 1", ""), ("7 5 1", ""), ("7 5", ""), ("5 7 1", " 9"), ("7 5 1", " 9")],
)
def test_a_size_may_have_the_edges_first_and_a_start_last(size, weight):
    edges = "1-2 2-3 3-4 4-5 1-5 1-3 2-4"
    text = "\n".join([size, *(edge.replace("-", " ") + weight for edge in edges.split())])
    assert "5 vertices and 7 edges" in notes(read(text, edges, vertices=5))


def test_as_many_vertices_as_rows_do_not_turn_the_size_round():
    read("6 3\n1 2\n2 1\n2 3\n3 2\n1 3\n3 1", "1-2 2-3 1-3", vertices=6)
    read("5 3\na b\nb c\nc d\nd e\na e", "a-b b-c c-d d-e a-e", vertices=5)


def test_two_lone_vertices_on_top_are_no_size():
    read("1\n2\n3,4\n4,3", "3-4", vertices=4)


def test_a_list_of_degrees_gets_a_note_and_a_cycle_none():
    assert "degree" in notes(parse_instance("0 3\n1 2\n2 3\n3 2\n4 2"))
    assert not parse_instance("0 1\n1 2\n2 3\n3 4\n4 0").notes


def test_an_edge_that_looks_like_a_comment_gets_a_note():
    assert "line 2, '#3 4'" in notes(read("1 2\n#3 4\n2 3", "1-2 2-3"))


@pytest.mark.parametrize("labels", ["none", "left", "top", "both", "no corner", "a word"])
def test_random_matrices_as_people_write_them(labels):
    for seed in range(60):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(n := rng.randint(5, 8), 0.5, seed)
        graph.add_edges_from(nx.path_graph(n).edges)
        names = rng.choice(["abcdefgh", range(1, 9), range(10, 90, 10), range(8)])
        names = range(1, 9) if labels == "none" else names
        names, mark, one = [*map(str, names)][:n], rng.choice(",;\t"), rng.choice(["1", "0.5"])
        zero = rng.choice(["0", "0.0", *[""] * (names[0] == "a" or labels == "none")])
        diagonal = rng.choice([zero, "-"])
        rows = [
            [one if v in graph[u] else diagonal if u == v else zero for v in graph] for u in graph
        ]
        if labels not in ("none", "top"):
            rows = [[name, *row] for name, row in zip(names, rows, strict=True)]
        if labels not in ("none", "left"):
            rows.insert(0, {"both": [""], "a word": ["node"]}.get(labels, []) + names)
        text = rng.choice(["", "My graph\n"]) + "\n".join(map(mark.join, rows))
        expected = edge_set(nx.relabel_nodes(graph, dict(enumerate(names))))
        assert edge_set(parse_instance(text).graph) == expected, text


def test_a_square_of_numbers_read_as_edges_gets_a_note():
    assert "'matrix'" in notes(parse_instance("1 2\n2 3"))
    read("1 2\n2 3", "1-2", options={"format": "matrix"})


def test_loops_and_repeats_are_counted_and_lone_names_stay():
    instance = read("a b\nb a\na b\nc c\nd", "a-b", vertices=4)
    assert "1 loop" in notes(instance)
    assert "2 repeated" in notes(instance)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("New York Boston\nBoston Salem\nSalem Los Angeles", "names with spaces"),
        ("1 2 3 4\n2 3\n3 4", "adjlist"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1", "square"),
        ("a,b,c,d,e\n0,1,1,0,1\n1,0,1,0,1\n1,1,0,1,0\n0,0,1,0,1", "4 rows and 5 columns"),
        ("0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0", "line 2.*3 entries"),
        ("0 1 1 0 0\n1 0 nan 0 0\n1 1 0 1 0\n0 0 1 0 1\n0 0 0 1 0", "line 2.*'nan'"),
        (",a,b,c\nx,0,1,1\ny,1,0,1\nz,1,1,0", "no column of that name"),
        ('a,b\n"c,d\ne,f', "line 2.*quotation"),
        (",a,b,c\na,n/a,1,1\nb,1,0,1\nc,1,1,0", "line 2.*'n/a'"),
        ("#DIV/0!,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0", "line 1.*DIV"),
        (",1,2,3\nNaN,0,1,1\n2,1,0,1\n3,1,1,0", "'NaN'"),
        (",a,b,c\na,0,1,1\nb,1,0,1\nb,1,1,0", "line 4.*'b' of the matrix"),
        ("1 2\n2 3\n3 NaN\n3 4", "'NaN' stands where"),
        ("Target,Weight\na,1.5\nb,2", "holds no vertices"),
        ("0 2\n1 {}\n2 {}\n1 0\n2 0", "multiline"),
        ("hello\nworld", "no edge"),
        ("# nothing\n", "comments only"),
    ],
)
def test_unclear_tables_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_source(text)
