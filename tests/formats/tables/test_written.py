"""What R, pandas, NumPy and networkx write. Row numbers never stand in for vertices."""

import io
import re
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from tests.formats.examples import edge_set
from wheelsep import InputError, parse_instance, parse_point, parse_weights

WHEEL = nx.convert_node_labels_to_integers(nx.wheel_graph(6), 1)
X = [Fraction(text) for text in ["0.2", "0.4", "0", "1", "0.25", "0.5"]]
ORDER = [2, 0, 5, 1, 4, 3]
NAMINGS = {
    "from 0": range(6),
    "from 1": range(1, 7),
    "words": ["Al", "Bo", "New York", "Di", "Ed", "Flo"],
    "tuples": [str((i, j)) for i in range(2) for j in range(3)],
}


def by_r(kind):
    text = (Path(__file__).parent / "written" / "by_r.txt").read_text()
    parts = re.findall(rf"^@@ {kind} (.*) \n((?:(?!@@).*\n)*)", text, re.M)
    assert parts
    return [pytest.param(output, id=call) for call, output in parts]


def by_pandas(frame):
    reread = pd.read_csv(io.StringIO(frame.to_csv()))
    yield from (frame.to_csv(), frame.to_csv(sep=";", decimal=","), reread.to_csv(), repr(frame))
    yield from (frame.to_json(orient=orient) for orient in ("split", "index"))


@pytest.mark.parametrize("text", by_r("graph"))
def test_graphs_from_r(text):
    assert edge_set(parse_instance(text).graph) == edge_set(WHEEL)


@pytest.mark.parametrize("text", by_r("stations"))
def test_names_with_spaces_from_r(text):
    stations = edge_set(nx.relabel_nodes(WHEEL, "St {}".format))
    for copied in (text, text.replace("\n", "  \n"), text.replace("\n", "\n \n", 2)):
        assert edge_set(parse_instance(copied).graph) == stations, copied


@pytest.mark.parametrize("name", ["", "wheel.ncol"])
@pytest.mark.parametrize("text", by_r("spaced"))
def test_names_with_spaces_that_nothing_parts_are_refused(text, name):
    with pytest.raises(InputError, match=r"^line \d: .* names with spaces need quotes"):
        parse_instance(text, name)


def test_two_more_columns_are_not_the_rest_of_a_name():
    for extra in ("{u} {v}", "1 2", "{w} 2"):
        rows = (f"{u} {v} " + extra.format(u=u, v=v, w=v % 3 + 1) for u, v in WHEEL.edges)
        assert edge_set(parse_instance("\n".join(rows), "g.ncol").graph) == edge_set(WHEEL), extra


@pytest.mark.parametrize("text", by_r("point"))
def test_points_from_r(text):
    assert list(parse_point(text, WHEEL).values()) == X


@pytest.mark.parametrize("text", by_r("refused"))
def test_tables_from_r_that_are_no_graph(text):
    with pytest.raises(InputError, match=r"^line \d+: "):
        parse_instance(text)


@pytest.mark.parametrize("naming", NAMINGS)
def test_edges_from_pandas(naming):
    graph = nx.relabel_nodes(WHEEL, dict(zip(WHEEL, NAMINGS[naming], strict=True)))
    plain = pd.DataFrame(list(graph.edges))
    headed = plain.set_axis(["who", "whom"], axis=1).sample(frac=1, random_state=1)
    for text in (*by_pandas(plain), *by_pandas(headed), headed.to_csv(header=False)):
        assert edge_set(parse_instance(text).graph) == edge_set(graph), text


@pytest.mark.parametrize("naming", NAMINGS)
@pytest.mark.parametrize(
    ("parse", "heading", "numbers"),
    [(parse_point, "x", X), (parse_weights, "weight", [3, 0, 1, 5, 2, 4])],
)
def test_values_from_pandas_go_by_the_names(naming, parse, heading, numbers):
    graph = nx.empty_graph(NAMINGS[naming])
    pairs = [(list(graph)[i], float(numbers[i])) for i in ORDER]
    frame = pd.DataFrame(pairs, columns=["v", heading])
    series = frame.set_index("v")[heading]
    texts = [repr(series), series.to_csv(), repr(series.to_frame()), frame.to_json()]
    texts.append(repr(pd.Series(map(float, numbers))))
    for form in (frame, frame.sort_values(heading), frame[[heading, "v"]], pd.DataFrame(pairs)):
        texts += by_pandas(form)
    for text in texts:
        assert list(parse(text, graph).values()) == numbers, text


@pytest.mark.parametrize(
    "text",
    [
        "id,name,x\n0,1,0.5\n1,2,0.4\n2,0,0",
        "id,knoten,x\n0,1,0.5\n1,2,0.4\n2,0,0",
        "id,name,x\n0,1,0.5\n1,2,0.4\n2,3,0",
        "0,1,0.5\n1,2,0.4\n2,0,0",
        ",name,x\n0,y_7,0.5\n1,y_8,0.4\n2,y_9,0",
        ",v,x\n0,1,0.5\n1,2,0.4\n2,3,0",
    ],
)
def test_an_index_does_not_stand_in_for_names_that_disagree(text):
    with pytest.raises(InputError, match=r"^line \d: .*(could both name|no vertex '3')"):
        parse_point(text, nx.path_graph(3))


def test_an_index_names_the_vertices_beside_mere_labels():
    notes = []
    point = parse_point(",label,x\n0,Al,0.5\n1,Bo,0", nx.path_graph(2), notes=notes)
    assert (point, notes) == ({0: 0.5, 1: 0}, ["Took the vertices from column 1."])


