"""Decimal commas, however the values are parted."""

from fractions import Fraction

import networkx as nx
import pytest

from wheelsep.formats.points.values import parse_point, parse_weights
from wheelsep.model.errors import InputError

GRAPHS = [nx.wheel_graph(6), nx.path_graph(range(1, 7)), nx.path_graph([*"abcde", "New York"])]
SEPARATORS = [" ", "  ", ";", "; ", "\t", "\n", ", ", ",\n", ";\n"]
POINTS = ["0,2 0,4 0,4 0,4 0,4 0,4", "0,25 0 1 0,5 0,125 0", "0 1/3 0,5 0,5 0 1"]


def exact(values):
    return [Fraction(value.replace(",", ".")) for value in values.split()]


@pytest.mark.parametrize("separator", SEPARATORS)
@pytest.mark.parametrize("around", ["{}", "[{}]", "x = ({})"])
def test_values_alone(separator, around):
    for graph in GRAPHS:
        for values in POINTS[: 2 if "\n" in separator else 3]:
            text = around.format(separator.join(values.split()))
            assert list(parse_point(text, graph).values()) == exact(values), text


@pytest.mark.parametrize("separator", SEPARATORS)
@pytest.mark.parametrize("between", [" ", "\t", ";", "=", " = ", ": "])
def test_names_and_values(separator, between):
    for graph in GRAPHS:
        for values in POINTS:
            items = [f"{v}{between}{x}" for v, x in zip(graph, values.split(), strict=True)]
            text = separator.join(reversed(items))
            assert list(parse_point(text, graph).values()) == exact(values), text


@pytest.mark.parametrize(
    "text", ["0,2 0,4 0,4\n0,4 0,4 0,4", f"x = {POINTS[0]}", f"x\n{POINTS[0]}"]
)
def test_wrapped_labelled_and_titled_values(text):
    assert list(parse_point(text, GRAPHS[0]).values()) == exact(POINTS[0])


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("[1,2, 3]", [1, 2, 3]),
        ("0,5\n1,7\n2,3", [5, 7, 3]),
        ("0,5,\n1,7,\n2,3,", [5, 7, 3]),
        ("0,1 500\n1,2\n2,3", [1500, 2, 3]),
        ("0 1 2\n1 0 2", [1, 0, 2]),
        ("0,5;1,5;2,5", [0.5, 1.5, 2.5]),
    ],
)
def test_commas_that_part_cells_still_do(text, weights):
    assert list(parse_weights(text, nx.path_graph(3)).values()) == weights


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,2 0,4 0,4", "3 values for 6 vertices"),
        ("[0,2 0,4 0,4]", "3 values for 6 vertices"),
        ("0,2, 0,4, 0,4", "3 values for 6 vertices"),
        ("0 0,2\n1 0,4\n2 0,4", "no value for vertex '3'"),
        ("0=0,2; 1=0,4; 2=0,4", "no value for vertex '3'"),
        ("0=0,2; 1=0,4; 9=0,4", "no vertex '9'"),
        ("0,1 1,0 2,0 3,1 4,0 5,0", "'0,1' may be one number, or a vertex and its value"),
    ],
)
def test_what_is_short_or_unclear_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_point(text, GRAPHS[0])
