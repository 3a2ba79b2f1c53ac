"""Other programs' JSON: networkx, D3, vis.js, Cytoscape, graphology and the JSON Graph Format."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from wheelsep.formats.attributes import coordinates
from wheelsep.formats.checks import check_index, shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.graphs.graphviz import is_graphviz_json, read_graphviz_json
from wheelsep.formats.jsontext import lowered_keys
from wheelsep.formats.options import Options
from wheelsep.formats.tables.rows import meaning
from wheelsep.model.errors import InputError

_NODES = ("nodes", "vertices")
_EDGES = ("edges", "links", "arcs")
_ENDS = (("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst"))
Fields = dict[str, Any]


def is_node_link(document: Any) -> bool:
    """Whether JSON names its vertices, its edges or their ends by the usual words."""
    if isinstance(document, list):
        return any(isinstance(item, dict) and _ends(item) for item in document)
    has_columns = isinstance(document, dict) and isinstance((_ends(document) or [None])[0], list)
    return has_columns or _first(lowered_keys(document), _NODES + _EDGES) is not None


def read_node_link(document: Any, options: Options) -> Draft:
    """One of the graphs in a JSON value that is not ours."""
    if is_graphviz_json(document):
        return read_graphviz_json(document)
    if isinstance(document, list) and [] in document:
        return _adjacency_rows(document)
    graphs = _graphs(document)
    if not graphs:
        raise InputError("the JSON holds no graph")
    check_index(options, len(graphs))
    fields = lowered_keys(graphs[options.index])
    nodes, edges = _first(fields, _NODES), _first(fields, _EDGES)
    if nodes is None and edges is None:
        edges = _paired_columns(fields)
    if nodes is None and edges is None:
        draft = _adjacency_object(graphs[options.index])
    else:
        draft = _nodes_and_edges(fields, nodes, edges)
    draft.graphs = len(graphs)
    if (
        fields.get("directed") is True
        or lowered_keys(fields.get("options")).get("type") == "directed"
    ):
        draft.arcs = draft.listed_edges
    title = lowered_keys(fields.get("graph")).get("name") or _first(
        fields, ("title", "name", "label")
    )
    draft.title = title.encode(errors="replace").decode() if isinstance(title, str) else ""
    return draft


def _first(fields: Fields, keys: tuple[str, ...]) -> Any:
    return next((fields[key] for key in keys if fields.get(key) is not None), None)


def _graphs(document: Any) -> list[Any]:
    """The graph or graphs, taken out of whatever wraps them."""
    if isinstance(document, list):
        if document and _first(lowered_keys(document[0]), _NODES + _EDGES) is not None:
            return document
        items = [(_ends(item), item) for item in document]
        nodes = [item for ends, item in items if ends is None]
        edges = [item for ends, item in items if ends]
        return [{"nodes": nodes or None, "edges": edges}] if edges else []
    fields = lowered_keys(document)
    if _first(fields, _NODES + _EDGES) is None:
        for key in ("graphs", "graph", "elements", "data"):
            inner = fields.get(key)
            if isinstance(inner, dict | list) and inner and (found := _graphs(inner)):
                return found
    return [document] if fields else []


def _flat(item: object) -> Fields:
    """Cytoscape, graphology and the JSON Graph Format keep an item's fields one level down."""
    fields = lowered_keys(item)
    for key in ("metadata", "attributes", "data"):
        if isinstance(fields.get(key), dict):
            fields = lowered_keys(fields.pop(key)) | fields
    return fields


def _key(value: object, owner: object = None) -> str:
    """networkx writes the vertex (0, 1) as a list; D3 puts whole vertices into its links."""
    key = _first(lowered_keys(value), ("id", "name", "index")) if isinstance(value, dict) else value
    if isinstance(key, list):
        return f"({', '.join(map(str, key))})"
    if key is None or isinstance(key, dict) or not str(key).strip():
        raise InputError(f"a vertex has no id in {shown(value if owner is None else owner, 80)}")
    return str(key)


def _ends(edge: object) -> tuple[Any, Any] | None:
    if isinstance(edge, list):
        return (edge[0], edge[1]) if len(edge) > 1 else None
    fields = _flat(edge)
    return next(((fields[a], fields[b]) for a, b in _ENDS if a in fields and b in fields), None)


def _paired_columns(fields: Fields) -> list[list[Any]] | None:
    """A data frame by columns: {"source": [0, 1], "target": [1, 2]}, or with pandas' row keys."""
    ends = _ends(fields)
    if ends is None or type(ends[0]) is not type(ends[1]) or not isinstance(ends[0], dict | list):
        return None
    tails, heads = ends
    if any(isinstance(name, str) and name.lower() in fields for name in [*tails, *heads]):
        return None  # lists of neighbours of vertices that happen to have these names
    if len(tails) != len(heads) or (isinstance(tails, dict) and tails.keys() != heads.keys()):
        raise InputError("the JSON's columns of sources and targets have different rows")
    rows = tails if isinstance(tails, dict) else range(len(tails))
    return [[tails[row], heads[row]] for row in rows]


