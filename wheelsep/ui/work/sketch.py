"""An instance as the Editor's canvas holds it, and the edits that the canvas sends back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypedDict, cast

import networkx as nx

from wheelsep.drawing.layout.placing import MOST_VERTICES_BY_DISTANCE, complete_positions
from wheelsep.formats.canonical import canonical_graph, typed_names
from wheelsep.formats.finish import clean_name
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance, exact_values
from wheelsep.model.numbers import parse_number
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.work.changes import with_graph, with_point, with_weights

MOST_VERTICES_DRAWN = MOST_VERTICES_BY_DISTANCE
MOST_EDGES_DRAWN = 5_000

# How the user last wrote a number, by the vertex's name and "x" or "weight".
Spellings = Mapping[tuple[str, str], str]


class SketchVertex(TypedDict):
    """A vertex on the canvas. Numbers are text; `x` is None while there is no point."""

    name: str
    x: str | None
    weight: str
    at: list[float]


class Sketch(TypedDict):
    """The drawing on the canvas. It is empty for a graph that is too `big` to draw."""

    big: bool
    vertices: list[SketchVertex]
    edges: list[list[str]]


class Edit(TypedDict):
    """The difference between two sketches, as `editor/browser/edits.js` finds it.

    `vertices` has all of each new vertex, and the name and changed fields of any other. So an edit
    still applies after the server has changed something else meanwhile.
    """

    renamed: list[list[str]]
    removed: list[str]
    vertices: list[dict[str, Any]]
    parted: list[list[str]]
    joined: list[list[str]]


def sketch_of(instance: Instance, spellings: Spellings | None = None) -> Sketch:
    """An instance as the canvas holds it, with a place for every vertex."""
    graph, point = instance.graph, instance.point
    if len(graph) > MOST_VERTICES_DRAWN or graph.number_of_edges() > MOST_EDGES_DRAWN:
        return Sketch(big=True, vertices=[], edges=[])

    def written(name: str, column: str, value: Fraction) -> str:
        typed = (spellings or {}).get((name, column))
        return typed if typed and parse_number(typed) == value else str(value)

    places = remember(instance, "places", lambda: complete_positions(graph, instance.positions))
    vertices = [
        SketchVertex(
            name=str(v),
            x=None if point is None else written(str(v), "x", point[v]),
            weight=written(str(v), "weight", instance.weights[v]),
            at=list(places[v]),
        )
        for v in graph
    ]
    return Sketch(big=False, vertices=vertices, edges=[[str(u), str(v)] for u, v in graph.edges()])


def spellings_in(edit: Edit) -> Spellings:
    """The numbers that an edit sets, as they were typed."""
    columns = ("x", "weight")
    return {
        (v["name"], column): v[column] for v in edit["vertices"] for column in columns & v.keys()
    }


def edited(instance: Instance, edit: Edit) -> Instance:
    """The instance after an edit. Whatever the edit says of vertices that are gone is left out."""
    sketch = sketch_of(instance)
    if sketch["big"]:
        raise InputError("the graph has become too big for the canvas")
    taken = {vertex["name"] for vertex in sketch["vertices"]}
    renamed = {old: new for old, new in edit["renamed"] if old in taken}
    if taken & set(renamed.values()):
        raise InputError("every vertex needs a name of its own")
    vertices = {
        (name := renamed.get(vertex["name"], vertex["name"])): {**vertex, "name": name}
        for vertex in sketch["vertices"]
        if vertex["name"] not in edit["removed"]
    }
    for change in edit["vertices"]:
        vertex = vertices.get(change["name"], {}) | change
        if vertex.keys() == SketchVertex.__required_keys__:
            vertices[change["name"]] = vertex
    edges = {frozenset(renamed.get(end, end) for end in edge) for edge in sketch["edges"]}
    edges = (edges - set(map(frozenset, edit["parted"]))) | set(map(frozenset, edit["joined"]))
    edges = {edge for edge in edges if len(edge) == 2 and edge <= vertices.keys()}
    same_names = list(vertices) == [vertex["name"] for vertex in sketch["vertices"]]
    if not same_names or edges != set(map(frozenset, sketch["edges"])):
        instance = with_graph(instance, _graph_of(list(vertices), edges))
    return _with_values(instance, cast("list[SketchVertex]", list(vertices.values())))


def _graph_of(names: list[str], edges: set[frozenset[str]]) -> nx.Graph:
    cleaned = [clean_name(name) for name in names]
    if not all(cleaned) or len(set(cleaned)) < len(names):
        raise InputError("every vertex needs a name of its own")
    vertex = dict(zip(names, typed_names(cleaned), strict=True))
    return canonical_graph(vertex.values(), ((vertex[u], vertex[v]) for u, v in edges))


def _with_values(instance: Instance, vertices: list[SketchVertex]) -> Instance:
    graph = instance.graph
    entries = dict(zip(graph, vertices, strict=True))
    typed = {v: entry["x"] for v, entry in entries.items()}
    point = None if None in typed.values() else exact_values(graph, typed)
    weights = exact_values(graph, {v: entry["weight"] for v, entry in entries.items()}, "a weight")
    places = {v: (float(entry["at"][0]), float(entry["at"][1])) for v, entry in entries.items()}
    if point != instance.point:
        instance = with_point(instance, point)
    if weights != instance.weights:
        instance = with_weights(instance, weights)
    return replace(instance, positions=places)