def test_an_index_may_stand_last_and_names_are_no_values():
    assert parse_point("x,v,\n0.5,1,0\n0,0,1", nx.path_graph(2)) == {0: 0, 1: 0.5}
    with pytest.raises(InputError, match="none of values"):
        parse_point(",vertex\n0,1\n1,0", nx.path_graph(2))


def test_what_numpy_prints():
    x, edges = np.array(X, float), np.array(WHEEL.edges)
    for text in (str(x), repr(x), str(x[:, None]), str(list(x)), str(X)):
        assert list(parse_point(text, WHEEL).values()) == X, text
    for text in (repr(edges.astype("int32")), str([tuple(row) for row in edges])):
        assert edge_set(parse_instance(text).graph) == edge_set(WHEEL), text


def test_what_polars_and_data_table_print():
    polars = """shape: (2, 2)
┌─────┬──────┐
│ who ┆ whom │
│ --- ┆ ---  │
│ str ┆ str  │
╞═════╪══════╡
│ a   ┆ b    │
│ a   ┆ c    │
└─────┴──────┘"""
    for text in (polars, "   who whom\n1:   a    b\n2:   a    c\n   who whom\n"):
        assert list(parse_instance(text).graph.edges) == [("a", "b"), ("a", "c")]
    with pytest.raises(InputError, match="line 3: rows were left out"):
        parse_instance("     from  to\n  1:    1   2\n ---         \n200:  200 201\n")


def test_tuples_as_names():
    grid = nx.grid_2d_graph(2, 3)
    for text in (
        str(grid.edges),
        repr(grid.edges(data=True)),
        str(nx.to_dict_of_lists(grid)),
        "\n".join(map(str, grid.edges)),
        "\n".join(nx.generate_adjlist(grid)),
        "\n".join(nx.generate_edgelist(grid, ",", data=False)),
        "\n".join(f"{u} -- {v}" for u, v in grid.edges),
    ):
        graph = parse_instance(text).graph
        assert edge_set(graph) == edge_set(grid), text
    weights = {v: i for i, v in enumerate(grid)}
    for text in (str(weights), "\n".join(f"x[{i},{j}] {w}" for (i, j), w in weights.items())):
        assert parse_weights(text, graph) == {str(v): w for v, w in weights.items()}, text


@pytest.mark.parametrize("spelling", ["({}, {})", "({}.0, {}.0)", "x[{},{}]", "x_{}_{}", "{}-{}"])
@pytest.mark.parametrize("levels", [None, ["i", "j"], ["row", "col"]])
def test_values_under_an_index_of_pairs_go_by_the_pairs(spelling, levels):
    pairs = list(nx.grid_2d_graph(2, 3))
    graph = nx.empty_graph(spelling.format(*pair) for pair in pairs)
    index = pd.MultiIndex.from_tuples(pairs, names=levels)
    frame = pd.DataFrame({"value": map(float, X)}, index).iloc[ORDER]
    flat = frame.reset_index()
    texts = [frame.to_csv(), frame.to_json(), flat.to_csv(), repr(flat), flat.to_json()]
    texts += [frame.to_csv(header=False), flat.iloc[:, [0, 2, 1]].to_csv(index=False)]
    texts.append(flat.assign(variable="x").iloc[:, [3, 0, 1, 2]].to_csv())
    floats = flat.astype(float)
    texts += [floats.to_csv(), floats.to_csv(sep=";", decimal=",")]
    texts.append(floats.to_csv(sep=" ", header=False, index=False, float_format="%.9e"))
    for text in texts:
        assert list(parse_point(text, graph).values()) == X, text
    chosen = parse_point(flat.to_csv(), graph, columns="-,vertex,vertex,value")
    assert list(chosen.values()) == X
    with pytest.raises(InputError, match=r"^line \d: the graph has no vertex '\(1, 3\)'"):
        parse_point(flat.add([1, 1, 0]).to_csv(), graph)


def test_a_tuple_keeps_its_signs():
    with pytest.raises(InputError, match=r"no vertex '\(0, 1\)'"):
        parse_point("i,j,x\n0,0,0.5\n0,1,0", nx.empty_graph([(0, 0), (0, -1)]))


def test_a_repeated_name_is_no_reason_to_go_by_the_order():
    frame = pd.DataFrame({"who": list("edcbb"), "x": [0.1, 0.2, 0.3, 0.4, 0.4]})
    with pytest.raises(InputError, match="no value for vertex 'a'"):
        parse_point(frame.to_csv(), nx.path_graph("abcde"))


def test_the_neighbours_of_a_cycle_are_edges_only_with_a_warning():
    cycle = nx.cycle_graph(5)
    rows = {v: "{} {}".format(*cycle[v]) for v in cycle}
    assert "start it with 'i:'" in parse_instance("\n".join(rows.values())).notes[0]
    mended = parse_instance("\n".join(f"{v}: {row}" for v, row in rows.items()))
    assert edge_set(mended.graph) == edge_set(cycle)
    assert not parse_instance("\n".join(nx.generate_edgelist(cycle, data=False))).notes


@pytest.mark.parametrize("naming", NAMINGS)
def test_frames_that_are_no_graph(naming):
    names, numbers = list(NAMINGS[naming]), np.random.default_rng(0)
    for frame in (
        pd.DataFrame({"Id": names, "Label": list("abcdef")}),
        pd.DataFrame({"name": names, "group": [0, 1, 2, 0, 1, 2]}),
        pd.DataFrame({"person": names, "age": range(30, 36), "city": "Rome"}),
        pd.DataFrame(numbers.integers(0, 2, (6, 3)), names, list("pqr")),
        pd.DataFrame(numbers.integers(1, 6, (30, 6))),
    ):
        for text in (frame.to_csv(), frame.to_csv(index=False), frame.to_string()):
            with pytest.raises(InputError, match=r"^line \d+: "):
                parse_instance(text)