def _nodes_and_edges(fields: Fields, nodes: Any, edges: Any) -> Draft:
    if isinstance(nodes, dict):
        nodes = [lowered_keys(data) | {"id": key} for key, data in nodes.items()]
    if edges is None and isinstance(fields.get("adjacency"), list):
        edges = list(_adjacency_pairs(nodes, fields["adjacency"]))
    if not isinstance(edges, list):
        raise InputError("the JSON needs a list of 'edges' or 'links'")
    pairs = []
    for edge in edges:
        if (ends := _ends(edge)) is None:
            raise InputError(f"the edge {shown(edge, 80)} lacks its source or its target")
        pairs.append(ends)
    keys = [(_key(u, edge), _key(v, edge)) for (u, v), edge in zip(pairs, edges, strict=True)]
    if type(nodes) is int and nodes >= 0:
        first = int(not any("0" in pair for pair in keys))
        nodes = list(Draft.numbered(nodes, first).ids)
    if not isinstance(nodes, list | None):
        raise InputError("the JSON's 'nodes' must be a list")
    draft = Draft(sort_numbers=nodes is None)
    has_ids = _add_nodes(draft, nodes or [])
    draft.both_ways = "adjacency" in fields
    known = all(key in draft.ids for pair in keys for key in pair)
    indices = all(type(end) is int and 0 <= end < len(draft.ids) for ends in pairs for end in ends)
    # Old D3 and networkx files give an edge's ends as places in the list of vertices.
    if indices and not (known and has_ids):
        for i, j in pairs:
            draft.join(i, j)
    else:
        draft.join_declared(keys)
    return draft


def _add_nodes(draft: Draft, nodes: list[Any]) -> bool:
    """Declare the vertices, and tell whether they have ids of their own."""
    items = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    ids = [_first(item, ("id", "key")) for item in items]
    has_ids = None not in ids
    if not has_ids:
        ids = [_first(item, ("name", "label")) for item in items]
        if None in ids or len(set(map(_key, ids))) < len(ids):
            ids = list(range(len(items)))
    for key, item, node in zip(ids, items, nodes, strict=True):
        place = draft.declare(_key(key, node))
        draft.describe(place, item, ("label", "name"))
        spot = lowered_keys(item.get("position")) if "data" in lowered_keys(node) else {}
        if position := coordinates(spot.get("x"), spot.get("y"), y_down=True):
            draft.positions[place] = position
    return has_ids


def _adjacency_pairs(nodes: Any, lists: list[Any]) -> Iterator[list[str]]:
    if not isinstance(nodes, list) or len(nodes) != len(lists):
        raise InputError("the JSON needs one list in 'adjacency' for each of its 'nodes'")
    for node, neighbours in zip(nodes, lists, strict=True):
        if not isinstance(neighbours, list):
            raise InputError("the JSON's 'adjacency' must be a list of lists")
        yield from ([_key(node), _key(neighbour)] for neighbour in neighbours)


def _adjacency_object(document: Any) -> Draft:
    """{"a": ["b", "c"]}, or networkx's {"a": {"b": {}, "c": {}}}."""
    lists = document.values() if isinstance(document, dict) else [None]
    if not all(_lists_neighbours(value, document) for value in lists):
        raise InputError("the JSON has neither 'nodes' and 'edges' nor lists of neighbours")
    draft = Draft(sort_numbers=True)
    for key in document:
        draft.declare(key)
    # Where every vertex names all vertices, this is a matrix, and its zeros are no edges.
    is_matrix = all(
        isinstance(row, dict) and len(row) == len(document) for row in document.values()
    )
    for key, neighbours in document.items():
        if is_matrix:
            neighbours = [name for name, entry in neighbours.items() if not _is_nothing(entry)]
        for neighbour in neighbours:
            draft.join(draft.ids[key], draft.vertex(_key(neighbour, {key: neighbours})))
    draft.both_ways = draft.is_symmetric()
    return draft


def _adjacency_rows(rows: list[Any]) -> Draft:
    """[[1], [0], []], as igraph lists neighbours. The empty list shows that these are no edges."""
    for first in (0, 1):
        draft = _adjacency_object({str(v): row for v, row in enumerate(rows, first)})
        if draft.both_ways:
            return draft
    raise InputError(f"list {rows.index([]) + 1} is empty, and the others are not neighbours")


def _is_nothing(entry: object) -> bool:
    return entry is None or meaning(str(entry)) is False


def _lists_neighbours(value: object, document: Any) -> bool:
    if isinstance(value, dict):
        return all(key in document for key in value)
    return isinstance(value, list) and all(type(item) in (str, int) for item in value)
