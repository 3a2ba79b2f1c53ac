"""GML, rewritten token by token into the dialect that networkx's parser takes.

Unaided, that parser refuses repeated edges, NaN and bare words, and reads 1e-05 as 1.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import networkx as nx

from wheelsep.formats.attributes import coordinates
from wheelsep.formats.checks import (
    check_depth,
    check_index,
    check_tokens,
    check_vertices,
    library_errors,
    shown,
)
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError

GRAPH_START = re.compile(
    r'^[ \t]*+(?:\w++[ \t]++(?:"[^"\n]*+"|[\d.]++)[ \t]++){0,3}graph\s*+\[\s*+[a-z#\]]',
    re.I | re.M,
)
# A backslash escapes a quote only where the string goes on, since GML itself has no escapes.
_TOKEN = re.compile(r'#.*|"(?:[^"\\]++|\\"(?![ \t]*+(?:\n|\]))|\\)*+"|[\[\]]|[^\s\[\]]++')
_KEY = re.compile(r"[^\W\d][\w.-]*+")
_KEPT_IN_GRAPH = ("name", "label", "directed")


@dataclass
class _Graph:
    """Edges bypass networkx, which would keep a dictionary for each."""

    lines: list[str] = field(default_factory=list)
    edges: list[dict[str, str]] = field(default_factory=list)
    settings: dict[str, str] = field(default_factory=dict)
    ids: set[str] = field(default_factory=set)
    node_id: str = ""


def read_gml(text: str, options: Options) -> Draft:
    """One of the graphs in a GML file, with its labels, attributes and positions."""
    check_tokens(text)
    graph, count = _tidy(text, options.index)
    if not count:
        raise InputError("the GML file has no 'graph [ ... ]'")
    check_index(options, count)
    with library_errors("GML"):
        parsed = nx.parse_gml(["graph [", *graph.lines, "]"], label=None)
    draft = Draft(graphs=count, title=graph.settings.get("name") or graph.settings.get("label", ""))
    # Gephi's y points up; that of yEd, Cytoscape and the other drawing programs points down.
    y_down = not re.search(r'Creator\s++"Gephi', text[:1_000], re.I)
    for key, data in parsed.nodes(data=True):
        place = draft.declare(key)
        graphics = data.pop("graphics", None)
        if isinstance(graphics, dict):
            centre = graphics.get("center")
            spot = centre if isinstance(centre, dict) else graphics
            if position := coordinates(spot.get("x"), spot.get("y"), y_down=y_down):
                draft.positions[place] = position
        draft.describe(place, data, ("label", "name"))
    draft.join_declared((edge["source"], edge["target"]) for edge in graph.edges)
    draft.arcs = draft.listed_edges * (graph.settings.get("directed", "0") not in ("0", "false"))
    return draft


def _tidy(text: str, index: int) -> tuple[_Graph, int]:
    """The chosen graph, and the number of graphs."""
    graph, count, path = _Graph(), 0, list[str]()
    starts: list[int] = []

    def refusal(cause: str, at: int) -> InputError:
        return InputError(cause, text.count("\n", 0, at) + 1)

    for key, value, at in _pairs(text):
        count += value == "[" and not path and key == "graph"
        if value == "[":
            path.append(key)
            starts.append(at)
            check_depth(len(path))
        is_chosen = path[:1] == ["graph"] and count == index + 1
        if is_chosen:
            _keep(graph, path, key, value)
        if value == "]":
            if not path:
                raise refusal("the GML file closes a list that it never opened", at)
            if is_chosen and len(path) == 2 and (fault := _fault(graph, path[1])):
                raise refusal(fault, starts[-1])
            path.pop()
            starts.pop()
    if path:
        raise refusal(
            f"the list {shown(path[-1])} is never closed; it may be cut short", starts[-1]
        )
    return graph, count


def _fault(graph: _Graph, section: str) -> str | None:
    """What is wrong with the node or the edge that has just been closed."""
    if section == "edge":
        ends = (end for end in ("source", "target") if not graph.edges[-1].get(end))
        return next((f"an edge has no {end}" for end in ends), None)
    if section == "node":
        if graph.node_id in graph.ids:
            return f"vertex {shown(graph.node_id)} is declared twice"
        graph.ids.add(graph.node_id)
        return None if graph.node_id else "a node has no id"
    return None


def _keep(graph: _Graph, path: list[str], key: str, value: str) -> None:
    section = path[1] if len(path) > 1 else None
    opens = value == "[" and len(path) == 2
    if section == "node":
        if opens or (len(path) == 2 and key == "id"):
            graph.node_id = value[1:-1]
        check_vertices(len(graph.ids) + opens)
        graph.lines.append(f"{key} {value}")
    elif section == "edge" and opens:
        graph.edges.append({})
    elif section == "edge" and len(path) == 2 and key in ("source", "target") and value != "[":
        graph.edges[-1][key] = html.unescape(value[1:-1])
    elif section is None and key in _KEPT_IN_GRAPH and value not in "[]":
        graph.settings[key] = html.unescape(value[1:-1])


def _pairs(text: str) -> Iterator[tuple[str, str, int]]:
    """Lower-case keys, each with a quoted value or `[` and its place. A list ends with "", "]"."""
    tokens = (match for match in _TOKEN.finditer(text) if match[0][0] != "#")
    for token in tokens:
        if token[0] == "]":
            yield "", "]", token.start()
            continue
        value = next(tokens, None)
        if not _KEY.fullmatch(token[0]) or value is None or value[0] == "]":
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(f"expected a GML key and its value, not {shown(token[0])}", line)
        key = token[0].lower()
        if not (key.isascii() and key.isalnum()):
            key = re.sub(r"^_|[^a-z0-9_]", "u", key)
        yield key, "[" if value[0] == "[" else _quoted(value[0]), token.start()


def _quoted(value: str) -> str:
    if len(value) > 1 and value[0] == value[-1] == '"':
        value = value[1:-1].replace('\\"', '"')
    return '"' + " ".join(value.replace('"', "&quot;").splitlines()) + '"'
